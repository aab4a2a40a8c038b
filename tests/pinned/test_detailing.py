"""Each detailing rule's limit, and whether breaking it fails the check or only warns.

Unless a case says otherwise, h = 300 and d = 250. Limits are in mm, mm² and mm²/m.
"""

import pytest

from tests.pinned.support import outcome
from tests.punching.support import TYPICAL, stirrups, studs

MUST, SHOULD = True, False
RADIAL = {"layout": "radial"}
STUDS, LINKS = studs(12, 16, 4, 100, 150, **RADIAL), stirrups(10, 16, 4, 100, 150, **RADIAL)
BENT = studs(16, 8, 2, 150, 50) | {"type": "bent_bars", "angle": 45}
THICK = {"h": 600, "d": 550}


def assert_rules(result, **expected):
    for name, (limit, mandatory) in expected.items():
        rule = result.rule(name)
        found = rule.get("minimum", rule.get("maximum")), rule["mandatory"]
        assert found == (pytest.approx(limit, rel=1e-3), mandatory), name


def reinforced(code, steel, changes=None, **options):
    """Under a load that needs the steel: if it is not needed, its rules do not apply."""
    keys = TYPICAL | {"V": 4000, "shear_reinforcement": steel} | (changes or {})
    return outcome(code, keys, **options)


def test_gb_stirrups_studs_and_bent_bars():
    """9.1.11."""
    assert_rules(
        reinforced("gb50010", LINKS),
        slab_thickness=(150, MUST),
        thickness=(150, MUST),
        extent=(375, MUST),
        diameter=(6, MUST),
        first_row=(50, MUST),
        spacing=(250 / 3, MUST),
    )
    assert_rules(reinforced("gb50010", LINKS, THICK), spacing=(100, MUST))
    assert_rules(reinforced("gb50010", STUDS), first_row=(125, MUST), spacing=(125, MUST))
    bent = reinforced("gb50010", BENT)
    assert_rules(
        bent,
        least_angle=(30, MUST),
        greatest_angle=(45, MUST),
        nearest_row=(150, MUST),
        farthest_row=(200, MUST),
        diameter=(12, SHOULD),
        bars_each_way=(3, SHOULD),
    )
    assert bent.rule("bars_each_way")["value"] == 2 * 8 / 4


def test_gb_heads():
    """9.1.12: a head holds the 45° cone, and should be 4h wider than the column."""
    heads = {"capital": {"size": 1400, "depth": 350}, "drop_panel": {"size": 2400, "depth": 100}}
    result = outcome("gb50010", TYPICAL | heads)
    assert_rules(
        result, capital_depth=(300, MUST), drop_panel_depth=(75, MUST), head_size=(1200, SHOULD)
    )
    assert result.rule("head_size")["value"] == pytest.approx(2400 - 600)
    assert_rules(outcome("gb50010", TYPICAL | {"column": [200, 900]}), column_aspect=(4, SHOULD))


@pytest.mark.parametrize(("h", "widest"), [(150, 200), (160, 240), (300, 250)])
def test_gb_top_bars(h, widest):
    keys = TYPICAL | {"h": h, "d": h - 30, "top": "12@150", "concrete": "C30", "steel": "HRB400"}
    result = outcome("gb50010", keys)
    assert_rules(result, minimum_steel=(2 * h, MUST), top_spacing=(widest, SHOULD))


@pytest.mark.parametrize(
    ("concrete", "steel", "words"),
    [
        ("C20", "HRB400", "at least C25"),
        ("C25", "HRB400", None),
        ("C25", "HRB500", "at least C30"),
        ("C30", "HRB500", None),
        ("C30", "HRB335", "withdrawn"),
    ],
)
def test_gb_grades_for_new_work(concrete, steel, words):
    result = outcome("gb50010", TYPICAL | {"concrete": concrete, "steel": steel})
    said = [each for each in ("at least C25", "at least C30", "withdrawn") if result.says(each)]
    assert said == ([words] if words else [])


def test_aci_stirrups():
    """8.7.6.3 and 22.6.7.1."""
    assert_rules(
        reinforced("aci318", LINKS),
        first_row=(125, MUST),
        spacing=(125, MUST),
        tangential_spacing=(500, MUST),
        depth=(16 * 10, MUST),
    )
    assert_rules(reinforced("aci318", LINKS | {"diameter": 8}), depth=(150, MUST))


@pytest.mark.parametrize(("share", "widest"), [(0.98, 187.5), (1.02, 125)])
def test_aci_studs_close_up_above_a_stress_of_half_the_root(share, widest):
    V = share * 0.75 * 0.5 * 30**0.5 * 3000 * 250 / 1e3
    assert_rules(reinforced("aci318", STUDS, {"V": V}), spacing=(widest, MUST))


@pytest.mark.parametrize(("h", "widest"), [(200, 400), (300, 450)])
def test_aci_top_bars(h, widest):
    result = outcome("aci318", TYPICAL | {"h": h, "d": h - 30, "top": "16@150"})
    assert_rules(result, shrinkage_steel=(1.8 * h, MUST), top_spacing=(widest, MUST))


