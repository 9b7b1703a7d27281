"""Warnings that point at the caller's own line."""

import inspect
import warnings


class InputWarning(UserWarning):
    """The input was read, but the result may not be what was meant."""

    __module__ = "quadrille"


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
