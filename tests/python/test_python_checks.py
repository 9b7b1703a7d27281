"""verify and race on Python functions."""

import collections
import itertools
import math
import threading
import traceback

import networkx as nx
import pandas as pd
import pytest

import quadrille as qd

SMALL = dict(max_size=40, trials=30)
QUICK = dict(families="gnm", sizes=[60], methods="priority", repeats=1)


def by_wedges(edges):
    """Right for graphs and for multigraphs."""
    around = collections.defaultdict(list)
    for u, v, multiplicity in ((*edge, 1)[:3] for edge in edges):
        around[u].append((v, multiplicity))
        around[v].append((u, multiplicity))
    wedges = collections.defaultdict(list)
    for ends in around.values():
        for (u, a), (v, b) in itertools.combinations(sorted(ends), 2):
            wedges[u, v].append(a * b)
    return sum(sum(each) ** 2 - sum(w * w for w in each) for each in wedges.values()) // 4


def induced_only(edges):
    """Misses each cycle that has a chord."""
    graph = nx.Graph(edges)
    return sum(
        not graph.has_edge(a, b)
        for u, v in nx.non_edges(graph)
        for a, b in itertools.combinations(nx.common_neighbors(graph, u, v), 2)
    ) // 2


def never_ends(*arguments):
    while True:
        try:
            sum(range(100))
        except Exception:
            pass


@pytest.mark.parametrize("solver, problem", [
    (by_wedges, "cycles"),
    (by_wedges, "multigraph"),
    (qd.quartet_distance, "quartet"),
    (lambda a, b: qd.triplet_distance("[&R]" + a, "[&R]" + b), "triplet"),
])
def test_a_right_solver_passes_on_the_calling_thread(solver, problem):
    threads = set()

    def noting(*arguments):
        threads.add(threading.get_ident())
        return solver(*arguments)

    result = qd.verify(noting, problem, exhaustive=4, **SMALL)
    assert result and result.failures == []
    assert (pd.DataFrame(result.checks)["instances"] > 0).all()
    assert threads == {threading.get_ident()}


def test_a_wrong_kernel_is_caught_and_shrunk():
    result = qd.verify(induced_only, **SMALL)
    assert not result
    (edges,) = result.failures[0].arguments
    assert nx.is_isomorphic(nx.Graph(edges), nx.diamond_graph())
    assert "found 0, expected 1" in repr(result)
    assert "cycles/induced_only/closed-forms" in [failure.check for failure in result.failures]
    for failure in result.failures:
        assert induced_only(*failure.arguments) != by_wedges(*failure.arguments)


def test_an_overflow_is_caught():
    result = qd.verify(lambda edges: by_wedges(edges) % 2**64, "multigraph", **SMALL)
    assert [failure.check for failure in result.failures] == ["cycles/solver/multigraph/large"]
    result = qd.verify(lambda edges: 3 * math.comb(edges[-1][1] + 1, 4) % 2**32, only="large")
    (edges,) = result.failures[0].arguments
    assert 2**32 <= 3 * math.comb(edges[-1][1] + 1, 4) < 2**33


def test_a_wrong_tree_solver_is_shrunk_to_one_quartet():
    result = qd.verify(lambda a, b: qd.compare(a, b).different, "quartet", **SMALL)
    comparison = qd.compare(*result.failures[0].arguments)
    assert (comparison.leaves, comparison.distance, comparison.different) == (4, 1, 0)


def test_an_exception_is_a_failure_with_its_traceback():
    def fragile(graph):
        return by_wedges(graph.edges) + 0 // (max(dict(graph.degree).values()) < 3)

    failure = qd.verify(fragile, prepare=nx.Graph, **SMALL).failures[0]
    assert failure.message.startswith("raised ZeroDivisionError")
    assert traceback.extract_tb(failure.error.__traceback__)[-1].name == "fragile"
    assert len(failure.arguments[0]) == 3
    failure = qd.verify(lambda edges: by_wedges(edges) / 1, **SMALL).failures[0]
    assert "must return an integer, not float" in failure.message


def test_a_fault_that_does_not_repeat_is_still_reported():
    calls = itertools.count()
    result = qd.verify(lambda edges: by_wedges(edges) + (next(calls) == 5), **SMALL)
    (failure,) = result.failures
    assert "passed when run again" in failure.message


def test_refused_inputs_are_passed_over():
    def bipartite_only(edges):
        if not nx.is_bipartite(nx.Graph(edges)):
            raise qd.Refusal("not bipartite")
        return induced_only(edges)

    assert qd.verify(bipartite_only, **SMALL)
    with pytest.warns(RuntimeWarning, match="not bipartite"):
        assert qd.race(bipartite_only, **QUICK)["status"].tolist() == ["refused", "ok"]


