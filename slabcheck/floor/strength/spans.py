"""The moments of a floor's strips, away from the supports: means over a raster of points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.strength.gauges import Gauge, Kind, bar_axes, last_holding, worst_live
from slabcheck.floor.strips import Strips
from slabcheck.geometry.shapes import between
from slabcheck.model.floor import SLIVER, Floor
from slabcheck.plate import Array, Index, Samples, Tensor
from slabcheck.sheet.phrase import Phrase
from slabcheck.strength.wood_armer import Moments

_DIVISIONS, _FEWER_DIVISIONS = 12, 8
"""Of a usual span."""
_MANY_BAYS = 300


class _Places(NamedTuple):
    """Along one axis. A place of no width is that of sections; the others are points on them."""

    at: Array
    widths: Array


class SpanRaster:
    """It says which `points` it needs read, and then makes gauges of the readings."""

    def __init__(self, strips: Strips, exact: Samples) -> None:
        self.strips, self.floor = strips, (floor := strips.layout.floor)
        self.places = _places(strips, 0, exact.x), _places(strips, 1, exact.y)
        x, y = np.meshgrid(self.places[0].at, self.places[1].at, indexing="ij")
        self._wanted = shapely.intersects_xy(floor.slab, x, y)
        self._wanted &= (self.places[0].widths[:, None] > 0) != (self.places[1].widths > 0)
        self.points = np.column_stack([x[self._wanted], y[self._wanted]])
        self._axes = self.places[0].widths[np.nonzero(self._wanted)[0]] > 0
        """Of the bars whose section each point lies on."""
        columns = [column.footprint.shape() for column in floor.columns]
        self._over_support = last_holding([*columns, *_bodies(floor)], self.points) >= 0
        self._at_column = last_holding(columns, self.points) >= 0
        heads = [column.outline.shape().buffer(column.connection.h) for column in floor.columns]
        self._near_column = last_holding(heads, self.points) >= 0
        runs = (between(span.start.at, span.end.at) for span in strips.spans)
        self._is_skew = any(
            len(bar_axes(np.divide(run, np.hypot(*run)).tolist())) > 1 for run in runs
        )
        self._zones = last_holding([zone.area.shape() for zone in floor.zones], self.points)
        self._caps = last_holding([strips.cap(c).shape() for c in floor.columns], self.points)

    def gauges(self, analysis: Analysis, moments: Tensor) -> Iterator[Gauge]:
        for axis in (0, 1):
            own, spans = self._axes == axis, np.zeros(len(self.points), np.intp)
            spans[own], _ = self.strips.parts(axis, *self.points[own].T)
            for sagging in (True, False):
                by_case = _with_twist(analysis, moments, axis, sagging)
                yield from self._means(analysis, by_case, spans, axis, sagging)

    def _means(
        self, analysis: Analysis, by_case: Array, spans: Index, axis: int, sagging: bool
    ) -> Iterator[Gauge]:
        """A section that meets a column is no design section: its face is read on its own."""
        order, along, across, starts = self._runs(spans, axis, sagging)
        if not len(order):
            return
        here, there = self.places[axis], self.places[1 - axis]
        widths = there.widths[across]
        width = np.add.reduceat(widths, starts)
        cases = analysis.split(np.add.reduceat(by_case[:, order] * widths, starts, axis=1) / width)
        loads = np.array([cases.dead, worst_live(cases)])
        left_out = self._at_column if sagging else self._near_column
        kept = ~np.logical_or.reduceat(left_out[order], starts) & (loads[0] + 2 * loads[1] > 0)
        stops = np.append(starts[1:], len(order)) - 1
        low = there.at[across[starts]] - widths[starts] / 2
        places = here.at[along[starts]]
        if sagging:
            alike = np.array([across[starts], across[stops], spans[order[starts]], kept])
            _move_to_peaks(places, loads, np.lexsort([places, *alike]), alike)
        names = [Phrase("column strip {name}", name=span.name) for span in self.strips.spans]
        middle = Phrase("middle strip")
        for run in np.flatnonzero(kept).tolist():
            at, point = float(places[run]), order[(starts[run] + stops[run]) // 2]
            first, last = ((v, at) if axis else (at, v) for v in (low[run], low[run] + width[run]))
            name = names[spans[point]] if spans[point] < len(names) else middle
            x, y = self.points[point].tolist()
            values = float(loads[0, run]), float(loads[1, run]), float(width[run])
            yield Gauge(Kind.BENDING, axis, sagging, name, (first, last), (x, y), *values)

    def _runs(self, spans: Index, axis: int, sagging: bool) -> tuple[Index, Index, Index, Index]:
        """The points in order across the bars, their places, and where each section starts.

        A section ends with its strip, at a change of bars, and at an opening or a support.
        """
        numbers = np.full(self._wanted.shape, -1)
        numbers[self._wanted] = np.where(
            self._over_support & ~self._at_column, -1, range(len(spans))
        )
        numbers = numbers.T if axis else numbers
        counted = np.flatnonzero(self.places[1 - axis].widths)
        along, step = np.nonzero(numbers[:, counted] >= 0)
        across = counted[step]
        order = numbers[along, across]
        labels = [along, step - np.arange(len(step)), spans[order], self._zones[order]]
        labels += [] if sagging else [self._caps[order]]
        is_first = np.count_nonzero(np.diff(labels, axis=1, prepend=-2), axis=0) > 0
        widths, widest = self.places[1 - axis].widths[across], min(self.strips.usual_spans)
        if sagging and self._is_skew:  # a wide section would run down the flanks of the peak
            widest /= 3
        for start, stop in pairwise([*np.flatnonzero(is_first).tolist(), len(order)]):
            if stop - start > 2 and (whole := widths[start:stop].sum()) > widest:
                # An odd number of parts, so that one of them holds the middle.
                parts = 2 * int(np.ceil((whole / widest - 1) / 2)) + 1
                is_first[np.linspace(start, stop, parts + 1).round().astype(int)[:-1]] = True
        return order, along, across, np.flatnonzero(is_first)


def _move_to_peaks(places: Array, loads: Array, order: Index, alike: Index) -> None:
    """Where a section sags more than both its neighbours, to the top of the parabola through them.

    `order` runs along each strip in turn, and sections of one strip are `alike`.
    """
    triples = np.array([order[:-2], order[1:-1], order[2:]])
    triples = triples[:, (alike[:, triples] == alike[:, triples[:1]]).all(axis=(0, 1))]
    (a, b, c), whole = places[triples], loads.sum(axis=0)[triples]
    is_peak = (whole[1] >= whole.max(axis=0)) & (np.minimum(b - a, c - b) > (c - a) / 8)
    for triple in triples[:, is_peak].T:
        parabolas = np.polyfit(places[triple] - places[triple[1]], loads[:, triple].T, 2)
        curvature, slope, _ = parabolas.sum(axis=1)
        if curvature < 0:
            shift = -slope / (2 * curvature)
            loads[:, triple[1]] = [shift**2, shift, 1] @ parabolas
            places[triple[1]] += shift


def _with_twist(analysis: Analysis, moments: Tensor, axis: int, sagging: bool) -> Array:
    """Wood and Armer's moment by [case, point], made linear about the floor's full load.

    The loads can then be arranged for a whole section, and not for each point of it.
    """
    sign = 1 if sagging else -1
    across, twist = analysis.split(moments[1 - axis]), analysis.split(moments.xy)
    full_across, full_twist = (each.dead + each.parts.sum(axis=0) for each in (across, twist))
    added = Moments(0.0, sign * full_across, np.abs(full_twist)).design()
    share = np.divide(added, full_twist, out=np.zeros_like(added), where=added > 0)
    by_case = sign * moments[axis] + share * moments.xy
    cases = analysis.split(by_case)
    # A part of a section that the other face carries must not relieve the rest.
    in_tension: Array = by_case * (cases.dead + 2 * worst_live(cases) > 0)
    return in_tension


def _bodies(floor: Floor) -> list[shapely.Geometry]:
    widths = [(wall.line, wall.thickness) for wall in floor.walls]
    widths += [(beam.line, beam.size[0]) for beam in floor.beams if beam.size]
    return [shapely.LineString(line).buffer(width / 2, cap_style="flat") for line, width in widths]


def _places(strips: Strips, axis: int, exact: Array) -> _Places:
    """On a grid, the widths end on the strips' borders. Sections lie where moments are `exact`."""
    floor, stations = strips.layout.floor, strips.network.stations
    divisions = _DIVISIONS if len(strips.layout.cells) < _MANY_BAYS else _FEWER_DIVISIONS
    size = min(strips.usual_spans[axis], 2 * min(strips.usual_spans)) / divisions
    low, high = floor.extent[axis]
    lines = np.unique(np.round([station.at[axis] for station in stations]))
    breaks = [low, high]
    if np.diff(lines).min(initial=np.inf) > size:
        quarters = np.minimum(np.diff(lines), strips.usual_spans[1 - axis]) / 4
        breaks += [*lines, *(lines[:-1] + quarters), *(lines[1:] - quarters)]
    peaks = [load.area.centroid[axis] for load in floor.loading.points]
    peaks += [(line.start[axis] + line.end[axis]) / 2 for line in floor.loading.lines]
    ends = np.unique(np.clip(breaks, low, high))
    borders = [
        np.linspace(a, b, max(round((b - a) / size), 1) + 1)
        for a, b in pairwise(ends)
        if b - a > SLIVER
    ]
    middles = np.concatenate([(each[1:] + each[:-1]) / 2 for each in borders])
    exact = np.unique(exact.round(3))
    gaps = np.abs(middles[:, None] - exact).round(1)
    nearest = exact[(gaps == gaps.min(axis=1, keepdims=True)).any(axis=0)]
    sections = np.union1d(nearest, peaks)
    at = np.concatenate([middles, sections])
    widths = np.concatenate([*map(np.diff, borders), np.zeros(len(sections))])
    order = at.argsort()
    return _Places(at[order], widths[order])
