// Checks of per-edge and per-vertex counts, cycle detection, and the counters' tuning parameters.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "algorithms/cycles/brute.hpp"
#include "algorithms/cycles/hub_bits.hpp"
#include "algorithms/cycles/local/local_counts.hpp"
#include "algorithms/cycles/priority.hpp"
#include "algorithms/cycles/sparse.hpp"
#include "algorithms/cycles/strassen.hpp"
#include "experiments/verify/harness/check.hpp"
#include "experiments/verify/methods/compare_each.hpp"
#include "experiments/verify/methods/method_checks.hpp"
#include "quadrille/cycles.hpp"
#include "quadrille/methods.hpp"
#include "reductions/multigraph_to_simple/steps/edge_classes.hpp"

namespace quadrille::verify {
namespace {

Disagreement per_edge_agrees(const Instance& instance) {
    return compare_each("edge", count_cycles_per_edge(instance.multigraph),
                        cycles::count_per_edge_by_brute_force(instance.multigraph));
}

Disagreement per_vertex_agrees(const Instance& instance) {
    const Graph& graph = instance.graph();
    const std::vector<Edge> edges = graph.edges();
    std::vector<Integer> lost(graph.vertex_count(),
                              cycles::count_by_brute_force(instance.multigraph));
    for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
        std::vector<Integer> kept;
        for_each_multiple_edge(instance.multigraph, [&](Edge edge, const Integer& multiplicity) {
            kept.push_back(edge.u == vertex || edge.v == vertex ? Integer() : multiplicity);
        });
        lost[vertex] -= cycles::count_by_brute_force(Multigraph(graph.vertex_count(), edges, kept));
    }
    return compare_each("vertex", count_cycles_per_vertex(instance.multigraph), lost);
}

bool is_cycle(const Graph& graph, const std::array<Index, 4>& cycle) {
    const auto [a, b, c, d] = cycle;
    const auto joined = [&](Index u, Index v) {
        return std::ranges::binary_search(graph.neighbours(u), v);
    };
    return a != c && b != d && joined(a, b) && joined(b, c) && joined(c, d) && joined(d, a);
}

Check detection_check(const std::string& name, Detection detection) {
    const auto run = [detection](const Instance& instance) -> Disagreement {
        const Graph& graph = instance.graph();
        const auto cycle = find_cycle(graph, detection);
        if (!cycle) return compare("cycles", Integer(), cycles::count_by_priority(graph));
        const auto [a, b, c, d] = *cycle;
        if (is_cycle(graph, *cycle)) return std::nullopt;
        return fmt::format("{} {} {} {} is no 4-cycle", a, b, c, d);
    };
    return {.name = "cycles/detect/" + name,
            .statement = "It returns a 4-cycle of the graph, or nothing if there is none.",
            .size = 3'000,
            .run = run};
}

/// Runs `high-low` with thresholds from one that makes every vertex high to one that makes none.
template <class GraphType>
Disagreement thresholds_agree(const GraphType& graph, Index vertices) {
    const Integer expected = cycles::count_by_brute_force(graph);
    for (Index threshold = 2; threshold <= 2 * vertices; threshold = 2 * threshold - 1) {
        const Integer found =
            count_cycles(graph, {.method = "high-low", .degree_threshold = threshold});
        if (found != expected)
            return compare(fmt::format("threshold {}", threshold), found, expected);
    }
    return std::nullopt;
}

Disagreement splits_agree_on_every_target(const Instance& instance) {
    const Graph& graph = instance.graph();
    return on_every_vector_target([&] { return thresholds_agree(graph, graph.vertex_count()); });
}

/// Runs a count with hubs in bands of three, from one hub to all, on every vector target. The sides
/// are kept apart if there are any.
template <class Agrees>
Disagreement with_any_hubs(const Graph& graph, const Agrees& agrees) {
    const cycles::Ranking ranking(graph);
    const cycles::HubOrder order(ranking, cycles::sides_of(graph, ranking));
    return on_every_vector_target([&]() -> Disagreement {
        for (Index most = 1; most <= 3 * ranking.size(); most *= 3) {
            const cycles::HubCounts counts = {std::min(most, order.side_size(0)),
                                              std::min(most / 3, order.side_size(1))};
            if (Disagreement fault = agrees(ranking, cycles::Hubs{order, counts, 3}))
                return fmt::format("with {} hubs, {}", most, *fault);
        }
        return std::nullopt;
    });
}

Disagreement hubs_agree(const Instance& instance) {
    const Graph& graph = instance.graph();
    const Integer expected = cycles::count_by_brute_force(graph);
    return with_any_hubs(graph, [&](const cycles::Ranking& ranking, const cycles::Hubs& hubs) {
        return compare("cycles",
                       cycles::count_by_hub_bits(cycles::RankedGraph(graph, ranking), hubs),
                       expected);
    });
}

Disagreement simple_per_edge_agrees(const Instance& instance) {
    const Graph& graph = instance.graph();
    const auto expected = cycles::count_per_edge_by_brute_force(Multigraph(graph));
    if (Disagreement fault = on_every_vector_target(
            [&] { return compare_each("edge", count_cycles_per_edge(graph), expected); }))
        return fault;
    return with_any_hubs(graph, [&](const cycles::Ranking& ranking, const cycles::Hubs& hubs) {
        return compare_each("edge", cycles::count_per_edge(graph, ranking, hubs), expected);
    });
}

Disagreement list_is_complete(const Instance& instance) {
    std::set<std::array<Index, 4>> listed;
    Disagreement fault;
    list_cycles(instance.graph(), [&](const std::array<Index, 4>& cycle) {
        const auto [a, b, c, d] = cycle;
        if (!is_cycle(instance.graph(), cycle) || a > b || a > c || b > d ||
            !listed.insert(cycle).second)
            fault = fmt::format("{} {} {} {} is no new 4-cycle in standard order", a, b, c, d);
        return !fault;
    });
    if (fault) return fault;
    return compare("cycles listed", Integer(listed.size()),
                   cycles::count_by_brute_force(instance.graph()));
}

Disagreement parts_add_up(const Instance& instance) {
    constexpr Index parts = 3;
    Integer sum;
    for (Index index = 0; index < parts; ++index)
        sum += cycles::count_by_priority(instance.multigraph, {index, parts});
    return compare("sum of the parts", sum, cycles::count_by_brute_force(instance.multigraph));
}

Disagreement small_leaves_agree(const Instance& instance) {
    const cycles::MatrixLayout layout(instance.graph());
    return compare("three halvings",
                   cycles::count_by_strassen(instance.graph(), layout, layout.row_count() / 8 + 1),
                   cycles::count_by_brute_force(instance.graph()));
}

Disagreement small_blocks_agree(const Instance& instance) {
    const cycles::MatrixLayout layout(instance.graph());
    return compare("least blocks", cycles::count_by_sparse_product(instance.graph(), layout, 1),
                   cycles::count_by_brute_force(instance.graph()));
}

std::vector<Check> counter_checks() {
    return {
        {.name = "cycles/per-edge",
         .statement = "Each edge has the cycles that a listing finds through it.",
         .kind = Kind::multigraph,
         .size = 120,
         .multiplicity = 0,
         .run = per_edge_agrees},
        {.name = "cycles/per-vertex",
         .statement = "Each vertex has the cycles that its removal destroys.",
         .kind = Kind::multigraph,
         .size = 40,
         .multiplicity = 0,
         .run = per_vertex_agrees},
        {.name = "cycles/per-edge/simple",
         .statement = "Each edge of a simple graph has its cycles, on every vector target.",
         .size = 200,
         .exhaustive = 6,
         .rarity = 2,
         .alone = true,
         .run = simple_per_edge_agrees},
        {.name = "cycles/list",
         .statement = "Every 4-cycle is listed once.",
         .size = 60,
         .run = list_is_complete},
        {.name = "cycles/hub-bits/bands",
         .statement = "Any number of hubs gives the count, on every vector target.",
         .size = 300,
         .exhaustive = 6,
         .rarity = 2,
         .alone = true,
         .run = hubs_agree},
        detection_check("pairs", Detection::pairs),
        detection_check("degree-order", Detection::degree_order),
        {.name = "cycles/high-low/thresholds",
         .statement = "Every threshold gives the count, on every vector target.",
         .size = 400,
         .exhaustive = 6,
         .rarity = 2,
         .alone = true,
         .run = splits_agree_on_every_target},
        {.name = "cycles/high-low/multigraph-thresholds",
         .statement = "Every threshold gives the count of a multigraph.",
         .kind = Kind::multigraph,
         .size = 80,
         .multiplicity = 0,
         .rarity = 2,
         .run =
             [](const Instance& instance) {
                 return thresholds_agree(instance.multigraph, instance.graph().vertex_count());
             }},
        {.name = "cycles/priority/parts",
         .statement = "The parts of a count add up to it.",
         .kind = Kind::multigraph,
         .size = 200,
         .run = parts_add_up},
        {.name = "cycles/strassen/halvings",
         .statement = "The recursion is right when small matrices are halved too.",
         .size = 200,
         .rarity = 2,
         .run = small_leaves_agree},
        {.name = "cycles/sparse/blocks",
         .statement = "Many small blocks give the count.",
         .size = 300,
         .run = small_blocks_agree},
    };
}

const CheckRegistrar counter_registrar(counter_checks);

}  // namespace
}  // namespace quadrille::verify
