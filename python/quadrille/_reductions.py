"""The reductions of Dudek and Gawrychowski, as instances and coefficients."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from ._arguments import texts
from ._forest import TreeLike, native_forests
from ._graph import Graph, GraphLike, read_graph
from ._graphs import count_cycles
from ._oracles import request_of
from ._trees import quartet_distance


class Term(NamedTuple):
    """A `Graph`, which stands for its 4-cycles, or two Newick strings, for their distance."""

    coefficient: Fraction
    instance: Graph | tuple[str, str]


@dataclass(frozen=True)
class Reduction:
    """The answer is `constant` plus, over the `terms`, the coefficient times the instance's value.

    `problem` is that of the instances: "cycles", "multigraph" or "quartet". Instances of fewer than
    four edges or leaves have the value 0, and are left out.
    """

    problem: str
    constant: Fraction
    terms: list[Term]

    def __repr__(self) -> str:
        terms = "1 term" if len(self.terms) == 1 else f"{len(self.terms)} terms"
        return f"<Reduction to {self.problem} with {terms}>"

    def evaluate(self, solver: Callable[..., int] | None = None) -> int:
        """Work out the answer, with the method "auto" or with a function as `verify` takes one.

        Raises: Error if the sum is no count, which shows that the solver is wrong.
        Time: one count for each term.
        """
        total = self.constant
        for coefficient, instance in self.terms:
            if isinstance(instance, Graph):
                value = count_cycles(instance) if solver is None else solver(instance.edges)
            else:
                value = quartet_distance(*instance) if solver is None else solver(*instance)
            total += coefficient * operator.index(value)
        if total.denominator != 1 or total < 0:
            raise _native.Error(f"the solver is wrong: the sum is {total}, which is no count")
        return total.numerator


def reduce_graph(
    graph: GraphLike,
    method: str = "quartet",
    *,
    oracle: str | Sequence[str] | None = None,
    force: bool = False,
) -> Reduction:
    """Reduce the 4-cycles of a graph to other instances, without solving those.

    method: "quartet" gives one pair of trees for a simple graph. "bit-planes", "dg-recursive",
        "dg-binary" and "dg-naive" give simple graphs for a multigraph.
    oracle: further reductions, outermost first; the instances are those of the last.
    force: allows more than 100,000 instances or 200,000,000 edges.

    Raises: as `count_cycles`. Time: linear in the instances, up to logarithms.
    """
    request = request_of(method, texts("oracle", oracle), force)
    return _reduction(*_native.reduce_graph(read_graph(graph)._native, request))


def reduce_trees(
    first: TreeLike,
    second: TreeLike,
    method: str = "dg-top-tree",
    *,
    oracle: str | Sequence[str] | None = None,
    force: bool = False,
    same_leaves: bool = False,
) -> Reduction:
    """Reduce the quartet distance of two trees to the 4-cycles of multigraphs, without counting.

    `method` is "dg-top-tree" or "dg-centres". `oracle` and `force` are as for `reduce_graph`.
    Raises: as `compare`. Time: the method's cost in `methods()`, less the oracle's.
    """
    request = request_of(method, texts("oracle", oracle), force)
    one, other = native_forests({"first": first, "second": second}, False)
    return _reduction(*_native.reduce_trees(one, other, same_leaves, request))


def _reduction(problem: str, constant: Fraction, terms: list[tuple[Fraction, Any]]) -> Reduction:
    wrap = tuple if problem == "quartet" else Graph
    return Reduction(problem, constant, [Term(factor, wrap(each)) for factor, each in terms])
