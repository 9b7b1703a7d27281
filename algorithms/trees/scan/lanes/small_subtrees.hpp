#pragma once

#include "algorithms/trees/scan/quartets/binary_records.hpp"
#include "algorithms/trees/scan/quartets/general_records.hpp"
#include "algorithms/trees/scan/shared/leaf_order.hpp"

// Counts all the open quartets of a small segment that has no leaves below, which is a subtree of
// the first tree, by comparing each of its nodes with each node of the contraction in vector lanes.
// Time O(size² / lanes). The leaves must have the weight 1.
namespace quadrille::scan {

/// The most leaves for which this is faster than the steps of the binary or the general scan, on
/// the vector target in use.
Index most_small_leaves(bool binary);

/// Returns the quartets that two binary trees resolve alike.
Count count_small_subtree(const Segment& segment, const GapLevels& levels,
                          const BinaryContraction& contraction);

/// Adds the quartets that two trees of any degree treat alike. Returns false, and adds nothing, if
/// the subtree's polytomies have so many inner children that the steps are faster.
bool count_small_subtree(const Segment& segment, const GapLevels& levels,
                         const Contraction& contraction, Shared& shared);

}  // namespace quadrille::scan
