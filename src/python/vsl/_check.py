"""`vsl check`."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ._command import new_call
from ._inputs import Number, Scenario
from ._results import Bounds, Exact, Json, bounds, exact, run_for_json

Verdict = Literal["holds", "fails", "undecided"]


@dataclass(frozen=True)
class Margin:
    """By how much a claim holds."""

    quantity: str
    value: Bounds | None


@dataclass(frozen=True)
class Witness:
    """A counterexample: the value of a quantity at exactly these coordinates. Those that it does not depend on are None."""

    quantity: str
    value: Bounds | None
    t: Exact | None
    x: Exact | None
    rho: Exact | None
    l: Exact | None  # noqa: E741


@dataclass(frozen=True)
class Claim:
    """One hypothesis or conclusion. It is true in a condition only if it holds."""

    id: str
    kind: Literal["hypothesis", "conclusion"]
    verdict: Verdict
    statement: str
    ground: str
    theorems: tuple[str, ...]
    margin: Margin | None
    witness: Witness | None
    computed_until: Exact | None

    def __bool__(self) -> bool:
        return self.verdict == "holds"


@dataclass(frozen=True)
class ControlLimit:
    """The value that u tends to in one section."""

    start: Exact
    end: Exact
    u: Bounds | None


@dataclass(frozen=True)
class Audit:
    """The verdict on all conclusions, and each claim by its id. It is true in a condition only if all conclusions hold."""

    name: str | None
    law: Literal["free-inlet", "fixed-inlet"]
    verdict: Verdict
    within: Exact
    claims: dict[str, Claim] = field(repr=False)
    constants: dict[str, Bounds | None] = field(repr=False)
    u_limits: tuple[ControlLimit, ...] = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "holds"

    def __str__(self) -> str:
        lines = [f"  {claim.id:12}{claim.verdict:11}{claim.statement}" for claim in self.claims.values()]
        return "\n".join([self.verdict, *lines, *self.notes])


def check(scenario: Scenario, *, within: Number | None = None) -> Audit:
    """Decides each hypothesis and conclusion of the paper. "holds" and "fails" are certain.

    Args:
        scenario: A dict, a path or the name of a built-in.
        within: The distance from rho_star that counts as settled. By default rho_star/100.

    Raises:
        InputError: The input is refused.
    """
    with new_call("check") as call:
        call.scenario(scenario)
        call.numbers(within=within)
        result = run_for_json(call)
    return Audit(
        name=result["name"],
        law=result["law"],
        verdict=result["verdict"],
        within=exact(result["within"]),
        claims={claim["id"]: claim_of(claim) for claim in result["claims"]},
        constants={name: bounds(value) for name, value in result["constants"].items()},
        u_limits=tuple(limit_of(limit) for limit in result.get("u_limits", ())),
        notes=tuple(result.get("notes", ())))


def claim_of(claim: Json) -> Claim:
    margin = claim.get("margin")
    return Claim(
        id=claim["id"],
        kind=claim["kind"],
        verdict=claim["verdict"],
        statement=claim["statement"],
        ground=claim["ground"],
        theorems=tuple(claim["theorems"]),
        margin=None if margin is None else Margin(margin["quantity"], bounds(margin["value"])),
        witness=witness_of(claim.get("witness")),
        computed_until=exact(claim.get("computed_until")))


def witness_of(witness: Json | None) -> Witness | None:
    if witness is None:
        return None
    coordinates = {name: exact(witness.get(name)) for name in ("t", "x", "rho", "l")}
    return Witness(witness["quantity"], bounds(witness["value"]), **coordinates)


def limit_of(limit: Json) -> ControlLimit:
    return ControlLimit(exact(limit["from"]), exact(limit["to"]), bounds(limit["u"]))
