"""A connection's whole calculation: its inputs, each code's working, and the failure mode."""

from collections.abc import Iterator

from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.model.loads import LoadCases
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult
from slabcheck.punching.codes import CODES
from slabcheck.punching.engine import code_workings
from slabcheck.report.describing import facts_table, length
from slabcheck.report.locale import utilisation
from slabcheck.report.punch import wording
from slabcheck.report.punch.inputs import input_facts
from slabcheck.report.punch.mode import mode_section
from slabcheck.report.punch.nominal import nominal_section
from slabcheck.report.side_by_side import code_title, design_code_first
from slabcheck.report.view import (
    Basis,
    Cell,
    ReportSection,
    Row,
    Table,
    TableColumn,
    numeric_columns,
)
from slabcheck.report.working import not_checked_note, options_in
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.sheet import Entry, Heading
from slabcheck.sheet.units import Dimension, Quantity

FORCE, STRESS = Dimension.FORCE, Dimension.STRESS
_MOST_OTHER_LOADS = 10


def connection_sections(result: ConnectionResult, settings: Settings) -> list[ReportSection]:
    connection = result.connection
    tables = [
        facts_table(Phrase("Connection"), input_facts(ConnectionEntry, connection)),
        _loads(result),
    ]
    codes = design_code_first(result.codes, settings)
    return [
        ReportSection(Phrase("Inputs"), Basis.INPUT, connection.notes, tables),
        *(_code_section(result, code_id, settings) for code_id in codes),
        mode_section(result, settings),
        *([nominal_section(connection.id, result.nominal)] if result.nominal else []),
    ]


def _loads(result: ConnectionResult) -> Table:
    """Of a long list, the cases that govern a check are kept, and the first of the others."""
    governing = {check.load for code in result.codes.values() for check in code.checks}
    governing |= {name.rpartition(": ")[0] for name in governing}
    rows = [named for cases in result.connection.loads for named in _load_rows(cases)]
    spare = [place for place, (name, _) in enumerate(rows) if name not in governing]
    columns = [TableColumn(Phrase("Load")), TableColumn(Phrase("Kind"))]
    columns += numeric_columns("V", "Mx", "My", "q")
    omitted = set(spare[_MOST_OTHER_LOADS:])
    legend = [Phrase("{count} more are not listed.", count=len(omitted))] if omitted else []
    listed = [row for place, (_, row) in enumerate(rows) if place not in omitted]
    return Table(Phrase("Loads"), columns, listed, legend)


def _load_rows(cases: LoadCases) -> Iterator[tuple[str, Row]]:
    """Each with the name of its load case."""
    if cases.kind.unchecked:
        return
    parts = [(Phrase("design"), cases.table)]
    if cases.live is not None:
        parts = [(Phrase("dead"), cases.table), (Phrase("live"), cases.live)]
    for index, name in enumerate(cases.names):
        for part, table in parts:
            V, Mx, My, q = table[:4, index].tolist()
            kind = Phrase("seismic") if cases.kind.seismic else part
            moments: list[Detail] = [
                # A floor's analysis leaves round-off where symmetry makes a moment 0.
                Quantity(round(M, -2) + 0.0, Dimension.MOMENT) if cases.kind.has_moments else "–"
                for M in (Mx, My)
            ]
            forces = Quantity(V, FORCE), *moments, Quantity(q, Dimension.AREA_LOAD)
            yield name, [*map(Cell, (wording.load_title(name) or "–", kind, *forces))]


def _code_section(result: ConnectionResult, code_id: str, settings: Settings) -> ReportSection:
    code, name = result.codes[code_id], CODES[code_id].name
    entries: list[Entry] = [*options_in(code.notes)]
    if code.reason:
        entries.append(not_checked_note(code.reason))
    for worked in code_workings(result, code_id, settings):
        heading = Phrase("Load case: {name}", name=wording.load_title(worked.load))
        entries += [Heading(heading), *worked.sheet.entries]
    # A note or a broken rule may come from a load case that governs no check.
    others: list[Entry] = [*code.notes, *(rule for rule in code.rules if not rule.met)]
    entries += [entry for entry in others if entry not in entries]
    tables = [_checks(code)] if code.checks else []
    comparison = code_id not in settings.deciding_codes
    title = code_title(name, code_id, settings)
    return ReportSection(title, Basis.STANDARD, entries, tables, code.status, comparison)


def _checks(code: CodeResult) -> Table:
    columns = [TableColumn(Phrase("Check")), TableColumn(Phrase("Clause"))]
    numbers = Phrase("Perimeter"), Phrase("Demand"), Phrase("Resistance"), Phrase("Ratio")
    columns += numeric_columns(*numbers)
    rows = [
        (
            Cell(wording.check_title(check)),
            Cell(citation(check.clause)),
            Cell(length(check.perimeter)),
            Cell(Quantity(check.demand, STRESS)),
            Cell(Quantity(check.resistance, STRESS)),
            Cell(utilisation(check.utilisation), check.status),
        )
        for check in code.checks
    ]
    capacity = Phrase(
        "The load “{load}” governs. At its eccentricity the utilisation reaches 1 at "
        "V = {capacity}.",
        load=wording.load_title(code.governing.load if code.governing else ""),
        capacity=Quantity(code.capacity or 0.0, FORCE),
    )
    return Table(Phrase("Checks"), columns, rows, [capacity])
