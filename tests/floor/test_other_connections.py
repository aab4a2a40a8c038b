"""Punching at close columns, at walls' ends and corners, and under loads from above."""

import math

import numpy as np
import pytest

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.connections import connections
from slabcheck.floor.layout import Layout
from slabcheck.floor.wall_ends import wall_ends
from tests.floor.support import NO_GRID, read, run

BOX = NO_GRID | {"outline": [[-3000, -3000], [3000, -3000], [3000, 3000], [-3000, 3000]]}


def places(**keys):
    floor = read(**keys)
    columns, others = connections(Analysis(Layout(floor)), wall_ends(floor))
    return {each.connection.id: each for each in (*columns, *others)}


def wall(*line):
    return {"line": line, "thickness": 200, "fixed": True}


def test_twin_columns_deliver_their_sum_to_one_perimeter():
    found = places(x_spans=[7000, 900, 6000])
    west, east, both = (found[name] for name in ("B2", "C2", "B2+C2"))
    V, _, My = both.connection.loads[0].table[:3, 0]
    assert (both.at, both.connection.column.size) == ((7450, 6000), (1400, 400))
    assert pytest.approx(west.dead.V + east.dead.V) == V
    assert My == pytest.approx(west.dead.My + east.dead.My + 450 * (east.dead.V - west.dead.V))
    assert not any("+" in name for name in places(x_spans=[7000, 1400, 6000]))


def test_twin_columns_that_pass_alone_fail_together():
    keys = {"x_spans": [7000, 700, 7000], "y_spans": [7000] * 2, "h": 300, "d": 260, "column": 400}
    keys |= {"concrete": "C35/45", "steel": "B500", "top": "20@125", "dead": 1.5, "live": 3}
    found = run(codes=["ec2"], **keys)["connections"]
    alone, both = (found[name]["codes"]["ec2"]["utilisation"] for name in ("B2", "B2+C2"))
    assert alone < 1 < both


def test_the_four_corners_of_a_small_core_carry_all_the_slab_outside_their_sections():
    """Its sides are 3 d long, so the four sections close round it, and statics gives each."""
    half, d = 1.5 * 220 - 100, 220
    corners = [[-half, -half], [half, -half], [half, half], [-half, half]]
    found = places(**BOX, wall_lines=[wall(*corners, corners[0])], patterned=False)
    assert [*found] == ["W1/1", "W1/2", "W1/3", "W1/4"]
    inside = np.array([9 * d**2 + 12 * d * r + math.pi * r**2 for r in (d / 2, 2 * d)])
    for corner in found.values():
        (cases,) = corner.connection.loads
        assert cases.table[0] == pytest.approx(8.5e-3 * (36e6 - inside) / 4, rel=0.01)
        assert cases.live[0] == pytest.approx(4e-3 * (36e6 - inside) / 4, rel=0.01)


def test_the_two_ends_of_a_short_wall_share_the_slab_and_face_opposite_ways():
    found = places(**BOX, wall_lines=[wall([0, -330], [0, 330])])
    assert [each.at for each in found.values()] == [(0, -230), (0, 230)]
    assert [each.connection.angle for each in found.values()] == [-90, 90]
    inside = (200 + 220) * (660 + 220) - (4 - math.pi) * 110**2
    for end in found.values():
        assert end.connection.loads[0].table[0, 0] == pytest.approx(
            8.5e-3 * (36e6 - inside) / 2, rel=0.01
        )


def test_studs_count_at_a_walls_ends_and_round_close_columns_that_both_have_them():
    studs = {"type": "studs", "diameter": 12, "per_row": 8, "rows": 4, "first": 100, "spacing": 150}
    found = places(
        x_spans=[7000, 900, 6000],
        wall_lines=[wall([2000, 3000], [4000, 3000]) | {"shear_reinforcement": studs}],
        columns=[{"at": ["B1", "B2", "C2"], "shear_reinforcement": studs}],
    )
    reinforced = {name for name, each in found.items() if each.connection.shear_reinforcement}
    assert reinforced == {"B1", "B2", "C2", "B2+C2", "W1/1", "W1/2"}


