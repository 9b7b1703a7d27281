#include <algorithm>
#include <cmath>
#include <set>

#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/matrix/matrix.hpp"

// Tells the cells of a matrix from its title and its labels, which may be numbers too.
namespace quadrille::tables {
namespace {

bool is_cell(const std::string& field) { return cell_value(field).has_value(); }

/// A cross or "NA" at the start of a row is its label.
bool is_label(std::string_view field) {
    const auto value = cell_value(field);
    return !value || is_keyword(field, "x") || (std::isnan(*value) && field.size() > 3);
}

/// A long row may have a stray word, which is then an error in its cell.
bool has_cells(const SampledRow& row) {
    if (!row.has_pair()) return false;
    const auto others =
        std::count_if(row.fields.begin() + 1, row.fields.end(), std::not_fn(is_cell));
    return others == 0 || (others == 1 && row.width > 4 && (row.is_number(2) || row.is_number(3)));
}

bool is_packed(const SampledRow& row) {
    return row.width == 1 && row[0].size() > 1 &&
           row[0].find_first_not_of("01") == std::string::npos;
}

/// Whether all fields but the first of each row are zeros and ones, and some are zeros.
bool rest_is_binary(SampledRows rows) {
    bool zero = false;
    for (const SampledRow& row : rows) {
        for (std::size_t column = 1; column < row.fields.size(); ++column) {
            const auto value = cell_value(row[column]);
            if (value != 0.0 && value != 1.0) return false;
            zero |= value == 0.0;
        }
    }
    return zero;
}

std::size_t widest(SampledRows rows) {
    return std::ranges::max(rows, {}, &SampledRow::width).width;
}

bool counts_up(std::span<const std::string> fields) {
    const std::size_t first = fields[0] == "0" ? 0 : 1;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (to_whole(fields[i]) != first + i) return false;
    }
    return true;
}

/// Whether a row of numbers holds the labels of the columns, and no cells.
bool is_numeric_header(const SampledRow& row, SampledRows below) {
    const auto tail = std::span(row.fields).subspan(1);
    if (below.size() < 2 || tail.empty() || tail[0].empty() ||
        std::set<std::string_view>(tail.begin(), tail.end()).size() < tail.size()) {
        return false;
    }
    const ColumnValues first(below, 0);
    const bool labelled = first.filled == below.size() && first.never_repeats();
    const bool all_wider =
        std::ranges::all_of(below, [&](auto& other) { return other.width == row.width + 1; });
    if (labelled && (row[0].empty() || all_wider)) return true;
    const bool binary = rest_is_binary(below);
    if (is_label(row[0])) {
        return first.is_numeric() ||
               (tail.size() > 2 && (counts_up(tail) || binary) && !rest_is_binary({&row, 1}));
    }
    if (tail.size() < 2) return false;
    // pandas numbers the columns from 0, and writes that row even without the index.
    if (counts_up(row.fields) && (binary || (below.size() == row.width && row.width > 3)))
        return true;
    // A symmetric matrix also has its first row again as its first column, but seldom in order.
    return labelled && binary && tail.size() > 2 && !first.has(row[0]) &&
           std::ranges::is_sorted(first.numbers) &&
           std::ranges::all_of(tail, [&](auto& field) { return first.has(field); });
}

/// The first row of cells, below any title such as "Table 1" and any line of sizes.
std::optional<std::size_t> find_first_cells(const Table& table) {
    const Sample& rows = table.rows;
    for (std::size_t row = 0; row < std::min(rows.size(), most_title_rows); ++row) {
        if (!has_cells(rows[row])) continue;
        if (row + 1 == rows.size()) return row;
        const SampledRow& next = rows[row + 1];
        if (next.has_pair() && !has_cells(next)) continue;
        const bool even_below = row + 2 == rows.size() || rows[row + 2].width == next.width;
        const bool sizes = row == 0 && to_whole(rows[row][0]) > 1U && rows[row].is_number(1);
        const bool above = rows[row].width == 2 && next.width > 2 &&
                           (even_below || rows[row].has_blank_line_below()) &&
                           (table.separator == ' ' || sizes || rows[row].has_blank_line_below());
        if (!above) return row;
    }
    return std::nullopt;
}

void find_header(MatrixShape& shape, const Table& table, const GraphReadOptions& options) {
    if (options.header == false) return;
    const SampledRows rows = table.rows;
    const std::size_t width = widest(rows.subspan(shape.first_row));
    // A row whose cells are all empty has only its label.
    std::size_t above = shape.first_row;
    while (above > 0 && !rows[above - 1].has_pair()) --above;
    if (above > 0) {
        const SampledRow& row = rows[above - 1];
        const bool fits =
            row.width + 1 >= width && (row.width <= width + 1 || table.separator != ' ');
        const bool title = has_cells(row) || (row.has_blank_line_below() && !row[0].empty() &&
                                              !rows[shape.first_row].has_blank_line_below());
        if (fits && (!title || options.header == true)) {
            shape.header = above - 1;
            shape.first_row = above;
            return;
        }
    }
    if (shape.first_row + 1 < rows.size() &&
        (options.header == true ||
         is_numeric_header(rows[shape.first_row], rows.subspan(shape.first_row + 1)))) {
        shape.header = shape.first_row++;
    }
}

/// The first row of a lower triangle without a header, in which each row has one field more than
/// the one before. That row is a single field, and so looks like a title.
std::optional<std::size_t> find_tip_of_triangle(SampledRows rows, std::size_t first_cells) {
    const std::size_t steps = rows[first_cells].width - 1;
    if (steps > first_cells) return std::nullopt;
    const std::size_t tip = first_cells - steps;
    const SampledRows triangle = rows.subspan(tip);
    if (triangle.size() < 3) return std::nullopt;
    for (std::size_t row = 0; row < triangle.size(); ++row) {
        if (triangle[row].width != row + 1) return std::nullopt;
    }
    if (!is_label(triangle.back()[0]))
        return is_label(triangle[0][0]) ? std::nullopt : std::optional(tip);
    // With labels, the tip is a label alone and the diagonal is left out. If the rows end with the
    // zeros of a diagonal, the single field is a title after all.
    const auto ends_with_zero = [](const SampledRow& row) {
        return cell_value(row.fields.back()) == 0.0;
    };
    if (triangle[0].is_number(0) || std::ranges::all_of(triangle.subspan(1), ends_with_zero))
        return std::nullopt;
    return tip;
}

bool has_row_labels(const MatrixShape& shape, const Table& table) {
    const SampledRows body = SampledRows(table.rows).subspan(shape.first_row);
    if (holds_for_most(body, [](const SampledRow& row) { return is_label(row[0]); })) return true;
    const ColumnValues first(body, 0);
    const bool distinct =
        first.filled == body.size() && first.never_repeats() &&
        std::set(first.numbers.begin(), first.numbers.end()).size() == first.numbers.size();
    if (shape.header) {
        const SampledRow& header = table.rows[*shape.header];
        if (header[0].empty() || header.width + 1 == widest(body)) return true;
        const std::set<std::string_view> labels(header.fields.begin() + 1, header.fields.end());
        const auto is_column = [&](std::string_view label) { return labels.contains(label); };
        if (distinct && (names_rows(header[0]) || names_kind(header[0]) ||
                         (is_label(header[0]) && header.is_number(1)) ||
                         std::ranges::all_of(first.distinct, is_column))) {
            return true;
        }
    }
    return distinct && body.size() > 2 &&
           (rest_is_binary(body) || (first.counts_rows() && widest(body) == body.size() + 1));
}

}  // namespace

