"""EN 1992-1-1:2004 against hand derivations."""

import math

import pytest

from tests.punching.support import TYPICAL, by_code, near, studs


def ec2(options=None, **keys):
    keys = {"concrete": "C30/37", "steel": "B500", "top": "0.8%", "h": 500} | keys
    return by_code("ec2", keys, **options or {})


SLAB = {"column": [400, 600], "d": 200, "V": 300}


def test_an_edge_column_by_hand():
    # c1 = 400 across the edge. u1* keeps legs of min(1.5d, c1/2) = 200. k is for 400/1200.
    u_1, reduced = 1400 + 400 * math.pi, 1000 + 400 * math.pi
    W_1 = 600**2 / 4 + 400 * 600 + 4 * 400 * 200 + 8 * 200**2 + math.pi * 200 * 600
    result = ec2(**SLAB, position="edge", My=60, Mx=30)
    assert result.step("β") == near(u_1 / reduced + 0.45 * u_1 / W_1 * 100, 1e-9)
    assert result.check("face")["perimeter"] == near(600 + 3 * 200)


def test_a_corner_column_by_hand():
    result = ec2(**SLAB, position="corner", My=40, Mx=-40)
    assert result.step("β") == near((1000 + 200 * math.pi) / (500 + 200 * math.pi), 1e-9)
    assert result.check("face")["perimeter"] == near(600)


def test_an_outward_moment_is_not_given_the_reduced_perimeter():
    inward, outward = (ec2(**SLAB, position="edge", My=moment).step("β") for moment in (60, -60))
    assert outward > 1.4 * inward


def test_a_round_column_by_hand():
    result = ec2(column_diameter=500, d=200, V=400, Mx=24, My=-32)
    assert result.check()["perimeter"] == near(math.pi * 1300, 1e-9)
    assert result.step("β") == near(1 + 0.6 * math.pi * 100 / 1300, 1e-9)


@pytest.mark.parametrize(("position", "beta"), [("interior", 1.15), ("edge", 1.4), ("corner", 1.5)])
def test_simplified_factors_come_with_their_conditions(position, beta):
    result = ec2(**SLAB, position=position)
    assert result.step("β") == beta
    assert result.says("braced")


@pytest.mark.parametrize("head", ["capital", "drop_panel"])
@pytest.mark.parametrize("edges", [None, {"north": 9000}])
def test_a_short_rectangular_head_counts_as_a_circle(head, edges):
    result = ec2(**SLAB, **{head: {"size": [1000, 1200], "depth": 300}}, free_edges=edges)
    radius = 400 + 0.56 * math.sqrt(1000 * 1200)
    assert result.check(f"basic_{head}")["perimeter"] == near(2 * math.pi * radius, 1e-9)
    assert result.check()["perimeter"] == near(2000 + 4 * math.pi * 500, 1e-9)


def test_prestress_and_tension_by_hand():
    plain = ec2(**SLAB).check()["resistance"]
    for stress in (2.0, -1.0):
        result = ec2(**SLAB, prestress={"stress": stress})
        assert result.check()["resistance"] == near(plain + 0.1 * stress, 1e-9)


def test_lightweight_concrete_by_hand():
    # 1650 kg/m³ is in the class that ends at 1800, so η1 = 0.4 + 0.6 × 1800/2200 = 0.8909.
    result = ec2(**SLAB, concrete={"grade": "LC30/33", "density": 1650})
    assert result.check()["resistance"] == near(0.1 * 2 * 0.8909 * 24 ** (1 / 3), 1e-4)
    # ν = 0.5 η1 × 0.88, and flcd has αlcc = 0.85.
    assert result.check("face")["resistance"] == near(0.4 * 0.392 * 0.85 * 20, 1e-4)
    assert ec2(**SLAB, concrete={"grade": "LC30/33", "density": 1600}).step("η_1") == near(0.8364)


def test_a_cross_counts_only_two_depths_of_each_gap():
    result = ec2(
        **SLAB | {"V": 700}, shear_reinforcement=studs(12, 12, 5, 100, 150, layout="cross")
    )
    assert result.check("outer")["perimeter"] == near(2000 + 2 * math.pi * 300 + 4 * 400, 1e-9)


