"""The spans between a floor's stations, and the cells that they enclose.

The stations are joined by Delaunay triangles, and two triangles that share their longest side
become one cell. On a grid the spans are then the grid lines, and the cells the bays.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import numpy as np
import shapely
from scipy.spatial import Delaunay

from slabcheck.floor.stations import Stations
from slabcheck.geometry.shapes import Point, between, cross
from slabcheck.model.floor import Floor

Span = tuple[int, int]
"""Between two stations, the lower number first."""
Cell = tuple[int, ...]
"""Its stations, anticlockwise."""

BIAS = 0.012
"""Radians. It puts the two families of spans of a grid at 45° on different axes."""
_FLAT = 135.0
"""Degrees. A side that is seen under a wider angle only passes a station, and is no span."""
_ON_ONE_CIRCLE = 176.0
_MOST_OUTSIDE = 0.25
"""Of a span's length, outside the outline."""
_MOST_DIVISIONS = 6


def span_of(first: int, second: int) -> Span:
    return min(first, second), max(first, second)


def sides_of(cell: Cell) -> list[tuple[int, int]]:
    return list(zip(cell, cell[1:] + cell[:1], strict=True))


class Network:
    def __init__(self, floor: Floor) -> None:
        self.floor, self.stations = floor, Stations(floor)
        self._walls = floor.wall_lines
        self._beside_walls = shapely.union_all(self._walls).buffer(self.stations.near)
        shapely.prepare(self._beside_walls)
        self._triangulate()
        for _ in range(_MOST_DIVISIONS):
            if not self._divide_walls():
                break
            self._triangulate()
        self._trim()
        self.cells = self._merge()
        self.spans = sorted(self._apexes)
        self.cells_at: dict[Span, list[int]] = {span: [] for span in self.spans}
        for number, cell in enumerate(self.cells):
            for side in sides_of(cell):
                self.cells_at[span_of(*side)].append(number)
        self.neighbours: dict[int, list[int]] = defaultdict(list)
        for first, second in self.spans:
            self.neighbours[first].append(second)
            self.neighbours[second].append(first)

    def points(self, stations: Sequence[int]) -> list[Point]:
        return [self.stations[number].at for number in stations]

    def length(self, span: Span) -> float:
        return math.dist(*self.points(span))

    def skew(self, spans: Iterable[Span]) -> float:
        """In radians, within about 45°: how far the square grid that fits them best is turned."""
        runs = (complex(*between(*self.points(span))) for span in spans)
        mean = sum(((run / abs(run)) ** 4 for run in runs), 0j) * cmath.exp(4j * BIAS)
        return round(cmath.phase(mean) / 4 - BIAS, 9) if abs(mean) > 1e-6 else 0.0

    def _triangulate(self) -> None:
        # With four far points, stations in a line need no special case.
        extent, count = self.floor.extent, len(self.stations)
        far = extent.grown(10 * sum(extent.size)).corners
        points = np.subtract([*(station.at for station in self.stations), *far], extent.centre)
        self._apexes: dict[Span, list[int]] = {}
        """For each side, the third corner of the triangles that have it."""
        for triangle in sorted(map(sorted, Delaunay(points).simplices.tolist())):
            corners = [number for number in triangle if number < count]
            for side in combinations(corners, 2):
                self._apexes.setdefault(side, []).extend(n for n in corners if n not in side)
        lines = [shapely.LineString(self.points(span)) for span in self._apexes]
        self._lines = dict(zip(self._apexes, lines, strict=True))
        self.walled = {
            span for span, line in self._lines.items() if self._beside_walls.covers(line)
        }

    def _divide_walls(self) -> bool:
        """No span may cross a wall, so a wall gets a station wherever one would."""
        lines, added = [self._lines[s] for s in self._apexes if s not in self.walled], False
        for wall, line in zip(self.floor.walls, self._walls, strict=True):
            crossings = shapely.get_coordinates(shapely.intersection(line, lines)).tolist()
            for x, y in sorted(crossings):
                added |= self.stations.add_on(wall, (x, y), self.stations.near)
        return added

    def _angle(self, span: Span, apex: int) -> float:
        a, b = (between(self.stations[apex].at, at) for at in self.points(span))
        return math.degrees(math.atan2(abs(cross(a, b)), a[0] * b[0] + a[1] * b[1]))

    def _remove(self, span: Span) -> Iterator[Span]:
        """With the triangles that have it. Gives their other sides."""
        for apex in self._apexes.pop(span):
            for end, other in (span, span[::-1]):
                self._apexes[span_of(end, apex)].remove(other)
                yield span_of(end, apex)

    def _trim(self) -> None:
        """Take away the sides that leave the slab, and flat triangles from the outside in."""
        outline = self.floor.outline.shape().buffer(self.stations.near / 2)
        shapely.prepare(outline)
        for span, line in self._lines.items():
            if not outline.covers(line) and (line - outline).length > _MOST_OUTSIDE * line.length:
                [*self._remove(span)]
        waiting = [*self._apexes]
        while waiting:
            apexes = self._apexes.get(span := waiting.pop(), [])
            if len(apexes) == 1 and span not in self.walled and self._angle(span, *apexes) > _FLAT:
                waiting += self._remove(span)

    def _is_diagonal(self, span: Span) -> bool:
        apexes = self._apexes[span]
        if len(apexes) < 2 or span in self.walled:
            return False
        angles = sum(self._angle(span, apex) for apex in apexes)
        others = (self.length(span_of(end, apex)) for end in span for apex in apexes)
        return angles > _ON_ONE_CIRCLE or (angles > _FLAT and self.length(span) > max(others))

    def _merge(self) -> list[Cell]:
        """Row by row from the south-west."""
        cells = {
            corners: set(corners)
            for span, apexes in self._apexes.items()
            for corners in (frozenset((*span, apex)) for apex in apexes)
        }
        owner = {corners: corners for corners in cells}

        def root(triangle: frozenset[int]) -> frozenset[int]:
            while owner[triangle] != triangle:
                triangle = owner[triangle]
            return triangle

        for span in [span for span in self._apexes if self._is_diagonal(span)]:
            first, second = (root(frozenset((*span, apex))) for apex in self._apexes[span])
            corners = self._in_order(cells[first] | cells[second])
            sides = [span_of(*side) for side in sides_of(corners)]
            if first != second and span not in sides and all(s in self._apexes for s in sides):
                owner[second] = first
                cells[first] |= cells.pop(second)
                del self._apexes[span]
        ordered = map(self._in_order, cells.values())
        return sorted(ordered, key=lambda cell: self._middle(cell)[::-1])

    def _middle(self, corners: Sequence[int]) -> Point:
        xs, ys = zip(*self.points(corners), strict=True)
        return round(sum(xs) / len(xs), 3), round(sum(ys) / len(ys), 3)

    def _in_order(self, corners: set[int]) -> Cell:
        """From the one furthest south-west."""
        middle = self._middle([*corners])
        ring = sorted(
            corners, key=lambda n: math.atan2(*between(middle, self.stations[n].at)[::-1])
        )
        first = ring.index(min(ring, key=lambda n: sum(self.stations[n].at)))
        return (*ring[first:], *ring[:first])
