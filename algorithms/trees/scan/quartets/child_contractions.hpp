#pragma once

#include <functional>

#include "algorithms/trees/scan/quartets/general_records.hpp"
#include "algorithms/trees/scan/shared/contraction.hpp"
#include "algorithms/trees/scan/shared/leaf_order.hpp"

// Gives each light child of a polytomy its own contraction of the second tree.
namespace quadrille::scan {

/// A branch of a light child's contraction. The payload is its index in the segment's contraction.
using ChildBranch = FlatBranch<Index>;

/// One light child of a polytomy, with the second tree contracted to it.
struct LightChild {
    Index begin;
    std::span<const Index> numbers;
    std::span<const ChildBranch> branches;
};

/// Visits each light child of two leaves or more in a segment that is one polytomy. It splits the
/// contraction among them by weighted halving, in time O(Σ size × log(all / size)) over the
/// children, which is O(n log n) over the scan.
void for_each_light_child(const OpenSegment& segment, const GapLevels& levels, BlockPool& pool,
                          const std::function<void(const LightChild&)>& visit);

}  // namespace quadrille::scan
