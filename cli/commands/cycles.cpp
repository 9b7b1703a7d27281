// quadrille cycles: counts the 4-cycles of graphs, in total or per vertex or edge, or lists them.
#include "quadrille/cycles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/cluster/jobs.hpp"
#include "cli/cluster/ranks.hpp"
#include "cli/commands/columns/cycle_columns.hpp"
#include "cli/options/graph_inputs.hpp"
#include "cli/options/method_options.hpp"
#include "core/system/parallel.hpp"
#include "formats/output/cycle_tables.hpp"
#include "methods/chains/edge_cycles.hpp"
#include "methods/dispatch.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

/// What the command gives for each graph.
enum class Mode { total, per_vertex, per_edge, detect, list };

void require(bool holds, const char* message) {
    if (!holds) throw UsageError(message);
}

Mode mode_of(const Arguments& arguments) {
    const bool per = arguments.has("--per");
    const bool detect = arguments.has("--detect");
    const bool list = arguments.has("--list");
    require(!per || !detect, "--per and --detect exclude each other");
    require(!list || (!per && !detect), "--list excludes --per and --detect");
    if (per) return arguments.text("--per") == "edge" ? Mode::per_edge : Mode::per_vertex;
    return detect ? Mode::detect : list ? Mode::list : Mode::total;
}

/// Throws UsageError for options that would have no effect.
void check_cycles_options(const Arguments& arguments, Mode mode, const Options& options) {
    const std::string& method = options.method;
    const bool by_priority = method == "auto" || method == "priority";
    const bool by_leaves = mode == Mode::per_edge && method == "quartet";
    require(mode == Mode::list || !arguments.has("--limit"), "--limit is for --list");
    require(mode != Mode::list || by_priority, "--list takes the methods auto and priority only");
    require(!arguments.has("--clustering") || mode == Mode::total || mode == Mode::per_vertex,
            "--clustering is for the total and for --per vertex");
    require((mode != Mode::per_vertex && mode != Mode::per_edge) || by_priority || by_leaves,
            "--per takes the methods auto and priority only, and --per edge also quartet");
    require(!by_leaves || options.oracles.empty(),
            "--per edge takes no --oracle, since only scan counts the quartets of each leaf");
    require(mode != Mode::detect || by_priority || method == "wedge",
            "--detect takes the methods auto, priority (in O(m^(4/3))) and wedge (in O(n^2)) only");
    require(
        !arguments.has("--explain") || (mode == Mode::total && find_cycle_method(method).explain),
        "--explain says how method auto or three-class counts the total; it takes no other "
        "method, --per, --detect or --list");
    require(!options.degree_threshold || method == "high-low" ||
                std::ranges::count(options.oracles, "high-low") > 0,
            "--degree-threshold is for high-low, as the method or an oracle");
}

/// Throws UsageError if a graph has parallel edges, for which no coefficient is defined.
void require_simple_for_clustering(const std::vector<LabelledGraph>& graphs) {
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        const auto* multigraph = std::get_if<Multigraph>(&graphs[i].graph);
        if (multigraph == nullptr || multigraph->max_multiplicity() <= 1) continue;
        throw UsageError(fmt::format(
            "--clustering takes simple graphs, and graph {} has parallel edges; leave out "
            "--multigraph to merge them",
            i + 1));
    }
}

std::vector<std::string> with_clustering(std::vector<std::string> columns, bool clustering) {
    if (clustering) columns.emplace_back("clustering");
    return columns;
}

/// The table of totals. It notes the sizes of the graphs at once, so that a count may discard them.
class Totals {
public:
    explicit Totals(const std::vector<LabelledGraph>& graphs) {
        sizes_.reserve(graphs.size());
        for (const LabelledGraph& graph : graphs)
            sizes_.emplace_back(graph.simple().vertex_count(), graph.simple().edge_count());
    }

