"""What an engineer types when the input has no word for the building."""

import math
from itertools import pairwise

import pytest

from slabcheck import InputError
from tests.punching.support import ALL_CODES, by_code, near, run

EUROPEAN = ("ec2", "ec2_2023", "bs8110", "mc2010")
SLAB = {"column": 400, "h": 250, "d": 210, "concrete": "C30/37", "steel": "B500"}
SLAB |= {"top": "16@125", "spans": 7000, "V": 350}


def utilisations(code, connections):
    return [each["codes"][code]["utilisation"] for each in run(connections, codes=[code])]


def void(*spans):
    return SLAB | {"openings": [{"x": [-2700, -200], "y": list(y)} for y in spans]}


@pytest.mark.parametrize("code", EUROPEAN)
def test_a_stair_void_is_no_better_than_an_edge(code):
    edge, *voids = utilisations(
        code,
        [
            SLAB | {"free_edges": {"west": 0}},
            void((-1500, 1500)),
            void((-3000, -100), (100, 3000)),
        ],
    )
    assert min(voids) >= edge * (1 - 1e-9)


def test_a_growing_opening_becomes_an_edge_without_a_step():
    found = utilisations("mc2010", [void((-y, y)) for y in range(900, 1801, 50)])
    assert all(0.999 < after / before < 1.21 for before, after in pairwise(found))
    assert found[-1] > 2 * found[0]


@pytest.mark.parametrize(("code", "corners"), [("ec2", 840 * math.pi), ("bs8110", 8 * 315)])
def test_a_core_typed_as_a_column_counts_only_its_corners(code, corners):
    core = by_code(code, SLAB | {"column": [2400, 1800]})
    assert core.check()["perimeter"] == near(4 * 630 + corners, 1e-9)
    assert core.says("is a core")
    stocky = by_code(code, SLAB | {"column": [2400, 1800], "h": 600, "d": 540})
    assert not stocky.says("is a core")


@pytest.mark.parametrize(
    ("code", "area"),
    [
        ("gb50010", 820**2 - 2e4),
        ("aci318", 610**2 - 1e4),
        ("ec2_2023", 400**2 + 1600 * 105 + math.pi * 105**2 - 1e4),
        ("mc2010", 400**2 + 1600 * 105 + math.pi * 105**2 - 1e4),
    ],
)
def test_no_load_is_deducted_over_an_opening(code, area):
    """Half of the first hole lies within d/2, and none of the second within d."""
    holes = [{"x": [205, 405], "y": [-50, 50]}, {"x": [0, 300], "y": [450, 600]}]
    assert by_code(code, SLAB | {"q": 15, "openings": holes}).step("A_q") == near(area, 1e-6)


def test_a_pass_that_rests_on_the_overhang_says_so():
    def corner(V):
        return by_code("ec2_2023", SLAB | {"V": V, "free_edges": {"west": 500, "south": 500}})

    # Each leg is 900 long, of which 3 dv is 630.
    arc = math.pi * 105 / 2
    share = (1260 + arc) / (1800 + arc)
    at_failure = 100 / corner(100)["utilisation"]
    assert corner(1.02 * share * at_failure).says("passes by counting the overhang")
    assert not corner(0.98 * share * at_failure).says("passes by counting")
    assert not corner(1.02 * at_failure).says("passes by counting")


@pytest.mark.parametrize("code", ALL_CODES)
def test_a_strip_asks_for_its_one_way_check(code):
    strip = [[-9000, -1500], [9000, -1500], [9000, 1500], [-9000, 1500]]
    assert by_code(code, SLAB | {"slab_outline": strip}).says("One-way shear across this strip")


def test_a_failure_at_level_one_says_what_to_give():
    wall = SLAB | {"column": None, "wall": {"part": "end", "thickness": 200}}
    assert by_code("mc2010", wall).says("fails at level I")
    assert not by_code("mc2010", wall | {"V": 50}).says("fails at level I")


def test_an_aci_pad_without_bars_counts_on_the_least_steel():
    pad = {"column": 400, "h": 600, "d": 540, "concrete": "C30/37", "footing": {"size": 2400}}
    strength = 0.75 * 0.66 * (0.0018 * 600 / 540) ** (1 / 3) * math.sqrt(30)
    most = strength * 540 * 2400**2 / (1000 - 540) / 1000
    light, heavy = (by_code("aci318", pad | {"V": share * most}) for share in (0.99, 1.01))
    assert light.check("one_way_x")["utilisation"] == near(0.99, 1e-6)
    assert heavy["status"] == "not_checked"
    assert "bottom" in heavy["reason"]


@pytest.mark.parametrize("code", ALL_CODES)
def test_bars_too_light_for_a_pad_do_not_pass_for_want_of_a_grade(code):
    pad = SLAB | {"h": 600, "d": 540, "footing": {"size": 2400}, "bottom": "10@250", "V": 1200}
    assert "pad_bending_x" in by_code(code, pad).broken
    without = by_code(code, pad | {"steel": None})
    assert without["status"] == "not_checked"
    assert "steel" in without["reason"]


def test_a_pad_given_in_the_wrong_unit_is_refused():
    with pytest.raises(InputError, match="narrower than it is thick"):
        run([SLAB | {"column": 300, "h": 600, "d": 540, "footing": {"size": 356}}])


def test_a_bearing_capacity_typed_as_the_pressure_on_a_raft_is_doubted():
    raft = SLAB | {"h": 500, "d": 440, "bottom": "20@150", "V": 2000}
    usual, high = run([raft | {"raft": {"pressure": p}} for p in (70, 700)], codes=["gb50010"])
    assert "raft.pressure" in str(high["notes"]) and "raft.pressure" not in str(usual["notes"])
