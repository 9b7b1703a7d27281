#include "formats/graphs/tables/column_values.hpp"

#include <algorithm>
#include <cmath>

#include "formats/graphs/tables/column_names.hpp"

namespace quadrille::tables {
namespace {

std::size_t count_shared(const ColumnValues& one, const ColumnValues& other) {
    return std::ranges::count_if(one.distinct, [&](auto field) { return other.has(field); });
}

/// The range that is left without the lowest and the highest tenth.
std::pair<double, double> middle_range(std::vector<double> numbers) {
    std::ranges::sort(numbers);
    return {numbers[numbers.size() / 10], numbers[numbers.size() - 1 - numbers.size() / 10]};
}

}  // namespace

ColumnValues::ColumnValues(SampledRows rows, std::size_t column) {
    for (const SampledRow& row : rows) {
        const std::string_view field = row[column];
        if (field.empty()) continue;
        distinct.push_back(field);
        const auto value = is_digit(field.back()) ? to_real(field) : std::nullopt;
        if (value && std::isfinite(*value)) numbers.push_back(*value);
    }
    filled = distinct.size();
    std::ranges::sort(distinct);
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
}

bool ColumnValues::counts_rows() const {
    const auto skips = [](double number, double next) { return next != number + 1; };
    return is_numeric() && (numbers[0] == 0 || numbers[0] == 1) &&
           std::ranges::adjacent_find(numbers, skips) == numbers.end();
}

double likeness(const ColumnValues& one, const ColumnValues& other) {
    const std::size_t shared = count_shared(one, other);
    const std::size_t all = one.distinct.size() + other.distinct.size() - shared;
    const double of_values =
        shared == 0 ? 0 : static_cast<double>(shared) / static_cast<double>(all);
    const auto has_many_ids = [](const ColumnValues& column) {
        return column.is_numeric() && column.filled >= 500 && column.distinct.size() >= 30 &&
               std::ranges::all_of(column.numbers, [](double x) { return x == std::floor(x); });
    };
    if (!has_many_ids(one) || !has_many_ids(other)) return of_values;
    const auto [low, high] = middle_range(one.numbers);
    const auto [other_low, other_high] = middle_range(other.numbers);
    const double span = std::max(high, other_high) - std::min(low, other_low) + 1;
    return std::max(of_values, (std::min(high, other_high) - std::max(low, other_low)) / span);
}

Fit fit_of_relation_column(SampledRows rows) {
    const auto is_triple = [](const SampledRow& row) { return row.width >= 3; };
    const auto triples = std::ranges::count_if(rows, is_triple);
    if (triples <= 4 * (std::ranges::count_if(rows, &SampledRow::has_pair) - triples)) {
        return Fit::ruled_out;
    }
    const auto is_sign = [](std::string_view field) {
        return field == "1" || field == "-1" || field == "+" || field == "-";
    };
    const auto has_number = [&](const SampledRow& row) {
        return row.is_number(1) && !is_sign(row[1]);
    };
    if (holds_for_most(rows, has_number) ||
        holds_for_most(rows, &SampledRow::starts_with_numbers)) {
        return Fit::ruled_out;
    }
    const ColumnValues first(rows, 0);
    const ColumnValues middle(rows, 1);
    const ColumnValues third(rows, 2);
    if (std::ranges::all_of(middle.distinct, is_arrow) ||
        count_shared(middle, first) + count_shared(middle, third) > middle.distinct.size() / 10) {
        return Fit::ruled_out;
    }
    const std::size_t types = middle.distinct.size();
    const bool few = 2 * types <= middle.filled;
    const auto has_usual_type = [](const SampledRow& row) {
        return row.width == 1 || is_relation(row[1]);
    };
    // Ids may start like a type too. Then there are many of them, or weights follow them.
    const bool weights = first.is_text() && third.is_numeric();
    if ((few || types <= 8) && !weights && holds_for_most(rows, has_usual_type) &&
        std::ranges::any_of(middle.distinct, is_relation)) {
        return Fit::certain;
    }
    // Numbers in the third column can be weights that happen to equal ids.
    const bool ids =
        third.is_text() || (third.distinct.size() > 10 && likeness(first, third) >= 0.5);
    const bool one_kind = first.is_text() == third.is_text();
    if (few && ids && likeness(first, third) >= 0.2) return Fit::certain;
    if (types == 1 && middle.filled >= 3 && middle.is_text() && one_kind &&
        !first.never_repeats() && third.distinct.size() > 1)
        return Fit::certain;
    if (types == 1 && few && likeness(first, third) >= 0.2) return Fit::certain;
    const bool fewest = types == 1 || (one_kind && (2 * types <= third.distinct.size() ||
                                                    (few && likeness(first, third) >= 0.2)));
    return fewest && middle.is_text() && middle.filled >= 4 ? Fit::possible : Fit::ruled_out;
}

}  // namespace quadrille::tables
