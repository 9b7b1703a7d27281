#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "algorithms/cycles/wedges/ranked_graph.hpp"

namespace quadrille::cycles {

/// The highest vertices that UpwardLists leave out, because their wedges are counted elsewhere.
struct ListFloors {
    /// By rank; empty if all vertices count as side 0. Otherwise every edge joins the two sides.
    std::span<const std::uint8_t> sides;
    /// For each side, the first rank that the lists keep.
    std::array<Index, 2> first_kept = {};

    /// The first rank that any list keeps.
    Index first_end() const { return std::min(first_kept[0], first_kept[1]); }
    /// The first rank kept in the list of this vertex.
    Index for_list(Index rank) const { return first_kept[sides.empty() ? 0 : 1 - sides[rank]]; }
};

/// For each rank, the neighbours that outrank it, in the order of the RankedGraph. No list is
/// longer than sqrt(2m). Built in O(n + m), on all threads.
///
/// A list is a run of segments of eight slots, and its last segment is filled up with `filler`.
/// A kernel can then treat all lists as one stream of equal pieces, without a branch on a length.
struct UpwardLists {
    static constexpr Index segment_slots = 8;
    /// It is greater than every rank, also as a signed number.
    static constexpr Index filler = INT32_MAX;

    /// The segments of one list.
    struct Place {
        Index first;
        Index count;
    };

    explicit UpwardLists(const RankedGraph& graph, const ListFloors& floors = {});

    /// The list of this rank, with its fillers.
    std::span<const Index> padded_list(Index rank) const {
        return {slots.get() + std::size_t{places[rank].first} * segment_slots,
                std::size_t{places[rank].count} * segment_slots};
    }

    /// By rank.
    Buffer<Place> places;
    Buffer<Index> slots;
    Index segment_count = 0;
    /// The segments of the longest list.
    Index longest = 0;
};

}  // namespace quadrille::cycles
