#pragma once

#include <functional>
#include <memory>
#include <span>

#include "methods/auto/tree_costs.hpp"
#include "methods/batch/totals.hpp"

namespace quadrille {

/// A method with the trees of a batch prepared for it.
class BatchEngine {
public:
    /// Called from any thread with the number of pairs just finished.
    using Advance = std::function<void(std::size_t pairs)>;

    /// Both arguments must outlive the engine.
    BatchEngine(const BatchPairs& pairs, const CompareOptions& options)
        : pairs_(pairs), options_(options) {}
    virtual ~BatchEngine() = default;

    /// Does the work of `Batch::run`, for a range that is not empty.
    virtual void run(std::uint64_t begin, std::uint64_t end, const Advance& advance,
                     const Batch::Receiver& receive) const = 0;
    /// Does the work of `add_up_pairs`, for a range that is not empty, starting from totals of
    /// zero.
    virtual void add_up(const WholeWeights& weights, PairRange range, const Advance& advance,
                        BatchTotals& totals) const;
    /// Does the work of `find_distances`.
    virtual void write_distances(const Advance& advance, std::span<std::int64_t> distances) const;

protected:
    const BatchPairs& pairs_;
    const CompareOptions& options_;
};

/// Shows the progress of this many pairs, for as long as the result lives.
BatchEngine::Advance progress_of_pairs(std::uint64_t pairs);

/// The engine of the method that the options name, with the trees prepared.
std::unique_ptr<BatchEngine> engine_for(const BatchPairs& pairs, const CompareOptions& options);

/// The row of the method table that the options name.
const TreeMethod& row_for(const CompareOptions& options);

/// Cuts a pair down to its shared leaves, and runs the options' row of the method table on it.
void compare_by_row(const BatchPairs& pairs, const CompareOptions& options, Comparison& pair);

/// An engine that calls `compare_by_row` for each pair.
std::unique_ptr<BatchEngine> pairwise_engine(const BatchPairs& pairs,
                                             const CompareOptions& options);
/// `shapes` are those of `pairs.all_trees()`. A pair goes to `compare_by_row` if `gram` cannot take
/// it or, with `only_where_faster`, if the cost model prefers `scan`.
std::unique_ptr<BatchEngine> gram_engine(const BatchPairs& pairs, const CompareOptions& options,
                                         std::vector<TreeShape> shapes, bool only_where_faster);

/// An engine that compares distinct nodes only. Null if it cannot take the batch, or would cost
/// `most_cost` or more.
std::unique_ptr<BatchEngine> distinct_engine(const BatchPairs& pairs, const CompareOptions& options,
                                             double most_cost);

/// Falls back on `pairwise_engine` if the vectors over all taxa of the batch are too large.
std::unique_ptr<BatchEngine> bitset_engine(const BatchPairs& pairs, const CompareOptions& options);

}  // namespace quadrille