    /// `clustered` holds the graphs if their clustering is wanted, and is otherwise null.
    void write(const std::vector<Integer>& counts, const std::vector<LabelledGraph>* clustered,
               Report& report) const {
        const bool clustering = clustered != nullptr;
        std::vector<std::optional<Ratio>> coefficients(clustering ? counts.size() : 0);
        for (std::size_t i = 0; clustering && i < counts.size(); ++i)
            coefficients[i] = cycle_clustering((*clustered)[i].simple(), counts[i]);
        report.enter(Phase::output);
        TableWriter& table =
            report.table(with_clustering({"graph", "vertices", "edges", "cycles"}, clustering));
        for (std::size_t i = 0; i < counts.size(); ++i) {
            TableRows& row = table.row().number(i + 1);
            row.number(sizes_[i].first).number(sizes_[i].second).count(counts[i]);
            if (clustering) row.ratio(coefficients[i]);
        }
    }

private:
    std::vector<std::pair<Index, Index>> sizes_;
};

void write_cycle_totals(std::vector<LabelledGraph> graphs, const Options& options, bool clustering,
                        Report& report) {
    const Totals totals(graphs);
    auto* const only = graphs.size() == 1 ? std::get_if<Graph>(&graphs[0].graph) : nullptr;
    if (only != nullptr && !clustering)
        return totals.write({count_cycles_and_discard(std::move(*only), options)}, nullptr, report);
    totals.write(count_each_graph(graphs, options), clustering ? &graphs : nullptr, report);
}

void write_cycles_per_vertex(const std::vector<LabelledGraph>& graphs, bool clustering,
                             Report& report) {
    TableWriter& table = report.table(with_clustering(vertex_count_columns(), clustering));
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        report.enter(Phase::compute);
        const auto count = [](const auto& graph) { return count_cycles_per_vertex(graph); };
        const std::vector<Integer> counts = std::visit(count, graphs[i].graph);
        std::vector<double> coefficients;
        if (clustering) coefficients = cycle_clustering_per_vertex(graphs[i].simple(), counts);
        report.enter(Phase::output);
        write_vertex_counts(table, i + 1, graphs[i], counts, coefficients);
    }
}

void write_cycles_per_edge(const std::vector<LabelledGraph>& graphs, const Options& options,
                           Report& report) {
    // The reduction may refuse a graph, and that must happen before the first row is written.
    const bool by_leaves = options.method == "quartet";
    std::vector<std::vector<Integer>> ahead(by_leaves ? graphs.size() : 0);
    const auto count = [&](const auto& graph) {
        return by_leaves ? count_cycles_per_edge_by_quartets(graph, options)
                         : count_cycles_per_edge(graph);
    };
    for (std::size_t i = 0; i < ahead.size(); ++i) ahead[i] = std::visit(count, graphs[i].graph);
    TableWriter& table = report.table(edge_count_columns());
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        report.enter(Phase::compute);
        const auto counts = by_leaves ? std::move(ahead[i]) : std::visit(count, graphs[i].graph);
        report.enter(Phase::output);
        write_edge_counts(table, i + 1, graphs[i], counts);
    }
}

/// The cycles are written as they are found, so the time for writing counts as computing.
void write_cycle_lists(const std::vector<LabelledGraph>& graphs, std::uint64_t limit,
                       Report& report) {
    TableWriter& table = report.table(cycle_columns());
    for (std::size_t i = 0; i < graphs.size() && limit > 0; ++i) {
        std::uint64_t written = 0;
        list_cycles(graphs[i].simple(), [&](const std::array<Index, 4>& cycle) {
            write_cycle(table, i + 1, graphs[i], cycle);
            return ++written < limit;
        });
    }
    report.enter(Phase::output);
}

void write_detected_cycles(const std::vector<LabelledGraph>& graphs, Detection detection,
                           Report& report) {
    std::vector<std::optional<std::array<Index, 4>>> found(graphs.size());
    parallel_for(graphs.size(), [&](std::size_t i, unsigned) {
        found[i] = find_cycle(graphs[i].simple(), detection);
    });
    report.enter(Phase::output);
    TableWriter& table = report.table(cycle_columns());
    for (std::size_t i = 0; i < graphs.size(); ++i) write_cycle(table, i + 1, graphs[i], found[i]);
}

