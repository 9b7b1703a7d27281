#include "algorithms/trees/published/bansal/consensus/hausdorff.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "algorithms/trees/brute/quartets.hpp"
#include "algorithms/trees/brute/triplets.hpp"
#include "algorithms/trees/published/bansal/consensus/refinements.hpp"
#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "quadrille/error.hpp"
#include "tests/support/instances.hpp"

namespace quadrille::published {
namespace {

/// Finds refinements by trying every binary tree.
struct SmallTrees {
    explicit SmallTrees(bool has_root)
        : rooted(has_root),
          all(rooted ? test::every_rooted_tree(5) : test::every_unrooted_tree(6)) {}

    TopologyCounts count(const Tree& a, const Tree& b) const {
        return rooted ? triplets_by_brute_force(a, b) : quartets_by_brute_force(a, b);
    }
    std::string text(const Tree& tree) const {
        return test::text_of(rooted ? tree : reroot(tree, tree.parent(0)));
    }
    std::vector<Tree> refinements(const Tree& tree) const {
        std::vector<Tree> found;
        for (const Tree& other : all) {
            if (!(is_binary(other, rooted))) continue;
            const TopologyCounts counts = count(tree, other);
            if (counts.distance() == counts.only2) found.push_back(other);
        }
        return found;
    }
    Integer farthest(const Tree& from, const Tree& to) const {
        const auto targets = refinements(to);
        Integer most;
        for (const Tree& one : refinements(from)) {
            Integer least = 1000;
            for (const Tree& other : targets) least = std::min(least, count(one, other).distance());
            most = std::max(most, least);
        }
        return most;
    }

    bool rooted;
    std::vector<Tree> all;
};

TEST(Refinements, AreEveryBinaryRefinementOnce) {
    for (const SmallTrees& small : {SmallTrees(false), SmallTrees(true)}) {
        for (const Tree& tree : small.all) {
            std::multiset<std::string> expected;
            for (const Tree& other : small.refinements(tree)) expected.insert(small.text(other));
            const Refinements refinements(tree, small.rooted);
            std::multiset<std::string> found;
            while (refinements.count() > found.size()) {
                found.insert(small.text(refinements[found.size()]));
            }
            ASSERT_EQ(found, expected) << test::text_of(tree);
        }
    }
}

TEST(Hausdorff, EqualsTheDefinition) {
    Random random(12);
    for (const SmallTrees& small : {SmallTrees(false), SmallTrees(true)}) {
        const auto distance = [&](const Tree& a, const Tree& b) {
            return small.count(a, b).distance();
        };
        for (int trial = 0; trial < 100; ++trial) {
            const Tree& a = small.all[random.below(small.all.size())];
            const Tree& b = small.all[random.below(small.all.size())];
            ASSERT_EQ(hausdorff_by_enumeration(a, b, small.rooted, distance),
                      std::max(small.farthest(a, b), small.farthest(b, a)));
        }
    }
}

TEST(Hausdorff, RefusesWithTheNumbers) {
    const Tree star = test::tree_of("(0,1,2,3,4,5,6,7,8)");
    EXPECT_THAT([&] { hausdorff_by_enumeration(star, star, false, {}); },
                testing::ThrowsMessage<Refusal>(testing::HasSubstr("135135 and 135135")));
}

}  // namespace
}  // namespace quadrille::published
