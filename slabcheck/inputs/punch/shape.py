"""Builds a connection's plan: its support, heads, edges and openings, from the support's centre."""

from typing import Any

from slabcheck.geometry.shapes import (
    AS_TYPED,
    GRID,
    Footprint,
    Opening,
    Point,
    Polygon,
    Rectangle,
    Side,
    between,
    turned,
)
from slabcheck.inputs.punch.schema import ConnectionEntry, HeadEntry, OpeningEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.connection import Footing, Head, Position, Raft, Wall
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension

_SMALLEST_OPENING = 10.0
_SUPPORT_SIZES = (30, 30_000)
_SUPPORTS = ("column", "column_diameter", "column_outline", "wall")
_EDGES_BY_POSITION: dict[Position, dict[Side, float]] = {
    Position.INTERIOR: {},
    Position.EDGE: {Side.WEST: 0.0},
    Position.CORNER: {Side.WEST: 0.0, Side.SOUTH: 0.0},
}


def read_plan(item: Item[ConnectionEntry]) -> dict[str, Any]:
    """By the connection's fields. `column` is None where it is faulty."""
    entry, angle = item.entry, item.entry.angle or 0.0
    # Points share the origin of the column's outline, and the model's is its centroid.
    centroid = entry.column_outline.centroid if entry.column_outline else (0.0, 0.0)
    origin = turned(centroid, angle)
    column = read_column(item)
    capital = read_head(item, "capital", column, centroid)
    solid = capital.footprint if capital else column
    drop_panel = read_head(item, "drop_panel", solid, centroid)
    edges, slab = read_free_edges(item), _read_slab(item, column, origin)
    limits = {s: column.reach(s.angle - angle) + gap for s, gap in edges.items() if column}
    _check_kind(item, drop_panel.footprint if drop_panel else solid)
    return {
        "column": column,
        "capital": capital,
        "drop_panel": drop_panel,
        "free_edges": edges,
        "slab_outline": slab,
        "openings": _read_openings(item, solid, limits, slab, origin),
        "angle": angle,
        "outline_centroid": centroid if entry.column_outline else None,
        "bar_angle": entry.bar_angle or 0.0,
        "wall": entry.wall and Wall(entry.wall.part, entry.wall.thickness),
        "footing": entry.footing and Footing(entry.footing.size),
        "raft": entry.raft and Raft(entry.raft.pressure),
        "from_above": bool(entry.from_above),
    }


def _only_one(item: Item[ConnectionEntry], *keys: str) -> bool:
    given = [key for key in keys if getattr(item.entry, key)]
    if len(given) > 1:
        item.problem(given[1], "stands beside {given}. Keep one of the two", given=given[0])
    return len(given) <= 1


def _from(origin: Point, polygon: Polygon) -> Polygon:
    return polygon.moved((-origin[0], -origin[1]))


def read_column(item: Item[ConnectionEntry]) -> Footprint | None:
    entry = item.entry
    if not _only_one(item, *_SUPPORTS):
        return None
    if entry.column:
        return Footprint(*entry.column)
    if entry.column_diameter:
        return Footprint(entry.column_diameter, entry.column_diameter, round=True)
    if entry.wall:
        return Wall(entry.wall.part, entry.wall.thickness).tip
    if entry.column_outline:
        outline = _from(entry.column_outline.centroid, entry.column_outline)
        sizes = outline.turned(-outline.direction()).bounds.size
        if not (odd := [s for s in sizes if not _SUPPORT_SIZES[0] <= s <= _SUPPORT_SIZES[1]]):
            return Footprint.of(outline)
        size = item.show(odd[0], Dimension.LENGTH)
        item.problem("column_outline", "is {size} across. Check the unit", size=size)
    item.missing("column", "Give its sides as [x, y], or column_diameter", *_SUPPORTS)
    return None


def read_head(
    item: Item[ConnectionEntry], key: str, inner: Footprint | None, origin: Point = (0.0, 0.0)
) -> Head | None:
    entry: HeadEntry | None = getattr(item.entry, key)
    if entry is None:
        return None
    centre = between(origin, entry.centre or origin)
    if entry.size and not (entry.diameter or entry.outline):
        footprint = Footprint(*entry.size, centre=centre)
    elif entry.diameter and not (entry.size or entry.outline):
        footprint = Footprint(entry.diameter, entry.diameter, round=True, centre=centre)
    elif entry.outline and not (entry.size or entry.diameter or entry.centre):
        footprint = Footprint.of(_from(origin, entry.outline))
    else:
        item.problem(key, "needs size or diameter, or else an outline alone. Give one of them")
        return None
    if inner and not footprint.contains(inner):
        if footprint.is_plain:
            item.problem(key, "is smaller than what it stands on. Give its whole size in plan")
        else:
            item.problem(key, "does not cover what it stands on. Check its size and its place")
    return Head(footprint, entry.depth)


