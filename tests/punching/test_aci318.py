"""ACI 318 against hand derivations, mostly in inches, kips and psi."""

import math

import pytest

from tests.punching.support import by_code, near, stirrups, studs


def aci(section="318", options=(), **keys):
    keys = {"concrete": {"fc": 4000}, "h": keys["d"] + 1.5} | keys
    return by_code("aci318", keys, units="US", section=section, **dict(options))


def kip_in(moment):
    return f"{moment} kip-in"


def test_an_opening_beyond_four_thicknesses_is_ignored():
    result = aci(column=24, d=10, V=100, openings=[{"x": [60, 72], "y": [0, 24]}])
    assert result.check()["perimeter"] == near(136, 1e-9)


def test_a_corner_includes_the_product_of_inertia():
    # Legs of 24 in, d = 8: J = 8 × 2880 + 24 × 8³/12 = 24 064, and Jxy = −13 824. A moment that
    # loads the inner corner, 6 in from the centroid each way, gives 2 × 0.4 M × 6/(J − |Jxy|).
    moments = {"My": kip_in(200), "Mx": kip_in(-200), "moments_about": "perimeter"}
    result = aci(column=20, d=8, position="corner", V=40, **moments)
    assert result.check()["demand"] == near(40e3 / 384 + 2 * 0.4 * 200e3 * 6 / 10_240, 1e-6)


def test_size_effect_and_the_cap_on_the_root_by_hand():
    result = aci(column=30, d=22, V=500, concrete={"fc": 14_400})
    assert result.check()["resistance"] == near(0.75 * 4 * 100 * math.sqrt(2 / 3.2), 1e-9)


def test_metric_coefficients_by_hand():
    keys = {"column": 400, "h": 250, "d": 200, "concrete": {"fc": 36}, "V": 500}
    assert by_code("aci318", keys)["capacity"] == near(0.75 * 0.33 * 6 * 2400 * 0.2, 1e-9)


SLAB = {"column": 20, "d": 8, "V": 230, "steel": "Grade 80"}
ROOT = math.sqrt(4000)


def test_studs_by_hand():
    result = aci(**SLAB, shear_reinforcement=studs(0.5, 12, 8, 4, 4))
    v_s = 12 * 0.19635 * 51_000 / (112 * 4)
    assert result.check()["resistance"] == near(0.75 * (3 * ROOT + v_s))
    assert result.check("max")["resistance"] == near(0.75 * 8 * ROOT)
    assert result.check("outer")["resistance"] == near(0.75 * 2 * ROOT)


def test_stirrups_by_hand():
    result = aci(**SLAB, shear_reinforcement=stirrups(0.375, 16, 8, 4, 4))
    assert result.check()["resistance"] == near(0.75 * (2 * ROOT + 16 * 0.11045 * 60_000 / 448))
    assert result.check("max")["resistance"] == near(0.75 * 6 * ROOT)


@pytest.mark.parametrize(("force", "widest"), [(230, 6), (270, 4)])
def test_studs_must_be_closer_under_a_high_stress(force, widest):
    result = aci(**SLAB | {"V": force}, shear_reinforcement=studs(0.625, 12, 8, 4, 5))
    assert result.rule("spacing")["maximum"] == near(widest)


def test_prestress_by_hand():
    result = aci(column=20, d=8, V=100, prestress={"stress": [150, 250], "uplift": 10})
    assert result.step("v_c") == near(3.5 * ROOT + 0.3 * 200 + 10_000 / 896)


def test_prestress_is_not_counted_near_an_edge():
    result = aci(column=20, d=8, V=100, position="edge", prestress={"stress": 200})
    assert result.step("v_c") == near(4 * ROOT)


def test_lightweight_factor_by_hand():
    result = aci(column=20, d=8, V=100, concrete={"fc": 4000, "density": 110})
    assert result.step("v_c") == near(0.825 * 4 * ROOT)


@pytest.mark.parametrize(("top", "status"), [(0.63, "pass"), (0.62, "fail")])
def test_minimum_flexural_steel_by_hand(top, status):
    # 5 × (150 000/8) / (0.75 × 40 × 60 000) × 12 = 0.625 in²/ft.
    assert aci(column=20, d=8, V=150, steel="Grade 60", top=top)["status"] == status


