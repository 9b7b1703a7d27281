#include "formats/input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/input/limits.hpp"

namespace quadrille {
namespace {}  // namespace

std::string_view trimmed(std::string_view text) {
    while (true) {
        while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
        while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
        if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) return text;
        const std::size_t before = text.size();
        for (const std::string_view space : {"\u00a0", "\u200b", "\u202f", "\u3000"}) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
        if (text.size() == before) return text;
    }
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::string_view take_word(std::string_view& text) {
    const auto first = std::ranges::find_if_not(text, is_space);
    const auto last = std::find_if(first, text.end(), is_space);
    text = {last, text.end()};
    return {first, last};
}

bool is_keyword(std::string_view text, std::string_view lower) {
    return std::ranges::equal(text, lower, {}, lower_case);
}

bool starts_with_keyword(std::string_view text, std::string_view lower) {
    return is_keyword(text.substr(0, lower.size()), lower);
}

std::optional<std::uint64_t> to_whole(std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

std::optional<double> to_real(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = NAN;  // stays so if the number is out of range
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size()) return {};
    return value;
}

std::optional<std::string> whole_digits(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
    const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
    if (point == 0) return std::nullopt;
    std::string digits(mantissa);
    digits.erase(point, 1);
    if (!std::ranges::all_of(digits, is_digit)) return std::nullopt;
    std::size_t length = point;
    if (mantissa.size() < text.size()) {
        std::string_view written = text.substr(mantissa.size() + 1);
        if (written.starts_with('+')) written.remove_prefix(1);
        const auto exponent = to_whole(written);
        if (!exponent || *exponent > max_whole_exponent) return std::nullopt;
        length += *exponent;
    }
    if (digits.find_first_not_of('0', length) != std::string::npos) return std::nullopt;
    digits.resize(length, '0');
    return digits.erase(0, std::min(digits.find_first_not_of('0'), length - 1));
}

std::size_t count_bytes(std::string_view text, char byte) {
    // Compilers vectorise this loop because each block is counted in an 8-bit counter.
    constexpr std::size_t block = 240;
    std::size_t total = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        unsigned char found = 0;
        for (std::size_t i = 0; i < block; ++i) found += text[i] == byte ? 1 : 0;
        total += found;
    }
    return total + static_cast<std::size_t>(std::ranges::count(text, byte));
}

std::size_t count_characters(std::string_view utf8) {
    return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, continues_character));
}

void append_quoted(std::string& out, std::string_view text, char quote) {
    out += quote;
    for (const char c : text) out.append(c == quote ? 2 : 1, c);
    out += quote;
}

void append_printable(std::string& out, std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if (byte == '\t' || byte == '\n') {
            out += byte == '\t' ? "\\t" : "\\n";
        } else if (byte < 0x20 || byte == 0x7f) {
            out += fmt::format("\\x{:02x}", byte);
        } else if (byte == 0xc2 && i + 1 < text.size() && (text[i + 1] & 0xe0) == 0x80) {
            out += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++i]));
        } else {
            out += text[i];
        }
    }
}

std::string cited(std::string_view text) {
    std::size_t shown = std::min<std::size_t>(text.size(), 100);
    while (shown > 0 && shown < text.size() && continues_character(text[shown])) --shown;
    std::string out = "'";
    append_printable(out, text.substr(0, shown));
    return out + (shown < text.size() ? "...'" : "'");
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
    if (count == 1) return fmt::format("1 {}", one);
    return many.empty() ? fmt::format("{} {}s", count, one) : fmt::format("{} {}", count, many);
}

}  // namespace quadrille
