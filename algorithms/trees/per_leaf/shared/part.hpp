#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <type_traits>

#include "algorithms/trees/per_leaf/shared/credit.hpp"
#include "algorithms/trees/scan/shared/contraction.hpp"

// A segment of the scan with its contraction, and the credits that it returns to its parent.
//
// The leaves that are not a segment's own are "outer". A contraction tells two `kinds` of them
// apart, 0 for those above and 1 for those below, or it has just one kind. With two kinds it also
// counts "outer pairs" of one leaf of each. docs/theory/scan.md defines these counts.
namespace quadrille::per_leaf {

/// Outer pairs, by how they join a leaf's path to the root: the leaf of kind k first, or together
/// from one subtree.
template <class Value>
struct LeafPairs {
    std::array<Value, 2> first;
    Value together;

    friend LeafPairs operator+(const LeafPairs& a, const LeafPairs& b) {
        return {{a.first[0] + b.first[0], a.first[1] + b.first[1]}, a.together + b.together};
    }
};

/// The outer pairs that join a node's path to the root at two different nodes; and twice those in
/// one subtree off that path, plus those under one of the node's children.
template <class Value>
struct NodePairs {
    Value staggered;
    Value together;
};

struct NoPairs {};

template <class Value, std::size_t kinds>
using NodePairsOf = std::conditional_t<kinds == 2, NodePairs<Value>, NoPairs>;

/// A count of outer pairs. It is unsigned because a cut also sums into records that it drops.
using PairCount = std::uint64_t;

/// A node of a contraction. Parents precede children, and branches are stored in node order.
template <std::size_t kinds>
struct Node : NodePairsOf<PairCount, kinds> {
    Index begin;
    Index degree;
    /// The outer leaves under it in the whole tree.
    std::array<Index, kinds> outer;
};

/// The edge to a child that has own leaves. Its range starts at the previous one's end.
template <std::size_t kinds>
struct Branch {
    Index end;
    std::array<Index, kinds> outer;
};

/// The branch and the node of a polytomy's contraction that a light child's branch comes from.
struct Source {
    Index branch;
    Index node;
};

using SourcedBranch = scan::FlatBranch<Source>;

/// A segment and its arrays. Members are set as the sweep reaches them.
struct Part {
    scan::Segment segment;
    std::uint8_t kinds;
    /// Whether it has enough leaves to settle anything. If not, its credits are all zero.
    bool is_open;
    /// Which step splits it, in the terms of the scan that it belongs to.
    std::uint8_t step;

    Index* numbers;
    void* nodes;
    void* branches;
    /// With two kinds: entry p + 1 is for the leaf at position p.
    LeafPairs<PairCount>* pairs;
    /// For a polytomy and its light children: the branches once more, with their sources.
    const SourcedBranch* sourced;

    /// The parts into which its step splits it, and for a cut the result of `split_numbers`.
    Part* parts;
    Index part_count;
    Index* ranks;
    /// The memory of its `PartCredits`.
    void* credits;

    Index size() const { return segment.size(); }
    std::span<Part> children() const { return {parts, part_count}; }

    template <std::size_t k>
    Node<k>* nodes_as() const {
        return static_cast<Node<k>*>(nodes);
    }
    template <std::size_t k>
    Branch<k>* branches_as() const {
        return static_cast<Branch<k>*>(branches);
    }

    /// Takes room for any contraction to its leaves, and for one more record of each type.
    template <std::size_t k>
    void take_contraction(Stack& stack) {
        kinds = k;
        nodes = stack.take<Node<k>>(size() + 1);
        branches = stack.take<Branch<k>>(2 * std::size_t{size()} + 1);
        if constexpr (k == 2) pairs = stack.take<LeafPairs<PairCount>>(size() + 1);
    }

    /// The size of its `PartCredits`, in credits.
    std::size_t credit_count() const {
        const std::size_t records = std::size_t{segment.nodes} + segment.branches + 3;
        return kinds == 1 ? records : 2 * (records + segment.nodes + 1) + 3 * (size() + 1UL);
    }
};

/// The credit of each count in a part's contraction. Entry i + 1 of an array belongs to record i.
/// Entry 0 is zero, and stands in for each record that the part has dropped.
template <class Credit, std::size_t kinds>
struct PartCredits {
    using Outer = std::array<Credit, kinds>;
    struct OfNode : NodePairsOf<Credit, kinds> {
        Outer outer;
    };
    static_assert(sizeof(OfNode) == sizeof(Credit) * (kinds == 2 ? 4 : 1));

    /// The credit of every outer leaf, wherever it lies.
    Outer* all;
    Outer* branches;
    OfNode* nodes;
    LeafPairs<Credit>* pairs;

    explicit PartCredits(const Part& part)
        : all(static_cast<Outer*>(part.credits)),
          branches(all + 1),
          nodes(reinterpret_cast<OfNode*>(branches + part.segment.branches + 1)),
          pairs(reinterpret_cast<LeafPairs<Credit>*>(nodes + part.segment.nodes + 1)) {}

    void clear_stand_ins() const {
        branches[0] = {};
        nodes[0] = {};
        if constexpr (kinds == 2) pairs[0] = {};
    }
};

}  // namespace quadrille::per_leaf