def test_a_flat_capital_is_checked_at_the_depth_that_the_perimeter_cuts():
    # The soffit rises 12 in over 36: at d/2 from the face, d = 20 − d/6.
    result = aci(column=20, d=8, V=150, capital={"size": 92, "depth": 12})
    assert result.step("d") == near(120 / 7, 1e-9)
    assert result.check("basic_capital")["perimeter"] == near(400, 1e-9)


def test_a_corner_with_an_overhang_and_studs():
    # Summed along each section in 80 000 pieces or more, with the product of inertia.
    keys = {"column": [18, 24], "free_edges": {"east": 4, "north": 0}, "d": 12, "steel": "Grade 60"}
    layout = studs(0.5, 6, 4, 6, 6, layout="cross")
    result = aci(**keys, V=110, Mx=120, My=-90, concrete={"fc": 4000}, shear_reinforcement=layout)
    assert result.check()["demand"] == near(207.33, 1e-4)
    assert result.check("outer")["demand"] == near(310.55, 1e-4)


@pytest.mark.parametrize(("steel", "factor"), [(studs, 3), (stirrups, 2)])
def test_the_root_is_capped_with_shear_steel_too(steel, factor):
    keys = SLAB | {"V": 400, "concrete": {"fc": 14_400}}
    result = aci(**keys, shear_reinforcement=steel(0.5, 16, 8, 4, 4))
    assert (result.step("v_c"), result.step("v_c", "outer")) == near((factor * 100, 200), 1e-9)


@pytest.mark.parametrize(("per_row", "size_factor"), [(16, 1), (8, math.sqrt(2 / 3))])
def test_only_enough_stirrups_lift_the_size_factor(per_row, size_factor):
    # vs = n × 0.19635 × 60 000/(160 × 8) is 147 or 74 psi, and 2√f'c is 126.
    result = aci(**SLAB | {"d": 20, "V": 600}, shear_reinforcement=stirrups(0.5, per_row, 8, 8, 8))
    assert result.step("v_c") == near(2 * size_factor * ROOT, 1e-9)


def test_rings_of_stirrups_keep_their_spacing_out_to_the_last():
    rings = stirrups(0.375, 16, 8, 4, 4, layout="radial")
    rule = aci(**SLAB, shear_reinforcement=rings).rule("tangential_spacing")
    assert (rule["value"], rule["met"]) == (near((80 + 64 * math.pi) / 16, 1e-9), False)


def test_an_opening_beyond_four_thicknesses_counts_where_the_outer_section_runs_into_it():
    # 4h = 38, and the opening starts 40 from the face. The octagon's east side lies at x = 54.
    layout, hole = studs(0.5, 12, 10, 4, 4, layout="cross"), {"x": [50, 62], "y": [-10, 10]}
    result = aci(**SLAB, shear_reinforcement=layout, openings=[hole])
    assert result.step("b_0") == near(112, 1e-9)
    assert result.step("Δu", "outer") == near(20 * 54 / 50, 1e-9)


def test_prestress_at_its_limits():
    # Exactly 125 psi and exactly 4h from the edge both count; the root stops at 70.
    keys = {"column": 20, "d": 7.5, "V": 100, "concrete": {"fc": 6400}, "free_edges": {"east": 36}}
    assert aci(**keys, prestress={"stress": 125}).step("v_c") == near(3.5 * 70 + 37.5, 1e-9)
    assert aci(**keys, prestress={"stress": 700}).step("v_c") == near(3.5 * 70 + 150, 1e-9)


def test_prestress_is_not_counted_round_a_drop_panel_that_comes_near_an_edge():
    # The panel's section is open to the edge: b0 = 2 × 94 + 88, and αs = 30.
    keys = {"column": 20, "d": 8, "V": 100, "free_edges": {"west": 40}}
    result = aci(**keys, drop_panel={"size": 80, "depth": 4}, prestress={"stress": 300})
    assert result.step("v_c", "basic_drop_panel") == near((2 + 30 * 8 / 276) * ROOT, 1e-9)


def test_a_trace_of_prestress_lifts_no_rule():
    trace = {"prestress": {"stress": [200, 20]}}
    assert aci(column=20, d=8, V=150, steel="Grade 60", top=0.62, **trace)["status"] == "fail"
    result = aci(**SLAB | {"V": 270}, **trace, shear_reinforcement=studs(0.625, 12, 8, 4, 5))
    assert result.rule("spacing")["maximum"] == near(4)


