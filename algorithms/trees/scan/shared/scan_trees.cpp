#include "algorithms/trees/scan/shared/scan_trees.hpp"

#include <algorithm>
#include <optional>

#include "core/model/tree_facts.hpp"
#include "core/system/parallel.hpp"

namespace quadrille::scan {

Layout lay_out(const ScanTrees& trees, bool rooted, Index* by_position,
               const std::function<void(std::span<const Index>)>& write_nodes) {
    const Index leaves = trees.first.leaf_count();
    std::optional<LeafOrder> order;
    std::vector<Index> positions;
    for_both_trees(leaves, [&](bool is_first) {
        if (is_first) {
            order.emplace(trees.first, Tree(), rooted);
        } else {
            positions = first_leaf_places(trees.second);
            write_nodes(positions);
        }
    });
    constexpr std::size_t taxa_a_task = 1 << 16;
    parallel_for((leaves + taxa_a_task - 1) / taxa_a_task, [&](std::size_t task, unsigned) {
        const std::size_t end = std::min<std::size_t>(leaves, (task + 1) * taxa_a_task);
        for (Index taxon = task * taxa_a_task; taxon < end; ++taxon) {
            by_position[positions[trees.second_leaf(taxon)]] =
                order->number(trees.first_leaf(taxon));
        }
    });
    if (trees.weights.empty()) return {order->levels(), {}};
    std::vector<Index> weights(leaves);
    for (Index taxon = 0; taxon < leaves; ++taxon) {
        weights[order->number(trees.first_leaf(taxon))] = trees.weights[taxon];
    }
    return {order->levels(), LeafWeights(weights)};
}

}  // namespace quadrille::scan
