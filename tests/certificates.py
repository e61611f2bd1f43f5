"""Has Coq check what `vsl certify` writes, in a temporary folder.

usage: certificates.py [--roads | --claims | --vectors] VSL...

VSL is the command that runs vsl. By default this certifies bounds and verdicts for a few scenarios, compares them with
`vsl solve` and `vsl check`, and shows that Coq rejects tampered and forged ones. With --roads it certifies bounds on each road of
certified-roads.json instead. With --claims it certifies the verdicts on those, the reference roads and the built-in scenarios.
With --vectors it has Coq prove the bounds of each test vector, and rewrites the lists of certified ones in spec/vectors.
"""
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path
from typing import Any

from forgeries import check_forgeries

TESTS = Path(__file__).resolve().parent
VECTORS = TESTS.parent / "spec" / "vectors"
ROADS = [TESTS / "reference" / "roads" / f"{name}.json" for name in ("greenshields-linear", "lane-drop", "triangular-steps")]
SCENARIOS = ["paper-free-inlet", "paper-fixed-inlet", "paper-critical", "i880"]
WORK_ZONE = TESTS / "reference" / "roads" / "work-zone.json"
OVERFLOW = TESTS / "overflowing-road.json"
EXIT_CODES = {"holds": 0, "fails": 1, "undecided": 3}
REFUTED = '"true = true"'  # Coq says this when the checker has read the claim, and has answered false.
COQC = ["coqc", "-q", "-w", "-all", "-noglob", "-native-compiler", "no", "-Q", "library", "VslVerified"]
BOUNDS = re.compile(r"\S+ <= (rho \S+ \S+|law \(rho \S+\) \S+) <= (?:\([^()]+\)|[\d.]+)")

Edit = tuple[str, str, str]  # A file, a pattern and its replacement.
Check = Callable[[Path], subprocess.CompletedProcess[str]]


def run(command: list[str], text: str = "", folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, cwd=folder, capture_output=True, text=True, check=False)


def make(folder: Path) -> subprocess.CompletedProcess[str]:
    return run(["make", "-C", str(folder)])


def compile_proof(folder: Path) -> subprocess.CompletedProcess[str]:
    """The step of make that rejects a false claim, in one run of Coq. It takes the library that an earlier make has built."""
    built = folder.with_name("built")
    if not built.exists():
        shutil.copytree(folder / "library", built / "library")
        with tarfile.open(next(Path(os.environ["VSL_CACHE"]).glob("*.tar"))) as library:
            library.extractall(built)
        for trusted in ("Definitions.v", "Certificates/Vocabulary.v"):
            require(run([*COQC, f"library/{trusted}"], folder=built).returncode == 0, f"Coq rejects {trusted}")
    (built / "Proof.v").write_text(f"""
        Module Claim. {(folder / "Claim.v").read_text()} End Claim.
        Module Witness. {(folder / "Witness.v").read_text()} End Witness.
        From VslVerified Require Certificates.Tactic.
        Set Printing Depth 8.
        Theorem proved : Claim.claim. Proof. Tactic.certify Witness.witness. Qed.""")
    return run([*COQC, "Proof.v"], folder=built)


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
    prove(folder)


def certify_verdicts(vsl: list[str], name: str, folder: Path) -> None:
    """Each conclusion that check decides must be stated as check has it, and proved."""
    audit = json.loads(run([*vsl, "check", name, "--json"]).stdout)
    wanted = {each["id"]: each["verdict"] for each in audit["claims"] if each["kind"] == "conclusion" or each["id"] == "eq19"}
    result = run([*vsl, "certify", name, "--claims", "-o", str(folder), "--json"])
    certificate = json.loads(result.stdout)
    stated = {each["id"]: each["verdict"] for each in certificate["claims"]}
    decided = {key: verdict for key, verdict in wanted.items() if verdict != "undecided"}
    require(stated == decided, f"check gives {wanted} for {name}, and certify {certificate}")
    require(result.returncode == EXIT_CODES[certificate["verdict"]], f"{name} has the exit code {result.returncode}")
    prove(folder)


def prove(folder: Path) -> None:
    start = cpu_seconds()
    result = make(folder)
    require(result.returncode == 0, f"Coq rejects {folder.name}:\n{result.stdout}{result.stderr}")
    built = ", with the library" if "Building the library" in result.stdout else ""
    print(f"certified: {folder.name}, in {cpu_seconds() - start:.0f} s of CPU{built}")


def edited(source: Path, edits: list[Edit]) -> Path:
    folder = source.with_name("tampered")
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(source, folder)
    for file, pattern, replacement in edits:
        text, count = re.subn(pattern, replacement, (folder / file).read_text(), count=1)
        require(count == 1, f"{pattern} is not in {file}")
        (folder / file).write_text(text)
    return folder


