#pragma once

#include "algorithms/cycles/hubs/band.hpp"

namespace quadrille::cycles {

/// Credits the cycles whose highest vertex is a hub to their edges, without visiting any wedge.
///
/// If c wedges join a start to a hub, each of them closes c − 1 cycles. A first pass sums the rows
/// of each start's middles, and keeps those surpluses c − 1 as planes of bits. The edge from the
/// start to a middle gets the surpluses of the hubs in the middle's row. A second pass sums the
/// planes of each middle's starts, and the edge from the middle to a hub gets that hub's sum.
class BandCredits {
public:
    /// Where the planes of a start lie. Planes above the highest bit that is set are left out.
    struct Place {
        Index first;
        Index count;
    };

    /// The graph must outlive this object.
    explicit BandCredits(const RankedGraph& graph);

    /// The most planes that the first `starts` ranks can have together. Each takes a cache line.
    /// Time O(log² n).
    static Index most_planes(const Ranking& ranking, Index starts);

    /// Adds the cycles through each edge whose highest vertex is in the band to `by_arc`, at either
    /// arc of the edge. Time O(m log degree) vector operations, on all threads.
    void add(const HubOrder& order, const Band& band, Index* by_arc);

private:
    const RankedGraph& graph_;
    Buffer<Place> places_;
    Buffer<std::uint64_t> planes_;
};

}  // namespace quadrille::cycles
