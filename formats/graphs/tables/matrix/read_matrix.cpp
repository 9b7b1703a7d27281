#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/system/progress.hpp"
#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/matrix/matrix.hpp"
#include "formats/graphs/vertex_keys.hpp"

// Reads a matrix as a graph with an edge for each cell that is not 0. Its rows and columns are one
// set of vertices if they have the same labels or, without labels to go by, if it is square.
namespace quadrille::tables {
namespace {

/// Whether labels only number their rows or columns: 0, 1, 2 or V1, V2, V3.
bool are_positions(const Labels& labels) {
    std::optional<std::uint64_t> first;
    for (Index i = 0; i < labels.size(); ++i) {
        std::string_view label = labels[i];
        if (label.starts_with('V') || label.starts_with('X')) label.remove_prefix(1);
        const auto number = to_whole(label);
        if (i == 0) first = number;
        if (!first || *first > 1 || number != *first + i) return false;
    }
    return true;
}

/// A label as R spells it in a header: "2 a-b" becomes X2.a.b.
std::string as_r_name(std::string_view label) {
    std::string name = is_digit(label[0]) ? "X" : "";
    for (const char c : label) {
        const bool kept = is_digit(c) || c == '_' || is_letter(c);
        name += kept ? c : '.';
    }
    return name;
}

class CellReader {
public:
    CellReader(Source& source, const Table& table, const MatrixShape& shape,
               const GraphReadOptions& options)
        : source_(source),
          table_(table),
          shape_(shape),
          options_(options),
          weighted_(options.multigraph || options.weight_column != 0) {}

    EdgeRecords read() {
        if (shape_.header) read_header(table_.rows[*shape_.header]);
        RowReader rows(source_, table_.rows[shape_.first_row].start, table_.separator, true);
        rows.keep_arrows();
        Progress progress("reading rows", source_.text().size());
        const char* above =
            shape_.first_row == 0 ? table_.start : table_.rows[shape_.first_row - 1].end;
        while (rows.next()) {
            count_empty_rows({std::exchange(above, rows.row_end()), rows.row_start()});
            read_row(rows);
            rows.forget_spellings();
            progress.advance(static_cast<std::uint64_t>(rows.row_end() - rows.row_start()));
        }
        count_empty_rows({above, source_.end()});
        restore_empty_rows();
        SizeGuard(source_).vertices(std::uint64_t{height_} + shape_.columns, source_.begin());
        check_rows_above();
        if (missing_ != nullptr) {
            source_.warn(fmt::format("missing values, the first on line {}, were read as no edge",
                                     source_.line_of(missing_)));
        }
        if (const auto rows_of_columns = match_columns()) {
            join_sides(*rows_of_columns);
        } else {
            separate_sides();
        }
        return std::move(records_);
    }

private:
    void add_label(Labels& labels, const RowReader& rows, std::size_t field) {
        const std::string_view label = rows.fields()[field];
        const char* const place = rows.place_of(field);
        if (label.empty()) source_.fail(place, "a label of the matrix is empty");
        check_id_length(source_, label, place);
        const Index count = labels.size();
        if (labels.add(label) != count)
            source_.fail(place, "the matrix has the label " + cited(label) + " twice");
        if (names_sum(label)) {
            source_.warn(
                fmt::format("{} on line {} was read as a vertex; remove it if it holds sums",
                            cited(label), source_.line_of(place)));
        }
    }

    void read_header(const SampledRow& header) {
        RowReader rows(source_, header.start, table_.separator, true);
        rows.next();
        for (std::size_t field = shape_.first_label; field < rows.fields().size(); ++field) {
            add_label(column_labels_, rows, field);
        }
        if (column_labels_.size() != shape_.columns)
            source_.fail(header.start, "expected a label for each column");
    }

    void read_row(const RowReader& rows) {
        const std::size_t skipped = shape_.labelled ? 1 : 0;
        const std::vector<std::string_view>& fields = rows.fields();
        const std::size_t cells =
            shape_.packed && fields.size() == 1 ? fields[0].size() : fields.size() - skipped;
        // A row may leave out empty cells at its end, or stop at the diagonal.
        const bool may_be_short =
            !shape_.packed &&
            (table_.separator != ' '
                 ? shape_.header || count_bytes({rows.row_start(), rows.row_end()},
                                                table_.separator) >= shape_.columns + skipped - 1
                 : false);
        triangular_ &= !shape_.packed && (cells == height_ || cells == height_ + 1);
        // The sample may not have reached the widest row of a triangle.
        if (shape_.triangle && triangular_)
            shape_.columns = std::max(shape_.columns, std::size_t{height_} + 1);
        if (cells > shape_.columns || (cells < shape_.columns && !may_be_short && !triangular_)) {
            source_.fail(rows.row_start(),
                         fmt::format("this row has {}, but the matrix has {}",
                                     counted(cells, "cell"), counted(shape_.columns, "column")));
        }
        if (shape_.labelled) add_label(row_labels_, rows, 0);
        const bool packed = shape_.packed && fields.size() == 1;
        for (std::size_t column = 0; column < cells; ++column) {
            const std::string_view cell =
                packed ? fields[0].substr(column, 1) : fields[skipped + column];
            if (cell != "0")
                read_cell(cell, static_cast<Index>(column),
                          rows.place_of(packed ? 0 : skipped + column));
        }
        if (++height_ > Graph::max_vertices)
            source_.fail(rows.row_start(), "there are more rows than the limit on vertices");
    }

