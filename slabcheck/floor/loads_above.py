"""Concentrated loads, which may punch through the slab from above."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from slabcheck.floor.close_columns import hull_of
from slabcheck.floor.groups import close_groups
from slabcheck.floor.layout import Layout
from slabcheck.floor.surroundings import placed, slab_of, weakest_zone
from slabcheck.geometry.shapes import Footprint, Pair, Polygon, Rectangle, Side
from slabcheck.model.connection import Connection
from slabcheck.model.floor import SLIVER, AreaLoad, Floor, Region, Vehicle
from slabcheck.model.floor_results import OtherConnection
from slabcheck.model.loads import Actions, LoadCases, LoadKind, as_table
from slabcheck.sheet.sheet import Sheet

_SMALL = 4.0
"""In slab thicknesses."""
_LONGEST_PIER = 8.0
"""In slab thicknesses."""
_PIER = 150.0
"""The width that a line load is taken to have: that of the thinnest bearing wall."""
_HEAVY = 0.2
"""MPa of service shear at d/2. That is under half of what any code allows."""


def loads_above(layout: Layout) -> Iterator[OtherConnection]:
    """Each alone, and close ones together."""
    floor = layout.floor
    lines = [*_short_lines(floor)]
    patches = (p for p in (*floor.loading.patches, *lines) if _is_concentrated(floor, p))
    loads = [p for p in (*floor.loading.points, *patches) if not _is_supported(floor, p)]
    shapes = [load.area.shape() for load in loads]
    alone = [(number,) for number in range(len(loads))]
    for group in alone + close_groups(shapes, [floor.blank.supports[0].d] * len(loads)):
        footprint, at = hull_of([shapes[number] for number in group])
        shape = footprint.polygon.moved(at).shape()
        # Whatever else stands on the same place punches with it.
        under = [
            (p, (p.area.shape() & shape).area)
            for p in (*floor.loading.points, *floor.loading.patches, *lines)
        ]
        forces = sum(p.dead * area for p, area in under), sum(p.live * area for p, area in under)
        name = "+".join(loads[number].name for number in group)
        connection = _connection(layout, name, footprint, shape, forces)
        yield OtherConnection(at, placed(floor, connection, at))
    for vehicle in floor.loading.vehicles:
        yield from _of_vehicle(layout, vehicle)


def _short_lines(floor: Floor) -> Iterator[AreaLoad]:
    """The heavy ones, as piers. A longer one is carried one way, and is left to that check."""
    for number, load in enumerate(floor.loading.lines, 1):
        line = shapely.LineString([load.start, load.end])
        is_heavy = load.dead + load.live > _HEAVY * floor.section.h
        if is_heavy and SLIVER < line.length <= _LONGEST_PIER * floor.section.h:
            pier = Polygon.through(line.buffer(_PIER / 2, cap_style="flat").exterior.coords)
            yield AreaLoad(f"line {number}", pier, load.dead / _PIER, load.live / _PIER, 0.0)


def _is_concentrated(floor: Floor, load: AreaLoad) -> bool:
    area, d = load.area, floor.blank.supports[0].d
    d = min([d, *(zone.blank.supports[0].d for zone in floor.zones)])
    stress = (load.dead + load.live) * area.area / ((area.perimeter + 4 * d) * d)
    return stress > _HEAVY or max(area.bounds.size) <= _SMALL * floor.section.h


def _is_supported(floor: Floor, load: AreaLoad) -> bool:
    """Its middle is on a support, or a column is well inside it. That is checked instead."""
    middle, d = load.area.centroid, floor.blank.supports[0].d
    return floor.gap_to_walls(shapely.Point(middle)) <= 0 or any(
        column.footprint.holds(middle) or load.area.distance_to(column.at) < -2 * d
        for column in floor.columns
    )


def _of_vehicle(layout: Layout, vehicle: Vehicle) -> Iterator[OtherConnection]:
    """Where it can reach an edge of the slab, it stands at one."""
    floor, lane = layout.floor, vehicle.area.polygon.shape()
    whole = Rectangle.centred((0, 0), vehicle.size).polygon
    prints: list[tuple[str, Pair, float]] = []
    if _is_concentrated(floor, AreaLoad("", whole, 0.0, vehicle.weight / whole.area, 0.0)):
        prints.append((vehicle.name, vehicle.size, vehicle.weight))
    if vehicle.wheel:
        prints.append((f"{vehicle.name}/wheel", vehicle.wheel.size, vehicle.wheel.load))
    for name, size, force in prints:
        connection = _connection(layout, name, Footprint(min(size), max(size)), lane, (0.0, force))
        if floor.free_rim.dwithin(lane, 2 * connection.h):
            notes = Sheet()
            notes.assume("It can reach a free edge, and is checked there.")
            edges = {Side.WEST: 0.0}
            connection = replace(connection, free_edges=edges, notes=connection.notes + notes.notes)
        yield OtherConnection(None, connection)


def _connection(
    layout: Layout, name: str, footprint: Footprint, where: Region, forces: Pair
) -> Connection:
    spans = [bay.span for bay in layout.bays if bay.area.intersects(where)]
    span = max(*spans, 2 * footprint.x, 2 * footprint.y)
    dead, live = (as_table([Actions(force)]) for force in forces)
    dead[0] = dead[0].clip(min=1.0)  # no code takes a V of zero
    return replace(
        slab_of(weakest_zone(layout.floor, where, sagging=True), sagging=True),
        id=name,
        column=footprint,
        loads=(LoadCases(("load 1",), LoadKind(), dead, live),),
        spans=(span, span),
        derived_keys=("spans",),
    )
