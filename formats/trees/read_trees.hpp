#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/trees/tree_sample.hpp"

namespace quadrille {

/// A file, a folder or "-", and how to read it.
struct TreeInput {
    std::string path;
    TreeReadOptions options;
};

/// What will be done with inputs that are read together.
struct TreeUse {
    /// Each tree meets the one at its position in the other input. Where one of the two is missing,
    /// the other is left out with a warning.
    bool paired = false;
    /// The trees of the last input are added up, so weights that go unused get a warning.
    bool sums_last = false;
    /// The same for the first input.
    bool sums_first = false;
};

/// Reads the inputs of one comparison in parallel, each as `read_trees` would, except that a file
/// of one tree is never dropped as burn-in if another has more. If several fail, the error of the
/// first is thrown. Time: linear in the text.
std::vector<TreeSample> read_tree_samples(std::span<const TreeInput> inputs,
                                          const TreeUse& use = {});

/// A path, or with `text` the name that messages give to that text.
struct TreeListItem {
    std::string name;
    std::optional<std::string> text = {};
    /// If not empty, the name of the text's trees.
    std::string tree_name = {};
};

/// Reads files, folders and texts in parallel, as one input. Each has a burn-in of its own, unless
/// all are texts of one tree, which then form one run. Only a file gives its name to its trees.
/// Requires: there is an item. Throws as `read_trees` does. Time: linear in the text.
TreeSample read_tree_list(std::span<const TreeListItem> items, const TreeReadOptions& options,
                          const TreeUse& use = {});

/// Keeps the positions at which both inputs have a tree, as `TreeUse::paired` does while they are
/// read. Throws Error if the inputs do not fit each other. Time: linear.
void pair_tree_samples(TreeSample& first, TreeSample& second);

}  // namespace quadrille
