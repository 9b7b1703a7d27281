#include "formats/graphs/graph6.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>

#include "core/numbers/arithmetic.hpp"
#include "core/system/memory.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

// Both formats write six bits a character, highest first, as the character's code less 63.
constexpr char sextet_zero = '?';
constexpr char sextet_full = '~';

bool is_sextet(char character) { return character >= sextet_zero && character <= sextet_full; }

class SextetReader {
public:
    explicit SextetReader(std::string_view text) : text_(text) {}

    std::uint64_t bits_left() const { return 6 * text_.size() - position_; }
    std::size_t characters_read() const { return position_ / 6; }

    std::uint64_t read(unsigned bits) {
        std::uint64_t value = 0;
        for (; bits > 0; --bits, ++position_) {
            const auto sextet = static_cast<unsigned>(text_[position_ / 6] - sextet_zero);
            value = 2 * value + ((sextet >> (5 - position_ % 6)) & 1U);
        }
        return value;
    }

    /// The number of vertices that opens a line, or nothing if the text ends within it.
    std::optional<std::uint64_t> read_size() {
        const unsigned marks = text_.starts_with("~~") ? 2 : text_.starts_with('~') ? 1 : 0;
        const unsigned bits = marks == 0 ? 6 : 18 * marks;
        if (bits_left() < 6 * marks + bits) return std::nullopt;
        read(6 * marks);
        return read(bits);
    }

private:
    std::string_view text_;
    std::uint64_t position_ = 0;
};

class SextetWriter {
public:
    void write(std::uint64_t value, unsigned bits) {
        while (bits-- > 0) {
            if (room_ == 0) {
                text_ += sextet_zero;
                room_ = 6;
            }
            --room_;
            text_.back() = static_cast<char>(text_.back() + (((value >> bits) & 1U) << room_));
        }
    }

    void write_size(Index vertices) {
        const unsigned marks = vertices < 63 ? 0 : vertices < (63U << 12) ? 1 : 2;
        write(UINT64_MAX, 6 * marks);
        write(vertices, marks == 0 ? 6 : 18 * marks);
    }

    /// The bits that the last character has free.
    unsigned room() const { return room_; }
    std::string take() { return std::move(text_); }

private:
    std::string text_;
    unsigned room_ = 0;
};

std::size_t graph6_header_length(std::string_view line) {
    for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
        if (line.starts_with(header)) return header.size();
    }
    return 0;
}

/// The characters that the upper triangle of the adjacency matrix takes.
std::uint64_t triangle_length(std::uint64_t vertices) { return (choose2(vertices) + 5) / 6; }

unsigned sparse6_vertex_bits(Index vertices) {
    return vertices == 0 ? 0 : static_cast<unsigned>(std::bit_width(vertices - 1));
}

std::vector<Edge> read_triangle(SextetReader& reader, Index vertices) {
    std::vector<Edge> edges;
    for (Index v = 1; v < vertices; ++v) {
        for (Index u = 0; u < v; ++u) {
            if (reader.read(1) != 0) edges.push_back({u, v});
        }
    }
    return edges;
}

/// Reads up to the padding, or the first pair that leaves the graph.
std::vector<Edge> read_sparse6_pairs(SextetReader& reader, Index vertices) {
    const unsigned width = sparse6_vertex_bits(vertices);
    std::vector<Edge> edges;
    Index current = 0;
    while (reader.bits_left() > width) {
        SextetReader ahead = reader;
        current += static_cast<Index>(ahead.read(1));
        const auto other = static_cast<Index>(ahead.read(width));
        if (std::max(current, other) >= vertices) break;
        if (other <= current) edges.push_back({other, current});
        current = std::max(current, other);
        reader = ahead;
    }
    return edges;
}

}  // namespace

bool looks_like_graph6(std::string_view line) {
    if (graph6_header_length(line) > 0) return true;
    const bool marked = line.find_first_of(":;&") == 0;
    if (marked) line.remove_prefix(1);
    if (!std::ranges::all_of(line, is_sextet)) return false;
    SextetReader reader(line);
    const auto vertices = reader.read_size();
    if (!vertices || *vertices > Graph::max_vertices) return false;
    return marked || reader.bits_left() / 6 == triangle_length(*vertices);
}

