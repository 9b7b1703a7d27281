#include "from_phylo.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <deque>
#include <stdexcept>
#include <utility>

#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

// The checks here throw std::invalid_argument with the fault alone, as Tree's constructor does, and
// `to_forest` adds the name of the tree.
namespace quadrille::r {
namespace {

[[noreturn]] void reject(const std::string& fault) { throw std::invalid_argument(fault); }

bool holds_numbers(SEXP vector) { return TYPEOF(vector) == INTSXP || TYPEOF(vector) == REALSXP; }

/// An element of a numeric vector, if it is a whole number from 0 to `most`.
std::optional<Index> whole_at(SEXP vector, R_xlen_t i, std::size_t most) {
    // An integer NA is negative, and a real one fails every comparison.
    const double value = TYPEOF(vector) == INTSXP ? INTEGER_ELT(vector, i) : REAL_ELT(vector, i);
    if (value >= 0 && value <= static_cast<double>(most) && value == std::floor(value)) {
        return static_cast<Index>(value);
    }
    return std::nullopt;
}

/// The number of nodes, once `edge` and `Nnode` have the right shapes and agree about it.
Index count_nodes(SEXP phylo, Index tips) {
    SEXP edge = element(phylo, "edge");
    if (!holds_numbers(edge) || Rf_isMatrix(edge) == FALSE || Rf_ncols(edge) != 2) {
        reject("`edge` must be a numeric matrix of two columns");
    }
    SEXP stated = element(phylo, "Nnode");
    const auto inner = holds_numbers(stated) && Rf_xlength(stated) == 1
                           ? whole_at(stated, 0, INT_MAX - tips)
                           : std::nullopt;
    if (!inner) reject("`Nnode` must be the number of inner nodes");
    const auto edges = static_cast<Index>(Rf_nrows(edge));
    if (edges + 1 != tips + *inner) {
        reject(counted(tips, "tip") + " and " + counted(*inner, "inner node") + " need " +
               counted(tips + *inner - 1, "edge") + ", but `edge` has " + counted(edges, "row"));
    }
    return edges + 1;
}

/// The parent of each node, with ape's numbers less one.
std::vector<Index> parents_in(SEXP phylo, Index tips) {
    const Index nodes = count_nodes(phylo, tips);
    SEXP edge = element(phylo, "edge");
    const R_xlen_t edges = nodes - 1;
    std::vector<Index> parents(nodes, no_index);
    std::vector<bool> has_child(nodes);
    for (R_xlen_t row = 0; row < edges; ++row) {
        const Index parent = whole_at(edge, row, nodes).value_or(0);
        const Index child = whole_at(edge, edges + row, nodes).value_or(0);
        const auto reject_row = [&](const std::string& fault) {
            reject("row " + std::to_string(row + 1) + " of `edge` " + fault);
        };
        if (parent == 0 || child == 0) {
            reject_row("must hold two node numbers from 1 to " + std::to_string(nodes));
        }
        if (parent <= tips) reject_row("gives tip " + std::to_string(parent) + " a child");
        if (parents[child - 1] != no_index) {
            reject_row("gives node " + std::to_string(child) + " a second parent");
        }
        parents[child - 1] = parent - 1;
        has_child[parent - 1] = true;
    }
    for (Index node = tips; node < nodes; ++node) {
        if (!has_child[node]) reject("inner node " + std::to_string(node + 1) + " has no child");
    }
    return parents;
}

/// Removes the quotes of Newick, which `ape::read.tree` leaves on a label.
std::string without_quotes(std::string_view quoted) {
    std::string label;
    for (std::size_t i = 1; i + 1 < quoted.size(); ++i) {
        label += quoted[i];
        if (quoted[i] == '\'' && quoted[i + 1] == '\'') ++i;
    }
    return label;
}

/// Adds the labels of trees to a table, and finds those that a tree has twice.
class TipNumbering {
public:
    explicit TipNumbering(Labels& table) : table_(table) {}

