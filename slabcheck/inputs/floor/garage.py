"""Soil cover, and live loads that are given by name."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, pairwise

import shapely

from slabcheck.geometry.shapes import Point, Polygon
from slabcheck.inputs.floor.schema import SoilEntry
from slabcheck.inputs.floor.site import Site
from slabcheck.model.floor import SLIVER, FloorColumn, Vehicle, WallLine
from slabcheck.model.garage_loads import NamedLoad
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity

LOAD, LENGTH = Dimension.AREA_LOAD, Dimension.LENGTH

_USUAL_SOIL = 1800.0  # kg/m³
_GRAVITY = 1e-8  # N/mm³ for each kg/m³
_CLOSE_COLUMNS = 2000.0
_TWO_WAY_RATIO, _HELD_SHARE = 2, 0.6
_LIGHTEST_FIRE_ENGINE = 150e3
_NAMES = {
    NamedLoad.CARS: Phrase("cars"),
    NamedLoad.FIRE_ENGINE: Phrase("a fire engine"),
    NamedLoad.CONSTRUCTION: Phrase("construction"),
    NamedLoad.ROOF_GARDEN: Phrase("a roof garden"),
}


class Garage:
    def __init__(
        self,
        site: Site,
        columns: Sequence[FloorColumn],
        walls: Sequence[WallLine],
        beams: Sequence[Sequence[Point]],
    ) -> None:
        self.site, self.notes, self.columns = site, site.notes, columns
        self.walls, self.beams = walls, beams
        soil = site.item.entry.soil
        self.cover = soil.depth if soil else 0.0

    def soil_load(self, soil: SoilEntry | None) -> float:
        if soil is None:
            return 0.0
        floors = self.site.item.entry.soil
        given = soil.density or (floors and floors.density)
        density = given or _USUAL_SOIL
        load = soil.depth * density * _GRAVITY
        assume = self.notes.assume if given else self.notes.rely_on
        assume(
            "{depth} of soil at {density} adds {load} to the dead load.",
            depth=Quantity(soil.depth, LENGTH),
            density=Quantity(density, Dimension.DENSITY),
            load=Quantity(load, LOAD),
        )
        return load

    def pressure(self, load: NamedLoad, area: Polygon, soil: SoilEntry | None = None) -> float:
        pressure = load.pressure(self._span(area), self.cover + (soil.depth if soil else 0.0))
        self.notes.rely_on(
            "The live load of {name} is {load} ({clause}).",
            name=_NAMES[load],
            load=Quantity(pressure, LOAD),
            clause=citation(load.clause),
        )
        return pressure

    def doubt_vehicle(self, vehicle: Vehicle, live: float, *, is_named: bool) -> None:
        """On one bay, beside the `live` load that is there anyway."""
        if _is_fire_engine(vehicle.name) or (
            not is_named and vehicle.weight >= _LIGHTEST_FIRE_ENGINE
        ):
            area = vehicle.area.polygon
            bay = max((self._span(area) or 0.0) ** 2, vehicle.size[0] * vehicle.size[1])
            self._warn_if_under(vehicle.name, live + vehicle.weight / bay, area)

    def doubt_patch(self, name: str, live: float, area: Polygon) -> None:
        if _is_fire_engine(name):
            self._warn_if_under(name, live, area)

    def _warn_if_under(self, name: str, load: float, area: Polygon) -> None:
        tabled = NamedLoad.FIRE_ENGINE.pressure(self._span(area), self.cover)
        if load < 0.995 * tabled:
            self.notes.warn(
                "With {name}, a bay carries {load} of live load. That is under the {tabled} of "
                'GB 55001 Table 4.2.3 for a fire engine: give a patch with live = "fire engine".',
                name=name,
                load=Quantity(load, LOAD),
                tabled=Quantity(tabled, LOAD),
            )

    def _span(self, area: Polygon) -> float | None:
        """The shortest under an area. None where it spans one way, as a slab on walls may."""
        inner = area.shape().buffer(-SLIVER)
        sides = [_sides(panel) for panel in self._panels if inner.intersects(panel)]
        if not self.columns or any(long > _TWO_WAY_RATIO * short + SLIVER for short, long in sides):
            return None
        spans = (self._between_columns(area), *(short for short, _ in sides))
        return min(filter(None, spans), default=None)

    @cached_property
    def _panels(self) -> list[shapely.Geometry]:
        """The parts without a column that have a beam, and beams or walls round most of them."""
        if not self.beams:
            return []
        h = self.site.item.entry.h or SLIVER  # by which a beam may stop short of the next
        beams, walls = (
            shapely.MultiLineString([*lines]).buffer(h, cap_style="square", join_style="mitre")
            for lines in (self.beams, (wall.line for wall in self.walls))
        )
        held, near = beams | walls, (beams | walls).buffer(SLIVER)
        columns = shapely.MultiPoint([column.at for column in self.columns])
        return [
            part.buffer(h, join_style="mitre")
            for part in shapely.get_parts((self.site.outline.shape() & held.convex_hull) - held)
            if part.dwithin(beams, SLIVER)
            and (part.boundary & near).length > _HELD_SHARE * part.length
            and not (part.intersects(columns) or part.buffer(-h / 2).is_empty)
        ]

    def _between_columns(self, area: Polygon) -> float | None:
        if grid := self.site.grid:
            spans = [
                b - a
                for lines, (low, high) in zip(grid.lines, area.bounds, strict=True)
                for a, b in pairwise(lines)
                if a < high - SLIVER and b > low + SLIVER
            ]
            return min(spans, default=None)
        pairs = [(a.at, b.at) for a, b in combinations(self.columns, 2)]
        lengths = ((math.dist(*pair), pair) for pair in pairs)
        near = (
            s for s, pair in lengths if s > _CLOSE_COLUMNS and min(map(area.distance_to, pair)) < s
        )
        return min(near, default=None)


def _sides(panel: shapely.Geometry) -> list[float]:
    """The short one and the long one."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(panel))
    return sorted(math.dist(a, b) for a, b in pairwise(corners[:3]))


def _is_fire_engine(name: str) -> bool:
    return bool(re.search(r"fire|消防", name, re.IGNORECASE))
