#include <gtest/gtest.h>

#include "algorithms/cycles/bitset.hpp"
#include "algorithms/cycles/brute.hpp"
#include "algorithms/cycles/dense.hpp"
#include "algorithms/cycles/high_low.hpp"
#include "algorithms/cycles/hub_bits.hpp"
#include "algorithms/cycles/id_priority.hpp"
#include "algorithms/cycles/priority.hpp"
#include "algorithms/cycles/sparse.hpp"
#include "algorithms/cycles/strassen.hpp"
#include "algorithms/cycles/vertex_priority.hpp"
#include "algorithms/cycles/wedge.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/vector_targets.hpp"
#include "methods/auto/cycle_choice.hpp"
#include "methods/auto/wedge_sample.hpp"
#include "quadrille/threads.hpp"
#include "tests/algorithms/cycles/graphs.hpp"

namespace quadrille::cycles {
namespace {

using test::complete_bipartite;

template <class GraphType>
void expect_every_split(const GraphType& graph, const Graph& support, const Integer& expected) {
    const Ranking ranking(support);
    for (const Index high : {Index{0}, ranking.size() / 3, ranking.size()}) {
        EXPECT_EQ(count_by_high_low(graph, ranking, high), expected) << high << " high";
    }
}

void expect_any_hubs(const Graph& graph, const Integer& expected) {
    const Ranking ranking(graph);
    for (const Hubs& hubs : test::some_hubs(graph, ranking))
        EXPECT_EQ(count_by_hub_bits(RankedGraph(graph, ranking), hubs), expected);
}

void expect_vector_counters(const Graph& graph, const Integer& expected) {
    const MatrixLayout layout(graph);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        SCOPED_TRACE(name_of(target));
        EXPECT_EQ(count_automatically(graph), expected);
        EXPECT_EQ(count_by_priority(graph), expected);
        EXPECT_EQ(count_by_id_priority(graph), expected);
        EXPECT_EQ(count_by_bitsets(graph, layout), expected);
        EXPECT_EQ(count_by_dense_product(graph, layout), expected);
        EXPECT_EQ(count_by_strassen(graph, layout, layout.row_count() / 5 + 1), expected);
        expect_every_split(graph, graph, expected);
        expect_any_hubs(graph, expected);
    }
}

void expect_all_counters(const Graph& graph, const Integer& expected) {
    const MatrixLayout layout(graph);
    expect_vector_counters(graph, expected);
    EXPECT_EQ(count_by_wedges(graph), expected);
    EXPECT_EQ(count_by_vertex_priority(graph), expected);
    EXPECT_EQ(count_by_sparse_product(graph, layout, 1), expected);
}

void expect_weighted_counters(const Multigraph& graph, const Integer& expected) {
    EXPECT_EQ(count_automatically(graph), expected);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        EXPECT_EQ(count_by_priority(graph), expected) << name_of(target);
        EXPECT_EQ(count_by_dense_product(graph, MatrixLayout(graph.support())), expected);
    }
    expect_every_split(graph, graph.support(), expected);
}

TEST(Counters, BruteForceGivesTheClosedForms) {
    Random random(1);
    EXPECT_EQ(count_by_brute_force(test::random_graph(9, 1, random)), 3 * choose4(9));
    EXPECT_EQ(count_by_brute_force(complete_bipartite(4, 6)), choose2(4) * choose2(6));
    EXPECT_EQ(count_by_brute_force(test::with_multiplicity(complete_bipartite(2, 3), 5)), 3 * 625);
}

TEST(Counters, AgreeOnEverySmallGraph) {
    for (Index vertices = 0; vertices <= 5; ++vertices) {
        for (const Graph& graph : test::every_graph(vertices)) {
            expect_all_counters(graph, count_by_brute_force(graph));
        }
    }
}

TEST(Counters, AgreeOnRandomGraphs) {
    Random random(2);
    for (int trial = 0; trial < 120; ++trial) {
        const Graph graph =
            test::mixed_graph(4 + random.below<Index>(trial < 110 ? 40 : 140), random);
        expect_all_counters(graph, count_by_brute_force(graph));
    }
}

TEST(Counters, AgreeOnMultiplicitiesOfEveryWidth) {
    Random random(3);
    for (unsigned bits = 1; bits < 140; bits += bits < 66 ? 1 : 9) {
        const Multigraph graph =
            test::with_bits(test::mixed_graph(4 + random.below<Index>(22), random), bits, random);
        SCOPED_TRACE(bits);
        expect_weighted_counters(graph, count_by_brute_force(graph));
    }
}

