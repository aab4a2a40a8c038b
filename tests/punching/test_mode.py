"""The failure mode, against the first of Elstner and Hognestad's slabs and by hand."""

import math
from dataclasses import replace

import pytest

from tests.benchmarks.mode_in_floors import analysed, span_ratios
from tests.punching.support import TYPICAL, near, run, studs, typical

A_1A = {"column": 254, "h": 152, "d": 117.47, "concrete": {"fc": 14.1}, "steel": {"fy": 332}}
A_1A |= {"top": "1.15%", "shear_span": 762, "V": 100}


def test_elstner_a_1a():
    """A ring of load on the round plate gives λ = 1.708, and a floor 1.35 times that."""
    (result,) = run([A_1A], steps=True)
    mode = result["mode"]
    steps = {step["symbol"]: step["value"] for step in mode["steps"]}
    assert (mode["span_ratio"], mode["critical_span_ratio"]) == near((2.306, 2.661), 1e-3)
    assert (steps["V_p,m"], steps["V_y,m"]) == near((233.9e3, 337.3e3 / 1.35), 1e-3)
    assert (mode["name"], mode["close"], mode["extrapolated"]) == ("punching", True, [])


def test_cone_angles_by_hand():
    omega = 0.0115 * 332 / 14.1
    assert run([A_1A])[0]["angles"] == near(
        {
            "cao": math.degrees(math.atan(1 / (2.1 - 1.6 * 117.47 / 762))),
            "bompa": math.degrees(math.atan(0.6 + omega * math.sqrt(117.47 / 265))),
            "xia": 32 * (1016 / 117.47) ** -0.12 * (omega * 0.8 / 0.76) ** -0.08,
            "lin": 90 - math.degrees(math.atan(18 / math.sqrt(117))),
            "deng": 35 - 20 * omega,
        },
        1e-9,
    )


def test_caos_angle_is_not_given_where_it_would_pass_the_vertical():
    # cot θ = 2.1 − 1.6 h0/a is zero at a = 89.5 mm.
    steep, beyond = (run([A_1A | {"shear_span": a}])[0]["angles"]["cao"] for a in (90, 89))
    assert (steep, beyond) == (pytest.approx(89.3, abs=0.1), None)


def test_an_angle_outside_the_measured_range_is_flagged():
    notes = run([A_1A | {"top": "4%"}])[0]["notes"]
    assert any("Deng" in note["text"] for note in notes)


def test_light_steel_turns_punching_into_bending_punching():
    assert typical(top="1.8%")["mode"]["name"] == "punching"
    assert typical(top="0.4%")["mode"]["name"] == "bending-punching"


def test_shear_steel_makes_bending_more_likely():
    reinforced = typical(shear_reinforcement=studs(14, 16, 5, 100, 120))["mode"]
    assert reinforced["critical_span_ratio"] < typical()["mode"]["critical_span_ratio"]
    assert "shear reinforcement" in reinforced["extrapolated"]


def test_the_span_ratio_from_side_forces_and_the_users_own_threshold():
    sides = [{"M": 60, "V": 150, "h0": 260}, {"M": 50, "V": 140, "h0": 240}] * 2
    mode = typical(sides=sides, critical_span_ratio=1.2, spans=None)["mode"]
    assert mode["span_ratio"] == near(110e3 / (150 * 260 + 140 * 240), 1e-9)
    assert (mode["span_ratio_source"], mode["critical_span_ratio"]) == ("sides", 1.2)
    assert mode["name"] == "bending-punching"


def test_the_shear_span_of_a_building():
    assert typical()["mode"]["shear_span_ratio"] == near((0.22 * 6500 - 250) / 250, 1e-9)


def test_direct_punching_by_hand():
    # C30/37 lies between the grades: ft = 1.626 and fc = 17.66, so 0.25 fc governs.
    mode = typical(shear_span=240)["mode"]
    assert mode["name"] == "direct-punching"
    assert mode["direct_punching_capacity"] == near(0.25 * 17.66 * 2000 * 0.25)


