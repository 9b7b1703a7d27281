#pragma once

#include <string>
#include <string_view>

// Respells the numbers of a table for a person. They are edited as text, so they may have any size.
namespace quadrille::cli {

/// Groups the digits of a decimal by commas, and rounds it to six places. It keeps more places
/// where six would hide how far the number is from a whole one, as in 0.999999912 or 0.0000000123.
/// A number with an exponent keeps three digits. Any other text, such as NA, is returned as it is.
std::string readable_number(std::string_view number);

/// `part` as a percentage of `whole`, to one place, or empty if there is none. It is 0% or 100%
/// only if that is exact.
std::string percentage(std::string_view part, std::string_view whole);

}  // namespace quadrille::cli
