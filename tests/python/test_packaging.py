"""What a build says when it cannot work, and where an installed package finds its command. tests/python/run does the rest."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT


@pytest.fixture
def project():
    """As much of the repository as setup.py looks at."""
    shutil.copytree(ROOT / "src" / "python", "clone/src/python", ignore=shutil.ignore_patterns("build", "*.egg-info"))
    shutil.copy(ROOT / "Directory.Build.props", "clone")
    Path("clone/src/VslVerified.Cli").mkdir()
    Path("tools").mkdir()
    return Path("clone/src/python").resolve()


def program(name, body):
    path = Path("tools", name).resolve()
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def python(*words, folder=".", **variables):
    environment = {"PATH": os.path.abspath("tools"), **variables}
    return subprocess.run([sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("tools, message", [
    ({}, "'dotnet' is not on the PATH"), ({"dotnet": "exit 145"}, "'dotnet' does not find it"),
    ({"dotnet": ""}, "needs a linker"), ({"dotnet": "", "gcc": ""}, "needs binutils"),
    ({"dotnet": "[ $1 = --version ]", "gcc": "", "objcopy": ""}, "could not build")])
def test_a_missing_tool_is_named(project, tools, message):
    for name, body in tools.items():
        program(name, body)
    result = python("setup.py", "build", folder=project)
    assert result.returncode == 1 and message in result.stderr and "Traceback" not in result.stderr


def test_a_package_in_a_folder_of_its_own_uses_its_own_command(project):
    command = program("prebuilt", "echo '{\"examples\": [{\"name\": \"mine\", \"description\": \"\"}]}'")
    words = "-m pip install --no-index --no-build-isolation --no-deps --no-cache-dir --target site".split()
    installed = python(*words, project, VSL_PREBUILT=command)
    assert installed.returncode == 0, installed.stderr
    assert Path("site/vsl/py.typed").exists()
    assert python("-c", "import vsl; print(*vsl.examples())", PYTHONPATH="site").stdout == "mine\n"
