#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "algorithms/trees/scan/quartets/quartet_segment.hpp"

// Sums `like_pairs_at` over the nodes of a cut, one node at a time or a batch at a time.
namespace quadrille::scan {

/// The `Leaves` under the two children of some nodes, with one column for each count.
struct ChildColumns {
    static constexpr std::size_t rows = 256;
    /// The kernel is exact up to this many leaves in all.
    static constexpr Count most_leaves = 1 << 23;

    struct Child {
        std::array<std::int32_t, rows> upper, lower, above, below;
    };
    Child left, right;
};

/// Whether the vector target in use has the fused multiply-add that `like_pairs_in_lanes` needs.
bool has_like_pairs_kernel();

/// The sum of `like_pairs_at` over the first `count` rows, in O(count / lanes). With `peeled`, the
/// leaves above play the part of those below too. It may overwrite the other rows.
Int128 like_pairs_in_lanes(ChildColumns& columns, std::size_t count, const Leaves& all,
                           bool peeled);

/// Takes each node's share as it comes.
template <class Sum>
class LikePairsByNode {
public:
    explicit LikePairsByNode(const Leaves& all) : all_(all) {}

    [[gnu::always_inline]] void add(const Leaves& left, const Leaves& right) {
        total_ += like_pairs_at<Sum>(left, right, all_ - left - right);
    }
    Sum total() const { return total_; }

private:
    Leaves all_;
    Sum total_ = 0;
};

/// Gathers the nodes for the vector kernel.
template <class Sum, bool peeled>
class LikePairsByBatch {
public:
    LikePairsByBatch(const Leaves& all, ChildColumns& columns) : all_(all), columns_(columns) {}

    [[gnu::always_inline]] void add(const Leaves& left, const Leaves& right) {
        write(columns_.left, left);
        write(columns_.right, right);
        if (++count_ == ChildColumns::rows) [[unlikely]]
            total();
    }

    [[gnu::always_inline]] Sum total() {
        const Leaves all = all_;
        total_ += like_pairs_in_lanes(columns_, std::exchange(count_, 0), all, peeled);
        return total_;
    }

private:
    [[gnu::always_inline]] void write(ChildColumns::Child& child, const Leaves& leaves) const {
        child.upper[count_] = static_cast<std::int32_t>(leaves.upper);
        child.lower[count_] = static_cast<std::int32_t>(leaves.lower);
        child.above[count_] = static_cast<std::int32_t>(leaves.above);
        if (!peeled) child.below[count_] = static_cast<std::int32_t>(leaves.below);
    }

    Leaves all_;
    ChildColumns& columns_;
    std::size_t count_ = 0;
    Sum total_ = 0;
};

/// Returns `pass(sum)` with the faster of the two sums for a cut of this many nodes.
template <class Sum, bool peeled, class Pass>
Sum with_like_pairs(std::size_t nodes, const Leaves& all, Pass pass) {
    constexpr std::size_t least_batch = 16;
    const Count leaves = all.upper + all.lower + all.above + (peeled ? 0 : all.below);
    if (nodes < least_batch || leaves > ChildColumns::most_leaves || !has_like_pairs_kernel()) {
        return pass(LikePairsByNode<Sum>(all));
    }
    ChildColumns columns;
    return pass(LikePairsByBatch<Sum, peeled>(all, columns));
}

}  // namespace quadrille::scan
