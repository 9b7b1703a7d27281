#include "methods/batch/shared_leaves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/model/tree_edit.hpp"
#include "core/system/parallel.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

bool counts_from_zero(std::span<const Index> numbers) {
    Index differing_bits = 0;
    for (Index i = 0; i < numbers.size(); ++i) differing_bits |= numbers[i] ^ i;
    return differing_bits == 0;
}

bool all_below(std::span<const Index> numbers, Index bound) {
    Index largest = 0;
    for (const Index number : numbers) largest = std::max(largest, number);
    return numbers.empty() || largest < bound;
}

/// A repeated number, or `no_index`. `seen` must be all false, and stays so if none is repeated.
Index repeated_number(std::span<const Index> numbers, std::vector<bool>& seen) {
    if (counts_from_zero(numbers)) return no_index;
    for (const Index number : numbers) {
        if (seen[number]) return number;
        seen[number] = true;
    }
    for (const Index number : numbers) seen[number] = false;
    return no_index;
}

void check_labels_fit(const Forest& forest) {
    std::vector<bool> seen(forest.labels.size());
    for (const LabelledTree& tree : forest.trees) {
        if (tree.labels.size() != tree.tree.leaf_count() ||
            !all_below(tree.labels, forest.labels.size()) ||
            repeated_number(tree.labels, seen) != no_index) {
            throw std::invalid_argument("each leaf needs a label of its own in the forest's table");
        }
    }
}

/// For each taxon, the number of trees that have it.
std::vector<Index> occurrences(std::span<const TaxonTree> trees, Index taxon_count) {
    std::vector<Index> counts(taxon_count);
    for (const TaxonTree& tree : trees) {
        for (const Index taxon : tree.taxa) ++counts[taxon];
    }
    return counts;
}

/// Whether every tree has exactly the taxa 0 … n − 1. It reads them in sequence and needs no table.
bool on_first_taxa(std::span<const TaxonTree> trees) {
    return std::ranges::all_of(trees, [&](const TaxonTree& tree) {
        return tree.taxa.size() == trees[0].taxa.size() &&
               all_below(tree.taxa, static_cast<Index>(tree.taxa.size()));
    });
}

/// Calls `task` for each tree, on all threads if there is enough work to wake them.
void for_each_tree(std::span<const TaxonTree> trees, std::size_t first,
                   const std::function<void(std::size_t)>& task) {
    constexpr std::size_t worth_threads = 20'000;
    if (trees.size() * trees[0].taxa.size() < worth_threads) {
        for (std::size_t i = first; i < trees.size(); ++i) task(i);
    } else {
        parallel_for(trees.size() - first, [&](std::size_t i, unsigned) { task(first + i); });
    }
}

/// Two of the suspects whose labels match under a looser rule, as "'a' and 'A'".
std::optional<std::string> twins_under(LabelRule rule, const Taxa& taxa,
                                       std::span<const Index> suspects) {
    if (rule == taxa.rule()) return std::nullopt;
    Labels loose(rule);
    for (const Index taxon : suspects) {
        const Index known = loose.size();
        const Index number = loose.add(taxa.label(taxon));
        if (number < known) return fmt::format("'{}' and '{}'", loose[number], taxa.label(taxon));
    }
    return std::nullopt;
}

/// The taxa that some of the trees have and others lack, in rising order.
std::vector<Index> left_out(std::span<const TaxonTree> trees, Index taxon_count) {
    std::vector<Index> taxa;
    if (on_first_taxa(trees)) return taxa;
    const std::vector<Index> counts = occurrences(trees, taxon_count);
    for (Index taxon = 0; taxon < taxon_count; ++taxon) {
        if (counts[taxon] != 0 && counts[taxon] != trees.size()) taxa.push_back(taxon);
    }
    return taxa;
}

std::string describe_near_misses(const Taxa& taxa, std::span<const Index> suspects) {
    const LabelRule rule = taxa.rule();
    if (const auto twins =
            twins_under({.exact = rule.exact, .ignore_case = true}, taxa, suspects)) {
        return fmt::format("; {} differ only in case (see --ignore-case)", *twins);
    }
    if (const auto twins =
            twins_under({.exact = false, .ignore_case = rule.ignore_case}, taxa, suspects)) {
        return fmt::format("; {} would match without --exact-labels", *twins);
    }
    return {};
}

}  // namespace

