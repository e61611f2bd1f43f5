"""Python's numbers, lists and scenarios as the exact text that the command reads."""
from __future__ import annotations

import json
import numbers
import os
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal, DecimalException, Inexact
from fractions import Fraction
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

FilePath = Union[str, "os.PathLike[str]"]
Scenario = Union[FilePath, Mapping[str, Any]]
Number = Union[float, Decimal, Fraction, str, "np.floating[Any]", "np.integer[Any]"]
Numbers = Union[Number, Sequence[Number], ArrayLike]

MAX_LIST = 1_000_000
MAX_DEPTH = 16
MAX_DIGITS = 120


def number_text(value: object, name: str) -> str:
    """The decimal that a number stands for. For a float that is the shortest one which gives it."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (float, np.floating)):
        if not np.isfinite(value):
            raise InputError(f"{name}: {value} is not a finite number; fill it in or drop it")
        return repr(float(value)) if isinstance(value, float) else np.format_float_scientific(value, trim="0")
    if isinstance(value, (bool, np.timedelta64)) or not isinstance(value, (numbers.Rational, Decimal, str)):
        raise InputError(f"{name}: {value!r:.60} is not a real number; give a float, an int, a Decimal or a decimal as text")
    return str(exact_decimal(value, name))


def exact_decimal(value: numbers.Rational | Decimal | str, name: str) -> Decimal:
    if isinstance(value, numbers.Rational):
        try:
            return Context(prec=MAX_DIGITS, traps=[Inexact]).divide(int(value.numerator), int(value.denominator))
        except Inexact:
            raise InputError(f"{name}: the number is no decimal of up to {MAX_DIGITS} digits; round it with float()") from None
    try:
        if (exact := Decimal(value)).is_finite():
            return exact
    except DecimalException:
        pass
    raise InputError(f"{name}: {value!r:.60} is not a number; write a decimal such as 0.7 or 1.5e-3")


def list_array(values: object, name: str) -> NDArray[Any]:
    """A vector from one number, or from a list, a row or a column of them. No value is converted."""
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise InputError(f"{name}: some values are masked; fill them in or drop them")
    array = np.asarray(values, dtype=object if isinstance(values, (list, tuple)) else None)
    if array.size == 0:
        raise InputError(f"{name}: the list is empty; give at least one value")
    if array.size not in (1, *array.shape):
        raise InputError(f"{name}: an array of shape {array.shape} is no list; give one axis of the grid, not a meshgrid")
    if array.size > MAX_LIST:
        raise InputError(f"{name}: the list has more than {MAX_LIST} values; shorten it")
    return array.ravel()


def path_text(path: object, name: str) -> str:
    """A path that the command cannot take for a flag or for standard input."""
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"{name}: {path!r:.60} is not a path; give a str or a pathlib.Path")
    text = os.fsdecode(path)
    if "\0" in text:
        raise InputError(f"{name}: the path has a null character; remove it")
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def scenario_json(value: object, name: str = "", depth: int = 0) -> str:
    """JSON in which each number has exactly the digits that it stands for."""
    if depth > MAX_DEPTH:
        raise InputError(f"scenario: it is nested more than {MAX_DEPTH} deep; check that it does not contain itself")
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        value = list(array) if array.ndim > 0 else array[()]
    if isinstance(value, Mapping):
        prefix = f"{name}." if name else ""
        members = [f"{json.dumps(str(key))}: {scenario_json(item, f'{prefix}{key}', depth + 1)}" for key, item in value.items()]
        return "{" + ", ".join(members) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(scenario_json(item, f"{name}[{index}]", depth + 1) for index, item in enumerate(value)) + "]"
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fsdecode(value))
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if callable(value):
        raise InputError(f"{name}: a Python function cannot be bounded; write it as a formula in text, as in \"rho*exp(-rho)\"")
    return "null" if value is None else number_text(value, name)
