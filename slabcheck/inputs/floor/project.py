"""Reads a floor file."""

import dataclasses
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from slabcheck.inputs.deflect.schema import OPTION_CLASSES as DEFLECTION_OPTIONS
from slabcheck.inputs.deflect.slabs import read_criteria
from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.files import read_toml
from slabcheck.inputs.floor import outline
from slabcheck.inputs.floor.columns import read_columns, typical_column
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.loading import LoadReader
from slabcheck.inputs.floor.schema import CANNOT_MODEL, OPTION_CLASSES, FloorEntry, FloorFile
from slabcheck.inputs.floor.section import read_section
from slabcheck.inputs.header import build_options, read_header, read_settings
from slabcheck.inputs.punch.schema import OPTION_CLASSES as PUNCHING_OPTIONS
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import Floor
from slabcheck.model.project import Settings, Source
from slabcheck.sheet.sheet import Sheet

TABLE = "[floor]"


class FloorProject(NamedTuple):
    sources: tuple[Source, ...]
    settings: Settings
    deflection_settings: Settings
    """It has no codes where none of those that decide can check deflection."""
    floor: Floor


def read_floor(path: Path, only_codes: Sequence[str] | None = None) -> FloorProject:
    """Raises `InputError` with the file's problems."""
    document, source = read_toml(path)
    refusals = _take_out_what_cannot_be_modelled(document, str(path))
    header = read_header(FloorFile, document, str(path), body=("floor",))
    settings, reader = read_settings(header, OPTION_CLASSES, only_codes), header.reader
    deflection_settings = _deflection_settings(header, settings, narrowed=bool(only_codes))
    reader.problems += refusals
    if "floor" not in document:
        raise InputError([*reader.problems, Problem(str(path), "", "", f"has no {TABLE}. Add one")])
    options = build_options(OPTION_CLASSES, header.entry.options)
    floor = _build_floor(reader.read(FloorEntry, document["floor"], TABLE), options)
    reader.stop_if_faulty()
    assert floor is not None
    return FloorProject((source,), settings, deflection_settings, floor)


def _take_out_what_cannot_be_modelled(document: dict[str, Any], file: str) -> list[Problem]:
    tables = [("", document)]
    if isinstance(floor := document.get("floor"), dict):
        changes = floor.get("columns") if isinstance(floor.get("columns"), list) else []
        tables.append((TABLE, floor))
        tables += [("[[floor.columns]]", each) for each in changes or () if isinstance(each, dict)]
    problems = []
    for name, table in tables:
        for key in [key for key in table if key in CANNOT_MODEL]:
            problems.append(Problem(file, name, key, f"cannot be modelled: {CANNOT_MODEL[key]}"))
            del table[key]
    return problems


def _deflection_settings(
    header: Item[FloorFile], settings: Settings, *, narrowed: bool
) -> Settings:
    """`deflection_code` decides in place of the design code, unless `--code` leaves both out."""
    deciding, chosen = settings.design_code, header.entry.deflection_code
    if chosen and (deciding or chosen in settings.codes or not narrowed):
        deciding = chosen
    codes = tuple(code for code in DEFLECTION_OPTIONS if code in (*settings.codes, deciding))
    if deciding and deciding not in codes:
        codes, deciding = (), None
    return dataclasses.replace(settings, codes=codes, design_code=deciding)


def _build_floor(item: Item[FloorEntry], options: Mapping[str, object]) -> Floor | None:
    """None where the table is faulty; its faults have then been reported."""
    entry, notes = item.entry, Sheet()
    for key in ("x_spans", "y_spans"):
        if getattr(entry, key) is None:
            item.missing(key, "List the spans between grid lines, as [8100, 8100]")
    typical = typical_column(item, _share(options, PUNCHING_OPTIONS))
    if not (typical and entry.x_spans and entry.y_spans):
        return None
    # Without these, whatever is placed on the slab would be reported for nothing.
    if not item.faulty.isdisjoint(("overhang", "walls", "omit", "columns")):
        return None
    grid, walls = ColumnGrid(entry.x_spans, entry.y_spans), outline.read_walls(item)
    columns = read_columns(item, grid, walls, typical)
    extent = outline.read_extent(item, notes, grid, columns)
    openings = outline.read_openings(item, extent)
    section = read_section(item, notes, typical.connection)
    loading = LoadReader(item, notes, grid, extent, openings).loading(section, walls)
    criteria = read_criteria(notes, entry.limit, entry.precamber, entry.sensitive_finishes)
    own = _share(options, DEFLECTION_OPTIONS)
    floor = Floor(
        grid.lines, extent, section, columns, walls, openings, loading, criteria, own, notes.notes
    )
    outline.check_room(item, floor)
    return floor


def _share(options: Mapping[str, object], classes: Mapping[str, type[Any]]) -> dict[str, object]:
    """Of each code's options, those for one kind of check."""
    return {
        code_id: kind(
            **{f.name: getattr(options[code_id], f.name) for f in dataclasses.fields(kind)}
        )
        for code_id, kind in classes.items()
        if code_id in options
    }
