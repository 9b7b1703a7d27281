#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/model/tree_edit.hpp"
#include "core/system/vector_targets.hpp"
#include "methods/batch/inputs.hpp"
#include "methods/batch/patch_engine.hpp"
#include "quadrille/compare.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"
#include "quadrille/threads.hpp"
#include "tests/support/instances.hpp"

namespace quadrille {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

Forest forest_of(std::string_view text, LabelRule rule = {}) {
    return parse_trees(text, {.labels = rule}).forest;
}

/// Trees on at least `least` of the labels 0 … taxa − 1, which enter the table in a random order.
Forest random_forest(std::size_t count, Index least, Index taxa, bool binary, Random& random) {
    std::vector<Index> names(taxa);
    std::iota(names.begin(), names.end(), 0);
    Forest forest;
    while (forest.trees.size() < count) {
        const Index leaves = least + random.below(taxa - least + 1);
        LabelledTree& tree = forest.trees.emplace_back();
        tree.tree = (binary ? test::mixed_binary_tree : test::mixed_tree)(leaves, random);
        random.shuffle(names);
        for (Index leaf = 0; leaf < leaves; ++leaf) {
            tree.labels.push_back(forest.labels.add(std::to_string(names[leaf])));
        }
    }
    return forest;
}

/// Matches labels as text, and counts without the batch engines.
Comparison compared_plainly(const Forest& a, std::size_t i, const Forest& b, std::size_t j,
                            bool rooted) {
    const LabelledTree& first = a.trees[i];
    const LabelledTree& second = b.trees[j];
    std::vector<Index> in_first(first.labels.size(), no_index);
    std::vector<Index> in_second(second.labels.size(), no_index);
    Index shared = 0;
    for (std::size_t x = 0; x < in_first.size(); ++x) {
        for (std::size_t y = 0; y < in_second.size(); ++y) {
            if (a.labels[first.labels[x]] != b.labels[second.labels[y]]) continue;
            in_first[x] = in_second[y] = shared++;
        }
    }
    if (shared == 0) return {i, j};
    return {i, j, shared,
            (rooted ? count_triplets : count_quartets)(renumber_leaves(first.tree, in_first),
                                                       renumber_leaves(second.tree, in_second),
                                                       {.method = shared < 30 ? "brute" : "scan"})};
}

void expect_every_pairing(const Forest& a, const Forest& b, bool rooted,
                          const std::vector<std::string>& methods) {
    std::vector<Comparison> within;
    std::vector<Comparison> across;
    std::vector<Comparison> paired;
    for (std::size_t i = 0; i < a.trees.size(); ++i) {
        for (std::size_t j = 0; j < b.trees.size(); ++j) {
            across.push_back(compared_plainly(a, i, b, j, rooted));
            if (i == j) paired.push_back(across.back());
            if (i < j) within.push_back(compared_plainly(a, i, a, j, rooted));
        }
    }
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        for (const std::string& method : methods) {
            SCOPED_TRACE(method + " on " + std::string(name_of(target)));
            CompareOptions options = {.rooted = rooted, .counting = {.method = method}};
            EXPECT_TRUE(Batch(a, options).run() == within);
            EXPECT_TRUE(Batch(a, b, options).run() == across);
            options.paired = true;
            EXPECT_TRUE(Batch(a, b, options).run() == paired);
        }
    }
}

TEST(Batch, EveryEngineTakesPolytomiesAndMissingLeaves) {
    Random random(1);
    for (const bool rooted : {false, true}) {
        for (const bool binary : {false, true}) {
            for (const Index least : {2, 15, 22}) {
                expect_every_pairing(random_forest(9, least, 22, binary, random),
                                     random_forest(9, least, 22, binary, random), rooted,
                                     {"auto", "scan", "gram", "bitset"});
            }
        }
        expect_every_pairing(random_forest(3, 200, 400, false, random),
                             random_forest(3, 40, 400, false, random), rooted, {"auto", "gram"});
    }
}

TEST(Batch, AnyRangeOnAnyThreadsGivesTheSamePairs) {
    Random random(2);
    const Forest forest = random_forest(110, 5, 9, false, random);
    const std::vector<Comparison> all = Batch(forest, {.counting = {.method = "brute"}}).run();
    ASSERT_EQ(all.size(), 110 * 109 / 2);
    for (const char* method : {"scan", "gram", "bitset"}) {
        const Batch batch(forest, {.counting = {.method = method}});
        std::vector<Comparison> joined;
        for (const std::uint64_t end : {0, 1, 109, 110, 333, 5'990, 5'995}) {
            set_thread_count(1 + end % 3);
            batch.run(joined.size(), end, [&](std::span<const Comparison> block) {
                joined.insert(joined.end(), block.begin(), block.end());
            });
        }
        EXPECT_TRUE(joined == all) << method;
        EXPECT_THROW(batch.run(0, batch.size() + 1, {}), std::out_of_range);
    }
    set_thread_count(0);
}

