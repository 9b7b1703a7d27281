#pragma once

#include <algorithm>

#include "quadrille/tree.hpp"

namespace quadrille {

/// `Tree::leaves_under` without a conditional jump, for loops that meet leaves and inner nodes in
/// no predictable order. Requires: the tree has an inner node.
inline Index subtree_size(const Tree& tree, Index node) {
    const Index inner_size = tree.leaves_under(std::max(node, tree.leaf_count()));
    return 1 + ((inner_size - 1) & -Index{node >= tree.leaf_count()});
}

}  // namespace quadrille
