// quadrille median: picks the input tree closest to all others, and can refine it to a binary tree.
#include "methods/median.hpp"

#include "cli/options/shared_trees.hpp"
#include "cli/options/tree_inputs.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::cli {
namespace {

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
    const Median median = find_median(forests[0], start ? &forests[1] : nullptr,
                                      {.p = p,
                                       .rooted = rooted,
                                       .resolve = arguments.has("--resolve"),
                                       .pairwise = pairwise,
                                       .same_leaves = arguments.has("--same-leaves"),
                                       .note = note,
                                       .warn = warn});

    report.enter(Phase::output);
    const std::string newick = to_newick(median.tree, median.labels);
    if (report.format() == "text") {
        report.output().write(newick + "\n");
    } else {
        TableRows& row = report.table({"tree", "leaves", "start_total", "total", "newick"}).row();
        median.position ? row.number(*median.position) : row.undefined();
        row.number(median.tree.tree.leaf_count());
        row.ratio(median.start_total).ratio(median.total).text(newick);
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
