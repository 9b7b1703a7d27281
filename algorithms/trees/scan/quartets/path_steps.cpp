#include "algorithms/trees/scan/quartets/path_steps.hpp"

#include "algorithms/trees/scan/quartets/general_records.hpp"
#include "algorithms/trees/scan/quartets/path_cut.hpp"

// docs/theory/scan.md derives the sums.
namespace quadrille::scan {
namespace {

/// Sums over the branches of one node, the upward one included.
template <class Sum>
class NodeSums {
public:
    explicit NodeSums(const Leaves& all) : all_(all) {}

    [[gnu::always_inline]] void add(const Leaves& branch) {
        const Count upper_leaving = branch.upper * (all_.upper - branch.upper);
        const Count lower_leaving = branch.lower * (all_.lower - branch.lower);
        const Count lower_pairs = branch.lower_pairs();
        const Count upper_with_above = branch.upper * branch.above;
        upper_leaving_ += upper_leaving;
        lower_leaving_ += lower_leaving;
        lower_pairs_ += lower_pairs;
        upper_with_above_ += upper_with_above;
        touching_ +=
            times<Sum>(lower_pairs, upper_leaving) + times<Sum>(upper_with_above, lower_leaving);
    }

    /// The quartets in which a pair of one part passes through the node, and the opposite pair
    /// lies in a third branch.
    Sum quartets() const {
        return times<Sum>(lower_pairs_, upper_leaving_ >> 1) +
               times<Sum>(upper_with_above_, lower_leaving_ >> 1) - touching_;
    }

private:
    Leaves all_;
    Count upper_leaving_ = 0;
    Count lower_leaving_ = 0;
    Count lower_pairs_ = 0;
    Count upper_with_above_ = 0;
    Sum touching_ = 0;
};

/// The writers of both parts of a cut.
struct PartWriters {
    PartWriter upper;
    PartWriter lower;
};

/// Counts the quartets that peeling settles at one node, and writes the node to both parts.
template <class Arithmetic, class Sum = typename Arithmetic::Sum>
[[gnu::always_inline]] inline Sum peel_node(const PathCut<Arithmetic>& cut, const Leaves& all,
                                            const Node& node, std::span<const Branch> branches,
                                            PartWriters& out) {
    const Mark first = cut.mark(node.begin);
    const Leaves under = cut.between(first, cut.mark(branches.back().end), node.above, node.above);
    Mark begin = first;
    const auto write = [&](const Branch branch) {
        const Mark end = cut.mark(branch.end);
        const Leaves on = cut.between(std::exchange(begin, end), end, branch.above, branch.above);
        out.upper.add_branch(on.upper != 0, end.upper, on.above + on.lower, 0);
        out.lower.add_branch(on.lower != 0, end.lower, on.above + on.upper, 0);
        return on;
    };
    Sum resolved = 0;
    if (branches.size() == 2) {
        const Leaves left = write(branches[0]);
        resolved = like_pairs_at<Sum>(left, write(branches[1]), all - under);
    } else {
        NodeSums<Sum> sums(all);
        sums.add(all - under);
        for (const Branch& branch : branches) sums.add(write(branch));
        resolved = sums.quartets();
    }
    out.upper.end_node(first.upper, under.above + under.lower, 0, 0, 0);
    out.lower.end_node(first.lower, under.above + under.upper, 0, 0, 0);
    return resolved;
}

/// Counts the quartets that splitting settles at each node, and writes the node to both parts.
/// Unless `any_below`, the counts of leaves below and of outer pairs are zero and are not read.
template <class Arithmetic, bool any_below>
class NodeSplit {
public:
    using Sum = typename Arithmetic::Sum;

    /// The entry of `gains` at a subtree's first position holds the gains down to its root.
    NodeSplit(const PathCut<Arithmetic>& cut, const Leaves& all,
              Gains<OuterPairs, any_below>* gains, PartWriters& out)
        : cut_(cut),
          all_{all.upper, all.lower, all.above, any_below ? all.below : 0},
          gains_(gains),
          out_(out) {}

    [[gnu::always_inline]] Sum operator()(const Node& node, std::span<const Branch> branches) {
        const Mark first = cut_.mark(node.begin);
        const Leaves under = leaves_in(first, cut_.mark(branches.back().end), node);
        Centre centre = {first, under, all_ - under, gains_[node.begin]};
        const Sum resolved = branches.size() == 2 ? split_binary_node(centre, node, branches)
                                                  : split_node(centre, node, branches);
        write_node(centre, node);
        return resolved;
    }

private:
    struct Centre {
        Mark first;
        Leaves under;
        Leaves up;
        Gains<OuterPairs, any_below> gained;
        /// The new outer pairs of either part that lie under one child.
        Count upper_together = 0;
        Count lower_together = 0;
    };

