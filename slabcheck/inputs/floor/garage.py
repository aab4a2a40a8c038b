"""Soil cover, and live loads that are given by name."""

import math
import re
from collections.abc import Sequence
from itertools import combinations, pairwise

from slabcheck.geometry.shapes import Polygon
from slabcheck.inputs.floor.schema import SoilEntry
from slabcheck.inputs.floor.site import Site
from slabcheck.model.floor import SLIVER, FloorColumn, Vehicle
from slabcheck.model.garage_loads import NamedLoad
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity

LOAD, LENGTH = Dimension.AREA_LOAD, Dimension.LENGTH

_USUAL_SOIL = 1800.0  # kg/m³
_GRAVITY = 1e-8  # N/mm³ for each kg/m³
_CLOSE_COLUMNS = 2000.0
_LIGHTEST_FIRE_ENGINE = 150e3
_NAMES = {
    NamedLoad.CARS: Phrase("cars"),
    NamedLoad.FIRE_ENGINE: Phrase("a fire engine"),
    NamedLoad.CONSTRUCTION: Phrase("construction"),
    NamedLoad.ROOF_GARDEN: Phrase("a roof garden"),
}


class Garage:
    def __init__(self, site: Site, columns: Sequence[FloorColumn]) -> None:
        self.site, self.notes, self.columns = site, site.notes, columns
        soil = site.item.entry.soil
        self.cover = soil.depth if soil else 0.0

    def soil_load(self, soil: SoilEntry | None) -> float:
        if soil is None:
            return 0.0
        floors = self.site.item.entry.soil
        density = soil.density or (floors and floors.density) or _USUAL_SOIL
        load = soil.depth * density * _GRAVITY
        self.notes.assume(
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
        """The shortest under an area. A slab without columns is taken to span one way."""
        if not self.columns:
            return None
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


def _is_fire_engine(name: str) -> bool:
    return bool(re.search(r"fire|消防", name, re.IGNORECASE))
