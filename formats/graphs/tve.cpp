#include <fmt/format.h>

#include <numeric>

#include "core/system/progress.hpp"
#include "formats/graphs/graph_formats.hpp"
#include "formats/graphs/vertex_keys.hpp"
#include "formats/graphs/word_reader.hpp"

// Reads the t/v/e files of subgraph matching and mining. A line "t …" starts a graph, "v ID LABEL"
// declares a vertex, and "e ID ID LABEL" is an edge. Labels are optional and ignored.
namespace quadrille {
namespace {

/// The text from the first line "t" or "v" on. A title may precede it.
std::optional<std::string_view> from_first_tve_line(const Source& source) {
    std::string_view rest = source.text();
    for (int titles = 0; titles < 5; ++titles) {
        std::string_view line = take_content_line(rest);
        const std::string_view word = take_word(line);
        if (word == "t" || word == "v") return std::string_view(word.data(), source.end());
        if (word.empty() || is_digit(word[0]) || word == "e") break;
    }
    return std::nullopt;
}

class TveReader {
public:
    TveReader(Source& source, const GraphReadOptions& options, GraphAssembler& graphs)
        : source_(source), options_(options), graphs_(graphs) {}

    void read(std::string_view rest) {
        Progress progress("reading graphs", rest.size());
        for (std::string_view line; !(line = take_content_line(rest)).empty();) {
            progress.advance(line.size() + 1);
            const std::string_view mark = take_word(line);
            if (mark == "t") {
                finish_graph();
                title_ = trimmed(line);
                // gSpan ends its files with "t # -1".
                open_ = !title_.ends_with("-1");
            } else if (mark == "v") {
                add_vertex(take_word(line));
            } else if (mark == "e") {
                add_edge(line);
            } else if (mark != "x" && !mark.ends_with(':') && !mark.starts_with("--")) {
                // Miners add lines such as "x 1 4" and "Support: 2" below a graph.
                source_.fail(mark.data(), "expected a line that starts with t, v or e, but found " +
                                              cited(mark));
            }
        }
        finish_graph();
        if (!found_) source_.fail("has no graphs");
    }

private:
    void add_vertex(std::string_view id) {
        if (id.empty()) source_.fail(id.data(), "expected the id of a vertex");
        check_id_length(source_, id, id.data());
        const Index count = names_.size();
        if (names_.add(id) != count)
            source_.fail(id.data(), "the vertex " + cited(id) + " is declared twice");
        open_ = true;
    }

    Index declared(std::string_view id) const {
        const Index key = names_.find(id);
        if (key != no_index) return key;
        source_.fail(id.data(), id.empty() ? "expected the id of a vertex"
                                           : "no line 'v' above declares the vertex " + cited(id));
    }

    void add_edge(std::string_view line) {
        const Index u = declared(take_word(line));
        records_.edges.push_back({u, declared(take_word(line))});
        if (options_.weight_column == 0) return;
        const std::string_view label = take_word(line);
        records_.add_multiplicity(source_, label, label.data());
    }

    /// "t VERTICES EDGES" gives the sizes, but other programs write "t NUMBER VERTICES".
    void check_sizes() {
        std::string_view words = title_;
        const auto first = to_whole(take_word(words));
        const auto second = to_whole(take_word(words));
        const std::size_t edges = records_.edges.size();
        if (!first || !second || !words.empty()) return;
        if (*first == names_.size() ? *second == edges || 2 * *second == edges
                                    : *second == names_.size())
            return;
        const std::string mismatch = fmt::format(
            "the header announces {} vertices and {} edges, but the graph has {} and {}", *first,
            *second, names_.size(), edges);
        const bool cut = *first == names_.size()
                             ? *second > edges && *second != 2 * edges
                             : *first > names_.size() && edges == 0 && *second > 0;
        if (cut) source_.fail(title_.data(), mismatch);
        if (!std::exchange(warned_, true)) source_.warn(mismatch);
    }

    void finish_graph() {
        if (!std::exchange(open_, false)) return;
        check_sizes();
        std::vector<Index> all(options_.bipartite ? 0 : names_.size());
        std::iota(all.begin(), all.end(), 0);
        name_vertices(source_, records_, std::exchange(names_, Labels(names_.rule())), options_,
                      std::move(all));
        graphs_.add(std::exchange(records_, {}));
        found_ = true;
    }

    Source& source_;
    const GraphReadOptions& options_;
    GraphAssembler& graphs_;
    std::string_view title_;
    Labels names_{LabelRule{.exact = true}};
    EdgeRecords records_;
    bool open_ = false;
    bool found_ = false;
    bool warned_ = false;
};

}  // namespace

bool looks_like_tve(const Source& source) {
    const auto text = from_first_tve_line(source);
    if (!text) return false;
    // An edge list may have vertices named t, v and e, but not in this order and with these ids.
    std::string_view rest = *text;
    bool title = false;
    std::size_t vertices = 0;
    for (std::string_view line; vertices < 200 && !(line = take_content_line(rest)).empty();) {
        const std::string_view mark = take_word(line);
        const std::string_view id = take_word(line);
        if (mark == "t") {
            title = id == "#" || id.empty() || to_whole(id);
            if (!title) return false;
        } else if (mark == "v" && (title || to_whole(id))) {
            ++vertices;
        } else {
            return vertices > 0 && (mark == "e" ? !line.empty() : title && vertices == 1);
        }
    }
    return vertices > 0 && (title || rest.find("\ne") != std::string_view::npos);
}

void read_tve(Source& source, const GraphReadOptions& options, GraphAssembler& graphs) {
    if (options.weight_column != 0 && options.weight_column != 4) {
        source.fail(
            "the labels of the edges are --weight-column 4, as the letter counts as a column");
    }
    const std::string_view text = from_first_tve_line(source).value_or(source.text());
    std::string_view above(source.begin(), text.data());
    if (const std::string_view title = take_content_line(above); !title.empty()) {
        source.note(fmt::format("skipped the title on line {}", source.line_of(title.data())));
    }
    TveReader(source, options, graphs).read(text);
}

}  // namespace quadrille
