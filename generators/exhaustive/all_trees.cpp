#include "generators/exhaustive/all_trees.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>

#include "core/model/tree_edit.hpp"
#include "core/system/progress.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

void check_enumerable(Index leaves, bool rooted) {
    const Index most = most_enumerated_leaves - (rooted ? 1 : 0);
    if (leaves >= 1 && leaves <= most) return;
    throw UsageError(fmt::format("all {} trees can be listed for 1 to {} leaves, not {}",
                                 rooted ? "rooted" : "unrooted", most, leaves));
}

Tree lone_leaf() { return {1, {no_index}}; }

/// The rooted trees that give this one when their last leaf is removed.
std::vector<Tree> with_next_leaf(const Tree& tree) {
    const Index leaf = tree.leaf_count();
    const auto moved = [&](Index node) {
        return node < leaf || node == no_index ? node : node + 1;
    };
    std::vector<Index> parents(tree.node_count() + 1);
    for (Index node = 0; node < tree.node_count(); ++node) {
        parents[moved(node)] = moved(tree.parent(node));
    }
    std::vector<Tree> grown;
    for (Index place = 0; place < parents.size(); ++place) {
        if (place == leaf) continue;
        parents[leaf] = place;
        if (place > leaf) grown.emplace_back(leaf + 1, parents);
        std::vector<Index> split = parents;
        split[leaf] = split[place] = static_cast<Index>(parents.size());
        split.push_back(parents[place]);
        grown.emplace_back(leaf + 1, std::move(split));
    }
    return grown;
}

/// A string that is equal for two rooted trees exactly if they have the same shape.
std::string rooted_shape_key(const Tree& tree) {
    std::vector<std::string> keys(tree.node_count());
    for (Index node = 0; node < tree.node_count(); ++node) {
        std::multiset<std::string> below;
        for (const Index child : tree.children(node)) below.insert(keys[child]);
        keys[node] = "(";
        for (const std::string& key : below) keys[node] += key;
        keys[node] += ')';
    }
    return keys.back();
}

std::string unrooted_shape_key(const Tree& tree) {
    std::string least = rooted_shape_key(tree);
    for (Index node = tree.leaf_count(); node < tree.root(); ++node) {
        least = std::min(least, rooted_shape_key(reroot(tree, node)));
    }
    return least;
}

}  // namespace

void for_each_tree(Index leaves, bool rooted, const std::function<void(const Tree&)>& visit) {
    check_enumerable(leaves, rooted);
    const bool add_root = !rooted && leaves > 1;
    // Progress is measured by the trees on six leaves, from which the larger ones grow.
    constexpr Index milestone = 6;
    std::uint64_t milestones = 0;
    if (leaves > milestone + 2) for_each_tree(milestone, true, [&](const Tree&) { ++milestones; });
    Progress progress("listing trees", milestones);
    std::vector<Tree> waiting = {lone_leaf()};
    while (!waiting.empty()) {
        const Tree tree = std::move(waiting.back());
        waiting.pop_back();
        if (milestones > 0 && tree.leaf_count() == milestone) progress.advance();
        if (tree.leaf_count() + (add_root ? 1 : 0) == leaves) {
            visit(add_root ? add_root_leaf(tree) : tree);
            continue;
        }
        for (Tree& grown : with_next_leaf(tree)) waiting.push_back(std::move(grown));
    }
}

std::vector<Tree> tree_shapes(Index leaves, bool rooted) {
    check_enumerable(leaves, rooted);
    std::vector<Tree> shapes = {lone_leaf()};
    for (Index size = 2; size <= leaves; ++size) {
        const bool add_root = !rooted && size == leaves;
        std::set<std::string> seen;
        std::vector<Tree> larger;
        for (const Tree& shape : shapes) {
            for (Tree& tree :
                 add_root ? std::vector{add_root_leaf(shape)} : with_next_leaf(shape)) {
                const std::string key =
                    add_root ? unrooted_shape_key(tree) : rooted_shape_key(tree);
                if (seen.insert(key).second) larger.push_back(std::move(tree));
            }
        }
        shapes = std::move(larger);
    }
    return shapes;
}

}  // namespace quadrille
