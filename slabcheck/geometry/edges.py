"""Where a perimeter is left open: at the slab's edges, or where a wall runs on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from slabcheck.geometry.numbers import lesser
from slabcheck.geometry.shapes import Footprint, Point, Side, dot, unit_vector

_LEAST_TURN_AT_AN_EDGE = 135
"""In degrees: half way between a straight edge and a square corner."""


class Position(StrEnum):
    INTERIOR = "interior"
    EDGE = "edge"
    CORNER = "corner"


class Edge(NamedTuple):
    """A straight line without ends: the direction of its outward normal, and how far out it is."""

    angle: float
    distance: float

    @property
    def line(self) -> tuple[float, float, float]:
        return *unit_vector(self.angle), self.distance

    def clearance(self, point: Point) -> float:
        """Negative beyond the edge."""
        return self.distance - dot(unit_vector(self.angle), point)

    def foot(self, point: Point) -> Point:
        (x, y), gap = unit_vector(self.angle), self.clearance(point)
        return point[0] + gap * x, point[1] + gap * y


@dataclass(frozen=True, eq=False)
class OpenEdges(Mapping[Side, float]):
    """The one gap in a perimeter. As a mapping it gives the distance to the free edge on each side.

    Going anticlockwise, the perimeter ends square to the first of `ends`, and starts again from
    the second. Unless `is_square`, the mapping only names the nearest sides.
    """

    ends: tuple[Edge, Edge] | None = None
    via: tuple[Point, ...] = ()
    """The slab's corners between those two."""
    sides: Mapping[Side, float] = field(default_factory=dict)
    stops: Mapping[Side, float] = field(default_factory=dict)
    """Sides on which a wall runs on, and the perimeter merely stops."""
    is_square: bool = True

    @classmethod
    def square(
        cls, sides: Mapping[Side, float], stops: Mapping[Side, float] | None = None
    ) -> "OpenEdges":
        """Of one side, or two that meet."""
        both = {**(stops or {}), **sides}
        if not both:
            return CLOSED
        first, *others = sorted(both, key=lambda side: side.angle)
        start = end = Edge(first.angle, both[first])
        via: tuple[Point, ...] = ()
        if others:
            (last,) = others
            assert last.axis != first.axis
            end = Edge(last.angle, both[last])
            if last.angle - first.angle > 180:
                start, end = end._replace(angle=last.angle - 360), start
            via = (start.foot(end.foot((0.0, 0.0))),)
        return cls((start, end), via, sides, stops or {})

    def __getitem__(self, side: Side) -> float:
        return self.sides[side]

    def __iter__(self) -> Iterator[Side]:
        return iter(self.sides)

    def __len__(self) -> int:
        return len(self.sides)

    @property
    def turn(self) -> float:
        """Of the perimeter from end to end, in degrees: 360 if closed, 180 at a straight edge."""
        return 180 - (self.ends[1].angle - self.ends[0].angle) if self.ends else 360.0

    @property
    def position(self) -> Position:
        if self.ends is None:
            return Position.INTERIOR
        return Position.EDGE if self.turn > _LEAST_TURN_AT_AN_EDGE + 1e-6 else Position.CORNER

    @property
    def outward(self) -> Point:
        """The unit vector through the middle of the gap."""
        assert self.ends
        return unit_vector((self.ends[0].angle + self.ends[1].angle) / 2)

    def flush_with(self, footprint: Footprint) -> "OpenEdges":
        """As if the slab ended at the support's faces. A wall's stops stay where they are."""
        sides = {side: lesser(at, footprint.reach(side.angle)) for side, at in self.items()}
        if self.is_square or self.ends is None:
            return OpenEdges.square(sides, self.stops)
        stops = {side.angle for side in self.stops}
        first, last = (
            end
            if round(end.angle) % 360 in stops
            else Edge(end.angle, min(end.distance, footprint.reach(end.angle)))
            for end in self.ends
        )
        return OpenEdges((first, last), (), sides, self.stops, is_square=False)


CLOSED = OpenEdges()
