#pragma once

#include <span>
#include <vector>

#include "algorithms/trees/scan/branches/branch_steps.hpp"
#include "algorithms/trees/scan/shared/leaf_order.hpp"
#include "quadrille/local_counts.hpp"

namespace quadrille::scan {

/// Counts the quartets around every branch of one tree in other trees, for any degrees.
///
/// It halves the heavy paths of the first tree as the quartet scan does. Each heavy edge is the cut
/// of one segment, which is narrowed to the two light subtrees at the edge's ends. Each light edge
/// is counted in its child's own contraction. docs/theory/scan.md has the details.
class BranchScan {
public:
    /// `branches` must be `list_branches(first)`, and the tree must have leaves. Time and space
    /// O(n).
    BranchScan(const Tree& first, std::span<const InnerBranch> branches);

    /// Sets `counts[i]` for branch i if it has quartets, and leaves the other entries alone. Leaf j
    /// of `second` is leaf `partners[j]` of the first tree, or is left out if that is `no_index`.
    /// It takes O(n log n) time, on all threads. One object serves one call at a time.
    void count(const Tree& second, std::span<const Index> partners, std::span<BranchCounts> counts);

private:
    /// Where the counts of a branch go.
    struct Target {
        Index branch = no_index;
        /// Whether `swap1` is the topology that pairs the light child with the sister.
        bool flipped = false;
    };

    void step(const Segment& segment, Work& work) const;
    void count_heavy_edge(const Segment& segment, Index cut) const;
    void count_between(const Segment& segment, Index begin, Index cut, Index end,
                       Target target) const;
    void store(Target target, Int128 total, Int128 same, Int128 light_with_rest,
               Int128 light_with_sister) const;
    bool has_targets(Index begin, Index end, unsigned level) const;

    Index leaves_;
    LeafOrder order_;
    /// A node with two children has one gap between numbers. This is the branch above it, by gap.
    std::vector<Target> targets_;
    /// The branch above the root's first light child has no leaves above, so it is counted apart.
    Target top_;
    BranchContractions contractions_;
    std::span<BranchCounts> counts_;
};

}  // namespace quadrille::scan
