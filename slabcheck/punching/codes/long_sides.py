"""Shear gathers at a large support's corners: the 2023 Eurocode and the Model Code count 3 dv."""

import math

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import AS_TYPED, Footprint
from slabcheck.model.connection import Connection, Layout, Support, SupportName
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.free_edges import free_edges, overhang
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


def thickness(footprint: Footprint) -> float:
    """Of an L or another outline: that of the rectangle with its area and its length of face."""
    if not footprint.corners:
        thinner: float = least(*footprint.size).value
        return thinner
    quarter = footprint.polygon.perimeter / 4
    if quarter**2 <= footprint.area:
        return math.sqrt(footprint.area)
    return quarter - math.sqrt(quarter**2 - footprint.area)


def _is_wall(footprint: Footprint) -> bool:
    """Over four times as long as it is thick (EN 1992-1-1, 9.5.1)."""
    if footprint.corners and max(footprint.size) > 4 * thickness(footprint) + AS_TYPED:
        return True
    return footprint.aspect > 4 + 1e-9


def borrowed_side(calculation: Calculation, support: Support) -> float:
    """What counts of each side in a code that has no rule for walls: that of the 2023 Eurocode."""
    connection = calculation.connection
    if connection.wall:
        calculation.sheet.assume(
            "This code has no rule for walls. As in the 2023 Eurocode, 1.5d of each face counts."
        )
        return 3 * support.d
    if not (_is_wall(connection.column) and _is_wall(support.footprint)):
        return math.inf
    calculation.sheet.warn(
        "A support over four times as long as it is wide is a wall, for which this code has no "
        "rule. As in the 2023 Eurocode, at most 3d of each side counts. To use the rest, check "
        "each end with its own shear, as a wall."
    )
    longest: float = least(3 * support.d, 4 * thickness(support.footprint)).value
    return longest + bending_length(connection, support)


def note_long_legs(calculation: Calculation, line: Perimeter, support: Support) -> None:
    longest, footprint = longest_side(calculation.connection, support), support.footprint
    for edge in free_edges(line):
        leg = edge.distance + (0 if footprint.round else footprint.reach(edge.angle + 180))
        if leg > longest and (footprint.round or overhang(footprint, edge) > 0):
            calculation.sheet.assume(
                "3 dv limits only the support's sides. An overhang adds to them (own method)."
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
