"""When an opening is so large that its rim is a free edge."""

import math
from collections.abc import Sequence

from slabcheck.geometry.numbers import hypot, lesser
from slabcheck.geometry.shapes import (
    AS_TYPED,
    Footprint,
    Opening,
    Polygon,
    bearing,
    between,
    dot,
    nearest_on,
    unit_vector,
)
from slabcheck.model.connection import Connection

RUN_PAST = 6
"""In slab thicknesses: a rim that runs this far past a support is longer than its perimeters."""
_NEARLY_AN_EDGE = 3, 5
"""From the first to the second, a rim that is not yet an edge comes to count as one as well."""
_TOUCHING = 10.0


def large_openings(connection: Connection) -> list[Opening]:
    """Those that extend 6h beyond both sides of the support, or as far as the slab's edge.

    Openings that touch count as one. So does an opening that bends half way round the support.
    """
    groups = _with_run_past(connection, _TOUCHING)
    return [opening for group, run in groups if run > RUN_PAST for opening in group]


def wide_openings(connection: Connection) -> list[tuple[list[Opening], float]]:
    """Those that are nearly so large, with how nearly, up to 1. A rib under h wide joins two."""
    low, high = _NEARLY_AN_EDGE
    groups = _with_run_past(connection, connection.h)
    return [(group, min((run - low) / (high - low), 1.0)) for group, run in groups if run > low]


def _with_run_past(connection: Connection, gap: float) -> list[tuple[list[Opening], float]]:
    if not connection.openings:
        return []
    support = connection.supports[-1].footprint
    least = RUN_PAST * connection.h + lesser(*support.size) / 2
    if not sum(hypot(*opening.size) for opening in connection.openings) > least:
        return []
    return [
        (group, _run_past([opening.polygon for opening in group], support, connection))
        for group in _touching(connection.openings, gap)
    ]


def _touching(openings: Sequence[Opening], gap: float) -> list[list[Opening]]:
    def touch(a: Opening, b: Opening) -> bool:
        is_near = a.bounds.gap_to(b.bounds) <= gap
        return is_near and bool(a.polygon.shape().distance(b.polygon.shape()) <= gap)

    groups: list[list[Opening]] = []
    for opening in openings:
        joined = [group for group in groups if any(touch(opening, other) for other in group)]
        groups = [group for group in groups if group not in joined]
        groups.append([*(other for group in joined for other in group), opening])
    return groups


def _run_past(group: list[Polygon], support: Footprint, connection: Connection) -> float:
    """In slab thicknesses, on the side of the support where it is less."""
    origin, slab = (0.0, 0.0), connection.slab
    if any(not p.holds(origin) and Polygon.hull(p.corners).holds(origin) for p in group):
        return math.inf
    corners = [corner for polygon in group for corner in polygon.corners]

    def towards(angle: float) -> float:
        side = support.reach(angle - connection.angle) - AS_TYPED
        column = connection.column.reach(angle - connection.angle) - AS_TYPED
        along = {corner: dot(corner, unit_vector(angle)) for corner in corners}
        if slab and any(
            at > column and slab.distance_to(c) > -_TOUCHING for c, at in along.items()
        ):
            return math.inf
        return (max(along.values()) - side) / connection.h

    gaps = {s: math.hypot(*nearest_on(*s, origin)) for polygon in group for s in polygon.sides}
    nearest = min(gaps.values()) + AS_TYPED
    angles = [bearing(between(*side)) for side, gap in gaps.items() if gap < nearest]
    return max(min(towards(angle), towards(angle + 180)) for angle in angles)
