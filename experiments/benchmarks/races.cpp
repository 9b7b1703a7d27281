// Turns a race into one benchmark for each method. The inputs, the referee and the trial runs are
// those of experiments/workloads; Google Benchmark only repeats a task that has passed them.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <map>
#include <memory>

#include "core/system/vector_targets.hpp"
#include "experiments/benchmarks/suite.hpp"
#include "experiments/workloads/timing.hpp"
#include "methods/table.hpp"

namespace quadrille::benchmarks {
namespace {

/// Keeps the workloads and verdicts of the running race, since Google Benchmark calls a benchmark
/// several times. Only one race is held at a time, which bounds the memory.
struct RaceCache {
    std::shared_ptr<const Race> race;
    std::map<Index, workloads::Workload> by_size = {};
    std::optional<workloads::Finding> refereed = {};
    /// For each method tried on a target, why it is not timed, or an empty string.
    std::map<std::pair<std::string, VectorTarget>, std::string> obstacles = {};

    const workloads::Workload& at(Index size) {
        if (!by_size.contains(size)) by_size.emplace(size, race->input.at(size));
        return by_size.at(size);
    }

    /// Runs a method on sizes that double from its `reach`, and checks its answer at the full size.
    /// Throws Refusal if it refuses or is too slow, and Mismatch if it is wrong.
    void try_out(const std::string& method, Index reach, double seconds) {
        workloads::Timer timer({.repeats = 2, .shortest_timing = 0});
        const Index size = race->input.size;
        unsigned halvings = 0;
        while (size >> halvings > std::max<Index>(reach, 16)) ++halvings;
        for (; halvings > 0; --halvings) {
            const auto trial = timer.attempt(at(size >> halvings), method, seconds / 4);
            if (!trial.cause.empty()) throw Refusal(trial.cause);
            if (const double taken = trial.finding.readings.back().low; taken > seconds / 4)
                throw Refusal(fmt::format("{:.2g} s at size {} already", taken, size >> halvings));
        }
        const workloads::Workload& whole = at(size);
        if (!refereed) refereed = whole.referee_task();
        expect_equal(method, whole.task_for(method)(), whole.referee, *refereed);
    }
};

void run_benchmark(benchmark::State& state, const std::shared_ptr<const Race>& race,
                   const std::string& method, Index reach, double seconds, bool* wrong) {
    static RaceCache cache;
    if (cache.race != race) cache = {race};
    const auto [obstacle, is_first_call] = cache.obstacles.try_emplace({method, vector_target()});
    try {
        if (is_first_call) cache.try_out(method, reach, seconds);
    } catch (const Refusal& refusal) {
        obstacle->second = fmt::format("skipped: {}", refusal.what());
    } catch (const workloads::Mismatch& mismatch) {
        obstacle->second = fmt::format("WRONG ANSWER: {}", mismatch.what());
        *wrong = true;
    } catch (const Error& error) {
        obstacle->second = fmt::format("failed: {}", error.what());
    }
    if (!obstacle->second.empty()) return state.SkipWithError(obstacle->second.c_str());
    const workloads::Workload& workload = cache.at(race->input.size);
    const workloads::Task task = workload.task_for(method);
    while (state.KeepRunning()) benchmark::DoNotOptimize(task());
    for (const workloads::Reading& work : workload.work) {
        state.counters[work.quantity] = {work.value, benchmark::Counter::kIsIterationInvariantRate};
    }
}

}  // namespace

void register_race(const Race& race, double seconds, bool& wrong) {
    const auto shared = std::make_shared<const Race>(race);
    const auto add = [&](const auto& row) {
        const std::string method(row.info.name);
        const std::string name = fmt::format(
            "{}/{}/{}", race.multigraph ? "multigraph" : name_of(race.problem), race.name, method);
        for (const VectorTarget target : vector_targets()) {
            const bool usual = target == vector_target();
            if (!usual && !row.vectorised) continue;
            const auto run = [=, &row, &wrong](benchmark::State& state) {
                const ForcedVectorTarget forced(target);
                run_benchmark(state, shared, method, row.reach, seconds, &wrong);
            };
            const std::string suffix = usual ? "" : fmt::format("/{}", name_of(target));
            benchmark::RegisterBenchmark((name + suffix).c_str(), run)
                ->UseRealTime()
                ->Unit(benchmark::kMicrosecond);
        }
    };
    if (race.problem != Problem::cycles) {
        for (const TreeMethod& row : tree_methods(race.problem)) add(row);
        return;
    }
    for (const CycleMethod& row : cycle_methods()) {
        if (race.multigraph ? row.takes_multigraphs : kind_of<MultigraphToSimpler>(row) == nullptr)
            add(row);
    }
}

}  // namespace quadrille::benchmarks