Taxa::Taxa(const Forest& first, const Forest& second) : first_(&first), second_(&second) {
    check_labels_fit(first);
    if (first_ == second_) return;
    check_labels_fit(second);

    std::vector<Index> taxon_of = first.labels.find_all(second.labels);
    for (Index label = 0; label < taxon_of.size(); ++label) {
        if (taxon_of[label] != no_index) continue;
        taxon_of[label] = size();
        second_only_.push_back(label);
    }
    const std::vector<LabelledTree>& trees = second.trees;
    if (trees.size() == 1 && trees[0].labels.size() == taxon_of.size() &&
        counts_from_zero(trees[0].labels)) {
        second_taxa_.push_back(std::move(taxon_of));
    } else {
        for (const LabelledTree& tree : trees) {
            for (Index& label : second_taxa_.emplace_back(tree.labels)) label = taxon_of[label];
        }
    }

    if (rule() == second.labels.rule()) return;
    std::vector<bool> seen(size());
    for (std::size_t i = 0; i < trees.size(); ++i) {
        const Index taxon = repeated_number(second_taxa_[i], seen);
        if (taxon == no_index) continue;
        throw Error(fmt::format("two leaves of tree {} of the second forest match the label '{}'",
                                second.position(i), label(taxon)));
    }
}

std::string_view Taxa::label(Index taxon) const {
    const Index in_first = first_->labels.size();
    return taxon < in_first ? first_->labels[taxon]
                            : second_->labels[second_only_[taxon - in_first]];
}

TaxonTree Taxa::first(std::size_t position) const {
    const LabelledTree& tree = first_->trees[position];
    return {&tree.tree, tree.labels};
}

TaxonTree Taxa::second(std::size_t position) const {
    if (first_ == second_) return first(position);
    return {&second_->trees[position].tree, second_taxa_[position]};
}

std::vector<TaxonTree> Taxa::all_first() const {
    std::vector<TaxonTree> trees(first_->trees.size());
    for (std::size_t i = 0; i < trees.size(); ++i) trees[i] = first(i);
    return trees;
}

std::vector<TaxonTree> Taxa::all_second() const {
    std::vector<TaxonTree> trees(second_->trees.size());
    for (std::size_t i = 0; i < trees.size(); ++i) trees[i] = second(i);
    return trees;
}

bool taxa_are_first_leaves(std::span<const TaxonTree> trees) {
    return counts_from_zero(trees[0].taxa) && on_first_taxa(trees);
}

SharedLeaves::SharedLeaves(std::span<const TaxonTree> trees, Index taxon_count)
    : copies_(trees.size()) {
    if (trees.empty()) throw std::invalid_argument("there must be a tree to match");
    first_taxa_ = trees[0].taxa;
    for (const TaxonTree& tree : trees) originals_.push_back(tree.tree);
    const auto renumber = [&](std::size_t i, std::span<const Index> numbers) {
        if (!counts_from_zero(numbers)) copies_[i] = renumber_leaves(*originals_[i], numbers);
    };

    if (taxa_are_first_leaves(trees)) {
        for_each_tree(trees, 1, [&](std::size_t i) { renumber(i, trees[i].taxa); });
        return;
    }

    const std::vector<Index> counts = occurrences(trees, taxon_count);
    std::vector<Index> leaf_of(taxon_count, no_index);
    for (const Index taxon : first_taxa_) {
        if (counts[taxon] != trees.size()) continue;
        leaf_of[taxon] = static_cast<Index>(kept_taxa_.size());
        kept_taxa_.push_back(taxon);
    }
    for_each_tree(trees, 0, [&](std::size_t i) {
        std::vector<Index> numbers(trees[i].taxa.begin(), trees[i].taxa.end());
        for (Index& number : numbers) number = leaf_of[number];
        renumber(i, numbers);
    });
}

std::optional<std::string> describe_left_out(const Taxa& taxa, std::span<const TaxonTree> trees) {
    const std::vector<Index> missing = left_out(trees, taxa.size());
    if (missing.empty()) return std::nullopt;

    // Examples from both ends, since the second forest's own labels come last.
    constexpr std::size_t at_each_end = 2;
    std::string examples;
    for (std::size_t i = 0; i < missing.size(); ++i) {
        if (i > 0) examples += ", ";
        if (i == at_each_end && missing.size() > 2 * at_each_end + 1) {
            examples += "..., ";
            i = missing.size() - at_each_end;
        }
        examples += taxa.label(missing[i]);
    }
    return fmt::format("{} {} not in {} ({}){}", missing.size(),
                       missing.size() == 1 ? "leaf is" : "leaves are",
                       trees.size() == 2 ? "both trees" : "every tree", examples,
                       describe_near_misses(taxa, missing));
}

}  // namespace quadrille
