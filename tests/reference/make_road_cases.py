"""Writes solutions for roads with corners, jumps and sections, by a method that shares nothing with the library.

Each flux here is a list of straight lines, and each profile a linear or step table. So the extremum over the road is at the
end of a piece, where the density meets a corner, or at a root of a quadratic, and all of those are listed. The time at which y
takes a value is the integral of dy/Phi(y), in 40-digit arithmetic. The figures are not proved.

It also writes the smooth built-in scenarios that are in km and hours, with the solver of make_hard_cases.py.
Needs mpmath and sympy. Run it from this folder.
"""
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mpmath as mp

from make_hard_cases import Real, integrate, solve

Json = dict[str, Any]
Label = tuple[int, int, int]
TIE = mp.mpf("1e-32")
BUILT_IN = Path("../../spec/scenarios")
NOISY = {"shape": "linear", "rho": [0, 0.3, 0.6, 0.8, 1, 1.2, 1.6], "flow": [0, 0.3, 0.5, 0.42, 0.45, 0.3, 0.25]}
VALLEY = {"shape": "linear", "rho": [0, 0.5, 1, 1.6], "flow": [0, 0.9, 0.4, 1]}
FREE = {"law": "free-inlet", "k": 0.6}
FIXED = {"law": "fixed-inlet", "sigma": 0.12, "gamma": 0.05}
HILLS = {"shape": "linear", "x": [0, 0.2, 0.45, 0.7, 1], "rho": [0.7, 0.9, 1.5, 0.55, 1.1]}
CASES: dict[str, Json] = {
    "bottleneck-on-a-corner": {"flux": VALLEY, "initial": HILLS},
    "set-point-on-a-corner": {"flux": VALLEY, "rho_star": 1, "initial": HILLS},
    "measured-diagram": {"flux": NOISY, "initial": HILLS},
    "work-zone": {
        "flux": NOISY, "initial": HILLS,
        "sections": [{"to": 0.3}, {"to": 0.6, "flux": VALLEY, "rho_star": 0.9}, {"to": 1, "rho_star": 0.5}],
    },
    "fixed-inlet-steps": {
        "flux": NOISY, "controller": FIXED,
        "initial": {"shape": "steps", "x": [0, 0.2, 0.5, 0.9, 1], "rho": [0.7, 0.3, 1.1, 0.6]},
    },
    "fixed-inlet-sections": {
        "flux": NOISY, "controller": FIXED, "initial": HILLS, "sections": [{"to": 0.8}, {"to": 1, "rho_star": 1.3}],
    },
    "fixed-inlet-gap": {
        "flux": NOISY, "controller": FIXED, "initial": {"shape": "linear", "x": [0, 1], "rho": [0.699999, 0.6999995]},
        "y": ["1e-7", "1e-6", "1e-5"],
    },
}


@dataclass
class Piece:
    """A stretch on which the deviation is e0 + e1*(x - start), and its integral from the inlet starts at `before`."""
    start: Real
    end: Real
    e0: Real
    e1: Real
    before: Real
    star: Real
    diagram: list[tuple[Real, Real]]

    def deviation(self, x: Real) -> Real:
        return self.e0 + self.e1 * (x - self.start)

    def excess(self, x: Real) -> Real:
        return self.before + (x - self.start) * (self.e0 + self.deviation(x)) / 2

    def flux(self, rho: Real) -> Real:
        lines = list(zip(self.diagram, self.diagram[1:]))
        (a, fa), (b, fb) = next(line for line in lines if rho <= line[1][0])
        return fa + (fb - fa) * (rho - a) / (b - a)


def real(number: float) -> Real:
    return mp.mpf(repr(number))


def diagram_of(keys: Json) -> list[tuple[Real, Real]]:
    """The corners of a table, or of the triangle min(v*rho, w*(rho_max - rho))."""
    if isinstance(keys["flux"], dict):
        return [(real(rho), real(flow)) for rho, flow in zip(keys["flux"]["rho"], keys["flux"]["flow"])]
    v, w, jam = real(keys["parameters"]["v"]), real(keys["parameters"]["w"]), real(keys["rho_max"])
    return [(0, 0), (w * jam / (v + w), v * w * jam / (v + w)), (jam, 0)]


def pieces_of(scenario: Json) -> list[Piece]:
    table = scenario["initial"]
    xs, values = [real(x) for x in table["x"]], [real(rho) for rho in table["rho"]]
    sections = scenario.get("sections", [{"to": scenario["length"]}])
    knots = sorted({*xs, *(real(section["to"]) for section in sections)})
    pieces: list[Piece] = []
    for start, end in zip(knots, knots[1:]):
        keys = scenario | next(section for section in sections if end <= real(section["to"]))
        i = max(i for i, x in enumerate(xs) if x <= start)
        slope = 0 if table["shape"] == "steps" else (values[i + 1] - values[i]) / (xs[i + 1] - xs[i])
        star = real(keys["rho_star"])
        before = pieces[-1].excess(start) if pieces else 0
        pieces.append(Piece(start, end, values[i] + slope * (start - xs[i]) - star, slope, before, star, diagram_of(keys)))
    return pieces