TEST(Counters, AreExactOnBothSidesOfEachLimitOfANumberType) {
    // In K(4,4) a vertex's squares sum to 4w² and all edges' to 16w².
    for (const std::uint64_t limit : {1ULL << 11, 1ULL << 14, 47'453'133ULL, 1ULL << 26, 1ULL << 30,
                                      3'260'954'456'333'195'553ULL, 1ULL << 62, ~1ULL}) {
        for (const std::uint64_t weight : {limit - 1, limit, limit + 1}) {
            expect_weighted_counters(test::with_multiplicity(complete_bipartite(4, 4), weight),
                                     36 * power(weight, 4));
        }
    }
}

TEST(Counters, NarrowCountersDoNotOverflow) {
    for (const Index wide : {63U, 64U, 255U, 256U, 2'047U, 4'080U, 4'096U, 65'535U, 65'537U}) {
        const Graph graph = complete_bipartite(3, wide);
        const Ranking ranking(graph);
        const MatrixLayout layout(graph);
        const Integer expected = 3 * choose2<std::int64_t>(wide);
        for (const VectorTarget target : vector_targets()) {
            const ForcedVectorTarget forced(target);
            EXPECT_EQ(count_by_priority(graph), expected);
            EXPECT_EQ(count_by_id_priority(complete_bipartite(wide, 3)), expected);
            EXPECT_EQ(
                count_by_hub_bits(RankedGraph(graph, ranking), {HubOrder(ranking, {}), {3, 0}}),
                expected);
            EXPECT_EQ(count_by_bitsets(graph, layout), expected);
            EXPECT_EQ(count_by_dense_product(graph, layout), expected);
        }
    }
}

TEST(Counters, StrassenTurnsToDoublesWhereFloatsCouldRound) {
    constexpr Index wide = 600'000;
    const Graph graph = complete_bipartite(5, wide);
    EXPECT_EQ(count_by_strassen(graph, MatrixLayout(graph), 1), 10 * choose2<std::int64_t>(wide));
}

TEST(Counters, HubsFillSeveralWholeBands) {
    Random random(8);
    const Graph graph = test::random_graph(1'300, 0.06, random);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        expect_any_hubs(graph, count_by_wedges(graph));
    }
}

TEST(Counters, DoNotDependOnThreads) {
    Random random(4);
    const Graph graph = test::random_graph(330, 0.32, random);
    const Multigraph weighted = test::with_random_multiplicities(graph, 9, random);
    set_thread_count(1);
    const Integer expected = count_by_wedges(graph);
    const Integer expected_weighted = count_by_priority(weighted);
    set_thread_count(3);
    expect_all_counters(graph, expected);
    expect_weighted_counters(weighted, expected_weighted);
    set_thread_count(0);
}

TEST(Counters, PartsAddUp) {
    Random random(5);
    const Graph graph = test::random_graph(900, 0.05, random);
    const Multigraph weighted = test::with_random_multiplicities(graph, 9, random);
    const Ranking ranking(graph);
    const HubOrder order(ranking, {});
    Integer sum;
    Integer weighted_sum;
    for (Index index = 0; index < 7; ++index) {
        const Integer part = count_by_priority(graph, {index, 7});
        EXPECT_GT(part, 0);
        EXPECT_EQ(count_part_automatically(graph, {index, 7}), part);
        EXPECT_EQ(count_by_hub_bits(RankedGraph(graph, ranking), {order, {100, 0}}, {index, 7}),
                  part);
        sum += part;
        weighted_sum += count_by_priority(weighted, {index, 7});
    }
    EXPECT_EQ(sum, count_by_wedges(graph));
    EXPECT_EQ(weighted_sum, count_by_priority(weighted));
    EXPECT_THROW(count_by_priority(graph, {7, 7}), std::invalid_argument);
}

TEST(Ranking, KeepsTheTwoCoreByFallingDegree) {
    // Two triangles at vertex 2, with the tail 4 - 5 - 6, the lone edge 7 - 8 and the lone
    // vertex 9.
    const std::vector<Edge> edges = {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4},
                                     {4, 2}, {4, 5}, {5, 6}, {7, 8}};
    const Ranking ranking(Graph(10, edges));
    EXPECT_EQ(ranking.vertices, (std::vector<Index>{2, 0, 1, 3, 4}));
    EXPECT_EQ(ranking.arcs(), 12U);
    EXPECT_EQ(count_high_vertices(ranking, 3), 1U);
}

