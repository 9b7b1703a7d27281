#include "algorithms/trees/scan/lanes/small_subtrees.hpp"
#include "algorithms/trees/scan/quartets/path_cut.hpp"
#include "algorithms/trees/scan/quartets/path_steps.hpp"
#include "algorithms/trees/scan/quartets/polytomy_step.hpp"
#include "algorithms/trees/scan/quartets/scans.hpp"

// Sets up the quartet scan for trees of any degree, and picks the step for each segment.
namespace quadrille::scan {
namespace {

void write_whole_tree(const Tree& tree, std::span<const Index> positions, const Contraction& out) {
    Node* nodes = out.nodes.data();
    Branch* branches = out.branches.data();
    for (Index node = tree.root(); node >= tree.leaf_count(); --node) {
        const auto children = tree.children(node);
        *nodes++ = {positions[node], static_cast<Index>(children.size()), 0, 0, 0, 0};
        for (const Index child : children.subspan(1)) *branches++ = {positions[child], 0, 0};
        *branches++ = {positions[node] + tree.leaves_under(node), 0, 0};
    }
}

/// Settles the quartets of two leaves of a lone light child and an outer pair.
template <class Arithmetic>
void enter_light_child(OpenSegment& segment, const LeafWeights& weights, Work& work) {
    using Sum = typename Arithmetic::Sum;
    const Contraction contraction = contraction_in(segment);
    const typename Arithmetic::Ruler ruler(weights, contraction.numbers, work.pool);
    const Count leaves = weights.leaves(segment);
    Sum resolved = times<Sum>(weights.twins(segment), Count{segment.above} * segment.below);
    for (Index position = 0; position < segment.size(); ++position) {
        resolved += times<Sum>(contraction.outer[position].together,
                               ruler.at(position) * (leaves - ruler.at(position)));
    }
    Branch* branch = contraction.branches.data();
    for (Node& node : contraction.nodes) {
        Count pairs = 0;
        for (Index begin = node.begin, left = node.degree; left > 0; --left, ++branch) {
            pairs += ruler(node.begin, begin) * ruler(begin, branch->end);
            branch->above += branch->below;
            begin = branch->end;
        }
        resolved += times<Sum>(pairs, avoiding_pairs(segment, node));
        node.above += node.below;
    }
    work.shared.resolved += resolved;
    open_quartets({inside_light_child(segment), std::move(segment.block)}, weights, work);
}

/// Where to split a segment, or `no_index`. A large polytomy at the top of a subtree is cut off
/// alone, which spares the dearer cuts of a segment that has leaves below.
Index splitting_cut(const GapLevels& levels, const Segment& segment) {
    constexpr Index least_share = 12;
    if (segment.below == 0) {
        const Index cut = levels.end_of_first_node(segment.begin, segment.level);
        if (cut - segment.begin >= segment.size() / least_share) return cut;
    }
    return levels.middle_gap(segment.begin, segment.end, segment.level);
}

void general_step(OpenSegment& segment, const Layout& layout, const StarOracle* stars, Work& work) {
    const GapLevels& levels = layout.levels;
    const LeafWeights& weights = layout.weights;
    if (const Index cut = peeling_cut(levels, segment); cut != no_index) {
        return peel_path(segment, cut, weights, work);
    }
    const Index cut = splitting_cut(levels, segment);
    if (cut != no_index) return split_path(segment, cut, weights, work);
    if (levels.middle_gap(segment.begin, segment.end, segment.level + 1) != no_index) {
        return polytomy_step(segment, layout, stars, work);
    }
    with_arithmetic(segment, weights, [&]<class Arithmetic>(Arithmetic) {
        enter_light_child<Arithmetic>(segment, weights, work);
    });
}

}  // namespace

Shared scan_general(const ScanTrees& trees, const StarOracle* stars, bool small_subtrees) {
    const Tree& second = trees.second;
    BlockPool pool;
    OpenSegment whole = with_general_block({.end = second.leaf_count(),
                                            .nodes = second.node_count() - second.leaf_count(),
                                            .branches = second.root()},
                                           pool);
    const Contraction all = contraction_in(whole);
    const Layout layout = lay_out(trees, false, all.numbers.data(), [&](auto positions) {
        write_whole_tree(second, positions, all);
    });
    const Index small = small_subtrees ? most_small_leaves(false) : 0;
    return run_segments("quartets", std::move(whole), [&](OpenSegment& segment, Work& work) {
        const bool done =
            segment.size() <= small && segment.below == 0 &&
            count_small_subtree(segment, layout.levels, contraction_in(segment), work.shared);
        if (!done) general_step(segment, layout, stars, work);
    });
}

}  // namespace quadrille::scan
