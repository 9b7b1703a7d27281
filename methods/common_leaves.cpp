#include "methods/common_leaves.hpp"

#include <fmt/format.h>

#include "core/model/problem.hpp"
#include "core/model/tree_facts.hpp"
#include "quadrille/error.hpp"

namespace quadrille {

std::vector<TaxonTree> all_trees(const Taxa& taxa, bool with_second) {
    std::vector<TaxonTree> trees = taxa.all_first();
    if (!with_second) return trees;
    for (const TaxonTree& tree : taxa.all_second()) trees.push_back(tree);
    return trees;
}

void report_left_out(const Taxa& taxa, std::span<const TaxonTree> trees, bool same_leaves,
                     const Tell& warn) {
    const auto lost = describe_left_out(taxa, trees);
    if (!lost) return;
    if (same_leaves) throw Error(*lost);
    warn(*lost + "; only shared leaves are used");
}

void require_enough_leaves(const SharedLeaves& shared, bool rooted, std::string_view advice) {
    const Index needed = least_leaves(rooted);
    if (shared.leaf_count() >= needed) return;
    throw Error(fmt::format("a {} needs {} leaves, and the trees share {}{}",
                            name_of(tree_problem(rooted)), needed, shared.leaf_count(), advice));
}

}  // namespace quadrille
