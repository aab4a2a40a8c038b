"""Walls, long columns, skew edges and overhangs in the four European codes."""

import math
from itertools import pairwise

import pytest

from tests.punching.support import by_code, near, run

EUROPEAN = ("ec2", "ec2_2023", "bs8110", "mc2010")
SLAB = {"column": 400, "h": 290, "d": 250, "concrete": "C30/37", "steel": "B500"}
SLAB |= {"top": "16@125", "spans": 7000, "V": 300}
INWARD = {"Mx": -20, "My": 20}


def wall(part):
    return SLAB | {"column": None, "wall": {"part": part, "thickness": 250}}


def utilisations(code, connections):
    return [each["codes"][code]["utilisation"] for each in run(connections, codes=[code])]


@pytest.mark.parametrize(
    ("code", "part", "length", "factor"),
    [
        # The two lengths at dv/2 are those published for SIA 262.
        ("ec2_2023", "end", 1392.7, 1.4),
        ("ec2_2023", "corner", 946.3, 1.2),
        ("mc2010", "end", 1392.7, 1 / 0.7),
        ("mc2010", "corner", 946.3, 1 / 0.75),
        ("ec2", "end", 1000 + 500 * math.pi, 1.4),
        ("ec2", "corner", 750 + 250 * math.pi, 1.2),
        ("bs8110", "end", 1000 + 4 * 375, 1.4),
        ("bs8110", "corner", 750 + 2 * 375, 1.25),
    ],
)
def test_the_end_and_the_corner_of_a_wall(code, part, length, factor):
    expected = near(factor * 300e3 / (length * 250), 1e-4)
    assert by_code(code, wall(part)).check()["demand"] == expected
    assert by_code(code, wall(part) | {"My": 0.001}).check()["demand"] == expected
    assert by_code(code, wall(part) | {"My": 150}).check()["demand"] > expected.expected


@pytest.mark.parametrize(("code", "corners"), [("ec2", 1000 * math.pi), ("bs8110", 3000)])
def test_a_support_over_four_to_one_counts_three_depths_a_side(code, corners):
    def counted(**shape):
        return by_code(code, SLAB | shape).check()["perimeter"] - corners

    assert counted(column=[800, 200]) == near(2000, 1e-9)
    assert counted(column=[3000, 200]) == near(2 * (750 + 200), 1e-9)
    assert counted(column=[700, 150]) == near(2 * (600 + 150), 1e-9)
    legs = [[0, 0], [3000, 0], [3000, 200], [200, 200], [200, 3000], [0, 3000]]
    assert counted(column=None, column_outline=legs) <= 4 * 750 + 1e-6


@pytest.mark.parametrize("code", EUROPEAN)
@pytest.mark.parametrize(
    ("edges", "moments"),
    [
        (lambda o: {"west": o, "south": o}, INWARD),
        (lambda o: {"west": o}, {}),
        (lambda o: {"west": 0, "south": o}, {"Mx": 20, "My": 20}),
    ],
)
def test_the_benefit_of_an_overhang_grows_steadily(code, edges, moments):
    overhangs = [*range(0, 2001, 100), 2400, 9000]
    found = utilisations(code, [SLAB | moments | {"free_edges": edges(o)} for o in overhangs])
    assert all(0.72 < after / before < 1.001 for before, after in pairwise(found))
    assert found[5] < 0.9 * found[0]
    left = {side: 0 for side, gap in edges(1).items() if not gap}
    assert found[-1] == near(*utilisations(code, [SLAB | moments | {"free_edges": left}]), 1e-9)


@pytest.mark.parametrize(
    ("code", "closes_at"),
    [
        ("ec2", 200 + 250 * math.pi),
        ("bs8110", 200 + 3 * 250),
        ("ec2_2023", 200 + 62.5 * math.pi),
        ("mc2010", 200 + 62.5 * math.pi),
    ],
)
def test_there_is_no_step_where_the_perimeter_closes(code, closes_at):
    sides = [SLAB | {"free_edges": {"west": closes_at + change}} for change in (-1, 1)]
    before, after = utilisations(code, sides)
    assert after == near(before, 0.003)


def test_a_longer_perimeter_governs_where_its_factor_is_higher():
    result = by_code("ec2", SLAB | {"free_edges": {"west": 1100}})
    open_line = 2 * 1500 + 400 + 500 * math.pi
    assert open_line > 1600 + 1000 * math.pi
    assert result.check()["demand"] == near(1.4 * 300e3 / (open_line * 250), 1e-9)
    assert result.step("u_1") == near(open_line, 1e-9)


@pytest.mark.parametrize("overhang", [0, 100, 250, 400])
def test_an_outward_moment_takes_all_of_the_general_formula(overhang):
    result = by_code("ec2", SLAB | {"free_edges": {"west": overhang}, "My": -100})
    term = 0.6 * abs(result.step("e_x")) * result.step("u_1") / result.step("W_1,x")
    assert result.step("β") == near(1 + term, 1e-9)


@pytest.mark.parametrize("code", EUROPEAN)
@pytest.mark.parametrize("edges", [{"west": 0}, {"west": 0, "south": 0}])
def test_a_column_turned_one_degree_is_nearly_a_square_one(code, edges):
    keys = SLAB | INWARD | {"free_edges": edges}
    square, turned = (by_code(code, keys | {"angle": angle}) for angle in (0, 1))
    assert turned["utilisation"] == near(square["utilisation"], 0.025)
    limits = (result.rule("moment_bars_x")["maximum"] for result in (square, turned))
    assert next(limits) == near(next(limits), 0.025)


def test_bars_skew_to_an_edge_resist_by_the_square_of_their_cosine():
    keys = SLAB | {"position": "edge", "My": 50}

    def limit(**changes):
        return by_code("ec2", keys | changes).rule("moment_bars_x")["maximum"]

    expected = 0.75 * limit(top=2000) + 0.25 * limit(top=1000)
    assert limit(top=[2000, 1000], bar_angle=30) == near(expected, 1e-9)


@pytest.mark.parametrize("code", EUROPEAN)
def test_a_head_off_centre_is_eccentric_without_any_moment(code):
    panel = {"size": 2000, "depth": 150}
    centred, shifted = (
        by_code(code, SLAB | {"drop_panel": panel | more}).check("basic_drop_panel")["demand"]
        for more in ({}, {"centre": [700, 0]})
    )
    assert shifted > 1.1 * centred


@pytest.mark.parametrize("code", EUROPEAN)
def test_an_outward_moment_at_a_flush_edge_needs_the_bottom_bars(code):
    keys = SLAB | {"position": "edge", "V": 100, "My": -50}
    light, heavy = (by_code(code, keys | {"bottom": bars}) for bars in ("10@250", "16@125"))
    assert (light.broken, heavy.broken) == ({"moment_bottom_x"}, set())
    assert by_code(code, keys | {"My": 50, "bottom": "10@250"}).says("this code: bottom")


def test_a_rival_perimeter_that_encloses_all_the_load_is_left_out():
    """The closed line holds 1.32 m², and the one out to the edge 2.76 m²."""
    result = by_code("bs8110", SLAB | {"free_edges": {"west": 1625}, "V": 40, "q": 20})
    assert result.check()["demand"] == near(1.15 * (40e3 - 0.02 * 1150**2) / (4600 * 250), 1e-9)
