// Generates the man page, in roff, from the table of commands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/describe/describe.hpp"

namespace quadrille::cli {
namespace {

/// Escapes text so that roff prints it literally.
std::string as_roff(std::string_view text) {
    std::string roff;
    for (const char character : text) {
        const bool starts_line = roff.empty() || roff.back() == '\n';
        if (starts_line && (character == '.' || character == '\'')) roff += "\\&";
        if (character == '-' || character == '\\') roff += '\\';
        roff += character == '\\' ? 'e' : character;
    }
    return roff;
}

std::string synopsis_of(const Command& command) {
    std::string synopsis = "quadrille " + command.name;
    for (const Parameter& parameter : command.parameters) {
        if (parameter.name.starts_with("--")) continue;
        const std::string word = parameter.name + (parameter.repeats ? "..." : "");
        synopsis += parameter.required ? " " + word : " [" + word + "]";
    }
    return synopsis + " [OPTIONS]";
}

std::string section_of(const Command& command) {
    std::string section =
        fmt::format(".SS {}\n{}.\n", as_roff(synopsis_of(command)), as_roff(command.summary));
    for (const Parameter& parameter : command.parameters) {
        section += fmt::format(".TP\n\\fB{}\\fR", as_roff(parameter.name));
        if (!parameter.value.empty()) section += fmt::format(" \\fI{}\\fR", parameter.value);
        section += "\n" + as_roff(parameter.help) + "\n";
        if (parameter.choices.empty()) continue;
        section +=
            ".br\n" + as_roff(fmt::format("One of: {}\n", fmt::join(parameter.choices, ", ")));
    }
    if (!command.details.empty()) section += ".PP\n.nf\n" + as_roff(command.details) + "\n.fi\n";
    return section;
}

}  // namespace

std::string man_page(const std::vector<Command>& all) {
    std::string page = R"(.\" -*- coding: UTF-8 -*-
.TH QUADRILLE 1 "" "quadrille )" QUADRILLE_VERSION R"("
.SH NAME
quadrille \- quartet distance, 4\-cycle counting, and the reductions between them
.SH SYNOPSIS
.B quadrille
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
Compares phylogenetic trees by their quartets or triplets, counts the 4\-cycles of graphs, and runs
the reductions between the two problems. Counts are exact.
Results go to standard output; notes, warnings and progress go to standard error.
A file named \- is standard input.
.SH COMMANDS
)";
    for (const Command& command : all) {
        if (command.run) page += section_of(command);
    }
    return page + R"(.SH EXIT STATUS
0 if done; 1 for bad input or a failed write; 2 for wrong usage; 3 if a check disagreed.
A closed pipe ends the run by SIGPIPE, without a message.
.SH SEE ALSO
The manual, in share/doc/quadrille under the installation's prefix.
.PP
The programs quartet_dist and triplet_dist, and their pairs_ and all_pairs_ forms, take tqDist's
arguments and print its output. Each shows its usage with \-\-help.
)";
}

}  // namespace quadrille::cli
