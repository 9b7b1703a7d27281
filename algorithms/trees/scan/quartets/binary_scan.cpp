#include "algorithms/trees/scan/lanes/peel.hpp"
#include "algorithms/trees/scan/lanes/small_subtrees.hpp"
#include "algorithms/trees/scan/quartets/binary_records.hpp"
#include "algorithms/trees/scan/quartets/path_cut.hpp"
#include "algorithms/trees/scan/quartets/scans.hpp"

// The quartet scan for two binary trees. general_records.hpp defines its terms.
namespace quadrille::scan {
namespace {

/// One cut of a segment, by peeling or by splitting.
template <class Arithmetic>
class BinaryCut {
public:
    using Sum = typename Arithmetic::Sum;

    /// Takes the blocks of the parts, and shares out the leaves.
    BinaryCut(const OpenSegment& segment, const Segment& upper, const Segment& lower,
              const LeafWeights& weights, Work& work)
        : segment_(segment),
          weights_(weights),
          work_(work),
          upper_(BinaryContraction::with_block(upper, work.pool)),
          lower_(BinaryContraction::with_block(lower, work.pool)),
          cut_(BinaryContraction(segment).numbers, upper.end, BinaryContraction(upper_).numbers,
               BinaryContraction(lower_).numbers, weights, work.pool) {}

    /// The upper part must be the inside of the top node's light child.
    void peel() {
        const Leaves all = cut_.all(segment_.above, segment_.above);
        const BinaryNodes nodes = BinaryContraction(segment_).nodes;
        const BinaryNodes upper = BinaryContraction(upper_).nodes;
        const BinaryNodes lower = BinaryContraction(lower_).nodes;
        const bool in_lanes = !Arithmetic::weighted && can_peel_in_lanes(segment_);
        finish(in_lanes ? Sum(peel_in_lanes(nodes, cut_.ranks(), all, upper, lower))
                        : peel_nodes(nodes, all, upper, lower),
               all);
    }

    /// Unless `any_below`, the counts of leaves below and of outer pairs are zero and are not read.
    template <bool any_below>
    void split() {
        const Leaves all = cut_.all(segment_.above, segment_.below);
        // The entry at a subtree's first position holds the gains down to its root.
        const Scratch<Gains<Staggered, any_below>> gains(work_.pool, segment_.size());
        gains[0] = {};
        const Sum at_nodes = split_nodes(all, gains.data());
        const Sum at_leaves = cut_.template split_leaves<any_below>(
            BinaryContraction(segment_).staggered, gains.data(),
            BinaryContraction(upper_).staggered, BinaryContraction(lower_).staggered);
        finish(at_nodes + at_leaves, all);
    }

private:
    /// Whether a node with these leaves under its two children stays in a contraction.
    static bool both(Count left, Count right) { return left * right != 0; }

    [[gnu::noinline]] Sum peel_nodes(BinaryNodes nodes, Leaves all, BinaryNodes upper,
                                     BinaryNodes lower) const {
        std::size_t uppers = 0;
        std::size_t lowers = 0;
        Sum resolved = 0;
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            const BinaryNode node = nodes[index];
            const Mark begin = cut_.mark(node.begin);
            const Mark middle = cut_.mark(node.middle);
            const Mark end = cut_.mark(node.end);
            const Leaves left = cut_.between(begin, middle, node.above_left, node.above_left);
            const Leaves right = cut_.between(middle, end, node.above_right, node.above_right);
            upper.set(uppers, {begin.upper, middle.upper, end.upper, Index(left.above + left.lower),
                               Index(right.above + right.lower)});
            lower.set(lowers, {begin.lower, middle.lower, end.lower, Index(left.above + left.upper),
                               Index(right.above + right.upper)});
            uppers += both(left.upper, right.upper);
            lowers += both(left.lower, right.lower);
            resolved += like_pairs_at<Sum>(left, right, all - left - right);
        }
        return resolved;
    }

    template <bool any_below>
    static Gains<Staggered, any_below> gains_towards(Gains<Staggered, any_below> gains,
                                                     const Leaves& on, const Leaves& off,
                                                     const Leaves& up) {
        gains.upper = gains.upper + Staggered{off.lower * on.above, off.lower * up.above};
        if constexpr (any_below) {
            gains.lower = gains.lower + Staggered{off.upper * up.below, off.upper * on.below};
        }
        return gains;
    }

