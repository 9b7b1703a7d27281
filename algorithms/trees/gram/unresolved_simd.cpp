// The kernel of `gram` that counts leaf sets unresolved in both trees. Such leaves lie in different
// rows and columns of the matrix of leaves common to the branches of two nodes. Inclusion and
// exclusion turns that count into sums of powers; docs/theory/small-tree-engines.md lists them.
#include <algorithm>
#include <bit>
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

/// Counts the stars of a matrix with four lines, a to d, which each give one leaf.
struct FourLines {
    /// Takes the four cells at one place of the lines.
    HWY_INLINE void add(Reals a, Reals b, Reals c, Reals d) {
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

    /// Takes the totals of the lines, and gives each star 24 times, as `ordered_choices` does.
    HWY_INLINE Reals ordered_stars(Reals a, Reals b, Reals c, Reals d) const {
        const Reals two_pairs =
            (a * b - ab) * (c * d - cd) + (a * c - ac) * (b * d - bd) + (a * d - ad) * (b * c - bc);
        const Reals three_and_one = abc * d + abd * c + acd * b + bcd * a;
        return real(24) * (two_pairs + real(2) * (three_and_one - a * b * c * d) - real(6) * abcd);
    }

    // Each sum counts the ways to take a leaf from each of its lines, all at one place.
    Reals ab = real(0), ac = real(0), ad = real(0), bc = real(0), bd = real(0), cd = real(0);
    Reals abc = real(0), abd = real(0), acd = real(0), bcd = real(0), abcd = real(0);
};

/// `at(line, place)` is a cell, or at place `length` the line's total.
template <class At>
HWY_INLINE Reals stars_of_four_lines(Index length, At at) {
    FourLines lines = {};
    for (Index place = 0; place < length; ++place) {
        lines.add(at(0, place), at(1, place), at(2, place), at(3, place));
    }
    return lines.ordered_stars(at(0, length), at(1, length), at(2, length), at(3, length));
}

/// The same for a walked polytomy with three children, straight from the table. This is the most
/// common case, and its one loop has the same length for the whole block.
HWY_INLINE Reals stars_of_three_children(const BlockMeeting& meeting, const Short* cuts,
                                         Index lane) {
    const ReducedTree& walked = meeting.walked;
    const Plane* rows[] = {meeting.row_at(cuts[0]), meeting.row_at(cuts[1]),
                           meeting.row_at(cuts[2]), meeting.row_at(cuts[3]), meeting.last_row()};
    const Reals totals[] = {real(walked.shared(cuts[0], cuts[1])),
                            real(walked.shared(cuts[1], cuts[2])),
                            real(walked.shared(cuts[2], cuts[3])),
                            real(walked.shared() - walked.shared(cuts[0], cuts[3]))};
    Reals rest[] = {totals[0], totals[1], totals[2], totals[3]};
    FourLines lines = {};
    for (Index j = 0; j < meeting.block->children[lane]; ++j) {
        const auto at = [&](std::size_t row) HWY_ATTR { return counts_at(rows[row][j], lane); };
        const Reals cells[] = {reals(at(1) - at(0)), reals(at(2) - at(1)), reals(at(3) - at(2)),
                               reals(at(4) - at(3) + at(0))};
        lines.add(cells[0], cells[1], cells[2], cells[3]);
        for (std::size_t line = 0; line < 4; ++line) rest[line] -= cells[line];
    }
    lines.add(rest[0], rest[1], rest[2], rest[3]);
    return lines.ordered_stars(totals[0], totals[1], totals[2], totals[3]);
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
        return stars_of_four_lines(matrices.columns, at);
    }
    if (!rooted && matrices.columns == 4) {
        const auto at = [&](Index line, Index place) HWY_ATTR { return matrices.at(place, line); };
        return stars_of_four_lines(matrices.rows, at);
    }
    return ordered_choices<rooted>(matrices);
}

/// One vector of lanes against up to 64 walked polytomies, from number `first` on. Bit masks sort
/// them into the cases first, which spares an unpredictable branch for each.
template <bool rooted>
HWY_INLINE Reals ordered_in_group(const BlockMeeting& meeting, Index lane, std::size_t first,
                                  double* room) {
    const GramBlock& block = *meeting.block;
    const GramTree& tree = *meeting.walked.whole;
    const std::span<const Short> nodes = meeting.walked.polytomies.subspan(first);
    const CountTag tag;
    const Suspects open =
        hn::FirstN(tag, std::min<std::size_t>(block.polytomies - lane, hn::Lanes(tag)));
    const auto suspects_of = [&](std::size_t i) HWY_ATTR {
        return hn::And(open, are_not_zero(counts_at(meeting.suspects[first + i], lane)));
    };
    std::uint64_t suspected = 0;
    std::uint64_t of_three = 0;
    for (std::size_t i = std::min<std::size_t>(nodes.size(), 64); i-- > 0;) {
        suspected = 2 * suspected + (hn::AllFalse(tag, suspects_of(i)) ? 0 : 1);
        of_three = 2 * of_three + (!rooted && tree.nodes[nodes[i]].children == 3 ? 1 : 0);
    }
    Reals ordered = real(0);
    for (std::uint64_t left = suspected & of_three; left != 0; left &= left - 1) {
        ordered += stars_of_three_children(
            meeting, tree.cuts_of(nodes[std::countr_zero(left)]).data(), lane);
    }
    for (std::uint64_t left = suspected & ~of_three; left != 0; left &= left - 1) {
        const std::size_t i = std::countr_zero(left);
        const Suspects suspects = suspects_of(i);
        const Index across = block.children[lane + hn::FindFirstTrue(tag, suspects)];
        const Matrices matrices =
            branch_matrices<rooted>(meeting, tree.cuts_of(nodes[i]), lane, suspects, across, room);
        const Reals wanted = reals(hn::IfThenElseZero(suspects, hn::Set(tag, 1)));
        ordered = hn::MulAdd(wanted, ordered_sets<rooted>(matrices), ordered);
    }
    return ordered;
}

template <bool rooted>
std::int64_t unresolved_at_polytomies(const BlockMeeting& meeting, double* room) {
    Reals ordered = real(0);
    for (Index lane = 0; lane < meeting.block->polytomies; lane += hn::Lanes(CountTag())) {
        for (std::size_t first = 0; first < meeting.walked.polytomies.size(); first += 64) {
            ordered += ordered_in_group<rooted>(meeting, lane, first, room);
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
