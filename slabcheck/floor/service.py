"""A floor as the deflection codes see it: strips, sections, and loads that come and go."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.deflection.service import ServiceModel
from slabcheck.floor import loading, structure
from slabcheck.floor.analysis import ring
from slabcheck.floor.loading import Part
from slabcheck.floor.network import sides_of
from slabcheck.floor.strips import Strips
from slabcheck.model.floor import FloorColumn, Region
from slabcheck.model.slab import BarLayer, Layer, Section
from slabcheck.plate import (
    FOR_DEFLECTION,
    Array,
    Factored,
    Fineness,
    Index,
    Load,
    OneOf,
    mesh_of,
)

_PATTERN_PERIOD = 4
_VEHICLE_STOPS, _VEHICLE_PERIOD = 2, 2
_SUSTAINED = 0.5
"""Each live load has a share of its own that is sustained, so this one only names that stage."""


@dataclass(frozen=True, eq=False)
class _PatternedModel(ServiceModel):
    choices: Sequence[Sequence[Part]] = ()
    """Of each group at most one acts."""

    def loads(self, *, self_weight: float = 1.0, dead: float = 1.0, live: float) -> list[Load]:
        loads = super().loads(self_weight=self_weight, dead=dead, live=0.0)
        for group in self.choices if live else ():
            if live == _SUSTAINED:
                loads.append(OneOf([part.sustained for part in group if part.sustained]))
            else:
                loads.append(OneOf([Factored(live, [part.full]) for part in group]))
        return loads


class _StripsAlong(NamedTuple):
    strips: Strips
    axis: int
    averaged: bool = True

    def parts(self, x: Array, y: Array) -> tuple[Index, Index, Index]:
        spans, supports = self.strips.parts(self.axis, x.ravel(), y.ravel())
        return np.zeros(x.shape, np.intp), spans.reshape(x.shape), supports.reshape(x.shape)

    def skews(self, x: Array, y: Array) -> Array:
        """In radians: how far the bay that each point lies in is turned from the plan's axes."""
        layout = self.strips.layout
        if not layout.cells:
            return np.full(x.shape, layout.network.skew(layout.network.spans))
        skews = np.array([layout.network.skew(sides_of(cell)) for cell in layout.cells])
        if not skews.any():
            return np.zeros(x.shape)
        tree = shapely.STRtree(layout.areas)
        return np.asarray(skews[tree.query_nearest(shapely.points(x, y), all_matches=False)[1]])


def service_model(
    strips: Strips, fineness: Fineness = FOR_DEFLECTION, *, inch_pound: bool = False
) -> ServiceModel:
    layout, floor = strips.layout, strips.layout.floor
    choices = [[part] for part in loading.live_parts(layout, _PATTERN_PERIOD)]
    for vehicle in floor.loading.vehicles:
        stands = loading.vehicle_stands(layout, vehicle, _VEHICLE_STOPS, _VEHICLE_PERIOD)
        share = vehicle.quasi_permanent
        choices.append([Part(s, Factored(share, [s]) if share else None) for s in stands])
    numbers = {floor.section: 0}
    zones = [(area, numbers.setdefault(each, len(numbers))) for area, each in sections(strips)]
    lines = [*strips.borders(), *(ring(load.area) for load in floor.loading.points)]
    return _PatternedModel(
        mesh_of(structure.plate_of(floor, lines, cracked=True), fineness),
        [*numbers],
        zones,
        (_StripsAlong(strips, 0), _StripsAlong(strips, 1)),
        loading.self_weight(floor),
        loading.dead_loads(floor),
        (),
        _SUSTAINED,
        inch_pound=inch_pound,
        choices=choices,
    )


def sections(strips: Strips) -> Iterator[tuple[Region, Section]]:
    """Where the section is not the floor's own. Later ones override earlier ones.

    A column's own top bars lie where its two column strips cross, and over its heads.
    """
    floor = strips.layout.floor
    for zone in floor.zones:
        yield zone.area, zone.section
    for column in floor.columns:
        for area, depth in [(strips.cap(column), 0.0), *structure.heads(column)]:
            for part, slab in structure.over_zones(floor, area):
                yield part, _section(slab, column, depth)


def _section(slab: Section, column: FloorColumn, depth: float) -> Section:
    """The bottom bars run on through a head at their own level."""
    connection, top = column.connection, slab.top
    if connection.top:
        top_x, top_y = map(BarLayer, connection.top, (connection.h - d for d in connection.depths))
        top = top_x, top_y
    x, y = (bars and bars._replace(centre=bars.centre + depth) for bars in slab.bottom)
    return replace(
        slab,
        layers=(Layer(slab.h + depth, connection.concrete),),
        steel=connection.steel or slab.steel,
        head=depth,
        bottom=(x, y),
        top=top,
    )
