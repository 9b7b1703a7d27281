#include "algorithms/trees/scan/triplet_scan.hpp"

#include <array>

#include "algorithms/trees/scan/shared/arena.hpp"
#include "algorithms/trees/scan/shared/common_subtrees.hpp"
#include "algorithms/trees/scan/shared/contraction.hpp"

// The steps of the triplet scan. A contraction here is a plain list of branches.
namespace quadrille {
namespace scan {
namespace {

/// The leaves from below the segment that lie under a branch, and under its node.
struct BelowCounts {
    Index branch;
    Index node;
};

using TripletBranch = FlatBranch<BelowCounts>;

/// A segment's open triplets are those with two or three of its own leaves, and none from above.
/// A segment of odd level is a run of light children of one node, for which all other leaves under
/// that node count as below. The totals are twice the resolved triplets and six times the fans.
template <class Ruler>
class TripletScan {
public:
    explicit TripletScan(const ScanTrees& trees)
        : arena_((4 * sizeof(TripletBranch) + 4 * sizeof(Index)) * trees.first.leaf_count()),
          whole_{.end = trees.first.leaf_count(), .branches = trees.second.root()} {
        const std::size_t leaves = whole_.size();
        for (const int side : {0, 1}) {
            branches_[side] = arena_.take<TripletBranch>(2 * leaves);
            numbers_[side] = arena_.take<Index>(leaves);
        }
        ranks_ = arena_.take<Index>(2 * leaves);
        layout_ = lay_out(trees, true, numbers_[0], [&](std::span<const Index> positions) {
            const Tree& second = trees.second;
            TripletBranch* branch = branches_[0];
            for (Index node = second.leaf_count(); node < second.node_count(); ++node) {
                const Index begin = positions[node];
                const Index end = begin + second.leaves_under(node);
                Index next = begin;
                for (const Index child : second.children(node).subspan(1)) {
                    *branch++ = {std::exchange(next, positions[child]),
                                 positions[child],
                                 begin,
                                 end,
                                 {0, 0}};
                }
                *branch++ = {next, end, begin, end, {0, 0}};
            }
        });
    }

    Shared run() {
        const Shared scaled =
            run_segments("triplets", {whole_},
                         [this](const Segment& segment, Work& work) { step(segment, work); });
        return {scaled.resolved / 2, scaled.unresolved / 6};
    }

private:
    static constexpr bool weighted = std::is_same_v<Ruler, WeightRuler>;

    std::pair<Segment, Segment> parts_of(const Segment& segment, Index cut) const {
        if constexpr (weighted) return layout_.weights.parts(segment, cut);
        return {segment.upper_part(cut), segment.lower_part(cut)};
    }

    std::span<TripletBranch> branches_of(const Segment& segment) const {
        return {branches_[segment.side] + 2 * std::size_t{segment.begin}, segment.branches};
    }

    std::span<Index> numbers_of(const Segment& segment) const {
        return {numbers_[segment.side] + segment.begin, segment.size()};
    }

    /// A branch's leaves, and those under its node.
    struct Sizes {
        Count branch;
        Count node;
    };

    static Sizes sizes_of(const TripletBranch& branch, const Ruler& ruler) {
        return {ruler(branch.begin, branch.end), ruler(branch.node_begin, branch.node_end)};
    }

    /// Queues a part if it has open triplets. Those of a lone weighted leaf are settled at once.
    void open(const Segment& segment, Work& work) const {
        const bool needs_three = !weighted && segment.below == 0 && segment.level % 2 == 0;
        if (segment.size() >= (needs_three ? 3 : 2)) return work.open.push_back({segment});
        if (weighted) work.shared.resolved += twins_with_below(segment);
    }

    Int128 twins_with_below(const Segment& segment) const {
        return times(2 * layout_.weights.twins(segment), segment.below);
    }

    void step(Segment segment, Work& work) const {
        const bool among_children = segment.level % 2 == 1;
        Index cut = layout_.levels.middle_gap(segment.begin, segment.end, segment.level);
        if (cut != no_index) {
            return among_children ? split_children(segment, cut, work)
                                  : split_path(segment, cut, work);
        }
        if (among_children) {
            // The fans that have two leaves in this child are resolved in the first tree.
            work.shared.unresolved -= sixfold_fans(segment, work);
            return enter_light_child(segment, work);
        }
        ++segment.level;
        cut = layout_.levels.middle_gap(segment.begin, segment.end, segment.level);
        if (cut == no_index) return enter_light_child(segment, work);
        work.shared.unresolved += sixfold_fans(segment, work);
        split_children(segment, cut, work);
    }

