#pragma once

#include "algorithms/cycles/shared/chunks.hpp"
#include "algorithms/cycles/wedges/ranked_graph.hpp"
#include "algorithms/cycles/wedges/sorted_lists.hpp"
#include "quadrille/graph.hpp"

namespace quadrille::cycles {

/// Counts the 4-cycles by wedges in the order of degree.
///
/// The 2-core is ranked by degree, and each cycle is charged to the vertex opposite its highest.
/// So from each start only those wedges are walked whose end outranks both start and middle, and
/// the counters in use are those of the few high vertices, which stay in the cache.
/// Time O(m * arboricity), space O(m), and O(n) a thread (O(m) for a multigraph). Chiba and
/// Nishizeki 1985, in the cache-aware order of Wang, Lin, Qin, Zhang and Zhang 2019.
///
/// With a part, only its start vertices are summed. The parts of one count add up to the whole,
/// whatever threads and vector target each is run with. Throws std::invalid_argument unless
/// `part.index < part.count`.
Integer count_by_priority(const Graph& graph, Part part = {});
Integer count_by_priority(const Multigraph& graph, Part part = {});
/// The same, for a caller that has ranked the graph.
Integer count_by_priority(const RankedGraph& graph, Part part = {});

/// The cycles charged to the starts whose rank is `least_rank` or a greater number, for a caller
/// that has built the ranking and the lists.
Integer count_from_starts(const Multigraph& graph, const Ranking& ranking, const SortedLists& lists,
                          Index least_rank, Part part = {});

}  // namespace quadrille::cycles
