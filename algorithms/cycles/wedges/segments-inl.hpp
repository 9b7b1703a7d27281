// Vector operations on lists of vertices or ranks, for the kernels that walk wedges. Such a header
// is included once for each target, which its guard allows.
#if defined(QUADRILLE_SEGMENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QUADRILLE_SEGMENTS_INL
#undef QUADRILLE_SEGMENTS_INL
#else
#define QUADRILLE_SEGMENTS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>

#include "algorithms/cycles/wedges/upward_lists.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr Index segment_slots = UpwardLists::segment_slots;

/// A segment or a part of one. The lanes are signed, since AVX2 compares only signed numbers.
using Ranks = hn::CappedTag<std::int32_t, segment_slots>;

HWY_INLINE Index rank_lanes() { return static_cast<Index>(hn::Lanes(Ranks())); }

HWY_INLINE hn::Vec<Ranks> spread(Index value) {
    return hn::Set(Ranks(), static_cast<std::int32_t>(value));
}

HWY_INLINE hn::Vec<Ranks> load_ranks(const Index* from) {
    return hn::LoadU(Ranks(), reinterpret_cast<const std::int32_t*>(from));
}

HWY_INLINE void store_ranks(hn::Vec<Ranks> ranks, Index* to) {
    hn::StoreU(ranks, Ranks(), reinterpret_cast<std::int32_t*>(to));
}

/// Writes the value to a whole segment.
HWY_INLINE void fill_segment(hn::Vec<Ranks> value, Index* to) {
    for (Index slot = 0; slot < segment_slots; slot += rank_lanes()) store_ranks(value, to + slot);
}

#if HWY_TARGET == HWY_AVX2
/// For each mask of eight lanes, the numbers of its true lanes, a byte each.
alignas(64) constexpr auto true_lanes = [] {
    std::array<std::uint8_t, std::size_t{256}* 8> table = {};
    for (std::size_t mask = 0; mask < 256; ++mask) {
        std::size_t next = 8 * mask;
        for (std::uint8_t lane = 0; lane < 8; ++lane) {
            if ((mask >> lane & 1U) != 0) table[next++] = lane;
        }
    }
    return table;
}();
#endif

/// Writes the kept lanes to `out`, followed by anything up to a whole vector. Returns their number.
HWY_INLINE std::size_t store_kept(hn::Vec<Ranks> ranks, hn::Mask<Ranks> keep, Index* out) {
#if HWY_TARGET == HWY_AVX2
    // Highway 1.0's Compress copies its table of 1 KB to the stack at every call.
    std::array<std::uint8_t, 8> mask;
    hn::StoreMaskBits(Ranks(), keep, mask.data());
    const auto order =
        hn::LoadU(hn::Rebind<std::uint8_t, Ranks>(), &true_lanes[std::size_t{mask[0]} * 8]);
    store_ranks(
        hn::TableLookupLanes(ranks, hn::IndicesFromVec(Ranks(), hn::PromoteTo(Ranks(), order))),
        out);
    return hwy::PopCount(mask[0]);
#else
    store_ranks(hn::Compress(ranks, keep), out);
    return hn::CountTrue(Ranks(), keep);
#endif
}

/// Writes the ranks of a segment that are below the limit, followed by anything up to eight slots.
/// Returns their number.
HWY_INLINE std::size_t store_below(const Index* segment, hn::Vec<Ranks> limit, Index* out) {
    std::size_t kept = 0;
    for (Index slot = 0; slot < segment_slots; slot += rank_lanes()) {
        const auto ranks = load_ranks(segment + slot);
        kept += store_kept(ranks, hn::Lt(ranks, limit), out + kept);
    }
    return kept;
}

/// A vector of the entries of a sorted list, and the number of entries that are copied at a time.
using Piece = hn::CappedTag<Index, 16>;
constexpr Index piece_slots = std::min<Index>(16, 4 * hn::MaxLanes(Piece()));

HWY_INLINE Index piece_lanes() { return static_cast<Index>(hn::Lanes(Piece())); }

/// Copies a piece of a list. Returns how many entries precede the first that is `limit` or more.
HWY_INLINE Index copy_below(const Index* HWY_RESTRICT piece, Index limit, Index* HWY_RESTRICT out) {
    unsigned below = 0;
    for (Index slot = 0; slot < piece_slots; slot += piece_lanes()) {
        const auto entries = hn::LoadU(Piece(), piece + slot);
        hn::StoreU(entries, Piece(), out + slot);
        std::array<std::uint8_t, 8> bits = {};
        hn::StoreMaskBits(Piece(), hn::Lt(entries, hn::Set(Piece(), limit)), bits.data());
        below |= (bits[0] | unsigned{bits[1]} << 8U) << slot;
    }
    return std::countr_one(below);
}

/// Counts wedges by their ends, and returns the sum of their bases and the cycles that they close.
/// Each wedge closes a cycle with every earlier one that has its start and its end.
///
/// No counter is ever cleared. Each start has a base, which exceeds that of the start before it by
/// at least that one's degree, and a counter holds the base plus the count. A count is at most the
/// degree, so whatever an earlier start left is at most the present base, and is read as zero.
HWY_INLINE std::uint64_t count_above_bases(const Index* HWY_RESTRICT ends,
                                           const Index* HWY_RESTRICT bases, std::size_t size,
                                           Index* HWY_RESTRICT counters) {
    constexpr std::size_t group = 8;
    std::uint64_t sum = 0;
    const auto count_wedge = [&](std::size_t wedge) {
        const Index earlier = std::max(counters[ends[wedge]], bases[wedge]);
        sum += earlier;
        counters[ends[wedge]] = earlier + 1;
    };
    // In a loop over single wedges, GCC turns the maximum into a branch, which triples the time.
    std::size_t i = 0;
    for (; i + group <= size; i += group) {
#pragma GCC unroll 8
        for (std::size_t wedge = i; wedge < i + group; ++wedge) count_wedge(wedge);
    }
    for (; i < size; ++i) count_wedge(i);
    return sum;
}

/// Writes the numbers of a list's segments to `numbers`, and the tag as often to `tags`. It writes
/// up to eight entries more to each, so that a list of up to 64 slots takes no branch.
HWY_INLINE void store_segment_numbers(UpwardLists::Place place, hn::Vec<Ranks> tag, Index* numbers,
                                      Index* tags) {
    auto next = hn::Add(spread(place.first), hn::Iota(Ranks(), 0));
    Index done = 0;
    do {
        store_ranks(next, numbers + done);
        store_ranks(tag, tags + done);
        next = hn::Add(next, spread(rank_lanes()));
        done += rank_lanes();
    } while (HWY_UNLIKELY(done < place.count));
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
