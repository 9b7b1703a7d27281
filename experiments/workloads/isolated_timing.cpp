#include "experiments/workloads/isolated_timing.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <limits>
#include <sstream>

#include "quadrille/threads.hpp"

namespace quadrille::workloads {
namespace {

/// An attempt as words, for its way out of the worker. The cause comes last, as it has blanks.
std::string words_of(const Attempt& attempt) {
    const Finding& finding = attempt.finding;
    std::ostringstream words;
    words << static_cast<int>(attempt.status) << " =" << finding.answer << ' '
          << finding.counts.has_value();
    if (finding.counts) {
        const auto& [same, different, only1, only2, unresolved] = *finding.counts;
        words << ' ' << same << ' ' << different << ' ' << only1 << ' ' << only2 << ' '
              << unresolved;
    }
    words << ' ' << finding.readings.size();
    for (const auto& [quantity, value, low, high, repeats] : finding.readings) {
        words << fmt::format(" {} {} {} {} {}", quantity, value, low, high, repeats);
    }
    words << ' ' << attempt.cause;
    return words.str();
}

Attempt attempt_in(const std::string& method, const std::string& text) {
    std::istringstream words(text);
    Attempt attempt = {method};
    Finding& finding = attempt.finding;
    int status = 0;
    bool has_counts = false;
    words >> status >> finding.answer >> has_counts;
    attempt.status = static_cast<Status>(status);
    finding.answer.erase(0, 1);
    const auto count = [&] {
        std::string word;
        words >> word;
        return Integer::parse(word).value_or(0);
    };
    if (has_counts) finding.counts = TopologyCounts{count(), count(), count(), count(), count()};
    finding.readings.resize(count().to_uint64().value_or(0));
    for (auto& [quantity, value, low, high, repeats] : finding.readings) {
        words >> quantity >> value >> low >> high >> repeats;
    }
    std::getline(words >> std::ws, attempt.cause, '\0');
    return attempt;
}

}  // namespace

Attempt attempt_in_worker(const std::string& method, const std::function<Task()>& prepare,
                          double budget, TimingOptions options, WorkerLimits limits,
                          unsigned threads) {
    options.measures_memory = true;
    options.patience = std::numeric_limits<double>::infinity();
    const auto with_steps = [&]() -> Task {
        return [task = prepare()] {
            report_step();
            return task();
        };
    };
    const WorkerResult result = run_in_worker(limits, [&] {
        set_thread_count(threads);
        setenv("OMP_NUM_THREADS", std::to_string(threads).c_str(), 1);
        try {
            report_step(words_of(Timer(options).attempt(method, with_steps, budget)));
        } catch (const Mismatch& mismatch) {
            report_step(words_of({method, Status::wrong, {}, mismatch.what()}));
        }
    });
    if (result.end == WorkerResult::End::finished) return attempt_in(method, result.output);
    const bool late = result.end == WorkerResult::End::timed_out;
    return {method, late ? Status::stopped : Status::crashed, {}, result.cause};
}

}  // namespace quadrille::workloads
