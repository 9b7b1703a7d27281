"""Reads the CSV file of an experiment; docs/guide/experiments.md describes its columns."""

import csv
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

FORMAT = "1"


class BadResults(Exception):
    """A file that is not an experiment's, with the place and the cause."""


@dataclass(frozen=True)
class Row:
    cells: dict[str, str]
    x: float
    value: float
    low: float
    high: float

    def __getitem__(self, column: str) -> str:
        return self.cells[column]


@dataclass(frozen=True)
class Curve:
    xs: list[float]
    ys: list[float]

    def __len__(self) -> int:
        return len(self.xs)

    def at(self, x: float) -> float:
        return self.ys[self.xs.index(x)]

    def over(self, other: "Curve") -> "Curve":
        """The ratio of two curves, where both have a point."""
        shared = [x for x in self.xs if x in other.xs]
        return Curve(shared, [self.at(x) / other.at(x) for x in shared])

    def times(self, other: "Curve") -> "Curve":
        """The product of two curves, where both have a point."""
        shared = [x for x in self.xs if x in other.xs]
        return Curve(shared, [self.at(x) * other.at(x) for x in shared])

    def at_sizes(self, xs: list[float]) -> "Curve":
        kept = [x for x in self.xs if x in xs]
        return Curve(kept, [self.at(x) for x in kept])

    def last(self, count: int) -> "Curve":
        return Curve(self.xs[-count:], self.ys[-count:])

    def per(self, law: Callable[[float], float]) -> "Curve":
        return Curve(self.xs, [y / law(x) for x, y in zip(self.xs, self.ys)])

    def per_power(self, power: float) -> "Curve":
        return self.per(lambda x: math.pow(x, power))

    def less_start(self) -> "Curve":
        """Subtracts the first time as start-up cost, and drops points that lose over half."""
        kept = [x for x in self.xs if self.at(x) >= 2 * self.ys[0]]
        return Curve(kept, [self.at(x) - self.ys[0] for x in kept])

    def increments(self) -> "Curve":
        """The rise from each point to the next, at the geometric mean of their sizes."""
        steps = list(zip(self.xs, self.xs[1:]))
        return Curve([math.sqrt(x * after) for x, after in steps],
                     [self.at(after) - self.at(x) for x, after in steps])

    def against(self, change: Callable[[float], float]) -> "Curve":
        return Curve([change(x) for x in self.xs], self.ys)

    def tail(self) -> "Curve":
        """The points that a fit uses: the larger half, but at least five and at most eight."""
        return self.last(min(8, max(5, (len(self) + 1) // 2)))


@dataclass(frozen=True)
class Results:
    """The rows that hold a measurement."""

    rows: list[Row]

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, **cells: str) -> "Results":
        wanted = cells.items()
        return Results([row for row in self if all(row[name] == cell for name, cell in wanted)])

    def distinct(self, column: str) -> list[str]:
        return list(dict.fromkeys(row[column] for row in self))

    def curve(self, quantity: str = "seconds", **cells: str) -> Curve:
        """The positive values, which are those that a logarithmic axis can show."""
        rows = [row for row in self.where(quantity=quantity, **cells)
                if min(row.x, row.value) > 0]
        return Curve([row.x for row in rows], [row.value for row in rows])


def parse_row(cells: dict[str, str]) -> Row:
    # A family only approximates the edges or leaves asked for, so the actual size is used.
    x = cells["size" if cells["axis"] in ("edges", "leaves") else "x"]
    return Row(cells, float(x), float(cells["value"]), float(cells["low"]), float(cells["high"]))


def read_results(path: Path) -> Results:
    rows = []
    with path.open(newline="", encoding="utf-8", errors="replace") as file:
        reader = csv.DictReader(file, restval="")
        for cells in reader:
            place = f"{path}:{reader.line_num}"
            if cells.get("format") != FORMAT:
                raise BadResults(f"{place}: not a row of format {FORMAT}")
            try:
                if not cells["hardware"]:
                    raise ValueError("it is cut short")
                if cells["value"] != "NA":
                    rows.append(parse_row(cells))
            except (KeyError, ValueError) as cause:
                raise BadResults(f"{place}: the row is damaged: {cause}") from cause
    if not rows:
        raise BadResults(f"{path}: no method has a measurement")
    return Results(rows)
