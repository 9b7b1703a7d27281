#include "formats/trees/read_trees.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <filesystem>
#include <iterator>
#include <map>

#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "formats/input/text.hpp"
#include "formats/trees/folder.hpp"
#include "formats/trees/options/burnin.hpp"
#include "formats/trees/options/outgroup.hpp"
#include "formats/trees/options/renaming.hpp"
#include "formats/trees/tree_formats.hpp"
#include "quadrille/error.hpp"

// The entry points for reading trees: they choose the format, and apply the options in order.
namespace quadrille {
namespace {

TreeSample read_with(Source& source, NewickParser& parser) {
    const char* nexus = find_nexus_start(source);
    if (nexus == nullptr && is_tnt(source)) {
        read_tnt(source, parser.builder());
    } else if (nexus == nullptr) {
        nexus = read_newick(source, parser);
    }
    if (nexus != nullptr) read_nexus(source, nexus, parser);
    if (parser.builder().forest().trees.empty()) {
        source.fail(nexus == nullptr ? "has no trees"
                                     : "this NEXUS file has no TREE in a TREES block");
    }
    return parser.builder().finish();
}

void check_tree_options(const TreeReadOptions& options) {
    check_burnin(options.burnin);
    if (std::isnan(options.collapse_below.value_or(0)) ||
        std::isnan(options.collapse_length.value_or(0))) {
        throw UsageError("the threshold for contracting edges must be a number");
    }
}

bool is_tree_folder(const std::string& path) {
    std::error_code unknown;
    return path != "-" && std::filesystem::is_directory(path, unknown);
}

TreeSample load_sample(const TreeInput& input) {
    if (is_tree_folder(input.path)) return read_folder(input.path, input.options);
    Source source(load_bytes(input.path), source_name(input.path));
    TreeSample sample = read_sample(source, input.options);
    sample.remarks = source.take_remarks();
    if (input.options.names && input.path != "-") name_after_file(sample.forest, input.path);
    return sample;
}

TreeSample parse_sample(std::string_view bytes, const TreeReadOptions& options,
                        const std::string& name) {
    Source source(Bytes(bytes), name);
    TreeSample sample = read_sample(source, options);
    sample.remarks = source.take_remarks();
    return sample;
}

/// Calls `load` for each input, on all threads if `at_once`. If several inputs are bad, it throws
/// the error of the first.
std::vector<TreeSample> load_samples(std::size_t inputs, bool at_once,
                                     const std::function<TreeSample(std::size_t)>& load) {
    std::vector<TreeSample> samples(inputs);
    std::vector<std::exception_ptr> failures(inputs);
    const auto load_one = [&](std::size_t i, unsigned) {
        try {
            samples[i] = load(i);
        } catch (const InputError&) {
            failures[i] = std::current_exception();
        }
        check_interrupt();
    };
    if (at_once) {
        parallel_for(inputs, load_one);
    } else {
        for (std::size_t i = 0; i < inputs; ++i) load_one(i, 0);
    }
    for (const std::exception_ptr& failure : failures) {
        if (failure) std::rethrow_exception(failure);
    }
    return samples;
}

/// The thresholds that would leave one of two inputs as it is, if they suit the other.
std::string remedy_for(std::size_t input, std::span<const TreeSample> samples,
                       std::span<const TreeInput> inputs) {
    if (inputs.size() != 2) return {};
    const TreeReadOptions& other = inputs[1 - input].options;
    if (!other.collapse_below || samples[1 - input].edges.misfits(other)) return {};
    const std::string threshold = fmt::format("{}", *other.collapse_below);
    return fmt::format("; --collapse-below {} spares this input",
                       input == 0 ? "none," + threshold : threshold + ",none");
}

void rename_all(std::span<TreeSample> samples, std::span<const TreeInput> inputs) {
    Index renamed = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (inputs[i].options.rename.empty()) continue;
        const Index labels = samples[i].forest.labels.size();
        const Index count = rename_leaves(samples[i].forest, inputs[i].options.rename);
        if (count > 0)
            samples[i].note(fmt::format("renamed {} of {}", count, counted(labels, "label")));
        renamed += count;
    }
    if (renamed > 0 || inputs.back().options.rename.empty()) return;
    samples.back().warn("--rename changes nothing, since no leaf has a label of its first column");
}

/// Warns if a name is at one position in a folder, and at another in the folder paired with it.
void check_paired_names(const TreeSample& first, TreeSample& second) {
    std::map<std::string_view, std::size_t> positions;
    for (std::size_t i = first.forest.trees.size(); i-- > 0;) {
        positions[first.forest.trees[i].name] = first.forest.position(i);
    }
    for (std::size_t i = 0; i < second.forest.trees.size(); ++i) {
        const std::string& name = second.forest.trees[i].name;
        const auto found = positions.extract(name);
        if (found.empty() || found.mapped() == second.forest.position(i)) continue;
        return second.warn(
            fmt::format("{} is tree {} here but tree {} of {}, so they are not paired", cited(name),
                        second.forest.position(i), found.mapped(), first.forest.source));
    }
}

/// Keeps the positions at which both inputs have a tree.
void pair_by_position(TreeSample& first, TreeSample& second) {
    if (!first.files.empty() && !second.files.empty()) check_paired_names(first, second);
    const auto has_gaps = [](const TreeSample& sample) {
        return sample.forest.trees.size() + sample.forest.skipped < sample.size ||
               (sample.runs.size() > 1 && sample.forest.skipped > 0);
    };
    if (!has_gaps(first) && !has_gaps(second)) return;
    if (first.size != second.size) {
        throw Error(
            fmt::format("paired files need equally many trees, missing ones included, but "
                        "{} has {} and {} has {}",
                        first.forest.source, first.size, second.forest.source, second.size));
    }
    std::vector<unsigned char> holders(first.size + 1);
    for (const TreeSample* sample : {&first, &second}) {
        for (const std::size_t position : sample->forest.positions) ++holders[position];
    }
    for (TreeSample* sample : {&first, &second}) {
        std::vector<bool> kept;
        for (const std::size_t position : sample->forest.positions)
            kept.push_back(holders[position] == 2);
        const auto lost = static_cast<std::size_t>(std::ranges::count(kept, false));
        if (lost == kept.size()) throw Error("the paired files have no tree at the same position");
        if (lost == 0) continue;
        sample->keep(kept);
        sample->warn(fmt::format("left out {} whose partner is missing", counted(lost, "tree")));
    }
}

/// Drops the weights unless they were asked for. `summed` says whether they would have mattered.
void settle_weights(TreeSample& sample, bool wanted, bool summed, std::size_t trees_read) {
    std::vector<Ratio>& weights = sample.forest.weights;
    if (!wanted) {
        if (summed && std::ranges::adjacent_find(weights, std::not_equal_to()) != weights.end()) {
            sample.warn("its trees have weights [&W ...], but count equally without --weights");
        }
        weights = {};
    } else if (sample.weighted == 0) {
        if (summed) sample.warn("has no weights [&W ...], so --weights changes nothing");
    } else if (sample.weighted < trees_read) {
        sample.warn(fmt::format("{} no weight [&W ...], and so the weight 1",
                                counted(trees_read - sample.weighted, "tree has", "trees have")));
    }
}

void apply_options(std::span<TreeSample> samples, std::span<const TreeInput> inputs,
                   const TreeUse& use) {
    const bool spare_single = std::ranges::any_of(samples, has_chain);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const TreeReadOptions& options = inputs[i].options;
        const std::size_t trees_read = samples[i].forest.trees.size();
        report_collapse(samples[i], options, remedy_for(i, samples, inputs));
        drop_burnin(samples[i], options.burnin, spare_single);
        const bool summed =
            (i == 0 && use.sums_first) || (i + 1 == samples.size() && use.sums_last);
        settle_weights(samples[i], options.weights, summed, trees_read);
    }
    if (use.paired && samples.size() == 2) pair_by_position(samples[0], samples[1]);
    rename_all(samples, inputs);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const std::vector<std::string>& outgroup = inputs[i].options.outgroup;
        if (!outgroup.empty()) root_at_outgroup(samples[i], outgroup);
        samples[i].settle_positions();
    }
}

}  // namespace

