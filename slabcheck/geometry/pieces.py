"""Lines and arcs, with exact integrals along them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from slabcheck.geometry.numbers import acos, atan2, choose, cos, for_any, held, hypot, lesser, sin
from slabcheck.geometry.shapes import Pair, Point, cross

TINY = 1e-9


class Integrals(NamedTuple):
    """Of 1, x, y, x², y² and xy along a piece."""

    length: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float


class Line(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float

    @property
    def length(self) -> float:
        return hypot(self.x1 - self.x0, self.y1 - self.y0)

    @property
    def ends(self) -> tuple[Point, Point]:
        return (self.x0, self.y0), (self.x1, self.y1)

    def point(self, t: float) -> Point:
        return self.x0 + t * (self.x1 - self.x0), self.y0 + t * (self.y1 - self.y0)

    def part(self, start: float, end: float) -> "Line":
        return Line(*self.point(start), *self.point(end))

    def crossing(self, _: tuple[float, float, float], before: float, after: float) -> float:
        return before / choose(before == after, 1.0, before - after)

    def swept(self) -> tuple[float, float, float]:
        """The area between the piece and the origin, and its integrals of x and y."""
        area = cross(*self.ends) / 2
        return area, area * (self.x0 + self.x1) / 3, area * (self.y0 + self.y1) / 3

    def integrals(self) -> Integrals:
        length = self.length
        x, y = (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2
        dx, dy = self.x1 - self.x0, self.y1 - self.y0
        return Integrals(
            length,
            length * x,
            length * y,
            length * (x * x + dx * dx / 12),
            length * (y * y + dy * dy / 12),
            length * (x * y + dx * dy / 12),
        )


class Arc(NamedTuple):
    """Anticlockwise from `start` to `end`, in radians, within one quadrant."""

    x: float
    y: float
    radius: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.radius * (self.end - self.start)

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.facing(self.start), self.facing(self.end)

    def angle(self, t: float) -> float:
        return self.start + t * (self.end - self.start)

    def facing(self, angle: float) -> Point:
        return self.x + self.radius * cos(angle), self.y + self.radius * sin(angle)

    def point(self, t: float) -> Point:
        return self.facing(self.angle(t))

    def part(self, start: float, end: float) -> "Arc":
        return Arc(self.x, self.y, self.radius, self.angle(start), self.angle(end))

    def crossing(self, line: tuple[float, float, float], before: float, after: float) -> float:
        a, b, c = line
        spread = acos(held((c - a * self.x - b * self.y) / (self.radius * hypot(a, b)), -1.0, 1.0))
        angle = atan2(b, a) + choose(before > after, spread, -spread)
        turn, sweep = (angle - self.start + math.pi) % math.tau - math.pi, self.end - self.start
        return turn / choose(sweep > 0, sweep, 1.0)

    def swept(self) -> tuple[float, float, float]:
        (x0, y0), (x1, y1) = self.ends
        sector, lever = self.radius * self.length / 2, self.radius**2 / 3
        own = sector, sector * self.x + lever * (y1 - y0), sector * self.y - lever * (x1 - x0)
        spokes = Line(x0, y0, self.x, self.y).swept(), Line(self.x, self.y, x1, y1).swept()
        area, x, y = map(sum, zip(own, *spokes, strict=True))
        return area, x, y

    def integrals(self) -> Integrals:
        x, y, r, start, end = self
        sin0, cos0, sin1, cos1 = sin(start), cos(start), sin(end), cos(end)
        length = self.length
        # First about the arc's own centre, then moved to the origin.
        u, v = r * r * (sin1 - sin0), r * r * (cos0 - cos1)
        skew = r**3 * (sin1 * cos1 - sin0 * cos0) / 2
        uu, vv = r * r * length / 2 + skew, r * r * length / 2 - skew
        uv = r**3 * (sin1 * sin1 - sin0 * sin0) / 2
        return Integrals(
            length,
            x * length + u,
            y * length + v,
            x * x * length + 2 * x * u + uu,
            y * y * length + 2 * y * v + vv,
            x * y * length + x * v + y * u + uv,
        )


Piece: TypeAlias = Line | Arc


def beyond(piece: Piece, line: tuple[float, float, float]) -> Pair:
    """The shares of its length between which a x + b y > c. It crosses that line at most once."""
    a, b, c = line
    before, after = (a * x + b * y - c for x, y in piece.ends)
    starts, ends = before > 0, after > 0
    if not for_any(starts != ends):
        return 0.0, choose(starts, 1.0, 0.0)
    share = held(piece.crossing(line, before, after), 0.0, 1.0)
    return choose(starts, 0.0, share), choose(ends, 1.0, share)


def split(piece: Piece, lines: Iterable[tuple[float, float, float]]) -> Iterator[Piece]:
    """Cut a piece where it crosses each of the lines a x + b y = c, which it does at most once."""
    parts = [piece]
    for line in lines:
        cuts = [(part, *beyond(part, line)) for part in parts]
        parts = [
            each
            for part, start, end in cuts
            for each in parts_of(part, [(0.0, start), (start, end), (end, 1.0)])
        ]
    return iter(parts)


def parts_of(piece: Piece, shares: Iterable[Pair]) -> list[Piece]:
    """Among many connections, a part that only some have is of no length in the others."""
    return [piece.part(start, end) for start, end in shares if for_any(end - start > TINY)]


def ends_only(run: Sequence[Piece], longest: float) -> list[Piece]:
    """Of a run of pieces longer than `longest`, keep half that length at each end."""
    total = sum(piece.length for piece in run)
    if not for_any(total > longest):
        return list(run)
    kept, at, half = [], 0.0, lesser(longest, total) / 2
    for piece in run:
        near, far = (held((mark - at) / piece.length, 0.0, 1.0) for mark in (half, total - half))
        kept += parts_of(piece, [(0.0, near), (far, 1.0)])
        at += piece.length
    return kept


def polyline(piece: Piece, chords: int = 12) -> list[Point]:
    chords = chords if isinstance(piece, Arc) else 1
    return [piece.point(n / chords) for n in range(chords + 1)]
