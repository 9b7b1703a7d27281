// The command `experiment`: reads the user's choices, runs a scaling experiment and draws it.
#include <fmt/format.h>

#include <cstdio>
#include <filesystem>

#include "cli/framework/command.hpp"
#include "cli/options/plug_options.hpp"
#include "cli/options/timed_inputs.hpp"
#include "cli/options/tree_inputs.hpp"
#include "experiments/scaling/catalogue/custom.hpp"
#include "experiments/scaling/plotter.hpp"
#include "experiments/scaling/runner.hpp"
#include "experiments/workloads/tqdist.hpp"

namespace quadrille::cli {
namespace {

ExitStatus list_experiments(Report& report) {
    TableWriter& table = report.table({"experiment", "problem", "summary"});
    for (const scaling::Experiment& experiment : scaling::experiments()) {
        const std::string_view problem = experiment.problem ? name_of(*experiment.problem) : "none";
        table.row().text(experiment.name).text(problem).text(experiment.summary);
    }
    report.finish();
    return done;
}

void read_experiment_files(const Arguments& arguments, std::optional<Problem> problem,
                           scaling::Choices& choices) {
    const std::vector<std::string>& paths = arguments.all("FILE");
    if (!problem) throw UsageError("this experiment has fixed methods and inputs");
    if (problem != Problem::cycles && paths.size() > 2)
        throw UsageError("give one tree file or two");
    choices.source = std::filesystem::path(paths[0]).filename().string();
    if (paths.size() > 1) choices.source += fmt::format(" and {} more", paths.size() - 1);
    if (problem != Problem::cycles) {
        const bool rooted = problem == Problem::triplet;
        choices.files = pairs_to_time(read_tree_inputs(arguments, paths, rooted), *problem);
        return;
    }
    for (const std::string& path : paths) {
        const GraphFile file = read_graphs(path);
        print_remarks(file.remarks);
        for (const LabelledGraph& graph : file.graphs)
            choices.files.push_back(workloads::workload_of(graph.simple()));
    }
}

std::vector<scaling::Series> chosen_series(const Arguments& arguments,
                                           const scaling::Experiment& experiment) {
    scaling::Choices choices = {arguments.list("--methods"), arguments.list("--family")};
    for (const Index size : listed_sizes(arguments)) choices.sizes.push_back(size);
    const std::optional<Ratio> budget = arguments.ratio("--budget");
    if (budget && budget->to_double() <= 0) throw UsageError("--budget takes seconds above 0");
    if (arguments.has("FILE")) read_experiment_files(arguments, experiment.problem, choices);
    const bool own_sizes = !arguments.has("FILE") && choices.sizes.empty();
    auto all = scaling::series_for(experiment, {arguments.has("--quick")}, std::move(choices));
    for (scaling::Series& series : all) {
        if (series.budget == 0) continue;
        // The user's own sizes or files get a larger budget, so that slow methods reach them.
        if (!own_sizes && !arguments.has("--quick")) series.budget = 10;
        if (budget) series.budget = budget->to_double();
    }
    return all;
}

scaling::RunOptions experiment_options(const Arguments& arguments) {
    // A plugged solver may have changed since the rows in the folder were measured.
    scaling::RunOptions options = {.folder = arguments.text("--out").value_or(""),
                                   .restart = arguments.has("--restart") || arguments.has("--plug"),
                                   .note = note};
    if (options.folder.empty()) throw UsageError("--out DIR must say where the results go");
    if (arguments.has("--quick")) {
        options.timing.repeats = 1;
        options.timing.shortest_timing /= 8;
    }
    options.seed = arguments.number("--seed").value_or(options.seed);
    options.timing.repeats =
        arguments.number("--repeats", 1, 1000).value_or(options.timing.repeats);
    return options;
}

ExitStatus run_experiment_command(const Arguments& arguments) {
    Report report(arguments);
    const std::string name = arguments.text("NAME").value_or("");
    if (name == "list") return list_experiments(report);
    const scaling::Experiment& experiment = scaling::find_experiment(name);
    const scaling::RunOptions options = experiment_options(arguments);
    const std::vector<scaling::Series> series = chosen_series(arguments, experiment);
    if (experiment.runs_tqdist && !arguments.has("--methods") && !workloads::has_tqdist()) {
        note("tqDist is left out, as its quartet_dist is not on PATH");
    }
    std::vector<std::string> files;
    try {
        files.push_back(scaling::run_experiment(name, series, options));
        if (!arguments.has("--no-plot")) {
            for (std::string& figure : scaling::plot_results(files[0])) {
                files.push_back(std::move(figure));
            }
        }
    } catch (const scaling::Mismatch& mismatch) {
        print_diagnostic(fmt::format("quadrille: error: {}", mismatch.what()));
        return disagreed;
    } catch (const scaling::CannotPlot& cause) {
        warn(fmt::format("no figure was drawn: {}", cause.what()));
    }
    if (report.format() == "text") {
        for (const std::string& file : files) report.output().write(file + '\n');
    } else {
        TableWriter& table = report.table({"file"});
        for (const std::string& file : files) table.row().text(file);
    }
    report.finish();
    return done;
}

Command experiment_command() {
    const Parameters own = {
        {.name = "NAME", .value = "", .help = "An experiment, or 'list'", .required = true},
        {.name = "FILE",
         .value = "",
         .help = "Your own inputs: graphs, or trees (two files pair by pair, or one two by two)",
         .repeats = true},
        {"--out", "DIR", "Where the CSV file and the figures go"},
        {"--quick", "", "Small sizes and one timing each: a few seconds"},
        {"--methods", "NAME,...", "Your own methods; NAME+ORACLE is a chain"},
        {"--family", "NAME,...", "Your own families; NAME:VALUE sets a family's parameter"},
        {"--sizes", "N,...", "Your own leaves or edges"},
        {"--budget", "SECONDS", "A method that takes longer skips the larger sizes"},
        {"--repeats", "N", "The timings of which a row gives the median (3)"},
        {"--seed", "S", "The seed of the inputs (1)"},
        {"--restart", "", "Measure again, in place of resuming what DIR holds"},
        {"--no-plot", "", "Write the CSV file only"}};
    return {.name = "experiment",
            .summary = "Measure how methods and reductions scale, and plot it",
            .rank = 70,
            .parameters = own + plug_parameters() + tree_input_parameters() + table_parameters(),
            .details =
                "Writes DIR/NAME.csv and its figures, and prints their paths. Answers are checked\n"
                "as they are timed (status 3 if two differ). An interrupted run resumes.\n\n"
                "  quadrille experiment christiansen --quick --out results\n"
                "  quadrille experiment counters --methods priority,bitset --family gnm:0.1 "
                "--out mine",
            .run = run_experiment_command};
}

const CommandRegistration experiment_registration(experiment_command);

}  // namespace
}  // namespace quadrille::cli
