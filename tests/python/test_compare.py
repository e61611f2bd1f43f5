"""vsl.compare and vsl.assert_matches."""
from pathlib import Path

import numpy as np
import pytest

import vsl
from support import GREEN_LIGHT, REFERENCE

NAME = "paper-free-inlet"
T, X = np.linspace(0, 40, 21), np.linspace(0, 1, 41)


@pytest.fixture(scope="module")
def exact():
    return vsl.solve(NAME, T, X)


@pytest.mark.filterwarnings("ignore:a weak pass")
def test_the_reference_solution_passes_as_points_and_as_a_file():
    t, x, rho, u, _ = np.loadtxt(REFERENCE / f"{NAME}.csv", delimiter=",", skiprows=1, unpack=True)
    assert vsl.assert_matches(NAME, t=t, x=x, rho=rho, u=u, atol=1e-9, utol=1e-9).max_error.hi < 1e-9
    assert vsl.assert_matches(NAME, REFERENCE / f"{NAME}.csv", atol=1e-9).finest.rows == len(t)


@pytest.mark.filterwarnings("ignore:a weak pass")
def test_every_layout_that_fits_passes(exact):
    times, positions = np.meshgrid(T, X)
    for t, x, rho in [
            (T, X, exact.rho), (T[:, None], X, np.asfortranarray(exact.rho)), (T, X[::2], exact.rho[:, ::2]),
            (T.tolist(), X.tolist(), exact.rho.tolist()), (T[5], X, exact.rho[5]), (T, X[7], exact.rho[:, 7]),
            (times, positions, exact.rho.T), (T.astype(int), np.float32(X), np.float32(exact.rho))]:
        assert vsl.assert_matches(NAME, t=t, x=x, rho=rho, atol=1e-6).passed


def test_a_failure_names_the_worst_point(exact):
    mine = exact.rho.copy()
    mine[5, 24] += 0.01
    result = vsl.compare(NAME, t=T, x=X, rho=mine, atol=1e-4)
    assert not result and (result.verdict, result.worst.t, result.worst.x) == ("fail", 10, X[24])
    assert 0.88756392272 < result.worst.exact.lo < result.worst.exact.hi < 0.88756392273
    assert result.max_error.lo == pytest.approx(0.01)
    with pytest.raises(AssertionError, match=r"worst rho: 0.8975639227\d* at t = 10.0, x = 0.6"):
        vsl.assert_matches(NAME, t=T, x=X, rho=mine, atol=1e-4)


def test_a_failure_has_the_hint(exact):
    assert "mirrored" in vsl.compare(NAME, t=T, x=X, rho=exact.rho[:, ::-1]).hints
    with pytest.raises(AssertionError, match="\nhint: "):
        vsl.assert_matches(NAME, t=T, x=X, rho=exact.rho[:, ::-1])


def test_undecided_does_not_pass():
    with pytest.raises(AssertionError, match="^undecided"):
        vsl.assert_matches(NAME, t=0, x=0, rho=0.8, atol=0.1)


@pytest.mark.parametrize("spoil", [
    lambda rho: np.where(X == 0.5, np.nan, rho), lambda rho: np.where(X == 0.5, np.inf, rho),
    lambda rho: np.full_like(rho, np.nan), lambda rho: np.ma.masked_greater(rho, 1.2),
    lambda rho: [np.ma.masked_greater(row, 1.2) for row in rho]])
def test_a_missing_value_does_not_pass(exact, spoil):
    with pytest.raises(AssertionError, match="^fail"):
        vsl.assert_matches(NAME, t=T, x=X, rho=spoil(exact.rho), atol=1e9)


def test_a_square_transpose_does_not_pass(exact):
    with pytest.raises(AssertionError, match="^fail"):
        vsl.assert_matches(NAME, t=T, x=X[::2], rho=exact.rho[:, ::2].T, atol=1e-3)


@pytest.mark.parametrize("changes, message", [
    ({"rho": np.ones((41, 21))}, "transpose it"), ({"rho": np.ones(21 * 41)}, "has the shape"), ({"rho": 0.7}, "has the shape"),
    ({"rho": np.ones(41)}, "has the shape"), ({"u": np.ones(41)}, "one u for each"), ({"rho": None}, "rho is missing"),
    ({"t": [], "rho": np.ones((0, 41))}, "empty"), ({"rho": np.ones((21, 41), complex)}, "real numbers"),
    ({"rho": [[1, 2], [3]]}, "real numbers"), ({"atol": np.nan}, "finite"), ({"atol": -1}, "above 0"),
    ({"x": "0:1:41"}, "give its numbers"), ({"t": T[None, :], "x": X[::2, None], "rho": np.ones((21, 21))}, "all three")])
def test_what_does_not_fit_is_refused(exact, changes, message):
    with pytest.raises(vsl.InputError, match=message):
        vsl.assert_matches(NAME, **{"t": T, "x": X, "rho": exact.rho, "atol": 1e9, **changes})


@pytest.mark.parametrize("utol", [None, 1e-3])
def test_a_wrong_u_does_not_pass(exact, utol):
    with pytest.raises(AssertionError, match="worst u"):
        vsl.assert_matches(NAME, t=T, x=X, rho=exact.rho, u=exact.u / 2, utol=utol)


def test_a_wrong_u_in_a_dict_does_not_pass(exact):
    with pytest.raises(AssertionError, match="^u is far off"):
        vsl.assert_matches(NAME, {"t": T, "x": X, "rho": exact.rho, "u": exact.u / 2})


def test_a_weak_pass_warns(exact):
    with pytest.warns(vsl.VslWarning, match="a weak pass"):
        assert "start-only" in vsl.assert_matches(NAME, t=0, x=X, rho=exact.rho[0]).caveats


def test_simulations_make_a_study():
    runs = [vsl.simulate(NAME, cells=cells, scheme="godunov") for cells in (200, 50, 100)]
    result = vsl.compare(NAME, runs, order=1)
    assert result.passed and result.finest.name == "run 1" and result.orders[-1].l1.lo == pytest.approx(1, abs=0.2)
    assert vsl.compare(NAME, *runs, order=2).verdict == "fail"


def test_the_road_without_control():
    x = np.linspace(0, 1, 41)
    fan = np.clip((1 - (x - 0.5) / 0.25) / 2, 0, 1)
    assert vsl.assert_matches(GREEN_LIGHT, t=0.25, x=x, rho=fan, no_control=True).l1_error.hi < 1e-9
    assert vsl.compare(GREEN_LIGHT, t=0.25, x=x, rho=fan[::-1], no_control=True).verdict == "fail"


def test_a_file_takes_its_axes_and_flags(exact):
    np.savetxt("-my 'run'.txt", exact.rho)
    result = vsl.compare(NAME, "-my 'run'.txt", t=T, x=X, report=Path("-page.html"))
    assert result.passed and result.finest.name == "-my 'run'.txt" and "<svg" in Path("-page.html").read_text()
