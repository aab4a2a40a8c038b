"""How much of the slab round a column its free edges cut off."""

import math

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.shapes import AS_TYPED, Footprint, Point, Side, nearest_on
from slabcheck.punching.geometry.axes import window
from slabcheck.punching.geometry.plan import Plan

_FAR = 1e5
"""In mm: beyond any panel."""


def share_in_slab(plan: Plan, footprint: Footprint, offset: float, *, rounded: bool) -> float:
    """Of the area within a distance of a support."""
    if not plan.rim:
        return plan.share((Outline.rounded if rounded else Outline.mitred)(footprint, offset))
    # Rays straight out would meet one skew edge twice, and take it for a corner.
    import shapely

    hull = footprint.polygon.shape().convex_hull
    whole = left = hull.buffer(offset, join_style="round" if rounded else "mitre")
    for start, end in plan.rim.free_sides:
        a, b = _carried_on(plan, end, start), _carried_on(plan, start, end)
        beyond = [(_FAR * x, _FAR * y) for x, y in (a, b)]
        left -= shapely.MultiPoint([a, b, *beyond]).convex_hull
    return float(left.area / whole.area)


def edge_distances(plan: Plan) -> list[tuple[float, float]]:
    """Each edge's distance from the column's centre, and cos² of its normal from the x axis."""
    if not plan.rim:
        return [(at, float(side.axis == 0)) for side, at in plan.edges.items()]
    return [
        (math.hypot(*nearest_on(a, b, (0.0, 0.0))), ((b[1] - a[1]) / math.dist(a, b)) ** 2)
        for a, b in plan.rim.free_sides
    ]


def _carried_on(plan: Plan, start: Point, end: Point) -> Point:
    """An edge is known only near the column. One that leaves that window runs straight on."""
    frame = window(plan.connection)
    if all(abs(end[side.axis] - frame.edge(side)) > 2 * AS_TYPED for side in Side):
        return end
    scale = _FAR / math.dist(start, end)
    return end[0] + scale * (end[0] - start[0]), end[1] + scale * (end[1] - start[1])
