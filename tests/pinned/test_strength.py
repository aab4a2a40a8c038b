"""Each coefficient and cap of the strength codes, where it governs, against a hand calculation."""

import pytest

from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.slab import BarLayer, Face, Layer, Section
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import INCH, POUND, PSI, Dimension
from slabcheck.strength.codes import CODES
from slabcheck.strength.codes.common import Role

B500, HRB400 = Steel("B500", 500), Steel("HRB400", 400)
GRADE_60 = Steel("Grade 60", 60e3 * PSI, 29e6 * PSI)


def cube(f_cu, density=None):
    return Concrete("", cube=f_cu, lightweight=bool(density), density=density)


def cylinder(f_ck, density=None):
    return Concrete("", cylinder=f_ck, lightweight=bool(density), density=density)


def face(concrete, h=200, area=1.0, steel=B500, diameter=12, spacing=150, centre=30, other=None):
    bottom = BarLayer(Bars(area, diameter, spacing), centre), None
    top = other and BarLayer(Bars(other), centre), None
    return Face(Section((Layer(h, concrete),), steel, bottom, top), 0, True)


def code(code_id, inch_pound=False, **values):
    kind = CODES[code_id]
    return kind(Sheet(units=kind.units(inch_pound)), kind.table(**values))


def limits(by, section, role):
    """Each rule on the main bars: its name, its limit in N and mm, and whether it can fail."""
    by.check_main_bars(section, role)
    return [(rule.name, pytest.approx(rule.limit.value), rule.mandatory) for rule in by.sheet.rules]


@pytest.mark.parametrize(
    ("concrete", "stress", "beta_1", "strain"),
    [
        (cube(50), 23.1, 0.8, 0.0033),
        (cube(65), 0.97 * 29.7, 0.77, 0.00315),
        (cube(80), 0.94 * 35.9, 0.74, 0.003),
        (cube(40, 1800), 19.1, 0.75, 0.0033),
        (cube(50, 1800), 0.98 * 23.1, 0.75, 0.0033),
    ],
)
def test_gb_stress_block(concrete, stress, beta_1, strain):
    """6.2.6 and 6.2.7. The lightweight rows are JGJ 12's, which is unconfirmed."""
    block = code("gb50010").block(concrete, HRB400)
    assert block.stress.value == pytest.approx(stress)
    assert block.deepest.value == pytest.approx(beta_1 / (1 + 360 / (200_000 * strain)))


@pytest.mark.parametrize(("d", "beta_h"), [(800, 1), (850, (800 / 850) ** 0.25), (2500, 0.4**0.25)])
def test_gb_size_factor_in_shear(d, beta_h):
    resistance = code("gb50010").shear(face(cube(30), d + 30)).value
    assert resistance == pytest.approx(0.7 * beta_h * 1.43 * d)


@pytest.mark.parametrize(
    ("us", "f_c", "beta_1"),
    [
        *((False, f_c, beta) for f_c, beta in ((21, 0.85), (42, 0.75), (70, 0.65))),
        *((True, f_c, beta) for f_c, beta in ((3000, 0.85), (6000, 0.75), (10_000, 0.65))),
    ],
)
def test_aci_stress_block(us, f_c, beta_1):
    """Table 22.2.2.4.3, with c/d = 0.003/(0.003 + ε_ty + 0.003)."""
    block = code("aci318", us).block(cylinder(f_c * PSI if us else f_c), GRADE_60)
    assert block.stress.value == pytest.approx(0.85 * f_c)
    assert block.deepest.value == pytest.approx(beta_1 * 0.003 / (0.006 + 60 / 29_000))
    assert block.reduction.value == 0.9


def test_aci_counts_no_steel_stronger_than_grade_100():
    assert code("aci318").block(cylinder(30), Steel("", 830)).f_y.value == 690


