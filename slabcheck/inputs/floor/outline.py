"""A floor's outline: as it is given, or from its grid and overhangs."""

from collections.abc import Sequence

from slabcheck.geometry.shapes import SAME_PLACE, Polygon, Rectangle, Side
from slabcheck.inputs.floor.columns import ColumnPlace
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.schema import FloorEntry
from slabcheck.inputs.floor.site import read_polygon
from slabcheck.inputs.reader import Item
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension

_SPANS = ("x_spans", "y_spans")
_FOR_A_GRID = {
    "overhang": Phrase("The outline is the slab's edge"),
    "walls": Phrase("Give each wall as [[floor.wall_lines]]"),
    "omit": Phrase("Delete the column's own entry"),
}


def read_grid(item: Item[FloorEntry]) -> ColumnGrid | None:
    """None for a floor that has an outline in its place."""
    entry = item.entry
    given = entry.model_fields_set | item.faulty
    if "outline" in given:
        for key in given.intersection(_SPANS):
            item.problem(key, "stands beside outline. Keep the grid or the outline")
        for key in sorted(given & _FOR_A_GRID.keys()):
            item.problem(key, "is for a grid. {remedy}", remedy=_FOR_A_GRID[key])
    elif given.isdisjoint(_SPANS):
        item.missing(
            "outline",
            "List the slab's corners, as [[0, 0], [8100, 0], [8100, 6000]], or give a grid by "
            "x_spans and y_spans",
        )
    elif entry.x_spans and entry.y_spans:
        return ColumnGrid(entry.x_spans, entry.y_spans)
    else:
        for key in set(_SPANS) - given:
            item.missing(key, "List the spans between grid lines, as [8100, 8100]")
    return None


def read_outline(
    item: Item[FloorEntry], notes: Sheet, grid: ColumnGrid | None, columns: Sequence[ColumnPlace]
) -> Polygon | None:
    if grid is None:
        return read_polygon(item, "outline", item.entry.outline) if item.entry.outline else None
    west, east, south, north = (
        grid.extent.edge(side) + side.sign * _overhang(item, notes, side, grid, columns)
        for side in Side
    )
    return Rectangle((west, east), (south, north)).polygon


def _overhang(
    item: Item[FloorEntry],
    notes: Sheet,
    side: Side,
    grid: ColumnGrid,
    columns: Sequence[ColumnPlace],
) -> float:
    """Where none is given, the slab ends flush with the outer columns or on the wall's line."""
    faces = {c.size[side.axis] / 2 for c in columns if grid.is_on(c.at, side)}
    face = max(faces, default=0.0)
    written = (getattr(item.entry.overhang, key, None) for key in (side, "all"))
    overhang: float | None = next((value for value in written if value is not None), None)
    if overhang is None:
        if len(faces) > 1:
            notes.assume(
                "The slab ends flush with the widest column of each side, and stands out past "
                "the others: see overhang."
            )
        return face
    if overhang < face - SAME_PLACE:
        item.problem(
            "overhang",
            "leaves columns standing out of the slab's {side} edge. It is measured from their "
            "centres: give at least {size}",
            side=side,
            size=item.show(face, Dimension.LENGTH),
        )
    return max(overhang, face)
