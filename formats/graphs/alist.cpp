#include <fmt/format.h>

#include <algorithm>

#include "formats/graphs/graph_formats.hpp"
#include "formats/graphs/word_reader.hpp"
#include "quadrille/error.hpp"

// Reads MacKay's alist, a sparse matrix, as its bipartite graph. The file has the numbers of
// columns and rows, the largest degree of each, all their degrees, and then a list for each column
// and each row, which zeros may pad. A code over a larger field has the field's size third, and a
// value after each entry.
namespace quadrille {
namespace {

struct AlistHeader {
    std::uint64_t sizes[2] = {};
    bool values = false;
    /// The text from the first degree on.
    std::string_view rest;
    std::uint64_t largest[2] = {};
};

/// The first two lines, if they fit the format.
std::optional<AlistHeader> parse_alist_header(const Source& source) {
    AlistHeader header = {.rest = source.text()};
    std::string_view line = take_content_line(header.rest);
    for (int titles = 0; titles < 5 && !line.empty() && !is_digit(line[0]); ++titles)
        line = take_content_line(header.rest);
    const auto take_pair = [&](std::uint64_t(&pair)[2]) {
        for (std::uint64_t& number : pair) number = to_whole(take_word(line)).value_or(0);
        return pair[0] > 0 && pair[1] > 0;
    };
    if (!take_pair(header.sizes)) return std::nullopt;
    header.values = !line.empty();
    if (header.values && (to_whole(take_word(line)) < 2U || !line.empty())) return std::nullopt;
    line = take_content_line(header.rest);
    if (!take_pair(header.largest) || !line.empty()) return std::nullopt;
    return header;
}

/// Whether each side's degrees end with a line, stay within the largest, and add up alike.
bool degrees_agree(const AlistHeader& header) {
    std::string_view rest = header.rest;
    std::uint64_t sums[2] = {0, 0};
    for (int side = 0; side < 2; ++side) {
        if (header.largest[side] > header.sizes[1 - side]) return false;
        std::uint64_t count = 0;
        for (int lines = 0; count < header.sizes[side]; ++lines) {
            std::string_view line = take_content_line(rest);
            if (line.empty()) return false;
            for (; !line.empty(); ++count) {
                const auto degree = to_whole(take_word(line));
                if (!degree || *degree > header.largest[side]) return false;
                sums[side] += *degree;
            }
            // Long lines may be wrapped, but not into rows as short as those of an edge list.
            if (lines == 0 && count < std::min<std::uint64_t>(header.sizes[side], 8)) return false;
        }
        if (count != header.sizes[side]) return false;
    }
    return sums[0] == sums[1];
}

}  // namespace

bool looks_like_alist(const Source& source) {
    const auto header = parse_alist_header(source);
    if (!header) return false;
    if (source.has_ending(".alist")) return true;
    if (!degrees_agree(*header)) return false;
    // The start of a short edge list or METIS file can agree by chance.
    if (header->sizes[0] + header->sizes[1] >= 12) return true;
    try {
        return !read_alist(source, {}).edges.empty();
    } catch (const InputError&) {
        return false;
    }
}

EdgeRecords read_alist(const Source& source, const GraphReadOptions& options) {
    if (options.weight_column != 0) source.fail("alist has no column for --weight-column");
    const auto header = parse_alist_header(source);
    if (!header)
        source.fail(source.begin(),
                    "expected an alist header: a line COLUMNS ROWS, and a line with the largest "
                    "degree of each");
    SizeGuard guard(source);
    const Index sizes[2] = {guard.vertices(header->sizes[0], source.begin()),
                            guard.vertices(header->sizes[1], source.begin())};
    WordReader words(header->rest);
    std::vector<Index> degrees[2];
    for (int side = 0; side < 2; ++side) {
        while (degrees[side].size() < sizes[side]) {
            const std::string_view word = words.next();
            const std::uint64_t degree = guard.number(word, "a degree");
            if (degree > sizes[1 - side]) {
                source.fail(
                    word.data(),
                    fmt::format("the degree {} is more than the {} vertices of the other side",
                                degree, sizes[1 - side]));
            }
            degrees[side].push_back(static_cast<Index>(degree));
        }
    }
    const auto next_entry = [&] {
        std::string_view word = words.next();
        while (word == "0") word = words.next();
        return word;
    };
    std::vector<Edge> listed[2];
    for (int side = 0; side < 2; ++side) {
        for (Index vertex = 0; vertex < sizes[side]; ++vertex) {
            for (Index entry = 0; entry < degrees[side][vertex]; ++entry) {
                const Index other = guard.vertex(next_entry(), sizes[1 - side]);
                listed[side].push_back(side == 0 ? Edge{vertex, other} : Edge{other, vertex});
                if (header->values) guard.number(words.next(), "the entry's value");
            }
        }
        std::ranges::sort(listed[side], {},
                          [](const Edge& edge) { return std::pair(edge.u, edge.v); });
    }
    if (const std::string_view extra = next_entry(); !extra.empty()) {
        source.fail(extra.data(), "there are more entries than the degrees announce");
    }
    if (const auto [one, other] = std::ranges::mismatch(listed[0], listed[1]);
        listed[0] != listed[1]) {
        const bool first =
            other == listed[1].end() ||
            (one != listed[0].end() && std::pair(one->u, one->v) < std::pair(other->u, other->v));
        const Edge odd = first ? *one : *other;
        source.fail(fmt::format("the lists of column {} and row {} disagree on whether they meet",
                                odd.u + 1, odd.v + 1));
    }
    EdgeRecords records;
    records.edges = std::move(listed[0]);
    records.separate_sides(sizes[0], sizes[1]);
    return records;
}

}  // namespace quadrille
