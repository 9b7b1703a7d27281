#pragma once

#include <vector>

#include "core/model/problem.hpp"
#include "core/numbers/arithmetic.hpp"
#include "quadrille/counts.hpp"
#include "quadrille/tree.hpp"

// Properties of a tree that take at most linear time to compute.
namespace quadrille {

/// The number of leaves in one triplet or one quartet.
constexpr Index least_leaves(bool rooted) { return rooted ? 3 : 4; }

/// The number of triplets if `rooted`, and otherwise of quartets, among this many leaves.
template <class Number>
constexpr Number leaf_sets(const Number& leaves, bool rooted) {
    return rooted ? choose3(leaves) : choose4(leaves);
}

/// Whether every inner node has two children.
bool is_rooted_binary(const Tree& tree);

/// Whether no node has more than three neighbours, so that the root may have three children.
bool is_unrooted_binary(const Tree& tree);

/// Whether the tree resolves every triplet if `rooted`, and otherwise every quartet.
inline bool is_binary(const Tree& tree, bool rooted) {
    return rooted ? is_rooted_binary(tree) : is_unrooted_binary(tree);
}

/// The largest number of neighbours of any node.
Index max_degree(const Tree& tree);

/// The nodes in depth-first order, parents first and children in rising order.
std::vector<Index> preorder(const Tree& tree);

/// For each node, the position of its first leaf when the leaves are listed in preorder.
std::vector<Index> first_leaf_places(const Tree& tree);

/// The number of triplets if `rooted`, and otherwise of quartets, that the tree leaves unresolved.
Int128 unresolved_sets(const Tree& tree, bool rooted);
/// Those of them whose leaves lie in different branches of this inner node. O(its children).
Int128 unresolved_sets_at(const Tree& tree, Index node, bool rooted);
inline Int128 star_quartets(const Tree& tree) { return unresolved_sets(tree, false); }
inline Int128 fan_triplets(const Tree& tree) { return unresolved_sets(tree, true); }

/// Derives all five classes from the total, each tree's unresolved count and the two shared counts.
TopologyCounts classes_from_shared(Int128 total, Int128 unresolved1, Int128 unresolved2,
                                   Int128 same, Int128 shared_unresolved);

/// The same for the quartets of two trees.
TopologyCounts quartet_classes(const Tree& first, const Tree& second, Int128 same,
                               Int128 shared_stars);

}  // namespace quadrille
