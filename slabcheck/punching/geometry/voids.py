"""When an opening is so large that its rim is a free edge."""

import math
from collections.abc import Sequence

from slabcheck.geometry.numbers import for_any, hypot, lesser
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
_TOUCHING = 10.0


def large_openings(connection: Connection) -> list[Opening]:
    """Those that extend 6h beyond both sides of the support, or as far as the slab's edge.

    Openings that touch count as one. So does an opening that bends half way round the support.
    """
    if not connection.openings:
        return []
    support = connection.supports[-1].footprint
    least = RUN_PAST * connection.h + lesser(*support.size) / 2
    if not for_any(sum(hypot(*opening.size) for opening in connection.openings) > least):
        return []
    return [
        opening
        for group in _touching(connection.openings)
        if _is_large([opening.polygon for opening in group], support, connection)
        for opening in group
    ]


def _touching(openings: Sequence[Opening]) -> list[list[Opening]]:
    groups: list[list[Opening]] = []
    for opening in openings:
        joined = [group for group in groups if any(_touch(opening, other) for other in group)]
        groups = [group for group in groups if group not in joined]
        groups.append([*(other for group in joined for other in group), opening])
    return groups


def _touch(a: Opening, b: Opening) -> bool:
    if a.bounds.gap_to(b.bounds) > _TOUCHING:
        return False
    return bool(a.polygon.shape().distance(b.polygon.shape()) <= _TOUCHING)


def _is_large(group: list[Polygon], support: Footprint, connection: Connection) -> bool:
    origin, slab = (0.0, 0.0), connection.slab
    if any(not p.holds(origin) and Polygon.hull(p.corners).holds(origin) for p in group):
        return True
    corners = [corner for polygon in group for corner in polygon.corners]

    def runs_past(angle: float) -> bool:
        side = support.reach(angle - connection.angle) - AS_TYPED
        column = connection.column.reach(angle - connection.angle) - AS_TYPED
        return any(
            (along := dot(corner, unit_vector(angle))) > side + RUN_PAST * connection.h
            or (along > column and slab is not None and slab.distance_to(corner) > -_TOUCHING)
            for corner in corners
        )

    gaps = {s: math.hypot(*nearest_on(*s, origin)) for polygon in group for s in polygon.sides}
    nearest = min(gaps.values()) + AS_TYPED
    angles = [bearing(between(*side)) for side, gap in gaps.items() if gap < nearest]
    return any(runs_past(angle) and runs_past(angle + 180) for angle in angles)
