#pragma once

#include <array>
#include <cstdint>

#include "algorithms/trees/scan/quartets/general_records.hpp"
#include "algorithms/trees/scan/shared/arena.hpp"
#include "quadrille/tree.hpp"

// The two passes of the scan for branches: narrowing a contraction, and counting in one.
namespace quadrille::scan {

/// The quartets of four groups of leaves by their topology in the second tree. A segment's own
/// leaves are x, those before a cut, and y; u are the leaves above it, and h those below.
struct AcrossGroups {
    Int128 total = 0;
    Int128 xu_yh = 0;
    Int128 xh_yu = 0;
    Int128 xy_uh = 0;
};

/// The double-buffered arrays in which all segments store their contractions.
class Contractions {
public:
    static constexpr std::size_t bytes_per_leaf =
        2 * (sizeof(Node) + 2 * sizeof(Branch) + sizeof(OuterPairs) + sizeof(Index));

    Contractions(Arena& arena, std::size_t leaves) {
        for (const int side : {0, 1}) {
            nodes_[side] = arena.take<Node>(leaves);
            branches_[side] = arena.take<Branch>(2 * leaves);
            outer_[side] = arena.take<OuterPairs>(leaves);
            numbers_[side] = arena.take<Index>(leaves);
        }
    }

    Contraction of(const Segment& segment) const {
        const std::size_t begin = segment.begin;
        return {{nodes_[segment.side] + begin, segment.nodes},
                {branches_[segment.side] + 2 * begin, segment.branches},
                {outer_[segment.side] + begin, segment.size()},
                {numbers_[segment.side] + begin, segment.size()}};
    }

private:
    std::array<Node*, 2> nodes_ = {};
    std::array<Branch*, 2> branches_ = {};
    std::array<OuterPairs*, 2> outer_ = {};
    std::array<Index*, 2> numbers_ = {};
};

/// The contractions of one second tree, which may lack leaves of the first. So a segment may have
/// fewer leaves than numbers. `Segment::above` and `below` count only the leaves that both have.
///
/// Segments with disjoint numbers can be worked on at once. Each function takes O(size).
class BranchContractions {
public:
    /// Reserves room for a first tree with this many leaves.
    explicit BranchContractions(Index leaves);

    /// Contracts a new second tree to the leaves i for which `numbers[i]` is not `no_index`, and
    /// returns the segment of all numbers. O(nodes of the second tree).
    Segment start(const Tree& second, std::span<const Index> numbers);

    /// Contracts a segment to the numbers `begin` … `end` − 1, in the other set of arrays. Its
    /// leaves before them go above, and those after them below. The result has no nodes if fewer
    /// than two leaves remain. Requires: the segment has nodes.
    Segment narrow(const Segment& segment, Index begin, Index end) const;

    /// Counts the quartets with a leaf before `cut`, one from `cut` on, one above and one below.
    /// Requires: the segment has nodes.
    AcrossGroups count(const Segment& segment, Index cut) const;

    /// Moves the leaves below a lone light child to those above, and returns its path's segment.
    Segment enter(const Segment& segment) const;

private:
    Index leaves_;
    Arena arena_;
    Contractions contractions_;
    std::uint64_t* ranks_;
    OuterPairs* gains_;
    /// Whether every node has two branches, so that `together` need not be kept up.
    bool binary_ = false;
};

}  // namespace quadrille::scan
