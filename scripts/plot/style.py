"""Defines the look that all figures share. No other module imports matplotlib."""

import math
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib.colors
import matplotlib.figure
import matplotlib.ticker

from results import Curve

# Paul Tol's "muted" scheme, which colour-blind readers can tell apart, and two of "vibrant".
INDIGO, CYAN, TEAL, GREEN, OLIVE = "#332288", "#88CCEE", "#44AA99", "#117733", "#999933"
SAND, ROSE, WINE, PURPLE = "#DDCC77", "#CC6677", "#882255", "#AA4499"
ORANGE, BLUE, GREY, BLACK = "#EE7733", "#0077BB", "#999999", "#000000"

MARKERS = "osD^vPX<>*hp"
DASHES = [(0, (1, 1.5)), (0, (5, 2)), (0, (5, 2, 1, 2)), (0, (2, 4))]


@dataclass(frozen=True)
class Look:
    colour: str
    marker: str


# No two methods of one problem share a colour or a marker.
LOOKS = {
    "auto": Look(BLACK, "+"),
    "brute": Look(GREY, "x"),
    "bitset": Look(SAND, "s"),
    "scan": Look(INDIGO, "o"),
    "gram": Look(CYAN, "D"),
    "christiansen": Look(GREEN, "^"),
    "christiansen-degree": Look(TEAL, "v"),
    "christiansen-cubic": Look(OLIVE, "<"),
    "bfp": Look(WINE, "P"),
    "bfp-basic": Look(ROSE, "X"),
    "dg-centres": Look(BLUE, ">"),
    "dg-top-tree": Look(PURPLE, "p"),
    "tqDist": Look(ORANGE, "*"),
    "bansal": Look(ROSE, "^"),
    "priority": Look(BLUE, "h"),
    "wedge": Look(CYAN, "v"),
    "dense": Look(GREEN, "D"),
    "strassen": Look(TEAL, "^"),
    "sparse": Look(ROSE, "P"),
    "high-low": Look(WINE, "X"),
    "three-class": Look(OLIVE, "d"),
    "vertex-priority": Look(PURPLE, "<"),
    "id-priority": Look(INDIGO, ">"),
    "hub-bits": Look(ORANGE, "o"),
    "switch": Look(GREEN, "s"),
    "reduction-alone": Look(GREY, "."),
    "dg-recursive": Look(ORANGE, "<"),
    "dg-naive": Look(OLIVE, ">"),
    "dg-binary": Look(PURPLE, "p"),
    "bit-planes": Look(INDIGO, "o"),
}
AXIS_LABELS = {
    "leaves": "n (leaves)",
    "edges": "m (edges)",
    "degree": "d (children of a node)",
    "multiplicity": "U (largest multiplicity)",
}


def look_of(method: str) -> Look:
    """`quartet+X` looks like X. Another chain has its method's colour, and a marker of its own."""
    name = method.removeprefix("quartet+")
    if name in LOOKS:
        return LOOKS[name]
    number = zlib.crc32(name.encode())
    spare = Look([ORANGE, OLIVE, PURPLE, INDIGO][number % 4], "")
    return Look(LOOKS.get(name.split("+")[0], spare).colour, "1234dH8"[number % 7])


def colour_scale(colours: list[str]) -> Any:
    """A function from 0 … 1 to a colour, which passes through these at even steps."""
    return matplotlib.colors.LinearSegmentedColormap.from_list("scale", colours)


def blank_canvas(width: float, height: float) -> Any:
    """A figure of this size in inches, for a drawing that is no grid of panels."""
    return matplotlib.figure.Figure(figsize=(width, height))


def tick_text(value: float, _position: int | None = None) -> str:
    return f"{value:,.12f}".rstrip("0").removesuffix(".")