def tamper(source: Path, what: str, edits: list[Edit], check: Check = compile_proof) -> None:
    result = check(edited(source, edits))
    require(result.returncode != 0 and REFUTED in result.stdout + result.stderr, f"{what}:\n{result.stdout}{result.stderr}")
    print("rejected:", what)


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


def check_free_verdicts(vsl: list[str], scratch: Path) -> None:
    sections = scratch / "work-zone-verdicts"
    certify_verdicts(vsl, str(WORK_ZONE), sections)
    rate = r"(corridor_decays freeway|RateCovers) [\d.]+"
    slower = compile_proof(edited(sections, [("Claim.v", rate, r"\1 0.01")]))
    require(slower.returncode == 0, f"Coq rejects a smaller rate:\n{slower.stderr}")
    tamper(sections, "a larger rate than the cover's", [("Claim.v", rate, r"\g<0>1")])

    # The least flow at a set point is 13/30 and k is 0.6, so the deviation ends up decaying at the rate 0.26.
    tamper(sections, "a false rate in claim and witness", [(file, rate, r"\1 0.2601") for file in ("Claim.v", "Witness.v")])
    tamper(sections, "a rate's cover without its last panel", [("Witness.v", r";\n[^;]*(\]\.\s+Definition witness)", r"\1")])
    tamper(sections, "(18) on sections with different flows", [("Claim.v", "~ eq18 rho", "eq18 rho")])
    tamper(sections, "a limit of u one unit lower", [("Claim.v", "0.866666666 0.866666667", "0.866666665 0.866666666")])


def check_fixed_verdicts(vsl: list[str], scratch: Path) -> None:
    stays, leaves = scratch / "paper-fixed-inlet-verdicts", scratch / "leaves-state-space-verdicts"
    certify_verdicts(vsl, "paper-fixed-inlet", stays)
    certify_verdicts(vsl, "leaves-state-space", leaves)
    certify_verdicts(vsl, str(OVERFLOW), scratch / "overflow-verdicts")
    tamper(leaves, "a failure turned into a success", [("Claim.v", "~ invariance rho", "invariance rho")], make)
    tamper(stays, "a success turned into a failure", [
        ("Claim.v", r"u_range rho (/\\)", r"~ u_range rho \1 1 < law (rho 2) 1 \1")])
    tamper(stays, "a failure without a counterexample", [("Claim.v", r"    invariance rho", "    ~ invariance rho")])
    tamper(stays, "a rate above sigma - gamma L", [("Claim.v", r"freeway 0\.02 ", "freeway 0.0200001 ")])
    tamper(stays, "a cover with a hole in its first window", [("Witness.v", r"(true\s+\[)\[[^\]]*\]", r"\1[]")])
    tamper(stays, "a cover without a box at the inlet", [
        ("Witness.v", r"\(SplitRoad \S+ \(ClearedBy ByBarrier \d+\)\s+(\(ClearedBy Directly \d+\))\)", r"\1")])
    tamper(stays, "a cover that stops short of infinity", [("Witness.v", r";\s+\[[^\]]*\](\]\)\.)", r"\1")])


def check_scenarios(vsl: list[str], scratch: Path) -> None:
    check_bounds(vsl, scratch)
    check_free_verdicts(vsl, scratch)
    check_fixed_verdicts(vsl, scratch)


def hard_roads(scratch: Path) -> Iterator[Path]:
    for name, scenario in json.loads((TESTS / "certified-roads.json").read_text()).items():
        file = scratch / f"{name}.json"
        file.write_text(json.dumps(scenario))
        yield file


def check_roads(vsl: list[str], scratch: Path) -> None:
    for file in hard_roads(scratch):
        certify(vsl, str(file), scratch / file.stem)
    # Each of these moves the solution by far less than the width of a bound.
    for name, pattern, raised in [
            ("touch-of-a-parabola", r"\+ 3\.6 \*", "+ 3.600000000000004 *"),
            ("touch-at-an-irrational-place", r"\+ 0\.9 \*", "+ 0.900000000000001 *"),
            ("touch-on-a-plateau", r"Rmin 1\.6", "Rmin 1.600000000000001")]:
        tamper(scratch / name, f"{name}, raised by 1e-15", [("Claim.v", pattern, raised)])


def check_claims(vsl: list[str], scratch: Path) -> None:
    folders = [TESTS.parent / "spec" / "scenarios", TESTS / "reference" / "roads"]
    files = [*(file for folder in folders for file in sorted(folder.glob("*.json"))), *hard_roads(scratch)]
    for file in files:
        certify_verdicts(vsl, str(file), scratch / f"{file.stem}-verdicts")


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
    modes = {"--roads": check_roads, "--claims": check_claims, "--vectors": check_vectors}
    check = next((modes[argument] for argument in arguments if argument in modes), check_scenarios)
    vsl = [argument for argument in arguments if argument not in modes]
    require(bool(vsl), str(__doc__))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["VSL_CACHE"] = str(Path(scratch) / "cache")
        check(vsl, Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:])
