// Shares the leaf numbers of a contraction between the two parts of a cut, a vector at a time.
#include "algorithms/trees/scan/lanes/share_numbers.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/scan/lanes/share_numbers_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "algorithms/trees/scan/lanes/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::scan::HWY_NAMESPACE {
namespace {

/// For each mask of eight lanes and each lane, the number of earlier lanes that are set.
constexpr MaskTable set_before = [] {
    MaskTable table = {};
    for (unsigned mask = 0; mask < 256; ++mask) {
        for (unsigned lane = 1; lane < 8; ++lane) {
            table[mask][lane] = table[mask][lane - 1] + (mask >> (lane - 1) & 1);
        }
    }
    return table;
}();

void share_in_lanes(std::span<const Index> numbers, Index cut, Index* ranks, std::span<Index> upper,
                    std::span<Index> lower) {
    const hn::CappedTag<Index, 8> tag;
    const std::size_t lanes = hn::Lanes(tag);
    std::size_t rank = 0;
    std::size_t position = 0;
    // Whole vectors are written to both parts, for as long as both have room.
    for (; lanes > 1 && rank + lanes <= upper.size() && position - rank + lanes <= lower.size();
         position += lanes) {
        const auto vector = hn::LoadU(tag, &numbers[position]);
        const auto is_upper = vector < hn::Set(tag, cut);
        const auto earlier = row_for(tag, set_before, is_upper);
        hn::StoreU(earlier + hn::Set(tag, static_cast<Index>(rank)), tag, ranks + position);
        hn::StoreU(filtered(vector, filter_for(tag, is_upper)), tag, &upper[rank]);
        hn::StoreU(filtered(vector, filter_for(tag, hn::Not(is_upper))), tag,
                   &lower[position - rank]);
        rank += hn::CountTrue(tag, is_upper);
    }
    for (; position < numbers.size(); ++position) {
        const Index number = numbers[position];
        ranks[position] = static_cast<Index>(rank);
        *(upper.data() + rank) = number;
        *(lower.data() + (position - rank)) = number;
        rank += number < cut;
    }
    ranks[position] = static_cast<Index>(rank);
}

}  // namespace
}  // namespace quadrille::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::scan {

QUADRILLE_VECTOR_EXPORT(share_in_lanes)

#if HWY_ONCE
void share_numbers(std::span<const Index> numbers, Index cut, Index* ranks, std::span<Index> upper,
                   std::span<Index> lower) {
    QUADRILLE_VECTOR_DISPATCH(share_in_lanes)(numbers, cut, ranks, upper, lower);
}
#endif

}  // namespace quadrille::scan
