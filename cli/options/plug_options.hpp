#pragma once

#include "cli/framework/command.hpp"
#include "core/system/processes/workers.hpp"

// The options for solvers of the user's own, and for the limits within which methods run.
namespace quadrille::cli {

/// --plug. A command that declares it needs no further code: `main` calls `add_plugs`.
Parameters plug_parameters();

/// The first command of the examples in the help that plug in a kernel.
constexpr const char* build_kernel_example =
    "cc -O2 -fopenmp -shared -fPIC -Iinclude examples/kernel.c -o kernel.so";

/// Adds a row to the method table for each --plug, if the command has that option.
void add_plugs(const Arguments& arguments);

/// Warns of each plug that is not among the methods that the command will run, since the user may
/// take the result for that plug's. `options` are those in which a plug would be named.
void warn_of_unused_plugs(const std::vector<std::string>& used, const std::string& options);
/// The same for a command whose methods are those of --method and --oracle.
void warn_of_unused_plugs(const Arguments& arguments);

/// `defaults`, with what --time-limit and --memory-limit say.
WorkerLimits worker_limits(const Arguments& arguments, WorkerLimits defaults);

}  // namespace quadrille::cli
