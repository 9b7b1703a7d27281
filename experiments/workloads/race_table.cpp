#include "experiments/workloads/race_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiments/workloads/machine.hpp"
#include "methods/plug.hpp"

namespace quadrille::workloads {

std::vector<std::string> race_columns() {
    return {"input", "method", "status", "seconds", "low", "high", "ratio", "memory", "answer"};
}

void write_race_cells(TableRows& cells, const RaceRow& row, bool rounded) {
    const auto measurement = [&](std::optional<double> value, int most_decimals) {
        if (!value) return void(cells.real(NAN));
        if (!rounded) return void(cells.real(*value));
        const int magnitude = static_cast<int>(std::floor(std::log10(std::max(*value, 1e-12))));
        cells.verbatim(fmt::format("{:.{}f}", *value, std::clamp(2 - magnitude, 0, most_decimals)));
    };
    cells.text(row.input).text(row.method).text(race_status_name(row.status));
    for (const auto part : {&Reading::value, &Reading::low, &Reading::high}) {
        measurement(row.seconds ? std::optional(*row.seconds.*part) : std::nullopt, 9);
    }
    measurement(row.ratio, 2);
    measurement(row.peak_bytes ? std::optional(*row.peak_bytes / 1e6) : std::nullopt, 1);
    const std::optional<Integer> answer = Integer::parse(row.answer);
    answer ? cells.count(*answer) : cells.undefined();
}

void write_race_csv(OutputFile& file, const std::vector<RaceRow>& rows, std::string_view problem,
                    const std::vector<Runner>& runners, const RaceOptions& options) {
    std::vector<std::string> columns = race_columns();
    columns.insert(columns.end(), {"format", "problem", "family", "size", "solver", "repeats",
                                   "threads", "version", "hardware"});
    TableWriter table(file, TableFormat::csv, columns);
    const std::string hardware = describe_hardware();
    for (const RaceRow& row : rows) {
        const Plug* plug = std::ranges::find(runners, row.method, &Runner::name)->plug;
        TableRows& cells = table.row();
        write_race_cells(cells, row, false);
        cells.number(1).text(problem).text(row.family).number(row.size);
        cells.text(plug == nullptr ? "built-in" : plug->is_program ? "program" : "plug");
        cells.number(row.seconds ? row.seconds->repeats : 0).number(options.threads);
        cells.text(QUADRILLE_VERSION).text(hardware);
    }
    table.finish();
    file.commit();
}

}  // namespace quadrille::workloads
