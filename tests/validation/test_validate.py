"""What each model predicts for a specimen, and how the command treats its table."""

import csv
import math
import tomllib

import numpy as np
import pytest
from pytest import approx

from slabcheck.model.punching_results import ESTIMATE_COV, ESTIMATE_FRACTILES
from slabcheck.punching.mode.estimate import PUNCHING_FACTOR
from tests.paths import ROOT, SAMPLES
from tests.validation.commands import LOADED, document, output, refusal, table


def predicted(folder, **changes):
    (specimen,) = document("validate", table(folder, [LOADED | changes]))["specimens"]
    return {model: each["V_calc"] for model, each in specimen["models"].items()}


def test_the_codes_have_no_safety_or_eccentricity_factor(tmp_path):
    b_0 = 800 + 100 * math.pi
    by_hand = {
        "gb50010": 0.7 * 0.395 * 31.25**0.55 * 1200,
        "aci318": 0.33 * 5 * 1200,
        "ec2": 0.18 * 2 * 25 ** (1 / 3) * (800 + 400 * math.pi),
        "ec2_2023": 0.6 * 3.6 * (1 - 800 / b_0) ** 0.5 * (25 * 32 / 8750**0.5) ** (1 / 3) * b_0,
        "bs8110": 0.79 * 4**0.25 * 1.25 ** (1 / 3) * 2000,
    }
    loads = predicted(tmp_path)
    assert {code: loads[code] for code in by_hand} == approx(
        {c: v / 10 for c, v in by_hand.items()}
    )


def test_the_rotation_models_satisfy_their_equations(tmp_path):
    loads, b_0, m_R = predicted(tmp_path), 800 + 100 * math.pi, 45_000
    V = 1e3 * loads["mc2010"]
    psi = 1.5 * 7 * 0.0025 * (V / 8 / m_R) ** 1.5
    assert approx(5 * b_0 * 100 / (1.5 + 90 * psi), rel=1e-4) == V
    V, r_s = 1e3 * loads["csct"], 600 + 400 / math.pi
    psi = 1.5 * r_s / 100 * 0.0025 * (V * 600 / (2 * math.pi * m_R * r_s)) ** 1.5
    assert approx(0.75 * b_0 * 500 / (1 + 1500 * psi / 32)) == V


def test_light_steel_fails_in_flexure(tmp_path):
    yield_line = 10 * (1 - 0.02) * (2 * math.pi + 800 / 600)
    loads = predicted(tmp_path, rho_percent=0.2)
    assert (loads["csct"], loads["best_estimate"]) == approx((yield_line, 1.3 * yield_line))
    assert loads["bending_punching"] <= loads["best_estimate"] < loads["gb50010_size"] / 2


def test_the_size_factor(tmp_path):
    loads = predicted(tmp_path, d=300, V_test=900)
    assert loads["gb50010_size"] / loads["gb50010"] == approx(0.5 ** (4 / 9))


def test_rows_that_a_model_cannot_take_are_named(tmp_path):
    changes = [{}, {"specimen": "no steel", "rho_percent": ""}, {"specimen": "strong", "fc": 95}]
    path = table(tmp_path, [LOADED | change | {"lab": "x"} for change in changes])
    models = document("validate", path)["models"]
    assert (models["aci318"]["count"], models["mc2010"]["count"]) == (3, 2)
    ec2 = models["ec2"]
    assert (ec2["count"], ec2["within_scope"]["count"]) == (2, 1)
    assert [row["specimen"] for row in ec2["outside_scope"]] == ["strong"]
    assert [row["reason"] for row in ec2["not_computed"]] == ["the row has no rho_percent"]
    for text in (output("validate", path), output("validate", path, "--explain", "ec2")):
        assert all(words in text for words in ("A no steel", "A strong", "not used: lab"))


def test_a_dash_is_an_empty_cell_only_where_one_is_allowed(tmp_path):
    def models(fy):
        return document("validate", table(tmp_path, [LOADED, LOADED | {"fy": fy}]))["models"]

    assert models("-") == models("N/A") == models("")
    assert "not a number" in refusal("validate", table(tmp_path, [LOADED | {"d": "-"}]))


def test_a_table_in_other_units_and_marks_gives_the_same(tmp_path):
    path = tmp_path / "other.csv"
    path.write_text(
        "Column shape;column_x (m);D (cm);FC;fy;rho_percent;shear_span;V_test (MN)\n"
        "Square;0,2;10;25;500;1,0;600;0,25\n"
    )
    (specimen,) = document("validate", path)["specimens"]
    assert specimen["V_test"] == approx(250)
    assert {m: each["V_calc"] for m, each in specimen["models"].items()} == approx(
        predicted(tmp_path)
    )


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("d", -100),
        ("d", ""),
        ("fc", "nan"),
        ("V_test", 250_000),
        ("rho_percent", 0.01),
        ("mode", "shear"),
        ("column_shape", "oval"),
        ("column_shape", ""),
        ("column_y", 300),
    ],
)
def test_a_bad_cell_is_named(tmp_path, key, value):
    path = table(tmp_path, [LOADED, LOADED | {key: value}])
    assert f'row 3: column "{key}"' in refusal("validate", path)


