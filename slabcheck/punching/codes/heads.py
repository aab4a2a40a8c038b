"""What several codes ask alike of capitals and drop panels."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Polygon, Side, bearing, between, unit_vector
from slabcheck.model.connection import Connection, Head, ShearReinforcement, Support, SupportName
from slabcheck.punching.calculation import Calculation, support_less
from slabcheck.punching.code import Check
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Condition, least, within
from slabcheck.sheet.units import Dimension


def loaded_aspect(footprint: Footprint, line: Perimeter) -> float:
    """The long side over the short, of what is left of a head where the slab's edges cut it."""
    if not (footprint.is_plain and line.edges.is_square):
        return footprint.aspect  # It has been cut already.
    sizes = list(footprint.size)
    for side in Side:
        half = footprint.size[side.axis] / 2
        if side in line.edges.stops:
            sizes[side.axis] = half + line.edges.stops[side]
        elif side in line.edges:
            sizes[side.axis] = half + least(half, line.edges[side]).value
    return Footprint(sizes[0], sizes[1]).aspect


def least_projection(
    outer: Footprint, inner: Footprint, connection: Connection | None = None
) -> float:
    """Of a head beyond what it stands on. A side on the connection's free edge is left out."""
    if outer.is_plain and inner.is_plain:
        projection: float = least(outer.x - inner.x, outer.y - inner.y).value / 2
        return projection
    slab, projections = connection.slab if connection else None, []
    for start, end in Polygon.hull(outer.polygon.corners).sides:
        normal = bearing(between(start, end)) - 90
        x, y = unit_vector(normal)
        outside = (start[0] + end[0]) / 2 + 5 * x, (start[1] + end[1]) / 2 + 5 * y
        if slab is None or slab.holds(outside):
            projections.append(outer.reach(normal) - inner.reach(normal))
    return min(projections, default=0.0)


def check_projection(
    sheet: Sheet,
    name: str,
    head: Head,
    inner: Footprint,
    clause: str,
    connection: Connection | None = None,
) -> None:
    """A head should contain the 45° cone. This only warns: the section beyond it is checked."""
    projection = least_projection(head.footprint, inner, connection)
    title = "Projection of the head, against its depth"
    sheet.at_least(name, projection, head.depth, Dimension.LENGTH, title, clause, mandatory=False)


def thickness_with_panel(connection: Connection) -> float:
    return connection.h + (connection.drop_panel.depth if connection.drop_panel else 0)


def panel_projection(connection: Connection, support: Support) -> float | None:
    """How far a drop panel reaches beyond a support that lies within it."""
    panel, inner = connection.drop_panel, support.footprint
    if panel is None or support.name is SupportName.DROP_PANEL:
        return None
    return least_projection(panel.footprint, inner, connection)


def check_beyond_rails(
    calculation: Calculation,
    support: Support,
    steel: ShearReinforcement,
    check: Callable[[Support, ShearReinforcement], Check],
) -> Check:
    """Check the section at d/2 outside shear steel, with the depth that the slab has there.

    A drop panel counts only as far as the section stays within it. Rows that would carry the
    section into the thinner slab are left out where the slab is stronger without them.
    """
    projection = panel_projection(calculation.connection, support)
    if projection is None or steel.last + support.d / 2 <= projection:
        return check(support, steel)
    slab_depth = calculation.connection.supports[-1].d
    trials: list[tuple[Support, ShearReinforcement]] = []
    for rails in (replace(steel, rows=rows) for rows in range(steel.rows, 0, -1)):
        d = within(2 * (projection - rails.last), slab_depth, support.d).value
        if d > slab_depth or not trials:
            trials.append((support_less(support, support.d - d), rails))
        if d >= support.d:
            break
    with calculation.on_rough_paper():
        checks = [check(*trial) for trial in trials]
    calculation.sheet.assume(
        "The shear steel nears or passes the drop panel's rim. The section outside it has only "
        "the depth that the slab has there."
    )
    if calculation.sheet.recording:
        ratios = [each.demand / each.resistance for each in checks]
        support, rails = trials[ratios.index(min(ratios))]
        calculation.given("n_out", rails.rows, Dimension.NONE, "Rows that count", OWN_METHOD)
        return check(support, rails)
    return reduce(_less_utilised, checks)


def _less_utilised(first: Check, second: Check) -> Check:
    """In each load case."""
    better = second.demand / second.resistance < first.demand / first.resistance
    return check_where(better, second, first)


def check_where(condition: Condition, chosen: Check, other: Check) -> Check:
    """The figures of one check in the load cases where a condition holds, and else the other's."""
    return other._replace(
        perimeter=np.where(condition, chosen.perimeter, other.perimeter),
        demand=np.where(condition, chosen.demand, other.demand),
        resistance=np.where(condition, chosen.resistance, other.resistance),
    )
