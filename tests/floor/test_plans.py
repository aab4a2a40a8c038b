"""Floors of any outline, through the command: against references, classical plates and statics."""

import json
import math
import re

import numpy as np
import pytest

from slabcheck import InputError
from slabcheck.geometry.shapes import turned
from tests.floor.support import NO_GRID, columns, plan_of_grid, read, run
from tests.paths import ROOT

UNIFORM = {"dead": 10, "live": 0, "self_weight": False, "storey_height": 3300}
SQUARE = NO_GRID | {
    "outline": [[0, 0], [12000, 0], [12000, 12000], [0, 12000]],
    "columns": [{"centre": [x, y]} for y in (500, 6000, 11500) for x in (500, 6000, 11500)],
}
CORE = {"line": [[2000, 2000], [4000, 2000], [4000, 4000]], "thickness": 200}


def forces(result, kind="dead"):
    return np.array([[*column[kind].values()] for column in result["columns"].values()])


def largest_sag(result):
    return max(bay["elastic"]["max"] for bay in result["slabs"].values())


@pytest.mark.parametrize("name", ["L", "beams"])
def test_the_reference_floors(name):
    path = ROOT.parent / "shared" / "data" / "reference_floors.json"
    if not path.exists():
        pytest.skip("the reference floors are not shipped")
    floor = json.loads(path.read_text())["floors"][name]
    result = run(
        **NO_GRID | UNIFORM,
        h=floor["h"],
        d=floor["h"] - 40,
        outline=floor["outline"],
        openings=[{"outline": outline} for outline in floor["openings"]],
        wall_lines=[{"line": line, "thickness": 250} for line in floor["walls"]],
        beams=[
            {"line": beam["line"], "EI": beam["EI_kNm2"], "GJ": beam["GJ_kNm2"]}
            for beam in floor.get("beams", ())
        ],
        columns=[
            {"id": c["id"], "centre": c["at"], "column": c["size"], "angle": c["angle"]}
            for c in floor["columns"]
        ],
    )
    expected = np.array([[c["V"], c["Mx"], c["My"]] for c in floor["columns"]])
    assert forces(result)[:, 0] == pytest.approx(expected[:, 0], rel=0.005)
    assert forces(result)[:, 1:] == pytest.approx(expected[:, 1:], rel=0.02, abs=0.15)
    assert result["analysis"]["dead"]["walls"] == pytest.approx(floor["to_walls"], rel=0.005)
    assert largest_sag(result) == pytest.approx(floor["greatest_deflection"]["w"], rel=0.01)


@pytest.mark.parametrize(
    ("outline", "factor"),
    [
        ([(0, 0), (1, 0), (1 + math.sqrt(0.75), 0.5), (math.sqrt(0.75), 0.5)], 0.000408),
        ([(0, 0), (2 / math.sqrt(3), 0), (1 / math.sqrt(3), 1)], 1 / 972),
        ([turned((1, 0), 360 * n / 96) for n in range(96)], 0.0637019),
    ],
    ids=["rhombus", "triangle", "circle"],
)
def test_classical_plates_on_walls_alone(outline, factor):
    """Morley's rhombus of 30°, and Timoshenko's triangle and circle, all simply supported."""
    points = (6000 * np.array(outline)).tolist()
    result = run(
        **NO_GRID | UNIFORM | {"column": None, "storey_height": None},
        outline=points,
        wall_lines=[{"line": [*points, points[0]], "thickness": 200}],
        poisson=0.3,
    )
    rigidity = 30000 * 260**3 / (12 * (1 - 0.3**2))
    assert largest_sag(result) == pytest.approx(factor * 0.01 * 6000**4 / rigidity, rel=0.01)
    assert not result["connections"]


def test_a_grid_typed_as_a_plan_gives_the_same_floor():
    keys = {"bottom": "12@150", "overhang": {"all": 300, "east": 1800}}
    grid, plan = run(**keys), run(bottom="12@150", **plan_of_grid(**keys))
    assert forces(plan) == pytest.approx(forces(grid))
    for group, value in (("connections", "utilisation"), ("slabs", "total")):
        ours, theirs = (
            {name: item["codes"]["gb50010"][value] for name, item in each[group].items()}
            for each in (plan, grid)
        )
        assert ours == pytest.approx(theirs)


