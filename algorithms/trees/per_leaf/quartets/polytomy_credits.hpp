#pragma once

#include <algorithm>
#include <cstring>

#include "algorithms/trees/per_leaf/quartets/closing_paths.hpp"
#include "algorithms/trees/per_leaf/quartets/outer_pairs.hpp"
#include "algorithms/trees/per_leaf/quartets/polytomy_sums.hpp"

namespace quadrille::per_leaf {

/// The backward step of `split_polytomy`. Time is linear, apart from counting 4-cycles.
///
/// It differentiates the sums of the polytomy step in docs/theory/scan.md. Those are sums over kin,
/// two leaves of one light child, and the credit for a pair of kin is a sum along their path in the
/// second tree. So one pass over the whole contraction sums these credits from the root down, and
/// one pass over each child's contraction gives each leaf the sum over its kin.
template <class Credit>
class PolytomyCredits {
public:
    PolytomyCredits(const Part& whole, Credit* by_number, Stack& scratch)
        : whole_(whole),
          by_number_(by_number),
          scratch_(scratch),
          scope_(scratch),
          out_(whole),
          size_(whole.size()),
          outer_(Count{whole.segment.above} + whole.segment.below),
          in_whole_(whole.size(), scratch),
          in_children_(whole.size(), scratch),
          branches_(scratch.take<BranchFacts>(whole.segment.branches)),
          nodes_(scratch.take<NodeFacts>(whole.segment.nodes)),
          positions_(scratch.take<Index>(whole.size())),
          partners_before_(scratch.take_zeros<Count>(whole.size() + 1)),
          from_root_(scratch.take<Credit>(whole.size())) {}

    void run(const EdgeCycleOracle& oracle) {
        std::memset(whole_.credits, 0, whole_.credit_count() * sizeof(Credit));
        start_facts();
        const OuterPairCredits<Credit> strangers(whole_, {}, Credit::of(0, 1));
        const OuterPairCredits<Credit> kin(whole_, Credit::of(1), Credit::of(0, -1));
        strangers.template add<2>(whole_, positions_, in_whole_, 0, by_number_);
        for (const Part& child : whole_.children()) {
            kin.template add<1>(child, positions_, in_children_, offset_of(child), by_number_);
            gather_child(child);
        }
        count_kin_inside();
        from_root_[0] = {};
        for (Index index = 0; index < whole_.segment.nodes; ++index) credit_node(index);
        for (const int kind : {0, 1}) (*out_.all)[kind] += any_everywhere_;
        in_whole_.add(0, size_, any_everywhere_);
        in_whole_.pay({whole_.numbers, whole_.size()}, by_number_);
        if (whole_.part_count == 0) return;

        start_crossings();
        for (const Part& child : whole_.children()) credit_kin(child);
        credit_crossings(oracle);
        const Part& first = whole_.parts[0];
        in_children_.pay({first.numbers, whole_.segment.end - first.segment.begin}, by_number_);
    }

private:
    using Word = typename Credit::Word;
    using Kin = BranchKin<Word>;
    using Sourced = std::span<const SourcedBranch>;

    /// In both types of facts, `any` is the credit for any leaf there, own or outer. `turning`
    /// belongs to the kin that meet at the node: with a leaf in the branch, or all of them.
    struct BranchFacts {
        Kin kin;
        /// The kin that meet at the branch's node, with one leaf in the branch.
        Count meeting;
        Credit any;
        Credit turning;
    };
    struct NodeFacts {
        Index first_branch;
        /// The outer leaves under the children that the contraction has dropped.
        Index dropped;
        /// The light children with kin that meet here, and the number or end of their crossings.
        Index rows;
        Index crossings;
        bool has_stars;
        Count kin_inside;
        Credit any;
        Credit turning;
    };

    Count offset_of(const Part& child) const {
        return child.segment.begin - whole_.parts[0].segment.begin;
    }
    Index position_of(Index number) const { return positions_[number - whole_.segment.begin]; }

