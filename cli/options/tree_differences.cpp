#include "cli/options/tree_differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/cluster/ranks.hpp"
#include "cli/framework/same_file.hpp"
#include "core/system/processes/process.hpp"
#include "experiments/scaling/plotter.hpp"
#include "formats/input/text.hpp"
#include "formats/output/local_tables.hpp"
#include "methods/local/count_tables.hpp"
#include "quadrille/annotate.hpp"
#include "quadrille/differences.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

void check_per_usage(const Arguments& arguments, const std::vector<MeasureColumn>& measures) {
    const auto per = arguments.text("--per");
    if (!per) return;
    if (arguments.has("--stats")) throw UsageError("--per asks no oracle, so it has no --stats");
    for (const MeasureColumn& column : measures) {
        if (per == "leaf" && !column.by_pair) continue;
        throw UsageError(fmt::format("--per {} has no measure {}", *per, column.name));
    }
}

void check_distinct_outputs(const Arguments& arguments) {
    std::vector<std::pair<std::string, std::string>> outputs = {
        {"the table", arguments.text("--output").value_or("-")}};
    for (const char* option : {"--annotate", "--draw"}) {
        const auto path = arguments.text(option);
        if (!path) continue;
        for (const auto& [other, other_path] : outputs) {
            if (!is_same_file(*path, other_path)) continue;
            throw UsageError(fmt::format("{} and {} would both go to {}", other, option, *path));
        }
        outputs.emplace_back(option, *path);
    }
}

std::string drawing_format(const std::string& path) {
    const std::string ending = std::filesystem::path(path).extension().string();
    for (const char* format : {".png", ".svg", ".pdf"}) {
        if (is_keyword(ending, format)) return format + 1;
    }
    throw UsageError("--draw needs a file that ends in .png, .svg or .pdf");
}

std::string drawing_title(const ComparedTrees& trees) {
    const auto name = [](const Forest& forest) {
        const std::string file = std::filesystem::path(forest.source).filename().string();
        return file.empty() ? forest.source : file;
    };
    const std::size_t others = trees.second.trees.size();
    return fmt::format("{} against {}{}", name(trees.first),
                       others == 1 ? "" : fmt::format("the {} trees of ", others),
                       name(trees.second));
}

struct KeptTables {
    std::vector<LeafTable> leaves;
    std::vector<BranchTable> branches;

    void operator()(LeafTable&& table) { leaves.push_back(std::move(table)); }
    void operator()(BranchTable&& table) { branches.push_back(std::move(table)); }
};

}  // namespace

Parameters difference_parameters(bool rooted) {
    const std::string order = ". In the text format, the rows with the most conflict come first";
    const Parameter per =
        rooted
            ? Parameter{"--per", "leaf", "Give a row for each leaf" + order, {"leaf"}}
            : Parameter{"--per",
                        "leaf|branch",
                        "Give a row for each leaf, or each inner branch, of the first tree" + order,
                        {"leaf", "branch"}};
    return grouped(
        "Where the trees differ",
        {per,
         {"--annotate", "FILE",
          "Write the trees of A as NEXUS for FigTree or ggtree, with the values of --per as "
          "comments"},
         {"--draw", "FILE",
          "Draw the tree of A, coloured by conflict, to a .png, .svg or .pdf file"},
         {"--draw-rows", "N", "Fold clades until the drawing has at most N rows (default: 100)"}});
}

DifferenceOptions::DifferenceOptions(const Arguments& arguments,
                                     const std::vector<MeasureColumn>& measures,
                                     const Spread& spread)
    : arguments_(arguments),
      wanted_(arguments.has("--per") || arguments.has("--annotate") || arguments.has("--draw")) {
    const auto drawing = arguments.text("--draw");
    const auto rows = arguments.number("--draw-rows", 2, 2000);
    if (rows && !drawing) throw UsageError("--draw-rows needs --draw");
    if (drawing && !arguments.has("B")) {
        throw UsageError(
            "--draw needs two files: the tree to draw, and the trees to compare it with");
    }
    check_per_usage(arguments, measures);
    check_distinct_outputs(arguments);
    if (wanted_ && spread.active()) {
        const std::string limit = "--per, --annotate and --draw are not spread over machines";
        if (ranks() == nullptr) throw UsageError(limit);
        if (!spread.concludes()) return;
        warn(limit + "; rank 0 works alone");
    }
    if (const auto path = arguments.text("--annotate")) annotation_.emplace(*path);
    if (!drawing) return;
    const std::string format = drawing_format(*drawing);
    drawing_.emplace(*drawing);
    draw_command_ = scaling::plot_command("draw_tree.py");
    draw_command_.push_back("--format=" + format);
    draw_command_.push_back(fmt::format("--rows={}", rows.value_or(100)));
}

void DifferenceOptions::write(const ComparedTrees& trees, CompareOptions options, Report& report) {
    if (drawing_ && trees.first.trees.size() != 1) {
        throw Error(fmt::format("--draw draws one tree, but {} has {}", trees.first.source,
                                trees.first.trees.size()));
    }
    const auto per = arguments_.text("--per");
    // Without --per, the method and the warnings belong to the table of pairs.
    if (!per) options.counting = {};
    const Differences differences = trees.within()
                                        ? Differences(trees.first, options)
                                        : Differences(trees.first, trees.second, options);
    if (per) std::ranges::for_each(differences.warnings(), warn);

    const bool summary = arguments_.has("--summary");
    const bool one_each = !trees.within() && (options.paired || trees.second.trees.size() == 1);
    KeptTables kept;
    if (annotation_ || drawing_) {
        count_tables(differences, false, summary || !one_each, std::ref(kept));
        if (!trees.rooted) count_tables(differences, true, summary || !one_each, std::ref(kept));
        report.enter(Phase::output);
        write_files(to_annotated_nexus(trees.first, kept.leaves, kept.branches), trees);
        report.enter(Phase::compute);
    }
    if (!per) return;

    const bool branches = per == "branch";
    LocalWriter writer(trees, {branches, summary, report.format() == "text"},
                       [&](std::vector<std::string> columns) -> TableWriter& {
                           return report.table(std::move(columns));
                       });
    const auto take = [&](const auto& table) {
        report.enter(Phase::output);
        writer(table);
        report.enter(Phase::compute);
    };
    if (kept.leaves.empty() || !(summary || one_each)) {
        count_tables(differences, branches, summary, take);
    } else if (branches) {
        std::ranges::for_each(kept.branches, take);
    } else {
        std::ranges::for_each(kept.leaves, take);
    }
}

void DifferenceOptions::write_files(const std::string& nexus, const ComparedTrees& trees) {
    if (annotation_) {
        annotation_->write(nexus);
        annotation_->commit();
    }
    if (!drawing_) return;
    draw_command_.push_back("--title=" + drawing_title(trees));
    std::string image;
    try {
        image = run_on_files(draw_command_, {{".nex", nexus}}, scaling::plotting_seconds);
    } catch (const Error& error) {
        throw Error(std::string("could not draw the tree: ") + error.what());
    }
    drawing_->write(image);
    drawing_->commit();
}

}  // namespace quadrille::cli
