#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "core/system/buffer.hpp"
#include "quadrille/index.hpp"

namespace quadrille {

/// Follows the parentheses of one tree, whose inner nodes it numbers as they open.
///
/// It takes a short run of equal parentheses at once, and does the same work whatever its length,
/// since a loop over the run would end in a mispredicted branch at nearly every leaf.
class Nesting {
public:
    static constexpr std::size_t longest_run = 8;

    std::size_t opened() const { return opened_; }
    /// The number of nodes that are open.
    std::size_t depth() const { return opened_ - closed_; }
    /// The innermost open node, or `no_index`.
    Index current() const { return path_[longest_run + depth() - 1]; }

    /// Requires: run ≤ `longest_run`.
    void open(std::size_t run) {
        if (opened_ + 2 * longest_run > parents_.size()) grow();
        if (depth() + 2 * longest_run > path_.size()) path_.resize(2 * path_.size());
        const Index parent = current();
        const auto first = static_cast<Index>(opened_);
        Index* const parents = &parents_[opened_];
        Index* const path = &path_[longest_run + depth()];
        for (Index i = 0; i < longest_run; ++i) parents[i] = first + i - 1;
        for (Index i = 0; i < longest_run; ++i) path[i] = first + i;
        parents[0] = parent;
        opened_ += run;
    }

    /// Requires: run ≤ `longest_run`, and run ≤ `depth()`, which is not 0.
    void close(std::size_t run) {
        const Index* const innermost = &path_[longest_run + depth() - 1];
        Index* const closing = &closing_order_[closed_];
        for (std::size_t i = 0; i < longest_run; ++i) closing[i] = *(innermost - i);
        closed_ += run;
    }

    /// The parent of each node.
    std::span<Index> parents() { return {parents_.data(), opened_}; }
    /// The nodes in the order in which they closed.
    std::span<const Index> closing_order() const { return {closing_order_.data(), closed_}; }

    void reserve(std::size_t nodes) {
        reserve_large(parents_, nodes + 2 * most_growth);
        reserve_large(closing_order_, nodes + 2 * most_growth);
    }

    /// Starts another tree, in the same memory.
    void clear() { opened_ = closed_ = 0; }

private:
    static constexpr std::size_t most_growth = 4096;

    void grow() {
        parents_.resize(opened_ + std::clamp(opened_, 4 * longest_run, most_growth));
        closing_order_.resize(parents_.size());
    }

    // Each array is longer than its content, so that a whole run can always be written.
    std::vector<Index> parents_;
    std::vector<Index> closing_order_;
    /// The open nodes from the root down, after `longest_run` entries of `no_index`.
    std::vector<Index> path_ = std::vector<Index>(4 * longest_run, no_index);
    std::size_t opened_ = 0;
    std::size_t closed_ = 0;
};

}  // namespace quadrille
