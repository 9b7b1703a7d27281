#pragma once

#include <cstdint>
#include <functional>

#include "algorithms/cycles/hubs/hub_order.hpp"
#include "algorithms/cycles/shared/chunks.hpp"
#include "algorithms/cycles/wedges/upward_lists.hpp"

namespace quadrille::cycles {

/// The hubs with the numbers `first` … `first + hubs[side]` − 1 on each side, and for every rank a
/// row of bits: its neighbours among those hubs that outrank it. A row is one cache line.
struct Band {
    static constexpr Index most_hubs = 512;
    static constexpr std::size_t row_words = most_hubs / 64;

    /// The rows are not set until `fill` is called.
    explicit Band(const Ranking& ranking)
        : rows(make_buffer<std::uint64_t>(ranking.size() * row_words)) {}

    /// Sets the rows for `first` and `hubs`. Time O(n + the hubs' degrees), on all threads.
    void fill(const RankedGraph& graph, const HubOrder& order);

    /// Whether a wedge from this start can end in the band.
    bool is_reached_by(const HubOrder& order, Index start) const {
        return order.number(start) > first && hubs[order.side(start)] > 0;
    }

    Index first = 0;
    HubCounts hubs = {};
    Buffer<std::uint64_t> rows;
};

/// The vertices at which wedges are summed as rows of bits. Any numbers up to the sizes of the
/// sides give the right counts.
struct Hubs {
    /// What the lists must keep, so that the wedges that end elsewhere can be walked.
    ListFloors floors() const {
        return {order.sides(), {order.rank(0, counts[0]), order.rank(1, counts[1])}};
    }
    bool any() const { return counts != HubCounts{}; }

    HubOrder order;
    HubCounts counts = {};
    /// From 1 to 512. Less than the most lets checks reach several bands with small graphs.
    Index band_hubs = Band::most_hubs;
};

/// Fills each band of the hubs in turn, and hands it to `use`.
void for_each_band(const RankedGraph& graph, const Hubs& hubs,
                   const std::function<void(const Band&)>& use);

/// The cycles whose highest vertex is in the band, and lies opposite a start that is in the chunk
/// and in the part.
std::uint64_t count_in_band(const RankedGraph& graph, const HubOrder& order, const Band& band,
                            Chunk chunk, Part part);

}  // namespace quadrille::cycles
