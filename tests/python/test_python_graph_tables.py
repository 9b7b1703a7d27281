"""Graphs that have been read, and their counts per vertex and per edge."""

import collections
import itertools
import pickle
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import quadrille as qd

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def ring(cycle):
    return frozenset(frozenset((cycle[i - 1], cycle[i])) for i in range(4))


@pytest.mark.parametrize("seed", range(4))
def test_tables_agree_with_networkx_and_brute_force(seed):
    graph = nx.relabel_nodes(nx.gnm_random_graph(10, 22, seed=seed), lambda v: (v % 3, str(v)))
    graph.add_node("alone")
    paths = [p for p in itertools.permutations(graph, 4) if nx.is_path(graph, p)]
    cycles = {ring(p) for p in paths if graph.has_edge(p[0], p[3])}
    listed = [ring(list(row.values())) for row in qd.list_cycles(graph).rows()]
    assert len(listed) == len(cycles) > 3 and set(listed) == cycles
    assert [ring(list(row.values())) for row in qd.list_cycles(graph, limit=3).rows()] == listed[:3]

    through = collections.Counter(edge for cycle in cycles for edge in cycle)
    for method in ("auto", "quartet"):
        edges = qd.counts_per_edge(graph, method=method)
        found = dict(zip(map(frozenset, zip(edges["u"], edges["v"])), edges["cycles"]))
        assert found == {edge: through[edge] for edge in map(frozenset, graph.edges)}

    vertices = qd.counts_per_vertex(graph, clustering=True)
    assert vertices["vertex"].tolist() == list(graph)
    corners = collections.Counter(vertex for cycle in cycles for vertex in set().union(*cycle))
    assert vertices["cycles"].tolist() == [corners[vertex] for vertex in graph]
    assert vertices["clustering"] == pytest.approx(list(nx.square_clustering(graph).values()))
    assert qd.cycle_clustering(graph) == Fraction(4 * len(cycles), len(paths) // 2)


@pytest.mark.filterwarnings("ignore::quadrille.InputWarning")
@pytest.mark.parametrize("name, options, flags", [
    ("cube.edges", {}, []),
    ("visits.csv", dict(bipartite=True), ["--bipartite"]),
    ("ferries.edges", dict(multigraph=True), ["--multigraph"]),
])
def test_tables_are_those_of_the_command_line(quadrille, same_rows, name, options, flags):
    graph = qd.read_graph(EXAMPLES / name, **options)
    for table, more in [(qd.counts_per_vertex(graph), ["--per", "vertex"]),
                        (qd.counts_per_edge(graph), ["--per", "edge"]),
                        (qd.list_cycles(graph), ["--list"])]:
        rows = quadrille.rows("cycles", EXAMPLES / name, *flags, *more)
        same_rows(table, rows, without=["graph", "found"])
        assert pd.DataFrame(table).shape == (len(rows), len(table))


def test_counts_past_63_bits_stay_exact():
    edges = [("a", "b", 2**63), ("b", "c", 3), ("c", "d", 1), ("d", "a", 1), ("d", "e", 1)]
    graph = qd.read_graph(edges, multigraph=True)
    assert pd.DataFrame(qd.counts_per_vertex(graph))["cycles"].tolist() == [3 * 2**63] * 4 + [0]
    assert qd.counts_per_edge(graph)["multiplicity"].tolist() == [2**63, 1, 3, 1, 1]
    for call in (qd.cycle_clustering, lambda g: qd.counts_per_vertex(g, clustering=True)):
        with pytest.raises(qd.UsageError, match="parallel edges"):
            call(graph)


def test_vertices_keep_their_ids_and_sides(tmp_path):
    def named(graph, **options):
        table = qd.counts_per_vertex(qd.read_graph(graph, **options))
        return list(zip(table["vertex"].tolist(), table["side"]))

    sides = ["left", "left", "right", "right", "right"]
    assert named([(7, 1), (1, 7), (1, 2)], bipartite=True) == list(zip([7, 1, 1, 7, 2], sides))
    assert named(np.ones((2, 3))) == list(zip([0, 1, 0, 1, 2], sides))
    frame = pd.DataFrame(1, index=list("ab"), columns=list("xyz"))
    assert named(frame) == list(zip("abxyz", sides))
    shuffled = pd.DataFrame([[0, 1, 0], [0, 0, 1], [0, 0, 0]], list("abc"), list("cba"))
    assert qd.read_graph(shuffled).edges == [("a", "b")]
    (tmp_path / "numbers").write_text("10 2\n2 30\n")
    assert qd.read_graph(tmp_path / "numbers").vertices == [2, 10, 30]
    assert sorted(qd.read_graph(tmp_path / "numbers", text_ids=True).vertices) == ["10", "2", "30"]
    (tmp_path / "mixed").write_text("10 2\n2 x\n")
    assert qd.read_graph(tmp_path / "mixed", header=False).vertices == ["10", "2", "x"]


def test_a_file_of_several_graphs(tmp_path):
    (tmp_path / "two.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(nx.complete_graph(n), header=False) for n in (4, 5)))
    assert [qd.count_cycles(graph) for graph in qd.read_graphs(tmp_path / "two.g6")] == [3, 15]
    with pytest.raises(qd.UsageError, match="read_graphs"):
        qd.counts_per_edge(tmp_path / "two.g6")


def test_a_graph_that_was_read():
    graph = qd.read_graph([("a", 1, 2), ("b", 1, 10**30)], multigraph=True, bipartite=True)
    copy = pickle.loads(pickle.dumps(graph))
    assert copy.edges == [("a", 1, 2), ("b", 1, 10**30)]
    assert (copy.left, copy.vertices) == (2, ["a", "b", 1])
    with pytest.raises(qd.UsageError, match="read already"):
        qd.count_cycles(qd.read_graph([(0, 1), (0, 1)]), multigraph=True)


def test_graphs_without_cycles():
    for graph in ([], [(0, 1)]):
        assert qd.cycle_clustering(graph) is None
        assert pd.DataFrame(qd.list_cycles(graph)).shape == (0, 4)
        assert qd.counts_per_edge(graph)["cycles"].tolist() == [0] * len(graph)
        assert len(pd.DataFrame(qd.counts_per_vertex(graph, clustering=True))) == 2 * len(graph)


def test_a_list_that_cannot_fit_is_refused():
    graph = qd.generate_graph("complete", vertices=1500)
    with pytest.raises(qd.Refusal, match="limit"):
        qd.list_cycles(graph)
    assert len(qd.list_cycles(graph, limit=200_000)["vertex1"]) == 200_000


def test_the_options_of_three_class():
    graph = qd.generate_graph("power-law", 500)
    for options in (dict(omega=2.5), dict(class_thresholds=(2, 6))):
        assert qd.count_cycles(graph, method="three-class", **options) == qd.count_cycles(graph)
        with pytest.raises(qd.UsageError, match="three-class"):
            qd.count_cycles(graph, **options)
