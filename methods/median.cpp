#include "methods/median.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/model/problem.hpp"
#include "core/model/tree_facts.hpp"
#include "methods/profile.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

std::string median_guarantee(const Ratio& p) {
    if (p >= Ratio(1, 2)) return "at most twice that of a median";
    if (p == Ratio(0)) return "which at p = 0 has no bound against a median";
    return fmt::format("at most {} times that of a median (twice needs p >= 1/2)",
                       (Ratio(1) / p).to_string());
}

/// Says what refining did to the total distance, and why if it rose.
void report_refining(const Ratio& before, const Ratio& after, const MedianOptions& options) {
    const std::string change = fmt::format("refining took the total distance from {} to {}",
                                           before.to_decimal(), after.to_decimal());
    if (after <= before) return options.note(change);
    options.warn(
        change + "; it can rise " +
        (options.p < Ratio(2, 3) ? "when p is below 2/3" : "when an input tree is not binary"));
}

BestInput choose_input(const Profile& profile, const Forest& forest, const MedianOptions& options) {
    const std::optional<BestInput> best = profile.best_input();
    if (!best) {
        throw Error(fmt::format("a {} needs {} leaves, and no two trees share as many",
                                name_of(tree_problem(profile.rooted)),
                                least_leaves(profile.rooted)));
    }
    const std::string on_what =
        fmt::format("on the leaves that it shares with each; it has {} of the {} leaves",
                    profile.trees[best->position].taxa.size(), profile.taxon_count);
    options.note(fmt::format("tree {} is the best input: its total distance is {}, {}",
                             forest.position(best->position), best->total_distance.to_decimal(),
                             options.pairwise ? on_what : median_guarantee(profile.p)));
    return *best;
}

/// Warns of the leaves of a start tree on which no input votes. Throws Error if too few others
/// remain.
void check_start(const Taxa& taxa, std::span<const TaxonTree> inputs, const TaxonTree& start,
                 const MedianOptions& options) {
    std::vector<bool> in_inputs(taxa.size());
    for (const TaxonTree& input : inputs) {
        for (const Index taxon : input.taxa) in_inputs[taxon] = true;
    }
    std::vector<std::string_view> lone;
    for (const Index taxon : start.taxa) {
        if (!in_inputs[taxon]) lone.push_back(taxa.label(taxon));
    }
    if (const std::size_t known = start.taxa.size() - lone.size();
        known < least_leaves(options.rooted)) {
        throw Error(fmt::format(
            "a {} needs {} leaves, and the input trees have {} of those of the start",
            name_of(tree_problem(options.rooted)), least_leaves(options.rooted), known));
    }
    if (lone.empty()) return;
    constexpr std::size_t shown = 4;
    options.warn(fmt::format(
        "no input tree has {} of the leaves of the start ({}{}), so no vote places them",
        lone.size(), fmt::join(std::span(lone).first(std::min(lone.size(), shown)), ", "),
        lone.size() > shown ? ", ..." : ""));
}

}  // namespace

Median find_median(const Forest& inputs, const Forest* start, const MedianOptions& options) {
    const bool has_start = start != nullptr;
    if (has_start && start->trees.size() != 1) {
        throw InputError(start->source, fmt::format("--start takes one tree, and there are {}",
                                                    start->trees.size()));
    }
    const Taxa taxa(inputs, has_start ? *start : inputs);
    // The start tree stands after the inputs.
    std::vector<TaxonTree> trees = all_trees(taxa, has_start);
    std::optional<SharedLeaves> shared;
    if (!options.pairwise) {
        report_left_out(taxa, trees, options.same_leaves, options.warn);
        require_enough_leaves(shared.emplace(trees, taxa.size()), options.rooted,
                              describe_left_out(taxa, trees) ? "; try --pairwise" : "");
        for (std::size_t i = 0; i < trees.size(); ++i) trees[i] = {&(*shared)[i], shared->taxa()};
    }
    const std::size_t count = inputs.trees.size();
    if (options.pairwise) {
        // This also points out labels that differ only in their spelling.
        if (const auto uneven = describe_left_out(taxa, trees)) options.note(*uneven);
        if (has_start) check_start(taxa, std::span(trees).first(count), trees.back(), options);
    }
    const Profile profile = {{trees.begin(), trees.begin() + static_cast<std::ptrdiff_t>(count)},
                             taxa.size(),
                             WholeWeights(inputs.weights),
                             options.p,
                             options.rooted};

    const BestInput chosen = has_start ? BestInput{count, profile.total_distance(trees.back())}
                                       : choose_input(profile, inputs, options);
    const TaxonTree& first = trees[chosen.position];
    Median median = {.position = {},
                     .tree = {*first.tree, {}},
                     .labels = Labels(taxa.rule()),
                     .start_total = chosen.total_distance,
                     .total = chosen.total_distance};
    if (!has_start) median.position = inputs.position(chosen.position);
    for (const Index taxon : first.taxa) {
        median.tree.labels.push_back(median.labels.add(taxa.label(taxon)));
    }
    if (!has_start && !options.resolve) return median;
    if (is_binary(*first.tree, options.rooted)) {
        options.note("the tree is binary already");
        return median;
    }
    median.tree.tree = profile.refine(first);
    median.total = profile.total_distance({&median.tree.tree, first.taxa});
    report_refining(median.start_total, median.total, options);
    return median;
}

}  // namespace quadrille
