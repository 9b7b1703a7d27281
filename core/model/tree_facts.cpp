#include "core/model/tree_facts.hpp"

#include <algorithm>
#include <cstdint>

#include "core/model/subtree_size.hpp"
#include "core/numbers/arithmetic.hpp"

namespace quadrille {
namespace {

/// The number of ways to choose 3 or 4 leaves from different branches of a node. The branches
/// are its children's subtrees and one more, of `others` leaves.
Int128 leaves_apart(const Tree& tree, Index node, Index others, std::size_t count) {
    std::uint64_t ones = others;
    std::uint64_t twos = 0;
    UInt128 threes = 0;
    UInt128 fours = 0;
    for (const Index child : tree.children(node)) {
        const std::uint64_t size = subtree_size(tree, child);
        fours += threes * size;
        threes += UInt128{twos} * size;
        twos += ones * size;
        ones += size;
    }
    return static_cast<Int128>(count == 3 ? threes : fours);
}

}  // namespace

bool is_rooted_binary(const Tree& tree) { return tree.node_count() + 1 >= 2 * tree.leaf_count(); }

bool is_unrooted_binary(const Tree& tree) {
    if (is_rooted_binary(tree)) return true;
    return tree.node_count() + 2 == 2 * tree.leaf_count() && tree.children(tree.root()).size() == 3;
}

Index max_degree(const Tree& tree) {
    Index most = 0;
    for (Index node = tree.leaf_count(); node < tree.node_count(); ++node) {
        const auto children = static_cast<Index>(tree.children(node).size());
        most = std::max(most, node == tree.root() ? children : children + 1);
    }
    return most;
}

std::vector<Index> preorder(const Tree& tree) {
    std::vector<Index> order;
    order.reserve(tree.node_count());
    std::vector<Index> stack;
    if (tree.node_count() > 0) stack.push_back(tree.root());
    while (!stack.empty()) {
        const Index node = stack.back();
        stack.pop_back();
        order.push_back(node);
        const auto children = tree.children(node);
        stack.insert(stack.end(), children.rbegin(), children.rend());
    }
    return order;
}

std::vector<Index> first_leaf_places(const Tree& tree) {
    std::vector<Index> places(tree.node_count());
    for (Index node = tree.node_count(); node-- > tree.leaf_count();) {
        Index next = places[node];
        for (const Index child : tree.children(node)) {
            places[child] = next;
            next += subtree_size(tree, child);
        }
    }
    return places;
}

Int128 unresolved_sets_at(const Tree& tree, Index node, bool rooted) {
    if (tree.children(node).size() < 3) return 0;
    const Index above = rooted ? 0 : tree.leaf_count() - tree.leaves_under(node);
    return leaves_apart(tree, node, above, least_leaves(rooted));
}

Int128 unresolved_sets(const Tree& tree, bool rooted) {
    if (is_binary(tree, rooted)) return 0;
    Int128 sets = 0;
    for (Index node = tree.leaf_count(); node < tree.node_count(); ++node) {
        sets += unresolved_sets_at(tree, node, rooted);
    }
    return sets;
}

TopologyCounts classes_from_shared(Int128 total, Int128 unresolved1, Int128 unresolved2,
                                   Int128 same, Int128 shared_unresolved) {
    return {.same = same,
            .different = total - unresolved1 - unresolved2 + shared_unresolved - same,
            .only1 = unresolved2 - shared_unresolved,
            .only2 = unresolved1 - shared_unresolved,
            .unresolved = shared_unresolved};
}

TopologyCounts quartet_classes(const Tree& first, const Tree& second, Int128 same,
                               Int128 shared_stars) {
    return classes_from_shared(choose4<Int128>(first.leaf_count()), star_quartets(first),
                               star_quartets(second), same, shared_stars);
}

}  // namespace quadrille