@pytest.mark.parametrize("run", [qd.verify, qd.race])
@pytest.mark.parametrize("exception", [KeyboardInterrupt, SystemExit])
def test_an_interrupt_in_the_solver_is_no_failure(run, exception):
    calls = []

    def interrupted(edges):
        calls.append(edges)
        raise exception

    with pytest.raises(exception):
        run(interrupted)
    assert len(calls) == 1


def test_a_solver_that_hangs_is_stopped():
    result = qd.verify(never_ends, only="closed-forms", time_limit=0.05, **SMALL)
    assert not result and [failure.timed_out for failure in result.failures] == [True]
    with pytest.warns(RuntimeWarning):
        table = qd.race(never_ends, **QUICK | dict(sizes=[60, 80], time_limit=0.05))
    assert table["status"].tolist() == ["timed-out", "ok"] * 2
    assert math.isnan(table["seconds"][0]) and table["answer"][0] is None


def test_a_slow_built_in_method_is_stopped():
    with pytest.warns(RuntimeWarning, match="stopped brute"):
        table = qd.race(
            problem="quartet", methods="brute", families="yule", sizes=[2000], time_limit=0.1)
    assert table["status"].tolist() == ["timed-out"]


def test_the_built_in_checks_are_those_of_the_command_line(quadrille, same_rows):
    result = qd.verify(only=["dg", "cycles/wedge"], trials=2, max_size=20, seed=3)
    assert result
    del result.checks["statement"]
    flags = ["--only", "dg,cycles/wedge", "--trials", 2, "--max-size", 20, "--seed", 3]
    same_rows(result.checks, quadrille.rows("verify", *flags))


def test_a_race_has_the_columns_and_answers_of_the_command_line(quadrille):
    (row,) = quadrille.rows(
        "race", "--family", "gnm", "--sizes", 60, "--methods", "priority", "--repeats", 1)
    prepared = []

    def prepare(edges):
        prepared.append(edges)
        return nx.Graph(edges)

    solvers = {"right": lambda graph: by_wedges(graph.edges), "wrong": lambda e: by_wedges(e) + 1}
    with pytest.warns(RuntimeWarning, match="wrong answers"):
        frame = pd.DataFrame(qd.race(solvers, prepare={"right": prepare}, **QUICK))
    assert list(frame) == [name for name in row if name != "memory"] + ["family", "size"]
    assert frame["method"].tolist() == ["right", "wrong", "priority"]
    assert frame["status"].tolist() == ["ok", "wrong", "ok"]
    assert (frame["answer"] - int(row["answer"])).tolist() == [0, 1, 0]
    assert (frame["seconds"] > 0).all() and frame["ratio"].min() == 1
    assert len(prepared) == 1


def test_a_race_on_given_inputs():
    square = [(0, 1, 2**40), (1, 2, 2**40), (2, 3, 1), (3, 0, 1)]
    table = qd.race(by_wedges, "multigraph", inputs={"square": square}, methods="auto", repeats=1)
    assert (table["input"].tolist(), table["answer"].tolist()) == (["square"] * 2, [2**80] * 2)
    pair = "((a,b),(c,d),e);", "((a,c),(b,d),e);"
    table = qd.race(
        qd.quartet_distance, "quartet", inputs=[pair], methods="dg-centres+bit-planes", repeats=1)
    assert (table["status"].tolist(), table["answer"].tolist()) == (["ok"] * 2, [5] * 2)


def test_an_exception_ends_a_race():
    with pytest.raises(KeyError, match="mine") as caught:
        qd.race(lambda edges: {}["mine"], **QUICK)
    assert caught.traceback[-1].name == "<lambda>"


@pytest.mark.parametrize("error, call", [
    (qd.UsageError, lambda: qd.verify(by_wedges, "squares")),
    (qd.UsageError, lambda: qd.verify(by_wedges, only="unknown")),
    (qd.UsageError, lambda: qd.verify(by_wedges, time_limit=0)),
    (qd.UsageError, lambda: qd.verify(by_wedges, only="invariants", trials=0)),
    (qd.UsageError, lambda: qd.verify(problem="quartet")),
    (TypeError, lambda: qd.verify("priority")),
    (qd.UsageError, lambda: qd.race({"auto": by_wedges})),
    (qd.UsageError, lambda: qd.race(by_wedges, methods="unknown")),
    (qd.UsageError, lambda: qd.race(by_wedges, families="unknown")),
    (qd.UsageError, lambda: qd.race(by_wedges, inputs=[])),
    (qd.UsageError, lambda: qd.race(by_wedges, inputs=[[(0, 1)]], sizes=[10])),
    (qd.UsageError, lambda: qd.race(by_wedges, prepare={"other": list})),
    (TypeError, lambda: qd.race(problem="quartet", inputs=["(a,b,c,d);", "(a,b,c,d);"])),
])
def test_bad_requests(error, call):
    with pytest.raises(error):
        call()
