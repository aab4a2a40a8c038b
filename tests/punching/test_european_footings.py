"""Pads, rafts and loads from above in the four European codes."""

import math

import numpy as np
import pytest

from tests.punching.support import by_code, near, run, studs

EUROPEAN = ("ec2", "ec2_2023", "bs8110", "mc2010")
MATERIALS = {"concrete": "C30/37", "steel": "B500"}
PAD = MATERIALS | {"column": 500, "h": 500, "d": [440, 420], "bottom": 1885}
PAD |= {"footing": {"size": [3000, 3000]}, "V": 2159.4}
RAFT = MATERIALS | {"column": 600, "h": 900, "d": 800, "bottom": "0.5%", "spans": 7000}
RAFT |= {"raft": {"pressure": 200}, "V": 5000}


def area_within(side, a):
    return side**2 + 4 * side * a + math.pi * a**2


def test_each_load_case_has_its_own_worst_perimeter():
    """(6.51) by hand, with W of (6.41) at the distance a."""
    a, side, d = np.linspace(10, 860, 2000), 500, 430
    u = 4 * side + 2 * math.pi * a
    W = 1.5 * side**2 + 2 * side * a + 4 * a**2 + math.pi * a * side
    v_Rdc = 0.12 * (1 + (200 / d) ** 0.5) * (100 * 1.885 / (440 * 420) ** 0.5 * 30) ** (1 / 3)
    cases = [{"V": 2000, "My": 50}, {"V": 1500, "My": 600}]
    expected = []
    for case in cases:
        V = case["V"] * 1e3 * (1 - area_within(side, a) / 3000**2)
        stress = (V + 0.6 * case["My"] * 1e6 * u / W) / (u * d)
        expected.append((stress / (v_Rdc * 2 * d / a)).max())
        assert by_code("ec2", PAD | case).check()["utilisation"] == near(expected[-1], 1e-3)
    both = by_code("ec2", PAD | {"V": None, "load": cases})
    assert both.check()["utilisation"] == near(max(expected), 1e-3)


def test_a_pad_that_lifts_bears_on_a_triangle_of_pressure():
    """e = 1000 leaves 1500 in contact, at a peak of 400 kPa. The section is 810 from the edge."""
    result = by_code("ec2", PAD | {"V": 900, "My": 900})
    assert result.step("p_max") == near(0.4, 1e-6)
    assert result.step("V_1", "one_way_x") == near(900e3 * (1 - (690 / 1500) ** 2), 1e-6)
    assert result.says("lifts off")
    assert result.says("Bearing, settlement and pile caps are not checked")


@pytest.mark.parametrize(
    ("code", "strength"),
    [
        ("ec2", 0.12 * (1 + (200 / 440) ** 0.5) * (188.5 / 440 * 30) ** (1 / 3)),
        ("ec2_2023", 0.9 * 11 / 1.4 * (30 * 32 / (500 / 1.15 * 440)) ** 0.5),
        ("bs8110", 0.632 * (188.5 / 440 * 37 / 25) ** (1 / 3) * (400 / 440) ** 0.25),
        # m = 196.8 kN·m/m and v = 327.5 kN/m at the section give εx = 0.001093.
        ("mc2010", 0.4 / (1 + 1.5 * 1.0935) * 1300 / 1396 * 30**0.5 / 1.5 * 0.9),
    ],
)
def test_a_narrow_pad_fails_in_one_way_shear(code, strength):
    V = 327.5 * 0.8 * 3.784 / 1.202
    result = by_code(code, PAD | {"footing": {"size": [3784, 800]}, "V": V})
    shear = result.check("one_way_x")
    assert (shear["demand"], shear["resistance"]) == near((327.5 / 440, strength), 1e-3)
    assert result["status"] == "fail"


@pytest.mark.parametrize("code", EUROPEAN)
def test_light_bottom_bars_fail_a_pad_in_bending(code):
    result = by_code(code, PAD | {"bottom": 800, "V": 1800})
    assert result.rule("pad_bending_y")["value"] == near(1800 / 3 * 1.25**2 / 2, 1e-6)
    assert "pad_bending_y" in result.broken


def test_the_bars_of_a_stepped_pad_pull_against_the_step():
    """5655 mm² at 434.8 MPa need a block 87.8 deep in the step's 1400."""
    keys = PAD | {"h": 350, "d": 280, "capital": {"size": 1400, "depth": 300}}
    result = by_code("ec2", keys)
    assert result.rule("pad_bending_x")["maximum"] == near(2458.7 * (0.58 - 0.0439), 1e-3)
    assert result.check("one_way_x")["perimeter"] == near(1400 + 1600 * 280 / 580, 1e-9)


@pytest.mark.parametrize(
    ("code", "symbol", "area"),
    [
        ("ec2_2023", "V_Ed", area_within(600, 0.67 * 800)),
        ("mc2010", "V_Ed", area_within(600, 400)),
        ("bs8110", "V_t", 3000**2),
    ],
)
def test_a_raft_is_relieved_by_the_ground_inside(code, symbol, area):
    assert by_code(code, RAFT).step(symbol) == near(5e6 - 0.2 * area, 1e-6)


def test_the_eurocode_searches_a_raft_and_its_capacity_keeps_the_pressure():
    a = np.linspace(10, 1600, 2000)
    stress = 1.15 * (5e6 - 0.2 * area_within(600, a)) / ((2400 + 2 * math.pi * a) * 800)
    result = by_code("ec2", RAFT)
    strength = 0.12 * 1.5 * 15 ** (1 / 3) * 1600 / a
    assert result.check()["utilisation"] == near((stress / strength).max(), 1e-4)
    assert by_code("ec2", RAFT | {"V": result["capacity"]})["utilisation"] == near(1, 1e-3)


def test_the_german_annex_weakens_a_base():
    result = by_code("ec2", RAFT, annex="de")
    assert result.step("v_Rd,c") == near(0.1 * 1.5 * 15 ** (1 / 3), 1e-9)
    assert by_code("ec2", PAD, annex="de").step("β") == 1.1


def test_bs_8110_warns_of_a_steep_crack_under_high_pressure():
    result = by_code("bs8110", RAFT | {"raft": {"pressure": 600}, "V": 7500})
    assert result.rule("near_perimeter")["value"] == near(1.15 * 5556e3 / (7200 * 800), 1e-9)
    assert (result["status"], result.broken) == ("pass", {"near_perimeter"})


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (PAD | {"V": 3500, "shear_reinforcement": studs(16, 12, 3, 150, 200)}, "shear steel"),
        (PAD | {"V": 100, "My": 160}, "overturn"),
        (RAFT | {"V": 300}, "exceeds V"),
    ],
)
def test_what_cannot_be_checked_says_why(keys, reason):
    for result in run([keys], codes=EUROPEAN)[0]["codes"].values():
        assert result["status"] == "not_checked"
        assert reason in result["reason"]


@pytest.mark.parametrize("code", EUROPEAN)
def test_a_load_from_above_is_set_against_the_bottom_bars(code):
    slab = MATERIALS | {"column": 400, "h": 260, "d": 220, "r_s": 1500, "V": 400}
    options = {"level": 2} if code == "mc2010" else {}
    above = slab | {"from_above": True, "top": "2%", "bottom": "0.6%"}
    below = by_code(code, slab | {"top": "0.6%"}, **options)
    assert by_code(code, above, **options)["utilisation"] == near(below["utilisation"], 1e-9)
    assert by_code(code, above | {"q": 10}, **options)["utilisation"] > below["utilisation"]
