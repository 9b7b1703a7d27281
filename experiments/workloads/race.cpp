#include "experiments/workloads/race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "core/system/processes/process.hpp"
#include "experiments/workloads/inputs.hpp"
#include "experiments/workloads/isolated_timing.hpp"
#include "methods/plug.hpp"

namespace quadrille::workloads {
namespace {

/// Runs the runners on one input after another.
class RaceDirector {
public:
    RaceDirector(const std::vector<Runner>& runners, const RaceOptions& options)
        : runners_(runners), options_(options) {}

    void run(const RaceInput& input, Progress& progress, std::vector<RaceRow>& rows) {
        const Workload workload = input.make();
        std::vector<Attempt> attempts;
        for (const Runner& runner : runners_) {
            attempts.push_back(timed(runner, input.family, workload));
            progress.advance();
        }
        check(input.name, workload, attempts);
        const std::size_t first = rows.size();
        double least = 1e300;
        for (const Attempt& attempt : attempts) {
            const RaceRow& row = rows.emplace_back(row_of(input, workload, attempt));
            if (row.status == Status::ok && row.seconds)
                least = std::min(least, row.seconds->value);
            if (attempt.cause.empty()) continue;
            options_.note(fmt::format("{} on {}: {}", attempt.method, input.name, attempt.cause));
        }
        for (RaceRow& row : std::span(rows).subspan(first)) {
            if (row.status == Status::ok && row.seconds) row.ratio = row.seconds->value / least;
        }
    }

private:
    Attempt attempt(const std::string& name, const std::function<Task()>& prepare, double budget,
                    std::optional<WorkerLimits> limits) const {
        const TimingOptions timing = {.repeats = options_.repeats,
                                      .shortest_timing = 0.02,
                                      .patience = options_.seconds_in_process};
        if (limits)
            return attempt_in_worker(name, prepare, budget, timing, *limits, options_.threads);
        try {
            return Timer(timing).attempt(name, prepare, budget);
        } catch (const Mismatch& mismatch) {
            return {name, Status::wrong, {}, mismatch.what()};
        } catch (const TimedOut& late) {
            return {name, Status::stopped, {}, late.what()};
        }
    }

    Attempt timed(const Runner& runner, const std::string& family, const Workload& workload) {
        if (too_slow_.contains({family, runner.name})) {
            return {runner.name, Status::stopped, {}, "not run, as it timed out on a smaller size"};
        }
        const auto prepare = [&] {
            return runner.plug != nullptr ? workload.task_of_plug(*runner.plug)
                                          : workload.task_for(runner.name);
        };
        // The timer does not repeat a run of three budgets, which is here half of the time limit.
        const double budget =
            (options_.limits ? options_.limits->seconds : options_.seconds_in_process) / 6;
        Attempt result = attempt(runner.name, prepare, budget, options_.limits);
        if (result.status == Status::over_budget) result.status = Status::ok;
        if (result.status == Status::stopped && !family.empty()) {
            too_slow_.emplace(family, runner.name);
        }
        return result;
    }

    /// Marks the answers that differ from the referee's. If the referee fails, a built-in runner
    /// takes its place.
    void check(const std::string& input, const Workload& workload,
               std::vector<Attempt>& attempts) const {
        const auto answered = [](const Attempt& each) { return !each.finding.answer.empty(); };
        if (std::ranges::none_of(attempts, answered)) return;
        // The user's limits are meant for the runners, and may be too tight for the referee.
        std::optional<WorkerLimits> limits;
        if (options_.limits) limits = {.seconds = std::max(60.0, 10 * options_.limits->seconds)};
        Attempt referee = attempt(
            workload.referee, [&] { return workload.referee_task; }, 0, limits);
        if (!answered(referee)) {
            const std::string cause = referee.cause;
            for (std::size_t i = 0; i < attempts.size() && !answered(referee); ++i) {
                if (runners_[i].plug == nullptr) referee = attempts[i];
            }
            options_.note(fmt::format(
                "the referee failed on {}: {}; the answers are {}", input, cause,
                answered(referee) ? "compared with that of " + referee.method : "unchecked"));
            if (!answered(referee)) return;
        }
        for (Attempt& each : attempts) {
            try {
                if (answered(each))
                    expect_equal(each.method, each.finding, referee.method, referee.finding);
            } catch (const Mismatch& mismatch) {
                each.status = Status::wrong;
                each.cause = mismatch.what();
            }
        }
    }

