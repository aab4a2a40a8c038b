"""The seldom-governing terms of the deflection codes, on one face, without a plate."""

from dataclasses import replace

import pytest
from structuralcodes.codes import ec2_2004

from slabcheck.deflection.codes import common, ec2, gb50010
from slabcheck.deflection.codes.ec2.creep import creep_coefficient, shrinkage_strain
from slabcheck.deflection.faces import Face
from slabcheck.model.materials import Bars, Concrete
from slabcheck.model.slab import BarLayer, Criteria
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term
from tests.deflection.beams import ES, EUROPEAN, check, rule, step, strip
from tests.deflection.panels import HRB400, mat, solid


def terms(*values):
    return (Term(float(value), "x") for value in values)


@pytest.mark.parametrize(
    ("h_0", "k_h"), [(80, 1.0), (150, 0.925), (250, 0.8), (400, 0.725), (600, 0.7)]
)
def test_ec2_shrinkage_by_notional_size(h_0, k_h):
    """Table 3.3."""
    basic = ec2_2004.eps_cd_0(4, 0.12, 38, ec2_2004.beta_RH(50))
    found = shrinkage_strain(Sheet(), EUROPEAN, "", *terms(30, h_0, 50)).value
    assert found == pytest.approx(k_h * basic + 50e-6)


@pytest.mark.parametrize(("f_ck", "eta_2"), [(16, 1.3), (20, 1.0)])
def test_ec2_creep_of_lightweight_concrete(f_ck, eta_2):
    """11.3.3(1), on (B.2) to (B.5) for f_cm up to 35."""
    normal = (1 + 0.5 / (0.1 * 216 ** (1 / 3))) * 16.8 / (f_ck + 8) ** 0.5 / (0.1 + 32**0.2)
    light = Concrete("LC", cylinder=f_ck, lightweight=True, density=1650)
    found = creep_coefficient(Sheet(), light, "", *terms(f_ck, 216, 50, 32)).value
    assert found == pytest.approx(normal * 0.75**2 * eta_2)


@pytest.mark.parametrize(
    ("h", "spacing", "ribbed", "moment"),
    [(600, 150, True, 4e5), (600, 150, False, 1e5), (200, 165, True, 5e4), (200, 166, True, 5e4)],
)
def test_ec2_crack_width_against_structuralcodes(h, spacing, ribbed, moment):
    """In the thick slab 2.5(h − d) bounds the tension area, and the light moment meets 0.6 σ_s."""
    section = solid(h, EUROPEAN, bottom=mat(16, spacing, 33))
    section, sheet = replace(section, steel=replace(HRB400, ribbed=ribbed)), Sheet()
    materials = ec2.short_term(sheet, section)
    law = ec2.Law(sheet, Face(section, 0, True), materials)
    found = ec2.crack_width(sheet, law, materials, *terms(moment)).value

    area, d, alpha = Bars.spaced(16, spacing).area, h - 33, ES / ec2_2004.Ecm(38)
    x = ((alpha * area) ** 2 + 2 * alpha * area * d) ** 0.5 - alpha * area
    stress, rho = moment / (area * (d - x / 3)), area / ec2_2004.hc_eff(h, d, x)
    strain = ec2_2004.eps_sm_eps_cm(stress, alpha, rho, 0.4, ec2_2004.fctm(30), ES)
    close = ec2_2004.sr_max_close(25, 16, rho, 0.8 if ribbed else 1.6, 0.5)
    apart = ec2_2004.sr_max_far(h, x) if spacing > 5 * 33 else close
    assert found == pytest.approx(apart * strain, rel=1e-4)


@pytest.mark.parametrize(
    ("centre", "stress", "c_s", "psi"),
    [(20, 100, 20, 0.2), (46, 250, 40, 1.1 - 0.65 * 2.01 / 2.5), (90, 2000, 65, 1)],
)
def test_gb_bounds_on_the_cover_and_on_psi(centre, stress, c_s, psi):
    """7.1.2, with ρ_te raised to 0.01."""
    section, sheet = solid(300, bottom=mat(12, 150, centre)), Sheet()
    materials = gb50010.materials_of(sheet, section)
    law = gb50010.Reinforced(sheet, Face(section, 0, True), materials, gb50010.Options())
    expected = 1.9 * psi * stress / ES * (1.9 * c_s + 0.08 * 12 / 0.01)
    assert law.crack_width(*terms(stress)).value == pytest.approx(expected)


def test_gb_face_without_bars():
    """0.85 E I halved for creep, and cracking at 1.55 f_tk W (7.2.3, 7.2.4)."""
    section, sheet = solid(200), Sheet()
    law = gb50010.Unreinforced(sheet, Face(section, 0, True), gb50010.materials_of(sheet, section))
    assert law.cracking_moment == pytest.approx(1.55 * 2.01 * 200**2 / 6)
    assert law.stiffness(0, False)[0] == pytest.approx(0.85 * 30_000 * 200**3 / 12 / 2)


def test_steel_given_by_area_is_the_largest_bar_that_its_cover_allows():
    """A cover of one diameter puts the centre at 1.5 diameters."""
    section = solid(200, bottom=(BarLayer(Bars(1.0), 30), None))
    assert common.bar_diameter(Sheet(), Face(section, 0, True), "d").value == pytest.approx(20)


@pytest.mark.parametrize(("months", "xi"), [(3, 1.0), (12, 1.4), (36, 1.7)])
def test_aci_time_factors(months, xi):
    """Table 24.2.4.1.3, with compression steel of 754 mm²/m at d = 125."""
    result = check(strip(top=mat(12, 150, 25), dead=1, live=0), "aci318", partitions_after=months)
    assert step(result, "λ_t") == pytest.approx(xi / (1 + 50 * 0.754 / 125), rel=1e-4)


def test_gb_strict_limit_on_a_short_span():
    slab = strip(criteria=Criteria(sensitive_finishes=True))
    assert rule(check(slab, "gb50010"), "total")[1] == pytest.approx(4200 / 250)