def read_free_edges(item: Item[ConnectionEntry]) -> dict[Side, float]:
    position, table = item.entry.position, item.entry.free_edges
    if table is None:
        return _EDGES_BY_POSITION[position or Position.INTERIOR]
    edges = {side: gap for side in Side if (gap := getattr(table, side)) is not None}
    if len({side.axis for side in edges}) < len(edges):
        item.problem(
            "free_edges",
            "names opposite sides. Such a strip needs a one-way shear check: keep the nearer edge "
            "only if the other is far away",
        )
    elif position and len(_EDGES_BY_POSITION[position]) != len(edges):
        item.problem(
            "position",
            '"{position}" does not match free_edges. Keep one of the two',
            position=position,
        )
    return edges


def _read_slab(
    item: Item[ConnectionEntry], column: Footprint | None, origin: Point
) -> Polygon | None:
    entry = item.entry
    if not entry.slab_outline:
        return None
    _only_one(item, "free_edges" if entry.free_edges else "position", "slab_outline")
    slab = _from(origin, entry.slab_outline)
    if column:
        shape = column.polygon.turned(entry.angle or 0.0)
        share = _shared_area(slab, shape) / shape.area
        if slab.area < 2 * shape.area and share:
            item.problem("slab_outline", "is hardly larger than the column. Check the unit")
        elif share < (0.1 if slab.holds((0.0, 0.0)) else 0.5):
            start = (
                Phrase("column_outline's origin")
                if entry.column_outline
                else Phrase("the column's centre")
            )
            item.problem(
                "slab_outline",
                "leaves the column off the slab. Measure it from {start}",
                start=start,
            )
    return slab


def _shared_area(a: Polygon, b: Polygon) -> float:
    return float(a.shape().intersection(b.shape(), grid_size=GRID).area)


def _check_kind(item: Item[ConnectionEntry], widest: Footprint | None) -> None:
    entry = item.entry
    _only_one(item, "footing", "raft", "from_above")
    if entry.wall:
        for key in ("capital", "drop_panel", "footing"):
            if getattr(entry, key):
                item.problem(key, "is for a column, not for a wall's end or corner. Remove it")
    if entry.footing:
        edges = ["position"] * (entry.position not in (None, Position.INTERIOR))
        for key in (*edges, "free_edges", "slab_outline"):
            if getattr(entry, key):
                item.problem(key, "stands beside footing, whose size gives its edges. Remove it")
        if widest and not Footprint(*entry.footing.size).contains(widest):
            item.problem("footing", "is smaller than what stands on it. Check its size and unit")
        elif max(entry.footing.size) < (entry.h or 0):
            item.problem("footing", "is narrower than it is thick. Check its size and unit")


def _read_openings(
    item: Item[ConnectionEntry],
    support: Footprint | None,
    limits: dict[Side, float],
    slab: Polygon | None,
    origin: Point,
) -> tuple[Opening, ...]:
    """`limits` holds the distances from the column's centre to the slab's edges."""
    openings, angle = [], item.entry.angle
    for number, entry in enumerate(item.entry.openings or (), 1):
        key, opening = f"openings[{number}]", _opening(entry, origin)
        if opening is None:
            item.problem(key, "needs x and y, or centre and diameter, or outline. Give one of them")
        elif min(opening.size) < _SMALLEST_OPENING:
            width = item.show(min(opening.size), Dimension.LENGTH)
            item.problem(
                key,
                "is only {width} wide. Give [from, to] each way, and check the unit",
                width=width,
            )
        elif support and _overlaps(opening, support, angle):
            item.problem(
                key, "lies over the column or capital. Measure it from the column's centre"
            )
        elif any(_is_beyond(opening, side, limit) for side, limit in limits.items()) or (
            slab and not _shared_area(slab, opening.polygon)
        ):
            item.problem(key, "lies beyond the slab's edge. Check its signs: x is east, y north")
        else:
            openings.append(opening)
    return tuple(openings)


def _opening(entry: OpeningEntry, origin: Point) -> Opening | None:
    given = {key for key, value in entry if value is not None}
    if entry.x and entry.y and len(given) == 2:
        corners = zip(entry.x, entry.y, strict=True)
        return Opening(*Rectangle.around(between(origin, corner) for corner in corners))
    if entry.centre and entry.diameter and len(given) == 2:
        size = entry.diameter, entry.diameter
        return Opening(*Rectangle.centred(between(origin, entry.centre), size), round=True)
    return Opening.of(_from(origin, entry.outline)) if entry.outline and len(given) == 1 else None


def _overlaps(opening: Opening, support: Footprint, angle: float | None) -> bool:
    if angle:
        return opening.turned(-angle).distance_from(support) <= -AS_TYPED
    return opening.distance_from(support) < -1e-6


def _is_beyond(opening: Opening, side: Side, limit: float) -> bool:
    return min(side.sign * at for at in opening.bounds[side.axis]) >= limit
