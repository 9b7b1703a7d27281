#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/graphs/tables/table.hpp"

namespace quadrille::tables {

/// Where the edges of an edge list are. Columns count from 0.
struct EdgeLayout {
    /// Where the table starts, and the first line after any title and header.
    const char* top = nullptr;
    const char* start = nullptr;
    char separator = ' ';
    std::size_t first_end = 0;
    std::size_t second_end = 1;
    std::optional<std::size_t> multiplicity;
    /// Whether the ends are known from the options, the header or the format, and not just assumed.
    bool ends_known = false;
    /// The name of each column, if there is a header or a comment that may be one.
    std::vector<std::string> names;
    bool names_from_comment = false;
    /// A sample of the edges. If there are further columns, it is spread over the whole file.
    Sample rows;

    bool has_header() const { return !names.empty() && !names_from_comment; }
};

/// Works the layout out from the options and the first rows, and tells of each guess that it makes.
EdgeLayout find_edge_layout(Source& source, const Table& table, const GraphReadOptions& options);

}  // namespace quadrille::tables
