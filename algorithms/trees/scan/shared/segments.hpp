#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "algorithms/trees/scan/shared/blocks.hpp"
#include "quadrille/index.hpp"
#include "quadrille/integer.hpp"

// Segments, the units of work of a scan, and the loop that runs them on all threads.
namespace quadrille::scan {

/// A count of leaves or of pairs of leaves. Multiply two of them with `times`, to avoid overflow.
using Count = std::int64_t;

template <class Sum = Int128>
Sum times(Count a, Count b) {
    return static_cast<Sum>(a) * static_cast<Sum>(b);
}

inline Count pairs_among(Count leaves) { return leaves * (leaves - 1) >> 1; }

/// The quartets of `all` leaves that have three or four among `some` of them.
template <class Sum = Int128>
Sum quartets_mostly_among(Count some, Count all) {
    const Sum triples = times<Sum>(pairs_among(some), some - 2) / 3;
    return triples * static_cast<Sum>(4 * (all - some) + some - 3) / 4;
}

/// A run of nodes on a heavy path of the first tree, with the second tree contracted to its leaves.
///
/// The contraction lies in a block of its own, or in one of two sets of arrays, at the indices of
/// the segment's own numbers (twice those for branches); its parts then go to the other set. Either
/// way no two segments share memory.
struct Segment {
    /// The numbers of its own leaves: those of the nodes' light subtrees, and the path's last leaf
    /// if the run reaches it.
    Index begin = 0;
    Index end = 0;
    /// How many leaves hang further up the path or outside it, and how many further down.
    Index above = 0;
    Index below = 0;
    /// The numbers of nodes and branches in the contraction.
    Index nodes = 0;
    Index branches = 0;
    /// The level of the gaps at which it can be cut.
    std::uint16_t level = 0;
    /// Which of the two sets of arrays holds the contraction: 0 or 1.
    std::uint16_t side = 0;

    Index size() const { return end - begin; }

    /// The two parts of a cut before leaf number `cut`. The caller fills in their contractions.
    Segment upper_part(Index cut) const {
        return {begin, cut, above, below + (end - cut), 0, 0, level, other_side()};
    }
    Segment lower_part(Index cut) const {
        return {cut, end, above + (cut - begin), below, 0, 0, level, other_side()};
    }
    std::uint16_t other_side() const { return side ^ 1; }
};

/// The quartets or triplets that two trees treat alike.
struct Shared {
    Int128 resolved = 0;
    Int128 unresolved = 0;
};

/// A segment that waits for its step, with the block that holds its contraction, if it has one.
struct OpenSegment : Segment {
    Block block = {};
};

/// One thread's totals, the segments that it has yet to process, and its spare memory.
struct Work {
    Shared shared;
    std::vector<OpenSegment> open;
    BlockPool pool;
};

/// Counts what one segment settles, and opens the segments that remain of it. It may pass the
/// segment's block on to one of them.
using Step = std::function<void(OpenSegment&, Work&)>;

/// Applies `step` on all threads, starting from `whole`, until no segment is open. Sums the totals.
Shared run_segments(std::string_view label, OpenSegment whole, const Step& step);

}  // namespace quadrille::scan
