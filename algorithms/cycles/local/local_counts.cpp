#include "algorithms/cycles/local/local_counts.hpp"

#include <algorithm>
#include <optional>

#include "algorithms/cycles/local/band_credits.hpp"
#include "algorithms/cycles/local/edge_credits.hpp"
#include "algorithms/cycles/shared/weights.hpp"
#include "algorithms/cycles/wedges/weighted_tally.hpp"
#include "core/model/neighbours.hpp"
#include "core/system/memory.hpp"

namespace quadrille::cycles {
namespace {

/// The workers that can each have an array of these bytes, with as much to spare.
unsigned workers_with_room(ChunkedArcs arcs, double bytes) {
    unsigned workers = chunk_workers(arcs);
    while (workers > 1 && memory_shortfall(2 * workers * bytes)) workers /= 2;
    return workers;
}

/// Sets `by_arc` to the cycles whose highest vertex is not above the floors.
void credit_walked_wedges(const RankedGraph& graph, const ListFloors& floors, Index* by_arc) {
    const Ranking& ranking = graph.ranking();
    std::fill_n(by_arc, ranking.first_arcs[floors.first_end()], 0);
    if (floors.first_end() == ranking.size()) return;
    const PrefixLists lists(graph, floors);
    // The arcs of a start are its worker's alone, but every worker meets every slot.
    const unsigned workers = workers_with_room(ranking, 1.0 * sizeof(Index) * lists.first.back());
    std::vector<std::optional<EdgeCredits>> credits(workers);
    const auto credit_chunk = [&](Chunk chunk) {
        auto& own = credits[chunk.worker];
        chunk.begin = std::max(chunk.begin, floors.first_end());
        credit_edges(graph, lists, chunk, own ? *own : own.emplace(graph, lists), by_arc);
    };
    for_each_chunk(ranking, "counting 4-cycles", credit_chunk, workers);
    for_each_chunk(ranking, "adding up", [&](Chunk chunk) {
        for (const auto& own : credits) {
            for (Index rank = chunk.begin; own && rank < chunk.end; ++rank) {
                for (Index slot = lists.first[rank]; slot + 1 < lists.first[rank + 1]; ++slot)
                    by_arc[lists.arcs[slot]] += own->by_slot[slot];
            }
        }
    });
}

/// The cycles through each edge of the 2-core, shared in some way between its two arcs.
Buffer<Index> cycles_by_ranked_arc(const RankedGraph& ranked, const Hubs& hubs) {
    auto by_arc = make_buffer<Index>(ranked.ranking().arcs());
    credit_walked_wedges(ranked, hubs.floors(), by_arc.get());
    if (!hubs.any()) return by_arc;
    BandCredits credits(ranked);
    for_each_band(ranked, hubs,
                  [&](const Band& band) { credits.add(hubs.order, band, by_arc.get()); });
    return by_arc;
}

/// The same for the arcs of a multigraph.
template <class Weights>
std::vector<typename Weights::Cycles> cycles_by_arc(const Multigraph& multigraph) {
    using Cycles = typename Weights::Cycles;
    const Graph& graph = multigraph.support();
    const Ranking ranking(graph);
    const SortedLists lists(graph, ranking);
    const auto weights = slot_weights<Weights>(multigraph, lists);
    std::vector<Cycles> by_arc(2 * std::size_t{graph.edge_count()});

    const unsigned workers =
        workers_with_room(graph, static_cast<double>(weights.size() * sizeof(Cycles)));
    std::vector<std::vector<Cycles>> by_slot(workers);
    std::vector<std::optional<TallyFor<Weights>>> tallies(workers);

    const auto credit_chunk = [&](Chunk chunk) {
        auto& tally = tallies[chunk.worker];
        if (!tally) tally.emplace(multigraph, ranking, lists, weights);
        by_slot[chunk.worker].resize(weights.size());
        for (Index start = chunk.begin; start < chunk.end; ++start) {
            const Index rank = ranking.ranks[start];
            if (rank != no_index)
                tally->credit(start, rank, by_arc.data(), by_slot[chunk.worker].data());
        }
    };
    for_each_chunk(graph, "counting 4-cycles", credit_chunk, workers);
    for (const auto& credited : by_slot) {
        for (std::size_t slot = 0; slot < credited.size(); ++slot) {
            if (lists.ranks[slot] != no_index) by_arc[lists.arcs[slot]] += credited[slot];
        }
    }
    return by_arc;
}

}  // namespace

std::vector<Integer> count_per_edge(const Graph& graph, const Ranking& ranking, const Hubs& hubs) {
    const RankedGraph ranked(graph, ranking);
    const auto cycles = cycles_by_ranked_arc(ranked, hubs);
    std::vector<Integer> by_edge;
    reserve_large(by_edge, graph.edge_count());
    // Lists keep their order, so the arcs back to lesser vertices are met in their own order.
    std::vector<Index> next_arc = ranking.first_arcs;
    for (Index u = 0; u < graph.vertex_count(); ++u) {
        const Index own = ranking.ranks[u];
        for (const Index v : later_neighbours(graph, u)) {
            const Index other = ranking.ranks[v];
            const bool in_core = own != no_index && other != no_index;
            by_edge.emplace_back(in_core ? cycles[next_arc[own]++] + cycles[next_arc[other]++] : 0);
        }
    }
    return by_edge;
}

std::vector<Integer> count_per_vertex(const Graph& graph, const Ranking& ranking,
                                      const Hubs& hubs) {
    const RankedGraph ranked(graph, ranking);
    const auto cycles = cycles_by_ranked_arc(ranked, hubs);
    std::vector<std::uint64_t> twice(ranking.size());
    const Index* arc = cycles.get();
    for (Index rank = 0; rank < ranking.size(); ++rank) {
        std::uint64_t own = 0;
        for (const Index neighbour : ranked.neighbours(rank)) {
            own += *arc;
            twice[neighbour] += *arc++;
        }
        twice[rank] += own;
    }
    std::vector<Integer> by_vertex(graph.vertex_count());
    for (Index rank = 0; rank < ranking.size(); ++rank)
        by_vertex[ranking.vertices[rank]] = twice[rank] / 2;
    return by_vertex;
}

std::vector<Integer> count_per_edge(const Multigraph& multigraph) {
    return with_weights(multigraph, [&]<class Weights>(Weights) {
        const Graph& graph = multigraph.support();
        const auto cycles = cycles_by_arc<Weights>(multigraph);
        std::vector<Integer> by_edge;
        by_edge.reserve(graph.edge_count());
        // Lists are sorted, so the arcs back to lesser vertices are met in their own order.
        std::vector<Index> next_back(graph.vertex_count());
        for (Index u = 0; u < graph.vertex_count(); ++u) next_back[u] = graph.first_arc(u);
        for (Index u = 0; u < graph.vertex_count(); ++u) {
            Index arc = next_back[u];
            for (const Index v : graph.neighbours(u).subspan(arc - graph.first_arc(u))) {
                by_edge.emplace_back(Integer(cycles[arc++] + cycles[next_back[v]++]));
            }
        }
        return by_edge;
    });
}

std::vector<Integer> count_per_vertex(const Multigraph& multigraph) {
    const Graph& graph = multigraph.support();
    const std::vector<Integer> per_edge = count_per_edge(multigraph);
    std::vector<Integer> by_vertex(graph.vertex_count());
    const Integer* cycles = per_edge.data();
    for (Index u = 0; u < graph.vertex_count(); ++u) {
        for (const Index v : later_neighbours(graph, u)) {
            by_vertex[u] += *cycles;
            by_vertex[v] += *cycles++;
        }
        by_vertex[u] /= 2;
    }
    return by_vertex;
}

}  // namespace quadrille::cycles