@pytest.mark.parametrize(
    ("heads", "width", "d"),
    [
        ({}, 20 + 3 * 9.5, 8),
        ({"drop_panel": {"size": 96, "depth": 6}}, 20 + 3 * 15.5, 14),
        ({"drop_panel": {"size": 32, "depth": 6}}, 32 + 3 * 9.5, 8 + 6 / 4),
        ({"drop_panel": {"size": 96, "depth": 2}}, 20 + 3 * 11.5, 8),
        ({"drop_panel": {"size": 96, "depth": 6}, "spans": 300}, 20 + 3 * 15.5, 8),
        ({"capital": {"size": 44, "depth": 12}}, 44 + 3 * 9.5, 8),
    ],
)
def test_the_width_and_depth_that_transfer_moment(heads, width, d):
    # 1.2 in²/ft of Grade 60 pulls 6000 lb/in, with a/2 = 6000/(1.7 × 4000).
    result = aci(column=20, d=8, V=100, My=50, steel="Grade 60", top=1.2, **heads)
    rule = result.rule("flexural_transfer_x")
    assert rule["value"] == near(0.6 * 50, 1e-9)
    assert rule["maximum"] == near(0.9 * width * 6000 * (d - 6000 / 6800) / 12_000, 1e-9)


def test_shrinkage_steel_is_on_the_thickness_with_the_drop_panel():
    keys = {"column": 20, "d": 8, "V": 50, "steel": "Grade 60", "top": 0.3}
    rule = aci(**keys, drop_panel={"size": 96, "depth": 6}).rule("shrinkage_steel")
    assert (rule["minimum"], rule["met"]) == (near(0.0018 * 15.5 * 12, 1e-9), False)


def test_a_head_cut_by_the_edge_takes_the_shape_that_is_left():
    result = aci(column=20, d=8, V=100, position="edge", drop_panel={"size": [40, 90], "depth": 4})
    assert result.step("β", "basic_drop_panel") == near(90 / 30, 1e-9)


def test_a_shear_cap_should_project_as_far_as_it_is_deep():
    result = aci(column=20, d=8, V=100, drop_panel={"size": 30, "depth": 6})
    assert (result["status"], result.broken) == ("pass", {"drop_panel_projection"})


def test_shear_steel_within_a_capital_is_not_checked():
    keys = SLAB | {"V": 600, "capital": {"size": 200, "depth": 12}}
    result = aci(**keys, shear_reinforcement=studs(0.75, 12, 8, 8, 8, around="column"))
    assert result["status"] == "not_checked"


@pytest.mark.parametrize(("strength", "warned"), [(2500, False), (2400, True)])
def test_concrete_under_the_least_strength_is_warned_of(strength, warned):
    assert aci(column=20, d=8, V=50, concrete={"fc": strength}).says("19.2.1.1") is warned


@pytest.mark.parametrize("side", ["west", "east", "south", "north"])
def test_the_deducted_load_acts_at_the_middle_of_the_slab_inside_the_section(side):
    # 720 psf on 24 × 28 in is 3.36 kip, 2 in inside the column's axis: 0.56 kip·ft.
    moment, sign = ("My" if side in ("west", "east") else "Mx"), side in ("west", "north") or -1
    keys = {"column": 20, "d": 8, "free_edges": {side: 0}}
    deducted = aci(**keys, V=60, q=720, **{moment: sign * 70})
    by_hand = aci(**keys, V=60 - 3.36, **{moment: sign * (70 - 0.56)})
    assert deducted["utilisation"] == near(by_hand["utilisation"], 1e-9)


def test_a_moment_given_about_the_perimeter_is_the_one_that_crosses_it():
    keys = {"column": 20, "d": 8, "position": "edge", "My": 40, "moments_about": "perimeter"}
    assert aci(**keys, V=60, q=720)["utilisation"] == near(
        aci(**keys, V=56.64)["utilisation"], 1e-9
    )


@pytest.mark.parametrize(("position", "alpha_s", "b_0"), [
    ("interior", 40, 4 * 86), ("edge", 30, 86 + 2 * 83), ("corner", 20, 2 * 83)
])  # fmt: skip
def test_the_position_factor_by_hand(position, alpha_s, b_0):
    result = aci(column=80, d=6, V=100, position=position)
    assert result.step("v_c") == near((2 + alpha_s * 6 / b_0) * ROOT, 1e-9)


