#include "methods/dispatch.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "methods/auto/cycle_choice.hpp"
#include "methods/plug.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

const TreeMethod& general_method_beside(const TreeMethod& method) {
    return find_tree_method(method.info.problem, "scan");
}

const CycleMethod& general_method_beside(const CycleMethod&) {
    return find_cycle_method("priority");
}

/// Throws Refusal if the method objects. The message suggests `scan` or `priority` if that fits.
template <class Method, class... Input>
void refuse_unless_taken(const Method& method, const Plan& plan, const Input&... input) {
    const Objection objection = objection_to(method, input...);
    if (!objection) return;
    const std::string_view role = plan.depth == 0 ? "method" : "oracle";
    std::string message = fmt::format("{} {} {}", role, method.info.name, *objection);
    const Method& general = general_method_beside(method);
    if (!objection_to(general, input...)) {
        message += fmt::format("; {} {} can take {}", role, general.info.name,
                               plan.depth == 0 ? "this input" : "its instances");
    } else if (plan.depth > 0 && plan.options.method != "auto") {
        message += "; try method auto, without a chain";
    }
    throw Refusal(message);
}

}  // namespace

Objection objection_to(const TreeMethod& method, const Tree& first, const Tree& second) {
    return method.objection ? method.objection(first, second) : std::nullopt;
}

Objection objection_to(const CycleMethod& method, AnyGraph graph) {
    if (!method.takes_multigraphs && graph.has_parallel_edges()) return "takes simple graphs only";
    if (!method.objection) return std::nullopt;
    return method.objection(method.takes_multigraphs ? graph : graph.support());
}

TopologyCounts run_method(const TreeMethod& method, const Tree& first, const Tree& second,
                          const Plan& plan, std::span<const Index> partners) {
    if (first.leaf_count() != second.leaf_count()) {
        throw std::invalid_argument("the two trees must have the same leaves");
    }
    if (first.leaf_count() < least_leaves(method.info.problem == Problem::triplet)) return {};
    refuse_unless_taken(method, plan, first, second);
    if (partners.empty()) return method.run(first, second, plan);
    return method.run_matched ? method.run_matched(first, second, plan, partners)
                              : method.run(first, renumber_leaves(second, partners), plan);
}

Integer run_for_distance(const TreeMethod& method, const Tree& first, const Tree& second,
                         const Plan& plan) {
    if (!method.info.plug) return run_method(method, first, second, plan).distance();
    return prepare_call(*method.info.plug, first, second).solve();
}

Integer run_method(const CycleMethod& method, AnyGraph graph, const Plan& plan) {
    refuse_unless_taken(method, plan, graph);
    return method.run(method.takes_multigraphs ? graph : graph.support(), plan);
}

TopologyCounts count_topologies(const Tree& first, const Tree& second, bool rooted,
                                const Options& options) {
    check_chain(tree_problem(rooted), options);
    return run_method(find_tree_method(tree_problem(rooted), options.method), first, second,
                      {options, options.oracles});
}

TopologyCounts count_quartets(const Tree& first, const Tree& second, const Options& options) {
    return count_topologies(first, second, false, options);
}

TopologyCounts count_triplets(const Tree& first, const Tree& second, const Options& options) {
    return count_topologies(first, second, true, options);
}

Integer count_cycles_in_part(AnyGraph graph, Part part) {
    return graph.visit(
        [&](const auto& one) { return cycles::count_part_automatically(one, part); });
}

Integer count_cycles(const Graph& graph, const Options& options) {
    check_chain(Problem::cycles, options);
    return run_method(find_cycle_method(options.method), graph, {options, options.oracles});
}

Integer count_cycles_and_discard(Graph graph, const Options& options) {
    if (options.method != "auto") return count_cycles(graph, options);
    check_chain(Problem::cycles, options);
    return cycles::count_and_discard(std::move(graph));
}

Integer count_cycles(const Multigraph& graph, const Options& options) {
    check_chain(Problem::cycles, options);
    return run_method(find_cycle_method(options.method), graph, {options, options.oracles});
}

}  // namespace quadrille
