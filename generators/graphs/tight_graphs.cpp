#include "generators/graphs/tight_graphs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generators/portable_math.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille::generators {
namespace {

/// Collects the edges of a graph whose size is known from the start.
class TightGraph {
public:
    TightGraph(Index edges, Index degree) : wanted_(edges), degree_(degree) {
        if (degree < 4)
            throw UsageError(fmt::format("the degree must be 4 or more, not {}", degree));
        check_graph_size(Integer(edges) + 1, edges);
        require(degree <= edges);
        edges_.reserve(edges);
    }

    void require(bool enough_edges) const {
        if (enough_edges) return;
        throw UsageError(fmt::format("{} edges are too few for the degree {}", wanted_, degree_));
    }

    /// Adds so many vertices, and returns the first.
    Index add_vertices(Index count) { return (vertices_ += count) - count; }

    /// Gives each of `count` vertices from `first` on `each` neighbours among the `targets`
    /// vertices from `first_target` on. These are taken in turn, so their degrees grow evenly.
    void spread(Index first, Index count, Index each, Index first_target, Index targets) {
        require(count > 0 && each <= targets);
        for (Index edge = 0; edge < count * each; ++edge)
            edges_.push_back({first + edge / each, first_target + edge % targets});
    }

    void add_path(Index first, Index length) {
        for (Index vertex = first; vertex < first + length; ++vertex)
            edges_.push_back({vertex, vertex + 1});
    }

    Graph finish() {
        const auto missing = static_cast<Index>(wanted_ - edges_.size());
        if (missing > 0) add_path(add_vertices(missing + 1), missing);
        return {vertices_, edges_};
    }

private:
    Index wanted_;
    Index degree_;
    Index vertices_ = 0;
    std::vector<Edge> edges_;
};

}  // namespace

Index usual_tight_degree(Index edges) {
    return static_cast<Index>(portable_exp(portable_log(std::max(edges, 1U)) * 4 / 7) + 1e-6);
}

Graph tight_wedges_graph(Index edges, Index degree) {
    TightGraph graph(edges, degree);
    const Index hubs = edges / degree;
    // The other side has degree D too if there are enough hubs for that, and otherwise degree 2.
    const Index others = hubs >= degree ? hubs : std::max(degree, hubs * degree / 2);
    const Index first_hub = graph.add_vertices(hubs);
    graph.spread(first_hub, hubs, degree, graph.add_vertices(others), others);
    return graph.finish();
}

Graph tight_walks_graph(Index edges, Index degree) {
    TightGraph graph(edges, degree);
    const Index to_high = floor_root(degree, 2) / 2;
    const Index to_low = floor_root(degree, 2) - to_high;
    // The low vertices are the two sides of a regular bipartite graph.
    const Index side = edges / (2 * to_high + to_low);
    const Index hubs = 2 * side * to_high / (degree + 1);
    const Index first_low = graph.add_vertices(2 * side);
    graph.spread(first_low, side, to_low, first_low + side, side);
    graph.spread(first_low, 2 * side, to_high, graph.add_vertices(hubs), hubs);
    return graph.finish();
}

Graph tight_product_graph(Index edges, Index degree) {
    TightGraph graph(edges, degree);
    const Index each = floor_root(degree, 2) + 1;
    // A hub takes D + 1 edges to medium vertices, and one of the path that joins the hubs.
    const Index hubs = edges / (degree + 2);
    graph.require(hubs > 0);
    const Index medium = (edges - hubs + 1) / each;
    const Index first_hub = graph.add_vertices(hubs);
    graph.add_path(first_hub, hubs - 1);
    graph.spread(graph.add_vertices(medium), medium, each, first_hub, hubs);
    return graph.finish();
}

}  // namespace quadrille::generators
