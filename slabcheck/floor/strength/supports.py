"""Moments and shears at the faces of a floor's supports, and beside its line loads.

They are sums of forces across lines, which stay finite where the moment at a point does not.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.strength.gauges import Gauge, Kind, bar_axes, worst_live
from slabcheck.floor.strips import Strips
from slabcheck.geometry.shapes import (
    Pair,
    Point,
    Polygon,
    Rectangle,
    Side,
    bearing,
    between,
    turned,
    wrapped,
)
from slabcheck.model.floor import SLIVER, Floor, FloorColumn, Region
from slabcheck.plate import Array, Cuts, Line
from slabcheck.sheet.phrase import Phrase

_PIECES = 8
"""To a usual span, along a wall. Two of them share a shear, and four a moment."""
_NARROW = 2
"""In thicknesses. A patch that reaches no further from its middle line is a concentrated load."""
_CORNER = 30.0
"""In degrees. A wall that turns by so much is checked for punching there."""
_SHEARS = Kind.SHEAR_AT_FACE, Kind.SHEAR_AT_DEPTH


class _PendingGauge(NamedTuple):
    """It waits for its readings."""

    gauge: Gauge
    lines: slice
    factor: float = 1.0
    """On the mean per width."""
    twisted: bool = True
    offset: float = 0.0
    """From its lines to where a shear is wanted in the span, or a moment over the support."""


class _Frame:
    """One side of a column, measured from its centre and along its own spans."""

    def __init__(self, strips: Strips, column: FloorColumn, side: Side) -> None:
        self.column, self.side, connection = column, side, column.connection
        self.reaches = strips.layout.reaches[column.id]
        self.angle, across = bearing(self.reaches[Side.EAST].direction), 1 - side.axis
        area = column.area_of((connection.capital or connection.supports[0]).footprint)
        self.support = self._bounds(area)
        fullness = math.sqrt(area.area / math.prod(self.support.size))
        self.inset = abs(self.support.edge(side)) * (1 - fullness)
        """From the face of the box round the support, to that of a box of the same area."""
        drop = connection.drop_panel
        self.drop = self._bounds(column.area_of(drop.footprint)) if drop else None
        self.strip = _spanning(
            self._bounds(strips.cap(column))[across], (self.drop or self.support)[across]
        )
        low, high = (r.distance / (1 + r.held) for s, r in self.reaches.items() if s.axis == across)
        self.panel = _spanning((-low, high), self.strip)

    def cut(self, at: float, *across: float) -> list[Point]:
        """In the plan, with the span on the left."""
        axis, sign, (east, north) = self.side.axis, self.side.sign, self.column.at
        places = sorted({round(place, 3) for place in across})
        points = (turned((v, at) if axis else (at, v), self.angle) for v in places)
        return [(east + x, north + y) for x, y in points][:: sign if axis else -sign]

    def gauge(self, name: Phrase, rim: Rectangle, ends: Pair) -> Gauge:
        side, place = self.side, name.filled(id=self.column.id)
        first, last = self.cut(rim.edge(side), *ends)
        probe = self.cut(rim.edge(side) + side.sign * SLIVER, 0.0)[0]
        return Gauge(Kind.BENDING, side.axis, False, place, (first, last), probe, 0, 0, 0)

    def _bounds(self, area: Polygon) -> Rectangle:
        return area.moved((-self.column.at[0], -self.column.at[1])).turned(-self.angle).bounds


def _spanning(first: Pair, second: Pair) -> Pair:
    return min(first[0], second[0]), max(first[1], second[1])


def small_loads(floor: Floor) -> list[Region]:
    """Point loads and narrow patches."""
    patches = (patch.area.shape() for patch in floor.loading.patches)
    narrow = (each for each in patches if each.buffer(-_NARROW * floor.section.h).is_empty)
    return [*narrow, *(load.area.shape() for load in floor.loading.points)]


class SupportSections:
    """It says which `lines` it needs read, and then makes gauges of the readings."""

    def __init__(self, strips: Strips) -> None:
        self.strips, self.floor = strips, (floor := strips.layout.floor)
        self.lines: list[Line] = []
        self._sections: list[_PendingGauge] = []
        self._walls = shapely.MultiLineString([wall.line for wall in floor.walls])
        loads = [shapely.LineString([line.start, line.end]) for line in floor.loading.lines]
        self._loads = shapely.GeometryCollection([*loads, *small_loads(floor)])
        held = [*(wall.line for wall in floor.walls), *(beam.line for beam in floor.beams)]
        self._held = shapely.STRtree([shapely.LineString(s) for at in held for s in pairwise(at)])
        self._columns = shapely.union_all([c.outline.shape() for c in floor.columns])
        for column in floor.columns:
            for side in Side:
                self._column(_Frame(strips, column, side))
        for wall in floor.walls:
            self._beside(wall.line, wall.thickness, Phrase("face of wall {id}", id=wall.id))
        for beam in floor.beams:
            width = beam.size[0] if beam.size else 0.0
            self._beside(beam.line, width, Phrase("face of beam {id}", id=beam.id))
        for load in floor.loading.lines:
            self._beside(
                (load.start, load.end), floor.section.h, Phrase("beside a line load"), held=False
            )

    def gauges(self, analysis: Analysis, cuts: Cuts) -> Iterator[Gauge]:
        loaded, loading = slice(1 + len(analysis.parts)), self.floor.loading
        twists = cuts.twist * np.sign(cuts.twist[loaded].sum(axis=0))
        bending = cuts.bending[loaded].sum(axis=0)
        for gauge, lines, factor, twisted, offset in self._sections:
            width = float(cuts.length[lines].sum())
            if width < self.floor.section.h:
                continue
            if is_shear := gauge.kind in _SHEARS:
                sums = np.outer(cuts.shear[:, lines].sum(axis=1), (1, -1))
                least = np.abs(sums[loaded].sum(axis=0)).max() * self.floor.section.h
                sagging = bool(bending[lines].sum() > -least) and gauge.beside is None
            else:
                hogging = -cuts.bending[:, lines] - offset * cuts.shear[:, lines]
                sums = (hogging + twisted * twists[:, lines]).sum(axis=1)[:, None]
                sagging = False
            cases = analysis.split(factor * sums / width)
            deads = cases.dead - is_shear * offset * (loading.self_weight + loading.uniform.dead)
            lives = (worst_live(cases) - is_shear * offset * loading.uniform.live).clip(min=0)
            for dead, live in zip(deads.tolist(), lives.tolist(), strict=True):
                if dead + 2 * live > 0:
                    yield gauge._replace(
                        sagging=sagging, dead=dead, live=live, width=width / factor
                    )

    def _add(self, points: Sequence[Point]) -> slice:
        first = len(self.lines)
        self.lines += pairwise(points)
        return slice(first, len(self.lines))

    def _column(self, frame: _Frame) -> None:
        """A capital is a support, and a drop panel is slab."""
        column, connection, side = frame.column, frame.column.connection, frame.side
        support, drop, strip, panel = frame.support, frame.drop, frame.strip, frame.panel
        face = frame.gauge(Phrase("face of {id}"), support, strip)
        # Beyond a free edge's lip there is no span, and nothing to hog.
        reach = frame.reaches[side]
        is_lip = not reach.held and reach.distance < abs(support.edge(side)) + connection.h
        if is_lip or not shapely.intersects_xy(self.floor.slab, *face.probe):
            return
        lines, in_strip = self._across(frame, support)
        width, factor = strip[1] - strip[0], 1.0
        if drop and connection.drop_panel:
            # The bars beside the drop panel have the slab's own lever arm.
            deep, d = drop.size[1 - side.axis], connection.depths[side.axis]
            factor = width / (deep + (width - deep) * d / (d + connection.drop_panel.depth))
            face = face._replace(projection=abs(drop.edge(side) - support.edge(side)))
        sections = [_PendingGauge(face, in_strip, factor, offset=frame.inset)]
        close = face._replace(place=Phrase("close to {id}", id=column.id))
        if all(reach.held for reach in frame.reaches.values()):
            close = close._replace(kind=Kind.HALF_OF_PANEL)
            sections.append(_PendingGauge(close, lines, 2.0, False, frame.inset))
        if drop:
            lines, in_strip = self._across(frame, drop)
            rim = frame.gauge(Phrase("rim of the head of {id}"), drop, strip)
            if shapely.intersects_xy(self.floor.slab, *rim.probe):
                sections.append(_PendingGauge(rim, in_strip))
        elif connection.integrity and not connection.capital:  # which marks a seismic design
            factor = width / min(support.size[1 - side.axis] + 3 * connection.h, width) / 2
            close = close._replace(kind=Kind.HALF_OF_STRIP)
            sections.append(_PendingGauge(close, in_strip, factor, False, frame.inset))

        outer, widest = drop or support, max(panel, key=abs)
        beside = frame.cut(outer.edge(side), widest - math.copysign(SLIVER, widest))[0]
        whole = frame.gauge(Phrase("across the floor at {id}"), outer, panel)
        whole = whole._replace(beside=(beside, 1 - width / (panel[1] - panel[0])))
        # Where a wall is near, the load goes to that, and is checked along it.
        if not self._walls.dwithin(shapely.LineString(whole.ends), 2 * connection.h):
            for kind, offset in zip(_SHEARS, (0.0, connection.depths[side.axis]), strict=True):
                sections.append(_PendingGauge(whole._replace(kind=kind), lines, offset=offset))
        for axis in bar_axes(reach.direction):
            self._sections += [s._replace(gauge=s.gauge._replace(axis=axis)) for s in sections]

    def _across(self, frame: _Frame, rim: Rectangle) -> tuple[slice, slice]:
        """Along a face: the lines of the whole panel, and those of its column strip."""
        at = rim.edge(frame.side)
        points = frame.cut(at, *frame.panel, *frame.strip, *rim[1 - frame.side.axis])
        lines = self._add(points)
        first, last = (lines.start + points.index(end) for end in frame.cut(at, *frame.strip))
        return lines, slice(first, last)

    def _shears(self, gauge: Gauge, at_face: slice, at_depth: slice, d: float) -> None:
        """A load that stands between the two sections must not be missed."""
        is_loaded = self._loads.dwithin(shapely.LineString(gauge.ends), d)
        for kind, lines in zip(_SHEARS, (at_face, at_face if is_loaded else at_depth), strict=True):
            self._sections.append(_PendingGauge(gauge._replace(kind=kind), lines))

    def _margin(self, end: Array, outward: Array, width: float) -> float:
        """What is left to punching, or to the support that meets this one. At an edge, nothing."""
        d = min(self.floor.blank.depths)
        is_inside = shapely.intersects_xy(self.floor.slab, *(end + (width + d) * outward))
        is_met = len(self._held.query(shapely.Point(end), "dwithin", width + SLIVER)) > 1
        return width / 2 + 1.5 * d if is_inside or is_met else 0.0

    def _beside(
        self, line: Sequence[Point], width: float, name: Phrase, *, held: bool = True
    ) -> None:
        """Along both faces. The ends of a wall, and the columns on a beam, are left to punching."""
        for run in _smooth_runs(line):
            self._along(np.array(run), width, name, held)
            self._along(np.array(run[::-1]), width, name, held)

    def _along(self, run: Array, width: float, name: Phrase, held: bool) -> None:
        """On the left of a line that is straight or gently curved."""
        h, d = self.floor.section.h, min(self.floor.blank.depths)
        size = max(min(self.strips.usual_spans) / _PIECES, 2 * h)
        lengths = np.hypot(*np.diff(run, axis=0).T)
        ways, along = np.diff(run, axis=0) / lengths[:, None], np.append(0, lengths.cumsum())
        low = held * self._margin(run[0], -ways[0], width)
        high = along[-1] - held * self._margin(run[-1], ways[-1], width)
        if high - low < h:
            return
        bends = [low, *along[(along > low + SLIVER) & (along < high - SLIVER)], high]
        pieces = (np.linspace(a, b, max(round((b - a) / size), 1) + 1) for a, b in pairwise(bends))
        stops = np.unique(np.concatenate([*pieces]))
        centres = np.column_stack([np.interp(stops, along, each) for each in run.T])
        lefts = ways[np.searchsorted(along, (stops[1:] + stops[:-1]) / 2) - 1, ::-1] * (-1, 1)
        before, after = np.vstack([lefts[:1], lefts]), np.vstack([lefts, lefts[-1:]])
        mitres = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True))
        face = centres + max(width / 2, SLIVER) * mitres
        probes = (face[1:] + face[:-1]) / 2 + SLIVER * lefts
        is_open = shapely.intersects_xy(self.floor.slab, *probes.T)
        is_open &= ~shapely.dwithin(self._columns, shapely.points(probes), size / 2)
        if not is_open.any():
            return
        at_face = self._add(_points(face)).start
        at_depth = self._add(_points(face + d * mitres)).start if held else at_face
        chords = max(int(size * len(probes) / (high - low)), 1) if len(run) > 2 else 1
        for count in (2, 4) if held else (2,):
            for first, last in _windows(is_open, count * chords):
                (start, end), middle = _points(face[[first, last]]), (first + last) // 2
                (probe, left) = _points(np.array([probes[middle], lefts[middle]]))
                lines = [slice(n + first, n + last) for n in (at_face, at_depth)]
                for axis in bar_axes(left):
                    gauge = Gauge(Kind.BENDING, axis, False, name, (start, end), probe, 0, 0, 0)
                    if count == 2:
                        self._shears(gauge, lines[0], lines[1], d)
                    else:
                        self._sections.append(_PendingGauge(gauge, lines[0]))


def _smooth_runs(line: Sequence[Point]) -> list[list[Point]]:
    """Split at its corners, so that the chords of a curve stay together."""
    runs = [list(line[:2])]
    for before, at, after in zip(line, line[1:], line[2:], strict=False):
        turn = wrapped(bearing(between(at, after)) - bearing(between(before, at)))
        if abs(turn) < _CORNER:
            runs[-1].append(after)
        else:
            runs.append([at, after])
    return runs


def _points(places: Array) -> list[Point]:
    return [(x, y) for x, y in places.tolist()]


def _windows(is_open: Sequence[bool], count: int) -> Iterator[tuple[int, int]]:
    """Every run of so many open pieces, or the whole of a shorter stretch."""
    changes = np.flatnonzero(np.diff([0, *map(int, is_open), 0])).tolist()
    for start, stop in zip(changes[::2], changes[1::2], strict=True):
        for first in range(start, max(stop - count, start) + 1):
            yield first, min(first + count, stop)
