#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/model/tree_facts.hpp"
#include "methods/batch/pairs.hpp"
#include "methods/batch/shared_leaves.hpp"

// The errors and warnings about the trees of a batch.
namespace quadrille {

/// Throws Error if there is no pair, or if paired forests differ in length.
void check_tree_counts(const Forest& first, const Forest& second, Pairing pairing);

/// A warning if some pair leaves out a leaf. Throws Error instead with `options.same_leaves`, or
/// if the only pair shares too few. Linear in the leaves of all trees.
std::optional<std::string> check_leaves(const Forest& first, const Forest& second, const Taxa& taxa,
                                        const BatchPairs& pairs, const CompareOptions& options);

/// A warning if a tree is marked [&U], or is unmarked and has three children at its root.
std::optional<std::string> describe_unrooted(const Forest& forest);

/// Passes on all pairs with their shared leaves, but with counts of zero. O(leaves) for each.
void list_pairs(const BatchPairs& pairs, const Batch::Receiver& receive);

/// Counts the pairs that share too few leaves for a quartet or triplet, and words their warning.
std::uint64_t count_empty_pairs(std::span<const Comparison> pairs, bool rooted);
std::string describe_empty_pairs(std::uint64_t count, bool rooted);

}  // namespace quadrille
