#include "formats/graphs/tables/edges/edge_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "formats/graphs/tables/edges/edge_doubts.hpp"
#include "formats/graphs/tables/edges/number_pairs.hpp"
#include "formats/graphs/vertex_keys.hpp"

namespace quadrille::tables {
namespace {

Index largest_key(const std::vector<Edge>& edges) {
    Index largest = 0;
    for (const auto [u, v] : edges) largest = std::max({largest, u, v});
    return largest;
}

std::string_view field_of(const Source& source, const RowReader& rows, std::size_t column,
                          const char* what) {
    const std::vector<std::string_view>& fields = rows.fields();
    if (column >= fields.size() || fields[column].empty()) {
        std::string_view line(rows.row_start(), rows.row_end());
        source.fail(rows.place_of(column),
                    fmt::format("expected {} in column {} of {}{}", what, column + 1,
                                cited(trimmed(take_line(line))),
                                fields.size() == 1
                                    ? "; --input-format adjacency allows a vertex alone on its line"
                                    : ""));
    }
    check_id_length(source, fields[column], rows.place_of(column));
    return fields[column];
}

EdgeRecords read_named_pairs(Source& source, const EdgeLayout& layout, Labels& names) {
    constexpr std::size_t batch = 4096;
    EdgeRecords records;
    RowReader rows(source, layout.start, layout.separator, true);
    Progress progress("reading edges", source.text().size());
    std::vector<std::string_view> written;
    std::vector<Index> keys;
    for (bool more = true; more;) {
        const char* const from = rows.row_end();
        while (written.size() < batch && (more = rows.next())) {
            // Comments above the first row are more often headers, and are weighed apart.
            if (records.edges.empty() && written.empty()) rows.take_doubtful_comment();
            written.push_back(field_of(source, rows, layout.first_end, "a vertex"));
            written.push_back(field_of(source, rows, layout.second_end, "a second vertex"));
            if (const auto column = layout.multiplicity) {
                records.add_multiplicity(source, field_of(source, rows, *column, "a multiplicity"),
                                         rows.place_of(*column));
            }
        }
        keys.resize(written.size());
        names.add(written, keys);
        for (std::size_t i = 0; i < keys.size(); i += 2)
            records.edges.push_back({keys[i], keys[i + 1]});
        written.clear();
        rows.forget_spellings();
        progress.advance(static_cast<std::uint64_t>(rows.row_end() - from));
    }
    const char* const comment = rows.take_doubtful_comment();
    if (comment != nullptr && !records.edges.empty()) warn_of_comment(source, comment);
    return records;
}

/// SNAP's "# Nodes: 5242 Edges: 28980".
void check_snap_count(Source& source, std::size_t edges) {
    std::string_view rest = source.text().substr(0, 4096);
    while (rest.starts_with('#')) {
        std::string_view line = take_line(rest);
        const std::size_t key = line.find("Edges:");
        if (!line.starts_with("# Nodes:") || key == std::string_view::npos) continue;
        line.remove_prefix(key + 6);
        if (const auto declared = to_whole(take_word(line)); declared > edges) {
            source.warn(
                fmt::format("its header announces {} edges, but it has {}; it may be cut "
                            "short",
                            *declared, edges));
        }
    }
}

}  // namespace

EdgeRecords read_edge_list(Source& source, const Table& table, const GraphReadOptions& options) {
    const EdgeLayout layout = find_edge_layout(source, table, options);
    auto records = options.text_ids ? std::nullopt : read_number_pairs(source, layout);
    // Ranking takes a bit for each possible key, which is too much for a few far-flung ids.
    const Index largest = records ? largest_key(records->edges) : 0;
    if (records && largest / 256 <= records->edges.size() + 4096) {
        number_vertices(source, *records, largest, options.bipartite);
    } else {
        Labels names(LabelRule{.exact = true});
        records.reset();
        records = read_named_pairs(source, layout, names);
        name_vertices(source, *records, std::move(names), options);
    }
    if (records->edges.empty()) source.warn("has no edges");
    check_snap_count(source, records->edges.size());
    if (warn_of_line_doubts(source, layout, options)) {
        warn_of_column_doubts(source, layout, *records, options);
    }
    return std::move(*records);
}

}  // namespace quadrille::tables
