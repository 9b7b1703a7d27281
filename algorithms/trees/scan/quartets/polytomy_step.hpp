#pragma once

#include "algorithms/trees/scan/quartets/crossing_cycles.hpp"
#include "algorithms/trees/scan/shared/scan_trees.hpp"

namespace quadrille::scan {

/// Processes a segment that is one node with several light children: it settles the open quartets
/// that do not have three leaves in one child, and opens the children. If `stars` is null, it
/// counts resolved quartets only. Time is linear, apart from splitting the contraction among the
/// children and counting 4-cycles.
void polytomy_step(const OpenSegment& segment, const Layout& layout, const StarOracle* stars,
                   Work& work);

}  // namespace quadrille::scan
