"""`vsl gains`."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from ._check import Verdict, Witness, witness_of
from ._command import new_call
from ._inputs import Number, Scenario
from ._results import Bounds, Exact, Json, bounds, exact, run_for_json


@dataclass(frozen=True)
class Gains:
    """Gains that are proved safe, with the guaranteed rate c of (17). The gains of the other law are None."""

    k: Exact | None
    sigma: Exact | None
    gamma: Exact | None
    c: Bounds | None
    settling_time: Bounds | None
    lowest_u: Bounds | None


@dataclass(frozen=True)
class GainRegion:
    """The limits on gamma for one sigma. Each is None if no gamma is shown to qualify."""

    sigma: Exact
    gamma_limit_paper: Bounds | None
    gamma_limit_barrier: Bounds | None
    gamma_limit_barrier_profile: Bounds | None
    gamma_least_eq19: Bounds | None


@dataclass(frozen=True)
class GainAdvice:
    """The recommended gains, and the scenario with them. If none were found, both are None, and it is false in a condition."""

    name: str | None
    law: Literal["free-inlet", "fixed-inlet"]
    within: Exact
    min_u: Exact
    recommended: Gains | None
    scenario: dict[str, Any] | None = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)
    k_limit: Bounds | None = field(repr=False)
    trials: tuple[Gains, ...] = field(repr=False)
    sigma_limit_paper: Bounds | None = field(repr=False)
    sigma_limit_barrier: Bounds | None = field(repr=False)
    regions: tuple[GainRegion, ...] = field(repr=False)

    def __bool__(self) -> bool:
        return self.recommended is not None


@dataclass(frozen=True)
class Falsification:
    """Whether the gains keep every profile in the state space. If that fails, `scenario` has a profile that leaves it."""

    verdict: Verdict
    witness: Witness | None
    scenario: dict[str, Any] | None = field(repr=False)

    def __bool__(self) -> bool:
        raise TypeError("a Falsification is neither true nor false; look at its verdict")


def gains(
    scenario: Scenario,
    *,
    law: Literal["free-inlet", "fixed-inlet"] | None = None,
    within: Number | None = None,
    min_u: Number | None = None,
) -> GainAdvice:
    """Finds gains that provably work.

    Args:
        scenario: A dict, a path or the name of a built-in. It needs no gains, controller or horizon.
        law: By default the scenario's, or else the free-inlet law.
        within: The distance from rho_star that counts as settled. By default rho_star/100.
        min_u: Recommend only gains that keep u at or above this.

    Raises:
        InputError: The input is refused.
    """
    with new_call("gains") as call:
        call.scenario(scenario)
        call.texts(law=law)
        call.numbers(within=within, min_u=min_u)
        result = run_for_json(call)
    return GainAdvice(
        name=result["name"],
        law=result["law"],
        within=exact(result["within"]),
        min_u=exact(result["min_u"]),
        recommended=None if result["recommended"] is None else gains_of(result["recommended"]),
        scenario=exact(result["scenario"]),
        notes=tuple(result.get("notes", ())),
        k_limit=bounds(result.get("k_limit")),
        trials=tuple(gains_of(trial) for trial in result.get("trials", ())),
        sigma_limit_paper=bounds(result.get("sigma_limit_paper")),
        sigma_limit_barrier=bounds(result.get("sigma_limit_barrier")),
        regions=tuple(region_of(region) for region in result.get("regions", ())))


def falsify(scenario: Scenario) -> Falsification:
    """Keeps the fixed-inlet gains, and searches for a profile in the state space that leaves it: `vsl gains --falsify`."""
    with new_call("gains") as call:
        call.scenario(scenario)
        call.switches(falsify=True)
        result = run_for_json(call)
    return Falsification(result["verdict"], witness_of(result.get("witness")), exact(result["scenario"]))


def gains_of(trial: Json) -> Gains:
    return Gains(
        k=exact(trial.get("k")),
        sigma=exact(trial.get("sigma")),
        gamma=exact(trial.get("gamma")),
        c=bounds(trial["c"]),
        settling_time=bounds(trial["settling_time"]),
        lowest_u=bounds(trial["lowest_u"]))


def region_of(region: Json) -> GainRegion:
    return GainRegion(
        sigma=exact(region["sigma"]),
        gamma_limit_paper=bounds(region["gamma_limit_paper"]),
        gamma_limit_barrier=bounds(region["gamma_limit_barrier"]),
        gamma_limit_barrier_profile=bounds(region["gamma_limit_barrier_profile"]),
        gamma_least_eq19=bounds(region["gamma_least_eq19"]))