def test_aci_caps_on_one_way_shear():
    """√f′c is at most 8.3 MPa or 100 psi, and 22.5.5.1.1 binds from a steel ratio of about 25%."""
    metric = code("aci318").shear(face(cylinder(90), 230, area=60)).value
    assert metric == pytest.approx(0.75 * 0.42 * 8.3 * 200)
    us = code("aci318", True)

    def pounds_per_inch(d, rho):
        section = face(cylinder(12_000 * PSI), d * INCH + 30, area=rho * d * INCH)
        return us.sheet.quantity(us.shear(section), Dimension.LINE_LOAD).value * INCH / POUND

    assert pounds_per_inch(8, 0.3) == pytest.approx(0.75 * 5 * 100 * 8)
    assert pounds_per_inch(30, 0.008) == pytest.approx(0.75 * 8 * 0.5**0.5 * 0.2 * 100 * 30)


@pytest.mark.parametrize(
    ("concrete", "f_cd", "depth", "k_1", "strain"),
    [
        (cylinder(50), 50 / 1.5, 0.8, 0.44, 0.0035),
        (cylinder(54), 0.98 * 36, 0.79, 0.54, 0.0026 + 0.035 * 0.36**4),
        (cylinder(95), 0.8 * 60, 0.7, 0.54, 0.0026),
        (cylinder(30, 1650), 0.85 * 20, 0.8, 0.44, 0.85 * 0.0035),
    ],
)
def test_ec2_stress_block(concrete, f_cd, depth, k_1, strain):
    """3.1.7(3), and 5.5(4) without redistribution."""
    block = code("ec2").block(concrete, B500)
    assert block.stress.value == pytest.approx(f_cd)
    assert block.deepest.value == pytest.approx(depth * (1 - k_1) / 1.25 / (0.6 + 0.0014 / strain))


@pytest.mark.parametrize(
    ("annex", "concrete", "rho", "stress"),
    [
        ("recommended", cylinder(100), 0.01, 0.12 * 2 * 90 ** (1 / 3)),
        ("uk", cylinder(70), 0.01, 0.12 * 2 * 50 ** (1 / 3)),
        ("de", cylinder(110), 0.02, 0.10 * 2 * 200 ** (1 / 3)),
        ("recommended", cylinder(30, 1650), 0.001, 0.85 * 0.028 * 2**1.5 * 30**0.5),
    ],
)
def test_ec2_one_way_shear_by_annex(annex, concrete, rho, stress):
    resistance = code("ec2", annex=annex).shear(face(concrete, area=170 * rho)).value
    assert resistance == pytest.approx(stress * 170)


@pytest.mark.parametrize(
    ("code_id", "us", "concrete", "strength"),
    [
        ("gb50010", False, cube(30), 0.55 * 1.43),
        ("aci318", False, cylinder(25), 0.6 * 0.42 * 5),
        ("aci318", True, cylinder(3600 * PSI), 0.6 * 5 * 60),
        ("ec2", False, cylinder(27), 0.8 * 0.7 * 0.3 * 9 / 1.5),
    ],
)
def test_the_tensile_strength_of_plain_concrete(code_id, us, concrete, strength):
    assert code(code_id, us).plain_strength(concrete).value == pytest.approx(strength)


@pytest.mark.parametrize(("h", "widest"), [(150, 200), (160, 240), (300, 250)])
def test_gb_rules_on_main_bars(h, widest):
    found = limits(code("gb50010"), face(cube(30), h, steel=HRB400), Role.TWO_WAY)
    assert found == [("least_steel", 0.002 * h, True), ("spacing", widest, False)]


@pytest.mark.parametrize(("h", "usual", "at_peaks"), [(120, 360, 240), (300, 400, 250)])
def test_ec2_rules_on_main_bars(h, usual, at_peaks):
    assert limits(code("ec2"), face(cylinder(32), h), Role.TWO_WAY) == [
        ("least_steel", 0.26 * 0.3 * 32 ** (2 / 3) / 500 * (h - 30), True),
        ("greatest_steel", 0.04 * h, True),
        ("gap", 25, False),
        ("spacing", usual, True),
        ("spacing", at_peaks, False),
    ]


@pytest.mark.parametrize(("us", "most"), [(False, 450), (True, 18 * INCH)])
def test_aci_spacing_in_a_thick_slab(us, most):
    section = face(cylinder(30), 400, diameter=32, centre=50)
    by = code("aci318", us)
    assert limits(by, section, Role.TWO_WAY)[1:] == [("gap", 32, False), ("spacing", most, True)]
    assert by.sheet.rules[1].actual.value == pytest.approx(150 - 32)
    assert ("spacing", most, True) in limits(code("aci318", us), section, Role.ONE_WAY)