    template <bool any_below>
    [[gnu::noinline]] Sum split_nodes(Leaves all, Gains<Staggered, any_below>* gains) const {
        if (!any_below) all.below = 0;
        const BinaryContraction whole(segment_);
        const BinaryContraction upper(upper_);
        const BinaryContraction lower(lower_);
        std::size_t uppers = 0;
        std::size_t lowers = 0;
        Sum resolved = 0;
        for (std::size_t index = 0; index < whole.nodes.size(); ++index) {
            const BinaryNode node = whole.nodes[index];
            const BinaryNodeBelow below = any_below ? whole.below[index] : BinaryNodeBelow{};
            const Mark begin = cut_.mark(node.begin);
            const Mark middle = cut_.mark(node.middle);
            const Mark end = cut_.mark(node.end);
            const Leaves left = cut_.between(begin, middle, node.above_left, below.left);
            const Leaves right = cut_.between(middle, end, node.above_right, below.right);
            const Leaves up = all - left - right;
            upper.nodes.set(
                uppers, {begin.upper, middle.upper, end.upper, node.above_left, node.above_right});
            lower.nodes.set(lowers,
                            {begin.lower, middle.lower, end.lower, Index(left.above + left.upper),
                             Index(right.above + right.upper)});

            const auto gained = gains[node.begin];
            gains[node.begin] = gains_towards(gained, left, right, up);
            gains[node.middle] = gains_towards(gained, right, left, up);
            upper.below[uppers] = {Index(left.below + left.lower), Index(right.below + right.lower),
                                   below.staggered + gained.upper.above_first +
                                       gained.upper.below_first +
                                       (left.lower + right.lower) * up.above};
            if constexpr (any_below) {
                lower.below[lowers] = {below.left, below.right,
                                       below.staggered + gained.lower.above_first +
                                           gained.lower.below_first +
                                           (left.upper + right.upper) * up.below};
            }
            uppers += both(left.upper, right.upper);
            lowers += both(left.lower, right.lower);
            resolved += like_pairs_at<Sum>(left, right, up) +
                        unlike_pairs_at<Sum>(left, right, up, below.staggered);
        }
        return resolved;
    }

    void finish(Sum resolved, const Leaves& all) {
        work_.shared.resolved += resolved + twin_pairs(weights_, upper_, lower_, all);
        open_quartets(std::move(upper_), weights_, work_);
        open_quartets(std::move(lower_), weights_, work_);
    }

