#include "methods/measures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/trees/published/bansal/expected_distance.hpp"
#include "algorithms/trees/published/bansal/parametric_approx.hpp"
#include "core/spelling.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// Estabrook, McMorris and Meacham 1985; Day 1986; Steel and Penny 1993; Smith 2019; Asher and
/// Smith 2022. All but the last are distances: one minus the similarity of R's Quartet.
const std::vector<Measure>& measure_table() {
    static const std::vector<Measure> table = {
        {"do-not-conflict", {0, 1, 0, 0}, {1, 1, 1, 1}},
        {"explicitly-agree", {0, 1, 1, 1}, {1, 1, 1, 1}},
        {"strict-joint-assertions", {0, 1, 0, 0}, {1, 1, 0, 0}},
        {"semi-strict-joint-assertions", {0, 1, 0, 0}, {1, 1, 0, 1}},
        {"symmetric-difference", {0, 2, 1, 0}, {2, 2, 1, 0}},
        {"marczewski-steinhaus", {0, 2, 1, 0}, {1, 2, 1, 0}},
        {"steel-penny", {0, 1, 1, 0}, {1, 1, 1, 1}},
        {"quartet-divergence", {0, 2, 1, 0}, {2, 2, 2, 2}},
        {"similarity-to-reference", {3, 0, 1, 1}, {3, 3, 3, 3}},
    };
    return table;
}

Integer weighted_sum(const Measure::Weights& weights, const TopologyCounts& counts) {
    return weights.same * counts.same + weights.different * counts.different +
           weights.one_sided * (counts.only1 + counts.only2) +
           weights.unresolved * counts.unresolved;
}

}  // namespace

Fraction Measure::of(const TopologyCounts& counts) const {
    return {weighted_sum(above, counts), weighted_sum(below, counts)};
}

const Measure* find_measure(std::string_view name) {
    const auto row = std::ranges::find(measure_table(), name, &Measure::name);
    return row == measure_table().end() ? nullptr : &*row;
}

void check_parameter(const Ratio& p) {
    if (p.numerator() < 0 || p.numerator() > p.denominator()) {
        throw UsageError(fmt::format("p must be between 0 and 1, not {}", p.to_decimal()));
    }
}

Fraction parametric_fraction(const TopologyCounts& counts, const Ratio& p) {
    return {counts.different * p.denominator() + (counts.only1 + counts.only2) * p.numerator(),
            p.denominator()};
}

Ratio parametric_approx(const Tree& first, const Tree& second, const Ratio& p) {
    return published::approximate_parametric_distance(first, second, p);
}

Index exact_expectation_limit() { return published::most_leaves_for_exact_expectation; }

std::vector<std::string_view> list_measures() {
    std::vector<std::string_view> names;
    for (const Measure& row : measure_table()) names.push_back(row.name);
    return names;
}

std::optional<Ratio> measure(std::string_view name, const TopologyCounts& counts) {
    const Measure* row = find_measure(name);
    if (row == nullptr) {
        throw UsageError("no measure is named " + name_and_choices(name, list_measures()));
    }
    const Fraction value = row->of(counts);
    if (value.denominator == 0) return std::nullopt;
    return Ratio(value.numerator, value.denominator);
}

Ratio parametric_distance(const TopologyCounts& counts, const Ratio& p) {
    check_parameter(p);
    const Fraction value = parametric_fraction(counts, p);
    return {value.numerator, value.denominator};
}

}  // namespace quadrille
