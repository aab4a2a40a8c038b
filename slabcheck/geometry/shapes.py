"""The shapes of supports and openings in plan."""

import math
from enum import StrEnum
from typing import NamedTuple

from slabcheck.sheet.term import greatest

Pair = tuple[float, float]


class Side(StrEnum):
    WEST = "west"
    EAST = "east"
    SOUTH = "south"
    NORTH = "north"

    @property
    def axis(self) -> int:
        """0 where the side lies along x from the centre, 1 where it lies along y."""
        return 0 if self in ("west", "east") else 1

    @property
    def sign(self) -> int:
        return -1 if self in ("west", "south") else 1


class Footprint(NamedTuple):
    """A rectangle or a circle, centred on the column."""

    x: float
    y: float
    round: bool = False

    @property
    def size(self) -> Pair:
        return self.x, self.y

    @property
    def perimeter(self) -> float:
        return math.pi * self.x if self.round else 2 * (self.x + self.y)

    @property
    def aspect(self) -> float:
        """The long side over the short."""
        ratio: float = greatest(self.x / self.y, self.y / self.x).value
        return ratio

    @property
    def area(self) -> float:
        return self.x * self.y * (math.pi / 4 if self.round else 1.0)

    def contains(self, other: "Footprint") -> bool:
        if self.round and not other.round:
            return math.hypot(*other.size) <= self.x
        return other.x <= self.x and other.y <= self.y

    def distance_to(self, x: float, y: float) -> float:
        """From the outline to a point; zero or less for a point inside."""
        if self.round:
            return math.hypot(x, y) - self.x / 2
        gap_x, gap_y = abs(x) - self.x / 2, abs(y) - self.y / 2
        return math.hypot(gap_x, gap_y) if gap_x > 0 and gap_y > 0 else max(gap_x, gap_y)


class Opening(NamedTuple):
    """A rectangle between the given coordinates, or the circle that fits in it."""

    x: Pair
    y: Pair
    round: bool = False

    @property
    def centre(self) -> Pair:
        return sum(self.x) / 2, sum(self.y) / 2

    @property
    def size(self) -> Pair:
        return self.x[1] - self.x[0], self.y[1] - self.y[0]

    def distance_from(self, footprint: Footprint) -> float:
        """The clear distance; negative where the two overlap."""
        if self.round:
            return footprint.distance_to(*self.centre) - self.size[0] / 2
        nearest = (min(max(0.0, low), high) for low, high in (self.x, self.y))
        return footprint.distance_to(*nearest)
