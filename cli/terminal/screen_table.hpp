#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/terminal/column.hpp"
#include "cli/terminal/screen.hpp"
#include "formats/output/output_file.hpp"

namespace quadrille::cli {

/// Shows a table to a person at a terminal, with readable numbers and the meaning of its columns.
/// A single row becomes a list. More rows are laid out a thousand at a time, so memory is bounded,
/// and a legend follows them.
class ScreenTable {
public:
    /// A column that `glossary` does not describe is shown as it is.
    ScreenTable(OutputFile& output, Screen screen, const std::vector<std::string>& names,
                const Columns& glossary);

    /// Takes whole rows: one a line, with tabs between the cells.
    void add(std::string_view rows);
    void finish();

private:
    void write_page();

    OutputFile& output_;
    Screen screen_;
    Columns columns_;
    std::vector<std::vector<std::string>> rows_;
    bool started_ = false;
};

}  // namespace quadrille::cli
