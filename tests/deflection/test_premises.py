"""Slabs that a plain reading of the beam formulas would wrongly pass."""

import math
from dataclasses import replace

import numpy as np
import pytest

from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.panel import service_model
from slabcheck.geometry.shapes import Side
from slabcheck.model.materials import Concrete
from slabcheck.model.project import Settings
from slabcheck.model.slab import Beam, Edge, EdgeKind, Patch, Wall
from slabcheck.model.status import Status
from slabcheck.plate import Rigidity, factorise
from tests.deflection.beams import (
    AS,
    BARS,
    DEPTH,
    ES,
    EUROPEAN,
    H,
    L,
    aci_rigidity,
    check,
    composite,
    cracked_section,
    gb_short_term,
    rule,
    simple_sag,
    step,
    strip,
)
from tests.deflection.panels import C30, KPA, mat, panel, service, solid


def verdict(slab, code):
    return check_slab(slab, Settings((code,))).codes[code]


def test_a_cantilever_has_the_stiffness_of_its_root_all_along():
    span, P = 1800, 10.0
    loading = service(6, walls=(Wall((span, 0), (span, 1000), P),))
    M, sag_times_EI = 6 * span**2 / 2 + 1000 * P * span, 6 * span**4 / 8 + 1000 * P * span**3 / 3

    def total(concrete, code):
        return check(panel((span, 1000), "cfff", solid(H, concrete, top=BARS), loading), code).total

    assert total(C30, "gb50010") == pytest.approx(2 * sag_times_EI / gb_short_term(M)[0], rel=2e-3)
    assert total(EUROPEAN, "aci318") == pytest.approx(3 * sag_times_EI / aci_rigidity(M), rel=2e-3)


def test_a_wall_at_midspan():
    slab = replace(strip(), loading=service(4, walls=(Wall((L / 2, 0), (L / 2, 1000), 10),)))
    M = 4 * L**2 / 8 + 10_000 * L / 4
    result = check(slab, "gb50010")
    assert 1000 * step(result, "M_q") == pytest.approx(M, rel=6e-3)
    sag_times_EI = 5 * 4 * L**4 / 384 + 10_000 * L**3 / 48
    assert result.total == pytest.approx(2 * sag_times_EI / gb_short_term(M)[0], rel=3e-3)


def test_pure_twist_cracks_the_slab():
    """A force P on the free corner gives m_xy = P/2 all over, no m_x or m_y, and P a²/2D."""
    a, P, size = 2000.0, 30_000.0, 10.0
    corner = Patch((a - size, a), (a - size, a), P / size**2)
    section = solid(H, EUROPEAN, bottom=BARS, top=BARS)
    result = check(panel((a, a), "sfsf", section, service(0, patches=(corner,))), "aci318")
    D = aci_rigidity(1000 * P / 2) / 1000
    assert step(result, "Δ_D+L") == pytest.approx(P * a**2 / (2 * D), rel=0.05)


@pytest.mark.parametrize(
    ("spans", "edges", "dead"),
    [
        ((4500, 4000), "sssf", 9),
        ((5000, 4000), "sssf", 8),
        ((6000, 3000), "sssf", 7),
        ((8000, 2000), "scsf", 8),
        ((8000, 2000), "ccsf", 11),
        ((3000, 6000), "sfcf", 5),
    ],
)
def test_regions_sag_no_less_than_a_plate_that_cracks_point_by_point(spans, edges, dead):
    slab = panel(spans, edges, solid(H, EUROPEAN, bottom=BARS, top=BARS), service(dead))
    model, rigidity = service_model(slab, {}), np.vectorize(lambda m: aci_rigidity(1000 * m) / 1000)
    D = rigidity(np.ones(model.mesh.size))
    for _ in range(20):
        plate = factorise(model.mesh, Rigidity.orthotropic(D, D, 0.0)).solve(model.loads(live=0))
        m = plate.cell_moments()
        D = np.sqrt(D * rigidity(np.abs(m.x + m.y) / 2 + np.hypot((m.x - m.y) / 2, m.xy)))
    assert D.min() < D.max() / 2
    assert 1 <= step(check(slab, "aci318"), "Δ_D+L") / plate.largest_deflection().value < 2.5


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("spans", "edges", "bars", "words"),
    [
        ((L, L), [5e11] * 4, {"bottom": BARS}, "make that edge simple"),
        ((3000, 12_000), "ssss", {"bottom": (BARS[0], None)}, "no bars"),
        ((6000, 2000), "sssf", {"bottom": BARS}, "twisting"),
        ((6000, 2000), "sssf", {"bottom": BARS, "top": BARS, "top_in_span": False}, "twisting"),
    ],
)
def test_plain_concrete_carries_no_load_to_a_support(code, spans, edges, bars, words):
    result = verdict(panel(spans, edges, solid(H, **bars), service(4, 1)), code)
    assert result.service is Status.NOT_CHECKED
    assert words in result.reason.template


