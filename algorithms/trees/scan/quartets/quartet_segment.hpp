#pragma once

#include "algorithms/trees/scan/shared/leaf_order.hpp"
#include "algorithms/trees/scan/shared/segments.hpp"

// The rules for segments and the per-node counts that the binary and general quartet scans share.
namespace quadrille::scan {

/// Whether the segment is large enough to have an open quartet, which is a quartet with at most one
/// leaf from above the segment and one from below.
inline bool has_open_quartets(const Segment& segment) {
    return segment.size() >= (segment.below == 0 ? 3 : 2);
}

/// The segment that a lone light child becomes: all other leaves are above it.
inline Segment inside_light_child(Segment segment) {
    segment.above += segment.below;
    segment.below = 0;
    segment.level += 2;
    return segment;
}

/// Where to peel a segment, or `no_index`. Peeling cuts off the top node and enters its lone light
/// child in one step. Without leaves below it needs no outer pairs and costs half as much as a cut,
/// so it pays for a child with one leaf in `least_share`. A leaf from above then plays the part of
/// one from below too.
inline Index peeling_cut(const GapLevels& order, const Segment& segment, Index least_share = 8) {
    if (segment.below != 0) return no_index;
    const Index cut = order.end_of_first_child(segment.begin, segment.level);
    const bool pays = cut - segment.begin >= segment.size() / least_share;
    return pays && order.level_before(cut) == segment.level ? cut : no_index;
}

/// The leaves in a branch or a subtree: in the two parts of a cut, and outside the segment.
struct Leaves {
    Count upper, lower, above, below;

    /// The pairs of two lower leaves, or of a lower leaf and a leaf from below.
    Count lower_pairs() const { return pairs_among(lower) + lower * below; }

    friend Leaves operator-(const Leaves& a, const Leaves& b) {
        return {a.upper - b.upper, a.lower - b.lower, a.above - b.above, a.below - b.below};
    }
};

/// The share of a node with two children in the quartets that pair two upper leaves against a lower
/// leaf and a lower or below one, or two lower leaves against an upper leaf and one from above.
template <class Sum = Int128>
[[gnu::always_inline]] inline Sum like_pairs_at(const Leaves& left, const Leaves& right,
                                                const Leaves& up) {
    const auto against = [](const Leaves& a, const Leaves& b, const Leaves& c) {
        return times<Sum>(a.upper * b.upper, c.lower_pairs()) +
               times<Sum>(a.lower * b.lower, c.upper * c.above);
    };
    return against(left, right, up) + against(right, up, left) + against(left, up, right);
}

/// A binary node's share of the quartets that pair an upper leaf and one from above against a lower
/// leaf and one from below. The remaining terms are summed at the two own leaves. `staggered`
/// counts the outer pairs that join the node's path to the root at two different nodes.
template <class Sum = Int128>
[[gnu::always_inline]] inline Sum unlike_pairs_at(const Leaves& left, const Leaves& right,
                                                  const Leaves& up, Count staggered) {
    const auto crossing = [&](const Leaves& a, const Leaves& b) {
        const Count outer = a.above * (up.below - b.below) + b.below * up.above - staggered;
        return times<Sum>(a.upper * b.lower, outer);
    };
    return crossing(left, right) + crossing(right, left);
}

}  // namespace quadrille::scan