def test_turning_and_moving_a_floor_turns_its_moments_and_changes_nothing_else():
    keys = {"overhang": {"all": 300, "east": 1800}}
    square, skew = run(**keys), run(**plan_of_grid(angle=30, origin=(4e6, -7e6), **keys))
    (V, Mx, My), found = forces(square).T, forces(skew)
    assert found[:, 0] == pytest.approx(V, rel=0.005)
    assert pytest.approx(np.array(turned((Mx, My), 30)), rel=0.02, abs=0.3) == found[:, 1:].T
    ours, theirs = (
        sorted(bay["span"] for bay in each["slabs"].values()) for each in (skew, square)
    )
    assert ours == pytest.approx(theirs)
    for name, connection in square["connections"].items():
        expected = connection["codes"]["gb50010"]["utilisation"]
        found = skew["connections"][name]["codes"]["gb50010"]["utilisation"]
        assert found == pytest.approx(expected, rel=0.015)


def test_zones_beams_and_point_loads_weigh_what_they_do_by_hand():
    result = run(
        **SQUARE,
        zones=[{"outline": [[0, 0], [4000, 0], [0, 3000]], "h": 360}],
        beams=[{"line": [[6000, 500], [11500, 500]], "size": [300, 660]}],
        point_loads=[{"centre": [6000, 9000], "size": 400, "dead": 50, "live": 20}],
        openings=[{"outline": [[8000, 8000], [10000, 8000], [9000, 10000]]}],
    )
    dead = 142 * (6.5 + 2) + 6 * 2.5 + 5.5 * 0.3 * 0.4 * 25 + 50
    assert forces(result)[:, 0].sum() == pytest.approx(dead)
    assert forces(result, "live")[:, 0].sum() == pytest.approx(142 * 4 + 20)


def test_a_beams_size_gives_the_stiffness_of_its_rectangle():
    """J = 0.229 b³ h for sides of 1 to 2, and G = E / 2.4."""
    line = {"line": [[500, 500], [11500, 500]]}
    by_size, by_stiffness = (
        run(**SQUARE, beams=[line | beam])
        for beam in ({"size": [300, 600]}, {"EI": 162000, "GJ": 46372})
    )
    assert forces(by_size, "live") == pytest.approx(forces(by_stiffness, "live"), rel=0.02, abs=0.2)


def test_a_deep_beam_takes_its_share_from_the_punching_check_and_a_shallow_one_does_not():
    def punching_share(depth):
        column = columns(
            **SQUARE, beams=[{"line": [[500, 500], [11500, 500]], "size": [300, depth]}]
        )["C2"]
        return column.connection.loads[0].table[0, 0] / column.dead.V

    assert punching_share(400) == pytest.approx(1)
    assert 0 < punching_share(700) < 0.6


def test_a_rectangle_typed_as_an_outline_is_the_same_turned_column():
    corners = [
        np.add(turned(c, 30), 6000).tolist()
        for c in ((-400, -150), (400, -150), (400, 150), (-400, 150))
    ]
    changes = (
        {"column": [800, 300], "angle": 30, "centre": [6000, 6000]},
        {"column_outline": corners},
    )
    keys = SQUARE | {"patches": [{"x": [0, 6000], "dead": 9}]}
    turned_one, outlined = (
        run(**keys | {"columns": [*SQUARE["columns"][:4], change, *SQUARE["columns"][5:]]})
        for change in changes
    )
    assert forces(outlined) == pytest.approx(forces(turned_one), rel=0.003, abs=0.1)


def test_later_zones_override_earlier_ones_key_by_key():
    zones = [{"x": [0, 8000], "h": 300, "top": "20@100"}, {"y": [0, 8000], "bottom": "16@100"}]
    floor = read(**SQUARE, bottom="12@150", zones=zones)
    sections = [floor.section_at(at) for at in ((1e3, 1e3), (1e3, 9e3), (9e3, 1e3), (9e3, 9e3))]
    found = [(s.h, s.top[0].bars.diameter, s.bottom[0].bars.diameter) for s in sections]
    assert found == [(300, 20, 16), (300, 20, 12), (260, 16, 16), (260, 16, 12)]
    assert [floor.columns[n].connection.depths for n in (0, 2)] == [(260, 260), (220, 220)]


