#include "algorithms/cycles/wedges/narrow_tally.hpp"

#include <algorithm>

namespace quadrille::cycles {

std::uint64_t NarrowTally::count(Index start, Index rank) {
    gather_wedges(graph_, lists_, weights_, start, rank, false, wedges_);
    if (wedges_.size < 2) return 0;
    const std::uint64_t closed = add_gathered();
    clear(rank);
    return closed;
}

void NarrowTally::credit(Index start, Index rank, std::uint64_t* by_arc, std::uint64_t* by_slot) {
    gather_wedges(graph_, lists_, weights_, start, rank, true, wedges_);
    if (add_gathered() != 0) {
        const std::size_t size = wedges_.size;
        if (running_.size() <= size) running_.resize(2 * size);
        // An arc's share is a difference of running sums.
        std::uint64_t running = 0;
        for (std::size_t i = 0; i < size; ++i) {
            const std::uint64_t wedge = wedges_.weights[i];
            const std::uint64_t closed = (sums_[wedges_.ends[i]] - wedge) * wedge;
            by_slot[wedges_.slots[i]] += closed;
            running_[i + 1] = running += closed;
        }
        std::uint64_t before = 0;
        for (Index i = 0; i < graph_.support().degree(start); ++i) {
            const std::uint64_t after = running_[wedges_.arc_ends[i]];
            by_arc[graph_.support().first_arc(start) + i] += after - before;
            before = after;
        }
    }
    clear(rank);
}

std::uint64_t NarrowTally::add_gathered() {
    std::uint64_t closed = 0;
    for (std::size_t i = 0; i < wedges_.size; ++i) {
        std::uint32_t& sum = sums_[wedges_.ends[i]];
        closed += std::uint64_t{sum} * wedges_.weights[i];
        sum += wedges_.weights[i];
    }
    return closed;
}

void NarrowTally::clear(Index rank) {
    if (8 * wedges_.size > rank) {
        std::fill_n(sums_.data(), rank, 0);
    } else {
        for (std::size_t i = 0; i < wedges_.size; ++i) sums_[wedges_.ends[i]] = 0;
    }
}

}  // namespace quadrille::cycles
