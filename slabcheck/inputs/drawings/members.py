"""Slabs, columns and openings, from the lines on their layers. All in millimetres."""

from collections.abc import Sequence
from typing import NamedTuple

import shapely

from slabcheck.inputs.drawings.regions import (
    Shape,
    beyond,
    crosses,
    distinct,
    filled,
    is_thinner,
    parts,
    regions_of,
    sides_of,
    touching,
)

GAP = 50.0
"""The widest break in an outline that is closed."""
_COLUMN_WIDTHS = (140.0, 3000.0)
_LEAST_SLAB = 4e6
_LEAST_SHAFT, _THICKEST_WALL = 1200.0, 810.0
"""Of those that are drawn on a layer of columns."""


class Slabs(NamedTuple):
    outlines: list[Shape]
    openings: list[Shape]
    inner: list[Shape]
    """Outlines within a slab, which may be zones or openings."""
    unread: list[Shape]
    dividing: list[Shape]
    """Lines that an outline has swallowed, such as a joint's."""
    added: list[Shape]
    """Sides that close an outline, and were not drawn."""


class Columns(NamedTuple):
    shapes: list[Shape]
    surrounds: list[Shape]
    """Larger outlines round a column, such as a drop panel's."""
    unread: list[Shape]
    wall_faces: list[Shape]
    """Of the walls that share their layer."""


def slabs_in(strokes: Sequence[Shape]) -> Slabs:
    marked, rest = crosses(strokes)
    closed, loose = regions_of(rest, GAP)
    # Panels that are drawn one by one make one slab, and a panel that is left out a hole.
    grown = shapely.union_all([shape.buffer(GAP / 2, join_style="mitre") for shape in closed])
    whole = grown.buffer(-GAP / 2, join_style="mitre")
    outlines = [each for each in filled(whole) if each.area > _LEAST_SLAB]
    holes = [hole for part in parts(whole) for hole in _holes(part)]
    nested = [a for a in closed if any(b.area > a.area and _mostly_in(a, b) for b in closed)]
    voids = [next((a for a in nested if _is_marked(a, x)), x) for x in marked]
    inner = [shape for shape in nested if not any(shape is void for void in voids)]
    rims = [shape.exterior for shape in outlines]
    known = [*rims, *loose, *(shape.exterior for shape in (*holes, *voids, *inner))]
    dividing, added = beyond(rest, known, GAP), beyond(rims, rest, GAP)
    return Slabs(outlines, holes + voids, inner, loose, dividing, added)


def openings_in(strokes: Sequence[Shape]) -> tuple[list[Shape], list[Shape]]:
    """The openings, and the lines that make none."""
    marked, rest = crosses(strokes)
    closed, loose = regions_of(rest, GAP)
    openings = filled(shapely.union_all([*map(_shadowed, closed), *marked]))
    near = shapely.union_all(openings).buffer(GAP)
    return openings, [line for line in loose if not near.covers(line)]


def _shadowed(shape: Shape) -> Shape:
    """A dart along two sides is the shadow that marks a whole rectangle as a hole."""
    hull = shape.convex_hull.simplify(GAP / 5)
    if len(hull.exterior.coords) != 4 or shape.area > 0.8 * hull.area:
        return shape
    corners = shapely.get_coordinates(hull)[:3]
    sides = corners[[1, 2, 0]] - corners[[2, 0, 1]]
    square = corners[(sides**2).sum(axis=1).argmax()]
    return shapely.MultiPoint([*corners, corners.sum(axis=0) - 2 * square]).convex_hull


def columns_in(strokes: Sequence[Shape]) -> Columns:
    closed, loose = regions_of(strokes, GAP)
    walls = [wall for group in touching(closed, 1.0) for wall in _walls_among(group)]
    wall_faces = [shapely.LineString(ring) for ring in shapely.get_rings(walls or None)]
    taken = [shape for wall in walls for shape in (*filled(wall), *_holes(wall))]
    closed = [a for a in closed if not any(_mostly_in(a, b) and _mostly_in(b, a) for b in taken)]
    least, most = _COLUMN_WIDTHS
    sized = [shape for shape in closed if least <= sides_of(shape)[0] <= most]
    shapes, surrounds = [], []
    for group in touching(sized, 1.0):
        # The smaller is the safer, whether the larger is a head or the column of another storey.
        outer = [b for b in group if any(a.area < b.area and _mostly_in(a, b) for a in group)]
        inner = [a.buffer(1, join_style="mitre") for a in group if not any(a is b for b in outer)]
        shapes += filled(shapely.union_all(inner).buffer(-1, join_style="mitre"))
        surrounds += outer
    near = shapely.union_all(sized).buffer(GAP)
    unread = [shape for shape in (*closed, *loose) if not near.covers(shape)]
    return Columns(distinct(shapes), surrounds, unread, wall_faces)


def _walls_among(group: Sequence[Shape]) -> list[Shape]:
    """What is thin, and either too long for a column or hollow."""
    walls = []
    for shape in group:
        within = [a for a in group if a.area < shape.area and shape.contains_properly(a)]
        body = shape - shapely.union_all(within) if within else shape
        # An outline with another inside it is a head round its column, and no shaft.
        empty = [a for a in within if not any(a.contains_properly(b) for b in within)]
        is_hollow = any(sides_of(a)[0] >= _LEAST_SHAFT for a in empty)
        is_long = sides_of(shape)[1] > _COLUMN_WIDTHS[1]
        if (is_hollow or is_long) and is_thinner(body, _THICKEST_WALL):
            walls += parts(body)
    return walls


def _holes(shape: Shape) -> list[Shape]:
    return [shapely.Polygon(ring) for ring in shape.interiors]


def _mostly_in(inner: Shape, outer: Shape) -> bool:
    return bool(inner.intersects(outer) and (inner & outer).area > 0.8 * inner.area)


def _is_marked(shape: Shape, cross: Shape) -> bool:
    return _mostly_in(cross, shape) and cross.area > 0.4 * shape.area
