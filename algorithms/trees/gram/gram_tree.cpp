#include "algorithms/trees/gram/gram_tree.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "core/model/tree_facts.hpp"
#include "core/numbers/arithmetic.hpp"

// Lists a tree's nodes as ranges of leaves, finds its clades, and packs them into blocks of lanes.
namespace quadrille::gram {
namespace {

/// Adds the node whose children start at the cuts appended since the previous node.
void close_node(GramTree& tree, Index end) {
    const auto node = static_cast<Short>(tree.nodes.size());
    tree.cuts.push_back(static_cast<Short>(end));
    tree.first_cut.push_back(static_cast<Index>(tree.cuts.size()));
    const auto cuts = tree.cuts_of(node);
    const auto children = static_cast<Short>(cuts.size() - 1);
    tree.nodes.push_back({cuts[0], cuts[1], cuts.back(), children});
    tree.most_children = std::max<Index>(tree.most_children, children);
    if (children > 2) tree.polytomies.push_back(node);
    for (const Short cut : cuts.subspan(1, children - 1)) {
        tree.meetings[cut - 1] = node;
        tree.spans[cut - 1] = {cuts[0], static_cast<Short>(end - 1)};
    }
}

void list_nodes(GramTree& out, const Tree& tree, std::span<const Index> taxa, bool rooted) {
    const Index leaves = tree.leaf_count();
    const std::vector<Index> starts = first_leaf_places(tree);
    out.taxa.resize(leaves);
    for (Index leaf = 0; leaf < leaves; ++leaf) {
        out.taxa[starts[leaf]] = taxa.empty() ? leaf : taxa[leaf];
    }
    out.meetings.resize(leaves);
    out.spans.resize(leaves);
    out.nodes.reserve(leaves);
    out.cuts.reserve(3 * std::size_t{leaves} + GramTree::cuts_a_copy);
    out.first_cut.reserve(leaves + 1);
    out.first_cut.push_back(0);
    for (Index node = leaves; node < tree.node_count(); ++node) {
        const auto children = tree.children(node);
        const bool split = !rooted && node == tree.root() && children.size() == 3;
        for (const Index child : children) {
            if (split && child == children.back()) {
                close_node(out, starts[child]);
                out.cuts.push_back(0);
            }
            out.cuts.push_back(static_cast<Short>(starts[child]));
        }
        close_node(out, starts[node] + tree.leaves_under(node));
    }
    out.cuts.resize(out.cuts.size() + GramTree::cuts_a_copy);
    std::ranges::sort(out.polytomies, {}, [&](Short node) { return out.nodes[node].children; });
}

bool has_few_paths(const GramTree& tree, Index node) {
    const auto size = static_cast<int>(tree.nodes[node].size());
    const auto cuts = tree.cuts_of(node);
    int turning = choose2(size);
    for (std::size_t j = 1; j < cuts.size(); ++j) turning -= choose2(cuts[j] - cuts[j - 1]);
    return std::max(turning, size * (static_cast<int>(tree.leaves) - size)) <= INT16_MAX;
}

void sort_by_falling_degree(const GramTree& tree, std::span<Short> nodes) {
    if (tree.polytomies.empty()) return;
    std::ranges::sort(nodes, std::greater(), [&](Short node) { return tree.nodes[node].children; });
}

/// The nodes must be sorted by falling degree. `place_of` gives the block's number for a leaf.
template <class PlaceOf>
void add_block(GramTree& tree, std::span<const Short> nodes, PlaceOf place_of) {
    GramBlock& block = tree.blocks.emplace_back();
    block.nodes = static_cast<Index>(nodes.size());
    block.first_plane = static_cast<Index>(tree.bounds.size());
    const std::size_t planes = tree.cuts_of(nodes[0]).size();
    tree.bounds.resize(tree.bounds.size() + planes);
    for (Index lane = 0; lane < block.nodes; ++lane) {
        const auto cuts = tree.cuts_of(nodes[lane]);
        block.children[lane] = tree.nodes[nodes[lane]].children;
        block.polytomies += block.children[lane] > 2 ? 1 : 0;
        block.narrow = block.narrow && has_few_paths(tree, nodes[lane]);
        const int shift = place_of(cuts[0]) - cuts[0];
        for (std::size_t j = 0; j < planes; ++j) {
            tree.bounds[block.first_plane + j].lanes[lane] =
                static_cast<std::int16_t>(cuts[std::min(j, cuts.size() - 1)] + shift);
        }
    }
}

/// The inner nodes of a subtree: the one at its top, their number, and the most children of one.
struct Subtree {
    Short top = 0;
    Short nodes = 0;
    Short most_children = 0;
};

/// Returns the clades that have inner nodes, and appends the nodes above them to `high`.
std::vector<Subtree> find_clades(const GramTree& tree, std::vector<Short>& high) {
    const auto fits = [&](const Subtree& subtree) {
        const Index size = tree.nodes[subtree.top].size();
        return subtree.nodes <= block_lanes && (size <= block_lanes || is_small(size, tree.leaves));
    };
    std::vector<Subtree> clades;
    std::vector<Subtree> starting_at(tree.leaves);  // the largest subtree so far
    for (Index node = 0; node < tree.nodes.size(); ++node) {
        const auto starts = tree.cuts_of(node).first(tree.nodes[node].children);
        Subtree subtree = {static_cast<Short>(node), 1, tree.nodes[node].children};
        for (const Short start : starts) {
            const Subtree& child = starting_at[start];
            subtree.nodes = static_cast<Short>(subtree.nodes + child.nodes);
            subtree.most_children = std::max(subtree.most_children, child.most_children);
        }
        if (!fits(subtree)) {
            high.push_back(subtree.top);
            for (const Short start : starts) {
                const Subtree& child = starting_at[start];
                if (child.nodes > 0 && fits(child)) clades.push_back(child);
            }
        }
        starting_at[starts[0]] = subtree;
    }
    if (high.empty() && !tree.nodes.empty()) clades.push_back(starting_at[0]);
    return clades;
}

/// Packs the clades into low blocks, each into the first of the latest few blocks that has room.
/// Clades of like degree go together, because one polytomy adds work to all lanes of its block.
void find_homes(GramTree& tree, std::vector<Subtree> clades) {
    std::ranges::sort(clades, std::greater(), [](const Subtree& clade) {
        return std::tuple(clade.most_children, clade.nodes, clade.top);
    });
    tree.homes.reserve(tree.leaves);
    for (Index leaf = 0; leaf < tree.leaves; ++leaf) {
        tree.homes.push_back({{}, static_cast<Short>(leaf)});
    }
    constexpr std::size_t open_blocks = 32;
    std::vector<Index> lanes;
    for (const Subtree& clade : clades) {
        std::size_t block = lanes.size() - std::min(lanes.size(), open_blocks);
        while (block < lanes.size() && lanes[block] + clade.nodes > block_lanes) ++block;
        if (block == lanes.size()) lanes.push_back(0);
        lanes[block] += clade.nodes;
        const GramNode& top = tree.nodes[clade.top];
        std::fill_n(&tree.homes[top.start], top.size(),
                    LeafHome{{static_cast<Short>(block)}, top.start});
    }
    tree.low_blocks = static_cast<Index>(lanes.size());
}

void number_members(GramTree& tree) {
    std::vector<Short>& sizes = tree.first_member;
    sizes.resize(tree.low_blocks + 1);
    for (LeafHome& home : tree.homes) {
        if (home.member.block != no_block) home.member.place = sizes[home.member.block]++;
    }
    std::exclusive_scan(sizes.begin(), sizes.end(), sizes.begin(), Short{0});
}

void add_low_blocks(GramTree& tree) {
    std::vector<Short> lanes(std::size_t{tree.low_blocks} * block_lanes);
    std::vector<Index> used(tree.low_blocks);
    for (Index node = 0; node < tree.nodes.size(); ++node) {
        const LeafHome home = tree.homes[tree.nodes[node].start];
        if (home.clade != tree.homes[tree.nodes[node].end - 1].clade) continue;
        const Index block = home.member.block;
        lanes[block * block_lanes + used[block]++] = static_cast<Short>(node);
    }
    for (Index block = 0; block < tree.low_blocks; ++block) {
        const auto nodes = std::span(lanes).subspan(block * block_lanes, used[block]);
        sort_by_falling_degree(tree, nodes);
        add_block(tree, nodes, [&](Short leaf) { return tree.homes[leaf].member.place; });
    }
}

}  // namespace

GramTree::GramTree(const Tree& tree, std::span<const Index> leaf_taxa, bool rooted)
    : leaves(tree.leaf_count()) {
    if (leaves > max_leaves) throw std::invalid_argument("too many leaves for gram");
    list_nodes(*this, tree, leaf_taxa, rooted);
    if (!polytomies.empty()) unresolved = static_cast<std::int64_t>(unresolved_sets(tree, rooted));

    std::vector<Short> high;
    find_homes(*this, find_clades(*this, high));
    number_members(*this);
    add_low_blocks(*this);
    sort_by_falling_degree(*this, high);
    for (std::size_t first = 0; first < high.size(); first += block_lanes) {
        add_block(
            *this,
            std::span(high).subspan(first, std::min<std::size_t>(high.size() - first, block_lanes)),
            std::identity());
    }
}

}  // namespace quadrille::gram
