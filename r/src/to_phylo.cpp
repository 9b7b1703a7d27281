#include "to_phylo.hpp"

#include <algorithm>

#include "core/model/lowest_leaves.hpp"

namespace quadrille::r {
namespace {

std::vector<Index> nodes_in_preorder(const Tree& tree) {
    const std::vector<Index> lowest = lowest_leaves(tree);
    std::vector<Index> order;
    order.reserve(tree.node_count());
    std::vector<Index> stack = {tree.root()};
    while (!stack.empty()) {
        const Index node = order.emplace_back(stack.back());
        stack.pop_back();
        const auto children = tree.children(node);
        const auto pushed = stack.insert(stack.end(), children.begin(), children.end());
        std::sort(pushed, stack.end(), [&](Index a, Index b) { return lowest[a] > lowest[b]; });
    }
    return order;
}

std::vector<int> numbers_in_order(const Tree& tree, const std::vector<Index>& order) {
    std::vector<int> numbers(tree.node_count());
    auto last = static_cast<int>(tree.leaf_count());
    for (const Index node : order) {
        numbers[node] = tree.is_leaf(node) ? static_cast<int>(node + 1) : ++last;
    }
    return numbers;
}

/// The matrix `edge`, in the order that ape calls cladewise.
cpp11::sexp edge_matrix(const Tree& tree) {
    // In ape even a lone tip hangs from an inner node.
    const bool lone = tree.node_count() == 1;
    const int edges = lone ? 1 : static_cast<int>(tree.node_count() - 1);
    cpp11::sexp matrix = cpp11::safe[Rf_allocMatrix](INTSXP, edges, 2);
    int* const parents = INTEGER(matrix);
    int* const children = parents + edges;
    const std::vector<Index> order = nodes_in_preorder(tree);
    const std::vector<int> numbers = numbers_in_order(tree, order);
    for (int row = 0; row < edges; ++row) {
        parents[row] = lone ? 2 : numbers[tree.parent(order[row + 1])];
        children[row] = lone ? 1 : numbers[order[row + 1]];
    }
    return matrix;
}

cpp11::sexp to_phylo(const LabelledTree& labelled, SEXP all_labels) {
    using namespace cpp11::literals;
    const Tree& tree = labelled.tree;
    const cpp11::sexp tips = cpp11::safe[Rf_allocVector](STRSXP, tree.leaf_count());
    for (Index leaf = 0; leaf < tree.leaf_count(); ++leaf) {
        SET_STRING_ELT(tips, leaf, STRING_ELT(all_labels, labelled.labels[leaf]));
    }
    const int inner = std::max(1, static_cast<int>(tree.node_count() - tree.leaf_count()));
    cpp11::writable::list fields(
        {"edge"_nm = edge_matrix(tree), "Nnode"_nm = inner, "tip.label"_nm = tips});
    if (labelled.rooting == Rooting::rooted && tree.children(tree.root()).size() > 2) {
        fields.push_back("root.edge"_nm = 0.0);
    }
    cpp11::sexp phylo = static_cast<SEXP>(fields);
    phylo.attr("class") = "phylo";
    phylo.attr("order") = "cladewise";
    return phylo;
}

}  // namespace

std::vector<int> preorder_numbers(const Tree& tree) {
    return numbers_in_order(tree, nodes_in_preorder(tree));
}

cpp11::sexp tree_names(const Forest& forest) {
    const auto size = static_cast<R_xlen_t>(forest.trees.size());
    const cpp11::sexp names = cpp11::safe[Rf_allocVector](STRSXP, size);
    bool telling = false;
    for (R_xlen_t i = 0; i < size; ++i) {
        const std::string& name = forest.trees[i].name;
        const std::size_t position = forest.position(i);
        telling |= !name.empty() || position != static_cast<std::size_t>(i + 1);
        SET_STRING_ELT(names, i, to_string_element(name.empty() ? std::to_string(position) : name));
    }
    return telling ? names : cpp11::sexp();
}

cpp11::sexp to_phylo_list(const Forest& forest) {
    const cpp11::sexp labels = cpp11::safe[Rf_allocVector](STRSXP, forest.labels.size());
    for (Index label = 0; label < forest.labels.size(); ++label) {
        SET_STRING_ELT(labels, label, to_string_element(forest.labels[label]));
    }
    const auto size = static_cast<R_xlen_t>(forest.trees.size());
    cpp11::sexp trees = cpp11::safe[Rf_allocVector](VECSXP, size);
    for (R_xlen_t i = 0; i < size; ++i) {
        cpp11::check_user_interrupt();
        SET_VECTOR_ELT(trees, i, to_phylo(forest.trees[i], labels));
    }
    return trees;
}

}  // namespace quadrille::r
