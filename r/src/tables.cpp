// The totals for each tree, leaf or branch, as the columns of a data frame.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "counts.hpp"
#include "inputs.hpp"
#include "methods/batch/checks.hpp"
#include "methods/batch/inputs.hpp"
#include "methods/batch/totals.hpp"
#include "quadrille/differences.hpp"

namespace quadrille::r {
namespace {

/// Builds named columns from a list of rows. Each function takes the way from a row to its cell.
template <class Row>
class Columns {
public:
    /// Starts with the number and the name of each row's tree.
    Columns(Call& call, const Input& input, const std::vector<Row>& rows)
        : call_(call), rows_(rows) {
        add_integers("tree", [](const Row& row) { return row.tree + 1; });
        add_texts("name", [&](const Row& row) {
            SEXP names = input.names;
            return names == R_NilValue ? NA_STRING : STRING_ELT(names, row.tree);
        });
    }

    void add_integers(const char* name, const auto& cell) {
        int* const cells = INTEGER(add_column(name, INTSXP));
        for (std::size_t i = 0; i < rows_.size(); ++i) cells[i] = static_cast<int>(cell(rows_[i]));
    }
    void add_reals(const char* name, const auto& cell) {
        double* const cells = REAL(add_column(name, REALSXP));
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const double value = cell(rows_[i]);
            cells[i] = std::isnan(value) ? NA_REAL : value;
        }
    }
    void add_texts(const char* name, const auto& cell) {
        SEXP column = add_column(name, STRSXP);
        for (std::size_t i = 0; i < rows_.size(); ++i) SET_STRING_ELT(column, i, cell(rows_[i]));
    }
    /// Each count is divided by its row's `denominator`, and is NA where that is zero.
    void add_counts(const char* name, const auto& cell) {
        CountVector column(call_, rows_.size());
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            column.set(i, cell(rows_[i]), *rows_[i].denominator);
        }
        rounded_ |= column.rounded();
        columns_.push_back(cpp11::named_arg(name) = column.get());
    }

    cpp11::sexp finish() {
        if (rounded_) warn_of_rounding(call_);
        return static_cast<SEXP>(columns_);
    }

private:
    SEXP add_column(const char* name, SEXPTYPE type) {
        const cpp11::sexp column =
            cpp11::safe[Rf_allocVector](type, static_cast<R_xlen_t>(rows_.size()));
        columns_.push_back(cpp11::named_arg(name) = column);
        return column;
    }

    Call& call_;
    const std::vector<Row>& rows_;
    cpp11::writable::list columns_;
    bool rounded_ = false;
};

/// The five classes of a tree, or of one of its leaves.
struct ClassRow {
    std::size_t tree;
    std::uint64_t pairs;
    const TopologyCounts* counts;
    const Integer* denominator;
    Index leaf = no_index;
};

void add_classes(Columns<ClassRow>& columns) {
    columns.add_integers("pairs", [](const ClassRow& row) { return row.pairs; });
    for (std::size_t i = 0; i < class_names.size(); ++i) {
        columns.add_counts(class_names[i],
                           [&](const ClassRow& row) { return class_values(*row.counts)[i]; });
    }
    columns.add_counts("distance", [](const ClassRow& row) { return row.counts->distance(); });
    columns.add_reals("normalized", [](const ClassRow& row) {
        return quotient(row.counts->distance(), row.counts->total());
    });
    columns.add_reals("score", [](const ClassRow& row) {
        const TopologyCounts& counts = *row.counts;
        return quotient(counts.same, counts.same + counts.different + counts.only2);
    });
}

struct BranchRow {
    std::size_t tree;
    int node;
    std::uint64_t pairs;
    const InnerBranch* branch;
    const BranchCounts* counts;
    const BranchSupport* support;
    const Integer* denominator;
};

/// The rows of all tables, by tree and then by ape's number for the node below the branch.
std::vector<BranchRow> branch_rows(const Input& input, const std::vector<BranchTable>& tables) {
    static const Integer undefined = 0;
    std::vector<BranchRow> rows;
    for (const BranchTable& table : tables) {
        const std::vector<int> nodes = input.node_numbers(table.first);
        for (std::size_t i = 0; i < table.branches.size(); ++i) {
            const InnerBranch& branch = table.branches[i];
            rows.push_back({table.first, nodes[branch.node], table.pairs[i], &branch,
                            &table.counts[i], &table.support[i],
                            branch.ends_in_polytomy() ? &undefined : &table.denominator});
        }
        std::ranges::sort(std::span(rows).last(table.branches.size()), {}, &BranchRow::node);
    }
    return rows;
}

}  // namespace

