"""Draws the worked example of the equivalence: a bipartite graph and its two trees.

The README shows this figure, so its text is large and its background is opaque.
"""

from itertools import combinations
from typing import Any

from results import Results
from style import BLACK, BLUE, GREY, ORANGE, Figure

SIDE_COLOURS = (BLUE, ORANGE)
FONT_SIZE = 12

Place = tuple[float, float]


def first_cycle(edges: list[str]) -> set[str]:
    """The edges of one 4-cycle. An edge is named by its two ends, a letter and a digit."""
    return next(set(four) for four in combinations(edges, 4) if len(set("".join(four))) == 4)


def draw_node(axes: Any, place: Place, name: str, colour: str) -> None:
    circle = {"boxstyle": "circle", "facecolor": "white", "edgecolor": colour, "linewidth": 2}
    axes.text(*place, name, ha="center", va="center", fontsize=FONT_SIZE, bbox=circle)


def draw_link(axes: Any, start: Place, end: Place, bold: bool) -> None:
    axes.plot(*zip(start, end), color=BLACK if bold else GREY, linewidth=2.4 if bold else 1.2)


def draw_name(axes: Any, place: Place, name: str, bold: bool) -> None:
    blank = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    axes.text(*place, name, ha="center", va="center", fontsize=FONT_SIZE - 1, bbox=blank,
              fontweight="bold" if bold else "normal")


def draw_graph(axes: Any, edges: list[str], cycle: set[str]) -> None:
    places = {}
    for side, colour in enumerate(SIDE_COLOURS):
        names = sorted({edge[side] for edge in edges})
        for number, name in enumerate(names):
            places[name] = (number / (len(names) - 1), 1.0 - side)
            draw_node(axes, places[name], name, colour)
    for edge in edges:
        top, bottom = places[edge[0]], places[edge[1]]
        draw_link(axes, top, bottom, edge in cycle)
        draw_name(axes, (top[0] + (bottom[0] - top[0]) / 3, 2 / 3), edge, edge in cycle)


def draw_tree(axes: Any, edges: list[str], cycle: set[str], side: int) -> None:
    leaves = sorted(edges, key=lambda edge: edge[side])
    places = {leaf: (number / (len(leaves) - 1), 0.0) for number, leaf in enumerate(leaves)}
    root = (0.5, 1.0)
    axes.plot(*root, marker="o", color=BLACK, zorder=3)
    for vertex in sorted({edge[side] for edge in edges}):
        own = [leaf for leaf in leaves if leaf[side] == vertex]
        place = (sum(places[leaf][0] for leaf in own) / len(own), 0.5)
        draw_link(axes, root, place, not cycle.isdisjoint(own))
        draw_node(axes, place, vertex, SIDE_COLOURS[side])
        for leaf in own:
            draw_link(axes, place, places[leaf], leaf in cycle)
            draw_name(axes, places[leaf], leaf, leaf in cycle)


def worked_example(results: Results) -> Figure:
    rows = results.where(part="example")
    edges = rows.rows[0]["answer"].split()
    cycle = first_cycle(edges)
    count = {row["quantity"]: f"{row.value:.0f}" for row in rows}
    figure = Figure(f"4-cycles of the graph = constant − quartet distance of the trees = "
                    f"{count['constant']} − {count['distance']} = {count['cycles']}",
                    3, size=(3.2, 2.3))
    figure.title_size = FONT_SIZE + 2
    figure.dpi = 180
    titles = ("A graph, with one 4-cycle in bold", "Tree 1 groups the edges by letter",
              "Tree 2 groups the edges by digit")
    for side, title in enumerate(titles, -1):
        axes = figure.bare_axes()
        axes.set(xlim=(-0.08, 1.08), ylim=(-0.12, 1.14))
        axes.set_title(title, fontsize=FONT_SIZE)
        axes.set_axis_off()
        if side < 0:
            draw_graph(axes, edges, cycle)
        else:
            draw_tree(axes, edges, cycle, side)
    return figure
