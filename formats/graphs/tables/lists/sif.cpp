#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/edges/edge_doubts.hpp"
#include "formats/graphs/tables/lists/lists.hpp"
#include "formats/graphs/vertex_keys.hpp"

// Reads SIF, as the Cytoscape manual defines it: each line is a vertex alone, or a vertex, a type
// of edge and one or more neighbours. If the file has any tab, names may have spaces.
namespace quadrille::tables {
namespace {

char sif_separator(const Source& source, const Table& table, const GraphReadOptions& options) {
    if (options.separator) return table.separator;
    const Sample by_tabs = sample_rows(source, table.start, '\t');
    if (std::ranges::any_of(by_tabs, [](auto& row) { return row.width > 2; })) return '\t';
    const bool spreadsheet =
        (table.separator == ',' || table.separator == ';') && usual_width(table.rows).first > 2;
    return spreadsheet ? table.separator : ' ';
}

bool is_sif_header(std::span<const std::string> names) {
    return names.size() > 2 &&
           (named_ends(names) == ColumnPair(0, 2) || is_keyword(names[1], "interaction_type") ||
            (names_relation(names[1]) && are_numbered_alike(names[0], names[2])));
}

/// Whether the fields after the third are as many on each row and are no ids, like scores.
bool has_attribute_columns(SampledRows rows) {
    const auto [width, count] = usual_width(rows);
    if (width < 4 || count < rows.size()) return false;
    const ColumnValues first(rows, 0);
    const ColumnValues third(rows, 2);
    const ColumnValues last(rows, rows[0].fields.size() - 1);
    return last.is_text() != third.is_text() ||
           (likeness(last, first) == 0 && likeness(last, third) == 0);
}

}  // namespace

bool looks_like_sif(const Source& source, const Table& table, const GraphReadOptions& options) {
    const bool named = source.has_ending(".sif");
    if (options.weight_column != 0 ||
        (!named && holds_for_most(table.rows, &SampledRow::starts_with_numbers)))
        return false;
    const Sample rows =
        sample_rows(source, table.start, sif_separator(source, table, options), true);
    const auto is_pair = [](const SampledRow& row) { return row.width == 2; };
    if (rows.empty() || holds_for_most(rows, is_pair) || has_attribute_columns(rows)) return false;
    if (named) return true;
    // Where one of the first rows is a title or a header, the table is left to be an edge list.
    const auto is_header = [](const SampledRow& row) {
        return named_ends(row.fields) || names_relation(row[1]);
    };
    return std::ranges::none_of(rows, is_pair) && !is_header(rows[0]) &&
           !rows[0].has_blank_line_below() && fit_of_relation_column(rows) == Fit::certain;
}

EdgeRecords read_sif(Source& source, const Table& table, const GraphReadOptions& options) {
    if (options.weight_column != 0) {
        source.fail(
            "SIF has no column for --weight-column; --input-format edges --columns 1,3 reads "
            "further columns");
    }
    const char separator = sif_separator(source, table, options);
    const Sample first_rows = sample_rows(source, table.start, separator, true);
    const bool header =
        !first_rows.empty() && options.header.value_or(is_sif_header(first_rows[0].fields));
    if (header && !options.header)
        source.note("took the first row for a header (--header no reads it as an edge)");
    RowReader rows(source, header ? first_rows[0].end : table.start, separator, false);
    rows.keep_arrows();
    EdgeRecords records;
    Labels names(LabelRule{.exact = true});
    std::vector<Index> lone;
    const char* score = nullptr;
    Progress progress("reading edges", source.text().size());
    while (rows.next()) {
        if (names.size() == 0) rows.take_doubtful_comment();
        const std::vector<std::string_view>& fields = rows.fields();
        if (fields.size() == 2 || fields[0].empty()) {
            source.fail(rows.row_start(),
                        "expected a vertex, a type of edge and another vertex, as SIF has them; "
                        "--input-format edges reads two ends alone");
        }
        if (fields.size() == 1 && separator == '\t' && count_bytes(fields[0], ' ') >= 2) {
            source.fail(
                rows.row_start(),
                "this line has spaces where the others have tabs; --separator space reads both");
        }
        for (const std::string_view field : fields)
            check_id_length(source, field, rows.row_start());
        const Index head = names.add(fields[0]);
        if (fields.size() == 1) lone.push_back(head);
        for (std::size_t field = 2; field < fields.size(); ++field) {
            if (fields[field].empty()) continue;
            records.edges.push_back({head, names.add(fields[field])});
            if (field > 2 && score == nullptr && is_number(fields[field]) && !is_number(fields[2]))
                score = rows.row_start();
        }
        rows.forget_spellings();
        progress.advance(static_cast<std::uint64_t>(rows.row_end() - rows.row_start()));
    }
    if (score != nullptr) {
        source.warn(fmt::format(
            "the number on line {} was read as a further neighbour; --columns 1,3 ignores it",
            source.line_of(score)));
    }
    if (const char* const comment = rows.take_doubtful_comment()) warn_of_comment(source, comment);
    if (records.edges.empty()) source.warn("has no edges");
    name_vertices(source, records, std::move(names), options, std::move(lone));
    return records;
}

}  // namespace quadrille::tables
