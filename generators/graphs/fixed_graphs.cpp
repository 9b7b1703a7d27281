#include "generators/graphs/fixed_graphs.hpp"

#include <fmt/format.h>

#include "core/numbers/arithmetic.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille::generators {

Graph complete_graph(Index vertices) {
    check_graph_size(vertices, choose2(Integer(vertices)));
    std::vector<Edge> edges;
    for (Index u = 0; u < vertices; ++u) {
        for (Index v = u + 1; v < vertices; ++v) edges.push_back({u, v});
    }
    return {vertices, edges};
}

Graph complete_bipartite_graph(Index left, Index right) {
    check_graph_size(Integer(left) + right, Integer(left) * right);
    std::vector<Edge> edges;
    for (Index u = 0; u < left; ++u) {
        for (Index v = 0; v < right; ++v) edges.push_back({u, left + v});
    }
    return {left + right, edges};
}

Graph grid_graph(Index rows, Index columns) {
    if (rows == 0 || columns == 0) throw UsageError("a grid needs at least one row and one column");
    const Integer vertices = Integer(rows) * columns;
    check_graph_size(vertices, 2 * vertices - rows - columns);
    std::vector<Edge> edges;
    for (Index vertex = 0; vertex < rows * columns; ++vertex) {
        if (vertex % columns > 0) edges.push_back({vertex - 1, vertex});
        if (vertex >= columns) edges.push_back({vertex - columns, vertex});
    }
    return {rows * columns, edges};
}

Graph hypercube_graph(Index dimension) {
    constexpr Index most = 27;
    if (dimension > most) {
        throw UsageError(
            fmt::format("a hypercube has at most {} dimensions within the limit of {} "
                        "edges, not {}",
                        most, Graph::max_edges, dimension));
    }
    const Index vertices = 1U << dimension;
    check_graph_size(vertices, Integer(vertices) * dimension / 2);
    std::vector<Edge> edges;
    for (Index vertex = 0; vertex < vertices; ++vertex) {
        for (Index bit = 1; bit < vertices; bit *= 2) {
            if ((vertex & bit) == 0) edges.push_back({vertex, vertex + bit});
        }
    }
    return {vertices, edges};
}

}  // namespace quadrille::generators
