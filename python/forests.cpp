// The Python bindings for reading trees. A forest in Python is a TreeSample.
#include "formats/trees/read_trees.hpp"
#include "python/bridge.hpp"

namespace quadrille::python {
namespace {

/// The fields of a TreeListItem.
using TreeSource = std::tuple<std::string, std::optional<std::string>, std::string>;

TreeReadOptions tree_read_options(const py::dict& given) {
    const py::object renaming = given["rename"];
    TreeReadOptions options = {
        .labels = {given["exact_labels"].cast<bool>(), given["ignore_case"].cast<bool>()},
        .burnin = to_ratio(given["burnin"]),
        .collapse_below = given["collapse_below"].cast<std::optional<double>>(),
        .rooted = given["rooted"].cast<bool>(),
        .collapse_length = given["collapse_length"].cast<std::optional<double>>(),
        .support = given["support"].cast<unsigned>(),
        .outgroup = given["outgroup"].cast<std::vector<std::string>>(),
        .weights = given["weights"].cast<bool>(),
        .names = true};
    if (py::isinstance<py::bytes>(renaming)) {
        const auto path = renaming.cast<std::string>();
        options.rename = unlocked([&] { return read_renaming(path); });
    } else {
        options.rename = renaming.cast<Renaming>();
    }
    return options;
}

/// `summed` says whether the trees may be added up, so that their weights matter.
TreeSample read_forest(const py::list& sources, const py::dict& given, bool summed) {
    const TreeReadOptions options = tree_read_options(given);
    std::vector<TreeListItem> items;
    items.reserve(sources.size());
    for (const py::handle source : sources) {
        auto [name, text, tree_name] = source.cast<TreeSource>();
        items.push_back({std::move(name), std::move(text), std::move(tree_name)});
    }
    TreeSample sample =
        unlocked([&] { return read_tree_list(items, options, {.sums_first = summed}); });
    warn_of(std::exchange(sample.remarks, {}));
    return sample;
}

py::str newick_of(const TreeSample& sample, std::size_t tree) {
    return to_text(to_newick(sample.forest.trees.at(tree), sample.forest.labels));
}

/// The name, position and weight of a tree.
py::tuple facts_of(const TreeSample& sample, std::size_t tree) {
    const Forest& forest = sample.forest;
    return py::make_tuple(to_text(forest.trees.at(tree).name), forest.position(tree),
                          to_fraction(forest.weight(tree)));
}

py::list labels_of(const TreeSample& sample) {
    const Labels& labels = sample.forest.labels;
    py::list all;
    for (Index label = 0; label < labels.size(); ++label) all.append(to_text(labels[label]));
    return all;
}

}  // namespace

void bind_forests(py::module_& module) {
    py::class_<TreeSample>(module, "Forest")
        .def(py::init(&read_forest))
        .def("__len__", [](const TreeSample& sample) { return sample.forest.trees.size(); })
        .def("newick", newick_of)
        .def("facts", facts_of)
        .def("labels", labels_of);
}

}  // namespace quadrille::python
