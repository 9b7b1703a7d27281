#include "formats/output/local_tables.hpp"

#include <algorithm>
#include <cmath>

#include "core/system/parallel.hpp"
#include "formats/output/count_cells.hpp"

namespace quadrille {
namespace {

std::vector<std::string> local_columns(const ComparedTrees& trees, LocalWriter::Shape shape) {
    std::vector<std::string> names = {"tree1", shape.summary ? "pairs" : "tree2"};
    if (shape.branches) {
        names.insert(names.end(), {"branch", "size", "leaf1", "leaf2", "total", "same", "swap1",
                                   "swap2", "only1"});
        if (shape.summary) names.insert(names.end(), {"q1", "q2", "q3", "genes"});
        return names;
    }
    names.emplace_back("leaf");
    return shape.summary ? tree_columns(names, {"score"}, trees) : tree_columns(names, {}, trees);
}

}  // namespace

LocalWriter::LocalWriter(const ComparedTrees& trees, Shape shape, const TableOpener& open)
    : trees_(trees),
      shape_(shape),
      writer_(open(with_names(local_columns(trees, shape), trees))),
      parts_(std::size_t{16} * thread_count(), TableRows(writer_)) {}

void LocalWriter::operator()(const LeafTable& table) { write(table); }

void LocalWriter::operator()(const BranchTable& table) { write(table); }

template <class Table>
void LocalWriter::write(const Table& table) {
    constexpr std::size_t rows_a_part = 512;
    const std::vector<Index> order = shape_.ranked ? worst_first(table) : std::vector<Index>();
    const std::size_t size = table.counts.size();
    for (std::size_t start = 0; start < size; start += parts_.size() * rows_a_part) {
        const std::size_t parts = std::min(parts_.size(), (size - start - 1) / rows_a_part + 1);
        parallel_for(parts, [&](std::size_t part, unsigned) {
            const std::size_t begin = start + part * rows_a_part;
            for (std::size_t i = begin; i < std::min(size, begin + rows_a_part); ++i) {
                const Index row = shape_.ranked ? order[i] : static_cast<Index>(i);
                TableRows& rows = parts_[part].number(trees_.first.position(table.first));
                rows.number(table.second ? trees_.second.position(*table.second)
                                         : table.pairs[row]);
                add_cells(rows, table, row);
                if (!trees_.names) continue;
                add_tree_name(rows, trees_.first, table.first);
                if (table.second) add_tree_name(rows, trees_.second, *table.second);
            }
        });
        for (std::size_t part = 0; part < parts; ++part) writer_.write(parts_[part]);
    }
}

void LocalWriter::add_cells(TableRows& rows, const LeafTable& table, Index row) const {
    const TopologyCounts& counts = table.counts[row];
    add_count_cells(rows.text(label(table, table.leaves[row])), counts, table.denominator);
    if (shape_.summary) add_score_cell(rows, counts);
    for (const MeasureColumn& column : trees_.measures) {
        const Fraction value = column.value({.counts = counts});
        rows.fraction(value.numerator,
                      column.is_count ? value.denominator * table.denominator : value.denominator);
    }
}

void LocalWriter::add_cells(TableRows& rows, const BranchTable& table, Index row) const {
    const InnerBranch& branch = table.branches[row];
    rows.number(row + 1).number(branch.size);
    rows.text(label(table, branch.leaf1)).text(label(table, branch.leaf2));
    const BranchCounts& counts = table.counts[row];
    for (const Integer& count :
         {counts.total(), counts.same, counts.swap1, counts.swap2, counts.only1}) {
        branch.ends_in_polytomy() ? rows.undefined()
                                  : add_count_cell(rows, count, table.denominator);
    }
    if (!shape_.summary) return;
    const BranchSupport& support = table.support[row];
    for (const double value : {support.q1(), support.q2(), support.q3(), support.genes()}) {
        rows.real(branch.ends_in_polytomy() ? NAN : value, 12);
    }
}

std::string_view LocalWriter::label(const LocalTable& table, Index leaf) const {
    return trees_.first.labels[trees_.first.trees[table.first].labels[leaf]];
}

}  // namespace quadrille
