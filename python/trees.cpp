// The Python bindings for comparing trees.
#include <pybind11/numpy.h>

#include <algorithm>

#include "formats/output/local_tables.hpp"
#include "formats/trees/read_trees.hpp"
#include "methods/batch/checks.hpp"
#include "methods/local/count_tables.hpp"
#include "methods/measures.hpp"
#include "methods/median.hpp"
#include "python/columns.hpp"
#include "quadrille/error.hpp"

namespace quadrille::python {
namespace {

const Forest* forest_of(const TreeSample* sample) {
    return sample == nullptr ? nullptr : &sample->forest;
}

/// `advice` ends the message.
void require_one_tree(const Forest& forest, const std::string& advice) {
    if (forest.trees.size() == 1) return;
    throw UsageError(forest.source + " holds " + std::to_string(forest.trees.size()) + " trees; " +
                     advice);
}

Batch batch_of(const Forest& first, const Forest* second, bool rooted, bool same_leaves,
               const Request& request) {
    const CompareOptions options = {.rooted = rooted,
                                    .same_leaves = same_leaves,
                                    .counting = counting_options(tree_problem(rooted), request)};
    Batch batch = unlocked(
        [&] { return second == nullptr ? Batch(first, options) : Batch(first, *second, options); });
    for (const std::string& warning : batch.warnings()) warn(warning);
    return batch;
}

py::tuple compare_pair(const TreeSample& first, const TreeSample& second, bool rooted,
                       bool same_leaves, const Request& request) {
    for (const TreeSample* sample : {&first, &second}) {
        require_one_tree(sample->forest, "for many trees, use distance_matrix");
    }
    const Batch batch = batch_of(first.forest, &second.forest, rooted, same_leaves, request);
    const Comparison pair = unlocked([&] { return batch.run().front(); });
    const auto& [same, different, only1, only2, unresolved] = pair.counts;
    return py::make_tuple(pair.leaves, to_python(same), to_python(different), to_python(only1),
                          to_python(only2), to_python(unresolved));
}

/// The distances' low and high 64 bits. The high ones are None if all distances fit int64.
py::tuple distance_arrays(const TreeSample& trees, const TreeSample* others, bool rooted,
                          bool same_leaves, const Request& request) {
    const Forest& first = trees.forest;
    const Forest* const second = forest_of(others);
    const std::size_t rows = first.trees.size();
    const std::size_t columns = second == nullptr ? rows : second->trees.size();
    const py::object zeros = py::module_::import("numpy").attr("zeros");
    const auto new_matrix = [&] {
        return py::array_t<std::uint64_t>(zeros(py::make_tuple(rows, columns), "uint64"));
    };
    auto low = new_matrix();
    if (second == nullptr && rows == 1) return py::make_tuple(low, py::none());
    // Pages of zeros that are never written take no memory.
    auto high = new_matrix();
    std::uint64_t* const lows = low.mutable_data();
    std::uint64_t* const highs = high.mutable_data();
    bool wide = false;
    const auto store = [&](std::size_t cell, Int128 distance) {
        lows[cell] = static_cast<std::uint64_t>(distance);
        if (distance <= INT64_MAX) return;
        highs[cell] = static_cast<std::uint64_t>(distance >> 64);
        wide = true;
    };
    const Batch batch = batch_of(first, second, rooted, same_leaves, request);
    std::uint64_t empty_pairs = 0;
    run_unlocked([&] {
        batch.run(0, batch.size(), [&](std::span<const Comparison> pairs) {
            empty_pairs += count_empty_pairs(pairs, rooted);
            for (const Comparison& pair : pairs) {
                const Int128 distance = pair.counts.distance().to_int128().value();
                store(pair.first * columns + pair.second, distance);
                if (second == nullptr) store(pair.second * columns + pair.first, distance);
            }
        });
    });
    if (empty_pairs > 0) {
        warn(describe_empty_pairs(empty_pairs, rooted) + "; their distance is given as 0");
    }
    return py::make_tuple(low, wide ? py::object(high) : py::none());
}

py::object measure_of(const std::string& name, const std::array<py::int_, 5>& classes) {
    const auto ratio =
        measure(name, {to_integer(classes[0]), to_integer(classes[1]), to_integer(classes[2]),
                       to_integer(classes[3]), to_integer(classes[4])});
    return ratio ? to_fraction(*ratio) : py::none();
}

/// The columns of a parametric distance, unless `p` is None, and of the named measures.
std::vector<MeasureColumn> measure_columns(py::handle p, const std::vector<std::string>& names) {
    std::vector<MeasureColumn> columns;
    if (!p.is_none()) {
        const Ratio cost = to_ratio(p);
        check_parameter(cost);
        const auto value = [cost](const Comparison& pair) {
            return parametric_fraction(pair.counts, cost);
        };
        columns.push_back({.name = "parametric", .value = value, .is_count = true});
    }
    for (const std::string& name : names) {
        measure(name, {});  // It throws for an unknown name.
        columns.push_back({name, [named = find_measure(name)](const Comparison& pair) {
                               return named->of(pair.counts);
                           }});
    }
    return columns;
}

void write_pairs(const ComparedTrees& trees, const CompareOptions& options, bool summary,
                 KeptTable& table) {
    const Batch batch =
        trees.within() ? Batch(trees.first, options) : Batch(trees.first, trees.second, options);
    std::ranges::for_each(batch.warnings(), warn_unlocked);
    const auto writer = (summary ? summary_table : pair_table)(trees, table.opener());
    std::uint64_t empty_pairs = 0;
    batch.run(0, batch.size(), [&](std::span<const Comparison> block) {
        empty_pairs += count_empty_pairs(block, trees.rooted);
        writer->take(block);
    });
    writer->finish();
    if (empty_pairs > 0) warn_unlocked(describe_empty_pairs(empty_pairs, trees.rooted));
}

void write_local(const ComparedTrees& trees, const CompareOptions& options,
                 LocalWriter::Shape shape, KeptTable& table) {
    const Differences differences = trees.within()
                                        ? Differences(trees.first, options)
                                        : Differences(trees.first, trees.second, options);
    std::ranges::for_each(differences.warnings(), warn_unlocked);
    LocalWriter writer(trees, shape, table.opener());
    count_tables(differences, shape.branches, shape.summary, std::ref(writer));
}

/// The table with a row for each "pair", "leaf" or "branch".
py::dict tree_table(const TreeSample* first, const TreeSample* second, const std::string& per,
                    const py::dict& given, const Request& request) {
    const auto flag = [&](const char* name) { return given[name].cast<bool>(); };
    const CompareOptions options = {
        .rooted = flag("rooted"),
        .paired = flag("paired"),
        .same_leaves = flag("same_leaves"),
        .counting = counting_options(tree_problem(flag("rooted")), request)};
    const auto measures =
        measure_columns(given["p"], given["measures"].cast<std::vector<std::string>>());
    const bool summary = flag("summary");
    const bool names = flag("names");
    KeptTable table;
    run_unlocked([&] {
        // Pairing may drop trees, and the writers take one object for the pairs within a forest.
        std::array<TreeSample, 2> copies;
        if (second != nullptr && (options.paired || second == first)) {
            copies = {*first, *second};
            first = &copies.front();
            second = &copies.back();
            if (options.paired) pair_tree_samples(copies.front(), copies.back());
            run_locked([&] {
                for (const TreeSample& copy : copies) warn_of(copy.remarks);
            });
        }
        const ComparedTrees trees = {first->forest, (second == nullptr ? first : second)->forest,
                                     options.rooted, measures, names};
        if (per != "pair") return write_local(trees, options, {per == "branch", summary}, table);
        write_pairs(trees, options, summary, table);
    });
    return table.arrays();
}

py::tuple median_of(const TreeSample& trees, const TreeSample* start, const py::dict& given) {
    const MedianOptions options = {.p = to_ratio(given["p"]),
                                   .rooted = given["rooted"].cast<bool>(),
                                   .resolve = given["resolve"].cast<bool>(),
                                   .pairwise = given["pairwise"].cast<bool>(),
                                   .same_leaves = given["same_leaves"].cast<bool>(),
                                   .warn = warn_unlocked};
    check_parameter(options.p);
    const Median median =
        unlocked([&] { return find_median(trees.forest, forest_of(start), options); });
    return py::make_tuple(median.position, median.tree.tree.leaf_count(),
                          to_fraction(median.start_total), to_fraction(median.total),
                          to_text(to_newick(median.tree, median.labels)));
}

}  // namespace

TreePair shared_pair(const Forest& first, const Forest& second, bool rooted, bool same_leaves) {
    for (const Forest* forest : {&first, &second}) require_one_tree(*forest, "pass one of them");
    const Batch batch(first, second, {.rooted = rooted, .same_leaves = same_leaves});
    std::ranges::for_each(batch.warnings(), warn_unlocked);
    auto [one, other] = batch.shared_trees({});
    return {std::move(one), std::move(other)};
}

void bind_trees(py::module_& module) {
    module.def("compare_pair", compare_pair);
    module.def("distance_matrix", distance_arrays);
    module.def("measure", measure_of);
    module.def("tree_table", tree_table);
    module.def("median", median_of);
}

}  // namespace quadrille::python
