"""A solver's arrays, saved for the command. Their shapes are checked here, since the command would also accept a transpose."""
from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


def save_run(run: object, path: Path) -> None:
    """`run` has t, x, rho and maybe u, as keys or as attributes."""
    arrays = {}
    for name in ("t", "x", "rho", "u"):
        values = run.get(name) if isinstance(run, Mapping) else getattr(run, name, None)
        if values is not None:
            arrays[name] = real_array(values, name)
        elif name != "u":
            raise InputError(f"{name} is missing; give the arrays by name, as t=, x= and rho=, or the path of a file")
    if "u" in arrays and arrays["u"].shape != arrays["rho"].shape:
        raise InputError(f"u has the shape {arrays['u'].shape}, and rho has {arrays['rho'].shape}; give one u for each rho")
    with open(path, "wb") as file:
        np.savez(file, **laid_out(arrays))


def real_array(values: object, name: str) -> NDArray[Any]:
    """Short floats keep their type, so that the command can allow for their rounding. A masked value becomes NaN."""
    if isinstance(values, str) and ("," in values or ":" in values):
        raise InputError(f"{name}: a list in text cannot go with arrays; give its numbers, as in np.linspace(0, 1, 11)")

    # A plain array of masked rows would lose their masks.
    has_masked_rows = isinstance(values, (list, tuple)) and any(isinstance(row, np.ma.MaskedArray) for row in values)
    try:
        array = np.ma.array(values) if has_masked_rows else np.asanyarray(values)  # type: ignore[no-untyped-call]
        if array.dtype.kind not in "fiuOU":
            raise TypeError(f"its type is {array.dtype}")
        if array.dtype not in (np.float16, np.float32, np.float64):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} is not an array of real numbers: {error}") from None
    if array.size == 0:
        raise InputError(f"{name} is empty, so there is nothing to compare; give at least one value")
    return np.asarray(np.ma.filled(array, np.nan))  # type: ignore[no-untyped-call]


def laid_out(arrays: dict[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    """A matrix with a row for each time and its two axes, or else a list of points."""
    t, x, rho = arrays["t"], arrays["x"], arrays["rho"]
    if t.shape == x.shape == rho.shape:
        return {name: values.ravel() for name, values in arrays.items()}
    if t.size > 1 and t.shape == (1, t.size) and x.shape == (t.size, 1):
        raise InputError("t is a row and x a column, but rho must have a row for each time; transpose all three")
    grid = (t.size, x.size)
    has_axes = all(axis.size in (1, *axis.shape) for axis in (t, x))
    if has_axes and long_axes(rho.shape) == long_axes(grid):
        matrices = {name: np.ascontiguousarray(arrays[name].reshape(grid)) for name in ("rho", "u") if name in arrays}
        mark = {"rows_are_times": np.ones(())} if t.size == x.size else {}
        return {"t": t.ravel(), "x": x.ravel(), **matrices, **mark}
    remedy = "transpose it" if has_axes and rho.shape == grid[::-1] else "give a row for each time and a column for each position"
    raise InputError(f"rho has the shape {rho.shape}, but t has {t.shape} and x has {x.shape}; {remedy}")


def long_axes(shape: tuple[int, ...]) -> list[int]:
    return [length for length in shape if length != 1]