def test_the_tendons_uplift_counts_in_full_and_at_the_column_only():
    keys = {"column": 20, "d": 8, "V": 100, "drop_panel": {"size": 80, "depth": 4}}
    bare, lifted = (aci(**keys, prestress={"stress": 300, "uplift": V_p}) for V_p in (0, 20))
    assert lifted.step("v_c") - bare.step("v_c") == near(20_000 / (128 * 12), 1e-9)
    assert lifted.step("v_c", "basic_drop_panel") == bare.step("v_c", "basic_drop_panel")


METRIC = {"concrete": {"fc": 30}, "steel": "Grade 420", "h": 220}


def test_the_least_top_steel_holds_at_the_rim_of_a_drop_panel():
    # 5 × 1200 kN/185 / (0.75 × 40 × 420) = 2574 mm²/m.
    keys = {"column": 600, "d": 185, "top": "16@150", "drop_panel": {"size": 1500, "depth": 200}}
    result = by_code("aci318", METRIC | keys | {"V": 1200})
    assert result.rule("minimum_steel_drop_panel")["minimum"] == near(2574)
    assert result["status"] == "fail"


@pytest.mark.parametrize(("top", "status"), [("12@150", "fail"), ("12@120", "pass")])
@pytest.mark.parametrize(
    ("side", "moment"),
    [
        ("west", {"My": 200}),
        ("east", {"My": -200}),
        ("south", {"Mx": -200}),
        ("north", {"Mx": 200}),
    ],
)
def test_the_bars_must_carry_their_share_of_the_moment(side, moment, top, status):
    # About the centroid M = 200 − 250 × 0.1829, and γf = 0.6168: 95.1 kN·m.
    # 12@150 on 1350 gives 0.9 × 427.5 kN × (215 − 5.3) = 80.7.
    keys = {"concrete": {"fc": 35}, "column": 600, "h": 250, "d": 215, "top": top, "V": 250}
    result = by_code("aci318", METRIC | keys | moment | {"free_edges": {side: 0}})
    rule = result.rule(f"flexural_transfer_{'x' if 'My' in moment else 'y'}")
    assert (result["status"], rule["value"]) == (status, near(95.1))
    assert rule["maximum"] == near(80.7 if top == "12@150" else 100.2)
    assert not result.says("sagging")


@pytest.mark.parametrize(("moment", "warned"), [(0, False), (-40, True)])
def test_a_sagging_moment_across_an_edge_asks_for_bottom_steel(moment, warned):
    result = aci(column=20, d=8, V=30, position="edge", steel="Grade 60", top=0.8, My=moment)
    assert result.says("sagging") is warned


def test_steel_beyond_the_tension_controlled_amount_is_not_counted():
    # a = 0.85 × 8 × 0.003/(0.003 + 0.00207 + 0.003) = 2.528 in.
    result = aci(column=20, d=8, V=100, My=50, steel="Grade 60", top=2.5)
    expected = 0.9 * 48.5 * 3400 * 2.528 * (8 - 1.264) / 12_000
    assert result.rule("flexural_transfer_x")["maximum"] == near(expected, 1e-3)
    assert (result["status"], result.broken) == ("pass", {"tension_controlled"})


@pytest.mark.parametrize(
    ("position", "area", "limit", "gamma_f"),
    [("interior", 896, 0.4, 0.75), ("edge", 608, 0.75, 1), ("corner", 384, 0.5, 1)],
)
def test_the_raised_share_of_flexure_within_the_limits_of_its_table(position, area, limit, gamma_f):
    keys = {"column": 20, "d": 8, "steel": "Grade 60", "top": 0.6, "position": position}
    keys |= {"My": 20, "moments_about": "perimeter", "options": {"gamma_f": "raised"}}
    at_limit = limit * 0.75 * 4 * ROOT * area / 1000
    assert aci(**keys, V=0.99 * at_limit).step("M_vy") == pytest.approx((1 - gamma_f) * 240e3)
    assert aci(**keys, V=1.01 * at_limit).step("M_vy") > 0.38 * 240e3


@pytest.mark.parametrize(
    ("top", "in_flexure"), [(0.4, 0.9 * 48.5 * 2000 * 7.706), (1.2, 0.6 * 960e3)]
)
def test_the_share_is_raised_only_as_far_as_ductile_bars_carry_it(top, in_flexure):
    # 1.2 in²/ft strains to 0.0086, short of 0.00207 + 0.008.
    result = aci(
        column=20, d=8, V=60, My=80, steel="Grade 60", top=top, options={"gamma_f": "raised"}
    )
    assert result.step("M_vy") == near(960e3 - in_flexure, 1e-3)
    assert result["status"] == "pass"


