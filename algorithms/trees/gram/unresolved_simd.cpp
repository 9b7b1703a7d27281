// The kernel of `gram` that counts leaf sets unresolved in both trees. Such leaves lie in different
// rows and columns of the matrix of leaves common to the branches of two nodes. Inclusion and
// exclusion turns that count into sums of powers; docs/theory/small-tree-engines.md lists them.
#include <algorithm>
#include <utility>

#include "algorithms/trees/gram/kernels.hpp"
#include "core/model/tree_facts.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/gram/unresolved_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::gram::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

constexpr Index most_reals = 8;
using RealTag = hn::CappedTag<double, most_reals>;
using Reals = hn::Vec<RealTag>;

HWY_INLINE Reals real(double value) { return hn::Set(RealTag(), value); }

using CountTag = hn::Rebind<std::int16_t, RealTag>;
using Counts = hn::Vec<CountTag>;
using Suspects = hn::Mask<CountTag>;

HWY_INLINE Suspects are_not_zero(Counts counts) { return hn::Ne(counts, hn::Zero(CountTag())); }

HWY_INLINE Counts counts_at(const Plane& plane, Index lane) {
    return hn::LoadU(CountTag(), &plane.lanes[lane]);
}

HWY_INLINE Reals reals(Counts counts) {
    return hn::PromoteTo(RealTag(), hn::PromoteTo(hn::Rebind<std::int32_t, RealTag>(), counts));
}

/// A matrix in each lane. One more row and one more column hold the totals.
struct Matrices {
    double* cells;
    Index rows;
    Index columns;

    HWY_INLINE double* place(Index row, Index column) const {
        return cells + (std::size_t{row} * (columns + 1) + column) * most_reals;
    }
    HWY_INLINE Reals at(Index row, Index column) const {
        return hn::Load(RealTag(), place(row, column));
    }
    HWY_INLINE void set(Index row, Index column, Reals value) const {
        hn::Store(value, RealTag(), place(row, column));
    }
};

/// The matrices of a walked polytomy with the first `across` children of each lane. The branches
/// are the children and, unless `rooted`, the rest of the tree. The walked children that have no
/// leaf under a suspect's node share one row, as at most one of them can give a leaf. So only the
/// suspects' matrices are right.
template <bool rooted>
HWY_INLINE Matrices branch_matrices(const BlockMeeting& meeting, std::span<const Short> cuts,
                                    Index lane, Suspects suspects, Index across, double* room) {
    const ReducedTree& walked = meeting.walked;
    Matrices matrices = {room, 0, rooted ? across : across + 1};
    const auto write_row = [&](int size, auto counts_in) HWY_ATTR {
        Counts inside = hn::Zero(CountTag());
        for (Index j = 0; j < across; ++j) {
            const Counts cell = counts_in(j);
            matrices.set(matrices.rows, j, reals(cell));
            inside += cell;
        }
        matrices.set(matrices.rows, across, rooted ? reals(inside) : real(size) - reals(inside));
        if (!rooted) matrices.set(matrices.rows, across + 1, real(size));
        return inside;
    };
    const auto at = [&](const Plane* row, Index j) HWY_ATTR { return counts_at(row[j], lane); };
    const Plane* start = meeting.row_at(cuts.front());
    const Plane* end = start;
    int apart = 0;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const Plane* before = std::exchange(end, meeting.row_at(cuts[i]));
        const int size = walked.shared(cuts[i - 1], cuts[i]);
        const Counts inside =
            write_row(size, [&](Index j) HWY_ATTR { return at(end, j) - at(before, j); });
        const int missed = hn::AllFalse(CountTag(), hn::And(suspects, are_not_zero(inside)));
        matrices.rows += 1 - missed;
        apart += size * missed;
    }
    if (rooted) {
        write_row(0, [&](Index j) HWY_ATTR { return at(end, j) - at(start, j); });
        return matrices;
    }
    const Plane* totals = meeting.last_row();
    write_row(apart, [](Index) HWY_ATTR { return hn::Zero(CountTag()); });
    matrices.rows += apart > 0 ? 1 : 0;
    write_row(walked.shared() - walked.shared(cuts.front(), cuts.back()),
              [&](Index j) HWY_ATTR { return at(totals, j) - at(end, j) + at(start, j); });
    ++matrices.rows;
    write_row(walked.shared(), [&](Index j) HWY_ATTR { return at(totals, j); });
    return matrices;
}

