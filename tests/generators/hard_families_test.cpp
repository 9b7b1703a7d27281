#include <gtest/gtest.h>

#include <cmath>
#include <mutex>

#include "algorithms/cycles/three_class/degree_classes.hpp"
#include "generators/families.hpp"
#include "quadrille/error.hpp"
#include "quadrille/methods.hpp"

namespace quadrille {
namespace {

TEST(TightGraphs, EachReachesItsTermForEveryOmega) {
    for (const double omega : {2.373, 2.807, 3.0}) {
        for (const Index edges : {5'000, 50'000}) {
            const cycles::ClassThresholds thresholds = cycles::balanced_thresholds(edges, omega);
            const auto work = [&](std::string_view family) {
                const Graph graph =
                    generate_graph(family, {.edges = edges, .degree = thresholds.medium}, 1);
                EXPECT_EQ(graph.edge_count(), edges);
                return cycles::predict_work(graph, thresholds);
            };
            const double bound = std::pow(edges, cycles::three_class_exponent(omega));
            EXPECT_GT(work("tight-wedges").wedges, 0.45 * bound);
            EXPECT_GT(work("tight-walks").walks, 0.1 * bound);
            EXPECT_GT(work("tight-product").product(omega), 0.8 * bound);
        }
    }
}

TEST(TightGraphs, HaveTheirEdgesOrAreRefused) {
    for (const char* family : {"tight-wedges", "tight-walks", "tight-product"}) {
        for (Index edges = 32; edges < 400; ++edges)
            EXPECT_EQ(generate_graph(family, {.edges = edges}, 1).edge_count(), edges) << family;
        for (const Index degree : {3U, 101U, no_index - 1, no_index})
            EXPECT_THROW(generate_graph(family, {.edges = 100, .degree = degree}, 1), UsageError);
    }
}

/// The edges and the 4-cycles of all the graphs that `dg-centres` asks about.
std::pair<Integer, Integer> asked_of_oracle(std::string_view family,
                                            const PairParameters& parameters) {
    Random random(1);
    const auto [first, second] = make_tree_pair(find_pair_family(family), parameters, random);
    std::mutex mutex;
    std::pair<Integer, Integer> asked;
    const auto oracle = [&](const Multigraph& graph) {
        Integer found = count_cycles(graph);
        const std::lock_guard lock(mutex);
        asked.first += graph.support().edge_count();
        asked.second += found;
        return found;
    };
    count_quartets(first, second, {.method = "dg-centres", .weighted_cycle_oracle = oracle});
    return asked;
}

TEST(HardPairs, HideTheirGraphs) {
    using Asked = std::pair<Integer, Integer>;
    EXPECT_EQ(asked_of_oracle("complete-bipartite", {.leaves = 40}), Asked(36, 15 * 15));
    EXPECT_EQ(asked_of_oracle("projective-plane", {.leaves = 60}), Asked(52, 0));
    EXPECT_EQ(asked_of_oracle("blocks", {.leaves = 80, .degree = 5}).second, 3 * 10 * 10);
}

TEST(HardPairs, BlocksKeepToTheirDegree) {
    Random random(1);
    const auto [first, second] = make_tree_pair(
        find_pair_family("blocks"), {.leaves = 1000, .degree = 16, .exponent = 1.5}, random);
    for (const Tree& tree : {first, second}) {
        EXPECT_EQ(tree.leaf_count(), 15 * 64U);
        for (Index node = 0; node < tree.node_count(); ++node)
            EXPECT_LE(tree.children(node).size(), 16U);
    }
}

TEST(HardPairs, RefuseImpossibleParameters) {
    Random random(1);
    const std::vector<std::pair<std::string_view, PairParameters>> requests = {
        {"blocks", {.leaves = 15}},
        {"blocks", {.leaves = 99, .degree = 1}},
        {"blocks", {.leaves = 99, .exponent = 2.1}},
        {"projective-plane", {.leaves = 20}},
        {"complete-bipartite", {.leaves = 0}},
        {"complete-bipartite", {.leaves = 9, .degree = 3}}};
    for (const auto& [family, parameters] : requests)
        EXPECT_THROW(make_tree_pair(find_pair_family(family), parameters, random), UsageError);
}

}  // namespace
}  // namespace quadrille
