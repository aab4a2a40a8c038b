"""A floor as the deflection codes see it: strips, sections, and loads that come and go."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

import numpy as np

from slabcheck.deflection.service import ServiceModel, StraightStrips
from slabcheck.floor import loading, structure
from slabcheck.floor.layout import Layout
from slabcheck.floor.loading import Part
from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.floor import Floor, FloorColumn
from slabcheck.model.slab import BarLayer, Layer, Section
from slabcheck.plate import Factored, Grid, api
from slabcheck.plate.api import Load, OneOf
from slabcheck.plate.old.bridge import Bridge

_FINEST, _GROWTH = 0.25, 2.0
_PATTERN_PERIOD = 4
_VEHICLE_STOPS, _VEHICLE_PERIOD = 2, 2
_SUSTAINED = 0.5
"""Each live load has a share of its own that is sustained, so this one only names that stage."""


@dataclass(frozen=True, eq=False)
class _PatternedModel(ServiceModel):
    choices: Sequence[Sequence[tuple[Load, Load | None]]] = ()
    """Of each group at most one acts."""

    def loads(self, *, self_weight: float = 1.0, dead: float = 1.0, live: float) -> list[Load]:
        loads = super().loads(self_weight=self_weight, dead=dead, live=0.0)
        for group in self.choices if live else ():
            if live == _SUSTAINED:
                loads.append(OneOf([sustained for _, sustained in group if sustained]))
            else:
                loads.append(OneOf([api.Factored(live, [full]) for full, _ in group]))
        return loads


def service_mesh(floor: Floor) -> Grid:
    """Coarser than the elastic one, as it is solved many times over."""
    breaks = [[*floor.lines[axis], *_borders(floor, axis)] for axis in (0, 1)]
    return structure.mesh(floor, breaks, _FINEST, _GROWTH)


def service_model(layout: Layout, grid: Grid, *, inch_pound: bool = False) -> ServiceModel:
    floor = layout.floor
    choices = [[part] for part in loading.live_parts(layout, _PATTERN_PERIOD)]
    for vehicle in floor.loading.vehicles:
        stands = loading.vehicle_stands(layout, vehicle, _VEHICLE_STOPS, _VEHICLE_PERIOD)
        share = vehicle.quasi_permanent
        choices.append([Part(s, Factored(share, [s]) if share else None) for s in stands])
    bridge = Bridge(structure.plate_of(floor, grid), floor.section.h)
    return _PatternedModel(
        bridge.mesh,
        *_zones(floor),
        (_strips(floor, 0), _strips(floor, 1)),
        [*map(bridge.load, loading.self_weight(floor, grid))],
        [*map(bridge.load, loading.dead_loads(floor))],
        (),
        _SUSTAINED,
        inch_pound=inch_pound,
        choices=[
            [
                (bridge.load(p.full), bridge.load(p.sustained) if p.sustained else None)
                for p in group
            ]
            for group in choices
        ],
    )


def _strips(floor: Floor, axis: int) -> StraightStrips:
    return StraightStrips(axis, floor.lines[axis], _borders(floor, 1 - axis), averaged=True)


def _borders(floor: Floor, axis: int) -> list[float]:
    """Of the column strips: a quarter of the shorter span to each side of a grid line."""
    other = median(b - a for a, b in pairwise(floor.lines[1 - axis]))
    borders = []
    for low, high in pairwise(floor.lines[axis]):
        half = min(high - low, other) / 4
        borders += [low + half, high - half]
    return borders


def _zones(floor: Floor) -> tuple[list[Section], list[tuple[Rectangle, int]]]:
    """A column's own top bars lie where its two column strips cross, and over its heads."""
    numbers, zones = {floor.section: 0}, []
    x, y = ([-np.inf, *_borders(floor, axis), np.inf] for axis in (0, 1))
    for column in floor.columns:
        i, j = (2 * index for index in column.place)
        areas, depth = [(Rectangle((x[i], x[i + 1]), (y[j], y[j + 1])), 0.0)], 0.0
        for area, added in structure.heads(column):
            areas.append((area, depth := depth + added))
        for area, depth in areas:
            number = numbers.setdefault(_section(floor, column, depth), len(numbers))
            zones.append((area, number))
    return list(numbers), zones


def _section(floor: Floor, column: FloorColumn, depth: float) -> Section:
    """The bottom bars run on through a head at their own level."""
    slab, connection = floor.section, column.connection
    assert connection.top
    top_x, top_y = map(BarLayer, connection.top, (slab.h - d for d in connection.depths))
    x, y = (bars and bars._replace(centre=bars.centre + depth) for bars in slab.bottom)
    return replace(
        slab,
        layers=(Layer(slab.h + depth, connection.concrete),),
        steel=connection.steel or slab.steel,
        head=depth,
        bottom=(x, y),
        top=(top_x, top_y),
    )
