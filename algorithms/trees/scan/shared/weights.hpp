#pragma once

#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "algorithms/trees/scan/shared/segments.hpp"

// Leaves with weights. A leaf of weight w stands for a binary subtree of w leaves that both trees
// have, so every count of leaves in a scan is a sum of weights. Such a scan leaves out the quartets
// and triplets that have three leaves in one of those subtrees.
namespace quadrille::scan {

/// The weights of the leaves, by their numbers. Each query takes O(1).
class LeafWeights {
public:
    /// Every leaf has the weight 1.
    LeafWeights() = default;

    explicit LeafWeights(std::span<const Index> by_number) : before_(1) {
        for (const Index weight : by_number) {
            before_.push_back(
                {before_.back().leaves + weight, before_.back().twins + pairs_among(weight)});
        }
    }

    bool given() const { return !before_.empty(); }

    /// The total weight of the numbers `begin` … `end` − 1.
    Count leaves(Index begin, Index end) const {
        return given() ? before_[end].leaves - before_[begin].leaves : end - begin;
    }
    Count leaves(const Segment& segment) const { return leaves(segment.begin, segment.end); }

    /// The *twins* of a segment: the pairs of leaves that lie within one weighted leaf.
    Count twins(const Segment& segment) const {
        return given() ? before_[segment.end].twins - before_[segment.begin].twins : 0;
    }

    /// The upper and the lower part of a cut before leaf number `cut`.
    std::pair<Segment, Segment> parts(const Segment& segment, Index cut) const {
        std::pair parts = {segment.upper_part(cut), segment.lower_part(cut)};
        parts.first.below = static_cast<Index>(segment.below + leaves(parts.second));
        parts.second.above = static_cast<Index>(segment.above + leaves(parts.first));
        return parts;
    }

private:
    struct Sums {
        Count leaves = 0;
        Count twins = 0;
    };
    std::vector<Sums> before_;
};

/// Weighs ranges of positions in a contraction whose leaves have the weight 1.
class UnitRuler {
public:
    UnitRuler(const LeafWeights&, std::span<const Index>, BlockPool&) {}
    Count operator()(Index begin, Index end) const { return end - begin; }
    Count at(Index) const { return 1; }
};

/// Weighs ranges of positions in a contraction that lists the leaves with these `numbers`.
class WeightRuler {
public:
    WeightRuler(const LeafWeights& weights, std::span<const Index> numbers, BlockPool& pool)
        : before_(pool, numbers.size() + 1) {
        before_[0] = 0;
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            before_[i + 1] = before_[i] + weights.leaves(numbers[i], numbers[i] + 1);
        }
    }
    Count operator()(Index begin, Index end) const { return before_[end] - before_[begin]; }
    Count at(Index position) const { return (*this)(position, position + 1); }

private:
    Scratch<Count> before_;
};

/// How a step counts: the type of its sums of quartets, and how it weighs leaves.
template <class SumType, class RulerType>
struct Arithmetic {
    using Sum = SumType;
    using Ruler = RulerType;
    static constexpr bool weighted = std::is_same_v<Ruler, WeightRuler>;
};

/// Calls `step` with the cheapest Arithmetic that is exact for the segment.
template <class Step>
void with_arithmetic(const Segment& segment, const LeafWeights& weights, Step step) {
    if (weights.given()) return step(Arithmetic<Int128, WeightRuler>());
    // A step counts at most the open quartets, or four times as many. Its other sums may wrap.
    const double own = segment.size();
    const double above = segment.above;
    const double below = segment.below;
    const double open =
        own * own * (own * own / 24 + own * (above + below) / 6 + above * below / 2);
    if (open < 0x1p62) return step(Arithmetic<std::uint64_t, UnitRuler>());
    step(Arithmetic<Int128, UnitRuler>());
}

}  // namespace quadrille::scan
