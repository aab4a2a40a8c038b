"""GB 50010 and ACI 318 at walls, shapes, overhangs, loads from above, pads and rafts."""

import math
from itertools import pairwise

import pytest

from tests.punching.support import by_code, near, run, studs

BOTH = ("gb50010", "aci318")
SLAB = {"column": 400, "h": 250, "d": 200, "concrete": "C30", "steel": "HRB400", "V": 300}
PAD = {"column": 400, "h": 600, "d": 550, "concrete": "C30", "footing": {"size": 2400}, "V": 700}
RAFT = {"column": 900, "h": 1400, "d": 1350, "concrete": "C30", "raft": {"pressure": 182.25}}


def gb(keys, **options):
    return by_code("gb50010", keys, **options)


@pytest.mark.parametrize("code", BOTH)
@pytest.mark.parametrize(("part", "length"), [("end", 250 + 5 * 200), ("corner", 4 * 200)])
def test_a_wall_takes_its_shear_evenly_on_the_open_section(code, part, length):
    wall = {"column": None, "wall": {"part": part, "thickness": 250}, "V": 150, "q": 20, "My": 0}
    result = by_code(code, SLAB | wall)
    assert result.check()["perimeter"] == near(length, 1e-9)
    assert result.check()["demand"] == near(150_000 / (length * 200), 1e-9)
    assert result.says("own method")


@pytest.mark.parametrize("code", BOTH)
def test_a_load_from_above_is_held_against_the_bottom_steel(code):
    keys = SLAB | {"from_above": True, "top": "20@100", "q": 10}
    light, heavy = (by_code(code, keys | {"bottom": bars}) for bars in ("8@200", "16@150"))
    assert (light["status"], heavy["status"]) == ("fail", "pass")
    assert heavy.check()["demand"] == near((300_000 + 3600) / (2400 * 200), 1e-9)


@pytest.mark.parametrize("code", BOTH)
def test_the_perimeter_runs_straight_across_the_crook_of_an_ell(code):
    ell = [[0, 0], [800, 0], [800, 200], [200, 200], [200, 800], [0, 800]]
    result = by_code(code, SLAB | {"column": None, "column_outline": ell})
    mitres = 200 * (3 + 2 * math.tan(math.pi / 8))
    assert result.check()["perimeter"] == near(2000 + 600 * math.sqrt(2) + mitres, 1e-9)
    assert result.says("give Mx and My")


@pytest.mark.parametrize("code", BOTH)
@pytest.mark.parametrize("ground", [{}, {"footing": {"size": 3000}}])
def test_an_ell_without_moments_is_no_better_than_with_moments_of_zero(code, ground):
    ell = [[0, 0], [1200, 0], [1200, 250], [250, 250], [250, 1200], [0, 1200]]
    keys = SLAB | {"column": None, "column_outline": ell} | ground
    without, zero = by_code(code, keys), by_code(code, keys | {"Mx": 0, "My": 0})
    assert without.check()["utilisation"] == near(zero.check()["utilisation"], 1e-9)


def test_skew_bars_transfer_moment_by_the_square_of_the_cosine():
    keys = SLAB | {"My": 40, "top": [2000, 1000]}
    skew = by_code("aci318", keys | {"bar_angle": 30})
    plain = by_code("aci318", keys | {"top": [1750, 1250]})
    for rule in ("flexural_transfer_x", "flexural_transfer_y"):
        assert skew.rule(rule)["maximum"] == near(plain.rule(rule)["maximum"], 1e-9)


def test_appendix_f_keeps_a_skew_section_in_equilibrium():
    """A turned edge column has equal widths both ways, so it is ACI 421.1R's section."""
    edge = [[-283, -9000], [9000, -9000], [9000, 9000], [-283, 9000]]
    keys = SLAB | {"angle": 45, "slab_outline": edge, "My": 90, "Mx": 20}
    guide = by_code("aci318", keys, section="421.1r")
    assert gb(keys).check()["demand"] == near(guide.check()["demand"], 1e-6)


