#include "experiments/exports/evaluate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "methods/chains/oracles.hpp"
#include "quadrille/error.hpp"
#include "reductions/sinks/solve.hpp"

namespace quadrille::exports {
namespace {

template <class Instance>
Integer sum_of_terms(const StoredFormula& stored,
                     const std::function<Integer(const Instance&)>& oracle) {
    const Formula& formula = stored.formula();
    Progress progress("evaluate", formula.terms.size());
    Solver<Instance> solver([&](const Instance& instance) {
        Integer value = oracle(instance);
        progress.advance();
        return value;
    });
    solver.add(Ratio(formula.constant, formula.divisor));
    for (const Formula::Term& term : formula.terms) {
        solver.ask(std::get<Instance>(stored.instance(term)),
                   Ratio(term.coefficient, formula.divisor));
    }
    const Ratio sum = solver.sum();
    if (sum.denominator() == 1 && sum.numerator() >= 0) return sum.numerator();
    throw Error(fmt::format(
        "{} comes to {}, which is no count: the method is wrong, or the export is damaged",
        stored.path_of(formula_name), sum.to_string()));
}

}  // namespace

Integer evaluate(const StoredFormula& stored, const Options& options) {
    const Plan plan = {options, options.oracles};
    const bool counts_cycles = std::ranges::any_of(
        cycle_methods(), [&](const CycleMethod& row) { return row.info.name == options.method; });
    const InstanceKind kind =
        stored.kind().value_or(counts_cycles ? InstanceKind::graph : InstanceKind::trees);
    if (kind == InstanceKind::trees) {
        const TreeMethod& method = *chain_links(Problem::quartet, options).front().trees;
        return sum_of_terms<TreePair>(stored, [&](const TreePair& trees) {
            return run_for_distance(method, trees.first, trees.second, plan);
        });
    }
    const CycleMethod& method = *chain_links(Problem::cycles, options).front().cycles;
    const auto count = [&](AnyGraph graph) { return run_method(method, graph, plan); };
    if (kind == InstanceKind::graph) return sum_of_terms<Graph>(stored, count);
    if (method.takes_multigraphs) return sum_of_terms<Multigraph>(stored, count);
    throw UsageError(
        fmt::format("the instances are multigraphs, and method {0} takes simple graphs only; reach "
                    "those with --method bit-planes --oracle {0}",
                    options.method));
}

}  // namespace quadrille::exports
