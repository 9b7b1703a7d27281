// quadrille generate: writes seeded random trees and graphs, or all those of a small size.
#include <fmt/format.h>

#include "cli/framework/command.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/tree_inputs.hpp"
#include "core/system/progress.hpp"
#include "formats/graphs/graph6.hpp"
#include "generators/exhaustive/all_graphs.hpp"
#include "generators/exhaustive/all_trees.hpp"
#include "generators/families.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

Parameters writing_parameters() { return output_parameters() + timing_parameters(); }

Parameters drawing_parameters() {
    return Parameters{{"--count", "K", "How many to write (default: 1)"},
                      {"--seed", "S", "The same seed gives the same output (default: 1)"}} +
           writing_parameters();
}

std::uint64_t draws_wanted(const Arguments& arguments) {
    return arguments.number("--count", 1, UINT32_MAX).value_or(1);
}

std::uint64_t generator_seed(const Arguments& arguments) {
    return arguments.number("--seed").value_or(1);
}

std::optional<Index> size_option(const Arguments& arguments, const std::string& name) {
    const auto value = arguments.number(name, 0, Graph::max_edges);
    return value ? std::optional(static_cast<Index>(*value)) : std::nullopt;
}

std::optional<double> real_option(const Arguments& arguments, const std::string& name) {
    const auto value = arguments.ratio(name);
    return value ? std::optional(value->to_double()) : std::nullopt;
}

std::string family_help(const std::vector<FamilyInfo>& families) {
    std::string help = "Families, with the options that they take:";
    for (const FamilyInfo& family : families) {
        help += fmt::format("\n  {:<21}{:<29}{}", family.name, family.parameters, family.summary);
    }
    return help;
}

ExitStatus generate_trees(const Arguments& arguments) {
    const TreeFamily& family = find_tree_family(arguments.all("FAMILY").front());
    const TreeParameters parameters = {.leaves = size_option(arguments, "--leaves").value_or(0),
                                       .degree = size_option(arguments, "--degree"),
                                       .contraction = real_option(arguments, "--contraction"),
                                       .short_edge = real_option(arguments, "--short-edge"),
                                       .rooted = arguments.has("--rooted")};
    const std::uint64_t count = draws_wanted(arguments);
    Random random(generator_seed(arguments));
    Report report(arguments);
    Progress progress("generating", count);
    for (std::uint64_t made = 0; made < count; ++made, progress.advance()) {
        report.output().write(to_newick(make_tree(family, parameters, random)) + '\n');
    }
    report.finish();
    return done;
}

ExitStatus generate_tree_pair(const Arguments& arguments) {
    const PairFamily& family = find_pair_family(arguments.all("FAMILY").front());
    const PairParameters parameters = {.leaves = size_option(arguments, "--leaves").value_or(0),
                                       .degree = size_option(arguments, "--degree"),
                                       .exponent = real_option(arguments, "--exponent")};
    const std::uint64_t count = draws_wanted(arguments);
    Random random(generator_seed(arguments));
    Report report(arguments);
    Progress progress("generating", count);
    for (std::uint64_t made = 0; made < count; ++made, progress.advance()) {
        const auto [first, second] = make_tree_pair(family, parameters, random);
        report.output().write(to_newick(first) + '\n' + to_newick(second) + '\n');
    }
    report.finish();
    return done;
}

/// Perturbs one tree of a forest. If it allows no move, throws an InputError that names the tree.
LabelledTree perturbed_copy(const Forest& forest, std::size_t number, const Perturbation& changes,
                            Random& random) {
    const LabelledTree& given = forest.trees[number];
    try {
        return {perturb_tree(given.tree, changes, random), given.labels};
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        throw InputError(forest.source,
                         fmt::format("tree {}: {}", forest.position(number), error.what()));
    }
}

ExitStatus generate_perturbed(const Arguments& arguments) {
    if (!arguments.has("--nni") && !arguments.has("--spr") && !arguments.has("--contraction")) {
        throw UsageError("name a change: --nni, --spr or --contraction");
    }
    const Perturbation changes = {
        .nni = size_option(arguments, "--nni").value_or(0),
        .spr = size_option(arguments, "--spr").value_or(0),
        .contraction = real_option(arguments, "--contraction").value_or(0),
        .rooted = arguments.has("--rooted")};
    const std::uint64_t count = draws_wanted(arguments);
    Random random(generator_seed(arguments));
    Report report(arguments);
    const std::vector<Forest> forests =
        read_tree_inputs(arguments, arguments.all("TREES"), changes.rooted, report);
    const Forest& forest = forests.front();
    Progress progress("perturbing", count * forest.trees.size());
    for (std::size_t number = 0; number < forest.trees.size(); ++number) {
        for (std::uint64_t made = 0; made < count; ++made, progress.advance()) {
            const LabelledTree changed = perturbed_copy(forest, number, changes, random);
            report.output().write(to_newick(changed, forest.labels) + '\n');
        }
    }
    report.finish();
    return done;
}

