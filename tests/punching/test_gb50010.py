"""GB 50010 against hand derivations."""

import math

import pytest

from slabcheck.model.gb_materials import concrete_values, steel_design_strength
from tests.punching.support import by_code, near, stirrups, studs
from tests.verification.gb50010 import OPENING


def gb(**keys):
    options = keys.pop("options", {})
    return by_code("gb50010", {"concrete": "C30", "V": 1000} | keys, **options)


APPENDIX_F = {"column": 500, "h": 240, "d": 200, "V": 250, "My": 100}


def test_appendix_f_at_an_interior_column():
    result = gb(**APPENDIX_F)
    assert result.step("I_cy") == near(4.57333e10)
    assert result.step("α_0y") == near(0.4)
    assert result.step("F_l,eq") == near(421.4e3)
    assert result.step("F_u") == near(560.6e3)


def test_appendix_f_at_an_edge():
    result = gb(**APPENDIX_F, position="edge")
    assert result.step("a_x") == near(189.47)
    assert result.step("x_g") == near(160.53)
    assert result.step("I_cy") == near(1.51579e10)
    assert result.step("α_0y") == near(0.3817)
    assert result.step("F_l,eq") == near(358.5e3)
    assert result.step("F_u") == near(380.4e3)


def test_appendix_f_checks_the_free_end_when_the_moment_turns_outwards():
    # M = 100 + 250 × 0.16053 = 140.13 kN·m, a_CD = 410.53:
    # 250 + 0.3817 × 140.13e3 × 410.53 × 380 000 / 1.51579e10 = 800.5 kN.
    assert gb(**APPENDIX_F | {"My": -100}, position="edge").step("F_l,eq") == near(800.5e3)


def test_a_corner_follows_the_table_of_appendix_f_and_says_what_it_omits():
    # a_t = a_m = 600: a_AB = 150, e_g = 200, I_c = 200 × (1.8e7 + 1.35e7 + 1.35e7) = 9e9.
    # Each axis: 0.4 × 50e6 × 150 / 9e9 = 0.3333 MPa, on 1200 × 200.
    result = gb(**APPENDIX_F, Mx=-100, position="corner")
    assert result.step("F_l,eq") == near(410e3)
    assert result.says("product of inertia")


def test_an_oblong_column_and_a_thick_slab():
    # η1 = 0.4 + 1.2/3 = 0.8; β_h = 0.95; u_m = 2 × (1700 + 2500).
    result = gb(column=[400, 1200], h=1400, d=1300)
    assert result["capacity"] == near(0.7 * 0.95 * 1.43 * 0.8 * 8400 * 1.3, 1e-9)


def test_load_inside_the_cone_is_deducted():
    result = gb(column=600, h=400, d=350, q=50)
    assert result.step("F_l") == near((1000 - 50 * 1.3**2) * 1e3, 1e-9)


def test_a_radial_slot_is_widened():
    # √(900 × 100) = 300 wide at x = 500 hides 300 × 400/500 of the side at x = 400.
    slot = {"x": [500, 1400], "y": [-50, 50]}
    assert gb(column=600, h=250, d=200, openings=[slot]).step("Δu") == near(240, 1e-9)


def test_each_head_is_checked_with_its_own_depth():
    result = gb(
        column=600,
        h=400,
        d=350,
        capital={"size": 1600, "depth": 500},
        drop_panel={"size": 2800, "depth": 200},
    )
    for name, side, depth in (
        ("basic", 600, 1050),
        ("basic_capital", 1600, 550),
        ("basic_drop_panel", 2800, 350),
    ):
        assert result.check(name)["perimeter"] == near(4 * (side + depth), 1e-9)
        assert result.check(name)["demand"] == near(1e6 / (4 * (side + depth) * depth), 1e-9)
    assert result["capacity"] == near(3433.4)


SLAB = {"column": 500, "h": 340, "d": 300, "steel": "HRB500", "V": 1300}


def test_stirrups_by_hand():
    # Rows at 50, 150 and 250 lie in the cone: 3 × 16 × 78.54 = 3770 mm², at 360 and not 435 MPa.
    result = gb(**SLAB, shear_reinforcement=stirrups(10, 16, 5, 50, 100))
    assert result.step("F_u") == near(0.5 * 1.43 * 3200 * 300 + 0.8 * 360 * 3770)
    assert result.step("F_u", "max") == near(1.2 * 1.43 * 3200 * 300)
    # Outside: u_m = 4 × (500 + 900), η = 1.
    assert result.step("F_u", "outer") == near(0.7 * 1.43 * 5600 * 300)
    assert result["status"] == "pass"


