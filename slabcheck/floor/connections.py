"""Each column of an analysed floor as a connection, ready for the punching checks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, product

import numpy as np

from slabcheck.floor import loading
from slabcheck.floor.analysis import READINGS, Analysis
from slabcheck.floor.arrangements import Choice, worst_arrangements, worst_for
from slabcheck.floor.edges import free_edge
from slabcheck.geometry.shapes import Opening, Pair, Rectangle, Side
from slabcheck.model.floor import SLIVER
from slabcheck.model.floor_results import Arrangement, ColumnForces
from slabcheck.model.loads import LARGEST_LIVE_FACTOR, Actions, LoadCases, LoadKind, as_table
from slabcheck.plate import Array, Tiles
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, Sheet
from slabcheck.sheet.units import Dimension, Quantity

_PATTERN_PERIOD = 5
_VEHICLE_STOPS, _VEHICLE_PERIOD = 6, 4
_KIND = LoadKind(has_moments=True, has_strip_moments=True)


def column_forces(analysis: Analysis, period: int = _PATTERN_PERIOD) -> list[ColumnForces]:
    layout = analysis.layout
    parts = loading.live_parts(layout, period)
    stands = [
        loading.vehicle_stands(layout, vehicle, _VEHICLE_STOPS, _VEHICLE_PERIOD)
        for vehicle in layout.floor.loading.vehicles
    ]
    cases = [analysis.dead, *(part.full for part in parts), *(s for each in stands for s in each)]
    ends = np.cumsum([1, len(parts), *map(len, stands)])[:-1]
    return [
        _Column(analysis, number, parts, stands).forces(*np.split(readings, ends))
        for number, readings in enumerate(analysis.read(cases))
    ]


class _Column:
    def __init__(
        self,
        analysis: Analysis,
        number: int,
        parts: Sequence[loading.Part],
        stands: Sequence[Sequence[Tiles]],
    ) -> None:
        self.analysis, self.floor, self.parts, self.stands = analysis, analysis.floor, parts, stands
        self.column = column = self.floor.columns[number]
        self.radii = analysis.zero_moment_radii[number]
        self.bands = analysis.layout.bands_at(column.at)
        # No code looks further than 6 d for an opening.
        self.reach = 6 * column.connection.supports[0].h
        self.edges = self._free_edges()
        near = [o for o in self.floor.openings if o.gap_to(column.outline) <= self.reach]
        self.openings = [o for o in near if not any(self._is_beyond(o, s) for s in self.edges)]

    def forces(self, dead_rows: Array, parts: Array, *vehicles: Array) -> ColumnForces:
        column, (dead,) = self.column, dead_rows
        width = sum(column.connection.column.size) / 2 + column.connection.supports[0].d
        is_open = bool(self.edges or self.openings)
        choices = worst_arrangements(dead, parts, vehicles, width, is_open=is_open)
        lightest = worst_for(-np.eye(READINGS)[0], parts, vehicles)
        least = dead[0] + LARGEST_LIVE_FACTOR * lightest.readings[0]
        if least <= 0:
            choices.append(lightest)  # so that an export shows it
        x, y = column.at
        connection = replace(
            column.connection,
            id=column.id,
            loads=(self._load_cases(dead, choices, least),),
            spans=self.analysis.spans(column),
            zero_moment_radii=self.radii,
            derived_keys=("spans", "r_s", "strip_moments"),
            free_edges=self.edges,
            openings=tuple(
                Opening((west - x, east - x), (south - y, north - y))
                for (west, east), (south, north) in self.openings
            ),
            sides=tuple(self.analysis.sides(column)),
            notes=column.connection.notes + self._notes(),
        )
        return ColumnForces(
            column,
            Actions(*dead[:3].tolist()),
            Actions(*choices[0].readings[:3].tolist()),
            connection,
            tuple(map(self._arrangement, choices)),
            self._obstacle(least),
        )

    def _obstacle(self, least_force: float) -> Phrase | None:
        if least_force <= 0:
            return Phrase(
                "the slab can pull the column up, by {force} under 1.0D + 1.6L, and reversed "
                "punching is not covered",
                force=Quantity(-least_force, Dimension.FORCE),
            )
        if len({side.axis for side in self.edges}) < len(self.edges):
            return Phrase(
                "the slab ends close by on opposite sides: check this strip for one-way shear"
            )
        return None

    def _load_cases(self, dead: Array, choices: Sequence[Choice], least: float) -> LoadCases:
        q_dead, q_live = self._area_loads(least)
        permanent, variable = [], []
        for choice in choices:
            # Of the two faces each way, the one that this arrangement bends more.
            strips = np.abs(dead + choice.readings)[3:].reshape(2, 2)
            faces = 3 + np.array([0, 2]) + strips.argmax(axis=1)
            q = q_live if len(self._loaded_bands(choice)) == len(self.bands) else 0.0
            permanent.append(Actions._make([*dead[:3], q_dead, *dead[faces]]))
            variable.append(Actions._make([*choice.readings[:3], q, *choice.readings[faces]]))
        names = tuple(f"load {number}" for number in range(1, len(choices) + 1))
        return LoadCases(names, _KIND, as_table(permanent), as_table(variable))

    def _area_loads(self, least_force: float) -> tuple[float, float]:
        """Dead and live: only what is sure to lie on the whole of any control perimeter's area."""
        floor, outline = self.floor, self.column.outline
        slab = Rectangle(*(self._slab_range(axis) for axis in (0, 1)))
        near = outline.grown(self.reach).within(slab)
        covering = [load for load in floor.loading.areas if load.area.covers(near)]
        dead = floor.loading.self_weight + sum(load.dead for load in covering)
        size = outline.grown(2 * floor.section.h).within(slab).size
        # A lightly loaded column is one that its neighbours relieve of the load round it.
        if self.openings or dead * size[0] * size[1] > least_force:
            return 0.0, 0.0
        return dead, sum(load.live for load in covering)

    def _free_edges(self) -> dict[Side, float]:
        """The nearer each way, where a perimeter could run out to it; both of a narrow strip."""
        column, edges = self.column, {}
        outline, d = column.outline, column.connection.supports[-1].d
        for axis in (0, 1):
            gaps = {side: self._gap(side) for side in Side if side.axis == axis}
            near, far = sorted(gaps, key=gaps.__getitem__)
            held = self.analysis.layout.reach(column, near)[1]
            if gaps[near] <= self.reach + (0 if held else max(outline.size)):
                edges[near] = gaps[near]
                # Two legs straight across are then shorter than a perimeter closed at 2 d.
                head = (outline.size[axis] - column.connection.column.size[axis]) / 2
                is_short = gaps[far] - head < outline.size[1 - axis] / 2 + math.pi * d
                if is_short and not self.analysis.layout.reach(column, far)[1]:
                    edges[far] = gaps[far]
        return {side: gap if gap >= SLIVER else 0.0 for side, gap in edges.items()}

    def _face(self, side: Side) -> float:
        return Rectangle.centred(self.column.at, self.column.connection.column.size).edge(side)

    def _gap(self, side: Side) -> float:
        edge = free_edge(self.floor, self.column, side)
        return math.inf if edge is None else side.sign * (edge - self._face(side))

    def _is_beyond(self, opening: Rectangle, side: Side) -> bool:
        nearest = min(side.sign * (at - self._face(side)) for at in opening[side.axis])
        return nearest > self.edges[side] - SLIVER

    def _slab_range(self, axis: int) -> Pair:
        low, high = (
            self._face(side) + side.sign * self.edges[side]
            if side in self.edges
            else self.floor.extent.edge(side)
            for side in Side
            if side.axis == axis
        )
        return low, high

    def _notes(self) -> tuple[Note, ...]:
        notes, column, (i, j) = Sheet(), self.column, self.column.place
        d = column.connection.supports[-1].d
        for place in product((i - 1, i, i + 1), (j - 1, j, j + 1)):
            other = self.analysis.layout.columns.get(place, column)
            if other is not column and other.outline.gap_to(column.outline) < 4 * d:
                notes.warn(
                    "It is within 4 d of {other}: check the perimeter round both as well.",
                    other=other.id,
                )
        for side in self.floor.walls:
            if abs(self.floor.outer_line(side) - column.outline.edge(side)) < 2 * d:
                notes.warn("It is within 2 d of a wall, which a control perimeter may cross.")
        if any(free_edge(self.floor, column, s) != self.floor.extent.edge(s) for s in self.edges):
            notes.assume("The rim of a long opening counts as a free edge.")
        if any(o.gap_to(column.outline) < 2 * d and max(o.size) > 6 * d for o in self.openings):
            notes.warn("A large opening lies close by: check one-way shear beside it as well.")
        return notes.notes

    def _loaded_bands(self, choice: Choice) -> list[tuple[int, int]]:
        acting = list(compress(self.parts, choice.parts))
        return [band for band in self.bands if any(band in part.bands for part in acting)]

    def _arrangement(self, choice: Choice) -> Arrangement:
        vehicles = zip(self.floor.loading.vehicles, self.stands, choice.stands, strict=True)
        return Arrangement(
            tuple(map(self.analysis.layout.band_name, self._loaded_bands(choice))),
            tuple((v.name, self._nearest(all[n])) for v, all, n in vehicles if n is not None),
        )

    def _nearest(self, tiles: Tiles) -> Rectangle:
        x, y = self.column.at
        return Rectangle(
            min(tiles.x, key=lambda ends: abs(sum(ends) / 2 - x)),
            min(tiles.y, key=lambda ends: abs(sum(ends) / 2 - y)),
        )
