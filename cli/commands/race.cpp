// quadrille race: times built-in and plugged solvers on the same inputs, and checks their answers.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "cli/options/graph_inputs.hpp"
#include "cli/options/plug_options.hpp"
#include "cli/options/timed_inputs.hpp"
#include "cli/options/tree_inputs.hpp"
#include "experiments/scaling/plotter.hpp"
#include "experiments/workloads/race_table.hpp"
#include "experiments/workloads/tqdist.hpp"
#include "formats/input/text.hpp"
#include "methods/plug.hpp"

namespace quadrille::cli {
namespace {

using workloads::RaceInput;
using workloads::Runner;

struct RacedProblem {
    Problem problem = Problem::cycles;
    bool multigraph = false;

    std::string_view name() const { return multigraph ? "multigraph" : name_of(problem); }
};

/// The problem that --problem names, or else that of the plugs, or else `cycles`.
RacedProblem raced_problem(const Arguments& arguments) {
    RacedProblem raced;
    const std::vector<const Plug*> plugs = added_plugs();
    if (const auto name = arguments.text("--problem")) {
        raced = {problem_named(*name).value_or(Problem::cycles), name == "multigraph"};
    } else if (!plugs.empty()) {
        raced.problem = plugs.front()->problem;
    }
    for (const Plug* plug : plugs) {
        if (plug->problem == raced.problem) continue;
        throw UsageError(fmt::format("{} solves the problem {}, but the race is of {}", plug->name,
                                     name_of(plug->problem), raced.name()));
    }
    const bool graphs = raced.problem == Problem::cycles;
    for (const Parameter& option : graphs ? tree_input_parameters() : graph_input_parameters()) {
        if (!arguments.has(option.name)) continue;
        throw UsageError(
            fmt::format("{} is not for the problem {}; see --problem", option.name, raced.name()));
    }
    raced.multigraph |= arguments.has("--multigraph") || arguments.has("--weight-column");
    return raced;
}

/// Adds the workloads of a file, numbered if there are several.
void add_race_inputs(std::vector<RaceInput>& inputs, const std::string& name,
                     const std::vector<workloads::Workload>& all) {
    for (std::size_t i = 0; i < all.size(); ++i) {
        inputs.push_back({all.size() == 1 ? name : fmt::format("{}#{}", name, i + 1),
                          [workload = all[i]] { return workload; }});
    }
}

std::vector<LabelledGraph> read_raced_graphs(const Arguments& arguments, const std::string& path,
                                             Report& report, bool multigraph) {
    try {
        return read_graph_file(arguments, path, report, multigraph);
    } catch (const InputError& error) {
        if (arguments.has("--problem") || !added_plugs().empty()) throw;
        throw Error(
            fmt::format("{}\nTrees are raced with --problem quartet or triplet.", error.what()));
    }
}

std::vector<RaceInput> race_file_inputs(const Arguments& arguments, RacedProblem raced,
                                        Report& report) {
    for (const std::string option : {"--family", "--sizes", "--seed"}) {
        if (arguments.has(option)) throw UsageError(option + " is for families, not for files");
    }
    const std::vector<std::string>& paths = arguments.all("FILE");
    const auto base_name = [](const std::string& path) {
        return std::filesystem::path(path).filename().string();
    };
    // A file is named without its folder, unless another has the same name.
    const auto label = [&](const std::string& path) {
        return std::ranges::count(paths, base_name(path), base_name) == 1 ? base_name(path) : path;
    };
    std::vector<RaceInput> inputs;
    if (raced.problem != Problem::cycles) {
        if (paths.size() > 2) throw UsageError("give one tree file or two");
        const bool rooted = raced.problem == Problem::triplet;
        add_race_inputs(
            inputs, label(paths[0]) + (paths.size() == 2 ? "+" + label(paths[1]) : ""),
            pairs_to_time(read_tree_inputs(arguments, paths, rooted, report), raced.problem));
        return inputs;
    }
    for (const std::string& path : paths) {
        std::vector<workloads::Workload> all;
        for (LabelledGraph& each : read_raced_graphs(arguments, path, report, raced.multigraph)) {
            const auto workload = [](auto& graph) {
                return workloads::workload_of(std::move(graph));
            };
            all.push_back(std::visit(workload, each.graph));
        }
        add_race_inputs(inputs, label(path), all);
    }
    return inputs;
}

std::vector<RaceInput> race_family_inputs(const Arguments& arguments, RacedProblem raced) {
    for (const Parameter& option : graph_input_parameters() + tree_input_parameters()) {
        if (option.name == "--multigraph" || !arguments.has(option.name)) continue;
        throw UsageError(option.name + " is for files, not for families");
    }
    const std::vector<std::string> families = arguments.list("--family");
    const std::vector<Index> sizes = listed_sizes(arguments);
    return workloads::family_inputs(
        raced.problem, raced.multigraph,
        families.empty() ? workloads::usual_families(raced.problem) : families,
        sizes.empty() ? workloads::usual_sizes : sizes, arguments.number("--seed").value_or(1));
}

/// The path of the CSV file that --out asks for, in a folder that now exists.
std::string race_csv_path(const Arguments& arguments) {
    const std::filesystem::path folder = arguments.all("--out")[0];
    if (folder.empty() || folder == "-") throw UsageError("--out must name a folder");
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) throw Error(fmt::format("{}: {}", folder.string(), error.message()));
    const std::filesystem::path csv = folder / "race.csv";
    check_csv_is_apart(arguments, csv);
    return csv.string();
}

void draw_race(const std::string& csv_path) {
    // The figure of an earlier race must not stay beside the new rows.
    std::error_code missing;
    std::filesystem::remove(std::filesystem::path(csv_path).replace_extension(".png"), missing);
    try {
        note(fmt::format("wrote {} and {}", csv_path,
                         fmt::join(scaling::plot_results(csv_path, "draw_race.py"), ", ")));
    } catch (const scaling::CannotPlot& cause) {
        warn(fmt::format("wrote {}, but no figure: {}", csv_path, cause.what()));
    }
}

void note_what_is_measured(const std::vector<Runner>& runners, unsigned threads, bool has_legend) {
    const std::string on_threads = "on " + counted(threads, "thread");
    note(has_legend ? "each method ran " + on_threads
                    : "seconds is the median and low to high the range, " + on_threads +
                          "; memory is the peak in MB, beyond the input");
    for (const Runner& runner : runners) {
        const auto is_program = [](const std::string& name) {
            return name == workloads::tqdist_name ||
                   std::ranges::any_of(added_plugs(), [&](const Plug* plug) {
                       return plug->is_program && plug->name == name;
                   });
        };
        if (std::ranges::none_of(workloads::split_at('+', runner.name), is_program)) continue;
        note(runner.name + " runs a program: its time includes start-up and reading the input");
    }
}

Columns race_glossary() {
    return {{"input", "FAMILY/SIZE, or the name of a file", Column::label, Column::key},
            {"method", "the method or your solver", Column::label, Column::key},
            {"status", "ok, wrong, crashed, timed-out or refused", Column::label},
            {"seconds", "median time of one run", Column::number, Column::answer},
            {"low", "shortest time"},
            {"high", "longest time"},
            {"ratio", "time relative to the fastest correct method on this input"},
            {"memory", "peak in MB beyond the input; for a program, all of its memory"},
            {"answer", "the 4-cycles or the distance"}};
}

ExitStatus run_race(const Arguments& arguments) {
    const RacedProblem raced = raced_problem(arguments);
    const std::vector<Runner> runners = workloads::race_runners(
        raced.problem, raced.multigraph, added_plugs(), arguments.list("--methods"));
    workloads::RaceOptions options = {.limits = worker_limits(arguments, {}), .note = warn};
    options.repeats = arguments.number("--repeats", 1, 1000).value_or(options.repeats);
    // A worker's OpenMP would count this process's threads as rivals for the cores, and spin less.
    set_thread_count(1);
    Report report(arguments, race_glossary());
    const std::vector<RaceInput> inputs = arguments.has("FILE")
                                              ? race_file_inputs(arguments, raced, report)
                                              : race_family_inputs(arguments, raced);
    const std::string csv_path = arguments.has("--out") ? race_csv_path(arguments) : "";
    std::optional<OutputFile> csv;
    if (!csv_path.empty()) csv.emplace(csv_path);

    const std::vector<workloads::RaceRow> rows = workloads::race(inputs, runners, options);
    if (csv) workloads::write_race_csv(*csv, rows, raced.name(), runners, options);
    TableWriter& table = report.table(workloads::race_columns());
    for (const workloads::RaceRow& row : rows) {
        workloads::write_race_cells(table.row(), row, report.format() == "text");
    }
    report.finish();
    note_what_is_measured(runners, options.threads, report.on_screen());
    if (csv) draw_race(csv_path);
    const bool wrong =
        std::ranges::count(rows, workloads::Status::wrong, &workloads::RaceRow::status) > 0;
    return wrong ? disagreed : done;
}

Help race_help() {
    return {.description =
                "Times the built-in methods and your own solvers on the same inputs, and checks "
                "every answer against a second method. The exit status is 3 if an answer is "
                "wrong.\n\nEach method runs in a process of its own, so a crash or a hang costs "
                "only one row. A time covers the count alone. For a solver that is a program, it "
                "also includes start-up and reading the input.",
            .sections = {column_section("Columns", race_glossary())},
            .examples = {{"Time two methods on a graph",
                          {"quadrille race examples/cube.edges --methods priority,bitset"}},
                         {"Race your own kernel on generated graphs, and draw the result",
                          {build_kernel_example,
                           "quadrille race --plug mine=./kernel.so --methods auto --family "
                           "power-law --sizes 1000,10000 --out results"}}},
            .manual = "docs/guide/add-a-kernel.md"};
}

const CommandRegistration race_registration([]() -> Command {
    const Parameters runners = {
        {.name = "FILE",
         .value = "",
         .help = "Graph files, or trees: two files are compared pair by pair, and one file two "
                 "trees at a time. Without files, inputs are generated",
         .repeats = true},
        {"--problem",
         "NAME",
         "What to compute (default: what your solver computes, or else cycles)",
         {"cycles", "multigraph", "quartet", "triplet"}},
        {"--methods", "NAME,...",
         "The built-in methods to time (default: the fast ones). A+B is the reduction A with the "
         "oracle B"}};
    const Parameters families = {
        {"--family", "NAME,...",
         "Families of 'quadrille generate'. NAME:VALUE sets a family's parameter, as in d-ary:6"},
        {"--sizes", "N,...", "The numbers of edges or leaves (default: 1000,10000,100000)"},
        {"--seed", "S", "The seed of the random inputs (default: 1)"}};
    const Parameters measuring = {
        {"--repeats", "N", "Time each method N times, and report the median (default: 5)"},
        {"--time-limit", "SECONDS", "Stop a run after this long (default: 10)"},
        {"--memory-limit", "MB",
         "Stop a method that needs more memory (default: three quarters of what is available)"}};
    const Parameters figure = {
        {"--out", "DIR", "Also write DIR/race.csv, and draw it as DIR/race.png"}};
    return {.name = "race",
            .summary = "Time built-in methods and your own solvers on the same inputs",
            .topic = topics::solvers,
            .rank = 32,
            .parameters = grouped("What to race", runners + plug_parameters()) +
                          grouped("Generated inputs", families) + grouped("Measuring", measuring) +
                          grouped("Output", figure) + table_parameters() +
                          graph_input_parameters() + tree_input_parameters(),
            .help = race_help,
            .run = run_race};
});

}  // namespace
}  // namespace quadrille::cli
