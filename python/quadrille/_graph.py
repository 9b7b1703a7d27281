"""Graphs that have been read, and the options of reading them."""

import os
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._graph_frames import from_frame
from ._graph_input import Edges, from_array, from_collection, from_networkx
from ._native import UsageError

GraphLike: TypeAlias = "Graph | str | os.PathLike[str] | Iterable[Any]"


class Graph:
    """A graph or multigraph from `read_graph`, a generator or a reduction.

    Pass it wherever a graph is taken. It has the numbers `vertex_count` and `edge_count`, in which
    parallel edges count once, and the flag `multigraph`. If it was read or generated as bipartite,
    its first `left` vertices are one side; otherwise `left` is None.
    """

    __module__ = "quadrille"

    def __init__(
        self,
        native: _native.Graph,
        ids: list[Sequence[Hashable]] | None = None,
        text_ids: bool = False,
    ) -> None:
        self._native = native
        self._given_ids = ids
        self._text_ids = text_ids
        self.vertex_count, self.edge_count, self.left, self.multigraph = native.shape()

    @property
    def vertices(self) -> list[Any]:
        """The id of each vertex. Those of a file are integers if all are written as such."""
        return list(self._ids.tolist())

    @property
    def edges(self) -> list[tuple[Any, ...]]:
        """A new list of (u, v) or, for a multigraph, of (u, v, multiplicity). u is on the left."""
        u, v, multiplicity = self._native.edge_arrays()
        columns = [self._ids[u], self._ids[v], *([multiplicity] if self.multigraph else [])]
        return list(zip(*(column.tolist() for column in columns)))

    @cached_property
    def _ids(self) -> NDArray[Any]:
        if self._given_ids is None:
            return self._native.ids(self._text_ids)
        ids = [vertex for part in self._given_ids for vertex in part]
        if all(type(vertex) is int and abs(vertex) < 2**63 for vertex in ids):
            return np.array(ids, dtype=np.int64)
        # np.array would take ids that are tuples for rows.
        array = np.empty(len(ids), dtype=object)
        for number, vertex in enumerate(ids):
            array[number] = vertex
        return array

    def __repr__(self) -> str:
        extra = " with multiplicities" if self.multigraph else ""
        return f"<Graph of {self.vertex_count} vertices and {self.edge_count} edges{extra}>"

    def __reduce__(self) -> tuple[Any, ...]:
        u, v, multiplicity = self._native.edge_arrays()
        counts = multiplicity.tolist() if self.multigraph else None
        ends = np.column_stack([u, v])
        return _graph_of, (Edges(self.vertex_count, ends, counts, self.left, [self.vertices]),)


def _graph_of(edges: Edges) -> Graph:
    native = _native.Graph(edges.vertices, edges.ends, edges.multiplicities, edges.left)
    return Graph(native, edges.ids)


def read_graph(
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
) -> Graph:
    """Read a file, a NetworkX graph, a matrix, a DataFrame or a list of edges. Loops are dropped.

    multigraph: keeps multiplicities, which are the repeats of an edge, the entries of a matrix, or
        the third items of a list. A cycle counts the product of its four.
    weight: takes them from a NetworkX edge attribute, or from a column of a file or DataFrame.
    bipartite: takes an edge's two ends for separate sets.
    columns: the two ends in a file or DataFrame, by name or by number from 1.
    input_format: a format of the command line; for an array or a DataFrame, "edges" or "matrix".
    header, separator, text_ids: for a file, whether its first row names the columns, the character
        between those, and whether 7, 07 and 7.0 are different ids.

    Raises: InputError for a bad graph; UsageError for impossible options, or a file of several
    graphs. Time: O((n + m) log(n + m)).
    """
    if isinstance(graph, (str, os.PathLike)):
        graphs = read_graphs(
            graph,
            multigraph=multigraph,
            weight=weight,
            bipartite=bipartite,
            columns=columns,
            input_format=input_format,
            header=header,
            separator=separator,
            text_ids=text_ids,
        )
        if len(graphs) != 1:
            raise UsageError(f"{graph} holds {len(graphs)} graphs; read_graphs lists them")
        return graphs[0]
    _check_columns(columns)
    if header is not None or separator is not None or text_ids:
        raise UsageError("header, separator and text_ids are for files")
    if not isinstance(graph, Graph):
        return _graph_of(_edges_of(graph, multigraph, weight, bipartite, columns, input_format))
    changed = (multigraph and not graph.multigraph) or (bipartite and graph.left is None)
    if changed or weight is not None or columns is not None or input_format != "auto":
        raise UsageError("this graph has been read already; pass the options with its source")
    return graph


def read_graphs(
    path: "str | os.PathLike[str]",
    *,
    multigraph: bool = False,
    weight: str | int | None = None,
    bipartite: bool = False,
    columns: Sequence[str | int] | None = None,
    input_format: str = "auto",
    header: bool | None = None,
    separator: str | None = None,
    text_ids: bool = False,
) -> list[Graph]:
    """Read every graph of a file, such as one in graph6. Options, Raises, Time: as `read_graph`."""
    _check_columns(columns)
    if weight is not None and (isinstance(weight, (str, bool)) or weight < 1):
        raise UsageError("for a file, weight is the number of a column, from 1")
    mark = ":" if separator == "::" else separator
    if mark is not None and not (len(mark) == 1 and mark.isascii()):
        raise UsageError("separator is one ASCII character")
    options = _native.GraphReadOptions(
        input_format,
        multigraph,
        0 if weight is None else int(weight),
        bipartite,
        header,
        mark,
        text_ids,
        None if columns is None else (str(columns[0]), str(columns[1])),
    )
    graphs = _native.read_graphs(os.fsencode(path), options)
    return [Graph(native, text_ids=text_ids) for native in graphs]


def _check_columns(columns: Sequence[str | int] | None) -> None:
    if columns is not None and (isinstance(columns, str) or len(columns) != 2):
        raise UsageError("columns is a pair of names or of numbers from 1")


def _edges_of(
    graph: Any,
    multigraph: bool,
    weight: str | int | None,
    bipartite: bool,
    columns: Sequence[str | int] | None,
    input_format: str,
) -> Edges:
    is_frame = hasattr(graph, "iloc") and hasattr(graph, "columns")
    is_array = hasattr(graph, "shape") and not hasattr(graph, "iloc")
    if columns is not None and not is_frame:
        raise UsageError("columns is for files and DataFrames")
    if input_format not in (("auto", "edges", "matrix") if is_frame or is_array else ("auto",)):
        raise UsageError('input_format is for files, or "edges" or "matrix" for a table')
    if is_frame:
        edges = from_frame(graph, multigraph, weight, bipartite, columns, input_format)
    elif hasattr(graph, "is_multigraph"):
        if bipartite or isinstance(weight, int):
            raise UsageError("a NetworkX graph takes no bipartite, and weight as a name")
        edges = from_networkx(graph, multigraph, weight)
    elif weight is not None:
        raise UsageError(
            "weight is for files, DataFrames and NetworkX graphs; pass multigraph=True"
        )
    elif is_array:
        edges = from_array(graph, multigraph, bipartite, input_format)
    else:
        edges = from_collection(graph, multigraph, bipartite)
    return edges
