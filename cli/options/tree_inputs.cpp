#include "cli/options/tree_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/input/text.hpp"
#include "formats/trees/read_trees.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

constexpr const char* reading_trees = "Reading trees";

bool has_flag(const Arguments& arguments, const std::string& name) {
    return arguments.declares(name) && arguments.has(name);
}

/// Whether the command is asked to add up over the trees of its last input.
bool wants_summary(const Arguments& arguments) {
    return has_flag(arguments, "--summary") || has_flag(arguments, "--annotate") ||
           has_flag(arguments, "--draw");
}

/// The threshold for one input, from an option that has one for all inputs or one for each.
std::optional<double> threshold_for(const Arguments& arguments, const std::string& name,
                                    std::size_t input, std::size_t inputs) {
    const std::vector<std::string> values = arguments.list(name);
    if (values.empty()) return std::nullopt;
    if (values.size() != 1 && values.size() != inputs) {
        throw UsageError(fmt::format("{} has {} values for {}; a decimal needs a point", name,
                                     values.size(), counted(inputs, "input")));
    }
    const std::string_view text = trimmed(values[values.size() == 1 ? 0 : input]);
    if (is_keyword(text, "none")) return std::nullopt;
    const auto value = Ratio::parse(text);
    if (!value) {
        throw UsageError(fmt::format("{} takes a number such as 0.75 or 2/3, or none, not {}", name,
                                     cited(text)));
    }
    // Files are read as doubles, so 0.7 here must round as 0.7 in a file does.
    return to_real(value->to_decimal(30));
}

/// The options that are the same for all inputs.
TreeReadOptions common_tree_options(const Arguments& arguments, bool rooted) {
    TreeReadOptions options;
    options.labels = {arguments.has("--exact-labels"), arguments.has("--ignore-case")};
    options.burnin = arguments.ratio("--burnin").value_or(Ratio());
    options.rooted = rooted;
    options.support = static_cast<unsigned>(arguments.number("--support", 1, 1000).value_or(0));
    if (options.support != 0 && !arguments.has("--collapse-below")) {
        throw UsageError("--support picks the value for --collapse-below, which is not given");
    }
    for (const std::string& label : arguments.list("--outgroup")) {
        options.outgroup.emplace_back(trimmed(label));
    }
    if (!options.outgroup.empty() && !rooted) {
        throw UsageError(
            "--outgroup is for rooted comparisons; quartets do not depend on the root");
    }
    options.names = has_flag(arguments, "--names");
    options.weights = has_flag(arguments, "--weights");
    if (options.weights && arguments.declares("--summary") && !wants_summary(arguments)) {
        throw UsageError("--weights weighs the totals of --summary, which is not given");
    }
    if (const auto path = arguments.text("--rename")) {
        refuse_to_overwrite(arguments, *path);
        options.rename = read_renaming(*path);
    }
    return options;
}

}  // namespace

Parameters tree_input_parameters() {
    return grouped(
        reading_trees,
        {
            {"--exact-labels", "", "Treat a space and an underscore in labels as different"},
            {"--ignore-case", "", "Match labels whatever their letter case"},
            {"--rename", "FILE",
             "Rename leaves. FILE has two columns: the old label and the new one"},
            {"--burnin", "N",
             "Drop the first N trees of each MCMC run. A value below 1, such as 0.25, drops that "
             "fraction"},
            {"--collapse-below", "S[,S2]",
             "Collapse the branches whose support is below S. Give one value for all inputs or one "
             "for each; 'none' leaves an input as it is"},
            {"--support", "K",
             "Where a branch has several supports, such as 88.5/97, use the K-th (default: the "
             "last)"},
            {"--collapse-length", "L[,L2]",
             "Collapse the inner branches that are shorter than L. Give one value for all inputs "
             "or one for each"},
            {"--outgroup", "A,B,...",
             "For rooted comparisons: root each tree at the first of these leaves that it has"},
        });
}

Parameters same_leaves_parameters(const std::string& help) {
    return grouped(reading_trees, {{"--same-leaves", "", help}});
}

Parameters tree_name_parameters() {
    return {{"--names", "",
             "Add the columns name1 and name2: each tree's name, or else that of its file"}};
}

Parameters tree_weight_parameters() {
    return {{"--weights", "",
             "In totals, multiply each tree by its weight [&W ...], as in the .trprobs files of "
             "MrBayes"}};
}

std::vector<Forest> read_tree_inputs(const Arguments& arguments,
                                     const std::vector<std::string>& paths, bool rooted) {
    for (const std::string& path : paths) refuse_to_overwrite(arguments, path);
    if (std::ranges::count(paths, "-") + (arguments.text("--rename") == "-" ? 1 : 0) > 1) {
        throw UsageError("standard input can be read only once");
    }
    std::vector<TreeInput> inputs(paths.size(), {{}, common_tree_options(arguments, rooted)});
    for (std::size_t i = 0; i < paths.size(); ++i) {
        inputs[i].path = paths[i];
        TreeReadOptions& options = inputs[i].options;
        options.collapse_below = threshold_for(arguments, "--collapse-below", i, paths.size());
        options.collapse_length = threshold_for(arguments, "--collapse-length", i, paths.size());
    }
    // A command that has --weights but no --summary always adds up, over its first input.
    const TreeUse use = {
        .paired = has_flag(arguments, "--paired"),
        .sums_last = wants_summary(arguments),
        .sums_first = arguments.declares("--weights") && !arguments.declares("--summary")};
    std::vector<Forest> forests;
    for (TreeSample& sample : read_tree_samples(inputs, use)) {
        for (const std::string& file : sample.files) refuse_to_overwrite(arguments, file);
        print_remarks(sample.remarks);
        forests.push_back(std::move(sample.forest));
    }
    return forests;
}

std::vector<Forest> read_tree_inputs(const Arguments& arguments,
                                     const std::vector<std::string>& paths, bool rooted,
                                     Report& report) {
    report.enter(Phase::read);
    std::vector<Forest> forests = read_tree_inputs(arguments, paths, rooted);
    report.enter(Phase::compute);
    return forests;
}

}  // namespace quadrille::cli
