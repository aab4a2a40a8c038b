"""Shear gathers at a large support's corners: the 2023 Eurocode and the Model Code count 3 dv."""

import math
from typing import Any

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import AS_TYPED, Footprint
from slabcheck.model.connection import Connection, Layout, Support, SupportName
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.code import Check
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.cases import in_any_case, in_every_case, where_greatest
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, greatest, least
from slabcheck.sheet.units import Dimension, Quantity

_SMALLEST_CORE = 2000
"""Nothing else tells a lift shaft or a core, typed as a solid rectangle, from a column."""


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


def _is_core(column: Footprint, d: float) -> bool:
    """A circle has no corners for the shear to gather at."""
    longer = greatest(*column.size).value
    return not column.round and bool(longer >= _SMALLEST_CORE) and bool(longer > 6 * d)


def borrowed_side(calculation: Calculation, support: Support) -> float:
    """What counts of each side in a code that has no rule for walls: that of the 2023 Eurocode."""
    connection = calculation.connection
    if connection.wall:
        calculation.sheet.assume(
            "This code has no rule for walls. As in the 2023 Eurocode, 1.5d of each face counts."
        )
        return 3 * support.d
    if _is_wall(connection.column) and _is_wall(support.footprint):
        calculation.sheet.warn(
            "A support over four times as long as it is wide is a wall, for which this code has no "
            "rule. As in the 2023 Eurocode, at most 3d of each side counts. To use the rest, check "
            "each end with its own shear, as a wall."
        )
    elif _is_core(connection.column, support.d):
        calculation.sheet.warn(
            "A support so large is a core, for which this code has no rule. As in the 2023 "
            "Eurocode, at most 3d of each side counts. To use the rest, check each corner with "
            "its own shear, as a wall."
        )
    else:
        return math.inf
    longest: float = least(3 * support.d, 4 * thickness(support.footprint)).value
    return longest + bending_length(connection, support)


def with_note_on_overhang(code: EuropeanCode[Any], check: Check) -> Check:
    """Read to the letter, 3 dv limits a whole leg. Then an overhang would bring nothing."""
    line = check.line
    if code.is_rival or not line.overhang_length > 1e-6:
        return check
    code.sheet.assume(
        "3 dv limits only the support's sides. An overhang adds to them (own method)."
    )
    U = check.demand / check.resistance
    without = U * line.length / (line.length - line.overhang_length)
    if in_every_case(U <= 1) and in_any_case(without > 1):
        code.sheet.warn(
            "This check passes by counting the overhang beyond 3 dv, which is our own method. "
            "With each leg cut to 3 dv, its utilisation would be about {ratio}.",
            ratio=Quantity(where_greatest(without, without)[0], Dimension.NONE),
        )
    return check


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
