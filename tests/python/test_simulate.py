"""vsl.simulate, and the end of the command's process."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import vsl

SIGNS = {"signs": 4, "hold": 0.005, "cells": 40}


def test_rows_follow_the_times_as_they_were_asked():
    run = vsl.simulate("paper-free-inlet", [10, 0, 10, 2.5], cells=200)
    exact = vsl.solve("paper-free-inlet", [10, 0, 10, 2.5], cell_averages=200)
    assert run.t.tolist() == [10, 0, 10, 2.5] and run.steps[1] == 0 and run.distance_from_ideal_max is None
    np.testing.assert_allclose(run.rho, exact.rho, atol=1e-4)
    np.testing.assert_allclose(run.x, exact.x, atol=1e-15)


def test_a_program_can_be_the_controller():
    Path("-half.py").write_text("import sys\nfor line in sys.stdin:\n    print(*[0.5] * 5, flush=True)\n")
    run = vsl.simulate("i880", 0.001, controller=[sys.executable, Path("-half.py").resolve()], **SIGNS)
    assert np.all(run.u == 0.5)


def test_a_failing_controller_is_an_error():
    with pytest.raises(vsl.SimulationError, match="out of order"):
        vsl.simulate("i880", 0.01, controller=[sys.executable, "-c", "raise SystemExit('out of order')"], **SIGNS)


def test_a_missing_or_crashed_command_is_an_error(monkeypatch):
    monkeypatch.setenv("VSL_COMMAND", os.path.abspath("crash"))
    with pytest.raises(vsl.VslError, match="cannot run"):
        vsl.solve("i880")
    Path("crash").write_text("#!/bin/sh\necho out of memory >&2\nexit 134\n")
    Path("crash").chmod(0o755)
    with pytest.raises(vsl.VslError, match="exit code 134\nout of memory"):
        vsl.check("i880")


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["as a notebook does", "as a terminal does"])
def test_ctrl_c_leaves_no_process_and_no_file(send):
    controller = ["sh", "-c", "echo $$ $PPID > draft; mv draft processes; exec sleep 600"]
    script = ("import signal, vsl; signal.signal(signal.SIGINT, signal.default_int_handler); "
              f"vsl.simulate('i880', controller={controller}, timeout=600, **{SIGNS})")
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True, start_new_session=True) as python:
        wait_until(Path("processes").exists)
        send(python.pid, signal.SIGINT)
        assert python.communicate()[1].endswith("KeyboardInterrupt\n")
    wait_until(lambda: not any(map(is_running, Path("processes").read_text().split())))
