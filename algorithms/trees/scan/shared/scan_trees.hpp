#pragma once

#include <functional>
#include <span>

#include "algorithms/trees/scan/shared/leaf_order.hpp"
#include "algorithms/trees/scan/shared/weights.hpp"

// The two trees of a scan, and the first pass over them.
namespace quadrille::scan {

/// Two trees with equally many leaves, of which a scan cuts the first and contracts the second.
struct ScanTrees {
    const Tree& first;
    const Tree& second;
    /// Taxon i is leaf `first_leaves[i]` of the first tree and leaf `second_leaves[i]` of the
    /// second. An empty list stands for 0, 1, 2, …
    std::span<const Index> first_leaves = {};
    std::span<const Index> second_leaves = {};
    /// The weight of each taxon, or none if all are 1.
    std::span<const Index> weights = {};

    ScanTrees exchanged() const { return {second, first, second_leaves, first_leaves, weights}; }
    Index first_leaf(Index taxon) const {
        return first_leaves.empty() ? taxon : first_leaves[taxon];
    }
    Index second_leaf(Index taxon) const {
        return second_leaves.empty() ? taxon : second_leaves[taxon];
    }
};

/// All that the steps of a scan need to know of its first tree.
struct Layout {
    GapLevels levels;
    LeafWeights weights;
};

/// Numbers and places the leaves as LeafOrder does, and writes the number of the leaf at each
/// position. Meanwhile it calls `write_nodes` with the first position under each node of the
/// second tree. Linear time.
Layout lay_out(const ScanTrees& trees, bool rooted, Index* by_position,
               const std::function<void(std::span<const Index>)>& write_nodes);

}  // namespace quadrille::scan
