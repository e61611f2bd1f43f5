"""Runs the examples of the README and of the manual, and the tests of the MATLAB functions in Octave."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT
from vsl._command import command


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), flags=re.DOTALL)
    assert found
    return "\n".join(found)


def output_of(*words, **options):
    result = subprocess.run(words, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def octave(script):
    """It runs beside a link to src/, as if in a clone, and finds the command on the PATH."""
    Path("src").symlink_to(ROOT / "src")
    Path("script.m").write_text(script, encoding="utf-8")
    environment = {**os.environ, "PATH": f"{Path(command()).parent}{os.pathsep}{os.environ['PATH']}"}
    return output_of("octave-cli", "--norc", "--no-history", "--path", ROOT / "tests" / "matlab", "script.m", env=environment)


@pytest.mark.parametrize("page", ["README.md", "spec/python.md"])
def test_python_example(page):
    """The digits are from tests/reference/paper-free-inlet.csv."""
    assert "0.8875639227" in output_of(sys.executable, "-c", blocks(page, "python") + "\nprint(s.rho[1, 60])")


@pytest.mark.parametrize("page", ["README.md", "spec/matlab.md"])
def test_matlab_example(page):
    assert "0.8875639227" in octave(blocks(page, "matlab") + "\nfprintf('%.12f', s.rho(2, 61));")


def test_matlab_functions():
    assert "passed: all" in octave("addpath('src/matlab'); test_vsl();")
