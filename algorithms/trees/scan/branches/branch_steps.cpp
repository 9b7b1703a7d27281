#include "algorithms/trees/scan/branches/branch_steps.hpp"

#include <array>
#include <utility>

#include "algorithms/trees/scan/quartets/quartet_segment.hpp"
#include "core/model/tree_facts.hpp"

namespace quadrille::scan {
namespace {

/// Two counts of leaves in one word, so that one subtraction gives both for a range of positions.
using Ranks = std::uint64_t;
constexpr unsigned before_shift = 32;

Index kept_in(Ranks ranks) { return static_cast<Index>(ranks); }
Index before_in(Ranks ranks) { return static_cast<Index>(ranks >> before_shift); }

/// The root of a contraction comes first, and its last branch ends after all leaves.
Index leaves_in(const Contraction& contraction) {
    return contraction.branches[contraction.nodes[0].degree - 1].end;
}

/// Sets `ranks[p]` to how many of the first p numbers are in, and before, `begin` … `end` − 1.
void rank_numbers(std::span<const Index> numbers, Index begin, Index end, Ranks* ranks) {
    Ranks rank = 0;
    for (const Index number : numbers) {
        *ranks++ = rank;
        rank += Ranks{number - begin < end - begin} + (Ranks{number < begin} << before_shift);
    }
    *ranks = rank;
}

/// The outer leaves of a subtree when a segment is narrowed.
struct Outer {
    /// The leaves that were above already, and the own leaves that go above and below.
    Count old_above, new_above, new_below;
    /// All leaves below, old and new.
    Count below;

    Outer(Index above, Index old_below, Index leaves, Ranks ranks)
        : old_above(above),
          new_above(before_in(ranks)),
          new_below(leaves - kept_in(ranks) - before_in(ranks)),
          below(old_below + new_below) {}

    Count above() const { return old_above + new_above; }
    /// The new outer pairs that lie wholly in the subtree.
    Count new_pairs() const { return new_above * below + new_below * old_above; }
};

/// One run of `narrow`. With `binary`, each node has two branches.
template <bool binary>
struct Narrowing {
    const Segment& segment;
    const Contraction in;
    const Ranks* ranks;
    /// The entry at a subtree's first position holds the new outer pairs down to its root.
    OuterPairs* gains;

    /// A faster `write_nodes` for nodes with two branches, which need no `together`.
    template <bool had_pairs, bool has_pairs>
    [[gnu::noinline]] PartWriter write_binary_nodes(PartWriter out) const {
        const Ranks* const rank = ranks;
        OuterPairs* const gain = gains;
        const Count all_below = all_below_after();
        const Count all_above = segment.above;
        if constexpr (has_pairs) gain[0] = {};
        const Branch* next = in.branches.data();
        Node* nodes = out.nodes;
        Branch* branches = out.branches;
        for (const Node& node : in.nodes) {
            const Index begin = node.begin;
            const Branch first = *next++;
            const Branch second = *next++;
            const std::array at = {rank[begin], rank[first.end], rank[second.end]};
            const Outer left(first.above, had_pairs ? first.below : 0, first.end - begin,
                             at[1] - at[0]);
            const Outer right(second.above, had_pairs ? second.below : 0, second.end - first.end,
                              at[2] - at[1]);
            Count staggered = had_pairs ? node.staggered : 0;
            if constexpr (has_pairs) {
                const Count above_up = all_above - left.old_above - right.old_above;
                const Count below_up = all_below - left.below - right.below;
                const Count above_first = gain[begin].above_first;
                const Count below_first = gain[begin].below_first;
                const auto add_child = [&](OuterPairs& child, const Outer& on, const Outer& off) {
                    const Count above_off = off.new_above * below_up;
                    const Count below_off = off.new_below * above_up;
                    child.above_first = above_first + above_off + off.new_below * on.old_above;
                    child.below_first = below_first + below_off + off.new_above * on.below;
                    staggered += above_off + below_off;
                };
                add_child(gain[begin], left, right);
                add_child(gain[first.end], right, left);
                staggered += above_first + below_first;
            }
            const Index left_below = has_pairs ? left.below : 0;
            const Index right_below = has_pairs ? right.below : 0;
            branches[0] = {kept_in(at[1]), Index(left.above()), left_below};
            branches[1] = {kept_in(at[2]), Index(right.above()), right_below};
            *nodes = {kept_in(at[0]),           2,         Index(left.above() + right.above()),
                      left_below + right_below, staggered, 0};
            const std::size_t kept = std::size_t{kept_in(at[0]) != kept_in(at[1])} &
                                     std::size_t{kept_in(at[1]) != kept_in(at[2])};
            nodes += kept;
            branches += 2 * kept;
        }
        return {nodes, branches};
    }

