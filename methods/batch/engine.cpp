#include "methods/batch/engine.hpp"

#include "core/system/progress.hpp"
#include "methods/batch/checks.hpp"
#include "methods/dispatch.hpp"

// What all engines share: how one is chosen, and how totals are kept.
namespace quadrille {

void BatchEngine::add_up(const WholeWeights& weights, PairRange range, const Advance& advance,
                         BatchTotals& totals) const {
    const auto add = [&](const Comparison& pair, std::size_t tree, std::size_t other) {
        TopologyCounts counts = pair.counts;
        if (tree != pair.first) std::swap(counts.only1, counts.only2);
        TopologyCounts& sum = totals.counts[tree];
        sum.same += counts.same * weights[other];
        sum.different += counts.different * weights[other];
        sum.only1 += counts.only1 * weights[other];
        sum.only2 += counts.only2 * weights[other];
        sum.unresolved += counts.unresolved * weights[other];
    };
    run(range.begin, range.end, advance, [&](std::span<const Comparison> block) {
        totals.empty_pairs += count_empty_pairs(block, options_.rooted);
        for (const Comparison& pair : block) {
            add(pair, pair.first, pair.second);
            if (pairs_.pairing == Pairing::within) add(pair, pair.second, pair.first);
        }
    });
}

void BatchEngine::write_distances(const Advance& advance, std::span<std::int64_t> distances) const {
    auto next = distances.begin();
    run(0, pairs_.size(), advance, [&](std::span<const Comparison> block) {
        for (const Comparison& pair : block) {
            const auto distance =
                static_cast<std::int64_t>(pair.counts.distance().to_int128().value_or(0));
            *next++ = pair.leaves < least_leaves(options_.rooted) ? -1 : distance;
        }
    });
}

const TreeMethod& row_for(const CompareOptions& options) {
    return find_tree_method(tree_problem(options.rooted), options.counting.method);
}

std::unique_ptr<BatchEngine> engine_for(const BatchPairs& pairs, const CompareOptions& options) {
    const auto* batched = kind_of<Batched>(row_for(options));
    return batched != nullptr && pairs.size() > 1 ? batched->engine(pairs, options)
                                                  : pairwise_engine(pairs, options);
}

BatchEngine::Advance progress_of_pairs(std::uint64_t pairs) {
    // A single pair leaves the progress bar to its method.
    if (pairs < 2) return [](std::size_t) {};
    return [progress = std::make_shared<Progress>("pairs of trees", pairs)](std::size_t done) {
        progress->advance(done);
    };
}

BatchTotals add_up_pairs(const BatchPairs& pairs, const CompareOptions& options,
                         const WholeWeights& weights, PairRange range) {
    BatchTotals totals = {std::vector<TopologyCounts>(pairs.firsts.size())};
    if (range.begin == range.end) return totals;
    const BatchEngine::Advance advance = progress_of_pairs(range.end - range.begin);
    engine_for(pairs, options)->add_up(weights, range, advance, totals);
    return totals;
}

void find_distances(const BatchPairs& pairs, const CompareOptions& options,
                    std::span<std::int64_t> distances) {
    const BatchEngine::Advance advance = progress_of_pairs(pairs.size());
    engine_for(pairs, options)->write_distances(advance, distances);
}

}  // namespace quadrille
