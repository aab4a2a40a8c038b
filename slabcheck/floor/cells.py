"""The cells between a floor's spans, and the slab outside them that is nearest to each."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Voronoi

from slabcheck.floor.network import Cell, Network, sides_of, span_of
from slabcheck.geometry.shapes import Point, Polygon, between
from slabcheck.model.floor import SLIVER, Floor, Region
from slabcheck.model.status import CannotCheckError

LONGEST_LIP = 2.0
"""In slab thicknesses, past a support's face. A longer overhang is a cantilever."""
_COMPASS = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")
_SITES_APART = 1000.0
_GRID = 1e-4


class Overhang(NamedTuple):
    side: tuple[int, int]
    """The span's stations. The slab lies on the right."""
    cell: int
    area: Region


class Cells:
    """A slab on one column, or on one straight wall, has none."""

    def __init__(self, floor: Floor) -> None:
        self.floor, self.network = floor, (network := Network(floor))
        lone = [span for span in network.spans if not network.cells_at[span]]
        if not network.cells and network.walled.issuperset(lone):
            lone = []
        self.cells: list[Cell] = [*network.cells, *lone]
        """A span with no cell beside it, as in a single row of columns, stands for one."""
        self.outline = _on_grid(floor.outline.shape())
        self.shapes = [_on_grid(shapely.Polygon(network.points(cell))) for cell in network.cells]
        self.shapes += [shapely.Polygon()] * len(lone)
        self.spanned = shapely.union_all(self.shapes)
        self.overhangs = self._share_out(self.outline - self.spanned) if self.cells else []

    @cached_property
    def areas(self) -> list[Region]:
        """Of each cell with its overhangs. Openings are not taken out."""
        pieces = [[shape & self.outline] for shape in self.shapes]
        for overhang in self.overhangs:
            pieces[overhang.cell].append(overhang.area)
        areas = [solid(shapely.union_all(each, grid_size=_GRID)) for each in pieces]
        self.require_whole(areas or [self.outline])
        return areas

    def require_whole(self, areas: Sequence[Region]) -> None:
        """Load would be lost, or slab go unchecked, if the parts did not make up the whole."""
        if not math.isclose(sum(shapely.area(areas)), self.outline.area, rel_tol=1e-4):
            raise CannotCheckError(
                "cannot be divided into bays. Look for supports that almost coincide"
            )

    def name(self, stations: Sequence[int]) -> str:
        """By two opposite corners; a triangle by all three."""
        points = self.network.stations
        ends = sorted(stations, key=lambda n: (round(sum(points[n].at)), points[n].at))
        if len(stations) > 3:
            ends = [stations[0], stations[len(stations) // 2]]
        return "-".join(points[n].name for n in ends)

    def outward(self, side: tuple[int, int]) -> Point:
        (x, y), length = between(*self.network.points(side)), self.network.length(side)
        return y / length, -x / length

    def projection(self, overhang: Overhang, way: Point) -> float:
        start = self.network.stations[overhang.side[0]].at
        corners = shapely.get_coordinates(overhang.area & self.floor.slab) - start
        return float((corners @ way).max(initial=0))

    def _share_out(self, rest: Region) -> list[Overhang]:
        """By the Voronoi cells of points along the outer spans."""
        network, extent = self.network, self.floor.extent
        sides = [
            (side, number)
            for number, cell in enumerate(self.cells)
            for side in sides_of(cell)
            if len(network.cells_at[span_of(*side)]) < 2
        ]
        sites = [self._sites(side) for side, _ in sides]
        owners = np.repeat(np.arange(len(sides)), [len(each) for each in sites])
        # Four far points close every cell. GEOS's own diagram fails on points in a line.
        far = extent.grown(2 * sum(extent.size)).corners
        diagram = Voronoi(np.vstack([*sites, far]) - extent.centre)
        vertices = diagram.vertices + extent.centre
        shares: dict[int, list[Region]] = defaultdict(list)
        for owner, region in zip(owners.tolist(), diagram.point_region, strict=False):
            shares[owner].append(shapely.MultiPoint(vertices[diagram.regions[region]]).convex_hull)
        return [
            Overhang(*side, solid(shapely.union_all(_on_grid(shares[number])) & rest))
            for number, side in enumerate(sides)
        ]

    def _sites(self, side: tuple[int, int]) -> np.ndarray:
        """The same from both ends, so that neighbours part along their bisector."""
        (start, end), length = np.array(self.network.points(side)), self.network.length(side)
        steps = np.arange(min(SLIVER, length / 4), length / 2 - SLIVER, _SITES_APART)
        shares = np.concatenate([steps, [length / 2], length - steps]) / length
        is_lone = not self.network.cells_at[span_of(*side)]
        aside = is_lone * SLIVER / 2 * np.array(self.outward(side))
        return np.asarray(start + aside + np.outer(shares, end - start))


def swept(root: Point, first: Point, second: Point, lengths: Point) -> Region:
    """The parallelogram along two directions from a corner."""
    a, b = np.array([first, second]) * np.reshape(lengths, (2, 1))
    return _on_grid(shapely.Polygon(np.add(root, [0 * a, a, a + b, b])))


def compass(*ways: Point) -> str:
    x, y = np.sum(ways, axis=0)
    return _COMPASS[round(math.atan2(y, x) / (math.pi / 4)) % 8]


def solid(region: Region) -> Region:
    """Without the lines, specks and needless corners that clipping leaves."""
    pieces = []
    for part in shapely.get_parts(shapely.get_parts(region)):
        if part.area > 0.01 * part.length:
            holes = [ring for ring in part.interiors if shapely.Polygon(ring).area > 1]
            pieces.append(shapely.Polygon(Polygon.through(part.exterior.coords).corners, holes))
    return shapely.union_all(_on_grid([shapely.Polygon(), *pieces]), grid_size=_GRID)


def _on_grid(shapes: Region) -> Region:
    """Clipping is then exact. In floating point it can go wrong where two edges almost coincide."""
    return shapely.set_precision(shapes, _GRID)
