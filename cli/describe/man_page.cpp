// Generates the man page, in roff, from the table of commands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/describe/describe.hpp"
#include "cli/framework/help.hpp"
#include "formats/input/text.hpp"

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

/// Text in paragraphs, which an empty line separates.
std::string roff_paragraphs(std::string_view text) {
    std::string roff;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        if (!line.empty()) roff += ".PP\n" + as_roff(line) + '\n';
    }
    return roff;
}

std::string roff_section(const HelpSection& section) {
    std::string roff = fmt::format(".PP\n\\fI{}\\fR\n", as_roff(section.heading));
    for (const auto& [term, text] : section.entries) {
        roff += fmt::format(".TP\n\\fB{}\\fR\n{}\n", as_roff(term), as_roff(text));
    }
    return roff + roff_paragraphs(section.text);
}

std::string roff_command(const Command& command) {
    const Help help = command.help();
    std::string roff = ".SS " + as_roff(fmt::format("{}\n", fmt::join(usage_of(command), " "))) +
                       roff_paragraphs(help.description);
    for (const HelpSection& section : parameter_sections(command)) roff += roff_section(section);
    for (const HelpSection& section : help.sections) roff += roff_section(section);
    roff += roff_section({"Examples"});
    // The page is indented by 7 columns, and read at a width of 80.
    for (const Example& example : help.examples) {
        roff += ".PP\n.nf\n" + as_roff(example_text(example, 71)) + ".fi\n";
    }
    return roff;
}

}  // namespace

std::string man_page(const std::vector<Command>& all) {
    std::string page = R"(.\" -*- coding: UTF-8 -*-
.TH QUADRILLE 1 "" "quadrille )" QUADRILLE_VERSION R"("
.nh
.ad l
.SH NAME
quadrille \- quartet distance, 4\-cycle counting, and the reductions between them
.SH SYNOPSIS
.B quadrille
.I COMMAND
.RI [ ARGUMENTS ]
.RI [ OPTIONS ]
.br
.B quadrille help
.RI [ COMMAND ]
.br
.B quadrille \-\-version
.SH DESCRIPTION
)" + roff_paragraphs(all.front().help().description) +
                       R"(.PP
Results go to standard output; notes, warnings and progress go to standard error.
A file named \- is standard input.
On a terminal, a result in the text format is fitted to the width, its digits are grouped, its
fractions are rounded, and its columns are explained. A pipe or a file gets the plain table.
.SH COMMANDS
)";
    for (const Command& command : all) {
        if (!command.name.empty()) page += roff_command(command);
    }
    return page + R"(.SH EXIT STATUS
0 if done; 1 for bad input or a failed write; 2 for wrong usage; 3 if a check disagreed.
A closed pipe ends the run by SIGPIPE, without a message.
.SH ENVIRONMENT
.TP
.B COLUMNS
The width to use on a terminal, in place of its own.
.TP
.B NO_COLOR
If it is set and not empty, nothing is printed in bold.
.SH SEE ALSO
The manual and the files of the examples, in share/doc/quadrille under the installation's prefix.
.PP
The programs quartet_dist and triplet_dist, and their pairs_ and all_pairs_ forms, take tqDist's
arguments and print its output. Each shows its usage with \-\-help.
)";
}

}  // namespace quadrille::cli
