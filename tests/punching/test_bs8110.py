"""BS 8110 against hand derivations."""

import pytest

from tests.punching.support import by_code, near, stirrups
from tests.verification.bs8110 import BESIDE_A_HOLE


def bs(options=None, **keys):
    keys = {"concrete": "C40", "steel": {"fy": 460}, "h": 700} | keys
    return by_code("bs8110", keys, **options or {})


def test_without_the_area_load_nothing_is_deducted():
    assert bs(column=[300, 400], d=[309, 277], top=8050, V=1077).check()["demand"] == near(0.860)


@pytest.mark.parametrize(("per_row", "enough"), [(20, True), (19, False)])
def test_links_behind_a_hole_do_not_count_for_the_least_amount(per_row, enough):
    # The least amount is 35.7 links in two rows. Those in the hole's shadow, 9%, do not count.
    result = bs(**BESIDE_A_HOLE, **rings(10, per_row, 3, 234, 352))
    assert result.rule("minimum_amount")["met"] is enough


SLAB = {"column": [400, 600], "d": 200, "top": "1%", "V": 400}


def test_moments_by_hand():
    # The perimeter is 1000 along x and 1200 along y. My bends about y, so x of eq. 25 is 1200.
    assert bs(**SLAB, My=80).step("V_eff") == near(400e3 + 1.5 * 80e6 / 1200, 1e-9)
    assert bs(**SLAB, Mx=-80).step("V_eff") == near(400e3 + 1.5 * 80e6 / 1000, 1e-9)
    assert bs(**SLAB, Mx=70, position="edge").step("V_eff") == near(500e3 + 1.5 * 70e6 / 700, 1e-9)


def test_prestress_is_not_checked():
    assert bs(**SLAB, prestress={"stress": 1.5})["status"] == "not_checked"


@pytest.mark.parametrize(
    ("position", "factor", "perimeter"),
    [("interior", 1.15, 4400), ("edge", 1.4, 2600), ("corner", 1.25, 1600)],
)
def test_simplified_factors_and_perimeters(position, factor, perimeter):
    result = bs(**SLAB, position=position)
    assert result.check()["demand"] == near(factor * 400e3 / (perimeter * 200), 1e-9)


@pytest.mark.parametrize(
    ("keys", "added"),
    [
        ({"position": "edge", "My": 80}, 0),
        ({"position": "edge", "My": -80}, 1.5 * 80e6 / 1200),
        ({"free_edges": {"north": 0}, "Mx": 80}, 0),
        ({"free_edges": {"north": 0}, "Mx": -80}, 1.5 * 80e6 / 1000),
        ({"position": "corner", "Mx": -80, "My": 80}, 0),
        ({"position": "corner", "Mx": 80, "My": 80}, 1.5 * 80e6 / 700),
    ],
)
def test_the_factor_at_an_edge_covers_only_an_inward_moment(keys, added):
    assert bs(**SLAB, **keys).step("V_eff") == near(500e3 + added, 1e-9)


def test_an_edge_with_an_overhang_an_opening_and_two_moments():
    # The perimeter is 1224 by 1157. The tangents cut its west side, at x = −612, from
    # y = −30.6 to −510. Mx is inward, and My bends about the axis across the edge.
    keys = {"column": [450, 650], "d": [268, 248], "free_edges": {"north": 120}, "top": "1%"}
    hole = {"x": [-1000, -600], "y": [-500, -50]}
    result = bs(**keys, openings=[hole], V=520, Mx=190, My=-45)
    stress = (1.25 * 520e3 + 1.5 * 45e6 / 1157) / ((1224 + 2 * 1157 - 479.4) * 258)
    assert result.check()["demand"] == near(stress, 1e-9)


def test_a_round_column_has_a_square_perimeter_and_a_round_face():
    result = bs(column_diameter=500, d=200, top="1%", V=400)
    assert result.check()["perimeter"] == near(4400, 1e-9)
    assert result.check("face")["perimeter"] == near(1570.8, 1e-5)


def test_each_head_is_checked_with_its_own_depth():
    heads = {"capital": {"size": 1400, "depth": 400}, "drop_panel": {"size": 2800, "depth": 100}}
    result = bs(column=600, h=250, d=200, top=2000, V=900, **heads)
    for name, side, d in (
        ("basic", 600, 700),
        ("basic_capital", 600 + 2 * (400 - 40), 300),
        ("basic_drop_panel", 2800, 200),
    ):
        v_c = 0.632 * (200 / d * 1.6) ** (1 / 3) * (400 / d) ** 0.25
        assert result.check(name)["perimeter"] == near(4 * (side + 3 * d), 1e-9)
        assert result.check(name)["resistance"] == near(v_c, 1e-9)


