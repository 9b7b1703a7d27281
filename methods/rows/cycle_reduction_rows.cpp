// The rows of the method table that reduce counting 4-cycles to quartets or to simpler graphs.
#include <fmt/format.h>

#include "core/system/memory.hpp"
#include "core/system/progress.hpp"
#include "methods/chains/forecast.hpp"
#include "methods/rows/rows.hpp"
#include "reductions/graph_to_trees.hpp"
#include "reductions/multigraph_to_simple/binary_colouring.hpp"
#include "reductions/multigraph_to_simple/bit_planes.hpp"
#include "reductions/multigraph_to_simple/naive_colouring.hpp"
#include "reductions/multigraph_to_simple/recursion.hpp"
#include "reductions/multigraph_to_simple/steps/edge_classes.hpp"
#include "reductions/sinks/solve.hpp"

namespace quadrille {
namespace {

/// Objects to instances that pass the limits of Graph or of the memory.
Objection objection_to_instances(const InstanceSizes& instances, const Integer& vertices) {
    constexpr double bytes_per_edge = 64;
    Objection cause = "passes the size limit of a graph";
    if (instances.largest <= Graph::max_edges && vertices <= Graph::max_vertices) {
        cause = memory_shortfall(bytes_per_edge * instances.largest.to_double() +
                                 8 * vertices.to_double());
    }
    if (!cause) return std::nullopt;
    return fmt::format("would make {} oracle calls, and the largest, with {} edges, {}",
                       instances.calls.to_string(), instances.largest.to_string(), *cause);
}

Objection objection_to_recursion(const Multigraph& graph) {
    constexpr std::size_t hopeless_levels = 64;
    std::vector<ClassSize> sizes;
    Integer vertices = graph.support().vertex_count();
    for (const auto& [multiplicity, edges] : edges_by_multiplicity(graph)) {
        if (sizes.size() == hopeless_levels) {
            return fmt::format("would make more than {} oracle calls",
                               recursion_sizes_of_classes(sizes).calls.to_string());
        }
        sizes.push_back({multiplicity, static_cast<Index>(edges.size())});
        vertices *= std::min<Integer>(multiplicity, 3);
    }
    return objection_to_instances(recursion_sizes_of_classes(sizes), vertices);
}

Objection objection_to_planes(const Multigraph& graph) {
    const Integer vertices = Integer(graph.support().vertex_count()) * 4;
    constexpr Index surely_fits = 100'000;
    if (vertices < surely_fits && instance_size(graph) < surely_fits) return std::nullopt;
    return objection_to_instances(bit_plane_sizes(graph), vertices);
}

/// Objects to more than 64 binary digits in use, where even counting the calls would take long.
Objection objection_to_digits(const Multigraph& graph) {
    if (graph.fits_words() || edges_by_bit(graph).size() <= 64) return std::nullopt;
    return "takes multiplicities with at most 64 binary digits in use";
}

Objection objection_to_trees(AnyGraph input) {
    const Graph& graph = input.support();
    if (graph.edge_count() > Tree::max_leaves / 2) {
        return fmt::format("takes at most {} edges", Tree::max_leaves / 2);
    }
    // The bipartite double cover has two edges for each edge; they are listed and become the leaves
    // of two trees. Both copies of a vertex need five wide sums for the counts of shapes.
    constexpr double bytes_per_edge = 96;
    constexpr double bytes_per_vertex = 160;
    return memory_shortfall(bytes_per_edge * graph.edge_count() +
                            bytes_per_vertex * graph.vertex_count());
}

/// Adapts an objection to a Multigraph so that it takes either kind of graph.
auto on_multigraphs(Objection (*objection)(const Multigraph&)) {
    return [objection](AnyGraph graph) { return graph.as_multigraph(objection); };
}

Integer run_through_trees(const CycleMethod& method, const Graph& graph, const Plan& plan) {
    const CheckedPlan checked(method, graph, plan);
    return solve(std::get<GraphToTrees>(method.kind).terms, graph,
                 on_pairs(quartet_oracle(checked.plan())));
}

Integer run_through_simpler(const CycleMethod& method, const Multigraph& graph, const Plan& plan) {
    const auto& reduction = std::get<MultigraphToSimpler>(method.kind);
    if (reduction.lower_bound && !plan.options.force) {
        refuse_if_too_long(method.info.name, "at least ", reduction.lower_bound(graph));
    }
    const CheckedPlan checked(method, graph, plan);
    Progress progress(method.info.name,
                      reduction.sizes(graph).calls.to_uint64().value_or(UINT64_MAX));
    const auto answer = [&]<class Instance>(const Reduction<Multigraph, Instance>& terms,
                                            const std::function<Integer(const Instance&)>& oracle) {
        Solver<Instance> solver([&](const Instance& instance) {
            Integer cycles = oracle(instance);
            progress.advance();
            return cycles;
        });
        terms(graph, solver);
        return solver.answer();
    };
    return reduction.ends_at_simple_graphs()
               ? answer(std::get<0>(reduction.terms), cycle_oracle(checked.plan()))
               : answer(std::get<1>(reduction.terms), small_multiplicity_oracle(checked.plan()));
}

/// Fills in `asks`, `takes_multigraphs` and `run` from the row's reduction.
CycleMethod cycle_reduction_row(CycleMethod row) {
    const auto* reduction = kind_of<MultigraphToSimpler>(row);
    if (reduction == nullptr) {
        row.asks = Question::tree_pair;
        row.run = [row](AnyGraph graph, const Plan& plan) {
            return run_through_trees(row, graph.support(), plan);
        };
        return row;
    }
    row.asks = reduction->ends_at_simple_graphs() ? Question::simple_graph : Question::multigraph;
    row.takes_multigraphs = true;
    row.run = [row](AnyGraph graph, const Plan& plan) {
        return graph.as_multigraph(
            [&](const Multigraph& one) { return run_through_simpler(row, one, plan); });
    };
    return row;
}

/// The kind of the two colouring reductions, which end at multigraphs.
MultigraphToSimpler colouring(Reduction<Multigraph, Multigraph> terms,
                              InstanceSizes (*sizes)(const Multigraph&, Bottom),
                              MultigraphToSimpler::Sizes lower_bound = {}) {
    return {std::move(terms),
            [=](const Multigraph& graph) { return sizes(graph, Bottom::multigraphs); },
            [=](const Multigraph& graph) { return sizes(graph, Bottom::simple_graphs); },
            std::move(lower_bound)};
}

}  // namespace

std::vector<CycleMethod> cycle_reduction_rows() {
    std::vector<CycleMethod> rows = {
        {.info = {Problem::cycles, "quartet", "O(m) and one call",
                  "Dudek and Gawrychowski 2019, Theorem 3.4"},
         .kind = GraphToTrees{reduce_graph_to_trees},
         .reach = 2000,
         .objection = objection_to_trees},
        {.info = {Problem::cycles, "bit-planes", "O(log^4 U) calls", "traces of the bit planes"},
         .kind = MultigraphToSimpler{reduce_by_bit_planes, bit_plane_sizes},
         .reach = 100,
         .multiplicity_reach = 31,
         .objection = on_multigraphs(objection_to_planes)},
        {.info = {Problem::cycles, "dg-recursive", "O(4^U) calls",
                  "Dudek and Gawrychowski 2019, Algorithm 1"},
         .kind = MultigraphToSimpler{reduce_recursively, recursion_sizes},
         .reach = 40,
         .multiplicity_reach = 5,
         .objection = on_multigraphs(objection_to_recursion)},
        {.info = {Problem::cycles, "dg-naive", "O(U^4) calls",
                  "Dudek and Gawrychowski 2019, Algorithm 2"},
         .kind = colouring(reduce_by_multiplicities, naive_colouring_sizes),
         .reach = 30,
         .multiplicity_reach = 4},
        {.info = {Problem::cycles, "dg-binary", "O(log^4 U) calls",
                  "Dudek and Gawrychowski 2019, Corollary 3.9"},
         .kind = colouring(reduce_by_digits, digit_colouring_sizes, least_digit_colouring_sizes),
         .reach = 30,
         .multiplicity_reach = 4,
         .objection = on_multigraphs(objection_to_digits)},
    };
    for (CycleMethod& row : rows) row = cycle_reduction_row(std::move(row));
    return rows;
}

}  // namespace quadrille
