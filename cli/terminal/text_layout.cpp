#include "cli/terminal/text_layout.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <iterator>

#include "formats/input/text.hpp"

namespace quadrille::cli {
namespace {

std::string padding(std::string_view text, std::size_t width) {
    std::string spaces(width - std::min(width, display_width(text)), ' ');
    return spaces;
}

}  // namespace

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        if (text.starts_with("\033[")) {
            text.remove_prefix(std::min(text.find('m'), text.size() - 1) + 1);
            continue;
        }
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t bytes =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                             static_cast<utf8proc_ssize_t>(text.size()), &code);
        // A terminal shows a byte that is not UTF-8 as one replacement character.
        width += bytes > 0 ? static_cast<std::size_t>(utf8proc_charwidth(code)) : 1;
        text.remove_prefix(bytes > 0 ? static_cast<std::size_t>(bytes) : 1);
    }
    return width;
}

std::string left_aligned(std::string_view text, std::size_t width) {
    return std::string(text) + padding(text, width);
}

std::string right_aligned(std::string_view text, std::size_t width) {
    return padding(text, width).append(text);
}

std::vector<std::string> filled_lines(const std::vector<std::string>& items, std::size_t width) {
    std::vector<std::string> lines;
    std::size_t used = 0;
    for (const std::string& item : items) {
        const std::size_t needed = display_width(item);
        if (lines.empty() || used + 1 + needed > width) {
            lines.push_back(item);
            used = needed;
        } else {
            lines.back().append(" ").append(item);
            used += 1 + needed;
        }
    }
    return lines;
}

std::vector<std::string> wrapped_lines(std::string_view text, std::size_t width) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        std::vector<std::string> words(1);
        for (const char c : take_line(text)) {
            c == ' ' ? void(words.emplace_back()) : words.back().push_back(c);
        }
        std::ranges::move(filled_lines(words, width), std::back_inserter(lines));
    }
    return lines;
}

std::string paragraph(std::string_view text, std::size_t width, std::size_t indent) {
    std::string out;
    for (const std::string& line : wrapped_lines(text, width - indent)) {
        out.append(line.empty() ? 0 : indent, ' ').append(line).append("\n");
    }
    return out;
}

std::string definition_list(const std::vector<Definition>& definitions, std::size_t width,
                            std::size_t indent, std::size_t widest_term) {
    std::size_t term_width = 0;
    for (const Definition& definition : definitions) {
        const std::size_t own = display_width(definition.term);
        if (own <= widest_term) term_width = std::max(term_width, own);
    }
    const bool beside = term_width > 0 && indent + term_width + 2 + least_text_width <= width;
    const std::size_t margin = indent + (beside ? term_width + 2 : 4);
    std::string out;
    for (const auto& [term, text] : definitions) {
        std::string explanation = paragraph(text, width, margin);
        out.append(indent, ' ');
        if (beside && !text.empty() && display_width(term) <= term_width) {
            out.append(left_aligned(term, term_width + 2)).append(explanation, margin);
        } else {
            out.append(term, 0, term.find_last_not_of(' ') + 1).append("\n").append(explanation);
        }
    }
    return out;
}

}  // namespace quadrille::cli
