#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "formats/graphs/graph_formats.hpp"
#include "formats/graphs/word_reader.hpp"

// Reads the adjacency graphs of Ligra and the Problem Based Benchmark Suite: a keyword, the numbers
// of vertices and arcs, where each vertex's arcs start, their targets from 0, and any weights.
// A hypergraph, which is ParButterfly's bipartite graph, has all this once for each side.
namespace quadrille {
namespace {

struct LigraKind {
    bool weighted;
    bool two_sides;
    std::string_view rest;
};

std::optional<LigraKind> find_ligra_keyword(const Source& source) {
    std::string_view rest = source.text();
    for (int lines = 0; lines < 5; ++lines) {
        std::string_view line = take_content_line(rest);
        std::string_view word = take_word(line);
        const bool weighted = starts_with_keyword(word, "weighted");
        word.remove_prefix(weighted ? 8 : 0);
        const bool two_sides = is_keyword(word, "adjacencyhypergraph");
        if (two_sides || is_keyword(word, "adjacencygraph"))
            return LigraKind{weighted, two_sides, {line.data(), source.end()}};
    }
    return std::nullopt;
}

class LigraReader {
public:
    LigraReader(const Source& source, const LigraKind& kind)
        : source_(source), guard_(source), words_(kind.rest), weighted_(kind.weighted) {}

    /// The numbers of vertices and arcs of one side.
    std::pair<Index, std::uint64_t> read_sizes() {
        const std::string_view vertices = words_.next();
        const Index count =
            guard_.vertices(guard_.number(vertices, "the number of vertices"), vertices.data());
        const std::string_view arcs = words_.next();
        const std::uint64_t declared = guard_.number(arcs, "the number of arcs");
        if (std::max<std::uint64_t>(count, declared) > source_.text().size() / 2 ||
            (count == 0 && declared > 0)) {
            source_.fail(
                vertices.data(),
                fmt::format(
                    "the header announces {} vertices and {} arcs, which this file cannot hold",
                    count, declared));
        }
        return {count, declared};
    }

    EdgeRecords read_side(std::pair<Index, std::uint64_t> sizes, Index targets, bool keep_weights) {
        const auto [vertices, arcs] = sizes;
        std::vector<std::uint64_t> offsets;
        while (offsets.size() < vertices) {
            const std::string_view word = words_.next();
            const std::uint64_t offset = guard_.number(word, "the offset of a vertex");
            if (offsets.empty() ? offset != 0 : offset < offsets.back() || offset > arcs) {
                source_.fail(
                    word.data(),
                    fmt::format("the offsets must rise from 0 to at most {}, the number of arcs",
                                arcs));
            }
            offsets.push_back(offset);
        }
        offsets.push_back(arcs);
        EdgeRecords records;
        records.edges.reserve(arcs);
        for (Index vertex = 0; vertex < vertices; ++vertex) {
            while (records.edges.size() < offsets[vertex + 1]) {
                const std::string_view word = words_.next();
                const std::uint64_t target = guard_.number(word, "the target of an arc");
                if (target >= targets)
                    source_.fail(word.data(),
                                 fmt::format("{} is no vertex: there are {}, numbered from 0",
                                             target, targets));
                records.edges.push_back({vertex, static_cast<Index>(target)});
            }
        }
        for (std::uint64_t arc = 0; weighted_ && arc < arcs; ++arc) {
            const std::string_view word = words_.next();
            if (!to_real(word)) guard_.number(word, "the weight of an arc");
            if (keep_weights) records.add_multiplicity(source_, word, word.data());
        }
        return records;
    }

    void expect_end() {
        const std::string_view extra = words_.next();
        if (!extra.empty())
            source_.fail(extra.data(), "there are more numbers than the header announces");
    }

private:
    const Source& source_;
    SizeGuard guard_;
    WordReader words_;
    bool weighted_;
};

}  // namespace

bool looks_like_ligra(const Source& source) { return find_ligra_keyword(source).has_value(); }

EdgeRecords read_ligra(const Source& source, const GraphReadOptions& options) {
    const auto kind = find_ligra_keyword(source);
    if (!kind) source.fail(source.begin(), "expected the keyword AdjacencyGraph");
    if (options.weight_column != 0 && (options.weight_column != 3 || !kind->weighted)) {
        source.fail(kind->weighted ? "the weights of Ligra are --weight-column 3"
                                   : "the edges have no weights");
    }
    LigraReader reader(source, *kind);
    const auto first = reader.read_sizes();
    const auto second = kind->two_sides ? reader.read_sizes() : first;
    EdgeRecords records = reader.read_side(first, second.first, options.weight_column != 0);
    if (kind->two_sides) {
        std::vector<Edge> back = reader.read_side(second, first.first, false).edges;
        for (Edge& edge : back) std::swap(edge.u, edge.v);
        std::vector<Edge> forth = records.edges;
        for (auto* edges : {&back, &forth})
            std::ranges::sort(*edges, {},
                              [](const Edge& edge) { return std::pair(edge.u, edge.v); });
        if (back != forth) source.fail("the two sides of this hypergraph list different edges");
    }
    reader.expect_end();
    if (kind->two_sides || options.bipartite) {
        if (!kind->two_sides)
            SizeGuard(source).vertices(2 * std::uint64_t{first.first}, source.begin());
        records.separate_sides(first.first, second.first, 0);
    } else {
        records.vertices = first.first;
        records.ids = VertexIds(0);
        records.from_both_ends = true;
    }
    return records;
}

}  // namespace quadrille
