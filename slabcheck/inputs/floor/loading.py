"""A floor's service loads."""

from collections.abc import Iterator, Sequence

import shapely

from slabcheck.geometry.shapes import Rectangle
from slabcheck.inputs import plausibility
from slabcheck.inputs.deflect.loading import USUAL_QUASI_PERMANENT, weight_and_dead
from slabcheck.inputs.floor.edges import free_edges
from slabcheck.inputs.floor.garage import Garage
from slabcheck.inputs.floor.schema import FloorEntry, LineLoadEntry, PatchEntry, PointLoadEntry
from slabcheck.inputs.floor.site import Site
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import AreaLoad, FloorLoading, Vehicle, WallLine, Wheel
from slabcheck.model.garage_loads import NamedLoad
from slabcheck.model.slab import Section, Wall
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension

FORCE = Dimension.FORCE


def ask_for_loads(item: Item[FloorEntry]) -> None:
    for key in ("dead", "live"):
        if getattr(item.entry, key) is None:
            item.missing(key, "Give the uniform service load, or 0 where there is none")


class LoadReader:
    def __init__(self, site: Site, garage: Garage) -> None:
        self.site, self.item, self.notes, self.garage = site, site.item, site.notes, garage

    def loading(self, section: Section, walls: Sequence[WallLine]) -> FloorLoading:
        entry = self.item.entry
        live, share = entry.live or 0.0, entry.quasi_permanent
        if isinstance(live, NamedLoad):
            share = live.quasi_permanent if share is None else share
            live = self.garage.pressure(live, self.site.outline)
        plausibility.check_load_sizes(self.item, self.notes, {"dead": entry.dead, "live": live})
        included = not entry.self_weight
        if included and entry.dead == 0:
            self.item.problem("dead", "must include the slab's weight, as self_weight is false")
        weight, dead = weight_and_dead(
            self.notes, section.weight, entry.dead or 0.0, included=included
        )
        dead += self.garage.soil_load(entry.soil)
        if share is None:
            share = USUAL_QUASI_PERMANENT
            self.notes.rely_on(
                "The quasi-permanent share of the live load is {share}.", share=share
            )
        return FloorLoading(
            weight,
            section.weight / section.h if entry.self_weight else 0.0,
            AreaLoad("", self.site.outline, dead, live, share),
            tuple(self._patches(live, share)),
            tuple(self._points(share)),
            (*self._lines(), *self._edge_loads(walls)),
            tuple(self._vehicles(live)),
            entry.patterned,
        )

    def _parts(
        self, key: str, entry: PatchEntry | PointLoadEntry | LineLoadEntry, dimension: Dimension
    ) -> tuple[float, float]:
        if not (entry.dead or entry.live or getattr(entry, "soil", None)):
            self.item.problem(key, "has no load. Give dead or live, on top of the floor's own")
        live = 0.0 if isinstance(entry.live, NamedLoad) else entry.live or 0.0
        loads = {f"{key}.dead": entry.dead, f"{key}.live": live}
        plausibility.check_load_sizes(self.item, self.notes, loads, dimension)
        return entry.dead or 0.0, live

    def _patches(self, usual_live: float, usual_share: float) -> Iterator[AreaLoad]:
        for number, patch in enumerate(self.item.entry.patches or (), 1):
            key = f"patches[{number}]"
            if not (patch.outline or patch.between or patch.x or patch.y):
                self.item.problem(key, "has no place. Give x and y, between, or an outline")
            name, area, share = patch.name or key, self.site.area(key, patch), usual_share
            dead, live = self._parts(key, patch, Dimension.AREA_LOAD)
            if isinstance(patch.live, NamedLoad):
                # It takes the place of the floor's own live load, where it is the greater.
                whole = self.garage.pressure(patch.live, area, patch.soil)
                lasting = max(patch.live.quasi_permanent * whole - usual_share * usual_live, 0.0)
                live = max(whole - usual_live, lasting)
                share = lasting / live if live else 0.0
            elif live:
                self.garage.doubt_patch(name, usual_live + live, area)
            share = share if patch.quasi_permanent is None else patch.quasi_permanent
            yield AreaLoad(name, area, dead + self.garage.soil_load(patch.soil), live, share)

    def _points(self, usual_share: float) -> Iterator[AreaLoad]:
        for number, load in enumerate(self.item.entry.point_loads or (), 1):
            key, area = f"point_loads[{number}]", Rectangle.centred(load.centre, load.size).polygon
            self.site.require_carried(key, area.shape(), "Move it wholly on to the slab")
            plausibility.doubt_feet(self.item, self.notes, key, *area.bounds, self.site.extent)
            share = usual_share if load.quasi_permanent is None else load.quasi_permanent
            dead, live = (force / area.area for force in self._parts(key, load, FORCE))
            yield AreaLoad(load.name or f"P{number}", area, dead, live, share)

    def _vehicles(self, usual_live: float) -> Iterator[Vehicle]:
        for number, entry in enumerate(self.item.entry.vehicles or (), 1):
            key = f"vehicles[{number}]"
            area, share = self.site.area(key, entry).bounds, entry.quasi_permanent or 0.0
            wheel = Wheel(entry.wheel.load, entry.wheel.size) if entry.wheel else None
            vehicle = Vehicle(entry.name or key, entry.weight, entry.size, area, share, wheel)
            if not vehicle.stances and key not in self.item.faulty:
                self.item.problem(key, "does not fit where it may stand. Check size, x and y")
            if wheel and wheel.load > vehicle.weight:
                self.item.problem(f"{key}.wheel", "carries more than the whole weight. Check both")
            if entry.quasi_permanent is None:
                self.notes.assume("No part of {name} is a sustained load.", name=vehicle.name)
            self.garage.doubt_vehicle(vehicle, usual_live, is_named=bool(entry.name))
            yield vehicle

    def _lines(self) -> Iterator[Wall]:
        for number, load in enumerate(self.item.entry.line_loads or (), 1):
            key, ends = f"line_loads[{number}]", (load.start, load.end)
            if self.site.line(key, ends):
                remedy = Phrase("Nothing carries it there: split it")
                self.site.require_carried(key, shapely.LineString(ends), remedy)
            yield Wall(*ends, *self._parts(key, load, Dimension.LINE_LOAD))

    def _edge_loads(self, walls: Sequence[WallLine]) -> list[Wall]:
        load = self.item.entry.edge_load
        if not load:
            return []
        plausibility.check_load_sizes(
            self.item, self.notes, {"edge_load": load}, Dimension.LINE_LOAD
        )
        edges = [
            Wall(*ends, load) for ends in free_edges(self.site.outline, self.site.openings, walls)
        ]
        if not edges:
            self.notes.unused("edge_load is not used, as every edge lies on a wall.")
        return edges
