#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

#include "algorithms/trees/brute/quartets.hpp"
#include "algorithms/trees/brute/triplets.hpp"
#include "algorithms/trees/scan/quartet_scan.hpp"
#include "algorithms/trees/scan/triplet_scan.hpp"
#include "core/model/tree_edit.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/vector_targets.hpp"
#include "quadrille/methods.hpp"
#include "quadrille/threads.hpp"
#include "tests/support/instances.hpp"

namespace quadrille::test {
namespace {

/// Closes each wedge from a vertex with the earlier ones to the same end.
Integer cycles_by_wedges(const Multigraph& graph) {
    const Graph& support = graph.support();
    Int128 closed = 0;
    std::vector<std::uint64_t> wedges(support.vertex_count());
    for (Index start = 0; start < support.vertex_count(); ++start) {
        std::ranges::fill(wedges, 0);
        for (Index out = support.first_arc(start); out < support.first_arc(start + 1); ++out) {
            const Index middle = support.neighbours(start)[out - support.first_arc(start)];
            Index arc = support.first_arc(middle);
            for (const Index end : support.neighbours(middle)) {
                const std::uint64_t wedge = graph.words()[out] * graph.words()[arc++];
                if (end == start) continue;
                closed += Int128{wedges[end]} * wedge;
                wedges[end] += wedge;
            }
        }
    }
    return closed / 4;
}

TopologyCounts scanned(const Tree& first, const Tree& second,
                       ScanQuestions questions = ScanQuestions::wide_only) {
    return quartets_by_scan(first, second, cycles_by_wedges, questions);
}

/// Each shortcut alone, and none.
constexpr std::array<ScanShortcuts, 3> shortcut_choices = {{{true, 0}, {false, 1}, {false, 0}}};

/// Whether the scan gives these counts with each choice of shortcuts.
testing::AssertionResult scans_to(const Tree& first, const Tree& second, bool rooted,
                                  const TopologyCounts& expected,
                                  std::span<const Index> partners = {}) {
    for (const ScanShortcuts& shortcuts : shortcut_choices) {
        const TopologyCounts counts =
            rooted ? triplets_by_scan(first, second, partners, shortcuts)
                   : quartets_by_scan(first, second, cycles_by_wedges, ScanQuestions::wide_only,
                                      partners, shortcuts);
        if (counts == expected) continue;
        return testing::AssertionFailure()
               << text_of(first) << ' ' << text_of(second) << " with shortcuts "
               << shortcuts.small_subtrees << ", " << shortcuts.most_leaves_kept;
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult equals_brute_force(const Tree& first, const Tree& second, bool rooted) {
    return scans_to(
        first, second, rooted,
        rooted ? triplets_by_brute_force(first, second) : quartets_by_brute_force(first, second));
}

/// Both trees with each leaf replaced by the same random subtree of up to `most` leaves.
std::pair<Tree, Tree> with_common_subtrees(const Tree& first, const Tree& second, Index most,
                                           Random& random) {
    std::vector<Tree> subtrees;
    Index leaves = 0;
    for (Index leaf = 0; leaf < first.leaf_count(); ++leaf) {
        const Index size = 1 + random.below(most);
        subtrees.push_back(size == 1 ? Tree(1, {no_index}) : mixed_tree(size, random));
        leaves += size;
    }
    const auto grown = [&](const Tree& crown) {
        // The crown's leaves remain as nodes with one child, which Tree removes.
        std::vector<Index> parents(leaves);
        for (Index node = 0; node < crown.node_count(); ++node) {
            parents.push_back(node == crown.root() ? no_index : leaves + crown.parent(node));
        }
        for (Index tip = 0, next_leaf = 0; tip < subtrees.size(); ++tip) {
            const Tree& subtree = subtrees[tip];
            const auto shift = static_cast<Index>(parents.size() - subtree.leaf_count());
            for (Index node = 0; node < subtree.node_count(); ++node) {
                (subtree.is_leaf(node) ? parents[next_leaf++] : parents.emplace_back()) =
                    node == subtree.root() ? leaves + tip : subtree.parent(node) + shift;
            }
        }
        return Tree(leaves, parents);
    };
    return {grown(first), grown(second)};
}

/// Leaf i hangs from node i / per_node of a path.
Tree caterpillar(Index leaves, Index per_node) {
    const Index inner = (leaves - 2) / per_node + 1;
    std::vector<Index> parents(leaves + inner, no_index);
    parents[0] = leaves;
    for (Index leaf = 1; leaf < leaves; ++leaf) parents[leaf] = leaves + (leaf - 1) / per_node;
    std::iota(parents.begin() + leaves, parents.end() - 1, leaves + 1);
    return {leaves, parents};
}

/// A root whose children are groups of leaves, filled at random.
Tree grouped(Index leaves, Index groups, Random& random) {
    std::vector<Index> parents(leaves + groups + 1, leaves + groups);
    for (Index leaf = 0; leaf < leaves; ++leaf) parents[leaf] = leaves + random.below(groups);
    parents.back() = no_index;
    return {leaves, parents};
}

TEST(QuartetScan, EqualsBruteForceOnAllSmallTrees) {
    for (const Index leaves : {4, 5}) {
        const auto trees = every_rooted_tree(leaves);
        for (const Tree& first : trees) {
            for (const Tree& second : trees) {
                ASSERT_TRUE(equals_brute_force(first, second, false));
            }
        }
    }
    const auto trees = every_unrooted_tree(6);
    for (const Tree& first : trees) {
        for (const Tree& second : trees) {
            ASSERT_TRUE(equals_brute_force(first, second, false));
        }
    }
}

TEST(QuartetScan, EqualsBruteForceOnRandomTreesOfMixedDegree) {
    Random random(1);
    for (int trial = 0; trial < 4000; ++trial) {
        const Index leaves = 4 + random.below(trial % 20 == 0 ? 70 : 28);
        const Tree first = mixed_tree(leaves, random);
        const Tree second = mixed_tree(leaves, random);
        const TopologyCounts expected = quartets_by_brute_force(first, second);
        ASSERT_TRUE(scans_to(first, second, false, expected));
        ASSERT_EQ(scanned(first, second, ScanQuestions::all), expected);
        ASSERT_EQ(shared_resolved_quartets(first, second), expected.same);
    }
}

TEST(QuartetScan, EqualsBruteForceOnBinaryTreesRootedEitherWay) {
    Random random(2);
    for (int trial = 0; trial < 1000; ++trial) {
        const Index leaves = 4 + random.below(36);
        const Tree first = mixed_binary_tree(leaves, random);
        const Tree second = mixed_binary_tree(leaves, random);
        const TopologyCounts expected = quartets_by_brute_force(first, second);
        ASSERT_TRUE(scans_to(first, second, false, expected));
        ASSERT_TRUE(scans_to(unroot(first), unroot(second), false, expected));
    }
}

TEST(QuartetScan, EqualsBruteForceWhereWidePolytomiesMeet) {
    Random random(3);
    for (const auto& [rows, columns] : {std::pair{3, 30}, {30, 3}, {22, 22}, {12, 40}}) {
        const Tree first = grouped(90, rows, random);
        const Tree second = grouped(90, columns, random);
        EXPECT_TRUE(equals_brute_force(first, second, false));
    }
}

TEST(QuartetScan, TakesItsCyclesFromTheOracle) {
    Random random(4);
    const Tree first = grouped(200, 25, random);
    const Tree second = grouped(200, 25, random);
    const auto one_more = [](const Multigraph& graph) { return cycles_by_wedges(graph) + 1; };
    EXPECT_EQ(quartets_by_scan(first, second, one_more, ScanQuestions::wide_only).unresolved,
              scanned(first, second).unresolved + 1);
    const auto negative = [](const Multigraph&) { return Integer(-1); };
    EXPECT_THROW(quartets_by_scan(first, second, negative, ScanQuestions::all), std::domain_error);
}

TEST(QuartetScan, PassesOnAnErrorFromAnyThread) {
    Random random(5);
    const Tree first = random_tree(20'000, 0.5, random);
    std::atomic<int> calls = 0;
    const auto failing = [&](const Multigraph& graph) {
        if (++calls == 3) throw std::runtime_error("no answer");
        return cycles_by_wedges(graph);
    };
    const Tree second = random_tree(20'000, 0.5, random);
    EXPECT_THROW(quartets_by_scan(first, second, failing, ScanQuestions::all), std::runtime_error);
}

TEST(QuartetScan, CountsStarsAndAMillionLeafCaterpillarBeyond64Bits) {
    constexpr Index leaves = 1'000'000;
    const Integer all = choose4<Int128>(leaves);
    const Tree path = caterpillar(leaves, 1);
    std::vector<Index> exchanged(leaves);
    std::iota(exchanged.begin(), exchanged.end(), 0);
    constexpr Index before = 400'000;
    std::swap(exchanged[before], exchanged[before + 1]);
    // Exchanging two neighbours changes the quartets with one more leaf on either side.
    const Integer changed = Integer(before) * (leaves - before - 2);
    EXPECT_EQ(scanned(path, renumber_leaves(path, exchanged)),
              (TopologyCounts{all - changed, changed, 0, 0, 0}));
    const Tree star = caterpillar(leaves, leaves);
    EXPECT_EQ(scanned(star, star), (TopologyCounts{0, 0, 0, 0, all}));
    EXPECT_EQ(scanned(star, path), (TopologyCounts{0, 0, 0, all, 0}));
}

TEST(Scan, FindsNoDistanceBetweenLargeEqualTrees) {
    Random random(6);
    const Tree tree = random_tree(200'000, 0.6, random);
    EXPECT_EQ(scanned(tree, reroot(tree, 250'000)).distance(), 0);
    EXPECT_EQ(triplets_by_scan(tree, tree).distance(), 0);
}

TEST(Scan, EqualsBruteForceOnTreesWithCommonSubtrees) {
    Random random(10);
    for (int trial = 0; trial < 3000; ++trial) {
        const Index tips = 2 + random.below(11);
        const auto crown = trial % 3 == 0 ? mixed_binary_tree : mixed_tree;
        const Tree one = crown(tips, random);
        auto [first, second] = with_common_subtrees(one, crown(tips, random), 5, random);
        if (first.leaf_count() < 4) continue;
        if (trial % 2 == 0) {
            const Index inner = second.node_count() - second.leaf_count();
            second = reroot(second, second.leaf_count() + random.below(inner));
        }
        ASSERT_TRUE(equals_brute_force(first, second, false));
        ASSERT_TRUE(equals_brute_force(first, second, true));
    }
}

TEST(Scan, NeedsNoShortcutOnLargeTreesWithCommonSubtrees) {
    Random random(11);
    for (const auto& [tips, most] : {std::pair{3000U, 12U}, {300U, 100U}, {20U, 15'000U}}) {
        for (const double contraction : {0.0, 0.6}) {
            const Tree crown = random_tree(tips, contraction, random);
            const auto [first, second] =
                with_common_subtrees(crown, random_tree(tips, contraction, random), most, random);
            const TopologyCounts quartets = scanned(first, second);
            const TopologyCounts triplets = triplets_by_scan(first, second);
            ASSERT_TRUE(scans_to(first, second, false, quartets));
            ASSERT_TRUE(scans_to(first, second, true, triplets));
        }
    }
}

TEST(Scan, MatchesLeavesByTheirPartners) {
    Random random(12);
    for (int trial = 0; trial < 300; ++trial) {
        const Tree crown = mixed_tree(4 + random.below(8), random);
        const auto [first, second] =
            with_common_subtrees(crown, mixed_tree(crown.leaf_count(), random), 4, random);
        std::vector<Index> partners(first.leaf_count());
        std::iota(partners.begin(), partners.end(), 0);
        random.shuffle(partners);
        const Tree shuffled = renumber_leaves(first, partners);
        ASSERT_TRUE(
            scans_to(shuffled, second, false, quartets_by_brute_force(first, second), partners));
        ASSERT_TRUE(
            scans_to(shuffled, second, true, triplets_by_brute_force(first, second), partners));
    }
}

TEST(QuartetScan, CountsBeyond64BitsAlikeOnEachVectorTarget) {
    Random random(14);
    const Tree first = random_tree(250'000, 0, random);
    const Tree second = random_tree(250'000, 0, random);
    const TopologyCounts expected = scanned(first, second);
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        EXPECT_EQ(scanned(second, first), expected) << name_of(target);
    }
}

TEST(QuartetScan, CountsSmallSubtreesAlikeOnEachVectorTarget) {
    Random random(13);
    for (int trial = 0; trial < 300; ++trial) {
        const Index leaves = 4 + random.below(trial % 2 == 0 ? 70 : 700);
        const auto make = trial % 3 == 0 ? mixed_binary_tree : mixed_tree;
        const Tree first =
            trial % 10 == 1 ? grouped(leaves, leaves / 2, random) : make(leaves, random);
        const Tree second = make(leaves, random);
        const TopologyCounts expected = quartets_by_scan(
            first, second, cycles_by_wedges, ScanQuestions::wide_only, {}, ScanShortcuts::none());
        for (const VectorTarget target : vector_targets()) {
            const ForcedVectorTarget forced(target);
            ASSERT_EQ(scanned(first, second), expected) << text_of(first) << ' ' << text_of(second);
        }
    }
}

TEST(Scan, GivesZeroCountsForTooFewLeaves) {
    const Options scan = {.method = "scan"};
    for (const Tree& tree : {Tree(), tree_of("(0,1)"), tree_of("(0,1,2)")}) {
        EXPECT_EQ(count_quartets(tree, tree, scan), TopologyCounts());
        EXPECT_EQ(shared_resolved_quartets(tree, tree), 0);
    }
    EXPECT_EQ(count_triplets(tree_of("(0,1)"), tree_of("(0,1)"), scan), TopologyCounts());
}

TEST(Scan, DoesNotDependOnThreads) {
    Random random(7);
    for (const double contraction : {0.0, 0.5, 0.9}) {
        const Tree first = random_tree(30'000, contraction, random);
        const Tree second = random_tree(30'000, contraction, random);
        set_thread_count(1);
        const TopologyCounts quartets = scanned(first, second);
        const TopologyCounts triplets = triplets_by_scan(first, second);
        set_thread_count(5);
        EXPECT_EQ(scanned(first, second), quartets);
        EXPECT_EQ(triplets_by_scan(first, second), triplets);
        set_thread_count(0);
    }
}

TEST(TripletScan, EqualsBruteForceOnAllSmallTrees) {
    for (const Index leaves : {3, 4, 5}) {
        const auto trees = every_rooted_tree(leaves);
        for (const Tree& first : trees) {
            for (const Tree& second : trees) {
                ASSERT_TRUE(equals_brute_force(first, second, true));
            }
        }
    }
}

TEST(TripletScan, EqualsBruteForceOnRandomTreesOfMixedDegree) {
    Random random(8);
    for (int trial = 0; trial < 3000; ++trial) {
        const Index leaves = 3 + random.below(60);
        const Tree first = mixed_tree(leaves, random);
        const Tree second = mixed_tree(leaves, random);
        ASSERT_TRUE(equals_brute_force(first, second, true));
    }
}

TEST(TripletScan, CountsTheQuartetsWithALeafAtTheRoot) {
    Random random(9);
    for (int trial = 0; trial < 30; ++trial) {
        const Tree first = mixed_tree(5000, random);
        const Tree second = mixed_tree(5000, random);
        const TopologyCounts with = scanned(add_root_leaf(first), add_root_leaf(second));
        const TopologyCounts without = scanned(first, second);
        const TopologyCounts triplets = triplets_by_scan(first, second);
        ASSERT_EQ(triplets.same, with.same - without.same);
        ASSERT_EQ(triplets.different, with.different - without.different);
        ASSERT_EQ(triplets.unresolved, with.unresolved - without.unresolved);
    }
}

}  // namespace
}  // namespace quadrille::test
