// Perturbs a tree by nearest-neighbour interchanges (NNI) and subtree pruning and regrafting (SPR).
// An NNI move takes constant time. An SPR move takes time linear in the depth or in the size of the
// moved subtree, whichever is less.
#include <algorithm>

#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "core/system/progress.hpp"
#include "generators/families.hpp"
#include "generators/shuffle.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// A tree hung from one of its leaves, the anchor, which stays in place as the root. Every inner
/// node must have degree three or more, which the moves preserve.
class MovingTree {
public:
    MovingTree(const Tree& tree, Index anchor)
        : leaves_(tree.leaf_count()), anchor_(anchor), nodes_(tree.node_count()) {
        const Tree hung = reroot(tree, tree.parent(anchor));
        for (Index node = 0; node < hung.root(); ++node) {
            if (node != anchor) attach(node, hung.parent(node));
        }
        attach(hung.root(), anchor);
    }

    /// Swaps a child of an inner node with a sibling of that node.
    void interchange(Random& random) {
        const Index inner = static_cast<Index>(nodes_.size()) - leaves_;
        if (inner < 2) throw Error("a star has no inner edge for an NNI move");
        Index lower = leaves_ + random.below(inner);
        while (parent(lower) == anchor_) lower = leaves_ + random.below(inner);
        const Index upper = parent(lower);
        const Index child = random_child(lower, random);
        Index sibling = lower;
        while (sibling == lower) sibling = random_child(upper, random);
        move(child, upper);
        move(sibling, lower);
    }

    /// Moves a subtree to an edge outside it, where it makes a different tree.
    void prune_and_regraft(Random& random) {
        Index pruned = anchor_;
        Index target = anchor_;
        while (!is_move(pruned, target)) {
            pruned = random.below(static_cast<Index>(nodes_.size()));
            target = random.below(static_cast<Index>(nodes_.size()));
        }
        Index joint = parent(pruned);
        detach(pruned);
        if (nodes_[joint].children.size() == 1) {
            move(nodes_[joint].children[0], parent(joint));
            detach(joint);
        } else {
            joint = static_cast<Index>(nodes_.size());
            nodes_.emplace_back();
        }
        attach(joint, parent(target));
        move(target, joint);
        attach(pruned, joint);
    }

    /// The tree, with the anchor as a child of its root.
    Tree finish() const {
        std::vector<Index> parents(nodes_.size());
        std::ranges::transform(nodes_, parents.begin(), &Node::parent);
        const Index top = nodes_[anchor_].children[0];
        parents[top] = no_index;
        parents[anchor_] = top;
        return {leaves_, std::move(parents)};
    }

private:
    struct Node {
        Index parent = no_index;
        Index position = 0;  // among the parent's children
        std::vector<Index> children;
    };

    Index parent(Index node) const { return nodes_[node].parent; }

    Index random_child(Index node, Random& random) const {
        return nodes_[node].children[random.below(nodes_[node].children.size())];
    }

    bool is_move(Index pruned, Index target) const {
        if (pruned == anchor_ || target == anchor_) return false;
        const Index joint = parent(pruned);
        const bool beside = target == joint || parent(target) == joint;
        if (beside && nodes_[joint].children.size() == 2) return false;
        return !is_under(target, pruned);
    }

    /// Whether `node` is in the subtree of `top`. It climbs at most as many steps as that has
    /// nodes.
    bool is_under(Index node, Index top) const {
        std::vector<Index> uncounted = {top};
        for (; node != anchor_ && node != top && !uncounted.empty(); node = parent(node)) {
            const std::vector<Index>& children = nodes_[uncounted.back()].children;
            uncounted.pop_back();
            uncounted.insert(uncounted.end(), children.begin(), children.end());
        }
        return node == top;
    }

    void attach(Index node, Index above) {
        nodes_[node].parent = above;
        nodes_[node].position = static_cast<Index>(nodes_[above].children.size());
        nodes_[above].children.push_back(node);
    }

    void detach(Index node) {
        std::vector<Index>& siblings = nodes_[parent(node)].children;
        nodes_[siblings.back()].position = nodes_[node].position;
        siblings[nodes_[node].position] = siblings.back();
        siblings.pop_back();
    }

    void move(Index node, Index above) {
        detach(node);
        attach(node, above);
    }

    Index leaves_;
    Index anchor_;
    std::vector<Node> nodes_;
};

Tree after_moves(const Tree& tree, const Perturbation& changes, Random& random) {
    const Index leaves = tree.leaf_count();
    if (leaves < least_leaves(changes.rooted)) {
        throw Error("a move needs a tree of four leaves, or of three if it is rooted");
    }
    // A rooted tree hangs from an extra leaf.
    MovingTree moving(changes.rooted ? add_root_leaf(tree) : tree,
                      changes.rooted ? leaves : random.below(leaves));
    for (std::uint64_t done = 0; done < changes.nni; ++done) {
        if (done % 4096 == 0) check_interrupt();
        moving.interchange(random);
    }
    for (std::uint64_t done = 0; done < changes.spr; ++done) {
        if (done % 16 == 0) check_interrupt();
        moving.prune_and_regraft(random);
    }
    if (!changes.rooted) return moving.finish();
    std::vector<Index> kept(leaves + 1, no_index);
    for (Index leaf = 0; leaf < leaves; ++leaf) kept[leaf] = leaf;
    return renumber_leaves(moving.finish(), kept);
}

}  // namespace

Tree perturb_tree(const Tree& tree, const Perturbation& changes, Random& random) {
    generators::check_chance("contraction", changes.contraction);
    Tree changed = changes.rooted ? tree : unroot(tree);
    if (changes.nni > 0 || changes.spr > 0) changed = after_moves(changed, changes, random);
    return contract_at_random(changed, changes.contraction, random);
}

}  // namespace quadrille
