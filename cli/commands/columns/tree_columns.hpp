#pragma once

#include "cli/framework/command.hpp"

// The meanings of the columns of tree comparisons, for the help and for a terminal.
namespace quadrille::cli {

/// tree1, tree2 and leaves.
Columns pair_glossary();
/// name1 and name2.
Columns name_glossary();

/// The columns of `quartet` or `triplet`, as its options --per and --summary make them.
Columns comparison_glossary(const Arguments& arguments, bool rooted);
/// The sections of the help that explain those columns.
std::vector<HelpSection> comparison_sections(bool rooted);

}  // namespace quadrille::cli
