#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "quadrille/graph.hpp"
#include "quadrille/tree.hpp"

// Seeded families of trees and graphs. A seed gives the same result with every compiler.
//
// docs/guide/generators.md defines each family. For all generators:
// Throws: UsageError for an unknown family, and for parameters that are impossible, missing or not
// the family's own; Error if memory is short.
namespace quadrille {

/// A family as `generate_tree` or `generate_graph` names it. The texts last as long as the program.
struct FamilyInfo {
    std::string_view name;
    /// The parameters of the family, optional ones in brackets: "vertices edges [exponent]".
    std::string_view parameters;
    std::string_view summary;
};

/// The families that the generators know. Time: O(1).
std::vector<FamilyInfo> list_tree_families();
std::vector<FamilyInfo> list_graph_families();

struct TreeParameters {
    Index leaves = 0;
    /// The number of children of a node.
    std::optional<Index> degree = {};
    /// The chance that an inner edge is contracted.
    std::optional<double> contraction = {};
    /// The length up to which an edge is always contracted.
    std::optional<double> short_edge = {};
    /// Draws from the rooted model where it differs from the unrooted one.
    bool rooted = false;
};

struct GraphParameters {
    std::optional<Index> vertices = {};
    /// The sizes of the sides of a bipartite graph, whose left vertices come first.
    std::optional<Index> left = {};
    std::optional<Index> right = {};
    /// The size of a grid.
    std::optional<Index> rows = {};
    std::optional<Index> columns = {};
    std::optional<Index> edges = {};
    /// The degree of every vertex of a regular graph.
    std::optional<Index> degree = {};
    /// The dimension of a hypercube.
    std::optional<Index> dimension = {};
    /// The order of a projective plane.
    std::optional<Index> order = {};
    /// The number of 4-cycles to plant.
    std::optional<Index> cycles = {};
    /// The exponent of a power law: the share of vertices of degree d falls as d^−exponent.
    std::optional<double> exponent = {};
};

/// Random changes to a tree, made in the order of the fields.
struct Perturbation {
    /// The number of nearest-neighbour interchanges.
    std::uint64_t nni = 0;
    /// The number of moves that prune a subtree and regraft it on another edge.
    std::uint64_t spr = 0;
    /// The chance that an inner edge is contracted.
    double contraction = 0;
    /// Whether the root matters. If not, each single move changes the unrooted tree.
    bool rooted = false;
};

/// A tree of the family, with its leaves numbered at random. Time: expected O(n).
Tree generate_tree(std::string_view family, const TreeParameters& parameters, std::uint64_t seed);

/// A randomly changed copy of a tree, on the same leaves.
/// Throws: Error if a move is asked for and the tree has too few leaves or, for an NNI move, no
/// inner edge. Time: O(n), plus the moves, whose costs are in docs/guide/generators.md.
Tree perturb_tree(const Tree& tree, const Perturbation& changes, std::uint64_t seed);

/// A simple graph of the family, with exactly the edges asked for. Time: O((n + m) log n).
Graph generate_graph(std::string_view family, const GraphParameters& parameters,
                     std::uint64_t seed);

/// Gives each edge a uniform random multiplicity in 1 … most.
/// Throws: UsageError if `most` is 0. Time: O(n + m log m).
Multigraph generate_multiplicities(const Graph& graph, std::uint64_t most, std::uint64_t seed);

}  // namespace quadrille
