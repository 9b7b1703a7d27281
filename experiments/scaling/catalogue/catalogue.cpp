#include "experiments/scaling/catalogue/catalogue.hpp"

#include <fmt/format.h>

#include "core/spelling.hpp"

namespace quadrille::scaling {

const std::vector<Experiment>& experiments() {
    static const std::vector<Experiment> all = {
        {"equivalence", Problem::quartet, "Quartet distance follows its 4-cycle counter, and back",
         equivalence, true},
        {"degree", std::nullopt, "Theorem 1.3: time and work against the degree", degree_scaling,
         true},
        {"three-class", std::nullopt, "The work behind O(m^1.48), for three matrix exponents",
         three_class_scaling},
        {"detection", std::nullopt, "Finding one 4-cycle, on graphs that have none",
         detection_scaling},
        {"christiansen", Problem::quartet, "Christiansen et al., Figure 3: time by family of trees",
         christiansen_scaling},
        {"christiansen-comparison", Problem::quartet,
         "Their Figures 4 and 5: against the two older ones", christiansen_comparison},
        {"brodal", Problem::quartet, "Brodal et al.: n log n against n log^2 n", brodal_scaling},
        {"quartet-methods", Problem::quartet, "Every quartet method, by leaves and by degree",
         quartet_scaling, true},
        {"triplet-methods", Problem::triplet, "Every triplet method, by leaves", triplet_scaling},
        {"counters", Problem::cycles, "Every 4-cycle counter by edges, and which wins where",
         counter_scaling},
        {"through-quartets", Problem::cycles, "4-cycles through quartet distance, and directly",
         through_quartets, true},
        {"multigraph", std::nullopt, "Oracle calls and sizes of the multigraph reductions",
         multigraph_sizes},
        {"top-tree", std::nullopt, "Relevant pairs and sizes of the top-tree reduction",
         top_tree_sizes},
        {"bansal", std::nullopt, "Expected distances, the triangle inequality, Hausdorff bounds",
         partly_resolved},
        {"parametric-approx", std::nullopt, "Bansal et al., Theorem 8.1: time and error",
         approximation_scaling},
    };
    return all;
}

std::string omega_name(double omega) { return fmt::format("omega={}", omega); }

const Experiment& find_experiment(std::string_view name) {
    std::vector<std::string_view> names = {"list"};
    for (const Experiment& experiment : experiments()) {
        if (experiment.name == name) return experiment;
        names.emplace_back(experiment.name);
    }
    throw UsageError("no experiment is named " + name_and_choices(name, names));
}

}  // namespace quadrille::scaling
