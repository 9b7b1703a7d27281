// Counts a vector of claims at a time against every node of a small contraction.
#include "algorithms/trees/scan/lanes/claims.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/scan/lanes/claims_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::scan::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, Claims::widest_vector>;
using Lanes = hn::Vec<Tag>;

/// The leaves of each claim in one branch. Each pair that opposes the clade's is a sister and a
/// `partner`, so a leaf of the rest counts as one partner, and a sister as half of one.
struct Sides {
    Lanes clade, sisters, partners;
};

HWY_INLINE Sides operator-(const Sides& a, const Sides& b) {
    return {a.clade - b.clade, a.sisters - b.sisters, a.partners - b.partners};
}

/// One vector of claims, with the sums of their leaves before each position.
class ClaimVector {
public:
    HWY_INLINE ClaimVector(const Claims& claims, Index first, std::span<const double> numbers,
                           double above)
        : with_sisters_(hn::LoadU(Tag(), &claims.with_sisters[first])),
          with_rest_(hn::LoadU(Tag(), &claims.with_rest[first])) {
        const Tag tag;
        const Lanes clade_begin = hn::LoadU(tag, &claims.clade_begin[first]);
        const Lanes clade_end = hn::LoadU(tag, &claims.clade_end[first]);
        const Lanes sister_begin = hn::LoadU(tag, &claims.sister_begin[first]);
        const Lanes sister_end = hn::LoadU(tag, &claims.sister_end[first]);
        const Lanes one = hn::Set(tag, 1);
        const Lanes sister_less_rest = with_sisters_ - with_rest_;
        Lanes clade = hn::Zero(tag);
        Lanes sisters = hn::Zero(tag);
        Lanes others = hn::Zero(tag);
        Lanes seen = hn::Zero(tag);
        before_[0] = {clade, sisters, others};
        for (std::size_t position = 0; position < numbers.size(); ++position) {
            const Lanes number = hn::Set(tag, numbers[position]);
            const auto in_clade = hn::AndNot(number < clade_begin, number < clade_end);
            const auto in_sisters = hn::AndNot(number < sister_begin, number < sister_end);
            clade += hn::IfThenElseZero(in_clade, one);
            sisters += hn::IfThenElseZero(hn::AndNot(in_clade, in_sisters), one);
            seen += one;
            others = hn::MulAdd(sisters, sister_less_rest, (seen - clade) * with_rest_);
            before_[position + 1] = {clade, sisters, others};
        }
        all_ = between(0, static_cast<Index>(numbers.size()), above);
    }

    const Sides& all() const { return all_; }

    HWY_INLINE Sides between(Index begin, Index end, double above) const {
        Sides sides = before_[end] - before_[begin];
        sides.partners = hn::MulAdd(with_rest_, hn::Set(Tag(), above), sides.partners);
        return sides;
    }

    /// The opposing pairs within a branch.
    HWY_INLINE Lanes pairs_in(const Sides& sides) const {
        return sides.sisters * (sides.partners - with_sisters_);
    }

    /// The opposing pairs in different branches, given the sum of `pairs_in` over all branches.
    HWY_INLINE Lanes pairs_apart(Lanes within) const { return pairs_in(all_) - within; }

    /// The sum over the lanes, with the sign of each claim.
    HWY_INLINE Count total(Lanes counts) const {
        const Lanes sign = with_rest_ + with_rest_ - hn::Set(Tag(), 1);
        return static_cast<Count>(hn::GetLane(hn::SumOfLanes(Tag(), counts * sign)));
    }

private:
    Lanes with_sisters_;
    Lanes with_rest_;
    Sides all_;
    Sides before_[small_leaf_limit + 1];
};

/// Sums over the branches of one node, the upward one included.
class ClaimSums {
public:
    HWY_INLINE explicit ClaimSums(const ClaimVector& claims) : claims_(claims) {}

    HWY_INLINE void add(const Sides& branch) {
        const Sides others = claims_.all() - branch;
        const Lanes leaving = branch.clade * others.clade;
        const Lanes within = claims_.pairs_in(branch);
        leaving_ += leaving;
        within_ += within;
        touching_ = hn::MulAdd(leaving, within, touching_);
        const Lanes opposing_leaving =
            hn::MulAdd(branch.sisters, others.partners, branch.partners * others.sisters);
        const Lanes with_sister = branch.clade * branch.sisters;
        const Lanes with_partner = branch.clade * branch.partners;
        with_sister_ += with_sister;
        with_partner_ += with_partner;
        sharing_ += hn::MulAdd(leaving, opposing_leaving, with_sister * with_partner);
    }

    /// The clade's pair passes through the node, and the opposing pair lies in a third branch.
    HWY_INLINE Lanes alike() const { return through() * within_ - touching_; }

    /// Both pairs pass through the node, less those that share a branch, plus those that share two.
    HWY_INLINE Lanes unresolved() const {
        return hn::MulAdd(through(), claims_.pairs_apart(within_), with_sister_ * with_partner_) -
               sharing_;
    }

private:
    HWY_INLINE Lanes through() const { return leaving_ * hn::Set(Tag(), 0.5); }

