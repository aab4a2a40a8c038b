"""Slabs, columns and openings, from the lines on their layers. All in millimetres."""

from collections.abc import Sequence
from typing import NamedTuple

import shapely

from slabcheck.inputs.drawings.regions import (
    Shape,
    crosses,
    distinct,
    filled,
    parts,
    regions_of,
    sides_of,
    touching,
)

GAP = 50.0
"""The widest break in an outline that is closed."""
_COLUMN_WIDTHS = (140.0, 3000.0)
_LEAST_SLAB = 4e6


class Slabs(NamedTuple):
    outlines: list[Shape]
    openings: list[Shape]
    inner: list[Shape]
    """Outlines within a slab, which may be zones or openings."""
    unread: list[Shape]


class Columns(NamedTuple):
    shapes: list[Shape]
    surrounds: list[Shape]
    """Larger outlines round a column, such as a drop panel's."""
    unread: list[Shape]


def slabs_in(strokes: Sequence[Shape]) -> Slabs:
    marked, rest = crosses(strokes)
    closed, loose = regions_of(rest, GAP)
    # Panels that are drawn one by one make one slab, and a panel that is left out a hole.
    grown = shapely.union_all([shape.buffer(GAP / 2, join_style="mitre") for shape in closed])
    whole = grown.buffer(-GAP / 2, join_style="mitre")
    outlines = [each for each in filled(whole) if each.area > _LEAST_SLAB]
    holes = [shapely.Polygon(ring) for part in parts(whole) for ring in part.interiors]
    nested = [a for a in closed if any(b.area > a.area and _mostly_in(a, b) for b in closed)]
    voids = [next((a for a in nested if _is_marked(a, x)), x) for x in marked]
    inner = [shape for shape in nested if not any(shape is void for void in voids)]
    return Slabs(outlines, holes + voids, inner, loose)


def openings_in(strokes: Sequence[Shape]) -> tuple[list[Shape], list[Shape]]:
    """The openings, and the lines that make none."""
    marked, rest = crosses(strokes)
    closed, loose = regions_of(rest, GAP)
    openings = filled(shapely.union_all(closed + marked))
    near = shapely.union_all(openings).buffer(GAP)
    return openings, [line for line in loose if not near.covers(line)]


def columns_in(strokes: Sequence[Shape]) -> Columns:
    closed, loose = regions_of(strokes, GAP)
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
    return Columns(distinct(shapes), surrounds, unread)


def _mostly_in(inner: Shape, outer: Shape) -> bool:
    return bool(inner.intersects(outer) and (inner & outer).area > 0.8 * inner.area)


def _is_marked(shape: Shape, cross: Shape) -> bool:
    return _mostly_in(cross, shape) and cross.area > 0.4 * shape.area
