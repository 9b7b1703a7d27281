#include "algorithms/cycles/hubs/band.hpp"

#include <algorithm>

#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"

namespace quadrille::cycles {

void Band::fill(const RankedGraph& graph, const HubOrder& order) {
    const Ranking& ranking = graph.ranking();
    const std::size_t workers = chunk_workers(ranking);
    const std::size_t words = ranking.size() * row_words;
    parallel_for(workers, [&](std::size_t task, unsigned) {
        std::fill(rows.get() + words * task / workers, rows.get() + words * (task + 1) / workers,
                  0);
    });

    // A task takes a range of the original vertices, which is a range in each hub's list.
    // So no two tasks write to one row, and the rows of a task stay in the cache.
    constexpr std::size_t cached_rows = 4096;
    constexpr std::size_t least_task_arcs = std::size_t{64} * most_hubs;
    std::size_t arcs = 0;
    for (unsigned side = 0; side < 2; ++side) {
        for (Index hub = 0; hub < hubs[side]; ++hub)
            arcs += ranking.degree(order.rank(side, first + hub));
    }
    const std::size_t tasks =
        std::min(std::max(ranking.size() / cached_rows, workers), 1 + arcs / least_task_arcs);
    parallel_for(tasks, [&](std::size_t task, unsigned) {
        const auto begin = static_cast<Index>(ranking.ranks.size() * task / tasks);
        const auto end = static_cast<Index>(ranking.ranks.size() * (task + 1) / tasks);
        const auto vertex_of = [&](Index rank) { return ranking.vertices[rank]; };
        std::uint64_t unused = 0;
        for (unsigned side = 0; side < 2; ++side) {
            for (Index hub = 0; hub < hubs[side]; ++hub) {
                const Index own = order.rank(side, first + hub);
                const auto around = graph.neighbours(own);
                const std::uint64_t bit = std::uint64_t{1} << (hub % 64);
                std::uint64_t* const column = rows.get() + hub / 64;
                for (auto next = std::ranges::lower_bound(around, begin, {}, vertex_of);
                     next != around.end() && vertex_of(*next) < end; ++next) {
                    *(*next > own ? column + *next * row_words : &unused) |= bit;
                }
            }
        }
    });
}

void for_each_band(const RankedGraph& graph, const Hubs& hubs,
                   const std::function<void(const Band&)>& use) {
    if (!hubs.any()) return;
    const Index most = std::ranges::max(hubs.counts);
    Progress progress("counting 4-cycles", (most + hubs.band_hubs - 1) / hubs.band_hubs);
    for (Band band(graph.ranking()); band.first < most; band.first += hubs.band_hubs) {
        for (unsigned side = 0; side < 2; ++side) {
            const Index left = hubs.counts[side] - std::min(hubs.counts[side], band.first);
            band.hubs[side] = std::min(hubs.band_hubs, left);
        }
        band.fill(graph, hubs.order);
        use(band);
        progress.advance();
    }
}

}  // namespace quadrille::cycles