cpp11::sexp tree_table(Call& call) {
    const Inputs inputs(call, true);
    const BatchInputs batch(inputs.first().forest, inputs.second().forest,
                            inputs.within() ? Pairing::within : Pairing::across, inputs.options());
    call.warn(batch.warnings);
    const WholeWeights weights(inputs.second().forest.weights);
    const BatchTotals totals =
        add_up_pairs(batch.pairs, batch.options, weights, {0, batch.pairs.size()});
    if (totals.empty_pairs > 0) {
        call.warn(describe_empty_pairs(totals.empty_pairs, batch.options.rooted));
    }
    const std::uint64_t pairs = batch.pairs.row_end(0) - batch.pairs.row_begin(0);
    std::vector<ClassRow> rows(totals.counts.size());
    for (std::size_t tree = 0; tree < rows.size(); ++tree) {
        rows[tree] = {tree, pairs, &totals.counts[tree], &weights.denominator()};
    }
    Columns columns(call, inputs.first(), rows);
    add_classes(columns);
    return columns.finish();
}

cpp11::sexp leaf_table(Call& call) {
    const Inputs inputs(call, true);
    std::vector<LeafTable> tables;
    inputs.pairs<Differences>(call).leaf_summaries(
        [&](LeafTable&& table) { tables.push_back(std::move(table)); });
    std::vector<ClassRow> rows;
    for (const LeafTable& table : tables) {
        for (std::size_t i = 0; i < table.leaves.size(); ++i) {
            rows.push_back({table.first, table.pairs[i], &table.counts[i], &table.denominator,
                            table.leaves[i]});
        }
    }
    Columns columns(call, inputs.first(), rows);
    columns.add_integers("tip", [](const ClassRow& row) { return row.leaf + 1; });
    columns.add_texts(
        "label", [&](const ClassRow& row) { return inputs.first().label(row.tree, row.leaf); });
    add_classes(columns);
    return columns.finish();
}

cpp11::sexp branch_table(Call& call) {
    const Inputs inputs(call, true);
    std::vector<BranchTable> tables;
    inputs.pairs<Differences>(call).branch_summaries(
        [&](BranchTable&& table) { tables.push_back(std::move(table)); });
    const std::vector<BranchRow> rows = branch_rows(inputs.first(), tables);

    Columns columns(call, inputs.first(), rows);
    columns.add_integers("node", [](const BranchRow& row) { return row.node; });
    columns.add_integers("size", [](const BranchRow& row) { return row.branch->size; });
    const auto add_leaf = [&](const char* name, Index InnerBranch::*field) {
        columns.add_texts(name, [&](const BranchRow& row) {
            const Index leaf = row.branch->*field;
            return leaf == no_index ? NA_STRING : inputs.first().label(row.tree, leaf);
        });
    };
    add_leaf("leaf1", &InnerBranch::leaf1);
    add_leaf("leaf2", &InnerBranch::leaf2);
    add_leaf("sister", &InnerBranch::sister_leaf);
    columns.add_integers("pairs", [](const BranchRow& row) { return row.pairs; });
    columns.add_counts("Q", [](const BranchRow& row) { return row.counts->total(); });
    columns.add_counts("s", [](const BranchRow& row) { return row.counts->same; });
    columns.add_counts("swap1", [](const BranchRow& row) { return row.counts->swap1; });
    columns.add_counts("swap2", [](const BranchRow& row) { return row.counts->swap2; });
    columns.add_counts("r1", [](const BranchRow& row) { return row.counts->only1; });
    columns.add_reals("q1", [](const BranchRow& row) { return row.support->q1(); });
    columns.add_reals("q2", [](const BranchRow& row) { return row.support->q2(); });
    columns.add_reals("q3", [](const BranchRow& row) { return row.support->q3(); });
    columns.add_reals("genes", [](const BranchRow& row) {
        return row.branch->ends_in_polytomy() ? NA_REAL : row.support->genes();
    });
    return columns.finish();
}

}  // namespace quadrille::r
