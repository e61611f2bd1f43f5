"""vsl.check, vsl.gains and the examples, and JSON's decimals as floats."""
import json
import math
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import vsl
from support import encloses, paper, run
from vsl._results import bounds, exact


@pytest.mark.parametrize("text, expected", [
    ("[0.1, 0.3]", (math.nextafter(0.1, 0), math.nextafter(0.3, 1))), ("[0.3, 1.1]", (0.3, 1.1)), ("[0, 0.5]", (0, 0.5)),
    ("[-1e-400, 1e-400]", (-5e-324, 5e-324)), ("[1e400, null]", (sys.float_info.max, math.inf)), ("[null, 2]", (-math.inf, 2)),
    ("[9007199254740993, 9007199254740993]", (2**53, 2**53 + 2)), ("null", None)])
def test_bounds_are_rounded_outward(text, expected):
    """The doubles 0.1 and 1.1 are above their decimals, and 0.3 is below."""
    assert bounds(json.loads(text, parse_float=Decimal)) == expected


def test_an_exact_number_keeps_its_digits():
    assert exact([Decimal("0.30"), Decimal("0.30000000000000000001")]) == [0.3, Decimal("0.30000000000000000001")]


def test_check_encloses_what_the_command_prints():
    audit = vsl.check(paper(), within=0.01)
    printed = json.loads(run("check", "paper-free-inlet", "--within", "0.01", "--json").stdout, parse_float=Fraction)
    assert audit and audit.within == 0.01 and audit.claims["eq17"].margin.value.lo > 0
    assert Fraction(10, 7) in audit.constants["k_limit"] and 1.5 not in audit.constants["k_limit"]
    assert audit.constants.keys() == printed["constants"].keys()
    for name, (lo, hi) in audit.constants.items():
        assert all(encloses(lo, end, hi) for end in printed["constants"][name])


def test_a_refuted_claim_has_a_witness_that_solve_confirms():
    audit = vsl.check("leaves-state-space")
    witness = audit.claims["u-range"].witness
    assert not audit and not audit.claims["u-range"] and audit.verdict == "fails" and witness.value.lo > 1
    with pytest.warns(vsl.VslWarning, match="u > 1"):
        assert vsl.solve("leaves-state-space", witness.t, witness.x).u_lo[0, 0] > 1


def test_sections_have_limits_of_u():
    first, second = vsl.check(paper(sections=[{"to": 0.6}, {"to": 1, "rho_star": 0.4}])).u_limits
    assert (first.end, second.start) == (0.6, 0.6) and first.u.lo == pytest.approx(0.4 * math.exp(0.3) / 0.7)


def test_gains_give_a_scenario_that_passes():
    advice = vsl.gains(paper(controller={"law": "free-inlet"}), min_u=0.5)
    assert advice and advice.recommended.lowest_u.lo >= 0.5 and Fraction(10, 7) in advice.k_limit
    assert advice.scenario["controller"]["k"] == advice.recommended.k and vsl.check(advice.scenario)


def test_gains_of_the_fixed_inlet_law():
    advice = vsl.gains("paper-fixed-inlet")
    best = advice.recommended
    assert best.k is None and advice.regions and Fraction(repr(best.sigma)) - Fraction(repr(best.gamma)) in best.c
    found = vsl.falsify("paper-fixed-inlet")
    assert found.verdict == "fails" and found.scenario["name"] == "counterexample"


def test_no_gains_are_no_error():
    advice = vsl.gains(paper(), min_u=0.9999)
    assert not advice and advice.scenario is None


def test_examples_are_dicts():
    assert vsl.example("paper-free-inlet") == paper() and "i880" in vsl.examples()
    with pytest.raises(vsl.InputError, match="i880"):
        vsl.example("i88")


def test_bounds_are_not_rounded_to_a_short_float():
    assert np.float32(0.7) not in vsl.Bounds(0.70000001, 0.70000002)
    assert np.float32(0.5) in vsl.Bounds(0.5, 0.5)
