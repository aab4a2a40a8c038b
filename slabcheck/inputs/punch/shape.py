"""Builds a connection's plan: its column, heads, free edges and openings."""

from slabcheck.geometry.shapes import Footprint, Opening, Side
from slabcheck.inputs.punch.schema import ConnectionEntry, HeadEntry, OpeningEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.connection import Head, Position
from slabcheck.sheet.units import Dimension

_SMALLEST_OPENING = 10.0
_EDGES_BY_POSITION: dict[Position, dict[Side, float]] = {
    Position.INTERIOR: {},
    Position.EDGE: {Side.WEST: 0.0},
    Position.CORNER: {Side.WEST: 0.0, Side.SOUTH: 0.0},
}


def read_column(item: Item[ConnectionEntry]) -> Footprint | None:
    sides, diameter = item.entry.column, item.entry.column_diameter
    if sides and diameter:
        item.problem("column_diameter", "stands beside column. Keep one of the two")
    elif sides:
        return Footprint(*sides)
    elif diameter:
        return Footprint(diameter, diameter, round=True)
    else:
        item.missing("column", "Give its sides as [x, y], or column_diameter", "column_diameter")
    return None


def read_head(item: Item[ConnectionEntry], key: str, inner: Footprint | None) -> Head | None:
    entry: HeadEntry | None = getattr(item.entry, key)
    if entry is None:
        return None
    if entry.size and not entry.diameter:
        footprint = Footprint(*entry.size)
    elif entry.diameter and not entry.size:
        footprint = Footprint(entry.diameter, entry.diameter, round=True)
    else:
        item.problem(key, "needs size or diameter. Give one of the two")
        return None
    if inner and not footprint.contains(inner):
        item.problem(key, "is smaller than what it stands on. Give its whole size in plan")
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
        item.problem("position", f'"{position}" does not match free_edges. Keep one of the two')
    return edges


def read_openings(
    item: Item[ConnectionEntry], support: Footprint | None, limits: dict[Side, float]
) -> tuple[Opening, ...]:
    """`limits` holds the distances from the column's centre to the slab's edges."""
    openings = []
    for number, entry in enumerate(item.entry.openings or (), 1):
        key, opening = f"openings[{number}]", _opening(entry)
        if opening is None:
            item.problem(key, "needs x and y, or centre and diameter. Give one of those pairs")
        elif min(opening.size) < _SMALLEST_OPENING:
            width = item.show(min(opening.size), Dimension.LENGTH)
            item.problem(key, f"is only {width} wide. Give [from, to] each way, and check the unit")
        elif support and opening.distance_from(support) < -1e-6:
            item.problem(
                key, "lies over the column or capital. Measure it from the column's centre"
            )
        elif any(_is_beyond(opening, side, limit) for side, limit in limits.items()):
            item.problem(key, "lies beyond the slab's edge. Check its signs: x is east, y north")
        else:
            openings.append(opening)
    return tuple(openings)


def _opening(entry: OpeningEntry) -> Opening | None:
    if entry.x and entry.y and not (entry.centre or entry.diameter):
        return Opening((min(entry.x), max(entry.x)), (min(entry.y), max(entry.y)))
    if entry.centre and entry.diameter and not (entry.x or entry.y):
        (x, y), radius = entry.centre, entry.diameter / 2
        return Opening((x - radius, x + radius), (y - radius, y + radius), round=True)
    return None


def _is_beyond(opening: Opening, side: Side, limit: float) -> bool:
    return min(side.sign * at for at in (opening.x, opening.y)[side.axis]) >= limit
