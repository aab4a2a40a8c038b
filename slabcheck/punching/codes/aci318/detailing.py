"""The rules that ACI 318 attaches to a slab-column connection."""

from slabcheck.geometry.shapes import Side
from slabcheck.model.connection import Connection, ShearSteel, Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.aci318.stress import Transfer
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Condition, Term, greatest, least
from slabcheck.sheet.units import Dimension

LENGTH, PER_WIDTH = Dimension.LENGTH, Dimension.STEEL_PER_WIDTH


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


def flexural_strength(calculation: Calculation) -> Term:
    f_y = calculation.given("f_y,s", calculation.steel.strength, Dimension.STRESS, "Yield strength")
    capped = least(f_y, edition(calculation.sheet)(80_000, 550))
    return calculation.step("f_y", capped, Dimension.STRESS, "Yield strength, capped", OWN_METHOD)


def check_minimum_steel(
    calculation: Calculation, support: Support, needed: Term, applies: Condition
) -> None:
    """8.6.1.2: enough top steel that the slab does not yield, and punch early."""
    title = "Top steel"
    A_s = calculation.given(
        "A_s", least(*(bars.area for bars in calculation.top)).value, PER_WIDTH, "Top steel"
    )
    h = calculation.given("h", _thickness(calculation.connection), LENGTH, "Overall depth")
    calculation.sheet.at_least("shrinkage_steel", A_s, 0.0018 * h, PER_WIDTH, title, "8.6.1.1")
    if in_any_case(applies):
        limit = calculation.step("A_s,min", needed, PER_WIDTH, "Least top steel", "8.6.1.2")
        limit = Term(limit.value * applies, limit.name)
        name = f"minimum_steel_{support.name}"
        calculation.sheet.at_least(name, A_s, limit, PER_WIDTH, title, "8.6.1.2")


def check_flexural_transfer(
    calculation: Calculation, support: Support, moments: Transfer, f_c: Term, f_y: Term
) -> None:
    """8.4.2.2.3. It is a matter of flexure, so it warns and leaves the verdict alone."""
    given, step = calculation.given, calculation.step
    phi = given(
        "φ_f",
        0.9 if calculation.factored else 1,
        Dimension.NONE,
        "Strength reduction factor",
        "21.2.2",
    )
    in_flexure = (moments.M_y - moments.in_shear_y, moments.M_x - moments.in_shear_x)
    for axis, name in enumerate("xy"):
        width = _transfer_width(calculation, support, across=1 - axis)
        b = given(f"b_slab,{name}", width, LENGTH, "Width that transfers moment", "8.4.2.2.3")
        A_s = given(f"A_s{name}", calculation.top[axis].area, PER_WIDTH, "Top steel")
        d = given(f"d_{name}", support.depths[axis], LENGTH, "Depth to these bars")
        M_n = phi * b * A_s * f_y * greatest(d - A_s * f_y / (1.7 * f_c), d / 2)
        title = "Bending resistance of the top steel in that width"
        M_n = step(f"φM_n,{name}", M_n, Dimension.MOMENT, title, "22.2")
        calculation.sheet.at_most(
            f"flexural_transfer_{name}",
            abs(in_flexure[axis]),
            M_n,
            Dimension.MOMENT,
            "Moment carried in flexure",
            "8.4.2.2.3",
            mandatory=False,
        )


def _thickness(connection: Connection) -> float:
    """Of the slab with its drop panel."""
    return connection.h + (connection.drop_panel.depth if connection.drop_panel else 0)


def _transfer_width(calculation: Calculation, support: Support, across: int) -> float:
    connection = calculation.connection
    reach = support.footprint.size[across] / 2 + 1.5 * _thickness(connection)
    if panel := connection.drop_panel:
        reach = least(reach, panel.footprint.size[across] / 2 + 1.5 * connection.h).value
    edges = calculation.plan.edges
    sides = (side for side in Side if side.axis == across)
    return sum(least(reach, edges.get(side, reach)).value for side in sides)
