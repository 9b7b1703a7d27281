// quadrille generate: writes seeded random trees and graphs, or all those of a small size.
#include <fmt/format.h>

#include "cli/framework/command.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/tree_inputs.hpp"
#include "core/system/progress.hpp"
#include "formats/graphs/graph6.hpp"
#include "formats/input/text.hpp"
#include "generators/exhaustive/all_graphs.hpp"
#include "generators/exhaustive/all_trees.hpp"
#include "generators/families.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

Parameters writing_parameters() { return output_parameters() + timing_parameters(); }

Parameters drawing_parameters() {
    return Parameters{{"--count", "K", "The number to write (default: 1)"},
                      {"--seed", "S",
                       "The seed of the random numbers; the same seed gives the same output "
                       "(default: 1)"}} +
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

/// Lists the families, each with the options that it takes beyond --leaves.
HelpSection family_section(const std::vector<FamilyInfo>& families) {
    HelpSection section = {"Families"};
    for (const FamilyInfo& family : families) {
        std::string text(family.summary);
        std::string needed;
        std::string optional;
        for (std::string_view rest = family.parameters; !rest.empty();) {
            const std::string_view name = take_word(rest);
            if (name == "leaves") continue;
            const bool bracketed = name.starts_with('[');
            std::string& list = bracketed ? optional : needed;
            list.append(list.empty() ? "--" : ", --")
                .append(bracketed ? name.substr(1, name.size() - 2) : name);
        }
        if (!needed.empty()) text += "; needs " + needed;
        if (!optional.empty()) text += "; takes " + optional;
        section.entries.push_back({std::string(family.name), text});
    }
    return section;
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

Help generator_help(const std::string& description, const Example& example,
                    const std::vector<HelpSection>& sections = {}) {
    return {description, sections, {example}, "docs/guide/generators.md"};
}

const CommandRegistration generate_registration([]() -> Command {
    const auto help = [] {
        return generator_help(
            "Writes trees and graphs for tests and benchmarks: random ones from a seed, hard ones, "
            "or all those of a small size. The same command gives the same output on every "
            "machine.",
            {"Compare two random trees",
             {"quadrille generate tree yule --leaves 1000 --count 2 | quadrille quartet -"}});
    };
    return {.name = "generate",
            .summary = "Write random trees and graphs, or all small ones",
            .topic = topics::inputs,
            .rank = 50,
            .help = help};
});

const CommandRegistration generate_tree_registration([]() -> Command {
    const Parameters own = {
        {"FAMILY", "", "The name of a family of trees, such as yule", {}, true},
        {"--leaves", "N", "The number of leaves, which are named t1 to tN", {}, true},
        {"--degree", "D", "The number of children of a node"},
        {"--contraction", "P", "The probability that an inner branch is collapsed"},
        {"--short-edge", "L", "The length up to which a branch is always collapsed"},
        {"--rooted", "", "Draw from the rooted model; this matters for leaf-by-leaf and uniform"}};
    const auto help = [] {
        return generator_help(
            "Writes trees of a given family and size as Newick, one a line. The labels are placed "
            "at random.",
            {"Write three random binary trees",
             {"quadrille generate tree yule --leaves 8 --count 3"}},
            {family_section(list_tree_families())});
    };
    return {.name = "generate tree",
            .summary = "Write random trees of a given family",
            .rank = 51,
            .parameters = own + drawing_parameters(),
            .help = help,
            .run = generate_trees};
});

const CommandRegistration generate_pair_registration([]() -> Command {
    const Parameters own = {
        {"FAMILY", "", "The name of a family of pairs, such as complete-bipartite", {}, true},
        {"--leaves",
         "N",
         "The greatest number of leaves; the family comes as close to it as it can",
         {},
         true},
        {"--degree", "D", "The number of rows, and of columns, of a block"},
        {"--exponent", "X", "A block has D^X leaves, for X from 1 to 2"}};
    const auto help = [] {
        std::vector<FamilyInfo> families;
        for (const PairFamily& family : pair_families()) families.push_back(family.info);
        return generator_help(
            "Writes two trees whose quartet distance is as hard to compute as the 4-cycles of a "
            "bipartite graph. The leaves are the edges of that graph: one tree groups them by "
            "their left end, and the other by their right end.",
            {"Compare a hard pair",
             {"quadrille generate tree-pair projective-plane --leaves 1000 | quadrille quartet -"}},
            {family_section(families)});
    };
    return {.name = "generate tree-pair",
            .summary = "Write two trees that are hard to compare",
            .rank = 52,
            .parameters = own + drawing_parameters(),
            .help = help,
            .run = generate_tree_pair};
});

const CommandRegistration generate_perturbed_registration([]() -> Command {
    const Parameters own = {
        {"TREES", "", "A file of trees", {}, true},
        {"--nni", "K", "Make K nearest-neighbour interchanges"},
        {"--spr", "K", "Then prune and regraft K subtrees"},
        {"--contraction", "P", "Then collapse each inner branch with probability P"},
        {"--rooted", "", "Take the trees as rooted"}};
    const auto help = [] {
        return generator_help(
            "Writes copies of given trees with random changes, as Newick: --count copies of each "
            "tree. Name at least one kind of change. Labels are kept; branch lengths and supports "
            "are not.",
            {"See how far two interchanges move a tree",
             {"quadrille generate perturbed examples/species.nwk --nni 2 --count 5 | quadrille "
              "quartet examples/species.nwk -"}});
    };
    return {.name = "generate perturbed",
            .summary = "Write randomly changed copies of given trees",
            .rank = 53,
            .parameters = own + drawing_parameters() + tree_input_parameters(),
            .help = help,
            .run = generate_perturbed};
});

const CommandRegistration generate_graph_registration([]() -> Command {
    const Parameters sizes = {
        {"FAMILY", "", "The name of a family of graphs, such as gnm", {}, true},
        {"--size", "M", "Aim at M edges, and choose all sizes that are not given"},
        {"--vertices", "N", "The number of vertices"},
        {"--edges", "M", "The number of edges"},
        {"--left", "N", "The number of vertices on the first side"},
        {"--right", "N", "The number of vertices on the second side"},
        {"--rows", "N", "The number of rows of a grid"},
        {"--columns", "N", "The number of columns of a grid"},
        {"--degree", "D",
         "The degree of every vertex; for the tight families, the threshold of three-class"},
        {"--dimension", "D", "The dimension of a hypercube"},
        {"--order", "Q", "The order of a projective plane, which must be a prime power"},
        {"--cycles", "C", "The number of 4-cycles to plant"},
        {"--exponent", "X",
         "The exponent of a power law: the share of vertices of degree d falls as d^-X"}};
    const Parameters weights = {
        {"--multiplicity", "U",
         "Make a multigraph: add a column of random multiplicities from 1 to U"}};
    const Parameters format = {{"--format",
                                "NAME",
                                "The format of the graph (default: edges)",
                                {"edges", "konect", "graph6", "sparse6"}}};
    const auto help = [] {
        return generator_help(
            "Writes a graph of a given family, with a line 'u v' for each edge. Give the sizes "
            "that the family needs, or let --size choose them.",
            {"Count the 4-cycles of a random graph with skewed degrees",
             {"quadrille generate graph power-law --size 100000 | quadrille cycles -"}},
            {family_section(list_graph_families())});
    };
    return {.name = "generate graph",
            .summary = "Write a random or structured graph of a given family",
            .rank = 54,
            .parameters = grouped("Sizes", sizes) + weights + drawing_parameters() +
                          grouped("Output", format),
            .help = help,
            .run = generate_graphs};
});

const CommandRegistration generate_all_trees_registration([]() -> Command {
    const Parameters own = {
        {"--leaves", "N", "The number of leaves: at most 11, or 10 with --rooted", {}, true},
        {"--rooted", "", "Write rooted trees instead of unrooted ones"},
        {"--shapes", "", "Write only one tree of each shape, instead of every labelling"}};
    const auto help = [] {
        return generator_help(
            "Writes every tree on the leaves t1 to tN, binary or not, as Newick, one a line.",
            {"List the four ways to arrange a quartet",
             {"quadrille generate all-trees --leaves 4"}});
    };
    return {.name = "generate all-trees",
            .summary = "Write every tree on a few leaves",
            .rank = 55,
            .parameters = own + writing_parameters(),
            .help = help,
            .run = generate_all_trees};
});

const CommandRegistration generate_all_graphs_registration([]() -> Command {
    const Parameters own = {
        {"--vertices",
         "N",
         "The number of vertices: at most 10, or 13 with --bipartite or --square-free",
         {},
         true},
        {"--bipartite", "", "Write only bipartite graphs"},
        {"--square-free", "", "Write only graphs without a 4-cycle"}};
    const Parameters format = {
        {"--format", "NAME", "The format of the graphs (default: graph6)", {"graph6", "sparse6"}}};
    const auto help = [] {
        return generator_help(
            "Writes every graph on a few vertices, up to isomorphism, one a line.",
            {"Count the 4-cycles of every graph on four vertices",
             {"quadrille generate all-graphs --vertices 4 | quadrille cycles -"}});
    };
    return {.name = "generate all-graphs",
            .summary = "Write every graph on a few vertices",
            .rank = 56,
            .parameters = own + grouped("Output", format) + writing_parameters(),
            .help = help,
            .run = generate_all_graphs};
});

}  // namespace
}  // namespace quadrille::cli