    const OpenSegment& segment_;
    const LeafWeights& weights_;
    Work& work_;
    OpenSegment upper_;
    OpenSegment lower_;
    PathCut<Arithmetic> cut_;
};

/// Settles the quartets of two leaves of a lone light child and an outer pair.
template <class Arithmetic>
void enter_binary_child(OpenSegment& segment, const LeafWeights& weights, Work& work) {
    using Sum = typename Arithmetic::Sum;
    const BinaryContraction contraction(segment);
    const typename Arithmetic::Ruler ruler(weights, contraction.numbers, work.pool);
    const Count outer_pairs = Count{segment.above} * segment.below;
    const Count leaves = weights.leaves(segment);
    Sum resolved = times<Sum>(weights.twins(segment), outer_pairs);
    for (Index position = 0; position < segment.size(); ++position) {
        const Staggered& leaf = contraction.staggered[position];
        const Count together = outer_pairs - leaf.above_first - leaf.below_first;
        resolved += times<Sum>(together, ruler.at(position) * (leaves - ruler.at(position)));
    }
    for (std::size_t index = 0; index < contraction.nodes.size(); ++index) {
        const BinaryNode node = contraction.nodes[index];
        const auto [below_left, below_right, staggered] = contraction.below[index];
        const Count above = node.above_left + node.above_right;
        const Count below = below_left + below_right;
        const Count together = outer_pairs - staggered - above * below;
        const Count counted_at_leaves = 2 * together + Count{node.above_left} * below_left +
                                        Count{node.above_right} * below_right;
        const Count beyond = (segment.above - above) * (segment.below - below);
        const Count pairs = ruler(node.begin, node.middle) * ruler(node.middle, node.end);
        resolved += times<Sum>(pairs, beyond - counted_at_leaves);
        contraction.nodes.column(BinaryNodes::above_left)[index] += below_left;
        contraction.nodes.column(BinaryNodes::above_right)[index] += below_right;
    }
    work.shared.resolved += resolved;
    open_quartets({inside_light_child(segment), std::move(segment.block)}, weights, work);
}

/// What a split would count for two leaves of weight 1 on different nodes of a path. About half of
/// the segments of a long path are such, and they open no others.
Count split_two_leaves(const OpenSegment& segment) {
    const BinaryContraction contraction(segment);
    const BinaryNode node = contraction.nodes[0];
    const BinaryNodeBelow& below = contraction.below[0];
    // The position of the upper leaf, 0 or 1.
    const Count upper = contraction.numbers[0] - segment.begin;
    const Leaves left = {1 - upper, upper, node.above_left, below.left};
    const Leaves right = {upper, 1 - upper, node.above_right, below.right};
    const Leaves up = Leaves{1, 1, segment.above, segment.below} - left - right;
    return unlike_pairs_at<Count>(left, right, up, below.staggered) +
           contraction.staggered[upper].above_first + contraction.staggered[1 - upper].below_first;
}

template <class Arithmetic>
void binary_step(OpenSegment& segment, const Layout& layout, Work& work) {
    const auto& [levels, weights] = layout;
    // Peeling in lanes costs a small part of a split, so it pays for a much smaller child.
    const bool in_lanes = !Arithmetic::weighted && segment.below == 0 && can_peel_in_lanes(segment);
    const Index least_share = in_lanes ? 48 : 8;
    if (const Index cut = peeling_cut(levels, segment, least_share); cut != no_index) {
        const auto [upper, lower] = weights.parts(segment, cut);
        return BinaryCut<Arithmetic>(segment, inside_light_child(upper), lower, weights, work)
            .peel();
    }
    const Index cut = levels.middle_gap(segment.begin, segment.end, segment.level);
    if (cut == no_index) return enter_binary_child<Arithmetic>(segment, weights, work);
    const auto [upper, lower] = weights.parts(segment, cut);
    BinaryCut<Arithmetic> step(segment, upper, lower, weights, work);
    segment.below == 0 ? step.template split<false>() : step.template split<true>();
}

void write_binary_nodes(const Tree& tree, std::span<const Index> positions,
                        const BinaryNodes& out) {
    std::size_t row = 0;
    for (Index node = tree.root(); node >= tree.leaf_count(); --node) {
        const auto children = tree.children(node);
        const Index end = positions[node] + tree.leaves_under(node);
        for (std::size_t child = 1; child < children.size(); ++child) {
            out.set(row++, {positions[children[child - 1]], positions[children[child]], end, 0, 0});
        }
    }
}

}  // namespace

Int128 scan_binary(const ScanTrees& trees, bool small_subtrees) {
    BlockPool pool;
    OpenSegment whole = BinaryContraction::with_block({.end = trees.first.leaf_count()}, pool);
    const BinaryContraction all(whole);
    const Layout layout = lay_out(trees, false, all.numbers.data(), [&](auto positions) {
        write_binary_nodes(trees.second, positions, all.nodes);
    });
    const Index small = small_subtrees ? most_small_leaves(true) : 0;
    const auto step = [&](OpenSegment& segment, Work& work) {
        if (segment.size() <= small && segment.below == 0) {
            work.shared.resolved +=
                count_small_subtree(segment, layout.levels, BinaryContraction(segment));
            return;
        }
        if (segment.size() == 2 && !layout.weights.given() &&
            layout.levels.level_before(segment.begin + 1) == segment.level) {
            work.shared.resolved += split_two_leaves(segment);
            return;
        }
        with_arithmetic(segment, layout.weights, [&]<class Arithmetic>(Arithmetic) {
            binary_step<Arithmetic>(segment, layout, work);
        });
    };
    return run_segments("quartets", std::move(whole), step).resolved;
}

}  // namespace quadrille::scan
