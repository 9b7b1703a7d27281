// The extension quadrille._native. The package around it is the public interface.

#include "python/bridge.hpp"
#include "quadrille/error.hpp"
#include "quadrille/threads.hpp"

PYBIND11_MODULE(_native, module) {
    using namespace quadrille;
    namespace py = pybind11;

    const auto& error = py::register_exception<Error>(module, "Error", PyExc_ValueError);
    py::register_exception<InputError>(module, "InputError", error);
    py::register_exception<Refusal>(module, "Refusal", error);
    py::register_exception<UsageError>(module, "UsageError", error);
    for (const char* name : {"Error", "InputError", "Refusal", "UsageError"}) {
        module.attr(name).attr("__module__") = "quadrille";
    }

    python::prepare_for_exit();
    module.attr("version") = QUADRILLE_VERSION;
    module.def("set_thread_count", set_thread_count);
    module.def("methods", [] {
        py::list rows;
        for (const MethodInfo& row : list_methods()) {
            rows.append(py::make_tuple(row.problem, row.name, row.cost, row.source));
        }
        return rows;
    });
    py::class_<python::Request>(module, "Request")
        .def(py::init<std::string, std::vector<std::string>, py::object, bool,
                      std::optional<double>, std::optional<std::pair<Index, Index>>>());
    python::bind_forests(module);
    python::bind_trees(module);
    python::bind_graphs(module);
    python::bind_generators(module);
    python::bind_reductions(module);
    python::bind_checks(module);
}
