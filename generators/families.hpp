#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "core/numbers/random.hpp"
#include "quadrille/generate.hpp"

// The tables of tree and graph families, used by `quadrille generate`, verify and the benchmarks.
namespace quadrille {

struct TreeFamily {
    FamilyInfo info;
    /// Whether all of its trees are binary.
    bool binary = false;
    /// Makes the shape; `make_tree` checks the parameters and numbers the leaves.
    Tree (*shape)(const TreeParameters&, Random&) = nullptr;
};

struct GraphFamily {
    FamilyInfo info;
    /// Called through `make_graph`, which checks that the right parameters are set.
    Graph (*build)(const GraphParameters&, Random&) = nullptr;
    /// Typical parameters for about this many edges. From 32 edges on, the graph has no more.
    GraphParameters (*sized)(Index edges) = nullptr;
};

/// The whole-number fields of GraphParameters, by the names that users see.
inline constexpr std::pair<std::string_view, std::optional<Index> GraphParameters::*>
    graph_size_fields[] = {
        {"vertices", &GraphParameters::vertices}, {"left", &GraphParameters::left},
        {"right", &GraphParameters::right},       {"rows", &GraphParameters::rows},
        {"columns", &GraphParameters::columns},   {"edges", &GraphParameters::edges},
        {"degree", &GraphParameters::degree},     {"dimension", &GraphParameters::dimension},
        {"order", &GraphParameters::order},       {"cycles", &GraphParameters::cycles},
};

struct PairParameters {
    /// The most leaves; a family comes as near to it as it can.
    Index leaves = 0;
    /// The side of a block, and the power of it that gives the leaves of a block.
    std::optional<Index> degree = {};
    std::optional<double> exponent = {};
};

/// A family of two trees that are made to be hard for each other.
struct PairFamily {
    FamilyInfo info;
    /// Makes the shapes; `make_tree_pair` checks the parameters and numbers the leaves.
    std::pair<Tree, Tree> (*shapes)(const PairParameters&, Random&) = nullptr;
};

const std::vector<TreeFamily>& tree_families();
const std::vector<PairFamily>& pair_families();
const std::vector<GraphFamily>& graph_families();

/// These throw UsageError, listing the names, if there is no such row.
const TreeFamily& find_tree_family(std::string_view name);
const PairFamily& find_pair_family(std::string_view name);
const GraphFamily& find_graph_family(std::string_view name);

/// These are the functions of quadrille/generate.hpp, with a random stream in place of a seed.
Tree make_tree(const TreeFamily& family, const TreeParameters& parameters, Random& random);
Graph make_graph(const GraphFamily& family, const GraphParameters& parameters, Random& random);
Tree perturb_tree(const Tree& tree, const Perturbation& changes, Random& random);
Multigraph random_multiplicities(const Graph& graph, std::uint64_t most, Random& random);

/// Two trees on the same leaves, which are numbered at random. Throws UsageError for parameters
/// that are impossible or not the family's own. Time: expected O(n log n).
std::pair<Tree, Tree> make_tree_pair(const PairFamily& family, const PairParameters& parameters,
                                     Random& random);

/// Whether the family reads this field of its parameters.
bool takes(const FamilyInfo& family, std::string_view parameter);

}  // namespace quadrille
