// quadrille reduce: writes the instances of a reduction, and the formula that combines their
// values.
#include <fmt/format.h>

#include <filesystem>

#include "cli/framework/output_folder.hpp"
#include "cli/framework/same_file.hpp"
#include "cli/options/graph_inputs.hpp"
#include "cli/options/shared_trees.hpp"
#include "cli/options/tree_inputs.hpp"
#include "core/system/progress.hpp"
#include "experiments/exports/formula_file.hpp"
#include "methods/chains/export_sizes.hpp"
#include "methods/chains/open_chain.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

bool is_term_file(std::string_view name) {
    constexpr std::string_view prefix = "term-";
    if (!name.starts_with(prefix)) return false;
    const std::size_t end = name.find_first_not_of("0123456789", prefix.size());
    if (end == prefix.size() || end == std::string_view::npos) return false;
    const std::string_view suffix = name.substr(end);
    return suffix == ".edges" || suffix == "-a.nwk" || suffix == "-b.nwk";
}

Columns export_glossary() {
    return {{"terms", "instances that were written", Column::number, Column::answer},
            {"largest", "edges or leaves of the largest"},
            {"total", "edges or leaves of all together"},
            {"problem", "what their solver must compute: cycles, multigraph or quartet",
             Column::label}};
}

/// What the three commands share: the chain, the folder, the limit on its size, and the table.
class Export {
public:
    Export(const Arguments& arguments, Problem problem, const std::string& method)
        : options{.method = method,
                  .oracles = arguments.list("--oracle"),
                  .force = arguments.has("--force")},
          report(arguments, export_glossary()),
          chain_(problem, options),
          folder_(arguments.all("--out")[0], arguments.has("--overwrite")) {
        const std::filesystem::path table = arguments.text("--output").value_or("-");
        const std::filesystem::path folder = arguments.all("--out")[0];
        const std::string name = table.filename().string();
        if ((name == exports::formula_name || is_term_file(name)) &&
            is_same_file(table, folder / name)) {
            throw UsageError("--output would replace a file of the export");
        }
    }

    /// Writes the instances at the end of the chain.
    ExitStatus write(const Multigraph& graph) {
        return write_terms(AnyGraph(graph), checked_export_sizes(graph, options));
    }
    ExitStatus write(const TreePair& trees) {
        return write_terms(trees, checked_export_sizes(trees.first, trees.second, options));
    }

    const Options options;
    Report report;

private:
    template <class Input>
    ExitStatus write_terms(const Input& input, const InstanceSizes& expected) {
        Progress progress("reduce", expected.calls.to_uint64().value_or(UINT64_MAX));
        InstanceSizes written;
        Exporter<AnyInstance> exporter([&](const AnyInstance& instance, std::size_t number) {
            std::vector<std::string> names;
            for (const auto& [suffix, content] : exports::term_files(instance)) {
                names.push_back(fmt::format("term-{}{}", number, suffix));
                folder_.write(names.back(), content);
            }
            written.count(instance_size(instance));
            progress.advance();
            return names;
        });
        chain_.reduce(input, exporter);
        folder_.write(exports::formula_name,
                      exports::formula_json(exporter.formula(), chain_.kind()));
        folder_.commit(is_term_file);
        report.enter(Phase::output);
        report.table({"terms", "largest", "total", "problem"})
            .row()
            .count(written.calls)
            .count(written.largest)
            .count(written.total)
            .text(problem_name(chain_.kind()));
        report.finish();
        return done;
    }

    OpenChain chain_;
    OutputFolder folder_;
};

Multigraph read_only_graph(const Arguments& arguments, Report& report, bool multigraph) {
    std::vector<LabelledGraph> graphs = read_graph_input(arguments, "GRAPH", report, multigraph);
    if (graphs.size() != 1) {
        throw InputError(arguments.all("GRAPH")[0],
                         fmt::format("holds {} graphs, and reduce takes one", graphs.size()));
    }
    if (auto* simple = std::get_if<Graph>(&graphs[0].graph)) return Multigraph(std::move(*simple));
    return std::get<Multigraph>(std::move(graphs[0].graph));
}

ExitStatus export_trees(const Arguments& arguments) {
    Export out(arguments, Problem::cycles, "quartet");
    const Multigraph graph = read_only_graph(arguments, out.report, false);
    const CycleMethod& method = find_cycle_method("quartet");
    if (const Objection objection = objection_to(method, graph)) {
        const bool multiple = graph.max_multiplicity() > 1;
        throw Refusal(fmt::format("graph-to-trees {}{}", *objection,
                                  multiple ? "; multigraph-to-simple can take this input" : ""));
    }
    return out.write(graph);
}

ExitStatus export_simple_graphs(const Arguments& arguments) {
    Export out(arguments, Problem::cycles, arguments.text("--method").value_or("bit-planes"));
    return out.write(read_only_graph(arguments, out.report, true));
}

ExitStatus export_multigraphs(const Arguments& arguments) {
    std::vector<std::string> paths = arguments.all("A");
    if (arguments.has("B")) paths.push_back(arguments.all("B")[0]);
    Export out(arguments, Problem::quartet, arguments.text("--method").value_or("dg-top-tree"));
    const std::vector<Forest> forests = read_tree_inputs(arguments, paths, false, out.report);
    for (const Forest& forest : forests) {
        if (forest.trees.size() * forests.size() == 2) continue;
        throw InputError(forest.source,
                         fmt::format("holds {} tree{}, and reduce takes two files of one tree or "
                                     "one file of two",
                                     forest.trees.size(), forest.trees.size() == 1 ? "" : "s"));
    }
    const Taxa taxa(forests.front(), forests.back());
    const std::vector<TaxonTree> both = all_trees(taxa, forests.size() == 2);
    report_left_out(taxa, both, arguments.has("--same-leaves"), warn);
    const SharedLeaves trees(both, taxa.size());
    require_enough_leaves(trees, false);
    return out.write(TreePair{trees[0], trees[1]});
}

