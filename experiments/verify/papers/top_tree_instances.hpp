#pragma once

#include "experiments/verify/harness/check.hpp"
#include "reductions/trees_to_graphs/top_tree/structures/range_counter.hpp"

// Pairs of trees that reach the rare cases of the top-tree reduction.
namespace quadrille::verify::papers {

/// Trees of 26 to 32 leaves with polytomies in the middle of long paths. Stars of type II need
/// those, and most small trees lack them. Every other pair is built around one such star, and is
/// drawn again a few times until it needs one of the corrections in docs/theory/errata.md.
Instance deep_trees(std::uint64_t trial, Random& random);

/// The range counter scans a rectangle with a short side, so only large trees reach its levels.
constexpr Index most_wide_leaves = 6 * top_tree::RangeCounter::short_side;

/// `deep_trees` in turn with trees whose subtrees and outside parts are too large to be scanned.
Instance deep_or_wide_trees(std::uint64_t trial, Random& random);

}  // namespace quadrille::verify::papers
