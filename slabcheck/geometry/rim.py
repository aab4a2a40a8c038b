"""The slab's edge near a support, whatever its shape, and the ways a perimeter can end on it."""

import math
from collections.abc import Iterator, Mapping
from heapq import nsmallest
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

from slabcheck.geometry.edges import CLOSED, Edge, OpenEdges, Position
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import polyline
from slabcheck.geometry.shapes import (
    AS_TYPED,
    FAR,
    GRID,
    SAME_PLACE,
    Point,
    Polygon,
    Rectangle,
    Side,
    bearing,
    between,
    cross,
    dot,
    unit_vector,
    wrapped,
)

_SQUARE = 0.05
_STRAIGHT = 20
"""In degrees: a perimeter that turns less is a cut across a strip of slab."""
_OPPOSITE = 135
_MOST_ENDS = 12
"""Only a curve centred on the column offers more, and those are all alike."""


def in_sight(region: Any, viewpoint: Point) -> Polygon:
    """The part of a `shapely` polygon that no edge hides from a point inside it."""
    rings = [Polygon.through(region.exterior.coords).corners]
    rings += [Polygon.through(hole.coords).corners[::-1] for hole in region.interiors]
    away = (-viewpoint[0], -viewpoint[1])
    sides = [side for ring in rings for side in Polygon(ring).moved(away).sides]
    facing = [(a, b) for a, b in sides if cross(a, b) > SAME_PLACE * math.dist(a, b)]
    if len(facing) == len(sides):
        return Polygon(rings[0])

    def range_of(side: tuple[Point, Point], ray: Point) -> float:
        return cross(*side) / cross(ray, between(*side))

    bearings = sorted({bearing(point) for side in facing for point in side})
    corners = []
    for start, end in pairwise([*bearings, bearings[0] + 360]):
        ray = unit_vector((start + end) / 2)
        met = [(a, b) for a, b in facing if cross(a, ray) > 0 and cross(ray, b) > 0]
        if met and end - start > 1e-7:
            nearest = min(met, key=lambda side: range_of(side, ray))
            for x, y in map(unit_vector, (start, end)):
                distance = range_of(nearest, (x, y))
                corners.append((distance * x, distance * y))
    return Polygon.through(corners).moved(viewpoint)


class _End(NamedTuple):
    """A place where a perimeter is shorter than if it ended a little to either side."""

    side: int
    edge: Edge
    point: Point
    at_corner: bool = False


class Gaps(NamedTuple):
    possible: list[OpenEdges]
    """Those that keep the perimeter within the slab, the shortest first."""
    across: float
    """The shortest section that crosses the slab from an edge to the opposite one."""


