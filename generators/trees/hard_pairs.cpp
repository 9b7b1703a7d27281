// The table of families of two trees whose quartet distance is as hard as counting 4-cycles.
//
// Each comes from a bipartite graph as in Theorem 3.4 of Dudek and Gawrychowski 2019: the leaves
// are the edges, which the first tree groups by their left end and the second by their right end.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generators/families.hpp"
#include "generators/graphs/fixed_graphs.hpp"
#include "generators/graphs/random_graphs.hpp"
#include "generators/portable_math.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// The two trees of these graphs, which have equally many vertices and the left ones first. Each
/// graph hangs from a node of its own, and a balanced binary tree joins those nodes.
std::pair<Tree, Tree> trees_of_blocks(const std::vector<Graph>& blocks) {
    const Index vertices = blocks.front().vertex_count();
    const auto count = static_cast<Index>(blocks.size());
    Index leaves = 0;
    for (const Graph& block : blocks) leaves += block.edge_count();
    const auto tree_by = [&](Index Edge::*end) {
        std::vector<Index> parents;
        for (Index block = 0; block < count; ++block) {
            for (const Edge& edge : blocks[block].edges())
                parents.push_back(leaves + block * vertices + edge.*end);
        }
        // The nodes above the vertices are a binary heap, whose last `count` nodes are the blocks.
        const Index root = leaves + count * vertices;
        for (Index block = 0; block < count; ++block)
            parents.insert(parents.end(), vertices, root + count - 1 + block);
        parents.push_back(no_index);
        for (Index node = 1; node < 2 * count - 1; ++node) parents.push_back(root + (node - 1) / 2);
        return Tree(leaves, std::move(parents));
    };
    return {tree_by(&Edge::u), tree_by(&Edge::v)};
}

std::pair<Tree, Tree> complete_bipartite_pair(const PairParameters& parameters,
                                              Random& /*random*/) {
    const Index side = generators::floor_root(parameters.leaves, 2);
    return trees_of_blocks({generators::complete_bipartite_graph(side, side)});
}

std::pair<Tree, Tree> projective_plane_pair(const PairParameters& parameters, Random& random) {
    if (generators::plane_edges(2) > parameters.leaves)
        throw UsageError("the smallest plane gives 21 leaves");
    const GraphFamily& planes = find_graph_family("projective-plane");
    return trees_of_blocks({make_graph(planes, planes.sized(parameters.leaves), random)});
}

std::pair<Tree, Tree> blocks_pair(const PairParameters& parameters, Random& random) {
    const Index side = parameters.degree.value_or(4);
    const double exponent = parameters.exponent.value_or(2);
    if (side < 2) throw UsageError(fmt::format("the degree must be 2 or more, not {}", side));
    if (!(exponent >= 1 && exponent <= 2))
        throw UsageError(fmt::format("the exponent is from 1 to 2, not {}", exponent));
    const double power = generators::portable_exp(exponent * generators::portable_log(side));
    const double cells = std::min(std::round(power), 1.0 * side * side);
    if (cells > parameters.leaves) {
        throw UsageError(
            fmt::format("one block of degree {} has {:.0f} leaves, which is more than {}", side,
                        cells, parameters.leaves));
    }
    const auto edges = static_cast<Index>(cells);
    std::vector<Graph> blocks(parameters.leaves / edges);
    for (Graph& block : blocks)
        block = generators::uniform_bipartite_graph(side, side, edges, random);
    return trees_of_blocks(blocks);
}

}  // namespace

const std::vector<PairFamily>& pair_families() {
    static const std::vector<PairFamily> families = {
        {{"complete-bipartite", "leaves", "the rows and the columns of a square table"},
         complete_bipartite_pair},
        {{"projective-plane", "leaves", "the incidences of a plane, by point and by line"},
         projective_plane_pair},
        {{"blocks", "leaves [degree] [exponent]",
          "many tables of D rows and D columns, with D^X leaves each (defaults: D = 4, X = 2)"},
         blocks_pair},
    };
    return families;
}

}  // namespace quadrille
