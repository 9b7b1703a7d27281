// quadrille hausdorff: bounds the Hausdorff distance between the binary refinements of two trees.
#include <fmt/format.h>

#include "cli/commands/columns/tree_columns.hpp"
#include "cli/framework/same_file.hpp"
#include "cli/options/shared_trees.hpp"
#include "cli/options/tree_inputs.hpp"
#include "core/system/progress.hpp"
#include "formats/output/comparison_writer.hpp"
#include "methods/batch/checks.hpp"
#include "methods/dispatch.hpp"
#include "quadrille/consensus.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

/// A refinement of tree 1 or 2, and the sets on which it contradicts the other tree.
struct Witness {
    unsigned refined = 0;
    Tree tree;
    Integer contradicted;
};

/// Refines the tree that leaves more of the other's sets unresolved, which gives the lower bound.
Witness find_witness(const SharedLeaves& pair, const TopologyCounts& counts, bool rooted) {
    const unsigned side = counts.only2 >= counts.only1 ? 0 : 1;
    Tree tree = refine_against(pair[side], pair[1 - side], rooted);
    const Integer contradicted = count_topologies(tree, pair[1 - side], rooted).different;
    return {side + 1, std::move(tree), contradicted};
}

Columns hausdorff_glossary() {
    return Columns{{"lower", "the distance is at least this", Column::number, Column::answer},
                   {"upper", "the distance is at most this", Column::number, Column::answer},
                   {"exact", "the distance itself; NA without --exact"}} +
           pair_glossary() +
           Columns{{"refined", "the tree, 1 or 2, that --refinement resolves", Column::position},
                   {"witnessed", "conflicts of that refinement with the other tree"}};
}

ExitStatus run_hausdorff(const Arguments& arguments) {
    const bool rooted = arguments.has("--rooted");
    const bool wants_exact = arguments.has("--exact");
    const auto refinement_path = arguments.text("--refinement");
    if (refinement_path &&
        is_same_file(*refinement_path, arguments.text("--output").value_or("-"))) {
        throw UsageError("--refinement needs a file other than the one for the table");
    }
    Report report(arguments, hausdorff_glossary() + name_glossary());
    std::optional<OutputFile> refinements;
    if (refinement_path) refinements.emplace(*refinement_path);
    const auto forests = read_tree_inputs(
        arguments, {arguments.all("A").front(), arguments.all("B").front()}, rooted, report);
    const Taxa taxa(forests[0], forests[1]);
    report_left_out(taxa, all_trees(taxa, true), arguments.has("--same-leaves"), warn);

    std::vector<std::string> columns = {"lower", "upper", "exact", "tree1", "tree2", "leaves"};
    if (refinements) columns.insert(columns.end(), {"refined", "witnessed"});
    const bool names = arguments.has("--names");
    if (names) columns.insert(columns.end(), {"name1", "name2"});
    TableWriter& table = report.table(columns);
    const auto shared_leaves = [&](const Comparison& pair) {
        return SharedLeaves(std::array{taxa.first(pair.first), taxa.second(pair.second)},
                            taxa.size());
    };
    const std::size_t pairs = forests[0].trees.size() * forests[1].trees.size();
    if (pairs == 1) require_enough_leaves(shared_leaves({}), rooted);
    // The bar follows the rows, since --exact and --refinement take longer than the batch's counts.
    std::optional<Progress> progress;
    if (pairs > 1) progress.emplace("pairs", pairs);
    const auto write_row = [&](const Comparison& pair) {
        std::optional<SharedLeaves> trees;
        if (wants_exact || refinements) trees = shared_leaves(pair);
        std::optional<Integer> exact;
        if (trees && wants_exact) exact = hausdorff_distance((*trees)[0], (*trees)[1], rooted);
        const Witness witness =
            trees && refinements ? find_witness(*trees, pair.counts, rooted) : Witness();
        const HausdorffBounds bounds = hausdorff_bounds(pair.counts);
        TableRows& row = table.row().ratio(bounds.lower).count(bounds.upper);
        exact ? row.count(*exact) : row.undefined();
        row.number(forests[0].position(pair.first))
            .number(forests[1].position(pair.second))
            .number(pair.leaves);
        if (trees && refinements) {
            row.number(witness.refined).count(witness.contradicted);
            refinements->write(newick_on(*trees, witness.tree, forests[0]) + "\n");
        }
        if (names) {
            add_tree_name(row, forests[0], pair.first);
            add_tree_name(row, forests[1], pair.second);
        }
        if (progress) progress->advance();
    };
    std::uint64_t empty_pairs = 0;
    Batch(forests[0], forests[1], {.rooted = rooted}).run(0, pairs, [&](auto block) {
        empty_pairs += count_empty_pairs(block, rooted);
        for (const Comparison& pair : block) write_row(pair);
    });
    progress.reset();
    if (empty_pairs > 0) {
        warn(fmt::format("{} of the pairs share fewer than {} leaves, and their distances are 0",
                         empty_pairs, least_leaves(rooted)));
    }
    if (refinements) refinements->commit();
    report.finish();
    return done;
}

Help hausdorff_help() {
    const std::string command = "quadrille hausdorff examples/bush-a.nwk examples/bush-b.nwk";
    return {.description =
                "Bounds how much two trees with polytomies can differ once the polytomies are "
                "resolved. A refinement of a tree is a binary tree that has all of its branches. "
                "The Hausdorff distance is the greatest quartet distance from a refinement of "
                "either tree to the nearest refinement of the other.\n\nNo fast algorithm for it "
                "is known, so the command gives a lower and an upper bound. Every tree of A is "
                "compared with every tree of B.",
            .sections = {column_section(
                "Columns", hausdorff_glossary(),
                "refined and witnessed need --refinement; lower <= witnessed <= exact.")},
            .examples = {{"Bound the distance of two partly resolved trees", {command}},
                         {"Find it exactly, and keep the refinement that proves the lower bound",
                          {command + " --exact --refinement worst.nwk"}}},
            .manual = "docs/guide/partly-resolved.md"};
}

const CommandRegistration hausdorff_registration([]() -> Command {
    const Parameters own = {
        {.name = "A", .value = "", .help = "A file or a folder of trees", .required = true},
        {.name = "B", .value = "", .help = "The trees to compare them with", .required = true},
        {"--exact", "",
         "Find the distance itself by trying all pairs of refinements, which works only for small "
         "polytomies"},
        {"--refinement", "FILE",
         "For each row, write the refinement that proves the lower bound, as Newick"},
    };
    return {.name = "hausdorff",
            .summary = "Bound the distance over all ways to resolve the polytomies",
            .topic = topics::trees,
            .rank = 12,
            .parameters = own + shared_tree_parameters() + tree_name_parameters() +
                          tree_input_parameters() + report_parameters(),
            .help = hausdorff_help,
            .run = run_hausdorff};
});

}  // namespace
}  // namespace quadrille::cli
