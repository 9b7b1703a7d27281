#include "algorithms/trees/scan/branches/branch_scan.hpp"

#include <algorithm>

namespace quadrille::scan {

BranchScan::BranchScan(const Tree& first, std::span<const InnerBranch> branches)
    : leaves_(first.leaf_count()),
      order_(first, Tree(), false),
      targets_(leaves_),
      contractions_(leaves_) {
    for (Index i = 0; i < branches.size(); ++i) {
        const InnerBranch& branch = branches[i];
        if (branch.ends_in_polytomy()) continue;
        const auto children = first.children(branch.node);
        const Index gap = std::max(order_.number(children[0]), order_.number(children[1]));
        Target target = {i, order_.number(branch.leaf1) >= gap};
        if (first.parent(branch.node) != first.root()) {
            targets_[gap] = target;
            continue;
        }
        // Both upper groups are subtrees here, and the one with the lower numbers acts as the rest.
        const Index cut = order_.end_of_first_child(0, 0);
        const bool is_top = gap < cut || first.children(first.root()).size() == 2;
        Index rest_end = cut;
        if (is_top) {
            rest_end =
                gap < cut ? order_.end_of_first_child(cut, 0) : order_.end_of_first_child(0, 2);
        }
        target.flipped ^= order_.number(branch.sister_leaf) < rest_end;
        (is_top ? top_ : targets_[gap]) = target;
    }
}

void BranchScan::count(const Tree& second, std::span<const Index> partners,
                       std::span<BranchCounts> counts) {
    std::vector<Index> numbers(partners.begin(), partners.end());
    for (Index& number : numbers) number = number == no_index ? number : order_.number(number);
    const Segment whole = contractions_.start(second, numbers);
    if (whole.nodes == 0) return;
    counts_ = counts;
    if (top_.branch != no_index) {
        const Index cut = order_.end_of_first_child(0, 0);
        count_between(whole, order_.end_of_first_child(0, 2), cut,
                      order_.end_of_first_child(cut, 0), top_);
    }
    run_segments("branches", {whole},
                 [this](const Segment& segment, Work& work) { step(segment, work); });
}

void BranchScan::step(const Segment& segment, Work& work) const {
    Index cut = order_.middle_gap(segment.begin, segment.end, segment.level);
    if (cut != no_index) {
        count_heavy_edge(segment, cut);
    } else {
        // The light children of a polytomy are halved like the nodes of a path.
        cut = order_.middle_gap(segment.begin, segment.end, segment.level + 1);
    }
    if (cut != no_index) {
        for (const auto& [begin, end] : {std::pair(segment.begin, cut), {cut, segment.end}}) {
            if (!has_targets(begin, end, segment.level)) continue;
            const Segment part = contractions_.narrow(segment, begin, end);
            if (part.nodes != 0) work.open.push_back({part});
        }
        return;
    }
    const Index gap = order_.end_of_first_child(segment.begin, segment.level + 2);
    if (targets_[gap].branch != no_index) {
        const AcrossGroups counts = contractions_.count(segment, gap);
        store(targets_[gap], counts.total, counts.xy_uh, counts.xu_yh, counts.xh_yu);
    }
    if (has_targets(segment.begin, segment.end, segment.level + 2)) {
        work.open.push_back({contractions_.enter(segment)});
    }
}

void BranchScan::count_heavy_edge(const Segment& segment, Index cut) const {
    const unsigned level = segment.level;
    Index end = cut + 1;
    while (end < segment.end && order_.level_before(end) > level + 1) ++end;
    if (end == leaves_ || order_.level_before(end) != level) return;
    if (targets_[end].branch == no_index) return;
    Index begin = cut - 1;
    while (begin > segment.begin && order_.level_before(begin) > level + 1) --begin;
    count_between(segment, begin, cut, end, targets_[end]);
}

/// Counts the branch that parts the numbers before `cut` from the others. Its inner two groups
/// start at `begin` and end before `end`.
void BranchScan::count_between(const Segment& segment, Index begin, Index cut, Index end,
                               Target target) const {
    const bool whole = begin == segment.begin && end == segment.end;
    const Segment ends = whole ? segment : contractions_.narrow(segment, begin, end);
    if (ends.nodes == 0) return;
    const AcrossGroups counts = contractions_.count(ends, cut);
    store(target, counts.total, counts.xu_yh, counts.xh_yu, counts.xy_uh);
}

void BranchScan::store(Target target, Int128 total, Int128 same, Int128 light_with_rest,
                       Int128 light_with_sister) const {
    if (total == 0) return;
    counts_[target.branch] = {.same = same,
                              .swap1 = target.flipped ? light_with_sister : light_with_rest,
                              .swap2 = target.flipped ? light_with_rest : light_with_sister,
                              .only1 = total - same - light_with_rest - light_with_sister};
}

/// Whether a segment has a branch left to count. The branch above its top node is not its own.
bool BranchScan::has_targets(Index begin, Index end, unsigned level) const {
    bool past_top = false;
    for (Index gap = begin + 1; gap <= end && gap < leaves_; ++gap) {
        const bool on_path = order_.level_before(gap) == level;
        const bool own = on_path ? past_top : gap < end;
        if (own && targets_[gap].branch != no_index) return true;
        past_top |= on_path;
    }
    return false;
}

}  // namespace quadrille::scan
