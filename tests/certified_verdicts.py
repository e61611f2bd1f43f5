"""Has Coq check what `vsl certify --claims` writes, and compares it with `vsl check`."""
import json
import re
import shlex
from pathlib import Path

from coq_runs import TESTS, Check, compile_proof, cpu_seconds, edited, hard_roads, make, prove, require, run, tamper

WORK_ZONE = TESTS / "reference" / "roads" / "work-zone.json"
OVERFLOW = TESTS / "overflowing-road.json"
AUDIT = TESTS.parent / "spec" / "audit.md"
EXIT_CODES = {"holds": 0, "fails": 1, "undecided": 3}

# With the paper's example, these take each rule of a cover under (20): a profile, rho_star, sigma and gamma on its road.
COVERED = {
    "near-miss-inside": ("rho_star + 30*x*exp(-20*x) + 0.439*x*(2-x)", 0.7, 0.12, 0.1),
    "near-miss-outside": ("rho_star + 30*x*exp(-20*x) + 0.443*x*(2-x)", 0.7, 0.12, 0.1),
    "no-second-derivative": ("rho_star + 0.1*x^1.5", 0.7, 0.12, 0.1),
    "straight-descent": ("rho_star - 0.1*x", 1.3, 0.12, 0.1),
    "no-headroom": ("rho_star - 20*x*exp(-10*x)", 1.5, 1, 0.2),
    "tiny-gap": ("rho_star - 0.2*exp(-((x-0.5)/0.01)^2)", 0.7, 0.12, 0.1),
}


def certify_verdicts(vsl: list[str], name: str, folder: Path, check: Check = make) -> None:
    """Each conclusion that check decides must be stated as check has it, and proved."""
    audit = json.loads(run([*vsl, "check", name, "--json"]).stdout)
    wanted = {each["id"]: each["verdict"] for each in audit["claims"] if each["kind"] == "conclusion" or each["id"] == "eq19"}
    result = run([*vsl, "certify", name, "--claims", "-o", str(folder), "--json"])
    certificate = json.loads(result.stdout)
    stated = {each["id"]: each["verdict"] for each in certificate["claims"]}
    decided = {key: verdict for key, verdict in wanted.items() if verdict != "undecided"}
    require(stated == decided, f"check gives {wanted} for {name}, and certify {certificate}")
    require(result.returncode == EXIT_CODES[certificate["verdict"]], f"{name} has the exit code {result.returncode}")
    prove(folder, check)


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


def check_covers(vsl: list[str], scratch: Path) -> None:
    paper = json.loads(run([*vsl, "example", "paper-fixed-inlet"]).stdout)
    for name, (initial, set_point, sigma, gamma) in COVERED.items():
        file = scratch / f"{name}.json"
        controller = {"law": "fixed-inlet", "sigma": sigma, "gamma": gamma}
        file.write_text(json.dumps({**paper, "initial": initial, "rho_star": set_point, "controller": controller}))
        certify_verdicts(vsl, str(file), scratch / name, compile_proof)

    tamper(scratch / "near-miss-outside", "a counterexample at a time when u is below 1", [
        ("Claim.v", r"1 < law \(rho [\d.]+\)", "1 < law (rho 1)")])
    tamper(scratch / "no-headroom", "no headroom, and no cover of the density", [
        ("Witness.v", r"(window_\d+\]\s+)\[\[[^=]*?\]\]\.", r"\1[].")])
    tamper(scratch / "straight-descent", "a descent with another slope", [("Witness.v", r"\n  0\.1\n", "\n  0.1001\n")])


def check_claims(vsl: list[str], scratch: Path) -> None:
    folders = [TESTS.parent / "spec" / "scenarios", TESTS / "reference" / "roads"]
    files = [*(file for folder in folders for file in sorted(folder.glob("*.json"))), *hard_roads(scratch)]
    for file in files:
        certify_verdicts(vsl, str(file), scratch / f"{file.stem}-verdicts")
    for index, command in enumerate(re.findall(r"^\$ ((?:.*\\\n)?.*vsl certify.*)", AUDIT.read_text(), re.MULTILINE)):
        folder = scratch / f"audit-{index}"
        script = f'vsl() {{ command {shlex.join(vsl)} "$@"; }}\n' + command.replace("-o proof", "-o " + shlex.quote(str(folder)))
        require(run(["bash", "-c", script]).returncode in (0, 1), f"{command} leaves something out")
        prove(folder)


def check_agreement(vsl: list[str], scratch: Path, scenarios: Path) -> None:
    """Coq must accept each claim that is written. Where one leaves a conclusion out, either the search or check is at fault."""
    certify_verdicts(vsl, "paper-fixed-inlet", scratch / "first")
    files = sorted(scenarios.glob("*.json"))
    verdicts = dict.fromkeys(EXIT_CODES, 0)
    slowest = 0.0
    for file in files:
        folder = scratch / file.stem
        certificate = json.loads(run([*vsl, "certify", str(file), "--claims", "-o", str(folder), "--json"]).stdout)
        audit = json.loads(run([*vsl, "check", str(file), "--json"]).stdout)
        decided = {(each["id"], each["verdict"]) for each in audit["claims"]}
        require(all((each["id"], each["verdict"]) in decided for each in certificate["claims"]), f"check differs on {file}")
        verdicts[certificate["verdict"]] += 1
        for omission in certificate["left_out"]:
            print(f"left out of {file.stem}: {omission['id']}, since {omission['reason']}")
        if folder.exists():
            start = cpu_seconds()
            prove(folder, compile_proof)
            slowest = max(slowest, cpu_seconds() - start)

    print(f"Of {len(files)} scenarios, every conclusion holds in {verdicts['holds']}, one fails in {verdicts['fails']}, "
          f"and one is left out in {verdicts['undecided']}. The slowest took coqc {slowest:.0f} s.")
    require(bool(files) and verdicts["undecided"] <= len(files) / 10, "fewer than 90% of the claims are complete")
