"""The sectors that openings hide, as seen from the column's centre."""

from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.geometry.numbers import choose, for_any, greater, lesser
from slabcheck.geometry.pieces import TINY, Piece, beyond, parts_of
from slabcheck.geometry.shapes import (
    Footprint,
    Opening,
    Point,
    Polygon,
    Rectangle,
    bearing,
    cross,
    dot,
)


class Shadow(NamedTuple):
    """Anticlockwise from one tangent point to the other: always less than half a turn."""

    first: Point
    second: Point

    def hides(self, point: Point) -> bool:
        return cross(self.first, point) > 0 and cross(point, self.second) > 0


def shadow_of(opening: Opening) -> Shadow:
    if opening.round:
        x, y = centre = opening.centre
        sine_squared = (opening.size[0] / 2) ** 2 / dot(centre, centre)
        along, across = 1 - sine_squared, (sine_squared * (1 - sine_squared)) ** 0.5
        return Shadow(*((along * x - s * y, along * y + s * x) for s in (-across, across)))
    first, *others = opening.polygon.corners
    second = first
    for corner in others:
        first = _either(cross(corner, first) > 0, corner, first)
        second = _either(cross(second, corner) > 0, corner, second)
    return Shadow(first, second)


def _either(condition: bool, then: Point, otherwise: Point) -> Point:
    return choose(condition, then[0], otherwise[0]), choose(condition, then[1], otherwise[1])


def widened(opening: Opening, column: Footprint) -> Opening:
    """Where an opening's radial length l1 exceeds its width l2, its width becomes √(l1 l2)."""
    if opening.round:
        return opening
    if not opening.corners:
        return Opening(*_widened(opening.bounds, column, 0.0))
    # A rectangle is measured along its own sides, and any other shape along the line of sight.
    angle = opening.polygon.direction()
    if opening.turned(-angle).corners:
        angle = bearing(opening.polygon.centroid)
    square = opening.polygon.turned(-angle)
    old, new = square.bounds, _widened(square.bounds, column, angle)
    (x0, y0), (a, b) = old.centre, (n / o for n, o in zip(new.size, old.size, strict=True))
    stretched = Polygon(tuple((x0 + a * (x - x0), y0 + b * (y - y0)) for x, y in square.corners))
    return Opening.of(stretched.turned(angle))


def _widened(box: Rectangle, column: Footprint, angle: float) -> Rectangle:
    """The box is in axes that are turned by an angle from the column's."""
    gaps = [
        greater(low - column.reach(towards), -high - column.reach(towards + 180))
        for (low, high), towards in zip(box, (angle, angle + 90), strict=True)
    ]
    sizes, widths = box.size, []
    for across, along in ((0, 1), (1, 0)):
        low, high = box[along]
        is_radial = (gaps[along] > gaps[across] - 1e-6) & ((low > 1e-6) | (high < -1e-6))
        wide = greater(sizes[across], (sizes[0] * sizes[1]) ** 0.5)
        widths.append(choose(is_radial, wide, sizes[across]))
    return Rectangle.centred(box.centre, (widths[0], widths[1]))


def unshaded(pieces: list[Piece], shadows: Sequence[Shadow]) -> list[Piece]:
    if not shadows:
        return pieces
    sectors = [((-y0, x0, 0.0), (y1, -x1, 0.0)) for (x0, y0), (x1, y1) in shadows]
    return [part for piece in pieces for part in _unshaded(piece, sectors)]


def _unshaded(piece: Piece, sectors: Sequence[Sequence[tuple[float, float, float]]]) -> list[Piece]:
    """With the starts and ends of the hidden lengths each in order, the rest lies between them."""
    starts, ends = [1.0], [0.0]
    for tangents in sectors:
        (low, high), (other_low, other_high) = (beyond(piece, line) for line in tangents)
        start, end = greater(low, other_low), lesser(high, other_high)
        hidden = end - start > TINY
        if for_any(hidden):
            _insert(starts, choose(hidden, start, 1.0))
            _insert(ends, choose(hidden, end, 1.0))
    if len(starts) == 1:
        return [piece]
    return parts_of(piece, [(a, greater(a, b)) for a, b in zip(ends, starts, strict=True)])


def _insert(ordered: list[float], value: float) -> None:
    for index, other in enumerate(ordered):
        ordered[index], value = lesser(other, value), greater(other, value)
    ordered.append(value)
