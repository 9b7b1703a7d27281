#pragma once

#include "core/system/part.hpp"
#include "methods/table.hpp"

// Runs rows of the method table.
namespace quadrille {

/// Throws UsageError unless `options.method` is a method for the problem, and each of
/// `options.oracles` answers what the method before it asks. A plugged tree solver can only be an
/// oracle.
void check_chain(Problem problem, const Options& options);

/// Why the row cannot take the input, or nothing if it can.
Objection objection_to(const TreeMethod& method, const Tree& first, const Tree& second);
Objection objection_to(const CycleMethod& method, AnyGraph graph);

/// Runs a row, or throws Refusal with its objection. The trees must have equally many leaves.
/// If there are `partners`, leaf i of the second tree is leaf `partners[i]` of the first.
TopologyCounts run_method(const TreeMethod& method, const Tree& first, const Tree& second,
                          const Plan& plan, std::span<const Index> partners = {});
Integer run_method(const CycleMethod& method, AnyGraph graph, const Plan& plan);
/// Like `run_method`, but it also takes a plugged solver, which gives the distance alone.
Integer run_for_distance(const TreeMethod& method, const Tree& first, const Tree& second,
                         const Plan& plan);

/// `count_triplets` if `rooted`, and otherwise `count_quartets`.
TopologyCounts count_topologies(const Tree& first, const Tree& second, bool rooted,
                                const Options& options = {});

/// `count_cycles`, for a graph that is needed no more. Method `auto` then takes less memory.
Integer count_cycles_and_discard(Graph graph, const Options& options);

/// One part of a count of 4-cycles by `priority`. The parts of a job add up to the whole count,
/// whatever threads and vector target each runs with.
Integer count_cycles_in_part(AnyGraph graph, Part part);

}  // namespace quadrille
