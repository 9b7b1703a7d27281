#include "algorithms/trees/scan/lanes/small_subtrees.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "algorithms/trees/scan/lanes/claims.hpp"
#include "algorithms/trees/scan/quartets/polytomy_sums.hpp"

// Turns a small subtree of the first tree into claims, and completes the kernels' counts.
namespace quadrille::scan {
namespace {

/// Lists the claims of a subtree: one for each inner node but its root, and a negative one for each
/// two inner children of a polytomy, since both claim the quartets with two leaves in each.
class ClaimList {
public:
    ClaimList(const Segment& segment, const GapLevels& levels) : first_(segment.begin) {
        for (Index gap = 1; gap < segment.size(); ++gap) {
            gaps_[levels.level_before(first_ + gap) - segment.level] |= std::uint64_t{1} << gap;
        }
        add_path({0, segment.size()}, 0);
        for (Index lane = 0; lane < Claims::widest_vector; ++lane) {
            write(claims_.count + lane, {}, {}, false, false);
        }
    }

    bool is_complete() const { return is_complete_; }
    const Claims& claims() const { return claims_; }

private:
    /// Leaves, counted from the subtree's first.
    struct Range {
        Index begin = 0;
        Index end = 0;
    };

    /// Recurses into the light children, and so to a depth of log₂ of the leaves.
    void add_path(Range node, unsigned level) {
        while (node.end - node.begin >= 3) {
            const std::uint64_t later = ~std::uint64_t{1} << node.begin;
            const Index heavy = std::countr_zero(gaps_[level] & later);
            std::uint64_t ends = (gaps_[level] | gaps_[level + 1]) & later;
            if (static_cast<Index>(std::countr_zero(ends)) == heavy) {
                // Of two children, the heavy one alone claims the quartets with two leaves in each.
                add({heavy, node.end}, node, true, true);
                if (heavy - node.begin >= 2) add({node.begin, heavy}, node, false, true);
                add_path({node.begin, heavy}, level + 2);
            } else {
                add_polytomy(node, heavy, ends, level);
            }
            node.begin = heavy;
        }
    }

    void add_polytomy(Range node, Index heavy, std::uint64_t ends, unsigned level) {
        std::array<Index, small_leaf_limit / 2> begins;
        std::size_t inner = 0;
        for (Range child = {node.begin, node.begin}; child.end != node.end; ends &= ends - 1) {
            child.begin = child.end;
            child.end = child.begin == heavy ? node.end : std::countr_zero(ends);
            if (child.end - child.begin < 2) continue;
            add(child, node, true, true);
            // The inner children come after the leaves, and so each ends where the next begins.
            begins[inner] = child.begin;
            for (std::size_t i = 0; i < inner; ++i) {
                add(child, {begins[i], begins[i + 1]}, true, false);
            }
            ++inner;
            if (child.begin != heavy) add_path(child, level + 2);
        }
    }

    void add(Range clade, Range sisters, bool with_sisters, bool with_rest) {
        is_complete_ &= claims_.count < Claims::capacity;
        if (is_complete_) write(claims_.count++, clade, sisters, with_sisters, with_rest);
    }

    void write(Index lane, Range clade, Range sisters, bool with_sisters, bool with_rest) {
        claims_.clade_begin[lane] = first_ + clade.begin;
        claims_.clade_end[lane] = first_ + clade.end;
        claims_.sister_begin[lane] = first_ + sisters.begin;
        claims_.sister_end[lane] = first_ + sisters.end;
        claims_.with_sisters[lane] = with_sisters ? 0.5 : 0;
        claims_.with_rest[lane] = with_rest ? 1 : 0;
    }

    Index first_;
    /// For each level from the subtree's own on, a bit for each gap of that level.
    std::array<std::uint64_t, 2 * std::bit_width(small_leaf_limit)> gaps_ = {};
    Claims claims_;
    bool is_complete_ = true;
};

/// The open quartets that the second tree leaves unresolved.
Count open_stars(const Segment& segment, const Contraction& contraction) {
    std::uint64_t stars = 0;
    const Branch* branches = contraction.branches.data();
    for (const Node& node : contraction.nodes) {
        if (has_three_children(node, branches)) {
            StarSum<std::uint64_t> sum;
            Index begin = node.begin;
            for (const Branch& branch : std::span(branches, node.degree)) {
                sum.add(branch.end - begin, branch.above);
                begin = branch.end;
            }
            sum.add(segment.size() - (begin - node.begin), segment.above - node.above);
            stars += sum.stars(segment.above);
        }
        branches += node.degree;
    }
    return static_cast<Count>(stars);
}

}  // namespace

Index most_small_leaves(bool binary) {
    return std::min(small_leaf_limit, (binary ? 10 : 16) * claims_a_vector());
}

Count count_small_subtree(const Segment& segment, const GapLevels& levels,
                          const BinaryContraction& contraction) {
    return count_claims(ClaimList(segment, levels).claims(), contraction, segment.above).alike;
}

bool count_small_subtree(const Segment& segment, const GapLevels& levels,
                         const Contraction& contraction, Shared& shared) {
    const ClaimList list(segment, levels);
    if (!list.is_complete()) return false;
    const Claimed claimed = count_claims(list.claims(), contraction, segment.above);
    shared.resolved += claimed.alike;
    shared.unresolved += open_stars(segment, contraction) - claimed.unresolved;
    return true;
}

}  // namespace quadrille::scan
