#include "cli/framework/command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "cli/cluster/ranks.hpp"
#include "cli/terminal/screen.hpp"
#include "core/system/files.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

std::vector<Command (*)()>& registered_commands() {
    static std::vector<Command (*)()> describers;
    return describers;
}

}  // namespace

std::string Parameter::spelled() const {
    if (!is_option()) return repeats ? name + "..." : name;
    return value.empty() ? name : name + ' ' + value;
}

Parameters grouped(const std::string& heading, Parameters parameters) {
    for (Parameter& parameter : parameters) parameter.group = heading;
    return parameters;
}

Parameters operator+(Parameters first, const Parameters& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

const std::vector<std::string>& Arguments::all(const std::string& name) const {
    const auto entry = values_.find(name);
    if (entry == values_.end()) throw std::logic_error("undeclared parameter " + name);
    return entry->second;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
    return has(name) ? std::optional(all(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
    std::vector<std::string> items;
    for (const std::string& value : all(name)) {
        for (std::size_t begin = 0; begin <= value.size();) {
            const std::size_t end = std::min(value.find(',', begin), value.size());
            if (end == begin)
                throw UsageError(fmt::format("{} '{}' has an empty item", name, value));
            items.push_back(value.substr(begin, end - begin));
            begin = end + 1;
        }
    }
    return items;
}

std::optional<std::uint64_t> Arguments::number(const std::string& name, std::uint64_t least,
                                               std::uint64_t most) const {
    const auto written = text(name);
    if (!written) return std::nullopt;
    const auto value = Ratio::parse(*written);
    if (value && value->denominator() == 1 && value->numerator() >= least &&
        value->numerator() <= most) {
        return value->numerator().to_uint64();
    }
    throw UsageError(fmt::format("{} takes a whole number from {} to {}, not '{}'", name, least,
                                 most, *written));
}

std::optional<Ratio> Arguments::ratio(const std::string& name) const {
    const auto written = text(name);
    if (!written) return std::nullopt;
    if (auto value = Ratio::parse(*written)) return value;
    throw UsageError(
        fmt::format("{} takes a number such as 0.75 or 2/3, not '{}'", name, *written));
}

HelpSection column_section(std::string heading, const Columns& columns, std::string text) {
    HelpSection section = {std::move(heading), {}, std::move(text)};
    for (const Column& column : columns) section.entries.push_back({column.name, column.meaning});
    return section;
}

CommandRegistration::CommandRegistration(Command (*describe)()) noexcept {
    registered_commands().push_back(describe);
}

std::vector<Command> commands() {
    std::vector<Command> all;
    for (const auto describe : registered_commands()) {
        Command& command = all.emplace_back(describe());
        if (!command.run) continue;
        command.parameters.push_back({.name = "--threads",
                                      .value = "N",
                                      .help = "The number of threads to use (default: all cores)",
                                      .group = "Parallel work"});
    }
    std::sort(all.begin(), all.end(), [](const Command& a, const Command& b) {
        return std::tie(a.rank, a.name) < std::tie(b.rank, b.name);
    });
    return all;
}

void print_diagnostic(const std::string& line) { write_to_standard_error(line + '\n'); }

void print_message(const std::string& message) {
    const std::optional<Screen> screen = screen_of(STDERR_FILENO);
    write_to_standard_error(screen ? paragraph(message, screen->width) : message + '\n');
}

void note(const std::string& message) {
    if (is_first_rank()) print_message("quadrille: note: " + message);
}

void warn(const std::string& message) {
    if (is_first_rank()) print_message("quadrille: warning: " + message);
}

}  // namespace quadrille::cli
