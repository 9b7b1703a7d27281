// The experiments that time 4-cycle counters.
#include <fmt/format.h>

#include "experiments/scaling/catalogue/catalogue.hpp"
#include "experiments/workloads/tqdist.hpp"
#include "generators/families.hpp"
#include "methods/table.hpp"
#include "reductions/graph_to_trees.hpp"
#include "reductions/sinks/solve.hpp"

namespace quadrille::scaling {
namespace {

std::vector<std::string> direct_counters() {
    std::vector<std::string> names;
    for (const CycleMethod& method : cycle_methods()) {
        if (method.asks == Question::none) names.emplace_back(method.info.name);
    }
    return names;
}

/// One row of the map of the fastest counters: uniform random graphs of density 1 / `sparsity`.
Series density_series(unsigned sparsity, Scale scale) {
    const auto edges_at = [sparsity](double vertices) {
        return static_cast<Index>(vertices * (vertices - 1) / 2 / sparsity);
    };
    std::vector<double> sizes = doublings(32, scale.pick(8192, 512));
    std::erase_if(sizes, [&](double size) { return edges_at(size) < 32 || edges_at(size) > 5e6; });
    std::vector<std::string> methods = direct_counters();
    std::erase(methods, "brute");
    std::erase(methods, "three-class");
    const auto make = [=](std::size_t step, Random& random) {
        const GraphParameters parameters = {.vertices = static_cast<Index>(sizes[step]),
                                            .edges = edges_at(sizes[step])};
        return workloads::workload_of(make_graph(find_graph_family("gnm"), parameters, random));
    };
    return {
        "map", fmt::format("gnm:1/{}", sparsity), "vertices", sizes, methods, scale.budget(0.05),
        make};
}

/// Every number of Theorem 3.4 on one small graph. The answer lists its edges, each as a letter
/// for its left end and a digit for its right end.
Finding worked_example(double /*edges*/, const std::string& /*method*/, const Random& /*unused*/) {
    const std::string names = "a1 a2 b1 b2 b3 c2 c3 c4 d3 d4";
    constexpr Index side = 4;
    std::vector<Edge> edges;
    for (const std::string& name : workloads::split_at(' ', names)) {
        edges.push_back({static_cast<Index>(name[0] - 'a'), side + (name[1] - '1')});
    }
    const Graph graph(2 * side, edges);
    TopologyCounts counts;
    const auto by_brute_force = [&](const Tree& first, const Tree& second) {
        counts = count_quartets(first, second, {.method = "brute"});
        return counts.distance();
    };
    const auto zero = [](const Tree&, const Tree&) { return Integer(0); };
    const Integer cycles = solve(reduce_graph_to_trees, graph, on_pairs(by_brute_force));
    if (cycles != count_cycles(graph, {.method = "brute"})) {
        throw Mismatch("the worked example's two counts of 4-cycles differ");
    }
    return {names,
            {{"constant", solve(reduce_graph_to_trees, graph, on_pairs(zero)).to_double()},
             {"total", counts.total().to_double()},
             {"same", counts.same.to_double()},
             {"unresolved", counts.unresolved.to_double()},
             {"distance", counts.distance().to_double()},
             {"cycles", cycles.to_double()}},
            "brute"};
}

}  // namespace

std::vector<Series> counter_scaling(Scale scale) {
    std::vector<Series> all;
    for (const GraphFamily& family : graph_families()) {
        if (family.info.name.starts_with("tight-"))
            continue;  // The experiment three-class has these.
        all.push_back(family_series(Problem::cycles, "edges", std::string(family.info.name),
                                    doublings(256, scale.pick(1 << 21, 1 << 14)), direct_counters(),
                                    scale.budget(0.04)));
    }
    for (unsigned sparsity = 2; sparsity <= 1024; sparsity *= scale.pick(2, 4)) {
        all.push_back(density_series(sparsity, scale));
    }
    // These graphs have m / 8 vertices, so the product outweighs the cost of reading the edges.
    all.push_back(family_series(Problem::cycles, "products", "gnm",
                                doublings(1024, scale.pick(1 << 17, 1 << 12), 2),
                                {"dense", "strassen", "bitset"}, scale.budget(0.8)));
    return all;
}

std::vector<Series> through_quartets(Scale scale) {
    std::vector<std::string> methods = {"priority", workloads::reduction_alone, "quartet+scan",
                                        "quartet+dg-top-tree", "quartet+christiansen"};
    if (workloads::has_tqdist())
        methods.push_back(fmt::format("quartet+{}", workloads::tqdist_name));
    std::vector<Series> all;
    for (const char* family : {"bipartite", "bipartite:0.5", "power-law"}) {
        all.push_back(family_series(Problem::cycles, "edges", family,
                                    doublings(64, scale.pick(1 << 20, 1 << 14)), methods,
                                    scale.budget(0.2)));
    }
    all.push_back(counting({"example", "example", "edges", {10}, {"quartet"}}, {}, worked_example));
    return all;
}

}  // namespace quadrille::scaling
