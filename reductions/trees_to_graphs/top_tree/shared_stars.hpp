#pragma once

#include <array>
#include <cstdint>

#include "reductions/sinks/instance_sizes.hpp"

namespace quadrille {

/// Hands the sink terms that add up to the quartets that two trees both leave unresolved.
///
/// The trees must have the same leaves. Both are cut into top trees, and each shared star is
/// charged to one pair of clusters with a common leaf. Time O(n log³ n). The instances have
/// O(n log² n) edges in all; each has O(n) edges, multiplicities up to n, and O(d) vertices for
/// trees of degree d. Dudek and Gawrychowski 2019, Section 5 and Theorem 4.2;
/// docs/theory/errata.md lists the corrections.
void reduce_stars_by_top_trees(const Tree& first, const Tree& second, Sink<Multigraph>& sink);

/// Estimates the bytes of that reduction's data structures, which are most of its memory.
double top_tree_bytes(const Tree& first, const Tree& second);

/// Measures of the work that `reduce_stars_by_top_trees` does.
struct TopTreeSizes {
    std::array<Index, 2> heights = {};
    /// The pairs of clusters with a common leaf.
    std::uint64_t relevant_pairs = 0;
    /// Their common leaves, added up.
    std::uint64_t common_leaves = 0;
    /// The number and sizes of the oracle's instances.
    InstanceSizes instances = {};
};

/// Computes these measures without calling an oracle. All are zero below four leaves.
TopTreeSizes measure_top_tree_reduction(const Tree& first, const Tree& second);

}  // namespace quadrille