LIGHT = TYPICAL | {"concrete": "C30", "steel": "HRB400", "top": "0.3%", "V": 550}


def test_the_bending_punching_capacity_by_hand():
    mode = run([LIGHT])[0]["mode"]
    m_R = 0.003 * 360 * 250**2 * (1 - 0.003 * 360 / 14.3 / 2)
    assert mode["yield_capacity"] == near(m_R * 3000 / (mode["span_ratio"] * 250) / 1e3, 1e-9)
    assert mode["size_factor"] == near(0.6 ** (4 / 9), 1e-9)
    assert mode["punching_capacity"] == near(0.7 * 1.43 * 750 * mode["size_factor"], 1e-9)
    # The stress is the bound: three quarters of GB 50010's 750.75 kN.
    assert mode["at_risk_above"] == near(0.75 * 750.75, 1e-9)
    assert mode["bending_punching_capacity"] == mode["yield_capacity"] < mode["punching_capacity"]
    heavy = run([LIGHT | {"top": "1.5%"}])[0]["mode"]
    assert heavy["bending_punching_capacity"] == heavy["punching_capacity"]


def by_gb(*connections, **arguments):
    return run(connections, design_code="gb50010", codes=["gb50010"], **arguments)


@pytest.mark.parametrize(("strict", "status"), [(False, "pass"), (True, "fail")])
def test_a_shortfall_warns_and_strict_makes_it_fail(strict, status):
    (result,) = by_gb(LIGHT | {"V": 590}, strict=strict)
    assert result["status"] == status
    assert "would cure it" in result["alert"]


def test_local_yield_at_a_low_punching_stress_is_no_risk():
    (result,) = by_gb(LIGHT | {"top": "0.25%", "V": 470}, strict=True)
    assert result["mode"]["load"] > 1.3 * result["mode"]["yield_capacity"]
    assert (result["status"], result["alert"]) == ("pass", None)


CANTILEVERED = {"V": 400, "sides": [{"M": 600, "V": 400}]}


def test_a_load_above_the_best_estimate_is_a_risk_at_any_stress():
    (result,) = by_gb(LIGHT | CANTILEVERED)
    assert result["best_estimate"]["load"] < 400
    assert result["alert"]


def test_heavy_bars_one_way_do_not_hide_light_ones_the_other_way():
    loaded = LIGHT | {"V": 700, "spans": 9000}
    uneven, even = by_gb(*(loaded | {"top": top} for top in (["1%", "0.25%"], "0.5%")))
    assert uneven["mode"]["at_risk_above"] == near(even["mode"]["at_risk_above"], 1e-9)
    assert uneven["alert"]


GARAGE = {"h": 420, "d": 380, "column": 650, "spans": 8400, "top": "0.42%", "V": 1520}


def test_local_yield_is_a_risk_where_the_margin_is_thin():
    (result,) = by_gb(LIGHT | GARAGE)
    assert 1 < 1520 / result["mode"]["yield_capacity"] < 1.25
    assert result["best_estimate"]["load"] < 1.25 * 1520
    assert "yields the top steel" in result["alert"]


NO_HOGGING = {"top": "0.25%", "spans": 12000, "sides": [{"M": 0, "V": 700}], "V": 700}


def test_a_load_above_the_best_estimate_is_a_risk_whatever_the_side_forces():
    (result,) = by_gb(LIGHT | NO_HOGGING, strict=True)
    assert result["best_estimate"]["load"] < 700 < result["mode"]["yield_capacity"]
    assert result["status"] == "fail"
    assert "would probably fail" in result["alert"]


def test_the_alert_says_that_it_leaves_out_tendons():
    (result,) = by_gb(LIGHT | {"V": 590, "prestress": {"stress": 1.5}})
    assert "leaves out the tendons" in result["alert"]


CASES = [{"V": 600, "Mx": 0, "My": 0}, {"V": 450, "Mx": 20, "My": 90}]
EDGE = {"free_edges": {"west": 0}}


