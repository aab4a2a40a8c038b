"""Shapes in plan. x runs east and y north; angles are degrees anticlockwise from east."""

import math
from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import reduce
from typing import Any, NamedTuple

from slabcheck.geometry.numbers import greater, hypot, lesser

Pair = tuple[float, float]
Point = tuple[float, float]

SAME_PLACE = 1e-3
"""Points closer than this many millimetres are one."""
FAR = 1e6
GRID = 1e-6
"""Unless it rounds to a grid, `shapely` may clip wrongly where two sides all but coincide."""
AS_TYPED = 1.5
"""What rounding coordinates to whole millimetres may do to a shape."""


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

    @property
    def angle(self) -> float:
        return 90.0 * (self.axis + 1 - self.sign)

    @classmethod
    def facing(cls, angle: float) -> "Side":
        """The nearest."""
        return (cls.EAST, cls.NORTH, cls.WEST, cls.SOUTH)[round(angle / 90) % 4]


def unit_vector(angle: float) -> Point:
    """Quarter turns are exact."""
    if angle % 90 == 0:
        return ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[int(angle // 90) % 4]
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def bearing(vector: Point) -> float:
    return math.degrees(math.atan2(vector[1], vector[0]))


def wrapped(angle: float, period: float = 360.0) -> float:
    """The like angle that is nearest to zero."""
    return (angle + period / 2) % period - period / 2


def turned(point: Point, angle: float) -> Point:
    """About the origin."""
    cos, sin = unit_vector(angle)
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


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

    @classmethod
    def hull(cls, points: Iterable[Point]) -> "Polygon":
        """The shortest line round them all."""
        ordered, corners = sorted(points), []
        for sweep in (ordered, ordered[::-1]):
            half: list[Point] = []
            for point in sweep:
                while len(half) > 1 and cross(between(*half[-2:]), between(half[-1], point)) <= 0:
                    half.pop()
                half.append(point)
            corners += half[:-1]
        return cls.through(corners)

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

    def clipped(self, a: float, b: float, c: float) -> "Polygon":
        """The part where a + b x + c y is positive. Loose parts stay joined along the cut."""
        kept = []
        for start, end in self.sides:
            before, after = a + dot((b, c), start), a + dot((b, c), end)
            if before * after < 0:
                t, (dx, dy) = before / (before - after), between(start, end)
                kept.append((start[0] + t * dx, start[1] + t * dy))
            if after >= 0:
                kept.append(end)
        return Polygon(tuple(kept))

    def within(self, box: Rectangle) -> "Polygon":
        (west, east), (south, north) = box
        across = self.clipped(-west, 1, 0).clipped(east, -1, 0)
        return across.clipped(-south, 0, 1).clipped(north, 0, -1)

    def direction(self, near: float = 0.0) -> float:
        """The angle, within 45° of another, that most of its outline runs along or square to."""
        sides = [(wrapped(bearing(between(*s)) - near, 90), math.dist(*s)) for s in self.sides]

        def merit(side: Pair) -> tuple[int, float, float]:
            along = sum(size for angle, size in sides if abs(wrapped(angle - side[0], 90)) < 0.5)
            return round(along), -round(abs(side[0])), side[1]

        return near + max(sides, key=merit)[0]

    def boxes(self) -> list[tuple[float, Rectangle]]:
        """For each side of the hull: its direction, and the bounds in axes turned that way."""
        angles = (round(bearing(between(*side)), 9) for side in Polygon.hull(self.corners).sides)
        return [(angle, self.turned(-angle).bounds) for angle in angles]

    def box(self) -> "Polygon":
        """The rectangle round it that has the least perimeter."""
        angle, bounds = min(self.boxes(), key=lambda box: sum(box[1].size))
        return bounds.polygon.turned(angle)

    def is_rectangle(self, within: float) -> bool:
        """Square to the axes, but for so much at any corner."""
        bounds = self.bounds
        return (
            self.area > (1 - 0.01) * bounds.polygon.area
            and all(min(math.dist(a, b) for b in self.corners) <= within for a in bounds.corners)
            and all(bounds.polygon.distance_to(corner) >= -within for corner in self.corners)
        )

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
    """A support in plan: a rectangle, the circle that fits in it, or a polygon that fills it."""

    x: float
    y: float
    round: bool = False
    centre: Point = (0.0, 0.0)
    """Of that rectangle, from the point where the column's forces act."""
    corners: tuple[Point, ...] = ()
    """Only of a polygon."""

    @classmethod
    def of(cls, polygon: Polygon) -> "Footprint":
        """A rectangle is recognised, though its corners were rounded in typing."""
        bounds = polygon.bounds
        if not polygon.is_rectangle(within=AS_TYPED):
            return cls(*bounds.size, False, bounds.centre, polygon.corners)
        is_centred = math.hypot(*bounds.centre) < AS_TYPED
        return cls(*bounds.size, False, (0.0, 0.0) if is_centred else bounds.centre)

    @property
    def is_plain(self) -> bool:
        """A rectangle or a circle, centred on the column."""
        return not (self.corners or self.centre[0] or self.centre[1])

    @property
    def size(self) -> Pair:
        return self.x, self.y

    @property
    def bounds(self) -> Rectangle:
        return Rectangle.centred(self.centre, self.size)

    @property
    def polygon(self) -> Polygon:
        return _polygon(self.bounds, self.round, self.corners)

    @property
    def perimeter(self) -> float:
        """Of the shortest line round it."""
        if self.corners:
            return Polygon.hull(self.corners).perimeter
        return math.pi * self.x if self.round else 2 * (self.x + self.y)

    @property
    def aspect(self) -> float:
        """The long side over the short. A polygon's are measured the way that gives most."""
        sizes = [box.size for _, box in self.polygon.boxes()] if self.corners else [self.size]
        return reduce(greater, (greater(x / y, y / x) for x, y in sizes))

    @property
    def area(self) -> float:
        if self.corners:
            return self.polygon.area
        return self.x * self.y * (math.pi / 4 if self.round else 1.0)

    def reach(self, angle: float) -> float:
        """How far it extends from the origin in a direction."""
        x, y = towards = unit_vector(angle)
        if self.corners:
            return max(dot(corner, towards) for corner in self.corners)
        own = self.x if self.round else self.x * abs(x) + self.y * abs(y)
        return dot(self.centre, towards) + own / 2

    def turned(self, angle: float) -> "Footprint":
        """About the origin."""
        if self.round:
            return self._replace(centre=turned(self.centre, angle))
        return Footprint.of(self.polygon.turned(angle))

    def grown(self, margin: float) -> "Footprint":
        """With every face moved out so far. It keeps its place and its shape."""
        if not self.corners:
            return self._replace(x=self.x + 2 * margin, y=self.y + 2 * margin)
        wider = self.polygon.shape().buffer(margin, join_style="mitre")
        return Footprint.of(Polygon.through(wider.exterior.coords))

    def contains(self, other: "Footprint") -> bool:
        if other.round:
            return self.distance_to(*other.centre) <= SAME_PLACE - other.x / 2
        if self.corners:
            return bool(self.polygon.shape().buffer(AS_TYPED).covers(other.polygon.shape()))
        return all(self.distance_to(*corner) <= SAME_PLACE for corner in other.polygon.corners)

    def distance_to(self, x: float, y: float) -> float:
        """From the outline to a point; zero or less for a point inside."""
        if self.corners:
            return self.polygon.distance_to((x, y))
        x, y = between(self.centre, (x, y))
        if self.round:
            return hypot(x, y) - self.x / 2
        return _clear_distance(abs(x) - self.x / 2, abs(y) - self.y / 2)


class Opening(NamedTuple):
    """A rectangle between the given coordinates, the circle that fits in it, or a polygon."""

    x: Pair
    y: Pair
    round: bool = False
    corners: tuple[Point, ...] = ()

    @classmethod
    def of(cls, polygon: Polygon) -> "Opening":
        is_rectangle = polygon.is_rectangle(within=AS_TYPED)
        return cls(*polygon.bounds, False, () if is_rectangle else polygon.corners)

    @property
    def bounds(self) -> Rectangle:
        return Rectangle(self.x, self.y)

    @property
    def centre(self) -> Point:
        return self.bounds.centre

    @property
    def size(self) -> Pair:
        return self.bounds.size

    @property
    def area(self) -> float:
        if self.corners:
            return self.polygon.area
        return self.size[0] * self.size[1] * (math.pi / 4 if self.round else 1.0)

    @property
    def polygon(self) -> Polygon:
        return _polygon(self.bounds, self.round, self.corners)

    def turned(self, angle: float) -> "Opening":
        if self.round:
            return Opening(*Rectangle.centred(turned(self.centre, angle), self.size), round=True)
        return Opening.of(self.polygon.turned(angle))

    def distance_from(self, footprint: Footprint) -> float:
        """The clear distance; negative where the two overlap."""
        if self.round:
            return footprint.distance_to(*self.centre) - self.size[0] / 2
        if footprint.round and self.corners:
            return self.polygon.distance_to(footprint.centre) - footprint.x / 2
        if self.corners or footprint.corners:
            hole, support = self.polygon.shape(), footprint.polygon.shape()
            overlaps = hole.intersects(support.buffer(-AS_TYPED))
            return -AS_TYPED if overlaps else float(hole.distance(support))
        core = Rectangle.centred(footprint.centre, (0, 0) if footprint.round else footprint.size)
        x, y = (greater(a[0] - b[1], b[0] - a[1]) for a, b in zip(self.bounds, core, strict=True))
        return _clear_distance(x, y) - (footprint.x / 2 if footprint.round else 0.0)


def _clear_distance(gap_x: float, gap_y: float) -> float:
    overlap = lesser(greater(gap_x, gap_y), 0.0)
    return hypot(greater(gap_x, 0.0), greater(gap_y, 0.0)) + overlap


def _polygon(bounds: Rectangle, is_round: bool, corners: tuple[Point, ...]) -> Polygon:
    if not is_round:
        return Polygon(corners or bounds.corners)
    radius = (bounds.size[0] / 2, 0.0)
    return Polygon(tuple(turned(radius, angle) for angle in range(0, 360, 5))).moved(bounds.centre)
