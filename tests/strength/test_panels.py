"""A panel's design moments and shears against statics, plate tables and yield lines."""

import math
from dataclasses import replace

import pytest

from slabcheck.deflection.load_paths import LoadPaths
from slabcheck.deflection.ultimate import check_strength
from slabcheck.model.materials import Bars
from slabcheck.model.slab import BarLayer, Layer, Patch, Section, Wall
from slabcheck.model.status import Status
from slabcheck.strength.checking import Checker
from slabcheck.strength.codes import CODES
from slabcheck.strength.wood_armer import Moments
from tests.deflection.panels import C30, HRB400, KPA, mat, panel, service, solid

L = 4000
LOAD = service(5, 3)
Q = (1.3 * 5 + 1.5 * 3) * KPA
BARS = mat(10, 150, 25)
BOTTOM, BOTH = solid(150, bottom=BARS), solid(150, bottom=BARS, top=BARS)


def strength(slab, code="gb50010", **values):
    return check_strength(LoadPaths(slab), slab, Checker(CODES[code], CODES[code].table(**values)))


def demand(result, name, axis=0, sagging=None):
    return max(
        check.demand
        for check in result.checks
        if (check.name, check.face.axis) == (name, axis) and sagging in (None, check.face.sagging)
    )


def says(result, words):
    return any(words in note.text.template for note in result.notes)


@pytest.mark.parametrize(
    ("moments", "expected"),
    [((10, 5, 3), 13), ((10, -6, 3), 11.5), ((-10, 5, 3), 0), ((-1, -12, 3), 0), ((0, 0, 3), 3)],
)
def test_wood_and_armer_by_hand(moments, expected):
    assert Moments(*moments).design() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("code", "q", "offset"), [("gb50010", 11, 0), ("aci318", 10.8, 125), ("ec2", 11.25, 125)]
)
def test_a_one_way_panel_is_a_beam(code, q, offset):
    result = strength(panel((L, 3000), "ssff", BOTH, LOAD), code)
    assert demand(result, "bending") == pytest.approx(q * KPA * L**2 / 8, rel=4e-3)
    assert demand(result, "shear") == pytest.approx(q * KPA * (L / 2 - offset), rel=2e-3)


def test_dead_load_alone_can_govern_and_factors_can_be_overridden():
    slab = panel((L, 3000), "ssff", BOTTOM, service(10, 0.5))
    result = strength(slab, "aci318")
    assert result.governing().combination == "1.4D"
    assert demand(result, "bending") == pytest.approx(14 * KPA * L**2 / 8, rel=4e-3)
    own = strength(slab, dead_factor=1.2, live_factor=1.4, importance=1.1)
    assert demand(own, "bending") == pytest.approx(1.1 * 12.7 * KPA * L**2 / 8, rel=4e-3)


def test_a_cantilever_with_a_parapet():
    loading = service(5, 3, walls=(Wall((1500, 0), (1500, L), 2.0, 1.0),))
    result = strength(panel((1500, L), "cfff", BOTH, loading))
    assert demand(result, "bending", 0, False) == pytest.approx(
        Q * 1500**2 / 2 + 4.1 * 1500, rel=3e-3
    )
    assert demand(result, "shear") == pytest.approx(Q * 1500 + 4.1, rel=3e-3)
    assert not result.governing("shear").face.sagging


def test_a_line_load_near_a_support_counts_in_shear():
    loading = service(5, 0, walls=(Wall((100, 0), (100, 3000), 80.0),))
    result = strength(panel((L, 3000), "ssff", BOTH, loading), "aci318")
    assert demand(result, "shear") == pytest.approx(1.4 * (5 * KPA * 1875 + 78), rel=0.01)


def test_a_fixed_edge_keeps_the_elastic_moment_of_the_plate_tables():
    result = strength(panel((L, L), "cccc", BOTH, LOAD))
    assert demand(result, "bending", 0, False) == pytest.approx(0.0513 * Q * L**2, rel=0.015)


@pytest.mark.parametrize("ratio", [1, 1.5, 2.5])
def test_a_simple_panel_lies_just_above_its_yield_line_moment(ratio):
    collapse = Q * L**2 / 24 * (math.sqrt(3 + ratio**-2) - 1 / ratio) ** 2
    found = demand(strength(panel((L, ratio * L), "ssss", BOTH, LOAD)), "bending", 0, True)
    assert collapse < found < 1.3 * collapse


@pytest.mark.parametrize("ratio", [1, 1.5])
def test_without_top_bars_the_twist_is_carried_in_the_span(ratio):
    """As by the strip method: q_x + q_y = q, with equal moments for equal bars."""
    result = strength(panel((L, ratio * L), "ssss", BOTTOM, LOAD))
    strips = Q * L**2 / 8 * ratio**2 / (1 + ratio**2)
    assert demand(result, "bending") == pytest.approx(strips, rel=0.02)
    assert result.status is Status.PASS
    assert says(result, "corner bars")


