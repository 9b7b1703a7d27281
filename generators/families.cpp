#include "generators/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <string>

#include "core/model/tree_edit.hpp"
#include "core/spelling.hpp"
#include "generators/shuffle.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

template <class Family>
const Family& find_family(const std::vector<Family>& families, std::string_view kind,
                          std::string_view name) {
    std::vector<std::string_view> names;
    for (const Family& family : families) {
        if (family.info.name == name) return family;
        names.push_back(family.info.name);
    }
    throw UsageError(fmt::format("there is no {} family {}", kind, name_and_choices(name, names)));
}

template <class Family>
std::vector<FamilyInfo> family_infos(const std::vector<Family>& families) {
    std::vector<FamilyInfo> infos(families.size());
    std::ranges::transform(families, infos.begin(), &Family::info);
    return infos;
}

bool needs(const FamilyInfo& family, std::string_view parameter) {
    return fmt::format(" {} ", family.parameters).find(fmt::format(" {} ", parameter)) !=
           std::string::npos;
}

void check_given(const FamilyInfo& family,
                 std::initializer_list<std::pair<std::string_view, bool>> fields) {
    for (const auto& [name, given] : fields) {
        if (given ? takes(family, name) : !needs(family, name)) continue;
        throw UsageError(fmt::format("family {} {} '{}'; its parameters are: {}", family.name,
                                     given ? "does not take" : "needs", name, family.parameters));
    }
}

}  // namespace

bool takes(const FamilyInfo& family, std::string_view parameter) {
    return needs(family, parameter) || needs(family, fmt::format("[{}]", parameter));
}

const TreeFamily& find_tree_family(std::string_view name) {
    return find_family(tree_families(), "tree", name);
}

const PairFamily& find_pair_family(std::string_view name) {
    return find_family(pair_families(), "tree-pair", name);
}

const GraphFamily& find_graph_family(std::string_view name) {
    return find_family(graph_families(), "graph", name);
}

std::vector<FamilyInfo> list_tree_families() { return family_infos(tree_families()); }
std::vector<FamilyInfo> list_graph_families() { return family_infos(graph_families()); }

Tree make_tree(const TreeFamily& family, const TreeParameters& parameters, Random& random) {
    check_given(family.info, {{"degree", parameters.degree.has_value()},
                              {"contraction", parameters.contraction.has_value()},
                              {"short-edge", parameters.short_edge.has_value()}});
    generators::check_tree_size(parameters.leaves);
    if (parameters.leaves == 1) return {1, {no_index}};
    return shuffle_leaves(family.shape(parameters, random), random);
}

std::pair<Tree, Tree> make_tree_pair(const PairFamily& family, const PairParameters& parameters,
                                     Random& random) {
    check_given(family.info, {{"degree", parameters.degree.has_value()},
                              {"exponent", parameters.exponent.has_value()}});
    generators::check_tree_size(parameters.leaves);
    const auto [first, second] = family.shapes(parameters, random);
    const std::vector<Index> numbers = random_permutation(first.leaf_count(), random);
    return {renumber_leaves(first, numbers), renumber_leaves(second, numbers)};
}

Graph make_graph(const GraphFamily& family, const GraphParameters& parameters, Random& random) {
    check_given(family.info, {{"vertices", parameters.vertices.has_value()},
                              {"left", parameters.left.has_value()},
                              {"right", parameters.right.has_value()},
                              {"rows", parameters.rows.has_value()},
                              {"columns", parameters.columns.has_value()},
                              {"edges", parameters.edges.has_value()},
                              {"degree", parameters.degree.has_value()},
                              {"dimension", parameters.dimension.has_value()},
                              {"order", parameters.order.has_value()},
                              {"cycles", parameters.cycles.has_value()},
                              {"exponent", parameters.exponent.has_value()}});
    return family.build(parameters, random);
}

Multigraph random_multiplicities(const Graph& graph, std::uint64_t most, Random& random) {
    if (most == 0) throw UsageError("the largest multiplicity must be at least 1");
    std::vector<std::uint64_t> multiplicities(graph.edge_count());
    for (std::uint64_t& multiplicity : multiplicities) multiplicity = 1 + random.below(most);
    return {graph.vertex_count(), graph.edges(), multiplicities};
}

Tree generate_tree(std::string_view family, const TreeParameters& parameters, std::uint64_t seed) {
    Random random(seed);
    return make_tree(find_tree_family(family), parameters, random);
}

Tree perturb_tree(const Tree& tree, const Perturbation& changes, std::uint64_t seed) {
    Random random(seed);
    return perturb_tree(tree, changes, random);
}

Graph generate_graph(std::string_view family, const GraphParameters& parameters,
                     std::uint64_t seed) {
    Random random(seed);
    return make_graph(find_graph_family(family), parameters, random);
}

Multigraph generate_multiplicities(const Graph& graph, std::uint64_t most, std::uint64_t seed) {
    // The seed is complemented so that a graph and its multiplicities can share one seed.
    Random random(~seed);
    return random_multiplicities(graph, most, random);
}

}  // namespace quadrille
