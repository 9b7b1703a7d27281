"""Turns NetworkX graphs, matrices and lists of edges into numbered edges."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Number
from operator import length_hint
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._native import InputError, UsageError
from ._warnings import warn

MOST_VERTICES = 2_000_000_000


class Edges(NamedTuple):
    vertices: int
    ends: NDArray[np.int64]
    multiplicities: list[int] | None
    # The size of the left side of a bipartite graph, whose vertices come first.
    left: int | None
    # The ids of the vertices in order, in one part or in one for each side.
    ids: list[Sequence[Hashable]]


def _multiplicity(value: Any, u: object, v: object) -> int:
    try:
        if value >= 0 and int(value) == value:
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"edge ({u!r}, {v!r}): a multiplicity is a whole number ≥ 0, not {value!r}")


def from_tuples(
    edges: Iterable[Any], multigraph: bool, bipartite: bool, vertices: Iterable[Hashable] = ()
) -> Edges:
    """Each edge is (u, v) or, for a multigraph, (u, v, multiplicity). `vertices` come first."""
    firsts = {vertex: number for number, vertex in enumerate(vertices)}
    seconds = {} if bipartite else firsts
    ends = []
    multiplicities = []
    for index, edge in enumerate(edges):
        if isinstance(edge, (str, bytes)) or length_hint(edge) not in (2, 3):
            raise InputError(f"edge {index}: expected (u, v) or (u, v, multiplicity), not {edge!r}")
        if len(edge) == 3 and not multigraph:
            raise InputError(f"edge {index} has a multiplicity, which needs multigraph=True")
        u, v, multiplicity = (*edge, 1)[:3]
        ends.append(firsts.setdefault(u, len(firsts)))
        ends.append(seconds.setdefault(v, len(seconds)))
        if multigraph:
            multiplicities.append(_multiplicity(multiplicity, u, v))
    rows = np.array(ends, dtype=np.int64).reshape(-1, 2)
    counts = multiplicities if multigraph else None
    if not bipartite:
        return Edges(len(firsts), rows, counts, None, [list(firsts)])
    left = len(firsts)
    rows[:, 1] += left
    return Edges(left + len(seconds), rows, counts, left, [list(firsts), list(seconds)])


def from_collection(edges: Iterable[Any], multigraph: bool, bipartite: bool) -> Edges:
    """Tuples in a list, in a view of NetworkX's edges, or as the keys of their multiplicities."""
    kind = type(edges).__name__
    if kind.endswith("MultiEdgeView") or getattr(edges, "keys", None) is True:
        # After its two ends, each edge of such a view has a key, which is no multiplicity.
        edges = [(u, v, *data) for u, v, _, *data in edges]
        if not multigraph and len({edge[:2] for edge in edges}) < len(edges):
            warn("parallel edges were counted once; multigraph=True counts each")
    elif isinstance(edges, Mapping) and not kind.endswith("EdgeView"):
        if any(isinstance(value, (list, tuple, set)) for value in edges.values()) or (
            kind.endswith("AdjacencyView")
        ):
            raise InputError(
                "edge 0: expected (u, v), not a vertex with its neighbours; "
                "pass networkx.Graph(mapping)"
            )
        if multigraph and all(
            length_hint(edge) == 2 and isinstance(edge, tuple) and isinstance(value, Number)
            for edge, value in edges.items()
        ):
            edges = [(*edge, value) for edge, value in edges.items()]
    rows = [_without_attributes(edge, multigraph) for edge in edges]
    result = from_tuples(rows, multigraph, bipartite)
    if _look_like_keys(result):
        warn(
            "the third items were read as multiplicities, but look like the keys of a NetworkX "
            "multigraph; pass the graph itself, or graph.edges()"
        )
    return result


def _without_attributes(edge: Any, multigraph: bool) -> Any:
    if not isinstance(edge, tuple) or len(edge) != 3 or not isinstance(edge[2], dict):
        return edge
    if multigraph and edge[2]:
        raise InputError(
            f"edge {edge[:2]!r} has attributes for a multiplicity; choose one, as in "
            "graph.edges(data='weight'), or none with graph.edges()"
        )
    return edge[:2]


def _look_like_keys(edges: Edges) -> bool:
    """Whether the multiplicities of each pair of ends run 0, 1, 2 and so on."""
    if not edges.multiplicities or edges.multiplicities[0] != 0:
        return False
    seen: dict[frozenset[int], int] = {}
    for row, multiplicity in zip(edges.ends.tolist(), edges.multiplicities):
        ends = frozenset(row)
        if multiplicity not in (0, seen.get(ends, 0)):
            return False
        seen[ends] = multiplicity + 1
    return True


