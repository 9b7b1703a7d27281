#include "cli/options/shared_trees.hpp"

#include "quadrille/formats.hpp"

namespace quadrille::cli {

Parameters shared_tree_parameters() {
    return {{"--rooted", "", "Compare triplets of the trees as rooted, not quartets"},
            {"--same-leaves", "", "Fail unless all trees have the same leaves"}};
}

std::string newick_on(const SharedLeaves& shared, const Tree& tree, const Forest& first) {
    const auto taxa = shared.taxa();
    return to_newick({.tree = tree, .labels = {taxa.begin(), taxa.end()}}, first.labels);
}

}  // namespace quadrille::cli
