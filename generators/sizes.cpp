#include "generators/sizes.hpp"

#include <fmt/format.h>

#include "core/system/memory.hpp"
#include "quadrille/error.hpp"
#include "quadrille/graph.hpp"
#include "quadrille/tree.hpp"

namespace quadrille::generators {

void check_tree_size(Index leaves) {
    if (leaves == 0 || leaves > Tree::max_leaves) {
        throw UsageError(
            fmt::format("a tree has 1 to {} leaves, not {}", Tree::max_leaves, leaves));
    }
    if (const auto shortfall = memory_shortfall(128.0 * leaves)) {
        throw Error(fmt::format("a tree of {} leaves {}", leaves, *shortfall));
    }
}

void check_graph_size(const Integer& vertices, const Integer& edges) {
    const std::string graph =
        fmt::format("a graph of {} vertices and {} edges", vertices.to_string(), edges.to_string());
    if (vertices > Graph::max_vertices || edges > Graph::max_edges) {
        throw UsageError(fmt::format("{} passes the limit of {} vertices and {} edges", graph,
                                     Graph::max_vertices, Graph::max_edges));
    }
    if (const auto shortfall = memory_shortfall((24 * vertices + 56 * edges).to_double())) {
        throw Error(fmt::format("{} {}", graph, *shortfall));
    }
}

void check_chance(std::string_view name, double chance) {
    if (chance >= 0 && chance <= 1) return;
    throw UsageError(fmt::format("{} is a chance from 0 to 1, not {}", name, chance));
}

}  // namespace quadrille::generators
