// The Python bindings for verify and race.
#include "experiments/verify/harness/shrink.hpp"
#include "experiments/verify/harness/sweep.hpp"
#include "experiments/verify/methods/method_checks.hpp"
#include "experiments/workloads/race_table.hpp"
#include "formats/trees/tree_sample.hpp"
#include "python/columns.hpp"
#include "python/function_plug.hpp"

namespace quadrille::python {
namespace {

using verify::Check;
using verify::Instance;

/// A failure as Python gets it.
struct Finding {
    std::string check;
    verify::Verdict verdict;
    /// Nothing for a numbered case of the project's own checks.
    std::optional<Instance> instance;
    bool multiplicities = false;
    /// What the user's function threw on the instance.
    std::exception_ptr error = {};
};

/// Finds out which call of a solver a check failed by, since a check may derive several inputs from
/// its instance, or build one from a number.
class CallWatch {
public:
    /// Returns a subject that answers alike, and that this watches. It must not outlive this.
    verify::Subject watched(verify::Subject subject) {
        subject.answer = [this, problem = subject.problem,
                          answer = subject.answer](const Instance& given) {
            if (finding_ == nullptr) return answer(given);
            finding_->instance = given;
            try {
                verify::Answer found = answer(given);
                const Integer right = right_answer(problem, given);
                if (found.value == right) return found;
                // The check's own words may be about another of its inputs.
                std::exchange(finding_, nullptr)->verdict.message =
                    "found " + found.value.to_string() + ", expected " + right.to_string();
                return found;
            } catch (const py::error_already_set&) {
                finding_->error = std::current_exception();
                throw;
            }
        };
        return subject;
    }

    /// Runs the check again, and puts into `finding` the first input that the solver fails on.
    void replay(const Check& check, const Instance& instance, Finding& finding) {
        finding_ = &finding;
        const bool failed = verify::judge(check, instance).failed();
        finding_ = nullptr;
        if (failed) return;
        finding.verdict.message +=
            "; it passed when run again, so the fault depends on chance, timing or earlier calls";
    }

private:
    static Integer right_answer(Problem problem, const Instance& given) {
        if (problem == Problem::cycles) return count_cycles(given.multigraph);
        return count_topologies(given.trees[0], given.trees[1], problem == Problem::triplet)
            .distance();
    }

