"""The result of `vsl compare`."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ._results import Bounds, Exact, Json, bounds, exact, messages


@dataclass(frozen=True)
class WorstPoint:
    """Where the error is largest. `line` is None unless the values came from a text file."""

    t: float
    x: float
    value: float
    exact: Bounds | None
    line: int | None

    def __str__(self) -> str:
        return f"{self.value!r} at t = {self.t!r}, x = {self.x!r}, where the exact value is in {self.exact}"


@dataclass(frozen=True)
class Errors:
    """Bounds on the mean, the root mean square and the largest of the errors. Each is None where it was not found."""

    l1_error: Bounds | None
    l2_error: Bounds | None
    max_error: Bounds | None
    worst: WorstPoint | None


@dataclass(frozen=True)
class Invariant:
    """A property of the closed loop, as checked on the values. It has no part in the verdict."""

    verdict: Literal["holds", "fails", "undecided", "not-checked"]
    detail: str


@dataclass(frozen=True)
class JudgedRun:
    """One file or one set of arrays. Hints are likely causes of its error, by their ids."""

    name: str
    rows: int
    rho: Errors
    u: Errors | None = None
    hints: dict[str, str] = field(default_factory=dict)
    invariants: dict[str, Invariant] = field(default_factory=dict)
    faults: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Order:
    """The order of convergence in each norm between two runs, which are given by their indexes."""

    coarse: int
    fine: int
    l1: Bounds | None
    l2: Bounds | None
    max: Bounds | None


@dataclass(frozen=True)
class Comparison:
    """The verdict, which is true in a condition only for "pass". Caveats say, by their ids, why a pass is weak.

    The errors, the worst point and the hints are those of rho in the only run, or in the finest one of a study.
    """

    verdict: Literal["pass", "fail", "undecided"]
    reason: str
    atol: Exact = field(repr=False)
    caveats: dict[str, str] = field(repr=False)
    runs: tuple[JudgedRun, ...] = field(repr=False)
    orders: tuple[Order, ...] = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def finest(self) -> JudgedRun:
        return self.runs[self.orders[-1].fine if self.orders else 0]

    @property
    def l1_error(self) -> Bounds | None:
        return self.finest.rho.l1_error

    @property
    def l2_error(self) -> Bounds | None:
        return self.finest.rho.l2_error

    @property
    def max_error(self) -> Bounds | None:
        return self.finest.rho.max_error

    @property
    def worst(self) -> WorstPoint | None:
        return self.finest.rho.worst

    @property
    def hints(self) -> dict[str, str]:
        return self.finest.hints

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        run = self.finest
        lines = [f"{self.verdict}: {self.reason}"]
        lines += [f"worst {name}: {each.worst}" for name, each in (("rho", run.rho), ("u", run.u)) if each and each.worst]
        lines += [f"fault: {fault}" for fault in run.faults if fault != self.reason]
        lines += [f"note: {note}" for note in run.notes]
        lines += [f"hint: {hint}" for hint in run.hints.values()]
        return "\n".join(lines)


def comparison_of(result: Json, names: dict[str, str]) -> Comparison:
    """`names` says what to call each file."""
    is_uncontrolled = "norm" in result
    if is_uncontrolled:
        runs = tuple(uncontrolled_run_of(file, names[file["name"]]) for file in result["files"])
        orders = [Order(0, len(runs) - 1, bounds(result["order"]), None, None)] if len(runs) > 1 else []
    else:
        runs = tuple(run_of(file, names[file["file"]]) for file in result["files"])
        orders = [order_of(order) for order in result.get("orders", ())]
    reason = result["reason"]
    for path, name in names.items():
        reason = reason.replace(path, name)
    return Comparison(result["verdict"], reason, exact(result["atol"]), by_id(result["caveats"]), runs, tuple(orders))


def run_of(file: Json, name: str) -> JudgedRun:
    return JudgedRun(
        name=name,
        rows=file["rows"],
        rho=errors_of(file),
        u=None if file["u"] is None else errors_of(file["u"]),
        hints=by_id(file["hints"]),
        invariants={each["id"]: Invariant(each["verdict"], each["detail"]) for each in file["invariants"]},
        faults=messages(file["faults"]),
        notes=messages(file["notes"]))


def uncontrolled_run_of(file: Json, name: str) -> JudgedRun:
    errors = Errors(l1_error=bounds(file["l1"]), l2_error=None, max_error=bounds(file["max"]), worst=None)
    return JudgedRun(name, file["rows"], errors, notes=messages(file["notes"]))


def errors_of(errors: Json) -> Errors:
    return Errors(bounds(errors["l1_error"]), bounds(errors["l2_error"]), bounds(errors["max_error"]), worst_of(errors["worst"]))


def worst_of(worst: Json | None) -> WorstPoint | None:
    if worst is None:
        return None
    return WorstPoint(float(worst["t"]), float(worst["x"]), float(worst["value"]), bounds(worst["exact"]), worst["line"])


def order_of(order: Json) -> Order:
    return Order(order["coarse"], order["fine"], bounds(order["l1"]), bounds(order["l2"]), bounds(order["max"]))


def by_id(objects: list[Json]) -> dict[str, str]:
    return {each["id"]: each["message"] for each in objects}
