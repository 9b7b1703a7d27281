#include "methods/batch/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/model/problem.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

std::string forest_name(const Forest& forest) {
    return forest.source.empty() ? "the forest" : forest.source;
}

std::string tree_name(const Forest& forest, std::size_t position) {
    if (!forest.source.empty() && forest.trees.size() == 1 && forest.position(0) == 1)
        return forest.source;
    return fmt::format("tree {} of {}", forest.position(position), forest_name(forest));
}

std::string counted_trees(const Forest& forest) {
    return fmt::format("{} has {} tree{}{}", forest_name(forest), forest.trees.size(),
                       forest.trees.size() == 1 ? "" : "s",
                       forest.skipped == 0 ? "" : " after the burn-in");
}

/// Tells whether trees have the same taxa, in time linear in their leaves.
class LeafSet {
public:
    explicit LeafSet(Index taxon_count) : marks_(taxon_count) {}

    void assign(const TaxonTree& tree) {
        ++mark_;
        size_ = tree.taxa.size();
        for (const Index taxon : tree.taxa) marks_[taxon] = mark_;
    }
    Index shared_with(const TaxonTree& tree) const {
        Index shared = 0;
        for (const Index taxon : tree.taxa) shared += marks_[taxon] == mark_ ? 1 : 0;
        return shared;
    }
    bool equals(const TaxonTree& tree) const {
        return tree.taxa.size() == size_ && shared_with(tree) == size_;
    }

private:
    std::vector<Index> marks_;
    Index mark_ = 0;
    std::size_t size_ = 0;
};

/// The first pair whose trees have different leaves. If the first tree matches all its partners,
/// they share one leaf set, so each later tree is checked against one partner only.
std::optional<Comparison> first_uneven_pair(const BatchPairs& pairs) {
    LeafSet leaves(pairs.taxon_count);
    for (std::size_t first = 0; first < pairs.firsts.size(); ++first) {
        leaves.assign(pairs.firsts[first]);
        for (std::size_t second = pairs.row_begin(first); second < pairs.row_end(first); ++second) {
            if (!leaves.equals(pairs.seconds[second])) return Comparison{first, second};
            if (first > 0) break;
        }
    }
    return std::nullopt;
}

}  // namespace

void check_tree_counts(const Forest& first, const Forest& second, Pairing pairing) {
    if (pairing == Pairing::within && first.trees.size() < 2) {
        throw Error(counted_trees(first) + ", and a comparison needs two: give a second file");
    }
    for (const Forest* forest : {&first, &second}) {
        if (forest->trees.empty()) throw Error(counted_trees(*forest));
    }
    if (pairing == Pairing::in_step && first.trees.size() != second.trees.size()) {
        throw Error(fmt::format("paired files need equally many trees, but {} and {}",
                                counted_trees(first), counted_trees(second)));
    }
    if (pairing != Pairing::in_step || (first.positions.empty() && second.positions.empty()))
        return;
    for (std::size_t i = 0; i < first.trees.size(); ++i) {
        if (first.position(i) == second.position(i)) continue;
        throw Error(fmt::format("{} would be paired with {}, since trees are missing",
                                tree_name(first, i), tree_name(second, i)));
    }
}

std::optional<std::string> check_leaves(const Forest& first, const Forest& second, const Taxa& taxa,
                                        const BatchPairs& pairs, const CompareOptions& options) {
    const std::vector<TaxonTree> all_trees = pairs.all_trees();
    const auto anywhere = describe_left_out(taxa, all_trees);
    const auto uneven = anywhere ? first_uneven_pair(pairs) : std::nullopt;
    const Comparison pair = uneven.value_or(Comparison{0, pairs.row_begin(0)});
    const std::array trees = {pairs.firsts[pair.first], pairs.seconds[pair.second]};
    const std::string names =
        fmt::format("{} and {}", tree_name(first, pair.first), tree_name(second, pair.second));

    auto shared = static_cast<Index>(trees[0].taxa.size());
    std::string lost;
    if (uneven) {
        LeafSet leaves(pairs.taxon_count);
        leaves.assign(trees[0]);
        shared = leaves.shared_with(trees[1]);
        lost = (pairs.size() == 1 ? anywhere : describe_left_out(taxa, trees)).value_or("");
    }
    if (uneven && options.same_leaves) {
        throw Error(fmt::format("{} have different leaves: {}", names, lost));
    }
    if (pairs.size() == 1 && shared < least_leaves(options.rooted)) {
        throw Error(fmt::format("{} share {} {}, and a {} needs {}{}{}", names, shared,
                                shared == 1 ? "leaf" : "leaves",
                                name_of(tree_problem(options.rooted)), least_leaves(options.rooted),
                                uneven ? ": " : "", lost));
    }
    if (!uneven) return std::nullopt;
    if (pairs.size() == 1) return fmt::format("comparing the {} shared leaves: {}", shared, lost);
    return "comparing each pair on the leaves that it shares: " + anywhere.value_or("");
}

std::optional<std::string> describe_unrooted(const Forest& forest) {
    std::size_t count = 0;
    std::size_t example = 0;
    for (std::size_t i = 0; i < forest.trees.size(); ++i) {
        const LabelledTree& labelled = forest.trees[i];
        const Tree& tree = labelled.tree;
        const bool three_way = tree.leaf_count() > 3 && tree.children(tree.root()).size() == 3;
        const bool doubtful = labelled.rooting == Rooting::unrooted ||
                              (labelled.rooting == Rooting::unstated && three_way);
        if (doubtful && count++ == 0) example = i;
    }
    if (count == 0) return std::nullopt;
    const bool marked = forest.trees[example].rooting == Rooting::unrooted;
    return fmt::format("{} looks unrooted ({}){}; triplets depend on the root, taken as written",
                       tree_name(forest, example),
                       marked ? "it is marked [&U]" : "its root has three children",
                       count == 1 ? "" : fmt::format(", like {} more", count - 1));
}

void list_pairs(const BatchPairs& pairs, const Batch::Receiver& receive) {
    LeafSet leaves(pairs.taxon_count);
    std::vector<Comparison> row;
    for (std::size_t first = 0; first < pairs.firsts.size(); ++first) {
        leaves.assign(pairs.firsts[first]);
        row.clear();
        for (std::size_t second = pairs.row_begin(first); second < pairs.row_end(first); ++second) {
            row.push_back({first, second, leaves.shared_with(pairs.seconds[second])});
        }
        receive(row);
    }
}

std::uint64_t count_empty_pairs(std::span<const Comparison> pairs, bool rooted) {
    return std::ranges::count_if(
        pairs, [&](const Comparison& pair) { return pair.leaves < least_leaves(rooted); });
}

std::string describe_empty_pairs(std::uint64_t count, bool rooted) {
    return fmt::format("{} {} fewer than {} leaves, and so {} total 0", count,
                       count == 1 ? "pair shares" : "pairs share", least_leaves(rooted),
                       count == 1 ? "has" : "have");
}

}  // namespace quadrille
