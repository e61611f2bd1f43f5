"""`vsl simulate`."""
from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from ._archive import Array, fields_of, read_arrays
from ._command import DONE, new_call
from ._errors import InputError, SimulationError
from ._inputs import FilePath, Number, Numbers, Scenario, list_array, number_text


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """A finite-volume solution. It has no error bound.

    `rho` is the mean over each cell and `u` the control at its centre `x`, with the shape (len(t), len(x)). The other arrays
    have one value for each time. The deviation needs a set point, and the distance from the ideal solution needs signs.
    """

    cell_averages: ClassVar[bool] = True

    t: Array
    x: Array
    rho: Array
    u: Array
    steps: Array
    u_asked_min: Array
    u_asked_max: Array
    highest_rho: Array
    entered: Array
    exited: Array
    on_road: Array
    balance_error: Array
    throughput: Array
    total_time_spent: Array
    queue: Array
    warnings: tuple[str, ...]
    deviation_mean: Array | None = None
    deviation_max: Array | None = None
    distance_from_ideal_mean: Array | None = None
    distance_from_ideal_max: Array | None = None

    def __repr__(self) -> str:
        return f"<Simulation at {self.t.size} times on {self.x.size} cells>"


def simulate(
    scenario: Scenario,
    t: Numbers | None = None,
    *,
    cells: int | None = None,
    scheme: Literal["godunov", "muscl"] | None = None,
    no_control: bool = False,
    cap: bool = False,
    ends: Literal["extrapolated", "held", "queued"] | None = None,
    signs: int | None = None,
    hold: Number | None = None,
    step: Number | None = None,
    cell_law: bool = False,
    controller: Sequence[FilePath] | None = None,
    timeout: Number | None = None,
) -> Simulation:
    """Simulates the PDE. The keywords are the flags of `vsl simulate`.

    Args:
        scenario: A dict, a path or the name of a built-in.
        t: One time or a list of them, in any order. By default, 5 from 0 to the horizon.
        controller: The words of a command that sets the signs, such as ["python3", "mine.py"].

    Raises:
        InputError: The input is refused.
        SimulationError: The run broke down, or the controller failed.
    """
    with new_call("simulate") as call:
        call.scenario(scenario)
        call.lists(t=t)
        call.numbers(cells=cells, signs=signs, hold=hold, step=step, timeout=timeout)
        call.texts(scheme=scheme, ends=ends)
        call.switches(no_control=no_control, cap=cap, cell_law=cell_law)
        file = call.output_file("simulation.npz")
        if controller is not None:
            call.words += ["--", *controller_words(controller)]
        answer = call.run()
        answer.warn()
        if answer.code != DONE:
            raise SimulationError(answer.error)
        fields = fields_of(Simulation, read_arrays(file))
    if t is not None and not isinstance(t, str):
        fields = in_order_asked(fields, np.array([float(number_text(time, "t")) for time in list_array(t, "t")]))
    return Simulation(warnings=answer.warnings, **fields)


def controller_words(controller: Sequence[FilePath]) -> list[str]:
    if isinstance(controller, str) or not isinstance(controller, Sequence) or len(controller) == 0:
        raise InputError("controller: give the words of a command in a list, as in [\"python3\", \"mine.py\"]")
    return [str(word) if not isinstance(word, os.PathLike) else os.fsdecode(word) for word in controller]


def in_order_asked(fields: dict[str, Array], times: Array) -> dict[str, Array]:
    """The command gives each time once, in increasing order."""
    if np.array_equal(fields["t"], times):
        return fields
    rows = np.searchsorted(fields["t"], times)
    return {name: values if name == "x" else values[rows] for name, values in fields.items()}
