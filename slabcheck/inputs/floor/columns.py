"""Builds a floor's columns: what the floor gives them all, and the changes to some."""

from collections.abc import Mapping
from dataclasses import replace

from slabcheck.geometry.shapes import Side
from slabcheck.inputs.fields import NO_STRENGTH
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.schema import ColumnKeys, FloorEntry
from slabcheck.inputs.punch.connections import build_connection
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import FloorColumn, Place, place_name
from slabcheck.model.loads import Actions, LoadCases, LoadKind
from slabcheck.sheet.sheet import NoteKind, Sheet

_CONNECTION_KEYS = FloorEntry.model_fields.keys() & ConnectionEntry.model_fields.keys()
_CONNECTION_KEYS -= {"dead", "live", "self_weight", "openings"}
_SHAPES = {"column", "column_diameter"}
_UNTIL_ANALYSED = (LoadCases.of(LoadKind(), {"": Actions(V=1e12)}),)


def typical_column(item: Item[FloorEntry], options: Mapping[str, object]) -> FloorColumn | None:
    """As `[floor]` itself describes it, standing at A1."""
    entry = item.entry
    keys = {key: getattr(entry, key) for key in _CONNECTION_KEYS & entry.model_fields_set}
    as_connection = ConnectionEntry.model_construct(id="A1", **keys)
    faulty = item.faulty & _CONNECTION_KEYS
    connection = build_connection(
        Item(item.reader, item.name, as_connection, faulty), _UNTIL_ANALYSED, options, Sheet()
    )
    if entry.storey_height is None:
        item.missing("storey_height", "Give the height of the columns below, for their stiffness")
    if entry.column_concrete and not entry.column_concrete.has_strength:
        item.problem("column_concrete", NO_STRENGTH)
    if connection and min(connection.depths) <= connection.h / 2:
        item.problem("d", "puts the top bars below mid-depth. Check d and h")
        return None
    if connection is None or entry.storey_height is None:
        return None
    # The analysis uses the modulus, though no punching check does.
    notes = tuple(note for note in connection.notes if note.kind is not NoteKind.UNUSED)
    return FloorColumn(
        (0, 0),
        (0.0, 0.0),
        replace(connection, loads=(), notes=notes),
        tuple(filter(None, (entry.storey_height, entry.storey_height_above))),
        entry.column_concrete or connection.concrete,
        1.0 if entry.column_stiffness is None else entry.column_stiffness,
    )


def read_columns(
    item: Item[FloorEntry], grid: ColumnGrid, walls: Mapping[Side, object], typical: FloorColumn
) -> tuple[FloorColumn, ...]:
    """None stands where there is a wall. A later change goes before an earlier one."""
    omitted = _select(item, grid, "omit", item.entry.omit or [])
    changes: dict[Place, tuple[int, ...]] = {
        place: ()
        for place in grid.places
        if place not in omitted and not any(grid.is_on(place, side) for side in walls)
    }
    for number, change in enumerate(item.entry.columns or ()):
        key = f"columns[{number + 1}].at"
        chosen = _select(item, grid, key, change.at) & changes.keys()
        if not chosen and key not in item.faulty:
            item.problem(key, "names no column: each is left out, or has a wall in its place")
        for place in chosen:
            changes[place] += (number,)
    if not changes:
        item.problem("", "has no column left. Check a slab on walls alone with slabcheck deflect")
    kinds: dict[tuple[int, ...], FloorColumn | None] = {(): typical}
    columns = []
    for place, numbers in changes.items():
        if numbers not in kinds:
            changed = _changed(item, place, numbers)
            kinds[numbers] = typical_column(changed, typical.connection.options)
        if kind := kinds[numbers]:
            columns.append(replace(kind, place=place, at=grid.at(place)))
    return tuple(columns)


def _select(item: Item[FloorEntry], grid: ColumnGrid, key: str, names: list[str]) -> set[Place]:
    places = set()
    for name in names:
        try:
            places.update(grid.select(name))
        except ValueError as error:
            item.problem(key, f'{error}. Write "B2", "B2:C3", "interior", "edge" or "corner"')
    return places


def _changed(item: Item[FloorEntry], place: Place, numbers: tuple[int, ...]) -> Item[FloorEntry]:
    entry, changes = item.entry, item.entry.columns or []
    for change in (changes[number] for number in numbers):
        own = change.model_fields_set & ColumnKeys.model_fields.keys()
        displaced = dict.fromkeys(_SHAPES) if own & _SHAPES else {}
        entry = entry.model_copy(update=displaced | {key: getattr(change, key) for key in own})
    return Item(item.reader, f'column "{place_name(place)}"', entry, set())
