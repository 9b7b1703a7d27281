// The main kernel of `gram`, which sums the terms of a block's nodes with those of the walked tree.
#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

#include "algorithms/trees/gram/kernels.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/gram/sums_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::gram::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

#undef QUADRILLE_PACKS
#define QUADRILLE_PACKS (HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3_DL)

using TotalTag = hn::CappedTag<std::int64_t, block_lanes / 4>;
using Totals = hn::Vec<TotalTag>;

/// Counts of paths in 16 bits, for a narrow block or small walked nodes. A lane sums to less than
/// 2^30 either way, so two of them fit 32 bits. On the way there, a sum may wrap around.
struct NarrowLanes {
    using Tag = hn::CappedTag<std::int16_t, block_lanes>;
    using Vector = hn::Vec<Tag>;
    using SumTag = hn::CappedTag<std::int32_t, block_lanes / 2>;

    static HWY_INLINE Vector load(const std::int16_t* from) { return hn::Load(Tag(), from); }
    static HWY_INLINE void store(Vector counts, std::int16_t* to) { hn::Store(counts, Tag(), to); }

    struct Sum {
        hn::Vec<SumTag> even = hn::Zero(SumTag());
        hn::Vec<SumTag> odd = hn::Zero(SumTag());
        HWY_INLINE void add(Vector a, Vector b) {
#if HWY_TARGET == HWY_AVX3_DL
            // Highway 1.0 lacks this instruction, and its target does not enable the intrinsic.
            asm("vpdpwssd %2, %1, %0" : "+v"(even.raw) : "v"(a.raw), "v"(b.raw));
#elif HWY_TARGET == HWY_SCALAR
            // Unlike Highway's scalar multiply-add, its Add wraps around.
            even = hn::Add(even, hn::Set(SumTag(), hn::GetLane(a) * hn::GetLane(b)));
#else
            even = hn::ReorderWidenMulAccumulate(SumTag(), a, b, even, odd);
#endif
        }
        HWY_INLINE Totals totals() const {
            const auto sums = hn::Add(even, odd);
#if HWY_TARGET == HWY_SCALAR
            return hn::PromoteTo(TotalTag(), sums);
#else
            return hn::PromoteTo(TotalTag(), hn::LowerHalf(sums)) +
                   hn::PromoteTo(TotalTag(), hn::UpperHalf(hn::Half<SumTag>(), sums));
#endif
        }
    };
};

/// Counts of paths in 32 bits, and sums in 64.
struct WideLanes {
    using Tag = hn::CappedTag<std::int32_t, block_lanes / 2>;
    using Vector = hn::Vec<Tag>;
    using StoredTag = hn::Rebind<std::int16_t, Tag>;

    static HWY_INLINE Vector load(const std::int16_t* from) {
        return hn::PromoteTo(Tag(), hn::Load(StoredTag(), from));
    }
    static HWY_INLINE void store(Vector counts, std::int16_t* to) {
        hn::Store(hn::DemoteTo(StoredTag(), counts), StoredTag(), to);
    }

    struct Sum {
        Totals even = hn::Zero(TotalTag());
        Totals odd = hn::Zero(TotalTag());
        HWY_INLINE void add(Vector a, Vector b) {
            even = hn::Add(even, hn::MulEven(a, b));
#if HWY_TARGET != HWY_SCALAR
            odd = hn::Add(odd, hn::MulEven(hn::Shuffle2301(a), hn::Shuffle2301(b)));
#endif
        }
        HWY_INLINE Totals totals() const { return even + odd; }
    };
};

