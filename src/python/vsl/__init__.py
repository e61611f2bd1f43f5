"""Guaranteed solutions of Karafyllis and Papageorgiou's variable-speed-limit feedback.

    s = vsl.solve("paper-free-inlet", t=[0, 10], x=numpy.linspace(0, 1, 101))
    vsl.assert_matches("paper-free-inlet", t=s.t, x=s.x, rho=mine, atol=1e-4)

A scenario is a dict with the keys of a scenario file, the path of such a file, or the name of a built-in. A float stands for
the decimal that Python prints for it, so 0.1 is 1/10. Every function runs the command `vsl`, which does all the mathematics.
"""
from ._check import Audit, Claim, ControlLimit, Margin, Witness, check
from ._compare import assert_matches, compare
from ._comparison import Comparison, Errors, Invariant, JudgedRun, Order, WorstPoint
from ._errors import InputError, SimulationError, ToleranceWarning, VslError, VslWarning
from ._examples import example, examples
from ._gains import Falsification, GainAdvice, GainRegion, Gains, falsify, gains
from ._results import Bounds
from ._simulate import Simulation, simulate
from ._solve import Solution, solve

__all__ = [
    "assert_matches", "check", "compare", "example", "examples", "falsify", "gains", "simulate", "solve",
    "Audit", "Bounds", "Claim", "Comparison", "ControlLimit", "Errors", "Falsification", "GainAdvice", "GainRegion", "Gains",
    "Invariant", "JudgedRun", "Margin", "Order", "Simulation", "Solution", "Witness", "WorstPoint",
    "InputError", "SimulationError", "ToleranceWarning", "VslError", "VslWarning",
]
