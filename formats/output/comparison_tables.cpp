// The results of a batch as a table: a row for each pair, or for each first tree.
#include <algorithm>

#include "core/numbers/weights.hpp"
#include "core/system/parallel.hpp"
#include "formats/output/comparison_writer.hpp"
#include "formats/output/count_cells.hpp"

namespace quadrille {
namespace {

class PairTable : public ComparisonWriter {
public:
    PairTable(const ComparedTrees& trees, const TableOpener& open)
        : trees_(trees),
          table_(open(with_names(tree_columns({"tree1", "tree2", "leaves"}, {}, trees), trees))) {}

    void take(std::span<const Comparison> block) override {
        const bool slow = std::ranges::any_of(trees_.measures, &MeasureColumn::by_pair);
        const std::size_t rows_a_part = slow ? 1 : 256;
        const std::size_t parts = (block.size() + rows_a_part - 1) / rows_a_part;
        if (parts_.size() < parts) parts_.resize(parts, TableRows(table_));
        parallel_for(parts, [&](std::size_t part, unsigned) {
            const std::size_t end = std::min(block.size(), (part + 1) * rows_a_part);
            for (std::size_t i = part * rows_a_part; i < end; ++i) add(parts_[part], block[i]);
        });
        for (std::size_t part = 0; part < parts; ++part) table_.write(parts_[part]);
    }

private:
    void add(TableRows& rows, const Comparison& pair) const {
        rows.number(trees_.first.position(pair.first));
        rows.number(trees_.second.position(pair.second)).number(pair.leaves);
        add_count_cells(rows, pair.counts);
        for (const MeasureColumn& column : trees_.measures) {
            const Fraction value = column.value(pair);
            rows.fraction(value.numerator, value.denominator);
        }
        if (!trees_.names) return;
        add_tree_name(rows, trees_.first, pair.first);
        add_tree_name(rows, trees_.second, pair.second);
    }

    const ComparedTrees& trees_;
    TableWriter& table_;
    std::vector<TableRows> parts_;
};

class SummaryTable : public ComparisonWriter {
public:
    SummaryTable(const ComparedTrees& trees, const TableOpener& open)
        : trees_(trees),
          table_(open(with_names(tree_columns({"tree1", "pairs"}, {"score"}, trees), trees))),
          weights_(trees.second.weights),
          totals_(trees.first.trees.size(), {.sums = std::vector<Ratio>(trees.measures.size())}) {}

    void take(std::span<const Comparison> block) override {
        for (const Comparison& pair : block) {
            add(totals_[pair.first], pair.counts, pair.second, false);
            if (trees_.within()) add(totals_[pair.second], pair.counts, pair.first, true);
        }
        for (std::size_t column = 0; column < trees_.measures.size(); ++column) {
            if (trees_.measures[column].by_pair) add_by_pair(column, block);
        }
    }

    void take_totals(std::span<const TopologyCounts> counts, std::uint64_t pairs) {
        for (std::size_t tree = 0; tree < totals_.size(); ++tree) {
            totals_[tree].pairs = pairs;
            totals_[tree].counts = counts[tree];
        }
    }

    void finish() override {
        for (std::size_t tree = 0; tree < totals_.size(); ++tree) {
            const Totals& totals = totals_[tree];
            const TopologyCounts& counts = totals.counts;
            TableRows& row = table_.row().number(trees_.first.position(tree)).number(totals.pairs);
            add_count_cells(row, counts, weights_.denominator());
            add_score_cell(row, counts);
            for (std::size_t column = 0; column < trees_.measures.size(); ++column) {
                if (trees_.measures[column].by_pair) {
                    row.ratio(totals.sums[column]);
                } else {
                    const Fraction value = trees_.measures[column].value({.counts = counts});
                    const bool is_sum = trees_.measures[column].is_count;
                    row.fraction(value.numerator,
                                 value.denominator * (is_sum ? weights_.denominator() : 1));
                }
            }
            if (trees_.names) add_tree_name(row, trees_.first, tree);
        }
    }

private:
    struct Totals {
        std::uint64_t pairs = 0;
        TopologyCounts counts = {};
        /// The sum of each measure that is added up pair by pair.
        std::vector<Ratio> sums;
    };

    /// Adds a pair to the totals of one of its trees. `other` is the index of the other tree.
    void add(Totals& totals, const TopologyCounts& counts, std::size_t other,
             bool as_second) const {
        const auto add_to = [&](Integer& sum, const Integer& count) {
            sum += weights_.empty() ? count : count * weights_[other];
        };
        ++totals.pairs;
        add_to(totals.counts.same, counts.same);
        add_to(totals.counts.different, counts.different);
        add_to(totals.counts.only1, as_second ? counts.only2 : counts.only1);
        add_to(totals.counts.only2, as_second ? counts.only1 : counts.only2);
        add_to(totals.counts.unresolved, counts.unresolved);
    }

    void add_by_pair(std::size_t column, std::span<const Comparison> block) {
        std::vector<Ratio> values(block.size());
        parallel_for(block.size(), [&](std::size_t i, unsigned) {
            const Fraction value = trees_.measures[column].value(block[i]);
            values[i] = Ratio(value.numerator, value.denominator);
        });
        for (std::size_t i = 0; i < block.size(); ++i) {
            const auto add_to = [&](std::size_t tree, std::size_t other) {
                Ratio& sum = totals_[tree].sums[column];
                sum =
                    sum + (weights_.empty() ? values[i] : values[i] * trees_.second.weight(other));
            };
            add_to(block[i].first, block[i].second);
            if (trees_.within()) add_to(block[i].second, block[i].first);
        }
    }

    const ComparedTrees& trees_;
    TableWriter& table_;
    WholeWeights weights_;
    std::vector<Totals> totals_;
};

}  // namespace

void add_tree_name(TableRows& row, const Forest& forest, std::size_t tree) {
    const std::string& name = forest.trees[tree].name;
    name.empty() ? row.undefined() : row.text(name);
}

std::unique_ptr<ComparisonWriter> pair_table(const ComparedTrees& trees, const TableOpener& open) {
    return std::make_unique<PairTable>(trees, open);
}

std::unique_ptr<ComparisonWriter> summary_table(const ComparedTrees& trees,
                                                const TableOpener& open) {
    return std::make_unique<SummaryTable>(trees, open);
}

void write_summary(const ComparedTrees& trees, const TableOpener& open,
                   std::span<const TopologyCounts> totals, std::uint64_t pairs,
                   const std::function<void(ComparisonWriter&)>& list_pairs) {
    SummaryTable table(trees, open);
    if (std::ranges::any_of(trees.measures, &MeasureColumn::by_pair)) list_pairs(table);
    table.take_totals(totals, pairs);
    table.finish();
}

}  // namespace quadrille
