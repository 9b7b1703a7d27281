"""Quartet and triplet comparisons."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._forest import TreeLike, Trees, native_forests
from ._oracles import Oracle, request_of


@dataclass(frozen=True)
class Comparison:
    """The quartets or triplets on the shared leaves of two trees, counted in five classes."""

    leaves: int
    same: int
    different: int
    only1: int
    only2: int
    unresolved: int

    @property
    def distance(self) -> int:
        return self.different + self.only1 + self.only2

    @property
    def total(self) -> int:
        return self.same + self.unresolved + self.distance

    def measure(self, name: str) -> Fraction | None:
        """A measure of R's Quartet package, such as "quartet-divergence"; None where it is 0/0.

        Raises: UsageError for an unknown name. Time: O(1).
        """
        classes = [self.same, self.different, self.only1, self.only2, self.unresolved]
        return _native.measure(name, classes)


def compare(
    first: TreeLike,
    second: TreeLike,
    *,
    rooted: bool = False,
    method: str = "auto",
    oracle: Oracle = None,
    force: bool = False,
    same_leaves: bool = False,
    exact_labels: bool = False,
    ignore_case: bool = False,
) -> Comparison:
    """Classify the quartets of two trees or, if `rooted`, their triplets.

    Raises: InputError for a bad tree; UsageError for impossible options; Refusal if the method
    cannot take the trees; Error if they share too few leaves or `same_leaves` does not hold.
    Time: the method's cost in `methods()`.
    """
    request = request_of(method, oracle, force)
    one, other = native_forests(
        {"first": first, "second": second},
        rooted,
        exact_labels=exact_labels,
        ignore_case=ignore_case,
    )
    return Comparison(*_native.compare_pair(one, other, rooted, same_leaves, request))


def quartet_distance(first: TreeLike, second: TreeLike) -> int:
    """Count the quartets on which two unrooted trees differ. Raises, Time: as `compare`."""
    return compare(first, second).distance


def triplet_distance(first: TreeLike, second: TreeLike) -> int:
    """Count the triplets on which two rooted trees differ. Raises, Time: as `compare`."""
    return compare(first, second, rooted=True).distance


def distance_matrix(
    trees: Trees,
    others: "Trees | None" = None,
    *,
    rooted: bool = False,
    method: str = "auto",
    oracle: Oracle = None,
    force: bool = False,
    same_leaves: bool = False,
    exact_labels: bool = False,
    ignore_case: bool = False,
) -> NDArray[Any]:
    """The quartet or, if `rooted`, triplet distances among `trees`, or from those to `others`.

    The matrix is int64, or holds Python integers if a distance does not fit that.
    Raises: as `compare`, but among many pairs one with too few shared leaves gets 0 and a warning.
    Time: one comparison for each pair.
    """
    request = request_of(method, oracle, force)
    inputs = {"trees": trees} if others is None else {"trees": trees, "others": others}
    rows, *rest = native_forests(inputs, rooted, exact_labels=exact_labels, ignore_case=ignore_case)
    columns = rest[0] if rest else None
    low, high = _native.distance_matrix(rows, columns, rooted, same_leaves, request)
    if high is None:
        return low.view(np.int64)
    return np.asarray(high.astype(object) * 2**64 + low.astype(object))
