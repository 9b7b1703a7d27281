#include <algorithm>
#include <cmath>
#include <set>

#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/matrix/matrix.hpp"

// Weighs a table as a matrix against the same table as an edge list. The columns of a matrix are
// all alike, whereas an edge list has ids in two columns and something else in the others.
namespace quadrille::tables {
namespace {

/// The sampled cells of a matrix, by rows. A missing value is 0.
using Cells = std::vector<std::vector<double>>;

std::optional<Cells> sample_cells(SampledRows body, const MatrixShape& shape) {
    const std::size_t skipped = shape.labelled ? 1 : 0;
    const std::size_t columns = std::min(shape.columns, most_sampled_columns - skipped);
    Cells cells;
    for (const SampledRow& row : body) {
        if (row.width > shape.columns + skipped) return std::nullopt;
        for (std::size_t column = 0; double& cell : cells.emplace_back(columns)) {
            const auto value = cell_value(row[skipped + column++]);
            if (!value) return std::nullopt;
            cell = std::isfinite(*value) ? *value : 0;
        }
    }
    return cells;
}

struct CellFacts {
    explicit CellFacts(const Cells& cells) : height(cells.size()), width(cells[0].size()) {
        survey_columns(cells);
        std::set<std::pair<double, double>> pairs;
        for (std::size_t row = 0; row < height; ++row) {
            const double u = cells[row][0];
            const double v = cells[row][1];
            loops += u == v ? 1 : 0;
            zero_loops += u == 0 && v == 0 ? 1 : 0;
            repeats |= !pairs.emplace(u, v).second;
            odd_ids |= u != std::floor(u) || v != std::floor(v);
            first_rises &= row == 0 || cells[row - 1][0] <= u;
            if (row >= width) continue;
            zero_diagonal &= cells[row][row] == 0;
            even_diagonal &= cells[row][row] == cells[0][0];
            for (std::size_t column = 0; column < row; ++column) {
                symmetric &= cells[row][column] == cells[column][row];
            }
        }
    }

    void survey_columns(const Cells& cells) {
        double largest[2] = {0, 0};
        std::size_t zero_cells = 0;
        for (std::size_t column = 0; column < width; ++column) {
            std::size_t zeros_here = 0;
            bool constant = true;
            for (const std::vector<double>& row : cells) {
                const double size = std::abs(row[column]);
                zeros_here += size == 0 ? 1 : 0;
                binary &= size == 0 || size == 1;
                constant &= row[column] == cells[0][column];
                largest[column < 2 ? 0 : 1] = std::max(largest[column < 2 ? 0 : 1], size);
            }
            zero_cells += zeros_here;
            varied_columns += constant ? 0 : 1;
            columns_with_zero += zeros_here > 0 ? 1 : 0;
            leading_zero |= column < 2 && zeros_here > 0;
            constant_attribute |= column >= 2 && constant && zeros_here == 0;
        }
        zeros = static_cast<double>(zero_cells) / static_cast<double>(height * width);
        const double factor = zeros >= 0.3 && width >= 6 ? 1000 : 10;
        like_sizes = largest[0] <= factor * largest[1] && largest[1] <= factor * largest[0] &&
                     (largest[1] != 1 || largest[0] <= 1);
    }

    std::size_t height;
    std::size_t width;
    /// The share of the cells that are 0.
    double zeros = 0;
    bool binary = true;
    bool symmetric = true;
    bool zero_diagonal = true;
    bool even_diagonal = true;
    std::size_t varied_columns = 0;
    std::size_t columns_with_zero = 0;
    /// Whether the first two columns have values of about the same size as the others.
    bool like_sizes = false;