/// The stars of a matrix with four lines, a to d, which each give one leaf. `at(line, place)` is a
/// cell, or at place `length` the line's total.
template <class At>
HWY_INLINE Reals stars_of_four_lines(Index length, At at) {
    // Each sum counts the ways to take a leaf from each of its lines, all at one place.
    Reals ab = real(0), ac = ab, ad = ab, bc = ab, bd = ab, cd = ab;
    Reals abc = ab, abd = ab, acd = ab, bcd = ab, abcd = ab;
    for (Index place = 0; place < length; ++place) {
        const Reals a = at(0, place), b = at(1, place), c = at(2, place), d = at(3, place);
        const Reals first = a * b;
        const Reals last = c * d;
        ab += first;
        cd += last;
        ac = hn::MulAdd(a, c, ac);
        ad = hn::MulAdd(a, d, ad);
        bc = hn::MulAdd(b, c, bc);
        bd = hn::MulAdd(b, d, bd);
        abc = hn::MulAdd(first, c, abc);
        abd = hn::MulAdd(first, d, abd);
        acd = hn::MulAdd(a, last, acd);
        bcd = hn::MulAdd(b, last, bcd);
        abcd = hn::MulAdd(first, last, abcd);
    }
    const Reals a = at(0, length), b = at(1, length), c = at(2, length), d = at(3, length);
    return (a * b - ab) * (c * d - cd) + (a * c - ac) * (b * d - bd) + (a * d - ad) * (b * c - bc) +
           real(2) * (abc * d + abd * c + acd * b + bcd * a - a * b * c * d) - real(6) * abcd;
}

/// The term of one row or column. `total` sums its cells, `squares` their squares, and `crossed`
/// each cell times the total of the line that crosses there.
template <bool rooted>
HWY_INLINE Reals line_term(Reals leaves, Reals total, Reals squares, Reals crossed) {
    const Reals squared = total * total;
    const Reals cubic = total * (real(2) * squared + real(3) * (crossed - squares - squares));
    if (rooted) return cubic;
    const Reals quartic = squared * (squared + real(4) * crossed - real(6) * squares) +
                          real(2) * (crossed - squares) * (crossed - squares) + squares * squares;
    return real(4) * leaves * cubic - real(6) * quartic;
}

/// The sum of the squared products of each two different rows.
HWY_INLINE Reals squared_row_products(const Matrices& matrices) {
    Reals sum = real(0);
    for (Index i = 1; i < matrices.rows; ++i) {
        for (Index k = 0; k < i; ++k) {
            Reals product = real(0);
            for (Index j = 0; j < matrices.columns; ++j) {
                product = hn::MulAdd(matrices.at(i, j), matrices.at(k, j), product);
            }
            sum = hn::MulAdd(product, product, sum);
        }
    }
    return sum;
}

/// The ways to take three leaves, or four, in order, from different rows and different columns.
template <bool rooted>
HWY_INLINE Reals ordered_choices(const Matrices& matrices) {
    const Reals leaves = matrices.at(matrices.rows, matrices.columns);
    Reals in_line = real(0);  // ordered pairs of leaves that share a row or a column
    Reals sum = real(0);
    Reals cubes = real(0);
    Reals fourths = real(0);
    for (Index i = 0; i < matrices.rows; ++i) {
        const Reals total = matrices.at(i, matrices.columns);
        Reals squares = real(0);
        Reals crossed = real(0);
        for (Index j = 0; j < matrices.columns; ++j) {
            const Reals cell = matrices.at(i, j);
            const Reals column_total = matrices.at(matrices.rows, j);
            const Reals square = cell * cell;
            squares += square;
            crossed = hn::MulAdd(cell, column_total, crossed);
            cubes = hn::MulAdd(square, cell, cubes);
            const Reals weight = hn::MulSub(total - cell, column_total - cell, real(0.25) * square);
            fourths = hn::MulAdd(square, weight, fourths);
        }
        in_line += total * total - squares;
        sum += line_term<rooted>(leaves, total, squares, crossed);
        if (!rooted) sum = hn::MulAdd(real(6) * squares, squares, sum);
    }
    for (Index j = 0; j < matrices.columns; ++j) {
        const Reals total = matrices.at(matrices.rows, j);
        Reals squares = real(0);
        Reals crossed = real(0);
        for (Index i = 0; i < matrices.rows; ++i) {
            const Reals cell = matrices.at(i, j);
            squares = hn::MulAdd(cell, cell, squares);
            crossed = hn::MulAdd(cell, matrices.at(i, matrices.columns), crossed);
        }
        in_line += total * total;
        sum += line_term<rooted>(leaves, total, squares, crossed);
    }
    const Reals pairs = leaves * leaves;
    if (rooted) return leaves * (pairs - real(3) * in_line) + sum + real(4) * cubes;
    return pairs * (pairs - real(6) * in_line) + real(3) * in_line * in_line + sum +
           real(16) * leaves * cubes + real(48) * fourths +
           real(12) * squared_row_products(matrices);
}

