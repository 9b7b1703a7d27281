#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "quadrille/tree.hpp"

// A tree laid out for `gram`, in both of its roles: walked node by node, or spread over lanes.
//
// Leaves are numbered depth-first, so those under a node are a range. A *clade* is a largest
// subtree whose inner nodes fit one block of lanes, and may be a single leaf. A *low* block holds
// whole clades, and a *high* block holds nodes above the clades.
namespace quadrille::gram {

/// The number of inner nodes in a block, one for each vector lane.
inline constexpr Index block_lanes = 32;

/// A leaf, an inner node, a block or a number of leaves: all are below 2^15.
using Short = std::uint16_t;

/// A number of leaves for each node of a block.
struct alignas(64) Plane {
    std::array<std::int16_t, block_lanes> lanes;
};

struct GramNode {
    /// The node's leaves are [start, end), and those of its first child [start, middle).
    Short start = 0;
    Short middle = 0;
    Short end = 0;
    Short children = 0;

    Index size() const { return end - start; }
};

struct LeafSpan {
    Short first = 0;
    Short last = 0;
};

struct GramBlock {
    /// The number of lanes in use. Their nodes are sorted by decreasing number of children.
    Index nodes = 0;
    /// The number of leading lanes whose nodes have three children or more.
    Index polytomies = 0;
    /// Where its `children[0] + 1` planes start in `GramTree::bounds`.
    Index first_plane = 0;
    /// Whether 16 bits count the paths that turn at each node, and those that rise from it.
    bool narrow = true;
    std::array<Short, block_lanes> children = {};
};

inline constexpr Short no_block = UINT16_MAX;

/// A leaf's low block, and its number among the leaves of that block.
struct Member {
    Short block = no_block;
    Short place = 0;
};

struct LeafHome {
    Member member;
    /// The first leaf of its clade.
    Short clade = 0;
};

/// Whether 16 bits count all paths between leaves that pass a node with `size` leaves under it.
constexpr bool is_small(Index size, Index leaves) { return size * leaves <= INT16_MAX; }

struct GramTree {
    /// Up to this size, counts of leaves fit 16 bits, counts of pairs 32 and of quartets 64.
    static constexpr Index max_leaves = 30'000;

    GramTree() = default;
    /// `leaf_taxa` gives each leaf's taxon; if it is empty, leaf i is taxon i. Unless `rooted`, a
    /// root with three children is split in two. O(n log n) time, and O(n) space.
    GramTree(const Tree& tree, std::span<const Index> leaf_taxa, bool rooted);

    /// The first leaf of each child of an inner node, followed by the node's end.
    std::span<const Short> cuts_of(Index node) const {
        return {cuts.data() + first_cut[node], cuts.data() + first_cut[node + 1]};
    }

    Index leaves = 0;
    std::vector<Index> taxa;
    /// The inner nodes, each after those under it.
    std::vector<GramNode> nodes;
    std::vector<Index> first_cut;
    /// Ends with `cuts_a_copy` entries of no node, so that a node's may be copied in such pieces.
    std::vector<Short> cuts;
    static constexpr std::size_t cuts_a_copy = 8;
    /// The nodes with three children or more, by rising number of children.
    std::vector<Short> polytomies;
    Index most_children = 0;
    /// The quartets or triplets that the whole tree leaves unresolved.
    std::int64_t unresolved = 0;
    /// The lowest common ancestor of leaves i and i + 1, and the leaves under it.
    std::vector<Short> meetings;
    std::vector<LeafSpan> spans;

    /// The low blocks, and then the high ones.
    std::vector<GramBlock> blocks;
    Index low_blocks = 0;
    /// Child j of a lane's node has the leaves from plane j of its block to before plane j + 1.
    /// A low block numbers its members alone.
    std::vector<Plane> bounds;
    std::vector<LeafHome> homes;
    /// For each low block and for their end, the number of members of the blocks before it.
    std::vector<Short> first_member;
};

}  // namespace quadrille::gram