std::optional<double> cell_value(std::string_view cell) {
    if (cell.size() == 1 && is_digit(cell[0])) return cell[0] - '0';
    if (cell.empty() || is_keyword(cell, "false")) return 0;
    if (is_keyword(cell, "true") || is_keyword(cell, "x")) return 1;
    if (is_missing(cell)) return cell == "-" || cell == "." ? 0 : NAN;
    if (const auto value = to_real(cell)) return value;
    if (count_bytes(cell, ',') != 1) return std::nullopt;
    std::string with_point(cell);
    with_point[cell.find(',')] = '.';
    return to_real(with_point);
}

std::optional<MatrixShape> find_matrix_shape(const Table& table, const GraphReadOptions& options) {
    const SampledRows rows = table.rows;
    MatrixShape shape;
    if (holds_for_most(rows, is_packed)) {
        shape.packed = true;
        shape.columns = rows.back()[0].size();
        while (shape.first_row + 1 < rows.size() && !is_packed(rows[shape.first_row]))
            ++shape.first_row;
        return shape;
    }
    const auto first = find_first_cells(table);
    if (!first) return std::nullopt;
    shape.first_row = *first;
    find_header(shape, table, options);
    const auto tip = shape.header ? std::nullopt : find_tip_of_triangle(rows, *first);
    shape.triangle = tip.has_value();
    shape.first_row = tip.value_or(shape.first_row);
    shape.labelled = has_row_labels(shape, table);
    const SampledRows body = rows.subspan(shape.first_row);
    const std::size_t width = widest(body);
    shape.columns = width - (shape.labelled ? 1 : 0);
    if (shape.header) {
        const SampledRow& header = rows[*shape.header];
        // Without a corner above the labels of the rows, the header starts with the first of them.
        const bool cornerless =
            !header[0].empty() && (header.width < width || header[0] == body[0][0]);
        shape.first_label = shape.labelled && !cornerless ? 1 : 0;
        shape.columns = header.width - shape.first_label;
    }
    return shape;
}

}  // namespace quadrille::tables
