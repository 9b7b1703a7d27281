#include "counts.hpp"

#include <limits>

namespace quadrille::r {
namespace {

constexpr unsigned double_bits = std::numeric_limits<double>::digits;

/// Whether a double holds the count exactly.
bool fits_double(const Integer& count) {
    const unsigned width = count.bit_width();
    for (unsigned bit = 0; bit + double_bits < width; ++bit) {
        if (count.bit(bit)) return false;
    }
    return width <= std::numeric_limits<double>::max_exponent;
}

}  // namespace

std::array<Integer, class_names.size()> class_values(const TopologyCounts& counts) {
    const Integer total = counts.total();
    return {total + total, total,        counts.same,      counts.different,
            counts.only1,  counts.only2, counts.unresolved};
}

double quotient(const Integer& numerator, const Integer& denominator) {
    if (denominator == 0) return NA_REAL;
    if (denominator == 1) return numerator.to_double();
    if (fits_double(numerator) && fits_double(denominator)) {
        return numerator.to_double() / denominator.to_double();
    }
    return Ratio(numerator, denominator).to_double();
}

CountVector::CountVector(const Call& call, std::size_t size)
    : vector_(cpp11::safe[Rf_allocVector](call.flag("exact") ? STRSXP : REALSXP,
                                          static_cast<R_xlen_t>(size))),
      numbers_(call.flag("exact") ? nullptr : REAL(vector_)) {}

void CountVector::set(std::size_t cell, const Integer& numerator, const Integer& denominator) {
    if (++cells_set_ % 65'536 == 0) cpp11::check_user_interrupt();
    if (denominator == 0) return set_missing(cell);
    if (numbers_ == nullptr) {
        const std::string text =
            denominator == 1 ? numerator.to_string() : Ratio(numerator, denominator).to_string();
        return SET_STRING_ELT(vector_, static_cast<R_xlen_t>(cell), to_string_element(text));
    }
    numbers_[cell] = quotient(numerator, denominator);
    if (numbers_[cell] < 0x1p53 || rounded_) return;
    rounded_ = numerator % denominator != 0 || !fits_double(numerator / denominator);
}

void CountVector::set_missing(std::size_t cell) {
    if (numbers_ == nullptr) return SET_STRING_ELT(vector_, static_cast<R_xlen_t>(cell), NA_STRING);
    numbers_[cell] = NA_REAL;
}

void warn_of_rounding(Call& call) {
    call.warn("counts above 2^53 were rounded; `exact = TRUE` gives all their digits, as text");
}

}  // namespace quadrille::r
