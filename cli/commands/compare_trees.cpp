// quadrille quartet and quadrille triplet, which differ only in whether the root matters.
#include <fmt/format.h>

#include <algorithm>

#include "cli/cluster/jobs.hpp"
#include "cli/commands/columns/tree_columns.hpp"
#include "cli/options/method_options.hpp"
#include "cli/options/tree_differences.hpp"
#include "cli/options/tree_inputs.hpp"
#include "cli/options/tree_measures.hpp"
#include "core/model/problem.hpp"
#include "methods/batch/checks.hpp"
#include "methods/batch/inputs.hpp"
#include "methods/batch/totals.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

bool wants_matrix(const Arguments& arguments) {
    const auto format = arguments.text("--format");
    return format == "matrix" || format == "phylip";
}

void check_tree_usage(const Arguments& arguments) {
    if (arguments.has("--paired") && !arguments.has("B")) {
        throw UsageError("--paired needs two files");
    }
    if (!wants_matrix(arguments)) return;
    for (const char* flag : {"--paired", "--summary", "--per"}) {
        if (arguments.has(flag)) throw UsageError(fmt::format("{} gives no matrix", flag));
    }
    if (arguments.text("--format") == "phylip" && arguments.has("B")) {
        throw UsageError("--format phylip is for all pairs of one file; try --format matrix");
    }
    if (arguments.list("--measure").size() > 1) throw UsageError("a matrix holds one measure");
}

TableOpener table_opener(Report& report) {
    return [&report](std::vector<std::string> columns) -> TableWriter& {
        return report.table(std::move(columns));
    };
}

std::unique_ptr<ComparisonWriter> comparison_writer(const Arguments& arguments,
                                                    const ComparedTrees& trees, Report& report) {
    if (wants_matrix(arguments)) {
        return distance_matrix(trees, report.output(), report.format() == "phylip");
    }
    const TableOpener open = table_opener(report);
    return arguments.has("--summary") ? summary_table(trees, open) : pair_table(trees, open);
}

BatchInputs checked_inputs(const ComparedTrees& trees, const CompareOptions& options) {
    BatchInputs batch(trees.first, trees.second, trees.within() ? Pairing::within : Pairing::across,
                      options);
    for (const std::string& warning : batch.warnings) warn(warning);
    return batch;
}

/// Writes a summary without passing on its pairs. Returns the pairs that share too few leaves.
std::uint64_t summarise(const ComparedTrees& trees, std::span<const Forest> forests,
                        const CompareOptions& options, const Spread& spread, Report& report) {
    const BatchInputs batch = checked_inputs(trees, options);
    const BatchPairs& pairs = batch.pairs;
    const BatchTotals totals =
        spread.active()
            ? spread_totals(spread, pairs, forests, options, report.output())
            : add_up_pairs(pairs, options, WholeWeights(trees.second.weights), {0, pairs.size()});
    if (!spread.concludes()) return 0;
    report.enter(Phase::output);
    write_summary(
        trees, table_opener(report), totals.counts, pairs.row_end(0) - pairs.row_begin(0),
        [&](ComparisonWriter& writer) { list_pairs(pairs, [&](auto row) { writer.take(row); }); });
    return totals.empty_pairs;
}

/// Whether a matrix would hold only distances that fit machine words.
bool is_plain(const ComparedTrees& trees) {
    const auto fits = [](const LabelledTree& each) {
        return each.tree.leaf_count() <= most_leaves_for_words;
    };
    return trees.measures.empty() && std::ranges::all_of(trees.first.trees, fits) &&
           std::ranges::all_of(trees.second.trees, fits);
}

/// Writes such a matrix without passing on its pairs, and returns the same as `summarise`.
std::uint64_t write_distances(const ComparedTrees& trees, const CompareOptions& options,
                              Report& report) {
    const BatchInputs batch = checked_inputs(trees, options);
    std::uint64_t empty_pairs = 0;
    write_plain_matrix(trees, report.output(), report.format() == "phylip",
                       [&](std::span<std::int64_t> distances) {
                           find_distances(batch.pairs, options, distances);
                           empty_pairs = std::ranges::count(distances, -1);
                           report.enter(Phase::output);
                       });
    return empty_pairs;
}

