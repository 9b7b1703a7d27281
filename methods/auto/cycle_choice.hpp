#pragma once

#include <string>
#include <vector>

#include "core/system/part.hpp"
#include "quadrille/graph.hpp"

namespace quadrille::cycles {

/// Counts the 4-cycles by the counter that the cost model expects to be fastest, among those that
/// fit the memory: `wedge`, `id-priority`, `priority`, `hub-bits`, `high-low`, and `bitset` or, for
/// a multigraph, `dense`. The choice rests on the ranking, which the chosen counter then uses, and
/// on a sample.
Integer count_automatically(const Graph& graph);
Integer count_automatically(const Multigraph& graph);

/// The same count, for a graph that is needed no more. The graph is freed as soon as its ranked
/// copy exists, which saves about a third of the memory.
Integer count_and_discard(Graph graph);

/// One part of the count, as `count_by_priority` defines it, by that counter or by `hub-bits`.
Integer count_part_automatically(const Graph& graph, Part part);
Integer count_part_automatically(const Multigraph& graph, Part part);

/// The cycles through each edge or vertex, with the hubs that the cost model expects to pay.
std::vector<Integer> count_per_edge_automatically(const Graph& graph);
std::vector<Integer> count_per_vertex_automatically(const Graph& graph);

/// The name of the chosen counter, a colon, and the figures that decided.
std::string explain_automatic_choice(const Graph& graph);
std::string explain_automatic_choice(const Multigraph& graph);

}  // namespace quadrille::cycles
