"""The command's JSON as Python's numbers. Bounds stay true, because they are rounded outward."""
from __future__ import annotations

import json
import math
from decimal import Decimal
from typing import Any, NamedTuple, Union

import numpy as np

from ._command import Call
from ._errors import VslError

Json = dict[str, Any]

# A float if that stands for exactly the number, and otherwise a Decimal.
Exact = Union[float, Decimal]


class Bounds(NamedTuple):
    """Two floats with the true value between them, both included. A side with no bound is infinite."""

    lo: float
    hi: float

    def __contains__(self, value: Any) -> bool:
        # NumPy 2 would round the bounds to the precision of a short float.
        number = float(value) if isinstance(value, (np.float16, np.float32)) else value
        return bool(self.lo <= number <= self.hi)

    def __str__(self) -> str:
        return f"[{self.lo!r}, {self.hi!r}]"


def run_for_json(call: Call) -> Json:
    """Passes the warnings on. Numbers that are not whole are read as Decimals."""
    call.switches(json=True)
    answer = call.run()
    answer.warn()
    try:
        result: Json = json.loads(answer.output, parse_float=Decimal)
    except ValueError:
        raise VslError(answer.error or f"vsl {call.words[0]} gave no result, and the exit code {answer.code}") from None
    return result


def bounds(pair: list[Decimal | None] | None) -> Bounds | None:
    """None where the number is not shown to exist."""
    if pair is None:
        return None
    lo, hi = pair
    return Bounds(-math.inf if lo is None else rounded(lo, -math.inf), math.inf if hi is None else rounded(hi, math.inf))


def rounded(value: Decimal, direction: float) -> float:
    """The nearest float on that side of the value, or on it."""
    nearest = float(Decimal(value))
    excess = Decimal.from_float(nearest).compare(value)
    is_on_wrong_side = excess < 0 if direction > 0 else excess > 0
    return math.nextafter(nearest, direction) if is_on_wrong_side else nearest


def exact(value: Any) -> Any:
    """JSON with each Decimal as a float, unless that would change the number."""
    if isinstance(value, dict):
        return {key: exact(item) for key, item in value.items()}
    if isinstance(value, list):
        return [exact(item) for item in value]
    if isinstance(value, Decimal) and Decimal(repr(float(value))) == value:
        return float(value)
    return value


def messages(objects: list[Json]) -> tuple[str, ...]:
    return tuple(each["message"] for each in objects)