    Count all_below_after() const {
        const Ranks all = ranks[leaves_in(in)];
        return segment.below + (leaves_in(in) - kept_in(all) - before_in(all));
    }

    /// `had_pairs` and `has_pairs` say whether there are leaves below, before and after.
    template <bool had_pairs, bool has_pairs>
    [[gnu::noinline]] PartWriter write_nodes(PartWriter out) const {
        const Count all_below = all_below_after();
        const Count all_above = segment.above;
        if constexpr (has_pairs) gains[0] = {};
        const Branch* next = in.branches.data();
        for (const Node& stored : in.nodes) {
            const Node node = stored;
            const std::span branches(next, node.degree);
            next += branches.size();
            const Index end = branches.back().end;
            const Ranks first = ranks[node.begin];
            const Outer under(node.above, had_pairs ? node.below : 0, end - node.begin,
                              ranks[end] - first);
            const Count above_up = all_above - under.old_above;
            const Count below_up = all_below - under.below;
            const OuterPairs gained = has_pairs ? gains[node.begin] : OuterPairs{};
            Count in_one_child = 0;
            if constexpr (has_pairs) {
                for (Index begin = node.begin; const Branch& branch : branches) {
                    in_one_child += outer_of<had_pairs>(begin, branch).new_pairs();
                    begin = branch.end;
                }
            }
            for (Index begin = node.begin; const Branch& branch : branches) {
                const Outer on = outer_of<had_pairs>(begin, branch);
                const Index kept_end = kept_in(ranks[branch.end]);
                out.add_branch(kept_end != kept_in(ranks[begin]), kept_end, on.above(),
                               has_pairs ? on.below : 0);
                if constexpr (has_pairs) {
                    const Count above_off = under.new_above - on.new_above;
                    const Count below_off = under.new_below - on.new_below;
                    gains[begin] = {
                        gained.above_first + above_off * below_up + below_off * on.old_above,
                        gained.below_first + above_off * on.below + below_off * above_up,
                        gained.together + in_one_child - on.new_pairs()};
                }
                begin = branch.end;
            }
            const Count staggered = (had_pairs ? node.staggered : 0) + gained.above_first +
                                    gained.below_first + under.new_above * below_up +
                                    under.new_below * above_up;
            const Count together =
                (had_pairs ? node.together : 0) + 2 * gained.together + in_one_child;
            out.end_node(kept_in(first), under.above(), has_pairs ? under.below : 0,
                         has_pairs ? staggered : 0, has_pairs ? together : 0);
        }
        return out;
    }

    template <bool had_pairs>
    Outer outer_of(Index begin, const Branch& branch) const {
        return {branch.above, had_pairs ? branch.below : 0, branch.end - begin,
                ranks[branch.end] - ranks[begin]};
    }

    /// A leaf that is dropped is overwritten by the next, and the loop ends at the last one kept.
    template <bool had_pairs, bool has_pairs>
    void write_leaves(const Contraction& out, Index kept) const {
        for (Index position = 0, place = 0; place < kept; place = kept_in(ranks[++position])) {
            out.numbers[place] = in.numbers[position];
            if constexpr (has_pairs) {
                const OuterPairs old = had_pairs ? in.outer[position] : OuterPairs{};
                const OuterPairs& gained = gains[position];
                out.outer[place] = {old.above_first + gained.above_first,
                                    old.below_first + gained.below_first,
                                    binary ? 0 : old.together + gained.together};
            }
        }
    }

    template <bool had_pairs, bool has_pairs>
    void write(Segment& part, const Contraction& out, Index kept) const {
        PartWriter written = {out.nodes.data(), out.branches.data()};
        if constexpr (binary) {
            written = write_binary_nodes<had_pairs, has_pairs>(written);
        } else {
            written = write_nodes<had_pairs, has_pairs>(written);
        }
        write_leaves<had_pairs, has_pairs>(out, kept);
        part.nodes = static_cast<Index>(written.nodes - out.nodes.data());
        part.branches = static_cast<Index>(written.branches - out.branches.data());
    }