def test_a_thick_zone_round_a_column_is_checked_as_the_drop_panel_that_it_is():
    zone = {"x": [5000, 7000], "y": [5050, 6950], "h": 420}
    panel = {"at": "C5", "drop_panel": {"size": [2000, 1900], "depth": 160}}
    zoned, dropped = (
        run(**SQUARE | keys)["connections"]["C5"]["codes"]["gb50010"]["checks"]
        for keys in ({"zones": [zone]}, {"columns": [*SQUARE["columns"], panel]})
    )
    ours, theirs = ([check["utilisation"] for check in checks] for checks in (zoned, dropped))
    assert ours == pytest.approx(theirs, rel=0.005)


def test_a_grid_column_can_be_moved_off_its_lines():
    result = run(columns=[{"at": "B2", "centre": [7600, 6500]}])
    assert [*result["slabs"]] == [*run()["slabs"]]
    assert (result["columns"]["B2"]["x"], result["columns"]["B2"]["y"]) == (7600, 6500)


def test_a_file_that_is_still_to_be_filled_in_is_asked_for_all_that_it_lacks():
    lacking = ("outline", "h", "concrete", "storey_height", "dead", "live")
    with pytest.raises(InputError) as raised:
        read(**SQUARE | dict.fromkeys(lacking))
    assert all(f"{key}: is missing" in str(raised.value) for key in lacking)


def more_columns(*entries):
    return {"columns": [*SQUARE["columns"], *entries]}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"x_spans": [6000]}, "stands beside outline"),
        ({"overhang": 300}, "overhang: is for a grid"),
        ({"outline": [[0, 0], [12e3, 12e3], [12e3, 0], [0, 12e3]]}, "itself at (6000, 6000)"),
        ({"outline": [[0, 0], [12, 0], [12, 12]]}, '"8.1 m"'),
        (more_columns({"centre": [13000, 0]}), "C10 stands off the slab, at (13000, 0)"),
        (
            more_columns({"centre": [6200, 6100]}),
            "C5 and C10, or their heads, touch at (6000, 6000)",
        ),
        (
            more_columns({"id": "a", "centre": [3e3, 3e3]}, {"id": "a", "centre": [9e3, 9e3]}),
            "used twice",
        ),
        (more_columns({"column": 600}), "needs centre"),
        (more_columns({"at": "B2", "column": 600}), '"B2" is not the id of a column'),
        ({"columns": []}, "has no column left, and no wall"),
        ({"wall_lines": [{"line": CORE["line"]}]}, "wall_lines[1].thickness: is missing"),
        ({"wall_lines": [CORE | {"line": [[-100, 0], [-100, 9000]]}]}, "runs just off the slab"),
        ({"wall_lines": [CORE | {"line": [[-900, 0], [-900, 9000]]}]}, "lies off the slab"),
        ({"beams": [{"line": CORE["line"]}]}, "needs size"),
        ({"beams": [{"line": CORE["line"], "size": [600, 250]}]}, "no deeper than the slab"),
        ({"beams": [{"line": CORE["line"], "size": [300, 600]}] * 2}, "lie on one another"),
        ({"zones": [{"x": [0, 3000]}]}, "changes nothing"),
        ({"zones": [{"between": ["A1", "B2"], "h": 300}]}, "needs a grid"),
        ({"point_loads": [{"centre": [12000, 3000], "size": 400, "dead": 9}]}, "slab's edge at"),
        ({"point_loads": [{"centre": [3000, 3000], "size": 400, "dead": 0.05}]}, "is only"),
        ({"openings": [{"x": [3000, 4000], "y": [0, 12000]}] * 501}, "more than 500"),
        ({"openings": [{"x": [x, x + 500], "y": [0, 12000]} for x in (2000, 4000)]}, "3250 mm"),
        ({"live": 0.004}, "live: is only"),
    ],
)
def test_a_faulty_plan_is_refused_with_its_place(keys, message):
    with pytest.raises(InputError, match=re.escape(message)):
        run(**SQUARE | keys)
