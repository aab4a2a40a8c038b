"""Reads a project file, and the tables that it names, into connections."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, TypeVar

from slabcheck.inputs.errors import InputError
from slabcheck.inputs.files import read_toml
from slabcheck.inputs.header import build_options, read_header, read_settings
from slabcheck.inputs.punch.connections import build_connection
from slabcheck.inputs.punch.load_cases import read_load_cases
from slabcheck.inputs.punch.load_schema import ForceTableEntry
from slabcheck.inputs.punch.schema import ALTERNATIVES, OPTION_CLASSES, ConnectionEntry, ProjectFile
from slabcheck.inputs.punch.slips import doubt_plan
from slabcheck.inputs.reader import Item
from slabcheck.inputs.tables.naming import TableEntry
from slabcheck.model.connection import Connection
from slabcheck.model.project import Settings, Source
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import UnitSystem

if TYPE_CHECKING:
    from slabcheck.inputs.punch.force_etabs import EtabsForces
    from slabcheck.inputs.punch.force_tables import ForceTable

EntryT = TypeVar("EntryT", bound=TableEntry)
TableT = TypeVar("TableT")
Forces: TypeAlias = "ForceTable | EtabsForces"


class Project(NamedTuple):
    sources: tuple[Source, ...]
    settings: Settings
    connections: list[Connection]


def read_project(path: Path, only_codes: Sequence[str] | None = None) -> Project:
    """Raises `InputError` with every problem in the file and its tables."""
    document, source = read_toml(path)
    header = read_header(ProjectFile, document, str(path), body=("defaults", "connection"))
    settings = read_settings(header, OPTION_CLASSES, only_codes)
    reader, entry = header.reader, header.entry
    forces = _open(header, "loads", entry.loads, lambda e: _forces(e, path, reader.units))
    if entry.connections:
        from slabcheck.inputs.punch.connection_tables import connection_items, read_connection_table
    lists = _open(
        header,
        "connections",
        entry.connections,
        lambda e: read_connection_table(e, path, reader.units),
    )

    rows = (item for table in lists for item in connection_items(table, reader))
    from_tables = rows if lists or "connections" in header.faulty else None
    items = reader.read_items(ConnectionEntry, document, "connection", ALTERNATIVES, from_tables)
    built = [(item.entry.id, _connection(item, header, forces)) for item in items]

    if built and "connections" not in header.faulty:
        for table in forces:
            table.check_ids({name for name, _ in built if name})
    for each in (*lists, *(table.table for table in forces)):
        reader.problems += each.problems
    reader.stop_if_faulty()
    sources = (
        source,
        *(table.noted_source() for table in lists),
        *(table.source for table in forces),
    )
    return Project(sources, settings, [connection for _, connection in built if connection])


def _forces(entry: ForceTableEntry, project: Path, units: UnitSystem) -> Forces:
    if not entry.program:
        from slabcheck.inputs.punch.force_tables import ForceTable

        return ForceTable(entry, project, units)
    from slabcheck.inputs.punch.force_etabs import EtabsForces

    return EtabsForces(entry, project)


def _open(
    header: Item[ProjectFile],
    key: str,
    entries: Sequence[EntryT] | None,
    read: Callable[[EntryT], TableT],
) -> list[TableT]:
    tables = []
    for entry in entries or ():
        try:
            tables.append(read(entry))
        except InputError as error:
            header.faulty.add(key)
            header.reader.problems += error.problems
    return tables


def _connection(
    item: Item[ConnectionEntry], header: Item[ProjectFile], forces: Sequence[Forces]
) -> Connection | None:
    notes = Sheet()
    tabled = [cases for table in forces for cases in table.cases_of(item.entry, notes)]
    item.faulty |= header.faulty & {"loads"}
    faulty = any(table.table.faulty_rows for table in forces)
    if faulty and tabled:
        item.faulty.add("loads")
    loads = read_load_cases(item, notes, tabled if forces or "loads" in item.faulty else None)
    if faulty:
        item.faulty.add("loads")
    doubt_plan(item, notes)
    shared = item.defaults.options if item.defaults else None
    options = build_options(OPTION_CLASSES, header.entry.options, shared, item.entry.options)
    connection = build_connection(item, loads, options, notes)
    place = next(filter(None, (table.place_of(item.entry.id or "") for table in forces)), None)
    return replace(connection, place=place) if connection and place else connection
