// quadrille reduce: writes the instances of a reduction, and the formula that combines their
// values.
#include <fmt/format.h>
#include <fmt/ranges.h>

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

/// What the three commands share: the chain, the folder, the limit on its size, and the table.
class Export {
public:
    Export(const Arguments& arguments, Problem problem, const std::string& method)
        : options{.method = method,
                  .oracles = arguments.list("--oracle"),
                  .force = arguments.has("--force")},
          report(arguments),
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
    return Parameters{{"--out", "DIR", "The folder for the instances and formula.json", {}, true},
                      {"--overwrite", "",
                       "Replace an earlier export in a folder that holds files; others stay"},
                      {"--oracle", "NAME,...",
                       "Further reductions; the instances of the last are written"},
                      {"--force", "", "Write however many files it takes"}} +
           report_parameters();
}

template <class Kind, class Method>
Parameters reduction_parameters(const std::vector<Method>& rows, const std::string& default_name) {
    Parameter method = {"--method", "NAME", "The reduction (default: " + default_name + ")"};
    for (const Method& row : rows) {
        if (kind_of<Kind>(row)) method.choices.emplace_back(row.info.name);
    }
    return {method};
}

std::string export_details(std::string_view answer, std::string_view value) {
    return fmt::format(
        "With the numbers in DIR/formula.json, the {} is\n"
        "(constant + sum of coefficient * value) / divisor, where a term's value is\n{},\n"
        "unless --oracle leads on to another kind of instance. `quadrille evaluate DIR` works it "
        "out.\n"
        "Columns: terms; the largest and total size of their instances; and the problem that\n"
        "their solver must solve: cycles, multigraph or quartet.",
        answer, value);
}

constexpr int reduce_rank = 60;

const CommandRegistration reduce_group([] {
    return Command{"reduce", "Write the instances of a reduction for another solver", reduce_rank};
});

const CommandRegistration reduce_graph([] {
    return Command{"reduce graph-to-trees",
                   "Turn counting 4-cycles into one quartet distance",
                   reduce_rank + 1,
                   Parameters{{"GRAPH", "", "A file with one simple graph", {}, true}} +
                       export_parameters() + graph_input_parameters(),
                   export_details("4-cycle count", "the quartet distance of its two Newick files"),
                   export_trees};
});

const CommandRegistration reduce_multigraph([] {
    return Command{
        "reduce multigraph-to-simple",
        "Turn a multigraph's 4-cycles into those of simple graphs",
        reduce_rank + 2,
        Parameters{{"GRAPH", "", "A file with one graph, read as with --multigraph", {}, true}} +
            reduction_parameters<MultigraphToSimpler>(cycle_methods(), "bit-planes") +
            export_parameters() + graph_input_parameters(),
        export_details("4-cycle count", "the 4-cycle count of its file of lines 'u v'"),
        export_simple_graphs};
});

const CommandRegistration reduce_trees([] {
    return Command{
        "reduce trees-to-graphs",
        "Turn a quartet distance into the 4-cycles of multigraphs",
        reduce_rank + 3,
        Parameters{{"A", "", "A file with one tree, or with both", {}, true},
                   {"B", "", "A file with the other tree"},
                   {"--same-leaves", "", "Fail unless both trees have the same leaves"}} +
            reduction_parameters<TreesToGraphs>(tree_methods(Problem::quartet), "dg-top-tree") +
            export_parameters() + tree_input_parameters(),
        export_details("quartet distance",
                       "the 4-cycle count of its file of lines 'u v multiplicity'"),
        export_multigraphs};
});

}  // namespace
}  // namespace quadrille::cli