def test_bent_bars_by_hand():
    bars = {"type": "bent_bars", "diameter": 16, "per_row": 12, "rows": 1, "first": 200}
    result = gb(**SLAB | {"V": 1250}, shear_reinforcement=bars | {"angle": 45})
    assert result.step("F_s") == near(0.8 * 435 * 12 * 201.06 * 0.7071)
    assert result["status"] == "pass"


def test_a_broken_must_fails_whatever_the_utilisation():
    result = gb(**SLAB, shear_reinforcement=stirrups(12, 16, 5, 50, 125))
    assert result["utilisation"] < 1
    assert (result["status"], result.broken) == ("fail", {"spacing"})


def test_light_stirrups_do_not_fail_a_slab_that_needs_none():
    result = gb(**SLAB | {"V": 900}, shear_reinforcement=stirrups(6, 8, 5, 50, 100))
    assert result["capacity"] == near(0.7 * 1.43 * 3200 * 0.3)
    assert result.says("passes without")


@pytest.mark.parametrize(("grade", "magnifier"), [(1, 1.7), (2, 1.5), (3, 1.3)])
def test_earthquake_magnifies_only_the_part_from_the_moment(grade, magnifier):
    result = gb(**APPENDIX_F, seismic=True, seismic_grade=grade)
    assert result.step("F_l,eq") == near(250e3 + magnifier * 171.43e3)
    assert result.step("F_u") == near(0.42 * 1.43 * 2800 * 200 / 0.85)
    assert result.says("integrity")


def test_earthquake_with_studs_by_hand():
    layout = studs(12, 12, 6, 100, 150, layout="cross")
    result = gb(**SLAB, seismic=True, seismic_grade=2, shear_reinforcement=layout)
    assert result.step("F_u") == near((0.3 * 1.43 * 960_000 + 0.8 * 360 * 24 * 113.1) / 0.85)
    # The octagon 150 beyond the last row, at 850.
    u_m = 4 * (500 + 0.4142 * 300) + 4 * 2**0.5 * (850 + 0.5858 * 150)
    eta = 0.5 + 40 * 300 / (4 * u_m)
    assert result.step("F_u", "outer") == near(0.42 * 1.43 * eta * u_m * 300 / 0.85)


@pytest.mark.parametrize(("area", "status"), [(2501, "pass"), (2499, "fail")])
def test_integrity_steel(area, status):
    integrity = {"load": 900, "bar_area": area}
    result = gb(**SLAB | {"V": 500, "steel": "HRB400"}, integrity=integrity)
    assert result["status"] == status


def test_lightweight_concrete():
    result = gb(column=500, h=340, d=300, concrete="LC30")
    assert result["capacity"] == near(0.6 * 1.43 * 3200 * 0.3)


def test_the_importance_factor_raises_the_load():
    result = gb(column=600, h=700, d=650, options={"importance": 1.1})
    assert result["capacity"] == near(3253.3 / 1.1)


def test_an_edge_with_an_overhang_an_opening_and_two_moments():
    # Summed along the three sides in 120 000 pieces, less those between the opening's tangents.
    keys = {"column": [450, 650], "h": 300, "d": [268, 248], "free_edges": {"north": 120}}
    hole = {"x": [-1000, -600], "y": [-500, -50]}
    # That sum took Mx = 190. The cone's load, on 966 × 1028 and 69 to the south, takes some off.
    result = gb(**keys, openings=[hole], V=520, Mx=190 + 18 * 0.966 * 1.028 * 0.069, My=-45, q=18)
    assert result.check()["demand"] == near(1.3580, 1e-4)


def test_a_round_column_takes_the_circle():
    # u_m = 800π and I_c = π 400³ × 300.
    result = gb(column_diameter=500, h=340, d=300, My=-100)
    stress = 1e6 / (800 * math.pi * 300) + 0.4 * 100e6 / (math.pi * 400**2 * 300)
    assert result.check()["demand"] == near(stress, 1e-9)


def test_an_opening_due_west_hides_only_its_own_sector():
    hole = {"x": [-1000, -800], "y": [-200, 200]}
    assert gb(column=600, h=250, d=200, openings=[hole]).step("u_m") == near(3000, 1e-9)


