#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "methods/plug.hpp"
#include "python/bridge.hpp"

// Makes a plug of a Python function. It runs in this process, since a forked interpreter could
// deadlock, and on the thread that called the module, since only the main thread hears of Ctrl-C.
namespace quadrille::python {

/// Must be called once, when the module is loaded.
void prepare_call_limits();

/// Limits the time of calls of Python functions. A second thread raises an exception in a call that
/// is late, which Python delivers at the function's next bytecode.
/// Make and destroy it without the lock, on the thread that makes the calls.
class CallLimit {
public:
    explicit CallLimit(double seconds);
    ~CallLimit();
    CallLimit(const CallLimit&) = delete;
    CallLimit& operator=(const CallLimit&) = delete;

    /// Calls the function from within `run_locked`. Throws TimedOut if it was late.
    py::object call(py::handle function, const py::tuple& arguments);

private:
    using Clock = std::chrono::steady_clock;

    void watch();

    double seconds_;
    unsigned long caller_ = PyThread_get_thread_ident();
    /// It is written only with the interpreter's lock held.
    std::atomic<Clock::time_point> deadline_ = Clock::time_point::max();
    std::mutex ending_;
    std::condition_variable end_;
    bool ended_ = false;
    std::thread watcher_;
};

/// A function of the user's, and one that converts its arguments, which may be None.
struct FunctionSolver {
    std::string name;
    py::object solve;
    py::object prepare;
};

/// `problem` is "multigraph" or the name of a Problem. The solver and the limit must outlive the
/// plug, which is used without the lock. Its calls throw Refusal for Python's Refusal, Interruption
/// for an exception that is no `Exception`, and py::error_already_set for any other.
Plug function_plug(const FunctionSolver& solver, std::string_view problem, CallLimit& limit);

}  // namespace quadrille::python
