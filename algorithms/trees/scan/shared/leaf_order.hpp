#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

#include "quadrille/tree.hpp"

namespace quadrille::scan {

/// The shape of a tree whose leaves are *numbered* depth-first, the heavy child last, so that the
/// light subtrees of any run of nodes on a heavy path are one range of numbers.
///
/// Each gap between two neighbouring numbers has a level: twice the light edges above the node
/// where they meet, plus one if neither lies under its heavy child.
class GapLevels {
public:
    /// The level of the gap just before a number.
    unsigned level_before(Index number) const { return levels_[number]; }

    /// The number whose gap has this level and lies nearest the middle of `begin … end − 1`, or
    /// `no_index` if no gap inside that range has it. O(end − begin).
    Index middle_gap(Index begin, Index end, unsigned level) const {
        const Index middle = begin + (end - begin) / 2;
        for (Index left = middle, right = middle + 1; right <= end; --left, ++right) {
            if (left > begin && levels_[left] == level) return left;
            if (right < end && levels_[right] == level) return right;
        }
        return no_index;
    }

    /// The number just past a segment's first light child. The segment must have a later child.
    Index end_of_first_child(Index begin, unsigned level) const {
        return next_gap(begin, level + 1);
    }

    /// The number just past the light children of a segment's top node. The segment must go on.
    Index end_of_first_node(Index begin, unsigned level) const { return next_gap(begin, level); }

protected:
    /// Eight more than there are leaves, so that they can be read a word at a time.
    std::vector<std::uint8_t> levels_;

private:
    /// The first number after `begin` whose gap has at most this level.
    Index next_gap(Index begin, unsigned level) const {
        // Levels are below 128, so the top bit of a byte survives the subtraction if it is higher.
        constexpr std::uint64_t each_byte = 0x0101010101010101;
        constexpr std::uint64_t top_bits = each_byte * 0x80;
        for (Index gap = begin + 1;; gap += 8) {
            std::uint64_t word = 0;
            std::memcpy(&word, &levels_[gap], sizeof word);
            if constexpr (std::endian::native == std::endian::big) word = __builtin_bswap64(word);
            const std::uint64_t low = ~((word | top_bits) - each_byte * (level + 1)) & top_bits;
            if (low != 0) return gap + std::countr_zero(low) / 8;
        }
    }
};

/// The order in which a scan lists the leaves of each of its two trees. Built in linear time.
///
/// The first tree's leaves are numbered as GapLevels says. The second tree's leaves take
/// *positions* depth-first, so that each subtree is one range.
class LeafOrder : public GapLevels {
public:
    /// Unless `rooted`, a root of the first tree that has three children counts as two nodes.
    LeafOrder(const Tree& first, const Tree& second, bool rooted);

    const GapLevels& levels() const { return *this; }

    /// The first number under a node of the first tree.
    Index number(Index node) const { return numbers_[node]; }

    /// The first position under a node of the second tree.
    Index position(Index node) const { return positions_[node]; }

    /// Writes the number of the leaf at each position.
    void write_numbers(Index* by_position) const;

private:
    void number_leaves(const Tree& first, bool rooted);

    std::vector<Index> numbers_;
    std::vector<Index> positions_;
};

/// Calls `task(true)` for the first tree and `task(false)` for the second, on two threads if they
/// have enough leaves to be worth it.
void for_both_trees(Index leaves, const std::function<void(bool)>& task);

}  // namespace quadrille::scan
