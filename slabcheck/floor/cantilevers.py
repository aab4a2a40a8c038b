"""The cantilevers whose deflection is checked. Each is measured from its root."""

from collections.abc import Iterator, Mapping
from itertools import pairwise, product

import numpy as np
import shapely

from slabcheck.floor.cells import LONGEST_LIP, Cells, compass, solid, swept
from slabcheck.floor.network import span_of
from slabcheck.floor.reach import Reach
from slabcheck.geometry.shapes import Side, bearing, between, turned, unit_vector
from slabcheck.model.floor import FloorColumn, Region
from slabcheck.model.floor_results import FloorBay
from slabcheck.sheet.sheet import Sheet

_CORNERS = tuple(product((Side.WEST, Side.EAST), (Side.SOUTH, Side.NORTH)))


def cantilevers(cells: Cells, reaches: Mapping[str, Mapping[Side, Reach]]) -> Iterator[FloorBay]:
    """In line with each column, along each wall, at each corner, and between columns."""
    floor = cells.floor
    if not cells.cells:
        yield _whole_slab(cells)
        return

    def overhanging(column: FloorColumn, side: Side) -> Reach | None:
        reach = reaches[column.id][side]
        clear = (reach.projection or 0.0) - column.face(reach.direction)
        return reach if clear > LONGEST_LIP * floor.section.h else None

    for side, column in product(Side, floor.columns):
        if (reach := overhanging(column, side)) and reach.projection:
            half = column.face(across := turned(reach.direction, 90))
            root = column.at[0] - half * across[0], column.at[1] - half * across[1]
            area = swept(root, reach.direction, across, (reach.distance, 2 * half)) & cells.outline
            yield _cantilever(f"{column.id}/{side.value[0].upper()}", area, reach.projection)
    yield from _along_walls(cells)
    for (first, second), column in product(_CORNERS, floor.columns):
        if (x := overhanging(column, first)) and (y := overhanging(column, second)):
            area = swept(column.at, x.direction, y.direction, (x.distance, y.distance))
            span = np.hypot(*(shapely.get_coordinates(area & cells.outline) - column.at).T).max()
            name = f"{column.id}/{(second.value[0] + first.value[0]).upper()}"
            yield _cantilever(name, area & cells.outline, float(span))
    yield from _balconies(cells)


def _balconies(cells: Cells) -> Iterator[FloorBay]:
    """Slab that stands further out from a span than it does at the span's columns."""
    network, h = cells.network, cells.floor.section.h
    for overhang in cells.overhangs:
        if span_of(*overhang.side) in network.walled:
            continue
        start, end = (network.stations[n] for n in overhang.side)
        way, run = cells.outward(overhang.side), between(start.at, end.at)
        strip = swept(start.at, way, run, (sum(cells.floor.extent.size), 1.0))
        area = solid(strip & overhang.area)
        corners = shapely.get_coordinates(area & cells.floor.slab)
        out = (corners - start.at) @ way
        span, checked = float(out.max(initial=0)), [0.0]
        for station, column in ((each, each.column) for each in (start, end) if each.column):
            along = np.abs((corners - station.at) @ turned(way, 90))
            checked += [
                column.face(way) + h,
                out[along <= column.face(turned(way, 90))].max(initial=0),
            ]
        if span > max(max(checked) + h, LONGEST_LIP * h):
            notes, root = Sheet(), shapely.LineString([start.at, end.at])
            notes.assume(
                "Its deflection is measured from the line between {first} and {second}.",
                first=start.name,
                second=end.name,
            )
            bay = _cantilever(f"{cells.name(overhang.side)}/{compass(way)}", area, span)
            yield bay._replace(notes=notes.notes, datum=(root,))


def _along_walls(cells: Cells) -> Iterator[FloorBay]:
    network, outside = cells.network, cells.outline - cells.spanned
    walled = [each for each in cells.overhangs if span_of(*each.side) in network.walled]
    roots = [shapely.LineString(network.points(each.side)) for each in walled]
    for wall in cells.floor.walls:
        for start, end in pairwise(network.stations.corners(wall)):
            body, run = (
                shapely.LineString([start, end]).buffer(network.stations.near),
                between(start, end),
            )
            beside = [each for each, root in zip(walled, roots, strict=True) if body.covers(root)]
            for way in (unit_vector(bearing(run) + turn) for turn in (-90, 90)):
                facing = (each for each in beside if np.dot(cells.outward(each.side), way) > 0)
                span = max((cells.projection(each, way) for each in facing), default=0.0)
                if span - wall.thickness / 2 > LONGEST_LIP * cells.floor.section.h:
                    area = swept(start, way, run, (span, 1.0)) & outside
                    yield _cantilever(f"{wall.id}/{compass(way)}", area, span)


def _whole_slab(cells: Cells) -> FloorBay:
    """On one column, or on one straight wall."""
    floor = cells.floor
    centres = [shapely.Point(column.at) for column in floor.columns]
    supports = shapely.union_all([*floor.wall_lines, *centres])
    span = float(shapely.distance(supports, shapely.points(floor.outline.corners)).max())
    return _cantilever(f"{(floor.walls or floor.columns)[0].id}/all", cells.outline, span)


def _cantilever(name: str, area: Region, span: float) -> FloorBay:
    area = solid(area)
    middle = area.centroid or shapely.Point(0, 0)
    return FloorBay(name, area, (middle.x, middle.y), span, cantilever=True)
