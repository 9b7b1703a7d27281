#include <fmt/format.h>

#include "formats/graphs/graph_formats.hpp"
#include "formats/input/text.hpp"

// Reads DIMACS and PACE graphs: a problem line, and then a line for each edge.
namespace quadrille {
namespace {

/// The text from the problem line, "p KIND VERTICES EDGES", on. Comments or a title precede it.
std::optional<std::string_view> from_problem_line(const Source& source) {
    std::string_view rest = source.text();
    for (int titles = 0; titles < 5 && !rest.empty();) {
        const std::string_view here = rest;
        std::string_view line = take_line(rest);
        const std::string_view first = take_word(line);
        if (first.empty() || lower_case(first[0]) == 'c' || first[0] == '%' || first[0] == '#')
            continue;
        const std::string_view kind = take_word(line);
        const std::string_view vertices = take_word(line);
        const std::string_view edges = take_word(line);
        if (is_keyword(first, "p") && !edges.empty() && is_digit(vertices[0]) &&
            is_digit(edges[0])) {
            for (const std::string_view known :
                 {"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td",
                  "tdp", "cep", "ds", "tww"}) {
                if (is_keyword(kind, known)) return here;
            }
        }
        ++titles;
    }
    return std::nullopt;
}

void check_dimacs_count(Source& source, std::string_view written, std::uint64_t declared,
                        std::uint64_t found) {
    if (found == declared) return;
    const std::string mismatch =
        fmt::format("the header announces {} edges, but the file has {}", declared, found);
    // Published files differ on whether an edge counts once or in each direction.
    if (2 * found == declared) return source.warn(mismatch + "; it may count each both ways");
    if (found < declared) source.fail(written.data(), mismatch);
    if (found != 2 * declared) source.warn(mismatch);
}

}  // namespace

bool looks_like_dimacs(const Source& source) { return from_problem_line(source).has_value(); }

EdgeRecords read_dimacs(Source& source, const GraphReadOptions& options) {
    const auto text = from_problem_line(source);
    if (!text) source.fail("has no DIMACS problem line such as 'p edge VERTICES EDGES'");
    std::string_view rest = *text;
    std::string_view problem = take_line(rest);
    take_word(problem);
    take_word(problem);
    SizeGuard guard(source);
    EdgeRecords records;
    const std::string_view size = take_word(problem);
    records.vertices = guard.vertices(guard.number(size, "the number of vertices"), size.data());
    if (options.bipartite) guard.vertices(records.vertices, size.data());
    const std::string_view count = take_word(problem);
    const std::uint64_t declared = guard.number(count, "the number of edges");

    while (!rest.empty()) {
        std::string_view line = trimmed(take_line(rest));
        if (line.empty() || std::string_view("cC%#").find(line[0]) != line.npos) continue;
        unsigned column = 2;
        if (!is_digit(line[0])) {
            const std::string_view mark = take_word(line);
            const char kind = mark.size() == 1 ? lower_case(mark[0]) : '?';
            // Skips the lines that describe vertices, geometry or an appended solution.
            if (std::string_view("nvdxsbl").find(kind) != std::string_view::npos) continue;
            if (kind != 'e' && kind != 'a') {
                source.fail(mark.data(),
                            "expected an edge line, 'e' or 'a', but found " + cited(mark));
            }
            ++column;
        }
        const Index u = guard.vertex(take_word(line), records.vertices);
        records.edges.push_back({u, guard.vertex(take_word(line), records.vertices)});
        if (options.weight_column == 0) continue;
        std::string_view value;
        for (; column < options.weight_column && !line.empty(); ++column) value = take_word(line);
        if (value.empty() || column != options.weight_column) {
            source.fail(line.data(),
                        fmt::format("column {} holds no multiplicity; the letter counts "
                                    "as a column",
                                    options.weight_column));
        }
        records.add_multiplicity(source, value, value.data());
    }
    check_dimacs_count(source, count, declared, records.edges.size());
    if (options.bipartite) records.separate_sides(records.vertices, records.vertices);
    return records;
}

}  // namespace quadrille
