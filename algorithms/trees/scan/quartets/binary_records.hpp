#pragma once

#include <cstdint>
#include <span>

#include "algorithms/trees/scan/shared/segments.hpp"

// The records that store the contraction of a binary tree. general_records.hpp defines the terms.
namespace quadrille::scan {

/// A node of the contraction. Parents stand before their children.
struct BinaryNode {
    /// The left subtree has the positions [begin, middle), and the right one [middle, end).
    Index begin, middle, end;
    /// The leaves from above the segment under each child in the whole tree.
    Index above_left, above_right;
};

/// The nodes of a contraction, with one column for each field, so that vectors can hold them.
class BinaryNodes {
public:
    /// The rows that may be read and overwritten after the last node.
    static constexpr std::size_t spare_rows = 16;
    enum Field : std::uint8_t { begin, middle, end, above_left, above_right };

    BinaryNodes(Index* columns, std::size_t count) : columns_(columns), count_(count) {}

    std::size_t size() const { return count_; }
    Index* column(Field field) const { return columns_ + field * (count_ + spare_rows); }

    BinaryNode operator[](std::size_t row) const {
        return {column(begin)[row], column(middle)[row], column(end)[row], column(above_left)[row],
                column(above_right)[row]};
    }

    void set(std::size_t row, const BinaryNode& node) const {
        column(begin)[row] = node.begin;
        column(middle)[row] = node.middle;
        column(end)[row] = node.end;
        column(above_left)[row] = node.above_left;
        column(above_right)[row] = node.above_right;
    }

private:
    Index* columns_;
    std::size_t count_;
};

/// What a node stores besides if its segment has leaves below.
struct BinaryNodeBelow {
    Index left, right;
    /// The outer pairs that join its path to the root at two different nodes.
    Count staggered;
};

/// Counts the outer pairs that join a leaf's root path at two nodes, by which leaf joins first.
struct Staggered {
    Count above_first;
    Count below_first;

    friend Staggered operator+(const Staggered& a, const Staggered& b) {
        return {a.above_first + b.above_first, a.below_first + b.below_first};
    }
};

/// The arrays in a segment's block. Each has room for one record more than can be kept.
struct BinaryContraction {
    explicit BinaryContraction(const OpenSegment& segment)
        : nodes(segment.block.array<Index>(), segment.size() - 1),
          numbers(segment.block.array<Index>(room(segment) * sizeof(BinaryNode)), segment.size()) {
        if (segment.below == 0) return;
        below = segment.block.array<BinaryNodeBelow>(room(segment) * plain_bytes);
        staggered =
            segment.block.array<Staggered>(room(segment) * (plain_bytes + sizeof(BinaryNodeBelow)));
    }

    /// The segment with a new block.
    static OpenSegment with_block(const Segment& segment, BlockPool& pool) {
        const std::size_t more = sizeof(BinaryNodeBelow) + sizeof(Staggered);
        return {segment,
                pool.take(room(segment) * (plain_bytes + (segment.below == 0 ? 0 : more)))};
    }

    BinaryNodes nodes;
    std::span<Index> numbers;
    /// One for each node, and one for each leaf. Both are null if the segment has no leaves below.
    BinaryNodeBelow* below = nullptr;
    Staggered* staggered = nullptr;

private:
    static constexpr std::size_t plain_bytes = sizeof(BinaryNode) + sizeof(Index);
    static std::size_t room(const Segment& segment) {
        return segment.size() + BinaryNodes::spare_rows;
    }
};

}  // namespace quadrille::scan
