#include "python/bridge.hpp"

#include "methods/chains/oracles.hpp"
#include "quadrille/error.hpp"

namespace quadrille::python {
namespace {

// Big numbers pass through Decimal, since int refuses strings of over a few thousand digits.
py::object decimal(const py::object& value) {
    return py::module_::import("decimal").attr("Decimal")(value);
}

/// Calls the oracle, from any thread. `arguments` runs with the interpreter's lock held.
Integer ask_oracle(py::handle oracle, const std::function<py::tuple()>& arguments) {
    Integer count;
    run_locked([&] { count = to_integer(call_python(oracle, arguments())); });
    if (count < 0) throw py::value_error("the oracle returned a negative count");
    return count;
}

}  // namespace

py::int_ to_python(const Integer& value) {
    if (const auto word = value.to_uint64()) return *word;
    return decimal(py::str(value.to_string())).attr("__int__")();
}

Integer to_integer(py::handle value) {
    const auto whole = py::reinterpret_steal<py::object>(PyNumber_Index(value.ptr()));
    if (!whole) throw py::error_already_set();
    int overflow = 0;
    const std::int64_t word = PyLong_AsLongLongAndOverflow(whole.ptr(), &overflow);
    if (overflow == 0) return word;
    return Integer::parse(py::str(decimal(whole)).cast<std::string>()).value();
}

py::object to_fraction(const Ratio& value) {
    return py::module_::import("fractions")
        .attr("Fraction")(to_python(value.numerator()), to_python(value.denominator()));
}

Ratio to_ratio(py::handle fraction) {
    return {to_integer(fraction.attr("numerator")), to_integer(fraction.attr("denominator"))};
}

py::str to_text(std::string_view text) {
    PyObject* const decoded =
        PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape");
    if (decoded == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::str>(decoded);
}

void check_signals(std::size_t step) {
    if (step % 4096 == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
}

py::tuple solver_arguments(AnyGraph graph, bool multiplicities) {
    const Graph& simple = graph.support();
    py::list edges;
    const auto add_edges = [&](const Multigraph* multigraph) {
        for (Index u = 0; u < simple.vertex_count(); ++u) {
            Index arc = simple.first_arc(u);
            for (const Index v : simple.neighbours(u)) {
                if (u < v && multigraph == nullptr) edges.append(py::make_tuple(u, v));
                if (u < v && multigraph != nullptr) {
                    edges.append(py::make_tuple(u, v, to_python(multigraph->multiplicity(arc))));
                }
                check_signals(++arc);
            }
        }
    };
    if (multiplicities) {
        graph.as_multigraph([&](const Multigraph& multigraph) { add_edges(&multigraph); });
    } else {
        add_edges(nullptr);
    }
    return py::make_tuple(edges);
}

py::tuple solver_arguments(const Tree& first, const Tree& second) {
    return py::make_tuple(to_newick(first), to_newick(second));
}

void warn(const std::string& message) {
    py::module_::import("quadrille._warnings").attr("warn")(to_text(message));
}

void warn_of(const std::vector<Remark>& remarks) {
    for (const Remark& remark : remarks) {
        if (remark.kind == Remark::Kind::warning) warn(remark.text);
    }
}

void warn_unlocked(const std::string& message) {
    run_locked([&] { warn(message); });
}

AnyGraph any_graph(const LabelledGraph& graph) {
    const auto* multigraph = std::get_if<Multigraph>(&graph.graph);
    return multigraph != nullptr ? AnyGraph(*multigraph) : AnyGraph(graph.simple());
}

Options counting_options(Problem problem, const Request& request) {
    Options options = {.method = request.method,
                       .oracles = request.oracles,
                       .force = request.force,
                       .omega = request.omega,
                       .class_thresholds = request.class_thresholds};
    const py::handle oracle = request.oracle;
    if (oracle.is_none()) return options;
    options.cycle_oracle = [oracle](const Graph& graph) {
        return ask_oracle(oracle, [&] { return solver_arguments(graph, false); });
    };
    options.weighted_cycle_oracle = [oracle](const Multigraph& graph) {
        return ask_oracle(oracle, [&] { return solver_arguments(graph, true); });
    };
    options.quartet_oracle = [oracle](const Tree& first, const Tree& second) {
        return ask_oracle(oracle, [&] { return solver_arguments(first, second); });
    };
    const Link last = chain_links(problem, options).back();
    if (last.asks() == Question::none || last.name() == "auto") {
        throw UsageError("the oracle function needs a method that asks one, which " +
                         std::string(last.name()) + " is not");
    }
    return options;
}

}  // namespace quadrille::python
