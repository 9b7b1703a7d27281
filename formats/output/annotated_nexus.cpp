// Writes trees as NEXUS, with the counts of their leaves and branches as comments.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/model/lowest_leaves.hpp"
#include "formats/output/newick_labels.hpp"
#include "formats/output/table_writer.hpp"
#include "quadrille/annotate.hpp"

namespace quadrille {
namespace {

/// Appends one comment. Undefined values are left out, since readers would take NA for text.
class NodeComment {
public:
    NodeComment(std::string& out, const LocalTable& table) : out_(out), table_(table) {}

    NodeComment& number(std::string_view name, std::uint64_t value) {
        append_whole(open(name), value);
        return *this;
    }
    NodeComment& count(std::string_view name, const Integer& value) {
        if (table_.denominator == 1) {
            append_count(open(name), value);
        } else {
            append_fraction(open(name), value, table_.denominator);
        }
        return *this;
    }
    NodeComment& real(std::string_view name, double value) {
        if (std::isfinite(value)) open(name) += fmt::format("{:.12g}", value);
        return *this;
    }
    void close(std::size_t row) {
        if (!table_.second) number("pairs", table_.pairs[row]);
        out_ += ']';
    }

private:
    std::string& open(std::string_view name) {
        return out_.append(std::exchange(separator_, ",")).append(name) += '=';
    }

    std::string& out_;
    const LocalTable& table_;
    std::string_view separator_ = "[&";
};

void append_comment(std::string& out, const LeafTable& table, Index row) {
    const TopologyCounts& counts = table.counts[row];
    NodeComment comment(out, table);
    comment.real("conflict", conflict(table, row)).count("total", counts.total());
    comment.count("distance", counts.distance()).count("same", counts.same);
    comment.count("different", counts.different).count("only1", counts.only1);
    comment.count("only2", counts.only2).count("unresolved", counts.unresolved).close(row);
}

void append_comment(std::string& out, const BranchTable& table, Index row) {
    NodeComment comment(out, table);
    comment.real("conflict", conflict(table, row)).number("branch", row + 1);
    if (!table.branches[row].ends_in_polytomy()) {
        const BranchCounts& counts = table.counts[row];
        comment.count("total", counts.total()).count("same", counts.same);
        comment.count("swap1", counts.swap1).count("swap2", counts.swap2);
        comment.count("only1", counts.only1);
        if (!table.second) {
            const BranchSupport& support = table.support[row];
            comment.real("q1", support.q1()).real("q2", support.q2()).real("q3", support.q3());
            comment.real("genes", support.genes());
        }
    }
    comment.close(row);
}

/// The row of each node in its table. Both edges at a root with two children get their branch's.
std::vector<Index> rows_by_node(const Tree& tree, const LeafTable& leaves,
                                const BranchTable* branches) {
    std::vector<Index> rows(tree.node_count(), no_index);
    for (Index row = 0; row < leaves.leaves.size(); ++row) rows[leaves.leaves[row]] = row;
    if (branches == nullptr || branches->branches.empty()) return rows;
    for (Index row = 0; row < branches->branches.size(); ++row) {
        rows[branches->branches[row].node] = row;
    }
    const auto top = tree.children(tree.root());
    if (top.size() == 2 && !tree.is_leaf(top[0])) rows[top[1]] = rows[top[0]];
    return rows;
}

/// Children keep the order of the input, on which the meaning of `swap1` and `swap2` rests.
void append_annotated_tree(std::string& out, const Forest& forest, const LeafTable& leaves,
                           const BranchTable* branches) {
    const LabelledTree& labelled = forest.trees[leaves.first];
    const Tree& tree = labelled.tree;
    const std::vector<Index> rows = rows_by_node(tree, leaves, branches);
    const std::vector<Index> lowest = lowest_leaves(tree);
    std::vector<Index> waiting;
    std::vector<bool> opened(tree.node_count());
    if (tree.node_count() > 0) waiting.push_back(tree.root());
    while (!waiting.empty()) {
        const Index node = waiting.back();
        const bool starts = !opened[node];
        if (starts && node != tree.root() && out.back() != '(') out += ',';
        if (starts && !tree.is_leaf(node)) {
            out += '(';
            opened[node] = true;
            const auto children = tree.children(node);
            const auto added = waiting.insert(waiting.end(), children.begin(), children.end());
            std::sort(added, waiting.end(),
                      [&](Index a, Index b) { return lowest[a] > lowest[b]; });
            continue;
        }
        waiting.pop_back();
        if (tree.is_leaf(node)) {
            append_newick_label(out, forest.labels[labelled.labels[node]]);
            if (rows[node] != no_index) append_comment(out, leaves, rows[node]);
        } else {
            out += ')';
            if (rows[node] != no_index) append_comment(out, *branches, rows[node]);
        }
        // ggtree's reader tells the comments of the nodes apart by the colons of their lengths.
        if (node != tree.root()) out += ":1";
    }
}

}  // namespace

std::string to_annotated_nexus(const Forest& forest, std::span<const LeafTable> leaves,
                               std::span<const BranchTable> branches) {
    const bool rooted = branches.empty();
    if (!rooted &&
        !std::ranges::equal(leaves, branches, {}, &LeafTable::first, &BranchTable::first)) {
        throw std::invalid_argument("the tables of leaves and branches are of different trees");
    }
    std::string out = "#NEXUS\nbegin trees;\n";
    for (std::size_t i = 0; i < leaves.size(); ++i) {
        const std::string& name = forest.trees[leaves[i].first].name;
        out += "\ttree ";
        append_newick_label(
            out, name.empty() ? fmt::format("tree{}", forest.position(leaves[i].first)) : name);
        out += rooted ? " = [&R] " : " = [&U] ";
        append_annotated_tree(out, forest, leaves[i], rooted ? nullptr : &branches[i]);
        out += ";\n";
    }
    return out += "end;\n";
}

}  // namespace quadrille
