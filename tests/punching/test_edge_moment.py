"""The moment across a free edge, and the top steel, in the four European codes, by hand."""

import pytest

from tests.punching.support import by_code, near

EUROPEAN = ("ec2", "ec2_2023", "bs8110", "mc2010")
SLAB = {"column": 400, "h": 250, "d": 210, "concrete": "C30/37", "steel": "B500"}
SLAB |= {"top": "16@150", "spans": 7000}
EDGE = SLAB | {"position": "edge", "V": 120}


def limits(result, axis="x"):
    return tuple(result.rule(f"moment_{kind}_{axis}")["maximum"] for kind in ("transfer", "bars"))


@pytest.mark.parametrize(
    ("code", "options", "expected"),
    [
        # be = 800. The bars give 582.8 N/mm at 434.8 MPa, over a block 29.1 deep at 20 MPa.
        ("ec2", {}, (179.9, 91.11)),
        ("ec2", {"beta": 1.4}, (179.9, 91.11)),
        # αcc = 0.85 deepens the block to 34.3.
        ("ec2", {"annex": "uk"}, (179.9, 89.92)),
        # 585.8 N/mm at 0.95 × 460, over a block 35.4 deep at 0.67 × 37/1.5.
        ("bs8110", {}, (195.8, 90.11)),
        ("bs8110", {"shear_factor": 1.25}, (195.8, 90.11)),
    ],
)
def test_the_limit_and_the_bars_decide_the_verdict(code, options, expected):
    results = [by_code(code, EDGE | {"My": moment}, **options) for moment in (85, 175, 400)]
    assert limits(results[0]) == near(expected, 1e-3)
    assert [result["status"] for result in results] == ["pass", "fail", "fail"]
    assert results[1].broken == {"moment_bars_x"}
    assert results[2].broken == {"moment_bars_x", "moment_transfer_x"}


@pytest.mark.parametrize(("code", "strength"), [("ec2", 0.17 * 30), ("bs8110", 0.15 * 37)])
@pytest.mark.parametrize(
    ("edges", "moment", "axis", "width"),
    [
        ({"west": 0}, {"My": 50}, "x", 600 + 400),
        ({"east": 100}, {"My": -50}, "x", 600 + 500),
        ({"north": 0}, {"Mx": 50}, "y", 400 + 600),
        ({"west": 0, "south": 0}, {"My": 50}, "x", 600 + 200),
        ({"west": 0, "south": 0}, {"Mx": -50}, "y", 400 + 300),
    ],
)
def test_the_effective_width(code, strength, edges, moment, axis, width):
    keys = SLAB | {"column": [400, 600], "V": 100, "free_edges": edges} | moment
    result = by_code(code, keys)
    assert limits(result, axis)[0] == near(strength * width * 210**2 / 1e6, 1e-9)
    assert not result.says("outward")


def test_bs_8110_keeps_the_width_within_the_column_strip():
    result = by_code("bs8110", EDGE | {"column": 1200, "spans": 4000, "My": 50})
    assert limits(result)[0] == near(0.15 * 2000 * 210**2 * 37e-6, 1e-9)


@pytest.mark.parametrize(
    ("code", "options", "m_Rd"),
    [("ec2_2023", {"beta": 1.4}, 112.40), ("mc2010", {}, 113.89), ("mc2010", {"level": 1}, 113.89)],
)
def test_codes_without_a_limit_still_need_bars_for_the_moment(code, options, m_Rd):
    # The yield line is 1200 long, and 40 kN on the inner face gives 8 kN·m by itself.
    result = by_code(code, EDGE | {"V": 40, "My": 200}, **options)
    assert result.rule("moment_bars_x")["maximum"] == near(1.2 * m_Rd + 8, 1e-3)
    assert (result["status"], result.rule("moment_bars_x")["met"]) == ("fail", False)


def test_without_top_bars_the_concrete_bounds_the_moment():
    result = by_code("mc2010", EDGE | {"top": None, "V": 40, "My": 100})
    assert result.rule("moment_bars_x")["maximum"] == near(1200 * 0.375 * 20 * 210**2 / 1e6 + 8)
    assert result.says("give top")


@pytest.mark.parametrize("code", ["ec2", "bs8110"])
@pytest.mark.parametrize(("analysis", "share"), [("frame", 0.5), ("finite_element", 0.7)])
def test_the_excess_may_go_to_the_span_within_bounds(code, analysis, share):
    within, beyond = (
        by_code(code, EDGE | {"My": moment / share}, excess_to_span=analysis) for moment in (89, 93)
    )
    assert (within["status"], beyond["status"]) == ("pass", "fail")
    assert within.says(f"must still take {share:.0%}")


@pytest.mark.parametrize("code", EUROPEAN)
def test_an_outward_moment_cannot_go_to_the_span(code):
    result = by_code(code, EDGE | {"My": -100}, excess_to_span="frame")
    assert result.rule("moment_bars_x")["value"] == near(100, 1e-9)
    assert result.says("bottom bars")


@pytest.mark.parametrize("code", ["ec2", "bs8110"])
def test_an_edge_beam_takes_the_moment(code):
    result = by_code(code, EDGE | {"My": 400}, edge_beam=True)
    assert result["status"] == "pass"
    assert result.says("designed for torsion")


@pytest.mark.parametrize("code", EUROPEAN)
def test_an_edge_without_moments_asks_for_them(code):
    assert by_code(code, EDGE).says("give Mx and My")


def test_bars_of_unknown_strength_are_not_passed():
    small, large = (by_code("ec2", EDGE | {"steel": None, "My": moment}) for moment in (50, 400))
    assert (small["status"], large["status"]) == ("not_checked", "fail")
    assert "steel" in small["reason"]


def test_prestress_helps_the_bars():
    # 500 N/mm at mid-depth deepens the block to 54.14.
    result = by_code("ec2", EDGE | {"My": 50, "prestress": {"stress": 2}})
    assert limits(result)[1] == near(0.8 * (582.8 * (210 - 27.07) + 500 * (125 - 27.07)) / 1e3)


def test_strong_concrete_has_a_weaker_block():
    # η = 0.9 at C70, so 2100 × 0.4348 N/mm needs 21.74 mm at 42 MPa.
    result = by_code("ec2", EDGE | {"My": 50, "concrete": "C70/85", "top": 2100})
    assert limits(result)[1] == near(0.8 * 913.04 * (210 - 10.87) / 1e3, 1e-4)


@pytest.mark.parametrize(
    ("code", "changes", "area"),
    [
        *((code, {}, 0.26 * 2.8965 / 500 * 210e3) for code in ("ec2", "ec2_2023", "mc2010")),
        ("ec2", {"concrete": "C20/25"}, 0.0013 * 210e3),
        ("ec2", {"concrete": "C60/75"}, 0.26 * 4.3547 / 500 * 210e3),
        ("ec2", {"drop_panel": {"size": 2400, "depth": 100}}, 0.26 * 2.8965 / 500 * 310e3),
        ("bs8110", {}, 0.0013 * 250e3),
        ("bs8110", {"steel": {"fy": 250}}, 0.0024 * 250e3),
    ],
)
def test_a_slab_with_a_trace_of_top_steel_fails(code, changes, area):
    result = by_code(code, SLAB | {"V": 60, "top": [1000, 200]} | changes)
    assert result.rule("least_steel_y")["minimum"] == near(area, 1e-4)
    assert (result["status"], result.broken) == ("fail", {"least_steel_y"})
