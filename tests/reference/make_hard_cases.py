"""Writes hard-cases.json: solutions of awkward scenarios, by a method that shares nothing with the library.

It integrates dy/Phi(y) in 40-digit arithmetic to get the time at which y takes a few values. The figures are not proved.
Needs mpmath and sympy. Run it from this folder.
"""
import json
from collections.abc import Callable
from typing import Any

import mpmath as mp
import sympy as sp

mp.mp.dps = 40
Real = Any
FREE = {"law": "free-inlet", "k": 0.3}
FIXED = {"law": "fixed-inlet", "sigma": 0.12, "gamma": 0.1}
SPIKE = [0.37 + 0.0002 * i for i in range(-20, 21)]
# In the critical case a minimum and a maximum meet near pi/7, and the even grid cannot tell them apart.
MEETING = [float(mp.pi / 7) + side * 0.03 * 0.8**i for side in (-1, 1) for i in range(45)]
CASES: dict[str, dict[str, Any]] = {
    "competing bottlenecks": {"initial": "0.7 + 0.9*exp(-((x-0.25)/0.08)^2) - 0.42*exp(-((x-0.7)/0.1)^2)", "y": [0.1, 0.6, 3]},
    "tied bottlenecks": {"initial": "0.7 + 0.3*sin(4*pi*x)"},
    "spike": {"initial": "0.7 + 0.9*exp(-((x-0.37)/0.001)^2)", "near": SPIKE},
    "spike, fixed inlet": {"controller": FIXED, "initial": "0.7 + 2*x*exp(-((x-0.37)/0.001)^2)", "near": SPIKE},
    "both signs, fixed inlet": {"controller": FIXED, "initial": "0.7 - 0.5*x*sin(5*x)*(1.3-x) - 0.3*x^2", "y": [0.05, 0.3, 3]},
    "constant": {"initial": "1.6"},
    "touching the maximum": {"initial": "0.7 + 3.6*x*(1-x)"},
    "almost empty": {
        "rho_star": 0.5, "controller": {"law": "free-inlet", "k": 1.98}, "initial": "0.0001*(2 + sin(9*x))", "y": [0.001, 0.2, 3],
    },
    "critical": {"rho_star": 1, "initial": "1 + 0.4*sin(7*x)", "y": [0.5, 2, 5], "near": MEETING},
    "flat top, fixed inlet": {"controller": FIXED, "initial": "0.7 + 0.5*(1 - (2*x-1)^4)"},
    "km and hours": {
        "flux": "102*rho*exp(-(rho/33.5)^1.867/1.867)", "rho_max": 180, "length": 12, "rho_star": 28,
        "controller": {"law": "free-inlet", "k": 0.002}, "initial": "20 + 130*exp(-((x-8)/1.5)^2) + x",
    },
}


def exact(number: float) -> sp.Rational:
    return sp.Rational(repr(number))


