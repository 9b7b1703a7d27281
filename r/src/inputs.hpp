#pragma once

#include <optional>

#include "from_phylo.hpp"
#include "quadrille/compare.hpp"

namespace quadrille::r {

/// The trees of the argument `x` or `y`.
struct Input {
    Forest forest;
    /// The R object, unless the trees are from a file.
    std::optional<PhyloList> object = {};
    /// A name for each tree, or NULL.
    cpp11::sexp names = {};

    /// Whether it is a `phylo`, or a file of one tree.
    bool is_single() const { return object ? object->is_single() : forest.trees.size() == 1; }
    /// A leaf's label as the input spells it. The caller must protect it. Time: O(1).
    SEXP label(std::size_t tree, Index leaf) const;
    /// Ape's number for each node of a tree. Time: linear.
    std::vector<int> node_numbers(std::size_t tree) const;
};

/// The trees and the options of a comparison.
class Inputs {
public:
    /// Reads or converts `x` and `y`, and gives the last of them its `weights`. `summed` says
    /// whether its trees will be added up. Throws: Error for bad input. Time: linear.
    Inputs(Call& call, bool summed);

    /// Whether there is no `y`, so that `second()` is `first()`.
    bool within() const { return inputs_.size() == 1; }
    const Input& first() const { return inputs_.front(); }
    const Input& second() const { return inputs_.back(); }
    const CompareOptions& options() const { return options_; }

    /// Makes a `Batch` or `Differences` of the trees, and passes on its warnings.
    template <class Pairs>
    Pairs pairs(Call& call) const {
        Pairs made = within() ? Pairs(first().forest, options_)
                              : Pairs(first().forest, second().forest, options_);
        call.warn(made.warnings());
        return made;
    }

private:
    CompareOptions options_;
    std::vector<Input> inputs_;
};

}  // namespace quadrille::r
