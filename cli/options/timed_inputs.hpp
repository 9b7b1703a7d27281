#pragma once

#include <filesystem>

#include "cli/framework/command.hpp"
#include "experiments/workloads/workload.hpp"
#include "quadrille/forest.hpp"

// The inputs that `experiment` and `race` time.
namespace quadrille::cli {

/// Throws UsageError if the CSV file that goes into the folder of --out is also an input, or the
/// file of --output.
void check_csv_is_apart(const Arguments& arguments, const std::filesystem::path& csv);

/// The values of --sizes.
std::vector<Index> listed_sizes(const Arguments& arguments);

/// The i-th trees of two files, or the trees of one file two by two, on their shared leaves.
/// Throws InputError if they do not pair up, or no pair shares enough leaves.
std::vector<workloads::Workload> pairs_to_time(std::vector<Forest> forests, Problem problem);

}  // namespace quadrille::cli
