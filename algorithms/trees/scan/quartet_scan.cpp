#include "algorithms/trees/scan/quartet_scan.hpp"

#include "algorithms/trees/scan/quartets/scans.hpp"
#include "algorithms/trees/scan/shared/common_subtrees.hpp"
#include "core/model/tree_facts.hpp"

// Chooses the binary or the general quartet scan, and which of the two trees to cut.
namespace quadrille {
namespace {

scan::Shared scan_either_way(const scan::ScanTrees& trees, const scan::StarOracle* stars,
                             bool small_subtrees) {
    small_subtrees &= trees.weights.empty();
    const bool first_binary = is_unrooted_binary(trees.first);
    const bool second_binary = is_unrooted_binary(trees.second);
    if (first_binary && second_binary) return {.resolved = scan_binary(trees, small_subtrees)};
    // Polytomies cost more in the tree that is cut than in the tree that is contracted.
    const bool swap =
        second_binary || (!first_binary && trees.second.node_count() > trees.first.node_count());
    return scan_general(swap ? trees.exchanged() : trees, stars, small_subtrees);
}

TopologyCounts classify_quartets(const Tree& first, const Tree& second,
                                 std::span<const Index> partners, const scan::StarOracle* stars,
                                 ScanShortcuts shortcuts) {
    return scan::classify(first, second, partners, false, shortcuts.most_leaves_kept,
                          [&](const scan::ScanTrees& trees) {
                              return scan_either_way(trees, stars, shortcuts.small_subtrees);
                          });
}

}  // namespace

TopologyCounts quartets_by_scan(const Tree& first, const Tree& second,
                                const WeightedCycleOracle& oracle, ScanQuestions questions,
                                std::span<const Index> partners, ScanShortcuts shortcuts) {
    const scan::StarOracle stars = {oracle, questions == ScanQuestions::all};
    if (stars.always && !is_unrooted_binary(first) && !is_unrooted_binary(second)) {
        shortcuts = ScanShortcuts::none();
    }
    return classify_quartets(first, second, partners, &stars, shortcuts);
}

Int128 shared_resolved_quartets(const Tree& first, const Tree& second) {
    return classify_quartets(first, second, {}, nullptr, {}).same.to_int128().value_or(0);
}

}  // namespace quadrille
