#include "quadrille/tree.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

// Builds a Tree from a list of parents, which it checks and, if needed, renumbers bottom-up.
namespace quadrille {
namespace {

/// Whether the parents are already numbered as Tree keeps them, one-child nodes aside.
bool rises_to_the_root(Index leaves, const std::vector<Index>& parents) {
    const auto nodes = static_cast<Index>(parents.size());
    Index falls = parents.back() != no_index;
    for (Index node = 0; node + 1 < nodes; ++node) {
        const Index parent = parents[node];
        falls |= Index{parent <= node} | Index{parent < leaves} | Index{parent >= nodes};
    }
    return falls == 0;
}

/// Lists the nodes, each after its children, and checks that they form a tree.
std::vector<Index> children_first(Index leaves, const std::vector<Index>& parents) {
    const auto nodes = static_cast<Index>(parents.size());
    if (std::ranges::count(parents, no_index) != 1) {
        throw std::invalid_argument("a tree needs exactly one root");
    }
    std::vector<Index> waiting(nodes);
    for (const Index parent : parents) {
        if (parent == no_index) continue;
        if (parent < leaves || parent >= nodes) {
            throw std::invalid_argument("a parent must be an inner node");
        }
        ++waiting[parent];
    }
    std::vector<Index> order;
    order.reserve(nodes);
    for (Index start = 0; start < nodes; ++start) {
        // A node that is skipped here is listed once its last child has been.
        for (Index node = start; node <= start && waiting[node] == 0;) {
            order.push_back(node);
            node = parents[node];
            if (node != no_index) --waiting[node];
        }
    }
    if (order.size() != nodes) throw std::invalid_argument("the parents contain a cycle");
    return order;
}

/// Renumbers bottom-up, without the inner nodes that have leaves under fewer than two children.
std::vector<Index> normalised(Index leaves, const std::vector<Index>& parents) {
    const std::vector<Index> order = children_first(leaves, parents);
    std::vector<Index> live_children(parents.size());
    std::vector<Index> number(parents.size(), no_index);
    Index kept = leaves;
    for (const Index node : order) {
        if (node < leaves) number[node] = node;
        if (live_children[node] >= 2) number[node] = kept++;
        const bool live = node < leaves || live_children[node] > 0;
        if (live && parents[node] != no_index) ++live_children[parents[node]];
    }
    std::vector<Index> result(kept);
    for (std::size_t i = order.size(); i-- > 0;) {
        const Index node = order[i];
        const Index above = parents[node] == no_index ? no_index : number[parents[node]];
        if (number[node] == no_index) {
            number[node] = above;
        } else {
            result[number[node]] = above;
        }
    }
    return result;
}

/// Sets the number of children of each inner node, followed by one zero, and the leaves under it.
/// Each parent must come after its children.
void count_children(Index leaves, const std::vector<Index>& parents, std::vector<Index>& counts,
                    std::vector<Index>& sizes) {
    counts.assign(parents.size() - leaves + 1, 0);
    if (parents.size() > 1) {
        for (const Index parent : std::span(parents).first(leaves)) ++counts[parent - leaves];
    }
    sizes.assign(counts.begin(), counts.end() - 1);
    for (std::size_t inner = 0; inner + 1 < sizes.size(); ++inner) {
        const Index parent = parents[leaves + inner] - leaves;
        ++counts[parent];
        sizes[parent] += sizes[inner];
    }
}

}  // namespace

Tree::Tree(Index leaves, std::vector<Index> parents)
    : leaves_(leaves), parents_(std::move(parents)) {
    if (leaves > max_leaves || parents_.size() >= no_index) {
        throw std::invalid_argument("too many nodes for a tree");
    }
    if (parents_.size() < leaves) throw std::invalid_argument("fewer nodes than leaves");
    if (parents_.empty()) return;

    bool normal = leaves > 0 && rises_to_the_root(leaves, parents_);
    if (normal) {
        count_children(leaves, parents_, first_child_, sizes_);
        normal = std::none_of(first_child_.begin(), first_child_.end() - 1,
                              [](Index count) { return count < 2; });
    }
    if (!normal) {
        parents_ = normalised(leaves, parents_);
        count_children(leaves, parents_, first_child_, sizes_);
    }
    if (parents_.empty()) return;

    // Turn the counts into ends, then fill each range backwards, which leaves its start.
    std::partial_sum(first_child_.begin(), first_child_.end(), first_child_.begin());
    children_.resize(root());
    for (Index node = root(); node-- > 0;)
        children_[--first_child_[parents_[node] - leaves]] = node;
}

}  // namespace quadrille
