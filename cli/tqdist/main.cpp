// One program under tqDist's six names, with tqDist's arguments and output.

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "cli/framework/same_file.hpp"
#include "cli/tqdist/respell.hpp"
#include "cli/tqdist/results.hpp"
#include "core/model/problem.hpp"
#include "core/system/files.hpp"
#include "core/system/processes/signals.hpp"
#include "formats/output/output_file.hpp"
#include "formats/trees/tree_formats.hpp"
#include "quadrille/error.hpp"

namespace quadrille::tqdist {
namespace {

/// What the program's name asks for.
struct Role {
    std::string name;
    bool rooted = name.find("triplet") != std::string::npos;
    bool all_pairs = name.starts_with("all_pairs");
    bool pairs = name.starts_with("pairs");
};

std::string usage_of(const Role& role) {
    const std::string_view distance = name_of(tree_problem(role.rooted));
    if (role.all_pairs) {
        return fmt::format(
            "Usage: {} TREES [OUTPUT]\n"
            "Prints the {} distances of all pairs of trees, as a lower triangle.\n",
            role.name, distance);
    }
    return fmt::format(
        "Usage: {} [-v] {}\n"
        "Prints the {} distance of {}.\n"
        "With -v: leaves, total, distance, its ratio, same, its ratio, unresolved, its ratio.\n",
        role.name, role.pairs ? "TREES1 TREES2 [OUTPUT]" : "TREE1 TREE2", distance,
        role.pairs ? "each tree of one file and the tree at its place in the other" : "two trees");
}

void warn(const std::string& message) { write_to_standard_error("Warning: " + message + '\n'); }

Forest read_forest(Source& source, const Role& role, bool as_tqdist) {
    const TreeReadOptions options = {.labels = {.exact = true}, .rooted = role.rooted};
    const bool first_only = !role.pairs && !role.all_pairs;
    const bool respells = as_tqdist && find_nexus_start(source) == nullptr;
    if (const auto newick = respells ? respell(source.text(), first_only) : std::nullopt) {
        return parse_trees(*newick, options, source.name()).forest;
    }
    TreeSample sample = read_sample(source, options);
    // The output has no positions, so a missing tree would shift all later ones unseen.
    for (std::size_t i = 0; i < (first_only ? 1 : sample.forest.trees.size()); ++i) {
        if (sample.forest.position(i) != i + 1)
            source.fail(fmt::format("tree {} is missing", i + 1));
    }
    return std::move(sample.forest);
}

/// Throws Error if the files cannot be read so, or if their leaves differ.
std::vector<Forest> read_forests(std::vector<Source>& sources, const Role& role, bool as_tqdist) {
    std::vector<Forest> forests;
    for (Source& source : sources) {
        Forest& forest = forests.emplace_back(read_forest(source, role, as_tqdist));
        if (role.pairs || role.all_pairs || forest.trees.size() == 1) continue;
        source.warn(fmt::format("of {} trees, only the first is compared", forest.trees.size()));
        forest.trees.resize(1);
    }
    check_same_leaves(forests, role.rooted);
    return forests;
}

/// Reads the files as Newick and, if that fails, as tqDist does. The two readings can both succeed
/// and differ only if a root has a name and one child; then tqDist's reading is tried first.
std::vector<Forest> read_either_way(std::vector<Source> sources, const Role& role) {
    std::vector<Forest> forests;
    const bool as_tqdist = std::ranges::any_of(
        sources, [](const Source& source) { return has_leaf_at_root(source.text()); });
    try {
        forests = read_forests(sources, role, as_tqdist);
        if (as_tqdist) warn("read as tqDist does, where a named root with one child is a leaf");
    } catch (const Error& first_failure) {
        for (Source& source : sources) source.take_remarks();
        try {
            forests = read_forests(sources, role, !as_tqdist);
        } catch (const Error&) {
            throw Error(first_failure.what());
        }
        if (!as_tqdist)
            warn(fmt::format("read as tqDist does; as Newick: {}", first_failure.what()));
    }
    for (Source& source : sources) {
        for (const Remark& remark : source.take_remarks()) {
            if (remark.kind == Remark::Kind::warning) warn(remark.text);
        }
    }
    return forests;
}

void run(const Role& role, std::vector<std::string> words) {
    const bool verbose = !words.empty() && words[0] == "-v";
    if (verbose) words.erase(words.begin());
    const std::size_t inputs = role.all_pairs ? 1 : 2;
    const bool has_output = words.size() == inputs + 1 && (role.pairs || role.all_pairs);
    if (verbose && role.all_pairs) throw UsageError("there is no -v for all pairs");
    if (words.size() != inputs && !has_output) throw UsageError("wrong number of arguments");

    OutputFile output(has_output ? words.back() : "-");
    std::vector<Source> sources;
    sources.reserve(inputs);
    for (const std::string& path : std::span(words).first(inputs)) {
        if (has_output && cli::would_overwrite(words.back(), path)) {
            throw UsageError("OUTPUT would overwrite the input " + path);
        }
        sources.emplace_back(load_bytes(path), source_name(path));
    }
    const std::vector<Forest> forests = read_either_way(std::move(sources), role);
    if (role.all_pairs) {
        write_triangle(forests[0], role.rooted, output);
    } else {
        write_pairs(forests[0], forests[1], role.rooted, verbose, output);
    }
    output.commit();
}

}  // namespace
}  // namespace quadrille::tqdist

int main(int argc, char** argv) {
    using namespace quadrille;
    const std::string path = argc > 0 ? argv[0] : "quartet_dist";
    const tqdist::Role role = {path.substr(path.rfind('/') + 1)};
    const std::string only = argc == 2 ? argv[1] : "";
    try {
        if (only == "--version") {
            write_file("-", fmt::format("{} (quadrille {})\n", role.name, QUADRILLE_VERSION));
        } else if (argc <= 1 || only == "--help" || only == "-h") {
            write_file("-", usage_of(role));
        } else {
            tqdist::run(role, {argv + 1, argv + argc});
        }
        return 0;
    } catch (const ClosedPipe&) {
        end_by_closed_pipe();
    } catch (const UsageError& error) {
        write_to_standard_error(fmt::format("Error: {}\n{}", error.what(), usage_of(role)));
        return 2;
    } catch (const std::bad_alloc&) {
        write_to_standard_error("Error: out of memory\n");
    } catch (const std::exception& error) {
        write_to_standard_error(fmt::format("Error: {}\n", error.what()));
    }
    return 1;
}
