// The table of graph families, with the parameters that each chooses for a given number of edges.
#include <algorithm>

#include "generators/families.hpp"
#include "generators/graphs/fixed_graphs.hpp"
#include "generators/graphs/random_graphs.hpp"
#include "generators/graphs/tight_graphs.hpp"
#include "generators/portable_math.hpp"

namespace quadrille {
namespace {

using generators::floor_root;
using Sizes = GraphParameters;

constexpr double usual_exponent = 2.25;

/// The value of a required parameter; `make_graph` has checked that it is set.
Index given(const std::optional<Index>& parameter) { return parameter.value_or(0); }

/// The size of one side of a sparse graph: edges / 16, or more if that would make it dense.
Index sparse_side(Index edges) { return std::max(edges / 16, 2 * floor_root(edges, 2) + 2); }

Sizes sparse_sizes(Index edges) { return {.vertices = 2 * sparse_side(edges), .edges = edges}; }

Sizes sparse_bipartite_sizes(Index edges) {
    return {.left = sparse_side(edges), .right = sparse_side(edges), .edges = edges};
}

Sizes regular_sizes(Index edges) {
    const Index half_degree = std::clamp(floor_root(edges, 2) / 2, 1U, 8U);
    return {.vertices = std::max(3U, edges / half_degree), .degree = 2 * half_degree};
}

Sizes complete_sizes(Index edges) { return {.vertices = floor_root(2 * edges, 2)}; }

Sizes complete_bipartite_sizes(Index edges) {
    return {.left = floor_root(edges, 2), .right = floor_root(edges, 2)};
}

Sizes grid_sizes(Index edges) {
    const Index side = std::max(1U, floor_root(edges / 2, 2));
    return {.rows = side, .columns = side + 1};
}

Sizes hypercube_sizes(Index edges) {
    Index dimension = 0;
    while ((std::uint64_t{dimension + 1} << dimension) <= edges) ++dimension;
    return {.dimension = dimension};
}

Sizes plane_sizes(Index edges) {
    Index order = std::max(2U, floor_root(edges, 3));
    while (order > 2 &&
           (!generators::is_prime_power(order) || generators::plane_edges(order) > edges)) {
        --order;
    }
    return {.order = order};
}

Sizes planted_sizes(Index edges) {
    return {.edges = std::max(4U, edges), .cycles = std::max(1U, floor_root(edges, 3))};
}

Sizes tight_sizes(Index edges) { return {.edges = std::max(32U, edges)}; }

template <Graph (*build)(Index edges, Index degree)>
Graph tight_graph(const Sizes& sizes, Random& /*random*/) {
    const Index edges = given(sizes.edges);
    return build(edges, sizes.degree.value_or(generators::usual_tight_degree(edges)));
}

}  // namespace

const std::vector<GraphFamily>& graph_families() {
    using namespace generators;
    static const std::vector<GraphFamily> families = {
        {{"gnm", "vertices edges", "uniform over the graphs of this size"},
         [](const Sizes& sizes, Random& random) {
             return uniform_graph(given(sizes.vertices), given(sizes.edges), random);
         },
         sparse_sizes},
        {{"bipartite", "left right edges", "uniform over the bipartite graphs of this size"},
         [](const Sizes& sizes, Random& random) {
             return uniform_bipartite_graph(given(sizes.left), given(sizes.right),
                                            given(sizes.edges), random);
         },
         sparse_bipartite_sizes},
        {{"power-law", "vertices edges [exponent]",
          "Chung-Lu, with a power law of degrees (default exponent: 2.25)"},
         [](const Sizes& sizes, Random& random) {
             return power_law_graph(given(sizes.vertices), given(sizes.edges),
                                    sizes.exponent.value_or(usual_exponent), random);
         },
         sparse_sizes},
        {{"bipartite-power-law", "left right edges [exponent]", "Chung-Lu on two sides"},
         [](const Sizes& sizes, Random& random) {
             return power_law_bipartite_graph(given(sizes.left), given(sizes.right),
                                              given(sizes.edges),
                                              sizes.exponent.value_or(usual_exponent), random);
         },
         sparse_bipartite_sizes},
        {{"rmat", "vertices edges", "R-MAT, with chances 0.57, 0.19, 0.19, 0.05"},
         [](const Sizes& sizes, Random& random) {
             return rmat_graph(given(sizes.vertices), given(sizes.edges), random);
         },
         sparse_sizes},
        {{"regular", "vertices degree", "random, with all degrees equal"},
         [](const Sizes& sizes, Random& random) {
             return regular_graph(given(sizes.vertices), given(sizes.degree), random);
         },
         regular_sizes},
        {{"complete", "vertices", "every pair joined"},
         [](const Sizes& sizes, Random&) { return complete_graph(given(sizes.vertices)); },
         complete_sizes},
        {{"complete-bipartite", "left right", "every pair across two sides joined"},
         [](const Sizes& sizes, Random&) {
             return complete_bipartite_graph(given(sizes.left), given(sizes.right));
         },
         complete_bipartite_sizes},
        {{"grid", "rows columns", "a rectangle of squares"},
         [](const Sizes& sizes, Random&) {
             return grid_graph(given(sizes.rows), given(sizes.columns));
         },
         grid_sizes},
        {{"hypercube", "dimension", "bit strings, joined where they differ in one bit"},
         [](const Sizes& sizes, Random&) { return hypercube_graph(given(sizes.dimension)); },
         hypercube_sizes},
        {{"projective-plane", "order", "points and lines: dense, and free of 4-cycles"},
         [](const Sizes& sizes, Random&) { return projective_plane(given(sizes.order)); },
         plane_sizes},
        {{"planted", "edges cycles",
          "part of a projective plane, with an exact number of 4-cycles added"},
         [](const Sizes& sizes, Random& random) {
             return planted_graph(given(sizes.edges), given(sizes.cycles), random);
         },
         planted_sizes},
        {{"tight-wedges", "edges [degree]", "the most wedges for the method three-class"},
         tight_graph<tight_wedges_graph>,
         tight_sizes},
        {{"tight-walks", "edges [degree]", "the most walks for the method three-class"},
         tight_graph<tight_walks_graph>,
         tight_sizes},
        {{"tight-product", "edges [degree]", "the largest product for the method three-class"},
         tight_graph<tight_product_graph>,
         tight_sizes},
    };
    return families;
}

}  // namespace quadrille
