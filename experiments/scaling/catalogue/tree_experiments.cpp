// The experiments that time tree methods.
#include <fmt/format.h>

#include <memory>

#include "algorithms/trees/published/brodal/bfp.hpp"
#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "experiments/scaling/catalogue/catalogue.hpp"
#include "experiments/workloads/tqdist.hpp"
#include "methods/measures.hpp"
#include "methods/table.hpp"

namespace quadrille::scaling {
namespace {

using MethodNames = std::vector<std::string>;
using workloads::with_tqdist;

MethodNames names_of(Problem problem) {
    MethodNames names;
    for (const TreeMethod& method : tree_methods(problem)) names.emplace_back(method.info.name);
    return names;
}

/// A series in which the degree doubles while the number of leaves stays fixed.
Series degree_series(const std::string& part, const std::string& family, Index leaves,
                     double most_degree, MethodNames methods, double budget) {
    const std::vector<double> degrees = doublings(2, most_degree);
    const auto make = [=](std::size_t step, Random& random) {
        const std::string chosen = fmt::format("{}:{}", family, degrees[step]);
        return workloads::family_workload(Problem::quartet, chosen, leaves, random);
    };
    return {part, family, "degree", degrees, std::move(methods), budget, make};
}

/// Calls `bfp` and `bfp-basic` directly, to record their work and space.
Workload colouring_workload(TwoTrees trees) {
    Workload workload = workloads::workload_of(Problem::quartet, trees);
    workload.task_for = [held = std::make_shared<const TwoTrees>(std::move(trees))](
                            const std::string& method) -> Task {
        const auto count = method == "bfp" ? published::quartets_by_contracted_colouring
                                           : published::quartets_by_colouring;
        return [held, count] {
            const auto result = count(held->first, held->second);
            return workloads::finding_of(
                result.counts, {{"compositions", static_cast<double>(result.compositions)},
                                {"components", static_cast<double>(result.most_components)}});
        };
    };
    return workload;
}

/// A tree and itself, with the leaves numbered from left to right. The colouring algorithms then
/// read their memory in order.
TwoTrees twice_in_order(const Tree& tree) {
    const Tree ordered = renumber_leaves(
        tree, std::span<const Index>(first_leaf_places(tree)).first(tree.leaf_count()));
    return {ordered, ordered};
}

/// Runs the approximation of the parametric distance for a method "p=RATIO", and records its ratio
/// to the exact distance.
Workload approximation_workload(TwoTrees trees) {
    const auto held = std::make_shared<const TwoTrees>(std::move(trees));
    const auto task_for = [held](const std::string& method) -> Task {
        const Ratio p = Ratio::parse(method.substr(2)).value_or(Ratio());
        const Ratio exact =
            parametric_distance(count_quartets(held->first, held->second, {.method = "scan"}), p);
        return [held, p, exact] {
            const Ratio ratio = parametric_approx(held->first, held->second, p) / exact;
            return Finding{.readings = {{"over-exact", ratio.to_double()}}, .checked_by = "scan"};
        };
    };
    return {held->first.leaf_count(), task_for};
}

}  // namespace

std::vector<Series> christiansen_scaling(Scale scale) {
    std::vector<Series> all;
    const auto add = [&](const char* part, const char* family, double least_leaves) {
        all.push_back(family_series(Problem::quartet, part, family,
                                    doublings(least_leaves, 1 << 17, 2), {"christiansen"},
                                    scale.budget(0.5)));
    };
    add("worst-case", "cherries", 16);
    all.back().budget = scale.budget(3);  // The cubic term leads only at the larger sizes.
    add("d-ary", "d-ary:2", 32);
    add("d-ary", "d-ary:6", 64);
    add("d-ary", "d-ary:15", 128);
    add("d-ary", "d-ary:30", 128);
    add("random", "leaf-by-leaf", 32);
    add("random", "birth-death", 32);
    all.push_back(degree_series("degree", "d-ary", scale.pick(4096, 512), scale.pick(64, 16),
                                {"christiansen"}, 5));
    return all;
}

std::vector<Series> christiansen_comparison(Scale scale) {
    std::vector<Series> all;
    for (const char* family :
         {"leaf-by-leaf", "birth-death", "contracted-yule:0.9", "contracted-yule:0.2"}) {
        all.push_back(family_series(Problem::quartet, "leaves", family, doublings(16, 1 << 14, 2),
                                    {"christiansen", "christiansen-degree", "christiansen-cubic"},
                                    scale.budget(0.25)));
    }
    return all;
}

std::vector<Series> brodal_scaling(Scale scale) {
    std::vector<Series> all;
    const std::vector<double> sizes = doublings(64, 1 << 16);
    for (const bool in_order : {false, true}) {
        for (const char* family : {"d-ary:2", "yule"}) {
            all.push_back(family_series(Problem::quartet, in_order ? "in-order" : "leaves", family,
                                        sizes, {"bfp", "bfp-basic"}, scale.budget(1)));
            all.back().make = [=](std::size_t step, Random& random) {
                const auto leaves = static_cast<Index>(sizes[step]);
                const TwoTrees trees =
                    workloads::trees_of_family(Problem::quartet, family, leaves, random);
                return colouring_workload(in_order ? twice_in_order(trees.first) : trees);
            };
        }
    }
    return all;
}

std::vector<Series> quartet_scaling(Scale scale) {
    MethodNames binary = with_tqdist(names_of(Problem::quartet));
    MethodNames general = binary;
    std::erase_if(general, [](const std::string& name) { return name.starts_with("bfp"); });
    // Without a polytomy this reduction has nothing to do but to call `scan`.
    std::erase(binary, "dg-centres");
    const std::vector<double> sizes = doublings(8, 1 << 20, scale.pick(2, 1));
    const double budget = scale.budget(0.3);
    const Index few = scale.pick(256, 64);
    MethodNames by_degree = general;
    std::erase(by_degree, "brute");
    return {family_series(Problem::quartet, "leaves", "yule", sizes, binary, budget),
            family_series(Problem::quartet, "leaves", "contracted-yule", sizes, general, budget),
            degree_series("degree-small", "grouped-cherries", few, few / 2.0, by_degree, 1)};
}

std::vector<Series> approximation_scaling(Scale scale) {
    const std::vector<double> sizes = doublings(64, 1 << 15, 2);
    std::vector<Series> all;
    for (const char* family : {"contracted-yule", "cherries"}) {
        all.push_back(
            family_series(Problem::quartet, "leaves", family, sizes, {"p=3/4"}, scale.budget(0.3)));
        all.back().make = [=](std::size_t step, Random& random) {
            const auto leaves = static_cast<Index>(sizes[step]);
            return approximation_workload(
                workloads::trees_of_family(Problem::quartet, family, leaves, random));
        };
    }
    return all;
}

std::vector<Series> triplet_scaling(Scale scale) {
    return {family_series(Problem::triplet, "leaves", "contracted-yule",
                          doublings(8, 1 << 20, scale.pick(2, 1)), names_of(Problem::triplet),
                          scale.budget(0.25))};
}

}  // namespace quadrille::scaling
