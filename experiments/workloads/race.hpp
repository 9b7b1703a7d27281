#pragma once

#include "core/system/processes/workers.hpp"
#include "experiments/workloads/timing.hpp"
#include "quadrille/threads.hpp"

// A race times several solvers on the same inputs, and checks each answer against the referee's.
namespace quadrille::workloads {

struct Runner {
    /// A method or a chain of the table, unless there is a plug.
    std::string name;
    /// A solver that need not be in the table. It must outlive the race.
    const Plug* plug = nullptr;
};

struct RaceInput {
    std::string name;
    std::function<Workload()> make;
    /// For a generated input, its family. The sizes of one family must rise.
    std::string family = {};
};

struct RaceOptions {
    /// The limits of one run of a solver, each in a worker process of its own. Without them the
    /// solvers run in this process: memory is not measured, and an exception ends the race.
    std::optional<WorkerLimits> limits = WorkerLimits{};
    /// Without `limits`, the seconds after which a built-in method is stopped. A plug that keeps
    /// its own limit throws TimedOut.
    double seconds_in_process = 1e9;
    /// The threads of a worker.
    unsigned threads = thread_count();
    unsigned repeats = 5;
    /// Receives the reason for each row that is not `ok`, and for an answer that went unchecked.
    std::function<void(const std::string&)> note = [](const std::string&) {};
};

/// What became of one runner on one input.
struct RaceRow {
    std::string input;
    std::string family;
    /// The input's edges or leaves.
    std::uint64_t size = 0;
    std::string method;
    /// Never `over_budget`; `stopped` is a time-out.
    Status status = Status::ok;
    /// The median and the range of the timings, for a runner that gave an answer.
    std::optional<Reading> seconds = {};
    /// For an `ok` row, its time over the least of the input's `ok` rows.
    std::optional<double> ratio = {};
    std::optional<double> peak_bytes = {};
    /// The 4-cycles or the distance, or an empty string.
    std::string answer = {};
};

/// "ok", "wrong", "crashed", "timed-out" or "refused".
std::string_view race_status_name(Status status);

/// Returns a row for each input and runner, in that order. One input is in memory at a time. A
/// runner that times out is not tried on the larger inputs of the same family.
std::vector<RaceRow> race(const std::vector<RaceInput>& inputs, const std::vector<Runner>& runners,
                          const RaceOptions& options);

/// The built-in methods of the usual race: `auto`, and those with over half the largest reach.
std::vector<Runner> usual_runners(Problem problem, bool multigraph);

/// The plugs that `named` does not use, and then those methods and chains or, if there are none,
/// the usual ones. Throws UsageError for a bad name.
std::vector<Runner> race_runners(Problem problem, bool multigraph,
                                 const std::vector<const Plug*>& plugs,
                                 const std::vector<std::string>& named);

/// The families of the usual race, and its sizes.
std::vector<std::string> usual_families(Problem problem);
inline const std::vector<Index> usual_sizes = {1'000, 10'000, 100'000};

/// An input for each family and size, named "FAMILY/SIZE". With `multigraph`, the edges have
/// multiplicities from 1 to 7. Throws UsageError for a bad family.
std::vector<RaceInput> family_inputs(Problem problem, bool multigraph,
                                     const std::vector<std::string>& families,
                                     std::vector<Index> sizes, std::uint64_t seed);

}  // namespace quadrille::workloads
