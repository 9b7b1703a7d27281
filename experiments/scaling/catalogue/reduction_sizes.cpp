// The experiments that count the oracle calls of a reduction and their sizes. Where it is
// affordable, the reduction is also run, and must make exactly those calls and give the right
// answer.
#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <iterator>

#include "experiments/scaling/catalogue/catalogue.hpp"
#include "generators/families.hpp"
#include "methods/chains/forecast.hpp"
#include "reductions/trees_to_graphs/top_tree/shared_stars.hpp"

namespace quadrille::scaling {
namespace {

Finding sizes_found(const InstanceSizes& instances) {
    return {.readings = {{"calls", instances.calls.to_double()},
                         {"edges", instances.total.to_double()},
                         {"largest", instances.largest.to_double()}}};
}

/// Runs a method through `answer_with`. Throws Mismatch unless its answer is that of `witness`, and
/// its oracle calls at this depth of the chain are the expected ones.
void confirm(Finding& finding, const std::string& method, unsigned depth,
             const InstanceSizes& expected, const std::string& witness,
             const std::function<std::string(Options)>& answer_with) {
    std::atomic<std::uint64_t> calls = 0;
    std::atomic<std::uint64_t> edges = 0;
    const auto count_call = [&](const OracleCall& call) {
        if (call.depth != depth) return;
        ++calls;
        edges += call.size;
    };
    finding.answer = answer_with({.method = method, .force = true, .on_oracle_call = count_call});
    finding.checked_by = witness;
    expect_equal(method, finding, witness, {answer_with({.method = witness})});
    if (expected.calls != calls.load() || expected.total != edges.load()) {
        throw Mismatch(fmt::format("{} made {} calls with {} edges, where {} with {} were counted",
                                   method, calls.load(), edges.load(), expected.calls.to_string(),
                                   expected.total.to_string()));
    }
}

Finding multigraph_finding(const Multigraph& graph, const std::string& method, double affordable) {
    const std::vector<ChainLevel> levels = forecast(graph, {.method = method});
    const InstanceSizes& simple_graphs = levels.back().instances;
    Finding finding = sizes_found(simple_graphs);
    if (simple_graphs.total.to_double() <= affordable) {
        confirm(finding, method, static_cast<unsigned>(levels.size() - 1), simple_graphs,
                "priority",
                [&](const Options& options) { return count_cycles(graph, options).to_string(); });
    }
    return finding;
}

Series multigraph_series(const std::string& method, const std::vector<double>& bounds,
                         Scale scale) {
    // Enough edges for nearly every multiplicity up to 255 to occur.
    constexpr Index edges = 1024;
    const auto count = [=](double bound, const std::string&, Random random) {
        const Multigraph graph =
            random_multiplicities(workloads::graph_of_family("gnm", edges, random),
                                  static_cast<std::uint64_t>(bound), random);
        return multigraph_finding(graph, method, scale.pick(6e7, 2e6));
    };
    return counting({"multiplicity", "gnm", "multiplicity", bounds, {method}}, edges, count);
}

/// The numbers that consist of so many ones in binary.
std::vector<double> all_ones(std::initializer_list<int> digits) {
    std::vector<double> bounds;
    for (const int count : digits) bounds.push_back(std::ldexp(1, count) - 1);
    return bounds;
}

Finding top_tree_finding(const TwoTrees& trees, Index affordable) {
    const TopTreeSizes sizes = measure_top_tree_reduction(trees.first, trees.second);
    Finding finding = sizes_found(sizes.instances);
    finding.readings.push_back({"relevant-pairs", static_cast<double>(sizes.relevant_pairs)});
    finding.readings.push_back({"common-leaves", static_cast<double>(sizes.common_leaves)});
    finding.readings.push_back({"height", 1.0 * std::max(sizes.heights[0], sizes.heights[1])});
    if (trees.first.leaf_count() <= affordable) {
        confirm(finding, "dg-top-tree", 0, sizes.instances, "scan", [&](const Options& options) {
            return workloads::finding_of(count_quartets(trees.first, trees.second, options)).answer;
        });
    }
    return finding;
}

}  // namespace

std::vector<Series> multigraph_sizes(Scale scale) {
    std::vector<double> wide = all_ones({2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16});
    if (!scale.quick)
        std::ranges::copy(all_ones({20, 24, 28, 32, 40, 48}), std::back_inserter(wide));
    return {
        multigraph_series("dg-recursive", {2, 3, 4, 5, 6, 8, 10, 12, 15, 19, 24}, scale),
        multigraph_series("dg-naive", {2, 3, 4, 7, 15, 23, 31, 45, 63, 90, 127, 180, 255}, scale),
        multigraph_series("dg-binary", wide, scale), multigraph_series("bit-planes", wide, scale)};
}

std::vector<Series> top_tree_sizes(Scale scale) {
    const std::vector<double> sizes = doublings(64, scale.pick(1 << 16, 1 << 11));
    std::vector<Series> all;
    for (const char* family : {"d-ary:4", "contracted-yule", "grouped-cherries:16", "depth-2"}) {
        const auto count = [=](double leaves, const std::string&, Random random) {
            const TwoTrees trees = workloads::trees_of_family(Problem::quartet, family,
                                                              static_cast<Index>(leaves), random);
            return top_tree_finding(trees, scale.pick(16384, 512));
        };
        all.push_back(counting({"leaves", family, "leaves", sizes, {"dg-top-tree"}}, {}, count));
    }
    return all;
}

}  // namespace quadrille::scaling