def test_a_load_on_a_small_thick_zone_is_checked_in_the_thinner_slab_round_it():
    load = {"point_loads": [{"centre": [3500, 3000], "size": 400, "dead": 100}]}
    zones = ({"x": [3500 - a, 3500 + a], "y": [3000 - a, 3000 + a], "h": 500} for a in (900, 2400))
    assert [places(**load, zones=[zone])["P1"].connection.h for zone in zones] == [260, 500]


def test_only_ends_and_corners_with_slab_round_them_are_checked():
    walls = [
        wall([-3000, 0], [1000, 0]),  # from the edge, past the next, to a corner with the last
        wall([-1000, 0], [-1000, 1500]),
        wall([1000, 100], [1000, -1500]),
    ]
    ends = {end.id: end.wall.part.value for end in wall_ends(read(**BOX, wall_lines=walls))}
    assert ends == {"W1/2": "corner", "W2/2": "end", "W3/2": "end"}


@pytest.mark.parametrize("width", [500, 1000, 1500])
def test_an_opening_at_a_walls_end_does_not_hide_it(width):
    opening = {"x": [1000, 1000 + width], "y": [-width / 2, width / 2]}
    floor = read(**BOX, wall_lines=[wall([-1000, 0], [1000, 0])], openings=[opening])
    assert [end.id for end in wall_ends(floor)] == ["W1/1", "W1/2"]


@pytest.mark.parametrize("start", [-150, 0, 300])
def test_a_wall_between_two_lifts_meets_the_lobby_as_an_edge_column_does(start):
    lifts = [{"x": x, "y": [start, 1900]} for x in ([-1900, -100], [100, 1900])]
    core = wall([-2000, 0], [-2000, 2000], [2000, 2000], [2000, 0])
    found = run(**BOX, openings=lifts, wall_lines=[core, wall([0, 0], [0, 2000])])["connections"]
    assert found["W2/1"]["status"] in ("pass", "fail")


def test_a_walls_end_near_an_edge_is_checked_or_left_to_one_way_shear():
    walls = [wall([x, 3000 - gap], [x, 0]) for x, gap in ((-1500, 430), (1500, 450))]
    found = run(codes=["ec2"], **BOX, wall_lines=walls)["connections"]
    assert [*found] == ["W1/2", "W2/1", "W2/2"]
    assert "not_checked" not in {each["status"] for each in found.values()}


def test_a_column_at_a_walls_end_or_corner_becomes_its_tip():
    columns = [{"centre": [0, -2000], "column": [500, 300]}, {"centre": [-50, 50], "column": 400}]
    floor = read(**BOX, wall_lines=[wall([0, -1850], [0, 0], [2000, 0])], columns=columns)
    tips = [(end.at, end.thickness) for end in wall_ends(floor)]
    assert tips == [((0, -1900), 500), ((-50, 50), 400), ((1900, 0), 200)]


def test_only_beams_that_reach_a_support_relieve_a_column():
    def share(*beams):
        column = places(beams=[{"line": line, "size": [300, h]} for *line, h in beams])["B2"]
        return column.connection.loads[0].table[0, 0] / column.dead.V

    spanning = [0, 6000], [13_000, 6000], 700
    assert share(spanning) < 0.7
    assert share(([6000, 6000], [8000, 6000], 700)) == pytest.approx(1)
    assert share(spanning, ([7000, 0], [7000, 12_500], 400)) == pytest.approx(1)


def test_the_middle_one_of_three_close_columns_is_not_prised_up():
    found = places(x_spans=[7000, 600, 600, 7000])
    assert not any(each.obstacle for each in found.values())
    assert 0 < found["C2"].dead.V < found["B2"].dead.V


