// Closed forms and the cases of docs/theory/errata.md. Verify compares each count with a
// listing.
#include "reductions/shapes/shapes.hpp"

#include <gtest/gtest.h>

#include "core/numbers/arithmetic.hpp"
#include "reductions/graph_to_trees.hpp"
#include "reductions/shapes/matchings.hpp"
#include "reductions/sinks/instance_sizes.hpp"
#include "tests/support/instances.hpp"

namespace quadrille {
namespace {

Bipartite complete_bipartite(Index left, Index right, std::uint64_t multiplicity) {
    Bipartite graph = {left, right};
    for (Index i = 0; i < left * right; ++i)
        graph.edges.push_back({i / right, i % right, multiplicity});
    return graph;
}

TEST(Shapes, CompleteGraphsOnBothSidesOfTheSwitchToBigIntegers) {
    constexpr std::uint64_t most_narrow = (std::uint64_t{1} << 30) / 32;
    for (const std::uint64_t multiplicity : {1UL, most_narrow, most_narrow + 1, UINT64_MAX}) {
        const Integer copies = power(multiplicity, 4);
        const Integer cycles = copies * 6 * 28;
        const Bipartite graph = complete_bipartite(4, 8, multiplicity);
        const Shapes shapes = count_shapes(graph);
        EXPECT_EQ(shapes.matching.given(cycles), copies * 8 * 7 * 6 * 5);
        EXPECT_EQ(shapes.sided[0].star.given(cycles), copies * 4 * 70);
        EXPECT_EQ(count_two_matchings(graph), power(multiplicity, 2) * 6 * 8 * 7);

        Integer all = shapes.cycle.given(cycles) + shapes.opposite_wedges.given(cycles) +
                      shapes.zigzag_and_edge.given(cycles) + shapes.matching.given(cycles);
        for (const auto& [a, b, c, d, e, f] : shapes.sided) {
            for (const ShapeCount& shape : {a, b, c, d, e, f}) all += shape.given(cycles);
        }
        EXPECT_EQ(all, copies * choose4(32));
    }
}

TEST(Shapes, ASquareHasNoZigzagAndEdge) {
    EXPECT_EQ(count_shapes(complete_bipartite(2, 2, 1)).zigzag_and_edge.given(1), 0);
}

TEST(Shapes, APathCountsTheMultiplicitiesOfItsInnerEdges) {
    const Bipartite path = {2, 3, {{0, 0}, {0, 1, 2}, {1, 1}, {1, 2}}};
    EXPECT_EQ(count_shapes(path).sided[0].path.given(0), 2);
}

TEST(Shapes, AForkHasNoMatching) {
    const Bipartite fork = {3, 2, {{0, 0}, {1, 0}, {2, 0}, {2, 1}}};
    EXPECT_EQ(count_shapes(fork).matching.given(0), 0);
}

TEST(Shapes, ThreeEdgesHaveNoMatchingHoweverOftenRepeated) {
    const Bipartite three = {3, 3, {{0, 0, 2}, {1, 1}, {2, 2}}};
    EXPECT_EQ(count_shapes(three).matching.given(0), 0);
}

TEST(GraphToTrees, GroupsTheEdgesByEachEnd) {
    const TreePair trees = trees_of_edges({3, 3, {{0, 0}, {0, 1}, {1, 1}, {1, 2}}});
    EXPECT_EQ(test::text_of(trees.first), "((0,1),(2,3))");
    EXPECT_EQ(test::text_of(trees.second), "(0,(1,2),3)");
}

TEST(GraphToTrees, OnlyAnOddCycleDoublesTheLeaves) {
    const auto leaves_for = [](const std::vector<Edge>& edges) {
        Counter<TreePair> counter;
        reduce_graph_to_trees(Graph(4, edges), counter);
        return counter.instances().total;
    };
    EXPECT_EQ(leaves_for({}), 0);
    EXPECT_EQ(leaves_for({{0, 1}, {1, 2}, {2, 3}, {3, 0}}), 4);
    EXPECT_EQ(leaves_for({{0, 1}, {1, 2}, {2, 0}}), 6);
}

TEST(GraphToTrees, RejectsAMultigraph) {
    Counter<TreePair> counter;
    EXPECT_THROW(reduce_bipartite_to_trees(complete_bipartite(2, 2, 2), counter),
                 std::invalid_argument);
}

TEST(Bipartite, RejectsAnEdgeWithinASide) {
    const Multigraph graph = to_multigraph(complete_bipartite(2, 3, 7));
    EXPECT_EQ(to_multigraph(to_bipartite(graph, 2)), graph);
    EXPECT_THROW(to_bipartite(graph, 3), std::invalid_argument);
}

}  // namespace
}  // namespace quadrille