def test_ec2_links():
    """9.3.2 and 9.4.3."""
    result = reinforced("ec2", LINKS, annex="uk")
    s_t = result.rule("outer_tangential_spacing")["value"]
    assert_rules(
        result,
        thickness=(200, MUST),
        rows=(2, MUST),
        first_row=(125, MUST),
        nearest_row=(75, SHOULD),
        spacing=(187.5, MUST),
        tangential_spacing=(375, MUST),
        outer_tangential_spacing=(500, MUST),
        extent=(375, MUST),
        minimum_amount=(0.08 * 30**0.5 / 500 * 150 * s_t / 1.5, MUST),
    )
    assert_rules(reinforced("ec2", LINKS, annex="de"), diameter=(12.5, SHOULD))
    assert_rules(reinforced("ec2", LINKS | {"layout": "cross"}), arm_gap=(375, SHOULD))


@pytest.mark.parametrize(("rows", "s_r"), [(2, 50), (1, 375)])
def test_ec2_bent_bars(rows, s_r):
    """(9.11) at 45°. A single row has d/s_r = 0.67."""
    result = reinforced("ec2", BENT | {"rows": rows, "first": 100})
    s_t = result.rule("outer_tangential_spacing")["value"]
    assert_rules(result, minimum_amount=(0.08 * 30**0.5 / 500 * s_r * s_t / 2.5 * 2**0.5, MUST))
    if rows > 1:
        assert_rules(result, least_angle=(45, MUST), spacing=(187.5, MUST))


def test_ec2_2023_links_and_studs():
    """12.4.2 and 12.5.1."""
    assert_rules(
        reinforced("ec2_2023", STUDS),
        thickness=(200, MUST),
        rows=(2, MUST),
        first_row=(125, MUST),
        nearest_row=(75, SHOULD),
        spacing=(187.5, MUST),
        tangential_spacing=(375, MUST),
        outer_tangential_spacing=(750, MUST),
        diameter=(16 * 1.25**0.5, MUST),
    )


def test_bs_links_and_bent_bars():
    """3.7.7.5 and 3.7.7.6."""
    assert_rules(
        reinforced("bs8110", LINKS),
        thickness=(200, MUST),
        rows=(2, MUST),
        first_row=(125, MUST),
        spacing=(187.5, MUST),
        tangential_spacing=(375, MUST),
        extent=(250, MUST),
        minimum_amount=(0.4, MUST),
    )
    bent = reinforced("bs8110", BENT)
    assert_rules(bent, rows=(1, MUST), least_angle=(45, MUST), extent=(125, MUST))


@pytest.mark.parametrize(("steel", "percent"), [(250, 0.24), (460, 0.13), (None, 0.13)])
def test_bs_least_steel(steel, percent):
    result = outcome("bs8110", TYPICAL | {"steel": steel and {"fy": steel}})
    assert_rules(result, least_steel_x=(percent * 3000, MUST))


@pytest.mark.parametrize("code", ["ec2", "ec2_2023", "mc2010"])
@pytest.mark.parametrize(
    ("concrete", "ratio"),
    [("C20/25", 0.0013), ("C50/60", 0.26 * 4.0716 / 500), ("C55/67", 0.26 * 4.2143 / 500)],
)
def test_the_least_steel_follows_the_tensile_strength(code, concrete, ratio):
    """f_ctm is 0.3 f_ck^(2/3) up to C50/60, and then 2.12 ln(1 + f_cm/10)."""
    result = outcome(code, TYPICAL | {"concrete": concrete})
    assert_rules(result, least_steel_y=(ratio * 250_000, MUST))


def test_model_code_studs():
    """7.13.5.3."""
    assert_rules(
        reinforced("mc2010", STUDS),
        depth=(160, MUST),
        rows=(2, MUST),
        first_row=(187.5, MUST),
        spacing=(187.5, MUST),
        tangential_spacing=(375, MUST),
        outer_tangential_spacing=(750, MUST),
        minimum_amount=(4000 / 2, MUST),
    )
    assert_rules(reinforced("mc2010", STUDS, THICK), spacing=(300, MUST))


@pytest.mark.parametrize(
    ("d", "up_to", "above"),
    [(180, 14, 16), (220, 16, 18), (260, 18, 20), (340, 20, 25), (600, 25, 30)],
)
def test_model_code_greatest_diameter(d, up_to, above):
    for depth, thickest in ((d, up_to), (d + 1, above)):
        result = reinforced("mc2010", STUDS, {"h": depth + 40, "d": depth}, level=1)
        assert_rules(result, diameter=(thickest, SHOULD))


@pytest.mark.parametrize(("code", "greatest"), [("ec2_2023", 100), ("mc2010", 120)])
def test_concrete_beyond_the_codes_grades_warns(code, greatest):
    result = outcome(code, TYPICAL | {"concrete": {"fc": greatest + 1}})
    assert_rules(result, strength=(greatest, SHOULD))


def test_aci_shear_steel_for_drift():
    """18.14.5.3."""
    result = reinforced("aci318", STUDS, drift=0.02)
    assert_rules(result, minimum_amount_drift=(0.29 * 30**0.5, MUST), extent=(4 * 300, MUST))
