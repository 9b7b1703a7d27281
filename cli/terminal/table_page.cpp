#include "cli/terminal/table_page.hpp"

#include <algorithm>
#include <functional>

#include "cli/terminal/readable_numbers.hpp"
#include "cli/terminal/text_layout.hpp"

namespace quadrille::cli {
namespace {

constexpr std::size_t column_gap = 2;

/// A column with its cells on one page.
struct PageColumn {
    const Column* column;
    std::vector<std::string> cells = {};
    /// The most characters of a number from its decimal point on.
    std::size_t places = 0;
    std::size_t width = 0;

    bool is_key() const { return column->role == Column::key; }
    bool is_answer() const { return column->role == Column::answer; }
    bool is_part() const { return column->content == Column::part; }
    bool is_prose() const { return column->content == Column::prose; }
    bool is_text() const { return is_prose() || column->content == Column::label; }

    std::size_t places_of(const std::string& cell) const {
        return is_text() ? 0 : cell.size() - std::min(cell.find('.'), cell.size());
    }
    /// The cell with the spaces after it that line up the decimal points.
    std::string on_point(const std::string& cell) const {
        return cell + std::string(places - places_of(cell), ' ');
    }
    std::string aligned(const std::string& text) const {
        return is_text() ? left_aligned(text, width) : right_aligned(text, width);
    }
};

using Panel = std::vector<PageColumn>;

Panel columns_of_page(const Columns& columns, const std::vector<std::vector<std::string>>& rows) {
    Panel panel;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        PageColumn& each = panel.emplace_back(PageColumn{&columns[i]});
        for (const auto& row : rows) {
            each.cells.push_back(shown_cell(columns[i], row[i]));
            each.places = std::max(each.places, each.places_of(each.cells.back()));
        }
        each.width = columns[i].name.size();
        for (const std::string& cell : each.cells) {
            each.width = std::max(each.width, display_width(each.on_point(cell)));
        }
    }
    return panel;
}

std::size_t panel_width(const Panel& panel) {
    std::size_t width = 0;
    for (const PageColumn& each : panel) width += each.width + (width == 0 ? 0 : column_gap);
    return width;
}

/// "a = 1, b = 2", wrapped between the items.
std::string listed_values(std::vector<std::string> items, std::size_t width, std::size_t indent) {
    for (std::size_t i = 0; i + 1 < items.size(); ++i) {
        if (!items[i].ends_with(':')) items[i] += ',';
    }
    std::string text;
    for (const std::string& line : filled_lines(items, width - indent)) {
        text += paragraph(line, width, indent);
    }
    return text;
}

/// Removes constant columns, keys first, until the panel fits. Returns the lines that state them.
std::string lift_constants(Panel& panel, std::size_t width) {
    std::vector<std::string> items = {"In all rows below:"};
    for (const Column::Role role : {Column::key, Column::detail}) {
        for (auto each = panel.begin(); each != panel.end() && panel_width(panel) > width;) {
            const std::vector<std::string>& cells = each->cells;
            const bool constant =
                cells.size() > 1 && std::equal(cells.begin() + 1, cells.end(), cells.begin());
            if (!constant || each->column->role != role || each->is_prose() || panel.size() == 1) {
                ++each;
                continue;
            }
            items.push_back(each->column->name + " = " + cells[0]);
            each = panel.erase(each);
        }
    }
    return items.size() == 1 ? "" : listed_values(items, width, 0);
}

/// Narrows the widest columns of prose until the panel fits, or until they would be hard to read.
void narrow_prose(Panel& panel, std::size_t width) {
    constexpr std::size_t narrowest = 22;
    const auto prose_width = [](const PageColumn& each) {
        return each.is_prose() ? each.width : 0;
    };
    while (panel_width(panel) > width) {
        PageColumn& widest = *std::ranges::max_element(panel, {}, prose_width);
        if (prose_width(widest) <= narrowest) return;
        --widest.width;
    }
}

/// Panels that each fit the width and have all keys, or none if the keys leave a column no room.
/// With `by_runs`, a new panel also starts where the parts of a total begin or end, unless the
/// whole run of columns from there fits the old one.
std::vector<Panel> split_into_panels(const Panel& whole, std::size_t width, bool by_runs) {
    Panel keys;
    Panel others;
    for (const PageColumn& each : whole) (each.is_key() ? keys : others).push_back(each);
    const auto fits = [&](const Panel& panel, std::size_t more) {
        return panel_width(panel) + (panel.empty() ? 0 : column_gap) + more <= width;
    };
    std::vector<Panel> panels = {keys};
    for (std::size_t i = 0; i < others.size(); ++i) {
        std::size_t needed = others[i].width;
        if (!fits(keys, needed)) return {};
        const bool part = others[i].is_part();
        if (by_runs && i > 0 && part != others[i - 1].is_part()) {
            for (std::size_t j = i + 1; j < others.size() && others[j].is_part() == part; ++j) {
                needed += column_gap + others[j].width;
            }
        }
        if (!fits(panels.back(), needed)) panels.push_back(keys);
        panels.back().push_back(others[i]);
    }
    return others.empty() ? std::vector<Panel>() : panels;
}

/// The fewest panels. If it costs no further one, runs of columns stay together.
std::vector<Panel> fewest_panels(const Panel& whole, std::size_t width) {
    const std::vector<Panel> packed = split_into_panels(whole, width, false);
    const std::vector<Panel> by_runs = split_into_panels(whole, width, true);
    return by_runs.size() == packed.size() ? by_runs : packed;
}

/// If it costs no further panel, the first one shows the labels and the main result side by side.
std::vector<Panel> best_panels(const Panel& whole, std::size_t width) {
    std::vector<Panel> panels = fewest_panels(whole, width);
    const auto answer = std::ranges::find_if(whole, &PageColumn::is_answer);
    if (panels.empty() || answer == whole.end() ||
        std::ranges::any_of(panels[0], &PageColumn::is_answer)) {
        return panels;
    }
    Panel reordered = whole;
    const auto numbers = std::stable_partition(reordered.begin(), reordered.end(),
                                               std::mem_fn(&PageColumn::is_text));
    reordered.insert(numbers, *answer);
    const std::vector<Panel> repeated = fewest_panels(reordered, width);
    return repeated.size() == panels.size() ? repeated : panels;
}

std::string line_of_cells(const Panel& panel, const std::vector<std::string>& cells) {
    std::string line;
    for (std::size_t i = 0; i < panel.size(); ++i) {
        line.append(panel[i].aligned(cells[i])).append(column_gap, ' ');
    }
    line.resize(line.find_last_not_of(' ') + 1);
    return line;
}

std::string panel_text(const Panel& panel, const Screen& screen) {
    std::vector<std::string> names;
    for (const PageColumn& each : panel) names.push_back(each.column->name);
    std::string text = screen.bold(line_of_cells(panel, names)) + '\n';
    for (std::size_t row = 0; row < panel[0].cells.size(); ++row) {
        std::vector<std::vector<std::string>> lines;
        for (std::size_t i = 0; i < panel.size(); ++i) {
            const PageColumn& each = panel[i];
            const std::vector<std::string> parts =
                each.is_prose() ? wrapped_lines(each.cells[row], each.width)
                                : std::vector{each.on_point(each.cells[row])};
            lines.resize(std::max(lines.size(), parts.size()),
                         std::vector<std::string>(panel.size()));
            for (std::size_t line = 0; line < parts.size(); ++line) lines[line][i] = parts[line];
        }
        for (const auto& cells : lines) text += line_of_cells(panel, cells) + '\n';
    }
    return text;
}

/// For each row: a line with its keys, and below it the prose and then the other values.
std::string rows_as_paragraphs(const Panel& panel, const Screen& screen) {
    constexpr std::size_t indent = 4;
    std::string text;
    for (std::size_t row = 0; row < panel[0].cells.size(); ++row) {
        std::vector<std::string> keys;
        std::vector<std::string> values;
        std::string prose;
        for (const PageColumn& each : panel) {
            const std::string& cell = each.cells[row];
            if (each.is_prose()) {
                prose += paragraph(cell, screen.width, indent);
            } else if (each.is_key()) {
                keys.push_back(each.column->name + " = " + screen.bold(cell));
            } else {
                values.push_back(each.column->name + " = " + cell);
            }
        }
        text += keys.empty() ? "\n" : listed_values(keys, screen.width, 0);
        text += prose + listed_values(values, screen.width, indent);
    }
    return text;
}

}  // namespace

std::string shown_cell(const Column& column, const std::string& cell) {
    const bool is_number = column.content == Column::number || column.content == Column::part;
    return is_number ? readable_number(cell) : cell;
}

std::string table_page(const Columns& columns, const std::vector<std::vector<std::string>>& rows,
                       const Screen& screen) {
    Panel whole = columns_of_page(columns, rows);
    std::string text = lift_constants(whole, screen.width);
    narrow_prose(whole, screen.width);
    if (panel_width(whole) <= screen.width) return text + panel_text(whole, screen);
    const std::vector<Panel> panels = best_panels(whole, screen.width);
    if (panels.empty() || std::ranges::any_of(whole, &PageColumn::is_prose)) {
        return text + rows_as_paragraphs(whole, screen);
    }
    for (const Panel& panel : panels) {
        text += (&panel == panels.data() ? "" : "\n") + panel_text(panel, screen);
    }
    return text;
}

}  // namespace quadrille::cli
