"""Pad footings and supports with long sides, by hand."""

import math

import pytest

from tests.pinned.support import outcome
from tests.punching.support import TYPICAL, by_code, near, studs

PAD = {"footing": {"size": [3000, 3000]}, "column": 500, "h": 500, "d": 440, "V": 1800}
PAD |= {"concrete": "C30", "steel": "HRB400", "bottom": 1500}
ROUND = {"column": None, "column_diameter": 600}


@pytest.mark.parametrize("size", [[3600, 2500], [2500, 3600]])
def test_gb_takes_the_side_of_the_cone_that_faces_the_pads_far_end(size):
    """6.5.5, at 0.2 MPa: the cone's foot is 1380 wide, 1110 from the end and 560 from the side."""
    force = 0.2 * (1110 * 2500 - 560**2)
    check = outcome("gb50010", PAD | {"footing": {"size": size}}).check()
    assert check["utilisation"] == near(force / (0.7 * 1.43 * (500 + 440) * 440), 1e-6)


def test_a_round_column_on_a_pad_stands_as_a_square():
    """Of the same perimeter for GB's cone, and of the same area in bending."""
    result = by_code("gb50010", PAD | ROUND)
    assert result.step("a_t") == near(150 * math.pi, 1e-6)
    arm = 1500 - 300 * math.pi**0.5 / 2
    assert result.rule("pad_bending_x")["value"] == near(600 * arm**2 / 2e6, 1e-6)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_pad_bends_most_on_the_side_that_the_moment_presses(units, sign):
    """The pressure is 200 ± 66.7 kPa, so 211.1 at the face and 266.7 at the end."""
    keys = {"footing": {"size": ["3 m", "3 m"]}, "column": "500 mm", "h": "500 mm", "d": "440 mm"}
    keys |= {"V": "1800 kN", "My": f"{300 * sign} kN*m", "bottom": "0.5%"}
    rule = outcome("aci318", PAD | keys, units=units).rule("pad_bending_x")
    kN_m = 3 * 1.25**2 * (211.11 + 2 * 266.67) / 6
    assert rule["value"] == near(kN_m if units == "SI" else kN_m / 1.35582, 1e-4)


@pytest.mark.parametrize(("share", "needs_bars"), [(0.99, False), (1.01, True)])
def test_aci_asks_for_a_pads_bars_once_the_least_steel_will_not_do(share, needs_bars):
    strength = 0.75 * 0.66 * (0.0018 * 500 / 440) ** (1 / 3) * 24**0.5
    V = share * strength * 3000 * 440 * 3000 / (1250 - 440) / 1e3
    result = outcome("aci318", PAD | {"bottom": None, "V": V})
    assert (result["status"] == "not_checked") == needs_bars


@pytest.mark.parametrize("code", ["ec2_2023", "mc2010"])
def test_three_depths_of_each_side_count_and_so_do_the_rails_there(code):
    keys = {
        "column": 1200,
        "V": 3000,
        "shear_reinforcement": studs(12, 16, 4, 100, 150, layout="cross"),
    }
    result = by_code(code, TYPICAL | keys)
    assert result.step("b_1" if code == "mc2010" else "b_0,5") == near(3000 + 250 * math.pi, 1e-6)
    assert result.step("k_3d") == near(750 / 1200, 1e-6)


@pytest.mark.parametrize(
    ("size", "depth", "side"), [(1400, 100, 750), (4000, 100, 3150), (4000, 400, 2550)]
)
def test_a_drop_panels_side_counts_in_full_where_it_bends(size, depth, side):
    """Our own method: 3d, and what lies beyond the column by more than 2 max(depth, d)."""
    result = outcome("ec2_2023", TYPICAL | {"drop_panel": {"size": size, "depth": depth}})
    assert result["checks"][-1]["perimeter"] == near(4 * side + 250 * math.pi, 1e-6)


@pytest.mark.parametrize(
    ("column", "d", "is_core"), [(2000, 330, True), (2000, 340, False), (1990, 250, False)]
)
def test_a_core_is_two_metres_and_six_depths_long(column, d, is_core):
    result = outcome("ec2", TYPICAL | {"column": column, "h": d + 50, "d": d})
    side = 3 * d if is_core else column
    assert result.check()["perimeter"] == near(4 * side + 4 * math.pi * d, 1e-6)


def test_skew_bars_in_a_pad_count_by_cos_squared_in_bending_and_its_square_in_shear():
    """At 30°, equal bars both ways give 3/4 + 1/4, and 9/16 + 1/16."""
    result = outcome("aci318", PAD | {"bar_angle": 30})
    moment = 0.9 * 3 * 600 * (440 - 600 / (2 * 0.85 * 24)) / 1e3
    assert result.rule("pad_bending_x")["maximum"] == near(moment, 1e-6)
    strength = 0.75 * 0.66 * (0.625 * 1.5 / 440) ** (1 / 3) * 24**0.5
    assert result.check("one_way_x")["resistance"] == near(strength, 1e-6)