@pytest.mark.parametrize(
    ("concrete", "v_c", "v_max"),
    [("C25", 0.632, 4), ("C60", 0.7392, 5), ("LC25", 0.5056, 3.15), ("LC50", 0.5914, 4)],
)
def test_the_limits_on_the_concrete(concrete, v_c, v_max):
    result = bs(**SLAB | {"d": 400}, concrete=concrete)
    assert (result.check()["resistance"], result.check("face")["resistance"]) == near((v_c, v_max))


def rings(*sizes):
    return {"shear_reinforcement": stirrups(*sizes, layout="radial")}


def test_zones_of_links_by_hand():
    # vc = 0.879. Each zone holds two rings of 20 legs, whose 500 MPa counts as 460.
    result = bs(**SLAB | {"V": 1100}, steel="B500", concrete="C50", **rings(8, 20, 3, 100, 150))
    force = 0.95 * 460 * 40 * 50.265
    resistances = [result.check(name)["resistance"] for name in ("basic", "zone_2", "outer", "max")]
    by_29b = [(0.879 + force / area / 5) / 0.7 for area in (4400 * 200, 5600 * 200)]
    assert resistances == near([*by_29b, 0.879, 1.758], 1e-4)
    assert result.check("outer")["perimeter"] == near(2000 + 8 * 600, 1e-9)


def test_light_links_follow_equation_29a():
    result = bs(**SLAB | {"V": 800}, **rings(6, 16, 2, 100, 150))
    assert result.check()["resistance"] == near(0.879 + 0.95 * 460 * 32 * 28.274 / 880e3, 1e-4)


def test_links_bunched_at_the_face_do_not_reinforce_the_first_zone():
    result = bs(**SLAB | {"V": 800}, **rings(10, 20, 2, 40, 50))
    assert result["utilisation"] < 1
    assert (result["status"], result.broken) == ("fail", {"extent"})


def test_a_zone_counts_only_if_the_links_reach_across_it():
    # The rings at 200 and 250 lie in the second zone, which runs from 150 to 450. They leave
    # most of it bare, so the concrete alone must carry 1.15 × 1000 kN on its 5600 mm.
    result = bs(**SLAB | {"V": 1000}, **rings(10, 20, 4, 100, 50))
    assert result.check("outer")["utilisation"] == near(1150e3 / (5600 * 200) / 0.879)
    assert result["status"] == "fail"


def test_the_gap_between_the_arms_of_a_cross_is_a_spacing():
    result = bs(**SLAB | {"V": 800}, shear_reinforcement=stirrups(10, 16, 2, 100, 150))
    assert result.rule("tangential_spacing")["value"] == near(250 * 2**0.5, 1e-9)
    assert result["status"] == "fail"


def test_an_opening_beyond_six_depths_counts_where_a_zone_runs_into_it():
    # Nine rings end at 6.5d, so the outer perimeter lies at 7.5d: x = 1700.
    hole = {"x": [1500, 1900], "y": [-150, 150]}
    result = bs(**SLAB | {"V": 1100}, openings=[hole], **rings(12, 40, 9, 100, 150))
    assert result.step("u") == near(4400, 1e-9)
    assert result.step("Δu", "outer") == near(300 * 1700 / 1500, 1e-9)


def test_links_within_a_capital_are_not_checked():
    keys = SLAB | {"V": 3000, "capital": {"size": 4000, "depth": 200}}
    links = stirrups(12, 24, 3, 200, 300, around="column", layout="radial")
    assert bs(**keys, shear_reinforcement=links)["status"] == "not_checked"


THIN = {"column": 400, "h": 250, "d": 210, "concrete": "C30/37", "steel": "B500", "top": "16@150"}


def test_a_flat_capital_counts_only_as_far_as_its_depth_allows():
    # l_h = 400 + 2 (200 − 40) = 720, and vc = 0.7285.
    result = bs(**THIN, V=1050, capital={"size": 1800, "depth": 200})
    assert result.check("basic_capital")["perimeter"] == near(4 * (720 + 630), 1e-9)
    assert result["utilisation"] == near(1.15 * 1050e3 / (5400 * 210) / 0.7285, 1e-3)


def test_links_round_a_flat_capital_miss_the_zone_of_its_effective_head():
    result = bs(**THIN, V=1050, capital={"size": 1800, "depth": 200}, **rings(10, 40, 4, 100, 150))
    assert (result["status"], result.rule("rows")["value"]) == ("fail", 0)


def test_a_first_row_with_under_two_fifths_of_the_steel_warns():
    # v = 1.2893 is over 1.6 vc, so 5 (0.7 v − vc) = 0.870 MPa is needed. A row gives 0.2856.
    result = bs(**THIN, V=970, **rings(6, 20, 10, 70, 70))
    rule = result.rule("minimum_amount_first_row")
    assert (rule["value"], rule["minimum"]) == near((32.8, 40))
    assert (result["status"], result.broken) == ("pass", {"minimum_amount_first_row"})
