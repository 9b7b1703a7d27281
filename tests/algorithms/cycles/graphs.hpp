#pragma once

#include <numeric>

#include "algorithms/cycles/hubs/band.hpp"
#include "tests/support/instances.hpp"

namespace quadrille::test {

inline Graph complete_bipartite(Index left, Index right) {
    std::vector<Edge> edges;
    for (Index u = 0; u < left; ++u) {
        for (Index v = left; v < left + right; ++v) edges.push_back({u, v});
    }
    return {left + right, edges};
}

/// Sparse or dense; general, bipartite, or bipartite with its sides mixed.
inline Graph mixed_graph(Index vertices, Random& random) {
    const double density = random.chance(0.5) ? 3 * random.unit() / vertices : random.unit();
    if (random.chance(0.4)) return random_graph(vertices, density, random);
    const Index left = random.below(vertices);
    std::vector<Edge> edges =
        random_bipartite_graph(left, vertices - left, density, random).edges();
    std::vector<Index> names(vertices);
    std::iota(names.begin(), names.end(), 0);
    if (random.chance(0.5)) random.shuffle(names);
    for (Edge& edge : edges) edge = {names[edge.u], names[edge.v]};
    return {vertices, edges};
}

inline Multigraph with_multiplicity(const Graph& graph, const Integer& multiplicity) {
    return {graph.vertex_count(), graph.edges(), std::vector(graph.edge_count(), multiplicity)};
}

/// Random multiplicities in 1 … 2^bits.
inline Multigraph with_bits(const Graph& graph, unsigned bits, Random& random) {
    std::vector<Integer> multiplicities(graph.edge_count());
    for (Integer& each : multiplicities) {
        for (unsigned bit = 0; bit < bits; ++bit) each = 2 * each + random.below(2);
        each += 1;
    }
    return {graph.vertex_count(), graph.edges(), multiplicities};
}

/// No hubs, all of them, half of one side, and several narrow bands.
inline std::vector<cycles::Hubs> some_hubs(const Graph& graph, const cycles::Ranking& ranking) {
    const cycles::HubOrder order(ranking, cycles::sides_of(graph, ranking));
    const Index first = order.side_size(0);
    const Index second = order.side_size(1);
    return {{order},
            {order, {first, second}},
            {order, {first / 2, 0}},
            {order, {first / 3, second}, std::min(1 + first / 7, cycles::Band::most_hubs)}};
}

}  // namespace quadrille::test
