#include "methods/rows/three_class_row.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/cycles/three_class/three_class.hpp"
#include "core/system/memory.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

constexpr std::string_view three_class_name = "three-class";
constexpr double classical_omega = 3;

cycles::ClassThresholds chosen_thresholds(const Graph& graph, const Options& options) {
    if (const auto& given = options.class_thresholds) return {given->first, given->second};
    return cycles::balanced_thresholds(graph.edge_count(), options.omega.value_or(classical_omega));
}

Integer run_three_class(AnyGraph graph, const Plan& plan) {
    const cycles::ClassThresholds thresholds = chosen_thresholds(graph.support(), plan.options);
    if (const auto shortfall = memory_shortfall(cycles::three_class_bytes(graph, thresholds))) {
        throw Refusal(
            fmt::format("method three-class with high degrees above {} {}; a greater threshold, or "
                        "method priority, can take this input",
                        thresholds.medium, *shortfall));
    }
    return cycles::count_by_three_classes(graph, thresholds).cycles.total();
}

/// The thresholds, the classes and the work, in words. Time O(n + m).
std::string explain_three_class(AnyGraph any, const Options& options) {
    const Graph& graph = any.support();
    const cycles::ClassThresholds thresholds = chosen_thresholds(graph, options);
    const cycles::ThreeClassWork work = cycles::predict_work(graph, thresholds);
    const double omega = options.omega.value_or(classical_omega);
    return fmt::format(
        "three-class has thresholds {},{}: {} low, {} medium and {} high vertices; its work is {} "
        "wedges, {} walks and a product of {:.0f} at omega {:g}",
        thresholds.low, thresholds.medium, graph.vertex_count() - work.medium - work.high,
        work.medium, work.high, work.wedges, work.walks, work.product(omega), omega);
}

}  // namespace

CycleMethod three_class_row() {
    return {.info = {Problem::cycles, three_class_name, "O(m^((4w-1)/(2w+1))), here w = 3",
                     "a reconstruction of Vassilevska Williams et al. 2015"},
            .reach = 10'000,
            .takes_multigraphs = true,
            .run = run_three_class,
            .explain = explain_three_class};
}

void check_three_class_options(const Options& options) {
    const auto& thresholds = options.class_thresholds;
    if (!options.omega && !thresholds) return;
    if (options.method != three_class_name &&
        std::ranges::count(options.oracles, three_class_name) == 0) {
        throw UsageError(
            "omega and the class thresholds are for three-class, as the method or an oracle");
    }
    const double omega = options.omega.value_or(classical_omega);
    if (!(omega >= 2 && omega <= classical_omega))
        throw UsageError(fmt::format("omega is from 2 to 3, not {}", omega));
    if (thresholds && thresholds->first > thresholds->second) {
        throw UsageError(fmt::format("the low threshold, {}, is above the medium one, {}",
                                     thresholds->first, thresholds->second));
    }
}

}  // namespace quadrille
