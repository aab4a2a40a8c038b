"""EN 1992-1-1:2023 against hand derivations."""

import math

import pytest

from tests.punching.support import by_code, near, stirrups, studs

SLAB = {"column": 300, "h": 240, "d": [205, 190], "top": 1026, "concrete": "C30/37"}
SLAB |= {"steel": "B500", "aggregate": 16}


def ec2(**keys):
    return by_code("ec2_2023", SLAB | keys)


def test_an_oblong_bay_gains_nothing_from_its_short_span():
    result = ec2(V=360, spans=[6000, 2500])
    assert result.check()["resistance"] == near(1.227)
    assert result.says("spans are not used")


def test_the_refined_factor_by_hand():
    assert ec2(V=400, Mx=24, My=32).step("β_e") == near(1 + 1.1 * 100 / 497.5, 1e-9)
    assert ec2(V=400, Mx=0).step("β_e") == 1.05


def test_only_three_depths_of_a_long_side_count():
    result = ec2(V=400, column=[300, 1500])
    assert result.check()["perimeter"] == near(600 + 6 * 197.5 + math.pi * 197.5, 1e-9)


def test_prestress_by_hand():
    gain = 0.47 * 2 / ((1 - 1200 / 1820.5) * math.sqrt(30))
    assert ec2(V=360, prestress={"stress": 2}).step("k_pp") == near(math.sqrt(1 + gain))
    assert ec2(V=360, prestress={"stress": -2}).step("k_pp") == near(1 / math.sqrt(1 + gain))


def test_lightweight_concrete_is_not_checked():
    result = ec2(V=360, concrete="LC30")
    assert result["status"] == "not_checked"
    assert "Annex M" in result["reason"]


def test_a_far_first_row_widens_the_radial_spacing():
    result = ec2(V=480, shear_reinforcement=studs(10, 10, 6, 95, 100))
    assert result.step("ρ_w") == near(785.4 / ((95 + 50) * 1820.5))


def test_a_trace_of_shear_steel_breaks_the_least_ratio():
    # 4 × 28.3 / (140 × 1820.5) = 0.044%, against 0.08 √30 / 500 = 0.088%.
    result = ec2(V=400, shear_reinforcement=stirrups(6, 4, 3, 70, 140, layout="radial"))
    assert "minimum_amount" in result.broken


def test_rails_along_the_middle_of_a_wall_do_not_count():
    keys = {"column": [300, 2000], "d": 200, "cover": 20, "V": 900}
    result = ec2(**keys, shear_reinforcement=studs(12, 24, 4, 70, 140))
    assert result.step("ρ_w") == near(113.1 / (140 * (4600 + 200 * math.pi) / 24))
    assert result.check("outer")["perimeter"] == near(600 + 1200 + 2 * math.pi * 580, 1e-9)


@pytest.mark.parametrize(
    ("depth", "sides"), [(100, 4 * 1002.5), (250, 4 * 792.5), (400, 4 * 592.5)]
)
def test_a_deep_drop_panel_is_a_stiff_support(depth, sides):
    # Of a side, 3 dv counts, and what lies beyond twice the panel's depth, or 2 dv, at each end.
    result = ec2(V=400, drop_panel={"size": 1500, "depth": depth})
    assert result.check("basic_drop_panel")["perimeter"] == near(sides + math.pi * 197.5, 1e-9)


def test_edge_and_corner_factors_by_hand():
    # The eccentricities are 100 across the west edge and 50 along it; widths 398.75 and 497.5.
    loads = {"V": 200, "My": 20, "Mx": 10, "moments_about": "perimeter"}
    edge, corner = (ec2(**loads, position=position) for position in ("edge", "corner"))
    assert edge.step("β_e") == near(1 + 1.1 * 100 / math.sqrt(398.75 * 497.5), 1e-9)
    assert corner.step("β_e") == near(1 + 1.1 * 0.27 * 150 / 398.75, 1e-9)


def test_an_opening_near_the_outer_perimeter_cuts_it():
    # The outer perimeter stands at x = 150 + 770 + 90. The opening is 6.75 dv from the face.
    keys = {"d": 200, "cover": 20, "V": 500, "shear_reinforcement": studs(12, 12, 6, 70, 140)}
    result = ec2(**keys, openings=[{"x": [1500, 1700], "y": [-150, 150]}])
    assert result.check("outer")["perimeter"] == near(1200 + 1720 * math.pi - 202, 1e-9)


def test_prestressed_studs_by_hand():
    # 1 − b0/b0,5 = 0.3038, kpb = 1.984, τEd = 2.513; sr = 170.
    keys = {"column": [400, 500], "h": 300, "d": 250, "top": 2236, "concrete": "C35/45"}
    keys |= {"aggregate": 20, "prestress": {"stress": [1.5, 1.0], "eccentricity": 80}}
    result = ec2(**keys, V=1547, Mx=0, shear_reinforcement=studs(14, 12, 5, 100, 140))
    k_pp = math.prod(1 + 0.47 * s / (0.3038 * 35**0.5) * 2.92 for s in (1.5, 1.0)) ** 0.25
    concrete = 0.6 / 1.4 * 1.984 * k_pp * (0.8944 * 35 * 36 / 250) ** (1 / 3)
    eta_c = concrete / 2.513
    eta_s = 250 / 2100 + math.sqrt(540 / 250) / (eta_c * 1.984 * k_pp) ** 1.5
    steel = 12 * 153.9 / (170 * 2585.4) * 434.8
    assert result.check()["resistance"] == near(eta_c * concrete + eta_s * steel)


def test_concrete_beyond_the_standard_warns():
    assert ec2(V=360, concrete={"fc": 110}).broken == {"strength"}


@pytest.mark.parametrize(
    ("links", "diameter", "limit", "warns"),
    [
        (None, 10, 11, False),
        (None, 11, 11, True),
        ("closed", 11, 11, False),
        ("single", 11, 10, False),
    ],
)
def test_single_legs_must_be_thinner_than_closed_stirrups(links, diameter, limit, warns):
    keys = SLAB | {"d": 200, "V": 480, "shear_reinforcement": stirrups(diameter, 12, 5, 70, 140)}
    result = by_code("ec2_2023", keys, **{"links": links} if links else {})
    assert (result.rule("diameter")["maximum"], result.says("must be closed")) == (limit, warns)


@pytest.mark.parametrize("code", ["ec2_2023", "mc2010"])
def test_a_thinner_drop_panel_is_no_stronger(code):
    keys = SLAB | {"column": 400, "h": 250, "d": 210, "top": "20@100", "spans": 7000, "V": 1000}
    for depth in (100, 195, 200):
        result = by_code(code, keys | {"drop_panel": {"size": 1200, "depth": depth}})
        length = (12 + math.pi) * 210 * (0.9 if code == "mc2010" else 1)
        assert result.check("basic_drop_panel")["perimeter"] == near(length, 1e-9)
        assert result["status"] == "fail"


def test_the_deducted_load_has_its_own_lever_arm():
    # 50 kPa acts on 0.4 × 0.5 m less two rounded corners, about 48 mm east of the column's axis.
    keys = {"d": 200, "position": "edge", "V": 200, "My": 60}
    area = 0.2 - 0.02 * (1 - math.pi / 4)
    x_g = (300 * 250 + 100 * math.pi * (150 + 200 / math.pi)) / (900 + 100 * math.pi)
    e_x = (60e3 - 50 * area * 48) / (200 - 50 * area) - x_g
    assert ec2(**keys, q=50).step("e_x") == near(e_x, 2e-3)
