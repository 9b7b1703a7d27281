#include "cli/cluster/jobs.hpp"

#include <algorithm>
#include <array>

#include "cli/cluster/part_file.hpp"
#include "core/model/problem.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "methods/dispatch.hpp"

namespace quadrille::cli {
namespace {

/// The half-open range of the items that belong to a part.
std::pair<std::uint64_t, std::uint64_t> range_of(Part part, std::uint64_t items) {
    const auto start = [&](UInt128 index) {
        return static_cast<std::uint64_t>(index * items / part.count);
    };
    return {start(part.index), start(part.index + 1)};
}

void add_forest(Fingerprint& fingerprint, const Forest& forest) {
    fingerprint.add(forest.trees.size()).add(forest.labels.rule().exact);
    fingerprint.add(forest.labels.rule().ignore_case);
    for (Index label = 0; label < forest.labels.size(); ++label) {
        fingerprint.add(forest.labels[label]);
    }
    for (const LabelledTree& each : forest.trees) {
        for (const Index label : each.labels) fingerprint.add(label);
        for (Index node = 0; node < each.tree.node_count(); ++node) {
            fingerprint.add(each.tree.parent(node));
        }
    }
}

Fingerprint fingerprint_of_batch(std::span<const Forest> forests, const CompareOptions& options) {
    Fingerprint fingerprint;
    fingerprint.add(name_of(tree_problem(options.rooted))).add(options.paired);
    for (const Forest& forest : forests) add_forest(fingerprint, forest);
    return fingerprint;
}

void add_graph(Fingerprint& fingerprint, const LabelledGraph& labelled) {
    const Graph& graph = labelled.simple();
    for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
        for (const Index neighbour : graph.neighbours(vertex)) fingerprint.add(neighbour);
        fingerprint.add(no_index);
    }
    const auto* multigraph = std::get_if<Multigraph>(&labelled.graph);
    for (Index arc = 0; multigraph != nullptr && arc < 2 * graph.edge_count(); ++arc) {
        multigraph->fits_words() ? fingerprint.add(multigraph->words()[arc])
                                 : fingerprint.add(multigraph->multiplicity(arc).to_string());
    }
}

}  // namespace

void spread_batch(const Spread& spread, const Batch& batch, std::span<const Forest> forests,
                  const CompareOptions& options, const Batch::Receiver& receive,
                  OutputFile& output) {
    Job job;
    job.fingerprint = fingerprint_of_batch(forests, options);
    job.columns = {"first",     "second", "leaves", "same",
                   "different", "only1",  "only2",  "unresolved"};
    job.rows = batch.size();
    job.compute = [&](Part part, const RowSink& emit) {
        const auto [begin, end] = range_of(part, batch.size());
        batch.run(begin, end, [&](std::span<const Comparison> block) {
            for (const auto& [first, second, leaves, counts] : block) {
                emit(std::array<Integer, 8>{first + 1, second + 1, leaves, counts.same,
                                            counts.different, counts.only1, counts.only2,
                                            counts.unresolved});
            }
        });
    };
    std::vector<Comparison> block;
    job.take = [&](std::span<const Integer> row) {
        block.push_back({index_below(row[0] - 1, forests.front().trees.size()),
                         index_below(row[1] - 1, forests.back().trees.size()),
                         static_cast<Index>(index_below(row[2], no_index)),
                         {row[3], row[4], row[5], row[6], row[7]}});
        constexpr std::size_t pairs_per_block = 8192;
        if (block.size() < pairs_per_block) return;
        receive(block);
        block.clear();
    };
    spread.run(job, output);
    if (!block.empty()) receive(block);
}

BatchTotals spread_totals(const Spread& spread, const BatchPairs& pairs,
                          std::span<const Forest> forests, const CompareOptions& options,
                          OutputFile& output) {
    const WholeWeights weights(forests.back().weights);
    Job job;
    job.sums = true;
    job.fingerprint = fingerprint_of_batch(forests, options).add("sums");
    for (const Integer& weight : weights.numerators()) job.fingerprint.add(weight.to_string());
    job.columns = {"tree", "same", "different", "only1", "only2", "unresolved", "empty"};
    job.compute = [&](Part part, const RowSink& emit) {
        const auto [begin, end] = range_of(part, pairs.size());
        BatchTotals own = add_up_pairs(pairs, options, weights, {begin, end});
        for (std::size_t tree = 0; tree < own.counts.size(); ++tree) {
            const TopologyCounts& sums = own.counts[tree];
            if (sums.total() == 0 && own.empty_pairs == 0) continue;
            emit(std::array<Integer, 7>{tree + 1, sums.same, sums.different, sums.only1, sums.only2,
                                        sums.unresolved, std::exchange(own.empty_pairs, 0)});
        }
    };
    BatchTotals totals = {std::vector<TopologyCounts>(pairs.firsts.size())};
    job.take = [&](std::span<const Integer> row) {
        if (std::ranges::min(row) < 0) throw std::out_of_range("a value is negative");
        TopologyCounts& sums = totals.counts[index_below(row[0] - 1, totals.counts.size())];
        sums = {sums.same + row[1], sums.different + row[2], sums.only1 + row[3],
                sums.only2 + row[4], sums.unresolved + row[5]};
        totals.empty_pairs += index_below(row[6], pairs.size() + 1);
    };
    spread.run(job, output);
    return totals;
}

bool joins_totals(const Spread& spread) {
    return !spread.joined().empty() && read_first_header(spread.joined()).sums;
}

std::vector<Integer> count_each_graph(std::span<const LabelledGraph> graphs,
                                      const Options& options) {
    std::vector<Integer> counts(graphs.size());
    const auto count = [&](std::size_t i, unsigned /*worker*/) {
        counts[i] = std::visit([&](const auto& graph) { return count_cycles(graph, options); },
                               graphs[i].graph);
    };
    if (graphs.size() < 4 * std::size_t{worker_count()}) {
        for (std::size_t i = 0; i < graphs.size(); ++i) count(i, 0);
        return counts;
    }
    Progress progress("counting 4-cycles", graphs.size());
    parallel_for(graphs.size(), [&](std::size_t i, unsigned worker) {
        count(i, worker);
        progress.advance();
    });
    return counts;
}

bool can_spread_cycle_counts(std::span<const LabelledGraph> graphs, const Options& options) {
    return graphs.size() > 1 || options.method == "auto" || options.method == "priority";
}

std::vector<Integer> spread_cycle_counts(const Spread& spread,
                                         std::span<const LabelledGraph> graphs,
                                         const Options& options, OutputFile& output) {
    Job job;
    job.fingerprint.add(name_of(Problem::cycles));
    for (const LabelledGraph& graph : graphs) add_graph(job.fingerprint, graph);
    job.columns = {"graph", "share"};
    job.compute = [&](Part part, const RowSink& emit) {
        if (graphs.size() == 1) {
            const auto count = [&](const auto& one) { return count_cycles_in_part(one, part); };
            return emit(std::array<Integer, 2>{1, std::visit(count, graphs[0].graph)});
        }
        const auto [begin, end] = range_of(part, graphs.size());
        const std::vector<Integer> counts =
            count_each_graph(graphs.subspan(begin, end - begin), options);
        for (std::size_t i = 0; i < counts.size(); ++i) {
            emit(std::array<Integer, 2>{begin + i + 1, counts[i]});
        }
    };
    std::vector<Integer> counts(graphs.size());
    job.take = [&](auto row) { counts[index_below(row[0] - 1, counts.size())] += row[1]; };
    spread.run(job, output);
    return counts;
}

}  // namespace quadrille::cli
