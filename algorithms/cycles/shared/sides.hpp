#pragma once

#include <optional>

#include "algorithms/cycles/shared/ranking.hpp"
#include "core/model/two_colouring.hpp"

namespace quadrille::cycles {

/// The side of each vertex if the graph is bipartite, and otherwise an empty list. The highest
/// vertices of all components share a side, unless the sides follow from the numbering.
/// Time O(n) if each vertex has only later neighbours or only earlier ones, and otherwise O(n + m).
Sides sides_of(const Graph& graph, const Ranking& ranking);

/// The result of `sides_of`, found when it is first asked for. The graph and the ranking must
/// outlive this object.
class LazySides {
public:
    LazySides(const Graph& graph, const Ranking& ranking) : graph_(graph), ranking_(ranking) {}

    const Sides& get() { return sides_ ? *sides_ : sides_.emplace(sides_of(graph_, ranking_)); }

private:
    const Graph& graph_;
    const Ranking& ranking_;
    std::optional<Sides> sides_;
};

}  // namespace quadrille::cycles
