#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/graphs/graph_formats.hpp"
#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

// Reads METIS: the header "VERTICES EDGES [FLAGS [WEIGHTS]]", and then a line of neighbours for
// each vertex, blank if it is isolated. The three digits of FLAGS announce a size and weights
// before the neighbours, and a weight after each neighbour.
namespace quadrille {
namespace {

bool is_metis_comment(std::string_view line) {
    return line.starts_with('%') || line.starts_with('#');
}

/// Takes the text up to the first line that starts with a digit, and returns that line.
std::string_view take_metis_header(std::string_view& rest) {
    for (int titles = 0; titles < 5 && !rest.empty();) {
        const std::string_view line = trimmed(take_line(rest));
        if (line.empty() || is_metis_comment(line)) continue;
        if (is_digit(line[0])) return line;
        ++titles;
    }
    return rest.substr(0, 0);
}

struct MetisHeader {
    std::uint64_t vertices = 0;
    std::uint64_t edges = 0;
    std::uint64_t leading_numbers = 0;
    bool edge_weights = false;
};

std::optional<MetisHeader> parse_metis_header(std::string_view line) {
    const auto optional_number = [&] {
        const std::string_view word = take_word(line);
        return word.empty() ? std::optional<std::uint64_t>(0) : to_whole(word);
    };
    const auto vertices = to_whole(take_word(line));
    const auto edges = to_whole(take_word(line));
    const auto flags = optional_number();
    const auto weights = optional_number();
    if (!vertices || !edges || !flags || !weights || !line.empty()) return std::nullopt;
    if (*flags > 111 || *flags % 10 > 1 || *flags / 10 % 10 > 1 || *weights > UINT32_MAX) return {};
    const std::uint64_t vertex_weights = *flags / 10 % 10 * std::max<std::uint64_t>(*weights, 1);
    return MetisHeader{*vertices, *edges, *flags / 100 + vertex_weights, *flags % 10 == 1};
}

/// Checks that each edge is listed at both ends. The lists are only sorted if their hashes differ.
void check_both_ends(const Source& source, const std::vector<Edge>& rising,
                     std::vector<Edge> falling, const std::vector<const char*>& lines) {
    const auto key = [](const Edge& edge) { return std::uint64_t{edge.u} << 32 | edge.v; };
    const auto fingerprint = [&](const std::vector<Edge>& edges) {
        std::uint64_t sum = 0;
        for (const Edge& edge : edges) {
            const UInt128 product =
                UInt128{key(edge) ^ 0xa0761d6478bd642f} * (key(edge) ^ 0xe7037ed1a0b428db);
            sum += static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
        }
        return sum;
    };
    if (rising.size() == falling.size() && fingerprint(rising) == fingerprint(falling)) return;
    std::vector<Edge> sorted = rising;
    std::ranges::sort(sorted, {}, key);
    std::ranges::sort(falling, {}, key);
    const auto [up, down] = std::ranges::mismatch(sorted, falling);
    const bool lower_lists = down == falling.end() || (up != sorted.end() && key(*up) < key(*down));
    const Edge odd = lower_lists ? *up : Edge{down->v, down->u};
    source.fail(lines[odd.u], fmt::format("vertex {0} lists {1}, but {1} does not list {0}",
                                          odd.u + 1, odd.v + 1));
}

EdgeRecords read_metis_text(Source& source, bool weighted) {
    std::string_view rest = source.text();
    const std::string_view first = take_metis_header(rest);
    const auto header = parse_metis_header(first);
    if (!header)
        source.fail(first.data(), "expected a METIS header: VERTICES EDGES [FLAGS [WEIGHTS]]");
    SizeGuard guard(source);
    EdgeRecords records;
    std::vector<Edge> falling;
    std::vector<const char*> lines;
    std::uint64_t loops = 0;
    records.vertices = guard.vertices(header->vertices, first.data());
    if (weighted && !header->edge_weights) source.fail(first.data(), "the edges have no weights");
    while (!rest.empty()) {
        std::string_view line = trimmed(take_line(rest));
        if (is_metis_comment(line) || (line.empty() && lines.size() == records.vertices)) continue;
        if (lines.size() == records.vertices) {
            source.fail(line.data(), fmt::format("more lines than the {} vertices that the header "
                                                 "announces",
                                                 records.vertices));
        }
        const auto vertex = static_cast<Index>(lines.size());
        lines.push_back(line.data());
        for (std::uint64_t i = 0; i < header->leading_numbers; ++i) {
            guard.number(take_word(line), "a vertex's size or weight");
        }
        while (!line.empty()) {
            const Index other = guard.vertex(take_word(line), records.vertices);
            const std::string_view weight = header->edge_weights ? take_word(line) : "1";
            if (!to_real(weight)) guard.number(weight, "an edge's weight");
            loops += other == vertex ? 1 : 0;
            if (other < vertex) falling.push_back({other, vertex});
            if (other <= vertex) continue;
            records.edges.push_back({vertex, other});
            if (weighted) records.add_multiplicity(source, weight, weight.data());
        }
    }
    // Editors drop blank lines at the end, so the edge count decides whether lines are missing.
    const std::uint64_t arcs = records.edges.size() + falling.size();
    const bool complete = header->edges >= arcs / 2 && header->edges <= arcs / 2 + loops;
    if (lines.size() < records.vertices && (!complete || records.vertices > 2 * lines.size() + 1)) {
        source.fail(first.data(), fmt::format("the header announces {} vertices, but the file has "
                                              "lines for {}",
                                              records.vertices, lines.size()));
    }
    lines.resize(records.vertices, source.end());
    check_both_ends(source, records.edges, std::move(falling), lines);
    if (!complete) {
        source.fail(first.data(), fmt::format("the header announces {} edges, but the file has {}",
                                              header->edges, arcs / 2));
    }
    if (loops > 0) source.note("dropped " + counted(loops, "loop"));
    return records;
}

}  // namespace

EdgeRecords read_metis(Source& source, const GraphReadOptions& options) {
    if (options.bipartite) source.fail("METIS has no two columns for --bipartite to separate");
    if (options.weight_column != 0 && options.weight_column != 3) {
        source.fail("the edge weights of METIS are --weight-column 3");
    }
    return read_metis_text(source, options.weight_column != 0);
}

std::optional<EdgeRecords> read_if_metis(Source& source, const GraphReadOptions& options) {
    std::string_view rest = source.text();
    const auto header = parse_metis_header(take_metis_header(rest));
    if (!header) return std::nullopt;
    const std::string_view body = rest;
    std::set<std::size_t> widths;
    for (int rows = 0; rows < 200 && !rest.empty(); ++rows) {
        std::string_view line = trimmed(take_line(rest));
        if (is_metis_comment(line) || line.empty()) continue;
        std::size_t width = 0;
        for (; !line.empty(); ++width) {
            if (!to_real(take_word(line))) return std::nullopt;
        }
        widths.insert(width);
    }
    const bool by_name =
        source.has_ending(".graph") || source.has_ending(".metis") || source.has_ending(".chaco");
    // The rows of an edge list are equally long, so rows of several lengths indicate METIS.
    const bool surely = widths.size() >= (by_name ? 2 : 3);
    if (!surely && !by_name) {
        const std::size_t lines = count_bytes(body, '\n') + 1;
        const bool fits = header->vertices <= 2 * lines && header->edges <= body.size();
        if (!fits || (header->edges == 0 && widths.empty())) return std::nullopt;
    }
    std::optional<EdgeRecords> records;
    try {
        records = read_metis_text(source, false);
    } catch (const InputError& error) {
        if (!by_name && surely && looks_like_adjacency_lists(source, options)) return std::nullopt;
        if (!surely && by_name) {
            source.warn(
                "is not valid METIS, so it was read as an edge list; --input-format metis says "
                "why");
        }
        if (!surely) return std::nullopt;
        const std::string_view message = error.what();
        const std::string_view cause = message.substr(message.find(": ", source.name().size()) + 2);
        throw InputError(source.name(), error.line(), error.column(),
                         fmt::format("{} (read as METIS, as its rows differ in length; "
                                     "--input-format edges reads one edge a line, and "
                                     "--input-format adjacency a vertex and its neighbours)",
                                     cause));
    }
    if (!surely && !by_name && widths.count(1) == 0) {
        source.note("read as METIS; --input-format edges reads it as an edge list");
    }
    if (options.bipartite || options.weight_column != 0) return read_metis(source, options);
    return records;
}

}  // namespace quadrille
