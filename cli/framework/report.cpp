#include "cli/framework/report.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "cli/cluster/ranks.hpp"

namespace quadrille::cli {
namespace {

TableFormat table_format_named(const std::string& name) {
    if (name == "text") return TableFormat::text;
    if (name == "tsv") return TableFormat::tsv;
    if (name == "csv") return TableFormat::csv;
    if (name == "json") return TableFormat::json;
    throw std::logic_error(name + " is not a format of tables");
}

}  // namespace

Parameters output_parameters() {
    return grouped(
        "Output",
        {{"--output", "FILE",
          "Write the result to this file. If the run fails, the file is left as it was"}});
}

Parameters table_parameters(const std::vector<std::string>& further_formats) {
    std::vector<std::string> formats = {"text", "tsv", "csv", "json"};
    formats.insert(formats.end(), further_formats.begin(), further_formats.end());
    return grouped("Output",
                   {{"--format", "NAME", "The form of the result (default: text)", formats}}) +
           output_parameters();
}

Parameters timing_parameters() {
    return grouped("Output", {{"--timing", "",
                               "Print the seconds spent reading, computing and writing, as a last "
                               "line of JSON on standard error"}});
}

Parameters report_parameters(const std::vector<std::string>& further_formats) {
    return table_parameters(further_formats) + timing_parameters();
}

Report::Report(const Arguments& arguments, Columns glossary)
    : format_(arguments.text_if_declared("--format").value_or("text")),
      timing_(arguments.text_if_declared("--timing").has_value()),
      output_(is_first_rank() ? arguments.text_if_declared("--output").value_or("-") : "-"),
      glossary_(std::move(glossary)) {}

TableWriter& Report::table(std::vector<std::string> columns) {
    const TableFormat format = table_format_named(format_);
    const auto screen =
        format == TableFormat::text ? screen_of(output_.descriptor()) : std::nullopt;
    if (!screen) return table_.emplace(output_, format, std::move(columns));
    ScreenTable& shown = screen_table_.emplace(output_, *screen, columns, glossary_);
    return table_.emplace(output_, format, std::move(columns),
                          [&shown](std::string_view rows) { shown.add(rows); });
}

void Report::enter(Phase phase) {
    const auto now = std::chrono::steady_clock::now();
    const double writing = output_.seconds() - writing_before_;
    seconds_[static_cast<std::size_t>(phase_)] +=
        std::chrono::duration<double>(now - since_).count() - writing;
    seconds_[static_cast<std::size_t>(Phase::output)] += writing;
    writing_before_ = output_.seconds();
    since_ = now;
    phase_ = phase;
}

void Report::finish() {
    commit();
    print_timing();
}

void Report::commit() {
    enter(Phase::output);
    if (table_) table_->finish();
    if (screen_table_) screen_table_->finish();
    output_.commit();
    enter(Phase::compute);
}

void Report::print_timing() {
    if (!timing_ || !is_first_rank()) return;
    enter(phase_);
    const auto [reading, computing, writing] = seconds_;
    print_diagnostic(
        fmt::format(R"({{"read_seconds":{:.6f},"compute_seconds":{:.6f},"output_seconds":{:.6f}}})",
                    reading, computing, writing));
}

}  // namespace quadrille::cli
