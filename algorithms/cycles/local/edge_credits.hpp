#pragma once

#include <vector>

#include "algorithms/cycles/shared/chunks.hpp"
#include "algorithms/cycles/wedges/upward_lists.hpp"

// Credits the cycles of a simple graph to their edges, by walking wedges. Two edges are opposite in
// at most two cycles, so an edge is in fewer than 2m cycles, and its count fits an Index.
namespace quadrille::cycles {

static_assert(2 * std::uint64_t{Graph::max_edges} <= no_index);

/// The lists of UpwardLists, sorted, so that the ends for a start are a prefix of each. A list ends
/// with a slot of rank `no_index`. Built in O(n + m), partly on all threads.
struct PrefixLists {
    /// Slots after the last list, so that a vector may be loaded from any slot.
    static constexpr Index padding = 16;

    PrefixLists(const RankedGraph& graph, const ListFloors& floors);

    /// By rank, and one more: the first slot.
    std::vector<Index> first;
    /// By slot: the higher end's rank, and the arc from it.
    Buffer<Index> ranks;
    Buffer<Index> arcs;
};

/// What one thread needs.
struct alignas(64) EdgeCredits {
    EdgeCredits(const RankedGraph& graph, const PrefixLists& lists);

    /// By slot of the lists: the cycles in which its edge leads to the highest vertex.
    std::vector<Index> by_slot;
    /// By rank: the wedges from the present start to that end, above a base.
    std::vector<Index> counters;
    /// The ends of the present start's wedges.
    Buffer<Index> ends;
};

/// Credits the cycles whose highest vertex is in the lists and lies opposite a start of the chunk:
/// adds them to `credits.by_slot`, and sets `by_arc` for the arcs of those starts. The thread's
/// earlier chunks rank higher.
void credit_edges(const RankedGraph& graph, const PrefixLists& lists, Chunk chunk,
                  EdgeCredits& credits, Index* by_arc);

}  // namespace quadrille::cycles