def test_bad_options_write_nothing(tmp_path):
    path = table(tmp_path, [LOADED])
    assert "is an input" in refusal("validate", path, "-o", path)
    assert ".png" in refusal(
        "validate", path, "-o", tmp_path / "a.json", "--plot", tmp_path / "a.x"
    )
    assert "csct" in refusal("validate", path, "--code", "aci")
    assert list(tmp_path.iterdir()) == [path]


def test_the_sample_and_its_files(tmp_path):
    files = "-o", tmp_path / "a.csv", "-o", tmp_path / "a.toml", "--plot", tmp_path / "a.svg"
    text = output("validate", SAMPLES / "synthetic_tests.csv", "--code", "csct", *files)
    assert text.startswith("SYNTHETIC")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    models = tomllib.loads((tmp_path / "a.toml").read_text())["models"]
    ratios = [float(row["V_test"]) / float(row["csct_V_calc"]) for row in rows]
    assert (list(models), models["csct"]["mean"]) == (["csct"], approx(np.mean(ratios)))
    assert "λ_cr" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def shared_tests(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip("the laboratory tests are not shipped")
    return document("validate", path)


@pytest.fixture(scope="module")
def laboratory():
    return shared_tests("punching_tests.csv")


def test_the_alert_is_counted_by_margin(tmp_path):
    # GB 50010 gives 1.465 × 0.7 × 1200 × 100 = 123 kN. With ρ = 0.2% the steel yields near 50 kN.
    rows = [(0.2, 130), (1.5, 130), (0.2, 170), (1.5, 250), (1.5, 260)]
    path = table(tmp_path, [LOADED | {"rho_percent": rho, "V_test": V} for rho, V in rows])
    assert document("validate", path)["alert"] == {
        "dangerous": {"count": 2, "alerted": 1, "rate": 0.5},
        "safe": {"count": 2, "alerted": 0, "rate": 0},
    }


def test_the_alert_catches_every_thin_margin_and_little_else(laboratory):
    assert laboratory["alert"]["dangerous"]["rate"] == 1
    assert laboratory["alert"]["safe"]["rate"] < 0.02


def test_eccentric_tests_are_estimated_as_well_as_their_companions():
    found = shared_tests("eccentric_tests.csv")["models"]["best_estimate"]["by_loading"]
    assert found["eccentric"]["count"] == 8
    assert found["concentric"]["mean"] < found["eccentric"]["mean"] < 1.1


@pytest.mark.parametrize(
    ("model", "mean", "cov"),
    [("gb50010", 1.33, 0.32), ("aci318", 1.51, 0.31), ("csct", 1.15, 0.20)],
)
def test_against_an_independent_calculation(laboratory, model, mean, cov):
    found = laboratory["models"][model]
    assert [found["count"], found["mean"], found["cov"]] == approx([436, mean, cov], abs=0.005)


def test_the_eurocode_against_its_formula(laboratory):
    """(6.47) and (6.53) with no factors. Columns over 4:1 take the rule for walls."""
    with (ROOT.parent / "shared/data/punching_tests.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for row, specimen in zip(rows, laboratory["specimens"], strict=True):
        x, d, f_c, rho = (float(row[key]) for key in ("column_x", "d", "fc", "rho_percent"))
        y, f_c, k = float(row["column_y"] or x), min(f_c, 90), min(1 + (200 / d) ** 0.5, 2)
        u_0 = np.pi * x if row["column_shape"] == "round" else 2 * (x + y)
        v = max(0.18 * k * (min(rho, 2) * f_c) ** (1 / 3), 0.035 * k**1.5 * f_c**0.5)
        V = min(v * (u_0 + 4 * np.pi * d), 0.4 * 0.6 * (1 - f_c / 250) * f_c * u_0) * d / 1e3
        share = specimen["models"]["ec2"]["V_calc"] / V
        assert share < 1 if max(x / y, y / x) > 4 else share == approx(1), row


def test_the_flag_beats_any_fixed_threshold(laboratory):
    mode = laboratory["mode"]
    assert mode["balanced_accuracy"] >= 0.78
    for key in ("span_ratio", "shear_span_ratio"):
        assert mode["best_thresholds"][key]["balanced_accuracy"] < 0.6


def test_punch_quotes_the_scatter_of_the_tests(laboratory):
    refit = laboratory["best_estimate_refit"]
    ratios = [each["models"]["best_estimate"]["ratio"] for each in laboratory["specimens"]]
    found = refit["factor"], refit["cross_validated"]["cov"], *np.percentile(ratios, [5, 95])
    assert found == approx((PUNCHING_FACTOR, ESTIMATE_COV, *ESTIMATE_FRACTILES), abs=0.005)
