"""Connections as items of a report: their rows in the summary, and what is found of them."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult
from slabcheck.model.status import Status
from slabcheck.punching.codes import CODES
from slabcheck.report.locale import Locale
from slabcheck.report.punch import wording
from slabcheck.report.punch.cures import offer
from slabcheck.report.punch.document import connection_document, connection_records
from slabcheck.report.punch.estimate import angle_layout, angle_row, estimate_layout, estimate_row
from slabcheck.report.punch.mode import mode_layout, mode_row
from slabcheck.report.punch.nominal import nominal_table
from slabcheck.report.punch.sections import connection_sections
from slabcheck.report.side_by_side import (
    MARKS,
    code_columns,
    greatest_utilisation,
    utilisation_cell,
)
from slabcheck.report.view import (
    Cell,
    Document,
    Figure,
    Finding,
    Group,
    Item,
    Level,
    Offer,
    Record,
    ReportSection,
    Row,
    Table,
    TableColumn,
    verdict_cell,
)
from slabcheck.report.working import attributed, findings_in, options_in
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity


def connection_group(results: Sequence[ConnectionResult], settings: Settings) -> Group:
    items = [ConnectionItem(result, settings) for result in results]
    advice = mode_layout(settings.units), estimate_layout(settings.units), angle_layout()
    return Group(
        "connections", (_utilisation_layout(settings), *advice), items, [Phrase("punching")]
    )


def _utilisation_layout(settings: Settings) -> Table:
    codes = code_columns(CODES[code_id].label for code_id in settings.codes)
    columns = [
        TableColumn(Phrase("Column")),
        *codes,
        TableColumn(Phrase("Mode")),
        TableColumn(Phrase("Verdict")),
    ]
    return Table(Phrase("Punching: utilisation by code"), columns, legend=[MARKS])


class ConnectionItem(Item):
    def __init__(self, result: ConnectionResult, settings: Settings) -> None:
        self.result, self.settings = result, settings
        self.id, self.status = result.connection.id, result.status
        self.utilisation = greatest_utilisation(result.codes, settings)

    def rows(self) -> Sequence[Row | None]:
        mode = self.result.mode
        name = Cell(wording.MODES[mode.name] if mode else "–")
        codes = (utilisation_cell(c.status, c.utilisation) for c in self.result.codes.values())
        summary = [Cell(self.id), *codes, name, verdict_cell(self.status)]
        if mode is None:
            return summary, None, None, None
        estimate = estimate_row(self.id, mode, self.settings.units)
        return (
            summary,
            mode_row(self.id, mode, self.settings.units),
            estimate,
            angle_row(self.id, mode),
        )

    def findings(self) -> Sequence[Finding]:
        return self._findings

    @cached_property
    def _findings(self) -> Sequence[Finding]:
        """Kept, as the terminal and most formats each ask for those of every connection."""
        result = self.result
        found = list(findings_in(None, result.notes))
        for code_id, code in result.codes.items():
            found += _code_findings(
                CODES[code_id].name, code, code_id in self.settings.deciding_codes
            )
        if result.alert:
            found.append(
                Finding(Level.FAILURE if self.settings.strict else Level.ALERT, result.alert)
            )
        if result.mode_reason:
            reason = attributed(Phrase("Failure mode"), result.mode_reason)
            found.append(Finding(Level.NOT_CHECKED, reason))
        return found

    def sections(self) -> Sequence[ReportSection]:
        return connection_sections(self.result, self.settings)

    def figures(self, locale: Locale) -> Sequence[Figure]:
        from slabcheck.report.drawing.connection import connection_figures

        return connection_figures(self.result, self.settings, locale)

    def document(self, *, steps: bool) -> Document:
        return connection_document(self.result, self.settings, steps=steps) | self._storey()

    def records(self) -> Sequence[Record]:
        return [row | self._storey() for row in connection_records(self.result, self.settings)]

    def _storey(self) -> Record:
        place = self.result.connection.place
        return {"storey": place.storey.name} if place else {}

    def offers(self) -> Sequence[Offer]:
        return [offer(cure, self.result, self.settings.units) for cure in self.result.cures or ()]

    def extra_tables(self) -> Sequence[Table]:
        return [nominal_table(self.id, self.result.nominal)] if self.result.nominal else []


def _code_findings(name: str, code: CodeResult, deciding: bool) -> Iterator[Finding]:
    """Of a code that does not decide, only what its number in the table cannot tell."""
    if code.reason:
        yield Finding(Level.NOT_CHECKED, attributed(name, code.reason))
    if not deciding:
        yield from findings_in(name, options_in(code.notes))
        if code.status is Status.FAIL and (code.utilisation or 0) <= 1:
            broken = findings_in(name, (), (rule for rule in code.rules if rule.mandatory))
            yield from (Finding(Level.WARNING, finding.text) for finding in broken)
        return
    for check in code.checks:
        if check.status is Status.FAIL:
            failure = Phrase(
                "{demand} exceeds {resistance} in the check “{check}” ({clause}), load “{load}”.",
                demand=Quantity(check.demand, Dimension.STRESS),
                resistance=Quantity(check.resistance, Dimension.STRESS),
                check=wording.check_title(check),
                clause=citation(check.clause),
                load=wording.load_title(check.load),
            )
            yield Finding(Level.FAILURE, attributed(name, failure))
    yield from findings_in(name, code.notes, code.rules)
