#include "algorithms/trees/scan/quartets/child_contractions.hpp"

#include <algorithm>

#include "algorithms/trees/scan/lanes/share_numbers.hpp"

// Contracts the second tree to each light child of a polytomy, by recursive halving.
namespace quadrille::scan {
namespace {

/// Runs of light children are segments here, whose blocks hold flat branches and then numbers.
class ChildHalving {
public:
    ChildHalving(const GapLevels& levels, BlockPool& pool,
                 const std::function<void(const LightChild&)>& visit)
        : levels_(levels), pool_(pool), visit_(visit) {}

    OpenSegment all_children(const OpenSegment& segment) const {
        const Contraction contraction = contraction_in(segment);
        OpenSegment run = with_block(segment);
        ++run.level;
        std::ranges::copy(contraction.numbers, numbers_of(run).begin());
        const std::span<ChildBranch> flat = branches_of(run);
        Index branch = 0;
        for (const Node& node : contraction.nodes) {
            const Index last = branch + node.degree - 1;
            const Index node_end = contraction.branches[last].end;
            for (Index begin = node.begin; branch <= last; ++branch) {
                const Index end = contraction.branches[branch].end;
                flat[branch] = {begin, end, node.begin, node_end, branch};
                begin = end;
            }
        }
        return run;
    }

    // Any two cuts halve a run of children or isolate one, so the depth is at most 2 log n.
    void halve(OpenSegment run) const {
        const Index cut = levels_.middle_gap(run.begin, run.end, run.level);
        if (cut == no_index) {
            visit_({run.begin, numbers_of(run), branches_of(run)});
            return pool_.give_back(std::move(run.block));
        }
        std::pair<OpenSegment, OpenSegment> parts = split(run, cut);
        pool_.give_back(std::move(run.block));
        for (OpenSegment* part : {&parts.first, &parts.second}) {
            if (has_inner_child(*part)) halve(std::move(*part));
            pool_.give_back(std::move(part->block));
        }
    }

    /// The children that are single leaves come first, and need no contraction.
    bool has_inner_child(const Segment& run, unsigned level) const {
        return run.size() >= 2 && levels_.level_before(run.end - 1) != level;
    }

private:
    bool has_inner_child(const Segment& run) const { return has_inner_child(run, run.level); }

    static std::size_t branch_bytes(const Segment& run) {
        return 2 * sizeof(ChildBranch) * run.size();
    }
    static std::span<ChildBranch> branches_of(const OpenSegment& run) {
        return {run.block.array<ChildBranch>(), run.branches};
    }
    static std::span<Index> numbers_of(const OpenSegment& run) {
        return {run.block.array<Index>(branch_bytes(run)), run.size()};
    }
    OpenSegment with_block(const Segment& run) const {
        return {run, pool_.take(branch_bytes(run) + sizeof(Index) * (run.size() + 1))};
    }

    std::pair<OpenSegment, OpenSegment> split(const OpenSegment& run, Index cut) const {
        OpenSegment some = with_block(run.upper_part(cut));
        OpenSegment others = with_block(run.lower_part(cut));
        const Scratch<Index> ranks(pool_, run.size() + 1);
        share_numbers(numbers_of(run), cut, ranks.data(), numbers_of(some), numbers_of(others));
        std::tie(some.branches, others.branches) =
            split_branches<Index>(branches_of(run), ranks.data(), branches_of(some).data(),
                                  branches_of(others).data(), [](ChildBranch&, ChildBranch&) {});
        return {std::move(some), std::move(others)};
    }

    const GapLevels& levels_;
    BlockPool& pool_;
    const std::function<void(const LightChild&)>& visit_;
};

}  // namespace

void for_each_light_child(const OpenSegment& segment, const GapLevels& levels, BlockPool& pool,
                          const std::function<void(const LightChild&)>& visit) {
    const ChildHalving halving(levels, pool, visit);
    if (halving.has_inner_child(segment, segment.level + 1)) {
        halving.halve(halving.all_children(segment));
    }
}

}  // namespace quadrille::scan