def places(piece: Piece, k: Real, decay: Real) -> list[Real | None]:
    """The ends, the corners, and for each line of the flux the roots of N'D - ND' = 0, as distances d from the start."""
    found = [0, piece.end - piece.start]
    if piece.e1 == 0:
        return found
    rho0, rho1 = piece.star + decay * piece.e0, decay * piece.e1
    d0, d1, d2 = 1 + k * decay * piece.before, k * decay * piece.e0, k * decay * piece.e1 / 2
    for (a, fa), (b, fb) in zip(piece.diagram, piece.diagram[1:]):
        found.append((b - rho0) / rho1)
        n0, n1 = fa + (fb - fa) * (rho0 - a) / (b - a), (fb - fa) * rho1 / (b - a)
        radicand = (n0 * d2)**2 + n1 * d2 * (n1 * d0 - n0 * d1)
        found += [(-n0 * d2 + sign * mp.sqrt(radicand)) / (n1 * d2) if radicand >= 0 else None for sign in (1, -1)]
    return found


def kinks(label: Callable[[Real], Label], start: Real, end: Real) -> Iterator[Real]:
    """Where the label changes. Quadrature alone can overlook a kink that lies close to the end of a panel."""
    grid = mp.linspace(start, end, 60)
    for before, after in zip(grid, grid[1:]):
        while (name := label(before)) != label(after):
            changed = after
            while changed - before > 1e-14 * end:
                middle = (before + changed) / 2
                before, changed = (middle, changed) if label(middle) == name else (before, middle)
            yield changed
            before = changed


def solve_road(scenario: Json, stages: list[str]) -> list[dict[str, str]]:
    pieces, law = pieces_of(scenario), scenario["controller"]
    free = law["law"] == "free-inlet"
    k, sigma, gamma = (real(law.get(name, 0)) for name in ("k", "sigma", "gamma"))

    def candidates(y: Real) -> Iterator[tuple[Real, Label]]:
        """Values whose least is Phi or -Phi. Each is smooth in y for as long as its label stays the same."""
        decay = mp.exp(-y)
        for i, piece in enumerate(pieces):
            for j, d in enumerate(places(piece, k, decay) if free else [0, piece.end - piece.start]):
                if d is None or not 0 <= d <= piece.end - piece.start:
                    continue
                x = piece.start + d
                if free:
                    rho = piece.star + decay * piece.deviation(x)
                    line = sum(rho > corner + TIE for corner, _ in piece.diagram)
                    yield k * piece.flux(rho) / (1 + k * decay * piece.excess(x)), (i, j, line)
                else:
                    deviation = piece.deviation(x) + x * y
                    yield -gamma * abs(deviation), (i, j, int(deviation > 0))

    def phi(y: Real) -> Real:
        return abs(min(candidates(y))[0])

    def label(y: Real) -> Label:
        found = list(candidates(y))
        least = min(found)[0]
        return next(name for value, name in found if value <= least + TIE)

    def state(t: Real, y: Real, x: Real) -> list[Real]:
        piece = [piece for piece in pieces if piece.start <= x][-1]
        if free:
            rho = piece.star + mp.exp(-y) * piece.deviation(x)
            flow = phi(y) / k * (1 + k * mp.exp(-y) * piece.excess(x))
        else:
            rho = piece.star + mp.exp(-sigma * t) * (piece.deviation(x) + x * y)
            feedback = sigma * (piece.excess(x) + y * x**2 / 2) - x**2 / 2 * phi(y)
            flow = pieces[0].flux(pieces[0].star) + mp.exp(-sigma * t) * feedback
        return [t, x, rho, flow / piece.flux(rho), flow]

    rows, time, reached = [], mp.mpf(0), mp.mpf(0)
    positions = sorted({*(piece.start for piece in pieces), pieces[-1].end * mp.mpf("0.625"), pieces[-1].end})
    for y in map(mp.mpf, stages):
        ends = [reached, *kinks(label, reached, y), y]
        time += mp.fsum(integrate(lambda v: 1 / phi(v), a, b) for a, b in zip(ends, ends[1:]))
        reached = y
        for x in positions:
            values = zip(("t", "x", "rho", "u", "flow"), state(time, y, x))
            rows.append({name: mp.nstr(value, 24 if name == "t" else 20) for name, value in values})
    return rows


def write(path: Path, rows: list[dict[str, str]]) -> None:
    lines = [",".join(rows[0]), *(",".join(row.values()) for row in rows)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(path, flush=True)


def with_numbers(scenario: Json) -> Json:
    """The scenario with each name in its formulas replaced by its value."""
    names = scenario["parameters"] | {"rho_max": scenario["rho_max"], "rho_star": scenario["rho_star"]}
    formulas = {key: re.sub(r"\w+", lambda word: str(names.get(word[0], word[0])), scenario[key]) for key in ("flux", "initial")}
    return scenario | formulas


def main() -> None:
    for name, case in CASES.items():
        scenario = {"format": 1, "rho_max": 1.6, "length": 1, "rho_star": 0.7, "controller": FREE, "horizon": 1}
        scenario |= {key: value for key, value in case.items() if key != "y"}
        Path(f"roads/{name}.json").write_text(json.dumps(scenario) + "\n", encoding="utf-8")
        write(Path(f"roads/{name}.csv"), solve_road(scenario, case.get("y", ["0.1", "0.5", "1.5", "4"])))
    for name in ("triangular", "lane-drop", "greenshields", "metanet"):
        scenario = json.loads((BUILT_IN / f"{name}.json").read_text(encoding="utf-8"))
        is_table = isinstance(scenario["initial"], dict)
        rows = solve_road(scenario, ["0.2", "1", "4"]) if is_table else solve(with_numbers(scenario), [0.2, 1], [])
        write(Path(f"{name}.csv"), rows)


if __name__ == "__main__":
    main()
