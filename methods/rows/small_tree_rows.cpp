// The rows of the method table for batches of trees: `gram`, `bitset` and `auto`.
#include "algorithms/trees/bitset/bitset.hpp"
#include "algorithms/trees/gram/gram.hpp"
#include "core/model/problem.hpp"
#include "methods/auto/batch_choice.hpp"
#include "methods/auto/tree_costs.hpp"
#include "methods/batch/engine.hpp"
#include "methods/rows/rows.hpp"

namespace quadrille {
namespace {

/// A single pair always goes to `scan`: preparing its trees for `gram` or `bitset` takes as long.
TreeMethod automatic_tree_row(bool rooted) {
    const auto by_scan = [rooted](const Tree& first, const Tree& second, const Plan& plan,
                                  std::span<const Index> partners = {}) {
        return run_method(find_tree_method(tree_problem(rooted), "scan"), first, second, plan,
                          partners);
    };
    return {.info = {tree_problem(rooted), "auto", "the fastest for the input", "this project"},
            .kind = Batched{choose_batch_engine},
            .reach = 30'000,
            .run = by_scan,
            .run_matched = by_scan};
}

TreeMethod gram_row(bool rooted) {
    return {.info = {tree_problem(rooted), "gram", rooted ? "O(n^2)" : "O(n^2 d)", "this project"},
            .kind = Batched{choose_gram_engine},
            .reach = 600,
            .vectorised = true,
            .objection =
                [rooted](const Tree& first, const Tree& second) {
                    return gram_objection({first, rooted}, {second, rooted}, rooted);
                },
            .run = [rooted](const Tree& first, const Tree& second,
                            const Plan&) { return gram::count_by_gram(first, second, rooted); }};
}

TreeMethod bitset_row(bool rooted) {
    return {
        .info = {tree_problem(rooted), "bitset", rooted ? "O(n^3 / w)" : "O(n^4 / w)",
                 "this project"},
        .kind = Batched{bitset_engine},
        .reach = rooted ? 200U : 80U,
        .vectorised = true,
        .objection =
            [rooted](const Tree& first, const Tree&) {
                return bitset_objection(2, first.leaf_count(), 2, rooted);
            },
        .run = [rooted](const Tree& first, const Tree& second,
                        const Plan&) { return bitset::count_by_bitset(first, second, rooted); }};
}

}  // namespace

std::vector<TreeMethod> small_tree_rows() {
    return {automatic_tree_row(false), gram_row(false), bitset_row(false),
            automatic_tree_row(true),  gram_row(true),  bitset_row(true)};
}

}  // namespace quadrille
