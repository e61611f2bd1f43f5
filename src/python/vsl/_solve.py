"""`vsl solve`."""
from __future__ import annotations

from dataclasses import dataclass

from ._archive import Array, fields_of, read_arrays
from ._command import DONE, new_call
from ._errors import InputError
from ._inputs import Number, Numbers, Scenario


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The exact solution on a grid. The true value of a quantity lies between its `_lo` and its `_hi`, both included.

    `rho`, `u`, `flow` and `l` are the midpoints, with the shape (len(t), len(x)). `sup_norm` and `bottleneck` have one value
    for each time, and are None without control. NaN marks a value that is not shown to exist. `tolerance_reached` is False if
    some bounds are wider than was asked.
    """

    t: Array
    x: Array
    rho: Array
    rho_lo: Array
    rho_hi: Array
    u: Array
    u_lo: Array
    u_hi: Array
    flow: Array
    flow_lo: Array
    flow_hi: Array
    tolerance_reached: bool
    cell_averages: bool
    warnings: tuple[str, ...]
    l: Array | None = None  # noqa: E741
    l_lo: Array | None = None
    l_hi: Array | None = None
    sup_norm: Array | None = None
    sup_norm_lo: Array | None = None
    sup_norm_hi: Array | None = None
    bottleneck: Array | None = None
    bottleneck_lo: Array | None = None
    bottleneck_hi: Array | None = None

    def __repr__(self) -> str:
        return f"<Solution at {self.t.size} times and {self.x.size} positions, tolerance_reached={self.tolerance_reached}>"


def solve(
    scenario: Scenario,
    t: Numbers | None = None,
    x: Numbers | None = None,
    *,
    tol: Number | None = None,
    cell_averages: int | None = None,
    no_control: bool = False,
    ratio: bool = False,
) -> Solution:
    """The exact solution at each time and each position, with guaranteed bounds.

    Args:
        scenario: A dict, a path or the name of a built-in.
        t: One time or a list of them, in any order. By default, 5 from 0 to the horizon.
        x: The same for positions. By default, 11 from end to end.
        tol: The width to reach, for u and for rho/rho_max. By default 1e-9. If it is missed, there is a ToleranceWarning.
        cell_averages: In place of x, a number of equal cells. rho is then the mean over each, and x its centre.
        no_control: Solve a Riemann problem with u = 1.
        ratio: Also give the speed limit ratio `l`, which is slow. For a flux without l, it equals u.

    Raises:
        InputError: The input is refused.
    """
    if isinstance(cell_averages, bool):
        raise InputError("cell_averages: give the number of cells, as in cell_averages=100, or leave it out")
    with new_call("solve") as call:
        call.scenario(scenario)
        call.lists(t=t, x=x)
        call.numbers(tol=tol, cell_averages=cell_averages)
        call.switches(no_control=no_control, no_ratio=not ratio)
        file = call.output_file("solution.npz")
        answer = call.run()
        fields = fields_of(Solution, read_arrays(file))
    answer.warn()
    if ratio and "l" not in fields:
        fields.update(l=fields["u"].copy(), l_lo=fields["u_lo"].copy(), l_hi=fields["u_hi"].copy())
    fields.update(tolerance_reached=answer.code == DONE, cell_averages=cell_averages is not None, warnings=answer.warnings)
    return Solution(**fields)
