"""Every cure, pasted back into its file, passes; and one step less does not."""

import random
import tomllib
from itertools import product

import pytest

from tests.punching.support import ALL_CODES, TYPICAL, near, run, studs

STUDS, STIRRUPS = (10, 12, 14, 16, 20, 25), (6, 8, 10, 12, 14, 16)
TOP_BARS = sorted(
    (size**2 / spacing, size, spacing)
    for size in (10, 12, 14, 16, 18, 20, 22, 25, 28, 32)
    for spacing in (100, 125, 150, 200)
)


def failing_connection(seed, code):
    pick = random.Random(seed)
    keys = TYPICAL | {
        "column": [pick.choice([400, 500]), pick.choice([400, 600])],
        "top": pick.choice(["18@125", "20@150"]),
        "concrete": "C30",
        "position": ("interior", "edge", "corner")[seed % 3],
        "V": 500,
        "options": {"aci318": {"section": "421.1r"}},
        "My": pick.uniform(110, 160),
        "Mx": -pick.uniform(110, 160) if seed % 3 == 2 else pick.uniform(-60, 60),
    }
    factor = run([keys], codes=[code])[0]["codes"][code]["capacity"] / 500 * pick.uniform(1.05, 1.3)
    return keys | {key: keys[key] * factor for key in ("V", "Mx", "My")}


def one_step_less(kind, keys):
    """Each way of making a cure one step smaller."""
    if kind in ("studs", "stirrups"):
        steel, faces = keys["shear_reinforcement"], {"interior": 4, "edge": 3, "corner": 2}
        step = faces[keys["position"]] * (1 if kind == "studs" else 2)
        thinner = [d for d in (STUDS if kind == "studs" else STIRRUPS) if d < steel["diameter"]]
        changes = [{"diameter": size} for size in thinner[-1:]]
        changes += [{"rows": steel["rows"] - 1}] * (steel["rows"] > 2)
        if steel["per_row"] - step >= 2 * faces[keys["position"]]:
            changes.append({"per_row": steel["per_row"] - step})
        return [{"shear_reinforcement": steel | change} for change in changes]
    if kind == "drop_panel":
        (x, y), depth = keys["drop_panel"]["size"], keys["drop_panel"]["depth"]
        panels = [{"size": [x, y], "depth": depth - 50}] * (depth > 50)
        if x - 100 - keys["column"][0] >= 2 * max(depth, keys["h"]):
            panels.append({"size": [x - 100, y - 100], "depth": depth})
        return [{"drop_panel": panel} for panel in panels]
    if kind == "thickness":
        return [{"h": keys["h"] - 10, "d": keys["d"] - 10}]
    if kind == "column":
        return [{"column": [side - 50 for side in keys["column"]]}]
    if kind == "concrete":
        return [{"concrete": f"C{int(keys['concrete'][1:]) - 5}"}]
    place = [f"{size}@{spacing}" for _, size, spacing in TOP_BARS].index(keys["top"])
    (_, size, spacing), chosen = TOP_BARS[place - 1], TOP_BARS[place][1]
    return [{"top": f"{size}@{spacing}", "d": min(keys["d"] + chosen - size, TYPICAL["d"])}]


def broken_rules(result, code):
    return {rule["name"] for rule in result["codes"][code]["rules"] if not rule["met"]}


@pytest.mark.parametrize("code", ALL_CODES)
@pytest.mark.parametrize("seed", range(3))
def test_each_cure_passes_and_one_step_less_does_not(seed, code):
    keys, only = failing_connection(seed, code), {"design_code": code, "codes": [code]}
    (original,) = run([keys], design=True, **only)
    cures = [cure for cure in original["cures"] if cure["possible"]]
    assert {"studs", "stirrups", "thickness"} <= {cure["kind"] for cure in cures}
    for cure in cures:
        cured = keys | tomllib.loads(cure["toml"])
        lesser = [cured | change for change in one_step_less(cure["kind"], cured)]
        result, *others = run([cured, *lesser], **only)
        assert result["status"] == "pass"
        assert result["codes"][code]["utilisation"] == near(cure["utilisation"], 1e-9)
        for other in others:
            newly_broken = broken_rules(other, code) - broken_rules(original, code)
            assert other["status"] == "fail" or newly_broken, cure


