// Population counts and carry-save adders on vectors of words, for vector kernels. Such a header is
// included once for each target, which its guard allows.
#if defined(QUADRILLE_POPCOUNT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef QUADRILLE_POPCOUNT_INL
#undef QUADRILLE_POPCOUNT_INL
#else
#define QUADRILLE_POPCOUNT_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace quadrille::HWY_NAMESPACE {

/// How many results of `partial_popcount` may be added before `finish_popcount`.
constexpr unsigned most_partial_popcounts = HWY_TARGET == HWY_AVX2 ? 31 : UINT32_MAX;

/// The bits set in each 64-bit lane, in a form that only `finish_popcount` reads. AVX2 has no
/// instruction for this, so there each byte holds its own count, and the bytes are summed once for
/// many vectors.
template <class Words>
HWY_INLINE Words partial_popcount(Words words) {
    namespace hn = hwy::HWY_NAMESPACE;
#if HWY_TARGET == HWY_AVX2
    const hn::DFromV<Words> tag;
    const hn::Repartition<std::uint8_t, decltype(tag)> bytes;
    return hn::BitCast(tag, hn::PopulationCount(hn::BitCast(bytes, words)));
#else
    return hn::PopulationCount(words);
#endif
}

template <class Words>
HWY_INLINE Words finish_popcount(Words partial) {
#if HWY_TARGET == HWY_AVX2
    namespace hn = hwy::HWY_NAMESPACE;
    return hn::SumsOf8(hn::BitCast(hn::Repartition<std::uint8_t, hn::DFromV<Words>>(), partial));
#else
    return partial;
#endif
}

/// Adds two vectors to a plane, bit by bit, and returns the carry.
template <class Words>
HWY_INLINE Words add_two(Words& plane, Words a, Words b) {
    namespace hn = hwy::HWY_NAMESPACE;
    const Words odd = hn::Xor(a, b);
    const Words carry = hn::Or(hn::And(a, b), hn::And(odd, plane));
    plane = hn::Xor(plane, odd);
    return carry;
}

}  // namespace quadrille::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
