#include "algorithms/trees/scan/quartets/polytomy_step.hpp"

#include <algorithm>

#include "algorithms/trees/scan/quartets/child_contractions.hpp"
#include "algorithms/trees/scan/quartets/path_cut.hpp"
#include "algorithms/trees/scan/quartets/polytomy_sums.hpp"

// The step for a node with several light children. "Kin" are two leaves of one light child.
namespace quadrille::scan {
namespace {

/// What a polytomy step gathers for a branch of the segment's contraction.
struct BranchKin {
    /// The kin that meet at the branch's node and have one leaf in the branch.
    Count meeting;
    /// The kin with both leaves in the branch.
    Count inside;
    Index node;
    Index leaves;
};

/// What a polytomy step gathers for a node of the segment's contraction.
struct NodeKin {
    Index first_branch;
    /// The leaves under the node in the uncontracted tree.
    Index size;
    /// The number of the node's crossings; after the counting sort, the index where they end.
    Index crossings;
    /// Whether it has three children or more in the whole tree.
    bool is_polytomy;
};

/// One step. The first tree resolves an open quartet exactly if it holds kin. So the quartets
/// resolved alike are kin whose path avoids that of the other two leaves, and the shared stars
/// follow from the second tree's stars by inclusion and exclusion over the kin in them.
template <class Arithmetic>
class Polytomy {
public:
    using Sum = typename Arithmetic::Sum;
    using Ruler = typename Arithmetic::Ruler;

    Polytomy(const OpenSegment& segment, const LeafWeights& weights, Work& work)
        : segment_(segment),
          contraction_(contraction_in(segment)),
          weights_(weights),
          work_(work),
          ruler_(weights, contraction_.numbers, work.pool),
          size_(weights.leaves(segment)),
          leaves_(size_ + segment.above + segment.below),
          branches_(work.pool, segment.branches),
          nodes_(work.pool, segment.nodes),
          child_sizes_(work.pool, segment.size()),
          partners_before_(work.pool, segment.size() + 1),
          inside_(work.pool, segment.size()),
          found_(work.pool, 2 * std::size_t{segment.size()}) {
        std::fill_n(child_sizes_.data(), segment.size(), 0);
        Index branch = 0;
        for (Index index = 0; index < segment.nodes; ++index) {
            const Node& node = contraction_.nodes[index];
            const Index first = branch;
            Index begin = node.begin;
            Index cut_away = node.above + node.below;
            for (const Branch& next : contraction_.branches.subspan(first, node.degree)) {
                branches_[branch++] = {0, 0, index, Index(ruler_(begin, next.end))};
                cut_away -= next.above + next.below;
                begin = next.end;
            }
            nodes_[index] = {first, Index(ruler_(node.begin, begin) + node.above + node.below), 0,
                             node.degree > 2 || cut_away > 0};
        }
    }

    /// Adds the child's kin to the sums, writes its contraction and opens its segment.
    void add_child(const LightChild& child) {
        const auto end = static_cast<Index>(child.begin + child.numbers.size());
        const Count size = weights_.leaves(child.begin, end);
        OpenSegment inside =
            with_general_block({.begin = child.begin,
                                .end = end,
                                .above = static_cast<Index>(leaves_ - size),
                                .branches = static_cast<Index>(child.branches.size()),
                                .level = static_cast<std::uint16_t>(segment_.level + 2)},
                               work_.pool);
        std::fill_n(&child_sizes_[child.begin - segment_.begin], inside.size(), size);
        kin_ += pairs_among(size);
        const Ruler ruler(weights_, child.numbers, work_.pool);
        const Contraction out = contraction_in(inside);
        std::ranges::copy(child.numbers, out.numbers.begin());
        Sum stars = 0;
        for (Index first = 0, last = 0; first < child.branches.size(); first = ++last) {
            while (child.branches[last].end != child.branches[last].node_end) ++last;
            const auto branches = child.branches.subspan(first, last + 1 - first);
            const NodeKin& source = nodes_[branches_[branches[0].payload].node];
            const auto above = Index(source.size - ruler(branches[0].begin, branches[0].node_end));
            *(out.nodes.data() + inside.nodes++) = {
                branches[0].begin, last + 1 - first, above, 0, 0, 0};
            stars += add_child_node(child, ruler, branches, out.branches.subspan(first));
        }
        // Quartets with three leaves or four in the child are left to its own segment.
        twice_resolved_ -= 2 * (quartets_mostly_among<Sum>(size, leaves_) - stars);
        twice_unresolved_ += 4 * stars;
        open_quartets(std::move(inside), weights_, work_);
    }

