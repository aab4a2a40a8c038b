"""Puts a connection into its column's own axes, in the plainest terms that describe it.

So turning a whole connection changes nothing, and a rectangle or a square edge is the same to the
codes however it was typed.
"""

import math
from dataclasses import replace
from typing import Any

from slabcheck.geometry.rim import in_sight
from slabcheck.geometry.shapes import (
    AS_TYPED,
    GRID,
    Footprint,
    Opening,
    Point,
    Polygon,
    Rectangle,
    Side,
    bearing,
    between,
    cross,
    dot,
    nearest_on,
    unit_vector,
    wrapped,
)
from slabcheck.model.connection import Connection, Footing, Head
from slabcheck.punching.geometry.voids import large_openings

_ORIGIN = (0.0, 0.0)
_SAME_ANGLE = 0.05


def window(connection: Connection) -> Rectangle:
    """No edge beyond it can shorten a perimeter, and no code looks there for an opening."""
    outer, steel = connection.supports[-1].footprint, connection.shear_reinforcement
    reach = max(outer.size) + 6 * connection.supports[0].h + (2 * steel.last if steel else 0)
    return outer.bounds.grown(reach + 2 * AS_TYPED)


def in_own_axes(connection: Connection) -> Connection:
    """Its `axes` are then the direction of its x axis in the plan, within 45° of the bars along x.

    An ordinary connection comes back as it is.
    """
    if connection.axes is not None:
        return connection
    voids = large_openings(connection)
    heads = [head.footprint for head in (connection.capital, connection.drop_panel) if head]
    is_turned = connection.angle or connection.bar_angle
    is_plain = all(footprint.is_plain for footprint in (connection.column, *heads))
    if is_plain and not (is_turned or voids or connection.slab_outline):
        return connection
    slab = connection.slab
    axes = _axes(connection, [*(void.polygon for void in voids), *filter(None, [slab])])
    turn, wall, footing = connection.angle - axes, connection.wall, connection.footing
    own = replace(
        connection,
        axes=axes,
        angle=0.0,
        bar_angle=connection.bar_angle - axes,
        column=connection.column.turned(turn),
        capital=_turned(connection.capital, turn),
        drop_panel=_turned(connection.drop_panel, turn),
        wall=wall and wall._replace(facing=90.0 * round(turn / 90)),
        footing=footing and Footing(Footprint(*footing.size).turned(90 * round(turn / 90)).size),
        openings=tuple(o.turned(-axes) for o in connection.openings if o not in voids),
        free_edges={},
        slab_outline=None,
    )
    if own.column.corners:
        own = replace(own, openings=_outside(own.openings, own.column))
    if slab or voids:
        holes = [void.polygon.turned(-axes) for void in voids]
        return _with_edges(own, slab and slab.turned(-axes), holes)
    return own


def with_rim_as_edge(own: Connection, openings: list[Opening]) -> Connection:
    others = tuple(opening for opening in own.openings if opening not in openings)
    own = replace(own, openings=others, axes=own.axes or 0.0)
    return _with_edges(own, own.slab, [opening.polygon for opening in openings], gap=own.h)


def _turned(head: Head | None, angle: float) -> Head | None:
    return head and head._replace(footprint=head.footprint.turned(angle))


def _axes(connection: Connection, boundaries: list[Polygon]) -> float:
    """Those of the innermost support that has sides, or else of the nearest edge."""
    bars, tolerance = connection.bar_angle, _SAME_ANGLE
    shaped = next((s.footprint for s in connection.supports if not s.footprint.round), None)
    if connection.footing or (shaped and not shaped.corners):
        direction = connection.angle
    elif shaped:
        direction = connection.angle + shaped.polygon.direction(bars - connection.angle)
        tolerance = math.degrees(AS_TYPED / max(shaped.size))
    else:
        sides = (side for boundary in boundaries for side in boundary.sides)
        gaps = {side: math.hypot(*nearest_on(*side, _ORIGIN)) for side in sides}
        near = [side for side, gap in gaps.items() if gap < window(connection).x[1]]
        # Of two sides that meet at the nearest corner, the one that faces the column more fully.
        near.sort(key=lambda side: (round(gaps[side], 3), -abs(cross(*side)) / math.dist(*side)))
        direction = bearing(between(*near[0])) if near else bars
    skew = wrapped(round(direction - bars, 9), 90)
    return bars + skew if abs(skew) > tolerance else bars


