#include "experiments/workloads/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/system/memory.hpp"
#include "methods/plug.hpp"

namespace quadrille::workloads {
namespace {

struct OutOfTime : std::exception {};

bool can_confirm(const std::string& method) {
    return method != "auto" && std::ranges::count(added_plugs(), method, &Plug::name) == 0;
}

}  // namespace

Timer::Timer(TimingOptions options) : options_(options), wrapped_(set_progress_listener({})) {
    const auto update = [this](std::string_view label, double share, double seconds) {
        if (wrapped_.update) wrapped_.update(label, share, seconds);
        if (limit_ && elapsed() > *limit_) throw OutOfTime();
    };
    set_progress_listener({update, wrapped_.finish});
}

Attempt Timer::attempt(const Workload& workload, const std::string& method, double budget) {
    return attempt(
        method, [&] { return workload.task_for(method); }, budget);
}

Attempt Timer::attempt(const std::string& method, const std::function<Task()>& prepare,
                       double budget) {
    if (budget == 0) return {method, Status::ok, prepare()()};
    const double patience =
        options_.patience.value_or(std::max(20 * budget, options_.least_patience));
    Attempt result = {method};
    try {
        const Task task = prepare();
        limit_ = patience;
        result.finding = timed(method, task, budget);
        if (result.finding.readings.back().value > budget) result.status = Status::over_budget;
    } catch (const Refusal& refusal) {
        result = {method, Status::refused, {}, refusal.what()};
    } catch (const OutOfTime&) {
        result = {
            method, Status::stopped, {}, fmt::format("stopped {} after {:g} s", method, patience)};
    }
    limit_.reset();
    return result;
}

Finding Timer::timed(const std::string& method, const Task& task, double budget) {
    std::optional<MemoryMeter> meter;
    if (options_.measures_memory) meter.emplace();
    start_ = Clock::now();
    Finding finding = task();
    const double first = std::max(elapsed(), 1e-7);
    limit_.reset();
    const double own_bytes = meter ? meter->peak_bytes().value_or(-1) : -1;
    const auto runs =
        std::max(1U, static_cast<unsigned>(std::ceil(options_.shortest_timing / first)));
    std::vector<double> seconds;
    // A first run that is too short to time only warms the caches.
    if (runs == 1) seconds.push_back(first);
    while (seconds.empty() || (seconds.size() < options_.repeats && first < 3 * budget)) {
        start_ = Clock::now();
        for (unsigned run = 0; run < runs; ++run) {
            Finding next = task();
            expect_equal(method, finding, "its next run", next);
            // A task may time its own parts, and the first run is the least typical.
            finding.readings = std::move(next.readings);
            finding.program_bytes = next.program_bytes;
        }
        seconds.push_back(elapsed() / runs);
    }
    if (own_bytes >= 0 && finding.program_bytes != 0.0) {
        finding.readings.push_back({"bytes", finding.program_bytes.value_or(own_bytes)});
    }
    std::ranges::sort(seconds);
    const std::size_t count = seconds.size();
    const double median = (seconds[(count - 1) / 2] + seconds[count / 2]) / 2;
    finding.readings.push_back({"seconds", median, seconds.front(), seconds.back(), count});
    return finding;
}

void cross_check(const Workload& workload, std::vector<Attempt>& attempts) {
    for (Attempt& one : attempts) {
        Finding& finding = one.finding;
        if (finding.answer.empty()) continue;
        for (const Attempt& other : attempts) {
            if (&other == &one || other.finding.answer.empty()) continue;
            expect_equal(one.method, finding, other.method, other.finding);
            if (finding.checked_by.empty() && can_confirm(other.method))
                finding.checked_by = other.method;
        }
        if (!finding.checked_by.empty() || !workload.referee_task) continue;
        expect_equal(one.method, finding, workload.referee, workload.referee_task());
        finding.checked_by = workload.referee;
    }
}

}  // namespace quadrille::workloads