    /// `visit(upper, lower, upper_sizes, lower_sizes)` sees each branch restricted to both parts.
    template <class Visit>
    void split(const Segment& segment, Segment upper, Segment lower, Work& work,
               Visit visit) const {
        Index* const ranks = ranks_ + 2 * std::size_t{segment.begin};
        split_numbers(numbers_of(segment), upper.end, upper.size(), ranks,
                      numbers_of(upper).data());
        const Ruler upper_ruler(layout_.weights, numbers_of(upper), work.pool);
        const Ruler lower_ruler(layout_.weights, numbers_of(lower), work.pool);
        std::tie(upper.branches, lower.branches) = split_branches<BelowCounts>(
            branches_of(segment), ranks, branches_of(upper).data(), branches_of(lower).data(),
            [&](TripletBranch& in_upper, TripletBranch& in_lower) {
                visit(in_upper.payload, in_lower.payload, sizes_of(in_upper, upper_ruler),
                      sizes_of(in_lower, lower_ruler));
            });
        open(upper, work);
        open(lower, work);
    }

    static void add_below(BelowCounts& below, const Sizes& other_part) {
        below.branch += other_part.branch;
        below.node += other_part.node;
    }

    /// Settles the triplets of one upper leaf, one lower leaf and one more that is not upper.
    void split_path(const Segment& segment, Index cut, Work& work) const {
        Int128 resolved = 0;
        const auto [upper_part, lower_part] = parts_of(segment, cut);
        split(segment, upper_part, lower_part, work,
              [&](BelowCounts& below, BelowCounts&, const Sizes& upper, const Sizes& lower) {
                  const Count partners = lower.branch - 1 + 2 * Count{below.branch};
                  resolved += times(lower.branch * partners, upper.node - upper.branch);
                  add_below(below, lower);
              });
        work.shared.resolved += resolved;
    }

    void split_children(const Segment& segment, Index cut, Work& work) const {
        auto [first, rest] = parts_of(segment, cut);
        rest.below += layout_.weights.leaves(first);
        split(segment, first, rest, work,
              [](BelowCounts& below_some, BelowCounts& below_others, const Sizes& some,
                 const Sizes& others) {
                  add_below(below_some, others);
                  add_below(below_others, some);
              });
    }

    /// Settles the triplets of two leaves of one light child and a leaf below, at an odd level.
    void enter_light_child(Segment segment, Work& work) const {
        const Ruler ruler(layout_.weights, numbers_of(segment), work.pool);
        Int128 resolved = twins_with_below(segment);
        for (TripletBranch& branch : branches_of(segment)) {
            const Sizes own = sizes_of(branch, ruler);
            resolved +=
                times(own.branch * (own.node - own.branch), segment.below - branch.payload.node);
            branch.payload = {0, 0};
        }
        work.shared.resolved += resolved;
        segment.below = 0;
        ++segment.level;
        open(segment, work);
    }

    /// Six times the open triplets that the second tree leaves unresolved.
    Int128 sixfold_fans(const Segment& segment, Work& work) const {
        const Ruler ruler(layout_.weights, numbers_of(segment), work.pool);
        Int128 fans = 0;
        for (const TripletBranch& branch : branches_of(segment)) {
            const Sizes own = sizes_of(branch, ruler);
            const Count own_thirds = own.node - 2 * own.branch;
            const Count other_thirds = branch.payload.node - 2 * Count{branch.payload.branch};
            fans += times(own.branch * (own.node - own.branch), own_thirds + 3 * other_thirds);
        }
        return fans;
    }

    Arena arena_;
    Segment whole_;
    Layout layout_;
    std::array<TripletBranch*, 2> branches_ = {};
    std::array<Index*, 2> numbers_ = {};
    Index* ranks_ = nullptr;
};

Shared scan_triplets(const ScanTrees& given) {
    // Contract the tree that has fewer branches.
    const bool swap = given.second.node_count() > given.first.node_count();
    const ScanTrees trees = swap ? given.exchanged() : given;
    return trees.weights.empty() ? TripletScan<UnitRuler>(trees).run()
                                 : TripletScan<WeightRuler>(trees).run();
}

}  // namespace
}  // namespace scan

TopologyCounts triplets_by_scan(const Tree& first, const Tree& second,
                                std::span<const Index> partners, ScanShortcuts shortcuts) {
    return scan::classify(first, second, partners, true, shortcuts.most_leaves_kept,
                          scan::scan_triplets);
}

}  // namespace quadrille