Parameters export_parameters() {
    return {{"--out", "DIR", "The folder for the instances and formula.json", {}, true},
            {"--overwrite", "",
             "Allow a folder that is not empty. An earlier export in it is replaced, and other "
             "files stay"},
            {"--oracle", "NAME,...",
             "Reduce the instances further with these reductions, and write those of the last one"},
            {"--force", "", "Write the instances even if they are very many or very large"}};
}

template <class Kind, class Method>
Parameters reduction_parameters(const std::vector<Method>& rows, const std::string& default_name) {
    Parameter method = {"--method", "NAME", "The reduction (default: " + default_name + ")"};
    for (const Method& row : rows) {
        if (kind_of<Kind>(row)) method.choices.emplace_back(row.info.name);
    }
    return {method};
}

/// `value` says what a solver must compute from the files of one term.
Help export_help(const std::string& description, const std::string& value, const Example& example) {
    return {.description = description,
            .sections = {{"The formula",
                          {},
                          "With the numbers in DIR/formula.json, the answer is (constant + the sum "
                          "of coefficient * value over all terms) / divisor. Without --oracle, the "
                          "value of a term is " +
                              value + ". 'quadrille evaluate DIR' works all this out."},
                         column_section("Columns", export_glossary())},
            .examples = {example},
            .manual = "docs/guide/reductions.md"};
}

Example graph_to_trees_example() {
    return {"Turn a cube into two trees, and count its 4-cycles from them",
            {"quadrille reduce graph-to-trees examples/cube.edges --out cube",
             "quadrille evaluate cube"}};
}

constexpr int reduce_rank = 40;

const CommandRegistration reduce_group([]() -> Command {
    const auto help = []() -> Help {
        return {.description =
                    "Runs a reduction between the quartet distance and counting 4-cycles, and "
                    "stops halfway. It writes the instances of the other problem to a folder, "
                    "together with the formula that turns their values into the answer. You can "
                    "then inspect the instances, or solve them with any program.",
                .examples = {graph_to_trees_example()},
                .manual = "docs/guide/reductions.md"};
    };
    return {.name = "reduce",
            .summary = "Turn a graph into trees, or trees into graphs, and write them out",
            .topic = topics::theory,
            .rank = reduce_rank,
            .help = help};
});

const CommandRegistration reduce_graph([]() -> Command {
    const auto help = [] {
        return export_help(
            "Writes two trees from whose quartet distance the number of 4-cycles of a graph "
            "follows. For a bipartite graph, the leaves are its edges: one tree groups them by "
            "their left end, and the other by their right end. Any other graph is first doubled "
            "into a bipartite one.",
            "the quartet distance of its two Newick files", graph_to_trees_example());
    };
    return {.name = "reduce graph-to-trees",
            .summary = "Turn counting 4-cycles into one quartet distance",
            .rank = reduce_rank + 1,
            .parameters = Parameters{{"GRAPH", "", "A file with one simple graph", {}, true}} +
                          export_parameters() + graph_input_parameters() + report_parameters(),
            .help = help,
            .run = export_trees};
});

const CommandRegistration reduce_multigraph([]() -> Command {
    const auto help = [] {
        return export_help(
            "Writes simple graphs from whose 4-cycles those of a multigraph follow. With them, a "
            "counter that knows nothing of parallel edges can count the 4-cycles of a multigraph.",
            "the number of 4-cycles in its file, which has a line 'u v' for each edge",
            {"Count the 4-cycles of a multigraph through simple graphs",
             {"quadrille reduce multigraph-to-simple examples/ferries.edges --weight-column 3 "
              "--out simple",
              "quadrille evaluate simple"}});
    };
    return {.name = "reduce multigraph-to-simple",
            .summary = "Turn a multigraph's 4-cycles into those of simple graphs",
            .rank = reduce_rank + 2,
            .parameters =
                Parameters{{"GRAPH",
                            "",
                            "A file with one graph; repeated edges are kept as parallel edges",
                            {},
                            true}} +
                export_parameters() +
                reduction_parameters<MultigraphToSimpler>(cycle_methods(), "bit-planes") +
                graph_input_parameters() + report_parameters(),
            .help = help,
            .run = export_simple_graphs};
});

const CommandRegistration reduce_trees([]() -> Command {
    const auto help = [] {
        return export_help(
            "Writes multigraphs from whose 4-cycles the quartet distance of two trees follows. "
            "They arise where a polytomy of one tree meets a polytomy of the other, so binary "
            "trees give none.",
            "the number of 4-cycles in its file, which has a line 'u v multiplicity' for each edge",
            {"Compute a quartet distance through 4-cycles",
             {"quadrille reduce trees-to-graphs examples/by-rows.nwk examples/by-columns.nwk --out "
              "graphs",
              "quadrille evaluate graphs"}});
    };
    const Parameters inputs = {
        {"A", "", "A file with the first tree, or with both trees", {}, true},
        {"B", "", "A file with the second tree"}};
    return {.name = "reduce trees-to-graphs",
            .summary = "Turn a quartet distance into the 4-cycles of multigraphs",
            .rank = reduce_rank + 3,
            .parameters =
                inputs + export_parameters() +
                reduction_parameters<TreesToGraphs>(tree_methods(Problem::quartet), "dg-top-tree") +
                same_leaves_parameters("Fail unless both trees have the same leaves") +
                tree_input_parameters() + report_parameters(),
            .help = help,
            .run = export_multigraphs};
});

}  // namespace
}  // namespace quadrille::cli
