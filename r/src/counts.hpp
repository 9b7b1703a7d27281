#pragma once

#include <array>

#include "bridge.hpp"
#include "quadrille/counts.hpp"

// Hands exact counts to R, whose numbers have 53 bits.
namespace quadrille::r {

/// The columns of R's Quartet package. N is twice the total Q.
inline constexpr std::array class_names = {"N", "Q", "s", "d", "r1", "r2", "u"};
std::array<Integer, class_names.size()> class_values(const TopologyCounts& counts);

/// A quotient as a double, or NA if the denominator is zero.
double quotient(const Integer& numerator, const Integer& denominator);

/// An R vector of counts. They are text if the call's argument `exact` is set, and otherwise
/// doubles. Every cell must be set before R gets it. Time: O(1) for a cell.
class CountVector {
public:
    CountVector(const Call& call, std::size_t size);

    /// Sets a cell to a quotient, which is NA if the denominator is zero.
    void set(std::size_t cell, const Integer& numerator, const Integer& denominator = 1);
    void set_missing(std::size_t cell);

    SEXP get() const { return vector_; }
    /// Whether a count above 2^53 has been changed to fit a double.
    bool rounded() const { return rounded_; }

private:
    cpp11::sexp vector_;
    /// Null if the counts are text.
    double* numbers_;
    bool rounded_ = false;
    std::size_t cells_set_ = 0;
};

void warn_of_rounding(Call& call);

}  // namespace quadrille::r
