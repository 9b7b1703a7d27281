#include "algorithms/cycles/priority.hpp"

#include <optional>

#include "algorithms/cycles/shared/weights.hpp"
#include "algorithms/cycles/wedges/wedge_tally.hpp"
#include "algorithms/cycles/wedges/weighted_tally.hpp"

namespace quadrille::cycles {

Integer count_from_starts(const Multigraph& graph, const Ranking& ranking, const SortedLists& lists,
                          Index least_rank, Part part) {
    return with_weights(graph, [&]<class Weights>(Weights) {
        const auto weights = slot_weights<Weights>(graph, lists);
        std::vector<std::optional<TallyFor<Weights>>> tallies(chunk_workers(graph.support()));
        return sum_over_chunks(graph.support(), [&](Chunk chunk) {
            auto& tally = tallies[chunk.worker];
            if (!tally) tally.emplace(graph, ranking, lists, weights);
            typename Weights::Cycles total = {};
            for (Index start = chunk.begin; start < chunk.end; ++start) {
                const Index rank = ranking.ranks[start];
                if (rank == no_index || rank < least_rank || !in_part(start, part)) continue;
                total += tally->count(start, rank);
            }
            return Integer(total);
        });
    });
}

Integer count_by_priority(const Graph& graph, Part part) {
    const Ranking ranking(graph);
    return count_by_priority(RankedGraph(graph, ranking), part);
}

Integer count_by_priority(const RankedGraph& graph, Part part) {
    check_part(part);
    return tally_wedges(graph, UpwardLists(graph), 0, part);
}

Integer count_by_priority(const Multigraph& graph, Part part) {
    check_part(part);
    if (graph.max_multiplicity() <= 1) return count_by_priority(graph.support(), part);
    const Ranking ranking(graph.support());
    return count_from_starts(graph, ranking, SortedLists(graph.support(), ranking), 0, part);
}

}  // namespace quadrille::cycles
