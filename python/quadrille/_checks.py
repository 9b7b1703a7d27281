"""Checks a solver's answers, and races it against the built-in methods."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

from . import _native
from ._arguments import exact, seed_of, texts, whole, whole_or_none
from ._forest import Forest, native_forests
from ._graph import Graph, read_graph
from ._native import UsageError
from ._table import Table
from ._warnings import warn

Problem: TypeAlias = Literal["cycles", "multigraph", "quartet", "triplet"]
Solver: TypeAlias = Callable[..., int]
Prepare: TypeAlias = Callable[..., Any]

LONGEST_LIMIT = 10**9


@dataclass(frozen=True)
class Failure:
    """An input on which a check failed, made as small as it can be while it still fails.

    `solver(*arguments)` repeats the call, after `prepare` if there is one. `error` is the exception
    that the solver raised, with its traceback. A time-out is not shrunk, and it has no arguments if
    it was on one of the fixed cases.
    """

    check: str
    message: str
    timed_out: bool
    arguments: tuple[Any, ...]
    error: Exception | None

    def __repr__(self) -> str:
        shown = ", ".join(map(repr, self.arguments))
        shown = shown if len(shown) <= 200 else shown[:200] + "..."
        return f"{self.check}: {self.message}" + (f"\n  on {shown}" if shown else "")


@dataclass(frozen=True)
class Verification:
    """The result of `verify`. It is true if nothing failed or timed out.

    `checks` has the columns check, instances, failures, timeouts and statement. `failures` has one
    failure and one time-out at most for each check; wrong answers on small inputs come first.
    """

    checks: Table
    failures: list[Failure]

    def __bool__(self) -> bool:
        return not self.failures

    def __repr__(self) -> str:
        totals = [f"checks: {len(self.checks['check'])}"]
        for name in ("instances", "failures", "timeouts"):
            totals.append(f"{name}: {self.checks[name].sum()}")
        return "\n".join([", ".join(totals), *map(repr, self.failures)])


def verify(
    solver: Solver | None = None,
    problem: Problem = "cycles",
    *,
    prepare: Prepare | None = None,
    only: str | Iterable[str] = (),
    trials: int = 100,
    exhaustive: int = 0,
    max_size: int | None = None,
    seed: int = 1,
    time_limit: float = 60,
) -> Verification:
    """Check a function against brute force, known answers and invariants, and shrink what fails.

    Without a function, it checks the built-in methods and the lemmas of the papers.

    solver: returns an integer. For the problem "cycles" it gets a list of (u, v) on vertices from
        0, for "multigraph" a list of (u, v, multiplicity), and for "quartet" or "triplet" two
        Newick strings. It runs on the calling thread, and may raise Refusal to pass over an input.
    prepare: gets those arguments instead, and returns the solver's only argument.
    only: runs the checks with one of these words in their names, such as "invariants" or "dg".
    trials: the random instances for a check; slow checks get a share.
    exhaustive: adds every instance with up to this many vertices or leaves.
    max_size: the most edges or leaves. The default has 96,580 edges once, to pass 2^32 cycles.
    time_limit: the seconds for one call. Compiled code is stopped only when it returns to Python.

    Raises: UsageError for impossible options. An exception of the solver is a `Failure`.
    Time: a few hundred calls of the solver, and up to five seconds to shrink each failure.
    """
    _check_problem(problem)
    if solver is None and (prepare is not None or problem != "cycles"):
        raise UsageError("problem and prepare describe a solver; only= picks built-in checks")
    options = {
        "only": texts("only", only),
        "trials": whole("trials", trials, 0, 10**9),
        "exhaustive": whole("exhaustive", exhaustive, 0, 1000),
        "max_size": whole_or_none("max_size", max_size, 4, 10**6),
        "seed": seed_of(seed),
        "time_limit": _seconds(time_limit),
    }
    native = None if solver is None else _solver(_name_of(solver), solver, prepare)
    checks, found = _native.verify(native, problem, options)
    if not checks["instances"].any():
        raise UsageError("no instance was checked: the options or the solver's refusals leave none")
    failures = []
    for check, message, timed_out, arguments, error in found:
        if error is not None:
            message = f"raised {type(error).__name__}: {error}"
        elif timed_out:
            message = f"gave no answer in {time_limit} s; raise time_limit, or lower max_size"
        failures.append(Failure(check, message, timed_out, arguments, error))
    failures.sort(key=lambda failure: (failure.timed_out, sum(map(len, failure.arguments))))
    return Verification(Table(checks), failures)


def race(
    solvers: Solver | Mapping[str, Solver] | None = None,
    problem: Problem = "cycles",
    *,
    prepare: Prepare | Mapping[str, Prepare] | None = None,
    methods: str | Iterable[str] | None = None,
    inputs: Mapping[str, Any] | Iterable[Any] | None = None,
    families: str | Iterable[str] | None = None,
    sizes: Iterable[int] | None = None,
    seed: int = 1,
    repeats: int = 5,
    time_limit: float = 10,
) -> Table:
    """Time functions and built-in methods on the same inputs, and check every answer.

    solvers: a function as `verify` takes one, or a dictionary of them by name. Each is called
        again with the same arguments, so it must not change them.
    prepare: as for `verify`, or a dictionary by the solvers' names. It is not timed.
    methods: the rivals, by default the fast ones. "A+B" is the reduction A with the oracle B.
    inputs: a list, or a dictionary by name, of graphs or of pairs of trees.
    families, sizes, seed: make the inputs instead; "d-ary:6" sets a family's parameter. The default
        is three families at 1,000, 10,000 and 100,000 edges or leaves.
    repeats: the timings of which a row gives the median.
    time_limit: as for `verify`. After a time-out, the family's larger sizes are not tried.

    The columns are input, method, status ("ok", "wrong", "timed-out" or "refused"), seconds, low,
    high, ratio (to the fastest that is ok), answer, family and size. A RuntimeWarning says why a
    row is not ok.

    Raises: whatever a solver raises, except Refusal; UsageError for impossible options.
    Time: `repeats` calls for each row, and a tenth of a second at least.
    """
    _check_problem(problem)
    if inputs is not None and (families is not None or sizes is not None):
        raise UsageError("families and sizes make the inputs, so they do not go with inputs")
    if not isinstance(solvers, Mapping):
        solvers = {} if solvers is None else {_name_of(solvers): solvers}
    if not isinstance(prepare, Mapping):
        prepare = {} if prepare is None else dict.fromkeys(solvers, prepare)
    for name in prepare.keys() - solvers.keys():
        raise UsageError(f"prepare names {name!r}, which is none of the solvers")
    natives = [_solver(name, solver, prepare.get(name)) for name, solver in solvers.items()]
    lists = {
        "methods": None if methods is None else texts("methods", methods),
        "inputs": None if inputs is None else _race_inputs(inputs, problem),
        "families": None if families is None else texts("families", families),
        "sizes": None if sizes is None else [whole("sizes", size, 4, 5 * 10**8) for size in sizes],
    }
    for name, items in lists.items():
        if items == []:
            raise UsageError(f"{name} is empty; None takes the default")
    options: dict[str, Any] = {name: items or [] for name, items in lists.items()}
    options |= {
        "seed": seed_of(seed),
        "repeats": whole("repeats", repeats, 1, 1000),
        "time_limit": _seconds(time_limit),
    }
    columns, notes = _native.race(natives, problem, options)
    # Memory is measured only where each solver has a process of its own.
    del columns["memory"]
    for note in notes:
        warn(note, RuntimeWarning)
    return Table(columns)


def _check_problem(problem: str) -> None:
    if problem not in get_args(Problem):
        raise UsageError(f"problem is one of {', '.join(get_args(Problem))}, not {problem!r}")


def _seconds(time_limit: float) -> float:
    if time_limit != float("inf") and exact("time_limit", time_limit) <= 0:
        raise UsageError(f"time_limit must be positive, not {time_limit}")
    return min(float(time_limit), LONGEST_LIMIT)


def _name_of(solver: Solver) -> str:
    name = str(getattr(solver, "__name__", ""))
    return name if name.isidentifier() else "solver"


def _solver(name: str, solver: Solver, prepare: Prepare | None) -> _native.Solver:
    for role, function in (("a solver", solver), ("prepare", prepare or solver)):
        if not callable(function):
            raise TypeError(f"{role} must be a function, not {type(function).__name__}")
    return _native.Solver(str(name), solver, prepare)


def _race_inputs(inputs: Any, problem: Problem) -> list[tuple[Any, ...]]:
    """Each input as its name, followed by a graph or two forests."""
    if isinstance(inputs, (str, os.PathLike, Graph)) or hasattr(inputs, "is_multigraph"):
        inputs = [inputs]
    if isinstance(inputs, Mapping):
        named = list(inputs.items())
    else:
        named = [
            (each if isinstance(each, (str, os.PathLike)) else f"input {number}", each)
            for number, each in enumerate(inputs, 1)
        ]
    result: list[tuple[Any, ...]] = []
    for name, each in named:
        if problem in ("cycles", "multigraph"):
            multigraph = problem == "multigraph" and not isinstance(each, Graph)
            result.append((str(name), read_graph(each, multigraph=multigraph)._native))
        elif isinstance(each, (tuple, list, Forest)) and len(each) == 2:
            pair = {f"{name}[0]": each[0], f"{name}[1]": each[1]}
            result.append((str(name), *native_forests(pair, problem == "triplet")))
        else:
            raise TypeError("each of the inputs must be a pair of trees, as in inputs=[(a, b)]")
    return result
