#include "experiments/scaling/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

#include "experiments/workloads/machine.hpp"
#include "formats/input/text.hpp"
#include "formats/output/table_writer.hpp"
#include "quadrille/threads.hpp"

namespace quadrille::scaling {
namespace {

constexpr const char* results_format = "1";
constexpr const char* results_header =
    "format,experiment,point,part,family,axis,x,size,method,status,quantity,value,low,high,repeats,"
    "answer,checked_by,budget,seed,plan,threads,version,compiler,hardware";
constexpr std::size_t point_column = 2;
constexpr std::size_t method_column = 8;
constexpr std::size_t status_column = 9;
constexpr std::size_t plan_column = 19;

constexpr std::array status_names = {"ok", "over-budget", "stopped", "refused"};

/// The row's point, or 0 if that cell is not a number.
std::uint64_t point_of(const std::vector<std::string>& cells) {
    return to_whole(cells[point_column]).value_or(0);
}

}  // namespace

Results::Results(const std::string& name, const std::string& plan, const RunOptions& options)
    : name_(name),
      path_(std::filesystem::path(options.folder) / (name + ".csv")),
      partial_path_(std::filesystem::path(options.folder) / (name + ".partial.csv")),
      last_cells_{std::to_string(options.seed),   plan,
                  std::to_string(thread_count()), QUADRILLE_VERSION,
                  workloads::describe_compiler(), workloads::describe_hardware()} {
    std::error_code failure;
    std::filesystem::create_directories(options.folder, failure);
    if (failure)
        throw Error(
            fmt::format("{}: cannot make the folder: {}", options.folder, failure.message()));
    const std::string& earlier = std::filesystem::exists(partial_path_) ? partial_path_ : path_;
    if (!options.restart && std::filesystem::exists(earlier)) load(earlier, plan);
    save(partial_path_);
}

void Results::load(const std::string& path, const std::string& plan) {
    const std::size_t column_count = workloads::split_at(',', results_header).size();
    const auto reject = [&](std::size_t line, const std::string& cause) {
        throw InputError(path, line, 0,
                         cause + "; choose another --out, or replace it by --restart");
    };
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line) || line != results_header)
        reject(1, "not an experiment's header");
    for (std::size_t number = 2; std::getline(file, line); ++number) {
        const Cells cells = workloads::split_at(',', line);
        if (cells.size() != column_count || file.eof()) reject(number, "the row is damaged");
        if (cells[0] != results_format) reject(number, "the row has format " + cells[0]);
        if (cells[plan_column] != plan) {
            reject(number, "measured with other options, inputs, program or hardware");
        }
        if (point_of(cells) < std::max<std::uint64_t>(last_point(), 1))
            reject(number, "the points are out of order");
        rows_.push_back(cells);
    }
}

void Results::save(const std::string& path) const {
    OutputFile file(path);
    TableWriter table(file, TableFormat::csv, workloads::split_at(',', results_header));
    for (const Cells& cells : rows_) {
        TableRows& row = table.row();
        for (const std::string& cell : cells) row.verbatim(cell);
    }
    table.finish();
    file.commit();
}

std::uint64_t Results::last_point() const { return rows_.empty() ? 0 : point_of(rows_.back()); }

std::vector<std::string> Results::still_running(const Series& series,
                                                std::uint64_t first_point) const {
    std::vector<std::string> methods = series.methods;
    for (const Cells& cells : rows_) {
        const std::string& status = cells[status_column];
        // A method that refuses one of the user's inputs may still take the next.
        if (status == "ok" || (status == "refused" && !series.given.empty())) continue;
        if (point_of(cells) >= first_point) std::erase(methods, cells[method_column]);
    }
    return methods;
}

void Results::add(std::uint64_t point, const Series& series, std::size_t step, std::uint64_t size,
                  const std::vector<workloads::Attempt>& attempts) {
    for (const auto& [method, status, finding, cause] : attempts) {
        const bool measured = !finding.readings.empty();
        for (const Reading& reading :
             measured ? finding.readings : std::vector<Reading>{{"seconds"}}) {
            const auto number = [&](double value) -> std::string {
                if (!measured) return "NA";
                return fmt::format("{:.{}g}", value, reading.quantity == "seconds" ? 4 : 15);
            };
            Cells cells = {results_format, name_, std::to_string(point), series.part,
                           series.family};
            cells.insert(cells.end(),
                         {series.axis, fmt::format("{}", series.steps[step]), std::to_string(size),
                          method, status_names.at(static_cast<std::size_t>(status)),
                          reading.quantity, number(reading.value), number(reading.low),
                          number(reading.high), std::to_string(measured ? reading.repeats : 0),
                          finding.answer, finding.checked_by, fmt::format("{:g}", series.budget)});
            cells.insert(cells.end(), last_cells_.begin(), last_cells_.end());
            // The format quotes no cell, so the characters that would need quotes become spaces.
            const auto needs_quotes = [](char c) {
                return c == ',' || c == '"' || c == '\n' || c == '\r';
            };
            for (std::string& cell : cells) std::ranges::replace_if(cell, needs_quotes, ' ');
            rows_.push_back(std::move(cells));
        }
    }
    save(partial_path_);
}

std::string Results::finish() const {
    save(path_);
    std::filesystem::remove(partial_path_);
    return path_;
}

}  // namespace quadrille::scaling
