"""Has Coq check what `vsl certify` writes, in a temporary folder.

usage: certificates.py [--roads | --vectors] VSL...

VSL is the command that runs vsl. By default this certifies seven scenarios, compares the claims with `vsl solve`, and shows
that Coq rejects tampered and forged ones. With --roads it certifies each road of certified-roads.json instead. With --vectors it
has Coq prove the bounds of each test vector, and rewrites the lists of certified ones in spec/vectors.
"""
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path
from typing import Any

from forgeries import check_forgeries

TESTS = Path(__file__).resolve().parent
VECTORS = TESTS.parent / "spec" / "vectors"
ROADS = [TESTS / "reference" / "roads" / f"{name}.json" for name in ("greenshields-linear", "lane-drop", "triangular-steps")]
SCENARIOS = ["paper-free-inlet", "paper-fixed-inlet", "paper-critical", "i880"]
REFUTED = '"true = true"'
BOUNDS = re.compile(r"\S+ <= (rho \S+ \S+|law \(rho \S+\) \S+) <= (?:\([^()]+\)|[\d.]+)")


def run(command: list[str], text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def make(folder: Path) -> subprocess.CompletedProcess[str]:
    return run(["make", "-C", str(folder)])


def require(condition: bool, message: str) -> None:
    if not condition:
        sys.exit("FAILED: " + message)


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def points(command: list[str]) -> list[dict[str, Any]]:
    result = run([*command, "--json"])
    require(result.returncode == 0, f"{command}: {result.stderr}")
    return list(json.loads(result.stdout, parse_float=Decimal)["points"])


def certify(vsl: list[str], name: str, folder: Path) -> None:
    claimed = points([*vsl, "certify", name, "-o", str(folder)])
    lists = [text for key in "tx" for text in (f"--{key}", ",".join(dict.fromkeys(str(point[key]) for point in claimed)))]
    for claim, solved in zip(claimed, points([*vsl, "solve", name, *lists]), strict=True):
        for key in ("rho", "u"):
            lo, hi = key + "_lo", key + "_hi"
            require(claim[lo] <= solved[hi] and solved[lo] <= claim[hi], f"{claim} misses {solved}")
    start = cpu_seconds()
    result = make(folder)
    require(result.returncode == 0, f"Coq rejects {name}:\n{result.stdout}{result.stderr}")
    built = ", with the library" if "Building the library" in result.stdout else ""
    print(f"certified: {folder.name}, in {cpu_seconds() - start:.0f} s of CPU{built}")


def tamper(source: Path, what: str, message: str, edits: list[tuple[str, str, str]]) -> None:
    """Each edit is a file, a pattern and its replacement. Coq must fail, and for the reason given."""
    folder = source.with_name("tampered")
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(source, folder)
    for file, pattern, replacement in edits:
        text, count = re.subn(pattern, replacement, (folder / file).read_text(), count=1)
        require(count == 1, f"{pattern} is not in {file}")
        (folder / file).write_text(text)
    result = make(folder)
    require(result.returncode != 0 and message in result.stdout + result.stderr, f"{what}:\n{result.stdout}{result.stderr}")
    print("rejected:", what)


def check_scenarios(vsl: list[str], scratch: Path) -> None:
    free, fixed, _, table = (scratch / name for name in SCENARIOS)
    for name in SCENARIOS:
        certify(vsl, name, scratch / name)
    for road in ROADS:
        certify(vsl, str(road), scratch / road.stem)

    lo, hi = re.findall(r"\((\S+) <= rho 20 0.5 <= (\S+)", (free / "Claim.v").read_text())[0]
    shifted = f"{hi} <= rho 20 0.5 <= {2 * Decimal(hi) - Decimal(lo)}"
    tamper(free, "a bound shifted by its width", REFUTED, [("Claim.v", rf"{lo} <= rho 20 0.5 <= {hi}", shifted)])
    tamper(free, "a changed gain", REFUTED, [("Claim.v", r"freeway 0\.3\.", "freeway 0.30000001.")])
    tamper(fixed, "a changed gamma", REFUTED, [("Claim.v", r"0\.12 0\.1\.", "0.12 0.10000001.")])
    tamper(table, "a changed table", REFUTED, [("Claim.v", r"309\.6", "309.6001")])
    tamper(free, "a corrupted polynomial", REFUTED, [
        ("Witness.v", r"(window_1 := Window \S+\s+\[)0x1\.\w+", r"\g<1>0x1.8")])
    tamper(table, "a missing window", REFUTED, [("Witness.v", r"; window_\d+\]", "]")])
    tamper(scratch / "lane-drop", "a changed section", REFUTED, [("Claim.v", r"\(300 - rho", "(300.0001 - rho")])
    check_forgeries(free)


def check_roads(vsl: list[str], scratch: Path) -> None:
    for name, scenario in json.loads((TESTS / "certified-roads.json").read_text()).items():
        file = scratch / f"{name}.json"
        file.write_text(json.dumps(scenario))
        certify(vsl, str(file), scratch / name)
    # Each of these moves the solution by far less than the width of a bound.
    for name, pattern, raised in [
            ("touch-of-a-parabola", r"\+ 3\.6 \*", "+ 3.600000000000004 *"),
            ("touch-at-an-irrational-place", r"\+ 0\.9 \*", "+ 0.900000000000001 *"),
            ("touch-on-a-plateau", r"Rmin 1\.6", "Rmin 1.600000000000001")]:
        tamper(scratch / name, f"{name}, raised by 1e-15", REFUTED, [("Claim.v", pattern, raised)])


def prove_vector(vsl: list[str], vector: dict[str, Any], scratch: Path) -> str:
    """Puts the vector's own decimals into the claim. Returns why Coq did not prove them, or nothing."""
    folder = scratch / vector["id"]
    lists = ["--t", ",".join(vector["t"]), "--x", ",".join(vector["x"])]
    result = run([*vsl, "certify", "-", *lists, "--tol", "2e-11", "-o", str(folder)], json.dumps(vector["scenario"]))
    if not folder.exists():
        return result.stderr.strip()
    wanted = iter([point[key] for point in vector["points"] for key in ("rho", "u")])

    def replace(match: re.Match[str]) -> str:
        lo, hi = next(wanted)
        return ("(" if match[1].startswith("rho") else "") + f"{lo} <= {match[1]} <= {hi}"

    (folder / "Claim.v").write_text(BOUNDS.sub(replace, (folder / "Claim.v").read_text()))
    require(next(wanted, None) is None, f"the claim of {vector['id']} has too few bounds")
    proved = make(folder).returncode == 0
    return "" if proved else "Coq does not prove bounds this narrow. " + result.stderr.strip()


def check_vectors(vsl: list[str], scratch: Path) -> None:
    certify(vsl, SCENARIOS[0], scratch / "first")
    for file, listing in [("vectors.json", "certified.txt"), ("piecewise.json", "piecewise-certified.txt")]:
        vectors = [vector for vector in json.loads((VECTORS / file).read_text())["vectors"] if "points" in vector]
        with ThreadPoolExecutor(2) as pool:
            reasons = dict(pool.map(lambda each: (each["id"], prove_vector(vsl, each, scratch)), vectors))
        for name, reason in reasons.items():
            print(f"{name}: {reason or 'certified'}")
        (VECTORS / listing).write_text("".join(name + "\n" for name, reason in reasons.items() if not reason))
        require(run([*vsl, "vectors", "--refresh", str(VECTORS / file)]).returncode == 0, f"{file} was not rewritten")


def main(arguments: list[str]) -> None:
    modes = {"--roads": check_roads, "--vectors": check_vectors}
    check = next((modes[argument] for argument in arguments if argument in modes), check_scenarios)
    vsl = [argument for argument in arguments if argument not in modes]
    require(bool(vsl), str(__doc__))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["VSL_CACHE"] = str(Path(scratch) / "cache")
        check(vsl, Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:])
