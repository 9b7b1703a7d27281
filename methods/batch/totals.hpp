#pragma once

#include <span>
#include <vector>

#include "core/numbers/weights.hpp"
#include "methods/batch/pairs.hpp"

// Ways to run a batch that keep less than a Comparison for each pair.
namespace quadrille {

/// The counts of all pairs of a batch, added up for each first tree. Within one forest a pair
/// counts for both of its trees, each as the first.
struct BatchTotals {
    std::vector<TopologyCounts> counts;
    /// The pairs that share too few leaves for a quartet or triplet.
    std::uint64_t empty_pairs = 0;
};

/// Compares some pairs on all threads, and keeps only their totals. A pair is multiplied by the
/// numerator of its other tree's weight; `weights` are those of the second trees, or none. Throws
/// Refusal if the method cannot take a pair.
BatchTotals add_up_pairs(const BatchPairs& pairs, const CompareOptions& options,
                         const WholeWeights& weights, PairRange range);

/// Up to this size of tree, all counts of a pair fit a signed integer of 64 bits.
inline constexpr Index most_leaves_for_words = 100'000;

/// Compares all pairs on all threads, and writes the distance of each, or −1 if it shares too few
/// leaves. No tree may have more than `most_leaves_for_words`. Throws as above.
void find_distances(const BatchPairs& pairs, const CompareOptions& options,
                    std::span<std::int64_t> distances);

}  // namespace quadrille