    void read_cell(std::string_view cell, Index column, const char* place) {
        const auto value = cell_value(cell);
        if (!value)
            source_.fail(place, "expected a number in this cell of the matrix, not " + cited(cell));
        // A number past the range of a double is NaN too, but is not missing.
        if (std::isnan(*value) && !is_digit(cell.back())) {
            if (missing_ == nullptr && column != height_) missing_ = place;
        } else if (*value != 0) {
            records_.edges.push_back({height_, column});
            if (weighted_)
                records_.add_multiplicity(source_, is_keyword(cell, "x") ? "1" : cell, place);
        }
    }

    /// Notes the lines of empty cells alone, such as ",,,", which the reader of rows passes over.
    void count_empty_rows(std::string_view lines) {
        if (shape_.labelled || shape_.packed || table_.separator == ' ') return;
        const auto is_empty = [&](char c) { return c == table_.separator || is_blank(c); };
        while (!lines.empty()) {
            const std::string_view line = take_line(lines);
            const std::size_t separators = count_bytes(line, table_.separator);
            if (separators == 0 || !std::ranges::all_of(line, is_empty)) continue;
            empty_rows_.push_back(height_);
            empty_width_ = separators + 1;
        }
    }

    /// Those lines are rows of zeros if they make the matrix square, and otherwise mere spacing.
    void restore_empty_rows() {
        const std::size_t side = height_ + empty_rows_.size();
        if (empty_rows_.empty() || side != empty_width_ || side < shape_.columns ||
            (shape_.header && side != shape_.columns))
            return;
        SizeGuard(source_).vertices(side, source_.begin());
        for (Edge& edge : records_.edges)
            edge.u += static_cast<Index>(std::ranges::upper_bound(empty_rows_, edge.u) -
                                         empty_rows_.begin());
        height_ = static_cast<Index>(side);
        shape_.columns = side;
    }

    /// Numbers above the matrix must be its sizes, or else a row of it would be lost.
    void check_rows_above() {
        const std::size_t above = shape_.header.value_or(shape_.first_row);
        for (const SampledRow& row : SampledRows(table_.rows).first(above)) {
            if (!std::ranges::all_of(row.fields, is_number)) continue;
            const auto size = to_whole(row[0]);
            if (row.width > 2 ||
                (size != height_ && (size != shape_.columns || to_whole(row[1]) != height_))) {
                source_.fail(
                    row.start,
                    fmt::format("this line is neither a row of the matrix nor its size, {} by {}",
                                height_, shape_.columns));
            }
        }
        if (above > 0)
            source_.note(
                fmt::format("skipped the title on line {}", source_.line_of(table_.rows[0].start)));
    }

    /// The vertex of each column, if rows and columns are one set. It may add to the rows' labels.
    std::optional<std::vector<Index>> match_columns() {
        if (options_.bipartite) return std::nullopt;
        const bool both = shape_.labelled && shape_.header;
        if (both && !(are_positions(row_labels_) && are_positions(column_labels_))) {
            auto by_label = match_labels();
            if (by_label || !are_positions(column_labels_)) return by_label;
        }
        if (height_ != shape_.columns) return std::nullopt;
        warn_if_unlike_adjacency();
        if (!shape_.labelled) row_labels_ = column_labels_;
        std::vector<Index> same(height_);
        std::iota(same.begin(), same.end(), 0);
        return same;
    }

    bool labels_differ_only_in_case() const {
        for (Index i = 0; i < std::min(height_, column_labels_.size()); ++i) {
            if (!std::ranges::equal(row_labels_[i], column_labels_[i], {}, lower_case, lower_case))
                return false;
        }
        return true;
    }

