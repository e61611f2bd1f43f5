"""The speed peers of the oracle: SciPy and NumPy on the same equations, with no error bound.

usage: unbounded.py SCENARIO      solves once, and prints rho at 5 x 5 points

It integrates y' = Phi(y) by DOP853 at a relative tolerance of 1e-12. Phi is the best of 513 samples, polished by Brent's
method unless that is at an end of the road. Formulas are run as Python, so use it on the built-in scenarios only.
"""
import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import integrate, optimize

Array = Any


class Loop:
    """A closed loop as one scalar equation, in the terms of spec/method.md."""

    def __init__(self, scenario: dict[str, Any]) -> None:
        self.law, self.set_point = scenario["controller"], scenario["rho_star"]
        self.horizon, self.length, self.gain = scenario["horizon"], scenario["length"], self.law.get("k")
        self.flux = self.compiled("rho", scenario["flux"])
        self.deviation = self.compiled("x", f"{scenario['initial']} - rho_star")
        self.places = np.linspace(0, self.length, 513)
        self.deviations = self.deviation(self.places)
        self.excess = self.integral() if self.gain else np.zeros_like
        self.excesses = self.excess(self.places)

    def compiled(self, variable: str, formula: str) -> Callable[[Array], Array]:
        function: Callable[[Array], Array] = eval(
            f"lambda {variable}: {formula.replace('^', '**')}", {"exp": np.exp, "rho_star": self.set_point})
        return function

    def integral(self) -> Callable[[Array], Array]:
        series = np.polynomial.Chebyshev.interpolate(self.deviation, 128, domain=(0, self.length))
        function: Callable[[Array], Array] = series.trim(1e-14).integ(lbnd=0)
        return function

    def speed(self, y: float) -> float:
        if self.gain:
            k, decay = self.gain, np.exp(-y)
            return float(k * self.minimum(
                self.flux(self.set_point + decay * self.deviations) / (1 + k * decay * self.excesses),
                lambda x: self.flux(self.set_point + decay * self.deviation(x)) / (1 + k * decay * self.excess(x))))
        return float(-self.law["gamma"] * self.minimum(
            -np.abs(self.deviations + y * self.places), lambda x: -abs(self.deviation(x) + y * x)))

    def minimum(self, heights: Array, height: Callable[[float], Array]) -> float:
        best = int(np.argmin(heights))
        if not 0 < best < len(heights) - 1:
            return float(heights[best])
        around = self.places[best - 1], self.places[best + 1]
        return float(optimize.minimize_scalar(height, method="bounded", bounds=around, options={"xatol": 1e-8}).fun)

    def progress(self, times: Array) -> Array:
        run = integrate.solve_ivp(
            lambda _, y: [self.speed(y[0])], (0, times[-1]), [0.0], method="DOP853", t_eval=times, rtol=1e-12, atol=1e-14)
        return run.y[0]

    def density(self, t: Array, y: Array, x: Array) -> Array:
        """(25) or (36), for columns t and y and a row x."""
        if self.gain:
            return self.set_point + np.exp(-y) * self.deviation(x)
        return self.set_point + np.exp(-self.law["sigma"] * t) * (self.deviation(x) + y * x)

    def flow(self, t: Array, y: Array, speed: Array, x: Array, excess: Array) -> Array:
        """(23), or the bracket of (20)."""
        if self.gain:
            return speed / self.gain + speed * np.exp(-y) * excess
        sigma = self.law["sigma"]
        decay = np.exp(-sigma * t)
        return self.flux(self.set_point) + sigma * decay * excess + decay * (sigma * y - speed) * (x * x / 2)


def solve(text: str) -> Array:
    loop = Loop(json.loads(text))
    times = np.linspace(0, loop.horizon, 5)
    return loop.density(times[:, None], loop.progress(times)[:, None], np.linspace(0, loop.length, 5))


def tabulator(text: str, count: int) -> Callable[[], tuple[Array, Array]]:
    """Solves the loop, and returns the work that is left: rho and u on a square grid."""
    loop = Loop(json.loads(text))
    t, x, excess = np.linspace(0, loop.horizon, count), np.linspace(0, loop.length, count), loop.integral()
    y = loop.progress(t)
    speed = np.array([loop.speed(each) for each in y])

    def tabulate() -> tuple[Array, Array]:
        density = loop.density(t[:, None], y[:, None], x)
        return density, loop.flow(t[:, None], y[:, None], speed[:, None], x, excess(x)) / loop.flux(density)

    return tabulate


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        print(solve(file.read()))