/// `ordered_choices`, with short cuts for the small matrices that most pairs of polytomies have.
template <bool rooted>
HWY_INLINE Reals ordered_sets(const Matrices& matrices) {
    if (matrices.rows < least_leaves(rooted)) return real(0);
    if (!rooted && matrices.rows == 4) {
        const auto at = [&](Index line, Index place) HWY_ATTR { return matrices.at(line, place); };
        return real(24) * stars_of_four_lines(matrices.columns, at);
    }
    if (!rooted && matrices.columns == 4) {
        const auto at = [&](Index line, Index place) HWY_ATTR { return matrices.at(place, line); };
        return real(24) * stars_of_four_lines(matrices.rows, at);
    }
    return ordered_choices<rooted>(matrices);
}

template <bool rooted>
std::int64_t unresolved_at_polytomies(const BlockMeeting& meeting, double* room) {
    const GramBlock& block = *meeting.block;
    const CountTag tag;
    const auto lanes = static_cast<Index>(hn::Lanes(tag));
    const std::span<const Short> nodes = meeting.walked.polytomies;
    Reals ordered = real(0);
    for (Index lane = 0; lane < block.polytomies; lane += lanes) {
        const Suspects open = hn::FirstN(tag, std::min(block.polytomies - lane, lanes));
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Suspects suspects =
                hn::And(open, are_not_zero(counts_at(meeting.suspects[i], lane)));
            if (hn::AllFalse(tag, suspects)) continue;
            const Index across = block.children[lane + hn::FindFirstTrue(tag, suspects)];
            const Matrices matrices = branch_matrices<rooted>(
                meeting, meeting.walked.whole->cuts_of(nodes[i]), lane, suspects, across, room);
            const Reals wanted = reals(hn::IfThenElseZero(suspects, hn::Set(tag, 1)));
            ordered = hn::MulAdd(wanted, ordered_sets<rooted>(matrices), ordered);
        }
    }
    const double sum = hn::GetLane(hn::SumOfLanes(RealTag(), ordered));
    return static_cast<std::int64_t>(sum) / (rooted ? 6 : 24);
}

}  // namespace

std::int64_t unresolved_in_lanes(const BlockMeeting& meeting, bool rooted,
                                 std::vector<double>& scratch) {
    const std::size_t cells =
        std::size_t{meeting.walked.whole->most_children + 3} * (meeting.block->children[0] + 2U);
    if (scratch.size() < (cells + 1) * most_reals) scratch.resize((cells + 1) * most_reals);
    const auto past_aligned = reinterpret_cast<std::uintptr_t>(scratch.data()) / sizeof(double);
    double* room = scratch.data() + most_reals - past_aligned % most_reals;
    return rooted ? unresolved_at_polytomies<true>(meeting, room)
                  : unresolved_at_polytomies<false>(meeting, room);
}

}  // namespace quadrille::gram::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::gram {

QUADRILLE_VECTOR_EXPORT(unresolved_in_lanes)

#if HWY_ONCE
std::int64_t unresolved_in_block(const BlockMeeting& meeting, bool rooted,
                                 std::vector<double>& scratch) {
    return QUADRILLE_VECTOR_DISPATCH(unresolved_in_lanes)(meeting, rooted, scratch);
}
#endif

}  // namespace quadrille::gram
