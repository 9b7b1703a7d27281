#include "algorithms/trees/scan/shared/common_subtrees.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/model/tree_facts.hpp"

namespace quadrille::scan {
namespace {

/// Estimates the share of the second tree's lowest inner nodes that the first tree has too.
double share_of_common_tips(const ScanTrees& trees) {
    constexpr Index samples = 200;
    const Tree& second = trees.second;
    const Index stride = (second.node_count() - second.leaf_count()) / samples + 1;
    double tips = 0;
    double common = 0;
    // The first inner node has only leaves as children, so the sample is never empty.
    for (Index node = second.leaf_count(); node < second.node_count(); node += stride) {
        const auto children = second.children(node);
        if (children.size() != second.leaves_under(node)) continue;
        const Index parent = trees.first.parent(trees.first_leaf(children.front()));
        ++tips;
        common += parent == trees.first.parent(trees.first_leaf(children.back())) &&
                  trees.first.leaves_under(parent) == children.size();
    }
    return common / tips;
}

/// For each inner node of the second tree, the node of the first that has the same subtree.
class Equals {
public:
    explicit Equals(const ScanTrees& trees)
        : trees_(trees),
          leaves_(trees.second.leaf_count()),
          parents_(make_buffer<Index>(trees.second.node_count())) {
        const Tree& first = trees.first;
        const Tree& second = trees.second;
        for (Index leaf = 0; leaf < leaves_; ++leaf) {
            parents_[leaf] = first.parent(trees.first_leaf(leaf));
        }
        // A node has an equal if its children's equals are all the children of one node.
        for (Index node = leaves_; node < second.node_count(); ++node) {
            const auto children = second.children(node);
            const Index equal = parents_[children.front()];
            bool found = equal != no_index && equal == parents_[children.back()];
            for (std::size_t i = 1; i + 1 < children.size(); ++i) {
                found &= equal == parents_[children[i]];
            }
            found = found && first.leaves_under(equal) == second.leaves_under(node);
            parents_[node] = found ? first.parent(equal) : no_index;
            if (node == second.root()) all_equal_ = found;
            if (found) merged_ += children.size() - 1;
        }
    }

    /// The number of largest common subtrees, single leaves included.
    Index subtrees() const { return leaves_ - merged_; }

    /// The equal of a node, or `no_index`.
    Index of(Index node) const {
        if (node < leaves_) return trees_.first_leaf(node);
        const bool found = node == trees_.second.root() ? all_equal_ : parents_[node] != no_index;
        return found ? parents_[trees_.second.children(node).front()] : no_index;
    }

private:
    const ScanTrees& trees_;
    Index leaves_;
    /// For each node of the second tree, the parent of its equal, or `no_index`.
    Buffer<Index> parents_;
    Index merged_ = 0;
    bool all_equal_ = false;
};

/// The part of a tree above some disjoint subtrees that together hold all its leaves.
struct Crown {
    /// Leaf i stands for the i-th subtree.
    Tree tree;
    /// The quartets or triplets that the whole tree leaves unresolved at the crown's inner nodes.
    Int128 unresolved = 0;
};

Crown crown_above(const Tree& tree, std::span<const Index> subtrees, bool rooted) {
    Crown crown;
    std::vector<Index> nodes(subtrees.begin(), subtrees.end());
    std::vector<Index> parents;
    // The crown's number for each inner node that has been met, and otherwise 0.
    std::vector<Index> numbers(tree.node_count() - tree.leaf_count());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Index parent = tree.parent(nodes[i]);
        if (parent == no_index) {
            parents.push_back(no_index);
            continue;
        }
        Index& number = numbers[parent - tree.leaf_count()];
        if (number == 0) {
            number = static_cast<Index>(nodes.size());
            nodes.push_back(parent);
            crown.unresolved += unresolved_sets_at(tree, parent, rooted);
        }
        parents.push_back(number);
    }
    crown.tree = Tree(static_cast<Index>(subtrees.size()), std::move(parents));
    return crown;
}

/// The roots of the largest common subtrees in either tree, in the same order.
struct CommonRoots {
    std::vector<Index> first;
    std::vector<Index> second;
};

std::optional<CommonRoots> common_roots(const ScanTrees& trees, double most_kept) {
    if (most_kept <= 0 || share_of_common_tips(trees) < 1 - most_kept) return std::nullopt;
    const Equals equals(trees);
    if (equals.subtrees() > most_kept * trees.first.leaf_count()) return std::nullopt;
    CommonRoots roots;
    std::vector<Index> waiting = {trees.second.root()};
    while (!waiting.empty()) {
        const Index node = waiting.back();
        waiting.pop_back();
        if (const Index equal = equals.of(node); equal != no_index) {
            roots.first.push_back(equal);
            roots.second.push_back(node);
        } else {
            const auto children = trees.second.children(node);
            waiting.insert(waiting.end(), children.begin(), children.end());
        }
    }
    return roots;
}

/// Scans the crowns, and adds the sets with three leaves in one subtree, which both trees treat
/// alike. `unresolved` is the number of sets that the first tree leaves unresolved.
Shared scan_crowns(const ScanTrees& trees, const CommonRoots& roots, bool rooted, Int128 unresolved,
                   const std::function<Shared(const ScanTrees&)>& scan) {
    const Crown first = crown_above(trees.first, roots.first, rooted);
    const Crown second = crown_above(trees.second, roots.second, rooted);
    std::vector<Index> weights;
    Int128 inside = 0;
    for (const Index root : roots.first) {
        const Index weight = weights.emplace_back(trees.first.leaves_under(root));
        inside += rooted ? choose3<Int128>(weight)
                         : quartets_mostly_among(weight, trees.first.leaf_count());
    }
    const Shared outside =
        weights.size() < 2 ? Shared()
                           : scan({.first = first.tree, .second = second.tree, .weights = weights});
    const Int128 unresolved_inside = unresolved - first.unresolved;
    return {outside.resolved + inside - unresolved_inside, outside.unresolved + unresolved_inside};
}

}  // namespace

TopologyCounts classify(const Tree& first, const Tree& second, std::span<const Index> partners,
                        bool rooted, double most_kept,
                        const std::function<Shared(const ScanTrees&)>& scan) {
    if (first.leaf_count() < least_leaves(rooted)) return {};
    Int128 unresolved1 = 0;
    Int128 unresolved2 = 0;
    if (!is_binary(first, rooted) || !is_binary(second, rooted)) {
        for_both_trees(first.leaf_count(), [&](bool is_first) {
            (is_first ? unresolved1 : unresolved2) =
                unresolved_sets(is_first ? first : second, rooted);
        });
    }
    const ScanTrees trees = {first, second, partners};
    const std::optional<CommonRoots> roots = common_roots(trees, most_kept);
    const Shared shared =
        roots ? scan_crowns(trees, *roots, rooted, unresolved1, scan) : scan(trees);
    return classes_from_shared(leaf_sets<Int128>(first.leaf_count(), rooted), unresolved1,
                               unresolved2, shared.resolved, shared.unresolved);
}

}  // namespace quadrille::scan
