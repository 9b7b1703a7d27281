#pragma once

#include "quadrille/graph.hpp"

namespace quadrille::cycles {

/// Counts the 4-cycles of a simple graph by the wedges whose start has a greater number than their
/// middle and their end, so that each cycle is charged to its last vertex.
///
/// Those wedges are prefixes of the graph's own sorted lists. Nothing is ranked or copied, and each
/// edge is followed in one direction only. Where degrees are about equal, an order by degree saves
/// no wedges, and this is the fastest counter. Time O(sum of degree²), space O(n) a thread.
Integer count_by_id_priority(const Graph& graph);

/// The number of those wedges that have this middle. Time O(log degree).
std::uint64_t id_priority_wedges(const Graph& graph, Index middle);

}  // namespace quadrille::cycles
