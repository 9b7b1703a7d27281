#pragma once

#include "algorithms/trees/per_leaf/shared/cut.hpp"

// The derivatives of the quartets that a cut of a heavy path settles, as rules for `credit_cut`.
// In the terms of docs/theory/scan.md, x and y are own leaves of sides 0 and 1, and u and h outer
// leaves of kinds 0 and 1.
namespace quadrille::per_leaf {

/// The quartets xx|yy, xu|yy and xx|yh: two leaves of one side pass through the node, and the other
/// two lie in a third branch. If `peeled`, a leaf from above also plays the part of h.
template <class Credit, bool peeled>
class LikePairs {
public:
    using Credits = ByClass<Credit>;
    using Word = typename Credit::Word;

    template <class AnyCutNode>
    LikePairs(const Leaves& all, const AnyCutNode& node)
        : under_(node.under), up_(all - node.under), is_binary_(AnyCutNode::is_binary) {
        std::array<Count, 2> before = {};
        node.for_each_branch([&](const Leaves& on) {
            for_both_sides([&](auto side) {
                meeting_[side] += before[side] * on.own[side];
                before[side] += on.own[side];
                mixed_[side] += mixed_pairs(on, side);
                beside_[side] +=
                    times<Word>(mixed_pairs(on, side), under_.own[1 - side] - on.own[1 - side]);
            });
        });
    }

    Credits outside() const {
        Credits credits;
        for_both_sides(
            [&](auto side) { add(credits, side, up_, meeting_[1 - side], beside_[side]); });
        return credits;
    }
    Credits under() const { return {}; }
    Credits in_branch(const Leaves& on) const {
        Credits credits;
        for_both_sides([&](auto side) {
            constexpr std::size_t other = 1 - side;
            const Count off = under_.own[other] - on.own[other];
            const Count mixed = mixed_pairs(on, side);
            // One of the two other branches is the upward one, or both are children.
            Count passing = off * up_.own[other];
            Word beside = times<Word>(mixed_[side] - mixed, up_.own[other]) +
                          times<Word>(mixed_pairs(up_, side), off);
            if (!is_binary_) {
                passing += meeting_[other] - on.own[other] * off;
                beside += beside_[side] - times<Word>(mixed_[side], on.own[other]) -
                          times<Word>(mixed, off - on.own[other]);
            }
            add(credits, side, on, passing, beside);
        });
        return credits;
    }

    /// A side's mixed pairs, xu or yh, that lie within one child; and those with a leaf of the
    /// other side in another child.
    Count mixed(std::size_t side) const { return mixed_[side]; }
    Word beside(std::size_t side) const { return beside_[side]; }

private:
    static constexpr std::size_t kind_for(std::size_t side) { return peeled ? 0 : side; }
    static Count mixed_pairs(const Leaves& on, std::size_t side) {
        return on.own[side] * on.outer[kind_for(side)];
    }

    /// Two other branches have `passing` pairs of the other side between them, and `beside` ways
    /// to take a mixed pair from one and a leaf of the other side from the other.
    static void add(Credits& credits, std::size_t side, const Leaves& on, Count passing,
                    Word beside) {
        credits.own[side] +=
            Credit::of(times<Word>(passing, on.own[side] - 1 + on.outer[kind_for(side)]));
        credits.outer[kind_for(side)] += Credit::of(times<Word>(passing, on.own[side]));
        credits.own[1 - side] += Credit::of(beside);
    }

    Leaves under_;
    Leaves up_;
    bool is_binary_;
    /// The pairs of each side that meet at the node.
    std::array<Count, 2> meeting_ = {};
    std::array<Count, 2> mixed_ = {};
    std::array<Word, 2> beside_ = {};
};

/// The quartets of `LikePairs`, and xu|yh. For x and y in the children a and b, the latter number
/// first[0](x) + first[1](y) + u(a)·h(up) + h(b)·u(up) − u(a)·h(b) − staggered.
template <class Credit>
class AllPairs {
public:
    using Credits = ByClass<Credit>;
    using Word = typename Credit::Word;

    template <class AnyCutNode>
    AllPairs(const Leaves& all, const AnyCutNode& node)
        : like_(all, node),
          under_(node.under),
          up_(all - node.under),
          staggered_(static_cast<Count>(node.record.staggered)),
          apart_(under_.own[0] * under_.own[1]) {
        node.for_each_branch([&](const Leaves& on) { apart_ -= on.own[0] * on.own[1]; });
    }

    Credits outside() const {
        return like_.outside() +
               Credits{.outer = {Credit::of(like_.beside(1)), Credit::of(like_.beside(0))}};
    }
    Credits under() const { return {}; }
    Credit staggered() const { return Credit::of(-apart_); }
    Credits in_branch(const Leaves& on) const {
        Credits credits = like_.in_branch(on);
        for_both_sides([&](auto side) {
            constexpr std::size_t other = 1 - side;
            const Count others_off = under_.own[other] - on.own[other];
            const Count mixed_off = like_.mixed(other) - on.own[other] * on.outer[other];
            const Count opposite = others_off * up_.outer[other] - mixed_off;
            credits.outer[side] += Credit::of(times<Word>(opposite, on.own[side]));
            credits.own[side] += Credit::of(times<Word>(opposite, on.outer[side]) +
                                            times<Word>(mixed_off, up_.outer[side]) -
                                            times<Word>(staggered_, others_off));
        });
        return credits;
    }

    /// Credits the terms first[0](x) + first[1](y), and passes on the credits that the parts return
    /// for their leaves' outer pairs. Returns the credit for all leaves of each side.
    static Credits credit_leaves(const Part& whole, Credit* by_number) {
        const std::array<const LeafPairs<Credit>*, 2> returned = {
            PartCredits<Credit, 2>(whole.parts[0]).pairs,
            PartCredits<Credit, 2>(whole.parts[1]).pairs};
        const std::array<Word, 2> opposite = {whole.parts[1].size(), whole.parts[0].size()};
        LeafPairs<Credit>* const out = PartCredits<Credit, 2>(whole).pairs;
        Word all_pairs = 0;
        Word lower_pairs = 0;
        for_each_cut_leaf(whole, [&](Index position, Index side, Index rank) {
            const Word pairs = whole.pairs[position + 1].first[side];
            const Word if_lower = -Word{side};
            const LeafPairs<Credit> settled = {
                {Credit::of(opposite[0] & ~if_lower), Credit::of(opposite[1] & if_lower)}, {}};
            out[position + 1] = returned[side][rank + 1] + settled;
            by_number[whole.numbers[position]].resolved += pairs * opposite[side];
            all_pairs += pairs;
            lower_pairs += pairs & if_lower;
        });
        return {.own = {Credit::of(lower_pairs), Credit::of(all_pairs - lower_pairs)}};
    }

private:
    LikePairs<Credit, false> like_;
    Leaves under_;
    Leaves up_;
    Count staggered_;
    /// The pairs xy that meet at the node.
    Count apart_;
};

}  // namespace quadrille::per_leaf
