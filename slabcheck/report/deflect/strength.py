"""The strength of a panel or of a floor's bay: in tables, working and documents."""

from collections.abc import Iterable

from slabcheck.model.status import Status
from slabcheck.model.strength_results import SectionCheck, Strength
from slabcheck.report.locale import Locale, number, utilisation
from slabcheck.report.side_by_side import utilisation_cell
from slabcheck.report.view import Cell, Document, Row, Table, TableColumn, numeric_columns
from slabcheck.report.working import (
    not_checked_note,
    notes_document,
    rules_document,
    steps_document,
)
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

STEEL = Dimension.STEEL_PER_WIDTH
_DIMENSIONS = {"bending": Dimension.MOMENT_PER_WIDTH, "shear": Dimension.LINE_LOAD}

NOT_ASKED = Strength(Status.NOT_CHECKED, reason=Phrase("it was not asked for"))


def bars_name(check: SectionCheck) -> Phrase:
    name = Phrase("bottom, {axis}") if check.face.sagging else Phrase("top, {axis}")
    return name.filled(axis="xy"[check.face.axis])


def strength_cell(strength: Strength | None) -> Cell:
    strength = strength or NOT_ASKED
    return utilisation_cell(strength.status, strength.utilisation)


def strength_layout(code: str, units: UnitSystem) -> Table:
    moment, shear = (units.label(dimension) for dimension in _DIMENSIONS.values())
    title = Phrase(
        "{code}, strength in {moment} and {shear}", code=code, moment=moment, shear=shear
    )
    numbers = Phrase("Moment"), Phrase("Resists"), Phrase("Shear"), Phrase("Resists")
    return Table(
        title, [*map(TableColumn, (Phrase("Slab"), Phrase("Bars"))), *numeric_columns(*numbers)]
    )


def strength_row(name: str, strength: Strength | None, units: UnitSystem) -> Row | None:
    bending, shear = ((strength or NOT_ASKED).governing(kind) for kind in _DIMENSIONS)
    if not bending:
        return None
    row = [Cell(name), Cell(bars_name(bending))]
    for check, dimension in zip((bending, shear), _DIMENSIONS.values(), strict=True):
        if check and check.resistance:
            demand, resistance = (
                number(units.express(value, dimension), 3)
                for value in (check.demand, check.resistance)
            )
            row += [Cell(demand, _mark(check.demand > check.resistance)), Cell(resistance)]
        else:
            row += [Cell("–"), Cell("–")]
    return row


def strength_entries(strength: Strength | None) -> list[Entry]:
    if strength is None:
        return []
    return [*strength.entries, *([not_checked_note(strength.reason)] if strength.reason else [])]


def steel_tables(strength: Strength | None) -> list[Table]:
    checks = [c for c in strength.checks if c.name == "bending"] if strength else []
    return [steel_table(Phrase("Steel needed and provided"), checks)] if checks else []


def steel_table(title: Phrase, checks: Iterable[SectionCheck]) -> Table:
    rows = []
    for check in checks:
        wanted, ratio = check.wanted, check.utilisation
        rows.append(
            [
                Cell(bars_name(check)),
                Cell(check.place),
                Cell(Phrase("too thin") if wanted is None else Quantity(wanted, STEEL)),
                Cell(
                    Quantity(check.provided, STEEL),
                    _mark(wanted is None or wanted > check.provided),
                ),
                Cell("–" if ratio is None else utilisation(ratio)),
            ]
        )
    columns = [TableColumn(Phrase("Bars")), TableColumn(Phrase("Where"))]
    columns += numeric_columns(Phrase("Needed"), Phrase("Provided"), Phrase("Bending"))
    return Table(title, columns, rows, [Phrase("Needed is for the moment, or the least steel.")])


def strength_document(strength: Strength | None, locale: Locale, *, steps: bool) -> Document:
    strength = strength or NOT_ASKED
    document: Document = {
        "status": strength.status.value,
        "utilisation": strength.utilisation,
        "reason": locale.say(strength.reason) if strength.reason else None,
        "checks": [_check_document(check, locale) for check in strength.checks],
        "rules": rules_document(strength.rules, locale),
        "notes": notes_document(strength.notes, locale),
    }
    if steps:
        document["steps"] = steps_document(strength.entries, locale)
    return document


def _check_document(check: SectionCheck, locale: Locale) -> Document:
    units, dimension = locale.units, _DIMENSIONS[check.name]
    document: Document = {
        "name": check.name,
        "face": "bottom" if check.face.sagging else "top",
        "axis": "xy"[check.face.axis],
        "place": locale.say(check.place),
        "at": [units.express(place, Dimension.LENGTH) for place in check.at],
        "combination": check.combination,
        "clause": check.clause,
        "demand": units.express(check.demand, dimension),
        "resistance": units.express_or_none(check.resistance, dimension),
        "utilisation": check.utilisation,
        "provided": units.express(check.provided, STEEL),
    }
    if check.name == "bending":
        document["needed"] = units.express_or_none(check.needed, STEEL)
        document["least"] = units.express(check.least, STEEL)
    return document


def _mark(fails: bool) -> Status | None:
    return Status.FAIL if fails else None
