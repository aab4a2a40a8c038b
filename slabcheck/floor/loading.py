"""A floor's loads on its plate, with the live load in parts that may come and go."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from slabcheck.floor.layout import Layout
from slabcheck.floor.structure import rectangle
from slabcheck.geometry.shapes import Pair, Rectangle
from slabcheck.model.floor import SLIVER, Floor, Place, Vehicle
from slabcheck.model.slab import Wall
from slabcheck.plate import Array, Factored, Grid, LineLoad, Load, Plate, Pressure, Rigidity, Tiles


class Part(NamedTuple):
    """Live load that acts as a whole or not at all."""

    full: Load
    sustained: Load | None
    bands: frozenset[Place] = frozenset()
    """The bays and cantilevers that it covers."""


class _Line(NamedTuple):
    """The mesh may move an opening's rim by a sliver, and a load on that rim must not fall off."""

    p: float
    start: Pair
    end: Pair
    openings: Sequence[Rectangle]

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        ends = np.array([self.start, self.end])
        for axis, lines in enumerate((plate.grid.x, plate.grid.y)):
            for rim in (rim for opening in self.openings for rim in opening[axis]):
                if np.abs(ends[:, axis] - rim).max() < SLIVER:
                    ends[:, axis] = lines[np.abs(lines - rim).argmin()]
        start, end = ends.tolist()
        return LineLoad(self.p, start, end).forces(plate, rigidity)


def self_weight(floor: Floor, grid: Grid) -> list[Load]:
    """A head weighs as a prism of its full depth."""
    depths = np.zeros(grid.shape)
    for column in floor.columns:
        connection = column.connection
        for head in filter(None, (connection.capital, connection.drop_panel)):
            depths[grid.cells(rectangle(column.area_of(head.footprint)))] += head.depth
        depths[grid.cells(rectangle(column.area_of(connection.column)))] = 0.0
    return [Pressure(floor.loading.self_weight + floor.loading.head_weight * depths)]


def dead_loads(floor: Floor) -> list[Load]:
    areas = [Pressure(p.dead, rectangle(p.area)) for p in floor.loading.areas if p.dead]
    lines = [_Line(w.dead, w.start, w.end, floor.openings) for w in floor.loading.lines if w.dead]
    return [*areas, *lines]


def live_parts(layout: Layout, period: int) -> list[Part]:
    """Bays that lie `period` bays apart hardly feel one another, and so share a part.

    That bounds the number of load cases, however large the floor. Two bays with no column
    between them are one span, so each missing column lengthens the period.
    """
    loading, bands, classes = layout.floor.loading, (layout.bands(0), layout.bands(1)), []
    for axis, each in enumerate(bands):
        step = period + layout.most_missing(axis) if loading.patterned else 1
        classes.append([range(n, len(each), step) for n in range(min(step, len(each)))])
    pieces = [piece for line in loading.lines if line.live for piece in _by_band(layout, line)]
    parts = []
    for along_x, along_y in product(*classes):
        x, y = [bands[0][n] for n in along_x], [bands[1][n] for n in along_y]
        places = frozenset(product(along_x, along_y))
        tiles = (
            (Tiles(p.live, _clipped(x, p.area.x), _clipped(y, p.area.y)), p.quasi_permanent)
            for p in loading.areas
        )
        if loaded := [(tile, share) for tile, share in tiles if tile.q and tile.x and tile.y]:
            parts.append(_part(loaded, places))
        share = loading.uniform.quasi_permanent
        if lines := [(line, share) for place, line in pieces if place in places]:
            parts.append(_part(lines, frozenset()))
    return parts


def _by_band(layout: Layout, line: Wall) -> Iterator[tuple[Place, Load]]:
    """A live line load, cut where it crosses into another bay. Two bays share one between them."""
    bands = layout.bands(0), layout.bands(1)
    start, run = np.array(line.start), np.subtract(line.end, line.start)
    cuts = [(low - start[n]) / run[n] for n in (0, 1) if run[n] for low, _ in bands[n][1:]]
    for first, last in pairwise(np.unique(np.clip([0, *cuts, 1], 0, 1))):
        a, b = (start + np.outer((first, last), run)).tolist()
        middle = start + (first + last) / 2 * run
        places = layout.bands_at((middle[0], middle[1]))
        for place in places:
            yield place, _Line(line.live / len(places), a, b, layout.floor.openings)


def _part(loads: Sequence[tuple[Load, float]], bands: frozenset[Place]) -> Part:
    lasting = [Factored(share, [load]) for load, share in loads if share]
    full = Factored(1.0, [load for load, _ in loads])
    return Part(full, Factored(1.0, lasting) if lasting else None, bands)


def _clipped(ranges: Sequence[Pair], ends: Pair) -> list[Pair]:
    clipped = ((max(low, ends[0]), min(high, ends[1])) for low, high in ranges)
    return [(low, high) for low, high in clipped if low < high]


def vehicle_stands(layout: Layout, vehicle: Vehicle, stops: int, period: int) -> list[Tiles]:
    """Every place for a vehicle, at so many `stops` to a span and at the ends of its area.

    As with `live_parts`, places `period` bays apart share a load case.
    """
    stands = []
    for size in vehicle.stances:
        x, y = (_ranges(layout, axis, vehicle.area, size, stops, period) for axis in (0, 1))
        q = vehicle.weight / (size[0] * size[1])
        stands += [Tiles(q, along_x, along_y) for along_x, along_y in product(x, y)]
    return stands


def _ranges(
    layout: Layout, axis: int, area: Rectangle, size: Pair, stops: int, period: int
) -> list[list[Pair]]:
    half, (low, high) = size[axis] / 2, area[axis]
    spans = pairwise(layout.floor.lines[axis])
    places = np.concatenate([[low, high], *(np.linspace(*span, stops + 1) for span in spans)])
    centres = np.unique(places.clip(low + half, max(high - half, low + half)).round(3)).tolist()
    # Short spans must not bring two of them together.
    apart = (period - 0.5) * max(layout.longest_span(axis), size[axis])
    groups: list[list[float]] = []
    for centre in centres:
        group = next((group for group in groups if centre - group[-1] > apart), None)
        if group is None:
            groups.append(group := [])
        group.append(centre)
    return [[(centre - half, centre + half) for centre in group] for group in groups]
