#include "quadrille/consensus.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "algorithms/trees/published/bansal/consensus/hausdorff.hpp"
#include "algorithms/trees/published/bansal/consensus/pull_out.hpp"
#include "algorithms/trees/published/bansal/expected_distance.hpp"
#include "core/model/tree_facts.hpp"
#include "methods/dispatch.hpp"
#include "methods/measures.hpp"
#include "methods/profile.hpp"

namespace quadrille {
namespace {

void require_leaves_of(const Tree& tree, std::span<const Tree> others) {
    for (const Tree& other : others) {
        if (other.leaf_count() == tree.leaf_count()) continue;
        throw std::invalid_argument("the trees must have the same leaves");
    }
}

/// Checks the inputs, and views them as trees on `taxa`, which it sets.
Profile numbered_profile(std::span<const Tree> inputs, const Ratio& p, bool rooted,
                         std::vector<Index>& taxa) {
    check_parameter(p);
    if (inputs.empty()) throw std::invalid_argument("there must be at least one input tree");
    require_leaves_of(inputs.front(), inputs);
    taxa.resize(inputs.front().leaf_count());
    std::iota(taxa.begin(), taxa.end(), 0);
    Profile profile = {{}, inputs.front().leaf_count(), WholeWeights(), p, rooted};
    for (const Tree& input : inputs) profile.trees.push_back({&input, taxa});
    return profile;
}

}  // namespace

HausdorffBounds hausdorff_bounds(const TopologyCounts& counts) {
    return {Ratio(counts.different * 3 + std::max(counts.only1, counts.only2) * 2, 3),
            counts.distance() + counts.unresolved};
}

Integer hausdorff_distance(const Tree& first, const Tree& second, bool rooted) {
    require_leaves_of(first, {&second, 1});
    return published::hausdorff_by_enumeration(
        first, second, rooted, [rooted](const Tree& one, const Tree& other) {
            return count_topologies(one, other, rooted).different;
        });
}

Tree refine_against(const Tree& tree, const Tree& other, bool rooted) {
    require_leaves_of(tree, {&other, 1});
    return published::pull_out(tree, {&other, 1}, rooted, published::against_voters());
}

Ratio total_distance(const Tree& tree, std::span<const Tree> inputs, const Ratio& p, bool rooted) {
    std::vector<Index> taxa;
    const Profile profile = numbered_profile(inputs, p, rooted, taxa);
    require_leaves_of(tree, inputs);
    return profile.total_distance({&tree, taxa});
}

BestInput best_input_tree(std::span<const Tree> inputs, const Ratio& p, bool rooted) {
    std::vector<Index> taxa;
    const Profile profile = numbered_profile(inputs, p, rooted, taxa);
    return taxa.size() < least_leaves(rooted) ? BestInput()
                                              : profile.best_input().value_or(BestInput());
}

std::optional<Ratio> expected_distance(Index leaves, const Ratio& p, bool rooted) {
    return published::expected_distance(leaves, rooted, p).exact;
}

double approximate_expected_distance(Index leaves, const Ratio& p, bool rooted) {
    return published::expected_distance(leaves, rooted, p).approximate;
}

Tree refine_towards(const Tree& start, std::span<const Tree> inputs, const Ratio& p, bool rooted) {
    std::vector<Index> taxa;
    const Profile profile = numbered_profile(inputs, p, rooted, taxa);
    require_leaves_of(start, inputs);
    return profile.refine({&start, taxa});
}

}  // namespace quadrille
