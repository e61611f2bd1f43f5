"""vsl.solve, and what a number stands for."""
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import vsl
from support import GREEN_LIGHT, REFERENCE, encloses, paper, rows_of, run

STEP = paper(length=0.3, initial={"shape": "steps", "x": [0, 0.1, 0.3], "rho": [0.5, 1]})


@pytest.mark.filterwarnings("ignore::vsl.VslWarning")
@pytest.mark.parametrize("name", [
    "paper-free-inlet", "paper-fixed-inlet", "two-jams", "i880", "roads/lane-drop", "roads/triangular-steps"])
def test_bounds_contain_the_reference_solution(name):
    """The reference has 20 digits, so it may miss a bound that is exact by 1e-19."""
    rows = rows_of((REFERENCE / f"{name}.csv").read_text())
    file = REFERENCE / f"{name}.json"
    s = vsl.solve(file if file.exists() else name, [float(row["t"]) for row in rows], [float(row["x"]) for row in rows])
    assert s.tolerance_reached and s.rho.shape == (len(rows), len(rows))
    for i, row in enumerate(rows):
        for quantity in ("rho", "u", "flow"):
            lo, middle, hi = (getattr(s, quantity + end)[i, i] for end in ("_lo", "", "_hi"))
            assert any(encloses(lo, Fraction(row[quantity]) * (1 + Fraction(side, 10**19)), hi) for side in (-1, 0, 1))
            assert lo <= middle <= hi < lo + 1e-8 * max(1, hi)


def test_bounds_hold_at_the_decimal_that_a_float_prints_as():
    x = np.concatenate([np.linspace(0, 1, 97), [5e-324, 1e-300, 1 - 2**-53, -0.0]])
    s = vsl.solve("paper-free-inlet", 0, x)
    assert np.array_equal(s.x, x)
    for position, lo, hi in zip(x.tolist(), s.rho_lo[0], s.rho_hi[0]):
        exact = Fraction(repr(position))
        assert encloses(lo, Fraction("0.7") + 4 * exact**2 * (Fraction("1.2") - exact)**2, hi)


@pytest.mark.parametrize("x, density", [
    (0.1, 1), (np.float32(0.1), 1), (np.float16(0.1), 1), (Decimal("0.1"), 1), (Fraction(1, 10), 1), ("0.1", 1), (["0.1"], 1),
    (np.array(0.1), 1), (np.float32([0.3]), 1), (0.3, 1), (0.1 * 3, 1), (0, 0.5), (np.int8(0), 0.5),
    (np.nextafter(0.1, 0), 0.5), (Decimal("0.09999999999999999999999"), 0.5)])
def test_a_position_on_a_jump_or_an_end_is_taken_as_typed(x, density):
    s = vsl.solve(STEP, 0, x)
    assert s.rho.shape == (1, 1) and s.rho[0, 0] == pytest.approx(density, abs=1e-12)


def test_lists_keep_their_order_and_their_repeats():
    ordered = vsl.solve("paper-free-inlet", range(3), "0:1:3")
    mixed = vsl.solve("paper-free-inlet", np.array([[2], [0], [2], [1]]), (1, Decimal("0.5"), 0.5, 0))
    assert np.array_equal(mixed.rho, ordered.rho[np.ix_([2, 0, 2, 1], [2, 1, 1, 0])])


def test_a_list_may_be_longer_than_a_command_line():
    x = np.linspace(0, 1, 20_000)
    s = vsl.solve("paper-free-inlet", 0, x)
    np.testing.assert_allclose(s.rho[0], 0.7 + 4 * x**2 * (1.2 - x)**2, atol=1e-14, rtol=0)


def test_a_large_result_is_made_of_ordinary_arrays():
    s = vsl.solve("paper-free-inlet", np.linspace(0, 40, 700), np.linspace(0, 1, 700))
    assert np.array_equal(s.u[-1:], vsl.solve("paper-free-inlet", 40, s.x).u)
    s.rho[:] -= 0.7
    assert type(s.rho) is np.ndarray and s.rho.flags.aligned and s.rho[0, 0] == pytest.approx(0, abs=1e-12)
    assert np.array_equal(pickle.loads(pickle.dumps(s)).rho, s.rho)


