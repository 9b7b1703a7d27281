#pragma once

#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "cli/terminal/screen.hpp"

// Turns the description of a command into its help. The man page is made of the same parts.
namespace quadrille::cli {

/// "quadrille quartet A [B] [OPTIONS]", in the pieces between which a line may break.
std::vector<std::string> usage_of(const Command& command);

/// The arguments of a command, and then each group of its options.
std::vector<HelpSection> parameter_sections(const Command& command);

/// The commands that directly follow the name of a group, or of the program if that is empty.
std::vector<const Command*> members_of(const Command& group, const std::vector<Command>& all);

/// The purpose of an example and its commands. A long command is continued with backslashes, so
/// that it can still be pasted into a shell.
std::string example_text(const Example& example, std::size_t width);

/// The help of a command or a group, wrapped to the screen.
std::string help_text(const Command& command, const std::vector<Command>& all,
                      const Screen& screen);

}  // namespace quadrille::cli
