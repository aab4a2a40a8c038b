"""Builds a floor's columns: what the floor gives them all, and the changes to some."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from slabcheck.geometry.shapes import Pair, Point, Rectangle, Side, turned
from slabcheck.inputs.errors import reason_of
from slabcheck.inputs.fields import NO_STRENGTH
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.schema import ColumnKeys, ColumnsEntry, FloorEntry
from slabcheck.inputs.floor.section import ZoneKeys, read_connection
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import Floor, FloorColumn
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet

SHAPES = {"column", "column_diameter", "column_outline"}
_PERIMETER = 2.0
"""In effective depths: the furthest of the codes' control perimeters."""


@dataclass
class ColumnPlace:
    """A column as far as it is known before the slab round it is."""

    id: str
    at: Point
    typical: FloorEntry
    own: dict[str, object] = field(default_factory=dict)

    def change(self, entry: ColumnsEntry) -> None:
        keys = entry.model_fields_set & ColumnKeys.model_fields.keys()
        displaced = dict.fromkeys(SHAPES) if keys & SHAPES else {}
        self.own |= displaced | {key: getattr(entry, key) for key in keys}
        self.at = entry.centre or self.at

    @property
    def keys(self) -> FloorEntry:
        return self.typical.model_copy(update=self.own) if self.own else self.typical

    @property
    def size(self) -> Pair:
        """Along the plan's axes."""
        keys = self.keys
        shape = (
            Rectangle.centred((0, 0), keys.column).polygon if keys.column else keys.column_outline
        )
        if shape is None:
            return (keys.column_diameter or 0.0,) * 2
        x, y = (2 * max(map(abs, ends)) for ends in shape.turned(keys.angle or 0).bounds)
        return x, y

    @property
    def centroid(self) -> Point:
        """An outline's points are from the column's place."""
        keys = self.keys
        x, y = turned(
            keys.column_outline.centroid if keys.column_outline else (0, 0), keys.angle or 0
        )
        return self.at[0] + x, self.at[1] + y


def place_columns(item: Item[FloorEntry], grid: ColumnGrid | None) -> list[ColumnPlace]:
    """A wall on an outer grid line takes the place of its columns. Later changes override."""
    entry = item.entry
    places: dict[str, ColumnPlace] = {}
    if grid:
        walled = [side for side in Side if getattr(entry.walls, side, None)]
        omitted = _select(item, grid, {}, "omit", entry.omit or [])
        for name, at in grid.points.items():
            if name not in omitted and not any(grid.is_on(at, side) for side in walled):
                places[name] = ColumnPlace(name, at, entry)
    changes = {f"columns[{n}]": change for n, change in enumerate(entry.columns or (), 1)}
    taken = {*(change.id for change in changes.values()), *(grid.points if grid else ())}
    free_ids = (name for n in count(1) if (name := f"{'N' if grid else 'C'}{n}") not in taken)
    chosen: dict[str, set[str]] = {}
    for key, change in changes.items():
        if change.at is not None:
            continue
        if change.centre is None and not change.column_outline:
            item.problem(key, "needs centre, for a new column, or at, to change some")
        elif (name := change.id or next(free_ids)) in places:
            item.problem(
                f"{key}.id", '"{name}" is used twice. Give each column its own id', name=name
            )
        else:
            places[name], chosen[key] = ColumnPlace(name, (0.0, 0.0), entry), {name}
    for key, change in changes.items():
        if change.at is not None:
            chosen[key] = _changed_by(item, grid, places, key, change)
        for name in chosen.get(key, ()):
            places[name].change(change)
    _ask_for_what_is_missing(item, [*places.values()])
    return [*places.values()]


def _changed_by(
    item: Item[FloorEntry],
    grid: ColumnGrid | None,
    places: Mapping[str, ColumnPlace],
    key: str,
    change: ColumnsEntry,
) -> set[str]:
    names = _select(item, grid, places, f"{key}.at", change.at or []) & places.keys()
    if not names and f"{key}.at" not in item.faulty:
        item.problem(f"{key}.at", "names no column: each is left out, or has a wall in its place")
    if change.id:
        item.problem(f"{key}.id", "is for a new column. Delete it, or delete at")
    if change.centre and len(names) > 1:
        item.problem(f"{key}.centre", "would move several columns to one place. Name one in at")
    return names