    /// Adds the sums over the segment's own leaves and nodes. Call it after the last `add_child`.
    void add_contraction(bool with_stars) {
        if constexpr (Arithmetic::weighted) add_twins();
        Count partners = 0;
        for (Index position = 0; position < segment_.size(); ++position) {
            const Count weight = ruler_.at(position);
            const Count child = child_size(position);
            const auto& [above_first, below_first, together] = contraction_.outer[position];
            partners_before_[position] = partners;
            inside_[position] = pairs_among(weight);
            partners += weight * (child - 1);
            twice_resolved_ += times<Sum>(together, 2 * weight * (child - weight));
            twice_unresolved_ -=
                times<Sum>(above_first + below_first + together, 2 * weight * (size_ - child));
        }
        partners_before_[segment_.size()] = partners;
        twice_unresolved_ +=
            times<Sum>(2 * (pairs_among(size_) - kin_), Count{segment_.above} * segment_.below);
        for (Index index = segment_.nodes; index-- > 0;) add_node(index, with_stars);
    }

    /// The stars that the 4-cycles between the children and the branches of each node stand for.
    Int128 cycles(const StarOracle& oracle) {
        if (crossings_ == 0) return 0;
        Index start = 0;
        for (NodeKin& node : std::span(nodes_.data(), segment_.nodes)) {
            start += std::exchange(node.crossings, start);
        }
        const Scratch<Crossing> sorted(work_.pool, crossings_);
        for (const auto& [child, branch, leaves] : std::span(found_.data(), crossings_)) {
            NodeKin& node = nodes_[branches_[branch].node];
            sorted[node.crossings++] = {child, branch - node.first_branch, leaves};
        }
        Int128 cycles = 0;
        start = 0;
        for (Index index = 0; index < segment_.nodes; ++index) {
            const Index end = nodes_[index].crossings;
            if (end - start >= 4) {
                cycles += crossing_cycles({&sorted[start], end - start},
                                          contraction_.nodes[index].degree, oracle);
            }
            start = end;
        }
        return cycles;
    }

    Int128 resolved() const { return twice_resolved_ / 2; }

    /// Requires the sums with stars.
    Int128 unresolved(Int128 cycles) const {
        // Without the cycles the sum may be negative, but its size still fits 63 bits if it has 64.
        using Signed = std::conditional_t<std::is_same_v<Sum, Int128>, Int128, std::int64_t>;
        return static_cast<Signed>(twice_unresolved_) / 2 + cycles;
    }

private:
    /// The leaves in the light child that holds the leaf at this position.
    Count child_size(Index position) const {
        return std::max<Count>(child_sizes_[contraction_.numbers[position] - segment_.begin],
                               ruler_.at(position));
    }

    /// Adds what `add_child` and `add_node` would add for the nodes within the weighted leaves.
    void add_twins() {
        for (Index position = 0; position < segment_.size(); ++position) {
            const Count weight = ruler_.at(position);
            if (child_size(position) == weight) {
                kin_ += pairs_among(weight);
            } else {
                twice_resolved_ += 2 * quartets_mostly_among<Sum>(weight, leaves_);
            }
        }
        const Count outer = segment_.above + segment_.below;
        for (Index position = 0; position < segment_.size(); ++position) {
            const Count weight = ruler_.at(position);
            const Count twins = pairs_among(weight);
            const Count others = size_ - weight;
            const Count other_kin = kin_ - twins - weight * (child_size(position) - weight);
            twice_resolved_ += times<Sum>(twins, others * (others - 1 + 2 * outer) - other_kin) +
                               times<Sum>(2 * twins, Count{segment_.above} * segment_.below);
        }
    }