class Rim:
    """`slab` is what is in sight of the support. Where it meets the window, the slab runs on."""

    def __init__(self, slab: Polygon, window: Rectangle, stops: Mapping[Side, float]) -> None:
        import shapely

        shape = slab.shape()
        for side, at in stops.items():
            short_of = Rectangle((-FAR, at), (-FAR, FAR)).polygon.turned(side.angle)
            parts = shapely.get_parts(shape.intersection(short_of.shape(), grid_size=GRID))
            shape = max(parts, key=lambda part: part.area)
        self.stops, self.room = stops, shape.buffer(AS_TYPED, join_style="mitre")
        self.sides = Polygon.through(shape.exterior.coords).sides
        normals = [bearing(between(*side)) - 90 for side in self.sides]
        self.edges = [
            Edge(normal, dot(unit_vector(normal), start))
            for normal, (start, _) in zip(normals, self.sides, strict=True)
        ]
        inside = window.grown(-AS_TYPED).polygon.shape()
        self.is_edge = shapely.intersects(shapely.linestrings(self.sides), inside).tolist()
        self.stop_sides = {
            number
            for (number, edge), (side, at) in product(enumerate(self.edges), stops.items())
            if abs(wrapped(edge.angle - side.angle)) + abs(edge.distance - at) < SAME_PLACE
        }

    @property
    def free_sides(self) -> list[tuple[Point, Point]]:
        return [s for n, s in enumerate(self.sides) if self.is_edge[n] and n not in self.stop_sides]

    def gaps(self, outline: Outline) -> Gaps:
        closed, across = Perimeter(outline, CLOSED), math.inf
        lines = [] if self.stops else [closed]
        singles = []
        ends = [nsmallest(_MOST_ENDS, self._ends(outline, n), _distance) for n in (-1, 0)]
        for leaving, arriving in product(*ends):
            if not (chain := self._chain(leaving.side, arriving.side)):
                continue
            edges = self._open(leaving, arriving, chain)
            if -45 < edges.turn < _STRAIGHT:
                across = min(across, math.dist(leaving.point, arriving.point))
            elif _STRAIGHT <= edges.turn < 360:
                singles.append(line := Perimeter(outline, edges))
                lines += [line] * (self.stop_sides <= set(chain))
        for a, b in combinations(singles, 2):
            if dot(a.edges.outward, b.edges.outward) < math.cos(math.radians(_OPPOSITE)):
                both_edges = min(a.edges.turn, b.edges.turn) > _OPPOSITE
                if both_edges and not any(map(_same_end, a.edges.ends or (), b.edges.ends or ())):
                    across = min(across, a.length + b.length - closed.length)
        # Where the lengths are equal, the more open one comes first.
        lines.sort(key=lambda line: (round(line.length, 6), line.edges.turn))
        return Gaps([line.edges for line in lines if self._holds(line)], across)

    def _holds(self, line: Perimeter) -> bool:
        import shapely

        points = [point for piece in line.unbroken for point in polyline(piece)]
        return bool(points) and bool(self.room.covers(shapely.LineString(points)))

    def _ends(self, outline: Outline, end: int) -> Iterator[_End]:
        """Where the perimeter may finish (-1) or start (0): square to a side, or at a corner."""
        places: dict[int, float] = {}
        for number, (edge, side) in enumerate(zip(self.edges, self.sides, strict=True)):
            if self.is_edge[number] and (path := outline.trace(OpenEdges((edge, edge)))):
                point, along = path[end].piece.ends[end], between(*side)
                places[number] = dot(between(side[0], point), along) / dot(along, along)
                if -1e-9 <= places[number] <= 1 + 1e-9:
                    yield _End(number, edge, point)
        for number, place in places.items():
            before, corner = (number - 1) % len(self.sides), self.sides[number][0]
            if place < -1e-9 and places.get(before, 0) > 1 + 1e-9:
                normal = outline.tangent(corner, leaving=bool(end))
                if normal is not None:
                    angle = normal + (90 if end else -90)
                    edge = Edge(angle, dot(unit_vector(angle), corner))
                    yield _End(number if end else before, edge, corner, at_corner=True)

    def _chain(self, first: int, last: int) -> list[int]:
        """The sides from one to another, anticlockwise. None where the slab runs on between."""
        count = len(self.sides)
        chain = [(first + n) % count for n in range((last - first) % count + 1)]
        return chain if all(self.is_edge[number] for number in chain) else []

    def _open(self, leaving: _End, arriving: _End, chain: list[int]) -> OpenEdges:
        normals = [self.edges[number].angle for number in chain]
        angles = [leaving.edge.angle, *normals, arriving.edge.angle]
        swing = sum(wrapped(b - a) for a, b in pairwise(angles))
        first, last = leaving.edge, arriving.edge._replace(angle=leaving.edge.angle + swing)
        free = [number for number in chain if number not in self.stop_sides]
        if self.stop_sides <= set(chain) and {chain[0], chain[-1]} <= self.stop_sides:
            free, chain = [], [number for number in chain if number in self.stop_sides]
            angles = [self.edges[number].angle for number in chain]
        is_plain = abs(swing - 90 * (len(chain) - 1)) < _SQUARE and len(chain) <= 2
        if is_plain and all(abs(wrapped(angle, 90)) < _SQUARE for angle in angles):
            found = {n: (Side.facing(self.edges[n].angle), self.edges[n].distance) for n in chain}
            stops = dict(found[number] for number in chain if number not in free)
            return OpenEdges.square(dict(found[number] for number in free), stops)
        via = tuple(self.sides[number][0] for number in chain[1:])
        via = (leaving.point,) * leaving.at_corner + via + (arriving.point,) * arriving.at_corner
        middle = first.angle + swing / 2
        sides = {Side.facing(middle): min(first.distance, last.distance)}
        if OpenEdges((first, last)).position is Position.CORNER:
            lower = 90 * math.floor(middle / 90)
            sides = {Side.facing(lower): first.distance, Side.facing(lower + 90): last.distance}
        return OpenEdges((first, last), via, sides if free else {}, self.stops, is_square=False)


def _distance(end: _End) -> float:
    return math.hypot(*end.point)


def _same_end(a: Edge, b: Edge) -> bool:
    return abs(wrapped(a.angle - b.angle)) + abs(a.distance - b.distance) < SAME_PLACE