@pytest.mark.parametrize("sides", [("west",), ("west", "south")])
@pytest.mark.parametrize(
    "keys",
    [{"Mx": -60, "My": 60}, {"Mx": 30, "My": -60}, {"column": 1200, "Mx": -20, "My": 20}],
)
def test_an_overhang_helps_without_a_step(sides, keys):
    overhangs = range(0, 2400, 20)
    results = run(
        [SLAB | keys | {"free_edges": dict.fromkeys(sides, gap)} for gap in overhangs]
        + [SLAB | keys],
        codes=BOTH,
    )
    for code in BOTH:
        *figures, interior = (result["codes"][code]["utilisation"] for result in results)
        assert all(0.92 < b / a < 1.02 for a, b in pairwise(figures)), code
        assert figures[-1] == near(interior, 1e-9)


@pytest.mark.parametrize("code", BOTH)
@pytest.mark.parametrize("gap", [380, 420])
def test_the_working_shows_the_perimeter_that_governs(code, gap):
    """The two perimeters are equally long at an overhang of c/2 + d = 400."""
    keys = SLAB | {"free_edges": {"west": gap}, "V": 100, "My": 60 if gap < 400 else -60}
    result = by_code(code, keys)
    assert result.says("not the shortest")
    assert result.step("U") == near(result["utilisation"], 1e-9)
    assert result.check()["perimeter"] == near(2400 if gap < 400 else 2440, 1e-9)


def test_a_pad_that_lifts_takes_the_peak_of_a_triangle():
    # e = 600, so 3 × 600 of the length bears.
    result = gb(PAD | {"My": 420})
    assert result.step("F_l") == near(2 * 700e3 / (1.8 * 2.4) * 0.8775)
    assert result.says("lifts off")
    assert gb(PAD | {"My": 900})["status"] == "not_checked"


def test_the_long_way_governs_an_oblong_pad():
    result = gb(PAD | {"footing": {"size": [2000, 3000]}})
    assert result.step("A_l") == near(750 * 2000 - 250**2, 1e-9)


def test_each_step_of_a_pad_has_its_own_cone():
    result = gb(PAD | {"h": 350, "d": 300, "capital": {"size": 1200, "depth": 250}})
    assert result.step("A_l") == near(877_500, 1e-9)
    assert result.step("A_l", "basic_capital") == near(300 * 2400 - 300**2, 1e-9)
    assert result["status"] == "pass"


def test_a_narrow_pad_is_checked_for_one_way_shear():
    narrow = PAD | {"footing": {"size": [4000, 900]}, "V": 1500}
    check = gb(narrow).check("one_way_x")
    assert check["utilisation"] == near(1500e3 * 1800 / 4000 / (0.7 * 1.43 * 900 * 550), 1e-6)
    result = by_code("aci318", narrow | {"bottom": "20@150", "steel": "B500"})
    assert {check["name"] for check in result["checks"]} == {"one_way_x", "one_way_y"}
    assert result.check("one_way_x")["demand"] == near(1500e3 * 1250 / 4000 / (900 * 550), 1e-6)


@pytest.mark.parametrize(
    ("position", "factor", "area", "length"),
    [("edge", 1.1, 1.575 * 2.25, 5400), ("corner", 1.2, 1.575**2, 3150)],
)
def test_the_edge_of_a_raft_magnifies_the_force(position, factor, area, length):
    result = gb(RAFT | {"V": 5000, "position": position})
    expected = factor * (5000 - 182.25 * area) * 1000 / (length * 1350)
    assert result.check()["demand"] == near(expected, 1e-9)


def test_a_core_has_four_fifths_of_the_strength():
    keys = RAFT | {"column": [9000, 11_000], "V": 80_000}
    core, column = gb(keys), gb(keys, on_raft="column")
    assert core.check()["resistance"] == near(0.7 * 0.95 * 1.43 / 1.25, 1e-9)
    assert core.check()["demand"] == near((80e6 - 0.18225 * 11_700 * 13_700) / (45_400 * 1350))
    assert column["utilisation"] == near(core["utilisation"] / 1.25, 1e-9)


def test_shear_steel_in_a_raft_follows_the_rules_for_a_slab():
    rails = studs(25, 40, 4, 600, 600, steel="HRB400")
    result = gb(RAFT | {"V": 16_000, "shear_reinforcement": rails})
    assert result.check("max")["resistance"] == near(1.2 * 1.43, 1e-9)


@pytest.mark.parametrize("code", BOTH)
def test_a_pad_no_wider_than_its_column_is_not_checked(code):
    assert (
        by_code(code, PAD | {"h": 400, "d": 340, "footing": {"size": 400}})["status"]
        == "not_checked"
    )
