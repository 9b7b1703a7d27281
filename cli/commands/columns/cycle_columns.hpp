#pragma once

#include "cli/framework/command.hpp"

// The meanings of the columns of `cycles`, for the help and for a terminal.
namespace quadrille::cli {

/// The columns as the options --per, --detect and --list make them.
Columns cycle_glossary(const Arguments& arguments);
/// The sections of the help that explain those columns.
std::vector<HelpSection> cycle_sections();

}  // namespace quadrille::cli
