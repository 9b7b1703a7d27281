#pragma once

#include "algorithms/trees/scan/shared/segments.hpp"

// Sums over pairs, triples and quadruples of the branches at a node, taken one branch at a time.
// "Kin" are two leaves of the same light child, and "outer" leaves are not the segment's own.
namespace quadrille::scan {

/// Σ first(a) × second(b) over the ordered pairs of different branches.
template <class Sum>
class PairSum {
public:
    void add(Count first, Count second) {
        firsts_ += first;
        seconds_ += second;
        same_branch_ += times<Sum>(first, second);
    }
    Sum apart() const { return times<Sum>(firsts_, seconds_) - same_branch_; }

private:
    Count firsts_ = 0;
    Count seconds_ = 0;
    Sum same_branch_ = 0;
};

/// Counts the ways to take four leaves from different branches, at least three of them `chosen`.
template <class Sum>
class StarSum {
public:
    void add(Count chosen, Count others) {
        fours_ += threes_ * chosen;
        threes_blocking_ += (twos_blocking_ + times<Sum>(twos_, others)) * chosen;
        threes_ += times<Sum>(twos_, chosen);
        twos_blocking_ += times<Sum>(ones_blocking_ + ones_ * others, chosen);
        twos_ += ones_ * chosen;
        ones_blocking_ += chosen * others;
        ones_ += chosen;
    }

    /// `all_others` includes those in branches that were not added.
    Sum stars(Count all_others) const { return fours_ + threes_ * all_others - threes_blocking_; }

private:
    // The ways to take 1 to 4 chosen leaves from different branches. The `blocking` sums weight
    // each way by the number of other leaves in the branches that it uses.
    Count ones_ = 0, twos_ = 0;
    Sum threes_ = 0, fours_ = 0;
    Count ones_blocking_ = 0;
    Sum twos_blocking_ = 0, threes_blocking_ = 0;
};

/// The quartets in which kin pass through the node, and the opposite pair, with at most one outer
/// leaf, lies in a third branch. Where that pair is kin too, another node counts the quartet again,
/// so each counts half.
template <class Sum>
class AvoidingSum {
public:
    void add(Count own, Count outer, Count kin_inside, Count kin_leaving) {
        const Count twice_pairs = own * (own - 1 + 2 * outer) - kin_inside;
        twice_pairs_ += twice_pairs;
        twice_through_ += kin_leaving;
        touching_ += times<Sum>(twice_pairs, kin_leaving);
    }
    Sum twice_quartets() const { return times<Sum>(twice_pairs_, twice_through_ >> 1) - touching_; }

private:
    Count twice_pairs_ = 0;
    Count twice_through_ = 0;
    Sum touching_ = 0;
};

/// Counts the node's stars with two pairs of kin, minus those with kin and any pair that has at
/// most one outer leaf. The caller adds the terms that depend on two branches.
template <class Sum>
class KinStarSum {
public:
    KinStarSum(Count all_leaves, Count all_outer) : all_(all_leaves), all_outer_(all_outer) {}

    void add(Count own, Count outer, Count kin_leaving) {
        const Count all = own + outer;
        const Count pairs_leaving = all * (all_ - all) - outer * (all_outer_ - outer);
        twice_pairs_ += pairs_leaving;
        twice_kin_ += kin_leaving;
        sharing_a_branch_ += times<Sum>(kin_leaving, 2 * pairs_leaving - kin_leaving);
    }

    Sum twice_correction() const {
        const Count kin = twice_kin_ >> 1;
        return times<Sum>(kin, kin - twice_pairs_) + sharing_a_branch_;
    }

private:
    Count all_;
    Count all_outer_;
    Count twice_pairs_ = 0;
    Count twice_kin_ = 0;
    Sum sharing_a_branch_ = 0;
};

}  // namespace quadrille::scan
