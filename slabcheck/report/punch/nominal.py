"""The paper's formulas beside the standards' own nominal values."""

from collections.abc import Sequence

from slabcheck.model.punching_results import NominalValue
from slabcheck.punching.codes import CODES
from slabcheck.report.locale import Locale
from slabcheck.report.view import (
    Basis,
    Cell,
    Document,
    ReportSection,
    Table,
    TableColumn,
    numeric_columns,
)
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Heading, Note, NoteKind
from slabcheck.sheet.units import Dimension, Quantity

FORCE = Dimension.FORCE


def nominal_table(item_id: str, values: Sequence[NominalValue]) -> Table:
    numbers = Phrase("As printed"), Phrase("Standard"), Phrase("Ratio")
    columns = [TableColumn(Phrase("Code")), TableColumn(Phrase("Equations"))]
    columns += numeric_columns(*numbers)
    rows = [
        (
            Cell(CODES[value.code].name),
            Cell(value.equations),
            Cell(Quantity(value.printed, FORCE)),
            Cell(Quantity(value.standard, FORCE)),
            Cell(f"{value.printed / value.standard:.2f}"),
        )
        for value in values
    ]
    legend = [
        attributed(CODES[value.code].label, difference)
        for value in values
        if abs(value.printed / value.standard - 1) >= 0.005
        for difference in value.differences
    ]
    title = Phrase("{id}: the formulas of Zheng et al. 2022, without safety factors", id=item_id)
    return Table(title, columns, rows, legend)


def nominal_section(item_id: str, values: Sequence[NominalValue]) -> ReportSection:
    entries: list[Entry] = []
    for value in values:
        entries += [Heading(Phrase("{code}", code=CODES[value.code].name)), *value.working]
        entries += [Note(NoteKind.WARNING, difference) for difference in value.differences]
    title = Phrase("The paper's formulas as printed")
    return ReportSection(title, Basis.ADVICE, entries, [nominal_table(item_id, values)])


def nominal_document(values: Sequence[NominalValue], locale: Locale) -> Document:
    return {
        value.code: {
            "equations": value.equations,
            "printed": locale.units.express(value.printed, FORCE),
            "standard": locale.units.express(value.standard, FORCE),
            "differences": [locale.say(difference) for difference in value.differences],
        }
        for value in values
    }
