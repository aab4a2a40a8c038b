"""The rules of 7.13.5.3 for punching shear reinforcement."""

from typing import Any

from slabcheck.model.connection import Layout, ShearSteel
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.shear_rows import check_gap_between_arms, needed_steel
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.term import least
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH
_THICKEST_UP_TO_DEPTH = {180: 14, 220: 16, 260: 18, 340: 20, 600: 25}


def check_shear_steel(code: PunchingCode[Any], rows: Rows, d: float) -> None:
    sheet, steel, clause = code.sheet, rows.steel, "7.13.5.3"
    sheet.at_most("first_row", steel.first, 0.75 * d, LENGTH, "First row", clause)
    sheet.at_least("depth", d, 160, LENGTH, "Effective depth with shear steel", clause)
    if steel.type is ShearSteel.BENT_BARS:
        return
    sheet.at_least("rows", steel.rows, 2, Dimension.NONE, "Number of rows", clause)
    sheet.at_most("spacing", steel.spacing, least(0.75 * d, 300), LENGTH, "Spacing of rows", clause)
    second = rows.tangential_spacing(steel.first + steel.spacing)
    sheet.at_most("tangential_spacing", second, 1.5 * d, LENGTH, "Spacing along a row", clause)
    check_gap_between_arms(sheet, rows, steel.first + steel.spacing, d, clause)
    if steel.layout is Layout.RADIAL:
        needed = needed_steel(code, rows, lambda at: rows.tangential_spacing(at) / (3 * d))
        last, title = rows.tangential_spacing(needed.last), "Spacing along the last row"
        sheet.at_most("outer_tangential_spacing", last, 3 * d, LENGTH, title, "7.3.5.5")
    thickest = next((size for depth, size in _THICKEST_UP_TO_DEPTH.items() if d <= depth), 30)
    title = "Diameter of the shear steel"
    sheet.at_most("diameter", steel.diameter, thickest, LENGTH, title, clause, mandatory=False)
