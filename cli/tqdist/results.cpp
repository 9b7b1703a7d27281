#include "cli/tqdist/results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/tree_facts.hpp"
#include "core/system/memory.hpp"
#include "quadrille/compare.hpp"
#include "quadrille/error.hpp"

namespace quadrille::tqdist {
namespace {

/// A count and its share of the total. For a total of 0, tqDist prints C's 0.0 / 0.0, "-nan".
std::string with_ratio(const Integer& count, const Integer& total) {
    if (total == 0) return "0\t-nan";
    return fmt::format("{}\t{:g}", count.to_string(), count.to_double() / total.to_double());
}

std::string line_of(const Comparison& pair, bool verbose) {
    const TopologyCounts& counts = pair.counts;
    if (!verbose) return counts.distance().to_string() + '\n';
    const Integer total = counts.total();
    return fmt::format("{}\t{}\t{}\t{}\t{}\n", pair.leaves, total.to_string(),
                       with_ratio(counts.distance(), total), with_ratio(counts.same, total),
                       with_ratio(counts.unresolved, total));
}

/// Whether two trees have the same leaves, too few for a Batch of that one pair.
bool same_few_leaves(const Forest& first, const LabelledTree& a, const Forest& second,
                     const LabelledTree& b, bool rooted) {
    if (a.labels.size() != b.labels.size() || a.labels.size() >= least_leaves(rooted)) return false;
    return std::ranges::all_of(b.labels, [&](Index label) {
        return std::ranges::count(a.labels, first.labels.find(second.labels[label])) == 1;
    });
}

}  // namespace

void check_same_leaves(std::span<const Forest> forests, bool rooted) {
    const Forest& first = forests.front();
    const Forest& last = forests.back();
    const auto has_all_labels = [&](const Forest& forest) {
        return forest.labels.size() == first.labels.size() &&
               std::ranges::all_of(forest.trees, [&](const LabelledTree& tree) {
                   return tree.labels.size() == first.labels.size();
               });
    };
    // The usual case needs no Batch, which would prepare every tree.
    if (std::ranges::all_of(forests, has_all_labels) &&
        (forests.size() == 1 ||
         std::ranges::count(first.labels.find_all(last.labels), no_index) == 0)) {
        return;
    }
    const CompareOptions options = {
        .rooted = rooted, .paired = forests.size() == 2, .same_leaves = true};
    static_cast<void>(options.paired ? Batch(first, last, options) : Batch(first, options));
}

void write_pairs(const Forest& first, const Forest& second, bool rooted, bool verbose,
                 OutputFile& output) {
    if (first.trees.size() == 1 && second.trees.size() == 1 &&
        same_few_leaves(first, first.trees[0], second, second.trees[0], rooted)) {
        return output.write(line_of({.leaves = first.trees[0].tree.leaf_count()}, verbose));
    }
    const Batch batch(first, second, {.rooted = rooted, .paired = true, .same_leaves = true});
    batch.run(0, batch.size(), [&](std::span<const Comparison> pairs) {
        for (const Comparison& pair : pairs) output.write(line_of(pair, verbose));
    });
}

void write_triangle(const Forest& forest, bool rooted, OutputFile& output) {
    const auto& trees = forest.trees;
    const auto row_start = [](std::size_t row) { return row * (row + 1) / 2; };
    const std::size_t cells = row_start(trees.size());
    if (const auto shortfall = memory_shortfall(static_cast<double>(cells) * sizeof(Int128))) {
        throw Error("the triangle " + *shortfall + "; 'quadrille quartet' streams its rows");
    }
    std::vector<Int128> triangle(cells);
    const bool all_zero =
        trees.size() == 1 ||
        (trees.size() == 2 && same_few_leaves(forest, trees[0], forest, trees[1], rooted));
    if (!all_zero) {
        const Batch batch(forest, {.rooted = rooted, .same_leaves = true});
        batch.run(0, batch.size(), [&](std::span<const Comparison> pairs) {
            for (const Comparison& pair : pairs) {
                triangle[row_start(pair.second) + pair.first] =
                    pair.counts.distance().to_int128().value();
            }
        });
    }
    for (std::size_t row = 0; row < trees.size(); ++row) {
        for (const Int128 distance : std::span(triangle).subspan(row_start(row), row + 1)) {
            output.write(fmt::format("{}\t", distance));
        }
        output.write("\n");
    }
}

}  // namespace quadrille::tqdist
