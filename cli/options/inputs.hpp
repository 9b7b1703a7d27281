#pragma once

#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "quadrille/formats.hpp"

// What the reading of trees and of graphs share. A command declares its own positional arguments.
// The readers print their notes and warnings, and --timing counts their time as reading.
namespace quadrille::cli {

/// Throws UsageError if --output, --annotate, --draw or --refinement names this input file.
void refuse_to_overwrite(const Arguments& arguments, const std::string& input);

/// Prints a reader's notes and warnings.
void print_remarks(const std::vector<Remark>& remarks);

}  // namespace quadrille::cli
