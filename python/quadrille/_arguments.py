"""Checks and converts the plain arguments of the public functions."""

import operator
from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

from ._native import UsageError

Number: TypeAlias = float | Fraction | str

MOST_ITEMS = 2_000_000_000
LARGEST_WORD = 2**64 - 1


def whole(name: str, value: int, least: int = 0, most: int = MOST_ITEMS) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not least <= number <= most:
        raise UsageError(f"{name} must be from {least} to {most}, not {number}")
    return number


def whole_or_none(
    name: str, value: int | None, least: int = 0, most: int = MOST_ITEMS
) -> int | None:
    return None if value is None else whole(name, value, least, most)


def seed_of(seed: int) -> int:
    return whole("seed", seed, 0, LARGEST_WORD)


def exact(name: str, value: Number) -> Fraction:
    """A float stands for the decimal that prints it, so 0.1 is 1/10."""
    try:
        return Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise UsageError(f'{name} must be a number such as 0.75 or "2/3", not {value!r}') from None


def real_or_none(name: str, value: Number | None) -> float | None:
    return None if value is None else float(exact(name, value))


def texts(name: str, value: str | Iterable[str] | None) -> list[str]:
    """A single string is a list of one."""
    items = [] if value is None else [value] if isinstance(value, str) else list(value)
    for item in items:
        if not isinstance(item, str):
            raise TypeError(f"{name} must hold strings, not {type(item).__name__}")
    return items