class Panel:
    """One pair of logarithmic axes."""

    def __init__(self, axes: Any, title: str, x_label: str, y_label: str) -> None:
        self.axes = axes
        axes.set(xscale="log", yscale="log", xlabel=x_label, ylabel=y_label)
        axes.set_title(title.replace("$", r"\$"), fontsize=10)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.minorticks_off()

    def draw(self, curve: Curve, label: str, look: Look, hollow: bool = False) -> None:
        self.axes.plot(
            curve.xs,
            curve.ys,
            label=label,
            color=look.colour,
            marker=look.marker,
            markersize=5,
            markerfacecolor="white" if hollow else look.colour,
            linewidth=0.7 if label == "auto" else 1.3,
            zorder=4 if label == "auto" else 3,
        )

    def shadow(self, curve: Curve, look: Look, label: str = "") -> None:
        """Draw a dashed companion of the curve that has this look."""
        self.axes.plot(curve.xs, curve.ys, label=label, color=look.colour, linewidth=1.1,
                       linestyle=DASHES[1])

    def mark(self, curve: Curve, look: Look) -> None:
        """Draw small hollow circles, without a line, in the colour of this look."""
        self.axes.plot(curve.xs, curve.ys, color=look.colour, marker="o", markersize=3.5,
                       markerfacecolor="white", linestyle="")

    def draw_range(self, xs: list[float], lows: list[float], highs: list[float],
                   look: Look) -> None:
        self.axes.vlines(xs, lows, highs, color=look.colour, linewidth=0.9, zorder=2)

    def guide(self, curve: Curve, label: str, dash: int = 0) -> None:
        self.axes.plot(curve.xs, curve.ys, label=label, color="#444444", linewidth=1,
                       linestyle=DASHES[dash], zorder=1)

    def follow(self, curve: Curve, law: Callable[[float], float], label: str, dash: int = 0,
               lift: float = 1) -> None:
        """Draw a law over the range of a curve, at `lift` times the curve's last point."""
        if curve:
            scale = lift * curve.ys[-1] / law(curve.xs[-1])
            self.guide(Curve(curve.xs, [scale * law(x) for x in curve.xs]), label, dash)

    def follow_power(self, curve: Curve, power: float, label: str, lift: float = 1) -> None:
        self.follow(curve, lambda x: math.pow(x, power), label, lift=lift)

    def slopes(self, exponents: Sequence[float], variable: str) -> None:
        """Draw a fan of reference slopes at the lower right, under every curve. Call it last."""
        points = [point for line in self.axes.lines for point in zip(*line.get_data())]
        if len({x for x, _ in points}) < 2:
            return
        left, right = min(x for x, _ in points), max(x for x, _ in points)
        run = (right / left) ** 0.15
        start = right / run**1.6
        ceiling = min(y for x, y in points if x >= start / run**0.5)
        foot = min(min(y for _, y in points), ceiling / run ** max(exponents) / 2)
        for exponent in exponents:
            end = (start * run, foot * run**exponent)
            self.axes.plot([start, end[0]], [foot, end[1]], color="#444444", linewidth=0.7)
            name = variable if exponent == 1 else f"{variable}^{{{exponent:g}}}"
            self.axes.annotate(f"${name}$" if exponent else "flat", end, xytext=(2, 0),
                               textcoords="offset points", va="center", fontsize=8)

    def label_ticks(self) -> None:
        """Give a logarithmic axis that spans few powers of ten further, plain labels."""
        for axis in (self.axes.xaxis, self.axes.yaxis):
            low, high = sorted(axis.get_view_interval())
            automatic = isinstance(axis.get_major_locator(), matplotlib.ticker.LogLocator)
            if not automatic or high > 300 * low:
                continue
            steps = (1, 2, 5) if high > 6 * low else (1, 1.5, 2, 3, 4, 6, 8)
            axis.set_major_locator(matplotlib.ticker.LogLocator(subs=steps))
            axis.set_major_formatter(matplotlib.ticker.FuncFormatter(tick_text))


class Figure:
    """A grid of panels, with one legend under them, where it can cover no data."""

    def __init__(self, title: str, panels: int, columns: int = 3,
                 size: tuple[float, float] = (3.9, 3.4)) -> None:
        self.columns = min(columns, panels)
        self.rows = math.ceil(panels / self.columns)
        self.width = max(self.columns * size[0], 6.5)
        self.height = self.rows * size[1] + 0.4
        self.title = title
        self.title_size = 12
        self.dpi = 120
        self.legend_scale = 1.0
        self.canvas = matplotlib.figure.Figure(figsize=(self.width, self.height))
        self.panels: list[Panel] = []

    def bare_axes(self) -> Any:
        return self.canvas.add_subplot(self.rows, self.columns, len(self.canvas.axes) + 1)

    def panel(self, title: str, x_label: str, y_label: str) -> Panel:
        self.panels.append(Panel(self.bare_axes(), title, x_label, y_label))
        return self.panels[-1]

    def save(self, path: Path) -> None:
        entries: dict[str, Any] = {}
        for axes in self.canvas.axes:
            handles, labels = axes.get_legend_handles_labels()
            entries.update(zip(labels, handles))
        for panel in self.panels:
            panel.label_ticks()
        widest = max(map(len, entries), default=0)
        columns = max(1, min(len(entries), int(self.width / (0.75 + 0.07 * widest))))
        legend_height = 0.21 * math.ceil(len(entries) / columns) + 0.1
        height = self.height + legend_height
        self.canvas.set_figheight(height)
        self.canvas.text(0.5, 1 - 0.1 / height, self.title, ha="center", va="top",
                         fontsize=self.title_size)
        self.canvas.tight_layout(rect=(0, legend_height / height, 1, 1 - 0.3 / height))
        if entries:
            self.canvas.legend(entries.values(), entries.keys(), loc="lower center", ncol=columns,
                               frameon=False, fontsize=9, markerscale=self.legend_scale)
        unfinished = path.with_name(path.name + ".part")
        try:
            self.canvas.savefig(unfinished, format="png", dpi=self.dpi, metadata={"Software": None})
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
