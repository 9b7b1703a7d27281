// quadrille median: picks the input tree closest to all others, and can refine it to a binary tree.
#include <fmt/format.h>

#include "cli/options/shared_trees.hpp"
#include "cli/options/tree_inputs.hpp"
#include "core/model/tree_facts.hpp"
#include "methods/profile.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::cli {
namespace {

std::string median_guarantee(const Ratio& p) {
    if (p >= Ratio(1, 2)) return "at most twice that of a median";
    if (p == Ratio(0)) return "which at p = 0 has no bound against a median";
    return fmt::format("at most {} times that of a median (twice needs p >= 1/2)",
                       (Ratio(1) / p).to_string());
}

/// Says what refining did to the total distance, and why if it rose.
void report_refining(const Ratio& before, const Ratio& after, const Ratio& p) {
    const std::string change = fmt::format("refining took the total distance from {} to {}",
                                           before.to_decimal(), after.to_decimal());
    if (after <= before) return note(change);
    warn(change + "; it can rise " +
         (p < Ratio(2, 3) ? "when p is below 2/3" : "when an input tree is not binary"));
}

BestInput choose_input(const Profile& profile, const Forest& forest, bool pairwise) {
    const std::optional<BestInput> best = profile.best_input();
    if (!best) {
        throw Error(fmt::format("a {} needs {} leaves, and no two trees share as many",
                                name_of(tree_problem(profile.rooted)),
                                least_leaves(profile.rooted)));
    }
    const std::string on_what =
        fmt::format("on the leaves that it shares with each; it has {} of {}",
                    profile.trees[best->position].taxa.size(), profile.taxon_count);
    note(fmt::format("tree {} is the best input: its total distance is {}, {}",
                     forest.position(best->position), best->total_distance.to_decimal(),
                     pairwise ? on_what : median_guarantee(profile.p)));
    return *best;
}

std::string newick_with_taxa(const Tree& tree, std::span<const Index> leaf_taxa, const Taxa& taxa) {
    Labels labels(taxa.rule());
    LabelledTree labelled = {.tree = tree, .labels = {}};
    for (const Index taxon : leaf_taxa) labelled.labels.push_back(labels.add(taxa.label(taxon)));
    return to_newick(labelled, labels);
}

ExitStatus run_median(const Arguments& arguments) {
    const Ratio p = arguments.ratio("--p").value_or(Ratio());
    if (p < Ratio(0) || p > Ratio(1)) throw UsageError("--p must be from 0 to 1");
    const bool rooted = arguments.has("--rooted");
    const bool pairwise = arguments.has("--pairwise");
    if (pairwise && arguments.has("--same-leaves")) {
        throw UsageError("--pairwise is for trees with different leaves; leave out --same-leaves");
    }
    const auto start = arguments.text("--start");
    Report report(arguments);
    std::vector<std::string> paths = arguments.all("TREES");
    if (start) paths.push_back(*start);
    const auto forests = read_tree_inputs(arguments, paths, rooted, report);
    if (start && forests[1].trees.size() != 1) {
        throw InputError(forests[1].source, fmt::format("--start takes one tree, and there are {}",
                                                        forests[1].trees.size()));
    }
    const Taxa taxa(forests.front(), forests.back());
    // The start tree stands after the inputs.
    std::vector<TaxonTree> trees = all_trees(taxa, start.has_value());
    std::optional<SharedLeaves> shared;
    if (!pairwise) {
        report_left_out(arguments, taxa, trees);
        require_enough_leaves(shared.emplace(trees, taxa.size()), rooted,
                              describe_left_out(taxa, trees) ? "; try --pairwise" : "");
        for (std::size_t i = 0; i < trees.size(); ++i) trees[i] = {&(*shared)[i], shared->taxa()};
    }
    const std::size_t inputs = forests[0].trees.size();
    const Profile profile = {{trees.begin(), trees.begin() + static_cast<std::ptrdiff_t>(inputs)},
                             taxa.size(),
                             WholeWeights(forests[0].weights),
                             p,
                             rooted};

    const BestInput chosen = start ? BestInput{inputs, profile.total_distance(trees.back())}
                                   : choose_input(profile, forests[0], pairwise);
    const std::size_t position = forests[0].position(chosen.position);
    const TaxonTree& first = trees[chosen.position];
    Tree tree = *first.tree;
    Ratio total = chosen.total_distance;
    if (start || arguments.has("--resolve")) {
        if (is_binary(tree, rooted)) {
            note("the tree is binary already");
        } else {
            tree = profile.refine(first);
            total = profile.total_distance({&tree, first.taxa});
            report_refining(chosen.total_distance, total, p);
        }
    }

    report.enter(Phase::output);
    const std::string newick = newick_with_taxa(tree, first.taxa, taxa);
    if (report.format() == "text") {
        report.output().write(newick + "\n");
    } else {
        TableRows& row = report.table({"tree", "leaves", "start_total", "total", "newick"}).row();
        start ? row.undefined() : row.number(position);
        row.number(tree.leaf_count()).ratio(chosen.total_distance).ratio(total).text(newick);
    }
    report.finish();
    return done;
}

const CommandRegistration median_registration([]() -> Command {
    const Parameters own = {
        {.name = "TREES", .value = "", .help = "A file or a folder of trees", .required = true},
        {.name = "--p",
         .value = "P",
         .help = "The cost, from 0 to 1, of a set that only one of two trees resolves",
         .required = true},
        {"--resolve", "", "Refine the tree to a binary one, by the votes of the inputs"},
        {"--start", "FILE", "Refine this tree in place of the best input; implies --resolve"},
        {"--pairwise", "", "Compare each pair on the leaves that it shares, and drop no leaf"},
    };
    return {.name = "median",
            .summary = "Pick the tree closest to all others, and resolve its polytomies",
            .rank = 41,
            .parameters = own + shared_tree_parameters() + tree_weight_parameters() +
                          tree_input_parameters() + report_parameters(),
            .details =
                "Writes, as Newick, the input tree with the least total parametric distance to\n"
                "all of them. This approximates a median: for P >= 1/2 no tree has less than\n"
                "half its total. For binary inputs and P >= 2/3, refining never raises it.\n\n"
                "Only the leaves that all trees have are used. With --pairwise, a set that a tree\n"
                "lacks counts against it as a conflict would, and there is no factor 2.\n\n"
                "Columns of tsv, csv and json: tree (its position), leaves, start_total (before\n"
                "refining), total, newick.",
            .run = run_median};
});

}  // namespace
}  // namespace quadrille::cli
