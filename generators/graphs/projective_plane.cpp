// Builds the incidence graph of a finite projective plane, as declared in fixed_graphs.hpp.
#include <fmt/format.h>

#include "generators/graphs/fixed_graphs.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille::generators {
namespace {

Index least_prime_factor(Index number) {
    for (Index factor = 2; factor <= number / factor; ++factor) {
        if (number % factor == 0) return factor;
    }
    return number;
}

/// The field of p^k elements. An element is a polynomial in x, written as k digits in base p.
class FiniteField {
public:
    /// Tries each value for x^k until the powers of x run through all elements but zero.
    explicit FiniteField(Index order)
        : order_(order), prime_(least_prime_factor(order)), logarithms_(order) {
        for (Index overflow = 1; powers_.size() != order - 1; ++overflow) list_powers(overflow);
        for (Index i = 0; i < order - 1; ++i) logarithms_[powers_[i]] = i;
    }

    Index sum(Index a, Index b) const { return plus_multiple(a, 1, b); }

    Index product(Index a, Index b) const {
        return a == 0 || b == 0 ? 0 : powers_[(logarithms_[a] + logarithms_[b]) % (order_ - 1)];
    }

private:
    Index plus_multiple(Index a, Index times, Index b) const {
        Index result = 0;
        for (Index place = 1; place < order_; place *= prime_) {
            result += (a / place + times * (b / place)) % prime_ * place;
        }
        return result;
    }

    /// Lists 1, x, x², … until they return to 1. If they never do, it lists `order_` of them.
    void list_powers(Index overflow) {
        powers_ = {1};
        while (powers_.size() < order_) {
            const Index shifted = powers_.back() * prime_;
            const Index next = plus_multiple(shifted % order_, shifted / order_, overflow);
            if (next == 1) return;
            powers_.push_back(next);
        }
    }

    Index order_;
    Index prime_;
    std::vector<Index> powers_;
    std::vector<Index> logarithms_;
};

}  // namespace

bool is_prime_power(Index number) {
    if (number < 2) return false;
    const Index prime = least_prime_factor(number);
    while (number % prime == 0) number /= prime;
    return number == 1;
}

Integer plane_edges(Index order) {
    const Integer q = order;
    return (q * q + q + 1) * (q + 1);
}

Graph projective_plane(Index order) {
    check_graph_size(2 * plane_edges(order) / (Integer(order) + 1), plane_edges(order));
    if (!is_prime_power(order)) {
        Index next = order;
        while (!is_prime_power(next)) ++next;
        throw UsageError(
            fmt::format("cannot build a projective plane of order {}: the order must "
                        "be a prime power, and the next is {}",
                        order, next));
    }
    const FiniteField field(order);
    // Points: (x, y), then one at infinity for each slope, then one for the vertical lines.
    // Lines: y = slope · x + height, then the vertical ones, then the line at infinity.
    const Index affine = order * order;
    const Index points = affine + order + 1;
    std::vector<Edge> edges;
    const auto meet = [&](Index point, Index line) { edges.push_back({point, points + line}); };
    for (Index line = 0; line < affine; ++line) {
        const Index slope = line / order;
        const Index height = line % order;
        for (Index x = 0; x < order; ++x) {
            meet(x * order + field.sum(field.product(slope, x), height), line);
        }
        meet(affine + slope, line);
    }
    for (Index point = 0; point < points; ++point) {
        meet(point, point < affine ? affine + point / order : points - 1);
    }
    for (Index x = 0; x < order; ++x) meet(points - 1, affine + x);
    return {2 * points, edges};
}

}  // namespace quadrille::generators