@pytest.mark.parametrize(
    ("units", "code", "keys"),
    [
        ("US", "aci318", {"column": 18, "h": 9, "d": 7.5, "concrete": {"fc": 4000}, "V": 170}
         | {"steel": "Grade 60", "top": "#7@6", "spans": 300}),
        ("SI", None, TYPICAL | {"V": 900, "column": None, "column_diameter": 500, "top": "1.4%"}),
        ("SI", "gb50010", TYPICAL | {"V": None, "dead": 14, "live": 5, "tributary_area": 42}
         | {"d": None, "cover": 25, "top": "C16@100", "steel": None}),
        ("SI", "gb50010", TYPICAL | {"V": 2200, "capital": {"size": 1400, "depth": 500}}),
    ],
)  # fmt: skip
def test_cures_paste_back_into_other_kinds_of_file(units, code, keys):
    (original,) = run([keys], units=units, design_code=code, design=True)
    cures = [cure for cure in original["cures"] if cure["possible"]]
    assert len(cures) >= 3
    for cure in cures:
        (result,) = run([keys | tomllib.loads(cure["toml"])], units=units, design_code=code)
        assert result["status"] == "pass"


def cures_of(keys, code, **arguments):
    (result,) = run([TYPICAL | keys], design_code=code, codes=[code], design=True, **arguments)
    return {cure["kind"]: cure for cure in result["cures"]}


def test_shear_steel_cannot_work_above_the_maximum_resistance():
    cures = cures_of({"V": 1600}, "gb50010")
    assert "maximum resistance (6.5.3-1)" in cures["studs"]["reason"]
    assert "does not raise" in cures["top_steel"]["reason"]


def test_under_strict_a_cure_also_ends_the_alert():
    keys = {"V": 650, "top": "10@125"}
    cures = cures_of(keys, "gb50010", strict=True)
    cured = TYPICAL | keys | tomllib.loads(cures["top_steel"]["toml"])
    before, after = run([TYPICAL | keys, cured], design_code="gb50010", codes=["gb50010"])
    assert (bool(before["alert"]), bool(after["alert"])) == (True, False)


def test_it_says_which_cures_end_bending_punching():
    cures = cures_of({"V": 740, "top": "14@125"}, "ec2")
    assert cures["top_steel"]["ends_bending_punching"] is True
    assert cures["studs"]["ends_bending_punching"] is False


def test_the_mass_of_studs_by_hand():
    cure = cures_of({"V": 1000, "cover": 25}, "ec2")["studs"]
    steel = tomllib.loads(cure["toml"])["shear_reinforcement"]
    per_metre = 0.006165 * steel["diameter"] ** 2
    assert cure["steel_mass"] == near(steel["rows"] * steel["per_row"] * per_metre * 0.25)


def test_a_passing_connection_gets_no_cures():
    assert cures_of({"V": 300}, "ec2") == {}


def test_no_lighter_layout_of_studs_passes():
    keys = TYPICAL | {"V": 1000, "cover": 25}
    cure = cures_of(keys, "ec2")["studs"]
    sizes = product(STUDS, range(8, 28, 4), range(2, 8), (50, 100, 125), (80, 125, 150, 185))
    lighter = [
        keys | {"shear_reinforcement": studs(size, per_row, rows, *spacings, layout=layout)}
        for size, per_row, rows, *spacings in sizes
        for layout in ("radial", "cross")
        if rows * per_row * 0.006165 * size**2 * 0.25 < 0.999 * cure["steel_mass"]
    ]
    assert len(lighter) > 100
    assert {result["status"] for result in run(lighter, codes=["ec2"])} == {"fail"}


def test_it_says_when_the_slab_outside_any_shear_steel_fails():
    keys = {"column": 600, "h": 400, "d": 350, "concrete": "C35", "V": 4200}
    cures = cures_of(keys | {"capital": {"size": 1600, "depth": 500}}, "gb50010")
    assert "outside the shear steel" in cures["stirrups"]["reason"]