/// The sizes that the user gave, and with --size the family's usual ones for the rest.
GraphParameters graph_sizes(const Arguments& arguments, const GraphFamily& family) {
    GraphParameters sizes;
    if (const auto edges = arguments.number("--size", 32, Graph::max_edges)) {
        sizes = family.sized(static_cast<Index>(*edges));
    }
    for (const auto& [name, field] : graph_size_fields) {
        if (const auto size = size_option(arguments, "--" + std::string(name))) sizes.*field = size;
    }
    sizes.exponent = real_option(arguments, "--exponent");
    return sizes;
}

std::string graph_line(const Graph& graph, std::string_view format) {
    return (format == "sparse6" ? encode_sparse6(graph.vertex_count(), graph.edges())
                                : encode_graph6(graph)) +
           '\n';
}

/// Writes KONECT's bipartite edge list, in which each side is numbered from 1.
void write_konect(OutputFile& output, const Graph& graph, Index left,
                  std::span<const std::uint64_t> multiplicities) {
    output.write(multiplicities.empty() ? "% bip unweighted\n" : "% bip positive\n");
    for (Index u = 0; u < left; ++u) {
        Index arc = graph.first_arc(u);
        for (const Index v : graph.neighbours(u)) {
            output.write(multiplicities.empty() ? fmt::format("{} {}\n", u + 1, v - left + 1)
                                                : fmt::format("{} {} {}\n", u + 1, v - left + 1,
                                                              multiplicities[arc++]));
        }
    }
}

ExitStatus generate_graphs(const Arguments& arguments) {
    const GraphFamily& family = find_graph_family(arguments.all("FAMILY").front());
    const GraphParameters sizes = graph_sizes(arguments, family);
    const std::string format = arguments.text("--format").value_or("edges");
    const bool by_line = format.ends_with('6');
    const auto most = arguments.number("--multiplicity", 1);
    const std::uint64_t count = draws_wanted(arguments);
    if (count > 1 && !by_line) {
        throw UsageError("an edge list holds one graph; --count needs --format graph6 or sparse6");
    }
    if (most && by_line) throw UsageError("--multiplicity needs --format edges or konect");
    if (format == "konect" && !takes(family.info, "left")) {
        throw UsageError("--format konect is for the families that take --left and --right");
    }
    const std::uint64_t seed = generator_seed(arguments);
    Random random(seed);
    Report report(arguments);
    OutputFile& output = report.output();
    Progress progress("generating", count);
    for (std::uint64_t made = 0; made < count; ++made, progress.advance()) {
        const Graph graph = make_graph(family, sizes, random);
        const Multigraph weighted =
            most ? generate_multiplicities(graph, *most, seed) : Multigraph();
        if (by_line) {
            output.write(graph_line(graph, format));
        } else if (format == "konect") {
            write_konect(output, graph, sizes.left.value_or(0), weighted.words());
        } else {
            output.write(most ? to_edge_list(weighted) : to_edge_list(graph));
        }
    }
    report.finish();
    return done;
}

ExitStatus generate_all_trees(const Arguments& arguments) {
    const Index leaves = size_option(arguments, "--leaves").value_or(0);
    const bool rooted = arguments.has("--rooted");
    Report report(arguments);
    const auto write = [&](const Tree& tree) { report.output().write(to_newick(tree) + '\n'); };
    if (arguments.has("--shapes")) {
        for (const Tree& tree : tree_shapes(leaves, rooted)) write(tree);
    } else {
        for_each_tree(leaves, rooted, write);
    }
    report.finish();
    return done;
}

ExitStatus generate_all_graphs(const Arguments& arguments) {
    const std::string format = arguments.text("--format").value_or("graph6");
    Report report(arguments);
    OutputFile& output = report.output();
    for_each_graph(
        size_option(arguments, "--vertices").value_or(0),
        {.bipartite = arguments.has("--bipartite"), .square_free = arguments.has("--square-free")},
        [&](const Graph& graph) { output.write(graph_line(graph, format)); });
    report.finish();
    return done;
}