    static RaceRow row_of(const RaceInput& input, const Workload& workload,
                          const Attempt& attempt) {
        RaceRow row = {input.name, input.family, workload.size, attempt.method, attempt.status};
        row.answer = split_at('/', attempt.finding.answer)[0];
        for (const Reading& reading : attempt.finding.readings) {
            if (reading.quantity == "seconds") row.seconds = reading;
            if (reading.quantity == "bytes") row.peak_bytes = reading.value;
        }
        return row;
    }

    const std::vector<Runner>& runners_;
    const RaceOptions& options_;
    /// Pairs of a family and a runner.
    std::set<std::pair<std::string, std::string>> too_slow_;
};

template <class Method>
std::vector<Runner> runners_of_long_reach(const std::vector<Method>& rows, const auto& fits) {
    const Index longest = std::ranges::max_element(rows, {}, &Method::reach)->reach;
    std::vector<Runner> runners;
    for (const Method& row : rows) {
        const bool fast = row.info.name == "auto" || row.reach > longest / 2;
        if (row.info.plug || !fast || !fits(row)) continue;
        runners.push_back({std::string(row.info.name)});
    }
    return runners;
}

}  // namespace

std::string_view race_status_name(Status status) {
    if (status == Status::stopped) return "timed-out";
    if (status == Status::refused) return "refused";
    if (status == Status::crashed) return "crashed";
    return status == Status::wrong ? "wrong" : "ok";
}

std::vector<RaceRow> race(const std::vector<RaceInput>& inputs, const std::vector<Runner>& runners,
                          const RaceOptions& options) {
    Progress progress("racing", inputs.size() * runners.size());
    RaceDirector director(runners, options);
    std::vector<RaceRow> rows;
    for (const RaceInput& input : inputs) director.run(input, progress, rows);
    return rows;
}

std::vector<Runner> usual_runners(Problem problem, bool multigraph) {
    if (problem != Problem::cycles) {
        return runners_of_long_reach(tree_methods(problem), [](const TreeMethod&) { return true; });
    }
    return runners_of_long_reach(cycle_methods(), [&](const CycleMethod& row) {
        return !multigraph || row.takes_multigraphs;
    });
}

std::vector<Runner> race_runners(Problem problem, bool multigraph,
                                 const std::vector<const Plug*>& plugs,
                                 const std::vector<std::string>& named) {
    std::vector<Runner> runners;
    for (const Plug* plug : plugs) {
        const auto uses_it = [&](const std::string& chain) {
            return std::ranges::count(split_at('+', chain), plug->name) > 0;
        };
        if (std::ranges::none_of(named, uses_it)) runners.push_back({plug->name, plug});
    }
    for (const std::string& name : named) {
        if (name == reduction_alone) throw UsageError(name + " gives no answer to check");
        check_method(problem, name);
        if (std::ranges::count(runners, name, &Runner::name) > 0) continue;
        runners.push_back({name, find_plug(problem, name)});
    }
    if (named.empty()) {
        std::ranges::move(usual_runners(problem, multigraph), std::back_inserter(runners));
    }
    return runners;
}

std::vector<std::string> usual_families(Problem problem) {
    if (problem == Problem::cycles) return {"gnm", "power-law", "bipartite:0.2"};
    return {"yule", "contracted-yule", "depth-2"};
}

std::vector<RaceInput> family_inputs(Problem problem, bool multigraph,
                                     const std::vector<std::string>& families,
                                     std::vector<Index> sizes, std::uint64_t seed) {
    std::ranges::sort(sizes);
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    std::vector<RaceInput> inputs;
    for (const std::string& family : families) {
        if (std::ranges::count(inputs, family, &RaceInput::family) > 0) continue;
        // Making one small input rejects a bad family before any time is spent.
        constexpr Index small = 64;
        family_input(problem, multigraph, family, small, seed).at(small);
        for (const Index size : sizes) {
            const auto make = [input = family_input(problem, multigraph, family, size, seed)] {
                return input.at(input.size);
            };
            inputs.push_back({fmt::format("{}/{}", family, size), make, family});
        }
    }
    return inputs;
}

}  // namespace quadrille::workloads
