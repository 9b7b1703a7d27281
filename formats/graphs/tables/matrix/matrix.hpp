#pragma once

#include <optional>
#include <string_view>

#include "formats/graphs/edge_records.hpp"
#include "formats/graphs/tables/table.hpp"

// A table whose cells say which rows and columns are joined: an adjacency or incidence matrix.
namespace quadrille::tables {

/// Where the cells of a matrix are. Rows are positions in the table's sample.
struct MatrixShape {
    std::size_t first_row = 0;
    /// The row of the columns' labels, and the field of the first label in it.
    std::optional<std::size_t> header;
    std::size_t first_label = 0;
    /// Whether each row starts with its label.
    bool labelled = false;
    std::size_t columns = 0;
    /// Whether each row is one word of zeros and ones, such as 0110.
    bool packed = false;
    /// Whether it is a lower triangle without a header, which is as wide as it is high.
    bool triangle = false;
};

/// The value of a cell: a number, 0 if it is empty or false, 1 if it is true or a cross, and NaN
/// if it is missing. Nothing for any other text.
std::optional<double> cell_value(std::string_view cell);

/// Nothing if none of the first rows could belong to a matrix.
std::optional<MatrixShape> find_matrix_shape(const Table& table, const GraphReadOptions& options);

Fit fit_of_matrix(const Source& source, const Table& table, const GraphReadOptions& options);

/// Time: linear in the text.
EdgeRecords read_matrix(Source& source, const Table& table, const GraphReadOptions& options);

}  // namespace quadrille::tables
