"""`vsl compare`."""
from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Union

from numpy.typing import ArrayLike

from ._command import Call, new_call
from ._comparison import Comparison, comparison_of
from ._errors import InputError, warn
from ._inputs import FilePath, Number, Numbers, Scenario, path_text
from ._results import run_for_json
from ._runs import save_run
from ._simulate import Simulation
from ._solve import Solution

Run = Union[FilePath, Mapping[str, Any], Solution, Simulation]


def compare(
    scenario: Scenario,
    *runs: Run | Sequence[Run],
    t: Numbers | None = None,
    x: Numbers | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    atol: Number | None = None,
    utol: Number | None = None,
    cell_averages: bool | None = None,
    no_control: bool = False,
    judge_jumps: bool = False,
    order: Number | None = None,
    norm: Literal["l1", "l2", "max"] | None = None,
    steps: Numbers | None = None,
    report: FilePath | None = None,
    time: Number | None = None,
    columns: str | None = None,
    names: str | None = None,
    rows: Literal["t", "x", "points", "quantities"] | None = None,
    skip: int | None = None,
    sheet: str | None = None,
) -> Comparison:
    """Judges a solver's output against the exact solution. The keywords that are not listed are the flags of `vsl compare`.

    Args:
        scenario: A dict, a path or the name of a built-in.
        runs: In place of rho: paths, dicts with t, x, rho and maybe u, or results of `simulate`. Several make a study.
        t, x: The axes of rho, or of a file that lacks them.
        rho, u: Arrays of the shape (len(t), len(x)). Or all four have one shape, and list points.
        atol: The largest error of rho that passes. By default 1e-6*rho_max.
        utol: The same for u. Without it, u is not judged.
        cell_averages: Whether rho is the mean over a cell with the centre x. By default only if the runs say so.

    Raises:
        InputError: The input is refused.
    """
    given = flattened(runs)
    if given and (rho is not None or u is not None):
        raise InputError("rho and u are given beside another run; for a study, give each run as a dict with t, x and rho")
    if cell_averages is None:
        cell_averages = are_cell_averages(given)
    with new_call("compare") as call:
        call.scenario(scenario)
        files = add_runs(call, given or [{"t": t, "x": x, "rho": rho, "u": u}])
        if given:
            call.lists(t=t, x=x)
        call.lists(steps=steps)
        call.numbers(atol=atol, utol=utol, order=order, time=time, skip=skip)
        call.switches(cell_averages=cell_averages, no_control=no_control, judge_jumps=judge_jumps)
        call.texts(norm=norm, columns=columns, names=names, rows=rows, sheet=sheet)
        call.texts(report=None if report is None else path_text(report, "report"))
        return comparison_of(run_for_json(call), files)


def assert_matches(scenario: Scenario, *runs: Run | Sequence[Run], **options: Any) -> Comparison:
    """Asserts that `compare`, with the same arguments, gives "pass". A weak pass gives a VslWarning.

    Raises:
        AssertionError: The verdict is "fail" or "undecided". The message has the worst point and any hint.
        InputError: The input is refused, as wrong shapes and empty arrays are.
    """
    __tracebackhide__ = True
    result = compare(scenario, *runs, **options)
    if not result.passed:
        raise AssertionError(str(result))
    is_u_given = any(isinstance(run, Mapping) and run.get("u") is not None for run in [options, *flattened(runs)])
    if is_u_given and "u-off" in result.caveats:
        raise AssertionError(f"u is far off; give utol to say how far it may be. For rho alone the verdict is\n{result}")
    if result.caveats:
        warn("a weak pass: " + "; and ".join(result.caveats.values()))
    return result


def flattened(runs: Sequence[object]) -> list[object]:
    """The runs of a study may come in a list, or one by one."""
    return [each for run in runs for each in (run if isinstance(run, (list, tuple)) else [run])]


def are_cell_averages(runs: list[object]) -> bool:
    kinds = {run.cell_averages for run in runs if isinstance(run, (Solution, Simulation))}
    if len(kinds) > 1:
        raise InputError("some runs hold cell averages and others point values; compare them one at a time")
    return True in kinds


def add_runs(call: Call, runs: list[object]) -> dict[str, str]:
    """Returns what to call each file."""
    names = {}
    for number, run in enumerate(runs, start=1):
        if isinstance(run, (str, os.PathLike)):
            word = path_text(run, "run")
            names[word] = os.fsdecode(run)
        else:
            path = call.folder / (f"run {number}" if len(runs) > 1 else "arrays")
            save_run(run, path)
            word = str(path)
            names[word] = path.name
        call.words.append(word)
    return names
