#pragma once

#include <functional>
#include <vector>

#include "quadrille/counts.hpp"
#include "quadrille/graph.hpp"
#include "quadrille/tree.hpp"

// Classifies the quartets or triplets that hold each leaf, in a constant times the time of `scan`.
//
// Give each leaf a weight, and each set of leaves the product of its weights. The sets of a class
// that hold a leaf are then the derivative of the class's count by the leaf's weight, at all
// weights 1. Running the steps of `scan` backwards gives all n derivatives at once, as in
// reverse-mode differentiation. docs/theory/per-leaf.md describes the method.
namespace quadrille::per_leaf {

/// Counts the 4-cycles through each edge, as `count_cycles_per_edge` does.
using EdgeCycleOracle = std::function<std::vector<Integer>(const Multigraph&)>;

/// The width of the sums. The least that is exact is 64 bits up to 4,800,000 leaves.
enum class SumWidth { least, wide };

/// Entry i classifies the quartets that hold leaf i. The trees must have the same four leaves or
/// more. Time O(n log n) on all threads, plus two matrix products or one call of the oracle for
/// each pair of polytomies that cross in more than 16 children of each.
std::vector<TopologyCounts> count_quartets(const Tree& first, const Tree& second,
                                           const EdgeCycleOracle& oracle,
                                           SumWidth width = SumWidth::least);

/// The same for triplets, on three leaves or more. Time O(n log n) on all threads.
std::vector<TopologyCounts> count_triplets(const Tree& first, const Tree& second);

/// An estimate of the most memory that either function needs.
double bytes_needed(const Tree& first, const Tree& second, bool rooted);

}  // namespace quadrille::per_leaf
