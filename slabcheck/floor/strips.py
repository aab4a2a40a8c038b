"""Column strips and middle strips.

Each span has a column strip. To each side it is a quarter as wide as the bay there, or as the
floor's usual span in that direction if that is less. The rest of a bay is its middle strip.
"""

import math
from collections.abc import Iterator
from copy import copy
from functools import cached_property
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.layout import Layout
from slabcheck.floor.network import BIAS, sides_of, span_of
from slabcheck.floor.stations import Station
from slabcheck.geometry.shapes import Pair, Point, Polygon, Side, between, cross
from slabcheck.model.floor import Floor, FloorColumn
from slabcheck.plate import Array, Index


class SpanStrip(NamedTuple):
    """Widths are from the span's line: on the left of it, from start to end, and on the right."""

    name: str
    start: Station
    end: Station
    axis: int
    walled: bool
    column_strip: Pair
    design_strip: Pair
    """Half of the bay on each side. Where there is none, both strips reach the slab's edge."""


class Strips:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.network = layout, (network := layout.network)
        self._axes = {span: _axis(between(*network.points(span))) for span in network.spans}
        lengths = [[network.length(s) for s, own in self._axes.items() if own == a] for a in (0, 1)]
        fallback = lengths[0] or lengths[1] or [max(layout.floor.extent.size)]
        self.usual_spans: Pair = median(lengths[0] or fallback), median(lengths[1] or fallback)

    def with_bars_of(self, floor: Floor) -> "Strips":
        """For a floor that differs from this one in its bars alone."""
        strips = copy(self)
        strips.layout = copy(self.layout)
        strips.layout.floor = floor
        return strips

    @cached_property
    def spans(self) -> list[SpanStrip]:
        network, widths = self.network, {}
        for overhang in self.layout.overhangs:
            corners = shapely.get_coordinates(overhang.area)
            width = self._offsets(overhang.side[::-1], *corners.T).max(initial=0)
            widths[overhang.side[::-1]] = (float(width),) * 2
        for cell in network.cells:
            for side in sides_of(cell):
                widths[side] = self._half_width(cell, side), self._width(cell, side) / 2
        strips = []
        for span, axis in self._axes.items():
            ends = sorted(span, key=lambda number: network.stations[number].at[axis])
            left, right = (widths.get((a, b), (0.0, 0.0)) for a, b in (ends, ends[::-1]))
            start, end = (network.stations[number] for number in ends)
            halves = (left[0], right[0]), (left[1], right[1])
            name = f"{start.name}-{end.name}"
            strips.append(SpanStrip(name, start, end, axis, span in network.walled, *halves))
        return strips

    def cap(self, column: FloorColumn) -> Polygon:
        """Where its two column strips cross, and its own top bars lie."""
        reaches, ends = self.layout.reaches[column.id], {}
        for side, reach in reaches.items():
            span = reach.first_span or (reach.distance if reach.held else None)
            across = self.usual_spans[1 - side.axis]
            ends[side] = np.multiply(
                reach.direction, min(span, across) / 4 if span else reach.distance
            )
        corners = (
            (Side.WEST, Side.SOUTH),
            (Side.EAST, Side.SOUTH),
            (Side.EAST, Side.NORTH),
            (Side.WEST, Side.NORTH),
        )
        return Polygon(tuple(tuple((column.at + ends[a] + ends[b]).tolist()) for a, b in corners))

    def borders(self) -> Iterator[tuple[Point, Point]]:
        """Between column strips and middle strips, and along the spans."""
        for cell, area in zip(self.layout.cells, self.layout.areas, strict=True):
            for side in sides_of(cell) if len(cell) > 2 else ():
                start, end = np.array(self.network.points(side))
                inward = (end - start)[::-1] * (-1, 1) / self.network.length(side)
                ends = [2 * start - end, 2 * end - start] + self._half_width(cell, side) * inward
                for piece in shapely.get_parts(shapely.LineString(ends) & area):
                    if piece.length:
                        yield piece.coords[0], piece.coords[-1]
        for start, end in map(self.network.points, self.network.spans):
            yield start, end

    def parts(self, axis: int, x: Array, y: Array) -> tuple[Index, Index]:
        """For bending along an axis: the span of a strip that each point lies in, and its support.

        A column strip's support is a station, and a middle strip's is a span across it.
        """
        layout, spans, supports = self.layout, np.zeros(len(x), np.intp), np.zeros(len(x), np.intp)
        if not layout.cells:
            return spans, supports
        numbers = {span: n for n, span in enumerate(self.network.spans)}
        points, stations = shapely.points(x, y), len(self.network.stations)
        found, cells = shapely.STRtree(layout.areas).query_nearest(points, all_matches=False)
        order = np.argsort(cells, kind="stable")
        for number, own in enumerate(np.split(found[order], np.cumsum(np.bincount(cells))[:-1])):
            cell = layout.cells[number]
            span, support = np.full(len(own), len(numbers) + number), np.zeros(len(own), np.intp)
            outside, nearest = np.zeros(len(own), bool), np.full(len(own), np.inf)
            sides = sides_of(cell)
            for side in (side for side in sides if self._axes[span_of(*side)] != axis):
                offsets = self._offsets(side, x[own], y[own])
                support[offsets < nearest] = stations + numbers[span_of(*side)]
                nearest = np.minimum(nearest, offsets)
                outside |= (offsets < 0) & (len(cell) > 2)
            depth = np.ones(len(own))
            for side in (side for side in sides if self._axes[span_of(*side)] == axis):
                shares = self._offsets(side, x[own], y[own]) / self._half_width(cell, side)
                first, second = (
                    np.hypot(x[own] - a, y[own] - b) for a, b in self.network.points(side)
                )
                within, depth = shares < depth, np.minimum(depth, shares)
                span[within] = numbers[span_of(*side)]
                support[within] = np.where(first < second, *side)[within]
            # What lies beyond a support is a span of its own.
            beyond = len(numbers) + len(layout.cells) + support
            spans[own], supports[own] = np.where(outside, beyond, span), support
        caps = [self.cap(column).shape() for column in layout.floor.columns]
        inside, columns = shapely.STRtree(caps).query(points, "within")
        supports[inside] = columns
        return spans, supports

    def _offsets(self, side: tuple[int, int], x: Array, y: Array) -> Array:
        """From a span's line, positive to the left."""
        (x0, y0), (x1, y1) = self.network.points(side)
        return np.asarray(((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / self.network.length(side))

    def _width(self, cell: tuple[int, ...], side: tuple[int, int]) -> float:
        start, end = self.network.points(side)
        run = between(start, end)
        return max(cross(run, between(start, at)) for at in self.network.points(cell)) / math.hypot(
            *run
        )

    def _half_width(self, cell: tuple[int, ...], side: tuple[int, int]) -> float:
        usual = self.usual_spans[self._axes[span_of(*side)]]
        return min(self._width(cell, side) if len(cell) > 2 else usual, usual) / 4


def _axis(run: Point) -> int:
    return int(abs(math.tan(math.atan2(run[1], run[0]) + BIAS)) > 1)
