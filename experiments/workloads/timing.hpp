#pragma once

#include <chrono>

#include "core/system/progress.hpp"
#include "experiments/workloads/workload.hpp"

// Times methods on a workload, and checks their answers against each other and the referee.
namespace quadrille::workloads {

struct TimingOptions {
    /// The number of timings behind a median.
    unsigned repeats = 3;
    /// A task that takes fewer seconds than this is run several times for one timing.
    double shortest_timing = 0.004;
    /// A task is stopped after 20 budgets, but not before this many seconds.
    double least_patience = 5;
    /// If set, a task is stopped after this many seconds instead.
    std::optional<double> patience = {};
    /// Adds the reading "bytes": how far the first run raised the process's resident memory, or the
    /// peak of the program that it ran. It is only meaningful if the process does nothing else.
    bool measures_memory = false;
};

/// A Timer gives the first four. The others come from isolated_timing.hpp and race.hpp.
enum class Status { ok, over_budget, stopped, refused, crashed, wrong };

/// What became of one method on one workload.
struct Attempt {
    std::string method;
    Status status = Status::ok;
    /// The last reading of a timed task is "seconds". Empty if it was stopped or refused.
    Finding finding = {};
    /// Why it was stopped or refused, crashed or is wrong.
    std::string cause = {};
};

/// While it lives, a Timer wraps the thread's progress listener, so that it can stop a task at the
/// task's next report of progress. Make it before any Progress that encloses the tasks.
class Timer {
public:
    explicit Timer(TimingOptions options);
    ~Timer() { set_progress_listener(std::move(wrapped_)); }
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;

    /// Times a method against a budget in seconds; with a budget of 0 it runs once, untimed. A task
    /// that takes three budgets is not repeated. Throws Mismatch if a repeat changes the answer.
    Attempt attempt(const Workload& workload, const std::string& method, double budget);
    /// The same for the task that `prepare` returns.
    Attempt attempt(const std::string& method, const std::function<Task()>& prepare, double budget);

private:
    using Clock = std::chrono::steady_clock;

    Finding timed(const std::string& method, const Task& task, double budget);
    double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    TimingOptions options_;
    ProgressListener wrapped_;
    Clock::time_point start_;
    std::optional<double> limit_;  // the seconds after which the running task is stopped
};

/// Compares all answers, and sets each one's `checked_by`. The referee runs only for an answer that
/// no other method confirms; `auto` confirms none, as it may run the same kernel, and nor does a
/// plug. Throws Mismatch.
void cross_check(const Workload& workload, std::vector<Attempt>& attempts);

}  // namespace quadrille::workloads
