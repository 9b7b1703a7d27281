#pragma once

#include <span>

#include "quadrille/index.hpp"

namespace quadrille::scan {

/// Copies the numbers below `cut` to `upper` and the others to `lower`, in order. Both must have
/// just the size for that, and room for one number more. Sets `ranks[p]`, for 0 ≤ p ≤ size, to how
/// many of the first p numbers are below `cut`. O(size / lanes) if the two kinds are mixed.
void share_numbers(std::span<const Index> numbers, Index cut, Index* ranks, std::span<Index> upper,
                   std::span<Index> lower);

}  // namespace quadrille::scan
