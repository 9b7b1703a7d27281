#pragma once

#include <array>
#include <optional>

#include "quadrille/graph.hpp"

// Both return the vertices of a 4-cycle in its order, from the least towards its lesser neighbour,
// or nothing if there is none. They run on one thread, so the cycle found is always the same.
// If `wedges` is given, it receives the number of wedges that the search has walked.
namespace quadrille::cycles {

/// Marks each pair of neighbours of a vertex, and stops at the first pair marked twice.
///
/// Pairs are taken by their later member, so one row of marks is enough. No pair is met twice
/// before the end: time O(n²), space O(n). A reconstruction of the bound of Yuster and Zwick 1997.
std::optional<std::array<Index, 4>> detect_by_pairs(const Graph& graph,
                                                    std::uint64_t* wedges = nullptr);

/// Walks from each vertex, by rising degree, the wedges that stay below it, and stops at the first
/// end met twice.
///
/// Until then the vertices passed have no 4-cycle among them, hence arboricity O(m^(1/3)), and by
/// the lemma of Chiba and Nishizeki the time is O(m^(4/3)): the bound of Alon, Yuster and Zwick
/// 1997. Projective planes attain it. Space O(n + m).
std::optional<std::array<Index, 4>> detect_by_degree_order(const Graph& graph,
                                                           std::uint64_t* wedges = nullptr);

}  // namespace quadrille::cycles
