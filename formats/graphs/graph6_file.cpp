#include <fmt/format.h>

#include "core/system/progress.hpp"
#include "formats/graphs/graph6.hpp"
#include "formats/graphs/graph_formats.hpp"
#include "formats/input/text.hpp"

// Detects and reads a file of graph6 or sparse6 lines, each of which is one graph.
namespace quadrille {
namespace {

/// The text from the first graph on. A title of several words may precede it.
std::optional<std::string_view> from_first_graph6(const Source& source) {
    std::string_view rest = source.text();
    for (int titles = 0; titles < 5 && !rest.empty();) {
        const std::string_view here = rest;
        const std::string_view line = trimmed(take_line(rest));
        if (line.empty() || line.starts_with('#')) continue;
        if (looks_like_graph6(line)) {
            // A word above an edge list can be graph6 by chance.
            const bool alone =
                trimmed(take_line(rest = trimmed(rest))).find_first_of(" \t,") == line.npos;
            return alone ? std::optional(here) : std::nullopt;
        }
        if (is_digit(line[0]) || line.find(' ') == line.npos) break;
        if (++titles > 1 && !trimmed(take_line(rest)).empty()) break;
    }
    return std::nullopt;
}

}  // namespace

bool looks_like_graph6_file(const Source& source) { return from_first_graph6(source).has_value(); }

void read_graph6_file(Source& source, const GraphReadOptions& options, GraphAssembler& graphs) {
    if (options.bipartite || options.weight_column != 0) {
        source.fail("graph6 and sparse6 have no columns for --bipartite or --weight-column");
    }
    std::string_view rest = from_first_graph6(source).value_or(source.text());
    std::size_t number = source.line_of(rest.data());
    if (!trimmed({source.begin(), rest.data()}).empty()) {
        source.note(fmt::format("read as graph6 from line {} on", number));
    }
    SizeGuard guard(source);
    Progress progress("reading graphs", rest.size());
    bool found = false;
    for (; !rest.empty(); ++number) {
        const std::string_view line = trimmed(take_line(rest));
        if (line.empty() || line.starts_with('#') || line == ">>graph6<<" ||
            line == ">>sparse6<<") {
            continue;
        }
        Graph6Line decoded = decode_graph6(line, source.name(), number);
        EdgeRecords records;
        records.vertices = guard.vertices(decoded.vertices, line.data());
        records.edges = std::move(decoded.edges);
        records.ids = VertexIds(0);
        graphs.add(std::move(records));
        found = true;
        progress.advance(line.size() + 1);
    }
    if (!found) source.fail("has no graphs");
}

}  // namespace quadrille
