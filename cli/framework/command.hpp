#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/terminal/column.hpp"
#include "cli/terminal/text_layout.hpp"
#include "quadrille/ratio.hpp"

// Commands are described as data, which feeds the parser, the help, the man page and completion.
namespace quadrille::cli {

enum ExitStatus { done = 0, bad_input = 1, wrong_usage = 2, disagreed = 3 };

/// An option ("--leaves") or, without the dashes, a positional argument ("GRAPH").
struct Parameter {
    std::string name;
    /// What the help calls an option's value ("N"). Empty for a flag and for a positional.
    std::string value;
    /// One or more sentences, without the last full stop.
    std::string help;
    /// The only values allowed, if any are listed.
    std::vector<std::string> choices = {};
    bool required = false;
    /// An option that may be given again, or a last positional that takes all that remain.
    bool repeats = false;
    /// The heading under which the help lists an option; "Options" if it is empty.
    std::string group = {};

    bool is_option() const { return name.starts_with("--"); }
    /// As the help shows it: "--leaves N", "--rooted", "GRAPH" or "FILE...".
    std::string spelled() const;
};

using Parameters = std::vector<Parameter>;

/// Joins groups of parameters that commands share.
Parameters operator+(Parameters first, const Parameters& second);
/// Puts options under a heading of the help. Options with the same heading are listed together.
Parameters grouped(const std::string& heading, Parameters parameters);

/// The values on the command line, by parameter name. A malformed value is a UsageError that names
/// the option. Asking for a name that the command did not declare is a std::logic_error.
class Arguments {
public:
    using Values = std::map<std::string, std::vector<std::string>>;
    /// One entry for each declared parameter, empty where it was not given.
    explicit Arguments(Values values) : values_(std::move(values)) {}

    const Values& values() const { return values_; }
    bool declares(const std::string& name) const { return values_.contains(name); }
    bool has(const std::string& name) const { return !all(name).empty(); }
    /// Every value of a parameter that repeats.
    const std::vector<std::string>& all(const std::string& name) const;
    std::optional<std::string> text(const std::string& name) const;
    /// Like `text`, for an option that the command need not have declared.
    std::optional<std::string> text_if_declared(const std::string& name) const {
        return declares(name) ? text(name) : std::nullopt;
    }
    /// The value split at commas; empty if it was not given.
    std::vector<std::string> list(const std::string& name) const;
    /// A whole number in least … most.
    std::optional<std::uint64_t> number(const std::string& name, std::uint64_t least = 0,
                                        std::uint64_t most = UINT64_MAX) const;
    /// A decimal or a fraction, read exactly.
    std::optional<Ratio> ratio(const std::string& name) const;

private:
    Values values_;
};

/// A heading, a list of terms, and a text after them.
struct HelpSection {
    std::string heading;
    std::vector<Definition> entries = {};
    std::string text = {};
};

HelpSection column_section(std::string heading, const Columns& columns, std::string text = {});

/// Shell commands that work in a checkout. The tests run them as the help shows them.
struct Example {
    std::string purpose;
    std::vector<std::string> commands;
};

/// What the help says beyond the parameters. Texts are wrapped when they are shown, so they have
/// line ends only between paragraphs.
struct Help {
    /// What the command computes, for a reader who is new to the subject.
    std::string description;
    std::vector<HelpSection> sections = {};
    std::vector<Example> examples;
    /// The page to read next, as a path from the root of the source.
    std::string manual;
};

/// The headings of the program's list of commands.
namespace topics {
constexpr const char* trees = "Compare trees";
constexpr const char* graphs = "Count 4-cycles";
constexpr const char* solvers = "Check and time algorithms, including your own";
constexpr const char* theory = "Reproduce the papers";
constexpr const char* inputs = "Make inputs";
}  // namespace topics

struct Command {
    /// One word, or a group and a word: "generate tree". The program is the group with no name.
    std::string name;
    /// One line for a list of commands. A group is a Command of its own, with no `run`.
    std::string summary;
    /// One of the `topics`, or empty within a group.
    std::string topic = {};
    /// The command's position in the help, lowest first.
    int rank = 0;
    /// Every command also gets --threads, which is applied before `run`.
    Parameters parameters = {};
    /// It is a function so that an ordinary run does not build the texts.
    std::function<Help()> help;
    /// Errors are thrown: UsageError ends with status 2, any other with status 1.
    std::function<ExitStatus(const Arguments&)> run = {};

    std::string last_word() const { return name.substr(name.rfind(' ') + 1); }
};

/// A command's file defines one of these at namespace scope, which adds it to the program.
struct CommandRegistration {
    explicit CommandRegistration(Command (*describe)()) noexcept;
};

/// All registered commands, by rank. The program itself comes first.
std::vector<Command> commands();

/// Writes a line to standard error, on any rank. A failed write is ignored.
void print_diagnostic(const std::string& line);
/// Writes a message to standard error, on any rank. On a terminal, it is wrapped between words.
void print_message(const std::string& message);
/// Writes "quadrille: note: …" or "quadrille: warning: …" to standard error.
void note(const std::string& message);
void warn(const std::string& message);

}  // namespace quadrille::cli
