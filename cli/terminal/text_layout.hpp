#pragma once

#include <string>
#include <string_view>
#include <vector>

// Measures and wraps text for a terminal. Each function takes time linear in its text. A word is
// never broken, so one that is wider than the line sticks out.
namespace quadrille::cli {

/// The terminal columns that UTF-8 text takes. The escape sequences of `Screen::bold` take none.
std::size_t display_width(std::string_view text);

/// The text with spaces after it, or before it, up to a width.
std::string left_aligned(std::string_view text, std::size_t width);
std::string right_aligned(std::string_view text, std::size_t width);

/// Joins the items with spaces into as few lines as fit the width.
std::vector<std::string> filled_lines(const std::vector<std::string>& items, std::size_t width);
/// Breaks text at its line ends, and at spaces where a line would pass the width.
std::vector<std::string> wrapped_lines(std::string_view text, std::size_t width);
/// Wrapped text in which each line has an indent, counted in the width, and a line end.
std::string paragraph(std::string_view text, std::size_t width, std::size_t indent = 0);

/// A term with its explanation, such as an option or a column.
struct Definition {
    std::string term;
    std::string text;
};

/// The least room in which a text is set beside its term.
constexpr std::size_t least_text_width = 30;

/// Sets terms beside their wrapped texts. A term that is wider than `widest_term` gets a line of
/// its own, and so do all terms if the texts would have too little room.
std::string definition_list(const std::vector<Definition>& definitions, std::size_t width,
                            std::size_t indent, std::size_t widest_term);

}  // namespace quadrille::cli
