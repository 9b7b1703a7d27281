// Counts per edge and per vertex, clustering, listing and detection.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "algorithms/cycles/brute.hpp"
#include "algorithms/cycles/local/local_counts.hpp"
#include "core/system/vector_targets.hpp"
#include "quadrille/cycles.hpp"
#include "quadrille/generate.hpp"
#include "quadrille/threads.hpp"
#include "tests/algorithms/cycles/graphs.hpp"

namespace quadrille::cycles {
namespace {

Graph without_vertex(const Graph& graph, Index vertex) {
    std::vector<Edge> edges = graph.edges();
    std::erase_if(edges, [&](Edge edge) { return edge.u == vertex || edge.v == vertex; });
    return {graph.vertex_count(), edges};
}

void expect_detection(const Graph& graph, bool exists) {
    for (const Detection detection : {Detection::pairs, Detection::degree_order}) {
        const auto cycle = find_cycle(graph, detection);
        ASSERT_EQ(cycle.has_value(), exists);
        if (!cycle) continue;
        EXPECT_EQ(std::set(cycle->begin(), cycle->end()).size(), 4U);
        EXPECT_EQ((*cycle)[0], std::ranges::min(*cycle));
        EXPECT_LT((*cycle)[1], (*cycle)[3]);
        for (std::size_t i = 0; i < 4; ++i) {
            EXPECT_EQ(std::ranges::count(graph.neighbours((*cycle)[i]), (*cycle)[(i + 1) % 4]), 1);
        }
    }
}

void expect_edge_counts(const Graph& graph, const std::vector<Integer>& expected) {
    const Ranking ranking(graph);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        SCOPED_TRACE(name_of(target));
        EXPECT_EQ(count_cycles_per_edge(graph), expected);
        for (const Hubs& hubs : test::some_hubs(graph, ranking))
            EXPECT_EQ(count_per_edge(graph, ranking, hubs), expected) << hubs.counts[0] << " hubs";
    }
}

TEST(PerEdge, EqualsTheListingOnEverySmallGraph) {
    for (Index vertices = 0; vertices <= 5; ++vertices) {
        for (const Graph& graph : test::every_graph(vertices)) {
            expect_edge_counts(graph, count_per_edge_by_brute_force(Multigraph(graph)));
        }
    }
}

TEST(PerEdge, EqualsTheListingForMultiplicitiesOfEveryWidth) {
    Random random(1);
    for (unsigned bits = 0; bits < 80; ++bits) {
        const Multigraph graph =
            test::with_bits(test::mixed_graph(4 + random.below<Index>(16), random), bits, random);
        EXPECT_EQ(count_cycles_per_edge(graph), count_per_edge_by_brute_force(graph)) << bits;
    }
}

TEST(PerEdge, EqualsTheListingOnEveryVectorTarget) {
    Random random(5);
    const Multigraph graph = test::with_bits(test::random_graph(45, 0.8, random), 4, random);
    const std::vector<Integer> expected = count_per_edge_by_brute_force(graph);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        EXPECT_EQ(count_cycles_per_edge(graph), expected) << name_of(target);
    }
}

