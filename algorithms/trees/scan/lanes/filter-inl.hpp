// Moves chosen lanes of 32 bits to the front of a vector. A kernel includes this after Highway,
// once for each vector target.
#if defined(QUADRILLE_SCAN_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QUADRILLE_SCAN_FILTER_INL
#undef QUADRILLE_SCAN_FILTER_INL
#else
#define QUADRILLE_SCAN_FILTER_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace quadrille::scan::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// A byte for each of eight lanes, and each mask of them.
using MaskTable = std::array<std::array<std::uint8_t, 8>, 256>;

/// The row of a table for a mask of at most eight lanes.
template <class Tag>
HWY_INLINE hn::Vec<Tag> row_for(Tag tag, const MaskTable& table, hn::Mask<Tag> mask) {
    std::array<std::uint8_t, 8> bits = {};
    hn::StoreMaskBits(tag, mask, bits.data());
    return hn::PromoteTo(tag, hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), table[bits[0]].data()));
}

#if HWY_TARGET == HWY_AVX2
// Highway 1.0's own Compress copies its table to the stack at every call, which takes ten times as
// long.
inline constexpr MaskTable chosen_lanes = [] {
    MaskTable table = {};
    for (unsigned mask = 0; mask < 256; ++mask) {
        for (unsigned lane = 0, place = 0; lane < 8; ++lane) {
            if ((mask >> lane & 1) != 0) table[mask][place++] = lane;
        }
    }
    return table;
}();

template <class Tag>
HWY_INLINE auto filter_for(Tag tag, hn::Mask<Tag> chosen) {
    return hn::IndicesFromVec(tag, row_for(tag, chosen_lanes, chosen));
}

template <class Vector, class Filter>
HWY_INLINE Vector filtered(Vector values, Filter filter) {
    return hn::TableLookupLanes(values, filter);
}
#else
template <class Tag>
HWY_INLINE auto filter_for(Tag /*tag*/, hn::Mask<Tag> chosen) {
    return chosen;
}

template <class Vector, class Filter>
HWY_INLINE Vector filtered(Vector values, Filter filter) {
    return hn::Compress(values, filter);
}
#endif

}  // namespace quadrille::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
