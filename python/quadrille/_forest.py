"""Trees that have been read, and the options of reading them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias, overload

from . import _native
from ._arguments import Number, exact, real_or_none, texts, whole_or_none
from ._native import UsageError
from ._tree_input import TreeSource, sources_of

TreeLike: TypeAlias = "TreeSource | Forest"
Trees: TypeAlias = "TreeLike | Iterable[TreeSource]"

PLAIN_READING: dict[str, Any] = {
    "burnin": Fraction(0),
    "collapse_below": None,
    "collapse_length": None,
    "support": 0,
    "rename": [],
    "outgroup": [],
    "weights": False,
}


class Forest(Sequence[str]):
    """The trees that `read_trees` returns. Pass it wherever a tree or several are taken.

    As a sequence it gives each tree as a Newick string, without lengths or supports.
    """

    __module__ = "quadrille"

    def __init__(self, native: _native.Forest, reading: Mapping[str, Any]) -> None:
        self._native = native
        self._reading = reading

    def __len__(self) -> int:
        return len(self._native)

    @overload
    def __getitem__(self, index: int) -> str:
        pass

    @overload
    def __getitem__(self, index: slice) -> list[str]:
        pass

    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return [self._native.newick(tree) for tree in range(len(self))[index]]
        return self._native.newick(range(len(self))[index])

    def __repr__(self) -> str:
        trees = "1 tree" if len(self) == 1 else f"{len(self)} trees"
        return f"<Forest of {trees} on {len(self.labels)} leaves>"

    @property
    def labels(self) -> list[str]:
        """The label of each leaf that some tree has."""
        return self._native.labels()

    @property
    def names(self) -> list[str | None]:
        """Each tree's name in its file, or else the name of that file, or None."""
        return [self._native.facts(tree)[0] or None for tree in range(len(self))]

    @property
    def positions(self) -> list[int]:
        """Each tree's number in tables: its position in the input from 1, burn-in included."""
        return [self._native.facts(tree)[1] for tree in range(len(self))]

    @property
    def weights(self) -> list[Fraction]:
        """Each tree's weight, which is 1 unless the weights were read."""
        return [self._native.facts(tree)[2] for tree in range(len(self))]


def read_trees(
    trees: "TreeSource | Iterable[TreeSource]",
    *,
    burnin: Number = 0,
    collapse_below: Number | None = None,
    support: int | None = None,
    collapse_length: Number | None = None,
    rename: "Mapping[str, str] | str | os.PathLike[str] | None" = None,
    outgroup: str | Iterable[str] | None = None,
    rooted: bool = False,
    weights: bool = False,
    exact_labels: bool = False,
    ignore_case: bool = False,
) -> Forest:
    """Read a file, a folder, a Newick or NEXUS string, a DendroPy tree, or a list of those.

    burnin: the trees to drop from each file or run, as a number or a share below 1.
    collapse_below: contracts the inner edges with less support than this.
    support: which of several supports such as 88.5/97 that is, from 1; the last by default.
    collapse_length: contracts the inner edges that are shorter than this.
    rename: a dictionary from old to new labels, or the path of a table of the two.
    outgroup: roots each tree above the first of these leaves that it has.
    rooted: contracts the two edges at a root separately, as rooted comparisons need.
    weights: weighs each tree in summaries and medians by its comment [&W ...].
    exact_labels, ignore_case: whether a space differs from an underscore, and "A" matches "a".

    Raises: InputError for bad input; UsageError for impossible options. Time: linear in the text.
    """
    if isinstance(trees, Forest):
        raise TypeError("these trees have been read already; pass their source, or forest[:]")
    if support is not None and collapse_below is None:
        raise UsageError("support picks the value for collapse_below, which is not given")
    if isinstance(rename, (str, os.PathLike)):
        renaming: bytes | list[tuple[str, str]] = os.fsencode(rename)
    else:
        renaming = [(str(old), str(new)) for old, new in ({} if rename is None else rename).items()]
    reading = {
        "burnin": exact("burnin", burnin),
        "collapse_below": real_or_none("collapse_below", collapse_below),
        "collapse_length": real_or_none("collapse_length", collapse_length),
        "support": whole_or_none("support", support, 1, 1000) or 0,
        "rename": renaming,
        "outgroup": texts("outgroup", outgroup),
        "rooted": rooted,
        "weights": weights,
        "exact_labels": exact_labels,
        "ignore_case": ignore_case,
    }
    sources = sources_of(trees, "trees", _contracts(reading))
    return Forest(_native.Forest(sources, reading, True), reading)


def _contracts(reading: Mapping[str, Any]) -> bool:
    return reading["collapse_below"] is not None or reading["collapse_length"] is not None


def native_forests(
    inputs: Mapping[str, Trees],
    rooted: bool,
    *,
    exact_labels: bool = False,
    ignore_case: bool = False,
    summed: str | None = None,
) -> list[_native.Forest]:
    """Read the named arguments of one call, so that their labels match by one rule.

    `summed` names the argument whose trees are added up, and whose weights would matter.
    """
    given = {name: trees._reading for name, trees in inputs.items() if isinstance(trees, Forest)}
    rule = {"exact_labels": exact_labels, "ignore_case": ignore_case}
    for option, chosen in rule.items():
        rule[option] = chosen or any(reading[option] for reading in given.values())
    for name, reading in given.items():
        needed = dict(rule)
        if _contracts(reading) and not reading["outgroup"]:
            needed["rooted"] = rooted
        for option, value in needed.items():
            if bool(reading[option]) != bool(value):
                raise UsageError(f"for this call, {name} must be read with {option}={bool(value)}")
    plain = PLAIN_READING | rule | {"rooted": rooted}
    return [
        trees._native
        if isinstance(trees, Forest)
        else _native.Forest(sources_of(trees, name, False), plain, name == summed)
        for name, trees in inputs.items()
    ]
