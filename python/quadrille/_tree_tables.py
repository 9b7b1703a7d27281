"""Tables that compare many trees, and say where they differ."""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._arguments import Number, exact, texts
from ._forest import Trees, native_forests
from ._oracles import Oracle, request_of
from ._table import Table


def counts_per_pair(
    trees: Trees,
    others: "Trees | None" = None,
    *,
    summary: bool = False,
    paired: bool = False,
    rooted: bool = False,
    names: bool = False,
    p: Number | None = None,
    measures: str | Iterable[str] = (),
    same_leaves: bool = False,
    method: str = "auto",
    oracle: Oracle = None,
    force: bool = False,
) -> Table:
    """Classify the quartets, or if `rooted` the triplets, of each pair on its shared leaves.

    The pairs are all those among `trees`, or each of `trees` with each of `others`, or if `paired`
    the two at each position. The columns are tree1 and tree2 (positions from 1), leaves, total,
    distance, normalized, same, different, only1, only2 and unresolved.

    summary: adds up the rows of each of `trees`, by the weights of the trees that it meets. The
        column pairs replaces tree2 and leaves, and score is added.
    names: adds name1 and name2.
    p: adds parametric, a float, which is different + p × (only1 + only2).
    measures: adds those that `Comparison.measure` knows, such as "quartet-divergence".

    Raises: as `distance_matrix`. Time: one comparison for each pair.
    """
    options = dict(summary=summary, paired=paired, rooted=rooted, names=names)
    request = request_of(method, oracle, force)
    return _tree_table("pair", trees, others, options, same_leaves, p, measures, request)


def counts_per_leaf(
    trees: Trees,
    others: "Trees | None" = None,
    *,
    summary: bool = False,
    paired: bool = False,
    rooted: bool = False,
    names: bool = False,
    p: Number | None = None,
    measures: str | Iterable[str] = (),
    same_leaves: bool = False,
) -> Table:
    """Classify the quartets, or if `rooted` the triplets, that hold each shared leaf of each pair.

    The options and columns are those of `counts_per_pair`, with leaf in place of leaves. A leaf's
    distance is what its pair's would lose without that leaf, so a rogue taxon has the highest.

    Raises: as `compare`. Time: a few comparisons for each pair.
    """
    options = dict(summary=summary, paired=paired, rooted=rooted, names=names)
    return _tree_table("leaf", trees, others, options, same_leaves, p, measures)


def counts_per_branch(
    trees: Trees,
    others: "Trees | None" = None,
    *,
    summary: bool = False,
    paired: bool = False,
    names: bool = False,
    same_leaves: bool = False,
) -> Table:
    """Classify the quartets around each inner branch of each pair's first tree.

    The options are those of `counts_per_pair`. The columns are tree1, tree2, branch, size (the
    leaves below it), leaf1 and leaf2 (which meet at its lower end), total, same, swap1 and swap2
    (the other two topologies) and only1. A branch that ends in a polytomy has None for its counts.
    A summary adds ASTRAL-III's quartet support q1, q2 and q3, and the effective number of genes.

    Raises: as `compare`. Time: O(n log n) for each pair.
    """
    options = dict(summary=summary, paired=paired, rooted=False, names=names)
    return _tree_table("branch", trees, others, options, same_leaves)


def _tree_table(
    per: str,
    trees: Trees,
    others: "Trees | None",
    options: dict[str, Any],
    same_leaves: bool,
    p: Number | None = None,
    measures: str | Iterable[str] = (),
    request: _native.Request | None = None,
) -> Table:
    options = options | {
        "same_leaves": same_leaves,
        "p": None if p is None else exact("p", p),
        "measures": list(dict.fromkeys(texts("measures", measures))),
    }
    inputs = {"trees": trees} if others is None else {"trees": trees, "others": others}
    summed = list(inputs)[-1] if options["summary"] else None
    first, *rest = native_forests(inputs, options["rooted"], summed=summed)
    request = request or request_of("auto", None, False)
    return Table(_native.tree_table(first, rest[0] if rest else None, per, options, request))
