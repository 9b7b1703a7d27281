#pragma once

#include <string>
#include <vector>

#include "cli/terminal/column.hpp"
#include "cli/terminal/screen.hpp"

namespace quadrille::cli {

/// A cell as a terminal shows it.
std::string shown_cell(const Column& column, const std::string& cell);

/// Lays out rows under their header, within the width of the screen and without losing a cell. For
/// a table that is too wide, it takes these steps until it fits:
///
/// 1. Columns that have one value in all rows move to a line above the table.
/// 2. Columns of prose are wrapped.
/// 3. The columns are split into panels, one below the other, each with the key columns.
/// 4. If there is prose, or the keys leave no room, each row becomes a short paragraph instead.
std::string table_page(const Columns& columns, const std::vector<std::vector<std::string>>& rows,
                       const Screen& screen);

}  // namespace quadrille::cli