TEST(PerEdge, EqualsTheListingOnSeveralThreads) {
    Random random(2);
    const Multigraph graph = test::with_bits(test::random_graph(2'000, 0.009, random), 3, random);
    set_thread_count(3);
    EXPECT_EQ(count_cycles_per_edge(graph), count_per_edge_by_brute_force(graph));
    set_thread_count(0);
}

TEST(PerEdge, OfASimpleGraphEqualsTheListingOnEveryTargetAndSeveralThreads) {
    Random random(6);
    set_thread_count(3);
    for (const Graph& graph : {test::mixed_graph(60, random), test::random_graph(70, 0.8, random),
                               test::random_graph(2'000, 0.009, random)}) {
        expect_edge_counts(graph, count_per_edge_by_brute_force(Multigraph(graph)));
    }
    set_thread_count(0);
}

TEST(PerEdge, OfRandomSimpleGraphsEqualsTheListingWithAnyHubs) {
    Random random(7);
    for (int trial = 0; trial < 60; ++trial) {
        const Graph graph = test::mixed_graph(4 + random.below<Index>(40), random);
        expect_edge_counts(graph, count_per_edge_by_brute_force(Multigraph(graph)));
    }
}

TEST(PerEdge, FillsManyPlanesOfBits) {
    for (const Index wide : {63U, 64U, 65U, 66U, 4'097U, 70'000U}) {
        const Graph graph = test::complete_bipartite(3, wide);
        const Ranking ranking(graph);
        const std::vector<Integer> expected(graph.edge_count(), 2 * (wide - 1));
        for (const VectorTarget target : vector_targets()) {
            const ForcedVectorTarget forced(target);
            EXPECT_EQ(count_per_edge(graph, ranking, {HubOrder(ranking, {}), {3, 0}}), expected);
        }
    }
}

using Cycle = std::array<Index, 4>;

/// Every walk of three edges on four different vertices.
std::vector<Cycle> paths_both_ways(const Graph& graph) {
    std::vector<Cycle> paths;
    for (Index a = 0; a < graph.vertex_count(); ++a) {
        for (const Index b : graph.neighbours(a)) {
            for (const Index c : graph.neighbours(b)) {
                for (const Index d : graph.neighbours(c)) {
                    if (c != a && d != a && d != b) paths.push_back({a, b, c, d});
                }
            }
        }
    }
    return paths;
}

void expect_list_and_clustering(const Graph& graph) {
    std::vector<Cycle> expected = paths_both_ways(graph);
    const std::size_t paths = expected.size() / 2;
    std::erase_if(expected, [&](const Cycle& path) {
        return path[0] != std::ranges::min(path) || path[1] > path[3] ||
               std::ranges::count(graph.neighbours(path[3]), path[0]) == 0;
    });
    std::vector<Cycle> listed;
    list_cycles(graph, [&](const Cycle& cycle) {
        listed.push_back(cycle);
        return true;
    });
    std::ranges::sort(listed);
    EXPECT_EQ(listed, expected);
    const auto clustering = cycle_clustering(graph, listed.size());
    ASSERT_EQ(clustering.has_value(), paths > 0);
    EXPECT_TRUE(paths == 0 || *clustering == Ratio(4 * listed.size(), paths));
}

TEST(ListAndClustering, EqualTheDefinitionsOnSmallAndRandomGraphs) {
    for (Index vertices = 0; vertices <= 5; ++vertices) {
        for (const Graph& graph : test::every_graph(vertices)) expect_list_and_clustering(graph);
    }
    Random random(7);
    for (int trial = 0; trial < 20; ++trial)
        expect_list_and_clustering(test::mixed_graph(6 + random.below<Index>(14), random));
}

TEST(List, StopsWhenTold) {
    int seen = 0;
    list_cycles(test::complete_bipartite(30, 30), [&](const Cycle&) { return ++seen < 5; });
    EXPECT_EQ(seen, 5);
}

TEST(PerVertex, IsWhatRemovingTheVertexLoses) {
    Random random(3);
    for (int trial = 0; trial < 60; ++trial) {
        const Graph graph = test::mixed_graph(4 + random.below<Index>(12), random);
        const std::vector<Integer> counts = count_cycles_per_vertex(graph);
        for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
            EXPECT_EQ(counts[vertex], count_by_brute_force(graph) -
                                          count_by_brute_force(without_vertex(graph, vertex)));
        }
    }
}

TEST(Detection, FindsACycleExactlyIfThereIsOne) {
    for (const Graph& graph : test::every_graph(5))
        expect_detection(graph, count_by_brute_force(graph) > 0);
    Random random(4);
    for (int trial = 0; trial < 500; ++trial) {
        const Graph graph = test::mixed_graph(4 + random.below<Index>(30), random);
        expect_detection(graph, count_by_brute_force(graph) > 0);
    }
}

TEST(Detection, AProjectivePlaneHasNoneUntilAPointJoinsAnotherLine) {
    const Graph plane = generate_graph("projective-plane", {.order = 13}, 1);
    expect_detection(plane, false);
    Index line = plane.vertex_count() - 1;
    while (std::ranges::count(plane.neighbours(0), line) > 0) --line;
    std::vector<Edge> edges = plane.edges();
    edges.push_back({0, line});
    expect_detection(Graph(plane.vertex_count(), edges), true);
}

}  // namespace
}  // namespace quadrille::cycles