    Finding* finding_ = nullptr;
};

/// Shrinks the first failure of each check, and adds the smallest instance that timed out.
/// `watch` is null for the project's own checks.
std::vector<Finding> findings_of(const verify::Sweep& sweep,
                                 std::span<const verify::Outcome> outcomes, CallWatch* watch) {
    using State = verify::Verdict::State;
    constexpr double shrinking_seconds = 5;
    std::vector<Finding> findings;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        const Check& check = sweep.checks()[i];
        const auto add = [&](const verify::Failure& failure) -> Finding& {
            findings.push_back({check.name, failure.verdict, failure.instance,
                                verify::has_multiplicities(check.kind)});
            if (check.kind == verify::Kind::cases) findings.back().instance.reset();
            return findings.back();
        };
        if (outcomes[i].failures > 0) {
            verify::Failure failure = {sweep.instance(i, outcomes[i].first_failure), {}};
            failure.verdict = verify::judge(check, failure.instance);
            failure = verify::shrink(check, std::move(failure), {shrinking_seconds});
            if (!failure.verdict.failed())
                failure.verdict = {State::disagreed, outcomes[i].first_cause};
            Finding& finding = add(failure);
            if (watch != nullptr) watch->replay(check, failure.instance, finding);
        }
        if (outcomes[i].timeouts > 0) {
            add({sweep.instance(i, outcomes[i].last_timeout), {State::timed_out}});
        }
    }
    return findings;
}

/// The check, the message, whether it timed out, the arguments, and the exception or None.
py::tuple finding_object(const Finding& finding, bool multiplicities) {
    py::tuple arguments;
    if (finding.instance && finding.instance->trees.empty()) {
        arguments = solver_arguments(finding.instance->multigraph, multiplicities);
    } else if (finding.instance) {
        py::list trees;
        for (const Tree& tree : finding.instance->trees) trees.append(to_newick(tree));
        arguments = py::tuple(trees);
    }
    py::object exception = py::none();
    try {
        if (finding.error) std::rethrow_exception(finding.error);
    } catch (const py::error_already_set& error) {
        exception = error.value();
        if (error.trace()) exception.attr("__traceback__") = error.trace();
    }
    return py::make_tuple(to_text(finding.check), to_text(finding.verdict.message),
                          finding.verdict.state == verify::Verdict::State::timed_out, arguments,
                          exception);
}

/// The table of the checks, and a list of failures. Without a solver the project's own checks run.
py::tuple run_checks(const FunctionSolver* solver, const std::string& problem,
                     const py::dict& given) {
    const verify::SweepOptions options = {
        .trials = given["trials"].cast<std::uint64_t>(),
        .seed = given["seed"].cast<std::uint64_t>(),
        .exhaustive = given["exhaustive"].cast<Index>(),
        .max_size = given["max_size"].cast<std::optional<Index>>().value_or(no_index)};
    const auto only = given["only"].cast<std::vector<std::string>>();
    const auto seconds = given["time_limit"].cast<double>();
    KeptTable table;
    const std::vector<Finding> findings = unlocked([&] {
        CallLimit limit(seconds);
        CallWatch watch;
        std::vector<Check> checks;
        if (solver == nullptr) {
            checks = verify::all_checks(options.max_size);
        } else {
            const Plug plug = function_plug(*solver, problem, limit);
            checks = verify::checks_of(watch.watched(verify::subject_of(plug)), options.max_size);
            // These vary the library's threads, which are not the function's.
            std::erase_if(checks, [](const Check& check) { return check.alone; });
            std::ranges::sort(checks, {}, &Check::name);
        }
        const verify::Sweep sweep(verify::select_checks(std::move(checks), only), options);
        std::vector<verify::Outcome> outcomes;
        if (solver == nullptr) outcomes = sweep.run();
        while (outcomes.size() < sweep.checks().size())
            outcomes.push_back(sweep.run_here(outcomes.size()));
        TableWriter& rows = table.open({"check", "instances", "failures", "timeouts", "statement"});
        for (std::size_t i = 0; i < outcomes.size(); ++i) {
            TableRows& row = rows.row().text(sweep.checks()[i].name).number(outcomes[i].instances);
            row.number(outcomes[i].failures)
                .number(outcomes[i].timeouts)
                .text(sweep.checks()[i].statement);
        }
        return findings_of(sweep, outcomes, solver == nullptr ? nullptr : &watch);
    });
    py::list failures;
    for (const Finding& finding : findings) {
        failures.append(finding_object(
            finding, solver == nullptr ? finding.multiplicities : problem == "multigraph"));
    }
    return py::make_tuple(table.arrays(), failures);
}

/// `given` has tuples of a name and either a graph or two forests. It must outlive the result.
std::vector<workloads::RaceInput> given_inputs(Problem problem, const py::list& given) {
    std::vector<workloads::RaceInput> inputs;
    for (const py::handle each : given) {
        const auto item = each.cast<py::tuple>();
        workloads::RaceInput& input = inputs.emplace_back();
        input.name = item[0].cast<std::string>();
        if (problem == Problem::cycles) {
            input.make = [graph = item[1].cast<const LabelledGraph*>()] {
                return any_graph(*graph).visit(
                    [](const auto& one) { return workloads::workload_of(one); });
            };
            continue;
        }
        const Forest& first = item[1].cast<const TreeSample*>()->forest;
        const Forest& second = item[2].cast<const TreeSample*>()->forest;
        input.make = [problem, trees = unlocked([&] {
                                   return shared_pair(first, second, problem == Problem::triplet,
                                                      false);
                               })] {
            return workloads::workload_of(problem, {trees.first, trees.second});
        };
    }
    return inputs;
}

/// The table of a race, and the reasons for the rows that are not ok.
py::tuple run_race(const std::vector<FunctionSolver>& solvers, const std::string& problem_name,
                   const py::dict& given) {
    const Problem problem = problem_named(problem_name).value_or(Problem::cycles);
    const bool multigraph = problem_name == "multigraph";
    std::vector<workloads::RaceInput> inputs = given_inputs(problem, given["inputs"]);
    const auto methods = given["methods"].cast<std::vector<std::string>>();
    const auto families = given["families"].cast<std::vector<std::string>>();
    const auto sizes = given["sizes"].cast<std::vector<Index>>();
    const auto seed = given["seed"].cast<std::uint64_t>();
    std::vector<std::string> notes;
    const workloads::RaceOptions options = {
        .limits = std::nullopt,
        .seconds_in_process = given["time_limit"].cast<double>(),
        .repeats = given["repeats"].cast<unsigned>(),
        .note = [&](const std::string& note) { notes.push_back(note); }};
    KeptTable table;
    run_unlocked([&] {
        CallLimit limit(options.seconds_in_process);
        auto runners = workloads::race_runners(problem, multigraph, {}, methods);
        std::vector<Plug> plugs;
        plugs.reserve(solvers.size());
        for (const FunctionSolver& solver : solvers) {
            if (std::ranges::count(runners, solver.name, &workloads::Runner::name) > 0) {
                throw UsageError("a method of the race is already named '" + solver.name +
                                 "'; name the function by passing {name: function}");
            }
            plugs.push_back(function_plug(solver, problem_name, limit));
            runners.insert(runners.begin() + std::ssize(plugs) - 1, {solver.name, &plugs.back()});
        }
        if (inputs.empty()) {
            inputs = workloads::family_inputs(
                problem, multigraph,
                families.empty() ? workloads::usual_families(problem) : families,
                sizes.empty() ? workloads::usual_sizes : sizes, seed);
        }
        std::vector<std::string> columns = workloads::race_columns();
        columns.insert(columns.end(), {"family", "size"});
        TableWriter& rows = table.open(columns);
        for (const workloads::RaceRow& row : workloads::race(inputs, runners, options)) {
            TableRows& cells = rows.row();
            workloads::write_race_cells(cells, row, false);
            (row.family.empty() ? cells.undefined() : cells.text(row.family)).number(row.size);
        }
    });
    return py::make_tuple(table.arrays(), notes);
}

}  // namespace

void bind_checks(py::module_& module) {
    prepare_call_limits();
    py::class_<FunctionSolver>(module, "Solver")
        .def(py::init<std::string, py::object, py::object>());
    module.def("verify", run_checks);
    module.def("race", run_race);
}

}  // namespace quadrille::python
