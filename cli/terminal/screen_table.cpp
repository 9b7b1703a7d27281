#include "cli/terminal/screen_table.hpp"

#include <algorithm>

#include "cli/terminal/readable_numbers.hpp"
#include "cli/terminal/table_page.hpp"
#include "cli/terminal/text_layout.hpp"
#include "formats/input/text.hpp"

namespace quadrille::cli {
namespace {

std::string legend_of(const Columns& columns, const Screen& screen) {
    std::vector<Definition> lines;
    for (const Column& column : columns) {
        if (column.role == Column::key || column.meaning.empty()) continue;
        lines.push_back({column.name, column.meaning});
    }
    return lines.empty() ? "" : "\n" + definition_list(lines, screen.prose_width(), 0, 18);
}

/// A line for each column: its name, its value, its share of the total, and its meaning. If the
/// values leave too little room, the meanings follow as a legend.
std::string row_as_list(const Columns& columns, const std::vector<std::string>& cells,
                        const Screen& screen) {
    const std::size_t total = std::ranges::find(columns, "total", &Column::name) - columns.begin();
    std::vector<std::string> values;
    std::vector<std::string> shares;
    std::size_t name_width = 0;
    std::size_t value_width = 0;
    std::size_t share_width = 0;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const bool has_share = columns[i].content == Column::part && total < cells.size();
        values.push_back(shown_cell(columns[i], cells[i]));
        shares.push_back(has_share ? percentage(cells[i], cells[total]) : "");
        name_width = std::max(name_width, columns[i].name.size());
        value_width = std::max(value_width, display_width(values[i]));
        if (!shares[i].empty()) share_width = std::max(share_width, shares[i].size() + 2);
    }
    const std::size_t used = name_width + 2 + value_width + share_width;
    const bool beside = used + 2 + least_text_width <= screen.width;
    // Where the line is too short to align them, each value directly follows its name.
    if (used > screen.width) name_width = value_width = 0;
    std::vector<Definition> lines;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = columns[i];
        if (i > 0 && (column.content == Column::part) != (columns[i - 1].content == Column::part)) {
            lines.emplace_back();
        }
        std::string term = left_aligned(column.name, name_width) + "  ";
        term += right_aligned(values[i], value_width);
        if (column.role == Column::answer) term = screen.bold(term);
        if (display_width(term) + share_width <= screen.width) {
            term += right_aligned(shares[i], share_width);
        }
        lines.push_back({term, beside ? column.meaning : ""});
    }
    return definition_list(lines, screen.width, 0, screen.width) +
           (beside ? "" : legend_of(columns, screen));
}

}  // namespace

ScreenTable::ScreenTable(OutputFile& output, Screen screen, const std::vector<std::string>& names,
                         const Columns& glossary)
    : output_(output), screen_(screen) {
    for (const std::string& name : names) {
        const auto known = std::ranges::find(glossary, name, &Column::name);
        columns_.push_back(known == glossary.end() ? Column{name, "", Column::label} : *known);
    }
}

void ScreenTable::add(std::string_view rows) {
    constexpr std::size_t rows_a_page = 1000;
    while (!rows.empty()) {
        if (rows_.size() == rows_a_page) write_page();
        std::string_view line = take_line(rows);
        for (std::string& cell : rows_.emplace_back(columns_.size())) {
            cell = line.substr(0, line.find('\t'));
            line.remove_prefix(std::min(cell.size() + 1, line.size()));
        }
    }
}

void ScreenTable::finish() {
    if (!started_ && rows_.size() == 1) {
        return output_.write(row_as_list(columns_, rows_[0], screen_));
    }
    const bool empty = rows_.empty();
    write_page();
    output_.write(empty ? "(no rows)\n" : legend_of(columns_, screen_));
}

void ScreenTable::write_page() {
    // The cursor may stand at the start of a progress bar, which is erased.
    if (screen_.styled) output_.write("\033[K");
    if (started_) output_.write("\n");
    output_.write(table_page(columns_, rows_, screen_));
    output_.flush();
    rows_.clear();
    started_ = true;
}

}  // namespace quadrille::cli
