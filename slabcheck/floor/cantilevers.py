"""The cantilevers whose deflection is checked. Each lies where its root cannot sag."""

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

_CORNERS = tuple(product((Side.WEST, Side.EAST), (Side.SOUTH, Side.NORTH)))


def cantilevers(cells: Cells, reaches: Mapping[str, Mapping[Side, Reach]]) -> Iterator[FloorBay]:
    """In line with each column, along each wall, and at each corner."""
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
