#pragma once

#include <optional>
#include <vector>

#include "cli/framework/command.hpp"
#include "formats/output/comparison_writer.hpp"
#include "quadrille/compare.hpp"

// The columns that --p and --measure add to a comparison of trees.
namespace quadrille::cli {

/// --p and --measure.
Parameters measure_parameters();

/// The requested columns, `parametric` first if --p is given. Throws UsageError for a bad name or
/// p, so call it before reading any input. `batch` may stay empty until a value is computed.
std::vector<MeasureColumn> measure_columns(const Arguments& arguments, bool rooted,
                                           const std::optional<Batch>& batch);

}  // namespace quadrille::cli
