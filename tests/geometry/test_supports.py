"""Whole connections of any shape, in all six codes."""

import math

import pytest

from slabcheck import InputError
from slabcheck.geometry.shapes import Rectangle, turned
from tests.punching.support import ALL_CODES, TYPICAL, near, run, studs

FAR = 9000
BASE = TYPICAL | {"top": ["1%", "0.7%"], "d": [260, 240], "Mx": 35, "My": 60, "q": 12, "V": 450}
ELL = [[0, 0], [900, 0], [900, 250], [250, 250], [250, 700], [0, 700]]
HOLE = [{"outline": [[800, -300], [1300, -500], [1100, 0]]}]
RAILS = studs(14, 12, 5, 100, 170)
SAGGING = {"top": None, "bottom": ["1%", "0.7%"], "q": None}


def box(west=-FAR, east=FAR, south=-FAR, north=FAR):
    return [[*corner] for corner in Rectangle((west, east), (south, north)).corners]


SHAPES = {
    "interior": {"openings": HOLE, "Mx": 0},
    "edge": {"slab_outline": box(west=-300), "shear_reinforcement": RAILS, "V": 750},
    "corner": {"slab_outline": box(west=-200, south=-300)},
    "round": {"column": None, "column_diameter": 500, "slab_outline": box(west=-250)},
    "void": {"openings": [{"outline": box(-3200, -200, -3000, 3000)}]},
    "turned": {"angle": 25, "openings": HOLE},
    "ell": {"column": None, "column_outline": ELL, "shear_reinforcement": RAILS, "V": 1100},
    "skew": {"slab_outline": [[-2600, 4000], [1700, -4000], [FAR, -4000], [FAR, 4000]]},
    "re-entrant": {"slab_outline": [[-200, -300], *box(west=-200)[:3], *box(south=-300)[::-3]]},
    "head": {"drop_panel": {"size": [2000, 1800], "centre": [300, 0], "depth": 120}},
    "wall": {"column": None, "wall": {"part": "end", "thickness": 250}, "Mx": None, "My": None},
    "above": {"from_above": True, **SAGGING},
    "pad": {"footing": {"size": [2600, 2200]}, **SAGGING},
    "raft": {"raft": {"pressure": 60}, "slab_outline": box(west=-600), **SAGGING},
}


def moved(keys, move):
    """With every outline but the column's, and the moments' point of action, moved."""
    keys = dict(keys)
    if "slab_outline" in keys:
        keys["slab_outline"] = [[*move(point)] for point in keys["slab_outline"]]
    if "openings" in keys:
        keys["openings"] = [
            {"outline": [[*move(p)] for p in o["outline"]]} for o in keys["openings"]
        ]
    if keys["My"]:
        east, north = move((keys["My"], -keys["Mx"]))
        keys |= {"My": east, "Mx": -north}
    return keys


def rotated(keys, angle):
    turn = {"angle": keys.get("angle", 0) + angle, "bar_angle": angle}
    return moved(keys, lambda point: turned(point, angle)) | turn


def mirrored(keys):
    keys = moved(keys, lambda point: (point[0], -point[1])) | {"angle": -keys.get("angle", 0)}
    if "column_outline" in keys:
        keys["column_outline"] = [[x, -y] for x, y in keys["column_outline"]]
    return keys


def figures(result):
    found = {code: result["codes"][code]["utilisation"] for code in ALL_CODES}
    assert None not in found.values(), [code["reason"] for code in result["codes"].values()]
    return found


@pytest.mark.parametrize("name", SHAPES)
def test_turning_or_mirroring_a_whole_connection_changes_nothing(name):
    keys = BASE | SHAPES[name]
    first, *others = run([keys, rotated(keys, 90), rotated(keys, 217.3), mirrored(keys)])
    for other in others:
        assert figures(other) == near(figures(first), 1e-6)


def test_a_quarter_turn_of_the_column_alone_swaps_its_sides():
    edge = {"free_edges": {"west": 100}}
    swapped, quarter = run([BASE | edge | {"column": [600, 400]}, BASE | edge | {"angle": 90}])
    assert figures(quarter) == near(figures(swapped), 1e-9)


@pytest.mark.parametrize("more", [{}, {"shear_reinforcement": RAILS, "V": 750}])
def test_rectangles_give_the_same_result_typed_as_outlines(more):
    opening = {"x": [700, 1100], "y": [-100, 500]}
    plain = {"free_edges": {"west": 150, "south": 900}, "openings": [opening]}
    outlines = {
        "column": None,
        "column_outline": box(4800, 5200, 700, 1300),
        "slab_outline": box(4650, 20_000, -200, 20_000)[::-1],
        "openings": [{"outline": box(5700, 6100, 900, 1500)}],
    }
    first, second = run([BASE | more | plain, BASE | more | outlines])
    assert figures(second) == near(figures(first), 1e-9)


def test_a_turned_rectangle_is_recognised_in_whole_millimetres():
    corners = [[round(at) for at in turned(point, 30)] for point in box(-200, 200, -300, 300)]
    keys = BASE | {"bar_angle": 30}
    first, second = run([keys | {"angle": 30}, keys | {"column": None, "column_outline": corners}])
    assert figures(second) == near(figures(first), 2e-3)


def test_no_face_is_longer_than_the_column_itself():
    corner = [[-250, -250], *box(west=-250)[:3], *box(south=-250)[::-3]]
    (result,) = run([BASE | {"column": None, "column_diameter": 500, "slab_outline": corner}])
    for code in ("ec2", "bs8110"):
        (face,) = (check for check in result["codes"][code]["checks"] if check["name"] == "face")
        assert face["perimeter"] == near(500 * math.pi, 1e-9)


def test_the_rim_of_a_stair_void_is_a_free_edge():
    void, edge = run([BASE | SHAPES["void"], BASE | {"free_edges": {"west": 0}}])
    assert figures(void) == near(figures(edge), 1e-9)
    assert any("counts as a free edge" in note["text"] for note in void["notes"])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"slab_outline": [[-900, -900], [900, 900], [900, -900], [-900, 900]]}, "crosses"),
        ({"openings": [{"outline": [[500, 0], [600, 0], [700, 0]]}]}, "no area"),
        ({"slab_outline": [[0, 0], [900, 0]]}, "has 2 points"),
        ({"slab_outline": [0, 0, 900]}, "list of points"),
        ({"slab_outline": box(west=500)}, "column off the slab"),
        ({"slab_outline": box(-3, 3, -3, 3)}, "Check the unit"),
        ({"slab_outline": box(), "free_edges": {"west": 0}}, "stands beside free_edges"),
        ({"column_outline": ELL}, "stands beside column"),
        ({"column": None, "column_outline": box(0, 0.4, 0, 0.6)}, "Check the unit"),
        ({"angle": 90, "openings": [{"x": [250, 600], "y": [0, 100]}]}, "over the column"),
        ({"slab_outline": box(east=700), "openings": HOLE}, "beyond the slab's edge"),
        ({"drop_panel": {"size": 1000, "centre": [400, 0], "depth": 90}}, "does not cover"),
        ({"footing": {"size": 500}}, "smaller than what stands on it"),
        ({"footing": {"size": 2000}, "position": "edge"}, "stands beside footing"),
        ({"raft": {"pressure": 90}, "from_above": True}, "stands beside raft"),
        (SHAPES["wall"] | {"capital": {"size": 900, "depth": 200}}, "not for a wall"),
    ],
)
def test_a_plan_that_cannot_be_gets_a_clear_error(keys, words):
    with pytest.raises(InputError, match=words):
        run([BASE | keys])
