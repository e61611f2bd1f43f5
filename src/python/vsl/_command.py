"""Finds the command, and runs it."""
from __future__ import annotations

import functools
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import numpy as np

from ._errors import InputError, ToleranceWarning, VslError, VslWarning, warn
from ._inputs import Scenario, list_array, number_text, path_text, scenario_json

DONE = 0
FAILED = 1
BAD_INPUT = 2
UNDECIDED = 3

FILE_NAME = "vsl.exe" if os.name == "nt" else "vsl"
SECONDS_TO_STOP = 2


def command() -> str:
    """What VSL_COMMAND names, or the command that came with this package, or the one on the PATH."""
    found = os.environ.get("VSL_COMMAND") or installed_command() or shutil.which("vsl")
    if found is None:
        raise VslError("the command vsl was not found; install this package with pip, or set VSL_COMMAND to its path")
    return found


@functools.lru_cache(maxsize=None)
def installed_command() -> str | None:
    """The installer records where it put the command. That is wrong after `pip install --target`, which makes bin/ there."""
    for distribution in metadata.distributions(name="vsl"):
        for file in distribution.files or []:
            if file.name != FILE_NAME:
                continue
            for place in (Path(file.parent.name, FILE_NAME), file):
                if os.path.isfile(path := str(distribution.locate_file(place))):
                    return os.path.abspath(path)
    return None


@dataclass(frozen=True)
class Answer:
    """What the command said, if it did not refuse. `error` is empty unless it gave up."""

    code: int
    output: str
    warnings: tuple[str, ...]
    error: str

    def warn(self) -> None:
        for message in self.warnings:
            is_about_width = message.startswith(("the tolerance ", "rho is wider than "))
            warn(message, ToleranceWarning if is_about_width else VslWarning)


class Call:
    """One command line while it is put together. No shell reads it, so every word stays text."""

    def __init__(self, name: str, folder: Path) -> None:
        self.words = [name]
        self.folder = folder
        self.input = ""

    def scenario(self, scenario: Scenario) -> None:
        if isinstance(scenario, Mapping):
            self.input = scenario_json(scenario)
            self.words.append("-")
        elif isinstance(scenario, (str, os.PathLike)):
            self.words.append(path_text(scenario, "scenario"))
        else:
            raise InputError(f"scenario: {scenario!r:.60} is none; give a dict, a path or the name of a built-in")

    def switches(self, **options: object) -> None:
        self.words += [flag_of(name) for name, value in options.items() if value]

    def texts(self, **options: str | None) -> None:
        for name, value in options.items():
            if value is not None:
                self.words += [flag_of(name), str(value)]

    def numbers(self, **options: object) -> None:
        self.texts(**{name: number_text(value, name) for name, value in options.items() if value is not None})

    def lists(self, **options: object) -> None:
        """Text is a list as on the command line. Numbers go through a file, since a command line is short.

        The command takes a stored double for its shortest decimal, as number_text does.
        """
        for name, values in options.items():
            if values is None or isinstance(values, str):
                self.texts(**{name: values})
                continue
            array = list_array(values, name)
            file = self.folder / name
            with open(file, "wb") as stream:
                if array.dtype == np.float64 and np.isfinite(array).all():
                    np.save(stream, array)
                else:
                    stream.writelines(f"{number_text(value, name)}\n".encode() for value in array)
            self.words += [flag_of(name), f"@{file}"]

    def output_file(self, name: str) -> Path:
        self.words += ["--output", str(self.folder / name)]
        return self.folder / name

    def run(self) -> Answer:
        """A refusal raises InputError, and a crash VslError."""
        code, output, log = run_to_end([command(), *self.words], self.input)
        log = log.replace(f"{self.folder}{os.sep}", "")
        before, _, error = f"\n{log}".partition("\nerror: ")
        if code == BAD_INPUT:
            raise InputError((error or log).strip().removeprefix("standard input: "))
        if code not in (DONE, FAILED, UNDECIDED):
            raise VslError(f"vsl {self.words[0]} ended with the exit code {code}\n{log}".strip())
        warnings = re.findall(r"^warning: (.*?)\r?$", before, flags=re.MULTILINE)
        return Answer(code, output, tuple(warnings), error.strip())


@contextmanager
def new_call(name: str) -> Iterator[Call]:
    """Its folder is removed afterwards, whatever happens."""
    with tempfile.TemporaryDirectory(prefix="vsl-") as folder:
        yield Call(name, Path(os.path.abspath(folder)))


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def run_to_end(words: Sequence[str], text: str) -> tuple[int, str, str]:
    """The exit code, standard output and standard error. An exception such as Ctrl-C stops the command too."""
    try:
        child = subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    except OSError as error:
        raise VslError(f"cannot run '{words[0]}': {error.strerror}") from error
    with child:
        try:
            output, log = child.communicate(text.encode())
        except BaseException:
            stop(child)
            raise
    return child.returncode, output.decode(errors="replace"), log.decode(errors="replace")


def stop(child: subprocess.Popen[bytes]) -> None:
    """It is asked first, so that it can stop a program of its own."""
    try:
        child.terminate()
        child.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
        child.wait()
