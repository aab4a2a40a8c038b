"""A control perimeter, and the section properties that the codes ask of it."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.connection import Position
from slabcheck.punching.geometry.outline import Outline
from slabcheck.punching.geometry.pieces import Arc, Integrals, Point, split
from slabcheck.punching.geometry.shadows import Shadow, unshaded
from slabcheck.sheet.term import Value

_POSITIONS = (Position.INTERIOR, Position.EDGE, Position.CORNER)


class SecondMoments(NamedTuple):
    """∫x² ds, ∫y² ds and ∫xy ds, about the centroid."""

    xx: float
    yy: float
    xy: float


class Perimeter:
    """What counts of an outline: open towards `edges`, less what openings hide."""

    def __init__(
        self,
        outline: Outline,
        edges: Mapping[Side, float],
        shadows: Sequence[Shadow] = (),
        longest_side: float = math.inf,
        longest_gap: float = math.inf,
    ) -> None:
        self.outline = outline
        self.edges = edges
        self.shadows = shadows
        self.whole = outline.trace(edges, longest_side, longest_gap)
        self.pieces = unshaded(self.whole, shadows)
        self.length = sum([piece.length for piece in self.pieces])

    @property
    def position(self) -> Position:
        return _POSITIONS[len(self.edges)]

    @property
    def hidden_length(self) -> float:
        return sum(piece.length for piece in self.whole) - self.length if self.shadows else 0.0

    @property
    def is_doubly_symmetric(self) -> bool:
        return not self.edges and not self.shadows

    @property
    def area(self) -> float:
        return self.outline.area(self.edges)

    @property
    def widths(self) -> Pair:
        """Overall, along x and y, whatever openings hide."""
        return self.outline.widths(self.edges)

    @cached_property
    def centroid(self) -> Point:
        if self.is_doubly_symmetric:
            return 0.0, 0.0
        total = self._integrals
        return self._tidy(total.x / total.length), self._tidy(total.y / total.length)

    @cached_property
    def second_moments(self) -> SecondMoments:
        total, (x, y) = self._integrals, self.centroid
        xx, yy = total.xx - total.length * x * x, total.yy - total.length * y * y
        xy = total.xy - total.length * x * y
        return SecondMoments(xx, yy, xy if abs(xy) > 1e-12 * (xx + yy) else 0.0)

    def plastic_modulus(self, axis: int) -> float:
        """W = ∫|x − x̄| ds for axis 0, and the same in y for axis 1."""
        centre = self.centroid[axis]
        line = [(1.0 - axis, float(axis), centre)]
        parts = (part.integrals() for piece in self.pieces for part in split(piece, line))
        return sum(abs(part[1 + axis] - centre * part.length) for part in parts)

    def projected_length(self, axis: int) -> float:
        """∫|dx| for axis 0: the total length of the legs that run that way."""
        return sum(abs(piece.point(1)[axis] - piece.point(0)[axis]) for piece in self.pieces)

    def peak(self, slope_x: Value, slope_y: Value) -> tuple[Value, Value]:
        """The point, measured from the centroid, where slope_x·x + slope_y·y is greatest."""
        points: list[tuple[Value, Value]] = [p.point(t) for p in self.pieces for t in (0, 1)]
        if arcs := [piece for piece in self.pieces if isinstance(piece, Arc)]:
            bearing = np.arctan2(slope_y, slope_x)
            points += [_facing(arc, bearing) for arc in arcs]
        east, north = points[0]
        for x, y in points[1:]:
            higher = slope_x * (x - east) + slope_y * (y - north) > 0
            east, north = np.where(higher, x, east), np.where(higher, y, north)
        return east - self.centroid[0], north - self.centroid[1]

    @cached_property
    def _integrals(self) -> Integrals:
        return Integrals(*map(sum, zip(*[piece.integrals() for piece in self.pieces], strict=True)))

    def _tidy(self, offset: float) -> float:
        """Symmetry should give an exact zero, not rounding noise."""
        return offset if abs(offset) > 1e-12 * self.length else 0.0


def _facing(arc: Arc, bearing: Value) -> tuple[Value, Value]:
    """The point of an arc that faces a bearing, or else its start."""
    angle = np.where((bearing - arc.start) % math.tau < arc.end - arc.start, bearing, arc.start)
    return arc.x + arc.radius * np.cos(angle), arc.y + arc.radius * np.sin(angle)
