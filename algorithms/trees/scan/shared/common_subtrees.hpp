#pragma once

#include <functional>
#include <span>

#include "algorithms/trees/scan/shared/scan_trees.hpp"
#include "quadrille/counts.hpp"

namespace quadrille::scan {

/// Classifies the triplets of two trees if `rooted`, and otherwise their quartets, by one call of
/// `scan`. Leaf i of `second` is leaf `partners[i]` of `first`, or leaf i if there are no partners.
///
/// Each largest subtree that both trees have, in the same shape, first becomes one weighted leaf,
/// if that leaves at most the share `most_kept` of the leaves. Finding them takes linear time, and
/// is not tried if a small sample shows the trees to be unrelated.
TopologyCounts classify(const Tree& first, const Tree& second, std::span<const Index> partners,
                        bool rooted, double most_kept,
                        const std::function<Shared(const ScanTrees&)>& scan);

}  // namespace quadrille::scan
