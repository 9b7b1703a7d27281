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

Help median_help() {
    const std::string command = "quadrille median examples/profile.nwk --p 2/3";
    return {.description =
                "Picks one tree to stand for many: the input tree with the least total distance to "
                "all the others. It is written as Newick. In this distance, a quartet on which two "
                "trees conflict costs 1, and a quartet that only one of them resolves costs "
                "P.\n\nA true median is the best of all possible trees. For P >= 1/2, the total of "
                "the picked tree is at most twice that of a true median. Only the leaves that are "
                "in every tree are used, unless --pairwise is given.",
            .sections = {{"Columns of the formats tsv, csv and json",
                          {{"tree", "position of the best input tree; NA with --start"},
                           {"leaves", "leaves of the result"},
                           {"start_total", "total distance before resolving"},
                           {"total", "total distance of the result"},
                           {"newick", "the result"}}}},
            .examples = {{"Pick the most central of five trees", {command}},
                         {"Resolve a consensus tree by their votes",
                          {command + " --start examples/profile-consensus.nwk"}}},
            .manual = "docs/guide/partly-resolved.md"};
}

const CommandRegistration median_registration([]() -> Command {
    const Parameters own = {
        {.name = "TREES", .value = "", .help = "A file or a folder of trees", .required = true},
        {.name = "--p",
         .value = "P",
         .help = "The cost, from 0 to 1, of a quartet that only one of two trees resolves. With 1, "
                 "the distance is the plain quartet distance",
         .required = true},
        {"--resolve", "",
         "Then resolve the tree's polytomies by the votes of the input trees. If those are binary "
         "and P >= 2/3, this never raises the total"},
        {"--start", "FILE", "Resolve the tree in this file, instead of the best input tree"},
        {"--pairwise", "",
         "Compare each pair of trees on the leaves that they share, so that the result keeps all "
         "leaves of the tree that is picked. In picking, a quartet that a tree lacks counts "
         "against it like a conflict, and the factor of two no longer holds"},
    };
    return {.name = "median",
            .summary = "Pick the tree closest to all others, and resolve its polytomies",
            .topic = topics::trees,
            .rank = 13,
            .parameters = own + shared_tree_parameters() + tree_weight_parameters() +
                          tree_input_parameters() + report_parameters(),
            .help = median_help,
            .run = run_median};
});

}  // namespace
}  // namespace quadrille::cli
