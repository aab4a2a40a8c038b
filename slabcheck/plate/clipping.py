"""The parts of many elements that lie in a shape."""

import numpy as np

from slabcheck.geometry.shapes import Rectangle
from slabcheck.plate.arrays import Array, cross
from slabcheck.plate.plan import Shape, as_shapely

_MOST_CORNERS = 8


def convex_parts(shape: Shape) -> list[Array]:
    """The corners of each, anticlockwise."""
    if isinstance(shape, Rectangle):
        return [np.array(shape.corners, dtype=float)] if min(shape.size) > 0 else []
    import shapely

    found = []
    for part in shapely.get_parts(as_shapely(shape)):
        if not part.area:
            continue
        is_convex = part.convex_hull.area <= (1 + 1e-12) * part.area
        if is_convex and shapely.get_num_coordinates(part) <= _MOST_CORNERS + 1:
            pieces = [part.convex_hull]
        else:
            pieces = list(shapely.get_parts(shapely.constrained_delaunay_triangles(part)))
        for ring in shapely.get_exterior_ring(pieces):
            found.append(shapely.get_coordinates(ring)[1:][:: 1 if ring.is_ccw else -1])
    return found


def clipped(polygons: Array, windows: Array) -> Array:
    """Each convex polygon within its own convex window. Short outlines repeat their last corner."""
    rows = np.arange(len(polygons))[:, None]
    for start, end in zip(
        windows.swapaxes(0, 1), np.roll(windows, -1, axis=1).swapaxes(0, 1), strict=True
    ):
        here = cross((end - start)[:, None], polygons - start[:, None])
        following, ahead = np.roll(polygons, -1, axis=1), np.roll(here, -1, axis=1)
        crosses = here * ahead < 0
        share = here / np.where(crosses, here - ahead, np.inf)
        points = np.stack([polygons, polygons + share[..., None] * (following - polygons)], axis=2)
        width = 2 * polygons.shape[1]
        kept = np.stack([here >= 0, crosses], axis=2).reshape(-1, width)
        counts = kept.sum(axis=1, keepdims=True)
        last = np.minimum(np.arange(counts.max(initial=1)), (counts - 1).clip(min=0))
        polygons = points.reshape(-1, width, 2)[
            rows, np.argsort(~kept, axis=1, kind="stable")[rows, last]
        ]
    return polygons
