#pragma once

#include <span>
#include <utility>

#include "algorithms/trees/scan/shared/segments.hpp"

// Contracts the second tree to the leaves on either side of a cut, in branch-free passes.
namespace quadrille::scan {

/// Partitions `numbers` stably into `parts`: first those below `cut`, then the others from
/// `upper_size` on. Sets `ranks[p]`, for 0 ≤ p ≤ size, to how many of the first p are below `cut`.
inline void split_numbers(std::span<const Index> numbers, Index cut, Index upper_size, Index* ranks,
                          Index* parts) {
    Index rank = 0;
    for (Index position = 0; position < numbers.size(); ++position) {
        const Index number = numbers[position];
        const Index is_upper = number < cut;
        const Index lower_place = upper_size + position - rank;
        ranks[position] = rank;
        parts[lower_place + ((rank - lower_place) & -is_upper)] = number;
        rank += is_upper;
    }
    ranks[numbers.size()] = rank;
}

/// The edge from a node to a child, stored as the ranges of positions under each of them. The
/// branches of one node are consecutive and in order.
template <class Payload>
struct FlatBranch {
    Index begin;
    Index end;
    Index node_begin;
    Index node_end;
    Payload payload;

    Count leaves() const { return end - begin; }
    Count node_leaves() const { return node_end - node_begin; }
    /// A contraction keeps the branches that have some of their node's leaves, but not all.
    Index is_kept() const {
        return static_cast<Index>(end != begin) & (end - begin != node_end - node_begin);
    }
};

/// Writes the contractions to both parts, and returns how many branches each has.
/// `visit(upper, lower)` sees each branch restricted to both, kept or not, and may change payloads.
/// Each output needs room for one branch more than it keeps.
template <class Payload, class Visit>
std::pair<Index, Index> split_branches(std::span<const FlatBranch<Payload>> branches,
                                       const Index* ranks, FlatBranch<Payload>* upper_out,
                                       FlatBranch<Payload>* lower_out, Visit visit) {
    Index upper_count = 0;
    Index lower_count = 0;
    for (const FlatBranch<Payload>& branch : branches) {
        FlatBranch<Payload> upper = {ranks[branch.begin], ranks[branch.end],
                                     ranks[branch.node_begin], ranks[branch.node_end],
                                     branch.payload};
        FlatBranch<Payload> lower = {branch.begin - upper.begin, branch.end - upper.end,
                                     branch.node_begin - upper.node_begin,
                                     branch.node_end - upper.node_end, branch.payload};
        visit(upper, lower);
        upper_out[upper_count] = upper;
        lower_out[lower_count] = lower;
        upper_count += upper.is_kept();
        lower_count += lower.is_kept();
    }
    return {upper_count, lower_count};
}

}  // namespace quadrille::scan