@pytest.mark.parametrize(
    ("us", "steel", "cover", "widest"),
    [
        (False, Steel("", 525), 15, 300 * 0.8),
        (False, Steel("", 525), 50, 380 * 0.8 - 2.5 * 50),
        (True, Steel("", 75e3 * PSI), 0.75 * INCH, 12 * 0.8 * INCH),
        (True, Steel("", 75e3 * PSI), 2 * INCH, (15 * 0.8 - 2.5 * 2) * INCH),
    ],
)
def test_aci_spacing_for_the_control_of_cracks(us, steel, cover, widest):
    """Table 24.3.2, with f_s = 2/3 f_y, so that 280/f_s = 0.8."""
    section = face(cylinder(30), steel=steel, centre=cover + 6)
    assert limits(code("aci318", us), section, Role.ONE_WAY)[-1] == ("spacing", widest, False)


@pytest.mark.parametrize(
    ("code_id", "us", "h", "main", "other", "area", "widest"),
    [
        ("gb50010", False, 200, 1, None, 0.0015 * 200, 250),
        ("gb50010", False, 200, 3, None, 0.15 * 3, 250),
        ("ec2", False, 100, 2, None, 0.2 * 2, 350),
        ("ec2", False, 200, 2, None, 0.2 * 2, 450),
        ("aci318", False, 80, 1, None, 0.0018 * 80, 400),
        ("aci318", False, 200, 1, 0.1, 0.0018 * 200 - 0.1, 450),
        ("aci318", True, 200, 1, 0.5, 0, 18 * INCH),
    ],
)
def test_distribution_bars_only_warn(code_id, us, h, main, other, area, widest):
    by = code(code_id, us)
    by.check_distribution_bars(face(cube(30), h, other=other), Bars(main))
    assert [rule.limit.value for rule in by.sheet.rules] == pytest.approx([area, widest])
    assert by.sheet.rules[1].actual.value == pytest.approx(150)
    assert not any(rule.mandatory for rule in by.sheet.rules)


def test_where_each_code_reads_shear_and_how_much_of_a_drop_panel_counts():
    """GB 6.3.2 and 6.5.1; ACI 8.4.3.2 and 8.5.2.2; EC2 6.2.1(8) and 6.4.2."""
    offsets = {name: CODES[name].shear_offset for name in ("gb50010", "aci318", "ec2")}
    assert offsets == {"gb50010": 0, "aci318": 1, "ec2": 1}
    assert (CODES["gb50010"].punching_reach, CODES["ec2"].punching_reach) == (0.5, 2)
    assert CODES["aci318"].drop_slope == 1 / 4


@pytest.mark.parametrize(("d", "kappa"), [(600, 0.0525), (700, 0.045), (900, 0.0375)])
def test_the_german_annex_lowers_the_least_shear_strength_of_a_deep_slab(d, kappa):
    resistance = code("ec2", annex="de").shear(face(cylinder(30), d + 30, area=0.001 * d)).value
    assert resistance / d == pytest.approx(kappa / 1.5 * (1 + (200 / d) ** 0.5) ** 1.5 * 30**0.5)


def test_gathering_the_top_steel_binds_in_the_eurocode_and_is_advice_in_gb():
    """9.4.1(2) holds always, and 11.9.5 only in seismic design."""
    assert (CODES["ec2"].gathering.mandatory, CODES["gb50010"].gathering.mandatory) == (True, False)


def test_the_uk_lever_arm_is_at_most_0_95_d():
    moment = code("ec2", annex="uk").bending(face(cylinder(30), area=0.23)).value
    assert moment == pytest.approx(100 * 0.95 * 170)


def test_a_rule_holds_the_steel_area_whatever_the_sheets_units():
    by = code("aci318", True)
    by.check_main_bars(face(cylinder(30), area=0.35), Role.TWO_WAY)
    rule = by.sheet.rules[0]
    assert (rule.actual.value, rule.limit.value, rule.fails) == pytest.approx((0.35, 0.36, True))