TreeSample read_sample(Source& source, const TreeReadOptions& options) {
    const std::size_t earlier_remarks = source.remark_count();
    NewickParser parser(source, options, false);
    try {
        return read_with(source, parser);
    } catch (const InputError&) {
        if (!parser.dropped_tags()) throw;
    }
    // In (x{1},x{2}) the braces are no tags, since the leaves would be equal without them.
    source.forget_remarks_after(earlier_remarks);
    NewickParser literal(source, options, true);
    return read_with(source, literal);
}

std::vector<TreeSample> read_tree_samples(std::span<const TreeInput> inputs, const TreeUse& use) {
    for (const TreeInput& input : inputs) check_tree_options(input.options);
    // A folder takes all threads for its own files.
    std::vector<TreeSample> samples =
        load_samples(inputs.size(), std::ranges::none_of(inputs, is_tree_folder, &TreeInput::path),
                     [&](std::size_t i) { return load_sample(inputs[i]); });
    if (!inputs.empty()) apply_options(samples, inputs, use);
    return samples;
}

TreeSample read_tree_list(std::span<const TreeListItem> items, const TreeReadOptions& options,
                          const TreeUse& use) {
    check_tree_options(options);
    const bool has_folder = std::ranges::any_of(
        items, [](const TreeListItem& item) { return !item.text && is_tree_folder(item.name); });
    std::vector<TreeSample> parts = load_samples(items.size(), !has_folder, [&](std::size_t i) {
        const auto& [name, text, tree_name] = items[i];
        if (!text) return load_sample({name, options});
        TreeSample sample = parse_sample(*text, options, name);
        for (LabelledTree& tree : sample.forest.trees) {
            if (!tree_name.empty()) tree.name = tree_name;
        }
        return sample;
    });
    TreeSample list = std::move(parts.front());
    for (TreeSample& part : std::span(parts).subspan(1)) {
        std::ranges::move(part.remarks, std::back_inserter(list.remarks));
        list.append(std::exchange(part, {}));
        list.forest.source = "the list of trees";
    }
    const auto is_text = [](const TreeListItem& item) { return item.text.has_value(); };
    if (list.size == items.size() && std::ranges::all_of(items, is_text)) {
        list.runs = {{0, list.size, list.forest.source}};
    }
    const TreeInput input = {list.forest.source, options};
    apply_options({&list, 1}, {&input, 1}, use);
    return list;
}

void pair_tree_samples(TreeSample& first, TreeSample& second) {
    for (Forest* forest : {&first.forest, &second.forest}) {
        while (forest->positions.size() < forest->trees.size()) {
            forest->positions.push_back(forest->position(forest->positions.size()));
        }
    }
    pair_by_position(first, second);
}

TreeFile read_trees(const std::string& path, const TreeReadOptions& options) {
    const TreeInput input = {path, options};
    TreeSample sample =
        std::move(read_tree_samples({&input, 1}, {.sums_first = options.weights})[0]);
    return {std::move(sample.forest), std::move(sample.remarks)};
}

TreeFile parse_trees(std::string_view bytes, const TreeReadOptions& options,
                     const std::string& name) {
    check_tree_options(options);
    TreeSample sample = parse_sample(bytes, options, name);
    if (options.names) name_after_file(sample.forest, name);
    const TreeInput input = {name, options};
    apply_options({&sample, 1}, {&input, 1}, {.sums_first = options.weights});
    return {std::move(sample.forest), std::move(sample.remarks)};
}

}  // namespace quadrille