def test_a_thicker_slab_keeps_its_tendons_and_its_grade_of_steel():
    keys = {"V": 1100, "prestress": {"stress": 2}, "steel": None, "top": "C18@100"}
    pasted = tomllib.loads(cures_of(keys, "ec2")["thickness"]["toml"])
    assert 2 * 300 - 5 < pasted["prestress"]["stress"] * pasted["h"] <= 2 * 300
    assert pasted["steel"] == "HRB400"


def test_bars_in_place_of_an_area_lie_deeper():
    # 1% of 250 is 2500 mm²/m, which 22 mm bars give at 150.
    pasted = tomllib.loads(cures_of({"V": 930}, "ec2")["top_steel"]["toml"])
    size = int(pasted["top"].split("@")[0])
    assert size > 22
    assert pasted["d"] == 250 - (size - 22)


def test_it_says_when_the_loads_leave_out_the_added_concrete():
    def heavier(keys):
        return {kind for kind, cure in cures_of(keys, "ec2").items() if cure.get("weight_left_out")}

    assert heavier({"V": 1000}) == {"thickness", "drop_panel"}
    by_area = {"V": None, "dead": 5, "live": 5, "tributary_area": 42}
    assert cures_of(by_area, "ec2")["thickness"]["weight_left_out"] is False


def test_a_code_that_skips_a_seismic_case_does_not_block_every_cure():
    loads = [{"V": 1000}, {"V": 500, "My": 50, "seismic": True}]
    keys = TYPICAL | {"V": None, "load": loads, "seismic_grade": 2}
    (result,) = run([keys], codes=["gb50010", "ec2"], design=True)
    assert {"studs", "thickness"} <= {cure["kind"] for cure in result["cures"] if cure["possible"]}


US_SLAB = {"column": 20, "h": 10, "d": 8.5, "steel": "Grade 60", "top": "#7@5", "Mx": 0}


def us_cures(**keys):
    (result,) = run(
        [US_SLAB | keys], units="US", design_code="aci318", codes=["aci318"], design=True
    )
    return {cure["kind"]: tomllib.loads(cure.get("toml", "")) for cure in result["cures"]}


def test_studs_are_sized_with_the_grade_that_is_printed():
    cures = us_cures(concrete="5 ksi", V=290)
    assert cures["studs"]["shear_reinforcement"]["steel"]["fy"] == 51_000
    assert cures["stirrups"]["shear_reinforcement"]["steel"] == "Grade 60"
    for kind in ("studs", "stirrups"):
        keys = US_SLAB | cures[kind] | {"concrete": "5 ksi", "V": 290}
        assert run([keys], units="US", design_code="aci318")[0]["status"] == "pass"


@pytest.mark.parametrize(
    ("concrete", "cure"),
    [("5 ksi", "6000 psi"), ("4000 psi", "6000 psi"), ({"fc": 4000}, {"fc": 6000})],
)
def test_concrete_in_psi_is_cured_in_psi(concrete, cure):
    # 220 000/(114 × 8.5) = 227 psi needs √f'c = 75.7.
    assert us_cures(concrete=concrete, V=220)["concrete"] == {"concrete": cure}


@pytest.mark.parametrize(
    ("code", "keys", "kind"),
    [
        ("gb50010", {"top": "8@400"}, "top_steel"),
        ("gb50010", {"h": 120, "d": 95}, "thickness"),
        ("aci318", {"top": "12@200", "position": "edge", "My": 190}, "top_steel"),
        ("aci318", {"top": "12@200", "V": 700}, "top_steel"),
    ],
)
def test_a_broken_rule_is_cured_as_a_failed_check_is(code, keys, kind):
    keys = TYPICAL | {"V": 150} | keys
    (result,) = run([keys], design_code=code, codes=[code])
    assert (result["status"], result["codes"][code]["utilisation"] < 1) == ("fail", True)
    cured = keys | tomllib.loads(cures_of(keys, code)[kind]["toml"])
    assert run([cured], design_code=code, codes=[code])[0]["status"] == "pass"


