"""Turns paths, strings and DendroPy trees into sources for the native reader."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import Any, Protocol, TypeAlias

from ._native import InputError


class DendroPyTree(Protocol):
    @property
    def seed_node(self) -> Any:
        """The root."""


TreeSource: TypeAlias = "str | os.PathLike[str] | DendroPyTree"


def _is_text(text: str) -> bool:
    """Whether a string is Newick or NEXUS, and not a path."""
    stripped = text.strip()
    return stripped.startswith(("(", "[&")) or stripped.endswith(";") or "\n" in stripped


def _quoted(label: object) -> str:
    return "'" + str(label).replace("'", "''") + "'"


def _edge_text(node: Any) -> str:
    """The label, the annotations and the length of an inner node, where supports may stand."""
    notes = [f"{note.name}={note.value}" for note in node.annotations]
    plain = ",".join(note for note in notes if re.fullmatch(r"\w+=[\d.eE+\-/]+", note))
    return (
        ("" if node.label is None else _quoted(node.label))
        + (f"[&{plain}]" if plain else "")
        + ("" if node.edge.length is None else f":{node.edge.length}")
    )


def _newick_pieces(tree: Any, name: str, edges: bool) -> Iterator[str]:
    """Write a DendroPy tree as Newick. Its own writer recurses, and fails on deep trees."""
    yield {True: "[&R]", False: "[&U]"}.get(tree.is_rooted, "")
    if getattr(tree, "weight", None) is not None:
        yield f"[&W {tree.weight}]"
    stack = [";", tree.seed_node]
    while stack:
        node = stack.pop()
        if isinstance(node, str):
            yield node
        elif children := node.child_nodes():
            stack.append(")" + _edge_text(node) if edges else ")")
            for child in reversed(children):
                stack += [child, ","]
            stack[-1] = "("
        else:
            label = node.label if node.taxon is None else node.taxon.label
            if label is None:
                raise InputError(f"{name}: a leaf has neither a taxon nor a label")
            yield _quoted(label)


def _source(tree: object, name: str, edges: bool) -> tuple[bytes, str | None, bytes]:
    if isinstance(tree, str) and _is_text(tree):
        return name.encode(), tree, b""
    if isinstance(tree, (str, os.PathLike)):
        return os.fsencode(tree), None, b""
    if hasattr(tree, "seed_node"):
        title = str(getattr(tree, "label", None) or "").encode(errors="replace")
        return name.encode(), "".join(_newick_pieces(tree, name, edges)), title
    raise TypeError(
        f"{name} must be a path, a Newick string or a DendroPy tree, not {type(tree).__name__}"
    )


def sources_of(trees: object, name: str, edges: bool) -> list[tuple[bytes, str | None, bytes]]:
    """List each source as (path, None, b"") or as (name, text, the tree's own name).

    Messages call the argument `name`.
    With `edges`, a DendroPy tree is written with the supports and lengths of its inner edges.
    """
    single = isinstance(trees, (str, bytes)) or hasattr(trees, "seed_node")
    if single or not isinstance(trees, Iterable):
        return [_source(trees, name, edges)]
    sources = [_source(tree, f"{name}[{index}]", edges) for index, tree in enumerate(trees)]
    if not sources:
        raise InputError(f"{name}: there is no tree")
    return sources
