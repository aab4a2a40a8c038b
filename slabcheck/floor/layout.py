"""How a floor divides in plan: its bays, its cantilevers, and the areas that are loaded by turns.

A bay is a cell of the network. Slab outside every cell goes with the nearest span, and so with
that span's bay. No part of the slab is left over.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Voronoi

from slabcheck.floor.network import Cell, Network, sides_of, span_of
from slabcheck.floor.reach import Reach, Reaches
from slabcheck.geometry.shapes import (
    SAME_PLACE,
    Point,
    Polygon,
    Rectangle,
    Side,
    bearing,
    between,
    cross,
    unit_vector,
)
from slabcheck.model.floor import SLIVER, Floor, FloorColumn, Region
from slabcheck.model.floor_results import FloorBay
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.sheet import Sheet

_LONGEST_LIP = 2.0
"""In slab thicknesses, past a support's face. A longer overhang is a cantilever."""
_COMPASS = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")
_SITES_APART = 1000.0
_CORNERS = tuple(product((Side.WEST, Side.EAST), (Side.SOUTH, Side.NORTH)))


class Band(NamedTuple):
    """Live load stands on the whole of it, or on none. A cantilever is one; a mere lip is not."""

    name: str
    area: Region
    stations: Sequence[int]


class Overhang(NamedTuple):
    """The slab outside the cells that is nearest to one span."""

    side: tuple[int, int]
    """The span's stations. The slab lies on the right, or both ways from a span with no cell."""
    cell: int
    area: Region


