"""Where the lines of a rectangular mesh go: for a floor on a grid, and for a single panel."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from slabcheck.geometry.shapes import SAME_PLACE, Pair
from slabcheck.plate.arrays import Array, Mask
from slabcheck.plate.fineness import Fineness
from slabcheck.plate.plan import Line, Plate, Shape, bounds_of, rings_of, segments_of
from slabcheck.plate.rectangles import Rectangles

_ROUNDING = 1e-7  # of the grid's length


def graded(
    breaks: Iterable[float], size: float, fine: Iterable[Pair] = (), growth: float = 0.5
) -> Array:
    """Grid lines through every break, no further apart than `size`.

    `fine` lists (place, size) pairs: away from such a place the spacing grows from that size by
    `growth` times the distance. Mirrored input gives mirrored lines.
    """
    stops = np.unique(np.fromiter(breaks, float))
    stops = stops[np.append(True, np.diff(stops) > _ROUNDING * np.ptp(stops))]
    places, sizes = np.array(list(fine), dtype=float).reshape(-1, 2).T
    # Cosine sampling resolves a very fine spacing at either end of an interval.
    samples = (1 - np.cos(np.linspace(0, np.pi, 257))) / 2
    lines = [stops[:1]]
    for start, end in pairwise(stops):
        at = start + (end - start) * samples
        spacing = np.min(sizes + growth * np.abs(at[:, None] - places), axis=1, initial=size)
        count = np.append(0, np.cumsum(2 * np.diff(at) / (spacing[1:] + spacing[:-1])))
        steps = np.linspace(0, count[-1], max(1, math.ceil(count[-1] - 1e-6)) + 1)
        lines.append(np.append(np.interp(steps[1:-1], count, at), end))
    return np.concatenate(lines)


def panel_mesh(plate: Plate, divisions: int) -> Rectangles:
    """Of a rectangle that is held only along its edges.

    It has about `divisions` cells each way, and is finer at restrained edges and at the points of
    the plate's `lines`.
    """
    x, y = (_panel_lines(plate, axis, divisions) for axis in (0, 1))
    return Rectangles.between(plate, x, y, _ROUNDING * max(np.ptp(x), np.ptp(y)))


def _panel_lines(plate: Plate, axis: int, divisions: int) -> Array:
    extent = bounds_of(plate.outline)
    (low, high), usual = extent[axis], min(extent.size) / divisions
    beams = [beam.line for beam in plate.beams]
    restrained = _places([*beams, *(wall.line for wall in plate.walls if wall.fixed)], axis)
    # Where a beam meets another kind of edge, its rate of twist changes abruptly.
    beside_beam = bool(_places(beams, 1 - axis))
    fine = [(at, usual / 8 if at in restrained or beside_beam else usual) for at in (low, high)]
    breaks = [low, (low + high) / 2, high]
    for at in (point[axis] for line in plate.lines for point in line):
        # A load need not lie on a grid line, and a sliver of an element would cost accuracy.
        if min(abs(at - other) for other in breaks) > usual / 4:
            breaks.append(at)
        fine.append((at, usual / 2))
    return graded(breaks, (high - low) / divisions, fine)


def _places(lines: Sequence[Line | Array], axis: int) -> list[float]:
    """Along an axis, of the segments that are square to it."""
    starts, ends, _ = segments_of(lines)
    return list(starts[np.abs(ends - starts)[:, axis] < SAME_PLACE, axis].tolist())


def _rings(shapes: Iterable[Shape]) -> list[Array]:
    return [ring for shape in shapes for ring in rings_of(shape)]


def is_square_to_the_axes(plate: Plate) -> bool:
    shapes = [plate.outline, *plate.openings, *(z.shape for z in plate.zones)]
    rings = _rings([*shapes, *(column.shape for column in plate.columns)])
    starts, ends, _ = segments_of([*rings, *_members(plate)])
    return bool((np.abs(ends - starts).min(axis=1) < SAME_PLACE).all())


def _members(plate: Plate) -> list[Line]:
    return [*(wall.line for wall in plate.walls), *(beam.line for beam in plate.beams)]


def floor_lines(plate: Plate, axis: int, fineness: Fineness) -> Array:
    """Finest at the faces of columns, and fine at walls and at the rims of openings."""
    h, ends = plate.thickness, bounds_of(plate.outline)[axis]
    columns = [(bounds_of(c.shape), _places(rings_of(c.shape), axis)) for c in plate.columns]
    faces = {(at, fineness.at_faces * min(*box.size, 2 * h)) for box, own in columns for at in own}
    outline = _places(rings_of(plate.outline), axis)
    walls = [point[axis] for wall in plate.walls for point in wall.line]
    beams = [point[axis] for beam in plate.beams for point in beam.line]
    rims = [*_places(_rings(plate.openings), axis), *(at for at in outline if at not in ends)]
    steps = _places(_rings(zone.shape for zone in plate.zones), axis)
    ranks = ends, walls, [at for at, _ in faces], beams, rims, steps, _places(plate.lines, axis)
    stops = _apart(ranks, ends, plate.sliver)
    supports = np.unique([*ends, *walls, *(box.centre[axis] for box, _ in columns)])
    fine = [*faces, *((at, 4 * fineness.at_faces * h) for at in (*rims, *walls))]
    size = np.diff(supports).max() / fineness.to_a_span
    lines = graded(stops, size, fine, fineness.rectangle_growth)
    # The slab does not bend over a column, so little is gained by dividing it there.
    return lines[np.isin(lines, stops) | ~_over_columns(plate, axis, lines)]


def _over_columns(plate: Plate, axis: int, lines: Array) -> Mask:
    """Of each line: whether it cuts all the columns of some row, unless they are blades."""
    widths: dict[float, float] = {}
    for box in (bounds_of(column.shape) for column in plate.columns):
        at = round(box.centre[axis], 3)
        widths[at] = min(box.size[axis], widths.get(at, math.inf))
    stocky = [width * (width <= 3 * plate.thickness) for width in widths.values()]
    return np.asarray((2 * np.abs(lines[:, None] - [*widths]) < stocky).any(axis=1))


def _apart(ranks: Iterable[Iterable[float]], ends: Pair, gap: float) -> list[float]:
    """The places that are not too near one of a higher rank. Mirrored input stays mirrored."""
    kept: list[float] = []
    for places in ranks:
        for at in sorted(set(places), key=lambda at: (abs(at - sum(ends) / 2), at)):
            if ends[0] <= at <= ends[1] and all(abs(at - k) >= gap for k in kept):
                kept.append(at)
    return kept
