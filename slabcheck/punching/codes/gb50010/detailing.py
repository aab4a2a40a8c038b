"""The rules of 9.1, 11.9 and GB 55008. A "must" (应) fails; a "should" (宜) warns."""

from slabcheck.model.connection import Connection, Integrity, ShearSteel, Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.gb50010.resistance import steel_strength
from slabcheck.punching.codes.heads import check_projection, least_projection, thickness_with_panel
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Term, greatest, least
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.gb50010 import warn_of_grades

LENGTH = Dimension.LENGTH


def check_proportions(sheet: Sheet, connection: Connection) -> None:
    h, column = connection.h, connection.column
    if connection.raft:
        title = "Thickness of a raft"
        sheet.at_least("raft_thickness", h, 500, LENGTH, title, "GB 50007 8.4.7", mandatory=False)
    elif not (connection.wall or connection.sags):
        sheet.at_least("slab_thickness", h, 150, LENGTH, "Thickness of a flat slab", "Table 9.1.2")
    if (aspect := column.aspect) > 4:
        title = "Long side over short"
        sheet.at_most("column_aspect", aspect, 4, Dimension.NONE, title, "6.5.1", mandatory=False)
    if connection.sags:  # 9.1.12 is for the heads of a flat slab.
        return
    capital, panel = connection.capital, connection.drop_panel
    if capital:
        sheet.at_least("capital_depth", capital.depth, h, LENGTH, "Depth of the capital", "9.1.12")
        check_projection(sheet, "capital_projection", capital, column, "9.1.12", connection)
    if panel:
        title = "Depth of the drop panel"
        sheet.at_least("drop_panel_depth", panel.depth, h / 4, LENGTH, title, "9.1.12")
        inner = capital.footprint if capital else column
        check_projection(sheet, "drop_panel_projection", panel, inner, "9.1.12", connection)
    if head := panel or capital:
        spare = 2 * least_projection(head.footprint, column, connection)
        title = "Width of the head beyond the column's"
        sheet.at_least("head_size", spare, 4 * h, LENGTH, title, "9.1.12", mandatory=False)


def check_grades(sheet: Sheet, connection: Connection, f_cu: Term) -> None:
    rails = connection.shear_reinforcement
    steels = [steel for steel in (connection.steel, rails and rails.steel) if steel]
    warn_of_grades(sheet, f_cu.value, steels, prestressed=bool(connection.prestress))


def check_tension_steel(calculation: Calculation, f_t: Term) -> None:
    sheet, connection, key = calculation.sheet, calculation.connection, calculation.tension_key
    if connection.tension_bars is None:
        text = "The tension steel meets GB 55008 4.4.6. Give {key} to have that checked."
        sheet.rely_on(text, key=key)
        return
    clause, per_width = "GB 55008 4.4.6", Dimension.STEEL_PER_WIDTH
    ratio = Term(0.002, "0.002")
    if connection.raft or connection.footing:
        ratio = Term(0.0015, "0.0015")
    elif connection.steel:
        f_y = steel_strength(sheet, "f_y", connection.steel, factored=True)
        ratio = greatest(0.002, 0.45 * f_t / f_y)
    else:
        sheet.assume("With no steel given, the least tension steel is 0.2%, without 0.45 ft/fy.")
    # A pedestal or a step does not thicken the slab that the bars serve.
    on_ground = connection.raft or connection.footing
    h = sheet.given(
        "h",
        connection.h if on_ground else thickness_with_panel(connection),
        LENGTH,
        "Overall depth",
    )
    needed = sheet.step("A_s,min", ratio * h, per_width, "Least tension steel", clause)
    area = least(*(bars.area for bars in connection.tension_bars))
    # A prestressed slab has rules of its own, which depend on how its tendons are bonded.
    reinforced = not connection.prestress or bool(least(*connection.prestress.stress).value < 1)
    face = "Bottom steel" if connection.sags else "Top steel"
    sheet.at_least("minimum_steel", area, needed, per_width, face, clause, mandatory=reinforced)
    widest = 200 if connection.h <= 150 else least(1.5 * connection.h, 250)
    for spacing in (bars.spacing for bars in connection.tension_bars if bars.spacing):
        title = "Spacing of the tension bars"
        sheet.at_most(f"{key}_spacing", spacing, widest, LENGTH, title, "9.1.3", mandatory=False)