def test_each_axis_alone_at_a_corner_and_the_word_when_that_decides():
    # As in the test of the product of inertia, with J = 24 064 in place of J − |Jxy| = 10 240.
    keys = {"column": 20, "d": 8, "position": "corner", "V": 40, "moments_about": "perimeter"}
    keys |= {"My": kip_in(200), "Mx": kip_in(-200)}
    principal, alone = aci(**keys), aci(**keys, options={"corner": "orthogonal"})
    assert alone.check()["demand"] == near(40e3 / 384 + 2 * 0.4 * 200e3 * 6 / 24_064, 1e-6)
    assert (principal["status"], alone["status"]) == ("fail", "pass")
    assert principal.says("decides the verdict")
    assert alone.says("decides the verdict")
    assert not any(aci(**keys | {"V": V}).says("decides the verdict") for V in (33, 70))


TENDONS = {"column": 20, "h": 8, "d": 6.5, "concrete": "5 ksi", "steel": "Grade 60", "V": 165}
TENDONS |= {"spans": "30 x 24 ft", "prestress": {"stress": 300}}


@pytest.mark.parametrize(
    ("top", "broken", "utilisation"),
    [
        ("#5@6", set(), 0.95),
        ("#5@6.5", {"bonded_steel_x", "bonded_steel_y"}, 1.13),
        ("#8@14", {"top_spacing"}, 1.13),
    ],
)
def test_prestress_counts_only_with_its_bonded_steel(top, broken, utilisation):
    # 0.00075 × 8 × 360 = 2.16 in² within 44 in is 0.589 in²/ft.
    result = aci(**TENDONS, top=top)
    assert result.rule("bonded_steel_x")["minimum"] == near(0.589)
    assert (result.broken, result["utilisation"]) == (broken, near(utilisation, 0.01))


def test_bonded_steel_that_cannot_be_checked_is_asked_for():
    assert aci(**TENDONS).says("give top and spans")
    assert aci(**TENDONS | {"top": "#5@6", "spans": None}).says("give spans")


def test_bonded_steel_too_light_for_any_span_fails_without_spans():
    # 0.00075 × 8 × 160 = 0.96 in² within 44 in.
    result = aci(**TENDONS | {"top": "#3@12", "spans": None})
    assert (result["status"], result.rule("bonded_steel_x")["minimum"]) == ("fail", near(0.262))


def test_a_moment_that_no_steel_could_carry_fails_without_top():
    # Tension-controlled: a = 0.85 × 8 × 3/8 = 2.55 in, on a width of 48.5 in.
    rails = studs(0.75, 24, 30, 3, 3)
    result = aci(column=20, d=8, V=10, My=370, steel="Grade 60", shear_reinforcement=rails)
    most = 0.9 * 48.5 * 3400 * 2.55 * (8 - 2.55 / 2) / 12_000
    assert result.rule("flexural_transfer_x")["maximum"] == near(most, 0.01)
    assert result["utilisation"] < 1
    assert (result["status"], result.broken) == ("fail", {"flexural_transfer_x"})


def test_bars_too_light_in_any_grade_fail_without_steel():
    result = aci(column=20, d=8, V=40, My=100, top=0.15)
    assert result.broken == {"shrinkage_steel", "flexural_transfer_x"}


def test_the_bottom_bars_carry_a_moment_that_sags_across_an_edge():
    keys = {"column": 20, "d": 8, "V": 10, "position": "edge", "steel": "Grade 60", "top": 1.2}
    assert aci(**keys, My=-60).says("Give bottom")
    result = aci(**keys, My=-60, bottom=0.24)  # 1200 lb/in
    most = 0.9 * 48.5 * 1200 * (8 - 1200 / 6800) / 12_000
    assert result.rule("flexural_transfer_x")["maximum"] == near(most, 1e-9)
    assert (result["status"], result.broken) == ("fail", {"flexural_transfer_x"})
    assert aci(**keys, My=60, bottom=0.24)["status"] == "pass"


@pytest.mark.parametrize(("top", "My", "share"), [(0.3, 60, 0.8), (2.4, 60, 1), (0.3, -60, 1)])
def test_only_ductile_top_bars_pass_an_edge_moment_to_the_span(top, My, share):
    keys = {"column": 20, "d": 8, "V": 10, "position": "edge", "steel": "Grade 60", "top": top}
    plain, stated = aci(**keys, My=My), aci(**keys, My=My, options={"excess_to_span": "frame"})
    moment = plain.rule("flexural_transfer_x")["value"]
    assert stated.rule("flexural_transfer_x")["value"] == near(share * moment, 1e-9)
    assert stated["utilisation"] == plain["utilisation"]


