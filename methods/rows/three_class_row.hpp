#pragma once

#include "methods/table.hpp"

// The row of `three-class`, and the options that only it reads.
namespace quadrille {

CycleMethod three_class_row();

/// Throws UsageError if `omega` or `class_thresholds` is out of range, or is set although neither
/// the method nor an oracle is `three-class`. Time O(1).
void check_three_class_options(const Options& options);

}  // namespace quadrille
