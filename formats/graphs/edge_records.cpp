#include "formats/graphs/edge_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/system/memory.hpp"
#include "formats/input/limits.hpp"
#include "formats/input/text.hpp"

namespace quadrille {
namespace {

/// Whether each pair of vertices is listed as often one way round as the other, and some pair is.
bool lists_both_directions(const std::vector<Edge>& edges) {
    std::vector<std::uint64_t> rising;
    std::vector<std::uint64_t> falling;
    std::uint64_t balance = 0;
    for (const auto [u, v] : edges) balance += std::uint64_t{u} * u - std::uint64_t{v} * v;
    if (balance != 0) return false;
    for (const auto [u, v] : edges) {
        if (u < v) rising.push_back(std::uint64_t{u} << 32 | v);
        if (v < u) falling.push_back(std::uint64_t{v} << 32 | u);
    }
    if (rising.empty() || rising.size() != falling.size()) return false;
    std::ranges::sort(rising);
    std::ranges::sort(falling);
    return rising == falling;
}

/// Keeps one of the two arcs of each edge, if every arc has a twin of the same multiplicity that
/// runs the other way. Returns false if only some arcs have one that runs the other way.
template <class Number>
bool merge_twin_arcs(std::vector<Edge>& edges, std::vector<Number>& multiplicities) {
    using Arc = std::tuple<Index, Index, Number>;
    std::vector<Arc> rising;
    std::vector<Arc> falling;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const auto [u, v] = edges[i];
        if (u != v)
            (u < v ? rising : falling)
                .emplace_back(std::min(u, v), std::max(u, v), multiplicities[i]);
    }
    std::sort(rising.begin(), rising.end());
    std::sort(falling.begin(), falling.end());
    if (rising != falling) {
        const auto ends = [](const Arc& arc) {
            return std::pair(std::get<0>(arc), std::get<1>(arc));
        };
        return std::ranges::none_of(rising, [&](const Arc& arc) {
            return std::ranges::binary_search(falling, ends(arc), {}, ends);
        });
    }
    edges.clear();
    multiplicities.clear();
    for (auto& [u, v, multiplicity] : rising) {
        edges.push_back({u, v});
        multiplicities.push_back(std::move(multiplicity));
    }
    return true;
}

}  // namespace

void EdgeRecords::add_multiplicity(const Source& source, std::string_view text, const char* place) {
    if (const auto word = to_whole(text); word && wide.empty()) return words.push_back(*word);
    if (text.size() > max_multiplicity_digits) {
        source.fail(place, fmt::format("a multiplicity is longer than the limit of {} digits",
                                       max_multiplicity_digits));
    }
    const auto digits = whole_digits(is_keyword(text, "true")    ? "1"
                                     : is_keyword(text, "false") ? "0"
                                                                 : text);
    if (!digits) {
        source.fail(place, "a multiplicity must be a whole number, 0 or more, not " + cited(text));
    }
    if (const auto word = to_whole(*digits); word && wide.empty()) return words.push_back(*word);
    wide.insert(wide.end(), words.begin(), words.end());
    words = {};
    wide.push_back(Integer::parse(*digits).value_or(0));
}

void EdgeRecords::separate_sides(Index rows, Index columns, Index first_id) {
    for (Edge& edge : edges) edge.v += rows;
    std::vector<Index> numbers(std::size_t{rows} + columns);
    std::iota(numbers.begin(), numbers.begin() + rows, first_id);
    std::iota(numbers.begin() + rows, numbers.end(), first_id);
    ids = VertexIds(std::move(numbers));
    vertices = rows + columns;
    left = rows;
}

Index SizeGuard::vertices(std::uint64_t declared, const char* place) {
    const std::uint64_t most =
        std::min<std::uint64_t>(Graph::max_vertices, max_unlisted_vertices + source_.text().size());
    if (declared > most - declared_) {
        source_.fail(place, fmt::format("declares {} vertices, past the limit of {} in all for a "
                                        "file of this size",
                                        declared, most));
    }
    declared_ += declared;
    if (const auto shortfall = memory_shortfall(12.0 * static_cast<double>(declared))) {
        source_.fail(place, fmt::format("a graph of {} vertices {}", declared, *shortfall));
    }
    return static_cast<Index>(declared);
}

std::uint64_t SizeGuard::number(std::string_view word, const char* what) const {
    if (const auto value = to_whole(word)) return *value;
    if (!word.empty() && std::ranges::all_of(word, is_digit)) {
        source_.fail(word.data(), fmt::format("{}, {}, is past every limit", what, cited(word)));
    }
    source_.fail(word.data(), fmt::format("expected {}, but found {}", what,
                                          word.empty() ? "nothing" : cited(word)));
}

Index SizeGuard::vertex(std::string_view word, std::uint64_t vertices) const {
    const std::uint64_t id = number(word, "a vertex's number");
    if (id == 0 || id > vertices) {
        source_.fail(
            word.data(),
            fmt::format("{} is outside 1 to {}, the range that the size in the header gives", id,
                        vertices));
    }
    return static_cast<Index>(id - 1);
}

void GraphAssembler::add(EdgeRecords records) {
    const std::vector<Edge>& edges = records.edges;
    if (edges.size() > Graph::max_edges) {
        source_.fail(fmt::format("has more edges than the limit of {}", Graph::max_edges));
    }
    const double bytes = 12.0 * records.vertices + 32.0 * static_cast<double>(edges.size());
    if (const auto shortfall = memory_shortfall(multigraph_ ? bytes : bytes / 2)) {
        source_.fail("building the graph " + *shortfall);
    }
    const auto loops = static_cast<std::uint64_t>(
        std::ranges::count_if(edges, [](const Edge& edge) { return edge.u == edge.v; }));
    loops_ += loops;
    LabelledGraph& result =
        graphs_.emplace_back(LabelledGraph{Graph(), std::move(records.ids), records.left});
    if (!multigraph_) {
        result.graph = Graph(records.vertices, edges);
        if (!records.from_both_ends)
            repeats_ += edges.size() - loops - result.simple().edge_count();
        return;
    }
    if (records.wide.empty()) records.words.resize(edges.size(), 1);
    if (records.from_both_ends) {
        if (!(records.wide.empty() ? merge_twin_arcs(records.edges, records.words)
                                   : merge_twin_arcs(records.edges, records.wide))) {
            source_.warn(
                "it is not symmetric, so the multiplicities of an edge's two directions were added "
                "up");
        }
    } else if (lists_both_directions(edges) && !std::exchange(warned_, true)) {
        source_.warn(
            "every edge is listed in both directions; as a multigraph each then counts "
            "twice, which multiplies the 4-cycles by 16");
    }
    if (records.wide.empty()) {
        result.graph = Multigraph(records.vertices, edges, records.words);
    } else {
        result.graph = Multigraph(records.vertices, edges, records.wide);
    }
}

GraphFile GraphAssembler::finish() {
    std::string dropped = loops_ > 0 ? counted(loops_, "loop") : "";
    if (repeats_ > 0) dropped += (loops_ > 0 ? " and " : "") + counted(repeats_, "repeated edge");
    if (!dropped.empty()) source_.note("dropped " + dropped);
    return {std::move(graphs_), source_.take_remarks()};
}

}  // namespace quadrille
