#pragma once

#include <span>

#include "algorithms/trees/scan/shortcuts.hpp"
#include "quadrille/counts.hpp"
#include "quadrille/tree.hpp"

namespace quadrille {

/// Classifies the triplets of two rooted trees of any degree, on the same three leaves or more.
///
/// As in Brodal and Mampentzidis (2017), the scan halves the heavy paths of one tree and contracts
/// the other to the leaves of each part. Each branch stores how many of its leaves hang further
/// down the path, so contracting is a filter; see docs/theory/scan.md. Time O(n log n) on all
/// threads, space O(n).
///
/// Leaf i of `second` is leaf `partners[i]` of `first`, or leaf i if there are no partners.
TopologyCounts triplets_by_scan(const Tree& first, const Tree& second,
                                std::span<const Index> partners = {}, ScanShortcuts shortcuts = {});

/// An upper bound on the bytes per leaf that `triplets_by_scan` allocates.
inline constexpr double triplet_scan_bytes_per_leaf = 140;

}  // namespace quadrille
