// The vector kernel of band.hpp, which adds the rows of a start's middles into planes.
//
// Plane k holds bit k of the wedge count c of every hub. With |x| for the bits set in x,
//
//     Σ C(c, 2) = Σ_k C(2^k, 2) · |plane k| + Σ_{l < k} 2^(k + l) · |plane k AND plane l|.
#include <bit>

#include "algorithms/cycles/hubs/band.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/hubs/band_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "algorithms/cycles/hubs/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {

/// Σ C(c, 2) in each lane, over the hubs in the mask.
HWY_INLINE Bits pairs_in(const Bits* planes, unsigned count, Bits mask) {
    Bits pairs = hn::Zero(Words());
    for (unsigned k = 1; k < count; ++k) {
        const Bits plane = hn::And(planes[k], mask);
        if (k >= 3 && hn::AllTrue(Words(), hn::Eq(plane, hn::Zero(Words())))) continue;
        // By Horner's rule: the other planes weigh 2^l, and the plane itself (2^k − 1) / 2.
        Bits others = hn::Zero(Words());
        for (unsigned l = k; l-- > 0;)
            others = hn::Add(hn::Add(others, others), bits_in(hn::And(plane, planes[l])));
        const Bits own = bits_in(plane);
        const Bits twice = hn::Add(hn::Add(others, others),
                                   hn::Sub(hn::ShiftLeftSame(own, static_cast<int>(k)), own));
        pairs = hn::Add(pairs, hn::ShiftLeftSame(twice, static_cast<int>(k) - 1));
    }
    return pairs;
}

/// The cycles of a start with fewer than 2^count middles, spread over the lanes.
template <unsigned count>
HWY_INLINE Bits few_middles(const std::uint64_t* rows, std::span<const Index> middles,
                            const std::uint64_t* mask) {
    Bits planes[count];
    sum_rows<count, true>(rows, middles.data(), middles.size(), planes);
    Bits pairs = pairs_in(planes, count, hn::Load(Words(), mask));
    for (std::size_t word = hn::Lanes(Words()); word < row_words; word += hn::Lanes(Words())) {
        sum_rows<count, false>(rows + word, middles.data(), middles.size(), planes);
        pairs = hn::Add(pairs, pairs_in(planes, count, hn::Load(Words(), mask + word)));
    }
    return pairs;
}

/// The same for any number of middles.
HWY_INLINE Bits many_middles(const std::uint64_t* rows, std::span<const Index> middles,
                             const std::uint64_t* mask) {
    const auto count = static_cast<unsigned>(std::bit_width(middles.size()));
    RowSum sum(count);
    sum.add(rows, middles);
    Bits pairs = hn::Zero(Words());
    for (std::size_t vector = 0; vector < row_vectors; ++vector) {
        const Bits kept = hn::Load(Words(), mask + vector * hn::Lanes(Words()));
        pairs = hn::Add(pairs, pairs_in(sum.planes(vector), count, kept));
    }
    return pairs;
}

std::uint64_t band_cycles(const RankedGraph& graph, const HubOrder& order, const Band& band,
                          Chunk chunk, Part part) {
    const std::uint64_t* const rows = band.rows.get();
    HigherHubs higher;
    Bits pairs = hn::Zero(Words());
    for (Index start = chunk.begin; start < chunk.end; ++start) {
        if (!band.is_reached_by(order, start) || !in_part(graph.ranking().vertices[start], part))
            continue;
        const std::uint64_t* const mask = higher.of(order, band, start);
        const auto middles = graph.neighbours(start);
        pairs = hn::Add(pairs, middles.size() < 4    ? few_middles<2>(rows, middles, mask)
                               : middles.size() < 8  ? few_middles<3>(rows, middles, mask)
                               : middles.size() < 16 ? few_middles<4>(rows, middles, mask)
                               : middles.size() < 64 ? few_middles<6>(rows, middles, mask)
                                                     : many_middles(rows, middles, mask));
    }
    return hn::GetLane(hn::SumOfLanes(Words(), pairs));
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(band_cycles)

#if HWY_ONCE
std::uint64_t count_in_band(const RankedGraph& graph, const HubOrder& order, const Band& band,
                            Chunk chunk, Part part) {
    return QUADRILLE_VECTOR_DISPATCH(band_cycles)(graph, order, band, chunk, part);
}
#endif

}  // namespace quadrille::cycles