def test_a_short_heavy_line_load_punches_from_above():
    loads = [
        {"start": [3000, y], "end": [4000, y], "dead": w} for y, w in ((3000, 400), (9000, 10))
    ]
    found = places(line_loads=loads, bottom="12@150")
    assert [name for name in found if "line" in name] == ["line 1"]
    assert found["line 1"].connection.loads[0].table[0, 0] == pytest.approx(400e3)


def test_loads_that_stand_on_a_wall_go_straight_into_it():
    keys = BOX | {"wall_lines": [wall([0, -1500], [0, 1500])]}
    above = {
        "line_loads": [{"start": [40, -1500], "end": [40, 1500], "dead": 300, "live": 100}],
        "point_loads": [{"centre": [0, -1300], "size": 200, "dead": 1000}],
    }
    bare, loaded = run(**keys), run(**keys, **above)
    for kind, force in (("dead", 1900), ("live", 300)):
        added = loaded["analysis"][kind]["walls"] - bare["analysis"][kind]["walls"]
        assert added == pytest.approx(force)
    before, after = (each["connections"]["W1/1"]["codes"]["gb50010"] for each in (bare, loaded))
    assert after["utilisation"] == pytest.approx(before["utilisation"], rel=0.01)


def test_far_edges_that_walls_hold_make_no_strip():
    walls = dict.fromkeys(("west", "east", "south", "north"), "simple")
    head = {"size": [3000, 3000], "depth": 400}
    found = places(x_spans=[6500] * 2, y_spans=[6500] * 2, walls=walls, drop_panel=head)["B2"]
    assert not (found.connection.free_edges or found.connection.slab_outline)


def test_a_column_in_a_wall_takes_what_crosses_the_slab_round_it():
    patch = {"x": [1000, 3000], "y": [-3000, 1000], "dead": 10}
    keys = BOX | {"columns": [{"centre": [0, 0], "column": 600}], "patches": [patch]}
    column = places(**keys, wall_lines=[wall([-250, 0], [250, 0])])["C1"]
    V, Mx, My = column.connection.loads[0].table[:3, 0]
    assert pytest.approx(8.5e-3 * (36e6 - 820**2) + 80e3, rel=0.005) == V
    assert (Mx, My) == pytest.approx((80e6, 160e6), rel=0.05)


def test_a_heavy_patch_punches_from_above_against_the_bottom_bars():
    """GB 50010 6.5.1: 0.7 × 1.57 × 4 × 760 × 260 = 869 kN, under 1.3 × 500 + 1.5 × 250."""
    keys = {"h": 300, "d": 260, "concrete": "C35", "bottom": "25@100"}
    patch = {"name": "post", "x": [3250, 3750], "y": [2750, 3250], "dead": 2000, "live": 1000}
    point = {"name": "post", "centre": [3500, 3000], "size": 500, "dead": 500, "live": 250}
    for load in ({"patches": [patch]}, {"point_loads": [point]}):
        post = run(**keys, **load)["connections"]["post"]
        assert post["status"] == "fail"
        assert post["codes"]["gb50010"]["utilisation"] == pytest.approx(1025 / 868.6, rel=0.002)


def test_close_loads_are_checked_together_a_wheel_too_and_a_light_wide_patch_is_not():
    found = places(
        bottom="12@150",
        point_loads=[{"centre": [x, 3000], "size": 300, "dead": 40} for x in (3000, 3800, 9000)],
        patches=[{"x": [8000, 12000], "y": [7000, 11000], "live": 10}],
        vehicles=[
            {
                "name": "van",
                "weight": 100,
                "size": [4000, 2000],
                "y": [8000, 10000],
                "wheel": {"load": 35, "size": 200},
            }
        ],
    )
    loads = {name: each.connection for name, each in found.items() if each.connection.from_above}
    assert [*loads] == ["P1", "P2", "P3", "P1+P2", "van/wheel"]
    assert loads["P1+P2"].loads[0].table[0] == pytest.approx(80e3)
    assert loads["P1"].tension_bars[0].diameter == 12
    assert loads["van/wheel"].free_edges