    /// Adds the kin of one child that meet at one node. Returns the number of the node's stars that
    /// have three or four leaves in the child.
    Sum add_child_node(const LightChild& child, const Ruler& ruler,
                       std::span<const ChildBranch> branches, std::span<Branch> out) {
        NodeKin& node = nodes_[branches_[branches[0].payload].node];
        const Count under = ruler(branches[0].node_begin, branches[0].node_end);
        PairSum<Sum> above_with_below;
        PairSum<Sum> any_with_any;
        PairSum<Sum> outer_with_outer;
        PairSum<Sum> squares;
        StarSum<Sum> stars;
        for (std::size_t i = 0; i < branches.size(); ++i) {
            const Count own = ruler(branches[i].begin, branches[i].end);
            const Branch& source = contraction_.branches[branches[i].payload];
            BranchKin& kin = branches_[branches[i].payload];
            const Count outer = source.above + source.below;
            const Count all = kin.leaves + outer;
            kin.meeting += own * (under - own);
            out[i] = {branches[i].end, static_cast<Index>(all - own), 0};
            above_with_below.add(own * source.above, own * source.below);
            if (!node.is_polytomy) continue;
            any_with_any.add(own * all, own * all);
            outer_with_outer.add(own * outer, own * outer);
            squares.add(own * own, own * own);
            stars.add(own, all - own);
            found_[crossings_++] = {child.begin, branches[i].payload, Index(own)};
        }
        twice_unresolved_ -= 2 * above_with_below.apart();
        if (!node.is_polytomy) return 0;
        node.crossings += branches.size();
        twice_unresolved_ += outer_with_outer.apart() - any_with_any.apart() + squares.apart() / 2;
        const Count size = ruler(0, static_cast<Index>(child.numbers.size()));
        const Count own_up = size - under;
        stars.add(own_up, leaves_ - node.size - own_up);
        return stars.stars(leaves_ - size);
    }

    Count partners_in(Index begin, Index end) const {
        return partners_before_[end] - partners_before_[begin];
    }

    void add_node(Index index, bool with_stars) {
        const Node& node = contraction_.nodes[index];
        const Index first = nodes_[index].first_branch;
        const auto branches = contraction_.branches.subspan(first, node.degree);
        const Count own = ruler_(node.begin, branches.back().end);
        const Count above_up = segment_.above - node.above;
        const Count below_up = segment_.below - node.below;
        AvoidingSum<Sum> avoiding;
        PairSum<Sum> above_with_below;
        Count twice_meeting = 0;
        Count twice_strangers = 0;
        Count inside = 0;
        Index begin = node.begin;
        for (Index i = 0; i < node.degree; ++i) {
            const Branch& branch = branches[i];
            BranchKin& kin = branches_[first + i];
            kin.inside = inside_[begin];
            avoiding.add(kin.leaves, branch.above + branch.below, kin.inside,
                         partners_in(begin, branch.end) - 2 * kin.inside);
            // The pairs that meet here with one leaf in this branch, and are not kin.
            const Count strangers = kin.leaves * (own - kin.leaves) - kin.meeting;
            twice_unresolved_ -=
                times<Sum>(2 * strangers, branch.above * below_up + branch.below * above_up);
            above_with_below.add(Count{kin.leaves} * branch.above,
                                 Count{kin.leaves} * branch.below);
            twice_strangers += strangers;
            twice_meeting += kin.meeting;
            inside += kin.inside;
            begin = branch.end;
        }
        inside += twice_meeting >> 1;
        inside_[node.begin] = inside;
        const Count leaving = partners_in(node.begin, begin) - 2 * inside;
        avoiding.add(size_ - own, above_up + below_up, kin_ - inside - leaving, leaving);
        const Count outer_avoiding = avoiding_pairs(segment_, node);
        twice_resolved_ += avoiding.twice_quartets() + times<Sum>(twice_meeting, outer_avoiding);
        twice_unresolved_ += times<Sum>(twice_strangers, 2 * node.staggered - outer_avoiding) +
                             2 * above_with_below.apart();
        if (with_stars && nodes_[index].is_polytomy) add_stars(index, leaving);
    }

