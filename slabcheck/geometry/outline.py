"""Convex lines round a support, and how they open out towards the slab's edges."""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from slabcheck.geometry.edges import Edge, OpenEdges
from slabcheck.geometry.numbers import greater
from slabcheck.geometry.pieces import TINY, Arc, Line, Piece, beyond, ends_only, parts_of
from slabcheck.geometry.shapes import (
    Footprint,
    Point,
    Polygon,
    Side,
    bearing,
    between,
    dot,
    unit_vector,
)

_SLIGHT_KINK = 15
_CURVE = 30
"""In degrees: sides joined by slight kinks are one long side, unless together they turn so far."""


class Corner(NamedTuple):
    """A point at which the outward normal turns, from `start` to `end` in degrees."""

    x: float
    y: float
    start: float
    end: float
    before_gap: bool = False
    """The next side spans the gap between two arms of reinforcement."""

    def towards(self, angle: float, distance: float) -> Point:
        x, y = unit_vector(angle)
        return self.x + distance * x, self.y + distance * y

    def divided(self, step: float, first: float = 0.0) -> Iterator["Corner"]:
        """Wherever the normal passes `first` and a whole number of steps."""
        start = self.start
        while start < self.end - TINY:
            end = min(first + (math.floor((start - first) / step + TINY) + 1) * step, self.end)
            yield Corner(self.x, self.y, start, end)
            start = end


class Stretch(NamedTuple):
    piece: Piece
    normal: float
    is_gap: bool = False
    overhang: float = 0.0
    """Of a leg: how far the edge lies beyond the support."""


class Outline(NamedTuple):
    """The line at `radius` outside a convex polygon, whose corners run anticlockwise."""

    corners: tuple[Corner, ...]
    radius: float
    is_doubly_symmetric: bool

    @classmethod
    def rounded(cls, footprint: Footprint, offset: float) -> "Outline":
        """The shortest line that comes no nearer to the support than the offset."""
        if footprint.round:
            corners = _box(footprint.centre, 0.0, 0.0)
            return cls(corners, footprint.x / 2 + offset, footprint.is_plain)
        return cls(_corners(footprint), offset, footprint.is_plain)

    @classmethod
    def mitred(cls, footprint: Footprint, offset: float) -> "Outline":
        """Sharp corners round a polygon, and a circle round a circle."""
        rounded = cls.rounded(footprint, offset)
        return rounded if footprint.round else rounded._sharpened()

    @classmethod
    def square(cls, footprint: Footprint, offset: float) -> "Outline":
        """The smallest rectangle."""
        if footprint.corners:
            footprint = footprint._replace(corners=Polygon(footprint.corners).box().corners)
        return cls(_corners(footprint), offset, footprint.is_plain)._sharpened()

    @classmethod
    def rounded_cross(cls, footprint: Footprint, arm: float, offset: float) -> "Outline":
        """Round four arms of reinforcement, each as wide as the support."""
        tips = []
        for corner in _corners(footprint):
            for part in corner.divided(90, 45):
                x, y = part.towards(90 * round((part.start + part.end) / 180), arm)
                tips.append(Corner(x, y, part.start, part.end, part.end % 90 == 45))
        return cls(tuple(tips), offset, footprint.is_plain)

    @classmethod
    def mitred_cross(cls, footprint: Footprint, arm: float, offset: float) -> "Outline":
        return cls.rounded_cross(footprint, arm, offset)._sharpened()

    def _sharpened(self) -> "Outline":
        """An acute corner is cut off, as its mitre would run far out."""
        corners = []
        for corner in self.corners:
            normals = [corner.start, corner.end]
            if corner.end - corner.start > 91:
                normals.insert(1, sum(normals) / 2)
            for start, end in pairwise(normals):
                (x0, y0), (x1, y1) = unit_vector(start), unit_vector(end)
                reach = self.radius / (1 + x0 * x1 + y0 * y1)
                x, y = corner.x + reach * (x0 + x1), corner.y + reach * (y0 + y1)
                corners.append(Corner(x, y, start, end, corner.before_gap))
        return Outline(tuple(corners), 0.0, self.is_doubly_symmetric)

    @property
    def is_rectangle(self) -> bool:
        return len(self.corners) == 4 and not self.radius and self.is_doubly_symmetric

    def farthest(self, angle: float) -> Corner:
        """The corner that lies farthest in a direction: of two, the one anticlockwise."""
        angle = self.corners[0].start + (angle - self.corners[0].start) % 360
        return next((corner for corner in self.corners if angle < corner.end), self.corners[0])

    def reach(self, side: Side) -> float:
        return self.reach_towards(side.angle)

    def reach_towards(self, angle: float) -> float:
        return dot(self.farthest(angle)[:2], unit_vector(angle)) + self.radius

    def reach_beyond(self, footprint: Footprint) -> float:
        """The most by which it passes a support, along x or y."""
        return reduce(greater, (self.reach(side) - footprint.reach(side.angle) for side in Side))

    def tangent(self, point: Point, *, leaving: bool) -> float | None:
        """The normal where a line leaves for a point, or arrives from it. None from inside."""
        for corner in self.corners:
            distance = math.dist(corner[:2], point)
            if distance > max(self.radius - 1e-6, 1e-6):
                spread = math.degrees(math.acos(min(self.radius / distance, 1.0)))
                normal = bearing(between(corner[:2], point)) + (-spread if leaving else spread)
                if (normal - corner.start + 1e-5) % 360 < corner.end - corner.start + 2e-5:
                    return normal
        return None

    def trace(self, edges: OpenEdges) -> list[Stretch]:
        """Anticlockwise. Each end of an open line runs square to its edge, or is cut off by it."""
        if edges.ends is None:
            start = max(self.corners, key=lambda corner: corner.end - corner.start).start
            return self._between(start, start + 360, None)
        first, last = edges.ends
        path = self._between(last.angle + 90, first.angle + 270, edges.ends)
        return _cut_off(_cut_off(path, last, 0), first, -1)

    def _between(self, start: float, end: float, legs: tuple[Edge, Edge] | None) -> list[Stretch]:
        laps = 360 * math.floor((start - self.corners[0].start) / 360)
        passed = [
            Corner(x, y, max(low + lap, start), min(high + lap, end), before_gap)
            for lap in (laps, laps + 360)
            for x, y, low, high, before_gap in self.corners
            if min(high + lap, end) - max(low + lap, start) > TINY
        ]
        path: list[Stretch] = []

        def add_line(
            a: Point, b: Point, normal: float, is_gap: bool = False, to: Edge | None = None
        ) -> None:
            if (line := Line(*a, *b)).length > 1e-6:
                overhang = greater(to.clearance(self.farthest(to.angle)[:2]), 0.0) if to else 0.0
                path.append(Stretch(line, normal, is_gap, overhang))

        radius, has_arcs = self.radius, bool(self.radius)
        starts = [c.towards(c.start, radius) if has_arcs else c[:2] for c in passed]
        if legs and legs[1].clearance(starts[0]) > 0:
            add_line(legs[1].foot(starts[0]), starts[0], start, to=legs[1])
        for number, corner in enumerate(passed, 1):
            at = corner[:2]
            if has_arcs:
                at = corner.towards(corner.end, radius)
                for x, y, low, high, _ in corner.divided(90):
                    arc = Arc(x, y, radius, math.radians(low), math.radians(high))
                    path.append(Stretch(arc, low))
            if number < len(passed) or not legs:
                add_line(at, starts[number % len(passed)], corner.end, corner.before_gap)
            elif legs[0].clearance(at) > 0:
                add_line(at, legs[0].foot(at), end, to=legs[0])
        return path


