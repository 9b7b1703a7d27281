#pragma once

#include "algorithms/trees/pair_counts.hpp"
#include "methods/batch/engine.hpp"

namespace quadrille {

/// The blocks of a `PatchEngine` end at a barrier, which on a busy machine costs a scheduler time
/// slice. So blocks of cheap pairs are large.
inline constexpr std::size_t block_pairs_a_thread = 16'384;

/// An engine for small trees, whose counts fit 64 bits and whose pairs are so cheap that a task is
/// a *patch* of them: some consecutive first trees against some consecutive second trees.
class PatchEngine : public BatchEngine {
public:
    /// The pairs of one first tree in a patch, from tree `second` on. There may be none.
    struct Row {
        std::size_t first = 0;
        std::size_t second = 0;
        std::span<PairCounts> counts;
    };
    /// Fills in the counts of a patch, on the calling thread.
    using Counter = std::function<void(std::span<const Row> patch)>;

    using BatchEngine::BatchEngine;

    void run(std::uint64_t begin, std::uint64_t end, const Advance& advance,
             const Batch::Receiver& receive) const final;
    void add_up(const WholeWeights& weights, PairRange range, const Advance& advance,
                BatchTotals& totals) const final;
    void write_distances(const Advance& advance, std::span<std::int64_t> distances) const final;

protected:
    /// Makes a counter for one thread. It may keep buffers from patch to patch.
    virtual Counter counter() const = 0;

    /// The most first and second trees of a patch.
    std::size_t patch_rows_ = 1;
    std::size_t patch_columns_ = 1;

private:
    /// Counts the pairs of a range that is not empty, and calls `visit` with each patch on the
    /// thread that counted it. The patches come in no order, and no thread waits for another.
    void visit_patches(PairRange range, const Advance& advance,
                       const std::function<void(std::span<const Row>)>& visit) const;
    std::size_t block_size() const;
    void count_block(std::span<const Row> rows, std::span<Counter> counters,
                     const Advance& advance) const;
    void count_patch(std::span<const Row> patch, Counter& counter, const Advance& advance) const;
};

}  // namespace quadrille