def test_prestress_is_weighted_by_the_length_that_it_crosses():
    # Prestress along x crosses the two sides of 1100, and that along y the two of 700.
    result = gb(column=[400, 800], h=340, d=300, prestress={"stress": [1, 3]})
    assert result.step("σ_pc,m") == near((1 * 1100 + 3 * 700) / 1800, 1e-9)


@pytest.mark.parametrize(("stress", "counted"), [(5, 3.5), ([2, 0], 0)])
def test_prestress_is_capped_and_must_act_both_ways(stress, counted):
    result = gb(column=500, h=340, d=300, prestress={"stress": stress})
    assert result["capacity"] == near((0.7 * 1.43 + 0.25 * counted) * 960, 1e-9)


def test_an_earthquake_deducts_only_the_load_inside_the_critical_section():
    result = gb(column=600, h=400, d=350, q=50, seismic=True, seismic_grade=2)
    assert result.step("F_l") == near((1000 - 50 * 0.95**2) * 1e3, 1e-9)


def test_a_head_cut_by_the_edge_takes_the_shape_that_is_left():
    # 1000 + 250 by 3750 is left of the panel, so β_s = 3 where the whole would have had 2.
    panel = {"size": [2000, 3750], "depth": 150}
    result = gb(column=500, h=340, d=300, position="edge", drop_panel=panel)
    assert result.step("η_1", "basic_drop_panel") == near(0.8, 1e-9)


def test_an_opening_beyond_six_depths_counts_where_the_outer_section_runs_into_it():
    # The opening starts 1900 from the face. The octagon's east side, 2050 from it, lies at
    # x = 2300, so the tangents through (2150, ±150) hide 300 × 2300/2150 of it.
    keys = SLAB | {"seismic": True, "seismic_grade": 2}
    layout = studs(12, 12, 13, 100, 150, layout="cross")
    hole = {"x": [2150, 2450], "y": [-150, 150]}
    result = gb(**keys, shear_reinforcement=layout, openings=[hole])
    assert result.step("u_m") == near(3200, 1e-9)
    assert result.step("Δu", "outer") == near(300 * 2300 / 2150, 1e-9)


def test_shear_steel_within_a_capital_is_not_checked():
    # h0 is 700 at the column, but only 420 where the steel ends.
    keys = SLAB | {"V": 3450, "capital": {"size": 3500, "depth": 400}}
    result = gb(**keys, shear_reinforcement=stirrups(10, 16, 11, 50, 100, around="column"))
    assert result["status"] == "not_checked"


@pytest.mark.parametrize(
    ("head", "status", "broken"),
    [
        ({"capital": {"size": 1900, "depth": 700}}, "pass", set()),
        ({"capital": {"size": 1900, "depth": 710}}, "pass", {"capital_projection"}),
        ({"capital": {"size": 1900, "depth": 330}}, "fail", {"capital_depth"}),
        ({"drop_panel": {"size": 1900, "depth": 80}}, "fail", {"drop_panel_depth"}),
        ({"drop_panel": {"size": 1850, "depth": 85}}, "pass", {"head_size"}),
    ],
)
def test_the_proportions_of_heads(head, status, broken):
    result = gb(**SLAB | {"V": 900}, **head)
    assert (result["status"], result.broken) == (status, broken)


@pytest.mark.parametrize(("per_row", "broken"), [(12, set()), (8, {"bars_each_way"})])
def test_three_bent_bars_are_advised_each_way(per_row, broken):
    bars = {"type": "bent_bars", "diameter": 20, "per_row": per_row, "rows": 1, "first": 200}
    result = gb(**SLAB | {"V": 1250}, shear_reinforcement=bars | {"angle": 45})
    assert (result["status"], result.broken) == ("pass", broken)


def test_dead_and_live_loads_take_the_factors_of_gb_55001():
    result = gb(**SLAB | {"V": None}, dead={"V": 400}, live={"V": 200})
    assert result.step("F_l") == near(820e3, 1e-9)


def test_stirrups_behind_an_opening_count_only_if_stated_to_be_clear_of_it():
    layout = stirrups(6.105, 16, 5, 50, 60)
    clear = gb(**OPENING, shear_reinforcement=layout | {"clear_of_openings": True})
    assert (clear["status"], clear.step("A_svu")) == ("pass", near(1400))
    assert clear.says("clear of the openings")
    assert gb(**OPENING, shear_reinforcement=layout)["utilisation"] == near(1.04, 0.01)


LIGHT_LOAD = {"column": 600, "h": 300, "d": 255, "V": 150}


