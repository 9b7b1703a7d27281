#include <fmt/format.h>

#include <algorithm>

#include "formats/graphs/graph_formats.hpp"
#include "formats/graphs/tables/edges/edge_list.hpp"
#include "formats/graphs/tables/lists/lists.hpp"
#include "formats/graphs/tables/matrix/matrix.hpp"

// Chooses how to read a table. Each reading says how well it fits. One that is certain is taken.
// One that is only likely stops the run, and one that is possible gets a warning; both name the
// option that decides. A table is an edge list without a word only if all others are ruled out.
namespace quadrille {
namespace tables {
namespace {

/// Whether the table may have an edge in each column, like PyTorch Geometric's edge_index.
Fit fit_of_edges_in_columns(const Table& table) {
    SampledRows rows = table.rows;
    // pandas puts the numbers of the columns above them.
    if (rows.size() == 3 && rows[0].width > 5 &&
        to_whole(rows[0].fields.back()) >= rows[0].fields.size() - 2 &&
        std::ranges::is_sorted(rows[0].fields, std::less(), to_whole)) {
        rows = rows.subspan(1);
    }
    if (rows.size() < 2 || rows.size() > 3) return Fit::ruled_out;
    const std::size_t width = rows[0].width;
    const auto is_like_first = [&](const SampledRow& row) {
        return row.width == width && !row.fields.back().ends_with('}') &&
               std::all_of(row.fields.begin() + 1, row.fields.end(), [&](const std::string& field) {
                   return is_number(field) == rows[0].is_number(1);
               });
    };
    if (width < 2 * rows.size() || !std::ranges::all_of(rows, is_like_first)) return Fit::ruled_out;
    return width >= 4 * rows.size() ? Fit::likely : Fit::possible;
}

EdgeRecords read_best_fit(Source& source, const Table& table, const GraphReadOptions& options) {
    const bool weighted = options.weight_column != 0;
    Fit matrix = fit_of_matrix(source, table, options);
    // Whoever names a column of weights has said that the table is no list of neighbours.
    if (weighted && (matrix != Fit::certain || usual_width(table.rows).first < 4))
        matrix = Fit::ruled_out;
    if (matrix != Fit::certain && looks_like_sif(source, table, options)) {
        if (!source.has_ending(".sif"))
            source.note("read as SIF, with the type of each edge in the second column");
        return read_sif(source, table, options);
    }
    const Fit lists = weighted ? Fit::ruled_out : fit_of_adjacency_lists(source, table, options);
    if (lists == Fit::certain) {
        source.note("read as adjacency lists (--input-format edges reads one edge a line)");
        return read_adjacency_lists(source, table, options);
    }
    if (matrix == Fit::certain) return read_matrix(source, table, options);

    const std::pair<Fit, std::string_view> others[] = {
        {matrix, "a matrix, which --input-format matrix reads"},
        {lists, "adjacency lists, which --input-format adjacency reads"},
        {weighted ? Fit::ruled_out : fit_of_edges_in_columns(table),
         "a table with an edge in each column, which has to be transposed first"}};
    std::string doubts;
    Fit best = Fit::ruled_out;
    for (const auto& [fit, what] : others) {
        if (fit != Fit::ruled_out) doubts.append(doubts.empty() ? "" : ", or ").append(what);
        best = std::max(best, fit);
    }
    if (best == Fit::likely && options.format == "auto") {
        source.fail(table.rows[0].start,
                    fmt::format("this looks like {}; --input-format edges reads the first two "
                                "columns of each row as an edge",
                                doubts));
    }
    if (best != Fit::ruled_out) {
        source.warn(
            fmt::format("two columns of each row were read as an edge, but this could be {}; "
                        "--input-format edges says that it is not",
                        doubts));
    }
    return read_edge_list(source, table, options);
}

}  // namespace
}  // namespace tables

bool looks_like_adjacency_lists(const Source& source, const GraphReadOptions& options) {
    return tables::fit_of_adjacency_lists(source, tables::find_table(source, options), options) >=
           tables::Fit::likely;
}

EdgeRecords read_table(Source& source, const GraphReadOptions& options) {
    const tables::Table table = tables::find_table(source, options);
    if (options.format == "matrix") return tables::read_matrix(source, table, options);
    if (options.format == "adjacency") return tables::read_adjacency_lists(source, table, options);
    if (options.format == "sif") return tables::read_sif(source, table, options);
    if (options.format == "edges" || options.format == "konect" || options.columns ||
        table.rows.empty()) {
        return tables::read_edge_list(source, table, options);
    }
    if (table.separator != tuple_commas) return tables::read_best_fit(source, table, options);
    if (tables::fit_of_matrix(source, table, options) == tables::Fit::certain)
        return tables::read_matrix(source, table, options);
    return tables::read_edge_list(source, table, options);
}

bool looks_like_tuples(const Source& source) {
    return tables::find_tuples(source, source.begin()) != nullptr;
}

}  // namespace quadrille