    void start_facts() {
        for (Index position = 0; position < size_; ++position) {
            positions_[whole_.numbers[position] - whole_.segment.begin] = position;
        }
        for_each_sourced_node<2>(whole_, [&](Index index, Sourced branches) {
            const Node<2>& node = whole_.nodes_as<2>()[index];
            Index dropped = node.outer[0] + node.outer[1];
            for (const SourcedBranch& branch : branches) {
                const auto [above, below] = whole_.branches_as<2>()[branch.payload.branch].outer;
                branches_[branch.payload.branch] = {{branch.leaves(), above + below}, 0, {}, {}};
                dropped -= above + below;
            }
            const bool has_stars = node.degree > 2 || dropped > 0;
            nodes_[index] = {branches[0].payload.branch, dropped, 0, 0, has_stars, 0, {}, {}};
        });
    }

    /// Counts the child's kin, and hands on the credits that it returns for all other leaves. The
    /// sums over kin also count the quartets with three or four leaves in the child, once if they
    /// are resolved and −2 times if they are stars. That is taken back here.
    void gather_child(const Part& child) {
        const Count size = child.size();
        kin_ += pairs_among(size);
        for (const Index number : std::span(child.numbers, size)) {
            partners_before_[position_of(number) + 1] = size - 1;
        }
        const PartCredits<Credit, 1> returned(child);
        const auto triples = static_cast<Word>(times(pairs_among(size), size - 2) / 3);
        const Word with_leaf =
            triples + times<Word>(pairs_among(size - 1), child.segment.above - 1);
        ChildCredits everywhere = {Credit::of(-with_leaf),
                                   (*returned.all)[0] - Credit::of(triples)};
        for_each_sourced_node<1>(child, [&](Index index, Sourced branches) {
            gather_child_node(child, index, branches, everywhere);
        });
        any_everywhere_ += everywhere.others;
        in_children_.add(offset_of(child), offset_of(child) + size,
                         everywhere.own - everywhere.others);
    }

    struct ChildCredits {
        Credit own;
        Credit others;
    };

    void gather_child_node(const Part& child, Index index, Sourced branches,
                           ChildCredits& everywhere) {
        NodeFacts& node = nodes_[branches[0].payload.node];
        const Count own_up = child.size() - branches[0].node_leaves();
        const Count others_up = child.segment.above - child.nodes_as<1>()[index].outer[0];
        ChosenStars<Word> stars;
        const auto stars_in = [&](Count own, Count others) -> ChildCredits {
            if (!node.has_stars) return {};
            const auto [of_own, of_other] = stars.in_branch(own, others);
            return {Credit::of(of_own, 2 * of_own), Credit::of(of_other, 2 * of_other)};
        };
        Count dropped = child.segment.above - others_up;
        if (node.has_stars) {
            for (const SourcedBranch& branch : branches) {
                const Count others = branches_[branch.payload.branch].kin.all() - branch.leaves();
                stars.add(branch.leaves(), others);
                dropped -= others;
            }
            stars.add(own_up, others_up);
            stars.add(0, dropped);
            gather_reached(branches);
            node.crossings += static_cast<Index>(branches.size());
        }
        const PartCredits<Credit, 1> returned(child);
        const ChildCredits outside = stars_in(own_up, others_up);
        const Credit in_dropped = stars_in(0, dropped).others;
        const Credit others_under =
            returned.nodes[index + 1].outer[0] + in_dropped - outside.others;
        everywhere.own += outside.own;
        everywhere.others += outside.others;
        node.any += others_under;
        for (const SourcedBranch& branch : branches) {
            BranchFacts& facts = branches_[branch.payload.branch];
            const Count own = branch.leaves();
            const ChildCredits here = stars_in(own, facts.kin.all() - own);
            const Credit others =
                returned.branches[&branch - child.sourced + 1][0] + here.others - in_dropped;
            facts.meeting += own * (branch.node_leaves() - own);
            facts.any += others;
            in_children_.add(offset_of(child) + branch.begin, offset_of(child) + branch.end,
                             here.own - outside.own - others - others_under);
        }
    }

    /// The sums, over some leaves of a light child, of the own and of the outer leaves in the
    /// branch of each.
    std::array<Count, 2> leaves_beside(Sourced branches) const {
        std::array<Count, 2> beside = {};
        for (const SourcedBranch& branch : branches) {
            beside[0] += branch.leaves() * branches_[branch.payload.branch].kin.own;
            beside[1] += branch.leaves() * branches_[branch.payload.branch].kin.outer;
        }
        return beside;
    }

