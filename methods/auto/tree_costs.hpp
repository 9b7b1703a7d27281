#pragma once

#include <span>

#include "core/model/taxon_tree.hpp"
#include "methods/table.hpp"

// What the tree methods can take and what they cost, which is how `auto` chooses among them.
// Costs are nanoseconds on one core, for the vector target in use;
// docs/theory/small-tree-engines.md has the measurements behind them.
namespace quadrille {

/// The features of a tree that the costs depend on, found in O(nodes).
struct TreeShape {
    TreeShape(const Tree& tree, bool rooted);

    Index leaves = 0;
    /// The nodes with more leaves than a block of `gram` has lanes, and those that need 32 bits.
    Index high_nodes = 0;
    Index wide_nodes = 0;
    /// The total degree of the polytomies, and the most children of one. Both are 0 in a binary
    /// tree.
    double open_branches = 0;
    Index most_children = 0;
};

/// The shape of each tree.
std::vector<TreeShape> shapes_of(std::span<const TaxonTree> trees, bool rooted);

/// Why `gram` cannot take a pair, or `bitset` a batch: too many leaves, or too little memory.
Objection gram_objection(const TreeShape& first, const TreeShape& second, bool rooted);
Objection bitset_objection(std::size_t trees, Index taxon_count, int products, bool rooted);

/// The cost of one pair by `scan`, including the restriction to shared leaves.
double scan_cost(const TreeShape& first, const TreeShape& second, bool rooted);
/// The cost of one pair by `gram`, after each tree has been prepared at `gram_layout_cost`.
double gram_cost(const TreeShape& first, const TreeShape& second, bool rooted);
double gram_layout_cost(const TreeShape& tree);
/// The trees and distinct nodes of a band of `DistinctNodes`, and of the trees that it meets.
struct BandShape {
    std::size_t rows = 0;
    std::size_t row_nodes = 0;
    std::size_t columns = 0;
    std::size_t column_nodes = 0;
};
double band_cost(const BandShape& band, Index taxon_count, bool rooted);
/// The cost of a whole batch by `bitset`.
double bitset_cost(std::size_t trees, double pairs, Index taxon_count, int products, bool rooted);

/// Whether `auto` takes `gram` for a pair, whose trees are already laid out.
bool prefers_gram(const TreeShape& first, const TreeShape& second, bool rooted);

}  // namespace quadrille
