#pragma once

#include <array>
#include <memory>
#include <vector>

#include "algorithms/trees/gram/kernels.hpp"
#include "algorithms/trees/pair_counts.hpp"

// Classifies the quartets or triplets of two trees of any degree, on the leaves that they share.
//
// The trees have at most `GramTree::max_leaves` leaves. If both have a polytomy, they share at
// most `max_unresolved_leaves`.
//
// A quartet is resolved where two paths between its leaves do not touch. Paths that touch have
// one highest common node, so the pairs of paths that touch in both trees are a sum over a node
// of each, whose terms need only the leaves common to each two children. One tree is spread over
// vector lanes, 32 nodes a block, and the other is walked for each block, after it has been cut
// down to the nodes whose terms are not zero.
//
// Time O(n²), and O(n² d) if both trees have polytomies of degree d; far less on bushy trees. Space
// O(n d). The method is this project's; docs/theory/small-tree-engines.md derives it.
namespace quadrille::gram {

/// Compares one pair of trees at a time, reusing its buffers. Each thread needs its own.
class alignas(64) Gram {
public:
    /// All taxa are below `taxon_count`, and all trees were laid out with the same `rooted`.
    Gram(Index taxon_count, bool rooted);

    /// Both trees must stay alive through the next call, which may reuse this call's leaf index.
    PairCounts compare(const GramTree& first, const GramTree& second);

private:
    PairCounts compare_spread(const GramTree& spread, const GramTree& walked);
    void make_room(const GramTree& spread, const GramTree& walked);

    bool rooted_;
    Reducer reducer_;
    std::vector<Plane> suspects_;
    std::vector<Plane> running_sums_;
    std::array<std::vector<Short>, 3> children_;
    std::vector<Short> kept_forks_;
    std::unique_ptr<Plane[]> table_;  // not a vector: most of it is never touched
    std::size_t table_planes_ = 0;
    std::vector<double> matrices_;
};

/// An upper bound on the memory of a `Gram` for trees of this size, if in one of the two trees no
/// node has more than `most_children` children.
double gram_bytes(Index leaves, Index most_children);

/// Classifies the quartets, or if `rooted` the triplets, of one pair of trees on the same leaves.
TopologyCounts count_by_gram(const Tree& first, const Tree& second, bool rooted);

}  // namespace quadrille::gram
