"""A unit width of slab against `structuralcodes` and hand calculations."""

import pytest
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.slab import BarLayer, Face, Layer, Section
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import INCH, POUND, PSI, Dimension
from slabcheck.strength.codes import CODES
from slabcheck.strength.codes.common import Role
from tests.deflection.panels import C30, HRB400

MOMENT, SHEAR, STEEL = Dimension.MOMENT_PER_WIDTH, Dimension.LINE_LOAD, Dimension.STEEL_PER_WIDTH
B500, C30_37 = Steel("B500", 500), Concrete("C30/37", 37, 30)
GRADE_60, PSI_4000 = Steel("Grade 60", 60e3 * PSI, 29e6 * PSI), Concrete("4000", None, 4000 * PSI)
LIGHT = Concrete("LC30/33", 33, 30, lightweight=True, density=1650)


def face(area, h=200, d=170, concrete=C30, steel=HRB400, spacing=None, layers=None, sagging=True):
    mat = (BarLayer(Bars(area, spacing and 12, spacing), h - d), None)
    return Face(Section(layers or (Layer(h, concrete),), steel, mat, mat), 0, sagging)


def code(code_id, inch_pound=False, **values):
    kind = CODES[code_id]
    return kind(Sheet(recording=True, units=kind.units(inch_pound)), kind.table(**values))


def needed(by, section, moment):
    area = by.steel_needed(section, by.sheet.given("M", moment, MOMENT, "Moment"))
    return area and by.sheet.quantity(area, STEEL).value


@pytest.mark.parametrize(("f_ck", "diameter"), [(30, 30), (30, 50), (70, 60)])
def test_ec2_bending_against_structuralcodes(f_ck, diameter):
    """Its parabola and our rectangle are both the code's, and agree within 1.5%."""
    steel = ReinforcementEC2_2004(
        500, 200_000, 500, 0.2, constitutive_law="elasticperfectlyplastic"
    )
    shape = RectangularGeometry(1000, 250, ConcreteEC2_2004(f_ck, alpha_cc=1.0))
    shape = add_reinforcement(shape, (0, -85), diameter, steel)
    theirs = BeamSection(shape).section_calculator.calculate_bending_strength().m_y
    section = face(Bars.spaced(diameter, 1000).area, 250, 210, Concrete("", None, f_ck), B500)
    assert code("ec2").bending(section).value == pytest.approx(abs(theirs) / 1000, rel=0.015)


@pytest.mark.parametrize(("area", "d"), [(0.2, 170), (1.5, 170), (5, 170), (2, 450)])
def test_ec2_shear_against_structuralcodes(area, d):
    theirs = ec2_2004.VRdc(30, d, 1000 * area, 1000, 0, 1000 * (d + 30), 20)
    assert code("ec2").shear(face(area, d + 30, d, C30_37)).value == pytest.approx(theirs / 1000)


def test_gb_by_hand():
    x = 360 * 1.131 / 14.3
    assert code("gb50010").bending(face(1.131)).value == pytest.approx(360 * 1.131 * (170 - x / 2))
    assert code("gb50010").shear(face(1.131)).value == pytest.approx(0.7 * 1.43 * 170)
    thick = code("gb50010").shear(face(3, 1250, 1200)).value
    assert thick == pytest.approx(0.7 * (800 / 1200) ** 0.25 * 1.43 * 1200)
    high = code("gb50010").bending(face(3, concrete=Concrete("C80", 80))).value
    assert high == pytest.approx(1080 * (170 - 1080 / (2 * 0.94 * 35.9)))


def test_aci_shear_by_hand_in_both_editions():
    metric = 0.75 * 0.66 * (2 / 2.6) ** 0.5 * 0.005 ** (1 / 3) * 30**0.5 * 400
    assert code("aci318").shear(face(2, 450, 400, C30_37)).value == pytest.approx(metric)
    us = code("aci318", True)
    found = us.shear(face(0.03 * INCH, 7 * INCH, 6 * INCH, PSI_4000))
    by_hand = 0.75 * 8 * 0.005 ** (1 / 3) * 4000**0.5 * 6 * POUND / INCH
    assert us.sheet.quantity(found, SHEAR).value == pytest.approx(by_hand)


@pytest.mark.parametrize(
    ("code_id", "block", "stress", "fails"),
    [
        ("gb50010", 0.5176, 14.3, False),
        ("aci318", 0.85 * 3 / 8, 0.9 * 0.85 * 24, True),
        ("ec2", 0.8 * 0.448, 16, False),
    ],
)
def test_steel_beyond_the_limit_on_the_neutral_axis_adds_nothing(code_id, block, stress, fails):
    by, most = code(code_id), stress * block * (1 - block / 2) * 170**2
    assert by.bending(face(7)).value == pytest.approx(most, rel=1e-3)
    assert [(rule.met, rule.fails) for rule in by.sheet.rules] == [(False, fails)]
    assert needed(by, face(1), 1.01 * most) is None


