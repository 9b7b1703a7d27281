from fractions import Fraction

import pytest


@pytest.fixture
def same_rows():
    """same_rows(table, rows) asserts that a Table holds what the command line printed."""

    def check(table, rows, without=()):
        assert rows
        assert list(table) == [name for name in rows[0] if name not in without]
        assert len(list(table.rows())) == len(rows)
        for row, printed in zip(table.rows(), rows):
            for name, cell in row.items():
                if cell is None or cell != cell:
                    assert printed[name] == "NA", name
                elif isinstance(cell, (float, Fraction)):
                    assert float(printed[name]) == pytest.approx(float(cell), rel=1e-10), name
                else:
                    assert printed[name] == str(cell), name

    return check