def test_a_dict_may_hold_any_kind_of_number_and_list():
    Path("table.csv").write_text("x,rho\n0,0.7\n0.5,1.1\n1,0.9\n")
    plain = vsl.solve(paper(initial={"table": Path("table.csv")}))
    mixed = vsl.solve(paper(
        format=np.int64(1), rho_max=Decimal("1.60"), rho_star=Fraction(7, 10), length=np.array(1.0),
        controller={"law": np.str_("free-inlet"), "k": np.float32(0.3)}, name="ρ \"quoted\"",
        initial={"x": np.linspace(0, 1, 3), "rho": np.float32([0.7, 1.1, 0.9]), "extend": np.False_}))
    assert np.array_equal(plain.rho_lo, mixed.rho_lo) and np.array_equal(plain.u_hi, mixed.u_hi)


@pytest.mark.parametrize("name", ["my road.json", "it's \"ρ\" $HOME `id`;.json", "-o", "--help", "-", "@road"])
def test_a_path_stays_text(name):
    Path(name).write_text(json.dumps(paper(initial=1.25)))
    assert vsl.solve(name, 0, 0).rho[0, 0] == vsl.solve(Path(name), 0, 0).rho[0, 0] == pytest.approx(1.25)


def test_cell_averages_and_the_road_without_control():
    s = vsl.solve(GREEN_LIGHT, 0.25, cell_averages=4, no_control=True)
    assert s.x.tolist() == [0.125, 0.375, 0.625, 0.875] and s.sup_norm is None
    assert all(map(encloses, s.rho_lo[0], [1, 0.75, 0.25, 0], s.rho_hi[0]))


def test_the_ratio_comes_on_request():
    assert vsl.solve("two-jams").l is None
    s = vsl.solve(paper(flux="l^2*rho*exp(-rho)"), ratio=True)
    np.testing.assert_allclose(s.l**2, s.u, atol=1e-8)
    plain = vsl.solve("paper-free-inlet", ratio=True)
    assert np.array_equal(plain.l_hi, plain.u_hi)


def test_wide_bounds_are_flagged_and_still_true():
    with pytest.warns(vsl.ToleranceWarning, match="was not reached") as caught:
        s = vsl.solve("paper-free-inlet", 0, 0.6, tol=1e-20)
    assert not s.tolerance_reached and encloses(s.rho_lo[0, 0], "1.2184", s.rho_hi[0, 0])
    assert caught[0].filename == __file__ and s.warnings == (str(caught[0].message),)
    with pytest.warns(vsl.ToleranceWarning, match="wider"):
        shock = vsl.solve({**GREEN_LIGHT, "initial": "if(x < 0.5, 0.1, 0.6)"}, 1, 0.8, no_control=True)
    assert not shock.tolerance_reached


def test_other_warnings_are_passed_on():
    with pytest.warns(vsl.VslWarning, match="u > 1"):
        assert vsl.solve("leaves-state-space", "0:2:41", "0:1:41").tolerance_reached


@pytest.mark.parametrize("words, options", [
    (["paper-fre-inlet"], {}), (["i880", "--x", "3"], {"x": [1, 3]}), (["i880", "--t", "-1"], {"t": -1}),
    (["i880", "--tol", "0"], {"tol": 0}), (["i880", "--x", "1", "--cell-averages", "3"], {"x": 1, "cell_averages": 3})])
def test_a_refusal_has_the_message_of_the_command(words, options):
    with pytest.raises(vsl.InputError) as refusal:
        vsl.solve(words[0], **options)
    assert f"error: {refusal.value}\n" == run("solve", *words).stderr


@pytest.mark.parametrize("scenario, x, message", [
    (paper(controller={"law": "free-inlet", "k": 5}), 0, "^controller.k"),
    (paper(rho_max=np.nan), 0, "^rho_max: nan is not a finite"),
    (paper(flux=np.exp), 0, "^flux: a Python function"),
    (paper(initial={"rho": [1, 1j]}), 0, r"^initial.rho\[1\]: 1j is not a real"),
    (None, 0, "^scenario: None"),
    ("a\0b", 0, "null character"),
    ("i880", [], "^x: the list is empty"),
    ("i880", [0, np.inf], "^x: inf is not a finite"),
    ("i880", np.ones((2, 3)), "meshgrid"),
    ("i880", np.ma.array([0, 1], mask=[0, 1]), "masked"),
    ("i880", Fraction(1, 3), "no decimal"),
    ("i880", [True], "not a real number"),
    ("i880", ["1\n2"], "not a number"),
    ("i880", np.zeros(1_000_001), "more than 1000000"),
])
def test_bad_input_is_named(scenario, x, message):
    with pytest.raises(vsl.InputError, match=message):
        vsl.solve(scenario, 0, x)


def test_cell_averages_asks_for_a_number_of_cells():
    with pytest.raises(vsl.InputError, match="the number of cells"):
        vsl.solve("paper-free-inlet", cell_averages=True)
