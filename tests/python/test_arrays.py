"""-o FILE.npz and -o FILE.mat, as NumPy and SciPy read them."""
import json
import os
import subprocess
import zipfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from support import GREEN_LIGHT, rows_of, run
from vsl._command import command

FILES = ["out.npz", "out.mat"]


def load(name):
    if name.endswith(".npz"):
        with zipfile.ZipFile(name) as archive:
            assert archive.testzip() is None
        return dict(np.load(name))
    return scipy.io.loadmat(name)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("words", [
    "paper-free-inlet --t 10,0,10,1e9 --x 0:1:7",
    "leaves-state-space --t 0:2:9 --x 0:1:9",
    "two-jams",
    "lane-drop --x 0:6:25",
    "lane-drop --cell-averages 7",
    "paper-fixed-inlet --tol 1e-17",
    "- --no-control --t 0,0.25 --x 0:1:9",
    "- --no-control --t 0.25 --cell-averages 5",
])
def test_solve_holds_what_csv_prints(words, name):
    printed = run("solve", *words.split(), text=json.dumps(GREEN_LIGHT))
    written = run("solve", *words.split(), "-o", name, text=json.dumps(GREEN_LIGHT))
    arrays, rows = load(name), rows_of(printed.stdout)
    assert (written.returncode, written.stdout) == (printed.returncode, "")
    assert written.stderr.split("such as")[0] == printed.stderr.split("such as")[0]
    assert arrays["tolerance_reached"] == (printed.returncode == 0)
    assert arrays["rho"].shape == (arrays["t"].size, arrays["x"].size)
    arrays["t"], arrays["x"] = np.meshgrid(arrays["t"], arrays["x"], indexing="ij")
    for column in rows[0]:
        for row, value in zip(rows, arrays[column].ravel(), strict=True):
            if column.endswith(("_lo", "_hi")):
                outward = -1 if column.endswith("_lo") else 1
                assert 0 <= outward * (Fraction(row[column]) - Fraction(value)) <= 4 * np.spacing(abs(value))
            else:
                assert float(row[column]) == value


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("times, positions", [(201, 201), (2, 40_001), (40_001, 2)])
def test_the_blocks_of_a_large_grid_fit_together(times, positions, name):
    """By (25), rho - rho_star is a function of t times the initial deviation."""
    assert run("solve", "paper-free-inlet", "--t", f"0:40:{times}", "--x", f"0.5:1:{positions}", "-o", name).returncode == 0
    arrays = load(name)
    x = arrays["x"].ravel()
    deviation = 4 * x**2 * (1.2 - x)**2
    decay = arrays["sup_norm"].reshape(-1, 1) / 0.5184
    assert np.all(np.diff(decay.ravel()) < 0)
    np.testing.assert_allclose(arrays["rho"], 0.7 + decay * deviation, atol=1e-9, rtol=0)
    np.testing.assert_allclose(arrays["u"] * arrays["rho"] * np.exp(-arrays["rho"]), arrays["flow"], atol=1e-9, rtol=0)


@pytest.mark.parametrize("name", FILES)
def test_simulate_holds_what_json_prints(name):
    words = "simulate i880 --cell-law --signs 4 --hold 0.005 --cells 12 --t 0.02,0,0.01".split()
    printed = json.loads(run(*words, "--json").stdout)
    assert run(*words, "-o", name).returncode == 0
    arrays = load(name)
    assert arrays["x"].ravel().tolist() == printed["x"]
    for key in ("rho", "u"):
        assert arrays[key].tolist() == [time[key] for time in printed["times"]]
    for key in ("t", "steps", "highest_rho", "total_time_spent", "queue"):
        assert arrays[key].ravel().tolist() == [time[key] for time in printed["times"]]
    assert arrays["exited"].ravel().tolist() == [time["balance"]["exited"] for time in printed["times"]]
    assert arrays["distance_from_ideal_max"].ravel().tolist() == [time["distance_from_ideal"]["max"] for time in printed["times"]]


@pytest.mark.parametrize("name", [*FILES, "out.csv"])
def test_a_write_that_fails_midway_keeps_the_old_file(name):
    Path(name).write_text("old")
    script = 'ulimit -f 100; exec "$0" solve i880 --x 0:1:9001 -o "$1"'
    result = subprocess.run(["sh", "-c", script, command(), name], capture_output=True, text=True, check=False)
    assert result.returncode == 2 and "larger than a file may be" in result.stderr
    assert os.listdir() == [name] and Path(name).read_text() == "old"
