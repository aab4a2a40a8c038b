"""The areas that a draughtsman's lines enclose: with small gaps, drawn twice, or merely crossed."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

Shape = Any
"""Of shapely."""


class Regions(NamedTuple):
    closed: list[Shape]
    """Each filled, whatever lies inside it."""
    loose: list[Shape]
    """Lines that enclose nothing."""


def parts(shape: Shape) -> list[Shape]:
    return [part for part in shapely.get_parts(shape) if not part.is_empty]


def filled(shape: Shape) -> list[Shape]:
    return [shapely.Polygon(part.exterior) for part in parts(shape) if part.area]


def regions_of(strokes: Sequence[Shape], gap: float) -> Regions:
    """`gap` is the widest break in an outline that is closed."""
    closed, rest = [], []
    for stroke in strokes:
        points = shapely.get_coordinates(stroke)
        if len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= min(gap, stroke.length / 20):
            closed += filled(shapely.union_all(parts(shapely.make_valid(shapely.Polygon(points)))))
        else:
            rest.append(stroke)
    loose = []
    for group in touching(rest, gap):
        found = filled(shapely.union_all(faces(group, gap)))
        closed += found
        if not found:
            # A polyline that was never closed, and lacks only its last side.
            whole = [line for line in group if len(line.coords) > 3]
            closed += (ends := [p for line in whole if (p := shapely.Polygon(line)).is_valid])
            loose += [] if ends else group
    return Regions(distinct(closed), loose)


def faces(lines: Sequence[Shape], gap: float) -> list[Shape]:
    """Each line's end is joined to the nearest other line, if that is within the gap."""
    tree, bridges = shapely.STRtree(lines), []
    for number, line in enumerate(lines):
        for end in map(shapely.Point, (line.coords[0], line.coords[-1])):
            near = [lines[n] for n in tree.query(end, "dwithin", gap) if n != number]
            others = [other for other in near if not other.equals_exact(line, gap / 100)]
            if others and not line.is_closed:
                bridges.append(shapely.shortest_line(end, min(others, key=end.distance)))
    noded = shapely.union_all([*lines, *(b for b in bridges if b.length)], grid_size=gap / 500)
    return parts(shapely.polygonize(parts(noded)))


def touching(shapes: Sequence[Shape], gap: float) -> Iterator[list[Shape]]:
    """In groups that lie within a gap of one another."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if shapes:
        pairs = shapely.STRtree(shapes).query(shapes, "dwithin", gap)
        links = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(shapes),) * 2)
        count, labels = connected_components(links)
        yield from (
            [shapes[n] for n in np.flatnonzero(labels == label).tolist()] for label in range(count)
        )


def distinct(shapes: Sequence[Shape]) -> list[Shape]:
    """Of those that are drawn twice, or outlined and then hatched, the first."""
    shapes = [shape for shape in shapes if shape.area]
    if not shapes:
        return []
    twins = {
        later
        for first, later in shapely.STRtree(shapes).query(shapes, "intersects").T
        if first < later and (shapes[first] ^ shapes[later]).area < 0.03 * shapes[first].area
    }
    return [shape for number, shape in enumerate(shapes) if number not in twins]


def crosses(strokes: Sequence[Shape]) -> tuple[list[Shape], list[Shape]]:
    """The areas that are marked with an X, and the strokes that are no part of one."""
    lines = [n for n, stroke in enumerate(strokes) if len(stroke.coords) == 2]
    marked, used = [], set()
    if lines:
        straight = [strokes[n] for n in lines]
        for i, j in shapely.STRtree(straight).query(straight, "crosses").T:
            a, b = straight[i], straight[j]
            near = 0.15 * a.length
            if (
                i < j
                and abs(a.length - b.length) < 2 * near
                and a.centroid.dwithin(b.centroid, near)
            ):
                marked.append((a | b).convex_hull)
                used |= {lines[i], lines[j]}
    return distinct(marked), [stroke for n, stroke in enumerate(strokes) if n not in used]


def sides_of(shape: Shape) -> tuple[float, float]:
    """The short and the long side of the least rectangle round it."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    short, long = sorted(np.hypot(*np.diff(corners[:3], axis=0).T).tolist() + [0.0] * 2)[-2:]
    return short, long


def is_thinner(shape: Shape, thickness: float) -> bool:
    """Everywhere, and at square corners too."""
    return bool(shape.buffer(-thickness / 2, join_style="mitre").is_empty)


def beyond(lines: Sequence[Shape], others: Sequence[Shape], gap: float) -> list[Shape]:
    """The stretches of some lines that lie along none of the others."""
    rest = shapely.union_all(lines, grid_size=0.1) - shapely.union_all(shapely.buffer(others, gap))
    return [line for line in parts(shapely.line_merge(rest)) if line.length > 2 * gap]


def diameter_of(shape: Shape) -> float | None:
    """Where it is a circle."""
    radius = float(shapely.minimum_bounding_radius(shape))
    return 2 * radius if shape.area > 0.97 * np.pi * radius**2 else None
