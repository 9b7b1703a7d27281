#include "python/interpreter_lock.hpp"

#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <thread>

#include "core/system/progress.hpp"

namespace quadrille::python {
namespace {

/// The thread that handles Python's signals, and that runs its exit.
std::atomic<unsigned long> main_thread = 0;
/// The number of calls whose work is running, less the threads that have been put to sleep in one.
std::atomic<int> running_calls = 0;
thread_local int own_running_calls = 0;

bool on_main_thread() { return PyThread_get_thread_ident() == main_thread; }

bool left_behind_by_exit() { return Py_IsInitialized() == 0 && !on_main_thread(); }

[[noreturn]] void sleep_for_ever() {
    running_calls -= own_running_calls;
    while (true) pause();
}

/// Runs `step`, which takes the lock or runs Python code. If Python ends the thread in it, the
/// thread sleeps instead. That unwinding is told from an exception by not being counted as one.
template <class Step>
void sleep_if_ended(const Step& step) {
    struct Guard {
        int exceptions = std::uncaught_exceptions();
        bool passed = false;
        ~Guard() {
            if (!passed && std::uncaught_exceptions() == exceptions) sleep_for_ever();
        }
    } guard;
    if (left_behind_by_exit()) sleep_for_ever();
    step();
    guard.passed = true;
}

/// The progress callback. Only the main thread gets signals, so no other needs the lock.
void stop_on_signal_or_exit(std::string_view, double, double) {
    if (left_behind_by_exit()) {
        throw Interruption{std::make_exception_ptr(std::runtime_error("Python is exiting"))};
    }
    if (!on_main_thread()) return;
    const pybind11::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() == 0) return;
    throw Interruption{std::make_exception_ptr(pybind11::error_already_set())};
}

/// Gives running calls a second to notice the exit. One that waits for input never does.
void wait_for_running_calls() {
    for (int step = 0; step < 200 && running_calls > 0; ++step) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

}  // namespace

void prepare_for_exit() {
    const auto thread = pybind11::module_::import("threading").attr("main_thread")();
    main_thread = thread.attr("ident").cast<unsigned long>();
    Py_AtExit(wait_for_running_calls);
    pthread_atfork(nullptr, nullptr, [] {
        main_thread = PyThread_get_thread_ident();
        running_calls = own_running_calls;
    });
}

void run_unlocked(const std::function<void()>& work) {
    ProgressListener previous = set_progress_listener({stop_on_signal_or_exit, {}});
    ++own_running_calls;
    ++running_calls;
    PyThreadState* const state = PyEval_SaveThread();
    std::exception_ptr failure;
    try {
        // `check_interrupt` reaches the listener only while some Progress lives.
        const Progress whole_call("working", 1);
        work();
    } catch (const Interruption& interruption) {
        failure = interruption.cause;
    } catch (...) {
        failure = std::current_exception();
    }
    sleep_if_ended([&] { PyEval_RestoreThread(state); });
    --own_running_calls;
    --running_calls;
    set_progress_listener(std::move(previous));
    if (failure) std::rethrow_exception(failure);
}

void run_locked(const std::function<void()>& work) {
    std::optional<pybind11::gil_scoped_acquire> lock;
    sleep_if_ended([&] {
        lock.emplace();
        work();
    });
}

pybind11::object call_python(pybind11::handle function, const pybind11::tuple& arguments) {
    // The guard is innermost, so that no Python object is released without the lock.
    PyObject* result = nullptr;
    sleep_if_ended([&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
    if (result == nullptr) throw pybind11::error_already_set();
    return pybind11::reinterpret_steal<pybind11::object>(result);
}

}  // namespace quadrille::python
