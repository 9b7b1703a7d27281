#include "formats/trees/newick/newick_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "formats/trees/tree_tokens.hpp"

namespace quadrille {
namespace {

bool starts_hybrid_mark(std::string_view text) {
    return text.starts_with("#H") || text.starts_with("#LGT");
}

bool ends_node(char c) { return c == ',' || c == ')'; }

/// How often a byte is repeated from here on, up to eight times.
inline std::size_t run_of(char byte, const char* at) {
    static_assert(Nesting::longest_run == sizeof(std::uint64_t));
    const std::uint64_t others = eight_bytes(at) ^ repeated_byte(byte);
    return static_cast<std::size_t>(std::countr_zero(others)) / 8;
}

/// Whether this byte surely starts a label, and not a quote, a comment or one of PAML's marks.
bool starts_plain_label(char c) { return c > '\'' && is_word_byte(c); }

/// Whether this byte starts a branch mark: PAML's #1, $1, @0.7, >.06 and <.08, or jplace's {7}.
bool starts_branch_mark(char c) {
    return c == '#' || c == '$' || c == '@' || c == '>' || c == '<' || c == '{';
}

/// Skips a branch length of the usual form, if one is here. On any other form it stops at a byte
/// that ends no node, which sends the caller to the slow path.
inline const char* skip_plain_length(const char* at) {
    if (*at != ':' || !is_digit(at[1])) return at;
    const char* end = is_digit(at[2]) ? skip_digits(at + 2) : at + 2;
    if (*end != '.') return *end == ',' && is_digit(end[1]) ? at : end;
    end = skip_digits(end + 1);
    if (lower_case(*end) == 'e' && end[1] == '-' && is_digit(end[2])) return skip_digits(end + 2);
    return end;
}

Rooting rooting_in(std::string_view comments) {
    for (std::size_t at = 0; (at = comments.find("[&", at)) != std::string_view::npos; ++at) {
        if (starts_with_keyword(comments.substr(at), "[&r]")) return Rooting::rooted;
        if (starts_with_keyword(comments.substr(at), "[&u]")) return Rooting::unrooted;
    }
    return Rooting::unstated;
}

/// Whether a word that ends with this byte is a label as it stands, with no tag or odd space.
bool ends_plain_label(char c) { return static_cast<unsigned char>(c) < '}'; }

/// How far a tag's '{' is looked for, from its '}' and the reverse.
constexpr std::size_t max_tag_bytes = 256;

/// Skips a tag in braces, which may hold blanks and commas, if one starts here.
const char* skip_tag(const char* at) {
    if (*at != '{') return at;
    for (const char* end = at + 1; static_cast<std::size_t>(end - at) < max_tag_bytes; ++end) {
        if (*end == '}') return end + 1;
        if (std::strchr("(){;\n", *end) != nullptr) break;
    }
    return at;
}

/// Whether a length, as in 0,25, is followed by what may be its decimals or else a leaf.
bool may_have_decimal_comma(const char* length) {
    const char* const comma = skip_digits(length);
    return comma != length && *comma == ',' && is_digit(comma[1]) &&
           ends_node(*skip_digits(comma + 1));
}

/// The branch lengths of a tree, by their form.
struct LengthForms {
    std::size_t all = 0;
    std::size_t with_point = 0;
    std::size_t with_comma = 0;
};

LengthForms length_forms(const char* at) {
    LengthForms forms;
    for (std::ptrdiff_t depth = 0; *(at += std::strcspn(at, "():;")) != '\0'; ++at) {
        depth += (*at == '(' ? 1 : 0) - (*at == ')' ? 1 : 0);
        if (depth <= 0 || *at == ';') break;
        if (*at != ':') continue;
        const char* const length = at + 1 + std::strspn(at + 1, " \t");
        ++forms.all;
        forms.with_point += *skip_digits(length) == '.' ? 1 : 0;
        forms.with_comma += may_have_decimal_comma(length) ? 1 : 0;
    }
    return forms;
}

}  // namespace

const char* NewickParser::skip(const char* at) const { return skip_filler(source_, at, !nexus_); }

const char* NewickParser::read_tree(const char* at, std::string name) {
    start_ = skip(at);
    const std::string_view before(at, start_);
    builder_.begin_tree(start_);
    const bool lone_leaf = *start_ != '(';
    const char* const closed = lone_leaf ? read_leaf(start_) : read_nodes(start_);
    at = read_end(lone_leaf ? closed : read_after_parenthesis(closed, 0));
    builder_.end_tree(at, std::move(name), rooting_in(before));
    builder_.weigh_last_tree(before);
    builder_.weigh_last_tree({closed, at});
    return at;
}

void NewickParser::read_cell(std::string_view cell, bool quoted, std::string name) {
    start_ = skip(cell.data());
    const std::string_view before(cell.data(), start_);
    builder_.begin_tree(start_);
    in_quoted_cell_ = quoted;
    const char* const closed = read_nodes(start_);
    in_quoted_cell_ = false;
    if (closed > cell.end()) source_.fail(start_, "unbalanced parentheses in this cell");
    std::deque<std::string> unused;
    for (const char* at = closed; at < cell.end();) {
        if (*at == '(' || ends_node(*at)) {
            source_.fail(at, "expected the cell to end after its tree, but found " + token_at(at));
        }
        if (*at == '\'' && at == closed) {
            read_quoted(source_, at, unused);
        } else {
            at = *at == '[' ? skip_comment(source_, at) : at + 1;
        }
    }
    builder_.end_tree(closed, std::move(name), rooting_in(before));
    builder_.weigh_last_tree(before);
    builder_.weigh_last_tree({closed, cell.end()});
}

/// Reads up to the ')' of the root. The fast path takes a plain word with a plain length, and any
/// other node is read again in full.
const char* NewickParser::read_nodes(const char* at) {
    const bool collapsing = builder_.collapser() != nullptr;
    while (true) {
        for (std::size_t run = Nesting::longest_run; run == Nesting::longest_run; at += run) {
            builder_.open_node(at, run = run_of('(', at));
        }
        const char* word_end = starts_plain_label(*at) ? skip_word(at) : at;
        const char* next = skip_plain_length(word_end);
        if (word_end != at && ends_node(*next) && ends_plain_label(word_end[-1])) {
            builder_.add_leaf({at, word_end}, at);
            at = next;
        } else if (next = skip(at); next != at) {
            at = next;
            continue;
        } else {
            at = skip(read_leaf(at));
        }
        if (const std::size_t run = run_of(')', at);
            at[run] == ',' && !collapsing && builder_.close_below_root(run)) {
            at += run + 1;
            continue;
        }
        while (*at == ')') {
            const Index node = builder_.close_node();
            ++at;
            if (!builder_.inside_tree()) return at;
            word_end = starts_plain_label(*at) ? skip_word(at) : at;
            next = skip_plain_length(word_end);
            const bool plain = ends_node(*next) && std::find(at, word_end, '#') == word_end;
            at = plain && !collapsing ? next : skip(read_after_parenthesis(at, node));
        }
        if (*at != ',') fail_between_nodes(at);
        ++at;
    }
}

/// Reads a label in quotes, or unquoted words on one line.
std::string_view NewickParser::read_label(const char*& at) {
    const char* const start = at;
    if (in_quoted_cell_ && at[0] == '"' && at[1] == '"') {
        at += 2 + std::strcspn(at + 2, "\"");
        if (at[0] != '"' || at[1] != '"') source_.fail(start, "this quote is never closed");
        at += 2;
        return {start + 2, at - 2};
    }
    if (opens_quote(at)) return read_quoted(source_, at, builder_.spellings());
    for (const char* word = at; is_word_byte(*word);) {
        word = at = skip_word(word);
        while (is_blank(*word)) ++word;
        if (starts_branch_mark(*word) || opens_quote(word) || (*word == '%' && !nexus_)) break;
    }
    return trimmed({start, at});
}

/// HyPhy writes a{Foreground} for the leaf a.
std::string_view NewickParser::without_tags(std::string_view label) {
    const std::string_view written = label;
    while (label.ends_with('}')) {
        const std::size_t open = label.rfind('{');
        if (open == 0 || open == std::string_view::npos) break;
        label = trimmed(label.substr(0, open));
    }
    if (label.ends_with('}') && label.find('{') == std::string_view::npos) {
        const auto reach = std::min<std::size_t>(label.data() - start_, max_tag_bytes);
        const std::string_view before(label.data() - reach, reach);
        const std::size_t brace = before.find_last_of("{}()");
        if (brace != std::string_view::npos && before[brace] == '{') {
            source_.fail(&before[brace], "a tag in braces cannot hold a comma");
        }
    }
    if (keep_tags_ || label.size() == written.size()) return written;
    if (!std::exchange(dropped_tags_, true)) {
        source_.note(fmt::format("line {}: {} was read as {}; a label keeps its braces in quotes",
                                 source_.line_of(label.data()), cited(written), cited(label)));
    }
    return label;
}

const char* NewickParser::read_leaf(const char* at) {
    const char* const start = at;
    std::string_view label = read_label(at);
    if (at == start && (*at == '\0' || *at == ';') && builder_.inside_tree())
        fail_between_nodes(at);
    if (opens_quote(start)) {
        label = on_one_line(source_, start, label, builder_.spellings());
    } else {
        label = without_tags(label);
        if (starts_hybrid_mark(label)) fail_at_hybrid(start, label);
        if (!warned_of_spaces_ && std::ranges::any_of(label, is_blank)) {
            warned_of_spaces_ = true;
            source_.warn(
                fmt::format("line {}: {} was read as one label; if it is two, a comma is missing",
                            source_.line_of(start), cited(label)));
        }
    }
    if (label.empty()) source_.fail(start, "a leaf has no label before " + token_at(at));
    builder_.add_leaf(label, start);
    EdgeText unused;
    return read_annotations(at, unused);
}

const char* NewickParser::read_after_parenthesis(const char* at, Index node) {
    const char* const start = at;
    EdgeText edge;
    const char* next = skip(at);
    // After the root, a word on a later line is not part of the tree.
    const bool in_tree = builder_.inside_tree() || std::find(at, next, '\n') == next;
    if (in_tree && is_word_byte(*next)) {
        at = next;
        edge.label = read_label(at);
        // A leaf may be called x#H1, but an inner node of that name marks a network's hybrid.
        const std::size_t mark = edge.label.find('#', 1);
        if (mark != std::string_view::npos && !opens_quote(next) &&
            starts_hybrid_mark(edge.label.substr(mark))) {
            fail_at_hybrid(next, edge.label);
        }
    }
    at = read_annotations(at, edge);
    if (Collapser* collapser = builder_.collapser();
        collapser != nullptr && builder_.inside_tree()) {
        edge.annotation = {start, skip(at)};
        collapser->read(node, edge);
    }
    return at;
}

/// Reads lengths and branch marks, but not the white space and comments after the last of them.
const char* NewickParser::read_annotations(const char* at, EdgeText& edge) {
    for (unsigned colons = 0;;) {
        const char* next = skip(at);
        if (!builder_.inside_tree() && *next != ':' && std::find(at, next, '\n') != next) return at;
        if (const char* const tag_end = skip_tag(next); tag_end != next) {
            at = tag_end;
        } else if (starts_branch_mark(*next)) {
            at = skip_word(next);
            while (is_blank(*at)) ++at;
            if (is_digit(*at) || *at == '.') at = skip_word(at);
        } else if (*next == '\'' && starts_branch_mark(next[1])) {
            std::deque<std::string> unused;
            read_quoted(source_, at = next, unused);
        } else if (*next == ':') {
            const char* const number = skip(next + 1);
            const std::string_view word(number, skip_word(number));
            const std::string_view text = word.substr(0, word.find_first_of("#${%"));
            const auto value = to_real(text);
            if (!text.empty() && !value && text != "NA") {
                source_.fail(number, cited(word) +
                                         " is not a branch length; a comma may be "
                                         "missing, or a label with ':' needs quotes");
            }
            if (++colons == 1) edge.length = value;
            if (colons == 2) edge.support = text;
            at = text.end();
            if (*at == ',' && may_have_decimal_comma(number)) check_decimal_comma(number);
        } else {
            return at;
        }
    }
}

/// In (a:0,25) the 25 is either a leaf or the decimals of a length. The other lengths decide.
void NewickParser::check_decimal_comma(const char* length) {
    if (std::exchange(commas_checked_, start_) == start_) return;
    const LengthForms forms = length_forms(start_);
    const char* first_leaf = start_;
    while (*first_leaf == '(') first_leaf = skip(first_leaf + 1);
    const bool numbered_leaves = to_whole({first_leaf, skip_word(first_leaf)}).has_value();
    const bool mostly = numbered_leaves ? forms.with_comma == forms.all && forms.all > 2
                                        : 2 * forms.with_comma > forms.all;
    if (mostly && forms.with_point == 0) {
        source_.fail(length, "a branch length has a decimal comma; Newick needs a point");
    }
    if (numbered_leaves || std::exchange(warned_of_commas_, true)) return;
    source_.warn(fmt::format(
        "line {}: {} was read as a length and a leaf, not as one length with "
        "a decimal comma",
        source_.line_of(length), cited({length, skip_digits(skip_digits(length) + 1)})));
}

const char* NewickParser::read_end(const char* at) const {
    const char* next = skip(at);
    if (*next == ';') return next + 1;
    if (*next == ')') source_.fail(next, "unbalanced parentheses: this ')' closes nothing");
    if (*next == ',') {
        source_.fail(next, "unbalanced parentheses: this ',' comes after the last '(' was closed");
    }
    // HyPhy may leave out the semicolon before END.
    if (nexus_ && is_keyword({next, 4}, "end;")) return at;
    if (*next != '\0' && (nexus_ || std::find(at, next, '\n') == next)) {
        source_.fail(next, "expected ';' after the tree, but found " + token_at(next));
    }
    return at;
}

void NewickParser::fail_at_hybrid(const char* at, std::string_view label) const {
    source_.fail(at, cited(label) + " marks a hybrid node: this is a network, not a tree");
}

void NewickParser::fail_between_nodes(const char* at) const {
    if (*at == ';' || *at == '\0') builder_.fail_unclosed(at);
    const char* hint = "a comma may be missing, or a label needs quotes";
    if (at[-1] == '\n') hint = "a comma may be missing, or a line break splits a label or number";
    source_.fail(at, fmt::format("expected ',' or ')', but found {}; {}", token_at(at), hint));
}

}  // namespace quadrille