@pytest.mark.parametrize(
    "change",
    [
        {"V": 590},
        {"V": 540, "top": "0.25%", "spans": 9000},
        CANTILEVERED,
        GARAGE,
        NO_HOGGING,
        {"V": None, "load": CASES},
        {"V": 260, "Mx": 0, "My": 110, "top": "0.25%", **EDGE},
    ],
)
def test_the_top_steel_that_is_named_is_just_enough(change):
    keys = LIGHT | change
    needed = by_gb(keys)[0]["mode"]["top_steel_needed"]
    less, more = by_gb(*(keys | {"top": needed * share} for share in (0.999, 1.001)))
    assert (bool(less["alert"]), more["alert"]) == (True, None)


def test_the_size_effect_is_a_remark_and_no_alert():
    heavy = LIGHT | {"top": "1.2%"}
    high, low = by_gb(heavy | {"V": 740}, heavy | {"V": 550}, strict=True)
    assert (high["status"], high["alert"]) == ("pass", None)
    assert ["Size effect" in str(each["notes"]) for each in (high, low)] == [True, False]


def test_strict_does_not_pass_a_connection_whose_mode_is_unknown():
    (result,) = run([LIGHT | {"spans": None}], design_code="gb50010", strict=True)
    assert (result["status"], result["mode"]["name"]) == ("not_checked", None)


@pytest.mark.parametrize(
    "support",
    [
        {"column": None, "wall": {"part": "end", "thickness": 250}},
        {"footing": {"size": [1800, 1800]}},
        {"raft": {"pressure": 20}},
        {"from_above": True},
    ],
)
def test_strict_keeps_the_codes_verdict_where_the_method_does_not_apply(support):
    keys = LIGHT | {"h": 500, "d": 450, "V": 150, "bottom": "0.5%", "spans": None} | support
    (result,) = by_gb(keys, strict=True)
    assert (result["status"], result["mode"]["name"]) == (by_gb(keys)[0]["status"], None)
    assert "does not apply" in result["mode"]["reason"]
    assert {"kind": "assumption", "text": result["mode"]["reason"]} in result["notes"]


def test_a_call_within_the_error_of_the_estimate_is_close():
    head = LIGHT | EDGE | {"V": 300, "drop_panel": {"size": 1200, "depth": 400}}
    mode = by_gb(head)[0]["mode"]
    assert (mode["support"], mode["span_ratio_error"]) == ("drop_panel", 0.5)
    thresholds = (head | {"critical_span_ratio": mode["span_ratio"] + gap} for gap in (0.49, 0.51))
    assert [each["mode"]["close"] for each in by_gb(*thresholds)] == [True, False]
    assert by_gb(LIGHT)[0]["mode"]["span_ratio_error"] is None


@pytest.mark.parametrize(
    "change", [{}, EDGE, {"position": "corner"}, {"drop_panel": {"size": 2200, "depth": 120}}]
)
def test_spans_and_the_matching_shear_span_agree(change):
    matching = {"spans": None, "shear_span": 0.22 * 6500 - 250}
    first, second = by_gb(LIGHT | change, LIGHT | change | matching)
    for part, key in (("mode", "span_ratio"), ("mode", "at_risk_above"), ("best_estimate", "load")):
        assert first[part][key] == near(second[part][key], 1e-9)


@pytest.mark.parametrize("seed", [122, 123])
def test_the_estimate_from_spans_on_floors_that_it_was_not_fitted_to(seed, tmp_path):
    """Round the column, at the interior, at edges and at the corner; and round an inner head.

    Round a head at an edge it is within the error that is stated.
    """
    for connection in analysed(seed, tmp_path):
        true, estimate = span_ratios(connection), span_ratios(replace(connection, sides=()))
        count = 1 if connection.free_edges else None
        assert estimate[:count] == pytest.approx(true[:count], rel=0.2), connection.id
        assert estimate == pytest.approx(true, rel=0.2, abs=0.5), connection.id