@pytest.mark.parametrize("code", ["gb50010", "aci318"])
def test_a_slab_that_lacks_both_top_steel_and_resistance_is_given_both(code):
    keys = TYPICAL | {"V": 1150, "top": "10@200"}
    cures = cures_of(keys, code)
    assert not cures["top_steel"]["possible"]
    for kind in ("studs", "thickness", "column"):
        change = tomllib.loads(cures[kind]["toml"])
        assert change["top"] != "10@200"
        assert run([keys | change], design_code=code, codes=[code])[0]["status"] == "pass"


def test_a_thicker_slab_gets_the_top_steel_that_its_thickness_asks_for():
    change = tomllib.loads(cures_of({"V": 1000, "top": "10@125"}, "gb50010")["thickness"]["toml"])
    size, spacing = map(float, change["top"].split("@"))
    assert 0.7854 * size**2 / spacing >= 0.002 * change["h"] > 0.63


ELL = [[5000, 1000], [5700, 1000], [5700, 1250], [5250, 1250], [5250, 1600], [5000, 1600]]
SAGS = {"top": None, "bottom": "16@150", "spans": None, "r_s": 1400}
SUPPORTS = {
    "ell": {
        "column": None,
        "column_outline": ELL,
        "openings": [{"centre": [6500, 1300], "diameter": 200}],
        "My": 40,
    },
    "typed rectangle": {
        "column": None,
        "column_outline": [[900, 900], [1300, 900], [1300, 1400], [900, 1400]],
        "drop_panel": {"size": 1400, "centre": [1200, 1150], "depth": 80},
        "My": 40,
    },
    "turned": {"angle": 30, "openings": [{"x": [600, 900], "y": [0, 200]}], "My": 40},
    "wall": {"column": None, "wall": {"part": "end", "thickness": 250}},
    "above": SAGS | {"from_above": True},
    "pad": SAGS | {"footing": {"size": 2200}, "My": 40},
    "raft": SAGS | {"raft": {"pressure": 60}},
}
SENSELESS = {
    "wall": {"column", "drop_panel"},
    "above": {"drop_panel"},
    "pad": {"studs", "stirrups", "drop_panel"},
}


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("ell", "gb50010"),
        ("typed rectangle", "bs8110"),
        ("turned", "aci318"),
        ("wall", "ec2"),
        ("above", "ec2_2023"),
        ("pad", "aci318"),
        ("raft", "gb50010"),
    ],
)
def test_cures_at_every_kind_of_support_pass_when_pasted_back(name, code):
    keys, only = TYPICAL | SUPPORTS[name], {"design_code": code, "codes": [code]}
    keys["V"] = 1.08 * run([keys], **only)[0]["codes"][code]["capacity"]
    (original,) = run([keys], design=True, nominal=True, **only)
    cures = {cure["kind"]: cure for cure in original["cures"] if cure["possible"]}
    assert "thickness" in cures
    assert not SENSELESS.get(name, set()) & {*cures}
    assert any("formulas are not shown" in n["text"] for n in original["notes"]) == (
        name != "turned"
    )
    pasted = run([keys | tomllib.loads(cure["toml"]) for cure in cures.values()], **only)
    for cure, again in zip(cures.values(), pasted, strict=True):
        assert again["status"] == "pass", cure
        assert again["codes"][code]["utilisation"] == near(cure["utilisation"], 1e-6), cure


def test_a_pad_that_fails_in_bending_is_cured_by_its_bottom_steel():
    keys = TYPICAL | SUPPORTS["pad"] | {"footing": {"size": 4400}, "bottom": "12@150"}
    keys |= {"h": 500, "d": 450, "V": 1500}
    (original,) = run([keys], design=True, codes=["gb50010"])
    (cure,) = (cure for cure in original["cures"] if cure["kind"] == "top_steel")
    assert {*tomllib.loads(cure["toml"])} == {"bottom", "d", "steel"}


def test_shear_steel_cures_a_joint_that_drifts_too_far():
    keys = TYPICAL | {"options": {"aci318": {"drift": 0.02}}, "V": 500}
    (original,) = run([keys], design=True, codes=["aci318"])
    (cure,) = (cure for cure in original["cures"] if cure["kind"] == "studs")
    steel = tomllib.loads(cure["toml"])["shear_reinforcement"]
    assert steel["first"] + (steel["rows"] - 1) * steel["spacing"] >= 4 * keys["h"]
