"""The rules that ACI 318 attaches to stirrups and studs."""

from slabcheck.model.connection import ShearSteel
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.term import Term, greatest
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


def check_shear_steel(calculation: Calculation, rows: Rows, d: Term, widest_spacing: Term) -> None:
    sheet, steel = calculation.sheet, rows.steel
    clause = "8.7.7.1.2" if steel.type is ShearSteel.STUDS else "8.7.6.3"
    first = calculation.given("s_0", steel.first, LENGTH, "First row")
    spacing = calculation.given("s", steel.spacing, LENGTH, "Spacing of rows")
    widest = rows.widest_gap(steel.first)
    if steel.type is ShearSteel.STIRRUPS:  # Only for studs is the limit on the first row alone.
        widest = greatest(widest, rows.tangential_spacing(steel.last)).value
    gap = calculation.given("s_t", widest, LENGTH, "Spacing along a row")
    sheet.at_most("first_row", first, d / 2, LENGTH, "First row", clause)
    sheet.at_most("spacing", spacing, widest_spacing, LENGTH, "Spacing of rows", clause)
    sheet.at_most("tangential_spacing", gap, 2 * d, LENGTH, "Spacing along a row", clause)
    if steel.type is ShearSteel.STIRRUPS:
        d_b = calculation.given("d_b", steel.diameter, LENGTH, "Diameter of the shear steel")
        least_depth = greatest(edition(sheet)(6, 150), 16 * d_b)
        sheet.at_least("depth", d, least_depth, LENGTH, "Depth for stirrups", "22.6.7.1")
