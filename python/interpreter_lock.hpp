#pragma once

#include <pybind11/pybind11.h>

#include <exception>
#include <functional>
#include <optional>

// Releasing and taking Python's global interpreter lock (GIL), also while Python exits.
//
// Python does not wait for daemon threads. It ends one that asks for the lock during the exit by
// unwinding its stack, which aborts the process at the first C++ destructor that is in the way. So
// such a thread sleeps here until the process has gone, and its work is stopped before the
// library's static objects are destroyed. Bindings use these functions in place of pybind11's
// scoped classes.
namespace quadrille::python {

/// Must be called once, when the module is loaded.
void prepare_for_exit();

/// Carries an exception such as KeyboardInterrupt up to `run_unlocked`, which throws it again. It
/// is no std::exception, so that a check does not take it for a failure of the solver that it
/// tests.
struct Interruption {
    std::exception_ptr cause;
};

/// Runs `work` with the lock released, and lets a signal such as Ctrl-C stop it.
void run_unlocked(const std::function<void()>& work);

/// The same for work that has a result.
template <class Work>
auto unlocked(const Work& work) {
    std::optional<decltype(work())> result;
    run_unlocked([&] { result.emplace(work()); });
    return std::move(result).value();
}

/// Runs `work` with the lock held. It is for any thread that works for `run_unlocked`.
void run_locked(const std::function<void()>& work);

/// Calls a Python function from within `run_locked`.
pybind11::object call_python(pybind11::handle function, const pybind11::tuple& arguments);

}  // namespace quadrille::python