TEST(Batch, BlocksMayEndInTheMiddleOfARow) {
    Random random(3);
    const Forest forest = random_forest(200, 4, 6, false, random);
    set_thread_count(1);
    const std::vector<Comparison> all = Batch(forest, {.counting = {.method = "brute"}}).run();
    ASSERT_GT(all.size(), block_pairs_a_thread);
    for (const char* method : {"gram", "bitset"}) {
        EXPECT_TRUE(Batch(forest, {.counting = {.method = method}}).run() == all) << method;
    }
    set_thread_count(0);
}

/// Binary trees on all taxa, most of which are the one before with two labels swapped.
Forest similar_forest(std::size_t count, Index taxa, Random& random) {
    Forest forest = random_forest(count, taxa, taxa, true, random);
    for (std::size_t i = 1; i < count; ++i) {
        if (i % 9 == 0) continue;
        LabelledTree& tree = forest.trees[i] = forest.trees[i - 1];
        std::swap(tree.labels[random.below(taxa)], tree.labels[random.below(taxa)]);
        if (i % 4 == 0) tree.tree = root_above(tree.tree, random.below(taxa));
    }
    return forest;
}

TEST(Batch, DistinctNodesGiveTheCountsOfEachPair) {
    Random random(4);
    for (const Index taxa : {4, 5, 16, 17, 65, 128}) {
        const bool rooted = taxa == 5 || taxa == 65;
        Forest a = similar_forest(26, taxa, random);
        if (!rooted) a.trees[3].tree = unroot(a.trees[3].tree);
        const Forest b = similar_forest(3, taxa, random);
        for (const Forest* second : {&std::as_const(a), &b}) {
            const BatchInputs inputs(a, *second, second == &a ? Pairing::within : Pairing::across,
                                     {.rooted = rooted, .counting = {.method = "scan"}});
            const auto results = [&](const BatchEngine& engine, std::uint64_t begin) {
                std::vector<Comparison> all;
                engine.run(begin, inputs.pairs.size(), progress_of_pairs(0),
                           [&](auto block) { all.insert(all.end(), block.begin(), block.end()); });
                return all;
            };
            const auto expected = results(*pairwise_engine(inputs.pairs, inputs.options), taxa % 3);
            const auto engine = distinct_engine(inputs.pairs, inputs.options, 1e30);
            ASSERT_NE(engine, nullptr);
            for (const VectorTarget target : vector_targets()) {
                const ForcedVectorTarget forced(target);
                EXPECT_TRUE(results(*engine, taxa % 3) == expected) << taxa << name_of(target);
            }
        }
    }
}

/// Adds up the totals of ranges that start and end within rows. One is empty, and one is one pair.
BatchTotals add_up_in_parts(const BatchInputs& inputs, const WholeWeights& weights) {
    const std::uint64_t size = inputs.pairs.size();
    BatchTotals totals = {std::vector<TopologyCounts>(inputs.pairs.firsts.size())};
    std::uint64_t begin = 0;
    for (const std::uint64_t end : {size / 40, size / 7, size / 7, size / 7 + 1, size - 3, size}) {
        const BatchTotals part =
            add_up_pairs(inputs.pairs, inputs.options, weights, {std::exchange(begin, end), end});
        totals.empty_pairs += part.empty_pairs;
        for (std::size_t tree = 0;
             const auto& [same, different, only1, only2, unresolved] : part.counts) {
            TopologyCounts& sums = totals.counts[tree++];
            sums = {sums.same + same, sums.different + different, sums.only1 + only1,
                    sums.only2 + only2, sums.unresolved + unresolved};
        }
    }
    return totals;
}

