#pragma once

#include <span>

#include "algorithms/trees/scan/shared/segments.hpp"

// The records that store a contraction of any degree. `above` and `below` count a subtree's leaves
// from above and below the segment, in the uncontracted tree. An "outer pair" is one of each.
namespace quadrille::scan {

/// The edge to a child that has leaves of the segment. Its range starts at the previous one's end.
struct Branch {
    Index end;
    Index above;
    Index below;
};

/// A node of the contraction. Parents precede children, and branches are stored in node order.
struct Node {
    Index begin;
    Index degree;
    Index above;
    Index below;
    /// The outer pairs that join its path to the root at two different nodes.
    Count staggered;
    /// Twice the outer pairs in one subtree off that path, plus those under one of its children.
    Count together;
};

/// Counts outer pairs by how they join a leaf's root path: at two nodes, or from one subtree.
struct OuterPairs {
    Count above_first;
    Count below_first;
    Count together;

    friend OuterPairs operator+(const OuterPairs& a, const OuterPairs& b) {
        return {a.above_first + b.above_first, a.below_first + b.below_first,
                a.together + b.together};
    }
};

/// One segment's arrays. If it has no leaves below, `below` and outer-pair fields are not read.
struct Contraction {
    std::span<Node> nodes;
    std::span<Branch> branches;
    std::span<OuterPairs> outer;
    std::span<Index> numbers;
};

/// The arrays in a segment's block. Each has room for one record more than can be kept, and
/// `outer` is empty if the segment has no leaves below.
inline Contraction contraction_in(const OpenSegment& segment) {
    const std::size_t size = segment.size();
    auto* const nodes = segment.block.array<Node>();
    auto* const branches = segment.block.array<Branch>(size * sizeof(Node));
    const std::size_t used = size * (sizeof(Node) + 2 * sizeof(Branch));
    return {{nodes, segment.nodes},
            {branches, segment.branches},
            {segment.block.array<OuterPairs>(used + (size / 2 + 1) * 2 * sizeof(Index)),
             segment.below == 0 ? 0 : size},
            {segment.block.array<Index>(used), size}};
}

/// The segment with a new block for `contraction_in`.
inline OpenSegment with_general_block(const Segment& segment, BlockPool& pool) {
    const std::size_t a_leaf = sizeof(Node) + 2 * sizeof(Branch) + sizeof(Index) +
                               (segment.below == 0 ? 0 : sizeof(OuterPairs));
    return {segment, pool.take((std::size_t{segment.size()} + 1) * a_leaf)};
}

/// Writes one part's nodes and branches. A record that the part drops is overwritten by the next.
struct PartWriter {
    Node* nodes;
    Branch* branches;
    Index degree = 0;

    void add_branch(bool kept, Index end, Count above, Count below) {
        branches[degree] = {end, Index(above), Index(below)};
        degree += kept;
    }

    void end_node(Index begin, Count above, Count below, Count staggered, Count together) {
        const Index kept = degree >= 2;
        *nodes = {begin, degree, Index(above), Index(below), staggered, together};
        nodes += kept;
        branches += degree & -kept;
        degree = 0;
    }
};

/// For two own leaves that meet at the node: the outer pairs whose path avoids theirs, minus the
/// two leaves' `OuterPairs::together`.
inline Count avoiding_pairs(const Segment& segment, const Node& node) {
    return Count{segment.above - node.above} * (segment.below - node.below) - node.together;
}

}  // namespace quadrille::scan
