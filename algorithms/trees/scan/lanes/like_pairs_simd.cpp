// `like_pairs_at` in lanes of doubles. Counts of pairs are exact in a double, and a fused
// multiply-add splits the product of two of them into two exact parts.
#include "algorithms/trees/scan/lanes/like_pairs.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/scan/lanes/like_pairs_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::scan::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using RealTag = hn::CappedTag<double, 8>;
using Reals = hn::Vec<RealTag>;

/// A sum of products of whole numbers, which must stay below 2⁹². Adding a product to 2⁹² rounds it
/// to a multiple of 2⁴⁰. The rounded parts and the remainders are summed apart, and fewer than 2¹³
/// remainders fit a double.
class ProductSum {
public:
    HWY_INLINE ProductSum() : high_(hn::Set(RealTag(), bias)), low_(hn::Zero(RealTag())) {}

    HWY_INLINE void add(Reals a, Reals b) {
        const Reals high = hn::MulAdd(a, b, high_);
        low_ += hn::MulAdd(a, b, high_ - high);
        high_ = high;
    }

    HWY_INLINE Int128 total() const {
        const RealTag tag;
        const Reals units = (high_ - hn::Set(tag, bias)) * hn::Set(tag, 0x1p-40);
        return Int128{static_cast<Count>(hn::GetLane(hn::SumOfLanes(tag, units)))} *
                   (Count{1} << 40) +
               static_cast<Count>(hn::GetLane(hn::SumOfLanes(tag, low_)));
    }

private:
    static constexpr double bias = 0x1p92;
    Reals high_;
    Reals low_;
};

struct LeafLanes {
    Reals upper, lower, above, below;
};

HWY_INLINE LeafLanes lanes_at(const ChildColumns::Child& child, std::size_t row, bool peeled) {
    const auto load = [row](const auto& column) HWY_ATTR {
        return hn::PromoteTo(RealTag(),
                             hn::LoadU(hn::Rebind<std::int32_t, RealTag>(), &column[row]));
    };
    return {load(child.upper), load(child.lower), load(child.above),
            load(peeled ? child.above : child.below)};
}

/// Twice the quartets in which a pair passes between two branches and the other lies in the third.
HWY_INLINE void add_against(const LeafLanes& a, const LeafLanes& b, const LeafLanes& c,
                            ProductSum& twice_uppers, ProductSum& lowers) {
    const Reals partners = hn::MulAdd(hn::Set(RealTag(), 2), c.below, c.lower);
    twice_uppers.add(a.upper * b.upper, hn::MulSub(c.lower, partners, c.lower));
    lowers.add(a.lower * b.lower, c.upper * c.above);
}

Int128 sum_like_pairs(ChildColumns& columns, std::size_t count, const Leaves& all, bool peeled) {
    const RealTag tag;
    const std::size_t lanes = hn::Lanes(tag);
    for (; count % lanes != 0; ++count) {
        for (ChildColumns::Child* child : {&columns.left, &columns.right}) {
            child->upper[count] = child->lower[count] = child->above[count] = child->below[count] =
                0;
        }
    }
    const LeafLanes whole = {hn::Set(tag, double(all.upper)), hn::Set(tag, double(all.lower)),
                             hn::Set(tag, double(all.above)), hn::Set(tag, double(all.below))};
    ProductSum twice_uppers;
    ProductSum lowers;
    for (std::size_t row = 0; row < count; row += lanes) {
        const LeafLanes left = lanes_at(columns.left, row, peeled);
        const LeafLanes right = lanes_at(columns.right, row, peeled);
        const LeafLanes up = {
            whole.upper - left.upper - right.upper, whole.lower - left.lower - right.lower,
            whole.above - left.above - right.above, whole.below - left.below - right.below};
        add_against(left, right, up, twice_uppers, lowers);
        add_against(right, up, left, twice_uppers, lowers);
        add_against(left, up, right, twice_uppers, lowers);
    }
    return (twice_uppers.total() >> 1) + lowers.total();
}

bool is_fused() { return HWY_NATIVE_FMA != 0; }

}  // namespace
}  // namespace quadrille::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::scan {

QUADRILLE_VECTOR_EXPORT(sum_like_pairs)
QUADRILLE_VECTOR_EXPORT(is_fused)

#if HWY_ONCE
bool has_like_pairs_kernel() { return QUADRILLE_VECTOR_DISPATCH(is_fused)(); }

Int128 like_pairs_in_lanes(ChildColumns& columns, std::size_t count, const Leaves& all,
                           bool peeled) {
    return QUADRILLE_VECTOR_DISPATCH(sum_like_pairs)(columns, count, all, peeled);
}
#endif

}  // namespace quadrille::scan
