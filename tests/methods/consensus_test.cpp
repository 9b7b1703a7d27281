#include "quadrille/consensus.hpp"

#include <gtest/gtest.h>

#include <type_traits>

#include "quadrille/error.hpp"
#include "tests/support/instances.hpp"

namespace quadrille {
namespace {

TEST(ExpectedDistance, IsExactUntilItSaysOtherwise) {
    // Two of the four trees on four leaves differ with chance 3/4, as do rooted ones on three.
    EXPECT_EQ(expected_distance(4, Ratio(1), false), Ratio(3, 4));
    EXPECT_EQ(expected_distance(3, Ratio(1), true), Ratio(3, 4));
    EXPECT_DOUBLE_EQ(approximate_expected_distance(4, Ratio(1), false), 0.75);
    EXPECT_EQ(expected_distance(257, Ratio(1), false), std::nullopt);
}

TEST(Consensus, TheBestInputHasTheLeastTotal) {
    Random random(16);
    const Ratio p(3, 5);
    for (const bool rooted : {false, true}) {
        std::vector<Tree> inputs(12);
        for (Tree& tree : inputs) tree = test::mixed_tree(20, random);
        const BestInput best = best_input_tree(inputs, p, rooted);
        EXPECT_EQ(best.total_distance, total_distance(inputs[best.position], inputs, p, rooted));
        for (const Tree& tree : inputs) {
            EXPECT_LE(best.total_distance, total_distance(tree, inputs, p, rooted));
        }
    }
}

TEST(Consensus, TreesWithoutASetAreAtDistanceZero) {
    for (const Tree& tree : {Tree(), test::tree_of("0"), test::tree_of("(0,1)")}) {
        const std::vector inputs = {tree, tree};
        for (const bool rooted : {false, true}) {
            EXPECT_EQ(hausdorff_distance(tree, tree, rooted), 0);
            EXPECT_EQ(best_input_tree(inputs, Ratio(1), rooted).total_distance, Ratio());
            EXPECT_EQ(refine_against(tree, tree, rooted).node_count(), tree.node_count());
        }
    }
}

// A program may have taken the address of a released function, which an overload would break.
static_assert(std::is_function_v<decltype(total_distance)>);
static_assert(std::is_function_v<decltype(best_input_tree)>);
static_assert(std::is_function_v<decltype(refine_towards)>);

TEST(Consensus, BadArguments) {
    const Tree four = test::tree_of("(0,1,2,3)");
    const std::vector fives = {test::tree_of("(0,1,2,3,4)")};
    EXPECT_THROW(best_input_tree({}, Ratio(1), false), std::invalid_argument);
    EXPECT_THROW(best_input_tree(fives, Ratio(2), false), UsageError);
    EXPECT_THROW(total_distance(four, fives, Ratio(1), false), std::invalid_argument);
    EXPECT_THROW(refine_towards(four, fives, Ratio(1), false), std::invalid_argument);
    EXPECT_THROW(refine_against(four, fives[0], false), std::invalid_argument);
    EXPECT_THROW(hausdorff_distance(four, fives[0], false), std::invalid_argument);
}

}  // namespace
}  // namespace quadrille
