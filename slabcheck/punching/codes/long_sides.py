"""Shear gathers at a large support's corners: the 2023 Eurocode and the Model Code count 3 dv."""

import math

from slabcheck.model.connection import Connection, Layout, Support, SupportName
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.geometry.outline import Outline
from slabcheck.punching.geometry.perimeter import Perimeter
from slabcheck.punching.geometry.plan import OpeningRule, Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, least
from slabcheck.sheet.units import Dimension


def longest_side(connection: Connection, support: Support) -> float:
    """A drop panel that projects more than twice its depth bends with the slab, and has none."""
    panel = connection.drop_panel
    if panel and support.name is SupportName.DROP_PANEL:
        inner, outer = connection.supports[-2].footprint, panel.footprint
        if least(outer.x - inner.x, outer.y - inner.y).value / 2 > 2 * panel.depth:
            return math.inf
    return 3 * support.d


def counted_row_area(calculation: Calculation, rows: Rows, line: Perimeter, longest: float) -> Term:
    """Rails along the middle of a long side stand where the perimeter does not count."""
    area = calculation.row_area("A_row", rows, line)
    in_arms = rows.steel.layout is Layout.CROSS
    outline = Outline.rounded(rows.footprint, 0) if in_arms else line.outline
    whole = Perimeter(outline, line.edges).length
    share = Perimeter(outline, line.edges, longest_side=longest).length / whole
    if share > 1 - 1e-9:
        return area
    title = "Share of a row that crosses the failure surface"
    area *= calculation.given("k_3d", share, Dimension.NONE, title, OWN_METHOD)
    return calculation.step("A_row,red", area, Dimension.AREA, "Shear steel in one row")


def outer_perimeter(
    plan: Plan, rows: Rows, d_out: float, openings: OpeningRule, longest: float
) -> Perimeter:
    """At half a depth beyond the last row. Of a gap between arms, too, only 3 dv counts."""
    outline, shadows = rows.rounded_outline(d_out / 2), plan.shadows(openings)
    return plan.perimeter(outline, shadows, longest_side=longest, longest_gap=3 * d_out)
