// The vector kernels of band_credits.hpp.
#include <algorithm>
#include <bit>
#include <span>

#include "algorithms/cycles/local/band_credits.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/local/band_credits_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "algorithms/cycles/hubs/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {

HWY_INLINE bool any_bit(Bits bits) {
    return !hn::AllTrue(Words(), hn::Eq(bits, hn::Zero(Words())));
}

/// Writes `count` planes of the sum less one, for the hubs of the mask whose sum is not zero.
/// Returns how many of those planes are needed.
HWY_INLINE unsigned store_surpluses(const RowSum& sum, unsigned count, const std::uint64_t* mask,
                                    std::uint64_t* out) {
    unsigned needed = 0;
    for (std::size_t vector = 0; vector < row_vectors; ++vector) {
        const std::size_t word = vector * hn::Lanes(Words());
        const Bits* const planes = sum.planes(vector);
        Bits kept = hn::Zero(Words());
        for (unsigned k = 0; k < count; ++k) kept = hn::Or(kept, planes[k]);
        kept = hn::And(kept, hn::Load(Words(), mask + word));
        Bits borrow = kept;
        for (unsigned k = 0; k < count; ++k) {
            const Bits plane = hn::And(hn::Xor(planes[k], borrow), kept);
            borrow = hn::AndNot(planes[k], borrow);
            hn::Store(plane, Words(), out + k * row_words + word);
            needed = std::max(needed, any_bit(plane) ? k + 1 : 0);
        }
    }
    return needed;
}

/// The sum of the numbers in the planes, over the hubs of a row.
HWY_INLINE Index sum_within(const std::uint64_t* planes, unsigned count, const std::uint64_t* row) {
    Bits sum = hn::Zero(Words());
    for (unsigned k = count; k-- > 0;) {
        Bits set = hn::Zero(Words());
        for (std::size_t word = 0; word < row_words; word += hn::Lanes(Words())) {
            const Bits plane = hn::Load(Words(), planes + k * row_words + word);
            set = hn::Add(set, partial_popcount(hn::And(plane, hn::Load(Words(), row + word))));
        }
        sum = hn::Add(hn::Add(sum, sum), finish_popcount(set));
    }
    return static_cast<Index>(hn::GetLane(hn::SumOfLanes(Words(), sum)));
}

/// The first pass, for the starts of the chunk.
void credit_from_starts(const RankedGraph& graph, const HubOrder& order, const Band& band,
                        Chunk chunk, BandCredits::Place* places, std::uint64_t* planes,
                        Index* by_arc) {
    const std::uint64_t* const rows = band.rows.get();
    HigherHubs higher;
    Index next = BandCredits::most_planes(graph.ranking(), chunk.begin);
    for (Index start = chunk.begin; start < chunk.end; ++start) {
        places[start] = {next, 0};
        if (!band.is_reached_by(order, start)) continue;
        const auto middles = graph.neighbours(start);
        const auto width = static_cast<unsigned>(std::bit_width(middles.size()));
        RowSum sum(width);
        sum.add(rows, middles);
        std::uint64_t* const own = planes + next * row_words;
        const unsigned count = store_surpluses(sum, width, higher.of(order, band, start), own);
        if (count == 0) continue;
        places[start].count = count;
        next += count;
        Index* arc = by_arc + graph.ranking().first_arcs[start];
        for (const Index middle : middles)
            *arc++ += sum_within(own, count, rows + middle * row_words);
    }
}

/// Adds to each arc from a middle to a hub of its row the sum of that hub.
HWY_INLINE void credit_hub_arcs(const RowSum& sum, unsigned count, const std::uint64_t* row,
                                std::span<const Index> neighbours, const HubOrder& order,
                                const Band& band, Index* arcs, Index* scratch) {
    alignas(64) std::array<std::uint64_t, 32 * row_words> words;
    for (std::size_t vector = 0; vector < row_vectors; ++vector) {
        const std::size_t word = vector * hn::Lanes(Words());
        for (unsigned k = 0; k < count; ++k) {
            hn::Store(hn::And(sum.planes(vector)[k], hn::Load(Words(), row + word)), Words(),
                      &words[k * row_words + word]);
        }
    }
    // The arcs to the band are filtered without a branch, which would often be mispredicted.
    Index found = 0;
    for (Index i = 0; i < neighbours.size(); ++i) {
        scratch[found] = i;
        found += order.number(neighbours[i]) - band.first < Band::most_hubs ? 1 : 0;
    }
    for (const Index i : std::span(scratch, found)) {
        const Index hub = order.number(neighbours[i]) - band.first;
        Index cycles = 0;
        for (unsigned k = count; k-- > 0;)
            cycles = 2 * cycles + (words[k * row_words + hub / 64] >> hub % 64 & 1);
        arcs[i] += cycles;
    }
}

