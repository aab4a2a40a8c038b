"""How a floor divides in plan: its bays, its cantilevers, and what lies round each column."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

import numpy as np
import shapely

from slabcheck.floor.bands import Band, bands_of
from slabcheck.floor.beam_panels import beam_panels
from slabcheck.floor.cantilevers import cantilevers
from slabcheck.floor.cells import Cells
from slabcheck.floor.network import Cell, Span, sides_of, span_of
from slabcheck.floor.reach import Reaches
from slabcheck.geometry.shapes import Point, Rectangle
from slabcheck.model.floor import SLIVER, Floor, FloorColumn, Region
from slabcheck.model.floor_results import FloorBay
from slabcheck.sheet.sheet import Sheet

_ASLANT = 0.95
"""Of a side. A width is only sampled, so a smaller difference means nothing."""


class Layout(Cells):
    """A bay is a cell with its overhangs, so no part of the slab is left over."""

    def __init__(self, floor: Floor) -> None:
        super().__init__(floor)
        reaches = Reaches(self.network, self.spanned)
        self.reaches = {column.id: reaches.of(n) for n, column in enumerate(floor.columns)}

    @cached_property
    def bays(self) -> list[FloorBay]:
        """Those with some slab to check, the cantilevers, and the panels between beams."""
        floor = self.floor
        bays = [*map(self._bay, range(len(self.cells))), *cantilevers(self, self.reaches)]
        bays += [*beam_panels(floor, bays)]
        supports = [column.footprint.shape() for column in floor.columns]
        supports += [wall.body.buffer(SLIVER, join_style="mitre") for wall in floor.walls]
        free = floor.slab - shapely.union_all(supports)
        shapely.prepare(free)
        bays = [bay for bay in bays if free.intersects(bay.area.buffer(-SLIVER))] or bays
        names = distinct(bay.id for bay in bays)
        return [bay._replace(id=name) for bay, name in zip(bays, names, strict=True)]

    @cached_property
    def bands(self) -> list[Band]:
        return bands_of(self)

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

    def _bay(self, number: int) -> FloorBay:
        cell, notes = self.cells[number], Sheet()
        span = self._span(number)
        if not all(self.network.stations[n].held for n in cell):
            notes.rely_on("A corner has no column, but the limits go by the bay's own span.")
        if span < 10 * self.floor.section.h and not self._is_walled(cell):
            notes.warn(
                "The slab is thick for its span: shear adds a deflection that is not counted."
            )
        shape = self.shapes[number] or shapely.LineString(self.network.points(cell))
        middle = shape.centroid.x, shape.centroid.y
        return FloorBay(self.name(cell), self.areas[number], middle, span, notes=notes.notes)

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
            return min(self._width(number), max(lengths, default=np.inf))
        left = [s for s in sides if s not in network.walled and not self.cut_away.intersection(s)]
        return max(map(self._spanned, left), default=min(map(network.length, sides)))

    def _spanned(self, side: Span) -> float:
        """A side that runs aslant to a wall is longer than the slab on either hand spans."""
        network, length = self.network, self.network.length(side)
        cells = [number for number in network.cells_at[side] if self.shapes[number]]
        gaps = (self.floor.gap_to_walls(shapely.Point(at)) for at in network.points(side))
        if not cells or min(gaps) > network.stations.near:
            return length
        width = max(map(self._widths, cells))
        return width if width < _ASLANT * length else length

    @cached_property
    def _widths(self) -> Callable[[int], float]:
        return cache(self._width)

    def _width(self, number: int) -> float:
        """Twice the greatest distance from a cell to any support."""
        shape, corners = self.shapes[number], self.network.points(self.cells[number])
        x, y = np.meshgrid(*(np.linspace(*ends, 41) for ends in Rectangle.around(corners)))
        inside = np.asarray(shapely.points(x, y))[shapely.intersects_xy(shape, x, y)]
        _, gaps = self._supports.query_nearest([*inside, shape.centroid], return_distance=True)
        return 2 * float(gaps.max())

    @cached_property
    def _supports(self) -> shapely.STRtree:
        centres = (shapely.Point(column.at) for column in self.floor.columns)
        return shapely.STRtree([*self.floor.wall_lines, *centres])

    @cached_property
    def cut_away(self) -> set[int]:
        """The stations that lie in an opening."""
        stations = enumerate(self.network.stations)
        unheld = ((n, each.at) for n, each in stations if not each.column)
        return {n for n, at in unheld if not self.floor.slab.dwithin(shapely.Point(at), SLIVER)}


def distinct(names: Iterable[str]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}#{seen[name]}"
