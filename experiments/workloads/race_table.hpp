#pragma once

#include "experiments/workloads/race.hpp"
#include "formats/output/table_writer.hpp"

// Writes the rows of a race: as the command's table, and as the CSV file that is kept and drawn.
namespace quadrille::workloads {

/// input, method, status, seconds, low, high, ratio, memory and answer.
std::vector<std::string> race_columns();

/// Adds the cells of those columns, with memory in megabytes. With `rounded`, measurements have
/// three significant digits and no exponent.
void write_race_cells(TableRows& cells, const RaceRow& row, bool rounded);

/// Writes those columns and the circumstances of the race, in version 1 of the format that
/// docs/guide/add-a-kernel.md gives. `problem` is "multigraph" or the name of a Problem.
void write_race_csv(OutputFile& file, const std::vector<RaceRow>& rows, std::string_view problem,
                    const std::vector<Runner>& runners, const RaceOptions& options);

}  // namespace quadrille::workloads