ExitStatus compare_trees(const Arguments& arguments, bool rooted) {
    check_tree_usage(arguments);
    const MethodOptions method(arguments, tree_problem(rooted));
    std::optional<Batch> batch;
    std::vector<MeasureColumn> measures = measure_columns(arguments, rooted, batch);
    const Spread spread(arguments, {"A", "B"});
    DifferenceOptions differences(arguments, measures, spread);
    if (differences.wanted() && !spread.concludes()) return done;
    Report report(arguments, comparison_glossary(arguments, rooted));

    std::vector<std::string> paths = arguments.all("A");
    if (const auto second = arguments.text("B")) paths.push_back(*second);
    std::vector<Forest> forests = read_tree_inputs(arguments, paths, rooted, report);
    const CompareOptions options = {.rooted = rooted,
                                    .paired = arguments.has("--paired"),
                                    .same_leaves = arguments.has("--same-leaves"),
                                    .counting = method.options()};
    const ComparedTrees trees = {forests.front(), forests.back(), rooted, std::move(measures),
                                 arguments.has("--names")};
    if (differences.wanted()) differences.write(trees, options, report);
    if (arguments.has("--per")) {
        report.finish();
        return done;
    }
    const bool measuring = std::ranges::any_of(trees.measures, &MeasureColumn::by_pair);
    const auto conclude = [&](std::uint64_t empty_pairs) {
        if (spread.is_shard()) report.print_timing();
        if (!spread.concludes()) return done;
        if (empty_pairs > 0) warn(describe_empty_pairs(empty_pairs, rooted));
        method.print_stats();
        report.finish();
        return done;
    };
    if (wants_matrix(arguments) && is_plain(trees) && !spread.active()) {
        return conclude(write_distances(trees, options, report));
    }
    const bool by_sums = arguments.has("--summary") &&
                         (spread.joined().empty() ? !measuring : joins_totals(spread)) &&
                         !(differences.wanted() && spread.active());
    if (measuring || !by_sums) {
        batch =
            trees.within() ? Batch(forests[0], options) : Batch(forests[0], forests[1], options);
    }
    if (by_sums) return conclude(summarise(trees, forests, options, spread, report));
    for (const std::string& warning : batch->warnings()) warn(warning);
    if (!spread.concludes()) {
        spread_batch(spread, *batch, forests, options, {}, report.output());
        return conclude(0);
    }

    // The leaves are matched now, and the labels of large trees take as much memory as the trees.
    if (!spread.active()) {
        for (Forest& forest : forests) forest.labels = {};
    }
    const std::unique_ptr<ComparisonWriter> writer = comparison_writer(arguments, trees, report);
    std::uint64_t empty_pairs = 0;
    const auto receive = [&](std::span<const Comparison> block) {
        empty_pairs += count_empty_pairs(block, rooted);
        if (!measuring) report.enter(Phase::output);
        writer->take(block);
        report.enter(Phase::compute);
    };
    if (spread.active() && !differences.wanted()) {
        spread_batch(spread, *batch, forests, options, receive, report.output());
    } else {
        batch->run(0, batch->size(), receive);
    }
    report.enter(Phase::output);
    writer->finish();
    return conclude(empty_pairs);
}

Help comparison_help(bool rooted) {
    const std::string command = rooted ? "quadrille triplet " : "quadrille quartet ";
    const std::string pair = command + "examples/primates-a.nwk examples/primates-b.nwk";
    const std::string genes = command + "examples/species.nwk examples/genes.nwk";
    const std::string meaning =
        rooted
            ? "Computes the triplet distance of rooted trees. A triplet is a set of three leaves. "
              "A tree resolves it if two of the three are closer relatives than the third, and "
              "leaves it unresolved at a polytomy. The distance is the number of triplets on which "
              "two trees disagree. The root is the one in the file, unless --outgroup is given."
            : "Computes the quartet distance of unrooted trees. A quartet is a set of four leaves. "
              "A tree resolves it if a branch splits the four into two pairs, and leaves it "
              "unresolved at a polytomy. The distance is the number of quartets on which two trees "
              "disagree.";
    Help help = {
        .description = meaning +
                       "\n\nEvery tree of A is compared with every tree of B, on the leaves that "
                       "the two share. Branch lengths play no part, and counts are exact.",
        .sections = comparison_sections(rooted),
        .examples = {rooted ? Example{"Compare two trees, rooted at an outgroup",
                                      {pair + " --outgroup baboon"}}
                            : Example{"Compare two trees", {pair}},
                     {"Score a species tree against its gene trees", {genes + " --summary"}},
                     rooted ? Example{"See which leaves they disagree about",
                                      {genes + " --summary --per leaf"}}
                            : Example{"See which branches they disagree with",
                                      {genes + " --summary --per branch"}},
                     {"Write the distances of all pairs as a matrix",
                      {command + "examples/genes.nwk --format matrix --output all.tsv"}}},
        .manual = "docs/guide/trees.md"};
    help.sections.push_back({"Matrices",
                             {},
                             "--format matrix writes a labelled, tab-separated matrix, and "
                             "--format phylip writes PHYLIP's. A cell holds the one --measure, or "
                             "else parametric if --p is given, or else the distance."});
    return help;
}

Command tree_command(Problem problem) {
    const bool rooted = problem == Problem::triplet;
    const std::string name(name_of(problem));
    const Parameters inputs = {
        {.name = "A",
         .value = "",
         .help = "A file of trees in Newick, NEXUS or TNT, a folder of such files, or - for "
                 "standard input",
         .required = true},
        {"B", "", "The trees to compare them with. Without B, all pairs within A are compared"}};
    const Parameters batches = {
        {"--paired", "",
         "Compare only the first tree of A with the first of B, the second with the second, and so "
         "on"},
        {"--summary", "",
         "Give one row for each tree of A, with its totals over all its pairs and its " + name +
             " score"}};
    return {
        .name = name,
        .summary = rooted ? "Triplet distance between rooted trees"
                          : "Quartet distance between unrooted trees, and where they differ",
        .topic = topics::trees,
        .rank = rooted ? 11 : 10,
        .parameters = inputs + grouped("Many trees", batches + tree_weight_parameters()) +
                      difference_parameters(rooted) +
                      grouped("More columns", measure_parameters() + tree_name_parameters()) +
                      same_leaves_parameters("Fail if two compared trees have different leaves") +
                      tree_input_parameters() + report_parameters({"matrix", "phylip"}) +
                      method_parameters(problem) + spread_parameters(),
        .help = [rooted] { return comparison_help(rooted); },
        .run = [rooted](const Arguments& arguments) { return compare_trees(arguments, rooted); }};
}

const CommandRegistration quartet_registration([] { return tree_command(Problem::quartet); });
const CommandRegistration triplet_registration([] { return tree_command(Problem::triplet); });

}  // namespace
}  // namespace quadrille::cli
