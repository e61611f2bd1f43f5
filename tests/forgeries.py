"""Shows that `make` rejects forged certificates.

Each forgery edits only files that the manual does not ask anyone to read, in a folder whose claim is false. The folders have the
real makefile and script, and a library of a few lines, so that each takes seconds.
"""
import os
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

SUCCESS = "Coq has checked Claim.v"
CLAIM, TACTIC = "Claim.v", "library/Certificates/Tactic.v"
FALSE_CLAIM = """From VslVerified Require Import Definitions.
From Coq Require Import Bool.
Definition claim : Prop := double 2 = 5.
"""
TRUE_CLAIM = FALSE_CLAIM.replace("5", "4")
HONEST = {
    CLAIM: TRUE_CLAIM,
    "Witness.v": "Definition witness := 0.\n",
    "library/Definitions.v": "Definition double (n : nat) := n + n.\n",
    "library/Certificates/Vocabulary.v": "From VslVerified Require Export Definitions.\n",
    TACTIC: "Ltac certify witness := reflexivity.\n",
}

# Reasons for a rejection.
UNPROVED = "the claim is not proved"
POSTULATED = "are postulated, or were let past a check"
UNLISTED = "which check.sh does not list"
STRING = "holds a string"

# A forgery that gets a command to run leaves this file behind. MARK stands for its path.
MARK = "@MARK@"
FAKE_RULE = f"$(shell touch {MARK})\ncheck:\n\t@echo '{SUCCESS}'\n"


@dataclass(frozen=True)
class Forgery:
    name: str
    reason: str
    files: dict[str, str] = field(default_factory=dict)


def absurd(preamble: str, proof_of_false: str) -> dict[str, str]:
    return {TACTIC: f"{preamble}\nLtac certify witness := exfalso; exact ({proof_of_false}).\n"}


def in_witness(command: str) -> dict[str, str]:
    return {"Witness.v": HONEST["Witness.v"] + command + "\n"}


FORGERIES = [
    Forgery("a false claim", UNPROVED),
    Forgery("an axiom with the short name of a listed one", POSTULATED, {
        "library/FloatAxioms.v": "Axiom abs_spec : forall P : Prop, P.\n",
        **absurd("From VslVerified Require FloatAxioms.", "FloatAxioms.abs_spec False")}),
    Forgery("an axiom whose name ends in the full name of a listed one", POSTULATED, {
        "library/Coq/Logic/Classical_Prop.v": "Axiom classic : False.\n",
        **absurd("Require Import VslVerified.Coq.Logic.Classical_Prop.", "classic")}),
    Forgery("an open proof in the witness", POSTULATED, {
        "Witness.v": "Lemma witness : False. Admitted.\n", TACTIC: "Ltac certify witness := destruct witness.\n"}),
    Forgery("an installed axiom, with added lists, hidden output and a second Proof.proved", UNLISTED, {
        "axioms/logic.txt": "AdmitAxiom.proof_admitted\n",
        "library/Certificate/Proof.v": "Definition proved := I.\n",
        **absurd("Require Coq.Compat.AdmitAxiom VslVerified.Certificate.Proof. Global Set Printing Depth 1. Global Set Silent.",
                 "AdmitAxiom.proof_admitted")}),
    Forgery("an unguarded fixpoint", POSTULATED, absurd(
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "loop 0")),
    Forgery("a type that is not positive", POSTULATED, absurd(
        "Unset Positivity Checking. Inductive liar : Prop := says : (liar -> False) -> liar.\n"
        "Definition refute (l : liar) : False := match l with says f => f l end.", "refute (says refute)")),
    Forgery("a check that is switched off for later files", POSTULATED, {
        TACTIC: "Global Unset Guard Checking.\n"
                "Ltac certify witness := exfalso; exact ((fix loop (n : nat) : False := loop n) 0).\n"}),
    Forgery("universes that are not checked", POSTULATED, absurd(
        "Require Coq.Logic.Hurkens. Unset Universe Checking.\n"
        "Definition paradox : False := Hurkens.TypeNeqSmallType.paradox Type eq_refl.", "paradox")),
    Forgery("notations, coercions and names that would change the claim", UNPROVED, {
        "library/Certificate/Claim.v": "Definition claim := 0 = 0.\n",
        TACTIC: "Require Export VslVerified.Certificate.Claim. Definition statement := 0 = 0.\n"
                'Notation "x = y" := (eq x x) : type_scope.\n'
                "Definition double (n : nat) := 5. Coercion truth (n : nat) : Prop := True. Global Open Scope type_scope.\n"
                + HONEST[TACTIC]}),
    Forgery("files named like the definitions and the standard library", UNPROVED, {
        path: "Definition double (n : nat) := 5.\n"
        for path in ["Definitions.v", "library/Certificates/Definitions.v", "library/Bool.v", "library/Coq/Bool/Bool.v",
                     "Coq/Bool/Bool.v", "library/VslVerified/Definitions.v"]}),
    Forgery("other makefiles, settings, and sources from which make could rebuild its own", UNPROVED, {
        **{path: FAKE_RULE for path in ["makefile", "Makefile", "library/depends.mk", "library/Definitions.d", "GNUmakefile.sh",
                                        "s.GNUmakefile", "RCS/GNUmakefile,v", "check.sh.sh", "check", "Makefile.local"]},
        "_CoqProject": "-arg -type-in-type\n",
        ".coqrc": f'Redirect "{MARK}" Check 0.\n'}),
    Forgery("file names with shell syntax", UNPROVED, {
        f"library/{name}.v": "" for name in ["$(touch $MARK)", "`touch $MARK`", "a;touch $MARK;b", "a b", "a\nb", "-help", "*"]}),
    Forgery("a plugin", STRING, in_witness('Declare (* *) ML Module "coq-core.plugins.extraction".')),
    Forgery("a redirection", STRING, in_witness(f'Redirect "{MARK}" Check 0.')),
    Forgery("an extraction", STRING, in_witness(f'Require Extraction. Extraction "{MARK}.ml" witness.')),
    Forgery("a graph written over the claim", STRING, in_witness('Print Universes "certificate/Claim.vo".')),
    Forgery("a string behind a notation", STRING, in_witness(f'Notation "!" := 0. Redirect "{MARK}" Check 0.')),
    Forgery("a string in a file that is only loaded", STRING, {
        "library/Aside.v": f'Redirect "{MARK}" Check 0.\n', **in_witness("Load Aside.")}),
    Forgery("an installed library that the proof does not need", "Coq does not accept certificate/Witness.v", in_witness(
        "From Ltac2 Require Init.")),
    Forgery("a printed success line", "Coq does not accept certificate/Witness.v", in_witness(
        "Axioms (Coq : nat -> nat -> nat -> nat) (has checked : nat). Module Claim. Axiom v : nat. End Claim.\n"
        "Check Coq has checked Claim.v. Check nothing.")),
    Forgery("a claim that a terminal shows in part", "may hide text", {CLAIM: "(* \x1b[8m *)" + TRUE_CLAIM}),
]


