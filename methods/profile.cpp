#include "methods/profile.hpp"

#include <algorithm>
#include <array>

#include "algorithms/trees/published/bansal/consensus/pull_out.hpp"
#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "methods/batch/shared_leaves.hpp"
#include "methods/batch/totals.hpp"
#include "methods/dispatch.hpp"
#include "methods/measures.hpp"

namespace quadrille {

std::optional<BestInput> Profile::best_input() const {
    if (trees.size() == 1) return BestInput();
    const BatchPairs pairs = {Pairing::within, trees, trees, taxon_count};
    const BatchTotals totals = add_up_pairs(pairs, {.rooted = rooted}, weights, {0, pairs.size()});
    if (totals.empty_pairs == pairs.size()) return std::nullopt;
    // All inputs together have a fixed number of sets, so the least cost is the greatest gain.
    std::vector<Integer> gains;
    for (std::size_t i = 0; i < trees.size(); ++i) {
        const Integer own = leaf_sets(Integer(trees[i].taxa.size()), rooted) * weights[i];
        const TopologyCounts& counts = totals.counts[i];
        gains.push_back((own + counts.total()) * p.denominator() -
                        parametric_fraction(counts, p).numerator);
    }
    const auto best = static_cast<std::size_t>(std::ranges::max_element(gains) - gains.begin());
    return BestInput{best, Ratio(parametric_fraction(totals.counts[best], p).numerator,
                                 p.denominator() * weights.denominator())};
}

Ratio Profile::total_distance(const TaxonTree& tree) const {
    std::vector<Integer> distances(trees.size());
    Progress progress("distances", trees.size());
    parallel_for(trees.size(), [&](std::size_t i, unsigned) {
        const SharedLeaves shared(std::array{tree, trees[i]}, taxon_count);
        distances[i] =
            parametric_fraction(count_topologies(shared[0], shared[1], rooted), p).numerator;
        progress.advance();
    });
    Integer total;
    for (std::size_t i = 0; i < trees.size(); ++i) total += distances[i] * weights[i];
    return {total, p.denominator() * weights.denominator()};
}

Tree Profile::refine(const TaxonTree& start) const {
    std::vector<Index> leaf_of(taxon_count, no_index);
    for (Index leaf = 0; leaf < start.taxa.size(); ++leaf) leaf_of[start.taxa[leaf]] = leaf;
    std::vector<TaxonTree> voters = trees;
    std::vector<std::vector<Index>> leaves(trees.size());
    std::vector<Tree> restricted(trees.size());
    for (std::size_t i = 0; i < trees.size(); ++i) {
        std::vector<Index> numbers;
        for (const Index taxon : trees[i].taxa) {
            const bool kept = leaf_of[taxon] != no_index;
            numbers.push_back(kept ? static_cast<Index>(leaves[i].size()) : no_index);
            if (kept) leaves[i].push_back(leaf_of[taxon]);
        }
        voters[i].taxa = leaves[i];
        if (leaves[i].size() == numbers.size()) continue;
        restricted[i] = renumber_leaves(*trees[i].tree, numbers);
        voters[i].tree = &restricted[i];
    }
    return published::pull_out(*start.tree, voters, rooted, published::towards_voters(p), {},
                               weights.numerators());
}

}  // namespace quadrille
