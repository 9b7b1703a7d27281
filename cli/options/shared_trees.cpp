#include "cli/options/shared_trees.hpp"

#include "cli/options/tree_inputs.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::cli {

Parameters shared_tree_parameters() {
    return Parameters{{"--rooted", "",
                       "Take the trees as rooted, and compare triplets instead of quartets"}} +
           same_leaves_parameters("Fail unless all trees have the same leaves");
}

std::string newick_on(const SharedLeaves& shared, const Tree& tree, const Forest& first) {
    const auto taxa = shared.taxa();
    return to_newick({.tree = tree, .labels = {taxa.begin(), taxa.end()}}, first.labels);
}

}  // namespace quadrille::cli