Graph6Line decode_graph6(std::string_view line, const std::string& file, std::size_t line_number) {
    std::size_t start = graph6_header_length(line);
    const auto fault = [&](std::size_t offset, const std::string& cause) {
        return InputError(file, line_number, start + offset + 1, cause);
    };
    line.remove_prefix(start);
    if (line.starts_with('&')) throw fault(0, "this is digraph6; only undirected graphs are read");
    if (line.starts_with(';')) {
        throw fault(0, "this is incremental sparse6; convert it with nauty's `copyg -s`");
    }
    const bool sparse = line.starts_with(':');
    if (sparse) {
        line.remove_prefix(1);
        ++start;
    }
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (is_sextet(line[i])) continue;
        throw fault(
            i, fmt::format("byte {} cannot stand in {}, whose bytes are 63 to 126",
                           static_cast<unsigned char>(line[i]), sparse ? "sparse6" : "graph6"));
    }

    SextetReader reader(line);
    const auto size = reader.read_size();
    if (!size) throw fault(line.size(), "the line ends within the number of vertices");
    if (*size > Graph::max_vertices) {
        throw fault(0, fmt::format("{} vertices pass the limit of {}", *size, Graph::max_vertices));
    }
    const auto vertices = static_cast<Index>(*size);
    if (sparse) {
        if (const auto shortfall = memory_shortfall(16.0 * vertices)) {
            throw fault(0, fmt::format("a graph of {} vertices {}", vertices, *shortfall));
        }
        Graph6Line graph{vertices, read_sparse6_pairs(reader, vertices)};
        if (reader.bits_left() < 6) return graph;
        throw fault(reader.characters_read(),
                    fmt::format("an edge is cut short, or leaves the {} vertices", vertices));
    }
    const std::uint64_t length = reader.characters_read() + triangle_length(vertices);
    if (line.size() != length) {
        throw fault(std::min<std::uint64_t>(line.size(), length),
                    fmt::format("graph6 takes {} characters for {} vertices, and the line has {}",
                                length, vertices, line.size()));
    }
    Graph6Line graph{vertices, read_triangle(reader, vertices)};
    if (reader.read(static_cast<unsigned>(reader.bits_left())) == 0) return graph;
    throw fault(line.size() - 1, "the bits after the last pair of vertices are not zero");
}

std::string encode_graph6(const Graph& graph) {
    const Index vertices = graph.vertex_count();
    if (const auto shortfall = memory_shortfall(static_cast<double>(triangle_length(vertices)))) {
        throw Error(fmt::format("graph6 for {} vertices {}; use sparse6", vertices, *shortfall));
    }
    SextetWriter writer;
    writer.write_size(vertices);
    std::string text = writer.take();
    const std::size_t start = text.size();
    text.resize(start + triangle_length(vertices), sextet_zero);
    for (const Edge edge : graph.edges()) {
        const std::uint64_t pair = choose2(std::uint64_t{edge.v}) + edge.u;
        char& character = text[start + pair / 6];
        character = static_cast<char>(character + (32 >> (pair % 6)));
    }
    return text;
}

std::string encode_sparse6(Index vertices, std::span<const Edge> edges) {
    std::vector<std::pair<Index, Index>> by_larger_end;
    by_larger_end.reserve(edges.size());
    for (const auto [u, v] : edges) by_larger_end.emplace_back(std::max(u, v), std::min(u, v));
    std::ranges::sort(by_larger_end);

    const unsigned width = sparse6_vertex_bits(vertices);
    SextetWriter writer;
    writer.write_size(vertices);
    Index current = 0;
    for (const auto& [larger, smaller] : by_larger_end) {
        writer.write(larger == current ? 0 : 1, 1);
        if (larger > current + 1) {
            writer.write(larger, width);
            writer.write(0, 1);
        }
        writer.write(smaller, width);
        current = larger;
    }
    // In this case, padding with ones alone would be read as a loop at the last vertex.
    if (std::has_single_bit(vertices) && current + 2 == vertices && writer.room() > width) {
        writer.write(0, 1);
    }
    writer.write(UINT64_MAX, writer.room());
    return ':' + writer.take();
}

}  // namespace quadrille
