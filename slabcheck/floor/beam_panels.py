"""The slab between beams, which may span much less than the bay that it lies in."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.cells import solid
from slabcheck.geometry.shapes import bearing, between, unit_vector, wrapped
from slabcheck.model.floor import SLIVER, Floor, Region
from slabcheck.model.floor_results import FloorBay
from slabcheck.sheet.sheet import Sheet

_SHORTER = 0.95
"""Of the bay's span. A panel as long as that is covered by the bay's own check."""
_STOCKY = 10.0
"""In slab thicknesses. A shorter span does not sag."""


class _Side(NamedTuple):
    id: str
    line: Region
    angle: float
    is_beam: bool


def beam_panels(floor: Floor, bays: Sequence[FloorBay]) -> Iterator[FloorBay]:
    """Each spans the short way, from a beam to a beam or a wall."""
    if not floor.beams:
        return
    sides = [
        _Side(each.id, shapely.LineString(segment), bearing(between(*segment)), is_beam)
        for group, is_beam in ((floor.beams, True), (floor.walls, False))
        for each in group
        for segment in each.segments
    ]
    # The margin closes the gaps where a beam stops at the face of what carries it.
    h, lines = floor.section.h, [side.line for side in sides]
    held = shapely.union_all([*lines, *(column.footprint.shape() for column in floor.columns)])
    within = floor.outline.shape() & shapely.MultiLineString(lines).convex_hull
    tree, areas = shapely.STRtree(lines), shapely.STRtree([bay.area for bay in bays])
    parts = shapely.get_parts(within - held.buffer(h, cap_style="square", join_style="mitre"))
    for part in sorted((p for p in parts if p.area > h**2), key=lambda p: p.bounds[1::-1]):
        area = solid(part.buffer(h, join_style="mitre") & within)
        rim = area.buffer(SLIVER)
        near = (sides[n]._replace(line=lines[n] & rim) for n in sorted(tree.query(rim)))
        middle = part.centroid if part.contains(part.centroid) else part.point_on_surface()
        pair = _facing([side for side in near if side.line.length > 2 * h], middle)
        if not pair or not any(side.is_beam for group in pair for side in group):
            continue
        datum = tuple(map(_joined, pair))
        span = round(sum(middle.distance(line) for line in datum), 6)
        longest = max((bays[n].span for n in areas.query(part, "intersects")), default=np.inf)
        if _STOCKY * h < span < _SHORTER * longest:
            notes, (first, second) = Sheet(), sorted(group[0].id for group in pair)
            notes.assume(
                "Its deflection is measured from {first} and {second}.", first=first, second=second
            )
            at = middle.x, middle.y
            yield FloorBay(f"{first}/{second}", area, at, span, notes=notes.notes, datum=datum)


def _facing(sides: Sequence[_Side], middle: Region) -> list[list[_Side]]:
    """The two groups, on either hand, that lie closest together."""
    pairs = []
    for angle in sorted({round(side.angle) % 180 for side in sides}):
        pair: list[list[_Side]] = [[], []]
        for side in (side for side in sides if abs(wrapped(side.angle - angle, 180)) < 45):
            start, end = shapely.get_coordinates(shapely.shortest_line(middle, side.line))
            pair[int(np.subtract(end, start) @ unit_vector(angle + 90) > 0)].append(side)
        if all(pair):
            pairs.append(pair)
    return min(pairs, key=lambda p: sum(middle.distance(_joined(g)) for g in p), default=[])


def _joined(sides: Sequence[_Side]) -> Region:
    return shapely.union_all([side.line for side in sides])
