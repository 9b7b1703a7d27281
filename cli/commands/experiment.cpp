// The command `experiment`: reads the user's choices, runs a scaling experiment and draws it.
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <iterator>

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
        refuse_to_overwrite(arguments, path);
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

void warn_of_idle_options(const Arguments& arguments, const scaling::Experiment& experiment,
                          const std::vector<scaling::Series>& all_series) {
    const bool reads_trees = arguments.has("FILE") && experiment.problem != Problem::cycles;
    for (const Parameter& option : tree_input_parameters()) {
        if (reads_trees || !arguments.has(option.name)) continue;
        warn(option.name + " has no effect, as no file of trees is read");
    }
    std::vector<std::string> used;
    for (const scaling::Series& series : all_series) {
        for (const std::string& chain : series.methods) {
            std::ranges::move(workloads::split_at('+', chain), std::back_inserter(used));
        }
    }
    warn_of_unused_plugs(used, "--methods");
}

ExitStatus run_experiment_command(const Arguments& arguments) {
    Report report(arguments,
                  {{"experiment", "", Column::label, Column::key}, {"summary", "", Column::prose}});
    const std::string name = arguments.text("NAME").value_or("");
    if (name == "list") return list_experiments(report);
    const scaling::Experiment& experiment = scaling::find_experiment(name);
    const scaling::RunOptions options = experiment_options(arguments);
    check_csv_is_apart(arguments, std::filesystem::path(options.folder) / (name + ".csv"));
    const std::vector<scaling::Series> series = chosen_series(arguments, experiment);
    warn_of_idle_options(arguments, experiment, series);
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

Help experiment_help() {
    HelpSection listed = {"Experiments",
                          {},
                          "Theorem 1.3 is in the paper of Dudek and Gawrychowski. The report in "
                          "paper/README.md explains each experiment, and shows its results."};
    for (const scaling::Experiment& experiment : scaling::experiments()) {
        listed.entries.push_back({std::string(experiment.name), std::string(experiment.summary)});
    }
    return {.description =
                "Measures how the time or the work of the methods grows with the input, to test a "
                "claim of one of the papers. It writes DIR/NAME.csv, draws the figures beside it, "
                "and prints their paths.\n\nAn experiment takes up to a few minutes, and an "
                "interrupted one resumes where it stopped. Answers are checked as they are timed; "
                "the exit status is 3 if two differ.",
            .sections = {listed},
            .examples = {{"Take a quick look at one experiment",
                          {"quadrille experiment brodal --quick --out results"}},
                         {"Time two counters on graphs of your choice, without a figure",
                          {"quadrille experiment counters --methods priority,bitset --family "
                           "gnm:0.1 --sizes 1000,2000,4000 --no-plot --out mine"}}},
            .manual = "docs/guide/experiments.md"};
}

Command experiment_command() {
    const Parameters own = {
        {.name = "NAME",
         .value = "",
         .help = "The name of an experiment, or 'list' for a table of them",
         .required = true},
        {.name = "FILE",
         .value = "",
         .help = "Your own inputs in place of generated ones. Graph files, or trees: two files are "
                 "compared pair by pair, and one file two trees at a time",
         .repeats = true},
        {"--out", "DIR", "The folder for the CSV file and the figures; every experiment needs it"},
        {"--quick", "", "Use small sizes and time each only once, which takes a few seconds"},
        {"--budget", "SECONDS", "Once a method takes longer than this, skip its larger sizes"},
        {"--repeats", "N", "Time each method N times, and report the median (default: 3)"},
        {"--seed", "S", "The seed of the random inputs (default: 1)"},
        {"--restart", "", "Measure everything again, instead of resuming from the rows in DIR"},
        {"--no-plot", "", "Write only the CSV file"}};
    const Parameters choices = {
        {"--methods", "NAME,...", "Time these methods. A+B is the reduction A with the oracle B"},
        {"--family", "NAME,...",
         "Use these families of 'quadrille generate'. NAME:VALUE sets a family's parameter, as in "
         "d-ary:6"},
        {"--sizes", "N,...", "Use these numbers of leaves or edges"}};
    return {.name = "experiment",
            .summary = "Measure how methods and reductions scale, and plot it",
            .topic = topics::theory,
            .rank = 46,
            .parameters = own +
                          grouped("Your own methods and inputs", choices + plug_parameters()) +
                          tree_input_parameters() + table_parameters(),
            .help = experiment_help,
            .run = run_experiment_command};
}

const CommandRegistration experiment_registration(experiment_command);

}  // namespace
}  // namespace quadrille::cli
