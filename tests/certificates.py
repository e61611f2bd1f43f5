"""Has Coq check what `vsl certify` writes, in a temporary folder.

usage: certificates.py [--roads | --claims | --vectors | --agreement FOLDER] VSL...

VSL is the command that runs vsl. By default this certifies bounds and verdicts for a few scenarios, compares them with
`vsl solve` and `vsl check`, and shows that Coq rejects tampered and forged ones. With --roads it certifies bounds on each road of
certified-roads.json instead. With --claims it certifies the verdicts on those, the reference roads, the built-in scenarios and
the examples of spec/audit.md.
With --vectors it has Coq prove the bounds of each test vector, and rewrites the lists of certified ones in spec/vectors.
With --agreement it certifies the verdicts on each scenario in a folder, and counts the claims that are complete.
"""
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

from certified_verdicts import check_agreement, check_claims, check_covers, check_fixed_verdicts, check_free_verdicts
from coq_runs import TESTS, hard_roads, make, prove, require, run, tamper
from forgeries import check_forgeries

VECTORS = TESTS.parent / "spec" / "vectors"
ROADS = [TESTS / "reference" / "roads" / f"{name}.json" for name in ("greenshields-linear", "lane-drop", "triangular-steps")]
SCENARIOS = ["paper-free-inlet", "paper-fixed-inlet", "paper-critical", "i880"]
BOUNDS = re.compile(r"\S+ <= (rho \S+ \S+|law \(rho \S+\) \S+) <= (?:\([^()]+\)|[\d.]+)")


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
    prove(folder)


def check_bounds(vsl: list[str], scratch: Path) -> None:
    free, fixed, _, table = (scratch / name for name in SCENARIOS)
    for name in SCENARIOS:
        certify(vsl, name, scratch / name)
    for road in ROADS:
        certify(vsl, str(road), scratch / road.stem)

    lo, hi = re.findall(r"\((\S+) <= rho 20 0.5 <= (\S+)", (free / "Claim.v").read_text())[0]
    shifted = f"{hi} <= rho 20 0.5 <= {2 * Decimal(hi) - Decimal(lo)}"
    tamper(free, "a bound shifted by its width", [("Claim.v", rf"{lo} <= rho 20 0.5 <= {hi}", shifted)], make)
    tamper(free, "a changed gain", [("Claim.v", r"freeway 0\.3\.", "freeway 0.30000001.")])
    tamper(fixed, "a changed gamma", [("Claim.v", r"0\.12 0\.1\.", "0.12 0.10000001.")])
    tamper(table, "a changed table", [("Claim.v", r"309\.6", "309.6001")])
    tamper(free, "a corrupted polynomial", [("Witness.v", r"(window_1 := Window \S+\s+\[)0x1\.\w+", r"\g<1>0x1.8")])
    tamper(table, "a missing window", [("Witness.v", r"; window_\d+\]", "]")])
    tamper(scratch / "lane-drop", "a changed section", [("Claim.v", r"\(300 - rho", "(300.0001 - rho")])
    check_forgeries(free)


def check_scenarios(vsl: list[str], scratch: Path) -> None:
    check_bounds(vsl, scratch)
    check_free_verdicts(vsl, scratch)
    check_fixed_verdicts(vsl, scratch)
    check_covers(vsl, scratch)


def check_roads(vsl: list[str], scratch: Path) -> None:
    for file in hard_roads(scratch):
        certify(vsl, str(file), scratch / file.stem)
    # Each of these moves the solution by far less than the width of a bound.
    for name, pattern, raised in [
            ("touch-of-a-parabola", r"\+ 3\.6 \*", "+ 3.600000000000004 *"),
            ("touch-at-an-irrational-place", r"\+ 0\.9 \*", "+ 0.900000000000001 *"),
            ("touch-on-a-plateau", r"Rmin 1\.6", "Rmin 1.600000000000001")]:
        tamper(scratch / name, f"{name}, raised by 1e-15", [("Claim.v", pattern, raised)])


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


def in_scratch(check: Callable[[list[str], Path], None], vsl: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["VSL_CACHE"] = str(Path(scratch) / "cache")
        check(vsl, Path(scratch))


def main(arguments: list[str]) -> None:
    if arguments[:1] == ["--agreement"] and len(arguments) > 2:
        in_scratch(partial(check_agreement, scenarios=Path(arguments[1])), arguments[2:])
        return
    modes = {"--roads": check_roads, "--claims": check_claims, "--vectors": check_vectors}
    check = next((modes[argument] for argument in arguments if argument in modes), check_scenarios)
    vsl = [argument for argument in arguments if argument not in modes]
    require(bool(vsl), str(__doc__))
    in_scratch(check, vsl)


if __name__ == "__main__":
    main(sys.argv[1:])
