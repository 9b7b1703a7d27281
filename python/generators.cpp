// The Python bindings for the generators. A seed gives what it gives on the command line.
#include <algorithm>

#include "formats/trees/tree_sample.hpp"
#include "generators/exhaustive/all_graphs.hpp"
#include "generators/exhaustive/all_trees.hpp"
#include "generators/families.hpp"
#include "python/columns.hpp"
#include "quadrille/error.hpp"

namespace quadrille::python {
namespace {

py::dict family_table() {
    KeptTable table;
    TableWriter& writer = table.open({"kind", "family", "parameters", "summary"});
    const auto add = [&](std::string_view kind, const FamilyInfo& family) {
        writer.row().text(kind).text(family.name).text(family.parameters).text(family.summary);
    };
    for (const TreeFamily& family : tree_families()) add("tree", family.info);
    for (const PairFamily& family : pair_families()) add("tree-pair", family.info);
    for (const GraphFamily& family : graph_families()) add("graph", family.info);
    return table.arrays();
}

std::string random_tree(const std::string& family, Index leaves, std::optional<Index> degree,
                        std::optional<double> contraction, std::optional<double> short_edge,
                        bool rooted, std::uint64_t seed) {
    const TreeParameters parameters = {leaves, degree, contraction, short_edge, rooted};
    return unlocked([&] { return to_newick(generate_tree(family, parameters, seed)); });
}

py::tuple random_tree_pair(const std::string& family, Index leaves, std::optional<Index> degree,
                           std::optional<double> exponent, std::uint64_t seed) {
    Random random(seed);
    const auto [first, second] = unlocked([&] {
        return make_tree_pair(find_pair_family(family), {leaves, degree, exponent}, random);
    });
    return solver_arguments(first, second);
}

/// Requires: the forest has one tree.
std::string perturbed_tree(const TreeSample& sample, std::uint64_t nni, std::uint64_t spr,
                           double contraction, bool rooted, std::uint64_t seed) {
    const LabelledTree& given = sample.forest.trees.front();
    return unlocked([&] {
        return to_newick(
            {perturb_tree(given.tree, {nni, spr, contraction, rooted}, seed), given.labels},
            sample.forest.labels);
    });
}

LabelledGraph random_graph(const std::string& name, std::optional<Index> size,
                           const py::dict& given, std::optional<std::uint64_t> multiplicity,
                           std::uint64_t seed) {
    const GraphFamily& family = find_graph_family(name);
    GraphParameters sizes = size ? family.sized(*size) : GraphParameters();
    for (const auto& [field_name, field] : graph_size_fields) {
        if (const auto value = given[to_text(field_name)].cast<std::optional<Index>>()) {
            sizes.*field = value;
        }
    }
    sizes.exponent = given["exponent"].cast<std::optional<double>>();
    return unlocked([&]() -> LabelledGraph {
        Graph graph = generate_graph(name, sizes, seed);
        if (!multiplicity) return {std::move(graph), VertexIds(), sizes.left};
        return {generate_multiplicities(graph, *multiplicity, seed), VertexIds(), sizes.left};
    });
}

/// Throws Refusal if a list of this length has no room for another item.
void require_room_in_list(std::size_t length, const std::string& items) {
    if (length < 1'000'000) return;
    throw Refusal("there are over a million such " + items +
                  ", which is too many for a list; the command `quadrille generate all-" + items +
                  "` writes them one by one");
}

std::vector<std::string> every_tree(Index leaves, bool rooted, bool shapes) {
    std::vector<std::string> trees;
    const auto keep = [&](const Tree& tree) {
        require_room_in_list(trees.size(), "trees");
        trees.push_back(to_newick(tree));
    };
    run_unlocked([&] {
        if (!shapes) return for_each_tree(leaves, rooted, keep);
        std::ranges::for_each(tree_shapes(leaves, rooted), keep);
    });
    return trees;
}

std::vector<LabelledGraph> every_graph(Index vertices, bool bipartite, bool square_free) {
    std::vector<LabelledGraph> graphs;
    run_unlocked([&] {
        for_each_graph(vertices, {bipartite, square_free}, [&](const Graph& graph) {
            require_room_in_list(graphs.size(), "graphs");
            graphs.push_back({graph, VertexIds()});
        });
    });
    return graphs;
}

}  // namespace

void bind_generators(py::module_& module) {
    module.def("families", family_table);
    module.def("generate_tree", random_tree);
    module.def("generate_tree_pair", random_tree_pair);
    module.def("perturb_tree", perturbed_tree);
    module.def("generate_graph", random_graph);
    module.def("all_trees", every_tree);
    module.def("all_graphs", every_graph);
}

}  // namespace quadrille::python