/// Fills `width` columns of the table, from column `first` on, for one vector of lanes.
template <Index width, bool weighted>
HWY_INLINE void fill_columns(const BlockMeeting& meeting, Index lane, Index first) {
    const NarrowLanes::Tag tag;
    const std::size_t row_lanes = std::size_t{meeting.block->children[0]} * block_lanes;
    std::int16_t* row = &meeting.table[first].lanes[lane];
    // With their sign bits flipped, one signed comparison tells whether start <= place < end.
    const auto sign = hn::Set(tag, INT16_MIN);
    NarrowLanes::Vector starts[width];
    NarrowLanes::Vector sizes[width];
    NarrowLanes::Vector counts[width];
    for (Index j = 0; j < width; ++j) {
        const auto start = hn::Load(tag, &meeting.bounds[first + j].lanes[lane]);
        starts[j] = start ^ sign;
        sizes[j] = (hn::Load(tag, &meeting.bounds[first + j + 1].lanes[lane]) - start) ^ sign;
        counts[j] = hn::Zero(tag);
        hn::Store(counts[j], tag, row + j * block_lanes);
    }
    const Short* weights = meeting.walked.weights;
    for (const Short tip : meeting.walked.tips) {
        const auto place = hn::Set(tag, static_cast<std::int16_t>(tip));
        const auto weight = hn::Set(tag, static_cast<std::int16_t>(weighted ? *weights++ : 1));
        row += row_lanes;
        for (Index j = 0; j < width; ++j) {
            const auto inside = hn::Lt(place - starts[j], sizes[j]);
#if HWY_TARGET == HWY_AVX3_DL
            counts[j].raw =
                _mm512_mask_add_epi16(counts[j].raw, inside.raw, counts[j].raw, weight.raw);
#else
            counts[j] = weighted ? counts[j] + hn::IfThenElseZero(inside, weight)
                                 : counts[j] - hn::VecFromMask(tag, inside);
#endif
            hn::Store(counts[j], tag, row + j * block_lanes);
        }
    }
}

template <bool weighted>
HWY_INLINE void fill_table(const BlockMeeting& meeting) {
    for (Index lane = 0; lane < meeting.block->nodes; lane += hn::Lanes(NarrowLanes::Tag())) {
        Index first = 0;
        const Index columns = meeting.block->children[lane];
        for (; columns - first > 4; first += 3) fill_columns<3, weighted>(meeting, lane, first);
        if (columns - first == 2) fill_columns<2, weighted>(meeting, lane, first);
        if (columns - first == 3) fill_columns<3, weighted>(meeting, lane, first);
        if (columns - first == 4) fill_columns<4, weighted>(meeting, lane, first);
    }
}

#if QUADRILLE_PACKS
// A low block without a polytomy packs the two columns of its table into the bytes of one plane.

/// Multiplies small bytes, and adds each two neighbouring products. Highway 1.0 lacks this.
HWY_INLINE NarrowLanes::Vector dot_bytes(NarrowLanes::Vector a, NarrowLanes::Vector b) {
#if HWY_TARGET == HWY_AVX2
    return {_mm256_maddubs_epi16(a.raw, b.raw)};
#else
    return {_mm512_maddubs_epi16(a.raw, b.raw)};
#endif
}

HWY_INLINE NarrowLanes::Vector swap_bytes(NarrowLanes::Vector pairs) {
    const hn::Repartition<std::uint8_t, NarrowLanes::Tag> bytes;
    alignas(16) static constexpr std::uint8_t order[] = {1, 0, 3,  2,  5,  4,  7,  6,
                                                         9, 8, 11, 10, 13, 12, 15, 14};
    return hn::BitCast(NarrowLanes::Tag(), hn::TableLookupBytes(hn::BitCast(bytes, pairs),
                                                                hn::LoadDup128(bytes, order)));
}

/// Does `fill_columns` for packed rows. The block has at most 64 members, so places fit a byte.
HWY_INLINE void fill_packed(const BlockMeeting& meeting, Index lane) {
    const NarrowLanes::Tag tag;
    const hn::Repartition<std::int8_t, NarrowLanes::Tag> bytes;
    const auto pair_from = [&](Index j) HWY_ATTR {
        const auto high = hn::ShiftLeft<8>(hn::Load(tag, &meeting.bounds[j + 1].lanes[lane]));
        return hn::BitCast(bytes, hn::Load(tag, &meeting.bounds[j].lanes[lane]) | high);
    };
    const auto sign = hn::Set(bytes, INT8_MIN);
    const auto starts = pair_from(0) ^ sign;
    const auto sizes = (pair_from(1) - pair_from(0)) ^ sign;
    auto counts = hn::Zero(bytes);
    std::int16_t* row = &meeting.table->lanes[lane];
    hn::Store(hn::Zero(tag), tag, row);
    for (const Short tip : meeting.walked.tips) {
        const auto place = hn::Set(bytes, static_cast<std::int8_t>(tip));
        const auto inside = hn::Lt(place - starts, sizes);
#if HWY_TARGET == HWY_AVX3_DL
        counts.raw =
            _mm512_mask_add_epi8(counts.raw, inside.raw, counts.raw, hn::Set(bytes, 1).raw);
#else
        counts -= hn::VecFromMask(bytes, inside);
#endif
        hn::Store(hn::BitCast(tag, counts), tag, row += block_lanes);
    }
}
#endif