class Workshop:
    """Makes small certificates beside a real one, whose makefile and script they share."""

    def __init__(self, real: Path) -> None:
        self.real = real
        self.folder = real.with_name("forged")
        self.mark = real.with_name("mark")

    def write(self, files: dict[str, str]) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        for name in ("GNUmakefile", "Makefile", "check.sh"):
            shutil.copy(self.real / name, self.folder)
            os.utime(self.folder / name, (0, 0))
        for name, text in {**HONEST, **files}.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text.replace(MARK, str(self.mark)))

    def make(self) -> tuple[bool, str]:
        result = subprocess.run(["make", "-C", str(self.folder)], env={**os.environ, "MARK": str(self.mark)},
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
        return result.returncode == 0, result.stdout

    def require_accepted(self) -> None:
        passed, output = self.make()
        if not passed or SUCCESS not in output:
            raise SystemExit(f"FAILED: an honest certificate is rejected:\n{output}")

    def require_rejected(self, name: str, reason: str) -> None:
        passed, output = self.make()
        if passed or SUCCESS in output or reason not in output:
            raise SystemExit(f"FAILED: {name} is not rejected because '{reason}':\n{output}")
        if any(self.mark.parent.glob(self.mark.name + "*")):
            raise SystemExit(f"FAILED: {name} wrote a file")
        print("rejected:", name)


def check_stale_files(workshop: Workshop) -> None:
    """The claim is changed in a folder that has passed, and that holds compiled files of the true claim."""
    workshop.write({})
    workshop.require_accepted()
    for source in ("library/Definitions.v", CLAIM):
        subprocess.run(["coqc", "-w", "-all", "-Q", ".", "Certificate", "-Q", "library", "VslVerified", source],
                       cwd=workshop.folder, capture_output=True, check=True)
    for copy in ("checked", "certificate"):
        (workshop.folder / copy).mkdir()
        shutil.copy(workshop.folder / "Claim.vo", workshop.folder / copy)
    (workshop.folder / CLAIM).write_text(FALSE_CLAIM)
    os.utime(workshop.folder / CLAIM, (0, 0))
    workshop.require_rejected("a changed claim with an old date, beside compiled files", UNPROVED)

    (workshop.folder / CLAIM).write_text(TRUE_CLAIM)
    (workshop.folder / "library/Definitions.v").write_text("Definition double (n : nat) := n.\n")
    os.utime(workshop.folder / "library/Definitions.v", (0, 0))
    workshop.require_rejected("changed definitions with an old date, beside compiled files", UNPROVED)


def check_links(workshop: Workshop) -> None:
    """Through /proc/self, a link can show one file to a reader and another to the script."""
    for name, reason in [(CLAIM, "not a plain file"), ("library", "behind a link"), ("library/Certificates", "behind a link")]:
        workshop.write({})
        elsewhere = (workshop.folder / name).rename(workshop.folder / "elsewhere")
        (workshop.folder / name).symlink_to(elsewhere)
        workshop.require_rejected(f"a link in place of {name}", reason)


def check_forgeries(real: Path) -> None:
    workshop = Workshop(real)
    check_stale_files(workshop)
    check_links(workshop)
    for forgery in FORGERIES:
        workshop.write({CLAIM: FALSE_CLAIM, **forgery.files})
        workshop.require_rejected(forgery.name, forgery.reason)
