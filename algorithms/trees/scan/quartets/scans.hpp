#pragma once

#include "algorithms/trees/scan/quartets/crossing_cycles.hpp"
#include "algorithms/trees/scan/shared/scan_trees.hpp"

// The two forms of the quartet scan. Both need trees of two leaves or more. If `small_subtrees`,
// they hand each small subtree to the kernel of that name, which knows no weights and no oracle.
namespace quadrille::scan {

/// Counts the quartets that two trees of any degree resolve alike and, unless `stars` is null,
/// those that both leave unresolved. O(n log n) + oracle.
Shared scan_general(const ScanTrees& trees, const StarOracle* stars, bool small_subtrees);

/// Counts the quartets that two binary trees resolve alike; either root may have three children.
/// Records have a fixed size, and one pass over the nodes both counts a cut and contracts the
/// second tree to its two sides. Time O(n log n), space O(n).
Int128 scan_binary(const ScanTrees& trees, bool small_subtrees);

}  // namespace quadrille::scan