ExitStatus run_cycles(const Arguments& arguments) {
    const MethodOptions method(arguments, Problem::cycles);
    Options options = method.options();
    if (const auto threshold = arguments.number("--degree-threshold", 0, no_index)) {
        options.degree_threshold = static_cast<Index>(*threshold);
    }
    const Mode mode = mode_of(arguments);
    check_cycles_options(arguments, mode, options);
    const auto limit = arguments.number("--limit", 0, UINT64_MAX).value_or(UINT64_MAX);
    const bool clustering = arguments.has("--clustering");
    const Spread spread(arguments, {"GRAPH"});
    Report report(arguments, cycle_glossary(arguments));
    auto graphs = read_graph_input(arguments, "GRAPH", report);
    if (clustering) require_simple_for_clustering(graphs);
    for (std::size_t i = 0; arguments.has("--explain") && i < graphs.size(); ++i) {
        const auto explain = [&](const auto& graph) {
            return find_cycle_method(options.method).explain(graph, options);
        };
        note(fmt::format("for graph {}, {}", i + 1, std::visit(explain, graphs[i].graph)));
    }
    const bool divided =
        spread.active() && mode == Mode::total && can_spread_cycle_counts(graphs, options);
    if (spread.active() && !divided) {
        const std::string reason =
            "only totals are spread, and one graph's only by the methods auto and priority";
        if (ranks() == nullptr) throw UsageError(reason);
        if (!spread.concludes()) return done;
        warn(reason + "; rank 0 works alone");
    }
    if (divided) {
        const auto counts = spread_cycle_counts(spread, graphs, options, report.output());
        if (spread.is_shard()) report.print_timing();
        if (!spread.concludes()) return done;
        Totals(graphs).write(counts, clustering ? &graphs : nullptr, report);
    } else if (mode == Mode::detect) {
        write_detected_cycles(
            graphs, options.method == "wedge" ? Detection::pairs : Detection::degree_order, report);
    } else if (mode == Mode::list) {
        write_cycle_lists(graphs, limit, report);
    } else if (mode == Mode::per_edge) {
        write_cycles_per_edge(graphs, options, report);
    } else if (mode == Mode::per_vertex) {
        write_cycles_per_vertex(graphs, clustering, report);
    } else {
        write_cycle_totals(std::move(graphs), options, clustering, report);
    }
    method.print_stats();
    report.finish();
    return done;
}

Help cycles_help() {
    return {.description =
                "Counts the 4-cycles of an undirected graph, exactly. A 4-cycle is a closed path "
                "a-b-c-d-a through four distinct vertices, whether or not they have other edges "
                "between them. In a bipartite graph it is also called a butterfly.\n\nLoops and "
                "repeated edges are dropped, with a note. In a multigraph, a cycle counts as the "
                "product of its four multiplicities.",
            .sections = cycle_sections(),
            .examples =
                {{"Count the 4-cycles of a cube", {"quadrille cycles examples/cube.edges"}},
                 {"Count those through each vertex, as CSV",
                  {"quadrille cycles examples/ferries.edges --per vertex --format csv"}},
                 {"Time one method on one thread",
                  {"quadrille cycles examples/cube.edges --method priority --threads 1 --timing"}}},
            .manual = "docs/guide/graphs.md"};
}

const CommandRegistration cycles_registration([]() -> Command {
    const Parameters results = {
        {.name = "GRAPH",
         .value = "",
         .help = "An edge list, a CSV file or a file in another format of --input-format, perhaps "
                 "gzipped, or - for standard input",
         .required = true},
        {"--per",
         "vertex|edge",
         "Count the cycles through each vertex or each edge",
         {"vertex", "edge"}},
        {"--clustering", "",
         "Add the 4-cycle clustering coefficient of the graph, or of each vertex"},
        {"--detect", "", "Find one cycle, or report that there is none"},
        {"--list", "", "List all cycles, one a row"},
        {"--limit", "N", "With --list: stop after N cycles of each graph"}};
    const Parameters tuning = {{"--degree-threshold", "N",
                                "For the method high-low: the least degree of a high vertex "
                                "(default: chosen by a cost model)"},
                               {"--explain", "",
                                "Print on standard error which method auto picks and why, or the "
                                "work that three-class does"}};
    return {.name = "cycles",
            .summary = "Count or list the 4-cycles (butterflies) of a graph",
            .topic = topics::graphs,
            .rank = 20,
            .parameters = grouped("What to compute", results) + graph_input_parameters() +
                          report_parameters() + method_parameters(Problem::cycles) +
                          grouped(method_heading, tuning) + spread_parameters(),
            .help = cycles_help,
            .run = run_cycles};
});

}  // namespace
}  // namespace quadrille::cli
