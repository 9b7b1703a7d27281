#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "quadrille/comparison.hpp"
#include "quadrille/forest.hpp"
#include "quadrille/methods.hpp"
#include "quadrille/ratio.hpp"

// Comparing labelled trees, one pair or many, on the leaves that each pair shares:
//
//     const Forest genes = read_trees("genes.nwk").forest;
//     for (const Comparison& pair : Batch(genes).run()) use(pair.counts.distance());
namespace quadrille {

struct CompareOptions {
    /// Compares rooted trees by triplets, instead of unrooted trees by quartets.
    bool rooted = false;
    /// Compares the i-th tree of one forest with the i-th of the other, and no other pair.
    bool paired = false;
    /// Makes it an error for two compared trees to have different leaves.
    bool same_leaves = false;
    Options counting = {};
};

/// The pairs of trees to compare, numbered from 0 by first tree and then by second tree.
///
/// Labels match by the first forest's rule. For the constructors:
/// Requires: the forests outlive the batch. Throws: UsageError for impossible options; Error if
/// there is no pair, if `paired` or `same_leaves` does not hold, or if the only pair shares too few
/// leaves. Time: that of matching the labels and checking the leaf sets; nothing is counted.
class Batch {
public:
    /// All pairs i < j of one forest.
    explicit Batch(const Forest& forest, CompareOptions options = {});
    /// Every tree of `first` against every tree of `second`, unless `options.paired`.
    Batch(const Forest& first, const Forest& second, CompareOptions options = {});
    Batch(Batch&&) noexcept;
    Batch& operator=(Batch&&) noexcept;
    ~Batch();

    /// The number of pairs. Time: O(1).
    std::uint64_t size() const;
    /// Warnings for the user, such as leaves that are left out or doubtful roots. Time: O(1).
    const std::vector<std::string>& warnings() const;

    using Receiver = std::function<void(std::span<const Comparison>)>;
    /// Compares the pairs `begin` … `end` − 1 on all threads, and passes the results to `receive`
    /// in order, a block at a time, on the calling thread. A result does not depend on the range.
    /// Throws: Refusal if the method cannot take a pair; std::out_of_range unless begin ≤ end ≤
    /// size(). Time: one count for each pair; the first call also prepares the trees.
    void run(std::uint64_t begin, std::uint64_t end, const Receiver& receive) const;
    /// Runs all pairs in the same way, and returns their results.
    std::vector<Comparison> run() const;

    /// Copies of a pair's trees, restricted to their shared leaves, which are numbered alike.
    /// Requires: the pair is from this batch. Time: O(n + labels).
    std::pair<Tree, Tree> shared_trees(const Comparison& pair) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The names that `measure` takes; docs/guide/trees.md defines them. Time: O(1).
std::vector<std::string_view> list_measures();

/// Computes a measure of R's Quartet package, or nothing where it is 0/0.
/// Throws: UsageError for an unknown name. Time: O(1).
std::optional<Ratio> measure(std::string_view name, const TopologyCounts& counts);

/// The parametric distance, different + p × (only1 + only2), which is a metric for p ≥ 1/2.
/// Throws: UsageError unless 0 ≤ p ≤ 1. Time: O(1).
Ratio parametric_distance(const TopologyCounts& counts, const Ratio& p);

}  // namespace quadrille
