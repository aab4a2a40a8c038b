"""The uncracked floor, factorised once, and what each of its loads does."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slabcheck.floor import loading, structure
from slabcheck.floor.arrangements import Choice
from slabcheck.floor.layout import Layout
from slabcheck.geometry.shapes import Point, Polygon, Rectangle
from slabcheck.model.connection import SideForces, Support, SupportName
from slabcheck.model.floor import FloorColumn
from slabcheck.model.floor_results import Arrangement, Totals
from slabcheck.plate import (
    FOR_FORCES,
    Array,
    Cuts,
    Factored,
    Fineness,
    Line,
    Readings,
    Solution,
    Tiles,
    factorise,
    mesh_of,
)

_PATTERN_PERIOD = 5
_VEHICLE_STOPS, _VEHICLE_PERIOD = 6, 4


class ByCase(NamedTuple):
    """Readings under each load. `parts` and each vehicle have a row for each of their cases."""

    dead: Array
    parts: Array
    vehicles: Sequence[Array]


def failure_surface(column: FloorColumn, support: Support) -> Polygon:
    """At h0/2 from a support."""
    inner = column.area_of(support.footprint)
    grown = Polygon.hull(inner.corners).shape().buffer(support.d / 2, join_style="mitre")
    return Polygon.through(grown.exterior.coords)


def ring(polygon: Polygon) -> Line:
    return [*polygon.corners, polygon.corners[0]]


def side_forces(cuts: Cuts, lines: slice, name: SupportName) -> Iterator[SideForces]:
    """A side with no slab beyond it is left out."""
    present = cuts.length[lines] > 0
    shears, moments = (each[lines][present].tolist() for each in (cuts.shear, cuts.bending))
    if sum(shears) > 0:
        for shear, moment in zip(shears, moments, strict=True):
            # Beyond the line of zero moment there is no hogging to speak of.
            yield SideForces(-moment if sum(moments) < 0 else 0.0, shear, None, name)


class Analysis:
    """Raises `CannotCheckError` if the floor cannot stand. The mesh follows `lines` if it can."""

    def __init__(
        self,
        layout: Layout,
        lines: Sequence[Line] = (),
        fineness: Fineness = FOR_FORCES,
        period: int = _PATTERN_PERIOD,
    ) -> None:
        self.layout, self.floor = layout, (floor := layout.floor)
        surfaces = [failure_surface(c, s) for c in floor.columns for s in c.connection.supports]
        rims = [*surfaces, *(load.area for load in floor.loading.points)]
        plate = structure.plate_of(floor, [*map(ring, rims), *lines])
        self.system = factorise(mesh_of(plate, fineness))
        self.beam_lines = [shapely.LineString(beam.line) for beam in floor.beams]
        self.dead = Factored(1.0, [*loading.self_weight(floor), *loading.dead_loads(floor)])
        self.live = Factored(1.0, loading.live_loads(floor))
        self.parts = loading.live_parts(layout, period)
        self._solved = [*self.system.batches([self.dead, *(part.full for part in self.parts)])]
        self.stands = [
            loading.vehicle_stands(layout, vehicle, _VEHICLE_STOPS, _VEHICLE_PERIOD)
            for vehicle in floor.loading.vehicles
        ]

    @cached_property
    def loaded(self) -> Solution:
        """Under the dead load, and the live load on every bay."""
        return self.system.solve([self.dead, self.live])

    def totals(self) -> list[Totals]:
        """Of the dead load, and of the live load."""
        solved = self.system.solve_each([[self.dead], [self.live]])
        return [
            Totals(each.load + own, float(each.columns[:, 0].sum()), float(each.walls.sum()) + own)
            for each, own in zip(solved, loading.straight_to_walls(self.floor), strict=True)
        ]

    def read(self, lines: Sequence[Line] = (), points: ArrayLike = ()) -> Readings:
        """Under the dead load, then each part of the live load, then each stand of each vehicle."""
        stands = [stand for vehicle in self.stands for stand in vehicle]
        return self.system.read(stands, lines, points, first=self._solved)

    def split(self, readings: Array) -> ByCase:
        """Of anything with a first axis for those cases."""
        ends = np.cumsum([1, len(self.parts), *map(len, self.stands)])[:-1]
        dead, parts, *vehicles = np.split(readings, ends)
        return ByCase(dead[0], parts, vehicles)

    def loaded_bands(self, choice: Choice, bands: Sequence[int]) -> list[int]:
        acting = list(compress(self.parts, choice.parts))
        return [band for band in bands if any(band in part.bands for part in acting)]

    def arrangement(self, choice: Choice, at: Point, bands: Sequence[int]) -> Arrangement:
        """As it is seen from a place, with these bays round it."""
        vehicles = zip(self.floor.loading.vehicles, self.stands, choice.stands, strict=True)
        return Arrangement(
            tuple(self.layout.bands[band].name for band in self.loaded_bands(choice, bands)),
            tuple((v.name, _nearest(all[n], at)) for v, all, n in vehicles if n is not None),
        )


def _nearest(tiles: Tiles, at: Point) -> Rectangle:
    return Rectangle(
        min(tiles.x, key=lambda ends: abs(sum(ends) / 2 - at[0])),
        min(tiles.y, key=lambda ends: abs(sum(ends) / 2 - at[1])),
    )
