"""A floor's loads on its plate, with the live load in parts that may come and go."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise, product
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.layout import Layout
from slabcheck.floor.strips import Strips
from slabcheck.geometry.shapes import Pair
from slabcheck.model.floor import AreaLoad, Floor, Region, Vehicle
from slabcheck.model.slab import Wall
from slabcheck.plate import Factored, LineLoad, Load, Patches, Pressure, Tiles

_TOUCHING = 0.1
_CLOSEST_LINES = 500.0


class Part(NamedTuple):
    """Live load that acts as a whole or not at all."""

    full: Load
    sustained: Load | None
    bands: frozenset[int] = frozenset()
    """The bays and cantilevers that it covers."""


def self_weight(floor: Floor) -> list[Load]:
    """A head weighs as a prism of its full depth, and a beam by what lies below the slab."""
    loading, h = floor.loading, floor.section.h
    loads: list[Load] = [Pressure(loading.self_weight)]
    if not (weight := loading.head_weight):
        return loads
    extra: dict[float, list[Region]] = defaultdict(list)
    for region, zone in floor.parts:
        extra[zone.section.h - h].append(region)
    for column in floor.columns:
        for head in filter(None, (column.connection.capital, column.connection.drop_panel)):
            extra[head.depth].append(column.area_of(head.footprint))
            extra[-head.depth].append(column.footprint)
    loads += [Patches(weight * depth, areas) for depth, areas in extra.items() if depth]
    for beam in floor.beams:
        for start, end in beam.segments if beam.size else ():
            width, depth = beam.size or (0.0, 0.0)
            slab = floor.section_at(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2))
            loads.append(LineLoad(weight * width * max(depth - slab.h, 0), start, end))
    return loads


def dead_loads(floor: Floor) -> list[Load]:
    loading = floor.loading
    loads: list[Load] = [Pressure(loading.uniform.dead)]
    loads += [Pressure(p.dead, p.area) for p in loading.patches if p.dead]
    loads += [Patches(p.dead, areas) for p, areas in _points(floor) if p.dead]
    return loads + [LineLoad(w.dead, w.start, w.end) for w in _lines(floor) if w.dead]


def live_loads(floor: Floor) -> list[Load]:
    """On every bay, and without the vehicles."""
    loading = floor.loading
    loads: list[Load] = [Pressure(loading.uniform.live)]
    loads += [Pressure(p.live, p.area) for p in loading.patches if p.live]
    loads += [Patches(p.live, areas) for p, areas in _points(floor) if p.live]
    return loads + [LineLoad(w.live, w.start, w.end) for w in _lines(floor) if w.live]


def _wall_tops(floor: Floor) -> Region:
    """A point or line load there goes straight down, though the plate rests only on a line."""
    return shapely.union_all([wall.body for wall in floor.walls if wall.thickness])


def _lines(floor: Floor) -> Iterator[Wall]:
    tops = _wall_tops(floor)
    for load in floor.loading.lines:
        for piece in shapely.get_parts(shapely.LineString([load.start, load.end]) - tops):
            if piece.length > _TOUCHING:
                yield load._replace(start=piece.coords[0], end=piece.coords[-1])


def _points(floor: Floor) -> Iterator[tuple[AreaLoad, list[Region]]]:
    tops = _wall_tops(floor)
    for load in floor.loading.points:
        if areas := [part for part in shapely.get_parts(load.area.shape() - tops) if part.area]:
            yield load, areas


def straight_to_walls(floor: Floor) -> Pair:
    """The dead and the live load that the plate never feels."""
    tops, loading = _wall_tops(floor), floor.loading
    amounts = [(shapely.LineString([w.start, w.end]) & tops).length for w in loading.lines]
    amounts += [(p.area.shape() & tops).area for p in loading.points]
    loads = [(w.dead, w.live) for w in loading.lines] + [(p.dead, p.live) for p in loading.points]
    dead, live = np.array(amounts) @ np.reshape(loads, (-1, 2))
    return float(dead), float(live)


def live_parts(layout: Layout, period: int) -> list[Part]:
    """Bays that lie `period` bays apart hardly feel one another, and so share a part.

    That bounds the number of load cases, however large the floor.
    """
    loading, bands = layout.floor.loading, layout.bands
    share = loading.uniform.quasi_permanent
    local: dict[int, list[tuple[Load, float]]] = defaultdict(list)
    for line in _lines(layout.floor):
        for band, piece in _by_band(layout, line) if line.live else ():
            local[band].append((piece, share))
    for point, areas in _points(layout.floor):
        for band in layout.bands_near(point.area.shape(), _TOUCHING)[: bool(point.live)]:
            local[band].append((Patches(point.live, areas), point.quasi_permanent))
    parts = []
    for numbers in _classes(layout, period) if loading.patterned else [[*range(len(bands))]]:
        areas, spread = [bands[number].area for number in numbers], []
        for load in (load for load in loading.areas if load.live):
            own = (
                areas if load is loading.uniform else shapely.intersection(areas, load.area.shape())
            )
            if shapes := [part for part in shapely.get_parts(own) if part.area]:
                spread.append((Patches(load.live, shapes), load.quasi_permanent))
        if spread:
            parts.append(_part(spread, frozenset(numbers)))
        if loads := [load for number in numbers for load in local[number]]:
            parts.append(_part(loads, frozenset()))
    return parts


def _classes(layout: Layout, period: int) -> list[list[int]]:
    """Bays round a column that is left out are one span, so they count as no distance apart."""
    bands, stations = layout.bands, layout.network.stations
    at: dict[int, set[int]] = defaultdict(set)
    for number, band in enumerate(bands):
        for station in band.stations:
            at[station].add(number)
    spans = [{number} for number in range(len(bands))]
    for station in at.keys() - layout.cut_away:
        if not stations[station].held:
            joined = set().union(*(spans[number] for number in at[station]))
            for number in joined:
                spans[number] = joined
    adjacent = [
        set().union(*(spans[other] for n in span for s in bands[n].stations for other in at[s]))
        for span in spans
    ]
    classes: dict[int, list[int]] = defaultdict(list)
    chosen: dict[int, int] = {}
    for number in range(len(bands)):
        near = rim = spans[number]
        for _ in range(period - 1):
            rim = set().union(*(adjacent[other] for other in rim)) - near
            near = near | rim
        taken = {chosen.get(other) for other in near}
        chosen[number] = next(n for n in count() if n not in taken)
        classes[chosen[number]].append(number)
    return [*classes.values()]


def _by_band(layout: Layout, line: Wall) -> Iterator[tuple[int, Load]]:
    """A live line load, cut where it crosses into another bay. Two bays share one between them."""
    whole = shapely.LineString([line.start, line.end])
    rims = [layout.bands[number].area.boundary for number in layout.bands_near(whole, _TOUCHING)]
    crossings = shapely.points(shapely.get_coordinates(shapely.intersection(whole, rims)))
    cuts = np.asarray(whole.project(crossings))
    for first, last in pairwise(np.unique([0, *cuts, whole.length])):
        start, middle, end = whole.interpolate([first, (first + last) / 2, last])
        near = layout.bands_near(middle, _TOUCHING) or layout.bands_near(middle, 1000)[:1]
        for band in near if last - first > 1e-9 else ():
            yield band, LineLoad(line.live / len(near), start.coords[0], end.coords[0])


def _part(loads: Sequence[tuple[Load, float]], bands: frozenset[int]) -> Part:
    lasting = [Factored(share, [load]) for load, share in loads if share]
    full = Factored(1.0, [load for load, _ in loads])
    return Part(full, Factored(1.0, lasting) if lasting else None, bands)


def vehicle_stands(
    layout: Layout, vehicle: Vehicle, stops: int, period: int, *, at_faces: bool = False
) -> list[Tiles]:
    """Every place for a vehicle, at so many `stops` to a span and at the ends of its area.

    As with `live_parts`, places `period` bays apart share a load case.
    """
    stands = []
    for size in vehicle.stances:
        x, y = (
            _ranges(layout, axis, vehicle.area[axis], size[axis], stops, period, at_faces)
            for axis in (0, 1)
        )
        q = vehicle.weight / (size[0] * size[1])
        stands += [Tiles(q, along_x, along_y) for along_x, along_y in product(x, y)]
    return stands


def _ranges(
    layout: Layout, axis: int, ends: Pair, size: float, stops: int, period: int, at_faces: bool
) -> list[list[Pair]]:
    half, (low, high), usual = size / 2, ends, Strips(layout).usual_spans[axis]
    stations = layout.network.stations
    lines = np.unique([s.at[axis] for s in stations if layout.floor.grid or s.column])
    if len(lines) > 1 and np.diff(lines).min() >= _CLOSEST_LINES:
        places = np.concatenate([np.linspace(*span, stops + 1) for span in pairwise(lines)])
    else:
        # No line runs through the columns or the middles of the bays, so one more stop is made.
        places = np.linspace(low, high, round((high - low) / usual * (stops + 1)) + 2)
    faces = _beside_supports(layout.floor, axis, half) if at_faces else ()
    places = np.array([*places, *ends, *faces]).clip(low + half, max(high - half, low + half))
    # Short spans must not bring two of them together.
    apart = (period - 0.5) * max(layout.longest_span(axis), usual, size)
    groups: list[list[float]] = []
    for centre in np.unique(places.round(3)).tolist():
        group = next((group for group in groups if centre - group[-1] > apart), None)
        if group is None:
            groups.append(group := [])
        group.append(centre)
    return [[(centre - half, centre + half) for centre in group] for group in groups]


def _beside_supports(floor: Floor, axis: int, half: float) -> Iterator[float]:
    """A vehicle gives a wall or a beam its greatest shear where it stands against the face."""
    widths = [(wall.segments, wall.thickness) for wall in floor.walls]
    widths += [(beam.segments, beam.size[0] if beam.size else 0.0) for beam in floor.beams]
    for segments, width in widths:
        for start, end in segments:
            if abs(start[axis] - end[axis]) < _TOUCHING:
                yield from (start[axis] + side * (width / 2 + half) for side in (-1, 1))
