#include "formats/trees/tree_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/trees/tree_tokens.hpp"

namespace quadrille {
namespace {

/// The first of a byte or a line end, or else the end.
const char* find_in_line(const char* at, const char* end, char byte) {
    return std::find_if(at, end, [byte](char c) { return c == byte || c == '\n'; });
}

/// The last byte of the comment or the quoted label that opens here, or else of the line.
const char* last_of_aside(const char* at, const char* end) {
    const char* const last = find_in_line(at + 1, end, *at == '[' ? ']' : '\'');
    return last == end || *last == '\n' ? last - 1 : last;
}

/// Whether a quote at this place, which has a byte before it, opens a label. In O'Hara it does not.
bool opens_label(const char* at) {
    return *at == '\'' && (!is_word_byte(at[-1]) || at[-1] == '\'');
}

}  // namespace

Parentheses scan_parentheses(std::string_view text, bool whole) {
    Parentheses found;
    std::size_t depth = 1;
    for (const char* at = text.begin() + 1; at < text.end() && *at != '\n'; ++at) {
        if (*at > ',' && *at != '[') continue;
        if (*at == '[' || opens_label(at))
            at = last_of_aside(at, text.end());
        else if (*at == ',')
            found.has_comma = true;
        else if (*at == '(')
            found.nested = ++depth > 1;
        else if (*at == ')' && --depth == 0)
            return {at + 1, found.nested, found.has_comma};
        if (!whole && found.branches()) break;
    }
    return found;
}

const char* skip_root_label(std::string_view text, std::string_view stops) {
    const char* at = text.begin();
    for (; at < text.end(); ++at) {
        if (*at == '[' || opens_label(at)) {
            at = last_of_aside(at, text.end());
        } else if (*at == '\n' || *at == ';' || stops.find(*at) != std::string_view::npos) {
            break;
        }
    }
    return at;
}

const char* find_tree(std::string_view text) {
    // Parentheses that a comma or a length follows belong to any tree that is found after them.
    const char* first_piece = nullptr;
    for (const char* at = text.begin(); at < text.end() && *at != '\n'; ++at) {
        if (*at == '[') at = last_of_aside(at, text.end());
        if (*at != '(') continue;
        const Parentheses group = scan_parentheses({at, text.end()}, false);
        const char* const start = first_piece == nullptr ? at : first_piece;
        if (group.end == nullptr || group.branches()) {
            if (group.has_comma) return start;
            // A wrapped tree may have no more than parentheses on its first line.
            const std::string_view rest(at, find_in_line(at, text.end(), '\n'));
            return rest.find_first_not_of("( \t") == std::string_view::npos ? start : nullptr;
        }
        const char* const next = skip_root_label({group.end, text.end()}, "(),");
        const char mark = next < text.end() ? *next : '\n';
        if (group.has_comma && (mark == ';' || mark == ')')) return start;
        if (group.has_comma && mark == ',' && first_piece == nullptr) first_piece = at;
        at = next - 1;
    }
    return nullptr;
}

bool means_missing(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\"");
    if (first == std::string_view::npos) return false;
    text = text.substr(first, text.find_last_not_of(" \t\",;") + 1 - first);
    return std::ranges::any_of(std::initializer_list<std::string_view>{"na", "n/a", "#n/a", "<na>",
                                                                       "nan", "none", "null", "()"},
                               [text](std::string_view word) { return is_keyword(text, word); });
}

bool warn_of_skipped_tree(Source& source, std::string_view text, std::string_view where) {
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        const char* const tree = line.find(',') == line.npos ? nullptr : find_tree(line);
        if (tree == nullptr) continue;
        source.warn(fmt::format("line {}: a tree was skipped {}", source.line_of(tree), where));
        return true;
    }
    return false;
}

const char* Afterwords::skip_comments(const char* at) {
    while (true) {
        if (is_blank(*at)) {
            ++at;
        } else if (at[0] == '\xc2' && at[1] == '\xa0') {
            at += 2;
        } else if (*at == '[') {
            at = skip_comment(source_, at);
        } else if (at[0] == '/' && at[1] == '*' && may_close_) {
            const std::string_view rest(at + 2, source_.end());
            const std::size_t length = rest.find("*/");
            may_close_ = length != std::string_view::npos;
            if (!may_close_) return at;
            std::string_view later_lines = rest.substr(0, length);
            take_line(later_lines);
            warned_ = warned_ || warn_of_skipped_tree(source_, later_lines, "inside /* and */");
            at += length + 4;
        } else {
            return at;
        }
    }
}

const char* Afterwords::skip_remark(const char* at) {
    const std::string_view remark(at, std::strcspn(at, "\n"));
    if (remark.find_first_of("/#%") == 0) return remark.end();
    if (remark.find(',') != remark.npos && count_bytes(remark, ')') > count_bytes(remark, '(')) {
        source_.fail(at, "unbalanced parentheses: the ';' before this seems to be inside a tree");
    }
    warned_ = warned_ || warn_of_skipped_tree(source_, remark, "in the remark after another tree");
    if (!warned_ && !std::exchange(noted_, true)) {
        source_.note(
            fmt::format("text after a tree, first on line {}, was skipped", source_.line_of(at)));
    }
    return remark.end();
}

}  // namespace quadrille
