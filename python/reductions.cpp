// The Python bindings that give the instances and coefficients of a chain of reductions.
#include "core/system/progress.hpp"
#include "formats/trees/tree_sample.hpp"
#include "methods/chains/export_sizes.hpp"
#include "methods/chains/open_chain.hpp"
#include "python/bridge.hpp"
#include "quadrille/error.hpp"

namespace quadrille::python {
namespace {

/// A graph, or two Newick strings.
py::object instance_object(AnyInstance instance) {
    if (const auto* trees = std::get_if<TreePair>(&instance)) {
        return solver_arguments(trees->first, trees->second);
    }
    if (auto* graph = std::get_if<Graph>(&instance)) {
        return py::cast(LabelledGraph{std::move(*graph), VertexIds()});
    }
    return py::cast(LabelledGraph{std::get<Multigraph>(std::move(instance)), VertexIds()});
}

/// The problem of the instances, the constant, and a list of pairs of a coefficient and an
/// instance. `reduce` runs without the lock.
py::tuple reduction_terms(Problem problem, const Options& options,
                          const std::function<void(const OpenChain&, Sink<AnyInstance>&)>& reduce) {
    for (const Link& link : chain_links(problem, options)) {
        if (link.is_reduction()) continue;
        throw UsageError(std::string(link.name()) + " is no reduction, so it has no instances");
    }
    const OpenChain chain(problem, options);
    std::vector<AnyInstance> instances;
    const Formula formula = unlocked([&] {
        Exporter<AnyInstance> exporter([&](const AnyInstance& instance, std::size_t) {
            check_interrupt();
            instances.push_back(instance);
            return std::vector<std::string>();
        });
        reduce(chain, exporter);
        return exporter.formula();
    });
    py::list terms;
    for (std::size_t i = 0; i < instances.size(); ++i) {
        check_signals(i);
        terms.append(py::make_tuple(to_fraction({formula.terms[i].coefficient, formula.divisor}),
                                    instance_object(std::move(instances[i]))));
    }
    return py::make_tuple(problem_name(chain.kind()),
                          to_fraction({formula.constant, formula.divisor}), terms);
}

py::tuple terms_of_graph(const LabelledGraph& graph, const Request& request) {
    const Options options = counting_options(Problem::cycles, request);
    return reduction_terms(Problem::cycles, options,
                           [&](const OpenChain& chain, Sink<AnyInstance>& sink) {
                               any_graph(graph).as_multigraph([&](const Multigraph& multigraph) {
                                   checked_export_sizes(multigraph, options);
                                   chain.reduce(multigraph, sink);
                               });
                           });
}

py::tuple terms_of_trees(const TreeSample& first, const TreeSample& second, bool same_leaves,
                         const Request& request) {
    const Options options = counting_options(Problem::quartet, request);
    return reduction_terms(
        Problem::quartet, options, [&](const OpenChain& chain, Sink<AnyInstance>& sink) {
            const TreePair trees = shared_pair(first.forest, second.forest, false, same_leaves);
            checked_export_sizes(trees.first, trees.second, options);
            chain.reduce(trees, sink);
        });
}

}  // namespace

void bind_reductions(py::module_& module) {
    module.def("reduce_graph", terms_of_graph);
    module.def("reduce_trees", terms_of_trees);
}

}  // namespace quadrille::python
