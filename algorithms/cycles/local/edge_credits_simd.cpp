// The vector kernel of edge_credits.hpp. For each start it gathers the ends of all wedges, counts
// them, replaces each end by its count, and gives both edges of each wedge the cycles that it
// closes with the others. The counters are never cleared; see `count_above_bases`.
#include <algorithm>

#include "algorithms/cycles/local/edge_credits.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/local/edge_credits_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "algorithms/cycles/wedges/segments-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {

static_assert(piece_slots <= PrefixLists::padding);

/// Prefetches the first four cache lines from this slot on.
HWY_INLINE void prefetch_slots(const Index* slot) {
    constexpr std::size_t line = cache_line_bytes / sizeof(Index);
    for (std::size_t i = 0; i < 4; ++i) __builtin_prefetch(slot + i * line);
}

void credit_starts(const RankedGraph& graph, const PrefixLists& lists, Chunk chunk,
                   EdgeCredits& credits, Index* by_arc) {
    constexpr std::size_t lead = 8;
    Index* const HWY_RESTRICT counters = credits.counters.data();
    Index* const HWY_RESTRICT by_slot = credits.by_slot.data();
    Index* const HWY_RESTRICT ends = credits.ends.get();
    const Index* const ranks = lists.ranks.get();
    const Index* const first = lists.first.data();
    for (Index start = chunk.begin; start < chunk.end; ++start) {
        const auto middles = graph.neighbours(start);
        const Index base = graph.ranking().first_arcs[start];
        // An arc holds the number of its wedges until it gets their cycles.
        Index* arc = by_arc + base;
        std::size_t size = 0;
        for (const Index& middle : middles) {
            __builtin_prefetch(first + (&middle)[2 * lead]);
            prefetch_slots(ranks + first[(&middle)[lead]]);
            const Index* const list = ranks + first[middle];
            Index length = 0;
            Index kept = 0;
            // The next piece does not wait for the count of this one.
            for (;; length += piece_slots) {
                kept = copy_below(list + length, start, ends + size + length);
                if (kept != piece_slots) break;
            }
            size += * arc++ = length + kept;
        }
#pragma GCC unroll 8
        for (std::size_t i = 0; i < size; ++i)
            counters[ends[i]] = std::max(counters[ends[i]], base) + 1;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < size; ++i) ends[i] = counters[ends[i]];

        const Index* counts = ends;
        const auto alone = hn::Set(Piece(), base + 1);
        arc = by_arc + base;
        for (const Index& middle : middles) {
            prefetch_slots(by_slot + first[(&middle)[lead]]);
            Index* const slots = by_slot + first[middle];
            const Index length = *arc;
            auto sum = hn::Zero(Piece());
            for (Index done = 0; done < length; done += piece_lanes()) {
                const auto closed =
                    hn::IfThenElseZero(hn::FirstN(Piece(), std::min(length - done, piece_slots)),
                                       hn::Sub(hn::LoadU(Piece(), counts + done), alone));
                hn::StoreU(hn::Add(hn::LoadU(Piece(), slots + done), closed), Piece(),
                           slots + done);
                sum = hn::Add(sum, closed);
            }
            counts += length;
            *arc++ = hn::GetLane(hn::SumOfLanes(Piece(), sum));
        }
    }
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(credit_starts)

#if HWY_ONCE
void credit_edges(const RankedGraph& graph, const PrefixLists& lists, Chunk chunk,
                  EdgeCredits& credits, Index* by_arc) {
    QUADRILLE_VECTOR_DISPATCH(credit_starts)(graph, lists, chunk, credits, by_arc);
}
#endif

}  // namespace quadrille::cycles
