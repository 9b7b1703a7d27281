// The rows of the method table for the published quartet and triplet algorithms.
#include <fmt/format.h>

#include <algorithm>

#include "algorithms/trees/published/bansal/triplets.hpp"
#include "algorithms/trees/published/brodal/bfp.hpp"
#include "algorithms/trees/published/christiansen/christiansen.hpp"
#include "algorithms/trees/published/christiansen/node_pairs.hpp"
#include "core/model/tree_facts.hpp"
#include "core/system/memory.hpp"
#include "methods/rows/rows.hpp"

namespace quadrille {
namespace {

Objection table_too_large(const Tree& first, const Tree& second) {
    return memory_shortfall(published::SharedLeafTable::bytes(first, second));
}

/// Objects if memory is short, or if the steps for all pairs of nodes would take hours.
auto node_pairs_too_large(double (*steps)(double, double)) {
    return [steps](const Tree& first, const Tree& second) -> Objection {
        constexpr double most_steps = 1e13;
        if (first.leaf_count() <= 1'000) return std::nullopt;
        if (auto shortfall = memory_shortfall(published::node_pair_bytes(first, second))) {
            return shortfall;
        }
        const double total = published::node_pair_steps(first, second, steps);
        if (total <= most_steps) return std::nullopt;
        return fmt::format("would take {:.1e} steps at these degrees, and stops at {:.0e}", total,
                           most_steps);
    };
}

Objection too_many_triples(const Tree& first, const Tree& second) {
    constexpr Index most_leaves = 10'000;
    if (first.leaf_count() <= most_leaves) return table_too_large(first, second);
    return fmt::format("takes at most {} leaves", most_leaves);
}

TreeMethod colouring_row(const RowInfo& info, bool contracted) {
    const auto objection = [contracted](const Tree& first, const Tree& second) -> Objection {
        for (const Tree* tree : {&first, &second}) {
            if (is_unrooted_binary(*tree)) continue;
            return fmt::format("takes binary trees only, and the {} has a node of degree {}",
                               tree == &first ? "first" : "second", max_degree(*tree));
        }
        return memory_shortfall(published::colouring_bytes(first.leaf_count(), contracted));
    };
    const auto count =
        contracted ? published::quartets_by_contracted_colouring : published::quartets_by_colouring;
    return {.info = info,
            .reach = 1'000,
            .objection = objection,
            .run = [count](const Tree& first, const Tree& second, const Plan&) {
                return count(first, second).counts;
            }};
}

}  // namespace

std::vector<TreeMethod> published_tree_rows() {
    return {
        {.info = {Problem::quartet, "christiansen", "O(n + |V||V'| min(id, id'))",
                  "Christiansen et al. 2006"},
         .reach = 250,
         .objection = node_pairs_too_large(
             [](double one, double other) { return one * other * std::min(one, other); }),
         .run = ignoring_plan(published::quartets_by_christiansen)},
        {.info = {Problem::quartet, "christiansen-cubic", "O(n^3)",
                  "reconstructed from Christiansen et al. 2006"},
         .reach = 100,
         .objection = too_many_triples,
         .run = ignoring_plan(published::quartets_by_centres)},
        {.info = {Problem::quartet, "christiansen-degree", "O(n^2 d^2)",
                  "reconstructed from Christiansen et al. 2006"},
         .reach = 100,
         .objection = node_pairs_too_large(
             [](double one, double other) { return one * one * other * other; }),
         .run = ignoring_plan(published::quartets_by_edge_claims)},
        colouring_row({Problem::quartet, "bfp", "O(n log n)", "Brodal et al. 2003, Theorem 2"},
                      true),
        colouring_row(
            {Problem::quartet, "bfp-basic", "O(n log^2 n)", "Brodal et al. 2003, Theorem 1"},
            false),
        {.info = {Problem::triplet, "bansal", "O(n^2)",
                  "Bansal, Dong and Fernandez-Baca, Theorem 7.1"},
         .reach = 600,
         .objection = table_too_large,
         .run = ignoring_plan(published::triplets_by_bansal)},
    };
}

}  // namespace quadrille
