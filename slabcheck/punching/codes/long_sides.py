"""Shear gathers at a large support's corners: the 2023 Eurocode and the Model Code count 3 dv."""

import math

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Connection, Layout, Support, SupportName
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.geometry.plan import OpeningRule, Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, greatest, least
from slabcheck.sheet.units import Dimension


def longest_side(connection: Connection, support: Support) -> float:
    return 3 * support.d + bending_length(connection, support)


def bending_length(connection: Connection, support: Support) -> float:
    """Of a drop panel's side, what bends with the slab and so counts in full. It is our own method.

    The panel is stiff for twice its depth from what it rests on. A panel thinner than d is taken
    as d deep, so that it gains nothing by being thinner.
    """
    panel = connection.drop_panel
    if panel is None or support.name is not SupportName.DROP_PANEL:
        return 0.0
    inner, outer = connection.supports[-2].footprint, panel.footprint
    beyond = least(outer.x - inner.x, outer.y - inner.y) - 4 * greatest(panel.depth, support.d)
    length: float = greatest(beyond, 0.0).value
    return length


def warn_of_wall(calculation: Calculation) -> None:
    """For a code that counts a long side in full."""
    if calculation.connection.column.aspect > 4:
        calculation.sheet.warn(
            "A support over four times as long as it is wide is a wall. Its shear gathers at "
            "the ends, for which this code has no rule."
        )


def counted_row_area(
    calculation: Calculation, rows: Rows, line: Perimeter, longest: float, symbol: str = "A_row"
) -> Term:
    """Rails along the middle of a long side stand where the perimeter does not count."""
    area = calculation.row_area(symbol, rows, line)
    if longest == math.inf:
        return area
    in_arms = rows.steel.layout is Layout.CROSS
    outline = Outline.rounded(rows.footprint, 0) if in_arms else line.outline
    whole = Perimeter(outline, line.edges).length
    share = Perimeter(outline, line.edges, longest_side=longest).length / whole
    if share > 1 - 1e-9:
        return area
    title = "Share of a row that crosses the failure surface"
    area *= calculation.given("k_3d", share, Dimension.NONE, title, OWN_METHOD)
    return calculation.step(f"{symbol},red", area, Dimension.AREA, "Shear steel in one row")


def outer_perimeter(
    plan: Plan, rows: Rows, d_out: float, openings: OpeningRule, longest: float
) -> Perimeter:
    """At half a depth beyond the last row. Of a gap between arms, too, only 3 dv counts."""
    outline, shadows = rows.rounded_outline(d_out / 2), plan.shadows(openings)
    return plan.perimeter(outline, shadows, longest_side=longest, longest_gap=3 * d_out)
