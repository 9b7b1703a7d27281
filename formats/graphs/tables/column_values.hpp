#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "formats/graphs/tables/table.hpp"

namespace quadrille::tables {

/// What one column of a sample holds. The sample must outlive it.
struct ColumnValues {
    ColumnValues(SampledRows rows, std::size_t column);

    /// The fields that are not empty, and those of them that are numbers, in the order of the rows.
    std::size_t filled = 0;
    std::vector<double> numbers;
    /// The different fields, sorted.
    std::vector<std::string_view> distinct;

    bool is_numeric() const { return filled > 0 && numbers.size() == filled; }
    bool is_text() const { return 2 * numbers.size() < filled; }
    bool never_repeats() const { return distinct.size() == filled; }
    /// Whether its numbers go up in steps of one, from 0 or 1.
    bool counts_rows() const;
    bool has(std::string_view field) const { return std::ranges::binary_search(distinct, field); }
};

/// How much two columns look like ids of one set of vertices, from 0 to 1. It is the Jaccard index
/// of their values or, where a sample of many numbers would hide that, of their ranges.
double likeness(const ColumnValues& one, const ColumnValues& other);

/// How well the second column fits the role of an edge's type, as in "a activates b".
Fit fit_of_relation_column(SampledRows rows);

}  // namespace quadrille::tables