void expect_totals(const Forest& a, const Forest& b, Pairing pairing, const WholeWeights& weights) {
    CompareOptions options = {.paired = pairing == Pairing::in_step};
    BatchTotals expected = {std::vector<TopologyCounts>(a.trees.size())};
    const auto add = [&](std::size_t tree, std::size_t other, const TopologyCounts& counts) {
        const auto [same, different, only1, only2, unresolved] = expected.counts[tree];
        const Integer weight = weights[other];
        expected.counts[tree] = {same + weight * counts.same, different + weight * counts.different,
                                 only1 + weight * counts.only1, only2 + weight * counts.only2,
                                 unresolved + weight * counts.unresolved};
    };
    std::vector<std::int64_t> expected_distances;
    for (Comparison& pair : (&a == &b ? Batch(a, options) : Batch(a, b, options)).run()) {
        expected_distances.push_back(
            pair.leaves < 4 ? -1 : std::stoll(pair.counts.distance().to_string()));
        expected.empty_pairs += pair.leaves < 4 ? 1 : 0;
        add(pair.first, pair.second, pair.counts);
        std::swap(pair.counts.only1, pair.counts.only2);
        if (&a == &b) add(pair.second, pair.first, pair.counts);
    }
    for (const char* method : {"auto", "scan", "gram", "bitset"}) {
        options.counting.method = method;
        const BatchInputs inputs(a, b, pairing, options);
        const BatchTotals totals = add_up_in_parts(inputs, weights);
        EXPECT_EQ(totals.counts, expected.counts) << method;
        EXPECT_EQ(totals.empty_pairs, expected.empty_pairs) << method;
        std::vector<std::int64_t> distances(inputs.pairs.size());
        find_distances(inputs.pairs, inputs.options, distances);
        EXPECT_EQ(distances, expected_distances) << method;
    }
}

TEST(Batch, TotalsAndDistancesAreThoseOfThePairs) {
    Random random(5);
    std::vector<Ratio> weights;
    weights.reserve(53);
    for (int i = 0; i < 53; ++i) weights.emplace_back(i % 5, 1 + i % 3);
    for (const bool similar : {false, true}) {
        const auto make = [&] {
            return similar ? similar_forest(53, 9, random) : random_forest(53, 3, 9, false, random);
        };
        const Forest a = make();
        const Forest b = make();
        for (const WholeWeights& whole : {WholeWeights(), WholeWeights(weights)}) {
            expect_totals(a, a, Pairing::within, whole);
            expect_totals(a, b, Pairing::across, whole);
            expect_totals(a, b, Pairing::in_step, whole);
        }
    }
}

TEST(Batch, WarnsOnlyIfAComparedPairLosesLeaves) {
    const Forest a = forest_of("((a,b),(c,d)); ((w,x),(y,z));");
    const Forest b = forest_of("((a,c),(b,d)); ((x,w),(y,z));");
    EXPECT_THAT(Batch(a, b, {.paired = true, .same_leaves = true}).warnings(), IsEmpty());
    EXPECT_THAT(Batch(a, b).warnings(), ElementsAre(HasSubstr("8 leaves are not in every tree")));
    EXPECT_THAT([&] { Batch(a, b, {.same_leaves = true}); },
                ThrowsMessage<Error>(HasSubstr("tree 1 of text and tree 2 of text")));
}

TEST(Batch, NamesLabelsThatNearlyMatch) {
    const Forest a = forest_of("((a_a,b),(c,d),e);", {.exact = true});
    EXPECT_THAT(Batch(a, forest_of("(('a a',b),(c,d),e);", {.exact = true})).warnings(),
                ElementsAre(HasSubstr("would match without --exact-labels")));
    EXPECT_THAT([&] { Batch(a, forest_of("((A_A,B),(C,D),e);")); },
                ThrowsMessage<Error>(HasSubstr("differ only in case")));
}

TEST(Batch, GivesAPairsTreesOnTheirSharedLeaves) {
    const Forest forest = forest_of("(((a,x),b),(c,d)); ((d,(y,a)),(b,c));");
    const auto [first, second] = Batch(forest).shared_trees({.first = 0, .second = 1});
    EXPECT_EQ(test::text_of(first), "((0,1),(2,3))");
    EXPECT_EQ(test::text_of(second), "((0,3),(1,2))");
}

TEST(Measures, FollowTheirDefinitions) {
    const TopologyCounts counts = {11, 7, 5, 3, 2};
    const std::vector<Ratio> expected = {{7, 28},  {17, 28}, {7, 18},  {7, 20}, {22, 44},
                                         {22, 33}, {15, 28}, {22, 56}, {43, 84}};
    std::vector<Ratio> found;
    for (const std::string_view name : list_measures()) {
        found.push_back(measure(name, counts).value_or(Ratio(-1)));
        EXPECT_EQ(measure(name, {}), std::nullopt);
    }
    EXPECT_EQ(found, expected);
    EXPECT_EQ(parametric_distance(counts, {2, 3}), Ratio(37, 3));
    EXPECT_THROW(parametric_distance(counts, {3, 2}), UsageError);
    EXPECT_THROW(measure("nothing", counts), UsageError);
}

}  // namespace
}  // namespace quadrille
