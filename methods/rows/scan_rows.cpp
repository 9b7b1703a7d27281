// The rows of the method table for `brute` and `scan` on trees.
#include <fmt/format.h>

#include "algorithms/trees/brute/quartets.hpp"
#include "algorithms/trees/brute/triplets.hpp"
#include "algorithms/trees/scan/quartet_scan.hpp"
#include "algorithms/trees/scan/triplet_scan.hpp"
#include "core/system/memory.hpp"
#include "methods/chains/oracles.hpp"
#include "methods/rows/rows.hpp"

namespace quadrille {
namespace {

/// Brute force stops where it would take about an hour.
auto at_most_leaves(Index most) {
    return [most](const Tree& first, const Tree&) -> Objection {
        if (first.leaf_count() <= most) return std::nullopt;
        return fmt::format("takes at most {} leaves", most);
    };
}

auto within_memory(double bytes_per_leaf) {
    return [bytes_per_leaf](const Tree& first, const Tree&) {
        return memory_shortfall(bytes_per_leaf * first.leaf_count());
    };
}

/// An oracle that the user chose counts every multigraph, even those that `scan` could count
/// itself.
constexpr auto run_quartet_scan = [](const Tree& first, const Tree& second, const Plan& plan,
                                     std::span<const Index> partners = {}) {
    const bool chosen = !plan.oracles.empty() || plan.options.weighted_cycle_oracle;
    return quartets_by_scan(first, second, weighted_cycle_oracle(plan),
                            chosen ? ScanQuestions::all : ScanQuestions::wide_only, partners);
};

constexpr auto run_triplet_scan = [](const Tree& first, const Tree& second, const Plan&,
                                     std::span<const Index> partners = {}) {
    return triplets_by_scan(first, second, partners);
};

}  // namespace

std::vector<TreeMethod> scan_rows() {
    return {
        {.info = {Problem::quartet, "brute", "O(n^4)", "the definition"},
         .reach = 80,
         .objection = at_most_leaves(2'500),
         .run = ignoring_plan(quartets_by_brute_force)},
        {.info = {Problem::quartet, "scan", "O(n log n) + 4-cycle counts",
                  "this project, after Brodal and Mampentzidis 2017"},
         .asks = Question::multigraph,
         .reach = 30'000,
         .vectorised = true,
         .objection = within_memory(quartet_scan_bytes_per_leaf),
         .run = run_quartet_scan,
         .run_matched = run_quartet_scan},
        {.info = {Problem::triplet, "brute", "O(n^3)", "the definition"},
         .reach = 250,
         .objection = at_most_leaves(15'000),
         .run = ignoring_plan(triplets_by_brute_force)},
        {.info = {Problem::triplet, "scan", "O(n log n)",
                  "this project, after Brodal and Mampentzidis 2017"},
         .reach = 60'000,
         .objection = within_memory(triplet_scan_bytes_per_leaf),
         .run = run_triplet_scan,
         .run_matched = run_triplet_scan},
    };
}

}  // namespace quadrille