    void operator()(Segment& part, const Contraction& out, Index kept) const {
        if (segment.below != 0) return write<true, true>(part, out, kept);
        part.below != 0 ? write<false, true>(part, out, kept)
                        : write<false, false>(part, out, kept);
    }
};

/// The leaves x and y under some branches, and their pairs with an outer leaf of the same branch.
struct OwnLeaves {
    Count x = 0, y = 0, xu = 0, xh = 0, yu = 0, yh = 0;

    void add(const OwnLeaves& other) {
        *this = {x + other.x,   y + other.y,   xu + other.xu,
                 xh + other.xh, yu + other.yu, yh + other.yh};
    }
};

/// Sums the terms of each pair x, y at its two leaves and at the node where they meet;
/// docs/theory/scan.md has the formulas. `ranks` counts the leaves x. `Sum` is unsigned and must
/// hold the total, so terms that overflow cancel.
template <bool binary, class Sum>
AcrossGroups count_across(const Segment& segment, const Contraction& in, const Ranks* ranks,
                          Int128 total) {
    const auto product = [](Count a, Count b) { return static_cast<Sum>(times(a, b)); };
    const Index leaves = leaves_in(in);
    const Count all_x = kept_in(ranks[leaves]);
    const Count all_y = leaves - all_x;
    Sum xu_yh = 0;
    Sum xh_yu = 0;
    Sum xy_uh = 0;
    for (Index position = 0; position < leaves; ++position) {
        const Count if_x = Count{kept_in(ranks[position])} - kept_in(ranks[position + 1]);
        const OuterPairs& leaf = in.outer[position];
        const Count partners = all_x ^ ((all_x ^ all_y) & if_x);
        const Count exchange = (leaf.above_first ^ leaf.below_first) & if_x;
        xu_yh += product(partners, leaf.below_first ^ exchange);
        xh_yu += product(partners, leaf.above_first ^ exchange);
        if constexpr (!binary) xy_uh += product(partners, leaf.together);
    }
    const Branch* next = in.branches.data();
    for (const Node& node : in.nodes) {
        const std::span branches(next, binary ? 2 : node.degree);
        next += branches.size();
        OwnLeaves seen;
        Count pairs = 0;
        // The triples of x, y and an outer leaf under the same child as one of the two.
        Sum xu_y = 0, xh_y = 0, yu_x = 0, yh_x = 0;
        for (Index begin = node.begin; const Branch& branch : branches) {
            const Count x = kept_in(ranks[branch.end] - ranks[begin]);
            const Count y = branch.end - begin - x;
            const OwnLeaves own = {
                x, y, x * branch.above, x * branch.below, y * branch.above, y * branch.below};
            pairs += seen.x * y + seen.y * x;
            xu_y += product(seen.xu, y) + product(own.xu, seen.y);
            xh_y += product(seen.xh, y) + product(own.xh, seen.y);
            yu_x += product(seen.yu, x) + product(own.yu, seen.x);
            yh_x += product(seen.yh, x) + product(own.yh, seen.x);
            xu_yh -= product(seen.xu, own.yh) + product(own.xu, seen.yh);
            xh_yu -= product(seen.xh, own.yu) + product(own.xh, seen.yu);
            seen.add(own);
            begin = branch.end;
        }
        const Index above_up = segment.above - node.above;
        const Index below_up = segment.below - node.below;
        const Sum staggered = product(pairs, node.staggered);
        xu_yh += xu_y * below_up + yh_x * above_up - staggered;
        xh_yu += xh_y * above_up + yu_x * below_up - staggered;
        if constexpr (!binary) xy_uh += product(pairs, avoiding_pairs(segment, node));
    }
    if constexpr (binary) xy_uh = static_cast<Sum>(total) - xu_yh - xh_yu;
    return {total, static_cast<Int128>(xu_yh), static_cast<Int128>(xh_yu),
            static_cast<Int128>(xy_uh)};
}

}  // namespace

BranchContractions::BranchContractions(Index leaves)
    : leaves_(leaves),
      arena_(leaves * (Contractions::bytes_per_leaf + 2 * sizeof(Ranks) + sizeof(OuterPairs))),
      contractions_(arena_, leaves),
      ranks_(arena_.take<Ranks>(2 * std::size_t{leaves})),
      gains_(arena_.take<OuterPairs>(leaves)) {}

Segment BranchContractions::start(const Tree& second, std::span<const Index> numbers) {
    Segment whole = {.end = leaves_};
    const Index leaves = second.leaf_count();
    if (leaves < 4 || leaves_ < 4) return whole;
    binary_ = is_unrooted_binary(second);
    std::vector<Index> sizes(second.node_count());
    for (Index leaf = 0; leaf < leaves; ++leaf) sizes[leaf] = numbers[leaf] != no_index ? 1 : 0;
    for (Index node = 0; node < second.root(); ++node) sizes[second.parent(node)] += sizes[node];

    const Contraction out = contractions_.of(whole);
    PartWriter writer = {out.nodes.data(), out.branches.data()};
    std::vector<Index> positions(second.node_count());
    for (Index node = second.root(); node >= leaves; --node) {
        const auto children = second.children(node);
        Index begin = positions[node];
        Index end = begin;
        for (const Index child : children) {
            positions[child] = end;
            end += sizes[child];
            writer.add_branch(sizes[child] != 0, end, 0, 0);
            // A root with three children becomes two nodes, which changes no quartet.
            if (node == second.root() && children.size() == 3 && child == children[0]) {
                writer.add_branch(end != sizes[node], sizes[node], 0, 0);
                writer.end_node(std::exchange(begin, end), 0, 0, 0, 0);
            }
        }
        writer.end_node(begin, 0, 0, 0, 0);
    }
    for (Index leaf = 0; leaf < leaves; ++leaf) {
        if (numbers[leaf] != no_index) out.numbers[positions[leaf]] = numbers[leaf];
    }
    whole.nodes = static_cast<Index>(writer.nodes - out.nodes.data());
    whole.branches = static_cast<Index>(writer.branches - out.branches.data());
    return whole;
}

Segment BranchContractions::narrow(const Segment& segment, Index begin, Index end) const {
    const Contraction in = contractions_.of(segment);
    const Index leaves = leaves_in(in);
    Ranks* const ranks = ranks_ + 2 * std::size_t{segment.begin};
    rank_numbers(in.numbers.first(leaves), begin, end, ranks);
    const Index kept = kept_in(ranks[leaves]);
    const Index before = before_in(ranks[leaves]);
    Segment part = {.begin = begin,
                    .end = end,
                    .above = segment.above + before,
                    .below = segment.below + (leaves - before - kept),
                    .level = segment.level,
                    .side = segment.other_side()};
    if (kept < 2) return part;
    const Contraction out = contractions_.of(part);
    OuterPairs* const gains = gains_ + segment.begin;
    binary_ ? Narrowing<true>{segment, in, ranks, gains}(part, out, kept)
            : Narrowing<false>{segment, in, ranks, gains}(part, out, kept);
    return part;
}

AcrossGroups BranchContractions::count(const Segment& segment, Index cut) const {
    const Contraction in = contractions_.of(segment);
    const Index leaves = leaves_in(in);
    Ranks* const ranks = ranks_ + 2 * std::size_t{segment.begin};
    rank_numbers(in.numbers.first(leaves), 0, cut, ranks);
    const Count x = kept_in(ranks[leaves]);
    const Int128 total = times(x * (leaves - x), Count{segment.above} * segment.below);
    if (total == 0) return {};
    if (total > UINT64_MAX) {
        return binary_ ? count_across<true, UInt128>(segment, in, ranks, total)
                       : count_across<false, UInt128>(segment, in, ranks, total);
    }
    return binary_ ? count_across<true, std::uint64_t>(segment, in, ranks, total)
                   : count_across<false, std::uint64_t>(segment, in, ranks, total);
}

Segment BranchContractions::enter(const Segment& segment) const {
    if (segment.below != 0) {
        const Contraction contraction = contractions_.of(segment);
        for (Node& node : contraction.nodes) node.above += node.below;
        for (Branch& branch : contraction.branches) branch.above += branch.below;
    }
    return inside_light_child(segment);
}

}  // namespace quadrille::scan
