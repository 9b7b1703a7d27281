#pragma once

#include <memory>

#include "cli/framework/command.hpp"
#include "core/model/problem.hpp"
#include "quadrille/methods.hpp"

// The options that choose a method and its oracles.
namespace quadrille::cli {

/// The heading of these options in the help.
constexpr const char* method_heading = "Choosing the algorithm";

/// --method, --oracle, --stats, --force and --plug.
Parameters method_parameters(Problem problem);

/// What the user chose with `method_parameters`.
class MethodOptions {
public:
    /// Throws UsageError for a name that is unknown, of the wrong kind or never used, so make it
    /// before reading any input.
    MethodOptions(const Arguments& arguments, Problem problem);

    /// The options to pass to the library. Copies of them record into the same statistics.
    const Options& options() const { return options_; }

    /// With --stats, writes the oracle calls so far to standard error, a line for each method that
    /// asked. Call it after the work, and before the line of --timing.
    void print_stats() const;

private:
    struct Statistics;
    Options options_;
    std::shared_ptr<Statistics> statistics_;
};

}  // namespace quadrille::cli