const CommandRegistration generate_registration([]() -> Command {
    return {"generate", "Write seeded or exhaustive instances", 70};
});

const CommandRegistration generate_tree_registration([]() -> Command {
    return {"generate tree",
            "Write trees of a family, in Newick",
            71,
            Parameters{{"FAMILY", "", "One of the families below", {}, true},
                       {"--leaves", "N", "The leaves, named t1 to tN", {}, true},
                       {"--degree", "D", "The children of a node"},
                       {"--contraction", "P", "The chance that an inner edge is contracted"},
                       {"--short-edge", "L", "The length up to which edges are always contracted"},
                       {"--rooted", "", "Draw from the rooted model"}} +
                drawing_parameters(),
            family_help(list_tree_families()),
            generate_trees};
});

const CommandRegistration generate_pair_registration([]() -> Command {
    std::vector<FamilyInfo> families;
    for (const PairFamily& family : pair_families()) families.push_back(family.info);
    return {"generate tree-pair",
            "Write two trees whose quartet distance is as hard as counting 4-cycles",
            72,
            Parameters{
                {"FAMILY", "", "One of the families below", {}, true},
                {"--leaves", "N", "The most leaves; the family comes as near as it can", {}, true},
                {"--degree", "D", "The side of a block"},
                {"--exponent", "X", "A block has D^X leaves, for X from 1 to 2"}} +
                drawing_parameters(),
            family_help(families),
            generate_tree_pair};
});

const CommandRegistration generate_perturbed_registration([]() -> Command {
    return {"generate perturbed",
            "Write randomly changed copies of given trees",
            72,
            Parameters{{"TREES", "", "A Newick or NEXUS file", {}, true},
                       {"--nni", "K", "Make K nearest-neighbour interchanges"},
                       {"--spr", "K", "Then prune and regraft K subtrees"},
                       {"--contraction", "P", "Then contract each inner edge with chance P"},
                       {"--rooted", "", "Take the trees as rooted"}} +
                drawing_parameters() + tree_input_parameters(),
            "Each tree gets --count copies. Labels are kept; lengths and supports are not.",
            generate_perturbed};
});

const CommandRegistration generate_graph_registration([]() -> Command {
    return {"generate graph",
            "Write a graph of a family",
            73,
            Parameters{
                {"FAMILY", "", "One of the families below", {}, true},
                {"--size", "M", "Choose the sizes not given, for about M edges"},
                {"--vertices", "N", "The vertices"},
                {"--edges", "M", "The edges"},
                {"--left", "N", "The vertices of the first side"},
                {"--right", "N", "The vertices of the second side"},
                {"--rows", "N", "The rows of a grid"},
                {"--columns", "N", "The columns of a grid"},
                {"--degree", "D", "The degree of every vertex, or the threshold of a tight graph"},
                {"--dimension", "D", "The dimension of a hypercube"},
                {"--order", "Q", "The order of a plane: a prime power"},
                {"--cycles", "C", "The 4-cycles to plant"},
                {"--exponent", "X", "The share of degree d falls as d^-X"},
                {"--multiplicity", "U", "Add a column of multiplicities from 1 to U"},
                {"--format",
                 "NAME",
                 "How to write it (default: edges)",
                 {"edges", "konect", "graph6", "sparse6"}}} +
                drawing_parameters(),
            family_help(list_graph_families()),
            generate_graphs};
});

const CommandRegistration generate_all_trees_registration([]() -> Command {
    return {"generate all-trees",
            "Write every tree on a few leaves, one a line",
            74,
            Parameters{{"--leaves", "N", "At most 11, or 10 if rooted", {}, true},
                       {"--rooted", "", "Rooted trees instead of unrooted ones"},
                       {"--shapes", "", "Only one tree of each shape"}} +
                writing_parameters(),
            "",
            generate_all_trees};
});

const CommandRegistration generate_all_graphs_registration([]() -> Command {
    return {"generate all-graphs",
            "Write every graph on a few vertices, up to isomorphism, one a line",
            75,
            Parameters{{"--vertices", "N", "At most 10, or 13 with a restriction", {}, true},
                       {"--bipartite", "", "Only bipartite graphs"},
                       {"--square-free", "", "Only graphs without a 4-cycle"},
                       {"--format", "NAME", "How to write them", {"graph6", "sparse6"}}} +
                writing_parameters(),
            "",
            generate_all_graphs};
});

}  // namespace
}  // namespace quadrille::cli