def swaying(drift, **keys):
    """V = 85 kip is half of φ v_c b_0 d, so 0.035 − 0.5/20 = 0.01 is allowed."""
    return aci(column=20, d=8, options={"drift": drift}, **keys)


def test_drift_is_limited_by_the_shear_of_the_seismic_cases():
    loads = [{"name": "gravity", "V": 150}, {"name": "E", "V": 85, "seismic": True}]
    assert swaying(0.009, load=loads).rule("drift")["maximum"] == near(0.01)
    assert [swaying(drift, load=loads)["status"] for drift in (0.009, 0.011)] == ["pass", "fail"]
    assert swaying(0.009, V=150).rule("drift")["maximum"] == near(0.005)
    assert "options.aci318.drift" in aci(column=20, d=8, load=loads)["reason"]


@pytest.mark.parametrize(
    ("diameter", "rows", "broken"),
    [(0.5, 10, set()), (0.5, 9, {"extent"}), (0.375, 10, {"minimum_amount_drift"})],
)
def test_a_greater_drift_needs_shear_steel_for_four_thicknesses(diameter, rows, broken):
    # Twelve studs of 1/2 in give 268 psi, and of 3/8 in 151, where 3.5 √4000 = 221 is asked.
    result = swaying(
        0.02, V=85, shear_reinforcement=studs(diameter, 12, rows, 3.5, 4, steel={"fy": 51_000})
    )
    assert (result.broken, result["status"]) == (broken, "fail" if broken else "pass")


def test_tendons_help_to_transfer_moment_but_lift_no_rule():
    # Bars pull 3100 lb/in at 6.5 in, and tendons 2400 at 4 + 2; a = 5500/4250.
    result = aci(
        **TENDONS | {"V": 20, "prestress": {"stress": 300, "eccentricity": 2}}, top="#5@6", My=175
    )
    expected = 0.9 * 44 * (3100 * 6.5 + 2400 * 6 - 5500 * 5500 / 8500) / 12_000
    assert result.rule("flexural_transfer_x")["maximum"] == near(expected, 1e-6)
    assert (result["status"], result.broken) == ("fail", {"flexural_transfer_x"})


@pytest.mark.parametrize(("free_edges", "widest"), [({}, 6), ({"west": 0}, 4)])
def test_prestress_widens_the_rows_only_away_from_an_edge(free_edges, widest):
    keys = SLAB | {"V": 270, "prestress": {"stress": 130}, "free_edges": free_edges}
    result = aci(**keys, shear_reinforcement=studs(0.625, 12, 8, 4, 6))
    assert result.rule("spacing")["maximum"] == near(widest)


@pytest.mark.parametrize(
    ("kind", "stated", "strength"),
    [(studs, {}, 51_000), (studs, {"steel": "Grade 60"}, 60_000), (stirrups, {}, 60_000)],
)
def test_studs_do_not_take_the_grade_of_the_bars(kind, stated, strength):
    layout = kind(0.5, 16, 8, 4, 4, **stated)
    result = aci(**SLAB | {"steel": "Grade 60"}, shear_reinforcement=layout)
    assert result.step("f_yt") == near(strength, 1e-9)
    assert result.says("A1044") is (strength == 51_000)


def test_beyond_a_drop_panel_the_outer_section_has_the_depth_of_the_slab():
    keys = {"column": 400, "d": 180, "top": "25@100", "drop_panel": {"size": 1300, "depth": 100}}
    rails = studs(12, 16, 7, 130, 130, around="column")
    result = by_code("aci318", METRIC | keys | {"V": 1150, "shear_reinforcement": rails})
    assert result.step("d", "outer") == near(180, 1e-9)
    assert result.check("outer")["utilisation"] == near(1.17, 0.01)


def test_top_bars_stand_at_most_two_thicknesses_apart():
    assert aci(column=20, d=6, V=30, steel="Grade 60", top="#6@16").broken == {"top_spacing"}


def test_an_own_strength_reduction_factor():
    result = aci(column=20, d=8, V=100, options={"phi_shear": 0.85})
    assert result.check()["resistance"] == near(0.85 * 4 * ROOT, 1e-9)