@pytest.mark.parametrize("code", CODES)
def test_a_passing_live_load_must_not_yield_the_steel(code):
    section = solid(H, bottom=mat(8, 200, 25))
    result = check(panel((2000, 1000), "ssff", section, service(4, 26, share=0)), code)
    by_lever_arm = 30 * 2000**2 / 8 / (0.9 * DEPTH * 251.3)
    assert rule(result, "steel_stress") == pytest.approx((by_lever_arm, 400), rel=0.06)
    assert result.status is Status.FAIL


def test_gb_full_load_on_both_stages():
    stress = (3.75 / 45 + 3.5 / DEPTH) * L**2 / 8 / (0.87 * AS)
    result = check(composite(unpropped_axis=0), "gb50010")
    assert rule(result, "steel_stress")[0] == pytest.approx(stress, rel=1e-3)


def test_gb_a_passing_live_load_must_not_crack_a_bare_face():
    """Across the span, ν M = 0.2 × 40 × 4.2²/8 = 17.6 kN·m/m, where γ f_tk W is 11.7."""
    slab = replace(strip(), section=solid(H, bottom=(BARS[0], None)), loading=service(4, 36, 0))
    assert "cracks in" in check(slab, "gb50010").reason.template


def test_aci_effective_inertia_is_at_most_the_gross():
    soft = Concrete("soft", cylinder=30, modulus=8000)
    result = check(replace(strip(), section=solid(H, soft, bottom=mat(20, 100, 25))), "aci318")
    assert step(result, "I_cr") > step(result, "I_e") == pytest.approx(H**3 / 12)


def test_ec2_concrete_loaded_young_cracks_sooner():
    """Without creep or shrinkage. At 7 days, β_cc = exp(0.25 (1 − 2))."""
    E, M = 22_000 * 3.8**0.3, 7.2 * L**2 / 8
    mature, young = (
        check(strip(EUROPEAN), "ec2", creep=0, shrinkage=0, loading_age=age) for age in (28, 7)
    )
    M_cr = 1000 * step(mature, "M_cr")
    more_zeta = 0.5 * (M_cr / M) ** 2 * (1 - math.exp(-0.5))
    states = (cracked_section(ES / E)[1], 1000 * step(mature, "I_I"))
    gap = simple_sag(M, E * states[0]) - simple_sag(M, E * states[1])
    assert young.total - mature.total == pytest.approx(more_zeta * gap, rel=5e-3)


def test_ec2_reports_options_that_given_values_leave_idle():
    result = check(strip(EUROPEAN), "ec2", creep=2, shrinkage=0, humidity=80, loading_age=90)
    assert sum(note.kind == "unused" for note in result.notes) == 2


def test_an_edge_beam_that_cracks_in_torsion_is_named():
    """0.7 f_tk W_t = 0.7 × 2.01 × 200² (3 × 400 − 200)/6 = 9.38 kN·m."""
    edges = dict.fromkeys(Side, Edge(EdgeKind.BEAM, beam=Beam(200, 400, C30)))

    def warned(torque):
        slab = replace(panel((L, L), "ssss", solid(H), service(1)), edges=edges)
        per_kpa = max(check_slab(slab, Settings(("gb50010",))).elastic.torques.values())
        slab = replace(slab, loading=slab.loading._replace(dead=torque / per_kpa * KPA))
        return any(
            "torque" in n.text.template for n in check_slab(slab, Settings(("gb50010",))).notes
        )

    assert (warned(9.3e6), warned(9.5e6)) == (False, True)
