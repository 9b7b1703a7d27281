// quadrille quartet and quadrille triplet, which differ only in whether the root matters.
#include <fmt/format.h>

#include <algorithm>

#include "cli/cluster/jobs.hpp"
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

/// Writes a summary without passing on its pairs.
void summarise(const ComparedTrees& trees, const CompareOptions& options, Report& report) {
    const BatchInputs batch(trees.first, trees.second,
                            trees.within() ? Pairing::within : Pairing::across, options);
    for (const std::string& warning : batch.warnings) warn(warning);
    const BatchTotals totals =
        add_up_pairs(batch.pairs, batch.options, WholeWeights(trees.second.weights));
    report.enter(Phase::output);
    write_summary(trees, table_opener(report), totals.counts,
                  batch.pairs.row_end(0) - batch.pairs.row_begin(0));
    if (totals.empty_pairs > 0) warn(describe_empty_pairs(totals.empty_pairs, trees.rooted));
}

ExitStatus compare_trees(const Arguments& arguments, bool rooted) {
    check_tree_usage(arguments);
    const MethodOptions method(arguments, tree_problem(rooted));
    std::optional<Batch> batch;
    std::vector<MeasureColumn> measures = measure_columns(arguments, rooted, batch);
    const Spread spread(arguments, {"A", "B"});
    DifferenceOptions differences(arguments, measures, spread);
    if (differences.wanted() && !spread.concludes()) return done;
    Report report(arguments);

    std::vector<std::string> paths = arguments.all("A");
    if (const auto second = arguments.text("B")) paths.push_back(*second);
    const std::vector<Forest> forests = read_tree_inputs(arguments, paths, rooted, report);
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
    if (arguments.has("--summary") && !measuring && !spread.active()) {
        summarise(trees, options, report);
        method.print_stats();
        report.finish();
        return done;
    }
    batch =
        forests.size() == 1 ? Batch(forests[0], options) : Batch(forests[0], forests[1], options);
    for (const std::string& warning : batch->warnings()) warn(warning);
    if (!spread.concludes()) {
        spread_batch(spread, *batch, forests, options, {}, report.output());
        return done;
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
    if (empty_pairs > 0) warn(describe_empty_pairs(empty_pairs, rooted));
    method.print_stats();
    report.finish();
    return done;
}

Command tree_command(Problem problem) {
    const bool rooted = problem == Problem::triplet;
    const std::string name(name_of(problem));
    const Parameters own = {
        {.name = "A",
         .value = "",
         .help = "A file of trees, a folder of such files, or -",
         .required = true},
        {"B", "", "The trees to compare them with (default: all pairs within A)"},
        {"--paired", "", "Compare the i-th tree of A with the i-th of B only"},
        {"--same-leaves", "", "Fail if two compared trees have different leaves"},
        {"--summary", "", "Give totals for each tree of A, with its " + name + " score"}};
    return {
        .name = name,
        .summary = rooted ? "Triplet distance between rooted trees"
                          : "Quartet distance between unrooted trees",
        .rank = rooted ? 11 : 10,
        .parameters = own + difference_parameters(rooted) + measure_parameters(rooted) +
                      tree_name_parameters() + tree_weight_parameters() + tree_input_parameters() +
                      method_parameters(problem) + report_parameters({"matrix", "phylip"}) +
                      spread_parameters(),
        .details = fmt::format(
            "Each pair is compared on the leaves that it shares. Columns:\n"
            "  tree1, tree2   positions in their files, from 1\n"
            "  leaves, total  shared leaves, and their {}s\n"
            "  distance       different + only1 + only2\n"
            "  normalized     distance / total\n"
            "  same           resolved alike in both trees\n"
            "  different      resolved in both, differently\n"
            "  only1, only2   resolved in the first, or the second, tree alone\n"
            "  unresolved     resolved in neither\n"
            "A matrix holds the distance, or else the value that --measure or --p names.\n{}",
            name, difference_details(rooted)),
        .run = [rooted](const Arguments& arguments) { return compare_trees(arguments, rooted); }};
}

const CommandRegistration quartet_registration([] { return tree_command(Problem::quartet); });
const CommandRegistration triplet_registration([] { return tree_command(Problem::triplet); });

}  // namespace
}  // namespace quadrille::cli
