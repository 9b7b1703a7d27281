#include "experiments/workloads/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>

#include "core/model/tree_edit.hpp"
#include "core/spelling.hpp"
#include "generators/families.hpp"
#include "methods/batch/shared_leaves.hpp"
#include "quadrille/formats.hpp"
#include "quadrille/ratio.hpp"

namespace quadrille::workloads {
namespace {

struct FamilyChoice {
    std::string name;
    std::optional<double> parameter;
};

FamilyChoice parse_family(const std::string& family) {
    const std::size_t colon = family.find(':');
    if (colon == std::string::npos) return {family, {}};
    const auto value = Ratio::parse(family.substr(colon + 1));
    if (!value) throw UsageError(fmt::format("family {}: a number must follow the colon", family));
    return {family.substr(0, colon), value->to_double()};
}

[[noreturn]] void reject_parameter(const FamilyChoice& choice, std::string_view takes) {
    throw UsageError(fmt::format("family {} takes {} after a colon", choice.name, takes));
}

/// The parameter of a family of trees that takes a degree, or nothing at all.
std::optional<Index> degree_of(const FamilyChoice& choice, const FamilyInfo& family) {
    if (!choice.parameter) return std::nullopt;
    const double degree = *choice.parameter;
    if (!takes(family, "degree")) reject_parameter(choice, "nothing");
    if (degree < 2 || degree > Tree::max_leaves || degree != std::floor(degree)) {
        reject_parameter(choice, "a whole degree of 2 or more");
    }
    return static_cast<Index>(degree);
}

Graph first_edges(const Graph& graph, Index count) {
    return {graph.vertex_count(), std::span<const Edge>(graph.edges()).first(count)};
}

Multigraph first_edges(const Multigraph& graph, Index count) {
    std::vector<Edge> edges;
    std::vector<Integer> multiplicities;
    const Graph& support = graph.support();
    for (Index u = 0; u < support.vertex_count(); ++u) {
        const auto around = support.neighbours(u);
        for (Index i = 0; i < around.size() && edges.size() < count; ++i) {
            if (around[i] < u) continue;
            edges.push_back({u, around[i]});
            multiplicities.push_back(graph.multiplicity(support.first_arc(u) + i));
        }
    }
    return {support.vertex_count(), edges, multiplicities};
}

}  // namespace

TwoTrees trees_of_family(Problem problem, const std::string& family, Index leaves, Random& random) {
    const FamilyChoice choice = parse_family(family);
    std::vector<std::string_view> names;
    for (const TreeFamily& each : tree_families()) names.push_back(each.info.name);
    for (const PairFamily& pairs : pair_families()) {
        names.push_back(pairs.info.name);
        if (pairs.info.name == choice.name)
            return make_tree_pair(pairs, {leaves, degree_of(choice, pairs.info)}, random);
    }
    if (std::ranges::count(names, choice.name) == 0) {
        throw UsageError("there is no tree family " + name_and_choices(choice.name, names));
    }
    const TreeFamily& row = find_tree_family(choice.name);
    TreeParameters parameters = {.leaves = leaves, .rooted = problem == Problem::triplet};
    if (takes(row.info, "contraction")) {
        parameters.contraction = choice.parameter;
    } else if (takes(row.info, "short-edge")) {
        parameters.short_edge = choice.parameter;
    } else {
        parameters.degree = degree_of(choice, row.info);
    }
    Tree first = make_tree(row, parameters, random);
    return {std::move(first), make_tree(row, parameters, random)};
}

Graph graph_of_family(const std::string& family, Index edges, Random& random) {
    const FamilyChoice choice = parse_family(family);
    const GraphFamily& row = find_graph_family(choice.name);
    GraphParameters parameters = row.sized(edges);
    if (takes(row.info, "exponent")) {
        parameters.exponent = choice.parameter;
    } else if (choice.parameter) {
        const double density = *choice.parameter;
        const bool two_sides = choice.name == "bipartite";
        if (!two_sides && choice.name != "gnm") reject_parameter(choice, "nothing");
        if (density < 1e-9 || density > 1) reject_parameter(choice, "a density from 1e-9 to 1");
        const double pairs = edges / density;
        if (two_sides) {
            parameters.left = parameters.right = static_cast<Index>(std::ceil(std::sqrt(pairs)));
        } else {
            parameters.vertices = static_cast<Index>(std::ceil(0.5 + std::sqrt(0.25 + 2 * pairs)));
        }
    }
    return make_graph(row, parameters, random);
}

Workload family_workload(Problem problem, const std::string& family, Index size, Random& random) {
    if (problem == Problem::cycles) return workload_of(graph_of_family(family, size, random));
    return workload_of(problem, trees_of_family(problem, family, size, random));
}

ScalableInput family_input(Problem problem, bool multigraph, const std::string& family, Index size,
                           std::uint64_t seed) {
    const auto at = [=](Index wanted) {
        Random random(seed);
        if (!multigraph) return family_workload(problem, family, wanted, random);
        const Graph graph = graph_of_family(family, wanted, random);
        return workload_of(random_multiplicities(graph, 7, random));
    };
    return {size, at};
}

ScalableInput file_input(Problem problem, const std::string& path, bool multigraph) {
    if (problem == Problem::cycles) {
        const auto whole = std::make_shared<const LabelledGraph>(
            read_graphs(path, {.multigraph = multigraph}).graphs.front());
        const auto at = [whole](Index edges) {
            const auto cut = [&](const auto& graph) {
                return workload_of(first_edges(graph, edges));
            };
            return std::visit(cut, whole->graph);
        };
        return {whole->simple().edge_count(), at};
    }
    const Forest forest = read_trees(path).forest;
    if (forest.trees.size() < 2) throw InputError(path, "has one tree, and a race needs two");
    const Taxa taxa(forest);
    const SharedLeaves shared(std::array{taxa.first(0), taxa.first(1)}, taxa.size());
    const auto whole = std::make_shared<const TwoTrees>(shared[0], shared[1]);
    const auto at = [problem, whole](Index leaves) {
        std::vector<Index> kept(whole->first.leaf_count(), no_index);
        std::iota(kept.begin(), kept.begin() + leaves, 0);
        return workload_of(
            problem, {renumber_leaves(whole->first, kept), renumber_leaves(whole->second, kept)});
    };
    return {shared.leaf_count(), at};
}

}  // namespace quadrille::workloads
