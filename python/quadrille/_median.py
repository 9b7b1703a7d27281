"""The tree that is closest to all others."""

from dataclasses import dataclass
from fractions import Fraction

from . import _native
from ._arguments import Number, exact
from ._forest import TreeLike, Trees, native_forests


@dataclass(frozen=True)
class Median:
    """The result of `median`.

    tree: the position of the chosen input from 1, or None if a start tree was given.
    start_total, total: its summed parametric distance to the inputs, before and after refining.
    """

    tree: int | None
    leaves: int
    start_total: Fraction
    total: Fraction
    newick: str


def median(
    trees: Trees,
    p: Number,
    *,
    rooted: bool = False,
    resolve: bool = False,
    start: "TreeLike | None" = None,
    pairwise: bool = False,
    same_leaves: bool = False,
) -> Median:
    """Pick the input tree with the least total distance to all, on the leaves that all have.

    p: the cost, from 0 to 1, of a quartet or triplet that only one of two trees resolves. For
        p ≥ 1/2, no tree has less than half the total of the result.
    resolve: refines the tree to a binary one, by the votes of the inputs.
    start: refines this tree instead.
    pairwise: compares each pair on the leaves that it shares. The factor 2 then does not hold.

    Raises: as `compare`. Time: one comparison for each pair; refining a polytomy of degree d takes
    O(k·n·d³) at most for k trees.
    """
    if pairwise and same_leaves:
        raise _native.UsageError("pairwise is for trees with different leaves, unlike same_leaves")
    options = dict(
        p=exact("p", p), rooted=rooted, resolve=resolve, pairwise=pairwise, same_leaves=same_leaves
    )
    inputs = {"trees": trees} if start is None else {"trees": trees, "start": start}
    forest, *rest = native_forests(inputs, rooted, summed="trees")
    return Median(*_native.median(forest, rest[0] if rest else None, options))
