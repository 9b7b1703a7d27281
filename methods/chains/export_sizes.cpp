#include "methods/chains/export_sizes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "methods/chains/forecast.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

bool is_large_export(const InstanceSizes& instances) {
    return instances.calls > 100'000 || instances.total > 200'000'000;
}

/// `bound` is "at least" or "up to". `smaller` names a method that makes fewer, or is empty.
[[noreturn]] void refuse_large_export(std::string_view method, std::string_view bound,
                                      const InstanceSizes& instances, std::string_view smaller) {
    throw Refusal(fmt::format(
        "{0} would make {1} {2} instances with {1} {3} edges in all; --force makes them all the "
        "same{4}",
        method, bound, instances.calls.to_string(), instances.total.to_string(),
        smaller.empty() ? "" : fmt::format(", and method {} makes fewer", smaller)));
}

/// A reduction that can export the multigraph without --force, or no name. `dg-binary` is left out,
/// as its calls take long to count.
std::string_view small_reduction_of(const Multigraph& graph) {
    for (const std::string_view name : {"bit-planes", "dg-recursive", "dg-naive"}) {
        const CycleMethod& method = find_cycle_method(name);
        if (objection_to(method, graph)) continue;
        if (!is_large_export(std::get<MultigraphToSimpler>(method.kind).simple_sizes(graph)))
            return name;
    }
    return {};
}

/// The instances at the end of the chain, given those of its `first` reduction.
template <class Method, class... Input>
InstanceSizes at_far_end(const Method& method, const InstanceSizes& first, const Options& options,
                         const Input&... input) {
    if (options.oracles.empty()) return first;
    // This gives up early on a chain that would take long even to count.
    const CheckedPlan checked(method, input..., {options, options.oracles});
    InstanceSizes last = forecast(input..., options).back().instances;
    if (options.force || !is_large_export(last)) return last;
    refuse_large_export(fmt::format("{},{}", options.method, fmt::join(options.oracles, ",")),
                        "up to", last, "");
}

}  // namespace

InstanceSizes checked_export_sizes(const Multigraph& graph, const Options& options) {
    const CycleMethod& method = find_cycle_method(options.method);
    if (const Objection objection = objection_to(method, graph)) {
        const bool planes_fit = !objection_to(find_cycle_method("bit-planes"), graph);
        throw Refusal(fmt::format("method {} {}{}", method.info.name, *objection,
                                  planes_fit ? "; method bit-planes can take this input" : ""));
    }
    const auto* reduction = kind_of<MultigraphToSimpler>(method);
    if (reduction == nullptr) return at_far_end(method, {.calls = 1}, options, graph);
    const auto guard = [&](std::string_view bound, const InstanceSizes& instances) {
        if (options.force || !is_large_export(instances)) return;
        refuse_large_export(method.info.name, bound, instances, small_reduction_of(graph));
    };
    if (reduction->lower_bound) guard("at least", reduction->lower_bound(graph));
    // An oracle may take the place of `dg-recursive`, which `simple_sizes` includes.
    const InstanceSizes instances =
        options.oracles.empty() ? reduction->simple_sizes(graph) : reduction->sizes(graph);
    guard("up to", instances);
    return at_far_end(method, instances, options, graph);
}

InstanceSizes checked_export_sizes(const Tree& first, const Tree& second, const Options& options) {
    const TreeMethod& method = find_tree_method(Problem::quartet, options.method);
    if (const Objection objection = objection_to(method, first, second)) {
        throw Refusal(fmt::format("method {} {}", method.info.name, *objection));
    }
    const auto& reduction = std::get<TreesToGraphs>(method.kind);
    const bool quadratic = static_cast<bool>(reduction.upper_bound);
    const InstanceSizes instances =
        quadratic ? reduction.upper_bound(first, second)
                  : forecast(first, second, {.method = options.method}).front().instances;
    if (!options.force && is_large_export(instances)) {
        refuse_large_export(options.method, "up to", instances, quadratic ? "dg-top-tree" : "");
    }
    return at_far_end(method, instances, options, first, second);
}

}  // namespace quadrille
