#include "quadrille/cycles.hpp"

#include <stdexcept>

#include "algorithms/cycles/local/clustering.hpp"
#include "algorithms/cycles/local/detect.hpp"
#include "algorithms/cycles/local/listing.hpp"
#include "algorithms/cycles/local/local_counts.hpp"
#include "methods/auto/cycle_choice.hpp"

namespace quadrille {

std::vector<Integer> count_cycles_per_vertex(const Graph& graph) {
    return cycles::count_per_vertex_automatically(graph);
}

std::vector<Integer> count_cycles_per_vertex(const Multigraph& graph) {
    if (graph.max_multiplicity() <= 1) return count_cycles_per_vertex(graph.support());
    return cycles::count_per_vertex(graph);
}

std::vector<Integer> count_cycles_per_edge(const Graph& graph) {
    return cycles::count_per_edge_automatically(graph);
}

std::vector<Integer> count_cycles_per_edge(const Multigraph& graph) {
    if (graph.max_multiplicity() <= 1) return count_cycles_per_edge(graph.support());
    return cycles::count_per_edge(graph);
}

std::optional<Ratio> cycle_clustering(const Graph& graph, const Integer& cycles) {
    const Integer paths = cycles::count_three_edge_paths(graph);
    return paths == 0 ? std::nullopt : std::optional(Ratio(4 * cycles, paths));
}

std::vector<double> cycle_clustering_per_vertex(const Graph& graph,
                                                std::span<const Integer> cycles) {
    if (cycles.size() != graph.vertex_count())
        throw std::invalid_argument("there must be one count of cycles for each vertex");
    return cycles::square_clustering(graph, cycles);
}

void list_cycles(const Graph& graph,
                 const std::function<bool(const std::array<Index, 4>&)>& visit) {
    cycles::list_by_priority(graph, visit);
}

std::optional<std::array<Index, 4>> find_cycle(const Graph& graph, Detection detection) {
    return detection == Detection::pairs ? cycles::detect_by_pairs(graph)
                                         : cycles::detect_by_degree_order(graph);
}

std::string explain_cycle_method(const Graph& graph) {
    return cycles::explain_automatic_choice(graph);
}

std::string explain_cycle_method(const Multigraph& graph) {
    return cycles::explain_automatic_choice(graph);
}

}  // namespace quadrille
