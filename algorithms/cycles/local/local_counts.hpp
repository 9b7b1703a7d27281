#pragma once

#include <vector>

#include "algorithms/cycles/hubs/band.hpp"

namespace quadrille::cycles {

/// The 4-cycles through each edge, in the order of `Graph::edges`; parallel edges are one.
///
/// The wedges of `count_by_priority` are walked twice from each start: once to sum them by their
/// end, and once to give both edges of each wedge the cycles that it closes with the others. Those
/// that end at the hubs are summed as rows of bits instead.
/// Time O(m * arboricity), space O(m) a thread; fewer threads run if memory is short.
std::vector<Integer> count_per_edge(const Graph& graph, const Ranking& ranking, const Hubs& hubs);
std::vector<Integer> count_per_edge(const Multigraph& graph);

/// The 4-cycles through each vertex, from those through each edge: a cycle has two edges there.
std::vector<Integer> count_per_vertex(const Graph& graph, const Ranking& ranking, const Hubs& hubs);
std::vector<Integer> count_per_vertex(const Multigraph& graph);

}  // namespace quadrille::cycles
