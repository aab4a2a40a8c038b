"""How far the slab runs from a column, to the next support or to a free edge."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.network import Network
from slabcheck.geometry.shapes import Point, Side, between, turned
from slabcheck.model.floor import SLIVER, Region
from slabcheck.punching.geometry.voids import RUN_PAST
from slabcheck.sheet.term import Array

_SQUARE_ENOUGH = 10.0
"""Degrees. Spans that lie this near the plan's axes are taken along them."""
_ALONG = math.cos(math.radians(45))


class Reach(NamedTuple):
    direction: Point
    distance: float
    held: bool
    """A support ends it. Otherwise a free edge does."""
    first_span: float | None = None
    """To the next station, whether or not that is held."""
    projection: float | None = None
    """Of a cantilever, square to its edge."""


class Reaches:
    """Each column looks four ways: along the axes to which its own spans lie nearest."""

    def __init__(self, network: Network, cells: Region) -> None:
        self.network, self.floor, self._cells = network, network.floor, cells
        self._far = 2 * sum(self.floor.extent.size)

    def of(self, number: int) -> dict[Side, Reach]:
        angle = self._frame(number)
        ways = (turned((side.sign, 0), angle + 90 * side.axis) for side in Side)
        return {side: self._towards(number, way) for side, way in zip(Side, ways, strict=True)}

    def _frame(self, number: int) -> float:
        spans = ((number, other) for other in self.network.neighbours[number])
        angle = math.degrees(self.network.skew(spans))
        return angle if abs(angle) > _SQUARE_ENOUGH else 0.0

    def _next(self, number: int, way: Point) -> int | None:
        def alignment(other: int) -> float:
            run = between(*self.network.points((number, other)))
            return (run[0] * way[0] + run[1] * way[1]) / math.hypot(*run)

        best = max(self.network.neighbours[number], key=alignment, default=None)
        return best if best is not None and alignment(best) > _ALONG else None

    def _towards(self, number: int, way: Point) -> Reach:
        stations, at = self.network.stations, self.network.stations[number].at
        first = end = self._next(number, way)
        while end is not None and not stations[end].held:
            end = self._next(end, way)
        first_span = None if first is None else math.dist(at, stations[first].at)
        if end is not None:
            run = between(at, stations[end].at)
            length = math.hypot(*run)
            along = run[0] / length, run[1] / length
            if self._free_edge(number, along, length - SLIVER) is None:
                return Reach(way, length, True, first_span)
        distance, projection = self._free_edge(number, way, self._far) or (0.0, 0.0)
        ray = shapely.LineString([at, (at[0] + distance * way[0], at[1] + distance * way[1])])
        if not (hit := ray & self._walls).is_empty:
            return Reach(way, hit.distance(shapely.Point(at)), True, first_span)
        if first is None and distance and (ray & self._cells).length > distance / 2:
            # It looks into a bay, between two spans.
            spans = (self.network.length((number, n)) for n in self.network.neighbours[number])
            return Reach(way, max(spans), True)
        in_a_bay = first is not None and first_span is not None and first_span <= distance + SLIVER
        return Reach(way, distance, False, first_span, None if in_a_bay else projection)

    def _free_edge(self, number: int, way: Point, within: float) -> tuple[float, float] | None:
        """The distance along a ray to the first, and that square to it. Short rims are passed."""
        column = self.network.stations[number].column
        assert column
        starts, runs = self._edges[:, 0] - column.at, self._edges[:, 1] - self._edges[:, 0]
        facing = way[0] * runs[:, 1] - way[1] * runs[:, 0]
        leaving = np.flatnonzero(facing > 1e-9 * np.hypot(*runs.T))
        starts, runs, facing = starts[leaving], runs[leaving], facing[leaving]
        distances = (starts[:, 0] * runs[:, 1] - starts[:, 1] * runs[:, 0]) / facing
        shares = (starts[:, 0] * way[1] - starts[:, 1] * way[0]) / facing
        hits = np.flatnonzero((np.abs(shares - 0.5) <= 0.5 + 1e-9) & (distances > -SLIVER))
        hits = hits[distances[hits].argsort()]
        half = max(column.connection.supports[-1].footprint.size) / 2
        half += RUN_PAST * self.floor.section.h
        for hit in hits[distances[hits] < within]:
            tangent = runs[hit] / np.hypot(*runs[hit])
            beyond = column.at + distances[hit] * np.array(way) + SLIVER * tangent[::-1] * (1, -1)
            probe = shapely.LineString([beyond - half * tangent, beyond + half * tangent])
            is_last = hit == hits[-1]
            if is_last or (probe & self.floor.slab).length < 2 * SLIVER:
                distance = max(float(distances[hit]), 0.0)
                return distance, distance * float(facing[hit] / np.hypot(*runs[hit]))
        return None

    @cached_property
    def _edges(self) -> Array:
        """By [edge, end, axis], with the slab on the left."""
        pieces = map(shapely.geometry.polygon.orient, shapely.get_parts(self.floor.slab))
        rings = [np.array(r.coords) for piece in pieces for r in (piece.exterior, *piece.interiors)]
        return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])

    @cached_property
    def _walls(self) -> Region:
        return shapely.MultiLineString(self.floor.wall_lines)