def test_a_long_panel_needs_only_distribution_bars_the_long_way():
    section = solid(150, bottom=(BarLayer(Bars.spaced(10, 150), 25), BarLayer(Bars(0.05), 35)))
    result = strength(panel((L, 4 * L), "ssss", section, LOAD))
    assert 0.9 < demand(result, "bending") / (Q * L**2 / 8) < 1.005
    assert [rule.name for rule in result.rules if not rule.met] == ["distribution_steel"]
    assert result.status is Status.PASS


@pytest.mark.parametrize("edges", ["ssss", "ssff", "sssf"])
def test_a_partition_needs_no_top_bars(edges):
    loading = service(5, 2, walls=(Wall((0, 2500), (3000, 2500), 4.0),))
    assert strength(panel((3000, 6000), edges, BOTTOM, loading)).status is Status.PASS


@pytest.mark.parametrize("edges", ["sfsf", "cfff", "csss"])
def test_top_bars_that_equilibrium_or_a_fixed_edge_needs_are_asked_for(edges):
    result = strength(panel((2000, 2000), edges, BOTTOM, LOAD))
    assert result.status is Status.NOT_CHECKED
    assert any(c.resistance is None and c.needed and not c.face.sagging for c in result.checks)


def test_a_panel_on_two_adjacent_edges_needs_its_twisting_moment():
    """Rigid twist about the supported corner, with a yield line along its diagonal: q L²/6."""
    result = strength(panel((2000, 2000), "sfsf", BOTH, LOAD))
    most = max(check.demand for check in result.checks if check.name == "bending")
    assert 1 / 6 < most / (Q * 2000**2) < 0.3


@pytest.mark.parametrize("edges", [[3e13, "s", "f", "f"], "cfsf", "ccsf"])
def test_turning_the_panel_changes_nothing(edges):
    def loading(turn):
        return service(5, 3, patches=(Patch(*((300, 900), (1000, 2500))[::turn], 0.002, 0.004),))

    first = strength(panel((3000, L), edges, BOTH, loading(1)))
    second = strength(panel((L, 3000), [*edges[2:], *edges[:2]], BOTH, loading(-1)))
    for name in ("bending", "shear"):
        ratios = (each.governing(name).utilisation for each in (first, second))
        assert next(ratios) == pytest.approx(next(ratios), rel=0.01)


def test_the_peak_where_a_beam_meets_a_free_edge_is_not_the_design_moment():
    result = strength(panel((L, L), [3e13, 3e13, "f", "f"], BOTH, LOAD))
    hogging, sagging = (demand(result, "bending", 0, face) / (Q * L**2) for face in (False, True))
    assert max(hogging, sagging) < 1 / 10
    assert hogging + sagging > 1 / 8


def test_more_steel_never_raises_the_utilisation():
    slab = panel((L, 5000), "ssss", BOTTOM, LOAD)
    paths, checker, ratios = LoadPaths(slab), Checker(CODES["ec2"], None), []
    for top in ((None, None), mat(6, 300, 25), mat(8, 200, 25), BARS):
        trial = replace(slab, section=replace(BOTTOM, top=top))
        ratios.append(check_strength(paths, trial, checker).governing("bending").utilisation)
    assert ratios == sorted(ratios, reverse=True)


def test_planks_carry_the_wet_slab_as_a_simple_span():
    section = Section((Layer(60, C30), Layer(70, C30)), HRB400, BARS, BARS)
    loading = service(2, 2, self_weight=3.25 * KPA)
    result = strength(panel((3000, 3000), "ccff", section, loading, unpropped_axis=0))
    sagging, hogging, _, planks = (
        c.demand / (KPA * 9e6) for c in result.checks if c.name == "bending"
    )
    assert (sagging, hogging) == pytest.approx((1.3 * 3.25 / 8 + 5.6 / 24, 5.6 / 12), rel=5e-3)
    assert planks == pytest.approx((1.3 * 3.25 + 1.5 * 1.5) / 8)
    assert demand(result, "shear") == pytest.approx((1.3 * 3.25 + 5.6) * KPA * 1500, rel=5e-3)
    assert result.status is Status.FAIL


def test_a_small_heavy_patch_is_sent_to_punch():
    section = solid(150, bottom=mat(16, 100, 25), top=mat(16, 100, 25))
    patch = Patch((1950, 2050), (1950, 2050), 0.0, 8.0)
    result = strength(panel((L, L), "ssss", section, service(4, patches=(patch,))))
    assert result.status is Status.NOT_CHECKED
    assert "may punch" in result.reason.template
