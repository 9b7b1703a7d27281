"""The generators and the reductions."""

import json
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import quadrille as qd


def cycles_by_trace(edges):
    """Closed walks of four edges, less those that are no cycles."""
    size = max(max(edge[:2]) for edge in edges) + 1
    matrix = np.zeros((size, size), dtype=object)
    for u, v, *multiplicity in edges:
        matrix[u, v] = matrix[v, u] = (*multiplicity, 1)[0]
    walks = matrix @ matrix
    return ((walks**2).sum() - 2 * (walks.diagonal() ** 2).sum() + (matrix**4).sum()) // 8


def flags_of(options):
    return [part for name, value in options.items()
            for part in ("--" + name.replace("_", "-"), value) if part is not True]


@pytest.mark.parametrize("command, function, family, options", [
    ("tree", qd.generate_tree, "yule", dict(leaves=30, seed=7)),
    ("tree", qd.generate_tree, "d-ary", dict(leaves=30, degree=4, rooted=True)),
    ("tree", qd.generate_tree, "contracted-yule", dict(leaves=30, contraction=0.3)),
    ("tree-pair", qd.generate_tree_pair, None, dict(leaves=50, seed=3)),
])
def test_a_seed_gives_the_trees_of_the_command_line(quadrille, command, function, family, options):
    family = family or next(row["family"] for row in qd.families().rows() if row["kind"] == command)
    made = function(family, **options)
    printed = quadrille("generate", command, family, *flags_of(options)).stdout.split()
    assert printed == ([made] if command == "tree" else list(made))


def test_a_seed_gives_the_graphs_of_the_command_line(quadrille):
    table = qd.families()
    cases = [(family, dict(size=100)) for family in table["family"][table["kind"] == "graph"]]
    assert len(cases) > 5
    cases += [("gnm", dict(size=100, vertices=20, multiplicity=9, seed=5)),
              ("power-law", dict(vertices=50, edges=90, exponent=2.3))]
    for family, options in cases:
        lines = quadrille("generate", "graph", family, *flags_of(options)).stdout.splitlines()
        edges = qd.generate_graph(family, **options).edges
        assert lines == [" ".join(map(str, (u + 1, v + 1, *rest))) for u, v, *rest in edges]


def test_a_seed_gives_the_changes_of_the_command_line(quadrille):
    tree = quadrille.examples / "species.nwk"
    options = dict(nni=2, spr=1, contraction=0.25, seed=4)
    printed = quadrille("generate", "perturbed", tree, *flags_of(options)).stdout
    assert qd.perturb_tree(tree, **options) + "\n" == printed


def test_all_small_instances():
    assert [len(set(qd.all_trees(leaves))) for leaves in (4, 5, 6)] == [4, 26, 236]
    assert (len(qd.all_trees(4, rooted=True)), len(qd.all_trees(6, shapes=True))) == (26, 7)
    atlas = [graph for graph in nx.graph_atlas_g() if len(graph) == 5]
    assert sorted(map(qd.count_cycles, qd.all_graphs(5))) == sorted(map(qd.count_cycles, atlas))
    assert len(qd.all_graphs(5, bipartite=True)) == sum(map(nx.is_bipartite, atlas))
    assert len(qd.all_graphs(5, square_free=True)) == list(map(qd.count_cycles, atlas)).count(0)


@pytest.mark.parametrize("error, call", [
    (qd.UsageError, lambda: qd.generate_tree("unknown", 5)),
    (qd.UsageError, lambda: qd.generate_tree("yule", -1)),
    (qd.UsageError, lambda: qd.generate_tree("yule", 5, degree=3)),
    (qd.UsageError, lambda: qd.generate_tree("yule", 5, seed=2**64)),
    (TypeError, lambda: qd.generate_tree("yule", 5.5)),
    (qd.UsageError, lambda: qd.generate_graph("gnm", vertices=4, edges=7)),
    (qd.UsageError, lambda: qd.perturb_tree(["(a,b,c,d);"] * 2, spr=1)),
    (qd.UsageError, lambda: qd.all_graphs(20)),
    (qd.UsageError, lambda: qd.reduce_graph([(0, 1)], "priority")),
    (qd.UsageError, lambda: qd.reduce_graph([(0, 1)], oracle="scan")),
    (TypeError, lambda: qd.reduce_graph([(0, 1)], oracle=[len])),
    (qd.Refusal, lambda: qd.reduce_graph(qd.generate_graph("gnm", 40, multiplicity=3))),
    (qd.Refusal, lambda: qd.reduce_graph(
        qd.generate_graph("gnm", 40, multiplicity=2**50), "bit-planes")),
    (qd.UsageError, lambda: qd.reduce_trees(["(a,b,c,d);"] * 2, "(a,b,c,d);")),
    (qd.Error, lambda: qd.reduce_trees("(a,b,c,d);", "(a,b,c,e);")),
])
def test_bad_requests(error, call):
    with pytest.raises(error):
        call()


def test_a_graph_becomes_one_pair_of_trees():
    reduction = qd.reduce_graph(nx.complete_graph(7))
    ((coefficient, trees),) = reduction.terms
    assert reduction.problem == "quartet"
    distance = qd.compare(*trees, method="brute").distance
    assert reduction.constant + coefficient * distance == 3 * math.comb(7, 4)
    assert reduction.evaluate() == 3 * math.comb(7, 4)
    with pytest.raises(qd.Error, match="the solver is wrong"):
        reduction.evaluate(lambda first, second: distance + 1)


@pytest.mark.parametrize("method, largest", [("bit-planes", 7), ("dg-recursive", 2**70)])
def test_a_multigraph_becomes_simple_graphs(method, largest):
    edges = [(u, v, [1, largest][(u + v) % 2]) for u, v in nx.complete_graph(5).edges]
    reduction = qd.reduce_graph(qd.read_graph(edges, multigraph=True), method)
    assert reduction.problem == "cycles"
    assert not any(term.instance.multigraph for term in reduction.terms)
    assert reduction.evaluate(cycles_by_trace) == reduction.evaluate() == cycles_by_trace(edges)


@pytest.mark.parametrize("method", ["dg-top-tree", "dg-centres"])
@pytest.mark.parametrize("oracle", [None, "bit-planes", ["bit-planes", "quartet"]])
def test_trees_become_the_terms_that_the_command_line_writes(quadrille, tmp_path, method, oracle):
    trees = [quadrille.file(f"{i}.nwk", qd.generate_tree("depth-2", 30, seed=i)) for i in (1, 2)]
    paths = [tmp_path / name for name in trees]
    reduction = qd.reduce_trees(*paths, method, oracle=oracle)
    chain = ["--oracle", ",".join(np.atleast_1d(oracle))] if oracle else []
    quadrille("reduce", "trees-to-graphs", *trees, "--method", method, "--out", "out", *chain)
    formula = json.loads((tmp_path / "out/formula.json").read_text())
    divisor = int(formula["divisor"])
    written = [Fraction(int(term["coefficient"]), divisor) for term in formula["terms"]]
    assert written and [term.coefficient for term in reduction.terms] == written
    assert reduction.problem == formula["problem"]
    solver = qd.quartet_distance if reduction.problem == "quartet" else cycles_by_trace
    assert reduction.evaluate(solver) == qd.compare(*paths, method="brute").distance
