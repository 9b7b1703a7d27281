#pragma once

#include "cli/cluster/spread.hpp"
#include "methods/batch/totals.hpp"
#include "quadrille/compare.hpp"
#include "quadrille/formats.hpp"

// The jobs that can run on several machines. The process that writes the result gets the same
// values as a run on one machine.
namespace quadrille::cli {

/// Compares the pairs of a batch. Each part is a range of pairs.
void spread_batch(const Spread& spread, const Batch& batch, std::span<const Forest> forests,
                  const CompareOptions& options, const Batch::Receiver& receive,
                  OutputFile& output);

/// Adds up the pairs of a batch for each first tree, as `add_up_pairs` does. Each part is a range
/// of pairs, and passes on a row of sums for each tree that it meets.
BatchTotals spread_totals(const Spread& spread, const BatchPairs& pairs,
                          std::span<const Forest> forests, const CompareOptions& options,
                          OutputFile& output);

/// Whether this is a `--join` of parts that `spread_totals` wrote.
bool joins_totals(const Spread& spread);

/// Counts the 4-cycles of each graph in this process. Many graphs are counted in parallel, one on
/// each thread; a few are counted one after another, each on all threads.
std::vector<Integer> count_each_graph(std::span<const LabelledGraph> graphs,
                                      const Options& options);

/// The same on several machines. A part is a range of the graphs or, for a single graph, a
/// share of the start vertices of `priority`.
std::vector<Integer> spread_cycle_counts(const Spread& spread,
                                         std::span<const LabelledGraph> graphs,
                                         const Options& options, OutputFile& output);

/// Whether `spread_cycle_counts` can split the work on these graphs with this method.
bool can_spread_cycle_counts(std::span<const LabelledGraph> graphs, const Options& options);

}  // namespace quadrille::cli