def integral(function: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """The integral from 0 to x. A Gaussian is first moved to the origin, where sympy knows its integral."""
    total = sp.Integer(0)
    for term in sp.Add.make_args(function):
        bell = next(iter(term.atoms(sp.exp)), None)
        centre = 0 if bell is None else sp.solve(bell.args[0].diff(x), x)[0]
        total += sp.integrate(sp.expand(term.subs(x, x + centre)), x).subs(x, x - centre)
    return total - total.subs(x, 0)


def integrate(function: Callable[[Real], Real], a: Real, b: Real) -> Real:
    """Gauss-Legendre, halved until two levels agree, which also closes in on kinks."""
    nodes = mp.calculus.quadrature.GaussLegendre(mp.mp).get_nodes(-1, 1, 3, mp.mp.prec)

    def rule(lo: Real, hi: Real) -> Real:
        return (hi - lo) / 2 * mp.fsum(w * function((lo + hi) / 2 + (hi - lo) / 2 * s) for s, w in nodes)

    def refine(lo: Real, hi: Real, whole: Real, allowed: Real) -> Real:
        cut = lo + (hi - lo) * mp.mpf("0.47")
        left, right = rule(lo, cut), rule(cut, hi)
        if abs(left + right - whole) < allowed:
            return left + right
        return refine(lo, cut, left, allowed) + refine(cut, hi, right, allowed)

    first = rule(a, b)
    return refine(a, b, first, first * mp.mpf("1e-22"))


def bisect(slope: Callable[[Real], Real], lo: Real, hi: Real) -> Real:
    """A minimum's place to 1e-15, and so its value to about 1e-26, however flat it is."""
    while hi - lo > 1e-15:
        middle = (lo + hi) / 2
        lo, hi = (middle, hi) if slope(middle) < 0 else (lo, middle)
    return lo


def solve(scenario: dict[str, Any], stages: list[float], near: list[float]) -> list[dict[str, str]]:
    x, y, t, rho = sp.symbols("x y t rho", real=True)
    law, star, length = scenario["controller"], exact(scenario["rho_star"]), exact(scenario["length"])
    flux = sp.sympify(scenario["flux"], {"rho": rho}, rational=True)
    deviation = sp.sympify(scenario["initial"], {"x": x}, rational=True) - star
    excess, speed = integral(deviation, x), sp.Symbol("speed")
    if law["law"] == "free-inlet":
        k, density = exact(law["k"]), star + sp.exp(-y) * deviation
        sheets = [k * flux.subs(rho, density) / (1 + k * sp.exp(-y) * excess)]
        flow = speed / k * (1 + k * sp.exp(-y) * excess)
    else:
        sigma, gamma = exact(law["sigma"]), exact(law["gamma"])
        density = star + sp.exp(-sigma * t) * (deviation + x * y)
        sheets = [sign * gamma * (deviation + x * y) for sign in (1, -1)]
        flow = flux.subs(rho, star) + sp.exp(-sigma * t) * (sigma * (excess + y * x**2 / 2) - x**2 / 2 * speed)
    grid = sorted([mp.mpf(length) * i / 60 for i in range(61)] + [mp.mpf(z) for z in near])
    compiled = [[sp.lambdify((x, y), e, "mpmath", cse=True) for e in (sheet, sheet.diff(x))] for sheet in sheets]

    def phi(stage: Real) -> Real:
        values = []
        for value, slope in compiled:
            signs = [slope(z, stage) for z in grid]
            dips = [(a, b) for a, b, sa, sb in zip(grid, grid[1:], signs, signs[1:]) if sa < 0 <= sb]
            roots = [bisect(lambda z: slope(z, stage), *dip) for dip in dips]
            values += [value(z, stage) for z in [grid[0], grid[-1], *roots]]
        return abs(min(values))

    state = sp.lambdify((t, x, y, speed), [density, flow / flux.subs(rho, density), flow], "mpmath")
    rows, time, reached = [], mp.mpf(0), mp.mpf(0)
    for stage in map(mp.mpf, stages):
        time, reached = time + integrate(lambda v: 1 / phi(v), reached, stage), stage
        for share in ("0", "0.3705", "0.8", "1"):
            place = mp.mpf(share) * length.p / length.q
            values = [time, place, *state(time, place, stage, phi(stage))]
            rows.append({name: mp.nstr(v, 24 if name == "t" else 20) for name, v in zip(("t", "x", "rho", "u", "flow"), values)})
    return rows


def main() -> None:
    lines = []
    for name, case in CASES.items():
        scenario = {"format": 1, "flux": "rho*exp(-rho)", "rho_max": 1.6, "length": 1, "rho_star": 0.7}
        scenario |= {"controller": FREE, "horizon": 1}
        scenario |= {key: value for key, value in case.items() if key not in ("y", "near")}
        rows = ",\n".join("    " + json.dumps(row) for row in solve(scenario, case.get("y", [0.2, 1, 4]), case.get("near", [])))
        print(name, flush=True)
        lines.append(f'  {json.dumps(name)}: {{"scenario": {json.dumps(scenario)}, "points": [\n{rows}]}}')
    with open("hard-cases.json", "w", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
