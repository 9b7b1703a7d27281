// Sums rows of a Band in carry-save adders (Harley and Seal). Plane k of a sum holds bit k of the
// count of every hub. This header is included once for each vector target, which its guard allows.
#if defined(QUADRILLE_PLANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QUADRILLE_PLANES_INL
#undef QUADRILLE_PLANES_INL
#else
#define QUADRILLE_PLANES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <span>

#include "algorithms/cycles/hubs/band.hpp"
#include "core/system/popcount-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using quadrille::HWY_NAMESPACE::add_two;
using quadrille::HWY_NAMESPACE::finish_popcount;
using quadrille::HWY_NAMESPACE::partial_popcount;

constexpr std::size_t row_words = Band::row_words;
using Words = hn::CappedTag<std::uint64_t, row_words>;
using Bits = hn::Vec<Words>;

/// The most planes that are held in registers, and the rows that are summed in them at a time.
constexpr unsigned slice_planes = 6;
constexpr std::size_t slice_rows = 60;
/// How many arcs ahead a row is prefetched.
constexpr std::size_t row_lead = 24;

HWY_INLINE Bits bits_in(Bits bits) { return finish_popcount(partial_popcount(bits)); }

/// Adds a carry to the planes `first` … `count` − 1.
HWY_INLINE void ripple(Bits* planes, unsigned first, unsigned count, Bits carry) {
    for (unsigned k = first; k < count; ++k) {
        const Bits next = hn::And(planes[k], carry);
        planes[k] = hn::Xor(planes[k], carry);
        carry = next;
    }
}

/// Sums one vector of each of `size` rows, which is less than 2^count, into `count` planes.
template <unsigned count, bool prefetches>
HWY_INLINE void sum_rows(const std::uint64_t* column, const Index* middles, std::size_t size,
                         Bits* planes) {
    const auto row = [&](std::size_t i) HWY_ATTR {
        if (prefetches) __builtin_prefetch(column + middles[i + row_lead] * row_words);
        return hn::Load(Words(), column + middles[i] * row_words);
    };
    for (unsigned k = 0; k < count; ++k) planes[k] = hn::Zero(Words());
    std::size_t i = 0;
    if (size % 2 == 1) planes[0] = row(i++);
    if (size % 4 >= 2) {
        planes[1] = add_two(planes[0], row(i), row(i + 1));
        i += 2;
    }
    for (; count > 2 && i < size; i += 4) {
        const Bits first = add_two(planes[0], row(i), row(i + 1));
        const Bits second = add_two(planes[0], row(i + 2), row(i + 3));
        ripple(planes, 2, count, add_two(planes[1], first, second));
    }
}

/// The vectors of one row.
constexpr std::size_t row_vectors = row_words / hn::MaxLanes(Words());

/// A sum of any number of rows, by vector of the row and then by plane.
class RowSum {
public:
    /// Starts at zero. No count may reach 2^planes, and `planes` is at most 32.
    HWY_INLINE explicit RowSum(unsigned planes) : count_(planes) {
        for (auto& each : planes_) {
            for (unsigned k = 0; k < count_ + slice_planes; ++k) each[k] = hn::Zero(Words());
        }
    }

    /// Adds the rows with these numbers, each times 2^shift, where `shift` is less than the planes.
    /// Slices of the rows are summed in registers. The numbers are followed by `row_lead` more.
    HWY_INLINE void add(const std::uint64_t* rows, std::span<const Index> numbers,
                        unsigned shift = 0) {
        for (std::size_t done = 0; done < numbers.size(); done += slice_rows) {
            const std::size_t size = std::min(slice_rows, numbers.size() - done);
            for (std::size_t vector = 0; vector < row_vectors; ++vector) {
                const std::uint64_t* column = rows + vector * hn::Lanes(Words());
                Bits slice[slice_planes];
                if (vector == 0) {
                    sum_rows<slice_planes, true>(column, &numbers[done], size, slice);
                } else {
                    sum_rows<slice_planes, false>(column, &numbers[done], size, slice);
                }
                Bits carry = hn::Zero(Words());
                for (unsigned k = 0; k < slice_planes; ++k)
                    carry = add_two(planes_[vector][shift + k], slice[k], carry);
                ripple(planes_[vector], shift + slice_planes, count_, carry);
            }
        }
    }

    HWY_INLINE const Bits* planes(std::size_t vector) const { return planes_[vector]; }

private:
    unsigned count_;
    Bits planes_[row_vectors][32 + slice_planes];
};

/// The hubs of a band that outrank a start, as a row.
class HigherHubs {
public:
    HigherHubs() { all_.fill(UINT64_MAX); }

    /// The row is valid until the next call. The start must reach the band.
    HWY_INLINE const std::uint64_t* of(const HubOrder& order, const Band& band, Index start) {
        const Index higher = order.number(start) - band.first;
        if (higher >= Band::most_hubs) return all_.data();
        some_.fill(0);
        std::fill_n(some_.begin(), higher / 64, UINT64_MAX);
        some_[higher / 64] = (std::uint64_t{1} << (higher % 64)) - 1;
        return some_.data();
    }

private:
    alignas(64) std::array<std::uint64_t, row_words> all_;
    alignas(64) std::array<std::uint64_t, row_words> some_;
};

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