    /// Adds the node's stars with three or four own leaves by inclusion and exclusion: all of them,
    /// minus one for each pair of kin in them, plus one for each two such pairs. `add_child_node`
    /// and `add_cycles` count the kin between the node's children.
    void add_stars(Index index, Count kin_leaving_upwards) {
        const Node& node = contraction_.nodes[index];
        const NodeKin& facts = nodes_[index];
        const Count all_outer = segment_.above + segment_.below;
        const Count outer_up = all_outer - node.above - node.below;
        const Count all_up = leaves_ - facts.size;
        StarSum<Sum> stars;
        KinStarSum<Sum> kin_stars(leaves_, all_outer);
        Count cut_away = node.above + node.below;
        Index begin = node.begin;
        for (Index i = facts.first_branch; i < facts.first_branch + node.degree; ++i) {
            const Branch& branch = contraction_.branches[i];
            const BranchKin& kin = branches_[i];
            const Count outer = branch.above + branch.below;
            const Count leaving = partners_in(begin, branch.end) - 2 * kin.inside;
            const Count going_up = leaving - kin.meeting;
            const Count pairs_up = (kin.leaves + outer) * all_up - outer * outer_up;
            stars.add(kin.leaves, outer);
            kin_stars.add(kin.leaves, outer, leaving);
            twice_unresolved_ += times<Sum>(going_up, going_up - 2 * pairs_up);
            cut_away -= outer;
            begin = branch.end;
        }
        stars.add(all_up - outer_up, outer_up);
        kin_stars.add(all_up - outer_up, outer_up, kin_leaving_upwards);
        kin_stars.add(0, cut_away, 0);
        twice_unresolved_ += 2 * stars.stars(all_outer) + kin_stars.twice_correction();
    }

    const Segment& segment_;
    Contraction contraction_;
    const LeafWeights& weights_;
    Work& work_;
    Ruler ruler_;
    /// The segment's own leaves, and all leaves.
    Count size_;
    Count leaves_;
    Scratch<BranchKin> branches_;
    Scratch<NodeKin> nodes_;
    /// For each leaf number, the leaves in its light child, or 0 if it is a child itself.
    Scratch<Index> child_sizes_;
    /// The kin that the leaves before each position are part of, counted once for each such leaf.
    Scratch<Count> partners_before_;
    /// For each position, the kin in the last finished subtree that starts there.
    Scratch<Count> inside_;
    /// The crossings in the order found, with a branch index as column.
    Scratch<Crossing> found_;
    Index crossings_ = 0;
    Count kin_ = 0;
    Sum twice_resolved_ = 0;
    Sum twice_unresolved_ = 0;
};

}  // namespace

void polytomy_step(const OpenSegment& segment, const Layout& layout, const StarOracle* stars,
                   Work& work) {
    with_arithmetic(segment, layout.weights, [&]<class Arithmetic>(Arithmetic) {
        Polytomy<Arithmetic> polytomy(segment, layout.weights, work);
        for_each_light_child(segment, layout.levels, work.pool,
                             [&](const LightChild& child) { polytomy.add_child(child); });
        polytomy.add_contraction(stars != nullptr);
        work.shared.resolved += polytomy.resolved();
        if (stars != nullptr)
            work.shared.unresolved += polytomy.unresolved(polytomy.cycles(*stars));
    });
}

}  // namespace quadrille::scan
