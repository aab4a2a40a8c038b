"""The best-estimate failure load, as `punch` gives it."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.punching.support import TYPICAL, run, studs, typical
from tests.validation.commands import LOADED, document, refusal, table

SPECIMEN = {
    "column": 200,
    "h": 120,
    "d": 100,
    "concrete": {"fc": 25},
    "steel": {"fy": 500},
    "top": "1%",
    "shear_span": 600,
    "V": 100,
}


def loads(changes):
    results = run([TYPICAL | change for change in changes], codes=["gb50010"])
    return np.array([result["best_estimate"]["load"] for result in results])


def crack_theory(d, c, a, m_R, f_c, f_y, e=0):
    """Muttoni 2008 for a square column, in kN, with the Model Code's terms for a moment."""
    r_s, b_0 = a + 2 * c / math.pi, 4 * c + math.pi * d
    b_u = math.sqrt(4 * (c * c + 2 * c * d) / math.pi + d * d)

    def reserve(V):
        m = V * (a / (2 * math.pi * r_s) + e / (3 * r_s))
        psi = 1.5 * r_s / d * f_y / 2e5 * (m / m_R) ** 1.5
        return 0.75 * b_0 / (1 + e / b_u) * d * f_c**0.5 / (1 + 15 * psi * d / 32) - V

    return brentq(reserve, 0, 1e9) / 1e3


def test_a_deep_slab_gets_the_theory_as_published_and_no_range():
    deep = {"column": 600, "h": 560, "d": 500, "shear_span": 2500, "top": "0.4%"}
    estimate = run([SPECIMEN | deep])[0]["best_estimate"]
    assert estimate["load"] == approx(crack_theory(500, 600, 2500, 480_000, 25, 500))
    assert (estimate["low"], estimate["high"], estimate["cov"]) == (None, None, None)


def test_a_moment_lowers_it_in_punch_and_in_validate(tmp_path):
    load = 1.14 * crack_theory(100, 200, 600, 45_000, 25, 500, e=150)
    estimate = run([SPECIMEN | {"Mx": -9, "My": 12}])[0]["best_estimate"]
    assert (estimate["load"], estimate["low"]) == (approx(load), None)
    for column in ({"eccentricity": -150}, {"moment": 37.5}):
        (specimen,) = document("validate", table(tmp_path, [LOADED | column]))["specimens"]
        assert specimen["models"]["best_estimate"]["V_calc"] == approx(load)
    both = table(tmp_path, [LOADED | {"eccentricity": 150, "moment": 20}])
    assert 'column "moment"' in refusal("validate", both)


def test_by_hand_and_as_validate_has_it(tmp_path):
    load = 1.14 * crack_theory(100, 200, 600, 45_000, 25, 500)
    (result,) = run([SPECIMEN])
    estimate = result["best_estimate"]
    assert [estimate[key] for key in ("low", "load", "high")] == approx(
        [0.7 * load, load, 1.29 * load]
    )
    (specimen,) = document("validate", table(tmp_path, [LOADED]))["specimens"]
    assert specimen["models"]["best_estimate"]["V_calc"] == approx(load)
    assert specimen["critical_span_ratio"] == approx(result["mode"]["critical_span_ratio"])


def test_us_units():
    written = {"column": "200 mm", "h": "120 mm", "d": "100 mm", "shear_span": "600 mm", "V": 20}
    written |= {"concrete": {"fc": "25 MPa"}, "steel": {"fy": "500 MPa"}}
    (us,), (si,) = run([SPECIMEN | written], units="US"), run([SPECIMEN])
    assert us["best_estimate"]["load"] * 4.448222 == approx(si["best_estimate"]["load"])


@pytest.mark.parametrize(
    "changes",
    [
        [{"h": d + 50, "d": d} for d in (150, 200, 300, 500, 800)],
        [{"top": f"{rho}%"} for rho in (0.15, 0.3, 0.6, 1.2, 2.4)],
        [{"concrete": f"C{grade}"} for grade in (20, 30, 50, 80)],
        [{"column": c} for c in (200, 400, 800, 1600)],
        [{"spans": span} for span in (12_000, 9000, 6000, 4000)],
    ],
)
def test_a_stronger_slab_carries_more(changes):
    assert (np.diff(loads(changes)) > 0).all()


def test_a_floor_gets_no_credit_for_a_vanishing_moment():
    # With d = 250 these give λ = 0.1, 0.5 and 1.
    found = loads({"sides": [{"M": M, "V": 400}], "spans": None} for M in (10, 50, 100))
    assert found[0] == approx(found[1])
    assert found[1] > found[2]


def test_the_weakest_support_governs():
    narrow = typical(capital={"size": 700, "depth": 400})["best_estimate"]
    assert narrow["support"] == "capital"
    assert narrow["load"] == approx(typical(column=700)["best_estimate"]["load"])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"shear_reinforcement": studs(12, 12, 5, 100, 150)}, "shear reinforcement"),
        ({"prestress": {"stress": 1.5}}, "prestress"),
        ({"concrete": {"fc": 30, "density": 1800}}, "lightweight"),
        ({"top": None}, "top"),
    ],
)
def test_none_is_given_for_what_no_test_had(change, reason):
    estimate = typical(**change)["best_estimate"]
    assert estimate["load"] is None
    assert reason in estimate["reason"]
