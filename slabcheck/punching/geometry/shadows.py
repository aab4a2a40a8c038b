"""The sectors that openings hide, as seen from the column's centre."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.geometry.shapes import Footprint, Opening
from slabcheck.punching.geometry.pieces import Piece, Point, split


class Shadow(NamedTuple):
    """Anticlockwise from one tangent point to the other: always less than half a turn."""

    first: Point
    second: Point

    def hides(self, point: Point) -> bool:
        return _cross(self.first, point) > 0 and _cross(point, self.second) > 0


def shadow_of(opening: Opening) -> Shadow:
    centre = opening.centre
    if opening.round:
        distance, radius = math.hypot(*centre), opening.size[0] / 2
        bearing, spread = math.atan2(centre[1], centre[0]), math.asin(radius / distance)
        reach = distance * math.cos(spread)
        angles = (bearing - spread, bearing + spread)
        return Shadow(*((reach * math.cos(a), reach * math.sin(a)) for a in angles))

    # Bearings are taken from the opening's own centre line, so that none wraps round.
    def bearing_of(point: Point) -> float:
        return math.atan2(_cross(centre, point), centre[0] * point[0] + centre[1] * point[1])

    corners = [(x, y) for x in opening.x for y in opening.y]
    return Shadow(min(corners, key=bearing_of), max(corners, key=bearing_of))


def widened(opening: Opening, column: Footprint) -> Opening:
    """Where an opening's radial length l1 exceeds its width l2, its width becomes √(l1 l2)."""
    ranges, sizes = (opening.x, opening.y), opening.size
    gaps = [max(low, -high) - c / 2 for (low, high), c in zip(ranges, column.size, strict=True)]
    long = 0 if sizes[0] > sizes[1] else 1
    if opening.round or gaps[long] < gaps[1 - long] or gaps[long] + column.size[long] / 2 <= 0:
        return opening
    middle, half = opening.centre[1 - long], math.sqrt(sizes[0] * sizes[1]) / 2
    across = (middle - half, middle + half)
    return opening._replace(x=across) if long else opening._replace(y=across)


def unshaded(pieces: list[Piece], shadows: Sequence[Shadow]) -> list[Piece]:
    if not shadows:
        return pieces
    tangents = [(-y, x, 0.0) for shadow in shadows for x, y in shadow]
    parts = (part for piece in pieces for part in split(piece, tangents))
    return [part for part in parts if not any(s.hides(part.point(0.5)) for s in shadows)]


def _cross(a: Point, b: Point) -> float:
    return a[0] * b[1] - a[1] * b[0]
