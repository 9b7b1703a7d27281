"""Exact quartet distance, 4-cycle counting, and the reductions between them.

Trees: read_trees, compare, distance_matrix, counts_per_pair, counts_per_leaf, counts_per_branch and
median. Graphs: read_graph, count_cycles, counts_per_vertex, counts_per_edge, cycle_clustering and
list_cycles. The papers: generate_tree, generate_graph, reduce_graph and reduce_trees. A solver of
your own: verify and race.
"""

import os
from typing import NamedTuple

from . import _native
from ._checks import Failure, Verification, race, verify
from ._forest import Forest, read_trees
from ._generators import (
    all_graphs,
    all_trees,
    families,
    generate_graph,
    generate_tree,
    generate_tree_pair,
    perturb_tree,
)
from ._graph import Graph, read_graph, read_graphs
from ._graphs import count_cycles, counts_per_edge, counts_per_vertex, cycle_clustering, list_cycles
from ._median import Median, median
from ._native import Error, InputError, Refusal, UsageError
from ._reductions import Reduction, Term, reduce_graph, reduce_trees
from ._table import Table
from ._tree_tables import counts_per_branch, counts_per_leaf, counts_per_pair
from ._trees import Comparison, compare, distance_matrix, quartet_distance, triplet_distance
from ._warnings import InputWarning

__all__ = [
    "Comparison",
    "Error",
    "Failure",
    "Forest",
    "Graph",
    "InputError",
    "InputWarning",
    "Median",
    "Method",
    "Reduction",
    "Refusal",
    "Table",
    "Term",
    "UsageError",
    "Verification",
    "all_graphs",
    "all_trees",
    "compare",
    "count_cycles",
    "counts_per_branch",
    "counts_per_edge",
    "counts_per_leaf",
    "counts_per_pair",
    "counts_per_vertex",
    "cycle_clustering",
    "distance_matrix",
    "families",
    "generate_graph",
    "generate_tree",
    "generate_tree_pair",
    "list_cycles",
    "median",
    "methods",
    "perturb_tree",
    "quartet_distance",
    "race",
    "read_graph",
    "read_graphs",
    "read_trees",
    "reduce_graph",
    "reduce_trees",
    "set_threads",
    "triplet_distance",
    "verify",
]
__version__ = _native.version


class Method(NamedTuple):
    problem: str
    name: str
    cost: str
    source: str


def methods() -> list[Method]:
    """List every method that `method` and `oracle` can name. Time: O(1)."""
    return [Method(*row) for row in _native.methods()]


def set_threads(threads: int) -> None:
    """Set the number of threads for the whole process; 0 is all cores.

    Raises: UsageError unless 0 ≤ threads ≤ 1024. Time: O(1).
    """
    if not 0 <= threads <= 1024:
        raise UsageError(f"threads must be from 0 to 1024, not {threads}")
    _native.set_thread_count(threads)


# A forked child is usually one of a pool that has a process for each core.
os.register_at_fork(after_in_child=lambda: set_threads(1))
