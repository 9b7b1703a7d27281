#include <fmt/format.h>

#include "formats/graphs/graph_formats.hpp"
#include "formats/input/text.hpp"

// Reads KONECT: an edge list under "% sym|asym|bip WEIGHTS" and, optionally, "% EDGES LEFT RIGHT".
namespace quadrille {
namespace {

/// Takes a line, and returns what follows its %; empty if it has none.
std::string_view take_konect_comment(std::string_view& text) {
    const std::string_view line = trimmed(take_line(text));
    return line.substr(line.starts_with('%') ? 1 : line.size());
}

/// Whether any row has a third column that is not 1.
bool has_konect_weights(const Source& source) {
    const auto skip_blanks = [](const char* at) {
        while (is_blank(*at)) ++at;
        return at;
    };
    for (const char* at = source.begin(); at != nullptr; at = std::strchr(at, '\n')) {
        at = skip_blanks(at + (*at == '\n' ? 1 : 0));
        if (!is_digit(*at)) continue;
        at = skip_blanks(skip_digits(skip_blanks(skip_digits(at))));
        if (!is_digit(*at) || (*at == '1' && is_space(at[1]))) continue;
        if (to_real({at, std::strcspn(at, " \t\n")}) != 1.0) return true;
    }
    return false;
}

}  // namespace

bool looks_like_konect(const Source& source) {
    std::string_view text = trimmed(source.text());
    std::string_view line = take_konect_comment(text);
    const std::string_view kind = take_word(line);
    return is_keyword(kind, "sym") || is_keyword(kind, "asym") || is_keyword(kind, "bip");
}

EdgeRecords read_konect(Source& source, GraphReadOptions options) {
    std::string_view text = trimmed(source.text());
    std::string_view kinds = take_konect_comment(text);
    std::string_view sizes = take_konect_comment(text);
    options.bipartite |= is_keyword(take_word(kinds), "bip");
    options.header = options.header.value_or(false);
    options.format = "konect";
    const std::string_view weights = take_word(kinds);
    if (options.multigraph && options.weight_column == 0 &&
        (weights == "positive" || weights == "posweighted") && has_konect_weights(source)) {
        source.warn(
            "each row was read as one edge, although the third column has other numbers than 1; "
            "--weight-column 3 takes them for multiplicities");
    }
    if (weights == "dynamic") {
        source.warn("this dynamic network also lists removals, which were read as edges");
    }
    EdgeRecords records = read_table(source, options);

    const std::string_view count = take_word(sizes);
    const std::uint64_t declared = to_whole(count).value_or(0);
    if (declared > records.edges.size() && to_whole(take_word(sizes))) {
        source.fail(count.data(), fmt::format("the header announces {} edges, but the file has {}; "
                                              "--input-format edges reads it regardless{}",
                                              declared, records.edges.size(),
                                              options.bipartite ? ", with --bipartite" : ""));
    }
    return records;
}

}  // namespace quadrille
