#include "generators/exhaustive/all_graphs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "core/model/two_colouring.hpp"
#include "core/system/progress.hpp"
#include "generators/exhaustive/canonical_form.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

using generators::SmallGraph;

Graph graph_of_rows(const SmallGraph& rows) {
    std::vector<Edge> edges;
    for (Index v = 0; v < rows.size(); ++v) {
        for (Index u = 0; u < v; ++u) {
            if (((rows[v] >> u) & 1U) != 0) edges.push_back({u, v});
        }
    }
    return {static_cast<Index>(rows.size()), edges};
}

/// Whether a new vertex with these neighbours has the highest degree, and closes no 4-cycle if
/// none is wanted.
bool may_extend(const SmallGraph& rows, unsigned neighbours, bool square_free) {
    for (Index vertex = 0; vertex < rows.size(); ++vertex) {
        const int degree =
            std::popcount(rows[vertex]) + static_cast<int>((neighbours >> vertex) & 1U);
        if (degree > std::popcount(neighbours)) return false;
        if (square_free && std::popcount(rows[vertex] & neighbours) > 1) return false;
    }
    return true;
}

/// The graphs with one more vertex whose canonical parent is this graph.
std::vector<SmallGraph> with_next_vertex(const SmallGraph& rows, GraphClass wanted) {
    const auto added = static_cast<Index>(rows.size());
    std::set<SmallGraph> seen;
    std::vector<SmallGraph> children;
    for (unsigned neighbours = 0; neighbours < (1U << added); ++neighbours) {
        if (!may_extend(rows, neighbours, wanted.square_free)) continue;
        SmallGraph child = rows;
        for (Index old = 0; old < added; ++old) child[old] |= ((neighbours >> old) & 1U) << added;
        child.push_back(neighbours);
        if (wanted.bipartite && !two_colouring(graph_of_rows(child))) continue;

        generators::CanonicalForm form = generators::canonical_form(child);
        const Index canonical = *std::ranges::find_if(form.order, [&](Index vertex) {
            return std::popcount(child[vertex]) == std::popcount(neighbours);
        });
        if (form.orbits[canonical] != form.orbits[added]) continue;
        if (seen.insert(std::move(form.key)).second) children.push_back(std::move(child));
    }
    return children;
}

}  // namespace

void for_each_graph(Index vertices, GraphClass wanted,
                    const std::function<void(const Graph&)>& visit) {
    if (vertices > (wanted.bipartite || wanted.square_free ? 13 : 10)) {
        throw UsageError(
            fmt::format("all graphs can be listed for up to 10 vertices, or 13 if they "
                        "are bipartite or free of 4-cycles, not for {}",
                        vertices));
    }
    // Progress is measured by the graphs with two vertices fewer that have been passed.
    std::uint64_t milestones = 0;
    if (vertices > 8) for_each_graph(vertices - 2, wanted, [&](const Graph&) { ++milestones; });
    Progress progress("listing graphs", milestones);
    std::vector<SmallGraph> waiting(1);
    while (!waiting.empty()) {
        const SmallGraph rows = std::move(waiting.back());
        waiting.pop_back();
        if (milestones > 0 && rows.size() + 2 == vertices) progress.advance();
        if (rows.size() == vertices) {
            visit(graph_of_rows(rows));
            continue;
        }
        const std::vector<SmallGraph> children = with_next_vertex(rows, wanted);
        waiting.insert(waiting.end(), children.rbegin(), children.rend());
    }
}

}  // namespace quadrille
