"""The rules of 9.3.2 and 9.4.3 for shear reinforcement."""

from typing import Any

from slabcheck.model.connection import ShearSteel, Support
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.ec2 import german
from slabcheck.punching.codes.shear_rows import check_gap_between_arms, needed_steel
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.term import Term, cos, greatest, sin, sqrt
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


def check_shear_steel(code: PunchingCode[Any], support: Support, rows: Rows, f_ck: Term) -> None:
    sheet, steel, d = code.sheet, rows.steel, support.d
    sheet.at_least("thickness", support.h, 200, LENGTH, "Slab thickness with shear steel", "9.3.2")
    sheet.at_most("first_row", steel.first, d / 2, LENGTH, "First row", "9.4.3(4)")
    if steel.rows > 1:
        sheet.at_most("spacing", steel.spacing, 0.75 * d, LENGTH, "Spacing of rows", "9.4.3(1)")
    if steel.type is ShearSteel.BENT_BARS:
        sheet.assume("The bent bars pass through the support, or within 0.25d of it (9.4.3(3)).")
        if steel.rows > 1:
            title = "Angle to the slab"
            sheet.at_least("least_angle", steel.angle, 45, Dimension.ANGLE, title, "9.4.3(4)")
    else:
        sheet.at_least("rows", steel.rows, 2, Dimension.NONE, "Number of rows", "9.4.3(1)")
        sheet.at_least(
            "nearest_row", steel.first, 0.3 * d, LENGTH, "First row", "Figure 9.10", mandatory=False
        )
        if code.options.annex == "uk":
            # Where u_out lies beyond 3d, the outer check asks for more than this.
            title, clause = "Reach of the shear steel", "6.4.5(4); UK annex"
            sheet.at_least("extent", steel.last, 1.5 * d, LENGTH, title, clause)
    if code.options.annex == "de":
        german.check_link_diameter(code, steel, d)
    _check_along_rows(code, rows, d, f_ck)


def _check_along_rows(code: PunchingCode[Any], rows: Rows, d: float, f_ck: Term) -> None:
    given, sheet, steel = code.given, code.sheet, rows.steel
    s_r = given("s_r", steel.spacing if steel.rows > 1 else 1.5 * d, LENGTH, "Spacing of rows")
    alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
    f_yk = given("f_ywk", steel.steel.strength, Dimension.STRESS, "Yield strength")

    def least_area(s_t: Term | float) -> Term:
        return 0.08 * sqrt(f_ck) / f_yk * s_r * s_t / (1.5 * sin(alpha) + cos(alpha))

    def excess(distance: float) -> Term:
        s_t, limit = rows.tangential_spacing(distance), 1.5 * d if distance <= 2 * d else 2 * d
        return greatest(s_t / limit, least_area(s_t) / steel.leg_area)

    needed, clause = needed_steel(code, rows, excess), "9.4.3(1)"
    inside = rows.tangential_spacing(needed.last_within(2 * d))
    sheet.at_most("tangential_spacing", inside, 1.5 * d, LENGTH, "Spacing along a row", clause)
    check_gap_between_arms(sheet, rows, needed.last_within(2 * d), d, clause)
    title = "Spacing along the last row"
    s_t = given("s_t", rows.tangential_spacing(needed.last), LENGTH, title)
    sheet.at_most("outer_tangential_spacing", s_t, 2 * d, LENGTH, title, clause)
    area = code.step("A_sw,min", least_area(s_t), Dimension.AREA, "Least amount", "(9.11)")
    title = "Area of one stud, leg or bar"
    sheet.at_least("minimum_amount", steel.leg_area, area, Dimension.AREA, title, "(9.11)")