def capped(path: Sequence[Stretch], longest_side: float, longest_gap: float) -> list[Piece]:
    """Of a straight side only `longest_side` counts, and of a gap between arms `longest_gap`.

    The cap is on the support's own side: a leg counts its overhang as well.
    """
    runs: list[list[int]] = []
    for index, (piece, normal, is_gap, _) in enumerate(path):
        if isinstance(piece, Line):
            last = path[runs[-1][-1]] if runs else None
            if last and normal - last.normal < _SLIGHT_KINK and not (is_gap or last.is_gap):
                runs[-1].append(index)
            else:
                runs.append([index])
    pieces, kept, done = [stretch.piece for stretch in path], [], 0
    for run in runs:
        is_curve = path[run[-1]].normal - path[run[0]].normal > _CURVE + 1e-6
        for first, final in zip(run, run, strict=True) if is_curve else [(run[0], run[-1])]:
            longest = longest_gap if path[first].is_gap else longest_side
            longest = longest + sum(stretch.overhang for stretch in path[first : final + 1])
            kept += [*pieces[done:first], *ends_only(pieces[first : final + 1], longest)]
            done = final + 1
    return kept + pieces[done:]


def _cut_off(path: list[Stretch], edge: Edge, end: int) -> list[Stretch]:
    """Without what lies beyond an edge, at the path's start (0) or its finish (-1)."""
    while path and edge.clearance(path[end].piece.ends[end]) < -1e-6:
        stretch = path.pop(end)
        low, high = beyond(stretch.piece, edge.line)
        for part in parts_of(stretch.piece, [(0.0, low) if end else (high, 1.0)]):
            rest = [stretch._replace(piece=part)]
            return path + rest if end else rest + path
    return path


def _box(centre: Point, a: float, b: float) -> tuple[Corner, ...]:
    x, y = centre
    points = (x + a, y + b), (x - a, y + b), (x - a, y - b), (x + a, y - b)
    return tuple(Corner(*point, 90.0 * n, 90.0 * n + 90) for n, point in enumerate(points))


def _corners(footprint: Footprint) -> tuple[Corner, ...]:
    """Of a polygon's convex hull, or else of the box round the support."""
    if not footprint.corners:
        return _box(footprint.centre, footprint.x / 2, footprint.y / 2)
    sides = Polygon.hull(footprint.corners).sides
    normals = [round(bearing(between(*side)) - 90, 9) for side in sides]
    normals = [round(normals[0] + (n - normals[0]) % 360, 9) for n in normals] + [normals[0] + 360]
    return tuple(Corner(*side[1], *n) for side, n in zip(sides, pairwise(normals), strict=True))
