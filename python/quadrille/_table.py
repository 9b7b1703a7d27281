"""The tables that the module returns."""

from collections.abc import Iterator
from typing import Any

from numpy.typing import NDArray

SHOWN_ROWS = 20


class Table(dict[str, NDArray[Any]]):
    """A dictionary from the names of columns to NumPy arrays, as `pandas.DataFrame` takes it.

    A column of counts is int64. It holds Python objects instead if a count is 2^63 or more (`int`),
    has weights (`Fraction`) or is undefined (None). Ratios are float64, and NaN where undefined.
    """

    __module__ = "quadrille"

    def rows(self) -> Iterator[dict[str, Any]]:
        """Yield a dictionary of plain Python values for each row. Time: linear in the cells."""
        for cells in zip(*(column.tolist() for column in self.values())):
            yield dict(zip(self, cells))

    def __repr__(self) -> str:
        size = min(map(len, self.values()), default=0)
        columns = []
        for name, column in self.items():
            cells = column[:SHOWN_ROWS].tolist()
            texts = [name, *map(_cell_text, cells)]
            pad = str.ljust if any(isinstance(cell, str) for cell in cells) else str.rjust
            columns.append([pad(text, max(map(len, texts))) for text in texts])
        lines = ["  ".join(line).rstrip() for line in zip(*columns)]
        if size > SHOWN_ROWS:
            lines.append(f"... and {size - SHOWN_ROWS} more rows")
        return "\n".join(lines)


def _cell_text(cell: object) -> str:
    if cell is None or cell != cell:
        return "NA"
    return f"{cell:.4g}" if isinstance(cell, float) and abs(cell) < 1e4 else str(cell)
