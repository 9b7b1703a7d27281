#include "cli/terminal/readable_numbers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/input/text.hpp"

namespace quadrille::cli {
namespace {

/// Rounds the digits after a decimal point. The digits that are kept are never all nines, so
/// nothing carries into the whole part.
std::string rounded_places(std::string_view places) {
    const std::size_t leading = std::min(
        places.size(), std::max(places.find_first_not_of('0'), places.find_first_not_of('9')));
    const std::size_t kept = std::max<std::size_t>(6, leading + 3);
    std::string rounded(places.substr(0, kept));
    if (places.size() <= kept || places[kept] < '5') return rounded;
    auto digit = rounded.rbegin();
    for (; *digit == '9'; ++digit) *digit = '0';
    ++*digit;
    return rounded;
}

}  // namespace

std::string readable_number(std::string_view number) {
    const std::string_view whole = number.substr(0, number.find('.'));
    const std::string_view places = number.substr(std::min(whole.size() + 1, number.size()));
    if (!std::ranges::all_of(whole, is_digit) || !std::ranges::all_of(places, is_digit)) {
        const auto real =
            number.find('e') == std::string_view::npos ? std::nullopt : to_real(number);
        return real ? fmt::format("{:.2e}", *real) : std::string(number);
    }
    std::string text;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if (i > 0 && (whole.size() - i) % 3 == 0) text += ',';
        text += whole[i];
    }
    return places.empty() ? text : text + '.' + rounded_places(places);
}

std::string percentage(std::string_view part, std::string_view whole) {
    const auto above = to_real(part);
    const auto below = to_real(whole);
    if (!above || !below || *below == 0) return "";
    if (*above == 0) return "0%";
    if (part == whole) return "100%";
    const double share = 100 * *above / *below;
    if (share < 0.1) return "<0.1%";
    return share > 99.9 ? ">99.9%" : fmt::format("{:.1f}%", share);
}

}  // namespace quadrille::cli
