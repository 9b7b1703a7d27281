#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/trees/gram/distinct_nodes.hpp"
#include "algorithms/trees/gram/reduced_tree.hpp"
#include "core/numbers/arithmetic.hpp"

// The vector kernels of `gram`. Each compares one block of nodes with a tree or a band of trees.
namespace quadrille::gram {

/// The children of some walked polytomies in one list: the range of leaves of each, and the
/// position of its parent among the polytomies.
struct ChildList {
    Short* starts = nullptr;
    Short* ends = nullptr;
    Short* parents = nullptr;
    std::size_t size = 0;
};

struct BlockMeeting {
    const GramBlock* block = nullptr;
    const Plane* bounds = nullptr;
    ReducedTree walked;
    /// How many of the walked forks, and of the polytomies, can be done in 16 bits. They come
    /// first.
    std::size_t narrow_forks = 0;
    std::size_t narrow_polytomies = 0;

    /// A row for each tip and one more, of `block->children[0]` planes. Plane j of row i counts the
    /// leaves of the first i tips that are under child j of each lane.
    Plane* table = nullptr;
    /// For each walked polytomy, the lanes that it may share an unresolved set with are not zero.
    Plane* suspects = nullptr;
    /// Scratch space: an empty list with room for all children and `GramTree::cuts_a_copy` more,
    /// two planes for each walked polytomy, and room for all forks.
    ChildList children;
    Plane* running_sums = nullptr;
    Short* kept_forks = nullptr;

    /// The row that counts the leaves before this cut of a walked node, and the row that counts
    /// all.
    const Plane* row_at(Index cut) const {
        return table + std::size_t{walked.tips_before(cut)} * block->children[0];
    }
    const Plane* last_row() const { return table + walked.tips.size() * block->children[0]; }
};

/// Fills `table` and `suspects`, if the block has a polytomy. If `rooted`, returns the triplets
/// that are resolved alike and whose close pair meets at a node of the block. Otherwise returns the
/// ordered pairs of paths between leaves that touch in both trees, and whose highest common node in
/// the spread tree is in the block.
std::int64_t sum_block(const BlockMeeting& meeting, bool rooted);

/// Counts the triplets or quartets unresolved in both trees at a node of the block. Call it after
/// `sum_block`. It sums in doubles, which are exact up to `max_unresolved_leaves` shared leaves.
std::int64_t unresolved_in_block(const BlockMeeting& meeting, bool rooted,
                                 std::vector<double>& scratch);

/// The terms for quartets stay below 540 n^4, and those for triplets below 40 n^3.
constexpr Index max_unresolved_leaves(bool rooted) { return rooted ? GramTree::max_leaves : 2'000; }

/// A block of `DistinctNodes` and a band of its trees.
struct BandMeeting {
    Index taxa = 0;
    /// Pairs of planes for the left and the right children: their sizes, then 16 taxa in each.
    const Plane* block = nullptr;
    /// The distinct nodes of the band, and `taxa - 1` of their numbers for each of its trees. The
    /// set that step i forms has the number `taxa + i`.
    std::span<const Fork<Short>> steps;
    std::span<const Short> steps_of_trees;
    /// Two planes for each taxon, and four for each step.
    Plane* scratch = nullptr;
    /// Receives `block_lanes` sums for each tree, `stride` apart.
    std::int32_t* sums = nullptr;
    std::size_t stride = 0;
};

constexpr std::size_t planes_a_block(Index taxa) { return 2 + 2 * ((taxa + 15) / 16); }
/// The lane whose sum comes in this position: the even lanes are first.
constexpr std::size_t lane_of_sum(std::size_t position) {
    return position % (block_lanes / 2) * 2 + position / (block_lanes / 2);
}

/// For each tree of the band and each lane, adds up the terms that `sum_block` would.
void sum_band(const BandMeeting& meeting, bool rooted);

/// Derives the quartets resolved alike from the ordered pairs of paths that touch in both trees.
/// Paths with a common end always touch; a resolved quartet has one pairing whose paths do not.
constexpr std::int64_t quartets_alike(std::int64_t touching, std::int64_t leaves,
                                      std::int64_t stars) {
    const std::int64_t with_common_end = choose2(leaves) + 6 * choose3(leaves);
    return (touching - with_common_end) / 2 - choose4(leaves) - stars;
}

}  // namespace quadrille::gram