/// The second pass, for the middles of the chunk.
void credit_from_middles(const RankedGraph& graph, const HubOrder& order, const Band& band,
                         Chunk chunk, const BandCredits::Place* places, const std::uint64_t* planes,
                         Index* by_arc) {
    if (chunk.begin == chunk.end) return;
    // For each start that has planes left to add: where they begin, and how many it has in all.
    std::vector<Index> firsts(graph.ranking().degree(chunk.begin) + row_lead);
    std::vector<Index> counts(firsts.size());
    for (Index middle = chunk.begin; middle < chunk.end; ++middle) {
        const std::uint64_t* const row = band.rows.get() + middle * row_words;
        std::uint64_t hubs = 0;
        for (std::size_t word = 0; word < row_words; ++word) hubs |= row[word];
        if (hubs == 0) continue;
        const auto starts = graph.neighbours(middle);
        std::size_t size = 0;
        std::uint64_t most = 0;
        for (const Index start : starts) {
            const BandCredits::Place place = places[start];
            __builtin_prefetch(planes + place.first * row_words);
            firsts[size] = place.first;
            counts[size] = place.count;
            size += place.count > 0 ? 1 : 0;
            most += (std::uint64_t{1} << place.count) - 1;
        }
        if (size == 0) continue;
        // An edge is in fewer than 2m cycles, so the sums that are used fit 32 planes.
        const unsigned count = std::min(32U, static_cast<unsigned>(std::bit_width(most)));
        RowSum sum(count);
        for (unsigned k = 0; size > 0; ++k) {
            sum.add(planes + k * row_words, {firsts.data(), size}, k);
            std::size_t kept = 0;
            for (std::size_t i = 0; i < size; ++i) {
                const Index own = counts[i];
                firsts[kept] = firsts[i];
                counts[kept] = own;
                kept += own > k + 1 ? 1 : 0;
            }
            size = kept;
        }
        credit_hub_arcs(sum, count, row, starts, order, band,
                        by_arc + graph.ranking().first_arcs[middle], counts.data());
    }
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(credit_from_starts)
QUADRILLE_VECTOR_EXPORT(credit_from_middles)

#if HWY_ONCE
BandCredits::BandCredits(const RankedGraph& graph)
    : graph_(graph),
      places_(make_buffer<Place>(graph.size())),
      planes_(make_buffer<std::uint64_t>(most_planes(graph.ranking(), graph.size()) *
                                         Band::row_words)) {}

// A start has a plane for each bit of its degree, and degrees fall with the rank.
Index BandCredits::most_planes(const Ranking& ranking, Index starts) {
    Index planes = 0;
    for (std::uint64_t degree = 1; starts > 0; degree *= 2) {
        const auto arcs = std::span(ranking.first_arcs).first(starts);
        // The next entry is the first arc of the next rank.
        const auto is_enough = [&](const Index& first) { return (&first)[1] - first >= degree; };
        starts = std::ranges::partition_point(arcs, is_enough) - arcs.begin();
        planes += starts;
    }
    return planes;
}

void BandCredits::add(const HubOrder& order, const Band& band, Index* by_arc) {
    for_each_chunk(graph_.ranking(), "counting 4-cycles", [&](Chunk chunk) {
        QUADRILLE_VECTOR_DISPATCH(credit_from_starts)
        (graph_, order, band, chunk, places_.get(), planes_.get(), by_arc);
    });
    for_each_chunk(graph_.ranking(), "counting 4-cycles", [&](Chunk chunk) {
        QUADRILLE_VECTOR_DISPATCH(credit_from_middles)
        (graph_, order, band, chunk, places_.get(), planes_.get(), by_arc);
    });
}
#endif

}  // namespace quadrille::cycles
