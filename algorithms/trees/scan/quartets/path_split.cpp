#include "algorithms/trees/scan/quartets/path_steps.hpp"
#include "algorithms/trees/scan/shared/contraction.hpp"

// The splitting step, which cuts a heavy path in two; docs/theory/scan.md derives its sums.
namespace quadrille::scan {
namespace {

template <bool any_below>
class PathSplit {
public:
    PathSplit(const Leaves& all, const Index* ranks, Gains* gains, const Contraction& upper,
              const Contraction& lower)
        : all_(all),
          ranks_(ranks),
          gains_(gains),
          upper_{upper.nodes.data(), upper.branches.data()},
          lower_{lower.nodes.data(), lower.branches.data()} {}

    Int128 split_nodes(const Contraction& contraction) {
        // The entry at a subtree's first position holds the gains down to its root.
        gains_[0] = {};
        Int128 resolved = 0;
        const Branch* branches = contraction.branches.data();
        for (const Node node : contraction.nodes) {
            resolved += node.degree == 2 ? split_binary_node(node, branches)
                                         : split_node(node, {branches, node.degree});
            branches += node.degree;
        }
        return resolved;
    }

    /// Adds the leaves' share of the quartets with an outer pair, and updates their OuterPairs.
    Int128 split_leaves(std::span<const OuterPairs> before, OuterPairs* after) const {
        Int128 resolved = 0;
        for (Index position = 0; position < before.size(); ++position) {
            const Index rank = ranks_[position];
            const Count if_upper = Count{rank} - ranks_[position + 1];  // all ones, or zero
            const auto pick = [if_upper](Count upper, Count lower) {
                return lower ^ ((upper ^ lower) & if_upper);
            };
            const OuterPairs old = any_below ? before[position] : OuterPairs{};
            const auto& [upper, lower] = gains_[position];
            resolved += times(pick(old.above_first, old.below_first), pick(all_.lower, all_.upper));
            after[pick(rank, all_.upper + position - rank)] = {
                old.above_first + pick(upper.above_first, lower.above_first),
                old.below_first + pick(upper.below_first, lower.below_first),
                old.together + pick(upper.together, lower.together)};
        }
        return resolved;
    }

    const PartWriter& upper() const { return upper_; }
    const PartWriter& lower() const { return lower_; }

private:
    struct Centre {
        Leaves under;
        Leaves up;
        Gains gained;
        /// The new outer pairs of either part that lie under one child.
        Count upper_together = 0;
        Count lower_together = 0;
    };

    Leaves leaves_in(Index begin, Index end, Index above, Index below) const {
        const Index upper = ranks_[end] - ranks_[begin];
        return {upper, end - begin - upper, above, any_below ? below : 0};
    }

    [[gnu::always_inline]] Centre centre_at(const Node& node, Index end) const {
        const Leaves under = leaves_in(node.begin, end, node.above, node.below);
        return {under,
                {all_.upper - under.upper, all_.lower - under.lower, all_.above - under.above,
                 any_below ? all_.below - under.below : 0},
                gains_[node.begin]};
    }

    [[gnu::always_inline]] void write_branch(const Centre& centre, Index begin, Index end,
                                             const Leaves& on) {
        const Count upper_off = centre.under.upper - on.upper;
        const Count lower_off = centre.under.lower - on.lower;
        const auto& [upper, lower] = centre.gained;
        gains_[begin] = {{upper.above_first + lower_off * on.above,
                          upper.below_first + lower_off * centre.up.above,
                          upper.together + centre.upper_together - on.lower * on.above},
                         {lower.above_first + upper_off * centre.up.below,
                          lower.below_first + upper_off * on.below,
                          lower.together + centre.lower_together - on.upper * on.below}};
        const Index rank = ranks_[end];
        upper_.add_branch(on.upper != 0, rank, on.above, on.below + on.lower);
        lower_.add_branch(on.lower != 0, end - rank, on.above + on.upper, on.below);
    }

