"""The code checks of a panel or of a floor's bay: in tables, findings, working and documents."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from slabcheck.deflection.codes import CODES
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.options import chosen_options, options_notes
from slabcheck.model.project import Settings
from slabcheck.model.status import Status
from slabcheck.report.deflect.strength import (
    NOT_ASKED,
    steel_tables,
    strength_cell,
    strength_document,
    strength_entries,
    strength_layout,
    strength_row,
)
from slabcheck.report.locale import Locale, number
from slabcheck.report.side_by_side import (
    MARKS,
    code_title,
    design_code_first,
    greatest_utilisation,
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
from slabcheck.sheet.sheet import Entry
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
    headings = Phrase("{code} sag "), Phrase("{code} str. ")
    labels = [CODES[code_id].label for code_id in settings.codes]
    codes = numeric_columns(*(each.filled(code=label) for each in headings for label in labels))
    columns = [TableColumn(Phrase("Slab")), *codes, TableColumn(Phrase("Verdict"))]
    tables = [
        Table(Phrase("Deflection and strength: utilisation by code"), columns, legend=[MARKS])
    ]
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
        tables += [Table(title, columns), strength_layout(CODES[code_id].name, settings.units)]
    return tables


def check_rows(name: str, status: Status, checks: Checks, settings: Settings) -> list[Row | None]:
    """One for each of `check_layouts`."""
    if not checks:
        return [None] * (1 + 2 * len(settings.deciding_codes))
    overview = [
        Cell(name),
        *(utilisation_cell(check.service, check.utilisation) for check in checks.values()),
        *(strength_cell(check.strength) for check in checks.values()),
        verdict_cell(status),
    ]
    rows: list[Row | None] = [overview]
    for check in (checks[code_id] for code_id in settings.deciding_codes):
        rows.append(_figures(name, check, settings.units))
        rows.append(strength_row(name, check.strength, settings.units))
    return rows


def covered(every: Iterable[Checks], settings: Settings) -> list[Phrase]:
    """What the verdict on these panels or bays speaks of. Strength counts if all asked for it."""
    checks = [each[code_id] for each in every if each for code_id in settings.deciding_codes]
    names = [Phrase("deflection")] if any(check.governing for check in checks) else []
    if any(check.rule("crack_width") for check in checks):
        names.append(Phrase("cracking"))
    if checks and all(check.strength for check in checks):
        names += [Phrase("bending"), Phrase("one-way shear"), Phrase("least steel")]
    return names


def greatest_of_both(checks: Checks, settings: Settings) -> float | None:
    """The utilisation in deflection or in strength, among the codes that decide."""
    strengths = {key: check.strength or check for key, check in checks.items()}
    both = greatest_utilisation(checks, settings), greatest_utilisation(strengths, settings)
    return max((value for value in both if value is not None), default=None)


def length_cell(value: float | None, units: UnitSystem, status: Status | None = None) -> Cell:
    return Cell("–" if value is None else number(units.express(value, LENGTH), 3), status)


def check_findings(checks: Checks, settings: Settings) -> Iterator[Finding]:
    """Of a code that does not decide, only what its number in the table cannot tell."""
    for code_id, check in checks.items():
        name = CODES[code_id].name
        parts = check.parts
        told = parts if code_id in settings.deciding_codes or check.utilisation else [check]
        for reason in dict.fromkeys(part.reason for part in told if part.reason):
            yield Finding(Level.NOT_CHECKED, attributed(name, reason))
        yield from findings_in(name, options_notes(check.options))
        for part in parts:
            if code_id in settings.deciding_codes:
                yield from findings_in(name, part.notes, part.rules)
            elif (part.utilisation or 0) <= 1:
                broken = findings_in(name, (), (rule for rule in part.rules if rule.fails))
                yield from (Finding(Level.WARNING, finding.text) for finding in broken)


def check_sections(checks: Checks, settings: Settings) -> Iterator[ReportSection]:
    """The checks must have been recorded."""
    for code_id in design_code_first(checks, settings):
        check, title = checks[code_id], code_title(CODES[code_id].name, code_id, settings)
        entries: Sequence[Entry] = (
            (not_checked_note(check.reason),) if check.reason else check.entries
        )
        entries = *options_notes(check.options), *entries, *strength_entries(check.strength)
        tables, comparison = steel_tables(check.strength), code_id not in settings.deciding_codes
        yield ReportSection(title, Basis.STANDARD, entries, tables, check.status, comparison)


def checks_document(checks: Checks, locale: Locale, *, steps: bool) -> Document:
    document: Document = {}
    for code_id, check in checks.items():
        document[code_id] = {
            "status": check.status.value,
            **_figures_record(check, locale),
            "rules": rules_document(check.rules, locale),
            "notes": notes_document((*options_notes(check.options), *check.notes), locale),
            "options": chosen_options(check.options),
            "strength": strength_document(check.strength, locale, steps=steps),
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
            "broken_rules": " ".join(dict.fromkeys(rule.name for rule in rules if rule.fails)),
            "warnings": " ".join(map(locale.say, dict.fromkeys(warnings_in(notes, rules)))),
            "strength_status": strength.status.value,
            "strength_utilisation": strength.utilisation,
        }
        for code_id, check in checks.items()
        for strength in [check.strength or NOT_ASKED]
        for notes, rules in [(check.notes + strength.notes, check.rules + strength.rules)]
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
