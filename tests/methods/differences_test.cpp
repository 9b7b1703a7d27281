#include "quadrille/differences.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "quadrille/annotate.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"
#include "tests/support/instances.hpp"

namespace quadrille {
namespace {

struct Tables {
    std::vector<LeafTable> leaves;
    std::vector<BranchTable> branches;
};

Tables summaries_of(const Forest& first, const Forest& second) {
    Tables tables;
    const Differences differences(first, second);
    differences.leaf_summaries([&](LeafTable&& table) { tables.leaves.push_back(table); });
    differences.branch_summaries([&](BranchTable&& table) { tables.branches.push_back(table); });
    return tables;
}

TEST(Differences, WeighCountsAndVotes) {
    const Forest species = parse_trees("((a,b),c,d);").forest;
    Forest genes = parse_trees("((a,b),c,d); ((c,b),a,d); (a,b,c,d); (a,b,c);").forest;
    genes.weights = {Ratio(1, 2), Ratio(1, 3), Ratio(2), Ratio(5)};
    const auto [leaves, branches] = summaries_of(species, genes);
    EXPECT_EQ(leaves.at(0).denominator, 6);
    EXPECT_THAT(leaves[0].counts, testing::Each(TopologyCounts{3, 2, 12, 0, 0}));
    EXPECT_THAT(leaves[0].pairs, testing::ElementsAre(3, 3, 3, 3));
    EXPECT_THAT(branches.at(0).counts, testing::ElementsAre(BranchCounts{3, 2, 0, 12}));
    EXPECT_DOUBLE_EQ(branches[0].support.at(0).genes(), 5.0 / 6);
    EXPECT_DOUBLE_EQ(branches[0].support[0].q1(), 0.6);
    EXPECT_DOUBLE_EQ(conflict(branches[0], 0), 0.4);
    EXPECT_THAT(to_annotated_nexus(species, leaves, branches),
                testing::HasSubstr("same=0.5,swap1=0.333333333333,swap2=0,only1=2,q1=0.6"));
}

TEST(Differences, TreesPastTheListOfWeightsWeighOne) {
    Forest genes = parse_trees("((a,b),c,d); ((c,b),a,d); ((c,b),a,d);").forest;
    genes.weights = {Ratio(5)};
    EXPECT_THAT(summaries_of(parse_trees("((a,b),c,d);").forest, genes).leaves.at(0).counts,
                testing::Each(TopologyCounts{5, 2, 0, 0, 0}));
}

TEST(Differences, TakeTreesWithoutQuartets) {
    Forest small = parse_trees("(a); (a,b); (a,b,c); (a,b,c,d); ((a,b),x,y);").forest;
    small.trees.emplace_back();
    const auto [leaves, branches] = summaries_of(small, parse_trees("((a,b),c,d); (c);").forest);
    ASSERT_EQ(branches.size(), 6U);
    for (std::size_t tree = 0; tree < 6; ++tree) {
        EXPECT_EQ(leaves.at(tree).leaves.size(), tree == 3 ? 4U : 0U);
        EXPECT_EQ(branches[tree].counts.size(), tree == 4 ? 1U : 0U);
    }
    EXPECT_TRUE(std::isnan(conflict(branches[4], 0)));
    EXPECT_THAT(to_annotated_nexus(small, leaves, branches),
                testing::HasSubstr("tree1 = [&U] a;\n\ttree tree2 = [&U] (a:1,b:1);"));
}

TEST(Differences, RefuseWhatTheyCannotDo) {
    const Forest trees = parse_trees("((a,b),c,d); ((c,b),a,d);").forest;
    EXPECT_THROW(Differences(trees, {.rooted = true}).branches([](BranchTable&&) {}), UsageError);
    EXPECT_THROW(Differences(trees, {.counting = {.method = "brute"}}), UsageError);
    EXPECT_THROW(count_quartets_per_branch(trees.trees[0].tree, test::tree_of("(0,1,2)")),
                 std::invalid_argument);
    const auto [leaves, branches] = summaries_of(trees, trees);
    EXPECT_THROW(to_annotated_nexus(trees, leaves, std::span(branches).first(1)),
                 std::invalid_argument);
}

}  // namespace
}  // namespace quadrille
