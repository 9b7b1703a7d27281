#include "cli/framework/parser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>

#include "cli/framework/help.hpp"
#include "core/spelling.hpp"
#include "core/system/files.hpp"
#include "formats/input/text.hpp"
#include "formats/output/output_file.hpp"
#include "quadrille/error.hpp"

// CLI11 sorts the words after a command into its options and arguments. The help and all messages
// are written here, since CLI11's show its own notation and change between its versions.
namespace quadrille::cli {
namespace {

using Words = std::span<const std::string>;

[[noreturn]] void misused(const Command& command, const std::string& cause) {
    throw UsageError(fmt::format("{}\nSee 'quadrille {}{}--help'.", cause, command.name,
                                 command.name.empty() ? "" : " "));
}

bool looks_like_option(const std::string& word) {
    return word.size() > 1 && word[0] == '-' && !is_digit(word[1]);
}

const Parameter* find_option(const Command& command, std::string_view name) {
    const auto found = std::ranges::find(command.parameters, name, &Parameter::name);
    return found != command.parameters.end() && found->is_option() ? &*found : nullptr;
}

[[noreturn]] void reject_command(const Command& group, const std::vector<Command>& all,
                                 const std::string& word) {
    if (looks_like_option(word)) {
        const std::string guess = did_you_mean(word, {"--help", "--version"});
        misused(group, fmt::format("a command must come before {}{}", cited(word), guess));
    }
    std::vector<std::string_view> names;
    for (const Command* member : members_of(group, all)) names.push_back(member->name);
    const std::size_t prefix = group.name.empty() ? 0 : group.name.size() + 1;
    for (std::string_view& name : names) name.remove_prefix(prefix);
    if (group.name.empty()) names.emplace_back("help");
    std::vector<std::string_view> guesses = names;
    if (group.name.empty()) guesses.emplace_back("--version");
    std::string guess = did_you_mean(word, guesses);
    for (const Command& command : all) {
        if (command.last_word() == word) guess = did_you_mean(command.name, {command.name});
    }
    misused(group, fmt::format("no command{} is named {}{}; choose from {}",
                               group.name.empty() ? "" : " of " + group.name, cited(word), guess,
                               fmt::join(names, ", ")));
}

[[noreturn]] void reject_option(const Command& command, const std::vector<Command>& all,
                                const std::string& word) {
    const std::string name = word.substr(0, word.find('='));
    std::vector<std::string_view> names = {"--help"};
    for (const Parameter& parameter : command.parameters) {
        if (parameter.is_option()) names.push_back(parameter.name);
    }
    std::string hint = did_you_mean(name, names);
    if (hint.empty() && name.size() == 2) hint = "; options have long names, such as --output";
    std::vector<std::string_view> owners;
    for (const Command& other : all) {
        if (find_option(other, name) != nullptr) owners.push_back(other.name);
    }
    if (hint.empty() && !owners.empty()) {
        hint = fmt::format("; it is an option of {}", fmt::join(owners, ", "));
    }
    misused(command, fmt::format("{} has no option {}{}", command.name, cited(name), hint));
}

[[noreturn]] void reject_missing_value(const Command& command, const Parameter& option) {
    misused(command, option.choices.empty()
                         ? fmt::format("{} needs a value, as in {}", option.name, option.spelled())
                         : fmt::format("{} needs a value; choose from {}", option.name,
                                       fmt::join(option.choices, ", ")));
}

/// Names the cause for which CLI11 gave up: a flag has a value, or the last option lacks one.
[[noreturn]] void reject_words(const Command& command, Words words) {
    for (const std::string& word : words) {
        const std::string name = word.substr(0, word.find('='));
        const Parameter* option = find_option(command, name);
        if (option == nullptr) continue;
        if (option->value.empty() && name != word) misused(command, name + " takes no value");
        if (!option->value.empty() && &word == &words.back())
            reject_missing_value(command, *option);
    }
    misused(command, "the arguments cannot be read");
}

void check_values(const Command& command, const Parameter& parameter,
                  const std::vector<std::string>& values) {
    if (values.size() > 1 && !parameter.repeats && !parameter.value.empty()) {
        misused(command,
                fmt::format(
                    "{} is given more than once{}", parameter.name,
                    parameter.value.ends_with(",...") ? "; put commas between its values" : ""));
    }
    const std::vector<std::string_view> choices(parameter.choices.begin(), parameter.choices.end());
    for (const std::string& value : values) {
        if (parameter.is_option() && find_option(command, value) != nullptr) {
            reject_missing_value(command, parameter);
        }
        if (choices.empty() || std::ranges::count(choices, value) > 0) continue;
        misused(command,
                fmt::format("{} cannot be {}", parameter.name, name_and_choices(value, choices)));
    }
}

void check_required(const Command& command, const Arguments::Values& values) {
    for (const Parameter& parameter : command.parameters) {
        if (!parameter.required || !values.at(parameter.name).empty()) continue;
        misused(command, fmt::format("{} needs {}: {}{}", command.name, parameter.spelled(),
                                     lower_case(parameter.help[0]), parameter.help.substr(1)));
    }
}

void declare(CLI::App& app, const Parameter& parameter) {
    if (parameter.is_option() && parameter.value.empty()) {
        app.add_flag(parameter.name)->disable_flag_override();
        return;
    }
    CLI::Option* option = app.add_option(parameter.name);
    if (parameter.is_option() || parameter.repeats) option->take_all();
    if (!parameter.is_option() && parameter.repeats) option->expected(1, -1)->allow_extra_args();
}

/// Reads the words after the name of a command. Returns nothing if they ask for its help.
std::optional<Arguments> read_arguments(const Command& command, const std::vector<Command>& all,
                                        Words words) {
    CLI::App app;
    app.allow_extras();
    for (const Parameter& parameter : command.parameters) declare(app, parameter);
    try {
        std::vector<std::string> reversed(words.rbegin(), words.rend());
        app.parse(reversed);
    } catch (const CLI::Success&) {
        return std::nullopt;
    } catch (const CLI::ParseError&) {
        reject_words(command, words);
    }
    const Words before_separator(words.begin(), std::ranges::find(words, "--"));
    std::vector<std::string> extras = app.remaining();
    std::erase(extras, "--");
    for (const std::string& word : extras) {
        if (looks_like_option(word) && std::ranges::count(before_separator, word) > 0) {
            reject_option(command, all, word);
        }
    }
    Arguments::Values values;
    for (const Parameter& parameter : command.parameters) {
        values[parameter.name] = app.get_option(parameter.name)->results();
        check_values(command, parameter, values[parameter.name]);
    }
    if (!extras.empty()) {
        misused(command, fmt::format("{} is one argument too many for '{}'", cited(extras[0]),
                                     fmt::join(usage_of(command), " ")));
    }
    check_required(command, values);
    return Arguments(std::move(values));
}

}  // namespace

std::optional<Invocation> parse_command_line(int argc, const char* const* argv) {
    const std::vector<std::string> line(argv + std::min(argc, 1), argv + argc);
    const std::vector<Command> all = commands();
    const Command* command = &all.front();
    bool wants_help = false;
    Words words = line;
    for (; !command->run && !words.empty(); words = words.subspan(1)) {
        const std::string& word = words[0];
        if (word == "--version") {
            write_file("-", "quadrille " QUADRILLE_VERSION "\n");
            return std::nullopt;
        }
        if (word == "help" || word == "--help" || word == "-h") {
            wants_help = true;
            continue;
        }
        const std::vector<const Command*> members = members_of(*command, all);
        const auto member = std::ranges::find(members, word, &Command::last_word);
        if (member == members.end()) reject_command(*command, all, word);
        command = *member;
    }
    if (!wants_help && !command->run) {
        const Screen screen = screen_of(STDERR_FILENO).value_or(Screen());
        write_to_standard_error(help_text(*command, all, screen) + '\n');
        throw UsageError("name one of the commands above");
    }
    if (auto arguments = wants_help ? std::nullopt : read_arguments(*command, all, words)) {
        return Invocation{*command, *std::move(arguments)};
    }
    write_file("-", help_text(*command, all, screen_of(STDOUT_FILENO).value_or(Screen())));
    return std::nullopt;
}

}  // namespace quadrille::cli
