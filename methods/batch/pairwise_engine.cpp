// The batch engine for any method: runs it on each pair separately, with no preparation.
#include <algorithm>
#include <array>

#include "core/system/parallel.hpp"
#include "methods/batch/engine.hpp"
#include "methods/batch/shared_leaves.hpp"
#include "methods/dispatch.hpp"

namespace quadrille {
namespace {

class PairwiseEngine : public BatchEngine {
public:
    PairwiseEngine(const BatchPairs& pairs, const CompareOptions& options)
        : BatchEngine(pairs, options) {
        for (const TaxonTree& tree : pairs.firsts) {
            most_leaves_ = std::max(most_leaves_, tree.taxa.size());
        }
    }

    void run(std::uint64_t begin, std::uint64_t end, const Advance& advance,
             const Batch::Receiver& receive) const override {
        std::vector<Comparison> room(std::min<std::uint64_t>(block_size(), end - begin));
        for (; begin < end; begin += room.size()) {
            const std::span block(room.data(), std::min<std::uint64_t>(room.size(), end - begin));
            pairs_.name_pairs(begin, block);
            compare(block, advance);
            receive(block);
        }
    }

private:
    /// Enough pairs to share among threads, and few enough to keep results flowing.
    std::size_t block_size() const {
        const std::size_t each = 4 * std::size_t{row_for(options_).reach} / most_leaves_;
        return thread_count() * std::clamp<std::size_t>(each, 8, 4096);
    }

    void compare(std::span<Comparison> block, const Advance& advance) const {
        const auto compare_one = [&](std::size_t i, unsigned) {
            compare_by_row(pairs_, options_, block[i]);
            advance(1);
        };
        // Huge pairs run one at a time, so that memory does not grow with the number of threads.
        constexpr std::size_t huge = 200'000;
        if (most_leaves_ < huge) return parallel_for(block.size(), compare_one);
        for (std::size_t i = 0; i < block.size(); ++i) compare_one(i, 0);
    }

    std::size_t most_leaves_ = 1;
};

}  // namespace

void compare_by_row(const BatchPairs& pairs, const CompareOptions& options, Comparison& pair) {
    const std::array trees = {pairs.firsts[pair.first], pairs.seconds[pair.second]};
    const Plan plan = {options.counting, options.counting.oracles};
    if (taxa_are_first_leaves(trees)) {
        pair.leaves = trees[0].tree->leaf_count();
        pair.counts =
            run_method(row_for(options), *trees[0].tree, *trees[1].tree, plan, trees[1].taxa);
        return;
    }
    const SharedLeaves shared(trees, pairs.taxon_count);
    pair.leaves = shared.leaf_count();
    pair.counts = run_method(row_for(options), shared[0], shared[1], plan);
}

std::unique_ptr<BatchEngine> pairwise_engine(const BatchPairs& pairs,
                                             const CompareOptions& options) {
    return std::make_unique<PairwiseEngine>(pairs, options);
}

}  // namespace quadrille
