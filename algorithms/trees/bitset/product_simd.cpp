// The population-count kernels of `bitset`, which compare a tile of 4 × 4 bit vectors.
#include "algorithms/trees/bitset/kernels.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/bitset/product_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "core/system/popcount-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::bitset::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;
using quadrille::HWY_NAMESPACE::add_two;

using WordTag = hn::CappedTag<std::uint64_t, 8>;
using Words = hn::Vec<WordTag>;

using TileSums = Words[tile_side][tile_side];

/// Whether the target has no instruction for a population count.
constexpr bool saves_carries =
    HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128;
/// Carry-save adders (Harley and Seal) take 2^planes vectors at a time, and leave one to count.
constexpr std::size_t planes = 4;

/// Adds 2^level vectors, from `word` on, to the lowest `level` planes, and returns the carry.
template <std::size_t level, class BitsAt>
HWY_INLINE Words carry_of(Words* counters, std::size_t word, BitsAt bits_at) {
    if constexpr (level == 0) {
        return bits_at(word);
    } else {
        const Words first = carry_of<level - 1>(counters, word, bits_at);
        const Words second =
            carry_of<level - 1>(counters, word + (hn::Lanes(WordTag()) << (level - 1)), bits_at);
        return add_two(counters[level - 1], first, second);
    }
}

/// Counts the bits of as many whole runs of vectors as there are, and returns the words done. All
/// cells take one run before the next, so that it is loaded into the first-level cache once.
template <class Combine>
HWY_INLINE std::size_t count_runs(std::size_t words, Combine combine, TileSums& sums) {
    const std::size_t run = hn::Lanes(WordTag()) << planes;
    if (words < 2 * run) return 0;  // Counting the planes at the end would undo the gain.
    Words counters[tile_side][tile_side][planes];
    for (std::size_t cell = 0; cell < tile_side * tile_side; ++cell) {
        for (Words& plane : counters[cell / tile_side][cell % tile_side])
            plane = hn::Zero(WordTag());
    }
    std::size_t word = 0;
    for (; word + run <= words; word += run) {
#pragma GCC unroll 1
        for (std::size_t cell = 0; cell < tile_side * tile_side; ++cell) {
            const std::size_t row = cell / tile_side;
            const std::size_t column = cell % tile_side;
            Words own[planes];
            for (std::size_t k = 0; k < planes; ++k) own[k] = counters[row][column][k];
            const auto bits_at = [&](std::size_t at) HWY_ATTR { return combine(row, column, at); };
            sums[row][column] += hn::PopulationCount(carry_of<planes>(own, word, bits_at));
            for (std::size_t k = 0; k < planes; ++k) counters[row][column][k] = own[k];
        }
    }
    for (std::size_t cell = 0; cell < tile_side * tile_side; ++cell) {
        Words& sum = sums[cell / tile_side][cell % tile_side];
        for (std::size_t k = planes; k-- > 0;) {
            sum += sum + hn::PopulationCount(counters[cell / tile_side][cell % tile_side][k]);
        }
    }
    return word;
}

/// `combine(row, column, word)` gives the bits to count. With a vector popcount, all sixteen sums
/// stay in registers, so that each vector loaded is used four times.
template <class Combine>
HWY_INLINE TileCounts count_tile(std::size_t lines, Combine combine) {
    const WordTag tag;
    TileSums sums;
#pragma GCC unroll 16
    for (std::size_t cell = 0; cell < tile_side * tile_side; ++cell) {
        sums[cell / tile_side][cell % tile_side] = hn::Zero(tag);
    }
    std::size_t word = 0;
    if constexpr (saves_carries) word = count_runs(lines * 8, combine, sums);
    for (; word < lines * 8; word += hn::Lanes(tag)) {
#pragma GCC unroll 4
        for (std::size_t row = 0; row < tile_side; ++row) {
#pragma GCC unroll 4
            for (std::size_t column = 0; column < tile_side; ++column) {
                sums[row][column] += hn::PopulationCount(combine(row, column, word));
            }
        }
    }
    TileCounts counts;
#pragma GCC unroll 16
    for (std::size_t cell = 0; cell < tile_side * tile_side; ++cell) {
        const Words sum = hn::SumOfLanes(tag, sums[cell / tile_side][cell % tile_side]);
        counts[cell / tile_side][cell % tile_side] = static_cast<std::int64_t>(hn::GetLane(sum));
    }
    return counts;
}

HWY_INLINE Words words_at(const BitLine* lines, std::size_t word) {
    return hn::Load(WordTag(), reinterpret_cast<const std::uint64_t*>(lines) + word);
}

}  // namespace

TileCounts count_common_in_lanes(const TileSide rows, const TileSide columns, std::size_t lines) {
    return count_tile(lines, [&](std::size_t row, std::size_t column, std::size_t word) HWY_ATTR {
        return words_at(rows[row], word) & words_at(columns[column], word);
    });
}

TileCounts count_unequal_in_lanes(const TileSide rows, const TileSide columns, std::size_t lines,
                                  std::size_t high) {
    return count_tile(lines, [&](std::size_t row, std::size_t column, std::size_t word) HWY_ATTR {
        return (words_at(rows[row], word) ^ words_at(columns[column], word)) |
               (words_at(rows[row] + high, word) ^ words_at(columns[column] + high, word));
    });
}

}  // namespace quadrille::bitset::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::bitset {

QUADRILLE_VECTOR_EXPORT(count_common_in_lanes)
QUADRILLE_VECTOR_EXPORT(count_unequal_in_lanes)

#if HWY_ONCE
TileCounts count_common(const TileSide& rows, const TileSide& columns, std::size_t lines) {
    return QUADRILLE_VECTOR_DISPATCH(count_common_in_lanes)(rows, columns, lines);
}

TileCounts count_unequal(const TileSide& rows, const TileSide& columns, std::size_t lines,
                         std::size_t high) {
    return QUADRILLE_VECTOR_DISPATCH(count_unequal_in_lanes)(rows, columns, lines, high);
}
#endif

}  // namespace quadrille::bitset
