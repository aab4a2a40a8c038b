"""The terms that only an unusual connection brings into play, by hand.

Unless a case says otherwise: a 400 × 600 inner column, h = 300, d = 250, C30/37 and 1% of B500.
"""

import math

import pytest

from tests.pinned.support import outcome
from tests.punching.support import TYPICAL, by_code, near, stirrups, studs

ROOT = 30**0.5
RAFT = TYPICAL | {"h": 900, "d": 800, "top": None, "bottom": "0.5%", "raft": {"pressure": 100}}
PAD = TYPICAL | {"footing": {"size": [3000, 3000]}, "column": 500, "top": None, "spans": None}
RINGS = studs(12, 16, 4, 100, 150, layout="radial")


@pytest.mark.parametrize(("legs", "lambda_s"), [(20, 1), (18, (2 / 3) ** 0.5)])
def test_aci_waives_the_size_factor_for_enough_stirrups(legs, lambda_s):
    """22.6.6.2 asks for v_s of 0.17 √f′c, which 19 legs give. λ is 0.75 at this density."""
    steel = stirrups(10, legs, 6, 100, 165)
    keys = {"h": 550, "d": 500, "V": 3000, "concrete": {"fc": 30, "density": 1500}}
    result = outcome("aci318", TYPICAL | keys | {"shear_reinforcement": steel})
    v_s = legs * 78.54 * 420 / (4000 * 165)
    assert result.check()["resistance"] == near(0.75 * (0.17 * lambda_s * 0.75 * ROOT + v_s), 1e-4)


@pytest.mark.parametrize("moment", ["Mx", "My"])
def test_aci_raises_gamma_f_about_either_axis(moment):
    """At a square inner column γf rises from 0.6 to 0.75."""
    keys = TYPICAL | {"column": 400, "top": "0.5%", "V": 300, moment: 50}
    J = 250 * 650**3 * 2 / 3 + 650 * 250**3 / 6
    demand = outcome("aci318", keys, gamma_f="raised").check()["demand"]
    assert demand == near(300e3 / (2600 * 250) + 0.25 * 50e6 * 325 / J, 1e-6)


def test_aci_421_lowers_the_share_across_a_north_edge():
    result = by_code("aci318", TYPICAL | {"free_edges": {"north": 0}, "Mx": 50}, section="421.1r")
    assert result.step("γ_vx") == near(1 - 1 / (1 + 2 / 3 * (725 / 650 - 0.2) ** 0.5), 1e-6)


def test_aci_counts_an_oblong_drop_panel_by_its_projection_each_way():
    """8.5.2.2: a quarter of 1000 along x, and of 1200 along y. b_slab adds 3 × 650."""
    keys = {"drop_panel": {"size": [2400, 3000], "depth": 350}, "top": 2500, "Mx": 50, "My": 50}
    result = outcome("aci318", TYPICAL | keys)
    for axis, b, d in (("x", 2550, 500), ("y", 2350, 550)):
        expected = 0.9 * b * 1250 * (d - 1250 / 51) / 1e6
        assert result.rule(f"flexural_transfer_{axis}")["maximum"] == near(expected, 1e-6)
    assert result.rule("drop_panel_projection")["value"] == near(1000, 1e-6)


def test_a_moment_about_the_perimeter_reaches_the_outer_section_alike_at_any_edge():
    keys = TYPICAL | {"column": 400, "q": 30, "moments_about": "perimeter", "V": 900}
    keys |= {"shear_reinforcement": studs(12, 9, 6, 100, 120)}
    west, south = (
        outcome("aci318", keys | turned).check("outer")["demand"]
        for turned in (
            {"free_edges": {"west": 0}, "My": 80},
            {"free_edges": {"south": 0}, "Mx": -80},
        )
    )
    assert south == near(west, 1e-9)


@pytest.mark.parametrize("column", [[400, 600], [600, 400]])
def test_ec2_takes_the_worse_pairing_in_6_43(column):
    result = by_code("ec2", TYPICAL | {"column": column, "Mx": 240, "My": 180})
    assert result.step("β") == near(1 + 1.8 * math.hypot(300 / 1600, 400 / 1400), 1e-6)


@pytest.mark.parametrize(
    ("code", "reach"), [("ec2", 1500), ("ec2_2023", 550 + 1500), ("mc2010", 550 + 1375)]
)
def test_how_near_an_opening_must_be_to_cut_the_outer_perimeter(code, reach):
    def perimeter(*gaps):
        holes = [{"x": [200 + gap, 600 + gap], "y": [-200, 200]} for gap in gaps]
        keys = {"V": 2000, "shear_reinforcement": RINGS, "openings": holes or None}
        return outcome(code, TYPICAL | keys).check("outer")["perimeter"]

    assert perimeter(reach - 5) < perimeter(reach + 5) == pytest.approx(perimeter())


def test_ec2_2023_heavy_shear_steel_carries_all_at_yield():
    """The floor of (8.104), with s_r = 100 + 150/2."""
    keys = TYPICAL | {"V": 4000, "shear_reinforcement": RINGS | {"diameter": 16}}
    rho_w = 16 * 201.06 / (175 * (2000 + 250 * math.pi))
    assert outcome("ec2_2023", keys).check()["resistance"] == near(rho_w * 500 / 1.15, 1e-4)