@pytest.mark.parametrize("code_id", CODES)
@pytest.mark.parametrize("area", [0.2, 1.0, 2.4])
def test_the_steel_that_a_resistance_needs_is_the_steel_that_gave_it(code_id, area):
    by = code(code_id)
    assert needed(by, face(area), by.bending(face(area)).value) == pytest.approx(area)


def test_the_block_takes_the_weakest_concrete_that_it_reaches():
    layers = Layer(180, Concrete("C20", 20)), Layer(20, Concrete("C50", 50))

    def resistance(area, sagging=True):
        return code("gb50010").bending(face(area, layers=layers, sagging=sagging)).value

    assert resistance(1) == pytest.approx(360 * (170 - 180 / 23.1))
    assert resistance(2) == pytest.approx(720 * (170 - 360 / 9.6))
    assert resistance(1, False) == pytest.approx(360 * (170 - 180 / 9.6))
    assert code("gb50010").shear(face(1, layers=layers)).value == pytest.approx(0.7 * 1.10 * 170)


def test_lightweight_concrete_by_hand():
    section = face(1.7, concrete=LIGHT, steel=B500)
    assert code("ec2").shear(section).value == pytest.approx(0.85 * 0.1 * 2 * 30 ** (1 / 3) * 170)
    force = 1.7 * 500 / 1.15
    assert code("ec2").bending(section).value == pytest.approx(force * (170 - force / 34))
    normal = code("aci318").shear(face(1.7, concrete=C30_37)).value
    assert code("aci318").shear(section).value / normal == pytest.approx(0.7726, rel=1e-3)
    light = Concrete("LC30", 30, lightweight=True, density=1650)
    assert code("gb50010").shear(face(1, concrete=light)).value == pytest.approx(0.6 * 1.43 * 170)


@pytest.mark.parametrize(
    ("code_id", "role", "steel", "grade", "ratio"),
    [
        ("gb50010", Role.TWO_WAY, HRB400, 30, 0.002),
        ("gb50010", Role.TWO_WAY, HRB400, 40, 0.45 * 1.71 / 360),
        ("gb50010", Role.TWO_WAY, B500, 30, 0.0015),
        ("gb50010", Role.CANTILEVER, B500, 30, 0.002),
        ("gb50010", Role.FLAT_SLAB, B500, 30, 0.002),
        ("gb50010", Role.FOOTING, HRB400, 40, 0.0015),
        ("aci318", Role.ONE_WAY, HRB400, 30, 0.0018),
        ("ec2", Role.ONE_WAY, B500, 25, 0.0013 * 0.85),
    ],
)
def test_least_steel(code_id, role, steel, grade, ratio):
    section = face(1, concrete=Concrete("", grade), steel=steel)
    assert code(code_id).least_steel(section, role).value == pytest.approx(ratio * 200)


@pytest.mark.parametrize(
    ("code_id", "role", "warns_above", "fails_above"),
    [
        ("gb50010", Role.TWO_WAY, 200, 450),
        ("aci318", Role.TWO_WAY, 240, 240),
        ("aci318", Role.ONE_WAY, 315, 360),
        ("ec2", Role.TWO_WAY, 240, 360),
    ],
)
def test_greatest_spacing(code_id, role, warns_above, fails_above):
    def rules(spacing):
        by = code(code_id)
        by.check_main_bars(face(1, 120, 95, spacing=spacing), role)
        return by.sheet.rules

    assert all(rule.met for rule in rules(warns_above))
    assert not all(rule.met for rule in rules(warns_above + 1))
    assert not any(rule.fails for rule in rules(fails_above))
    assert any(rule.fails for rule in rules(fails_above + 1))


@pytest.mark.parametrize(
    ("d", "area", "stress"),
    [
        (800, 1.6, 0.1 * 1.5 * 6 ** (1 / 3)),
        (800, 0.4, 0.025 * 1.5**1.5 * 30**0.5),
        (200, 0.2, 0.035 * 2**1.5 * 30**0.5),
    ],
)
def test_the_german_annex_lowers_the_least_shear_strength_of_a_deep_slab(d, area, stress):
    assert code("ec2", annex="de").shear(face(area, d + 50, d, C30_37)).value == pytest.approx(
        stress * d
    )


@pytest.mark.parametrize(("role", "fails"), [(Role.ONE_WAY, False), (Role.TWO_WAY, True)])
def test_gb_limits_the_thickness_and_warns_of_a_low_grade(role, fails):
    by = code("gb50010")
    by.limit_slab(face(0.3, h=70, d=50, concrete=Concrete("C20", 20, None)), role)
    assert any(rule.fails for rule in by.sheet.rules) == fails
    assert any("C25" in note.text.template for note in by.sheet.notes)
