#pragma once

#include "algorithms/trees/scan/quartets/binary_records.hpp"
#include "algorithms/trees/scan/quartets/quartet_segment.hpp"

// The peeling step of the binary scan, for a vector of nodes at a time.
namespace quadrille::scan {

/// Whether `peel_in_lanes` is exact and worth a call for a segment without leaves below. It needs a
/// vector target with a fused multiply-add, and at most 2²³ leaves in all.
bool can_peel_in_lanes(const Segment& segment);

/// Peels a segment whose leaves have the weight 1, in O(nodes / lanes): writes the nodes of both
/// parts, and returns the sum of `like_pairs_at`. `ranks` counts the upper leaves before each
/// position.
Int128 peel_in_lanes(const BinaryNodes& nodes, const Index* ranks, const Leaves& all,
                     const BinaryNodes& upper, const BinaryNodes& lower);

}  // namespace quadrille::scan