def _polygons(shape: Any) -> list[Any]:
    return [part for part in getattr(shape, "geoms", [shape]) if part.area > AS_TYPED**2]


def _area_of(shape: Any) -> Any:
    """Without the loose lines that clipping leaves where two outlines touch."""
    import shapely

    return shapely.MultiPolygon(_polygons(shape))


def _outside(openings: tuple[Opening, ...], column: Footprint) -> tuple[Opening, ...]:
    """What lies in the crook of an L is inside every perimeter, and hides none of them."""
    hull, kept = Polygon.hull(column.corners).shape(), []
    for opening in openings:
        if not (shape := opening.polygon.shape()).intersects(hull.buffer(-AS_TYPED)):
            kept.append(opening)
        else:
            kept += [
                Opening.of(Polygon.through(p.exterior.coords))
                for p in _polygons(shape.difference(hull, grid_size=GRID))
            ]
    return tuple(kept)


def _with_edges(
    own: Connection, slab: Polygon | None, holes: list[Polygon], gap: float = 10
) -> Connection:
    import shapely

    frame = window(own)
    whole = (slab or frame.polygon).shape()
    region = _area_of(frame.polygon.shape().intersection(whole, grid_size=GRID))
    if holes:
        # Grown and shrunk, so that no sliver of slab is left between openings that touch.
        grown = [hole.shape().buffer(gap / 2, join_style="mitre") for hole in holes]
        void = shapely.union_all(grown).buffer(-gap / 2, join_style="mitre")
        region = _area_of(region.difference(void, grid_size=GRID))
    column = _on_slab(own.column, region)
    if column.corners:
        region = region.union(Polygon.hull(column.corners).shape(), grid_size=GRID)
    viewpoint = Polygon.hull(column.corners).centroid if column.corners else column.centre
    part = min(_polygons(region), key=lambda part: part.distance(shapely.Point(viewpoint)))
    seen = in_sight(part, viewpoint)
    shape, is_square = seen.shape(), seen.is_rectangle(within=3 * AS_TYPED)
    near = shape.buffer(-AS_TYPED)
    edges = {side: _range(seen, viewpoint, side) for side in Side}
    gaps = {
        side: clear if (clear := distance - column.reach(side.angle)) > AS_TYPED else 0.0
        for side, distance in edges.items()
        if distance < side.sign * frame.edge(side) - AS_TYPED
    }
    return replace(
        own,
        column=column,
        capital=_cut(own.capital, shape),
        drop_panel=_cut(own.drop_panel, shape),
        openings=tuple(o for o in own.openings if near.intersects(o.polygon.shape())),
        free_edges=gaps,
        slab_outline=None if is_square else seen,
    )


def _on_slab(footprint: Footprint, slab: Any) -> Footprint:
    shape = footprint.polygon.shape()
    if slab.buffer(AS_TYPED).covers(shape) or not (
        parts := _polygons(shape.intersection(slab, grid_size=GRID))
    ):
        return footprint
    corners = [point for part in parts for point in part.exterior.coords]
    return Footprint.of(Polygon.through(corners) if len(parts) == 1 else Polygon.hull(corners))


def _cut(head: Head | None, slab: Any) -> Head | None:
    """A centred head is kept whole where square edges cut it: its perimeters just end on them."""
    if head is None:
        return None
    whole, cut = head.footprint, _on_slab(head.footprint, slab)
    return head if whole.is_plain and (whole.round or not cut.corners) else Head(cut, head.depth)


def _range(slab: Polygon, viewpoint: Point, side: Side) -> float:
    """From the origin to the edge that lies straight out on one side."""
    ray = unit_vector(side.angle)
    return dot(viewpoint, ray) + min(
        cross(a, b) / cross(ray, between(a, b))
        for a, b in slab.moved((-viewpoint[0], -viewpoint[1])).sides
        if cross(a, ray) >= 0 and cross(ray, b) >= 0 and cross(ray, between(a, b)) > 0
    )