    const ClaimVector& claims_;
    Lanes leaving_ = hn::Zero(Tag());
    Lanes within_ = hn::Zero(Tag());
    Lanes touching_ = hn::Zero(Tag());
    Lanes with_sister_ = hn::Zero(Tag());
    Lanes with_partner_ = hn::Zero(Tag());
    Lanes sharing_ = hn::Zero(Tag());
};

/// A node as the kernels read it, once for each vector of claims.
struct TwoChildren {
    Index begin, middle, end;
    double above_left, above_right;
};

HWY_INLINE Lanes alike_at(const ClaimVector& claims, std::span<const TwoChildren> nodes) {
    Lanes alike = hn::Zero(Tag());
    for (const TwoChildren& node : nodes) {
        const Sides left = claims.between(node.begin, node.middle, node.above_left);
        const Sides right = claims.between(node.middle, node.end, node.above_right);
        const Sides up = claims.all() - left - right;
        const Lanes through_up =
            hn::MulAdd(left.clade, claims.pairs_in(right), right.clade * claims.pairs_in(left));
        alike += hn::MulAdd(left.clade * right.clade, claims.pairs_in(up), through_up * up.clade);
    }
    return alike;
}

using Numbers = std::array<double, small_leaf_limit>;

HWY_INLINE std::span<const double> as_doubles(std::span<const Index> numbers, Numbers& room) {
    for (std::size_t i = 0; i < numbers.size(); ++i) room[i] = numbers[i];
    return {room.data(), numbers.size()};
}

Claimed count_binary(const Claims& claims, const BinaryContraction& contraction, Index above) {
    Numbers room;
    const std::span<const double> numbers = as_doubles(contraction.numbers, room);
    std::array<TwoChildren, small_leaf_limit> nodes;
    std::size_t count = 0;
    for (; count < contraction.nodes.size(); ++count) {
        const BinaryNode node = contraction.nodes[count];
        nodes[count] = {node.begin, node.middle, node.end, double(node.above_left),
                        double(node.above_right)};
    }
    Claimed claimed;
    for (Index first = 0; first < claims.count; first += hn::Lanes(Tag())) {
        const ClaimVector vector(claims, first, numbers, above);
        claimed.alike += vector.total(alike_at(vector, {nodes.data(), count}));
    }
    return claimed;
}

Claimed count_general(const Claims& claims, const Contraction& contraction, Index above) {
    Numbers room;
    const std::span<const double> numbers = as_doubles(contraction.numbers, room);
    std::array<TwoChildren, small_leaf_limit> plain;
    std::array<std::pair<const Node*, const Branch*>, small_leaf_limit> polytomies;
    std::size_t plain_count = 0;
    std::size_t polytomy_count = 0;
    const Branch* branches = contraction.branches.data();
    for (const Node& node : contraction.nodes) {
        const bool is_polytomy = has_three_children(node, branches);
        plain[plain_count] = {node.begin, branches[0].end, branches[1].end,
                              double(branches[0].above), double(branches[1].above)};
        polytomies[polytomy_count] = {&node, branches};
        plain_count += !is_polytomy;
        polytomy_count += is_polytomy;
        branches += node.degree;
    }
    Claimed claimed;
    for (Index first = 0; first < claims.count; first += hn::Lanes(Tag())) {
        const ClaimVector vector(claims, first, numbers, above);
        Lanes alike = alike_at(vector, {plain.data(), plain_count});
        Lanes unresolved = hn::Zero(Tag());
        for (const auto& [node, children] : std::span(polytomies.data(), polytomy_count)) {
            ClaimSums sums(vector);
            Index begin = node->begin;
            for (const Branch& branch : std::span(children, node->degree)) {
                sums.add(vector.between(begin, branch.end, branch.above));
                begin = branch.end;
            }
            sums.add(vector.all() - vector.between(node->begin, begin, node->above));
            alike += sums.alike();
            unresolved += sums.unresolved();
        }
        claimed.alike += vector.total(alike);
        claimed.unresolved += vector.total(unresolved);
    }
    return claimed;
}

Index lane_count() { return static_cast<Index>(hn::Lanes(Tag())); }

}  // namespace
}  // namespace quadrille::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::scan {

QUADRILLE_VECTOR_EXPORT(count_binary)
QUADRILLE_VECTOR_EXPORT(count_general)
QUADRILLE_VECTOR_EXPORT(lane_count)

#if HWY_ONCE
Claimed count_claims(const Claims& claims, const BinaryContraction& contraction, Index above) {
    return QUADRILLE_VECTOR_DISPATCH(count_binary)(claims, contraction, above);
}

Claimed count_claims(const Claims& claims, const Contraction& contraction, Index above) {
    return QUADRILLE_VECTOR_DISPATCH(count_general)(claims, contraction, above);
}

Index claims_a_vector() { return QUADRILLE_VECTOR_DISPATCH(lane_count)(); }
#endif

}  // namespace quadrille::scan