/// The sum of the terms of one vector of spread nodes. A path that passes a node either turns
/// there, from one child to another, or rises from it to its parent. The paths are named by what
/// they do at the spread node; docs/theory/small-tree-engines.md derives the terms.
template <class Lanes, bool rooted>
struct Terms {
    using Vector = typename Lanes::Vector;

    /// A walked node with two children, left and right.
    struct Fork {
        /// The leaves under the spread node and the left child, the right child, or neither.
        Vector in_left;
        Vector in_right;
        Vector only_spread;
        /// The paths that turn at the spread node, and join each two of those three groups.
        Vector turning;
        Vector leaving_left;
        Vector leaving_right;
    };

    static HWY_INLINE Vector all(int value) {
        return hn::Set(typename Lanes::Tag(), static_cast<hn::TFromD<typename Lanes::Tag>>(value));
    }

    /// The part of a term that does not depend on the walked node's children. The arguments count
    /// the paths that turn at both nodes, and the leaves under both and under each alone.
    HWY_INLINE void add_node(Vector turning, Vector common, Vector only_walked,
                             Vector only_spread) {
        if (rooted) return once.add(turning, rest - only_walked);
        once.add(turning, turning);
        twice.add(turning, common * rest + only_walked * only_spread);
    }

    HWY_INLINE void add_fork(const Fork& fork, const ReducedTree& walked, const GramNode& node) {
        const Vector only_left = all(walked.shared(node.start, node.middle)) - fork.in_left;
        const Vector only_right = all(walked.shared(node.middle, node.end)) - fork.in_right;
        add_node(fork.turning, fork.in_left + fork.in_right, only_left + only_right,
                 fork.only_spread);
        if (rooted) return;
        apart.add(fork.in_left * only_left - fork.turning, fork.leaving_right);
        apart_too.add(fork.in_right * only_right - fork.turning, fork.leaving_left);
    }

    HWY_INLINE std::int64_t total() const {
        const typename Lanes::Sum both = {hn::Add(apart.even, apart_too.even),
                                          hn::Add(apart.odd, apart_too.odd)};
        const Totals doubled = twice.totals() - both.totals();
        return hn::GetLane(hn::SumOfLanes(TotalTag(), once.totals() + doubled + doubled));
    }

    /// The leaves that are not under the spread node.
    Vector rest = all(0);
    typename Lanes::Sum once = {};
    typename Lanes::Sum twice = {};
    /// Two sums that are subtracted twice. A single one would make each step wait for the last.
    /// The terms of nested polytomies cancel, so only the two together are sure to fit their lanes.
    typename Lanes::Sum apart = {};
    typename Lanes::Sum apart_too = {};
};

/// One vector of spread nodes against walked nodes.
template <class Lanes, bool rooted, bool binary>
class Walk {
public:
    using Vector = typename Lanes::Vector;

    HWY_INLINE Walk(const BlockMeeting& meeting, Index lane)
        : walked_(meeting.walked),
          table_(&meeting.table->lanes[lane]),
          totals_(&meeting.last_row()->lanes[lane]),
          row_lanes_(std::size_t{meeting.block->children[0]} * block_lanes),
          columns_(meeting.block->children[lane]),
          first_size_(load(totals_, 0)),
          second_size_(load(totals_, 1)),
          size_(first_size_ + second_size_) {
        for (Index j = 2; !binary && j < columns_; ++j) size_ += load(totals_, j);
        terms_.rest = all(walked_.shared()) - size_;
    }

    /// Leaves out the forks that have, in each lane, a child without any leaf of the lane's node.
    /// That pays in large trees, for lanes that together have few of the leaves.
    HWY_INLINE std::span<const Short> two_sided(std::span<const Short> forks, Short* room) const {
        constexpr std::size_t many = 256;
        if (forks.size() < many || !hn::AllTrue(Tag(), hn::Lt(size_, all(walked_.shared() / 3))))
            return forks;
        const auto before = [&](Index cut)
                                HWY_ATTR { return load(row(cut), 0) + load(row(cut), 1); };
        const GramNode* nodes = walked_.whole->nodes.data();
        std::size_t kept = 0;
        for (const Short fork : forks) {
            const Vector middle = before(nodes[fork].middle);
            const auto one_sided = hn::Or(hn::Eq(before(nodes[fork].start), middle),
                                          hn::Eq(middle, before(nodes[fork].end)));
            room[kept] = fork;
            kept += hn::AllTrue(Tag(), one_sided) ? 0 : 1;
        }
        return {room, kept};
    }

