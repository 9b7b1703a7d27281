"""4-cycle counts: in total, for each vertex or edge, and as coefficients."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ._arguments import LARGEST_WORD, whole
from ._graph import GraphLike, read_graph
from ._native import UsageError
from ._oracles import Oracle, request_of
from ._table import Table


def count_cycles(
    graph: GraphLike,
    *,
    multigraph: bool = False,
    weight: str | int | None = None,
    bipartite: bool = False,
    columns: Sequence[str | int] | None = None,
    input_format: str = "auto",
    header: bool | None = None,
    separator: str | None = None,
    text_ids: bool = False,
    method: str = "auto",
    oracle: Oracle = None,
    force: bool = False,
    omega: float | None = None,
    class_thresholds: tuple[int, int] | None = None,
) -> int:
    """Count the 4-cycles of a file, a NetworkX graph, a matrix, a DataFrame or a list of edges.

    The options from `multigraph` to `text_ids` are those of `read_graph`. In a multigraph, a cycle
    counts the product of its multiplicities.

    method, oracle: names from `methods()`. A reduction's oracle may be a function or a chain.
    force: runs a chain of reductions however many calls it takes.
    omega, class_thresholds: for "three-class", the exponent of matrix products that balances its
        thresholds, or the greatest degrees of a low and of a medium vertex.

    Raises: InputError for a bad graph; UsageError for impossible options; Refusal if the method
    cannot take the graph. Time: the method's cost in `methods()`.
    """
    request = request_of(method, oracle, force, omega, class_thresholds)
    return read_graph(
        graph,
        multigraph=multigraph,
        weight=weight,
        bipartite=bipartite,
        columns=columns,
        input_format=input_format,
        header=header,
        separator=separator,
        text_ids=text_ids,
    )._native.cycles(request)


def counts_per_vertex(graph: GraphLike, *, clustering: bool = False) -> Table:
    """Count the 4-cycles through each vertex of whatever `read_graph` takes or returns.

    The columns are vertex, side ("left" or "right" in a bipartite graph, else None) and cycles.
    `clustering` adds the coefficient that NetworkX calls `square_clustering`.

    Raises: as `read_graph`; UsageError for `clustering` with parallel edges.
    Time: O(n + m · arboricity).
    """
    read = read_graph(graph)
    cycles, coefficients = read._native.cycles_per_vertex(clustering)
    side = np.full(read.vertex_count, None)
    if read.left is not None:
        side[:read.left] = "left"
        side[read.left:] = "right"
    table = Table(vertex=read._ids.copy(), side=side, cycles=cycles)
    if clustering:
        table["clustering"] = coefficients
    return table


def counts_per_edge(graph: GraphLike, *, method: str = "auto") -> Table:
    """Count the 4-cycles through each edge of whatever `read_graph` takes or returns.

    The columns are u, v, multiplicity and cycles; parallel edges share a row. The method "quartet"
    gets the same counts from the quartets that hold each leaf of two trees.

    Raises: as `count_cycles`. Time: O(n + m · arboricity).
    """
    if method not in ("auto", "priority", "quartet"):
        raise UsageError(f"method must be auto, priority or quartet, not {method!r}")
    read = read_graph(graph)
    cycles = read._native.cycles_per_edge(method == "quartet")
    u, v, multiplicity = read._native.edge_arrays()
    return Table(u=read._ids[u], v=read._ids[v], multiplicity=multiplicity, cycles=cycles)


def cycle_clustering(graph: GraphLike) -> Fraction | None:
    """Four times the 4-cycles over the paths of three edges (Robins and Alexander); None for 0/0.

    Raises: as `read_graph`; UsageError for parallel edges. Time: O(n + m · arboricity).
    """
    return read_graph(graph)._native.clustering()


def list_cycles(graph: GraphLike, *, limit: int | None = None) -> Table:
    """List each 4-cycle once, or only the first `limit`, in the columns vertex1 to vertex4.

    Multiplicities are ignored, and the same graph always gives the same order.
    Raises: as `read_graph`; Refusal if the rows would not fit in memory.
    Time: O(n + m · arboricity), and O(1) for each cycle.
    """
    most = LARGEST_WORD if limit is None else whole("limit", limit, 0, LARGEST_WORD)
    read = read_graph(graph)
    corners = read._native.list_cycles(most)
    return Table({f"vertex{corner + 1}": read._ids[corners[:, corner]] for corner in range(4)})
