"""A floor's edges and openings, and whether its columns fit among them."""

from collections.abc import Mapping, Sequence
from itertools import product

from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.schema import FloorEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import Floor, FloorColumn
from slabcheck.model.slab import EdgeKind
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH

_SMALLEST_AREA = 50.0
_ROUNDING = 1e-3


def read_walls(item: Item[FloorEntry]) -> dict[Side, EdgeKind]:
    kinds = {side: getattr(item.entry.walls, side, None) for side in Side}
    return {side: EdgeKind(kind) for side, kind in kinds.items() if kind}


def read_extent(
    item: Item[FloorEntry], notes: Sheet, grid: ColumnGrid, columns: Sequence[FloorColumn]
) -> Rectangle:
    """Without an overhang, the slab ends flush with the outer columns or on the wall's line."""
    table, reach = item.entry.overhang, {}
    for side in Side:
        outer = [column for column in columns if grid.is_on(column.place, side)]
        faces = {column.connection.column.size[side.axis] / 2 for column in outer}
        face, written = max(faces, default=0.0), (getattr(table, k, None) for k in (side, "all"))
        overhang = next((value for value in written if value is not None), None)
        if overhang is None:
            overhang = face
            if len(faces) > 1:
                notes.assume(
                    "The slab ends flush with the widest column of each side, and stands out past "
                    "the others: see overhang."
                )
        if overhang < face - _ROUNDING:
            item.problem(
                "overhang",
                f"leaves columns standing out of the slab's {side} edge, which is not covered. "
                f"It is measured from their centres: give at least {item.show(face, LENGTH)}",
            )
        reach[side] = max(overhang, face)
    xs, ys = grid.lines
    return Rectangle(
        (-reach[Side.WEST], xs[-1] + reach[Side.EAST]),
        (-reach[Side.SOUTH], ys[-1] + reach[Side.NORTH]),
    )


def read_area(item: Item[FloorEntry], key: str, x: Pair, y: Pair, extent: Rectangle) -> Rectangle:
    area = Rectangle((min(x), max(x)), (min(y), max(y)))
    if min(area.size) < _SMALLEST_AREA:
        width = item.show(min(area.size), LENGTH)
        item.problem(key, f"is only {width} wide. Give [from, to] each way, and check the unit")
    require_on_slab(item, key, area, extent)
    return area


def require_on_slab(item: Item[FloorEntry], key: str, area: Rectangle, extent: Rectangle) -> None:
    if not extent.covers(area):
        x, y = (" to ".join(item.show(end + 0.0, LENGTH) for end in ends) for ends in extent)
        item.problem(key, f"reaches outside the slab. From A1, x runs from {x} and y from {y}")


def read_openings(item: Item[FloorEntry], extent: Rectangle) -> tuple[Rectangle, ...]:
    entries = enumerate(item.entry.openings or (), 1)
    return tuple(read_area(item, f"openings[{n}]", each.x, each.y, extent) for n, each in entries)


def check_room(item: Item[FloorEntry], floor: Floor) -> None:
    """Each column needs a failure surface of its own. The first of each fault is reported."""
    by_place = {column.place: column for column in floor.columns}
    for column in floor.columns:
        solid = (column.connection.capital or column.connection.supports[0]).footprint
        for number, opening in enumerate(floor.openings, 1):
            if opening.gap_to(Rectangle.centred(column.at, solid.size)) < -_ROUNDING:
                item.problem(
                    f"openings[{number}]",
                    f"lies over column {column.id} or its capital. Stop it at the face, or name "
                    "the column in omit",
                )
        if "x_spans" not in item.faulty and "y_spans" not in item.faulty:
            _check_neighbours(item, floor, column, by_place)


def _check_neighbours(
    item: Item[FloorEntry],
    floor: Floor,
    column: FloorColumn,
    by_place: Mapping[tuple[int, int], FloorColumn],
) -> None:
    d, (i, j) = column.connection.supports[-1].d, column.place
    near = [
        (int(other.place[0] == i), f"column {other.id}", other.outline.gap_to(column.outline))
        for place in product((i - 1, i, i + 1), (j - 1, j, j + 1))
        if place != column.place and (other := by_place.get(place))
    ]
    for side in floor.walls:
        gap = side.sign * (floor.outer_line(side) - column.outline.edge(side))
        near.append((side.axis, f"the {side} wall", gap))
    for axis, name, gap in near:
        if gap < d:
            item.problem(
                ("x_spans", "y_spans")[axis],
                f"bring column {column.id}, or its head, within d of {name}. Supports that punch "
                "as one are not covered",
            )
            return
