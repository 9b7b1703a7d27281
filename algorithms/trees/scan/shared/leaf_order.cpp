#include "algorithms/trees/scan/shared/leaf_order.hpp"

#include <algorithm>

#include "core/model/subtree_size.hpp"
#include "core/model/tree_facts.hpp"
#include "core/system/parallel.hpp"

// Numbers the first tree's leaves along heavy paths, and places the second's depth-first.
namespace quadrille::scan {

void for_both_trees(Index leaves, const std::function<void(bool)>& task) {
    constexpr Index leaves_worth_a_thread = 20'000;
    if (leaves >= leaves_worth_a_thread) {
        return parallel_for(2, [&](std::size_t tree, unsigned) { task(tree == 0); });
    }
    task(true);
    task(false);
}

LeafOrder::LeafOrder(const Tree& first, const Tree& second, bool rooted) {
    for_both_trees(second.leaf_count(), [&](bool is_first) {
        if (is_first) return number_leaves(first, rooted);
        positions_ = first_leaf_places(second);
    });
}

void LeafOrder::number_leaves(const Tree& first, bool rooted) {
    const Index leaves = first.leaf_count();
    levels_.resize(std::size_t{leaves} + 8);
    numbers_.resize(first.node_count());
    std::vector<std::uint8_t> path_levels(first.node_count());
    for (Index node = first.root(); node >= leaves; --node) {
        const auto children = first.children(node);
        const std::uint8_t level = path_levels[node];
        const bool two_nodes = !rooted && node == first.root() && children.size() == 3;
        // The heavy child is the last of the largest.
        std::uint64_t largest = 0;
        for (std::size_t i = 0; i < children.size(); ++i) {
            largest = std::max(largest, std::uint64_t{subtree_size(first, children[i])} << 32 | i);
        }
        const auto heavy = static_cast<Index>(largest);
        Index next = numbers_[node];
        for (Index i = 0; i + 1 < children.size(); ++i) {
            const Index child = children[i + Index{i >= heavy}];
            numbers_[child] = next;
            path_levels[child] = level + 2;
            next += subtree_size(first, child);
            levels_[next] = two_nodes ? level : level + 1;
        }
        numbers_[children[heavy]] = next;
        path_levels[children[heavy]] = level;
        levels_[next] = level;
    }
}

void LeafOrder::write_numbers(Index* by_position) const {
    for (Index leaf = 0; leaf + 8 < levels_.size(); ++leaf) {
        by_position[positions_[leaf]] = numbers_[leaf];
    }
}

}  // namespace quadrille::scan
