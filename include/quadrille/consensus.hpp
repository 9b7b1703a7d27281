#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "quadrille/counts.hpp"
#include "quadrille/ratio.hpp"
#include "quadrille/tree.hpp"

// Comparing and aggregating partly resolved trees, after Bansal, Dong and Fernández-Baca;
// docs/guide/partly-resolved.md explains the measures.
//
// Rooted trees are compared by triplets, and unrooted ones by quartets. Below, k is the number of
// input trees, and a count is one call of `count_quartets` or `count_triplets`. For all functions:
// Throws: std::invalid_argument if the trees differ in their number of leaves or a list is empty;
// UsageError unless 0 ≤ p ≤ 1.
namespace quadrille {

/// The mean parametric distance of two trees drawn uniformly from all phylogenies on n leaves, or
/// nothing for n > 256, where the exact fraction takes too long.
/// Time: O(n²) operations on big integers.
std::optional<Ratio> expected_distance(Index leaves, const Ratio& p, bool rooted);

/// The same mean for any n, with a relative error below 1e-14. Time: O(1) for n > 256.
double approximate_expected_distance(Index leaves, const Ratio& p, bool rooted);

struct HausdorffBounds {
    Ratio lower;    ///< different + 2/3 · max(only1, only2)
    Integer upper;  ///< different + only1 + only2 + unresolved
};

/// Bounds on `hausdorff_distance`, from the counts of the two trees. Time: O(1).
HausdorffBounds hausdorff_bounds(const TopologyCounts& counts);

/// The largest distance from a binary refinement of either tree to the nearest one of the other.
/// Throws: Refusal if n times the pairs of refinements exceeds 10^8. Time: a count for each pair.
Integer hausdorff_distance(const Tree& first, const Tree& second, bool rooted);

/// A binary refinement of `tree` that contradicts `other` on at least two thirds of the quartets
/// (or triplets) that only `other` resolves.
/// Throws: Refusal if its polytomies are too large. Time: as `refine_towards`, with k = 1.
Tree refine_against(const Tree& tree, const Tree& other, bool rooted);

/// The sum of the parametric distances from a tree to each of the inputs. Time: k counts.
Ratio total_distance(const Tree& tree, std::span<const Tree> inputs, const Ratio& p, bool rooted);

struct BestInput {
    /// The tree's index in the inputs; the lowest index wins a tie.
    std::size_t position = 0;
    Ratio total_distance;
};

/// The input tree with the least total distance to all inputs. The total of the best possible tree
/// is at least half of its total if p ≥ 1/2, and otherwise at least p times its total.
/// Time: k(k − 1)/2 counts.
BestInput best_input_tree(std::span<const Tree> inputs, const Ratio& p, bool rooted);

/// A binary refinement of `start`, built by greedy steps towards the inputs. If the inputs are
/// binary and p ≥ 2/3, no step raises the total distance.
/// Throws: Refusal if its polytomies are too large. Time: for each polytomy of degree d, O(k·n·d²)
/// if rooted, and otherwise O(k·n·d·min(n, d²)).
Tree refine_towards(const Tree& start, std::span<const Tree> inputs, const Ratio& p, bool rooted);

}  // namespace quadrille