    HWY_INLINE void visit_fork(const GramNode& node) {
        terms_.add_fork(binary ? fork_of_two(node) : fork_of_many(node), walked_, node);
    }

    /// Adds the terms of the children of walked polytomies, and leaves two running sums at each
    /// parent. One loop takes all children, as a loop for each parent would end unpredictably.
    HWY_INLINE void visit_children(const ChildList children, Plane* running_sums) {
        Vector ends = all(0);
        Vector rising = all(0);
        for (std::size_t i = 0; i < children.size; ++i) {
            const Range child = range(children.starts[i], children.ends[i]);
            const Vector rising_within = child.common * child.only_walked;
            ends += child.leaving;
            hn::Store(ends, Tag(), whole_plane(running_sums, 2 * std::size_t{children.parents[i]}));
            if (rooted) continue;
            rising += rising_within;
            hn::Store(rising, Tag(),
                      whole_plane(running_sums, 2 * std::size_t{children.parents[i]} + 1));
            terms_.apart.add(all(0) - rising_within, child.leaving);
        }
    }

    /// Adds the rest of the terms of each polytomy in turn, and returns the paths that turn at
    /// both.
    HWY_INLINE Vector visit_polytomy(const GramNode& polytomy, Plane* running_sums) {
        const auto added = [&](Vector& before, std::size_t plane) HWY_ATTR {
            const Vector after = hn::Load(Tag(), whole_plane(running_sums, plane));
            const Vector difference = after - before;
            before = after;
            return difference;
        };
        const Range node = range(polytomy.start, polytomy.end);
        const Vector turning = halved(added(ends_before_, 0) - node.leaving);
        terms_.add_node(turning, node.common, node.only_walked, size_ - node.common);
        if (rooted) return turning;
        const Vector rising = added(rising_before_, 1);
        terms_.apart.add(rising - turning, node.leaving);
        terms_.apart_too.add(rising, turning);
        return turning;
    }

    HWY_INLINE std::int64_t total() const { return terms_.total(); }

private:
    using Tag = typename Lanes::Tag;
    using Fork = typename Terms<Lanes, rooted>::Fork;

    /// A subtree of the walked tree.
    struct Range {
        Vector common;
        Vector only_walked;
        /// The paths that turn at the spread node and have one end in the subtree.
        Vector leaving;
    };

    static HWY_INLINE Vector all(int value) { return Terms<Lanes, rooted>::all(value); }
    static HWY_INLINE Vector load(const std::int16_t* planes, Index plane) {
        return Lanes::load(planes + std::size_t{plane} * block_lanes);
    }
    /// A plane as the room for one vector.
    static HWY_INLINE hn::TFromD<Tag>* whole_plane(Plane* planes, std::size_t plane) {
        return reinterpret_cast<hn::TFromD<Tag>*>(planes + plane);
    }
    /// Twice a count may need the sign bit.
    static HWY_INLINE Vector halved(Vector twice) {
        const hn::RebindToUnsigned<Tag> bits;
        return hn::BitCast(Tag(), hn::ShiftRight<1>(hn::BitCast(bits, twice)));
    }
    /// The first lane of a vector with a polytomy has at least three columns.
    template <class Visit>
    HWY_INLINE void for_each_column(Visit visit) const {
        visit(0);
        visit(1);
        if (binary) return;
        visit(2);
        for (Index j = 3; j < columns_; ++j) visit(j);
    }
    HWY_INLINE Vector total_of(Index j) const {
        return j == 0 ? first_size_ : j == 1 ? second_size_ : load(totals_, j);
    }
    HWY_INLINE const std::int16_t* row(Index cut) const {
        return table_ + walked_.tips_before(cut) * row_lanes_;
    }

    /// The lanes' nodes have two children, a and b.
    HWY_INLINE Fork fork_of_two(const GramNode& node) const {
        const std::int16_t* start = row(node.start);
        const std::int16_t* middle = row(node.middle);
        const std::int16_t* end = row(node.end);
        const Vector a_left = load(middle, 0) - load(start, 0);
        const Vector b_left = load(middle, 1) - load(start, 1);
        const Vector a_right = load(end, 0) - load(middle, 0);
        const Vector b_right = load(end, 1) - load(middle, 1);
        const Vector only_a = first_size_ - a_left - a_right;
        const Vector only_b = second_size_ - b_left - b_right;
        return {.in_left = a_left + b_left,
                .in_right = a_right + b_right,
                .only_spread = only_a + only_b,
                .turning = a_left * b_right + b_left * a_right,
                .leaving_left = a_left * only_b + b_left * only_a,
                .leaving_right = a_right * only_b + b_right * only_a};
    }

