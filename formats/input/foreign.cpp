#include "formats/input/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <vector>

#include "formats/input/text.hpp"

namespace quadrille {
namespace {

bool is_sequence(std::string_view line) {
    return !line.empty() && std::ranges::all_of(line, [](char c) {
        return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || c == '-' || c == '*' || c == '?';
    });
}

/// The graph formats that open with a keyword, below any comments.
const char* sectioned_format_of(std::string_view head) {
    while (head.starts_with('%') || head.starts_with('#')) {
        take_line(head);
        head = trimmed(head);
    }
    const std::string_view first = take_word(head);
    const std::string_view rest = trimmed(head);
    const auto opens = [&](std::string_view keyword) {
        return starts_with_keyword(first, keyword);
    };
    if (opens("*vertices") || opens("*network")) return "Pajek";
    if (opens("nodedef>")) return "GUESS GDF";
    if (first == "LEDA.GRAPH") return "LEDA";
    if (opens("*node") && starts_with_keyword(rest, "data")) return "Netdraw VNA";
    if (!is_keyword(first, "dl") && !opens("dl,")) return nullptr;
    const std::string_view keyword = "data:";
    const auto same_letter = [](char c, char letter) { return lower_case(c) == letter; };
    const bool has_data = std::search(rest.begin(), rest.end(), keyword.begin(), keyword.end(),
                                      same_letter) != rest.end();
    return has_data || rest.substr(0, 12).find('=') != rest.npos ? "UCINET DL" : nullptr;
}

/// Whether a line "#" divides lines that each declare a vertex from edges between those vertices.
bool is_trivial_graph_format(std::string_view text) {
    std::unordered_set<std::string_view> ids;
    std::vector<std::string_view> labels;
    bool pairs_of_numbers = true;
    std::string_view rest = trimmed(text);
    for (std::string_view line; (line = trimmed(take_line(rest))) != "#" || ids.empty();) {
        if (rest.empty()) return false;
        if (line.empty() || line.starts_with('#')) continue;
        const std::string_view id = take_word(line);
        if (!ids.insert(id).second) return false;
        const std::string_view label = take_word(line);
        if (label != id) labels.push_back(label);
        pairs_of_numbers &= label != id && to_whole(label);
        if (ids.size() == 200 && (pairs_of_numbers || rest.find("\n#") == rest.npos)) return false;
    }
    // In an edge list, what would be labels are ids.
    const auto known =
        std::ranges::count_if(labels, [&](auto label) { return ids.contains(label); });
    if (2 * static_cast<std::size_t>(known) > labels.size()) return false;
    rest = trimmed(rest);
    std::string_view edge = take_line(rest);
    return !pairs_of_numbers && ids.contains(take_word(edge)) && ids.contains(take_word(edge));
}

const char* foreign_format_of(std::string_view head) {
    std::string_view rest = head;
    const std::string_view line = trimmed(take_line(rest));
    const std::string_view next_line = trimmed(take_line(rest));
    std::string_view words = head;
    const std::string_view first = take_word(words);
    const std::string_view second = take_word(words);
    const auto has = [head](std::string_view text) { return head.find(text) != head.npos; };

    if (line.starts_with('>') && is_sequence(next_line)) return "sequences (FASTA)";
    if (line.starts_with('@') && rest.starts_with('+')) return "sequences (FASTQ)";
    if (first == "CLUSTAL" || second == "STOCKHOLM") return "an alignment";
    if (is_keyword(first, "#nexus")) return "NEXUS";
    if (first.starts_with("%%MatrixMarket")) return "a Matrix Market graph";
    if (line.starts_with('<')) {
        if (has("<phyloxml")) return "phyloXML";
        if (has("nexml")) return "NeXML";
        if (has("<graphml")) return "GraphML";
        if (has("<gexf")) return "GEXF";
        const bool html =
            has("<html") || has("<HTML") || starts_with_keyword(head, "<!doctype html");
        if (html) return "a web page (HTML)";
        return head.starts_with("<?xml") ? "XML" : nullptr;
    }
    if (first.starts_with('{') || first.starts_with("[{") || first.starts_with("[[") ||
        line == "[") {
        return "JSON";
    }
    if (const char* const format = sectioned_format_of(head)) return format;
    if (has("node [") || has("node\n  [")) return has("{") ? "Graphviz DOT" : "GML";
    if ((first == "graph" || first == "digraph" || first == "strict") && has("{")) {
        return "Graphviz DOT";
    }
    const bool opens_tree = line.starts_with('(') || line.starts_with("[&");
    return opens_tree && (has(");") || has("((") || has("):")) ? "Newick" : nullptr;
}

}  // namespace

void refuse_foreign_format(const Source& source, std::string_view wanted) {
    const char* format = foreign_format_of(trimmed(source.text()).substr(0, 2048));
    if (format == nullptr && is_trivial_graph_format(source.text()))
        format = "Trivial Graph Format (TGF)";
    if (format != nullptr && wanted.find(format) == std::string_view::npos) {
        source.fail(fmt::format("this looks like {}, not {}", format, wanted));
    }
}

}  // namespace quadrille
