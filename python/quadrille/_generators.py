"""Seeded trees and graphs, and all those of a small size.

A seed gives what it gives on the command line, on every machine.
"""

from . import _native
from ._arguments import LARGEST_WORD, real_or_none, seed_of, whole, whole_or_none
from ._forest import TreeLike, native_forests
from ._graph import Graph
from ._table import Table


def families() -> Table:
    """List the families of the generators. Time: O(1).

    The columns are kind ("tree", "tree-pair" or "graph"), family, parameters (with the optional
    ones in brackets) and summary.
    """
    table = Table(_native.families())
    table["parameters"][:] = [names.replace("-", "_") for names in table["parameters"]]
    return table


def generate_tree(
    family: str,
    leaves: int,
    *,
    degree: int | None = None,
    contraction: float | None = None,
    short_edge: float | None = None,
    rooted: bool = False,
    seed: int = 1,
) -> str:
    """Draw a tree of one of the `families()`, as Newick with the leaves t1, t2 and so on.

    degree: the children of a node.
    contraction: the chance that an inner edge is contracted.
    short_edge: the length up to which an edge is always contracted.
    rooted: draws from the rooted model, where that differs.

    Raises: UsageError for parameters that are missing, impossible or not the family's own.
    Time: expected O(n).
    """
    return _native.generate_tree(
        family,
        whole("leaves", leaves),
        whole_or_none("degree", degree),
        real_or_none("contraction", contraction),
        real_or_none("short_edge", short_edge),
        rooted,
        seed_of(seed),
    )


def generate_tree_pair(
    family: str,
    leaves: int,
    *,
    degree: int | None = None,
    exponent: float | None = None,
    seed: int = 1,
) -> tuple[str, str]:
    """Draw two trees on at most `leaves` leaves, whose distance is as hard as counting 4-cycles.

    A family of blocks takes their side as `degree`, and gives each `degree ** exponent` leaves.
    Raises: as `generate_tree`. Time: expected O(n log n).
    """
    return _native.generate_tree_pair(
        family,
        whole("leaves", leaves),
        whole_or_none("degree", degree),
        real_or_none("exponent", exponent),
        seed_of(seed),
    )


def perturb_tree(
    tree: TreeLike,
    *,
    nni: int = 0,
    spr: int = 0,
    contraction: float = 0,
    rooted: bool = False,
    seed: int = 1,
) -> str:
    """Change a tree at random, and return it as Newick with the same labels.

    It makes `nni` nearest-neighbour interchanges, then prunes and regrafts `spr` subtrees, and then
    contracts each inner edge with the chance `contraction`.
    Raises: InputError for a bad tree; Error if it allows no such move. Time: O(n), plus the moves.
    """
    moves = whole("nni", nni), whole("spr", spr), real_or_none("contraction", contraction) or 0.0
    (forest,) = native_forests({"tree": tree}, rooted)
    if len(forest) != 1:
        raise _native.UsageError(f"perturb_tree takes one tree, not {len(forest)}")
    return _native.perturb_tree(forest, *moves, rooted, seed_of(seed))


def generate_graph(
    family: str,
    size: int | None = None,
    *,
    vertices: int | None = None,
    edges: int | None = None,
    left: int | None = None,
    right: int | None = None,
    rows: int | None = None,
    columns: int | None = None,
    degree: int | None = None,
    dimension: int | None = None,
    order: int | None = None,
    cycles: int | None = None,
    exponent: float | None = None,
    multiplicity: int | None = None,
    seed: int = 1,
) -> Graph:
    """Draw a graph of one of the `families()`, on the vertices 0, 1 and so on.

    size: chooses the parameters that are not given, for about this many edges.
    left, right: the sides of a bipartite graph. rows, columns: those of a grid.
    degree: that of every vertex, or the threshold of a tight graph.
    dimension, order: those of a hypercube and of a projective plane.
    cycles: the 4-cycles to plant.
    exponent: the share of vertices of degree d falls as d ** -exponent.
    multiplicity: makes a multigraph, with multiplicities from 1 to this.

    Raises: as `generate_tree`; Error if memory is short. Time: O((n + m) log n).
    """
    sizes = {
        "vertices": vertices,
        "edges": edges,
        "left": left,
        "right": right,
        "rows": rows,
        "columns": columns,
        "degree": degree,
        "dimension": dimension,
        "order": order,
        "cycles": cycles,
    }
    parameters = {name: whole_or_none(name, value) for name, value in sizes.items()}
    native = _native.generate_graph(
        family,
        whole_or_none("size", size, 32),
        {**parameters, "exponent": real_or_none("exponent", exponent)},
        whole_or_none("multiplicity", multiplicity, 1, LARGEST_WORD),
        seed_of(seed),
    )
    return Graph(native)


def all_trees(leaves: int, *, rooted: bool = False, shapes: bool = False) -> list[str]:
    """List every tree on the leaves t1, t2 and so on, binary or not, or one tree of each shape.

    Raises: UsageError past 11 leaves, or 10 if `rooted`; Refusal past a million trees, which 10
    leaves reach, or 9 if `rooted`. Time: linear in the trees that are listed.
    """
    return _native.all_trees(whole("leaves", leaves), rooted, shapes)


def all_graphs(vertices: int, *, bipartite: bool = False, square_free: bool = False) -> list[Graph]:
    """List every graph on this many vertices, up to isomorphism. `square_free` is without 4-cycles.

    Raises: UsageError past 10 vertices, or 13 with a restriction; Refusal past a million graphs.
    Time: a few canonical labellings for each graph.
    """
    graphs = _native.all_graphs(whole("vertices", vertices), bipartite, square_free)
    return [Graph(native) for native in graphs]