    void gather_reached(Sourced branches) {
        const auto [own_beside, outer_beside] = leaves_beside(branches);
        for (const SourcedBranch& branch : branches) {
            Kin& kin = branches_[branch.payload.branch].kin;
            const Count own = branch.leaves();
            kin.own_reached += times<Word>(own, own_beside - own * kin.own);
            kin.all_reached += times<Word>(own, own_beside + outer_beside - own * kin.all());
        }
    }

    Count partners_in(Index begin, Index end) const {
        return partners_before_[end] - partners_before_[begin];
    }

    Sourced branches_of(Index node) const {
        return {whole_.sourced + nodes_[node].first_branch, whole_.nodes_as<2>()[node].degree};
    }

    void count_kin_inside() {
        if (kin_ == 0) return;
        for (Count i = 0; i < size_; ++i) partners_before_[i + 1] += partners_before_[i];
        const Stack::Scope scope(scratch_);
        // The kin in the last finished subtree that starts at each position.
        auto* const inside = scratch_.take_zeros<Count>(size_);
        for (Index index = whole_.segment.nodes; index-- > 0;) {
            Count twice_inside = 0;
            for (const SourcedBranch& branch : branches_of(index)) {
                BranchFacts& facts = branches_[branch.payload.branch];
                facts.kin.inside = inside[branch.begin];
                facts.kin.leaving = partners_in(branch.begin, branch.end) - 2 * facts.kin.inside;
                twice_inside += 2 * facts.kin.inside + facts.meeting;
            }
            nodes_[index].kin_inside = inside[branches_of(index)[0].begin] = twice_inside >> 1;
        }
    }

    Kin upward_branch(Index index) const {
        const Node<2>& node = whole_.nodes_as<2>()[index];
        const SourcedBranch& first = branches_of(index)[0];
        const Count inside = nodes_[index].kin_inside;
        const Count leaving = partners_in(first.node_begin, first.node_end) - 2 * inside;
        return {size_ - first.node_leaves(), outer_ - node.outer[0] - node.outer[1],
                kin_ - inside - leaving, leaving};
    }

    /// Credits the node's leaves, and sums the credits for kin from the root down to its branches.
    void credit_node(Index index) {
        NodeFacts& node = nodes_[index];
        const Sourced branches = branches_of(index);
        Kin up = upward_branch(index);
        KinSums<Credit> sums(size_, outer_, node.has_stars);
        for (const SourcedBranch& branch : branches) {
            BranchFacts& facts = branches_[branch.payload.branch];
            sums.add(facts.kin);
            if (!node.has_stars) continue;
            const Count rising = facts.kin.leaving - facts.meeting;
            facts.kin.own_reached += times<Word>(rising, up.own);
            facts.kin.all_reached += times<Word>(rising, up.all());
            up.own_reached += times<Word>(rising, facts.kin.own);
            up.all_reached += times<Word>(rising, facts.kin.all());
        }
        const Kin dropped = {.outer = node.dropped};
        sums.add(up);
        sums.add(dropped);
        const auto outside = sums.in_branch(up);
        const Credit in_dropped = sums.in_branch(dropped).outer;
        in_whole_.add(0, size_, outside.own);
        for (const int kind : {0, 1}) {
            (*out_.all)[kind] += outside.outer;
            out_.nodes[index + 1].outer[kind] += node.any + in_dropped - outside.outer;
        }
        node.turning = sums.passing();
        const Credit rising = from_root_[branches[0].begin] + node.turning + sums.using_branch(up);
        for (const SourcedBranch& branch : branches) {
            BranchFacts& facts = branches_[branch.payload.branch];
            const auto here = sums.in_branch(facts.kin);
            in_whole_.add(branch.begin, branch.end, here.own - outside.own + facts.any + node.any);
            for (Credit& outer : out_.branches[branch.payload.branch + 1]) {
                outer += here.outer - in_dropped + facts.any;
            }
            const Count strangers_up = facts.kin.all() * up.own + facts.kin.own * up.outer -
                                       (facts.kin.leaving - facts.meeting);
            const Credit to_branch = rising - Credit::of(0, node.has_stars ? strangers_up : 0);
            from_root_[branch.begin] = to_branch + sums.using_branch(facts.kin);
            facts.turning = Credit{} - to_branch;
        }
    }

