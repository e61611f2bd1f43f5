"""Builds the native command from this repository, and installs it as the script `vsl`.

If VSL_PREBUILT names a native command, that one is packed, and nothing is compiled.
"""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Command, Distribution, setup  # type: ignore[import]

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore[import]
except ImportError:
    from wheel.bdist_wheel import bdist_wheel  # type: ignore[import]

REPOSITORY = Path(__file__).resolve().parent.parent.parent
PROJECT = REPOSITORY / "src" / "VslVerified.Cli"
COMMAND = "vsl.exe" if os.name == "nt" else "vsl"


def version() -> str:
    if not PROJECT.is_dir():
        sys.exit("error: vsl is built from the whole repository, and this is src/python alone. "
                 "Run 'pip install src/python' or 'pip wheel src/python' in a clone.")
    return ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version", "")


def require_tools() -> None:
    remedy = "Or install a wheel of vsl that was built elsewhere."
    if shutil.which("dotnet") is None:
        sys.exit(f"error: building vsl needs the .NET 10 SDK, and 'dotnet' is not on the PATH. Install it. {remedy}")
    if subprocess.run(["dotnet", "--version"], cwd=REPOSITORY, capture_output=True, check=False).returncode != 0:
        sys.exit(f"error: building vsl needs the .NET 10 SDK, and 'dotnet' does not find it. Install it. {remedy}")
    if os.name != "nt" and not any(shutil.which(linker) for linker in ("clang", "gcc")):
        sys.exit(f"error: building vsl needs a linker, and neither gcc nor clang is on the PATH. Install one. {remedy}")
    if sys.platform == "linux" and shutil.which("objcopy") is None:
        sys.exit(f"error: building vsl needs binutils, and 'objcopy' is not on the PATH. Install them. {remedy}")


def compile_command(scratch: Path) -> Path:
    require_tools()
    publish = [
        "dotnet", "publish", str(PROJECT), "-p:Native=true", "-p:RunAnalyzers=false", "--disable-build-servers", "--nologo",
        "--artifacts-path", str(scratch / "artifacts"), "--output", str(scratch / "command")]
    if subprocess.run(publish, cwd=REPOSITORY, check=False).returncode != 0:
        sys.exit("error: 'dotnet publish' could not build vsl. Its messages are above. It needs NuGet, or a filled cache of it.")
    return scratch / "command" / COMMAND


class BuildCommand(Command):  # type: ignore[misc]
    """Takes the place of build_scripts, which copies text files."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        target = Path(str(self.build_dir), COMMAND)
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copyfile(os.environ.get("VSL_PREBUILT") or compile_command(Path(scratch)), target)
        target.chmod(0o755)


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        """This makes the wheel one for this platform."""
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """The command does not link to Python."""
        return "py3", "none", super().get_tag()[2]


setup(
    version=version(),
    scripts=[COMMAND],
    distclass=NativeDistribution,
    cmdclass={"build_scripts": BuildCommand, "bdist_wheel": WheelForAnyPython})
