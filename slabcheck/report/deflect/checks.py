"""The code checks of a panel or of a floor's bay: in tables, findings, working and documents."""

from collections.abc import Iterator, Mapping

from slabcheck.deflection.codes import CODES
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.project import Settings
from slabcheck.model.status import Status
from slabcheck.report.locale import Locale, number
from slabcheck.report.side_by_side import (
    MARKS,
    code_columns,
    code_title,
    design_code_first,
    utilisation_cell,
)
from slabcheck.report.view import (
    Basis,
    Cell,
    Document,
    Finding,
    Level,
    Record,
    ReportSection,
    Row,
    Table,
    TableColumn,
    numeric_columns,
    verdict_cell,
)
from slabcheck.report.working import (
    attributed,
    findings_in,
    not_checked_note,
    notes_document,
    rules_document,
    steps_document,
    warnings_in,
)
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem

LENGTH = Dimension.LENGTH

Checks = Mapping[str, DeflectionCheck]

_LIMITS = {
    "total": Phrase("total"),
    "live": Phrase("live load"),
    "after_partitions": Phrase("after partitions"),
    "own_limit": Phrase("own limit"),
}


def check_layouts(settings: Settings) -> list[Table]:
    """Every code's utilisation, and then the figures of each code that decides."""
    codes = code_columns(CODES[code_id].label for code_id in settings.codes)
    columns = [TableColumn(Phrase("Slab")), *codes, TableColumn(Phrase("Verdict"))]
    tables = [Table(Phrase("Deflection: utilisation by code"), columns, legend=[MARKS])]
    columns = [
        TableColumn(Phrase("Slab")),
        TableColumn(Phrase("Long-term"), numeric=True),
        TableColumn(Phrase("Governs")),
    ]
    numbers = Phrase("Deflection"), Phrase("Limit"), Phrase("Crack width")
    columns += numeric_columns(*numbers)
    for code_id in settings.deciding_codes:
        title = Phrase(
            "{code}, in {unit}", code=CODES[code_id].name, unit=settings.units.label(LENGTH)
        )
        tables.append(Table(title, columns))
    return tables


def check_rows(name: str, status: Status, checks: Checks, settings: Settings) -> list[Row | None]:
    """One for each of `check_layouts`."""
    if not checks:
        return [None] * (1 + len(settings.deciding_codes))
    overview = [
        Cell(name),
        *(utilisation_cell(check.status, check.utilisation) for check in checks.values()),
        verdict_cell(status),
    ]
    return [
        overview,
        *(_figures(name, checks[code_id], settings.units) for code_id in settings.deciding_codes),
    ]


def length_cell(value: float | None, units: UnitSystem, status: Status | None = None) -> Cell:
    return Cell("–" if value is None else number(units.express(value, LENGTH), 3), status)


def check_findings(checks: Checks, settings: Settings) -> Iterator[Finding]:
    """Of a code that does not decide, only what its number in the table cannot tell."""
    for code_id, check in checks.items():
        name = CODES[code_id].name
        if check.reason:
            yield Finding(Level.NOT_CHECKED, attributed(name, check.reason))
        if code_id in settings.deciding_codes:
            yield from findings_in(name, check.notes, check.rules)
        elif check.status is Status.FAIL and (check.utilisation or 0) <= 1:
            broken = findings_in(name, (), check.rules)
            yield from (Finding(Level.WARNING, finding.text) for finding in broken)


def check_sections(checks: Checks, settings: Settings) -> Iterator[ReportSection]:
    """The checks must have been recorded."""
    for code_id in design_code_first(checks, settings):
        check, title = checks[code_id], code_title(CODES[code_id].name, code_id, settings)
        entries = (not_checked_note(check.reason),) if check.reason else check.entries
        comparison = code_id not in settings.deciding_codes
        yield ReportSection(title, Basis.STANDARD, entries, (), check.status, comparison)


def checks_document(checks: Checks, locale: Locale, *, steps: bool) -> Document:
    document: Document = {}
    for code_id, check in checks.items():
        document[code_id] = {
            "status": check.status.value,
            **_figures_record(check, locale),
            "rules": rules_document(check.rules, locale),
            "notes": notes_document(check.notes, locale),
        }
        if steps:
            document[code_id]["steps"] = steps_document(check.entries, locale)
    return document


def check_records(checks: Checks, locale: Locale) -> list[Record]:
    return [
        {
            "code": code_id,
            "code_status": check.status.value,
            **_figures_record(check, locale),
            "broken_rules": " ".join(rule.name for rule in check.rules if rule.fails),
            "warnings": " ".join(map(locale.say, warnings_in(check.notes, check.rules))),
        }
        for code_id, check in checks.items()
    ]


def _figures_record(check: DeflectionCheck, locale: Locale) -> Record:
    units, governing, crack = locale.units, check.governing, check.rule("crack_width")
    return {
        "deflection": units.express(*governing.actual) if governing else None,
        "limit": units.express(*governing.limit) if governing else None,
        "utilisation": check.utilisation,
        "check": governing.name if governing else None,
        "clause": governing.clause if governing else None,
        "total": units.express_or_none(check.total, LENGTH),
        "crack_width": units.express(*crack.actual) if crack else None,
        "reason": locale.say(check.reason) if check.reason else None,
    }


def _figures(name: str, check: DeflectionCheck, units: UnitSystem) -> Row | None:
    governing, crack = check.governing, check.rule("crack_width")
    if governing is None:
        return None
    return (
        Cell(name),
        length_cell(check.total, units),
        Cell(_LIMITS[governing.name]),
        length_cell(governing.actual.value, units, None if governing.met else Status.FAIL),
        length_cell(governing.limit.value, units),
        length_cell(crack.actual.value, units, None if crack.met else Status.FAIL)
        if crack
        else Cell("–"),
    )