    /// Makes room for the crossings, in the order of their nodes.
    void start_crossings() {
        Index start = 0;
        for (NodeFacts& node : std::span(nodes_, whole_.segment.nodes)) {
            start += std::exchange(node.crossings, start);
        }
        crossings_ = scratch_.take<scan::Crossing>(start);
        crossing_places_ = scratch_.take<Index>(start);
    }

    /// Gives each leaf of the child the credits of all its pairs of kin, and lists the crossings.
    void credit_kin(const Part& child) {
        const Count offset = offset_of(child);
        Credit for_all = {};
        for (const Index number : std::span(child.numbers, child.size())) {
            const Credit credit = from_root_[position_of(number)];
            for_all += credit;
            by_number_[number] += credit * (child.size() - 2);
        }
        in_children_.add(offset, offset + child.size(), for_all);
        for_each_sourced_node<1>(child, [&](Index, Sourced branches) {
            const NodeFacts& node = nodes_[branches[0].payload.node];
            Credit all_turning = {};
            for (const SourcedBranch& branch : branches) {
                all_turning += branches_[branch.payload.branch].turning * branch.leaves();
            }
            for (const SourcedBranch& branch : branches) {
                const Credit turning = branches_[branch.payload.branch].turning;
                const Count off = branch.node_leaves() - branch.leaves();
                in_children_.add(
                    offset + branch.begin, offset + branch.end,
                    all_turning + turning * (off - branch.leaves()) + node.turning * off);
            }
            if (node.has_stars) credit_pairs_of_branches(branches, offset);
        });
    }

    /// Takes away a star for each allowed pair between the two branches of some kin, unless it is
    /// kin of the same child. `credit_crossings` spares the kin of other children.
    void credit_pairs_of_branches(Sourced branches, Count offset) {
        NodeFacts& node = nodes_[branches[0].payload.node];
        const auto [own_beside, outer_beside] = leaves_beside(branches);
        Count squares = 0;
        for (const SourcedBranch& branch : branches) squares += branch.leaves() * branch.leaves();
        for (const SourcedBranch& branch : branches) {
            const Kin& kin = branches_[branch.payload.branch].kin;
            const Count own = branch.leaves();
            const Word stars = times<Word>(own, squares - own * own) -
                               times<Word>(kin.all(), own_beside - own * kin.own) -
                               times<Word>(kin.own, outer_beside - own * kin.outer);
            in_children_.add(offset + branch.begin, offset + branch.end, Credit::of(0, stars));
            crossing_places_[node.crossings] = static_cast<Index>(offset + branch.begin);
            crossings_[node.crossings++] = {node.rows, branch.payload.branch - node.first_branch,
                                            static_cast<Index>(own)};
        }
        ++node.rows;
    }

    void credit_crossings(const EdgeCycleOracle& oracle) {
        for (Index index = 0, start = 0; index < whole_.segment.nodes; ++index) {
            const NodeFacts& node = nodes_[index];
            const Index first = std::exchange(start, node.crossings);
            if (node.rows < 2) continue;
            const Stack::Scope scope(scratch_);
            const std::span crossings(crossings_ + first, node.crossings - first);
            auto* const paths = scratch_.take<UInt128>(crossings.size());
            count_closing_paths(crossings, node.rows, whole_.nodes_as<2>()[index].degree, oracle,
                                paths, scratch_);
            for (std::size_t i = 0; i < crossings.size(); ++i) {
                const Index place = crossing_places_[first + i];
                in_children_.add(place, place + crossings[i].leaves, Credit::of(0, Word(paths[i])));
            }
        }
    }

    const Part& whole_;
    Credit* by_number_;
    Stack& scratch_;
    Stack::Scope scope_;
    PartCredits<Credit, 2> out_;
    Count size_;
    Count outer_;
    Count kin_ = 0;
    Credit any_everywhere_ = {};

    /// Credits for the own leaves by position in the whole, and by position in the children.
    RangeCredits<Credit> in_whole_;
    RangeCredits<Credit> in_children_;
    BranchFacts* branches_;
    NodeFacts* nodes_;
    Index* positions_;
    /// Prefix sums of each leaf's number of kin, in the order of positions.
    Count* partners_before_;
    /// The credit for kin that rise from a subtree to the root, at the subtree's first position.
    Credit* from_root_;
    scan::Crossing* crossings_ = nullptr;
    /// Where each crossing's leaves start in `in_children_`.
    Index* crossing_places_ = nullptr;
};

}  // namespace quadrille::per_leaf
