"""Turns a pandas DataFrame, which may list edges or be a matrix, into numbered edges."""

import re
from collections.abc import Sequence
from typing import Any

from ._graph_input import Edges, from_matrix, from_tuples
from ._native import InputError, UsageError
from ._warnings import warn

NAMES_OF_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


def from_frame(
    frame: Any,
    multigraph: bool,
    weight: str | int | None,
    bipartite: bool,
    columns: Sequence[str | int] | None,
    input_format: str,
) -> Edges:
    """The arguments say which it is, or else the labels must leave no doubt."""
    says_edges = input_format == "edges" or columns is not None or weight is not None
    if input_format == "matrix" and says_edges:
        raise UsageError("a matrix takes no columns or weight; multigraph=True counts its cells")
    if input_format == "matrix" or (not says_edges and _is_matrix(frame)):
        return _from_cells(frame, multigraph, bipartite)
    if columns is not None:
        chosen = [_position(frame, column) for column in columns]
    else:
        chosen = _find_ends(frame, None if weight is None else _position(frame, weight), says_edges)
        if not bipartite:
            _warn_of_two_sets(frame, chosen)
    if weight is not None:
        chosen.append(_position(frame, weight))
    elif multigraph and frame.shape[1] > 2:
        warn("each row counts as one edge; weight= takes the multiplicities from a column")
    if len(set(chosen)) < len(chosen):
        raise UsageError("the two ends and the weight must be different columns")
    for position in chosen:
        if frame.iloc[:, position].isna().any():
            raise InputError(f"the column {frame.columns[position]!r} has missing values")
    rows = zip(*(frame.iloc[:, position].tolist() for position in chosen))
    return from_tuples(rows, multigraph or weight is not None, bipartite)


def _position(frame: Any, column: str | int) -> int:
    """A label is looked for first; any other number counts the columns from 1."""
    labels = list(frame.columns)
    if column in labels:
        return labels.index(column)
    if isinstance(column, int) and 1 <= column <= len(labels):
        return column - 1
    raise UsageError(f"the DataFrame has no column {column!r}, only {labels[:20]}")


def _named_ends(frame: Any) -> list[int] | None:
    names = [re.sub(r"[\W_]|id$", "", str(label).lower()) for label in frame.columns]
    pairs = (pair for pair in NAMES_OF_ENDS if set(pair) <= set(names))
    return next(([names.index(name) for name in pair] for pair in pairs), None)


def _find_ends(frame: Any, weight: int | None, says_edges: bool) -> list[int]:
    others = [position for position in range(frame.shape[1]) if position != weight]
    if ends := _named_ends(frame):
        return ends
    if len(others) == 2 or (says_edges and weight is None and len(others) > 2):
        return others[:2]
    raise InputError(
        f"cannot tell what this DataFrame of {frame.shape[1]} columns is; pass columns=(a, b) if "
        'each row is an edge, or input_format="matrix"'
    )


def _warn_of_two_sets(frame: Any, ends: list[int]) -> None:
    """Users and items are often numbered separately, so that one number means two vertices."""
    first, second = (frame.iloc[:, position] for position in ends)
    stems = {re.sub(r"\d|.$", "", str(column.name).lower()) for column in (first, second)}
    if _named_ends(frame) or len(stems) == 1 or first.dtype.kind not in "iuf":
        return
    if first.isin(second).any():
        warn(
            f"{first.name!r} and {second.name!r} were read as one set of vertices; pass "
            "bipartite=True if they are different kinds of things, and columns= if not"
        )


def _has_numbers(frame: Any) -> bool:
    return all(dtype.kind in "biuf" for dtype in frame.dtypes)


def _column_order(frame: Any) -> list[int] | None:
    """For each row the column of the same label, if rows and columns have the same labels."""
    positions = {str(label): position for position, label in enumerate(frame.columns)}
    labels = [str(label) for label in frame.index]
    if len(labels) != frame.shape[1] or sorted(labels) != sorted(positions):
        return None
    return [positions[label] for label in labels]


def _is_matrix(frame: Any) -> bool:
    if not _has_numbers(frame) or frame.empty:
        return False
    labelled = frame.index.dtype.kind not in "iu"
    if _column_order(frame) is not None and (labelled or len(frame) > 2):
        return True
    if _named_ends(frame) or (frame.shape[1] <= 2 and not labelled):
        return False
    return bool(frame.isin([0, 1]).to_numpy().all()) or (labelled and frame.shape[1] > 3)


def _from_cells(frame: Any, multigraph: bool, bipartite: bool) -> Edges:
    if not _has_numbers(frame):
        raise InputError("a matrix holds only numbers; set_index() makes a column its labels")
    if frame.isna().to_numpy().any():
        raise InputError("the matrix has missing values; fillna(0) makes them no edges")
    # Columns of different types would meet in floats, which round large multiplicities.
    cells = frame.to_numpy(dtype=None if len(set(frame.dtypes)) == 1 else object)
    order = _column_order(frame)
    if order is not None:
        edges = from_matrix(cells[:, order], multigraph, bipartite)
        return edges._replace(ids=[list(frame.index)] * len(edges.ids))
    unlabelled = list(frame.index) == list(range(len(frame)))
    if not unlabelled and not bipartite and set(frame.index) & set(frame.columns):
        warn(
            "rows and columns have only some labels in common, and were read as separate "
            "vertices; bipartite=True says that this is meant"
        )
    if unlabelled and not bipartite and len(frame) == frame.shape[1] and (cells != cells.T).any():
        warn("this square matrix is not symmetric; if it joins two sets, pass bipartite=True")
    edges = from_matrix(cells, multigraph, bipartite or not unlabelled)
    rows = [] if edges.left is None else [list(frame.index)]
    return edges._replace(ids=[*rows, list(frame.columns)])
