"""The parts of clause 6.5 that the failure-mode method also builds on."""

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.connection import Position, ShearReinforcement, ShearSteel, Support
from slabcheck.model.gb_materials import concrete_values, steel_design_strength
from slabcheck.model.materials import Steel
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.heads import loaded_aspect
from slabcheck.punching.codes.rivals import possible_perimeters
from slabcheck.punching.geometry.plan import OpeningRule, Plan, opening_reach
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, greatest, least, sin
from slabcheck.sheet.units import Dimension

_ALPHA_S = {Position.INTERIOR: 40, Position.EDGE: 30, Position.CORNER: 20}
_SHEAR_STEEL_CAP = 360


def control_perimeter(plan: Plan, support: Support, outline: Outline | None = None) -> Perimeter:
    """The shortest, at h0/2 unless another outline is given."""
    outline = outline or Outline.mitred(support.footprint, support.d / 2)
    return plan.perimeter(outline, _shadows(plan, support, outline))


def control_perimeters(plan: Plan, support: Support, outline: Outline) -> list[Perimeter]:
    return possible_perimeters(plan, outline, _shadows(plan, support, outline))


def _shadows(plan: Plan, support: Support, outline: Outline) -> tuple[Shadow, ...]:
    """Of the openings of 6.5.2."""
    reach = opening_reach(support, outline, 6 * support.d)
    return plan.shadows(OpeningRule(support.footprint, reach, widen=True))


def cone(plan: Plan, support: Support) -> Perimeter:
    """The top of the 45° cone, whose load goes straight to the column."""
    return plan.enclosure(Outline.mitred(support.footprint, support.d))


def cone_area(plan: Plan, support: Support) -> float:
    return plan.loaded(cone(plan, support))[0]


def design_tensile_strength(sheet: Sheet, f_cu: Term) -> Term:
    f_t = concrete_values(f_cu.value).f_t
    return sheet.given("f_t", f_t, Dimension.STRESS, "Design tensile strength", "Table 4.1.4-2")


def mean_tensile_strength(sheet: Sheet, f_cu: Term, symbol: str) -> Term:
    f_t = 0.395 * f_cu**0.55
    return sheet.step(symbol, f_t, Dimension.STRESS, "Mean tensile strength", "4.1.3, commentary")


def steel_strength(sheet: Sheet, symbol: str, steel: Steel, *, factored: bool) -> Term:
    if not factored:
        return sheet.given(symbol, steel.strength, Dimension.STRESS, "Yield strength")
    f_y = steel_design_strength(steel.strength)
    return sheet.given(symbol, f_y, Dimension.STRESS, "Design yield strength", "Table 4.2.3-1")


def shape_factor(sheet: Sheet, support: Support, line: Perimeter, u_m: Term, h_0: Term) -> Term:
    aspect = greatest(loaded_aspect(support.footprint, line), 2.0).value
    beta_s = sheet.given("β_s", aspect, Dimension.NONE, "Long side over short, at least 2", "6.5.1")
    position = _ALPHA_S[line.position]
    alpha_s = sheet.given("α_s", position, Dimension.NONE, "Position factor", "6.5.1")
    eta_1 = sheet.step("η_1", 0.4 + 1.2 / beta_s, Dimension.NONE, "Shape factor", "6.5.1-2")
    eta_2 = 0.5 + alpha_s * h_0 / (4 * u_m)
    eta_2 = sheet.step("η_2", eta_2, Dimension.NONE, "Perimeter factor", "6.5.1-3")
    return sheet.step("η", least(eta_1, eta_2), Dimension.NONE, "Governing factor", "6.5.1")


def depth_factor(sheet: Sheet, support: Support) -> Term:
    h = sheet.given("h", support.h, Dimension.LENGTH, "Overall depth")
    beta_h = least(1, greatest(0.9, 1 - 0.1 * (h - 800) / 1200))
    return sheet.step("β_h", beta_h, Dimension.NONE, "Depth factor", "6.5.1")


def steel_force(
    calculation: Calculation,
    support: Support,
    steel: ShearReinforcement,
    line: Perimeter,
    *,
    factored: bool,
) -> Term:
    """What the stirrups, studs or bent bars cut by the 45° cone carry."""
    given, step = calculation.given, calculation.step
    A_row = calculation.row_area("A_row", calculation.rows(support, steel), line)
    cut = steel.rows_between(0, support.d)
    rows = given("n_r", cut, Dimension.NONE, "Rows cut by the 45° cone", "6.5.3")
    f_y = steel_strength(calculation.sheet, "f_y,w", steel.steel, factored=factored)
    title = "Force in the shear steel"
    if steel.type is ShearSteel.BENT_BARS:
        A_sbu = step("A_sbu", rows * A_row, Dimension.AREA, "Shear steel cut by the cone", "6.5.3")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        return step("F_s", 0.8 * f_y * A_sbu * sin(alpha), Dimension.FORCE, title, "6.5.3-2")
    A_svu = step("A_svu", rows * A_row, Dimension.AREA, "Shear steel cut by the cone", "6.5.3")
    f_yv = least(f_y, _SHEAR_STEEL_CAP)
    f_yv = step("f_yv", f_yv, Dimension.STRESS, "Strength of the shear steel", "4.2.3")
    clause = "11.9.4-2" if calculation.kind.seismic else "6.5.3-2"
    return step("F_s", 0.8 * f_yv * A_svu, Dimension.FORCE, title, clause)
