#include "python/function_plug.hpp"

#include "core/system/processes/process.hpp"
#include "core/system/processes/workers.hpp"

namespace quadrille::python {
namespace {

/// The class of the exception that stops a late call. `except Exception` does not catch it.
PyObject* time_is_up = nullptr;

/// Takes the exception that was meant for a call which returned just before it could arrive.
void absorb_time_is_up() {
    try {
        call_python(py::module_::import("builtins").attr("eval"), py::make_tuple("0", py::dict()));
    } catch (const py::error_already_set& error) {
        if (!error.matches(time_is_up)) throw Interruption{std::current_exception()};
    }
}

/// Runs `work` with the lock held. An exception such as KeyboardInterrupt ends the whole call.
void run_user_code(const std::function<void()>& work) {
    run_locked([&] {
        try {
            work();
        } catch (const py::error_already_set& error) {
            if (!error.matches(PyExc_Exception)) throw Interruption{std::current_exception()};
            if (!error.matches(py::module_::import("quadrille").attr("Refusal"))) throw;
            throw Refusal(py::str(error.value()).cast<std::string>());
        }
    });
}

PlugCall function_call(const FunctionSolver& solver, CallLimit& limit,
                       const std::function<py::tuple()>& plain_arguments) {
    std::shared_ptr<py::tuple> arguments;
    run_user_code([&] {
        py::tuple made = plain_arguments();
        if (!solver.prepare.is_none()) made = py::make_tuple(limit.call(solver.prepare, made));
        arguments.reset(new py::tuple(std::move(made)),
                        [](py::tuple* held) { run_locked([&] { delete held; }); });
    });
    return {[&solver, &limit, arguments] {
        Integer answer;
        run_user_code([&] {
            const py::object result = limit.call(solver.solve, *arguments);
            if (PyIndex_Check(result.ptr()) == 0) {
                PyErr_Format(PyExc_TypeError, "%s must return an integer, not %s",
                             solver.name.c_str(), Py_TYPE(result.ptr())->tp_name);
                throw py::error_already_set();
            }
            answer = to_integer(result);
        });
        return answer;
    }};
}

}  // namespace

void prepare_call_limits() {
    time_is_up = PyErr_NewException("quadrille.TimeIsUp", PyExc_BaseException, nullptr);
    if (time_is_up == nullptr) throw py::error_already_set();
}

CallLimit::CallLimit(double seconds) : seconds_(seconds), watcher_([this] { watch(); }) {}

CallLimit::~CallLimit() {
    {
        const std::lock_guard lock(ending_);
        ended_ = true;
    }
    end_.notify_one();
    watcher_.join();
}

void CallLimit::watch() {
    // A late call is told again at each look, since it may have caught the exception.
    constexpr std::chrono::milliseconds interval(50);
    const auto is_late = [&] { return Clock::now() > deadline_.load(); };
    std::unique_lock lock(ending_);
    while (!end_.wait_for(lock, interval, [&] { return ended_; })) {
        if (!is_late()) continue;
        run_locked([&] {
            if (is_late()) PyThreadState_SetAsyncExc(caller_, time_is_up);
        });
    }
}

py::object CallLimit::call(py::handle function, const py::tuple& arguments) {
    const auto allowed = std::chrono::duration<double>(seconds_);
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(allowed);
    const auto was_late = [&] {
        return deadline_.exchange(Clock::time_point::max()) < Clock::now();
    };
    try {
        py::object result = call_python(function, arguments);
        if (!was_late()) return result;
    } catch (const py::error_already_set& error) {
        if (!was_late()) throw;
        if (error.matches(PyExc_KeyboardInterrupt)) {
            absorb_time_is_up();
            throw;
        }
    }
    absorb_time_is_up();
    throw TimedOut(describe_time_out(seconds_));
}

Plug function_plug(const FunctionSolver& solver, std::string_view problem, CallLimit& limit) {
    const bool multigraphs = problem == "multigraph";
    return {.name = solver.name,
            .problem = problem_named(problem).value_or(Problem::cycles),
            .takes_multigraphs = multigraphs,
            .on_graph =
                [&solver, &limit, multigraphs](AnyGraph graph) {
                    return function_call(solver, limit,
                                         [&] { return solver_arguments(graph, multigraphs); });
                },
            .on_trees =
                [&solver, &limit](const Tree& first, const Tree& second) {
                    return function_call(solver, limit,
                                         [&] { return solver_arguments(first, second); });
                }};
}

}  // namespace quadrille::python
