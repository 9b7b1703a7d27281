#include "algorithms/cycles/local/edge_credits.hpp"

#include <algorithm>
#include <numeric>

namespace quadrille::cycles {

PrefixLists::PrefixLists(const RankedGraph& graph, const ListFloors& floors)
    : first(large_vector<Index>(std::size_t{graph.size()} + 1)) {
    const Ranking& ranking = graph.ranking();
    for_each_chunk(ranking, "ordering", [&](Chunk chunk) {
        for (Index rank = chunk.begin; rank < chunk.end; ++rank) {
            const Index floor = std::min(rank, floors.for_list(rank));
            Index slots = 1;
            for (const Index other : graph.neighbours(rank))
                slots += other - floor < rank - floor ? 1 : 0;
            first[rank] = slots;
        }
    });
    // Each list is filled from its end.
    std::partial_sum(first.begin(), first.end(), first.begin());
    ranks = make_buffer<Index>(std::size_t{first.back()} + padding);
    arcs = make_buffer<Index>(first.back());
    std::fill_n(&ranks[first.back()], padding, no_index);
    for (Index rank = 0; rank < graph.size(); ++rank) ranks[--first[rank]] = no_index;

    // The arcs to lower ranks are filtered without a branch, which would often be mispredicted.
    const auto downward = make_buffer<Index>(ranking.degree(0) + 1);
    for (Index rank = graph.size(); rank-- > floors.first_end();) {
        const auto around = graph.neighbours(rank);
        if (rank < floors.for_list(around.front())) continue;
        Index found = 0;
        for (Index i = 0; i < around.size(); ++i) {
            downward[found] = i;
            found += around[i] > rank ? 1 : 0;
        }
        for (const Index i : std::span(downward.get(), found)) {
            const Index slot = --first[around[i]];
            ranks[slot] = rank;
            arcs[slot] = ranking.first_arcs[rank] + i;
        }
    }
}

EdgeCredits::EdgeCredits(const RankedGraph& graph, const PrefixLists& lists)
    : by_slot(large_vector<Index>(std::size_t{lists.first.back()} + PrefixLists::padding)),
      counters(large_vector<Index>(graph.size())),
      ends(make_buffer<Index>(by_slot.size())) {}

}  // namespace quadrille::cycles
