#pragma once

#include "algorithms/cycles/wedges/ranked_graph.hpp"

namespace quadrille::cycles {

/// Counts the 4-cycles by a split into the `high` vertices of highest rank and the low rest.
///
/// The wedges are those of `count_by_priority`. The ones whose three vertices are all high are not
/// walked: a product of the high vertices' adjacency matrix sums them for each pair of ends, in
/// bit sets for a simple graph and in floating point for a multigraph. Every other wedge has a low
/// start or middle, of degree below the threshold d.
///
/// Time O(m * d + m * high + high³), where high <= 2m / d. The second term is for the wedges from a
/// low start through a high middle to a high end, which are walked. Because of them no threshold
/// brings the bound below m^1.5, whatever the product costs, so the gain is in the constant.
/// `three-class` has the further class that a lower exponent needs.
Integer count_by_high_low(const Graph& graph, const Ranking& ranking, Index high);
Integer count_by_high_low(const RankedGraph& graph, Index high);
Integer count_by_high_low(const Multigraph& graph, const Ranking& ranking, Index high);

/// The vertices whose degree in the 2-core is at least the threshold.
Index count_high_vertices(const Ranking& ranking, Index threshold);

/// The memory that the product needs for this many high vertices.
double high_low_bytes(const Graph& graph, double high);
double high_low_bytes(const Multigraph& graph, double high);

}  // namespace quadrille::cycles