    /// Counts the paths between each two groups, less those that stay within one child.
    HWY_INLINE Fork fork_of_many(const GramNode& node) const {
        const std::int16_t* start = row(node.start);
        const std::int16_t* middle = row(node.middle);
        const std::int16_t* end = row(node.end);
        Fork fork = {all(0), all(0), all(0), all(0), all(0), all(0)};
        const auto add_column = [&](Index j) HWY_ATTR {
            const Vector left = load(middle, j) - load(start, j);
            const Vector right = load(end, j) - load(middle, j);
            const Vector neither = total_of(j) - left - right;
            fork.in_left += left;
            fork.in_right += right;
            fork.turning += left * right;
            fork.leaving_left += left * neither;
            fork.leaving_right += right * neither;
        };
        for_each_column(add_column);
        fork.only_spread = size_ - fork.in_left - fork.in_right;
        fork.turning = fork.in_left * fork.in_right - fork.turning;
        fork.leaving_left = fork.in_left * fork.only_spread - fork.leaving_left;
        fork.leaving_right = fork.in_right * fork.only_spread - fork.leaving_right;
        return fork;
    }

    HWY_INLINE Range range(Index start, Index end) const {
        const std::int16_t* before = row(start);
        const std::int16_t* after = row(end);
        Vector common = all(0);
        Vector within_child = all(0);
        const auto add_column = [&](Index j) HWY_ATTR {
            const Vector inside = load(after, j) - load(before, j);
            common += inside;
            within_child += inside * (total_of(j) - inside);
        };
        for_each_column(add_column);
        return {common, all(walked_.shared(start, end)) - common,
                common * (size_ - common) - within_child};
    }

    ReducedTree walked_;
    const std::int16_t* table_;
    const std::int16_t* totals_;
    std::size_t row_lanes_;
    Index columns_;
    Vector first_size_;
    Vector second_size_;
    Vector size_;
    Vector ends_before_ = all(0);
    Vector rising_before_ = all(0);
    Terms<Lanes, rooted> terms_ = {};
};

template <class Lanes, bool rooted, bool binary>
HWY_NOINLINE std::int64_t walk_lanes(const BlockMeeting& meeting, std::span<const Short> forks,
                                     std::span<const Short> polytomies, const ChildList& children,
                                     Index lane) {
    Walk<Lanes, rooted, binary> walk(meeting, lane);
    const GramNode* nodes = meeting.walked.whole->nodes.data();
    if (binary && std::is_same_v<Lanes, WideLanes>)
        forks = walk.two_sided(forks, meeting.kept_forks);
    for (const Short node : forks) walk.visit_fork(nodes[node]);
    walk.visit_children(children, meeting.running_sums);
    Plane* suspects = meeting.suspects + (polytomies.data() - meeting.walked.polytomies.data());
    Plane* running_sums = meeting.running_sums;
    for (const Short node : polytomies) {
        const auto turning = walk.visit_polytomy(nodes[node], running_sums);
        running_sums += 2;
        if (!binary) Lanes::store(turning, &suspects++->lanes[lane]);
    }
    return walk.total();
}

