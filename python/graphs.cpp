// The Python bindings for reading graphs and counting their 4-cycles. A graph in Python is a
// LabelledGraph, and its vertices cross the bridge as numbers.
#include <fmt/format.h>
#include <pybind11/numpy.h>

#include <algorithm>

#include "core/system/memory.hpp"
#include "core/system/progress.hpp"
#include "methods/chains/edge_cycles.hpp"
#include "python/columns.hpp"
#include "quadrille/cycles.hpp"
#include "quadrille/error.hpp"

namespace quadrille::python {
namespace {

using Ends = py::array_t<Index, py::array::c_style | py::array::forcecast>;

std::vector<LabelledGraph> graphs_of_file(const std::string& path,
                                          const GraphReadOptions& options) {
    GraphFile file = unlocked([&] { return read_graphs(path, options); });
    warn_of(file.remarks);
    return std::move(file.graphs);
}

/// The graph that has an edge for each row of `ends`.
LabelledGraph graph_of_edges(Index vertices, const Ends& ends,
                             const std::optional<py::list>& multiplicities,
                             std::optional<Index> left) {
    const auto rows = ends.unchecked<2>();
    std::vector<Edge> edges(rows.shape(0));
    for (py::ssize_t row = 0; row < rows.shape(0); ++row) edges[row] = {rows(row, 0), rows(row, 1)};
    if (!multiplicities)
        return {unlocked([&] { return Graph(vertices, edges); }), VertexIds(), left};
    std::vector<Integer> weights;
    weights.reserve(edges.size());
    for (const py::handle weight : *multiplicities) weights.push_back(to_integer(weight));
    return {unlocked([&] { return Multigraph(vertices, edges, weights); }), VertexIds(), left};
}

/// The vertices, the edges, the size of the left side, and whether it has multiplicities.
py::tuple shape_of(const LabelledGraph& graph) {
    return py::make_tuple(graph.simple().vertex_count(), graph.simple().edge_count(), graph.left,
                          std::holds_alternative<Multigraph>(graph.graph));
}

/// The ids of the vertices: numbers if all are written as whole numbers, unless `as_text`.
py::object ids_of(const LabelledGraph& graph, bool as_text) {
    const Index vertices = graph.simple().vertex_count();
    const auto gather = [&] {
        Column ids;
        for (Index vertex = 0; vertex < vertices; ++vertex) {
            if (vertex % 4096 == 0) check_interrupt();
            std::string id = graph.ids[vertex];
            const auto number = as_text ? std::nullopt : Integer::parse(id);
            if (!as_text && (!number || number->to_string() != id)) return std::optional<Column>();
            ids.add(number ? TableCell(*number) : TableCell(std::move(id)));
        }
        return std::optional(std::move(ids));
    };
    const std::optional<Column> ids = unlocked(gather);
    return ids ? ids->array() : ids_of(graph, true);
}

/// The arrays u, v and multiplicity, with the edges in the order of `Graph::edges`.
py::tuple edge_arrays(const LabelledGraph& graph) {
    const Graph& simple = graph.simple();
    const auto* multigraph = std::get_if<Multigraph>(&graph.graph);
    std::array<Column, 3> columns;
    run_unlocked([&] {
        for (Index u = 0; u < simple.vertex_count(); ++u) {
            Index arc = simple.first_arc(u);
            for (const Index v : simple.neighbours(u)) {
                if (u < v) {
                    columns[0].add(Integer(u));
                    columns[1].add(Integer(v));
                    columns[2].add(multigraph != nullptr ? multigraph->multiplicity(arc) : 1);
                }
                if (++arc % 4096 == 0) check_interrupt();
            }
        }
    });
    return py::make_tuple(columns[0].array(), columns[1].array(), columns[2].array());
}

py::int_ cycles_of(const LabelledGraph& graph, const Request& request) {
    const Options options = counting_options(Problem::cycles, request);
    const auto count = [&](const auto& each) { return count_cycles(each, options); };
    return to_python(unlocked([&] { return any_graph(graph).visit(count); }));
}

void require_simple(const LabelledGraph& graph) {
    if (!any_graph(graph).has_parallel_edges()) return;
    throw UsageError(
        "clustering is defined for simple graphs, and this one has parallel edges; read it without "
        "multigraph and weight to merge them");
}

py::object clustering_of(const LabelledGraph& graph) {
    require_simple(graph);
    const std::optional<Ratio> clustering =
        unlocked([&] { return cycle_clustering(graph.simple(), count_cycles(graph.simple())); });
    return clustering ? to_fraction(*clustering) : py::none();
}

template <class Value>
Column column_of(std::vector<Value> values) {
    Column column;
    for (Value& value : values) column.add(std::move(value));
    return column;
}

/// The cycles through each vertex, and the coefficients, of which there are none unless asked for.
py::tuple cycles_per_vertex(const LabelledGraph& graph, bool clustering) {
    if (clustering) require_simple(graph);
    Column cycles;
    Column coefficients;
    run_unlocked([&] {
        std::vector<Integer> counts =
            any_graph(graph).visit([](const auto& each) { return count_cycles_per_vertex(each); });
        if (clustering)
            coefficients = column_of(cycle_clustering_per_vertex(graph.simple(), counts));
        cycles = column_of(std::move(counts));
    });
    return py::make_tuple(cycles.array(), coefficients.array());
}

py::object cycles_per_edge(const LabelledGraph& graph, bool by_quartets) {
    const auto count = [&](const auto& each) {
        return by_quartets ? count_cycles_per_edge_by_quartets(each) : count_cycles_per_edge(each);
    };
    return unlocked([&] { return column_of(any_graph(graph).visit(count)); }).array();
}

/// An array with the four vertices of a cycle in each row.
Ends listed_cycles(const LabelledGraph& graph, std::uint64_t limit) {
    const Graph& simple = graph.simple();
    constexpr std::uint64_t surely_fits = 100'000;
    // The array, and the four columns of 64 bits that Python makes of it.
    constexpr double bytes_a_row = 48;
    if (limit > surely_fits) {
        const Integer cycles = unlocked([&] { return count_cycles(simple); });
        limit = std::min(limit, cycles.to_uint64().value_or(UINT64_MAX));
        if (const auto shortfall = memory_shortfall(bytes_a_row * static_cast<double>(limit))) {
            throw Refusal(
                fmt::format("a list of {} cycles {}; pass a lower limit", limit, *shortfall));
        }
    }
    Ends corners({static_cast<py::ssize_t>(limit), py::ssize_t{4}});
    Index* next = corners.mutable_data();
    std::uint64_t listed = 0;
    const auto keep = [&](const std::array<Index, 4>& cycle) {
        next = std::ranges::copy(cycle, next).out;
        return ++listed < limit;
    };
    if (limit > 0) run_unlocked([&] { list_cycles(simple, keep); });
    corners.resize({static_cast<py::ssize_t>(listed), py::ssize_t{4}});
    return corners;
}

}  // namespace

void bind_graphs(py::module_& module) {
    py::class_<GraphReadOptions>(module, "GraphReadOptions")
        .def(py::init<std::string, bool, unsigned, bool, std::optional<bool>, std::optional<char>,
                      bool, std::optional<std::pair<std::string, std::string>>>());
    py::class_<LabelledGraph>(module, "Graph")
        .def(py::init(&graph_of_edges))
        .def("shape", shape_of)
        .def("ids", ids_of)
        .def("edge_arrays", edge_arrays)
        .def("cycles", cycles_of)
        .def("clustering", clustering_of)
        .def("cycles_per_vertex", cycles_per_vertex)
        .def("cycles_per_edge", cycles_per_edge)
        .def("list_cycles", listed_cycles);
    module.def("read_graphs", graphs_of_file);
}

}  // namespace quadrille::python
