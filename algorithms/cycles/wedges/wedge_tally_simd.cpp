// The vector kernels of wedge_tally.hpp.
//
// The plain walk has a loop for each list, whose end is mispredicted, and another to clear the
// counters. Here the wedges of many starts pass in batches through three flat loops:
//
// 1. List the segments at the starts' middles.
// 2. Keep each segment's ends that outrank its start.
// 3. Count those ends.
//
// A start's base, as `count_above_bases` needs it, is the sum of the degrees of all higher
// vertices.
#include <algorithm>

#include "algorithms/cycles/wedges/wedge_tally.hpp"
#include "core/system/vector_kernel.hpp"

#ifndef HWY_TARGET_INCLUDE
namespace quadrille::cycles {
namespace {

/// The segments that pass 1 lists at a time, and those that passes 2 and 3 take at a time.
constexpr std::size_t listed_segments = 4096;
constexpr std::size_t batch_segments = 64;
/// How far ahead a list's place and a segment are prefetched. The segments are more than a batch
/// ahead, so that they arrive while pass 3 counts.
constexpr std::size_t place_lead = 60;
constexpr std::size_t segment_lead = 96;
static_assert(place_lead <= RankedGraph::lookahead);

}  // namespace
}  // namespace quadrille::cycles
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/wedges/wedge_tally_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "algorithms/cycles/wedges/segments-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {

/// Passes 2 and 3, for the segments `numbers`, which belong to the starts `starts`.
HWY_NOINLINE std::uint64_t count_segments(const Index* HWY_RESTRICT numbers,
                                          const Index* HWY_RESTRICT starts, std::size_t count,
                                          const Index* HWY_RESTRICT slots,
                                          const Index* HWY_RESTRICT base_of,
                                          Index* HWY_RESTRICT counters) {
    alignas(64) std::array<Index, (batch_segments + 1) * segment_slots> ends;
    alignas(64) std::array<Index, (batch_segments + 1) * segment_slots> bases;
    // The sum wraps around, and ends as the number of cycles.
    std::uint64_t cycles = 0;
    for (std::size_t first = 0; first < count; first += batch_segments) {
        std::size_t size = 0;
        for (std::size_t i = first; i < std::min(count, first + batch_segments); ++i) {
            __builtin_prefetch(slots + std::size_t{numbers[i + segment_lead]} * segment_slots);
            const Index base = base_of[starts[i]];
            fill_segment(spread(base), &bases[size]);
            const std::size_t kept = store_below(slots + std::size_t{numbers[i]} * segment_slots,
                                                 spread(starts[i]), &ends[size]);
            size += kept;
            cycles -= kept * base;
        }
        cycles += count_above_bases(ends.data(), bases.data(), size, counters);
    }
    return cycles;
}

/// `scratch` has room for two arrays of `room` entries. The worker's earlier starts rank higher.
std::uint64_t tally_starts(const RankedGraph& graph, const UpwardLists& lists, Chunk chunk,
                           Part part, Index* counters, Index* scratch, std::size_t room) {
    const UpwardLists::Place* const places = lists.places.get();
    const Index* const base_of = graph.ranking().first_arcs.data();
    const Index* const vertices = graph.ranking().vertices.data();
    Index* const numbers = scratch;
    Index* const starts = scratch + room;
    const std::size_t full = room - lists.longest - segment_slots - segment_lead;
    std::uint64_t cycles = 0;
    std::size_t count = 0;
    for (Index start = chunk.begin; start < chunk.end; ++start) {
        if (!in_part(vertices[start], part)) continue;
        const auto tag = spread(start);
        for (const Index& middle : graph.neighbours(start)) {
            __builtin_prefetch(places + (&middle)[place_lead]);
            const UpwardLists::Place place = places[middle];
            store_segment_numbers(place, tag, numbers + count, starts + count);
            count += place.count;
            if (HWY_LIKELY(count < full)) continue;
            cycles += count_segments(numbers, starts, count, lists.slots.get(), base_of, counters);
            count = 0;
        }
    }
    return cycles + count_segments(numbers, starts, count, lists.slots.get(), base_of, counters);
}

/// Prefetches a whole list, four cache lines for each branch.
HWY_INLINE void prefetch_list(const Index* slots, UpwardLists::Place place) {
    constexpr std::size_t line = cache_line_bytes / sizeof(Index);
    const Index* const list = slots + std::size_t{place.first} * segment_slots;
    std::size_t slot = 0;
    do {
        for (std::size_t i = 0; i < 4; ++i) __builtin_prefetch(list + slot + i * line);
        slot += 4 * line;
    } while (slot < std::size_t{place.count} * segment_slots);
}

std::uint64_t tally_row(std::span<const Index> middles, Index rank, const UpwardLists& lists,
                        std::uint32_t* counters, std::vector<Index>& ends) {
    constexpr std::size_t lead = 8;
    constexpr std::size_t batch = listed_segments / 2;
    ends.resize(batch + std::size_t{lists.longest + 2} * segment_slots);
    const UpwardLists::Place* const places = lists.places.get();
    const Index* const slots = lists.slots.get();
    Index* const gathered = ends.data();
    std::size_t size = 0;
    const auto count_gathered = [&] {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < size; ++i) ++counters[gathered[i]];
        size = 0;
    };
    for (const Index& middle : middles) {
        __builtin_prefetch(places + (&middle)[2 * lead]);
        prefetch_list(slots, places[(&middle)[lead]]);
        if (HWY_UNLIKELY(size > batch)) count_gathered();
        const Index* segment = slots + std::size_t{places[middle].first} * segment_slots;
        for (Index left = places[middle].count; left > 0; --left, segment += segment_slots)
            size += store_below(segment, spread(rank), gathered + size);
    }
    count_gathered();
    std::uint64_t twice = 0;
    for (Index end = 0; end < rank; ++end)
        twice += std::uint64_t{counters[end]} * (counters[end] - 1);
    return twice / 2;
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(tally_starts)
QUADRILLE_VECTOR_EXPORT(tally_row)

#if HWY_ONCE
Integer tally_wedges(const RankedGraph& graph, const UpwardLists& lists, Index least_rank,
                     Part part) {
    if (lists.segment_count == 0) return 0;
    const std::size_t room = std::min<std::size_t>(listed_segments, graph.ranking().arcs()) +
                             lists.longest + 2 * segment_lead;
    // For each worker: a counter for each rank, and then the kernel's two arrays.
    std::vector<std::vector<Index>> memory(chunk_workers(graph.ranking()));
    // A simple graph has at most m²/2 cycles, which is below 2^61.
    return sum_over_chunks(graph.ranking(), [&](Chunk chunk) {
        std::vector<Index>& own = memory[chunk.worker];
        if (own.empty()) own = large_vector<Index>(graph.size() + 2 * room);
        chunk.begin = std::max(chunk.begin, least_rank);
        return QUADRILLE_VECTOR_DISPATCH(tally_starts)(graph, lists, chunk, part, own.data(),
                                                       own.data() + graph.size(), room);
    });
}

std::uint64_t tally_onto(std::span<const Index> middles, Index rank, const UpwardLists& lists,
                         std::uint32_t* counters, std::vector<Index>& ends) {
    return QUADRILLE_VECTOR_DISPATCH(tally_row)(middles, rank, lists, counters, ends);
}
#endif

}  // namespace quadrille::cycles
