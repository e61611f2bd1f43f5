"""Follows the tutorial in an empty folder, on a terminal, and checks that each command prints what the page shows.

It does the same for the first example of the README. Usage: tutorial.py PATH_OF_VSL
"""
import os
import pty
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"(?:`(?P<file>[\w.]+)`:\n\n)?```(?P<kind>\w+)\n(?P<body>.*?)```", re.DOTALL)
ESCAPE = re.compile(r"\x1b(\[[0-9;?]*[a-zA-Z]|=)")


def run_on_terminal(script: str, folder: Path) -> tuple[int, str]:
    """The exit code of the first command that fails, and what a user sees apart from warnings and progress."""
    screen, terminal = pty.openpty()
    with subprocess.Popen(["bash", "-ec", script], cwd=folder, stdin=subprocess.DEVNULL, stdout=terminal) as shell:
        os.close(terminal)
        seen = b""
        try:
            while chunk := os.read(screen, 1 << 16):
                seen += chunk
        except OSError:
            pass  # Linux reports the end of a terminal's output as an error.
    os.close(screen)
    return shell.returncode, ESCAPE.sub("", seen.decode())


def follow(page: str, folder: Path) -> int:
    """Saves the page's files and runs its commands. Returns the number of outputs that were checked."""
    blocks = list(BLOCK.finditer(page))
    checked = 0
    for block, following in zip(blocks, [*blocks[1:], None]):
        if block["file"]:
            (folder / block["file"]).write_text(block["body"], encoding="utf-8")
        elif block["kind"] == "sh" and following is not None and following["kind"] == "text":
            code, seen = run_on_terminal(block["body"], folder)
            shown = [line.strip() for line in following["body"].splitlines() if line != "..."]
            missing = [line for line in shown if line not in seen]
            if missing or code != (1 if shown[-1].startswith("fail") else 0):
                sys.exit(f"FAILED: {block['body']}exit code {code}, and these lines are missing: {missing}\n{seen}")
            checked += 1
    return checked


def main() -> None:
    os.environ["PATH"] = f"{Path(sys.argv[1]).resolve().parent}{os.pathsep}{os.environ['PATH']}"
    os.environ["COLUMNS"] = "80"
    for name in ("README.md", "spec/tutorial.md"):
        with tempfile.TemporaryDirectory() as folder:
            if follow((ROOT / name).read_text(encoding="utf-8"), Path(folder)) == 0:
                sys.exit(f"FAILED: {name} shows no command with its output")
        print(f"passed: the commands of {name}")


if __name__ == "__main__":
    main()
