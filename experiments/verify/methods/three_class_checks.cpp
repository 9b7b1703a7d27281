// Checks the counter `three-class` against a listing of the cycles, and its work against its bound.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algorithms/cycles/three_class/three_class.hpp"
#include "experiments/verify/harness/check.hpp"

namespace quadrille::verify {
namespace {

using cycles::ClassThresholds, cycles::CyclesByClass;

/// The field that a cycle belongs to, given its vertices in their order.
Integer& class_of_cycle(CyclesByClass& found, const Graph& graph, ClassThresholds thresholds,
                        const std::array<Index, 4>& cycle) {
    const auto is_high = [&](Index vertex) { return graph.degree(vertex) > thresholds.medium; };
    const auto is_low = [&](Index vertex) { return graph.degree(vertex) <= thresholds.low; };
    switch (std::ranges::count_if(cycle, is_high)) {
        case 0: return found.no_high;
        case 1: return found.one_high;
        case 3: return found.three_high;
        case 4: return found.four_high;
        default: break;
    }
    if (is_high(cycle[0]) == is_high(cycle[2])) return found.two_high_opposite;
    return found.two_high_adjacent.at(std::ranges::count_if(cycle, is_low));
}

/// Lists each cycle a – b – c – d once, with a as its least vertex and b below d.
CyclesByClass list_by_class(const Multigraph& multigraph, ClassThresholds thresholds) {
    const Graph& graph = multigraph.support();
    const auto multiplicity = [&](Index u, Index v) {
        const auto around = graph.neighbours(u);
        const auto place = static_cast<Index>(std::ranges::find(around, v) - around.begin());
        return place < around.size() ? multigraph.multiplicity(graph.first_arc(u) + place) : 0;
    };
    CyclesByClass found;
    for (const auto [a, b] : graph.edges()) {
        for (const Index c : graph.neighbours(b)) {
            for (const Index d : graph.neighbours(c)) {
                if (c <= a || d <= b || multiplicity(d, a) == 0) continue;
                class_of_cycle(found, graph, thresholds, {a, b, c, d}) +=
                    multiplicity(a, b) * multiplicity(b, c) * multiplicity(c, d) *
                    multiplicity(d, a);
            }
        }
    }
    return found;
}

/// Thresholds at the degrees of random vertices, so that every class tends to occur, and the three
/// pairs that leave only one class.
std::vector<ClassThresholds> thresholds_to_try(const Graph& graph) {
    std::vector<ClassThresholds> all = {{0, 0}, {0, no_index}, {no_index, no_index}};
    Random random(graph.edge_count());
    for (int draw = 0; draw < 4 && graph.vertex_count() > 0; ++draw) {
        const Index one = graph.degree(random.below(graph.vertex_count()));
        const Index other = graph.degree(random.below(graph.vertex_count()));
        all.push_back({std::min(one, other), std::max(one, other)});
    }
    return all;
}

Disagreement classes_agree(const Instance& instance) {
    for (const ClassThresholds thresholds : thresholds_to_try(instance.graph())) {
        const auto found = cycles::count_by_three_classes(instance.multigraph, thresholds).cycles;
        const CyclesByClass listed = list_by_class(instance.multigraph, thresholds);
        if (found == listed) continue;
        return fmt::format("thresholds {},{}: the classes differ; found {} in all, and listed {}",
                           thresholds.low, thresholds.medium, found.total().to_string(),
                           listed.total().to_string());
    }
    return std::nullopt;
}

Disagreement work_is_bounded(const Instance& instance) {
    const Graph& graph = instance.graph();
    for (const double omega : {2.0, 2.373, 2.807, 3.0}) {
        const ClassThresholds thresholds = cycles::balanced_thresholds(graph.edge_count(), omega);
        const cycles::ThreeClassWork work = cycles::count_by_three_classes(graph, thresholds).work;
        if (work != cycles::predict_work(graph, thresholds))
            return fmt::format("omega {}: the steps taken are not those predicted", omega);
        // There are at most 2m/D high vertices, and 2m/√D that are high or medium.
        const double bound = std::pow(graph.edge_count(), cycles::three_class_exponent(omega));
        if (static_cast<double>(work.wedges) > bound ||
            static_cast<double>(work.walks) > 2 * bound ||
            work.product(omega) > std::exp2(omega) * bound) {
            return fmt::format(
                "omega {}: {} wedges, {} walks and a product of {} pass the bound {}", omega,
                work.wedges, work.walks, work.product(omega), bound);
        }
    }
    return std::nullopt;
}

std::vector<Check> three_class_checks() {
    return {
        {.name = "cycles/three-class/classes",
         .statement = "With any thresholds, each of the eight kinds of cycle has the count that "
                      "a listing finds.",
         .kind = Kind::multigraph,
         .size = 60,
         .multiplicity = 0,
         .exhaustive = 7,
         .run = classes_agree},
        {.name = "cycles/three-class/work",
         .statement = "The steps taken are those predicted, and each of the three terms is "
                      "within its bound.",
         .size = 2'000,
         .run = work_is_bounded}};
}

const CheckRegistrar three_class_registrar(three_class_checks);

}  // namespace
}  // namespace quadrille::verify
