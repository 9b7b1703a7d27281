#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/numbers/fraction.hpp"
#include "formats/output/table_writer.hpp"
#include "quadrille/comparison.hpp"
#include "quadrille/forest.hpp"

// The ways to write the results of a batch of tree comparisons.
namespace quadrille {

struct MeasureColumn {
    std::string name;
    /// Computes the measure. It is called from several threads at once.
    std::function<Fraction(const Comparison&)> value;
    /// Whether it needs more than the counts, so that a summary must add it up pair by pair.
    bool by_pair = false;
    /// Whether it grows in proportion to the counts, and is no ratio of them.
    bool is_count = false;
};

/// The forests that were compared, and the measures to write. It must outlive the writer.
struct ComparedTrees {
    /// For the pairs within one file, `first` and `second` are the same object.
    const Forest& first;
    const Forest& second;
    bool rooted = false;
    std::vector<MeasureColumn> measures;
    /// Whether the rows end with the names of their trees.
    bool names = false;

    bool within() const { return &first == &second; }
};

class ComparisonWriter {
public:
    virtual ~ComparisonWriter() = default;
    /// Takes the next pairs, in the batch's order.
    virtual void take(std::span<const Comparison> block) = 0;
    /// Writes what had to wait for the last pair.
    virtual void finish() {}
};

/// Adds the name of a tree to a row, or an undefined cell if it has none.
void add_tree_name(TableRows& row, const Forest& forest, std::size_t tree);

/// Starts a table with these columns.
using TableOpener = std::function<TableWriter&(std::vector<std::string>)>;

/// A row for each pair, written as they come. It takes any range of the pairs.
std::unique_ptr<ComparisonWriter> pair_table(const ComparedTrees& trees, const TableOpener& open);
/// A row of totals for each tree of the first file. It needs all the pairs. Each pair
/// counts with the weight of its other tree, if that forest has weights.
std::unique_ptr<ComparisonWriter> summary_table(const ComparedTrees& trees,
                                                const TableOpener& open);
/// Writes the same table from totals that are already added up, over `pairs` pairs each and with
/// the numerators of the weights. If a measure is `by_pair`, `list_pairs` is called to pass all
/// pairs to a writer; they need their shared leaves, but no counts.
void write_summary(const ComparedTrees& trees, const TableOpener& open,
                   std::span<const TopologyCounts> totals, std::uint64_t pairs,
                   const std::function<void(ComparisonWriter&)>& list_pairs);
/// The last measure, or else the distance, as a labelled TSV matrix or in PHYLIP's square format.
/// It needs every first tree against every second one, or all pairs within a file.
std::unique_ptr<ComparisonWriter> distance_matrix(const ComparedTrees& trees, OutputFile& output,
                                                  bool phylip);
/// Writes the same matrix without any measure, several times as fast. `find` must fill in the
/// distance of each pair, in the batch's order, or −1 where it is undefined.
void write_plain_matrix(const ComparedTrees& trees, OutputFile& output, bool phylip,
                        const std::function<void(std::span<std::int64_t>)>& find);

}  // namespace quadrille
