// The table of tree families, and the deterministic shapes. random_trees.hpp has the random ones.
#include <fmt/format.h>

#include <algorithm>

#include "core/model/tree_edit.hpp"
#include "generators/families.hpp"
#include "generators/portable_math.hpp"
#include "generators/shuffle.hpp"
#include "generators/trees/random_trees.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// Builds a tree bottom-up, with `lowest` leaves to a parent and `higher` children on later levels.
Tree levelled_tree(Index leaves, Index lowest, Index higher) {
    std::vector<Index> parents;
    Index level = leaves;
    for (Index group = lowest; level > 1; group = higher) {
        const Index next_level = static_cast<Index>(parents.size()) + level;
        for (Index i = 0; i < level; ++i) parents.push_back(next_level + i / group);
        level = (level - 1) / group + 1;
    }
    parents.push_back(no_index);
    return {leaves, std::move(parents)};
}

Index children_wanted(const TreeParameters& parameters, Index otherwise) {
    const Index degree = parameters.degree.value_or(otherwise);
    if (degree < 2) throw UsageError(fmt::format("the degree must be 2 or more, not {}", degree));
    return degree;
}

Tree uniform_binary_shape(const TreeParameters& parameters, Random& random) {
    return generators::grown_tree(parameters.leaves, false, random);
}

Tree yule_shape(const TreeParameters& parameters, Random& random) {
    return generators::yule_tree(parameters.leaves, random);
}

Tree contracted_yule_shape(const TreeParameters& parameters, Random& random) {
    const Tree binary = yule_shape(parameters, random);
    return contract_at_random(binary, parameters.contraction.value_or(0.5), random);
}

Tree caterpillar_shape(const TreeParameters& parameters, Random& /*random*/) {
    const Index leaves = parameters.leaves;
    std::vector<Index> parents(2 * leaves - 1, no_index);
    for (Index leaf = 1; leaf < leaves; ++leaf) {
        const Index join = leaves + leaf - 1;
        parents[leaf] = parents[leaf == 1 ? 0 : join - 1] = join;
    }
    return {leaves, std::move(parents)};
}

Tree star_shape(const TreeParameters& parameters, Random& /*random*/) {
    return levelled_tree(parameters.leaves, parameters.leaves, 2);
}

Tree d_ary_shape(const TreeParameters& parameters, Random& /*random*/) {
    const Index degree = children_wanted(parameters, 4);
    return levelled_tree(parameters.leaves, degree, degree);
}

Tree depth_two_shape(const TreeParameters& parameters, Random& /*random*/) {
    const Index balanced = std::max(2U, generators::floor_root(parameters.leaves, 2));
    return levelled_tree(parameters.leaves, children_wanted(parameters, balanced),
                         parameters.leaves);
}

Tree cherries_shape(const TreeParameters& parameters, Random& /*random*/) {
    return levelled_tree(parameters.leaves, 2, parameters.leaves);
}

Tree grouped_cherries_shape(const TreeParameters& parameters, Random& /*random*/) {
    return levelled_tree(parameters.leaves, 2, children_wanted(parameters, 4));
}

Tree birth_death_shape(const TreeParameters& parameters, Random& random) {
    const double short_edge = parameters.short_edge.value_or(0.1);
    if (short_edge >= 0) return generators::birth_death_tree(parameters.leaves, short_edge, random);
    throw UsageError(fmt::format("short-edge is a length of 0 or more, not {}", short_edge));
}

// An unrooted tree is a rooted one with one more leaf at its root.
Tree leaf_by_leaf_shape(const TreeParameters& parameters, Random& random) {
    if (parameters.rooted) return generators::grown_tree(parameters.leaves, true, random);
    return add_root_leaf(generators::grown_tree(parameters.leaves - 1, true, random));
}

Tree uniform_shape(const TreeParameters& parameters, Random& random) {
    if (parameters.rooted) return generators::uniform_phylogeny(parameters.leaves, random);
    return add_root_leaf(generators::uniform_phylogeny(parameters.leaves - 1, random));
}

}  // namespace

const std::vector<TreeFamily>& tree_families() {
    static const std::vector<TreeFamily> families = {
        {{"uniform-binary", "leaves", "uniform over binary trees"}, true, uniform_binary_shape},
        {{"yule", "leaves", "binary, by random joins"}, true, yule_shape},
        {{"caterpillar", "leaves", "binary, as deep as can be"}, true, caterpillar_shape},
        {{"star", "leaves", "one inner node"}, false, star_shape},
        {{"d-ary", "leaves [degree]",
          "balanced, with equally many children to a node (default: 4)"},
         false,
         d_ary_shape},
        {{"depth-2", "leaves [degree]",
          "a star of stars of equal size (default: the square root of the leaves)"},
         false,
         depth_two_shape},
        {{"cherries", "leaves", "a star of pairs: the worst case of Christiansen et al."},
         false,
         cherries_shape},
        {{"grouped-cherries", "leaves [degree]",
          "pairs of leaves, in a balanced tree (default degree: 4)"},
         false,
         grouped_cherries_shape},
        {{"contracted-yule", "leaves [contraction]",
          "Yule, with inner branches collapsed at random (default probability: 0.5)"},
         false,
         contracted_yule_shape},
        {{"leaf-by-leaf", "leaves", "each leaf added at a random edge or inner node"},
         false,
         leaf_by_leaf_shape},
        {{"birth-death", "leaves [short-edge]",
          "a birth-death tree, each inner branch collapsed with probability L / length (default L: "
          "0.1)"},
         false,
         birth_death_shape},
        {{"uniform", "leaves", "uniform over all phylogenies, binary or not"},
         false,
         uniform_shape},
    };
    return families;
}

}  // namespace quadrille
