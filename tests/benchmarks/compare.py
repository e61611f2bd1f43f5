"""Runs the benchmarks and their peers one after the other, and prints the ratios. Start it with the script `run`.

usage: compare.py VSL SCRATCH [PART...]
The parts are Solve, Process, Width, Grid, Python, Simulate, Report, Scaling and Rows.
"""
import json
import os
import re
import statistics
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from peers import unbounded

HERE = Path(__file__).resolve().parent
SCENARIOS = HERE.parent.parent / "spec" / "scenarios"
VSL, SCRATCH = sys.argv[1], Path(sys.argv[2])
NATIVE = SCRATCH / "native" / "vsl"


def output(*command: object) -> str:
    result = subprocess.run([str(word) for word in command], check=False, capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{command} failed:\n{result.stdout[-2000:]}{result.stderr}")
    return result.stdout


def seconds(work: Callable[[], object], repeats: int = 15) -> float:
    """The median, after one run to warm up."""
    return statistics.median(timeit.repeat(work, number=1, repeat=repeats + 1)[1:])


def measured(part: str) -> dict[str, float]:
    """BenchmarkDotNet's median seconds, by the method's name and the values of its parameters."""
    output("dotnet", SCRATCH / "benchmarks" / "VslVerified.Benchmarks.dll", "--filter", f"*.{part}.*", "--artifacts", SCRATCH)
    report = json.loads((SCRATCH / "results" / f"VslVerified.Benchmarks.{part}-report-brief.json").read_text())
    return {
        " ".join([each["Method"], *re.findall(r"=([^&]*)", each["Parameters"])]).removeprefix("Run "):
            each["Statistics"]["Median"] / 1e9
        for each in report["Benchmarks"]}


def row(what: str, ours: float, peer: float, unit: str = "ms") -> float:
    scale = 1e3 if unit == "ms" else 1
    print(f"{what:52} {ours * scale:9.1f} {unit} against {peer * scale:9.1f} {unit}   ratio {ours / peer:.2f}", flush=True)
    return ours / peer


def require_agreement(name: str, count: int, column: str, values: unbounded.Array) -> None:
    """A peer that solved something else would make its ratio meaningless."""
    scenario = json.loads((SCENARIOS / f"{name}.json").read_text())
    lists = "--t", f"0:{scenario['horizon']}:{count}", "--x", f"0:{scenario['length']}:{count}"
    points = json.loads(output(VSL, "solve", name, "--json", *lists))["points"]
    np.testing.assert_allclose(np.ravel(values), [point[column] for point in points], atol=1e-8, rtol=0)


def solve() -> None:
    ratios = []
    for name, ours in measured("Solve").items():
        peer = partial(unbounded.solve, (SCENARIOS / f"{name}.json").read_text())
        require_agreement(name, 5, "rho", peer())
        ratios.append(row(f"solve {name} / SciPy", ours, seconds(peer)))
    print(f"solve: geometric mean of the ratios {statistics.geometric_mean(ratios):.2f}")


def process() -> None:
    """Where the peer cannot read a scenario, only its imports are timed. No solver with SciPy is faster than that."""
    imports = seconds(partial(output, sys.executable, "-c", "import numpy, scipy.integrate, scipy.optimize"))
    for file in sorted(SCENARIOS.glob("*.json")):
        native = seconds(partial(output, NATIVE, "solve", file))
        if file.stem in ("paper-free-inlet", "paper-fixed-inlet", "paper-critical", "leaves-state-space"):
            peer = seconds(partial(output, sys.executable, HERE / "peers" / "unbounded.py", file))
            row(f"process {file.stem} / Python", seconds(partial(output, VSL, "solve", file)), peer)
            row(f"native process {file.stem} / Python", native, peer)
        else:
            row(f"native process {file.stem} / Python's imports", native, imports)


def width() -> None:
    for file in sorted(SCENARIOS.glob("*.json")):
        scenario = json.loads(file.read_text())
        lists = "--t", f"0:{scenario['horizon']}:101", "--x", f"0:{scenario['length']}:101"
        points = json.loads(output(VSL, "solve", file, "--tol", "1e-12", "--json", *lists))["points"]
        widest = max(max((p["rho_hi"] - p["rho_lo"]) / scenario["rho_max"], p["u_hi"] - p["u_lo"]) for p in points)
        print(f"width of {file.stem} at --tol 1e-12: {widest:.1e}")


def grid() -> None:
    for name, ours in measured("Grid").items():
        text = (SCENARIOS / f"{name}.json").read_text()
        require_agreement(name, 11, "u", unbounded.tabulator(text, 11)()[1])
        row(f"grid {name} / NumPy", ours, seconds(unbounded.tabulator(text, 1000), 45))


def python() -> None:
    """The whole of vsl.solve, against solving with SciPy and then tabulating with NumPy."""
    os.environ["VSL_COMMAND"] = str(NATIVE)
    sys.path.insert(0, str(HERE.parent.parent / "src" / "python"))
    import vsl

    for name in ("paper-free-inlet", "paper-fixed-inlet", "paper-critical"):
        text, scenario = (SCENARIOS / f"{name}.json").read_text(), vsl.example(name)
        t, x = np.linspace(0, scenario["horizon"], 1000), np.linspace(0, scenario["length"], 1000)
        np.testing.assert_allclose(unbounded.tabulator(text, 1000)()[1], vsl.solve(name, t, x).u, atol=1e-8, rtol=0)
        peer = seconds(lambda: unbounded.tabulator(text, 1000)())
        row(f"vsl.solve {name} / SciPy and NumPy", seconds(partial(vsl.solve, name, t, x)), peer)


def simulate() -> None:
    peer = SCRATCH / "finite_volume"
    output("gcc", "-O3", "-march=native", "-ffast-math", HERE / "peers" / "finite_volume.c", "-o", peer, "-lm")
    for case, ours in measured("Simulate").items():
        law, scheme = case.lower().split()
        runs = [output(peer, law, scheme, 10_000, 1) for _ in range(9)]
        theirs = statistics.median(float(re.findall(r"seconds=(\S+)", run)[0]) for run in runs)
        row(f"simulate {case} / C", ours, theirs)
        native = partial(output, NATIVE, "simulate", f"paper-{law}", "--scheme", scheme, "--cells", 10_000, "--t", 1)
        row(f"native process simulate {case} / C", seconds(native, 5), theirs)


def report() -> None:
    for name in ("paper-free-inlet", "paper-fixed-inlet", "lane-drop"):
        native, tool = (seconds(partial(output, command, "report", name), 3) for command in (NATIVE, VSL))
        row(f"native process report {name} / the tool", native, tool)


def scaling() -> None:
    cases = measured("Scaling")
    for job in ("TablePoints", "OutputPoints", "Horizon", "AllWindows"):
        row(f"{job}, large / small", cases[f"{job} 10"], cases[f"{job} 1"])


def cost(*command: object) -> tuple[float, float]:
    """The seconds and the peak megabytes of a process."""
    start = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def rows() -> None:
    file, costs = SCRATCH / "rows.csv", []
    for times in (1000, 10_000):
        script = f'"$0" solve paper-free-inlet --t 0:40:{times} --x 0:1:1000 | cut -d, -f1-3,6 > "$1"'
        output("sh", "-c", script, NATIVE, file)
        costs.append(cost(VSL, "compare", "paper-free-inlet", file))
    native = cost(NATIVE, "compare", "paper-free-inlet", file)
    peer = cost(sys.executable, "-c", "import numpy, sys; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)", file)
    row("compare 10,000,000 rows / 1,000,000 rows", costs[1][0], costs[0][0], "s")
    row("compare 10,000,000 rows / numpy.loadtxt", costs[1][0], peer[0], "s")
    row("compare 10,000,000 rows / numpy.loadtxt", costs[1][1], peer[1], "MB")
    row("native compare 10,000,000 rows / numpy.loadtxt", native[0], peer[0], "s")
    row("native compare 10,000,000 rows / numpy.loadtxt", native[1], peer[1], "MB")


if __name__ == "__main__":
    for part in (solve, process, width, grid, python, simulate, report, scaling, rows):
        if not sys.argv[3:] or part.__name__.capitalize() in sys.argv[3:]:
            part()
