"""Measures what the manual says of signs on i880. Usage: measure.py table|figure|rounding VSL...

table     prints the rows of the table in spec/simulate.md
figure    prints spec/cell-law.svg
rounding  prints the rows of the table of roundings in spec/cell-law.md
"""
import json
import math
import subprocess
import sys
from typing import Any, Callable

RHO_MAX = 340
RUNS = [
    "", "--signs 4 --hold 0.005", "--signs 8 --hold 0.005", "--signs 16 --hold 0.001", "--signs 32 --hold 0.005",
    "--signs 4 --hold 0.005 --step 0.1", "--signs 4 --hold 0.02 --step 0.1", "--no-control --ends queued",
]

# The cell law on i880 as a controller program. Its argument names the rounding of the signs to tenths.
ROUNDED_PORT = """
import math, sys
f = lambda rho: 103 * rho * math.exp(-0.006 * rho)
whole = {"down": math.floor, "nearest": round, "up": math.ceil}[sys.argv[1]]
for line in sys.stdin:
    rho = [float(word) for word in line.split()[1:]]
    D = [f(100)] + [f(min(r, 1 / 0.006)) for r in rho]
    S = [f(max(r, 1 / 0.006)) for r in rho + [100]]
    W = [1 + 0.002 * 2.69 / len(rho) * sum(r - 100 for r in rho[:j]) for j in range(len(D))]
    P = min(min(d, s) / w for d, s, w in zip(D, S, W))
    u = [P * w / d for w, d in zip(W, D)]
    print(u[0], *(min(10, max(1, whole(10 * limit + 1e-12))) / 10 for limit in u[1:]), flush=True)
"""


def simulate(flags: str, *controller: str) -> list[Any]:
    command = [*sys.argv[2:], "simulate", "i880", "--json", *flags.split(), "--", *controller]
    return list(json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["times"])


def span(values: list[float], decimals: int) -> str:
    return "–".join(dict.fromkeys(f"{value:.{decimals}f}" for value in (min(values), max(values))))


def figures(flags: str) -> list[str]:
    roads = [simulate(f"{flags} --t 0.5 --cells {cells}")[0] for cells in (416 if " 32 " in flags else 400, 800, 1600)]
    totals = [span([road[field] for road in roads], 0) for field in ("highest_rho", "total_time_spent", "queue")]
    return [span([road["deviation"]["mean"] for road in roads], 2), *totals]


def table() -> None:
    for flags in RUNS:
        cell_law = figures(flags + " --cell-law") if "--signs" in flags else [""] * 4
        cells = [cell for pair in zip(figures(flags), cell_law) for cell in pair]
        print("|", " | ".join([f"`{flags}`" if flags else "The ideal law", *cells]).replace("  ", " "), "|", flush=True)


def rounding() -> None:
    for way in ("ours", "down", "nearest", "up"):
        flags = "--cell-law --step 0.1" if way == "ours" else ""
        port = [] if way == "ours" else [sys.executable, "-c", ROUNDED_PORT, way]
        roads = [simulate(f"--signs {count} --hold 0.005 --t 0.5 {flags}", *port)[0] for count in (4, 8, 12, 16, 24, 32)]
        highest = max(road["highest_rho"] for road in roads)
        print(f"| {way} | {span([road['deviation']['mean'] for road in roads], 2)} | {highest:.0f} |", flush=True)


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#222") -> None:
    print(f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>')


def panel(left: int, title: str, ticks: dict[str, float], curves: dict[str, list[float]],
          share: Callable[[float], float]) -> None:
    """A plot over the half hour. The function share places a value between the bottom, 0, and the top, 1."""
    label(left + 150, 50, title)
    for text, value in ticks.items():
        y = 270 - 210 * share(value)
        print(f'<path d="M{left} {y:.1f}h300" stroke="{"#222" if text == "ρmax" else "#ddd"}"/>')
        label(left - 6, y + 4, text, "end")
    for tenth in range(6):
        label(left + 60 * tenth, 288, f"{tenth / 10:g}")
    label(left + 150, 306, "t (h)")
    for colour, values in curves.items():
        points = (f"{left + 300 * i / (len(values) - 1):.1f},{270 - 210 * share(value):.1f}" for i, value in enumerate(values))
        print(f'<polyline fill="none" stroke="{colour}" stroke-width="1.8" points="{" ".join(points)}"/>')


def figure() -> None:
    signs = "--signs 16 --hold 0.001"
    runs = {"#777": ("the ideal law", ""), "#d55e00": ("16 signs, averaged", signs)}
    runs["#0072b2"] = ("16 signs, cell law", signs + " --cell-law")
    roads = {colour: simulate(flags + " --t 0:0.5:251") for colour, (_, flags) in runs.items()}
    print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 320" font-family="sans-serif" font-size="13">')
    print('<rect width="740" height="320" fill="#fff"/>')
    for place, (colour, (name, _)) in enumerate(runs.items()):
        label(190 + 180 * place, 20, "— " + name, colour=colour)
    greatest = {colour: [max(road["rho"]) for road in run] for colour, run in roads.items()}
    panel(55, "Greatest density (veh/mi)", {"100": 100, "200": 200, "300": 300, "ρmax": RHO_MAX, "400": 400}, greatest,
          lambda value: (value - 80) / 350)
    deviation = {colour: [road["deviation"]["mean"] for road in run] for colour, run in roads.items()}
    panel(420, "Mean |ρ − ρ*| (veh/mi)", {"0.1": 0.1, "1": 1, "10": 10, "100": 100}, deviation,
          lambda value: (math.log10(value) + 1) / 3.1)
    print("</svg>")


{"table": table, "figure": figure, "rounding": rounding}[sys.argv[1]]()
