#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "algorithms/trees/bitset/bitset.hpp"
#include "algorithms/trees/brute/quartets.hpp"
#include "algorithms/trees/brute/triplets.hpp"
#include "algorithms/trees/gram/gram.hpp"
#include "core/model/tree_edit.hpp"
#include "core/system/vector_targets.hpp"
#include "quadrille/methods.hpp"
#include "tests/support/instances.hpp"

namespace quadrille {
namespace {

using namespace bitset;
using namespace gram;

using namespace test;

enum Engines { gram_alone, both_engines };

void expect_on_every_target(const Tree& first, const Tree& second, bool rooted,
                            const TopologyCounts& expected, Engines engines) {
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        ASSERT_EQ(count_by_gram(first, second, rooted), expected)
            << name_of(target) << ' ' << text_of(first) << ' ' << text_of(second);
        if (engines == gram_alone) continue;
        ASSERT_EQ(count_by_bitset(first, second, rooted), expected)
            << name_of(target) << ' ' << text_of(first) << ' ' << text_of(second);
    }
}

void expect_brute_force(const Tree& first, const Tree& second, bool rooted) {
    const auto brute_force = rooted ? triplets_by_brute_force : quartets_by_brute_force;
    expect_on_every_target(first, second, rooted, brute_force(first, second), both_engines);
}

void expect_scan(const Tree& first, const Tree& second, bool rooted, Engines engines) {
    const auto count = rooted ? count_triplets : count_quartets;
    expect_on_every_target(first, second, rooted, count(first, second, {.method = "scan"}),
                           engines);
}

/// Leaf i joins the spine at step i.
Tree caterpillar(Index leaves) {
    std::vector<Index> parents(2 * leaves - 1, no_index);
    for (Index leaf = 0; leaf < leaves; ++leaf) parents[leaf] = leaves + std::max(leaf, 1U) - 1;
    std::iota(parents.begin() + leaves, parents.end() - 1, leaves + 1);
    return {leaves, parents};
}

TEST(SmallTreeEngines, EqualBruteForceOnAllSmallTrees) {
    const std::vector<Tree> trees = every_rooted_tree(5);
    for (std::size_t i = 0; i < trees.size(); ++i) {
        for (std::size_t j = i % 7; j < trees.size(); j += 7) {
            expect_brute_force(trees[i], trees[j], false);
            expect_brute_force(trees[i], trees[j], true);
        }
    }
    for (const bool rooted : {false, true}) {
        const std::vector<Tree> all = rooted ? every_rooted_tree(4) : every_unrooted_tree(5);
        for (const Tree& first : all) {
            for (const Tree& second : all) expect_brute_force(first, second, rooted);
        }
    }
}

TEST(SmallTreeEngines, EqualBruteForceOnRandomTrees) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Index leaves = 4 + random.below(40U);
        expect_brute_force(mixed_tree(leaves, random), mixed_tree(leaves, random), trial % 2 == 0);
    }
}

TEST(SmallTreeEngines, BitsetTakesTheDeepestTreeThatBytesCanHold) {
    Random random(2);
    const Index leaves = TopologyVectors::max_taxa;
    expect_scan(caterpillar(leaves), mixed_tree(leaves, random), true, both_engines);
    expect_scan(caterpillar(130), mixed_tree(130, random), false, both_engines);
}

