// Generates the Bash completion script from the table of commands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "cli/describe/describe.hpp"
#include "cli/framework/help.hpp"
#include "core/model/problem.hpp"
#include "quadrille/compare.hpp"
#include "quadrille/methods.hpp"

namespace quadrille::cli {
namespace {

/// The words that can follow an option. If there are none, the shell completes file names.
std::set<std::string> values_of(const Command& command, const Parameter& option) {
    std::set<std::string> values(option.choices.begin(), option.choices.end());
    if (option.name == "--measure") {
        for (const std::string_view name : list_measures()) values.emplace(name);
        values.emplace("expected");
        if (problem_named(command.name) == Problem::quartet) values.emplace("parametric-approx");
    }
    if (option.name != "--method" && option.name != "--oracle") return values;
    for (const MethodInfo& method : list_methods()) {
        const bool any = option.name == "--oracle" || command.name == "evaluate";
        const bool fits =
            any ? method.problem != name_of(Problem::triplet) : method.problem == command.name;
        if (fits) values.emplace(method.name);
    }
    return values;
}

/// A branch of a `case` over the words typed so far.
std::string branch_of(const Command& command) {
    std::string branch = fmt::format("  '{} '*)\n    case $previous in\n", command.name);
    std::vector<std::string> options = {"--help"};
    std::vector<std::string> choices;
    for (const Parameter& parameter : command.parameters) {
        if (!parameter.is_option()) {
            if (choices.empty()) choices = parameter.choices;
            continue;
        }
        options.push_back(parameter.name);
        if (parameter.value.empty()) continue;
        branch += fmt::format("    {}) offered='{}' ;;\n", parameter.name,
                              fmt::join(values_of(command, parameter), " "));
    }
    return branch + fmt::format(
                        "    *) if [[ $current == -* ]]; then offered='{}'\n"
                        "       elif [[ $typed == '{} ' ]]; then offered='{}'; fi ;;\n"
                        "    esac ;;\n",
                        fmt::join(options, " "), command.name, fmt::join(choices, " "));
}

/// The branch for the commands of a group, which may also follow `help`.
std::string next_words(const Command& group, const std::vector<Command>& all) {
    std::set<std::string> words;
    for (const Command* member : members_of(group, all)) words.insert(member->last_word());
    return fmt::format("  '{0}') offered='{1}{2}' ;;\n  'help {0}') offered='{1}' ;;\n",
                       group.name.empty() ? "" : group.name + ' ', fmt::join(words, " "),
                       group.name.empty() ? " help --help --version" : " --help");
}

}  // namespace

std::string shell_completion(const std::vector<Command>& all) {
    std::string script = R"(# Bash completion for quadrille.
_quadrille() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} typed='' offered='' i
  for ((i = 1; i < COMP_CWORD; i++)); do typed+="${COMP_WORDS[i]} "; done
  case $typed in
)";
    for (const Command& command : all) {
        script += command.run ? branch_of(command) : next_words(command, all);
    }
    return script + R"(  esac
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _quadrille quadrille
)";
}

}  // namespace quadrille::cli
