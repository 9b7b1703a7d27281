"""Parses the arguments by which the public functions choose their method."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from . import _native
from ._arguments import real_or_none, whole

Oracle: TypeAlias = str | Callable[..., int] | Sequence[str | Callable[..., int]] | None


def split_oracle(oracle: Oracle) -> tuple[list[str], Callable[..., int] | None]:
    """The names of a chain, and the function that ends it, if any."""
    if oracle is None:
        return [], None
    names: list[str] = []
    function = None
    for link in [oracle] if isinstance(oracle, str) or callable(oracle) else oracle:
        if function is not None:
            raise TypeError("a function can only be the last oracle of a chain")
        if isinstance(link, str):
            names += link.split(",")
        elif callable(link):
            function = link
        else:
            raise TypeError(f"an oracle is a name or a function, not {type(link).__name__}")
    return names, function


def request_of(
    method: str,
    oracle: Oracle,
    force: bool,
    omega: float | None = None,
    class_thresholds: tuple[int, int] | None = None,
) -> _native.Request:
    if class_thresholds is not None:
        low, medium = (whole("class_thresholds", degree) for degree in class_thresholds)
        class_thresholds = low, medium
    names, function = split_oracle(oracle)
    omega = real_or_none("omega", omega)
    return _native.Request(method, names, function, force, omega, class_thresholds)
