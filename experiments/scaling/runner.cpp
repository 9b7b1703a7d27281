#include "experiments/scaling/runner.hpp"

#include <fmt/format.h>

#include "core/numbers/stable_hash.hpp"
#include "experiments/scaling/results.hpp"
#include "experiments/workloads/machine.hpp"
#include "quadrille/threads.hpp"

namespace quadrille::scaling {
namespace {

/// A hash of the options, inputs, program and hardware. A run resumes only under the same plan.
std::string plan_of(const std::vector<Series>& all_series, const RunOptions& options) {
    std::string text =
        fmt::format("{} {} {} {} {} {} {}", options.seed, options.timing.repeats,
                    options.timing.shortest_timing, thread_count(), QUADRILLE_VERSION,
                    workloads::describe_compiler(), workloads::describe_hardware());
    for (const Series& series : all_series) {
        text +=
            fmt::format("|{} {} {} {}", series.part, series.family, series.budget, series.given);
        for (const double step : series.steps) text += fmt::format(" {}", step);
        for (const std::string& method : series.methods) text += ' ' + method;
    }
    return fmt::format("p{:08x}", stable_hash(text) >> 32);
}

/// Times and checks the methods at one step, and adds their rows to the results.
void measure_point(const Series& series, std::size_t step, std::uint64_t point,
                   const RunOptions& options, workloads::Timer& timer, Results& results) {
    const std::vector<std::string> methods = results.still_running(series, point - step);
    if (methods.empty()) return;
    const auto place = fmt::format("{}, {} {}", series.family, series.axis, series.steps[step]);
    Random random(stable_hash(fmt::format("{} {}", options.seed, place)));
    const Workload workload = series.make(step, random);
    std::vector<workloads::Attempt> attempts;
    try {
        for (const std::string& method : methods) {
            const auto& attempt =
                attempts.emplace_back(timer.attempt(workload, method, series.budget));
            if (!attempt.cause.empty()) options.note(place + ": " + attempt.cause);
        }
        cross_check(workload, attempts);
    } catch (const Mismatch& mismatch) {
        throw Mismatch(fmt::format("{}, seed {}: {}", place, options.seed, mismatch.what()));
    }
    results.add(point, series, step, workload.size, attempts);
}

}  // namespace

std::string run_experiment(const std::string& name, const std::vector<Series>& all_series,
                           const RunOptions& options) {
    std::uint64_t points = 0;
    for (const Series& series : all_series) points += series.steps.size();
    Results results(name, plan_of(all_series, options), options);
    const std::uint64_t kept = results.last_point();
    if (kept > 0) {
        options.note(fmt::format("{}: keeping the points up to {} of {} from an earlier run", name,
                                 kept, points));
    }
    workloads::Timer timer(options.timing);
    Progress progress(name, points);
    std::uint64_t point = 0;
    for (const Series& series : all_series) {
        for (std::size_t step = 0; step < series.steps.size(); ++step, progress.advance()) {
            if (++point > kept) measure_point(series, step, point, options, timer, results);
        }
    }
    return results.finish();
}

}  // namespace quadrille::scaling
