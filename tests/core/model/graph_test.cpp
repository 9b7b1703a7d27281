#include "quadrille/graph.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/numbers/arithmetic.hpp"
#include "core/numbers/random.hpp"

namespace quadrille {
namespace {

TEST(Graph, DropsLoopsAndRepeatsAndSorts) {
    const Graph graph(4, std::vector<Edge>{{3, 0}, {1, 1}, {0, 3}, {2, 0}, {3, 0}, {1, 0}});
    EXPECT_EQ(graph.edges(), (std::vector<Edge>{{0, 1}, {0, 2}, {0, 3}}));
    EXPECT_EQ(graph.degree(3), 1U);
    EXPECT_THROW(Graph(2, std::vector<Edge>{{0, 2}}), std::invalid_argument);
}

void expect_rows_of(Index vertices, const std::vector<Edge>& edges) {
    std::vector<std::set<Index>> rows(vertices);
    for (const auto [u, v] : edges) {
        if (u == v) continue;
        rows[u].insert(v);
        rows[v].insert(u);
    }
    const Graph graph(vertices, edges);
    for (Index u = 0; u < vertices; ++u)
        ASSERT_TRUE(std::ranges::equal(graph.neighbours(u), rows[u]));
}

TEST(Graph, HasTheRowsOfEveryShortListOfEdges) {
    for (Index size = 0; size <= 4; ++size) {
        for (Index code = 0; code < Index{1} << 4 * size; ++code) {
            std::vector<Edge> edges;
            for (Index i = 0; i < size; ++i)
                edges.push_back({code >> 4 * i & 3, code >> (4 * i + 2) & 3});
            expect_rows_of(4, edges);
        }
    }
}

TEST(Graph, HasTheRowsOfLongListsInAnyOrder) {
    Random random(1);
    for (const Index vertices : {5U, 60U, 3'000U}) {
        std::vector<Edge> edges(2'000);
        for (Edge& edge : edges) edge = {random.below(vertices), random.below(vertices)};
        expect_rows_of(vertices, edges);
        edges = Graph(vertices, edges).edges();
        expect_rows_of(vertices, edges);
        std::ranges::stable_sort(edges, {}, &Edge::v);
        expect_rows_of(vertices, edges);
    }
}

TEST(Multigraph, AddsRepeatsPast64Bits) {
    const std::vector<Edge> edges = {{0, 1}, {1, 0}, {1, 2}, {2, 2}};
    const Multigraph graph(3, edges, std::vector<std::uint64_t>{UINT64_MAX, 1, 0, 5});
    EXPECT_EQ(graph.support().edge_count(), 1U);
    EXPECT_FALSE(graph.fits_words());
    EXPECT_EQ(graph.multiplicity(1), power(2, 64));
    EXPECT_EQ(graph, Multigraph(3, edges, std::vector<Integer>{UINT64_MAX, 1, 0, 5}));
    EXPECT_TRUE(Multigraph(3, edges, std::vector<Integer>{1, 2, 3, 4}).fits_words());
    EXPECT_THROW(Multigraph(3, edges, std::vector<Integer>{1, -2, 3, 4}), std::invalid_argument);
}

}  // namespace
}  // namespace quadrille
