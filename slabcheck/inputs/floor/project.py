"""Reads a floor file."""

import dataclasses
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from slabcheck.inputs.deflect.schema import OPTION_CLASSES as DEFLECTION_OPTIONS
from slabcheck.inputs.deflect.slabs import read_criteria, with_scope
from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.files import read_toml
from slabcheck.inputs.floor.columns import SHAPES, build_columns, place_columns, with_weakest_bars
from slabcheck.inputs.floor.garage import Garage
from slabcheck.inputs.floor.loading import LoadReader, ask_for_loads
from slabcheck.inputs.floor.outline import read_grid, read_outline
from slabcheck.inputs.floor.schema import (
    CANNOT_MODEL,
    GIVEN_OTHERWISE,
    MOST_ITEMS,
    OPTION_CLASSES,
    FloorEntry,
    FloorFile,
)
from slabcheck.inputs.floor.section import blank_connection, read_section, read_zones
from slabcheck.inputs.floor.site import Site
from slabcheck.inputs.floor.supports import check_room, read_beams, read_walls
from slabcheck.inputs.header import build_options, read_header, read_settings
from slabcheck.inputs.punch.schema import OPTION_CLASSES as PUNCHING_OPTIONS
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import Floor
from slabcheck.model.project import Settings, Source
from slabcheck.model.slab import Criteria, Exposure
from slabcheck.sheet.phrase import Phrase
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
        raise InputError(
            [
                *reader.problems,
                Problem.worded(str(path), "", "", "has no {table}. Add one", table=TABLE),
            ]
        )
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
    refusals = {
        key: Phrase("cannot be modelled: {reason}", reason=reason)
        for key, reason in CANNOT_MODEL.items()
    }
    refusals |= {
        key: Phrase("is not a key. {way}", way=way) for key, way in GIVEN_OTHERWISE.items()
    }
    for name, table in tables:
        for key in [key for key in table if key in refusals]:
            problems.append(Problem.worded(file, name, key, refusals[key]))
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
    entry, notes, punching = item.entry, Sheet(), _share(options, PUNCHING_OPTIONS)
    for key, most in MOST_ITEMS.items():
        if len(getattr(entry, key) or ()) > most:
            item.problem(
                key,
                "has more than {most} entries. Split the floor, or keep the chief ones",
                most=most,
            )
            return None
    grid, blank = read_grid(item), blank_connection(item, punching)
    ask_for_loads(item)
    # Without these, whatever is placed on the slab would be reported for nothing.
    if not item.faulty.isdisjoint(("x_spans", "y_spans", "overhang", "walls", "omit", "columns")):
        return None
    places = place_columns(item, grid)
    outline = read_outline(item, notes, grid, places)
    if not (outline and blank) or not item.faulty.isdisjoint(SHAPES):
        return None
    site, section = Site(item, notes, grid, outline), read_section(item, notes, blank)
    zones = read_zones(site)
    columns = build_columns(item, places, zones, punching)
    walls = read_walls(site, [place.id for place in places])
    beams = read_beams(site, section.h)
    garage = Garage(site, columns, walls, [beam.line for beam in beams])
    floor = Floor(
        outline,
        site.openings,
        section,
        tuple(zone for zone, _ in zones),
        columns,
        walls,
        beams,
        LoadReader(site, garage).loading(section, walls),
        _criteria(entry, notes),
        blank,
        _share(options, DEFLECTION_OPTIONS),
        grid.lines if grid else None,
    )
    if len(columns) == len(places) and item.faulty.isdisjoint(("wall_lines", "openings")):
        check_room(site, floor)
    floor = with_weakest_bars(floor, places) if zones else floor
    return dataclasses.replace(floor, notes=notes.notes)


def _criteria(entry: FloorEntry, notes: Sheet) -> Criteria:
    criteria = read_criteria(notes, entry.limit, entry.precamber, entry.sensitive_finishes)
    exposure = entry.exposure
    if exposure is None and (entry.soil or any(patch.soil for patch in entry.patches or ())):
        exposure = Exposure("2a", mild=False)
        notes.assume("Under soil, the exposure class is {name}.", name=exposure.name)
    return with_scope(notes, criteria, exposure, entry.strength)


def _share(options: Mapping[str, object], classes: Mapping[str, type[Any]]) -> dict[str, object]:
    """Of each code's options, those for one kind of check."""
    return {
        code_id: kind(
            **{f.name: getattr(options[code_id], f.name) for f in dataclasses.fields(kind)}
        )
        for code_id, kind in classes.items()
        if code_id in options
    }
