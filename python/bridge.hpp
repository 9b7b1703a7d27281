#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "core/model/any_graph.hpp"
#include "core/model/problem.hpp"
#include "python/interpreter_lock.hpp"
#include "quadrille/formats.hpp"
#include "quadrille/methods.hpp"
#include "reductions/sinks/sink.hpp"

// What the bindings share. Unless stated, a function here needs the interpreter's lock.
namespace quadrille::python {

namespace py = pybind11;

py::int_ to_python(const Integer& value);
/// Takes whatever `operator.index` does, and raises TypeError for anything else.
Integer to_integer(py::handle value);
/// These two convert to and from `fractions.Fraction`.
py::object to_fraction(const Ratio& value);
Ratio to_ratio(py::handle fraction);
/// Bytes that are not UTF-8, as in some names of files, are kept as `os.fsdecode` keeps them.
py::str to_text(std::string_view text);

/// Throws the pending exception of a signal such as Ctrl-C. A long loop that holds the lock calls
/// it with the number of each step, and it looks at only some of them.
void check_signals(std::size_t step);

/// What a function of the user's gets: one list of (u, v) or, with `multiplicities`, of
/// (u, v, multiplicity); or two Newick strings.
py::tuple solver_arguments(AnyGraph graph, bool multiplicities);
py::tuple solver_arguments(const Tree& first, const Tree& second);

/// Issues a Python warning, which the user's filters may turn into an exception.
void warn(const std::string& message);
void warn_of(const std::vector<Remark>& remarks);
/// The same as `warn`, for work that runs without the lock.
void warn_unlocked(const std::string& message);

/// The arguments by which a Python function chooses its method.
struct Request {
    std::string method;
    std::vector<std::string> oracles;
    /// Unless it is None, this function answers after the last of `oracles`.
    py::object oracle;
    bool force;
    std::optional<double> omega;
    std::optional<std::pair<Index, Index>> class_thresholds;
};

/// The options for a problem. The request must outlive them.
Options counting_options(Problem problem, const Request& request);

/// The graph of a file or a generator, whichever kind it is. It needs no lock.
AnyGraph any_graph(const LabelledGraph& graph);

/// The only trees of two forests, on the leaves that they share. It is called without the lock.
/// Throws UsageError if a forest has several trees, and Error as `Batch` does for a single pair.
TreePair shared_pair(const Forest& first, const Forest& second, bool rooted, bool same_leaves);

void bind_forests(py::module_& module);
void bind_trees(py::module_& module);
void bind_graphs(py::module_& module);
void bind_generators(py::module_& module);
void bind_reductions(py::module_& module);
void bind_checks(py::module_& module);

}  // namespace quadrille::python