    template <class Record>
    [[gnu::always_inline]] Leaves leaves_in(Mark begin, Mark end, const Record& record) const {
        return cut_.between(begin, end, record.above, any_below ? record.below : 0);
    }

    [[gnu::always_inline]] void write_branch(const Centre& centre, Index begin, Mark end,
                                             const Leaves& on) {
        const Count lower_off = centre.under.lower - on.lower;
        gains_[begin].upper =
            centre.gained.upper + OuterPairs{lower_off * on.above, lower_off * centre.up.above,
                                             centre.upper_together - on.lower * on.above};
        if constexpr (any_below) {
            const Count upper_off = centre.under.upper - on.upper;
            gains_[begin].lower =
                centre.gained.lower + OuterPairs{upper_off * centre.up.below, upper_off * on.below,
                                                 centre.lower_together - on.upper * on.below};
        }
        out_.upper.add_branch(on.upper != 0, end.upper, on.above, on.below + on.lower);
        out_.lower.add_branch(on.lower != 0, end.lower, on.above + on.upper, on.below);
    }

    [[gnu::always_inline]] void write_node(const Centre& centre, const Node& node) {
        const Count staggered = any_below ? node.staggered : 0;
        const Count together = any_below ? node.together : 0;
        const Leaves& under = centre.under;
        const OuterPairs& upper = centre.gained.upper;
        OuterPairs lower = {};
        if constexpr (any_below) lower = centre.gained.lower;
        out_.upper.end_node(
            centre.first.upper, under.above, under.below + under.lower,
            staggered + upper.above_first + upper.below_first + under.lower * centre.up.above,
            together + 2 * upper.together + centre.upper_together);
        out_.lower.end_node(
            centre.first.lower, under.above + under.upper, under.below,
            staggered + lower.above_first + lower.below_first + under.upper * centre.up.below,
            together + 2 * lower.together + centre.lower_together);
    }

    /// A faster `split_node` for nodes with two children, the most common case.
    [[gnu::always_inline]] Sum split_binary_node(Centre& centre, const Node& node,
                                                 std::span<const Branch> branches) {
        const Index second_begin = branches[0].end;
        const Mark middle = cut_.mark(second_begin);
        const Mark end = cut_.mark(branches[1].end);
        const Leaves left = leaves_in(centre.first, middle, branches[0]);
        const Leaves right = leaves_in(middle, end, branches[1]);
        centre.upper_together = left.lower * left.above + right.lower * right.above;
        centre.lower_together = left.upper * left.below + right.upper * right.below;
        write_branch(centre, node.begin, middle, left);
        write_branch(centre, second_begin, end, right);
        return like_pairs_at<Sum>(left, right, centre.up) +
               unlike_pairs_at<Sum>(left, right, centre.up, any_below ? node.staggered : 0);
    }

    [[gnu::always_inline]] Sum split_node(Centre& centre, const Node& node,
                                          std::span<const Branch> branches) {
        const Leaves& under = centre.under;
        NodeSums<Sum> sums(all_);
        sums.add(centre.up);
        // The quartets that pair an upper leaf with one from above, and a lower leaf in another
        // child with one from below.
        Sum crossing = 0;
        Count upper_with_above = 0;
        Count lower_with_below = 0;
        Count parts_apart = under.upper * under.lower;
        Mark begin = centre.first;
        for (const Branch& branch : branches) {
            const Mark end = cut_.mark(branch.end);
            const Leaves on = leaves_in(std::exchange(begin, end), end, branch);
            sums.add(on);
            crossing += times<Sum>(on.upper * on.above, (under.lower - on.lower) * centre.up.below +
                                                            on.lower * on.below) +
                        times<Sum>(on.lower * on.below, (under.upper - on.upper) * centre.up.above);
            upper_with_above += on.upper * on.above;
            lower_with_below += on.lower * on.below;
            parts_apart -= on.upper * on.lower;
            centre.upper_together += on.lower * on.above;
            centre.lower_together += on.upper * on.below;
        }
        crossing -= times<Sum>(upper_with_above, lower_with_below) +
                    times<Sum>(parts_apart, any_below ? node.staggered : 0);
        const Sum resolved = sums.quartets() + crossing;
        begin = centre.first;
        for (Index position = node.begin; const Branch branch : branches) {
            const Mark end = cut_.mark(branch.end);
            write_branch(centre, std::exchange(position, branch.end), end,
                         leaves_in(std::exchange(begin, end), end, branch));
        }
        return resolved;
    }

