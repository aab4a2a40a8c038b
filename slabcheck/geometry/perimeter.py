"""A control perimeter, and the section properties that the codes ask of it."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slabcheck.geometry.edges import OpenEdges, Position
from slabcheck.geometry.numbers import for_any, greater, lesser
from slabcheck.geometry.outline import Outline, capped
from slabcheck.geometry.pieces import TINY, Arc, Integrals, Line, split
from slabcheck.geometry.shadows import Shadow, unshaded
from slabcheck.geometry.shapes import Pair, Point, Rectangle, Side
from slabcheck.sheet.term import Value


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
        self.edges = edges if isinstance(edges, OpenEdges) else OpenEdges.square(edges)
        self.shadows = shadows
        self._path = path = outline.trace(self.edges)
        self._moduli: dict[int, float] = {}
        self._limits = longest_side, longest_gap
        self.unbroken = self.whole = [stretch.piece for stretch in path]
        """From end to end, anticlockwise. `whole` leaves out what a code does not count."""
        if longest_side < math.inf or longest_gap < math.inf:
            self.whole = capped(path, longest_side, longest_gap)
        self.pieces = unshaded(self.whole, shadows)
        self.length = sum([piece.length for piece in self.pieces])

    @property
    def position(self) -> Position:
        return self.edges.position

    @cached_property
    def hidden_length(self) -> float:
        if not self.shadows:
            return 0.0
        hidden = sum(piece.length for piece in self.whole) - self.length
        return hidden * (hidden > 1e-6)

    @cached_property
    def overhang_length(self) -> float:
        """What its legs would lose, if the limit on a side covered their overhangs too."""
        if not any(for_any(stretch.overhang > 0) for stretch in self._path):
            return 0.0
        path = [stretch._replace(overhang=0.0) for stretch in self._path]
        pieces = unshaded(capped(path, *self._limits), self.shadows)
        return self.length - sum(piece.length for piece in pieces)

    @property
    def is_doubly_symmetric(self) -> bool:
        return self.outline.is_doubly_symmetric and not (self.edges.ends or self.shadows)

    @property
    def area(self) -> float:
        """Enclosed by the line and the slab's edges."""
        return self._enclosed[0]

    @property
    def area_centroid(self) -> Point:
        if self.outline.is_doubly_symmetric and not self.edges.ends:
            return 0.0, 0.0
        area, x, y = self._enclosed
        return self._tidy(x / area), self._tidy(y / area)

    @cached_property
    def bounds(self) -> Rectangle:
        """Whatever openings hide."""
        points = [self.unbroken[0].ends[0], *(piece.ends[1] for piece in self.unbroken)]
        x, y = ((reduce(lesser, at), reduce(greater, at)) for at in zip(*points, strict=True))
        return Rectangle(x, y)

    @property
    def widths(self) -> Pair:
        return self.bounds.size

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
        return SecondMoments(xx, yy, xy * (abs(xy) > 1e-12 * (xx + yy)) + 0.0)

    def plastic_modulus(self, axis: int) -> float:
        """W = ∫|x − x̄| ds for axis 0, and the same in y for axis 1."""
        if axis not in self._moduli:
            self._moduli[axis] = self._plastic_modulus(axis)
        return self._moduli[axis]

    def _plastic_modulus(self, axis: int) -> float:
        centre = self.centroid[axis]
        line = [(1.0 - axis, float(axis), centre)]
        parts = (part.integrals() for piece in self.pieces for part in split(piece, line))
        return sum(abs(part[1 + axis] - centre * part.length) for part in parts)

    def projected_length(self, axis: int) -> float:
        """∫|dx| for axis 0: the total length of the legs that run that way."""
        return sum(abs(b[axis] - a[axis]) for a, b in (piece.ends for piece in self.pieces))

    def peak(self, slope_x: Value, slope_y: Value) -> tuple[Value, Value]:
        """The point, measured from the centroid, where slope_x·x + slope_y·y is greatest."""
        has_arcs = any(isinstance(piece, Arc) for piece in self.pieces)
        bearing = np.arctan2(slope_y, slope_x) if has_arcs else 0.0
        east: Value = 0.0
        north: Value = 0.0
        best: Value = -math.inf
        for piece in self.pieces:
            exists = piece.length > TINY
            for x, y in [_facing(piece, bearing)] if isinstance(piece, Arc) else piece.ends:
                height = slope_x * x + slope_y * y
                higher = exists & (height > best)
                best = np.where(higher, height, best)
                east, north = np.where(higher, x, east), np.where(higher, y, north)
        return east - self.centroid[0], north - self.centroid[1]

    @cached_property
    def _integrals(self) -> Integrals:
        return Integrals(*map(sum, zip(*[piece.integrals() for piece in self.pieces], strict=True)))

    @cached_property
    def _enclosed(self) -> tuple[float, ...]:
        loop = list(self.unbroken)
        if self.edges.ends:
            way_back = loop[-1].ends[1], *self.edges.via, loop[0].ends[0]
            loop += [Line(*a, *b) for a, b in pairwise(way_back)]
        return tuple(map(sum, zip(*[piece.swept() for piece in loop], strict=True)))

    def _tidy(self, offset: float) -> float:
        """Symmetry should give an exact zero, not rounding noise."""
        return offset * (abs(offset) > 1e-12 * self.length) + 0.0


def _facing(arc: Arc, bearing: Value) -> tuple[Value, Value]:
    """The point of an arc that most nearly faces a bearing."""
    middle = (arc.start + arc.end) / 2
    angle = middle + (bearing - middle + math.pi) % math.tau - math.pi
    angle = np.minimum(np.maximum(angle, arc.start), arc.end)
    return arc.x + arc.radius * np.cos(angle), arc.y + arc.radius * np.sin(angle)
