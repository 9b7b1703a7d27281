#include <algorithm>

#include "core/spelling.hpp"
#include "formats/graphs/graph_formats.hpp"
#include "formats/input/foreign.hpp"
#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

// The entry points for reading graphs: they detect the format and call its reader.
namespace quadrille {
namespace {

void check_graph_options(const GraphReadOptions& options) {
    const std::vector<std::string_view> formats = list_graph_formats();
    if (options.format != "auto" && std::ranges::find(formats, options.format) == formats.end()) {
        std::string message = "no graph format is named " + cited(options.format) +
                              did_you_mean(options.format, formats) + "; there are auto";
        for (const std::string_view format : formats) message.append(", ").append(format);
        throw UsageError(message);
    }
    const char separator = options.separator.value_or(' ');
    if (separator != '\t' &&
        (separator < ' ' || separator > '~' || separator == '"' || is_digit(separator))) {
        throw UsageError("a separator must be a tab or printable ASCII, and no digit or quote");
    }
    if (!options.columns) return;
    const auto& [first, second] = *options.columns;
    const auto is_column = [](const std::string& name) {
        return !name.empty() && to_whole(name) != 0U;
    };
    if (!is_column(first) || !is_column(second) || first == second) {
        throw UsageError(
            "the ends must be two different columns, each given by its name or by its number from "
            "1");
    }
}

bool has_columns(std::string_view format) {
    return format == "table" || format == "edges" || format == "csv" || format == "tsv" ||
           format == "konect";
}

/// The format that the content identifies, or "auto" if it may be METIS or a table.
std::string_view marked_format(const Source& source, const GraphReadOptions& options) {
    if (looks_like_matrix_market(source)) return "matrix-market";
    if (looks_like_konect(source)) return "konect";
    if (options.separator || options.header || options.columns) return "table";
    if (looks_like_dimacs(source)) return "dimacs";
    if (looks_like_ligra(source)) return "ligra";
    if (looks_like_tve(source)) return "tve";
    if (looks_like_graph6_file(source)) return "graph6";
    if (looks_like_tuples(source)) return "table";
    refuse_foreign_format(source, "a graph in one of the formats that --input-format lists");
    return looks_like_alist(source) ? "alist" : "auto";
}

EdgeRecords read_one_graph(Source& source, std::string_view format,
                           const GraphReadOptions& options) {
    if (format == "matrix-market") return read_matrix_market(source, options);
    if (format == "konect") return read_konect(source, options);
    if (format == "dimacs") return read_dimacs(source, options);
    if (format == "metis") return read_metis(source, options);
    if (format == "alist") return read_alist(source, options);
    if (format == "ligra") return read_ligra(source, options);
    if (format == "auto") {
        if (auto records = read_if_metis(source, options)) return std::move(*records);
    }
    return read_table(source, options);
}

GraphFile graphs_in(Source source, GraphReadOptions options) {
    if (options.format == "csv") options.separator = options.separator.value_or(',');
    if (options.format == "tsv") options.separator = options.separator.value_or('\t');
    const std::string_view format =
        options.format == "auto" ? marked_format(source, options) : options.format;
    if (options.columns && !has_columns(format)) {
        source.fail("--columns is for edge lists, and this file is read as " + std::string(format));
    }
    GraphAssembler graphs(source, options);
    if (format == "graph6" || format == "sparse6") {
        read_graph6_file(source, options, graphs);
    } else if (format == "tve") {
        read_tve(source, options, graphs);
    } else {
        EdgeRecords records = read_one_graph(source, format, options);
        source.release_text();
        graphs.add(std::move(records));
    }
    return graphs.finish();
}

}  // namespace

std::vector<std::string_view> list_graph_formats() {
    return {"edges",     "csv",    "tsv",    "konect",  "matrix-market",
            "metis",     "dimacs", "graph6", "sparse6", "matrix",
            "adjacency", "alist",  "ligra",  "tve",     "sif"};
}

GraphFile read_graphs(const std::string& path, const GraphReadOptions& options) {
    check_graph_options(options);
    return graphs_in({load_bytes(path), source_name(path)}, options);
}

GraphFile parse_graphs(std::string_view bytes, const GraphReadOptions& options,
                       const std::string& name) {
    check_graph_options(options);
    return graphs_in({Bytes(bytes), name}, options);
}

}  // namespace quadrille
