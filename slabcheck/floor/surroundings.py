"""Puts a connection in its place on a floor: among the edges, openings and zones round it."""

import math
from dataclasses import replace

import numpy as np
import shapely

from slabcheck.geometry.shapes import Footprint, Opening, Point, Polygon, Side
from slabcheck.model.connection import Connection, Head
from slabcheck.model.floor import SLIVER, Floor, FloorColumn, Region, Zone
from slabcheck.punching.geometry.axes import in_own_axes, window
from slabcheck.punching.geometry.voids import large_openings
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

_STEP_MATTERS = 8.0
"""In slab thicknesses from a support. A perimeter further out is too long to govern."""
_HALVINGS = 20


def placed(floor: Floor, connection: Connection, at: Point) -> Connection:
    """With the edges and the openings near it. Square edges are given as `free_edges`."""
    frame = window(connection)
    reach = math.hypot(*(max(map(abs, ends)) for ends in frame))
    centre, back = shapely.Point(at), (-at[0], -at[1])
    # No perimeter runs to an edge that a wall holds, but one may be cut short by it.
    beside = math.hypot(*connection.supports[-1].footprint.size) / 2 + _STEP_MATTERS * connection.h
    if not (floor.free_rim.dwithin(centre, reach) or floor.rim.dwithin(centre, min(beside, reach))):
        return connection
    connection = replace(
        connection,
        slab_outline=floor.outline.moved(back),
        openings=tuple(
            Opening.of(each.moved(back)) for each in _openings_near(floor, centre, reach)
        ),
    )
    if large_openings(connection):
        notes = Sheet()
        notes.assume("The rim of a long opening counts as a free edge.")
        connection = replace(connection, notes=connection.notes + notes.notes)
    own = in_own_axes(connection)
    is_strip = len({side.axis for side in own.free_edges}) < len(own.free_edges)
    if (
        own.axes
        or own.slab_outline
        or own.column != connection.column
        or is_strip
        or connection.angle
    ):
        return connection
    edges = {side: own.free_edges[side] for side in Side if side in own.free_edges}
    edges = {side: gap if gap >= SLIVER else 0.0 for side, gap in edges.items()}
    return replace(connection, slab_outline=None, free_edges=edges, openings=own.openings)


def _openings_near(floor: Floor, centre: Region, reach: float) -> list[Polygon]:
    """And those that touch them, which may make one long rim with them."""
    shapes = np.array(floor.voids, dtype=object)
    near, count = shapely.dwithin(shapes, centre, reach), 0
    while near.sum() > count:
        near, count = shapely.dwithin(shapes, shapely.union_all(shapes[near]), SLIVER), near.sum()
    return [opening for opening, is_near in zip(floor.openings, near, strict=True) if is_near]


def weakest_zone(floor: Floor, shape: Region, *, sagging: bool) -> Zone:
    """Of those within 4 h of a shape, where a perimeter may lie: by depth, and then by steel."""

    def strength(zone: Zone) -> tuple[float, float]:
        mat = zone.section.bottom if sagging else zone.section.top
        return sum(zone.blank.depths), sum(layer.bars.area for layer in mat if layer)

    reach = _STEP_MATTERS / 2 * max(zone.section.h for zone in floor.zones_in(shape))
    return min(floor.zones_in(shape.buffer(reach)), key=strength)


def slab_of(zone: Zone, *, sagging: bool) -> Connection:
    """With the bars of the face in tension, away from any column."""
    x, y = zone.section.bottom if sagging else zone.section.top
    bars = (x.bars, y.bars) if x and y else None
    return replace(
        zone.blank,
        top=None if sagging else bars,
        bottom=bars if sagging else None,
        from_above=sagging,
    )


def with_thinner_slab(floor: Floor, column: FloorColumn) -> Connection:
    """The slab may punch outside a thicker zone, which therefore counts as a drop panel."""
    connection = column.connection
    thinner = [(r, z) for r, z in floor.parts if z.section.h < connection.h]
    outer, limit = connection.supports[-1].footprint.bounds, _STEP_MATTERS * connection.h

    def reached(margin: float) -> list[Zone]:
        shape = column.placed(outer.grown(margin).polygon).shape()
        return [zone for region, zone in thinner if region.intersects(shape)]

    if not thinner or not (zones := reached(limit)):
        return connection
    low, high = 0.0, limit
    for _ in range(_HALVINGS):
        low, high = (low, middle) if reached(middle := (low + high) / 2) else (middle, high)
    step = connection.h - min(zone.section.h for zone in zones)
    panel, notes = connection.drop_panel, Sheet()
    if low < SLIVER:
        notes.assume("It stands at a step, so the thinner slab counts all round it.")
    else:
        size = outer.grown(round(low)).size
        footprint = panel.footprint if panel else Footprint(*size, centre=outer.centre)
        panel = Head(footprint, step + (panel.depth if panel else 0.0))
        notes.assume(
            "A thinner slab begins {gap} away, so the thicker one counts as a drop panel.",
            gap=Quantity(round(low), Dimension.LENGTH),
        )
        mats = (zip(zone.blank.top or (), connection.top or (), strict=False) for zone in zones)
        if any(beyond.area < own.area for mat in mats for beyond, own in mat):
            notes.rely_on(
                "The thinner slab has lighter top bars. The column's bars must run on past the "
                "step, and be anchored beyond the control perimeter there."
            )
    return replace(
        connection,
        h=connection.h - step,
        depths=(connection.depths[0] - step, connection.depths[1] - step),
        drop_panel=panel,
        notes=connection.notes + notes.notes,
    )
