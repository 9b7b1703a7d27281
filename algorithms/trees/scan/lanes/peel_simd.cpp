// Peeling, and `like_pairs_at` in lanes of doubles. Counts of pairs are exact in a double, and a
// fused multiply-add splits the product of two of them into two exact parts.
#include <algorithm>
#include <array>

#include "algorithms/trees/scan/lanes/peel.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/scan/lanes/peel_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "algorithms/trees/scan/lanes/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::scan::HWY_NAMESPACE {
namespace {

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

/// The leaves under the two children of some nodes, with one column for each count.
struct ChildColumns {
    static constexpr std::size_t rows = 256;
    struct Child {
        std::array<std::int32_t, rows> upper, lower, above;
    };
    Child left, right;
};

struct LeafLanes {
    Reals upper, lower, above;
};

HWY_INLINE LeafLanes lanes_at(const ChildColumns::Child& child, std::size_t row) {
    const auto load = [row](const auto& column) HWY_ATTR {
        return hn::PromoteTo(RealTag(),
                             hn::LoadU(hn::Rebind<std::int32_t, RealTag>(), &column[row]));
    };
    return {load(child.upper), load(child.lower), load(child.above)};
}

/// Twice the quartets in which a pair passes between two branches and the other lies in the third.
HWY_INLINE void add_against(const LeafLanes& a, const LeafLanes& b, const LeafLanes& c,
                            ProductSum& twice_uppers, ProductSum& lowers) {
    const Reals partners = hn::MulAdd(hn::Set(RealTag(), 2), c.above, c.lower);
    twice_uppers.add(a.upper * b.upper, hn::MulSub(c.lower, partners, c.lower));
    lowers.add(a.lower * b.lower, c.upper * c.above);
}

/// The sum of `like_pairs_at` over the first rows, which must fill whole vectors.
HWY_INLINE Int128 sum_rows(const ChildColumns& columns, std::size_t count, const Leaves& all) {
    const RealTag tag;
    const LeafLanes whole = {hn::Set(tag, double(all.upper)), hn::Set(tag, double(all.lower)),
                             hn::Set(tag, double(all.above))};
    ProductSum twice_uppers;
    ProductSum lowers;
    for (std::size_t row = 0; row < count; row += hn::Lanes(tag)) {
        const LeafLanes left = lanes_at(columns.left, row);
        const LeafLanes right = lanes_at(columns.right, row);
        const LeafLanes up = {whole.upper - left.upper - right.upper,
                              whole.lower - left.lower - right.lower,
                              whole.above - left.above - right.above};
        add_against(left, right, up, twice_uppers, lowers);
        add_against(right, up, left, twice_uppers, lowers);
        add_against(left, up, right, twice_uppers, lowers);
    }
    return (twice_uppers.total() >> 1) + lowers.total();
}

using IndexTag = hn::CappedTag<std::int32_t, BinaryNodes::spare_rows>;
using Indices = hn::Vec<IndexTag>;

struct NodeLanes {
    Indices begin, middle, end, above_left, above_right;
};

/// Positions and counts of leaves are below 2³¹, and only signed numbers become doubles quickly.
HWY_INLINE std::int32_t* signed_column(const BinaryNodes& nodes, BinaryNodes::Field field) {
    return reinterpret_cast<std::int32_t*>(nodes.column(field));
}

/// The lanes past the last node get nodes without leaves.
HWY_INLINE NodeLanes nodes_at(const BinaryNodes& nodes, std::size_t row) {
    const auto exists = hn::FirstN(IndexTag(), std::min(nodes.size() - row, hn::Lanes(IndexTag())));
    const auto load = [&](BinaryNodes::Field field) HWY_ATTR {
        return hn::IfThenElseZero(exists, hn::LoadU(IndexTag(), signed_column(nodes, field) + row));
    };
    return {load(BinaryNodes::begin), load(BinaryNodes::middle), load(BinaryNodes::end),
            load(BinaryNodes::above_left), load(BinaryNodes::above_right)};
}

/// Writes the nodes that have leaves under both children from `row` on, and returns their number.
HWY_INLINE std::size_t keep_nodes(const NodeLanes& nodes, const BinaryNodes& out, std::size_t row) {
    const auto kept = hn::And(nodes.begin < nodes.middle, nodes.middle < nodes.end);
    const auto filter = filter_for(IndexTag(), kept);
    const auto store = [&](Indices values, BinaryNodes::Field field) HWY_ATTR {
        hn::StoreU(filtered(values, filter), IndexTag(), signed_column(out, field) + row);
    };
    store(nodes.begin, BinaryNodes::begin);
    store(nodes.middle, BinaryNodes::middle);
    store(nodes.end, BinaryNodes::end);
    store(nodes.above_left, BinaryNodes::above_left);
    store(nodes.above_right, BinaryNodes::above_right);
    return hn::CountTrue(IndexTag(), kept);
}

HWY_INLINE void store_child(ChildColumns::Child& child, std::size_t row, Indices upper,
                            Indices lower, Indices above) {
    hn::StoreU(upper, IndexTag(), &child.upper[row]);
    hn::StoreU(lower, IndexTag(), &child.lower[row]);
    hn::StoreU(above, IndexTag(), &child.above[row]);
}

using RankColumn = std::array<std::int32_t, ChildColumns::rows + BinaryNodes::spare_rows>;

/// Looks up the ranks one by one, which is faster than a gather on AMD's processors, and fills the
/// last vector with zeros.
HWY_NOINLINE void look_up(const Index* ranks, const Index* positions, std::size_t count,
                          RankColumn& out) {
    hn::StoreU(hn::Zero(IndexTag()), IndexTag(), &out[count]);
#pragma GCC unroll 4
    for (std::size_t row = 0; row < count; ++row) out[row] = std::int32_t(ranks[positions[row]]);
}

Int128 peel_nodes(BinaryNodes nodes, const Index* ranks, const Leaves& all, BinaryNodes upper,
                  BinaryNodes lower) {
    const IndexTag tag;
    RankColumn begins, middles, ends;
    ChildColumns columns;
    std::size_t uppers = 0;
    std::size_t lowers = 0;
    Int128 resolved = 0;
    for (std::size_t first = 0; first < nodes.size(); first += ChildColumns::rows) {
        const std::size_t count = std::min(ChildColumns::rows, nodes.size() - first);
        look_up(ranks, nodes.column(BinaryNodes::begin) + first, count, begins);
        look_up(ranks, nodes.column(BinaryNodes::middle) + first, count, middles);
        look_up(ranks, nodes.column(BinaryNodes::end) + first, count, ends);
        std::size_t row = 0;
        for (; row < count; row += hn::Lanes(tag)) {
            const NodeLanes node = nodes_at(nodes, first + row);
            const Indices begin = hn::LoadU(tag, &begins[row]);
            const Indices middle = hn::LoadU(tag, &middles[row]);
            const Indices end = hn::LoadU(tag, &ends[row]);
            const Indices upper_left = middle - begin;
            const Indices upper_right = end - middle;
            const Indices lower_left = node.middle - node.begin - upper_left;
            const Indices lower_right = node.end - node.middle - upper_right;
            store_child(columns.left, row, upper_left, lower_left, node.above_left);
            store_child(columns.right, row, upper_right, lower_right, node.above_right);
            uppers += keep_nodes(
                {begin, middle, end, node.above_left + lower_left, node.above_right + lower_right},
                upper, uppers);
            lowers += keep_nodes({node.begin - begin, node.middle - middle, node.end - end,
                                  node.above_left + upper_left, node.above_right + upper_right},
                                 lower, lowers);
        }
        resolved += sum_rows(columns, row, all);
    }
    return resolved;
}

bool is_fused() { return HWY_NATIVE_FMA != 0; }

}  // namespace
}  // namespace quadrille::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::scan {

QUADRILLE_VECTOR_EXPORT(peel_nodes)
QUADRILLE_VECTOR_EXPORT(is_fused)

#if HWY_ONCE
bool can_peel_in_lanes(const Segment& segment) {
    constexpr Index least_size = 16;
    // Twice the quartets of this many leaves fit a ProductSum.
    constexpr Index most_leaves = 1 << 23;
    return segment.size() > least_size && segment.size() + segment.above <= most_leaves &&
           QUADRILLE_VECTOR_DISPATCH(is_fused)();
}

Int128 peel_in_lanes(const BinaryNodes& nodes, const Index* ranks, const Leaves& all,
                     const BinaryNodes& upper, const BinaryNodes& lower) {
    return QUADRILLE_VECTOR_DISPATCH(peel_nodes)(nodes, ranks, all, upper, lower);
}
#endif

}  // namespace quadrille::scan
