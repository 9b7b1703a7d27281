#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/taxon_tree.hpp"
#include "quadrille/forest.hpp"

// Brings labelled trees onto the leaves that they share:
//
//     const Taxa taxa(first_forest, second_forest);
//     const std::array trees = {taxa.first(0), taxa.second(0)};      // or taxa.all_first()
//     const SharedLeaves shared(trees, taxa.size());
//     if (const auto lost = describe_left_out(taxa, trees)) warn(*lost);
//     count_quartets(shared[0], shared[1]);
namespace quadrille {

/// One numbering for the labels of one or two forests, which must outlive it. The first forest's
/// labels keep their numbers, and its rule decides which of the second's match them.
class Taxa {
public:
    /// The forests may be the same object. Throws Error if that rule makes two leaves of one tree
    /// equal, and std::invalid_argument if a tree's labels do not fit it or its table.
    Taxa(const Forest& first, const Forest& second);
    explicit Taxa(const Forest& forest) : Taxa(forest, forest) {}

    Index size() const { return first_->labels.size() + static_cast<Index>(second_only_.size()); }
    std::string_view label(Index taxon) const;
    LabelRule rule() const { return first_->labels.rule(); }

    /// A tree of the first or the second forest, by position.
    TaxonTree first(std::size_t position) const;
    TaxonTree second(std::size_t position) const;
    std::vector<TaxonTree> all_first() const;
    std::vector<TaxonTree> all_second() const;

private:
    const Forest* first_;
    const Forest* second_;
    std::vector<Index> second_only_;               // labels of the second forest alone
    std::vector<std::vector<Index>> second_taxa_;  // by tree; none if the forests are one
};

/// Whether all trees have the same taxa, and those are the first tree's leaf numbers, as they are
/// for two files of one tree on the same leaves. Linear time.
bool taxa_are_first_leaves(std::span<const TaxonTree> trees);

/// One or more trees, each cut down to the taxa that all of them have, and numbered alike.
///
/// Shared leaves keep the order that they have in the first tree. A tree that needs no change is
/// not copied, so the originals must outlive this. O(taxa + nodes).
class SharedLeaves {
public:
    SharedLeaves(std::span<const TaxonTree> trees, Index taxon_count);

    std::size_t size() const { return originals_.size(); }
    const Tree& operator[](std::size_t i) const {
        return copies_[i] ? *copies_[i] : *originals_[i];
    }
    Index leaf_count() const { return (*this)[0].leaf_count(); }
    /// The taxon of each shared leaf, which is also its label's number in the first forest.
    std::span<const Index> taxa() const { return copies_[0] ? kept_taxa_ : first_taxa_; }

private:
    std::vector<const Tree*> originals_;
    std::vector<std::optional<Tree>> copies_;
    std::span<const Index> first_taxa_;
    std::vector<Index> kept_taxa_;
};

/// Describes the taxa that only some of the trees have, if any: "3 leaves are not in both trees (a,
/// b, c)". It adds a hint if two differ only in case, or in a space for an underscore.
std::optional<std::string> describe_left_out(const Taxa& taxa, std::span<const TaxonTree> trees);

}  // namespace quadrille