def test_a_moment_yields_the_top_steel_sooner_by_hand():
    # The strip is 1.5 r_s wide, and each face of the column takes half of the moment.
    plain, bent = (each["mode"] for each in by_gb(LIGHT, LIGHT | {"Mx": 66, "My": -88}))
    m_R = 0.003 * 360 * 250**2 * (1 - 0.003 * 360 / 14.3 / 2) / 1e3
    strip = 1.5 * (1000 / math.pi + 1180)
    assert m_R / bent["yield_capacity"] == near(m_R / plain["yield_capacity"] + 100 / strip, 1e-9)
    assert bent["extrapolated"][0] == "unbalanced moments"


def test_at_an_edge_a_moment_counts_from_the_perimeters_centroid():
    # Legs of 525 from x = -200, and a face of 850 at x = 325.
    centroid = (2 * 525 * 62.5 + 850 * 325) / 1900
    loads = ({"V": 300, "Mx": 0, "My": 0.3 * (centroid + e)} for e in (0, 200, -200))
    sides = {"sides": [{"M": 120, "V": 300}]}
    edge = TYPICAL | EDGE | sides | {"V": 300}
    results = by_gb(edge, *(edge | load for load in loads))
    none, central, inwards, outwards = (each["best_estimate"]["load"] for each in results)
    assert (central, inwards) == near((none, outwards), 1e-9)
    assert inwards < 0.85 * central
    assert [bool(each["mode"]["may_overestimate"]) for each in results[:2]] == [True, False]


def test_turning_a_whole_connection_changes_nothing():
    def turned(angle):
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        corners = [(-300, -9000), (9000, -9000), (9000, 9000), (-300, 9000)]
        outline = [[x * cos - y * sin, x * sin + y * cos] for x, y in corners]
        moments = {"Mx": 20 * cos - 120 * sin, "My": 20 * sin + 120 * cos}
        return TYPICAL | moments | {"V": 300, "angle": angle, "slab_outline": outline}

    square = TYPICAL | {"V": 300, "Mx": 20, "My": 120, "free_edges": {"west": 100}}
    first, second = by_gb(square, turned(30))
    assert second["best_estimate"]["load"] == near(first["best_estimate"]["load"], 1e-6)
    assert second["mode"]["span_ratio"] == near(first["mode"]["span_ratio"], 1e-6)


@pytest.mark.parametrize(
    ("plain", "shaped"),
    [
        (
            {},
            {
                "column": None,
                "column_outline": [[0, 0], [400, 0], [400, 580], [380, 600], [0, 600]],
            },
        ),
        (
            {"free_edges": {"west": 200}},
            {"slab_outline": [[-130, -9000], [9000, -9000], [9000, 9000], [-670, 9000]]},
        ),
    ],
)
def test_a_shape_that_is_nearly_plain_gives_nearly_the_same(plain, shaped):
    loaded = TYPICAL | {"Mx": 30, "My": 120}
    first, second = by_gb(loaded | plain, loaded | shaped)
    assert second["best_estimate"]["load"] == near(first["best_estimate"]["load"], 0.03)
    assert second["mode"]["span_ratio"] == near(first["mode"]["span_ratio"], 0.03)


@pytest.mark.parametrize("slope", [0.05, 0.3, 1])
def test_one_skew_edge_is_not_taken_for_a_corner(slope):
    """A straight edge 500 mm from the centre cuts about the same off a panel at any angle."""
    reach = 500 * math.hypot(1, slope)
    ends = [[-reach + slope * y, y] for y in (9000, -9000)]
    skew = {"slab_outline": [*ends, [20000, -9000], [20000, 9000]]}
    loaded = TYPICAL | {"column": 500, "spans": 6500, "V": 400}
    first, second = by_gb(loaded | {"free_edges": {"west": 250}}, loaded | skew)
    assert second["mode"]["span_ratio"] == near(first["mode"]["span_ratio"], 0.05)