    std::vector<Index> number(SEXP labels) {
        if (TYPEOF(labels) != STRSXP) reject("`tip.label` must be a character vector");
        const R_xlen_t tips = Rf_xlength(labels);
        if (tips == 0) reject("it has no tips");
        if (tips > Tree::max_leaves) reject("it has more than " + counted(Tree::max_leaves, "tip"));

        std::vector<std::string_view> texts(tips);
        cpp11::unwind_protect([&] {
            for (R_xlen_t tip = 0; tip < tips; ++tip) {
                SEXP label = STRING_ELT(labels, tip);
                if (label != NA_STRING) texts[tip] = Rf_translateCharUTF8(label);
            }
        });
        std::deque<std::string> unquoted;
        for (R_xlen_t tip = 0; tip < tips; ++tip) {
            std::string_view& text = texts[tip];
            if (text.size() >= 2 && text.front() == '\'' && text.back() == '\'') {
                text = unquoted.emplace_back(without_quotes(text));
            }
            if (text.empty()) reject("tip " + std::to_string(tip + 1) + " has no label");
        }
        std::vector<Index> numbers(tips);
        table_.add(texts, numbers);
        check_distinct(numbers);
        return numbers;
    }

private:
    void check_distinct(const std::vector<Index>& numbers) {
        last_tree_.resize(table_.size());
        ++tree_;
        for (std::size_t tip = 0; tip < numbers.size(); ++tip) {
            if (std::exchange(last_tree_[numbers[tip]], tree_) != tree_) continue;
            const auto earlier = std::ranges::find(numbers, numbers[tip]) - numbers.begin();
            reject("tips " + std::to_string(earlier + 1) + " and " + std::to_string(tip + 1) +
                   " both have the label " + cited(table_[numbers[tip]]));
        }
    }

    Labels& table_;
    /// For each label, the last tree that has it, from 1.
    std::vector<std::size_t> last_tree_;
    std::size_t tree_ = 0;
};

}  // namespace

PhyloList::PhyloList(SEXP object, std::string source)
    : object_(object),
      source_(std::move(source)),
      single_(Rf_inherits(object, "phylo") == TRUE),
      shared_labels_(single_ ? R_NilValue : Rf_getAttrib(object, Rf_install("TipLabel"))) {}

SEXP PhyloList::phylo(std::size_t tree) const {
    return single_ ? object_ : VECTOR_ELT(object_, static_cast<R_xlen_t>(tree));
}

SEXP PhyloList::tip_labels(std::size_t tree) const {
    return shared_labels_ != R_NilValue ? shared_labels_ : element(phylo(tree), "tip.label");
}

Forest PhyloList::to_forest(LabelRule rule) const {
    Forest forest = {Labels(rule), {}, source_};
    TipNumbering numbering(forest.labels);
    const auto size = static_cast<std::size_t>(single_ ? 1 : Rf_xlength(object_));
    for (std::size_t i = 0; i < size; ++i) {
        cpp11::check_user_interrupt();
        SEXP tree = phylo(i);
        try {
            if (TYPEOF(tree) != VECSXP || Rf_inherits(tree, "phylo") == FALSE) {
                reject("it must be a list of class \"phylo\"");
            }
            if (Rf_inherits(tree, "evonet") == TRUE) reject("it is a network");
            std::vector<Index> labels = i > 0 && shared_labels_ != R_NilValue
                                            ? forest.trees[0].labels
                                            : numbering.number(tip_labels(i));
            const auto tips = static_cast<Index>(labels.size());
            // A root edge is how ape marks a tree as rooted whatever the degree of its root.
            const bool marked = element(tree, "root.edge") != R_NilValue;
            forest.trees.push_back({.tree = Tree(tips, parents_in(tree, tips)),
                                    .labels = std::move(labels),
                                    .rooting = marked ? Rooting::rooted : Rooting::unstated});
        } catch (const std::invalid_argument& fault) {
            const std::string place = single_ ? "" : "tree " + std::to_string(i + 1) + " of ";
            throw Error(place + source_ + " is not a valid tree: " + fault.what());
        }
    }
    return forest;
}

std::vector<int> PhyloList::node_numbers(std::size_t tree, const Tree& converted) const {
    const std::vector<Index> parents = parents_in(phylo(tree), converted.leaf_count());
    std::vector<Index> children(parents.size());
    for (const Index parent : parents) {
        if (parent != no_index) ++children[parent];
    }
    // The conversion drops the nodes of one child and nothing else. So an inner node is the first
    // of ape's that forks above any of its children.
    std::vector<int> numbers(converted.node_count());
    for (Index node = 0; node < converted.node_count(); ++node) {
        Index original = node;
        if (!converted.is_leaf(node)) {
            original = parents[numbers[converted.children(node)[0]] - 1];
            while (children[original] == 1) original = parents[original];
        }
        numbers[node] = static_cast<int>(original + 1);
    }
    return numbers;
}

}  // namespace quadrille::r
