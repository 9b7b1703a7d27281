#pragma once

#include "bridge.hpp"

// Checks ape's trees, and converts them to the library's.
namespace quadrille::r {

/// The trees of a `phylo`, a `multiPhylo` or a list of `phylo`.
class PhyloList {
public:
    /// `source` is what messages call the object, which must outlive this.
    PhyloList(SEXP object, std::string source);

    /// Whether the object is one tree and no list.
    bool is_single() const { return single_; }

    /// Converts all trees; tip i + 1 becomes leaf i. Edges may come in any order.
    /// Throws: Error, which names the tree and its fault. Time: linear.
    Forest to_forest(LabelRule rule) const;

    /// The `tip.label` of a tree, or the list's if its labels are compressed. Time: O(1).
    SEXP tip_labels(std::size_t tree) const;
    /// Ape's number for each node of `converted`, which is that tree of the forest. Time: linear.
    std::vector<int> node_numbers(std::size_t tree, const Tree& converted) const;

private:
    SEXP phylo(std::size_t tree) const;

    SEXP object_;
    std::string source_;
    bool single_;
    SEXP shared_labels_;
};

}  // namespace quadrille::r
