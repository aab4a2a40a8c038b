"""A floor's service loads."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.inputs.deflect.loading import USUAL_QUASI_PERMANENT, weight_and_dead
from slabcheck.inputs.floor.edges import outer_edges
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.outline import read_area, require_on_slab
from slabcheck.inputs.floor.schema import FloorEntry, PlacedEntry
from slabcheck.inputs.quantities import ask_for_unit
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import AreaLoad, FloorLoading, Vehicle
from slabcheck.model.slab import Section, Wall
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import US, UnitSystem

_MOST_VEHICLES = 5
_SHORTEST_LINE = 200.0


class LoadReader(NamedTuple):
    item: Item[FloorEntry]
    notes: Sheet
    grid: ColumnGrid
    extent: Rectangle
    openings: Sequence[Rectangle]

    @property
    def units(self) -> UnitSystem:
        return self.item.reader.units

    def loading(self, section: Section, walls: Mapping[Side, object]) -> FloorLoading:
        entry = self.item.entry
        for key in ("dead", "live"):
            if getattr(entry, key) is None:
                self.item.missing(key, "Give the uniform service load, or 0 where there is none")
        included = not entry.self_weight
        if included and entry.dead == 0:
            self.item.problem("dead", "must include the slab's weight, as self_weight is false")
        weight, dead = weight_and_dead(
            self.notes, section.weight, entry.dead or 0.0, included=included
        )
        share = entry.quasi_permanent
        if share is None:
            share = USUAL_QUASI_PERMANENT
            self.notes.assume("The quasi-permanent share of the live load is {share}.", share=share)
        return FloorLoading(
            weight,
            section.weight / section.h if entry.self_weight else 0.0,
            AreaLoad("", self.extent, dead, entry.live or 0.0, share),
            tuple(self._patches(share)),
            (*self._lines(), *self._edge_loads(walls)),
            tuple(self._vehicles()),
            entry.patterned,
        )

    def _patches(self, usual_share: float) -> Iterator[AreaLoad]:
        for number, patch in enumerate(self.item.entry.patches or (), 1):
            key = f"patches[{number}]"
            if not (patch.dead or patch.live):
                self.item.problem(key, "has no load. Give dead or live, on top of the floor's own")
            if not (patch.between or patch.x or patch.y):
                self.item.problem(key, 'has no place. Give between = ["A1", "C2"], or x and y')
            share = usual_share if patch.quasi_permanent is None else patch.quasi_permanent
            loads = patch.dead or 0.0, patch.live or 0.0, share
            yield AreaLoad(patch.name or key, self._area(key, patch), *loads)

    def _vehicles(self) -> Iterator[Vehicle]:
        entries = self.item.entry.vehicles or ()
        if len(entries) > _MOST_VEHICLES:
            self.item.problem("vehicles", f"has more than {_MOST_VEHICLES}. Keep the heaviest")
        for number, entry in enumerate(entries, 1):
            key = f"vehicles[{number}]"
            area, share = self._area(key, entry), entry.quasi_permanent or 0.0
            vehicle = Vehicle(entry.name or key, entry.weight, entry.size, area, share)
            if not vehicle.stances and key not in self.item.faulty:
                self.item.problem(key, "does not fit where it may stand. Check size, x and y")
            if entry.quasi_permanent is None:
                self.notes.assume("No part of {name} is a sustained load.", name=vehicle.name)
            yield vehicle

    def _area(self, key: str, entry: PlacedEntry) -> Rectangle:
        area = self._as_written(key, entry)
        if any(opening.covers(area) for opening in self.openings):
            self.item.problem(key, "lies wholly in an opening, where nothing carries it. Move it")
        self._doubt_unit(key, area)
        return area

    def _doubt_unit(self, key: str, area: Rectangle) -> None:
        """Feet that are read as inches shrink a load towards A1."""
        ends = zip(area, self.extent, strict=True)
        if self.units is US and all(own[1] <= whole[1] / 12 for own, whole in ends):
            self.notes.warn("{key} lies close to A1: check that it is placed in inches.", key=key)

    def _as_written(self, key: str, entry: PlacedEntry) -> Rectangle:
        """A range that is left out is the whole slab's."""
        extent = self.extent
        if entry.between is None:
            return read_area(self.item, key, entry.x or extent.x, entry.y or extent.y, extent)
        if entry.x or entry.y:
            self.item.problem(f"{key}.between", "stands beside x and y. Keep one of the two")
        try:
            return self.grid.between(entry.between, extent)
        except ValueError as error:
            self.item.problem(f"{key}.between", str(error))
            return extent

    def _lines(self) -> Iterator[Wall]:
        for number, line in enumerate(self.item.entry.line_loads or (), 1):
            key = f"line_loads[{number}]"
            x, y = ((min(ends), max(ends)) for ends in zip(line.start, line.end, strict=True))
            require_on_slab(self.item, key, Rectangle(x, y), self.extent)
            self._doubt_unit(key, Rectangle(x, y))
            if math.dist(line.start, line.end) < _SHORTEST_LINE:
                self.item.problem(key, f"has almost no length. {ask_for_unit(self.units)}")
            elif not (line.dead or line.live):
                self.item.problem(key, "has no load. Give dead or live")
            elif any(_crosses(line.start, line.end, opening) for opening in self.openings):
                self.item.problem(key, "crosses an opening, where nothing carries it. Split it")
            yield Wall(line.start, line.end, line.dead or 0.0, line.live or 0.0)

    def _edge_loads(self, walls: Mapping[Side, object]) -> Iterator[Wall]:
        if load := self.item.entry.edge_load:
            lines = self.grid.lines
            on_walls = [side for side in walls if self.extent.edge(side) in lines[side.axis]]
            if len(on_walls) == len(Side):
                self.notes.unused("edge_load is not used, as every edge lies on a wall.")
            for ends in outer_edges(self.extent, self.openings, on_walls):
                yield Wall(*ends, load)


def _crosses(start: Pair, end: Pair, opening: Rectangle) -> bool:
    """Whether some stretch of a line lies inside, and not merely along the rim."""
    first, last = 0.0, 1.0
    for origin, target, (low, high) in zip(start, end, opening.grown(-1e-3), strict=True):
        if run := target - origin:
            enter, leave = sorted(((low - origin) / run, (high - origin) / run))
            first, last = max(first, enter), min(last, leave)
        elif not low < origin < high:
            return False
    return first < last
