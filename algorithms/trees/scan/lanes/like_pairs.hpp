#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "algorithms/trees/scan/quartets/binary_records.hpp"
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

/// Whether the two kernels below are exact and worth a call, for a cut of this many nodes in trees
/// of this many leaves. They need a vector target with a fused multiply-add.
bool suits_lanes(std::size_t nodes, Count leaves);

/// The sum of `like_pairs_at` over the first `count` rows, in O(count / lanes). It may overwrite
/// the other rows.
Int128 like_pairs_in_lanes(ChildColumns& columns, std::size_t count, const Leaves& all);

/// Peels a segment whose leaves have the weight 1, in O(nodes / lanes): writes the nodes of both
/// parts, and returns the sum of `like_pairs_at`. `ranks` counts the upper leaves before each
/// position.
Int128 peel_in_lanes(const BinaryNodes& nodes, const Index* ranks, const Leaves& all,
                     const BinaryNodes& upper, const BinaryNodes& lower);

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
template <class Sum>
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
        total_ += like_pairs_in_lanes(columns_, std::exchange(count_, 0), all);
        return total_;
    }

private:
    [[gnu::always_inline]] void write(ChildColumns::Child& child, const Leaves& leaves) const {
        child.upper[count_] = static_cast<std::int32_t>(leaves.upper);
        child.lower[count_] = static_cast<std::int32_t>(leaves.lower);
        child.above[count_] = static_cast<std::int32_t>(leaves.above);
        child.below[count_] = static_cast<std::int32_t>(leaves.below);
    }

    Leaves all_;
    ChildColumns& columns_;
    std::size_t count_ = 0;
    Sum total_ = 0;
};

}  // namespace quadrille::scan
