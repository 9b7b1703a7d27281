#pragma once

#include <span>

#include "core/system/processes/workers.hpp"
#include "experiments/verify/harness/verdict.hpp"
#include "experiments/verify/instances/small_instances.hpp"

// Runs checks in numbered units of work. A unit's result depends only on its number, and results
// can be added in any order, so the total is the same for any threads, MPI ranks or shards.
// Only the limits on time and memory can make it differ.
namespace quadrille::verify {

struct SweepOptions {
    /// The number of random instances for a check whose rarity is 1.
    std::uint64_t trials = 100;
    std::uint64_t seed = 1;
    /// Every instance with at most this many leaves or vertices is run too.
    Index exhaustive = 0;
    /// Instances with more leaves or edges than this are skipped.
    Index max_size = no_index;
    /// If set, checks run in worker processes, with these limits for each instance. Otherwise they
    /// run in this process, which a crash ends.
    std::optional<WorkerLimits> limits = {};
    /// Called at once for the first failure, and the first time-out, that is met in each check.
    std::function<void(const Check&, const Instance&, bool timed_out)> on_first_failure = {};
};

/// The results of one check on a set of its instances.
struct Outcome {
    std::uint64_t instances = 0;
    /// Wrong answers, exceptions, crashes and too much memory, but not time-outs.
    std::uint64_t failures = 0;
    /// The lowest number of a failing instance, from which `Sweep::instance` rebuilds it.
    std::uint64_t first_failure = UINT64_MAX;
    /// The time taken. It is the only field that differs between runs.
    double seconds = 0;
    std::uint64_t timeouts = 0;
    /// The highest number of an instance that timed out. Larger ones are skipped after a time-out,
    /// so this one is among the smallest.
    std::uint64_t last_timeout = 0;
    /// What went wrong at `first_failure`, if this process saw it.
    std::string first_cause = {};

    /// The outcome of the one instance with this number.
    static Outcome of(const Verdict& verdict, std::uint64_t number);
    Outcome& operator+=(const Outcome& other);
};

class Sweep {
public:
    /// The instances `first` … `end` − 1 of a check.
    struct Range {
        std::size_t check;
        std::uint64_t first;
        std::uint64_t end;
    };

    Sweep(std::vector<Check> checks, const SweepOptions& options);

    const std::vector<Check>& checks() const { return checks_; }
    /// A check's instances are numbered from 0: its cases or exhaustive ones, then the random ones.
    Instance instance(std::size_t check, std::uint64_t number) const;
    /// Runs that instance in this process. It is declined if it has `skipped_from` leaves or edges
    /// or more, or is above `SweepOptions::max_size`.
    Verdict judge_instance(std::size_t check, std::uint64_t number,
                           Index skipped_from = no_index) const;

    std::uint64_t unit_count() const { return unit_ends_.empty() ? 0 : unit_ends_.back(); }
    std::size_t check_of(std::uint64_t unit) const;
    /// Runs one unit in this process, and stops at the first instance that times out.
    /// Several threads may call it at once, unless the check must run alone.
    Outcome run_unit(std::uint64_t unit) const;

    /// Runs the units whose number is `part` modulo `parts`, on all threads and with progress.
    /// Returns an outcome for each check.
    std::vector<Outcome> run(std::uint64_t part = 0, std::uint64_t parts = 1) const;
    /// Runs one check's instances in order on the calling thread, whatever the `limits`. After a
    /// time-out it skips all that are at least half as large.
    Outcome run_here(std::size_t check) const;

private:
    Range range_of(std::uint64_t unit) const;
    std::uint64_t listed_count(std::size_t check) const;
    std::uint64_t random_count(std::size_t check) const;
    std::uint64_t listed_per_unit(std::size_t check) const;

    std::vector<Check> checks_;
    SweepOptions options_;
    std::vector<SmallInstances> small_;
    std::vector<std::uint64_t> unit_ends_;
};

/// The checks that any pattern selects. A pattern is a run of whole words of a name: "scan",
/// "quartet/scan". A slash before or after it ties it to that end of the name.
/// Throws UsageError for a pattern that selects none.
std::vector<Check> select_checks(std::vector<Check> checks, std::span<const std::string> patterns);

}  // namespace quadrille::verify