    const PathCut<Arithmetic>& cut_;
    Leaves all_;
    Gains<OuterPairs, any_below>* gains_;
    PartWriters& out_;
};

/// One cut of a segment, by peeling or by splitting.
template <class Arithmetic>
class GeneralCut {
public:
    using Sum = typename Arithmetic::Sum;

    /// Takes the blocks of the parts, and shares out the leaves.
    GeneralCut(const OpenSegment& segment, const Segment& upper, const Segment& lower,
               const LeafWeights& weights, Work& work)
        : segment_(segment),
          weights_(weights),
          work_(work),
          upper_(with_general_block(upper, work.pool)),
          lower_(with_general_block(lower, work.pool)),
          cut_(contraction_in(segment).numbers, upper.end, contraction_in(upper_).numbers,
               contraction_in(lower_).numbers, weights, work.pool) {}

    [[gnu::noinline]] void peel() {
        const Leaves all = cut_.all(segment_.above, segment_.above);
        PartWriters out = writers();
        const Contraction whole = contraction_in(segment_);
        const Branch* branches = whole.branches.data();
        Sum resolved = 0;
        for (const Node node : whole.nodes) {
            resolved += peel_node(cut_, all, node, {branches, node.degree}, out);
            branches += node.degree;
        }
        finish(resolved, all, out);
    }

    template <bool any_below>
    [[gnu::noinline]] void split() {
        const Leaves all = cut_.all(segment_.above, segment_.below);
        const Scratch<Gains<OuterPairs, any_below>> gains(work_.pool, segment_.size());
        gains[0] = {};
        PartWriters out = writers();
        NodeSplit<Arithmetic, any_below> split_node(cut_, all, gains.data(), out);
        const Contraction whole = contraction_in(segment_);
        const Branch* branches = whole.branches.data();
        Sum resolved = 0;
        for (const Node node : whole.nodes) {
            resolved += split_node(node, {branches, node.degree});
            branches += node.degree;
        }
        resolved += cut_.template split_leaves<any_below>(whole.outer.data(), gains.data(),
                                                          contraction_in(upper_).outer.data(),
                                                          contraction_in(lower_).outer.data());
        finish(resolved, all, out);
    }

private:
    PartWriters writers() const {
        const Contraction upper = contraction_in(upper_);
        const Contraction lower = contraction_in(lower_);
        return {{upper.nodes.data(), upper.branches.data()},
                {lower.nodes.data(), lower.branches.data()}};
    }

    void finish(Sum resolved, const Leaves& all, PartWriters written) {
        work_.shared.resolved += resolved + twin_pairs(weights_, upper_, lower_, all);
        open(upper_, written.upper);
        open(lower_, written.lower);
    }

    void open(OpenSegment& part, const PartWriter& written) {
        const Contraction start = contraction_in(part);
        part.nodes = static_cast<Index>(written.nodes - start.nodes.data());
        part.branches = static_cast<Index>(written.branches - start.branches.data());
        open_quartets(std::move(part), weights_, work_);
    }

    const OpenSegment& segment_;
    const LeafWeights& weights_;
    Work& work_;
    OpenSegment upper_;
    OpenSegment lower_;
    PathCut<Arithmetic> cut_;
};

}  // namespace

void split_path(const OpenSegment& segment, Index cut, const LeafWeights& weights, Work& work) {
    with_arithmetic(segment, weights, [&]<class Arithmetic>(Arithmetic) {
        const auto [upper, lower] = weights.parts(segment, cut);
        GeneralCut<Arithmetic> step(segment, upper, lower, weights, work);
        segment.below == 0 ? step.template split<false>() : step.template split<true>();
    });
}

void peel_path(const OpenSegment& segment, Index cut, const LeafWeights& weights, Work& work) {
    with_arithmetic(segment, weights, [&]<class Arithmetic>(Arithmetic) {
        const auto [upper, lower] = weights.parts(segment, cut);
        GeneralCut<Arithmetic>(segment, inside_light_child(upper), lower, weights, work).peel();
    });
}

}  // namespace quadrille::scan
