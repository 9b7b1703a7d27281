#include "methods/local/counters.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>
#include <stdexcept>

#include "core/system/buffer.hpp"
#include "core/system/memory.hpp"
#include "quadrille/differences.hpp"
#include "quadrille/error.hpp"
#include "quadrille/leaves.hpp"

namespace quadrille {
namespace {

/// Lists the branches, after checking that there is room to count them.
std::vector<InnerBranch> branches_that_fit(const Tree& tree) {
    constexpr double bytes_per_leaf = 450;
    if (const auto shortfall = memory_shortfall(bytes_per_leaf * tree.leaf_count())) {
        throw Refusal(
            fmt::format("counting each branch of {} leaves {}", tree.leaf_count(), *shortfall));
    }
    return list_branches(tree);
}

}  // namespace

std::vector<BranchCounts> count_quartets_per_branch(const Tree& first, const Tree& second) {
    if (first.leaf_count() != second.leaf_count()) {
        throw std::invalid_argument("the trees differ in their number of leaves");
    }
    const std::vector<InnerBranch> branches = branches_that_fit(first);
    std::vector<Index> partners(first.leaf_count());
    std::iota(partners.begin(), partners.end(), 0);
    std::vector<BranchCounts> counts = large_vector<BranchCounts>(branches.size());
    if (!branches.empty()) scan::BranchScan(first, branches).count(second, partners, counts);
    return counts;
}

LeafTable LeafCounter::against(std::size_t second) const {
    const std::array trees = {inputs_.pairs.firsts[first_], inputs_.pairs.seconds[second]};
    const SharedLeaves shared(trees, inputs_.pairs.taxon_count);
    LeafTable table = {{.first = first_, .second = second}};
    table.counts = inputs_.options.rooted ? count_triplets_per_leaf(shared[0], shared[1])
                                          : count_quartets_per_leaf(shared[0], shared[1]);
    // Shared leaves keep their order.
    table.leaves.reserve(shared.leaf_count());
    const std::span<const Index> taxa = shared.taxa();
    for (Index leaf = 0; table.leaves.size() < shared.leaf_count(); ++leaf) {
        if (trees[0].taxa[leaf] == taxa[table.leaves.size()]) table.leaves.push_back(leaf);
    }
    return table;
}

BranchCounter::BranchCounter(const BatchInputs& inputs, std::size_t first)
    : inputs_(inputs),
      first_(first),
      leaf_of_(inputs.pairs.taxon_count, no_index),
      branches_(branches_that_fit(*inputs.pairs.firsts[first].tree)) {
    if (!branches_.empty()) scan_.emplace(*inputs.pairs.firsts[first].tree, branches_);
    const std::span<const Index> taxa = inputs.pairs.firsts[first].taxa;
    for (Index leaf = 0; leaf < taxa.size(); ++leaf) leaf_of_[taxa[leaf]] = leaf;
}

BranchTable BranchCounter::against(std::size_t second) {
    const TaxonTree& tree = inputs_.pairs.seconds[second];
    std::vector<Index> partners(tree.taxa.begin(), tree.taxa.end());
    for (Index& taxon : partners) taxon = leaf_of_[taxon];
    BranchTable table = {{.first = first_, .second = second},
                         branches_,
                         large_vector<BranchCounts>(branches_.size())};
    if (scan_) scan_->count(*tree.tree, partners, table.counts);
    return table;
}

}  // namespace quadrille