    [[gnu::always_inline]] void write_node(const Centre& centre, const Node& node) {
        const Count staggered = any_below ? node.staggered : 0;
        const Count together = any_below ? node.together : 0;
        const Leaves& under = centre.under;
        const auto& [upper, lower] = centre.gained;
        const Index rank = ranks_[node.begin];
        upper_.end_node(
            rank, under.above, under.below + under.lower,
            staggered + upper.above_first + upper.below_first + under.lower * centre.up.above,
            together + 2 * upper.together + centre.upper_together);
        lower_.end_node(
            node.begin - rank, under.above + under.upper, under.below,
            staggered + lower.above_first + lower.below_first + under.upper * centre.up.below,
            together + 2 * lower.together + centre.lower_together);
    }

    /// A faster `split_node` for nodes with two children, the most common case.
    [[gnu::always_inline]] Int128 split_binary_node(const Node& node, const Branch* branches) {
        const Branch first = branches[0];
        const Branch second = branches[1];
        Centre centre = centre_at(node, second.end);
        const Leaves left = leaves_in(node.begin, first.end, first.above, first.below);
        const Leaves right = leaves_in(first.end, second.end, second.above, second.below);
        const Int128 resolved =
            like_pairs_at(left, right, centre.up) +
            unlike_pairs_at(left, right, centre.up, any_below ? node.staggered : 0);
        centre.upper_together = left.lower * left.above + right.lower * right.above;
        centre.lower_together = left.upper * left.below + right.upper * right.below;
        write_branch(centre, node.begin, first.end, left);
        write_branch(centre, first.end, second.end, right);
        write_node(centre, node);
        return resolved;
    }

    Int128 split_node(const Node& node, std::span<const Branch> branches) {
        Centre centre = centre_at(node, branches.back().end);
        const Leaves& under = centre.under;
        NodeSums sums(all_);
        sums.add(centre.up);
        // The quartets that pair an upper leaf with one from above, and a lower leaf in another
        // child with one from below.
        Int128 crossing = 0;
        Count upper_with_above = 0;
        Count lower_with_below = 0;
        Count parts_apart = under.upper * under.lower;
        Index begin = node.begin;
        for (const Branch& branch : branches) {
            const Leaves on = leaves_in(begin, branch.end, branch.above, branch.below);
            sums.add(on);
            crossing += times(on.upper * on.above,
                              (under.lower - on.lower) * centre.up.below + on.lower * on.below) +
                        times(on.lower * on.below, (under.upper - on.upper) * centre.up.above);
            upper_with_above += on.upper * on.above;
            lower_with_below += on.lower * on.below;
            parts_apart -= on.upper * on.lower;
            centre.upper_together += on.lower * on.above;
            centre.lower_together += on.upper * on.below;
            begin = branch.end;
        }
        crossing -= times(upper_with_above, lower_with_below) +
                    times(parts_apart, any_below ? node.staggered : 0);
        begin = node.begin;
        for (const Branch branch : branches) {
            write_branch(centre, begin, branch.end,
                         leaves_in(begin, branch.end, branch.above, branch.below));
            begin = branch.end;
        }
        write_node(centre, node);
        return sums.quartets() + crossing;
    }

    Leaves all_;
    const Index* ranks_;
    Gains* gains_;
    PartWriter upper_;
    PartWriter lower_;
};

template <bool any_below>
void split_with(const Segment& segment, Index cut, const Contractions& contractions, Index* ranks,
                Gains* gains, Work& work) {
    const Segment upper = segment.upper_part(cut);
    const Segment lower = segment.lower_part(cut);
    const Contraction whole = contractions.of(segment);
    const Contraction upper_out = contractions.of(upper);
    const Contraction lower_out = contractions.of(lower);
    split_numbers(whole.numbers, cut, upper.size(), ranks, upper_out.numbers.data());
    PathSplit<any_below> split({upper.size(), lower.size(), segment.above, segment.below}, ranks,
                               gains, upper_out, lower_out);
    work.shared.resolved += split.split_nodes(whole);
    work.shared.resolved += split.split_leaves(whole.outer, upper_out.outer.data());
    open_part(upper, upper_out, split.upper(), work);
    open_part(lower, lower_out, split.lower(), work);
}

}  // namespace

void split_path(const Segment& segment, Index cut, const Contractions& contractions, Index* ranks,
                Gains* gains, Work& work) {
    segment.below == 0 ? split_with<false>(segment, cut, contractions, ranks, gains, work)
                       : split_with<true>(segment, cut, contractions, ranks, gains, work);
}

}  // namespace quadrille::scan
