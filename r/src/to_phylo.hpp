#pragma once

#include "bridge.hpp"

// Converts the trees of a file to ape's. Every function takes linear time.
namespace quadrille::r {

/// Ape's number for each node: the leaves from 1, and then the inner nodes in preorder, with the
/// children of a node ordered by their lowest leaves. `ape::read.tree` numbers them alike.
std::vector<int> preorder_numbers(const Tree& tree);

/// Each tree's name, or else its position. NULL if these would just count from 1.
cpp11::sexp tree_names(const Forest& forest);

/// A plain list with a `phylo` for each tree.
cpp11::sexp to_phylo_list(const Forest& forest);

}  // namespace quadrille::r
