#pragma once

#include "cli/framework/command.hpp"
#include "methods/common_leaves.hpp"

// Helpers for the commands that restrict trees to their shared leaves and write trees on those.
namespace quadrille::cli {

/// --rooted and --same-leaves.
Parameters shared_tree_parameters();

/// The Newick text of a tree on the shared leaves, with the labels of the first forest.
std::string newick_on(const SharedLeaves& shared, const Tree& tree, const Forest& first);

}  // namespace quadrille::cli