def from_networkx(graph: Any, multigraph: bool, weight: str | None) -> Edges:
    if graph.is_directed():
        warn("the directions of the edges are ignored")
    if weight is None:
        return from_tuples(graph.edges(), multigraph or graph.is_multigraph(), False, graph.nodes)
    return from_tuples(graph.edges(data=weight), True, False, graph.nodes)


def from_array(array: Any, multigraph: bool, bipartite: bool, input_format: str) -> Edges:
    """An array of numbers is a matrix, unless the format says that it lists edges."""
    sparse = hasattr(array, "tocoo")
    if sparse and input_format == "edges":
        raise UsageError("a sparse matrix cannot be read as a list of edges")
    if not sparse:
        array = np.asarray(array)
        text = array.dtype.kind in "US" or (
            array.dtype.kind == "O" and any(isinstance(cell, str) for cell in array.flat)
        )
        if input_format == "edges" or (input_format == "auto" and text):
            return _from_array_of_edges(array, multigraph, bipartite)
        if text:
            raise InputError("a matrix holds numbers, not text")
        if input_format == "auto" and not bipartite and array.ndim == 2:
            _warn_if_edges(array)
    return from_matrix(array, multigraph, bipartite)


def _from_array_of_edges(array: NDArray[Any], multigraph: bool, bipartite: bool) -> Edges:
    """There is an edge in each row or, as in PyTorch Geometric's edge_index, in each column."""
    if array.ndim != 2 or not {2, 3} & set(array.shape):
        raise InputError(f"an array of edges has two or three columns or rows, not {array.shape}")
    if np.any(array != array):
        raise InputError("the array of edges holds NaN")
    upright = array.shape[1] == 2 or (array.shape[1] == 3 and (multigraph or len(array) != 2))
    return from_tuples((array if upright else array.T).tolist(), multigraph, bipartite)


def _warn_if_edges(array: NDArray[Any]) -> None:
    height, width = array.shape
    if height != width and min(height, width) in (2, 3) and np.any(array > 1):
        lines, listed = ("rows", "array") if height > width else ("columns", "array.T")
        warn(
            f"this {height} by {width} array was read as the matrix of a bipartite graph; if its "
            f'{lines} are edges, pass input_format="edges" or {listed}.tolist(), and if not, '
            "bipartite=True"
        )


def from_matrix(matrix: Any, multigraph: bool, bipartite: bool) -> Edges:
    """A square matrix is an adjacency matrix; any other joins its rows to its columns."""
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has two dimensions, not {len(matrix.shape)}")
    height, width = matrix.shape
    if height + width > MOST_VERTICES:
        raise UsageError(f"a matrix may have {MOST_VERTICES} rows and columns together")
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        entries.eliminate_zeros()
        rows, columns, values = entries.row, entries.col, entries.data
    else:
        rows, columns = np.nonzero(matrix)
        values = np.asarray(matrix)[rows, columns]
    if np.any(values != values):
        raise InputError("the matrix holds NaN, which is neither an edge nor none")
    bipartite = bipartite or height != width
    ends = np.column_stack([rows, columns]).astype(np.int64)
    if multigraph and not bipartite:
        ends, values = _one_triangle(ends, values)
    multiplicities = None
    if multigraph:
        multiplicities = list(map(_multiplicity, values.tolist(), *ends.T.tolist()))
    if not bipartite:
        return Edges(height, ends, multiplicities, None, [range(height)])
    ends[:, 1] += height
    return Edges(height + width, ends, multiplicities, height, [range(height), range(width)])


def _one_triangle(
    ends: NDArray[np.int64], values: NDArray[Any]
) -> tuple[NDArray[np.int64], NDArray[Any]]:
    """The entries of a triangular matrix, or the upper half of a symmetric one."""
    upper = np.flatnonzero(ends[:, 0] < ends[:, 1])
    lower = np.flatnonzero(ends[:, 0] > ends[:, 1])
    if len(upper) == 0 or len(lower) == 0:
        return ends, values
    upper = upper[np.lexsort((ends[upper, 1], ends[upper, 0]))]
    lower = lower[np.lexsort((ends[lower, 0], ends[lower, 1]))]
    mirrored = np.array_equal(ends[upper], ends[lower, ::-1])
    if not mirrored or not np.array_equal(values[upper], values[lower]):
        raise InputError(
            "a square matrix of multiplicities must be symmetric or triangular; "
            "if its rows and columns are different vertices, pass bipartite=True"
        )
    return ends[upper], values[upper]
