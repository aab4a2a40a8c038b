"""The areas on which the live load stands by turns: each bay, and each cantilever beside one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from slabcheck.floor.cells import LONGEST_LIP, Cells, Overhang, compass, solid, swept
from slabcheck.geometry.shapes import Point, bearing, between, cross, turned, unit_vector
from slabcheck.model.floor import Region


class Band(NamedTuple):
    name: str
    area: Region
    stations: Sequence[int]


def bands_of(cells: Cells) -> list[Band]:
    """Row by row, so that a regular floor's fall into the fewest load cases."""
    pieces: dict[str, list[Band]] = defaultdict(list)
    for piece in _pieces(cells) if cells.cells else _quarters(cells):
        pieces[piece.name].append(piece)
    bands = [
        Band(name, area, own[0].stations)
        for name, own in pieces.items()
        if (area := solid(shapely.union_all([piece.area for piece in own]) & cells.outline))
    ]
    cells.require_whole([band.area for band in bands])
    return sorted(bands, key=lambda band: (round(band.area.centroid.y), band.area.centroid.x))


def _pieces(cells: Cells) -> Iterator[Band]:
    """A mere lip goes with its bay. So does a corner, unless a cantilever lies beside it."""
    for cell, shape in zip(cells.cells, cells.shapes, strict=True):
        yield Band(cells.name(cell), shape, cell)
    overhangs = cells.overhangs
    long, areas = [_is_cantilever(cells, each) for each in overhangs], [o.area for o in overhangs]
    for before, after, first, second in _corners(cells):
        station = overhangs[after].side[0]
        is_end = len(cells.network.neighbours[station]) == 1
        if long[before] or long[after] or is_end:
            wedge = _wedge(cells, cells.network.stations[station].at, first, second)
            corner = (areas[before] | areas[after]) & wedge
            areas[before], areas[after] = areas[before] - wedge, areas[after] - wedge
            if is_end or (long[before] and long[after]):
                yield Band(f"{cells.name([station])}/{compass(first, second)}", corner, [station])
            else:
                areas[before if long[before] else after] |= corner
    for overhang, is_long, area in zip(overhangs, long, areas, strict=True):
        name = f"{cells.name(overhang.side)}/{compass(cells.outward(overhang.side))}"
        yield Band(name if is_long else cells.name(cells.cells[overhang.cell]), area, overhang.side)


def _corners(cells: Cells) -> Iterator[tuple[int, int, Point, Point]]:
    """The overhangs before and after each, and the two directions between which it lies."""
    ending = defaultdict(list)
    for number, overhang in enumerate(cells.overhangs):
        ending[overhang.side[1]].append(number)
    for after, overhang in enumerate(cells.overhangs):
        for before in ending[overhang.side[0]]:
            first, second = (cells.outward(cells.overhangs[n].side) for n in (before, after))
            if len(cells.network.neighbours[overhang.side[0]]) == 1:
                yield before, after, first, turned(first, 90)
                yield before, after, turned(first, 90), second
            elif len(ending[overhang.side[0]]) == 1 and cross(first, second) > 0.5:
                yield before, after, first, second


def _quarters(cells: Cells) -> Iterator[Band]:
    """Round the one column, or the middle of the one wall, that holds the slab."""
    stations = cells.network.stations
    first, last = stations[0], stations[-1]
    middle = (first.at[0] + last.at[0]) / 2, (first.at[1] + last.at[1]) / 2
    start = first.column.angle if first.column else bearing(between(first.at, last.at))
    for ways in pairwise(unit_vector(start + 90 * n) for n in range(5)):
        yield Band(f"{first.name}/{compass(*ways)}", _wedge(cells, middle, *ways), [0])


def _wedge(cells: Cells, root: Point, first: Point, second: Point) -> Region:
    far = 2 * sum(cells.floor.extent.size)
    return swept(root, first, second, (far, far))


def _is_cantilever(cells: Cells, overhang: Overhang) -> bool:
    way, face = cells.outward(overhang.side), 0.0
    for _, _, column, wall in (cells.network.stations[number] for number in overhang.side):
        face = max(face, column.face(way) if column else 0, wall.thickness / 2 if wall else 0)
    return cells.projection(overhang, way) - face > LONGEST_LIP * cells.floor.section.h
