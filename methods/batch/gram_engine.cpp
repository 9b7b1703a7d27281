// The batch engine of `gram`: prepares each tree once, then compares the pairs in parallel.
#include <algorithm>
#include <cmath>

#include "algorithms/trees/gram/gram.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "methods/auto/tree_costs.hpp"
#include "methods/batch/patch_engine.hpp"

namespace quadrille {
namespace {

using gram::Gram;
using gram::GramTree;

class GramEngine : public PatchEngine {
public:
    GramEngine(const BatchPairs& pairs, const CompareOptions& options,
               std::vector<TreeShape> shapes, bool only_where_faster)
        : PatchEngine(pairs, options),
          only_where_faster_(only_where_faster),
          shapes_(std::move(shapes)),
          layouts_(shapes_.size()) {
        const std::vector<TaxonTree> trees = pairs.all_trees();
        Progress progress("preparing trees", trees.size());
        parallel_for(trees.size(), [&](std::size_t i, unsigned) {
            if (shapes_[i].leaves <= GramTree::max_leaves) {
                layouts_[i] = GramTree(*trees[i].tree, trees[i].taxa, options.rooted);
            }
            progress.advance();
        });

        // If `gram` takes the worst case of all shapes, the pairs need not be checked one by one.
        TreeShape worst = shapes_[0];
        for (const TreeShape& shape : shapes_) {
            worst.leaves = std::max(worst.leaves, shape.leaves);
            worst.high_nodes = std::max(worst.high_nodes, shape.high_nodes);
            worst.wide_nodes = std::max(worst.wide_nodes, shape.wide_nodes);
            worst.open_branches = std::max(worst.open_branches, shape.open_branches);
            worst.most_children = std::max(worst.most_children, shape.most_children);
        }
        takes_all_ = takes(worst, worst);
        const double cost = std::min(gram_cost(worst, worst, options.rooted),
                                     scan_cost(worst, worst, options.rooted));
        // A task takes a few milliseconds, or less if that would leave threads without one.
        constexpr double task_nanoseconds = 8'000'000;
        const double fair_share = static_cast<double>(pairs.size()) / (32.0 * thread_count());
        const double task_pairs =
            std::clamp(std::min(task_nanoseconds / cost, fair_share), 1.0, 256.0);
        // The columns' trees stay in the L2 cache from row to row.
        patch_rows_ = std::min<std::size_t>(static_cast<std::size_t>(std::sqrt(task_pairs)), 8);
        patch_columns_ = static_cast<std::size_t>(task_pairs) / patch_rows_;
    }

private:
    Counter counter() const override {
        const auto gram = std::make_shared<Gram>(pairs_.taxon_count, options_.rooted);
        return [this, gram](std::span<const Row> patch) {
            for (const Row& row : patch) {
                for (std::size_t second = row.second; PairCounts & counts : row.counts) {
                    counts = compare(*gram, row.first, second++);
                }
            }
        };
    }

    bool takes(const TreeShape& first, const TreeShape& second) const {
        if (only_where_faster_) return prefers_gram(first, second, options_.rooted);
        return !gram_objection(first, second, options_.rooted);
    }

    PairCounts compare(Gram& gram, std::size_t first, std::size_t second) const {
        const std::size_t other = pairs_.seconds_start() + second;
        if (takes_all_ || takes(shapes_[first], shapes_[other])) {
            return gram.compare(layouts_[first], layouts_[other]);
        }
        Comparison pair = {first, second};
        compare_by_row(pairs_, options_, pair);
        const auto small = [](const Integer& count) {
            return static_cast<std::int64_t>(count.to_int128().value_or(0));
        };
        const auto& [same, different, only1, only2, unresolved] = pair.counts;
        return {pair.leaves,  small(same),  small(different),
                small(only1), small(only2), small(unresolved)};
    }

    bool only_where_faster_;
    std::vector<TreeShape> shapes_;
    std::vector<GramTree> layouts_;
    bool takes_all_ = false;
};

}  // namespace

std::unique_ptr<BatchEngine> gram_engine(const BatchPairs& pairs, const CompareOptions& options,
                                         std::vector<TreeShape> shapes, bool only_where_faster) {
    const auto is_huge = [](const TreeShape& tree) { return tree.leaves > most_leaves_for_words; };
    if (std::ranges::count_if(shapes, is_huge) > 1) return pairwise_engine(pairs, options);
    return std::make_unique<GramEngine>(pairs, options, std::move(shapes), only_where_faster);
}

}  // namespace quadrille
