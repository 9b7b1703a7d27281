#pragma once

#include <string>
#include <vector>

#include "formats/output/comparison_writer.hpp"

// The columns from `total` to `unresolved`, which several tables of tree comparisons have.
namespace quadrille {

/// The given names, then those of the counts, `after_counts` and the measures.
inline std::vector<std::string> tree_columns(std::vector<std::string> names,
                                             const std::vector<std::string>& after_counts,
                                             const ComparedTrees& trees) {
    names.insert(names.end(), {"total", "distance", "normalized", "same", "different", "only1",
                               "only2", "unresolved"});
    names.insert(names.end(), after_counts.begin(), after_counts.end());
    for (const MeasureColumn& column : trees.measures) names.push_back(column.name);
    return names;
}

/// Appends `name1`, and `name2` if there is a column `tree2`, if names were asked for.
inline std::vector<std::string> with_names(std::vector<std::string> columns,
                                           const ComparedTrees& trees) {
    if (!trees.names) return columns;
    columns.emplace_back("name1");
    if (columns[1] == "tree2") columns.emplace_back("name2");
    return columns;
}

/// Adds a count or, in a sum over trees with weights, `count` / `denominator`.
inline TableRows& add_count_cell(TableRows& row, const Integer& count, const Integer& denominator) {
    return denominator == 1 ? row.count(count) : row.weighted_count(count, denominator);
}

inline void add_count_cells(TableRows& row, const TopologyCounts& counts,
                            const Integer& denominator = 1) {
    const Integer distance = counts.distance();
    const Integer total = distance + counts.same + counts.unresolved;
    add_count_cell(row, total, denominator);
    add_count_cell(row, distance, denominator).fraction(distance, total);
    for (const Integer* count :
         {&counts.same, &counts.different, &counts.only1, &counts.only2, &counts.unresolved}) {
        add_count_cell(row, *count, denominator);
    }
}

/// Of the sets that the other trees resolve, the share that the first tree agrees with.
inline void add_score_cell(TableRows& row, const TopologyCounts& counts) {
    row.fraction(counts.same, counts.same + counts.different + counts.only2);
}

}  // namespace quadrille
