#include "cli/framework/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "core/system/host.hpp"

namespace quadrille::cli {
namespace {

constexpr std::size_t help_indent = 2;

/// The section with this heading, which is added at the end if it is new.
HelpSection& section_named(std::vector<HelpSection>& sections, const std::string& heading) {
    const auto known = std::ranges::find(sections, heading, &HelpSection::heading);
    return known == sections.end() ? sections.emplace_back(HelpSection{heading}) : *known;
}

std::vector<HelpSection> command_sections(const Command& group, const std::vector<Command>& all) {
    std::vector<HelpSection> sections;
    const std::vector<const Command*> members = members_of(group, all);
    // The names are padded alike, so that the summaries line up across the topics.
    std::size_t width = 0;
    for (const Command* member : members) width = std::max(width, member->last_word().size());
    for (const Command* member : members) {
        section_named(sections, member->topic.empty() ? "Commands" : member->topic)
            .entries.push_back({left_aligned(member->last_word(), width), member->summary});
    }
    return sections;
}

/// Splits a shell command where a line may break: at spaces outside quotes, but not after a `|`
/// or between an option and its value, unless that piece would pass the width.
std::vector<std::string> shell_pieces(const std::string& command, std::size_t width) {
    std::vector<std::string> words(1);
    bool quoted = false;
    for (const char c : command) {
        if (c == '"') quoted = !quoted;
        c == ' ' && !quoted ? void(words.emplace_back()) : words.back().push_back(c);
    }
    std::vector<std::string> pieces;
    bool awaits_value = false;
    for (const std::string& word : words) {
        const bool leads = word == "|" || (word.size() > 1 && word[0] == '-');
        if (awaits_value && !leads && pieces.back().size() + 1 + word.size() <= width) {
            pieces.back() += ' ' + word;
        } else {
            pieces.push_back(word);
        }
        awaits_value = leads;
    }
    return pieces;
}

std::string section_text(const HelpSection& section, const Screen& screen) {
    const std::size_t width = screen.prose_width();
    std::string text = "\n";
    for (const std::string& line : wrapped_lines(section.heading + ':', width)) {
        text += screen.bold(line) + '\n';
    }
    text += definition_list(section.entries, width, help_indent, 24);
    if (!section.entries.empty() && !section.text.empty()) text += '\n';
    return text + paragraph(section.text, width, help_indent);
}

/// Says where a page of the manual and the files of the examples are.
std::string where_to_read_on(const std::string& page) {
    const std::filesystem::path folder = installed_file("share/doc/quadrille");
    std::error_code missing;
    const bool installed = std::filesystem::exists(folder / page, missing);
    return fmt::format("Read more in {}. That file and the folder examples are in {}.", page,
                       installed ? folder.string() : "quadrille's source folder");
}

}  // namespace

std::vector<std::string> usage_of(const Command& command) {
    std::vector<std::string> pieces = {"quadrille"};
    if (!command.name.empty()) pieces.push_back(command.name);
    if (!command.run) pieces.insert(pieces.end(), {"COMMAND", "[ARGUMENTS]"});
    for (const Parameter& parameter : command.parameters) {
        if (parameter.required) {
            pieces.push_back(parameter.spelled());
        } else if (!parameter.is_option()) {
            pieces.push_back('[' + parameter.spelled() + ']');
        }
    }
    pieces.emplace_back("[OPTIONS]");
    return pieces;
}

std::vector<HelpSection> parameter_sections(const Command& command) {
    std::vector<HelpSection> sections;
    for (const Parameter& parameter : command.parameters) {
        std::string text = parameter.help;
        // A value such as "yes|no" already shows the choices.
        if (!parameter.choices.empty() &&
            parameter.value != fmt::format("{}", fmt::join(parameter.choices, "|"))) {
            text += fmt::format(". One of: {}", fmt::join(parameter.choices, ", "));
        }
        const std::string group = parameter.group.empty() ? "Options" : parameter.group;
        section_named(sections, parameter.is_option() ? group : "Arguments")
            .entries.push_back({parameter.spelled(), text + '.'});
    }
    return sections;
}

std::vector<const Command*> members_of(const Command& group, const std::vector<Command>& all) {
    const std::string prefix = group.name.empty() ? "" : group.name + ' ';
    std::vector<const Command*> members;
    for (const Command& command : all) {
        if (!command.name.empty() && command.name == prefix + command.last_word()) {
            members.push_back(&command);
        }
    }
    return members;
}

std::string example_text(const Example& example, std::size_t width) {
    constexpr std::string_view continued = " \\\n        ";
    std::string text = paragraph(example.purpose + ':', width, help_indent);
    for (const std::string& command : example.commands) {
        const std::size_t room = command.size() + 6 <= width ? command.size() : width - 10;
        text += fmt::format("    $ {}\n",
                            fmt::join(filled_lines(shell_pieces(command, room), room), continued));
    }
    return text;
}

std::string help_text(const Command& command, const std::vector<Command>& all,
                      const Screen& screen) {
    const Help help = command.help();
    const std::size_t width = screen.prose_width();
    std::string text = paragraph(help.description, width) + '\n' + screen.bold("Usage:");
    text +=
        fmt::format(" {}\n", fmt::join(filled_lines(usage_of(command), width - 7), "\n       "));
    const std::vector<HelpSection> listed =
        command.run ? parameter_sections(command) : command_sections(command, all);
    for (const HelpSection& section : listed) text += section_text(section, screen);
    for (const HelpSection& section : help.sections) text += section_text(section, screen);
    // The examples come last, so that they stay in view when a long page has scrolled by.
    text += section_text({help.examples.size() == 1 ? "Example" : "Examples"}, screen);
    for (const Example& example : help.examples) text += example_text(example, width);
    const std::string further =
        command.run ? ""
                    : fmt::format("'quadrille help {}{}COMMAND' explains a command. ", command.name,
                                  command.name.empty() ? "" : " ");
    return text + '\n' + paragraph(further + where_to_read_on(help.manual), width);
}

}  // namespace quadrille::cli
