#include <fmt/format.h>

#include "algorithms/cycles/bitset.hpp"
#include "algorithms/cycles/brute.hpp"
#include "algorithms/cycles/dense.hpp"
#include "algorithms/cycles/high_low.hpp"
#include "algorithms/cycles/hub_bits.hpp"
#include "algorithms/cycles/id_priority.hpp"
#include "algorithms/cycles/priority.hpp"
#include "algorithms/cycles/shared/weights.hpp"
#include "algorithms/cycles/sparse.hpp"
#include "algorithms/cycles/strassen.hpp"
#include "algorithms/cycles/vertex_priority.hpp"
#include "algorithms/cycles/wedge.hpp"
#include "core/system/memory.hpp"
#include "methods/auto/cycle_choice.hpp"
#include "methods/auto/cycle_costs.hpp"
#include "methods/rows/rows.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// Makes a row's `run` from a function that takes both a Graph and a Multigraph.
template <class Count>
auto on_either_graph(const Count& count) {
    return [count](AnyGraph graph, const Plan&) { return graph.visit(count); };
}

/// The shortfall for the matrix of the graph, given the bytes that rows and columns need.
template <class Bytes>
Objection matrix_shortfall(const Graph& graph, const Bytes& bytes) {
    if (!memory_shortfall(bytes(graph.vertex_count(), graph.vertex_count()))) return std::nullopt;
    const cycles::MatrixLayout layout(graph);
    return memory_shortfall(bytes(layout.row_count(), layout.column_count));
}

Objection dense_shortfall(AnyGraph graph) {
    const auto digits = graph.visit([](const auto& one) { return cycles::Digits::of(one); });
    return matrix_shortfall(graph.support(), [&](double rows, double columns) {
        return cycles::dense_bytes(rows, columns, digits);
    });
}

/// Brute force stops where it would take about an hour.
Objection brute_force_limit(AnyGraph graph) {
    constexpr double most_steps = 4e12;
    const double steps = cycles::brute_force_steps(graph.support());
    if (steps <= most_steps) return std::nullopt;
    return fmt::format("would list {:.1e} walks, and stops at {:.0e}", steps, most_steps);
}

Objection sparse_index_limit(AnyGraph graph) {
    if (graph.support().edge_count() <= cycles::most_sparse_edges) return std::nullopt;
    return fmt::format("takes at most {} edges", cycles::most_sparse_edges);
}

template <class GraphType>
Integer split_by_degree(const GraphType& graph, std::optional<Index> threshold) {
    using namespace cycles;
    const Ranking ranking(support_of(graph));
    const Index high =
        threshold
            ? count_high_vertices(ranking, *threshold)
            : WedgeForecast(support_of(graph), ranking, UnitCosts::of(graph)).plan_high(graph).high;
    if (const auto shortfall =
            threshold ? memory_shortfall(high_low_bytes(graph, high)) : std::nullopt) {
        throw Refusal(
            fmt::format("method high-low with {} high vertices {}; a greater threshold, or method "
                        "priority, can take this input",
                        high, *shortfall));
    }
    return count_by_high_low(graph, ranking, high);
}

Integer run_high_low(AnyGraph graph, const Plan& plan) {
    return graph.visit(
        [&](const auto& one) { return split_by_degree(one, plan.options.degree_threshold); });
}

std::string explain_auto(AnyGraph graph, const Options& /*options*/) {
    return "auto takes " +
           graph.visit([](const auto& one) { return cycles::explain_automatic_choice(one); });
}

Integer run_hub_bits(AnyGraph any, const Plan& /*plan*/) {
    using namespace cycles;
    const Graph& graph = any.support();
    const Ranking ranking(graph);
    const WedgeForecast forecast(graph, ranking, UnitCosts::of(graph));
    return count_by_hub_bits(RankedGraph(graph, ranking),
                             forecast.plan_hubs(sides_of(graph, ranking)).hubs);
}

}  // namespace

std::vector<CycleMethod> counter_rows() {
    using namespace cycles;
    return {
        {.info = {Problem::cycles, "auto", "the fastest for the input", "this project"},
         .reach = 20'000,
         .takes_multigraphs = true,
         .vectorised = true,
         .run = on_either_graph([](const auto& graph) { return count_automatically(graph); }),
         .explain = explain_auto},
        {.info = {Problem::cycles, "brute", "O(m d^2 log d)", "the definition"},
         .reach = 400,
         .takes_multigraphs = true,
         .objection = brute_force_limit,
         .run = on_either_graph([](const auto& graph) { return count_by_brute_force(graph); })},
        {.info = {Problem::cycles, "wedge", "O(sum of degree^2)", "folklore"},
         .reach = 20'000,
         .run = [](AnyGraph graph, const Plan&) { return count_by_wedges(graph.support()); }},
        {.info = {Problem::cycles, "priority", "O(m arboricity)", "Chiba and Nishizeki 1985"},
         .reach = 20'000,
         .takes_multigraphs = true,
         .vectorised = true,
         .run = on_either_graph([](const auto& graph) { return count_by_priority(graph); })},
        {.info = {Problem::cycles, "bitset", "O(n^3 / vector bits)", "this project"},
         .reach = 5'000,
         .vectorised = true,
         .objection =
             [](AnyGraph graph) { return matrix_shortfall(graph.support(), bitset_bytes); },
         .run =
             [](AnyGraph graph, const Plan&) {
                 return count_by_bitsets(graph.support(), MatrixLayout(graph.support()));
             }},
        {.info = {Problem::cycles, "dense", "O(n^3)", "Alon, Yuster and Zwick 1997"},
         .reach = 1'000,
         .takes_multigraphs = true,
         .vectorised = true,
         .objection = dense_shortfall,
         .run = on_either_graph([](const auto& graph) {
             return count_by_dense_product(graph, MatrixLayout(support_of(graph)));
         })},
        {.info = {Problem::cycles, "strassen", "O(n^2.81)",
                  "Alon, Yuster and Zwick 1997; Strassen 1969"},
         .reach = 1'000,
         .vectorised = true,
         .objection =
             [](AnyGraph graph) { return matrix_shortfall(graph.support(), strassen_bytes); },
         .run =
             [](AnyGraph graph, const Plan&) {
                 return count_by_strassen(graph.support(), MatrixLayout(graph.support()));
             }},
        {.info = {Problem::cycles, "sparse", "O(sum of degree^2)", "Gustavson 1978, through Eigen"},
         .reach = 10'000,
         .objection = sparse_index_limit,
         .run =
             [](AnyGraph graph, const Plan&) {
                 return count_by_sparse_product(graph.support(), MatrixLayout(graph.support()));
             }},
        {.info = {Problem::cycles, "high-low", "O(m^1.5)",
                  "after Vassilevska Williams et al. 2015"},
         .reach = 20'000,
         .takes_multigraphs = true,
         .vectorised = true,
         .run = run_high_low},
        {.info = {Problem::cycles, "hub-bits", "O(m arboricity)", "this project"},
         .reach = 20'000,
         .vectorised = true,
         .run = run_hub_bits},
        {.info = {Problem::cycles, "vertex-priority", "O(m arboricity)",
                  "Wang, Lin, Qin, Zhang and Zhang 2019"},
         .reach = 20'000,
         .run = [](AnyGraph graph,
                   const Plan&) { return count_by_vertex_priority(graph.support()); }},
        {.info = {Problem::cycles, "id-priority", "O(sum of degree^2)", "this project"},
         .reach = 20'000,
         .vectorised = true,
         .run = [](AnyGraph graph, const Plan&) { return count_by_id_priority(graph.support()); }},
    };
}

}  // namespace quadrille
