#include "algorithms/cycles/high_low.hpp"

#include <algorithm>

#include "algorithms/cycles/bitset.hpp"
#include "algorithms/cycles/matrices/bit_matrix.hpp"
#include "algorithms/cycles/wedges/wedge_tally.hpp"
#include "core/system/parallel.hpp"

namespace quadrille::cycles {
namespace {

/// The high vertices among themselves, by rank. Row `start` of `around` times row `end` of `below`
/// counts the high middles that the end outranks.
struct CoreBits {
    BitMatrix around;
    BitMatrix below;
};

CoreBits core_bits(const RankedGraph& graph, Index high) {
    CoreBits core = {BitMatrix(high, high), BitMatrix(high, high)};
    constexpr Index rows = BitMatrix::panel_rows;
    parallel_for(core.around.panel_count(), [&](std::size_t panel, unsigned) {
        core.around.clear_panel(panel);
        core.below.clear_panel(panel);
        std::vector<Index> kept;
        for (Index rank = panel * rows; rank < std::min<Index>(high, (panel + 1) * rows); ++rank) {
            const auto neighbours = graph.neighbours(rank);
            kept.resize(std::max(kept.size(), neighbours.size()));
            std::size_t size = 0;
            for (const Index neighbour : neighbours) {
                kept[size] = neighbour;
                size += neighbour < high ? 1 : 0;
            }
            std::uint64_t* around = core.around.row(rank);
            for (std::size_t i = 0; i < size; ++i) BitMatrix::set(around, kept[i]);
            std::uint64_t* below = core.below.row(rank);
            for (std::size_t word = rank / 64; word < core.below.word_count(); ++word) {
                below[word * rows] = around[word * rows];
            }
            below[std::size_t{rank / 64} * rows] &= ~std::uint64_t{0} << (rank % 64);
        }
    });
    return core;
}

struct alignas(64) CoreScratch {
    std::vector<std::uint32_t> counters;
    std::vector<Index> low_middles;
    std::vector<Index> ends;
};

Integer count_from_high_starts(const RankedGraph& graph, const UpwardLists& lists, Index high) {
    constexpr Index rows = BitMatrix::panel_rows;
    const CoreBits core = core_bits(graph, high);
    const Index panels = core.around.panel_count();
    // An odd number of cache lines, so that the rows of a tile fall in different sets.
    const std::size_t stride = std::size_t{panels | 1U} * rows;
    std::vector<CoreScratch> scratch(worker_count());
    return sum_over_tasks(panels, [&](std::size_t panel, unsigned worker) {
        auto& [counters, low_middles, ends] = scratch[worker];
        counters.resize(rows * stride);
        for (Index higher = 0; higher <= panel; ++higher) {
            count_common_bits(core.around.panel(panel), core.below.panel(higher),
                              higher * rows / 64, core.below.word_count(),
                              &counters[std::size_t{higher} * rows], stride);
        }
        std::uint64_t cycles = 0;
        for (Index rank = panel * rows; rank < std::min<Index>(high, (panel + 1) * rows); ++rank) {
            const auto neighbours = graph.neighbours(rank);
            low_middles.resize(
                std::max(low_middles.size(), neighbours.size() + RankedGraph::lookahead));
            std::size_t size = 0;
            for (const Index neighbour : neighbours) {
                low_middles[size] = neighbour;
                size += neighbour >= high ? 1 : 0;
            }
            cycles += tally_onto({low_middles.data(), size}, rank, lists,
                                 &counters[rank % rows * stride], ends);
        }
        return cycles;
    });
}

}  // namespace

Integer count_by_high_low(const Graph& graph, const Ranking& ranking, Index high) {
    return count_by_high_low(RankedGraph(graph, ranking), high);
}

Integer count_by_high_low(const RankedGraph& graph, Index high) {
    const UpwardLists lists(graph);
    const Integer from_low = tally_wedges(graph, lists, high);
    return high == 0 ? from_low : from_low + count_from_high_starts(graph, lists, high);
}

Index count_high_vertices(const Ranking& ranking, Index threshold) {
    Index high = 0;
    while (high < ranking.size() && ranking.degree(high) >= threshold) ++high;
    return high;
}

double high_low_bytes(const Graph& /*graph*/, double high) {
    return 2 * bitset_bytes(high, high) + 4.0 * BitMatrix::panel_rows * high * worker_count();
}

}  // namespace quadrille::cycles
