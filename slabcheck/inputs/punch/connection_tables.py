"""Connections from a table: a row for each, and a column for each key."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from slabcheck.inputs.errors import all_of
from slabcheck.inputs.fields import FLAGS, Entry
from slabcheck.inputs.keys import Key, keys_of
from slabcheck.inputs.punch.force_columns import ID_ALIASES
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.reader import Item, Reader
from slabcheck.inputs.tables import Field, Table
from slabcheck.inputs.tables.headings import nearest_key, spelling
from slabcheck.inputs.tables.naming import TableEntry
from slabcheck.inputs.tables.stated_units import apply_stated_units
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import UnitSystem

_PAIRS = {
    key.name: (f"{stem}_x", f"{stem}_y")
    for key in keys_of(ConnectionEntry).values()
    if key.is_pair and (stem := key.name.replace("spans", "span"))
}
_ALIASES = {
    "id": ID_ALIASES,
    "concrete.fc": ("fc",),
    "concrete.fcu": ("fcu",),
    "steel.fy": ("fy",),
    "dead.q": ("dead",),
    "live.q": ("live",),
    "concrete": ("混凝土",),
    "position": ("位置",),
    "h": ("板厚",),
    "d": ("h0",),
}
_REMARKS = re.compile(r"(?:notes?|remarks?|comments?|description|备注|说明|序号|no|column1)?")


def _cell_keys(model: type[Entry], prefix: str = "") -> Iterator[tuple[str, Key]]:
    """Those that a cell can hold. A dot leads into a table of the TOML file, as it does there."""
    for key in keys_of(model).values():
        if key.is_list or key.name == "angle_fit":
            continue
        if key.table is None or key.is_switch or key.is_grade:
            yield prefix + key.name, key
        if key.table:
            yield from _cell_keys(key.table, f"{prefix}{key.name}.")


@cache
def _columns() -> dict[str, Key]:
    keys = dict(_cell_keys(ConnectionEntry))
    return keys | {part: keys[name] for name, parts in _PAIRS.items() for part in parts}


def read_connection_table(entry: TableEntry, project: Path, units: UnitSystem) -> Table:
    """An unknown column is a fault, as an unknown key is: it may hold something that matters."""
    fields = [
        Field(name, key.dimension, required=name == "id", aliases=_ALIASES.get(name, ()))
        for name, key in _columns().items()
    ]
    table = entry.read(project, fields)
    apply_stated_units(table, units)
    for heading in table.unexplained:
        if not _REMARKS.fullmatch(spelling(heading)):
            meant = nearest_key(heading, _columns())
            remedy = Phrase(
                'To leave it out, give ignore = ["{heading}"] under [connections]', heading=heading
            )
            if meant:
                remedy = Phrase('Did you mean "{meant}"? {remedy}', meant=meant, remedy=remedy)
            table.problem(
                None, heading, "is not a key that a table can hold. {remedy}", remedy=remedy
            )
    return table


def connection_items(table: Table, project: Reader) -> Iterator[Item[ConnectionEntry]]:
    reader = Reader(str(table.source.path), project.units, project.problems)
    columns = {key: table.values(key) for key in table.columns}
    for index, number in enumerate(table.row_numbers):
        cells = {key: column[index] for key, column in columns.items() if column[index]}
        name = (
            Phrase('row {number}, connection "{name}"', number=number, name=cells["id"])
            if "id" in cells
            else Phrase("row {number}", number=number)
        )
        _join_pairs(cells, table, index)
        item = reader.read(ConnectionEntry, _nested(cells, table, index), name)
        if index in table.faulty_rows:
            # Its fault is on the table, and what is missing from it follows from that.
            item.faulty.update(ConnectionEntry.model_fields)
        yield item


def _join_pairs(cells: dict[str, Any], table: Table, index: int) -> None:
    for key, parts in _PAIRS.items():
        pair = [cells.pop(part) for part in parts if part in cells]
        if len(pair) == 2 and key not in cells:
            cells[key] = pair
        elif pair and index not in table.faulty_rows:
            table.problem(
                index,
                parts[0],
                "needs {parts} together, or {key} alone",
                parts=all_of(parts),
                key=key,
            )


def _nested(cells: dict[str, Any], table: Table, index: int) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for key, cell in cells.items():
        *outer, last = key.split(".")
        if outer and outer[0] in cells:
            table.problem(
                index, key, "stands beside {outer}. Fill in one of the two", outer=outer[0]
            )
            continue
        inner = keys
        for name in outer:
            inner = inner.setdefault(name, {})
        inner[last] = FLAGS.get(cell.casefold(), cell) if _columns()[key].is_switch else cell
    return keys
