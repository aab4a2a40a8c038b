"""Connections from a table: a row for each, and a column for each key."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from slabcheck.geometry.shapes import Side
from slabcheck.inputs.fields import FLAGS
from slabcheck.inputs.punch.force_columns import ID_ALIASES
from slabcheck.inputs.punch.schema import OPTION_CLASSES, ConnectionEntry
from slabcheck.inputs.reader import Item, Reader
from slabcheck.inputs.tables import Field, Table
from slabcheck.inputs.tables.headings import nearest_key, spelling
from slabcheck.inputs.tables.naming import TableEntry
from slabcheck.sheet.units import Dimension

_PAIRS = {
    "column": ("column_x", "column_y"),
    "d": ("d_x", "d_y"),
    "spans": ("span_x", "span_y"),
    "top": ("top_x", "top_y"),
}
_OPTIONS = [
    f"options.{code_id}.{name}"
    for code_id, options in OPTION_CLASSES.items()
    for name in options.__dataclass_fields__
]
# A dot leads into a table of the TOML file, as it does there.
_KEYS: dict[Dimension | None, list[str]] = {
    None: [
        *("concrete", "steel", "position", "moments_about", "seismic", "seismic_grade"),
        *("self_weight", "capital", "drop_panel", "shear_reinforcement"),
        *(f"shear_reinforcement.{key}" for key in ("type", "layout", "around", "steel")),
        *_OPTIONS,
    ],
    Dimension.NONE: [
        "critical_span_ratio",
        "shear_reinforcement.per_row",
        "shear_reinforcement.rows",
    ],
    Dimension.LENGTH: [
        *("column", *_PAIRS["column"], "column_diameter", "h", "d", *_PAIRS["d"], "cover"),
        *("spans", *_PAIRS["spans"], "shear_span", "r_s", "aggregate", "prestress.eccentricity"),
        *(f"free_edges.{side}" for side in Side),
        *(
            f"{head}.{k}"
            for head in ("capital", "drop_panel")
            for k in ("size", "diameter", "depth")
        ),
        *(f"shear_reinforcement.{key}" for key in ("diameter", "first", "spacing")),
    ],
    Dimension.STEEL_PER_WIDTH: ["top", *_PAIRS["top"]],
    Dimension.STRESS: ["concrete.fc", "concrete.fcu", "steel.fy", "prestress.stress"],
    Dimension.ANGLE: ["shear_reinforcement.angle"],
    Dimension.PLAN_AREA: ["tributary_area"],
    Dimension.AREA_LOAD: ["q", "dead.q", "live.q"],
    Dimension.FORCE: ["V", "dead.V", "live.V", "prestress.uplift"],
    Dimension.MOMENT: [f"{part}{key}" for part in ("", "dead.", "live.") for key in ("Mx", "My")],
}
_ALIASES = {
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
_FIELDS = [
    Field("id", required=True, aliases=ID_ALIASES),
    *(
        Field(key, dimension, aliases=_ALIASES.get(key, ()))
        for dimension, keys in _KEYS.items()
        for key in keys
    ),
]
_SWITCHES = ("seismic", "self_weight", "capital", "drop_panel", "shear_reinforcement")
_REMARKS = re.compile(r"(?:notes?|remarks?|comments?|description|备注|说明|序号|no|column1)?")


def read_connection_table(entry: TableEntry, project: Path) -> Table:
    """An unknown column is a fault, as an unknown key is: it may hold something that matters."""
    table = entry.read(project, _FIELDS)
    for heading in table.unused:
        if not _REMARKS.fullmatch(spelling(heading)):
            meant = nearest_key(heading, (field.key for field in _FIELDS))
            guess = f'Did you mean "{meant}"? ' if meant else ""
            remedy = f'To leave it out, give ignore = ["{heading}"] under [connections]'
            table.problem(None, heading, f"is not a key that a table can hold. {guess}{remedy}")
    return table


def connection_items(table: Table, project: Reader) -> Iterator[Item[ConnectionEntry]]:
    reader = Reader(str(table.source.path), project.units, project.problems)
    columns = {key: table.values(key) for key in table.columns}
    for index, number in enumerate(table.row_numbers):
        cells = {key: column[index] for key, column in columns.items() if column[index]}
        name = f'row {number}, connection "{cells["id"]}"' if "id" in cells else f"row {number}"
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
            table.problem(index, parts[0], f"needs {' and '.join(parts)} together, or {key} alone")


def _nested(cells: dict[str, Any], table: Table, index: int) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for key, cell in cells.items():
        *outer, last = key.split(".")
        if outer and outer[0] in cells:
            table.problem(index, key, f"stands beside {outer[0]}. Fill in one of the two")
            continue
        inner = keys
        for name in outer:
            inner = inner.setdefault(name, {})
        inner[last] = FLAGS.get(cell.casefold(), cell) if key in _SWITCHES else cell
    return keys
