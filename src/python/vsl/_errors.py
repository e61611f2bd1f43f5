"""The exceptions and warnings of the package."""
from __future__ import annotations

import inspect
import warnings


class VslError(Exception):
    """The command gave no result."""


class InputError(VslError, ValueError):
    """The input was refused. The message names the field and a remedy."""


class SimulationError(VslError):
    """A simulation broke down, or its controller failed."""


class VslWarning(UserWarning):
    """Something to know about a result, such as u > 1 or a weak pass."""


class ToleranceWarning(VslWarning):
    """Some bounds are wider than was asked. They still contain the true values."""


def warn(message: str, category: type[VslWarning] = VslWarning) -> None:
    """Blames the first line outside this package."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
