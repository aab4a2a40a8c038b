"""The rules of 9.3.2 and 9.4.3 for shear reinforcement."""

from slabcheck.model.connection import ShearSteel, Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.term import Term, cos, sin, sqrt
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


def check_shear_steel(calculation: Calculation, support: Support, rows: Rows, f_ck: Term) -> None:
    sheet, steel, d = calculation.sheet, rows.steel, support.d
    sheet.at_least("thickness", support.h, 200, LENGTH, "Slab thickness with shear steel", "9.3.2")
    sheet.at_most("first_row", steel.first, d / 2, LENGTH, "First row", "9.4.3(4)")
    if steel.type is not ShearSteel.BENT_BARS:
        sheet.at_least("rows", steel.rows, 2, Dimension.NONE, "Number of rows", "9.4.3(1)")
        sheet.at_least(
            "nearest_row", steel.first, 0.3 * d, LENGTH, "First row", "Figure 9.10", mandatory=False
        )
    elif steel.rows > 1:
        title = "Angle to the slab"
        sheet.at_least("least_angle", steel.angle, 45, Dimension.ANGLE, title, "9.4.3(4)")
    if steel.rows > 1:
        sheet.at_most("spacing", steel.spacing, 0.75 * d, LENGTH, "Spacing of rows", "9.4.3(1)")

    title, widest = "Spacing along a row", rows.tangential_spacing(steel.last)
    inside = rows.tangential_spacing(steel.last_within(2 * d))
    sheet.at_most("tangential_spacing", inside, 1.5 * d, LENGTH, title, "9.4.3(1)")
    title = "Spacing along the last row"
    sheet.at_most("outer_tangential_spacing", widest, 2 * d, LENGTH, title, "9.4.3(1)")

    given = calculation.given
    s_t = given("s_t", widest, LENGTH, title)
    s_r = given("s_r", steel.spacing if steel.rows > 1 else 1.5 * d, LENGTH, "Spacing of rows")
    alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
    f_yk = given("f_ywk", steel.steel.strength, Dimension.STRESS, "Yield strength")
    needed = 0.08 * sqrt(f_ck) / f_yk * s_r * s_t / (1.5 * sin(alpha) + cos(alpha))
    title = "Area of one stud, leg or bar"
    needed = calculation.step("A_sw,min", needed, Dimension.AREA, "Least amount", "(9.11)")
    sheet.at_least("minimum_amount", steel.leg_area, needed, Dimension.AREA, title, "(9.11)")
