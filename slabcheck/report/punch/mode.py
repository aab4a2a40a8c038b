"""The failure mode: its row in the summary, and its section of the calculation."""

from collections.abc import Iterator
from functools import cache

from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult, Mode, Untested
from slabcheck.model.status import Status
from slabcheck.punching.engine import mode_working
from slabcheck.report.describing import Fact, facts_table
from slabcheck.report.locale import number
from slabcheck.report.punch import wording
from slabcheck.report.punch.estimate import describe_estimate
from slabcheck.report.view import Basis, Cell, ReportSection, Row, Table, TableColumn
from slabcheck.report.working import not_checked_note
from slabcheck.sheet.phrase import Detail, Phrase, joined
from slabcheck.sheet.sheet import Note, NoteKind
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE = Dimension.FORCE
_UNTESTED = {
    Untested.FREE_EDGE: Phrase("a free edge"),
    Untested.OPENINGS: Phrase("openings"),
    Untested.MOMENTS: Phrase("unbalanced moments"),
    Untested.HEAD: Phrase("a capital or drop panel"),
    Untested.SHAPE: Phrase("this shape of column"),
    Untested.SHEAR_STEEL: Phrase("shear reinforcement"),
    Untested.PRESTRESS: Phrase("prestress"),
    Untested.LIGHTWEIGHT: Phrase("lightweight concrete"),
    Untested.THIN: Phrase("h0 under 45 mm"),
    Untested.DEEP: Phrase("h0 over 300 mm"),
    Untested.LIGHT_STEEL: Phrase("ρ under 0.3%"),
    Untested.DEEP_AND_LIGHT: Phrase("ρ under 0.5% at this depth"),
    Untested.HEAVY_STEEL: Phrase("ρ over 3.5%"),
    Untested.WEAK: Phrase("fc under 10 MPa"),
    Untested.STRONG: Phrase("fc over 100 MPa"),
}
_IN_A_WORD = {
    Untested.FREE_EDGE: Phrase("edge"),
    Untested.MOMENTS: Phrase("moment"),
    Untested.HEAD: Phrase("head"),
    Untested.SHAPE: Phrase("shape"),
    Untested.SHEAR_STEEL: Phrase("shear steel"),
    Untested.DEEP: Phrase("deep"),
    Untested.LIGHT_STEEL: Phrase("low ρ"),
    Untested.DEEP_AND_LIGHT: Phrase("low ρ"),
}


def outside_the_tests(mode: Mode) -> list[Phrase]:
    return [*_untested(mode.untested)]


@cache
def _untested(flags: int) -> tuple[Phrase, ...]:
    return tuple(_UNTESTED[flag] for flag in Untested(flags))


def mode_layout(units: UnitSystem) -> Table:
    unit = units.label(FORCE)
    columns = [
        TableColumn(Phrase("Column")),
        TableColumn("λ", numeric=True),
        TableColumn("λ_cr", numeric=True),
        TableColumn(Phrase("λ from")),
        TableColumn(Phrase("Load, {unit}", unit=unit), numeric=True),
        TableColumn(Phrase("Risk above"), numeric=True),
        TableColumn(Phrase("Outside the tests")),
    ]
    legend = [
        Phrase(
            "Bending-punching where λ > λ_cr; ≈ marks a close call. At risk where the top steel "
            "yields and the slab is also close to failing."
        )
    ]
    return Table(Phrase("Failure mode: advice, not a code check"), columns, legend=legend)


def mode_row(item_id: str, mode: Mode, units: UnitSystem) -> Row:
    load, limit = units.express(mode.load, FORCE), units.express_or_none(mode.at_risk_above, FORCE)
    words = [_IN_A_WORD.get(flag, _UNTESTED[flag]) for flag in Untested(mode.untested)]
    outside: Detail = joined(words) if words else "–"
    if mode.may_overestimate:
        outside = Phrase("may be unsafe: {reasons}", reasons=joined(mode.may_overestimate))
    error = f"±{mode.span_ratio_error:g}" if mode.span_ratio_error else ""
    return (
        Cell(item_id),
        Cell(f"{mode.span_ratio:.2f}{error}"),
        Cell(f"{'≈' * mode.close}{mode.critical_span_ratio:.2f}"),
        Cell(wording.SOURCES[mode.span_ratio_source]),
        Cell(number(load, 3)),
        Cell(number(limit, 3) if limit else "–", Status.FAIL if mode.falls_short else None),
        Cell(outside),
    )


def mode_section(result: ConnectionResult, settings: Settings) -> ReportSection:
    title = Phrase("Failure mode")
    if result.mode_out_of_scope:
        note = Note(NoteKind.ASSUMPTION, result.mode_out_of_scope)
        return ReportSection(title, Basis.ADVICE, [note])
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
    if mode.span_ratio_error:
        doubt = Phrase(
            "±{error} at a free edge; sides or a floor analysis would settle it",
            error=mode.span_ratio_error,
        )
        yield Phrase("Uncertainty of λ"), doubt
    yield Phrase("Critical span ratio"), mode.critical_span_ratio
    if mode.close:
        yield Phrase("Close call"), Phrase("λ is near λ_cr: either mode could occur")
    if mode.untested:
        yield Phrase("Outside the tests"), joined(outside_the_tests(mode))
    if mode.may_overestimate:
        yield Phrase("The method may be unsafe here"), joined(mode.may_overestimate)
    yield Phrase("Design shear force of the worst case"), Quantity(mode.load, FORCE)
    if mode.at_risk_above:
        yield Phrase("At risk above"), Quantity(mode.at_risk_above, FORCE)
    yield Phrase("Best-estimate failure load"), describe_estimate(mode.estimate)
    if mode.size_factor < 1:
        advice = Phrase(
            "at this depth Zheng et al. would multiply GB 50010's concrete term by {factor}",
            factor=round(mode.size_factor, 2),
        )
        yield Phrase("Size effect"), advice
    if mode.direct_capacity is not None:
        yield Phrase("Direct-punching capacity, by analogy"), Quantity(mode.direct_capacity, FORCE)
