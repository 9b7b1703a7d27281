#pragma once

#include <span>
#include <utility>

#include "algorithms/trees/scan/lanes/share_numbers.hpp"
#include "algorithms/trees/scan/quartets/quartet_segment.hpp"
#include "algorithms/trees/scan/shared/weights.hpp"

// What every cut of a heavy path does with the leaves, whichever records hold the nodes.
namespace quadrille::scan {

/// Queues a part if it has open quartets. Those of a lone weighted leaf are settled at once.
inline void open_quartets(OpenSegment part, const LeafWeights& weights, Work& work) {
    if (weights.given() ? part.size() >= 2 : has_open_quartets(part)) {
        return work.open.push_back(std::move(part));
    }
    work.shared.resolved += times(weights.twins(part), Count{part.above} * part.below);
    work.pool.give_back(std::move(part.block));
}

/// The positions in either part's contraction that a position of the whole segment becomes.
struct Mark {
    Index upper;
    Index lower;
};

/// Shares the leaves of a contraction between the two parts of a cut. Built in O(size).
template <class Arithmetic>
class PathCut {
public:
    /// Writes the numbers of each part, which must have room for one more.
    PathCut(std::span<const Index> numbers, Index cut, std::span<Index> upper,
            std::span<Index> lower, const LeafWeights& weights, BlockPool& pool)
        : ranks_(pool, numbers.size() + 1),
          size_(share_out(numbers, cut, upper, lower, ranks_.data())),
          upper_(weights, upper, pool),
          lower_(weights, lower, pool) {}

    /// For each position, the upper leaves before it.
    const Index* ranks() const { return ranks_.data(); }

    Mark mark(Index position) const {
        const Index rank = ranks_[position];
        return {rank, position - rank};
    }

    /// The leaves between two positions, with the given ones from outside the segment.
    Leaves between(Mark begin, Mark end, Count above, Count below) const {
        return {upper_(begin.upper, end.upper), lower_(begin.lower, end.lower), above, below};
    }

    Leaves all(Count above, Count below) const { return between({}, mark(size_), above, below); }

    /// Adds the `gains` at each position to the leaf's counts of outer pairs, and writes those to
    /// its part, which must have room for one more. Returns the leaves' share of the quartets with
    /// an outer pair. Unless `any_below`, the counts start at zero and the lower part has none.
    template <bool any_below, class Pairs, class Gains>
    typename Arithmetic::Sum split_leaves(const Pairs* before, const Gains* gains, Pairs* upper_out,
                                          Pairs* lower_out) const {
        using Sum = typename Arithmetic::Sum;
        Sum above_first = 0;
        Sum below_first = 0;
        const Index size = size_;
        for (Index position = 0; position < size; ++position) {
            const Mark here = mark(position);
            if constexpr (any_below) {
                const Leaves leaf = between(here, mark(position + 1), 0, 0);
                const Pairs old = before[position];
                above_first += times<Sum>(old.above_first, leaf.upper);
                below_first += times<Sum>(old.below_first, leaf.lower);
                upper_out[here.upper] = old + gains[position].upper;
                lower_out[here.lower] = old + gains[position].lower;
            } else {
                upper_out[here.upper] = gains[position].upper;
            }
        }
        const Leaves parts = all(0, 0);
        return above_first * Sum(parts.lower) + below_first * Sum(parts.upper);
    }

private:
    static Index share_out(std::span<const Index> numbers, Index cut, std::span<Index> upper,
                           std::span<Index> lower, Index* ranks) {
        share_numbers(numbers, cut, ranks, upper, lower);
        return static_cast<Index>(numbers.size());
    }

    Scratch<Index> ranks_;
    Index size_;
    typename Arithmetic::Ruler upper_;
    typename Arithmetic::Ruler lower_;
};

/// What a cut adds to a leaf's outer `Pairs` along the path from the root to a node, in either
/// part. Without leaves below the segment, the lower part has no outer pairs.
template <class Pairs, bool any_below>
struct Gains {
    Pairs upper;
    Pairs lower;
};

template <class Pairs>
struct Gains<Pairs, false> {
    Pairs upper;
};

/// The quartets that a cut settles at the nodes within weighted leaves, where twins meet.
inline Int128 twin_pairs(const LeafWeights& weights, const Segment& upper, const Segment& lower,
                         const Leaves& all) {
    return times(weights.twins(upper), all.lower_pairs()) +
           times(weights.twins(lower), all.upper * all.above);
}

}  // namespace quadrille::scan
