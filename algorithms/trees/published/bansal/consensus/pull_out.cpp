#include "algorithms/trees/published/bansal/consensus/pull_out.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algorithms/trees/published/bansal/consensus/refinements.hpp"
#include "core/model/leaf_ranges.hpp"
#include "core/model/tree_edit.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/memory.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "quadrille/error.hpp"

// Refines a tree greedily, with one election at each polytomy.
namespace quadrille::published {
namespace {

/// The leaves on the far side of each branch of a node. If rooted, the node's own branch has none.
std::vector<std::span<const Index>> leaves_by_branch(const GrowingTree& growing,
                                                     const LeafRanges& ranges, Index node,
                                                     bool rooted) {
    std::vector<std::span<const Index>> leaves;
    for (const Index branch : growing.branches(node)) {
        leaves.push_back(branch != node ? ranges.under(branch) : ranges.outside(node));
    }
    if (rooted) leaves[0] = {};
    return leaves;
}

/// The group that `SparseGrouping` leaves unlisted: the largest, or none if rooted.
Index common_group(std::span<const std::span<const Index>> groups, bool rooted) {
    if (rooted) return no_index;
    const auto largest = std::ranges::max_element(groups, {}, &std::span<const Index>::size);
    return static_cast<Index>(largest - groups.begin());
}

/// A bound on the leaves of a reduced voter.
double reduced_leaves(std::span<const std::span<const Index>> groups, bool rooted) {
    const Index common = common_group(groups, rooted);
    double leaves = 0;
    for (const auto& group : groups) leaves += static_cast<double>(group.size());
    if (rooted) return leaves + 1;
    return std::min(leaves, 4 * (leaves - static_cast<double>(groups[common].size())));
}

/// Estimates the steps per voter at each polytomy. Throws Refusal if time or memory would be
/// excessive.
std::vector<double> plan_elections(const GrowingTree& growing, const LeafRanges& ranges,
                                   std::size_t voters, bool rooted) {
    constexpr double most_steps = 1e12;
    const Index leaves = growing.start().leaf_count();
    std::vector<double> plan;
    double largest = 0;
    double bytes = 0;
    for (const Index node : growing.polytomies()) {
        const auto groups = leaves_by_branch(growing, ranges, node, rooted);
        const auto degree = static_cast<double>(groups.size());
        const double reduced = reduced_leaves(groups, rooted);
        plan.push_back(Election::steps(reduced, degree, rooted));
        bytes = std::max(bytes, Election::bytes(reduced, degree, rooted, voters));
        largest = std::max(largest, degree);
    }
    const double steps = std::accumulate(plan.begin(), plan.end(), 0.0);
    auto objection = memory_shortfall(bytes);
    if (const double total = steps * static_cast<double>(voters); total > most_steps) {
        objection = fmt::format("would take {:.1e} steps, and stops at {:.0e}", total, most_steps);
    }
    if (!objection) return plan;
    throw Refusal(fmt::format("refining {} leaves with polytomies of degree up to {} {}", leaves,
                              largest, *objection));
}

/// Starts the election among these groups. If rooted, group 0 gets `root_leaf`.
Election open_election(std::span<const VoterReducer> reducers,
                       std::span<const std::span<const Index>> groups, bool rooted, Index root_leaf,
                       std::span<const Int128> copies) {
    SparseGrouping grouping = {{}, common_group(groups, rooted), static_cast<Index>(groups.size())};
    std::vector<Index> sizes;
    for (Index group = 0; group < grouping.count; ++group) {
        sizes.push_back(static_cast<Index>(groups[group].size()));
        if (group == grouping.common) continue;
        for (const Index leaf : groups[group]) grouping.members.push_back({leaf, group});
    }
    if (rooted) {
        grouping.members.push_back({root_leaf, 0});
        sizes[0] = 1;
    }
    std::vector<ReducedVoter> voters(reducers.size());
    parallel_for(voters.size(),
                 [&](std::size_t i, unsigned) { voters[i] = reducers[i].reduce(grouping); });
    return {std::move(voters), std::move(sizes), rooted, copies};
}

/// Divides the voters' copies by a power of two, if the sum of all votes might overflow otherwise.
std::vector<Int128> copies_within_range(std::span<const Integer> copies, Index leaves) {
    Integer sum;
    for (const Integer& count : copies) sum += count;
    const unsigned bits = sum.bit_width() + choose4(Integer(leaves) + 4).bit_width();
    const Integer divisor = power(2, bits > 124 ? bits - 124 : 0);
    std::vector<Int128> scaled;
    for (const Integer& count : copies) scaled.push_back((count / divisor).to_int128().value_or(0));
    return scaled;
}

}  // namespace

Tree pull_out(const Tree& start, std::span<const Tree> voters, bool rooted,
              const VoteWeights& weights, const PullObserver& observer,
              std::span<const Integer> copies) {
    std::vector<Index> taxa(start.leaf_count());
    std::iota(taxa.begin(), taxa.end(), 0);
    std::vector<TaxonTree> labelled;
    for (const Tree& voter : voters) labelled.push_back({&voter, taxa});
    return pull_out(start, labelled, rooted, weights, observer, copies);
}

Tree pull_out(const Tree& start, std::span<const TaxonTree> voters, bool rooted,
              const VoteWeights& weights, const PullObserver& observer,
              std::span<const Integer> copies) {
    GrowingTree growing(start, rooted);
    const auto polytomies = growing.polytomies();
    if (polytomies.empty()) return start;
    const LeafRanges ranges(growing.start());
    const std::vector<double> plan = plan_elections(growing, ranges, voters.size(), rooted);
    Progress progress("refining",
                      static_cast<std::uint64_t>(std::accumulate(plan.begin(), plan.end(), 0.0)));
    const Index leaves = start.leaf_count();
    std::vector<Tree> with_root_leaf(rooted ? voters.size() : 0);
    std::vector<VoterReducer> reducers;
    for (std::size_t i = 0; i < voters.size(); ++i) {
        std::vector<Index> taxa(voters[i].taxa.begin(), voters[i].taxa.end());
        if (rooted) {
            with_root_leaf[i] = add_root_leaf(*voters[i].tree);
            taxa.push_back(leaves);
        }
        reducers.emplace_back(TaxonTree{rooted ? &with_root_leaf[i] : voters[i].tree, taxa},
                              leaves + 1);
    }
    const std::vector<Int128> scaled = copies_within_range(copies, leaves);
    // The votes at one polytomy do not depend on how the others are resolved.
    for (std::size_t i = 0; i < polytomies.size(); ++i) {
        const Index node = polytomies[i];
        std::vector<Index> branches = growing.branches(node);
        const double a_join = plan[i] / static_cast<double>(branches.size() - 3);
        Election election = open_election(reducers, leaves_by_branch(growing, ranges, node, rooted),
                                          rooted, leaves, scaled);
        for (std::size_t left = branches.size(); left > 3; --left) {
            const Join join = election.best(weights);
            const Index made = growing.graft(branches[join.r], branches[join.q]);
            if (branches[join.q] != node) branches[join.q] = made;
            if (left > 4) election.apply(join);
            if (observer) observer(growing.tree(), join);
            progress.advance(static_cast<std::uint64_t>(a_join));
        }
    }
    return growing.tree();
}

VoteWeights towards_voters(const Ratio& p) {
    // An agreeing voter saves p, a disagreeing one costs 1 − p, and an unresolved one costs p.
    // Adding p to all three keeps the ranking of steps and gives the weights 2p, 2p − 1 and 0.
    return {p.numerator() * 2, p.numerator() * 2 - p.denominator()};
}

}  // namespace quadrille::published
