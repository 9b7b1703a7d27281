#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "cli/terminal/screen_table.hpp"
#include "formats/output/output_file.hpp"
#include "formats/output/table_writer.hpp"

namespace quadrille::cli {

/// --output alone, for a command that writes no table.
Parameters output_parameters();
/// --format and --output. A command may have further formats, which it writes itself.
Parameters table_parameters(const std::vector<std::string>& further_formats = {});
/// --timing.
Parameters timing_parameters();
/// --format, --output and --timing.
Parameters report_parameters(const std::vector<std::string>& further_formats = {});

/// The phases that --timing reports separately.
enum class Phase { read, compute, output };

/// Writes a command's result as --format, --output and --timing ask. Each of them is optional.
///
///     Report report(arguments, glossary);           // first: a bad --output fails at once
///     const auto graphs = read_graph_input(arguments, "GRAPH", report);
///     const Integer cycles = …;
///     report.enter(Phase::output);
///     report.table({"graph", "cycles"}).row().number(1).count(cycles);
///     report.finish();
class Report {
public:
    /// With the `glossary`, a terminal gets readable numbers and the meanings of the columns.
    explicit Report(const Arguments& arguments, Columns glossary = {});

    /// The value of --format.
    const std::string& format() const { return format_; }
    OutputFile& output() { return output_; }
    /// Starts the table; call it once. The format must be one of the four of TableFormat.
    TableWriter& table(std::vector<std::string> columns);

    /// Whether the table is laid out for a terminal, where a legend explains its columns.
    bool on_screen() const { return screen_table_.has_value(); }

    /// Starts timing a phase. It is `compute` at first and after inputs are read. Time spent in
    /// write calls always counts as output.
    void enter(Phase phase);
    /// Ends the table, commits the output and prints the timing. Without it, no file appears.
    void finish();
    /// The two halves of `finish`, for a command that has more to say after its table. A shard,
    /// whose part is committed as it is written, needs only the second.
    void commit();
    void print_timing();

private:
    std::string format_;
    bool timing_;
    OutputFile output_;
    Columns glossary_;
    std::optional<ScreenTable> screen_table_;
    std::optional<TableWriter> table_;
    Phase phase_ = Phase::compute;
    std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
    double writing_before_ = 0;
    std::array<double, 3> seconds_ = {};
};

}  // namespace quadrille::cli