def _select(
    item: Item[FloorEntry],
    grid: ColumnGrid | None,
    places: Mapping[str, ColumnPlace],
    key: str,
    names: list[str],
) -> set[str]:
    chosen = set()
    for name in names:
        if name in places:
            chosen.add(name)
        elif grid is None:
            item.problem(key, '"{name}" is not the id of a column. Correct it', name=name)
        else:
            try:
                chosen.update(grid.select(name))
            except ValueError as error:
                item.problem(
                    key,
                    '{fault}. Write "B2", "B2:C3", "interior", "edge" or "corner"',
                    fault=reason_of(error),
                )
    return chosen


def _ask_for_what_is_missing(item: Item[FloorEntry], places: Sequence[ColumnPlace]) -> None:
    """Once, under [floor], however many columns lack it."""
    entries = [place.keys for place in places]
    if any(not (each.column or each.column_diameter or each.column_outline) for each in entries):
        item.missing("column", "Give its sides as [x, y], or column_diameter", *SHAPES)
    if any(each.storey_height is None for each in entries):
        item.missing("storey_height", "Give the height of the columns below, for their stiffness")


def build_columns(
    item: Item[FloorEntry],
    places: Sequence[ColumnPlace],
    zones: Sequence[ZoneKeys],
    options: Mapping[str, object],
) -> tuple[FloorColumn, ...]:
    """Each has the slab of the zone in which its centre lies. Alike ones are read once."""
    kinds: dict[object, FloorColumn | None] = {}
    columns = []
    for place in places:
        around = next((e for zone, e in zones[::-1] if zone.area.holds(place.centroid)), item.entry)
        kind = id(around), repr(place.own)
        if kind not in kinds:
            name = (
                Phrase('column "{name}"', name=place.id)
                if place.own or around is not item.entry
                else item.name
            )
            own = Item(item.reader, name, around.model_copy(update=place.own), set(item.faulty))
            kinds[kind] = _column(own, options)
        if column := kinds[kind]:
            columns.append(replace(column, id=place.id, at=place.centroid))
    return tuple(columns)


def with_weakest_bars(floor: Floor, places: Sequence[ColumnPlace]) -> Floor:
    """A control perimeter may lie in other zones than its column's centre does."""
    own = {place.id: place.own for place in places}
    return replace(floor, columns=tuple(_weakest(floor, c, own[c.id]) for c in floor.columns))


def _weakest(floor: Floor, column: FloorColumn, own: Mapping[str, object]) -> FloorColumn:
    """A thinner slab is left out of the depths, as it is checked as a step."""
    given = column.connection
    reach = _PERIMETER * min(*given.depths, *floor.blank.depths)
    slabs = [zone.blank for zone in floor.zones_in(column.outline.shape().buffer(reach))]
    top, depths = given.top, given.depths
    if top and "top" not in own:
        mats = [top, *(slab.top for slab in slabs if slab.top)]
        x, y = (min(layers, key=lambda bars: bars.area) for layers in zip(*mats, strict=True))
        top = x, y
    if own.keys().isdisjoint(("top", "d")):
        level = [depths, *(slab.depths for slab in slabs if slab.h >= given.h)]
        depths = min(each[0] for each in level), min(each[1] for each in level)
    if (top, depths) == (given.top, given.depths):
        return column
    notes = Sheet()
    notes.assume("Several zones lie within 2 d, so the lightest top bars and the least d count.")
    connection = replace(given, top=top, depths=depths, notes=given.notes + notes.notes)
    return replace(column, connection=connection)


def _column(item: Item[FloorEntry], options: Mapping[str, object]) -> FloorColumn | None:
    entry, connection = item.entry, read_connection(item, options)
    if entry.column_concrete and not entry.column_concrete.has_strength:
        item.problem("column_concrete", NO_STRENGTH)
    if connection is None or entry.storey_height is None:
        return None
    return FloorColumn(
        "",
        (0.0, 0.0),
        connection,
        tuple(filter(None, (entry.storey_height, entry.storey_height_above))),
        entry.column_concrete or connection.concrete,
        1.0 if entry.column_stiffness is None else entry.column_stiffness,
    )