def note_seismic_detailing(sheet: Sheet, connection: Connection) -> None:
    if connection.capital or connection.drop_panel:
        sheet.rely_on(
            "At intensity 8, the head is at least 16 column bar diameters deep with the slab, and "
            "4h wider than the column (11.9.2)."
        )
    else:
        sheet.rely_on(
            "The column strips have concealed beams (11.9.5). At intensity 8, a capital or a drop "
            "panel is advised (11.9.2)."
        )


def check_shear_steel(sheet: Sheet, support: Support, rows: Rows) -> None:
    steel, h, h_0, clause = rows.steel, support.h, support.d, "9.1.11"
    sheet.at_least("thickness", h, 150, LENGTH, "Slab thickness with shear steel", clause)
    if steel.type is ShearSteel.BENT_BARS:
        _check_bent_bars(sheet, h, rows)
        return
    sheet.at_least("extent", steel.last, 1.5 * h_0, LENGTH, "Reach of the shear steel", clause)
    if steel.type is ShearSteel.STUDS:
        sheet.unconfirmed(
            "GB 50010 permits studs but gives no formula or spacing for them: the stirrup "
            "formula is used, with rows at most h0/2 apart."
        )
        sheet.at_most("first_row", steel.first, h_0 / 2, LENGTH, "First row", OWN_METHOD)
        sheet.at_most("spacing", steel.spacing, h_0 / 2, LENGTH, "Spacing of rows", OWN_METHOD)
        return
    sheet.unconfirmed("The 50 mm limit on the first stirrup is read from a figure.")
    sheet.at_least("diameter", steel.diameter, 6, LENGTH, "Diameter of the shear steel", clause)
    sheet.at_most("first_row", steel.first, 50, LENGTH, "First row", clause)
    sheet.at_most("spacing", steel.spacing, min(h_0 / 3, 100), LENGTH, "Spacing of rows", clause)


def _check_bent_bars(sheet: Sheet, h: float, rows: Rows) -> None:
    steel = rows.steel
    clause, angle, crossing = "9.1.11", "Angle to the slab", "Where bent bars cross the cone"
    sheet.at_least("least_angle", steel.angle, 30, Dimension.ANGLE, angle, clause)
    sheet.at_most("greatest_angle", steel.angle, 45, Dimension.ANGLE, angle, clause)
    sheet.at_least("nearest_row", steel.first, h / 2, LENGTH, crossing, clause)
    sheet.at_most("farthest_row", steel.last, 2 * h / 3, LENGTH, crossing, clause)
    title = "Diameter of the shear steel"
    sheet.at_least("diameter", steel.diameter, 12, LENGTH, title, clause, mandatory=False)
    on_a_side, title = steel.rows * steel.per_row / len(rows.faces), "Bent bars on each side"
    sheet.at_least("bars_each_way", on_a_side, 3, Dimension.NONE, title, clause, mandatory=False)


def check_integrity(sheet: Sheet, integrity: Integrity, f_y: Term) -> None:
    A_s = sheet.given("A_s", integrity.bar_area, Dimension.AREA, "Bottom steel through the column")
    N_G = sheet.given("N_G", integrity.load, Dimension.FORCE, "Gravity force from this floor")
    held = f_y * A_s
    if integrity.tendon_force:
        title = "Strength of the tendons through the column"
        held += sheet.given("N_p", integrity.tendon_force, Dimension.FORCE, title)
    title = "Strength of the integrity steel"
    held = sheet.step("N_u", held, Dimension.FORCE, title, "11.9.6")
    sheet.at_least("integrity", held, N_G, Dimension.FORCE, title, "11.9.6")
