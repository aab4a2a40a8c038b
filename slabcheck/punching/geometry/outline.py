"""Closed lines round a support, and how they open out towards the slab's free edges."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from slabcheck.geometry.shapes import Footprint, Pair, Side
from slabcheck.punching.geometry.pieces import TINY, Arc, Line, Piece, ends_only

_EIGHTH_TURN = math.pi / 4
_MITRE = math.tan(math.pi / 8)


class Outline(NamedTuple):
    """A convex line, symmetric about both axes: four straight sides and four like corners."""

    x: float
    y: float
    """The sides stand at ±x and ±y..."""
    straight_x: float
    straight_y: float
    """...and run straight as far as ±straight_x and ±straight_y."""
    corner: tuple[Piece, ...]
    """The north-east one."""

    @classmethod
    def square(cls, footprint: Footprint, offset: float) -> "Outline":
        x, y = footprint.x / 2 + offset, footprint.y / 2 + offset
        return cls(x, y, x, y, ())

    @classmethod
    def rounded(cls, footprint: Footprint, offset: float) -> "Outline":
        x, y = footprint.x / 2, footprint.y / 2
        if footprint.round:
            x, y, offset = 0.0, 0.0, x + offset
        corner = (Arc(x, y, offset, 0.0, 2 * _EIGHTH_TURN),) if offset else ()
        return cls(x + offset, y + offset, x, y, corner)

    @classmethod
    def mitred(cls, footprint: Footprint, offset: float) -> "Outline":
        """Square corners round a rectangle, and a circle round a circle."""
        return (cls.rounded if footprint.round else cls.square)(footprint, offset)

    @classmethod
    def mitred_cross(cls, footprint: Footprint, arm: float, offset: float) -> "Outline":
        """The octagon round four arms of reinforcement, each as wide as the support."""
        a, b = footprint.x / 2, footprint.y / 2
        x, y = a + arm + offset, b + arm + offset
        straight_x, straight_y = a + _MITRE * offset, b + _MITRE * offset
        return cls(x, y, straight_x, straight_y, (Line(x, straight_y, straight_x, y),))

    @classmethod
    def rounded_cross(cls, footprint: Footprint, arm: float, offset: float) -> "Outline":
        a, b = footprint.x / 2, footprint.y / 2
        east = Arc(a + arm, b, offset, 0.0, _EIGHTH_TURN)
        north = Arc(a, b + arm, offset, _EIGHTH_TURN, 2 * _EIGHTH_TURN)
        diagonal = Line(*east.point(1), *north.point(0))
        return cls(a + arm + offset, b + arm + offset, a, b, (east, diagonal, north))

    def reach(self, side: Side) -> float:
        return self.y if side.axis else self.x

    def trace(
        self,
        edges: Mapping[Side, float],
        longest_side: float = math.inf,
        longest_gap: float = math.inf,
    ) -> list[Piece]:
        """The pieces left when the sides named in `edges` give way to legs out to those edges.

        Of a straight side only `longest_side` counts, and of a corner's diagonal `longest_gap`.
        """
        west, east = -edges.get(Side.WEST, self.straight_x), edges.get(Side.EAST, self.straight_x)
        south = -edges.get(Side.SOUTH, self.straight_y)
        north = edges.get(Side.NORTH, self.straight_y)
        sides = {
            Side.WEST: Line(-self.x, south, -self.x, north),
            Side.EAST: Line(self.x, south, self.x, north),
            Side.SOUTH: Line(west, -self.y, east, -self.y),
            Side.NORTH: Line(west, self.y, east, self.y),
        }
        pieces: list[Piece] = []
        for side, line in sides.items():
            if side not in edges and line.length > TINY:
                pieces += ends_only(line, longest_side)
        for piece in self.corner:
            parts = ends_only(piece, longest_gap) if isinstance(piece, Line) else [piece]
            pieces += [part.mirrored(*signs) for signs in _quadrants(edges) for part in parts]
        return pieces

    def widths(self, edges: Mapping[Side, float]) -> Pair:
        """Overall, along x and y."""
        return (
            edges.get(Side.WEST, self.x) + edges.get(Side.EAST, self.x),
            edges.get(Side.SOUTH, self.y) + edges.get(Side.NORTH, self.y),
        )

    def area(self, edges: Mapping[Side, float]) -> float:
        """Enclosed by the line and the slab's edges."""
        width, height = self.widths(edges)
        swept = (
            sum(piece.swept_area for piece in self.corner)
            + (self.x * self.straight_y + self.y * self.straight_x) / 2
        )
        return width * height - len(_quadrants(edges)) * (self.x * self.y - swept)


def _quadrants(edges: Mapping[Side, float]) -> list[tuple[int, int]]:
    """The signs of the corners that no free edge removes."""
    along_x = [sign for sign, side in ((-1, Side.WEST), (1, Side.EAST)) if side not in edges]
    along_y = [sign for sign, side in ((-1, Side.SOUTH), (1, Side.NORTH)) if side not in edges]
    return [(sx, sy) for sx in along_x for sy in along_y]