    std::optional<std::vector<Index>> match_labels() {
        std::vector<Index> rows = row_labels_.find_all(column_labels_);
        for (Index row = 0; row < height_; ++row) {
            const Index column = column_labels_.find(as_r_name(row_labels_[row]));
            if (column != no_index && rows[column] == no_index &&
                column_labels_.find(row_labels_[row]) == no_index)
                rows[column] = row;
        }
        const std::size_t shared = rows.size() - std::ranges::count(rows, no_index);
        if (shared == height_ && shared == rows.size()) return rows;
        if (shared == 0 && labels_differ_only_in_case())
            source_.warn(
                "the labels of its rows and columns differ only in letter case, and were read as "
                "separate vertices; --bipartite says that this is meant");
        // Rows and columns may be numbered separately, so a number in both says little.
        if (shared == 0 || (is_number(row_labels_[0]) && is_number(column_labels_[0])))
            return std::nullopt;
        const bool one_set = 2 * shared > std::min<std::size_t>(height_, rows.size());
        source_.warn(
            fmt::format("its rows and columns have only some labels in common, and were read as {}",
                        one_set ? "one set of vertices; --bipartite keeps them apart"
                                : "separate vertices; --bipartite says that this is meant"));
        if (!one_set) return std::nullopt;
        for (Index column = 0; column < rows.size(); ++column) {
            if (rows[column] == no_index) rows[column] = row_labels_.add(column_labels_[column]);
        }
        return rows;
    }

    /// A square matrix with loops and without symmetry is as likely to join two sets.
    void warn_if_unlike_adjacency() {
        const std::vector<Edge>& edges = records_.edges;
        const auto order = [](const Edge& edge) { return std::pair(edge.u, edge.v); };
        const auto is_mirrored = [&](const Edge& edge) {
            return std::ranges::binary_search(edges, std::pair(edge.v, edge.u), {}, order);
        };
        if (!triangular_ &&
            std::ranges::any_of(edges, [](const Edge& edge) { return edge.u == edge.v; }) &&
            !std::ranges::all_of(edges, is_mirrored)) {
            source_.warn(
                "this square matrix is not symmetric and has entries on its diagonal; if its rows "
                "and columns are different vertices, give --bipartite");
        }
    }

    void join_sides(const std::vector<Index>& rows_of_columns) {
        for (Edge& edge : records_.edges) edge.v = rows_of_columns[edge.v];
        records_.from_both_ends = true;
        records_.vertices = height_;
        if (row_labels_.size() > 0) {
            std::vector<Index> all(row_labels_.size());
            std::iota(all.begin(), all.end(), 0);
            name_vertices(source_, records_, std::move(row_labels_),
                          {.text_ids = options_.text_ids}, std::move(all));
        }
        source_.note(fmt::format(
            "read as an adjacency matrix of {} (--bipartite keeps rows and columns apart)",
            counted(records_.vertices, "vertex", "vertices")));
    }

    void separate_sides() {
        const auto columns = static_cast<Index>(shape_.columns);
        if (!options_.bipartite) warn_if_columns_are_edges();
        records_.separate_sides(height_, columns);
        Labels names(LabelRule{.exact = true});
        std::vector<Index> keys;
        for (const auto& [labels, count] :
             {std::pair(&row_labels_, height_), std::pair(&column_labels_, columns)}) {
            for (Index i = 0; i < count; ++i) {
                keys.push_back(labels->size() > 0 ? names.add((*labels)[i])
                                                  : names.add(std::to_string(i + 1)));
            }
        }
        records_.ids = VertexIds(std::move(names), std::move(keys));
        source_.note(fmt::format("read as the matrix of a bipartite graph, with {} and {}",
                                 counted(height_, "row"), counted(columns, "column")));
    }

    /// "Incidence matrix" also means a matrix of vertices by edges, which is another graph.
    void warn_if_columns_are_edges() {
        std::vector<Index> entries(shape_.columns);
        for (const Edge& edge : records_.edges) ++entries[edge.v];
        if (height_ > 3 && entries.size() > 3 &&
            std::ranges::all_of(entries, [](Index count) { return count == 2; })) {
            source_.warn(
                "every column has two entries, as if it were an edge, but was read as a vertex; "
                "--bipartite says that this is meant");
        }
    }

    Source& source_;
    const Table& table_;
    MatrixShape shape_;
    const GraphReadOptions& options_;
    bool weighted_;
    Labels row_labels_{LabelRule{.exact = true}};
    Labels column_labels_{LabelRule{.exact = true}};
    Index height_ = 0;
    bool triangular_ = true;
    /// For each line of empty cells, the rows above it; and the cells of the last such line.
    std::vector<Index> empty_rows_;
    std::size_t empty_width_ = 0;
    const char* missing_ = nullptr;
    EdgeRecords records_;
};

}  // namespace

EdgeRecords read_matrix(Source& source, const Table& table, const GraphReadOptions& options) {
    if (options.weight_column != 0 && options.weight_column != 3) {
        source.fail(
            "the cells of a matrix are its multiplicities with --multigraph, or --weight-column 3");
    }
    // A dash in a matrix is an empty cell, and no arrow.
    const Table cells = {table.start, table.separator,
                         sample_rows(source, table.start, table.separator, true)};
    const auto shape = find_matrix_shape(cells, options);
    if (!shape || shape->columns == 0)
        source.fail(table.start, "expected the rows of a matrix, each of two or more numbers");
    return CellReader(source, cells, *shape, options).read();
}

}  // namespace quadrille::tables