    // These describe the rows as edges between their first two cells.
    std::size_t loops = 0;
    std::size_t zero_loops = 0;
    bool repeats = false;
    bool leading_zero = false;
    bool odd_ids = false;
    bool first_rises = true;
    bool constant_attribute = false;
};

Fit fit_of_binary(const CellFacts& facts, bool named_rows) {
    if (facts.width == 2) {
        if (named_rows) return facts.varied_columns == 2 ? Fit::likely : Fit::ruled_out;
        return facts.height > 4 && facts.loops > 0 ? Fit::possible : Fit::ruled_out;
    }
    if (named_rows) return facts.varied_columns >= 2 ? Fit::certain : Fit::possible;
    // As an edge list, it would have no vertices but 0 and 1.
    if (facts.loops > 0 || (facts.varied_columns >= 2 && (facts.height > 2 || facts.width > 3)))
        return Fit::certain;
    return Fit::ruled_out;
}

/// Names that never repeat, each followed by numbers. As edges they would have no cycle.
Fit fit_of_named_rows(const CellFacts& facts, const SampledRow* header) {
    const bool corner = header != nullptr && !(*header)[0].empty() && header->width > facts.width;
    if (facts.width == 2) {
        if (header == nullptr) return Fit::ruled_out;
        return corner && are_numbered_alike((*header)[1], (*header)[2]) ? Fit::certain
                                                                        : Fit::possible;
    }
    if (facts.like_sizes && (corner || facts.columns_with_zero >= 3)) return Fit::certain;
    if (header != nullptr && (facts.width > 3 || facts.columns_with_zero >= 2)) return Fit::certain;
    return header != nullptr || facts.like_sizes || facts.width > 4 ? Fit::possible
                                                                    : Fit::ruled_out;
}

Fit fit_of_numbers(const CellFacts& facts, bool square) {
    if (facts.width == 2) return Fit::ruled_out;
    if (facts.zeros >= 0.2 && facts.zero_loops >= 2) return Fit::likely;
    if (facts.odd_ids && facts.like_sizes && (facts.leading_zero || facts.width > 3))
        return Fit::likely;
    if (!facts.like_sizes || (facts.height > 2 && facts.constant_attribute) ||
        (facts.height > 4 && facts.first_rises && facts.varied_columns > 0 &&
         facts.zero_loops == 0)) {
        return Fit::ruled_out;
    }
    const bool wasteful = facts.loops > 0 || facts.repeats;
    if (facts.width == 3) {
        return facts.zeros >= 0.3 && facts.columns_with_zero == 3 ? Fit::possible : Fit::ruled_out;
    }
    const bool sparse = facts.zeros >= 0.2 && facts.leading_zero && facts.columns_with_zero >= 3;
    if (facts.width >= 8 || (sparse && (wasteful || facts.width > 4 || facts.zeros >= 0.3)))
        return Fit::likely;
    return sparse || facts.width >= 6 || (facts.width == 5 && (square || facts.zeros >= 0.1))
               ? Fit::possible
               : Fit::ruled_out;
}

bool is_square(const Source& source, const Table& table, const MatrixShape& shape) {
    std::size_t rows = table.rows.size() - shape.first_row;
    if (!table.is_sampled_whole()) {
        RowReader rest(source, table.rows.back().end, table.separator, false);
        while (rows <= shape.columns && rest.next()) ++rows;
    }
    return rows == shape.columns;
}

/// Whether the labels of the rows are those of the columns, and not merely the index of pandas.
bool has_labels_twice(const SampledRow& header, SampledRows body, const MatrixShape& shape) {
    const std::set<std::string_view> labels(header.fields.begin() + shape.first_label,
                                            header.fields.end());
    const ColumnValues first(body, 0);
    return first.never_repeats() && body.size() >= std::min(shape.columns, sampled_rows / 2) &&
           std::ranges::all_of(first.distinct,
                               [&](auto label) { return labels.contains(label); }) &&
           (body[0][0] != "0" || shape.columns > 4);
}

}  // namespace

Fit fit_of_matrix(const Source& source, const Table& table, const GraphReadOptions& options) {
    if (usual_width(table.rows).first == 2 &&
        std::ranges::none_of(table.rows, [](auto& row) { return row.width != 2; })) {
        // Of two columns, only zeros and ones without labels are in doubt.
        if (table.rows.size() < 5 || !std::ranges::all_of(table.rows, [](auto& row) {
                return row[0] == "0" || row[0] == "1";
            }))
            return Fit::ruled_out;
    }
    const auto shape = find_matrix_shape(table, options);
    if (!shape) return Fit::ruled_out;
    const SampledRows body = SampledRows(table.rows).subspan(shape->first_row);
    if (body.size() < 2 || shape->columns < 2 || shape->first_row > body.size() + 2)
        return Fit::ruled_out;
    if (shape->packed) return Fit::certain;
    const SampledRow* const header = shape->header ? &table.rows[*shape->header] : nullptr;
    if (header != nullptr && shape->labelled && has_labels_twice(*header, body, *shape))
        return Fit::certain;
    if (header != nullptr && header->width < 12 && named_ends(header->fields))
        return Fit::ruled_out;

    const auto cells = sample_cells(body, *shape);
    if (!cells) return Fit::ruled_out;
    const CellFacts facts(*cells);
    const bool ragged =
        std::ranges::any_of(body, [&](auto& row) { return row.width != body[0].width; });
    if (ragged && header == nullptr && !(facts.binary && facts.width > 3)) return Fit::ruled_out;
    // The first rows of a long edge list may all be about the vertices 0 and 1.
    if (facts.binary && !table.is_sampled_whole() && !shape->labelled &&
        ColumnValues(spread_rows(source, body[0].start, table.separator), 1).distinct.size() > 3) {
        return Fit::ruled_out;
    }
    const ColumnValues first(body, 0);
    const bool named_rows = shape->labelled && first.is_text();
    const bool repeated_labels = shape->labelled && !first.never_repeats();
    if (repeated_labels && 2 * first.distinct.size() <= first.filled) return Fit::ruled_out;
    const bool attributes =
        header != nullptr && header->width < 12 &&
        std::any_of(header->fields.begin() + 1, header->fields.end(), names_attribute);
    const bool square = is_square(source, table, *shape);
    Fit fit = Fit::ruled_out;
    if (facts.binary) {
        const bool framed = header != nullptr && named_rows && !attributes;
        fit = framed ? Fit::certain : fit_of_binary(facts, named_rows);
        if (attributes && shape->labelled) fit = std::min(fit, Fit::possible);
    } else if (square && facts.width > 2 && !attributes &&
               (facts.zero_diagonal ||
                (facts.symmetric && facts.width + (facts.even_diagonal ? 1 : 0) > 4))) {
        fit = Fit::certain;
    } else if (!attributes) {
        fit = named_rows ? fit_of_named_rows(facts, header) : fit_of_numbers(facts, square);
        // Labels on two sides settle it, unless they are just the positions that pandas writes.
        const bool framed = header != nullptr && shape->labelled && facts.width > 2;
        const bool ids_above =
            framed && header->is_number(shape->first_label) && (*header)[shape->first_label] != "0";
        if (ids_above || (framed && fit == Fit::likely)) fit = Fit::certain;
    }
    if (repeated_labels) return facts.width > 3 ? std::min(fit, Fit::likely) : Fit::ruled_out;
    return fit;
}

}  // namespace quadrille::tables
