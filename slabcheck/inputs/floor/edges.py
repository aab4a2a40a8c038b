"""The slab's outer edges, which follow its notches."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from slabcheck.geometry.shapes import SAME_PLACE, Point, Polygon
from slabcheck.model.floor import SLIVER, WallLine


def free_edges(
    outline: Polygon, openings: Sequence[Polygon], walls: Sequence[WallLine]
) -> Iterator[tuple[Point, Point]]:
    """From end to end. What lies on a wall is left out, and an opening against it is no notch."""
    shape = outline.shape()
    bodies = (
        shapely.LineString(wall.line).buffer(wall.thickness / 2 + SLIVER, cap_style="flat")
        for wall in walls
    )
    walled = shapely.union_all([*bodies])
    sides = shapely.linestrings(outline.sides)
    along = [side & walled for side in sides]
    # A wall that only ends at an edge does not carry that edge.
    crossing = max((wall.thickness for wall in walls), default=0.0) + 3 * SLIVER
    carried = [part for part in shapely.get_parts(along) if part.length > crossing]
    closed = shapely.union_all(shapely.buffer(carried, SAME_PLACE, cap_style="flat"))
    rim = shape.exterior - closed
    grown = [opening.shape().buffer(SLIVER / 2, join_style="mitre") for opening in openings]
    for voids in shapely.get_parts(shapely.union_all(grown)):
        if voids.dwithin(rim, SLIVER / 2):
            shape -= voids.buffer(-SLIVER / 2, join_style="mitre")
    for piece in shapely.get_parts(shape):
        for side in Polygon.through(piece.exterior.coords).sides:
            for part in shapely.get_parts(shapely.LineString(side) - closed):
                if part.length > SLIVER and _has_slab_beside(piece, part):
                    yield from pairwise(part.coords)


def _has_slab_beside(piece: shapely.Polygon, edge: shapely.LineString) -> bool:
    """A notch that stops a sliver short of the outline leaves an edge that is none."""
    return bool((piece & edge.buffer(2 * SLIVER)).area > 1.5 * SLIVER * edge.length)
