#pragma once

#include "algorithms/trees/scan/shared/weights.hpp"

// The two steps that cut a heavy path if the second tree has any degree. Each counts the resolved
// quartets that it settles, and opens what remains. Both take O(size).
namespace quadrille::scan {

/// Cuts a segment between two path nodes, before leaf `cut`.
void split_path(const OpenSegment& segment, Index cut, const LeafWeights& weights, Work& work);

/// Cuts a segment where `peeling_cut` says, and enters the top node's light child in the same pass.
void peel_path(const OpenSegment& segment, Index cut, const LeafWeights& weights, Work& work);

}  // namespace quadrille::scan
