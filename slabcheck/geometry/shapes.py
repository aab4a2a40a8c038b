"""Shapes in plan. x runs east and y north; angles are degrees anticlockwise from east."""

import math
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from slabcheck.sheet.term import greatest

Pair = tuple[float, float]
Point = tuple[float, float]

SAME_PLACE = 1e-3
"""Points closer than this many millimetres are one."""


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


def turned(point: Point, angle: float) -> Point:
    """About the origin. Quarter turns are exact."""
    if angle % 90 == 0:
        cos, sin = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[int(angle // 90) % 4]
    else:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def cross(a: Point, b: Point) -> float:
    """Positive where b lies anticlockwise of a."""
    return a[0] * b[1] - a[1] * b[0]


def between(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1]


def nearest_on(start: Point, end: Point, point: Point) -> Point:
    """The point of a straight line that is nearest to another."""
    (dx, dy), (x, y) = between(start, end), between(start, point)
    share = min(max((x * dx + y * dy) / (dx * dx + dy * dy or 1.0), 0.0), 1.0)
    return start[0] + share * dx, start[1] + share * dy


class Rectangle(NamedTuple):
    """Square to the axes, by its range along x and along y."""

    x: Pair
    y: Pair

    @classmethod
    def centred(cls, centre: Point, size: Pair) -> "Rectangle":
        x, y = ((at - s / 2, at + s / 2) for at, s in zip(centre, size, strict=True))
        return cls(x, y)

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Rectangle":
        xs, ys = zip(*points, strict=True)
        return cls((min(xs), max(xs)), (min(ys), max(ys)))

    @property
    def centre(self) -> Point:
        return sum(self.x) / 2, sum(self.y) / 2

    @property
    def size(self) -> Pair:
        return self.x[1] - self.x[0], self.y[1] - self.y[0]

    @property
    def corners(self) -> tuple[Point, ...]:
        """Anticlockwise from the south-west."""
        (west, east), (south, north) = self
        return (west, south), (east, south), (east, north), (west, north)

    @property
    def polygon(self) -> "Polygon":
        return Polygon(self.corners)

    def edge(self, side: Side) -> float:
        return self[side.axis][side.sign > 0]

    def grown(self, margin: float) -> "Rectangle":
        return Rectangle(*((low - margin, high + margin) for low, high in self))

    def within(self, other: "Rectangle") -> "Rectangle":
        """The part that lies in another. Where there is none, its size is not positive."""
        x, y = ((max(a[0], b[0]), min(a[1], b[1])) for a, b in zip(self, other, strict=True))
        return Rectangle(x, y)

    def gap_to(self, other: "Rectangle") -> float:
        """The clear distance along x or y, whichever is more; negative where the two overlap."""
        return max(max(a[0] - b[1], b[0] - a[1]) for a, b in zip(self, other, strict=True))

    def holds(self, point: Point) -> bool:
        return all(low <= at <= high for (low, high), at in zip(self, point, strict=True))

    def covers(self, other: "Rectangle") -> bool:
        return all(map(self.grown(SAME_PLACE).holds, other.corners))


class Polygon(NamedTuple):
    """Anticlockwise, and the first corner is not repeated at the end."""

    corners: tuple[Point, ...]

    @classmethod
    def through(cls, points: Iterable[Sequence[float]]) -> "Polygon":
        """In either direction. Repeated points, and those along a straight side, are dropped."""
        corners = [(float(x), float(y)) for x, y in points]
        index, unchanged = 0, 0
        while unchanged < len(corners) > 2:
            index %= len(corners)
            before, at, after = corners[index - 2], corners[index - 1], corners[index]
            if math.dist(nearest_on(before, after, at), at) < SAME_PLACE:
                del corners[index - 1]
                unchanged = 0
            else:
                index, unchanged = index + 1, unchanged + 1
        polygon = cls(tuple(corners))
        return polygon if polygon.area >= 0 else cls(polygon.corners[::-1])

    @property
    def sides(self) -> list[tuple[Point, Point]]:
        return list(zip(self.corners, self.corners[1:] + self.corners[:1], strict=True))

    @property
    def perimeter(self) -> float:
        return sum(math.dist(*side) for side in self.sides)

    @property
    def area(self) -> float:
        first = self.corners[0]
        return sum(cross(between(first, a), between(first, b)) for a, b in self.sides) / 2

    @property
    def centroid(self) -> Point:
        first = self.corners[0]
        sides = self.moved((-first[0], -first[1])).sides
        x, y = (sum((a[i] + b[i]) * cross(a, b) for a, b in sides) for i in (0, 1))
        return first[0] + x / (6 * self.area), first[1] + y / (6 * self.area)

    @property
    def bounds(self) -> Rectangle:
        return Rectangle.around(self.corners)

    @property
    def is_simple(self) -> bool:
        """It encloses an area, and neither crosses nor touches itself."""
        return len(self.corners) > 2 and self.area > 0 and bool(self.shape().is_valid)

    def shape(self) -> Any:
        """As a polygon of `shapely`, which takes a tenth of a second to import."""
        import shapely

        return shapely.Polygon(self.corners)

    def moved(self, by: Point) -> "Polygon":
        return Polygon(tuple((x + by[0], y + by[1]) for x, y in self.corners))

    def turned(self, angle: float) -> "Polygon":
        return Polygon(tuple(turned(corner, angle) for corner in self.corners))

    def distance_to(self, point: Point) -> float:
        """From the outline; negative for a point inside."""
        gap = min(math.dist(nearest_on(a, b, point), point) for a, b in self.sides)
        crossings = sum(
            (a[1] > point[1]) != (b[1] > point[1])
            and (cross(between(a, b), between(a, point)) > 0) == (b[1] > a[1])
            for a, b in self.sides
        )
        return -gap if crossings % 2 else gap

    def holds(self, point: Point) -> bool:
        """A point on the outline counts."""
        return self.distance_to(point) <= SAME_PLACE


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
