"""What the tests share."""
import csv
import json
import subprocess
from fractions import Fraction
from pathlib import Path

from vsl._command import command

ROOT = Path(__file__).resolve().parent.parent.parent
REFERENCE = ROOT / "tests" / "reference"

# A fan from x = 0.5 - t to 0.5 + t, in which rho = (1 - (x - 0.5)/t)/2.
GREEN_LIGHT = {"format": 1, "flux": "rho*(1 - rho)", "rho_max": 1, "length": 1, "initial": "if(x < 0.5, 1, 0)"}


def paper(**changes):
    return {**json.loads((ROOT / "spec" / "scenarios" / "paper-free-inlet.json").read_text()), **changes}


def run(*words, text=""):
    return subprocess.run([command(), *map(str, words)], input=text, capture_output=True, text=True, check=False)


def rows_of(text):
    return list(csv.DictReader(text.splitlines()))


def encloses(lo, value, hi):
    """Compares exactly."""
    return Fraction(float(lo)) <= Fraction(value) <= Fraction(float(hi))
