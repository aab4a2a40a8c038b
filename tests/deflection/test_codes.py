"""Each code's plate against its own beam calculation."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004

from slabcheck.deflection import panel as panels
from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab, load_curve
from slabcheck.model.materials import Bars, Concrete
from slabcheck.model.project import Settings
from slabcheck.model.slab import BarLayer, Criteria, Layer, Section
from slabcheck.model.status import Status
from slabcheck.sheet.units import PSI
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
    ec2_sag,
    gb_short_term,
    rule,
    simple_sag,
    step,
    strip,
)
from tests.deflection.panels import HRB400, KPA, mat, modulus, panel, service, solid


@pytest.mark.parametrize(
    ("top", "theta"), [((None, None), 2.0), (mat(12, 300, 25), 1.8), (BARS, 1.6)]
)
def test_gb_simple_span(top, theta):
    M = 7.2 * L**2 / 8
    B_s, psi, stress = gb_short_term(M)
    result = check(strip(top=top), "gb50010")
    assert rule(result, "total") == pytest.approx((simple_sag(M, B_s / theta), L / 200), rel=2e-3)
    width = 1.9 * psi * stress / ES * (1.9 * 20 + 0.08 * 12 / (AS / 75_000))
    assert rule(result, "crack_width") == pytest.approx((width, 0.3), rel=3e-3)


def test_gb_top_bars_that_stop_at_the_supports_do_not_lessen_creep():
    slab = strip(top=BARS)
    slab = replace(slab, section=replace(slab.section, top_in_span=False))
    assert check(slab, "gb50010").total == pytest.approx(check(strip(), "gb50010").total)


def test_gb_without_the_floor_on_rho_te():
    slab = replace(strip(), section=solid(H, bottom=mat(10, 150, 25)))
    M = 7.2 * L**2 / 8
    for floor in (0.01, 0.0):
        B_s = gb_short_term(M, AS * 100 / 144, floor=floor)[0]
        result = check(slab, "gb50010", rho_te_floor=bool(floor))
        assert result.total == pytest.approx(simple_sag(M, B_s / 2), rel=2e-3)


def test_gb_cantilever():
    span, M = 1800, 7.2 * 1800**2 / 2
    result = check(strip(edges="cfff", top=BARS, span=span), "gb50010")
    expected = M * span**2 / 4 / (gb_short_term(M)[0] / 1.6)
    assert rule(result, "total") == pytest.approx((expected, 2 * span / 200), rel=2e-3)


def test_gb_fixed_span_with_unequal_steel_against_a_stepped_beam():
    top, q, span = mat(16, 100, 25), 16.0, 6000.0
    x = (np.arange(20_000) + 0.5) * span / 20_000

    def curvature(M_end):
        M = q * x * (span - x) / 2 - M_end
        sagging = gb_short_term(M.max())[0] / 1.6
        area = 1000 * top[0].bars.area
        hogging = gb_short_term(M_end, area)[0] / (2 - 0.4 * AS / area)
        return M / np.where(M > 0, sagging, hogging)

    M_end = brentq(lambda M: curvature(M).sum(), 1e6, 0.99 * q * span**2 / 8)
    expected = (curvature(M_end) * np.minimum(x, span - x) / 2).mean() * span
    result = check(strip(dead=q, live=0, edges="ccff", top=top, span=span), "gb50010")
    assert result.total == pytest.approx(expected, rel=0.02)


def test_gb_square_panel_as_by_the_plate_tables():
    slab = panel((L, L), "ssss", solid(H, bottom=BARS), service(15))
    B_s = gb_short_term(0.0442 * 15 * L**2)[0]
    assert check(slab, "gb50010").total == pytest.approx(
        0.00406235 * 15 * L**4 / (B_s / 2), rel=3e-3
    )


@pytest.mark.parametrize(
    ("span", "sensitive", "ratio"),
    [
        (6999, False, 200),
        (7000, False, 250),
        (9000, True, 300),
        (9001, False, 300),
        (9001, True, 400),
    ],
)
def test_gb_limits_by_span(span, sensitive, ratio):
    result = check(strip(span=span, criteria=Criteria(sensitive_finishes=sensitive)), "gb50010")
    assert rule(result, "total")[1] == pytest.approx(span / ratio)


def test_gb_unpropped_to_appendix_h():
    M_1, M_2 = 3.75 * L**2 / 8, 2.3 * L**2 / 8
    B_s1, _, stress_1 = gb_short_term(M_1, h=70, h_0=45)
    B_s2 = ES * AS * DEPTH**2 / (0.7 + 0.6 * 70 / H + 4.5 * ES / 30_000 * AS / (1000 * DEPTH))
    B = B_s2 * (M_1 + M_2) / ((B_s2 / B_s1 - 1) * M_1 + 2 * (M_1 + M_2))
    stress_2 = 0.5 * (1 + 70 / H) * M_2 / (0.87 * AS * DEPTH)
    psi = 1.1 - 0.65 * 2.01 / (AS / 35_000 * stress_1 + AS / 75_000 * stress_2)
    width = 2 * psi * (stress_1 + stress_2) / ES * (1.9 * 20 + 0.08 * 12 / (AS / 35_000))

    result = check(composite(unpropped_axis=0), "gb50010")
    assert result.total == pytest.approx(simple_sag(M_1 + M_2, B), rel=1e-3)
    assert result.surface(np.array(L / 2), np.array(500.0)) == pytest.approx(result.total)
    assert rule(result, "plank_steel_stress") == pytest.approx((stress_1 + stress_2, 324), rel=1e-3)
    assert rule(result, "crack_width")[0] == pytest.approx(width, rel=1e-3)
    assert rule(result, "plank_depth") == (70, 60)


@pytest.mark.parametrize("axis", [None, 0])
def test_gb_interface_shear(axis):
    V = (1.3 * 5.25 + 1.5 * 2) * L / 2
    result = check(composite(unpropped_axis=axis), "gb50010")
    assert rule(result, "interface_shear") == pytest.approx((V / (1000 * DEPTH), 0.4), rel=1e-3)


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_other_codes_refuse_an_unpropped_slab(code):
    assert check(composite(unpropped_axis=0), code).status is Status.NOT_CHECKED


@pytest.mark.parametrize("dead", [2.0, 6.0])
def test_aci_simple_span(dead):
    moments = [q * L**2 / 8 for q in (dead, dead + 1.2, dead + 3)]
    d_dead, d_sus, d_full = (simple_sag(M, aci_rigidity(M)) for M in moments)
    result = check(strip(EUROPEAN, dead), "aci318")
    assert result.total == pytest.approx(d_full + 2 * d_sus, rel=3e-3)
    assert rule(result, "live") == pytest.approx((d_full - d_dead, L / 360), rel=5e-3)
    later = 2 * d_sus + d_full - d_dead
    assert rule(result, "after_partitions") == pytest.approx((later, L / 240), rel=5e-3)


def test_aci_options():
    """Of a multiplier of 2, only the self-weight has had 1.2 when the partitions arrive."""
    EI = aci_rigidity(9 * L**2 / 8)
    d_own, d_sus, d_live = (simple_sag(q * L**2 / 8, EI) for q in (3.75, 7.2, 3))
    slab = strip(EUROPEAN, criteria=Criteria(sensitive_finishes=True))
    slab = replace(slab, loading=service(2.25, 3, self_weight=3.75 * KPA))
    result = check(slab, "aci318", roof=True, precracked=True, partitions_after=6)
    assert rule(result, "live") == pytest.approx((d_live, L / 180), rel=2e-3)
    assert rule(result, "after_partitions") == pytest.approx(
        (2 * d_sus - 1.2 * d_own + d_live, L / 480), rel=2e-3
    )
    assert step(check(strip(EUROPEAN, top=BARS), "aci318"), "λ_Δ") == pytest.approx(
        2 / (1 + 50 * AS / 125_000)
    )


def test_aci_inch_pound_coefficients():
    root, M = math.sqrt(30 / PSI) * PSI, 9 * L**2 / 8
    expected = 3 * simple_sag(M, aci_rigidity(M, 57_000 * root, 7.5 * root))
    result = check(strip(EUROPEAN, 9, 0), "aci318", inch_pound=True)
    assert result.total == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("dead", "live"), [(2.0, 1.0), (6.0, 3.0)])
def test_ec2_simple_span(dead, live):
    result = check(strip(EUROPEAN, dead, live), "ec2", creep=2.5, shrinkage=5e-4)
    expected = ec2_sag((dead + 0.4 * live) * L**2 / 8, 2.5, 5e-4)
    assert rule(result, "total") == pytest.approx((expected, L / 250), rel=0.01)


def test_ec2_remembers_cracks_from_the_full_load():
    result = check(strip(EUROPEAN, 2.0, 5.0), "ec2", creep=2, shrinkage=0)
    assert result.total == pytest.approx(ec2_sag(4 * L**2 / 8, 2, 0, zeta=0.5), rel=1e-3)


def test_ec2_after_partitions():
    loading = service(2.25, 3, self_weight=3.75 * KPA)
    slab = replace(strip(EUROPEAN), loading=loading, criteria=Criteria(sensitive_finishes=True))
    later = ec2_sag(7.2 * L**2 / 8, 2, 0) - ec2_sag(3.75 * L**2 / 8, 0, 0, beta=1)
    result = check(slab, "ec2", creep=2, shrinkage=0)
    assert rule(result, "after_partitions") == pytest.approx((later, L / 500), rel=2e-3)


@pytest.mark.parametrize("f_ck", [25, 45])
def test_ec2_creep_and_shrinkage_against_structuralcodes(f_ck):
    e, f_cm = ec2_2004, f_ck + 8
    result = check(strip(Concrete("", cylinder=f_ck)), "ec2", humidity=65, loading_age=14)
    humidity = e.phi_RH(H, f_cm, 65, e.alpha_1(f_cm), e.alpha_2(f_cm))
    assert step(result, "φ_∞") == pytest.approx(e.phi_0(humidity, e.beta_fcm(f_cm), e.beta_t0(14)))
    basic = e.eps_cd_0(e.alpha_ds1("N"), e.alpha_ds2("N"), f_cm, e.beta_RH(65))
    assert step(result, "ε_cs") == pytest.approx(e.k_h(H) * basic + e.eps_ca_inf(f_ck))


def test_cracked_layers_against_fibres():
    """The neutral axis lies below a thin, soft topping, in the second layer."""
    soft = Concrete("soft", cylinder=30, modulus=12_000)
    stiff = Concrete("stiff", cylinder=30, modulus=30_000)
    section = Section((Layer(135, stiff), Layer(15, soft)), HRB400, BARS, mat(10, 200, 20))
    result = check(replace(strip(), section=section), "aci318")
    z = (np.arange(150_000) + 0.5) / 1000
    n, top = np.where(z < 15, 0.4, 1.0), section.top[0].bars.area

    def moment(x, power):
        steel = (
            ES / 30_000 * AS / 1000 * (x - DEPTH) ** power
            + (ES / 30_000 - 1) * top * (x - 20) ** power
        )
        return (n * (x - z).clip(min=0) ** power).sum() / 1000 + steel

    x = brentq(moment, 1, 100, args=(1,))
    assert (step(result, "x_cr"), step(result, "I_cr")) == pytest.approx(
        (x, moment(x, 2)), rel=1e-5
    )


@pytest.mark.parametrize("code", CODES)
def test_swapping_the_axes_changes_nothing(code):
    def total(flip):
        bottom = (mat(12, 150, 25)[0], mat(8, 150, 35)[0])[::flip]
        edges = [["c", "s"], ["s", "f"]][::flip]
        slab = panel(
            (4500, 5500)[::flip],
            edges[0] + edges[1],
            solid(H, bottom=bottom, top=BARS),
            service(6, 3),
        )
        return check(slab, code).total

    assert total(-1) == pytest.approx(total(1), rel=1e-4)


@pytest.mark.parametrize("code", CODES)
def test_the_mesh_is_fine_enough(code):
    slab = panel((6000, 7000), "cscs", solid(H, bottom=BARS, top=BARS), service(6, 3))
    usual, fine = (
        check_bays(panels.service_model(slab, {}, n), [panels.bay_of(slab)], CODES[code])[0].total
        for n in (16, 28)
    )
    assert usual == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize("code", CODES)
def test_what_cannot_be_checked_is_never_a_pass(code):
    no_top_bars = strip(dead=1, live=0, edges="ccff")
    no_cross_bars = replace(strip(dead=40), section=solid(H, bottom=(BARS[0], None)))
    no_bars = replace(strip(dead=0.5, live=0), section=solid(H))
    no_strength = strip(modulus(30_000))
    for slab, words in (
        (no_top_bars, "no bars"),
        (no_cross_bars, "cracks in"),
        (no_bars, "no bars"),
        (no_strength, "no strength"),
    ):
        result = check(slab, code)
        assert result.status is Status.NOT_CHECKED
        assert words in result.reason.template


@pytest.mark.parametrize("code", CODES)
def test_yielding_steel_fails_a_slab_that_hardly_sags(code):
    section = solid(300, bottom=(BarLayer(Bars.spaced(8, 200), 25),) * 2)
    result = check(panel((1500, 1000), "ssff", section, service(110)), code)
    assert result.utilisation < 1
    assert rule(result, "steel_stress")[0] > 400
    assert result.status is Status.FAIL


def test_precamber_and_the_engineers_own_limit():
    plain = check(strip(), "gb50010")
    assert plain.status is Status.FAIL
    cambered = check(strip(criteria=Criteria(precamber=10)), "gb50010")
    assert rule(cambered, "total")[0] == pytest.approx(plain.total - 10)
    assert cambered.status is Status.PASS
    strict = check(strip(criteria=Criteria(precamber=10, span_ratio=1000)), "gb50010")
    assert (strict.status, strict.governing.limit.value) == (Status.FAIL, 4.2)
    assert check(strip(criteria=Criteria(limit=100)), "gb50010").status is Status.FAIL


def test_ec2_counts_no_more_precamber_than_it_allows():
    result = check(strip(criteria=Criteria(precamber=30)), "ec2")
    assert rule(result, "total")[0] == pytest.approx(result.total - L / 250)


@pytest.mark.parametrize("code", CODES)
def test_precamber_offsets_no_more_than_the_sag_under_dead_load(code):
    slab = replace(strip(criteria=Criteria(precamber=15, limit=50)), loading=service(2, 1.5, 1.0))
    dead = check(replace(slab, loading=service(2), criteria=Criteria()), code).total
    result = check(slab, code)
    assert dead < 15
    assert rule(result, "own_limit")[0] == pytest.approx(result.total - dead, rel=2e-3)
    assert any("sag under dead load" in note.text.template for note in result.notes)


@pytest.mark.parametrize(("head", "counted"), [(0, True), (150, False)])
def test_bottom_bars_that_run_through_a_drop_panel_lessen_no_creep(head, counted):
    bars = {"top": mat(16, 100, 30), "bottom": mat(16, 100, 30 + head)}
    slab = panel((3000, 1000), "cfff", solid(400, head=head, **bars), service(20))
    assert step(check(slab, "gb50010"), "θ") == pytest.approx(1.6 if counted else 2.0)
    assert step(check(slab, "aci318"), "ρ′") == pytest.approx(counted * 2.0106 / 370, rel=1e-4)


def test_plain_bars_crack_as_ribbed_ones_of_1_over_0_7_the_diameter():
    def width(ribbed):
        section = solid(150, bottom=mat(10, 100, 30))
        section = replace(section, steel=replace(HRB400, ribbed=ribbed))
        return rule(
            check(panel((3000, 1000), "ssff", section, service(10)), "gb50010"), "crack_width"
        )[0]

    rho_te = 0.7854 / 75
    expected = (1.9 * 25 + 0.08 * 10 / 0.7 / rho_te) / (1.9 * 25 + 0.08 * 10 / rho_te)
    assert width(False) / width(True) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("f_ck", "eta_3"), [(16, 1.5), (20, 1.2), (30, 1.2)])
def test_lightweight_concrete_dries_and_shrinks_more(f_ck, eta_3):
    """11.3.3(2), on the drying shrinkage of `structuralcodes`."""
    light = Concrete("LC", cylinder=f_ck, lightweight=True, density=1700)
    slab = panel((3000, 1000), "ssff", solid(200, light, bottom=mat(10, 100, 30)), service(5))
    drying = 0.85 * ec2_2004.eps_cd_0(4, 0.12, f_ck + 8, ec2_2004.beta_RH(50))
    expected = eta_3 * drying + ec2_2004.eps_ca_inf(f_ck)
    assert step(check(slab, "ec2"), "ε_cs") == pytest.approx(expected)


@pytest.mark.parametrize("code", CODES)
def test_load_curve_rises_through_the_checked_point(code):
    result = check_slab(strip(), Settings((code,)))
    curve = load_curve(result, Settings((code,)), code, reach=1.25, points=5)
    assert np.all(np.diff(curve.deflection) > 0)
    assert (curve.load[3], curve.deflection[3]) == pytest.approx(
        (9 * KPA, result.codes[code].total)
    )


def test_edge_beams_creep_with_the_slab():
    """Uncracked and almost without steel, the whole structure must sag 1 + φ times as far."""
    traces = (BarLayer(Bars(1e-4), 25),) * 2
    section = solid(H, EUROPEAN, bottom=traces, top=traces, poisson=0.0)
    options = {"ec2": CODES["ec2"].options(creep=2.0, shrinkage=0.0)}
    slab = panel((L, L), [2e13] * 4, section, service(2), options=options)
    result = check_slab(slab, Settings(("ec2",)))
    assert result.codes["ec2"].total == pytest.approx(3 * result.elastic.largest, rel=1e-3)


@pytest.mark.parametrize("spacing", [100, 200])
def test_ec2_crack_width_against_structuralcodes(spacing):
    section = solid(200, EUROPEAN, bottom=mat(16, spacing, 33), poisson=0.0)
    result = check(panel((5000, 1000), "ssff", section, service(9)), "ec2")
    area, x = Bars.spaced(16, spacing).area, step(result, "x_II")
    stress = 9 * KPA * 5000**2 / 8 / (area * (167 - x / 3))
    rho = area / ec2_2004.hc_eff(200, 167, x)
    strain = ec2_2004.eps_sm_eps_cm(stress, ES / ec2_2004.Ecm(38), rho, 0.4, ec2_2004.fctm(30), ES)
    far = ec2_2004.sr_max_far(200, x)
    apart = far if spacing > 165 else ec2_2004.sr_max_close(25, 16, rho, 0.8, 0.5)
    assert rule(result, "crack_width")[0] == pytest.approx(apart * strain, rel=5e-3)