def test_model_code_studs_below_yield():
    """7.3-65, and half of V_Ed at yield (7.3-68)."""
    keys = {"h": 650, "d": 600, "spans": None, "r_s": 1000, "V": 6000}
    steel = RINGS | {"first": 250, "spacing": 300}
    result = by_code("mc2010", TYPICAL | keys | {"shear_reinforcement": steel}, level=1)
    f_yd = 500 / 1.15
    assert result.step("σ_swd") == near(1.5 / 0.6 * f_yd / 6 * (1 + 1800 / (f_yd * 12)), 1e-6)
    assert result.rule("minimum_amount")["minimum"] == near(3000, 1e-6)


def test_model_code_support_strip_is_no_wider_than_the_shorter_span():
    result = by_code("mc2010", TYPICAL | {"spans": [7000, 2000], "r_s": [2500, 1000]})
    assert result.step("b_s") == 2000


def test_model_code_strip_of_skew_bars_lies_between_those_across_and_along_an_edge():
    result = by_code("mc2010", TYPICAL | {"free_edges": {"west": 0}, "bar_angle": 30})
    across, along = 600 + 2 * 400, (400 + 1.5 * 0.22 * (7000 * 6000) ** 0.5) / 2
    assert result.step("b_sr,x") == near(0.75 * across + 0.25 * along, 1e-6)


def test_bs_doubles_the_strength_at_half_the_distance_in_a_raft():
    rule = outcome("bs8110", RAFT).rule("near_perimeter")
    v_c = 0.79 / 1.25 * (0.5 * 37 / 25) ** (1 / 3) * 0.5**0.25
    assert (rule["maximum"], rule["mandatory"]) == (near(2 * v_c, 1e-6), False)


def test_ec2_2023_advises_closer_rows_in_a_raft():
    keys = RAFT | {"V": 15_000, "shear_reinforcement": RINGS | {"first": 300, "spacing": 400}}
    rule = outcome("ec2_2023", keys).rule("base_spacing")
    assert (rule["maximum"], rule["mandatory"]) == (400, False)


def test_tension_one_way_weakens_a_raft_to_the_eurocode():
    result = by_code("ec2", RAFT | {"prestress": {"stress": [1, -2]}})
    assert result.step("v_Rd,c") == near(0.12 * 1.5 * 15 ** (1 / 3) - 0.1 * 0.5, 1e-6)


def test_the_german_annex_lowers_the_one_way_strength_of_a_deep_pad():
    result = outcome("ec2", PAD | {"h": 900, "d": 800, "bottom": "0.15%"}, annex="de")
    assert result.check("one_way_x")["resistance"] == near(0.0375 / 1.5 * 1.5**1.5 * ROOT, 1e-6)


def test_gb_pad_in_bending_with_an_importance_factor():
    keys = {"h": 500, "d": 440, "concrete": "C30", "steel": "HRB400", "bottom": 1500, "V": 1800}
    rule = outcome("gb50010", PAD | keys, importance=1.1).rule("pad_bending_x")
    assert rule["value"] == near(1.1 * 1800 / 3 * 1.25**2 / 2, 1e-6)
    assert rule["maximum"] == near(3 * 540 * (440 - 540 / 28.6) / 1e3, 1e-6)


def test_a_flat_capital_thins_the_depth_of_both_layers_alike():
    """At 1 in 4 the perimeter at d/2 cuts the capital where a ninth of d = 450 is lost."""
    keys = {"column": 400, "d": [260, 240], "capital": {"size": 2000, "depth": 200}}
    result = by_code("aci318", TYPICAL | keys)
    assert (result.step("d_x"), result.step("d_y")) == near((410, 390), 1e-6)


@pytest.mark.parametrize(
    ("column", "eta"), [([600, 1500], 0.4 + 1.2 / 2.5), ([300, 1800], 0.7), ([2000, 2000], 0.8)]
)
def test_gb_shape_factor_on_a_raft(column, eta):
    """GB 50007 8.4.7 holds β_s within 2 to 4, and 8.4.8 divides a core's strength by 1.25."""
    result = outcome("gb50010", RAFT | {"column": column, "concrete": "C30", "V": 9000})
    assert result.check()["resistance"] == near(0.7 * (1 - 0.1 / 12) * 1.43 * eta, 1e-6)


@pytest.mark.parametrize(
    ("units", "keys", "expected"),
    [
        ("SI", PAD | {"h": 500, "d": 440}, 0.75 * 0.66 * 0.2 * ROOT),
        (
            "US",
            {"footing": {"size": ["10 ft", "10 ft"]}, "column": 20, "h": 24, "d": 20, "V": 300}
            | {"concrete": {"fc": 3600}, "steel": {"fy": 60_000}},
            0.75 * 8 * 0.2 * 60,
        ),
    ],
)
def test_aci_one_way_shear_of_a_pad_has_no_size_factor(units, keys, expected):
    result = outcome("aci318", keys | {"bottom": "0.8%"}, units=units)
    assert result.check("one_way_x")["resistance"] == near(expected, 1e-6)
