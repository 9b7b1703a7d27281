#include "core/system/parallel.hpp"

#include <fmt/format.h>
#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <system_error>
#include <vector>

#include "core/system/control_groups.hpp"
#include "core/system/progress.hpp"
#include "core/system/team_interrupts.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

std::atomic<unsigned> chosen_threads = 0;

/// The size of the team that OpenMP keeps for this thread between parallel regions.
thread_local unsigned team_size = 1;

/// OpenMP knows which cores the process may use, but not its CPU quota.
unsigned default_thread_count() {
    const auto cores = static_cast<unsigned>(omp_get_max_threads());
    if (cores == 1 || std::getenv("OMP_NUM_THREADS") != nullptr) return cores;
    return std::min(cores, group_cores().value_or(cores));
}

/// Throws Error unless the team can grow to this size. OpenMP ends the process if it cannot start a
/// thread, so the missing ones are first started here, all at once, and ended again.
void check_room_for_team(unsigned size) {
    if (size <= team_size) return;
    const auto pass_gate = [](void* gate) -> void* {
        const std::lock_guard passing(*static_cast<std::mutex*>(gate));
        return nullptr;
    };
    std::vector<pthread_t> started;
    started.reserve(size);
    std::mutex gate;
    int fault = 0;
    gate.lock();
    while (fault == 0 && team_size + started.size() < size) {
        pthread_t thread = {};
        fault = pthread_create(&thread, nullptr, pass_gate, &gate);
        if (fault == 0) started.push_back(thread);
    }
    gate.unlock();
    for (const pthread_t thread : started) pthread_join(thread, nullptr);
    if (fault == 0) return;
    throw Error(fmt::format(
        "cannot start {} threads, only {}: {}. Ask for fewer with --threads, OMP_NUM_THREADS or, "
        "in Python, set_threads",
        size, team_size + started.size(), std::generic_category().message(fault)));
}

/// Counts the workers that have run out of tasks. At OpenMP's own barrier, the calling thread could
/// neither show progress nor notice an interrupt.
class Finishers {
public:
    void add_one() {
        const std::lock_guard lock(counting_);
        ++count_;
        changed_.notify_one();
    }

    void wait_for(int workers) {
        using namespace std::chrono_literals;
        const auto all_there = [&] { return count_ == workers; };
        // Most waits are shorter than it takes to wake a sleeping thread.
        const auto end_of_spin = std::chrono::steady_clock::now() + 50us;
        while (!all_there() && std::chrono::steady_clock::now() < end_of_spin) continue;
        while (!all_there()) {
            check_interrupt();
            std::unique_lock lock(counting_);
            changed_.wait_for(lock, 20ms, all_there);
        }
    }

private:
    std::mutex counting_;
    std::condition_variable changed_;
    std::atomic<int> count_ = 0;
};

/// Threads do not survive a fork, and in the child GCC's OpenMP would wait for ever for the team of
/// the forking thread. So that team is ended first; both processes start a new one when they need
/// it. LLVM's OpenMP looks after itself.
void end_team_before_fork() {
#ifndef __clang__
    if (omp_get_level() == 0) omp_pause_resource_all(omp_pause_soft);
#endif
    team_size = 1;
}

[[maybe_unused]] const int fork_handler = pthread_atfork(end_team_before_fork, nullptr, nullptr);

}  // namespace

unsigned thread_count() {
    if (const unsigned chosen = chosen_threads.load(std::memory_order_relaxed)) return chosen;
    static const unsigned allowed = default_thread_count();
    return allowed;
}

void set_thread_count(unsigned threads) { chosen_threads = threads; }

unsigned worker_count() { return omp_in_parallel() != 0 ? 1 : thread_count(); }

void parallel_for(std::size_t tasks, const std::function<void(std::size_t, unsigned)>& task) {
    if (tasks <= 1 || worker_count() == 1) {
        for (std::size_t index = 0; index < tasks; ++index) task(index, 0);
        return;
    }
    const unsigned workers = worker_count();
    check_room_for_team(workers);
    team_size = workers;
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr failure;
    const bool watched = is_watched();
    Finishers others;
#pragma omp parallel num_threads(workers)
    {
        const auto worker = static_cast<unsigned>(omp_get_thread_num());
        try {
            const StopWhenSet stop(failed);
            for (std::size_t index = next++; index < tasks && !failed; index = next++) {
                task(index, worker);
            }
            if (watched && worker == 0) others.wait_for(omp_get_num_threads() - 1);
        } catch (...) {
            if (!failed.exchange(true)) failure = std::current_exception();
        }
        if (watched && worker != 0) others.add_one();
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace quadrille
