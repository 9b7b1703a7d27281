#pragma once

#include <array>
#include <string_view>

#include "core/model/problem.hpp"
#include "experiments/scaling/series.hpp"

// The table of named experiments, and the series of each. docs/guide/experiments.md describes them.
namespace quadrille::scaling {

/// Chooses between the sizes, budgets and samples of a full run and those of a quick one.
struct Scale {
    bool quick = false;

    double budget(double full) const { return quick ? full / 25 : full; }
    template <class Number>
    Number pick(Number full, Number reduced) const {
        return quick ? reduced : full;
    }
};

struct Experiment {
    std::string_view name;
    /// The problem of the user's own methods and inputs. An experiment without one takes none.
    std::optional<Problem> problem;
    std::string_view summary;
    /// The first series holds the defaults for a run with the user's own choices.
    std::vector<Series> (*series)(Scale) = nullptr;
    /// Whether it times tqDist too, if that is on PATH.
    bool runs_tqdist = false;
};

/// All experiments, in the order of `experiment list`.
const std::vector<Experiment>& experiments();

/// The experiment of this name. Throws UsageError, listing the names, if there is none.
const Experiment& find_experiment(std::string_view name);

/// The exponents ω at which counted work charges a matrix product: the classical one, Strassen's,
/// and the one that Dudek and Gawrychowski assume.
inline constexpr std::array product_exponents = {3.0, 2.807, 2.373};

/// The name under which the results list the work for one ω, such as "omega=3".
std::string omega_name(double omega);

// hard_trees.cpp
std::vector<Series> equivalence(Scale scale);
std::vector<Series> degree_scaling(Scale scale);
// cited_bounds.cpp
std::vector<Series> three_class_scaling(Scale scale);
std::vector<Series> detection_scaling(Scale scale);
// tree_experiments.cpp
std::vector<Series> christiansen_scaling(Scale scale);
std::vector<Series> christiansen_comparison(Scale scale);
std::vector<Series> brodal_scaling(Scale scale);
std::vector<Series> quartet_scaling(Scale scale);
std::vector<Series> triplet_scaling(Scale scale);
std::vector<Series> approximation_scaling(Scale scale);
// graph_experiments.cpp
std::vector<Series> counter_scaling(Scale scale);
std::vector<Series> through_quartets(Scale scale);
// reduction_sizes.cpp
std::vector<Series> multigraph_sizes(Scale scale);
std::vector<Series> top_tree_sizes(Scale scale);
// partly_resolved.cpp
std::vector<Series> partly_resolved(Scale scale);

}  // namespace quadrille::scaling
