#pragma once

#include <string>
#include <vector>

#include "cli/framework/report.hpp"
#include "cli/options/inputs.hpp"

// Reads trees as the input options ask.
namespace quadrille::cli {

/// The options that say how labels match, which trees and edges are dropped, and where roots are.
Parameters tree_input_parameters();
/// --same-leaves, whose exact meaning depends on the command.
Parameters same_leaves_parameters(const std::string& help);
/// --names, for a command whose rows are about trees.
Parameters tree_name_parameters();
/// --weights, for a command that adds up over trees.
Parameters tree_weight_parameters();

/// Reads the files or folders in parallel, one forest each. `rooted` says whether the root matters.
/// It heeds --names, --weights, --paired and --summary where the command declares them.
std::vector<Forest> read_tree_inputs(const Arguments& arguments,
                                     const std::vector<std::string>& paths, bool rooted);
/// The same, with the time counted as reading.
std::vector<Forest> read_tree_inputs(const Arguments& arguments,
                                     const std::vector<std::string>& paths, bool rooted,
                                     Report& report);

}  // namespace quadrille::cli