class Layout:
    def __init__(self, floor: Floor) -> None:
        self.floor, self.network = floor, (network := Network(floor))
        lone = [span for span in network.spans if not network.cells_at[span]]
        if not network.cells and network.walled.issuperset(lone):
            lone = []
        self.cells: list[Cell] = [*network.cells, *lone]
        """A span with no cell beside it, as in a single row of columns, stands for one."""
        self._outline = floor.outline.shape()
        self._shapes = [shapely.Polygon(network.points(cell)) for cell in network.cells]
        self._shapes += [shapely.Polygon()] * len(lone)
        self._spanned = shapely.union_all(self._shapes)
        reaches = Reaches(network, self._spanned)
        self.reaches = {column.id: reaches.of(n) for n, column in enumerate(floor.columns)}
        self.overhangs = self._share_out(self._outline - self._spanned) if self.cells else []

    @cached_property
    def areas(self) -> list[Region]:
        """Of each cell with its overhangs. Openings are not taken out."""
        pieces = [[shape & self._outline] for shape in self._shapes]
        for overhang in self.overhangs:
            pieces[overhang.cell].append(overhang.area)
        areas = [_solid(shapely.union_all(each, grid_size=SAME_PLACE)) for each in pieces]
        self._require_whole(areas or [self._outline])
        return areas

    @cached_property
    def bays(self) -> list[FloorBay]:
        """Those with some slab to check, and then the cantilevers."""
        floor = self.floor
        bays = [*map(self._bay, range(len(self.cells)))] or [self._lone_cantilever()]
        for side in Side:
            bays += self._column_cantilevers(side)
        bays += [*self._wall_cantilevers(), *self._corner_cantilevers()]
        supports = [column.footprint.shape() for column in floor.columns]
        supports += [wall.body.buffer(SLIVER, join_style="mitre") for wall in floor.walls]
        free = floor.slab - shapely.union_all(supports)
        shapely.prepare(free)
        bays = [bay for bay in bays if free.intersects(bay.area.buffer(-SLIVER))] or bays
        names = distinct(bay.id for bay in bays)
        return [bay._replace(id=name) for bay, name in zip(bays, names, strict=True)]

    @cached_property
    def bands(self) -> list[Band]:
        if not self.cells:
            return [Band(self.bays[0].id, self._outline, range(len(self.network.stations)))]
        bands = {self._name(c): (c, [s]) for c, s in zip(self.cells, self._shapes, strict=True)}
        long = [self._is_cantilever(overhang) for overhang in self.overhangs]
        names = [
            self._name(o.side) + "/" + _compass(self._outward(o.side)) if is_long else ""
            for o, is_long in zip(self.overhangs, long, strict=True)
        ]
        ending = {o.side[1]: n for n, o in enumerate(self.overhangs)}
        areas = [overhang.area for overhang in self.overhangs]
        for after, overhang in enumerate(self.overhangs):
            before = ending.get(station := overhang.side[0], after)
            if before == after or not (long[before] or long[after]):
                continue
            normals = [self._outward(self.overhangs[n].side) for n in (before, after)]
            if cross(*normals) > 0.5:
                wedge = self._swept(self.network.stations[station].at, *normals)
                corner = (areas[before] | areas[after]) & wedge
                areas[before], areas[after] = areas[before] - wedge, areas[after] - wedge
                if long[before] and long[after]:
                    name = f"{self._name([station])}/{_compass(*normals)}"
                    bands.setdefault(name, ((station,), []))[1].append(corner)
                else:
                    areas[before if long[before] else after] |= corner
        for overhang, name, area in zip(self.overhangs, names, areas, strict=True):
            name = name or self._name(self.cells[overhang.cell])
            bands.setdefault(name, (overhang.side, []))[1].append(area)
        found = (
            Band(name, _solid(shapely.union_all(pieces) & self._outline), stations)
            for name, (stations, pieces) in bands.items()
        )
        kept = [band for band in found if band.area.area]
        self._require_whole([band.area for band in kept])
        # Row by row, so that a regular floor's bands fall into the fewest load cases.
        return sorted(
            kept, key=lambda band: [round(at) for at in band.area.centroid.coords[0][::-1]]
        )

    def bands_near(self, shape: Region, reach: float) -> list[int]:
        return sorted(self._band_tree.query(shape, "dwithin", reach).tolist())

    def spans(self, column: FloorColumn) -> tuple[float, float]:
        """The longer each way, to the next support; a cantilever counts at twice its length."""
        west, east, south, north = (
            reach.distance * (1 if reach.held else 2) for reach in self.reaches[column.id].values()
        )
        return max(west, east), max(south, north)

    def span_at(self, point: Point) -> float:
        """The longest of the bays there."""
        place, reach = shapely.Point(point), 2 * self.network.stations.near
        near = [
            bay.span * (1 + bay.cantilever) for bay in self.bays if bay.area.dwithin(place, reach)
        ]
        return max(near or [bay.span for bay in self.bays])

    def longest_span(self, axis: int) -> float:
        """From a column to the next support."""
        reaches = (r for each in self.reaches.values() for s, r in each.items() if s.axis == axis)
        return max((reach.distance for reach in reaches if reach.held), default=0.0)

    @cached_property
    def _band_tree(self) -> shapely.STRtree:
        return shapely.STRtree([band.area for band in self.bands])

    def _share_out(self, rest: Region) -> list[Overhang]:
        """By the Voronoi cells of points along the outer spans."""
        network, sites, owners = self.network, [], []
        sides: list[tuple[tuple[int, int], int]] = []
        for number, cell in enumerate(self.cells):
            for side in sides_of(cell)[: 1 if len(cell) == 2 else None]:
                if len(network.cells_at[span_of(*side)]) < 2:
                    start, end = np.array(network.points(side))
                    length = network.length(side)
                    # The same from both ends, so that neighbours part along their bisector.
                    steps = np.arange(min(SLIVER, length / 4), length / 2 - SLIVER, _SITES_APART)
                    shares = np.concatenate([steps, [length / 2], length - steps]) / length
                    sites += (start + np.outer(shares, end - start)).tolist()
                    owners += [len(sides)] * len(shares)
                    sides.append((side, number))
        # Four far points close every cell. GEOS's own diagram fails on points in a line.
        extent = self.floor.extent
        points = np.subtract([*sites, *extent.grown(2 * sum(extent.size)).corners], extent.centre)
        diagram = Voronoi(points)
        vertices = (diagram.vertices + extent.centre).round(5)
        shares_of: dict[int, list[Region]] = defaultdict(list)
        for owner, region in zip(owners, diagram.point_region, strict=False):
            corners = shapely.multipoints(vertices[diagram.regions[region]])
            shares_of[owner].append(shapely.convex_hull(corners))
        return [
            Overhang(*side, _solid(shapely.union_all(shares_of[number]) & rest))
            for number, side in enumerate(sides)
        ]

    def _require_whole(self, areas: Sequence[Region]) -> None:
        """Load would be lost, or slab go unchecked, if the parts did not make up the whole."""
        if not math.isclose(sum(shapely.area(areas)), self._outline.area, rel_tol=1e-4):
            raise CannotCheckError(
                "cannot be divided into bays. Look for supports that almost coincide"
            )

    def _name(self, stations: Sequence[int]) -> str:
        """By two opposite corners; a triangle by all three."""
        points = self.network.stations
        ends = sorted(stations, key=lambda n: (round(sum(points[n].at)), points[n].at))
        if len(stations) > 3:
            ends = [stations[0], stations[len(stations) // 2]]
        return "-".join(points[n].name for n in ends)

    def _bay(self, number: int) -> FloorBay:
        cell, notes = self.cells[number], Sheet()
        span = self._span(number)
        if not all(self.network.stations[n].held for n in cell):
            notes.assume("A corner has no column, but the limits go by the bay's own span.")
        if span < 10 * self.floor.section.h and not self._is_walled(cell):
            notes.warn(
                "The slab is thick for its span: shear adds a deflection that is not counted."
            )
        shape = self._shapes[number] or shapely.LineString(self.network.points(cell))
        middle = shape.centroid.x, shape.centroid.y
        return FloorBay(self._name(cell), self.areas[number], middle, span, notes=notes.notes)

    def _is_walled(self, cell: Cell) -> bool:
        return all(self.network.stations[n].wall for n in cell)

    def _span(self, number: int) -> float:
        """The longest side that is no wall, as befits a flat slab; between walls, the width.

        A notch may leave only a strip of a bay, which spans along the side that is left.
        """
        network, cell = self.network, self.cells[number]
        sides = [span_of(*side) for side in sides_of(cell)]
        lengths = [network.length(side) for side in sides if side not in network.walled]
        if self._is_walled(cell) and len(cell) > 2:
            shape = self._shapes[number]
            x, y = np.meshgrid(
                *(np.linspace(*ends, 41) for ends in Rectangle.around(network.points(cell)))
            )
            inside = np.asarray(shapely.points(x, y))[shapely.intersects_xy(shape, x, y)]
            walls = shapely.MultiLineString(self.floor.wall_lines)
            width = 2 * float(shapely.distance(walls, [*inside, shape.centroid]).max())
            return min(width, max(lengths, default=width))
        left = [s for s in sides if s not in network.walled and not self.cut_away.intersection(s)]
        return max(map(network.length, left), default=min(map(network.length, sides)))

    @cached_property
    def cut_away(self) -> set[int]:
        """The stations that lie in an opening."""
        stations = enumerate(self.network.stations)
        unheld = ((n, each.at) for n, each in stations if not each.column)
        return {n for n, at in unheld if not self.floor.slab.dwithin(shapely.Point(at), SLIVER)}

    def _lone_cantilever(self) -> FloorBay:
        """A slab on one column, or on one straight wall."""
        floor = self.floor
        supports = shapely.union_all(
            [*floor.wall_lines, *(shapely.Point(c.at) for c in floor.columns)]
        )
        span = float(shapely.distance(supports, shapely.points(floor.outline.corners)).max())
        name = [*(wall.id for wall in floor.walls), *(column.id for column in floor.columns)][0]
        return _cantilever(f"{name}/all", self._outline, span)

    def _outward(self, side: tuple[int, int]) -> Point:
        (x, y), length = between(*self.network.points(side)), self.network.length(side)
        return y / length, -x / length

    def _projection(self, overhang: Overhang, way: Point) -> float:
        start = self.network.stations[overhang.side[0]].at
        corners = shapely.get_coordinates(overhang.area & self.floor.slab) - start
        return float((corners @ way).max(initial=0))

    def _is_cantilever(self, overhang: Overhang) -> bool:
        way, ends = self._outward(overhang.side), (self.network.stations[n] for n in overhang.side)
        face = max(
            e.column.face(way) if e.column else e.wall.thickness / 2 if e.wall else 0 for e in ends
        )
        reach = max(self._projection(overhang, each) for each in (way, (-way[0], -way[1])))
        return reach - face > _LONGEST_LIP * self.floor.section.h

    def _swept(
        self, root: Point, first: Point, second: Point, lengths: Point | None = None
    ) -> Region:
        """The parallelogram along two directions from a corner."""
        a, b = np.array([first, second]) * np.reshape(
            lengths or [sum(self.floor.extent.size)] * 2, (2, 1)
        )
        return shapely.Polygon(np.add(root, [0 * a, a, a + b, b]))

    def _overhanging(self, column: FloorColumn, side: Side) -> Reach | None:
        reach = self.reaches[column.id][side]
        clear = (reach.projection or 0.0) - column.face(reach.direction)
        return reach if self.cells and clear > _LONGEST_LIP * self.floor.section.h else None

    def _column_cantilevers(self, side: Side) -> Iterator[FloorBay]:
        """In line with each column, where the root cannot sag."""
        for column in self.floor.columns:
            if (reach := self._overhanging(column, side)) and reach.projection:
                across = -reach.direction[1], reach.direction[0]
                half = column.face(across)
                root = column.at[0] - half * across[0], column.at[1] - half * across[1]
                area = self._swept(root, reach.direction, across, (reach.distance, 2 * half))
                name = f"{column.id}/{side.value[0].upper()}"
                yield _cantilever(name, area & self._outline, reach.projection)

    def _corner_cantilevers(self) -> Iterator[FloorBay]:
        for (first, second), column in product(_CORNERS, self.floor.columns):
            if (x := self._overhanging(column, first)) and (y := self._overhanging(column, second)):
                area = self._swept(column.at, x.direction, y.direction, (x.distance, y.distance))
                area &= self._outline
                span = np.hypot(*(shapely.get_coordinates(area) - column.at).T).max()
                name = f"{column.id}/{(second.value[0] + first.value[0]).upper()}"
                yield _cantilever(name, area, float(span))

    def _wall_cantilevers(self) -> Iterator[FloorBay]:
        """Along the whole of each straight length of wall."""
        outside, near = self._outline - self._spanned, self.network.stations.near
        long = [o for o in self.overhangs if span_of(*o.side) in self.network.walled]
        for wall in self.floor.walls:
            for start, end in wall.segments:
                body, run = shapely.LineString([start, end]).buffer(near), between(start, end)
                beside = [
                    o for o in long if body.covers(shapely.multipoints(self.network.points(o.side)))
                ]
                for way in (unit_vector(bearing(run) + turn) for turn in (-90, 90)):
                    span = max((self._projection(o, way) for o in beside), default=0.0)
                    if span - wall.thickness / 2 > _LONGEST_LIP * self.floor.section.h:
                        area = self._swept(start, way, run, (span, 1.0)) & outside
                        yield _cantilever(f"{wall.id}/{_compass(way)}", area, span)


def _cantilever(name: str, area: Region, span: float) -> FloorBay:
    area = _solid(area)
    middle = area.centroid or shapely.Point(0, 0)
    return FloorBay(name, area, (middle.x, middle.y), span, cantilever=True)


def _compass(*ways: Point) -> str:
    x, y = np.sum(ways, axis=0)
    return _COMPASS[round(math.atan2(y, x) / (math.pi / 4)) % 8]


def _solid(region: Region) -> Region:
    """Without the lines, specks and needless corners that clipping leaves."""
    pieces = [
        shapely.Polygon(
            Polygon.through(part.exterior.coords).corners,
            [r for r in part.interiors if shapely.Polygon(r).area > 1],
        )
        for part in shapely.get_parts(shapely.get_parts(region))
        if part.area > 0.01 * part.length and part.area
    ]
    return shapely.make_valid(
        pieces[0] if len(pieces) == 1 else shapely.MultiPolygon(pieces)
    ).buffer(0)


def distinct(names: Iterable[str]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}#{seen[name]}"
