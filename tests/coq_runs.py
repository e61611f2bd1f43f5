"""Runs Coq on a certificate, as it was written or after an edit."""
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from pathlib import Path

TESTS = Path(__file__).resolve().parent
REFUTED = '"true = true"'  # Coq says this when the checker has read the claim, and has answered false.
COQC = ["coqc", "-q", "-w", "-all", "-noglob", "-native-compiler", "no", "-Q", "library", "VslVerified"]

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


def prove(folder: Path, check: Check = make) -> None:
    start = cpu_seconds()
    result = check(folder)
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


def hard_roads(scratch: Path) -> Iterator[Path]:
    for name, scenario in json.loads((TESTS / "certified-roads.json").read_text()).items():
        file = scratch / f"{name}.json"
        file.write_text(json.dumps(scenario))
        yield file