TEST(MatrixLayout, TakesTheSmallerSideAsRowsWhereverItStands) {
    const std::vector<Edge> edges = {{1, 0}, {1, 2}, {1, 4}, {3, 0}, {3, 2}, {3, 4}};
    const MatrixLayout layout(Graph(5, edges));
    EXPECT_EQ(layout.rows, (std::vector<Index>{1, 3}));
    EXPECT_EQ(layout.column_count, 3U);
    EXPECT_EQ(MatrixLayout(complete_bipartite(5, 2)).rows, (std::vector<Index>{5, 6}));
}

TEST(CostModel, EstimatesTheWedgesThatPriorityWalks) {
    // Of the three wedges on three vertices, two end at the highest.
    Random random(6);
    const Graph graph = test::random_graph(700, 1, random);
    const Ranking ranking(graph);
    const WedgeSample sample(graph, ranking);
    const auto wedges_among = [](Index vertices) { return 2.0 * choose3<std::int64_t>(vertices); };
    EXPECT_NEAR(sample.whole().wedges / wedges_among(700), 1, 0.02);
    EXPECT_NEAR(sample.within(350).wedges / wedges_among(350), 1, 0.1);
    // The wedges that end beyond the hubs have no hub as any of their vertices.
    EXPECT_NEAR(sample.beyond_hubs(HubOrder(ranking, {}), 0, 200).wedges / wedges_among(500), 1,
                0.1);
}

TEST(CostModel, CountsTheWedgesThatIdPriorityWalks) {
    Random random(9);
    const Graph graph = test::random_graph(40, 0.3, random);
    for (Index middle = 0; middle < graph.vertex_count(); ++middle) {
        std::uint64_t wedges = 0;
        for (const Index start : graph.neighbours(middle)) {
            for (const Index end : graph.neighbours(middle))
                wedges += middle < start && end < start ? 1 : 0;
        }
        EXPECT_EQ(id_priority_wedges(graph, middle), wedges);
    }
}

TEST(CostModel, ChoosesByTheShapeOfTheGraph) {
    Random random(7);
    const auto chosen = [](const auto& graph) {
        const std::string reason = explain_automatic_choice(graph);
        return reason.substr(0, reason.find(':'));
    };
    EXPECT_EQ(chosen(complete_bipartite(3, 3)), "id-priority");
    EXPECT_EQ(chosen(complete_bipartite(200, 300)), "bitset");
    EXPECT_EQ(chosen(test::with_multiplicity(complete_bipartite(200, 300), 2)), "dense");
    EXPECT_EQ(chosen(test::random_graph(2'000, 0.001, random)), "wedge");
    const auto circulant = [](Index steps) {
        std::vector<Edge> edges;
        for (Index vertex = 0; vertex < 50'000; ++vertex) {
            for (Index step = 1; step <= steps; ++step)
                edges.push_back({vertex, (vertex + 61 * step * step) % 50'000});
        }
        return Graph(50'000, edges);
    };
    EXPECT_EQ(chosen(circulant(5)), "id-priority");
    EXPECT_EQ(chosen(circulant(16)), "priority");

    // One hub has too few of the arcs to be sampled, but nearly all of the wedges.
    std::vector<Edge> with_hub = circulant(5).edges();
    for (Index vertex = 1; vertex < 50'000; vertex += 15) with_hub.push_back({0, vertex});
    EXPECT_NE(chosen(Graph(50'000, with_hub)), "id-priority");

    std::vector<Edge> core_and_ring = test::random_graph(300, 0.9, random).edges();
    for (Index vertex = 0; vertex < 20'000; ++vertex)
        core_and_ring.push_back({vertex, (vertex + 1) % 20'000});
    EXPECT_EQ(chosen(Graph(20'000, core_and_ring)), "high-low");

    // Each of many vertices has a few neighbours among 400 hubs.
    std::vector<Edge> skewed;
    for (Index vertex = 400; vertex < 20'000; ++vertex) {
        for (Index group = 0; group < 20; ++group)
            skewed.push_back({20 * group + random.below<Index>(20), vertex});
        skewed.push_back({vertex, 400 + (vertex - 399) % 19'600});
    }
    EXPECT_EQ(chosen(Graph(20'000, skewed)), "hub-bits");
}

}  // namespace
}  // namespace quadrille::cycles
