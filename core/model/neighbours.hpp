#pragma once

#include <algorithm>
#include <span>

#include "quadrille/graph.hpp"

namespace quadrille {

/// The neighbours of a vertex that have greater numbers. Taken for each vertex in turn, they give
/// the edges in the order of `Graph::edges`. Time O(log degree).
inline std::span<const Index> later_neighbours(const Graph& graph, Index vertex) {
    const auto around = graph.neighbours(vertex);
    return {std::ranges::lower_bound(around, vertex), around.end()};
}

}  // namespace quadrille