#if QUADRILLE_PACKS
/// Sums a narrow low block without a polytomy, against forks alone.
template <bool rooted>
HWY_NOINLINE std::int64_t sum_packed(const BlockMeeting& meeting) {
    const NarrowLanes::Tag tag;
    const ReducedTree& walked = meeting.walked;
    const GramNode* nodes = walked.whole->nodes.data();
    const auto ones = hn::Set(tag, 0x0101);
    std::int64_t sum = 0;
    for (Index lane = 0; lane < meeting.block->nodes; lane += hn::Lanes(tag)) {
        fill_packed(meeting, lane);
        const std::int16_t* table = &meeting.table->lanes[lane];
        const auto row = [&](std::size_t tips)
                             HWY_ATTR { return hn::Load(tag, table + tips * block_lanes); };
        const auto sizes = row(walked.tips.size());
        const auto size = dot_bytes(sizes, ones);
        Terms<NarrowLanes, rooted> terms = {
            .rest = hn::Set(tag, static_cast<std::int16_t>(walked.shared())) - size};
        for (const Short number : walked.forks) {
            const GramNode& node = nodes[number];
            const auto middle = row(walked.tips_before(node.middle));
            const auto left = middle - row(walked.tips_before(node.start));
            const auto right = row(walked.tips_before(node.end)) - middle;
            const auto neither = swap_bytes(sizes - left - right);
            terms.add_fork({.in_left = dot_bytes(left, ones),
                            .in_right = dot_bytes(right, ones),
                            .only_spread = dot_bytes(neither, ones),
                            .turning = dot_bytes(left, swap_bytes(right)),
                            .leaving_left = dot_bytes(left, neither),
                            .leaving_right = dot_bytes(right, neither)},
                           walked, node);
        }
        sum += terms.total();
    }
    return sum;
}
#endif

/// Copies in pieces of a fixed size, so that few polytomies need a second. Each overwrites the
/// excess of the one before.
HWY_INLINE ChildList list_children(const BlockMeeting& meeting, std::span<const Short> polytomies) {
    constexpr std::size_t piece = GramTree::cuts_a_copy;
    ChildList list = meeting.children;
    const Short* all_cuts = meeting.walked.whole->cuts.data();
    const Index* first_cut = meeting.walked.whole->first_cut.data();
    for (Short parent = 0; const Short node : polytomies) {
        const Short* cuts = all_cuts + first_cut[node];
        const std::size_t children = first_cut[node + 1] - first_cut[node] - 1;
        std::array<Short, piece> parents;
        parents.fill(parent++);
        for (std::size_t child = 0; child < children; child += piece) {
            std::memcpy(list.starts + list.size + child, cuts + child, sizeof parents);
            std::memcpy(list.ends + list.size + child, cuts + child + 1, sizeof parents);
            std::memcpy(list.parents + list.size + child, parents.data(), sizeof parents);
        }
        list.size += children;
    }
    return list;
}

template <class Lanes, bool rooted>
std::int64_t walk_block(const BlockMeeting& meeting, std::span<const Short> forks,
                        std::span<const Short> polytomies) {
    if (forks.empty() && polytomies.empty()) return 0;
    const ChildList children = list_children(meeting, polytomies);
    std::int64_t sum = 0;
    for (Index lane = 0; lane < meeting.block->nodes; lane += hn::Lanes(typename Lanes::Tag())) {
        sum += lane < meeting.block->polytomies
                   ? walk_lanes<Lanes, rooted, false>(meeting, forks, polytomies, children, lane)
                   : walk_lanes<Lanes, rooted, true>(meeting, forks, polytomies, children, lane);
    }
    return sum;
}

template <bool rooted>
HWY_INLINE std::int64_t walk_both_widths(const BlockMeeting& meeting) {
    const std::span<const Short> forks = meeting.walked.forks;
    const std::span<const Short> polytomies = meeting.walked.polytomies;
    return walk_block<NarrowLanes, rooted>(meeting, forks.first(meeting.narrow_forks),
                                           polytomies.first(meeting.narrow_polytomies)) +
           walk_block<WideLanes, rooted>(meeting, forks.subspan(meeting.narrow_forks),
                                         polytomies.subspan(meeting.narrow_polytomies));
}

}  // namespace

std::int64_t sum_block_in_lanes(const BlockMeeting& meeting, bool rooted) {
    const bool weighted = meeting.walked.weights != nullptr;
#if QUADRILLE_PACKS
    if (!weighted && meeting.walked.polytomies.empty() && meeting.block->narrow &&
        meeting.block->polytomies == 0) {
        return rooted ? sum_packed<true>(meeting) : sum_packed<false>(meeting);
    }
#endif
    weighted ? fill_table<true>(meeting) : fill_table<false>(meeting);
    return rooted ? walk_both_widths<true>(meeting) : walk_both_widths<false>(meeting);
}

}  // namespace quadrille::gram::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::gram {

QUADRILLE_VECTOR_EXPORT(sum_block_in_lanes)

#if HWY_ONCE
std::int64_t sum_block(const BlockMeeting& meeting, bool rooted) {
    return QUADRILLE_VECTOR_DISPATCH(sum_block_in_lanes)(meeting, rooted);
}
#endif

}  // namespace quadrille::gram