TEST(SmallTreeEngines, GramCrossesFromNarrowLanesToWideOnes) {
    Random random(3);
    for (const Index leaves : {33, 34, 181, 182, 257, 362, 363, 500, 1'030}) {
        for (const bool rooted : {false, true}) {
            const Tree first = mixed_tree(leaves, random);
            expect_scan(first, mixed_tree(leaves, random), rooted, gram_alone);
            expect_scan(first, first, rooted, gram_alone);
            expect_scan(caterpillar(leaves), caterpillar(leaves), rooted, gram_alone);
        }
    }
}

TEST(SmallTreeEngines, GramCancelsTheTermsOfNestedPolytomies) {
    // Each of many nested polytomies adds nearly 2^30 to two sums, of which only the difference
    // counts.
    Random random(11);
    const auto nested = [&](Index leaves) {
        std::vector<Index> order(leaves);
        std::iota(order.begin(), order.end(), 0);
        random.shuffle(order);
        std::vector<Index> parents(leaves + 1, no_index);
        for (const Index leaf : order) {
            if (random.below(2) == 0) {
                parents.back() = static_cast<Index>(parents.size());
                parents.push_back(no_index);
            }
            parents[leaf] = static_cast<Index>(parents.size() - 1);
        }
        return Tree(leaves, parents);
    };
    for (Index leaves = 240; leaves <= 360; leaves += 3) {
        const Tree deep = nested(leaves);
        expect_scan(random_tree(leaves, 0.5, random), deep, false, gram_alone);
        expect_scan(deep, nested(leaves), false, gram_alone);
    }
}

TEST(SmallTreeEngines, GramTakesSimilarTreesThatLackLeaves) {
    Random random(5);
    for (int trial = 0; trial < 60; ++trial) {
        const bool rooted = trial % 3 == 0;
        const Index taxa = 60 + random.below(400U);
        const Tree source =
            trial % 2 == 0 ? mixed_tree(taxa, random) : random_tree(taxa, 0, random);
        // Each tree has its own contracted edges, swapped leaves and missing taxa.
        std::array<std::vector<Index>, 2> kept;
        std::array<Tree, 2> whole;
        std::array<GramTree, 2> layouts;
        for (const int side : {0, 1}) {
            std::vector<bool> contract(source.node_count());
            for (auto&& edge : contract) edge = trial % 4 == 1 && random.below(3U) == 0;
            std::vector<Index> numbers(taxa);
            std::iota(numbers.begin(), numbers.end(), 0);
            for (int swap = 0; swap < 5; ++swap) {
                std::swap(numbers[random.below(taxa)], numbers[random.below(taxa)]);
            }
            whole[side] = renumber_leaves(contract_edges(source, contract), numbers);
            for (Index taxon = 0; taxon < taxa; ++taxon) {
                const bool keep = random.below(2U + trial % 10) != 0;
                numbers[taxon] = keep ? static_cast<Index>(kept[side].size()) : no_index;
                if (keep) kept[side].push_back(taxon);
            }
            layouts[side] = GramTree(renumber_leaves(whole[side], numbers), kept[side], rooted);
        }
        std::vector<Index> numbers(taxa, no_index);
        Index shared = 0;
        for (const Index taxon : kept[0]) {
            if (std::ranges::binary_search(kept[1], taxon)) numbers[taxon] = shared++;
        }
        const TopologyCounts expected = (rooted ? count_triplets : count_quartets)(
            renumber_leaves(whole[0], numbers), renumber_leaves(whole[1], numbers),
            {.method = "scan"});
        for (const VectorTarget target : vector_targets()) {
            const ForcedVectorTarget forced(target);
            EXPECT_EQ(Gram(taxa, rooted).compare(layouts[0], layouts[1]).classes(), expected)
                << trial;
        }
    }
}

TEST(SmallTreeEngines, GramIsExactAtItsLimits) {
    Random random(4);
    const Index with_polytomies = max_unresolved_leaves(false);
    const Tree open = random_tree(with_polytomies, 0.7, random);
    expect_scan(open, open, false, gram_alone);
    expect_scan(open, random_tree(with_polytomies, 0.7, random), false, gram_alone);

    const Tree large = random_tree(GramTree::max_leaves, 0, random);
    const Tree other = random_tree(GramTree::max_leaves, 0.3, random);
    EXPECT_EQ(count_by_gram(large, other, false), count_quartets(large, other, {.method = "scan"}));
    EXPECT_EQ(count_by_gram(other, other, true), count_triplets(other, other, {.method = "scan"}));
}

}  // namespace
}  // namespace quadrille
