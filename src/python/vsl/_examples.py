"""`vsl example`."""
from __future__ import annotations

from typing import Any

from ._command import new_call
from ._inputs import path_text
from ._results import exact, run_for_json


def example(name: str) -> dict[str, Any]:
    """A built-in scenario as a dict, to change and pass to the other functions."""
    with new_call("example") as call:
        call.words.append(path_text(name, "name"))
        scenario: dict[str, Any] = exact(run_for_json(call))
    return scenario


def examples() -> dict[str, str]:
    """The names of the built-in scenarios, with their descriptions."""
    with new_call("example") as call:
        return {each["name"]: each["description"] for each in run_for_json(call)["examples"]}
