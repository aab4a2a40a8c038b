"""Fitting θ(ω, λ), and handing the fit to `punch`."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from slabcheck.inputs.errors import InputError
from tests.paths import SAMPLES
from tests.punching.support import typical
from tests.validation.commands import SLAB, document, output, refusal, table

GRID = list(product((0.1, 0.2, 0.3), (1, 2, 3)))
SAMPLE = SAMPLES / "synthetic_angles.csv"


def plane(omega, ratio):
    return 40 - 20 * omega - 3 * ratio


def angles(folder, points, surface=plane, series=lambda *_: "A"):
    rows = [
        {"series": series(*p), "omega": p[0], "lambda": p[1], "theta": surface(*p)} for p in points
    ]
    return table(folder, rows)


def test_a_grid_worked_by_hand(tmp_path):
    # The centre reads 9° high. That lifts the plane by 1°, and leaves residuals of 8 and eight of
    # −1: s² = 72/6. The sums of squares are 0.06 for ω and 6 for λ, and t is 2.447.
    path = angles(tmp_path, GRID, lambda *p: plane(*p) + 9 * (p == (0.2, 2)))
    fit = document("fit-angle", path)
    constant, omega, ratio = fit["coefficients"].values()
    assert [constant["value"], omega["value"], ratio["value"]] == approx([41, -20, -3])
    assert [omega["standard_error"], ratio["standard_error"]] == approx([200**0.5, 2**0.5])
    assert ratio["high"] == approx(-3 + 2.447 * 2**0.5, abs=1e-3)
    # Left out, a residual grows by 1/(1 − leverage): 9/8 at the centre, 18/13 and 9/5 round it.
    unseen = (81 + 4 * (18 / 13) ** 2 + 4 * (9 / 5) ** 2) / 9
    assert fit["errors"]["fit"]["rms"] == approx(8**0.5)
    assert fit["errors"]["fit_cross_validated"]["rms"] == approx(unseen**0.5)
    assert (fit["left_out"], fit["errors"]["deng"]["count"]) == ("specimen", 0)


def test_series_are_left_out_whole(tmp_path):
    # Three series read 2° low, true, and 2° high. Left out, they are missed by 3°, 0° and 3°.
    offsets = {"A": -2, "B": 0, "C": 2}
    points = [(*point, series) for series in offsets for point in GRID]
    path = angles(tmp_path, points, lambda w, r, s: plane(w, r) + offsets[s], lambda w, r, s: s)
    fit = document("fit-angle", path)
    assert (fit["left_out"], fit["errors"]["fit_cross_validated"]["rms"]) == (
        "series",
        approx(6**0.5),
    )
    assert fit["coefficients"]["constant"]["jackknife_error"] == approx(2 / 3**0.5)


def test_a_quadratic_is_recovered_and_used_by_punch(tmp_path):
    def surface(omega, ratio):
        return plane(omega, ratio) + 30 * omega**2 - 4 * omega * ratio + 0.5 * ratio**2

    points = list(product((0.05, 0.1, 0.2, 0.3, 0.4), (0.5, 1, 2, 3)))
    fit = document("fit-angle", angles(tmp_path, points, surface), "--quadratic")["angle_fit"]
    assert fit["coefficients"] == approx([40, -20, -3, 30, -4, 0.5])
    result = typical(angle_fit=fit)
    mode = result["mode"]
    assert result["angles"]["fitted"] == approx(
        surface(mode["reinforcement_index"], mode["span_ratio"])
    )
    assert "angle_fit" not in str(result["notes"])


def test_a_published_formula_that_does_as_well_is_named(tmp_path):
    grid = product((0.5, 1, 1.5), (300, 600, 900))
    rows = [SLAB | {"rho_percent": rho, "shear_span": a, "angle": 35 - 4 * rho} for rho, a in grid]
    rows[4]["angle"] += 3
    path = table(tmp_path, rows)
    assert document("fit-angle", path)["errors"]["deng"] == approx(
        {"count": 9, "bias": -1 / 3, "rms": 1}
    )
    assert "no better than deng" in output("fit-angle", path)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (GRID[:8], "too few tests: 8"),
        ([(0.2, ratio) for ratio in range(1, 10)], "ω is nearly the same"),
        ([(omega, 1.5) for omega in np.linspace(0.1, 0.3, 9)], "λ is nearly the same"),
        ([(omega, 10 * omega) for omega in np.linspace(0.1, 0.3, 9)], "vary together"),
        ([(0.3, 2), *((0.2, ratio) for ratio in range(1, 10))], "rests on row 2 alone"),
    ],
)
def test_refusals(tmp_path, points, words):
    assert words in refusal("fit-angle", angles(tmp_path, points))


def test_two_levels_fix_no_quadratic(tmp_path):
    path = angles(tmp_path, list(product((0.1, 0.2), np.linspace(1, 3, 10))))
    assert "too few values" in refusal("fit-angle", path, "--quadratic")


def test_a_row_needs_its_place_on_the_surface(tmp_path):
    path = table(tmp_path, [SLAB | {"angle": 30, "fy": ""}])
    assert "row 2: has no ω and λ" in refusal("fit-angle", path)


def test_the_toml_works_at_the_end_of_a_project(tmp_path):
    lines, project = tmp_path / "fit.toml", tmp_path / "project.toml"
    fit = document("fit-angle", SAMPLE, "-o", lines, "--plot", tmp_path / "fit.png")
    assert lines.read_text().startswith("# SYNTHETIC")
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")
    project.write_bytes((SAMPLES / "project.toml").read_bytes() + lines.read_bytes())
    for result in document("punch", project)["connections"]:
        place = 1, result["mode"]["reinforcement_index"], result["mode"]["span_ratio"]
        expected = np.dot(fit["angle_fit"]["coefficients"], place)
        assert result["angles"]["fitted"] == approx(expected, abs=1e-3)
    assert "Cone angle by angle_fit" in output("punch", project, "--verbose")
    assert "θ_fit" in output("punch", project, "--explain", "B2")


FIT = {"coefficients": [40, -20, -3], "reinforcement_index": [0.3, 0.4], "span_ratio": [1, 3]}


def test_punch_says_when_it_leaves_the_tests():
    assert "extrapolated: ω or λ" in str(typical(angle_fit=FIT)["notes"])
    absurd = typical(angle_fit=FIT | {"coefficients": [1, -20, -3]})
    assert absurd["angles"]["fitted"] is None
    assert "angle_fit is not used" in str(absurd["notes"])


@pytest.mark.parametrize("change", [{"coefficients": [40, -20]}, {"span_ratio": [3, 1]}])
def test_a_faulty_fit_is_refused(change):
    with pytest.raises(InputError, match=f"angle_fit.{next(iter(change))}"):
        typical(angle_fit=FIT | change)