def test_a_long_drop_panel_is_checked_at_the_depth_of_the_slab():
    result = ec2(**SLAB, drop_panel={"size": 2400, "depth": 100})
    assert result.check()["perimeter"] == near(2000 + 4 * math.pi * 300, 1e-9)
    assert result.check("basic_drop_panel")["perimeter"] == near(9600 + 4 * math.pi * 200, 1e-9)


def test_a_set_back_column_feels_the_size_of_an_inward_moment():
    # Legs of 400 + 600 to the edge. About the column's centre they lie at −300, the arcs at
    # 200 + 800/π and the inner side at 600. Only the legs straddle the centroid.
    arcs = 400 * math.pi
    u_1 = 2600 + arcs
    centroid = (-300 * 2000 + (200 + 800 / math.pi) * arcs + 600 * 600) / u_1
    W_1 = 2 * (800 + centroid) ** 2
    result = ec2(**SLAB, free_edges={"west": 600}, My=300)
    assert result.step("β") == near(1 + 0.5 * (1000 - centroid) * u_1 / W_1, 1e-9)


def test_an_opening_beyond_six_depths_still_cuts_an_outer_perimeter_that_reaches_it():
    # The outer perimeter stands at x = 200 + 1150 + 300, and the opening at 1500.
    keys = SLAB | {"V": 900, "shear_reinforcement": studs(12, 24, 8, 100, 150)}
    result = ec2(**keys, openings=[{"x": [1500, 1700], "y": [-200, 200]}])
    assert result.check()["perimeter"] == near(2000 + 800 * math.pi, 1e-9)
    assert result.check("outer")["perimeter"] == near(2000 + 2900 * math.pi - 400 * 1.1, 1e-9)


def test_the_uk_cap_on_strength_does_not_lower_the_least_shear_steel():
    steel = studs(10, 16, 3, 100, 150)
    result = ec2({"annex": "uk"}, **SLAB | {"V": 900}, concrete="C80/95", shear_reinforcement=steel)
    assert result.step("v_Rd,c") == near(0.12 * 2 * (0.8 * 50) ** (1 / 3))
    s_t = (2000 + 800 * math.pi) / 16
    assert result.rule("minimum_amount")["minimum"] == near(0.08 * 80**0.5 / 500 * 150 * s_t / 1.5)


def test_bent_bars_by_hand():
    def bent(rows):
        steel = studs(16, 12, rows, 100, 150, angle=30) | {"type": "bent_bars"}
        return ec2(**SLAB | {"V": 700}, shear_reinforcement=steel)

    carried = 1.5 * 0.67 * 12 * 201.06 * 300 * 0.5 / ((2000 + 800 * math.pi) * 200)
    assert bent(1).check()["resistance"] == near(0.75 * 0.24 * 24 ** (1 / 3) + carried)
    assert bent(2).broken - bent(1).broken == {"least_angle"}


@pytest.mark.parametrize("code", ["ec2", "ec2_2023", "mc2010"])
def test_shear_steel_within_a_capital_is_not_checked(code):
    steel = studs(16, 16, 3, 200, 250, around="column")
    keys = {"V": 6000, "capital": {"size": 1600, "depth": 400}, "shear_reinforcement": steel}
    result = by_code(code, TYPICAL | keys)
    assert result["status"] == "not_checked"
    assert "within a capital" in result["reason"]


def test_an_edge_column_with_an_opening_and_two_moments():
    # By sampling the perimeter: u1 = 2606, u1* = 2156, W = 1.5335e6, centroid 82.9 south.
    beta = 2606 / 2156 + 0.45 * (45e3 / 420 - 82.9) * 2606 / 1.5335e6
    keys = {"column": [450, 600], "d": 250, "position": "edge", "V": 420, "Mx": 45, "My": 130}
    result = ec2(**keys, openings=[{"x": [600, 900], "y": [300, 700]}])
    assert result.check()["demand"] == near(beta * 420e3 / (2606 * 250), 1e-3)


def test_a_wall_is_warned_of():
    assert ec2(**SLAB | {"column": [250, 1100]}).says("is a wall")
    assert not ec2(**SLAB | {"column": [250, 1000]}).says("is a wall")
