"""The failure mode: its row in the summary, and its section of the calculation."""

from collections.abc import Iterator

from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult, Mode
from slabcheck.model.status import Status
from slabcheck.punching.engine import mode_working
from slabcheck.report.describing import Fact, facts_table
from slabcheck.report.locale import number
from slabcheck.report.punch import wording
from slabcheck.report.punch.estimate import describe_estimate
from slabcheck.report.view import Basis, Cell, ReportSection, Row, Table, TableColumn
from slabcheck.report.working import not_checked_note
from slabcheck.sheet.phrase import Phrase, joined
from slabcheck.sheet.sheet import Note, NoteKind
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE = Dimension.FORCE


def mode_layout(units: UnitSystem) -> Table:
    unit = units.label(FORCE)
    columns = [
        TableColumn(Phrase("Column")),
        TableColumn("λ", numeric=True),
        TableColumn("λ_cr", numeric=True),
        TableColumn(Phrase("λ from")),
        TableColumn(Phrase("Load, {unit}", unit=unit), numeric=True),
        TableColumn(Phrase("Capacity, {unit}", unit=unit), numeric=True),
        TableColumn(Phrase("The call is")),
    ]
    legend = [
        Phrase("Bending-punching where λ > λ_cr. The capacity allows for yield and size effect.")
    ]
    return Table(Phrase("Failure mode: advice, not a code check"), columns, legend=legend)


def mode_row(item_id: str, mode: Mode, units: UnitSystem) -> Row:
    doubts = [Phrase("close")] * mode.close + [Phrase("extrapolated")] * bool(mode.extrapolated)
    load, capacity = (units.express(f, FORCE) for f in (mode.load, mode.capacity))
    return (
        Cell(item_id),
        Cell(f"{mode.span_ratio:.2f}"),
        Cell(f"{mode.critical_span_ratio:.2f}"),
        Cell(wording.SOURCES[mode.span_ratio_source]),
        Cell(number(load, 3)),
        Cell(number(capacity, 3), Status.FAIL if mode.falls_short else None),
        Cell(joined(doubts) if doubts else Phrase("clear")),
    )


def mode_section(result: ConnectionResult, settings: Settings) -> ReportSection:
    title = Phrase("Failure mode")
    if result.mode is None:
        return ReportSection(title, Basis.ADVICE, [not_checked_note(result.mode_reason or "")])
    tables = [facts_table(Phrase("Conclusion"), _conclusion(result.mode))]
    source = Phrase("The method builds on GB 50010: a clause with no other source is from it.")
    entries = [Note(NoteKind.ASSUMPTION, source), *mode_working(result, settings).entries]
    return ReportSection(title, Basis.ADVICE, entries, tables)


def _conclusion(mode: Mode) -> Iterator[Fact]:
    name, support = wording.MODES[mode.name], wording.SUPPORTS[mode.support]
    yield Phrase("Mode"), Phrase("{mode}, round the {support}", mode=name, support=support)
    source = wording.SOURCES[mode.span_ratio_source]
    ratio = Phrase("{ratio}, from the {source}", ratio=mode.span_ratio, source=source)
    yield Phrase("Punching span ratio"), ratio
    yield Phrase("Critical span ratio"), mode.critical_span_ratio
    if mode.close:
        yield Phrase("Close call"), Phrase("λ is within 15% of λ_cr: either mode could occur")
    if mode.extrapolated:
        yield Phrase("Extrapolated to"), joined(mode.extrapolated)
    yield Phrase("Bending-punching capacity"), Quantity(mode.capacity, FORCE)
    yield Phrase("Greatest design shear force"), Quantity(mode.load, FORCE)
    yield Phrase("Best-estimate failure load"), describe_estimate(mode.estimate)
    if mode.size_factor < 1:
        advice = Phrase(
            "at this depth Zheng et al. would multiply GB 50010's concrete term by {factor}",
            factor=round(mode.size_factor, 2),
        )
        yield Phrase("Size effect"), advice
    if mode.direct_capacity is not None:
        yield Phrase("Direct-punching capacity, by analogy"), Quantity(mode.direct_capacity, FORCE)