@pytest.mark.parametrize(
    ("keys", "least"),
    [
        ({"steel": "HRB400"}, 600),
        ({"steel": None}, 600),
        ({"steel": "HRB400", "concrete": "C50"}, 450 * 1.89 / 360 * 300),
        ({"steel": "HPB300"}, 450 * 1.43 / 270 * 300),
        ({"steel": "HRB500", "drop_panel": {"size": 2400, "depth": 100}}, 800),
        ({"steel": "HRB400", "prestress": {"stress": [2, 0.2]}}, 600),
    ],
)
def test_the_least_top_steel_holds_in_each_direction(keys, least):
    for top, status in (([least + 1] * 2, "pass"), ([2000, least - 1], "fail")):
        assert gb(**LIGHT_LOAD, **keys, top=top)["status"] == status


@pytest.mark.parametrize(("h", "status"), [(150, "pass"), (149, "fail")])
@pytest.mark.parametrize("panel", [None, {"size": 2000, "depth": 100}])
def test_a_flat_slab_is_150_thick(h, status, panel):
    assert gb(column=600, h=h, d=120, V=150, drop_panel=panel)["status"] == status


@pytest.mark.parametrize(
    ("concrete", "steel", "words"),
    [
        ("C20", "HRB400", ["C25"]),
        ("C25", "HRB400", []),
        ("C25", "HRB500", ["C30"]),
        ("C30", "HRB500", []),
        ("C30", "HRB335", ["HRB335"]),
    ],
)
def test_grades_that_new_work_may_not_have_are_warned_of(concrete, steel, words):
    result = gb(**LIGHT_LOAD, concrete=concrete, steel=steel)
    assert [word for word in ("C25", "C30", "HRB335") if result.says(word)] == words
    assert result["status"] == "pass"


def test_top_bars_far_apart_only_warn():
    result = gb(**LIGHT_LOAD, top="C20@300")
    assert (result["status"], result.broken) == ("pass", {"top_spacing"})


def test_no_section_beyond_a_drop_panel_has_the_depth_of_the_panel():
    keys = SLAB | {"V": 3000, "drop_panel": {"size": 1500, "depth": 200}}
    keys["shear_reinforcement"] = stirrups(12, 16, 16, 50, 100, around="column")
    assert gb(**keys, seismic=True, seismic_grade=3).step("h_0", "outer") == near(300, 1e-9)
    assert [check["name"] for check in gb(**keys)["checks"]] == ["basic", "max", "basic_drop_panel"]


# Tables 4.1.3-1, 4.1.3-2, 4.1.4-1, 4.1.4-2 and 4.1.5, from C15 to C80.
TABLES = {
    "f_ck": "10.0 13.4 16.7 20.1 23.4 26.8 29.6 32.4 35.5 38.5 41.5 44.5 47.4 50.2",
    "f_tk": "1.27 1.54 1.78 2.01 2.20 2.39 2.51 2.64 2.74 2.85 2.93 2.99 3.05 3.11",
    "f_c": "7.2 9.6 11.9 14.3 16.7 19.1 21.1 23.1 25.3 27.5 29.7 31.8 33.8 35.9",
    "f_t": "0.91 1.10 1.27 1.43 1.57 1.71 1.80 1.89 1.96 2.04 2.09 2.14 2.18 2.22",
    "E_c": "2.20 2.55 2.80 3.00 3.15 3.25 3.35 3.45 3.55 3.60 3.65 3.70 3.75 3.80",
}


@pytest.mark.parametrize("symbol", TABLES)
def test_every_row_of_the_concrete_tables(symbol):
    scale = 1e4 if symbol == "E_c" else 1
    printed = [scale * float(figure) for figure in TABLES[symbol].split()]
    found = [getattr(concrete_values(grade), symbol) for grade in range(15, 85, 5)]
    assert found == near(printed, 1e-12)


@pytest.mark.parametrize("grade", range(15, 85, 5))
def test_the_concrete_tables_follow_the_formulas_of_their_commentary(grade):
    values = concrete_values(grade)
    assert (values.f_c, values.f_t) == near((values.f_ck / 1.4, values.f_tk / 1.4), 0.008)
    assert values.E_c == near(1e5 / (2.2 + 34.7 / grade), 0.008)


def test_every_row_of_the_steel_table():
    found = [steel_design_strength(grade) for grade in (300, 335, 400, 500)]
    assert found == near([270, 300, 360, 435], 1e-12)
