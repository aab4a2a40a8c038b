"""What a summary of a run holds, in a terminal or in a file: which rows, findings and totals."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.status import Status
from slabcheck.report.findings import Shared, each_finding, each_kind_of_finding
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.run import Rejected, Run, Showing, file_of
from slabcheck.report.view import (
    AT_RISK_CELL,
    VERDICTS,
    Cell,
    Group,
    Item,
    Level,
    Report,
    Row,
    Table,
    TableColumn,
    numeric_columns,
    verdict_cell,
)
from slabcheck.sheet.phrase import Phrase, joined

LARGE_RUN = 60
WORST_ROWS = 20
_CLOSE_TO_FAILING = 0.9
_URGENCY = {Status.FAIL: 2, Status.NOT_CHECKED: 1, Status.PASS: 0}


class Excerpt(NamedTuple):
    """A report, and those of its items that get a row."""

    report: Report
    items: Sequence[Item]
    showing: Showing = Showing.ALL

    @property
    def title(self) -> str:
        return self.report.settings.title or file_of(self.report)

    def remarks(self) -> list[Phrase]:
        remarks = self.report.all_remarks
        shown, total = len(self.items), len(self.report.items)
        if self.showing is Showing.FAILURES:
            text = Phrase("Only what does not pass is listed: {n} of {all}.", n=shown, all=total)
            remarks.append(text)
        elif shown < total:
            text = Phrase("The worst {n} of {all} are listed; --all lists all.", n=shown, all=total)
            remarks.append(text)
        return remarks

    def tables(self, *, verbose: bool = True) -> list[Table]:
        tables = []
        for group in self.report.groups:
            members = set(group.items)
            found = group.tables([item for item in self.items if item in members])
            tables += found if verbose else found[:1]
        return tables + [table for item in self.items for table in item.extra_tables()]

    def findings(self, locale: Locale) -> list[Shared]:
        """Those of items without a row are there too, lest a warning go unseen."""
        if self.showing is Showing.FAILURES:
            levels = (Level.FAILURE, Level.NOT_CHECKED, Level.WARNING)
            found = [each for each in each_finding(self.items, locale) if each.level in levels]
            risks = each_kind_of_finding([item for item in self.report.items if item.at_risk])
            return found + [each for each in risks if each.level is Level.ALERT]
        if self.showing is Showing.ALL:
            return each_finding(self.items, locale)
        return each_kind_of_finding(worst_first(self.report.items))


def needs_attention(finding: Shared) -> bool:
    """An unconfirmed provision does only where it could turn a verdict."""
    if finding.level is Level.UNCONFIRMED:
        close = (item for item in finding.texts if (item.utilisation or 0) > _CLOSE_TO_FAILING)
        return any(close) or any(item.status is Status.FAIL for item in finding.texts)
    return finding.level is not Level.ASSUMPTION


def excerpts(run: Run) -> list[Excerpt]:
    """Of several files, one that gets no row appears in the table of files alone."""
    items = [item for report in run.reports for item in report.items]
    if run.showing is Showing.FAILURES:
        shown = [item for item in items if item.status is not Status.PASS]
    elif run.showing is Showing.WORST and len(items) > LARGE_RUN:
        shown = worst_first(items)[:WORST_ROWS]
    else:
        return [Excerpt(report, report.items) for report in run.reports]
    home = {item: report for report in run.reports for item in report.items}
    parts = (
        Excerpt(report, [item for item in shown if home[item] is report], run.showing)
        for report in run.reports
    )
    return [part for part in parts if part.items or not run.is_batch]


def worst_first(items: Sequence[Item]) -> list[Item]:
    return sorted(
        items, key=lambda item: (-_URGENCY[item.status], not item.at_risk, -(item.utilisation or 0))
    )


def tally(status: Status, groups: Sequence[Group]) -> Phrase:
    counts = Counter(item.status for group in groups for item in group.items)
    covers = _covered([group for group in groups if group.items])
    outcome = VERDICTS[status]
    if at_risk := sum(item.at_risk for group in groups for item in group.items):
        outcome = Phrase("{verdict}, with {count} at risk", verdict=outcome, count=at_risk)
    verdict = Phrase(
        "Verdict: {verdict} ({passed} pass, {failed} fail, {unchecked} not checked)",
        verdict=outcome,
        passed=counts[Status.PASS],
        failed=counts[Status.FAIL],
        unchecked=counts[Status.NOT_CHECKED],
    )
    return (
        Phrase("{verdict} for {checks}", verdict=verdict, checks=joined(covers))
        if covers
        else verdict
    )


def _covered(groups: Sequence[Group]) -> list[Phrase]:
    """A check is named only if every group of its kind had it, in whichever file."""
    kinds = {(group.key, tuple(group.covers)): None for group in groups}
    named = (
        check
        for key, covers in kinds
        for check in covers
        if all(check in others for kind, others in kinds if kind == key)
    )
    return list(dict.fromkeys(named))


def run_tally(run: Run) -> Phrase:
    total = tally(run.status, [group for report in run.reports for group in report.groups])
    if rejected := len(run.outcomes) - len(run.reports):
        return Phrase("{verdict}; files with bad input: {count}", verdict=total, count=rejected)
    return total


def files_table(run: Run) -> Table:
    counts = [Phrase("Items"), Phrase("Fail"), Phrase("At risk"), Phrase("Warned")]
    columns = [
        TableColumn(Phrase("File")),
        *numeric_columns(*counts, Phrase("Highest")),
        TableColumn(Phrase("Verdict")),
    ]
    return Table(Phrase("Files"), columns, [_file_row(outcome) for outcome in run.outcomes])


def _file_row(outcome: Report | Rejected) -> Row:
    if isinstance(outcome, Rejected):
        return [Cell(file_of(outcome)), *[Cell("–")] * 5, Cell(Phrase("bad input"), Status.FAIL)]
    items = outcome.items
    levels = Counter(level for item in items for level in {f.level for f in item.findings()})
    highest = max((item.utilisation or 0 for item in items), default=0)
    return [
        Cell(file_of(outcome)),
        Cell(len(items)),
        Cell(sum(item.status is Status.FAIL for item in items)),
        Cell(levels[Level.ALERT]),
        Cell(levels[Level.WARNING]),
        Cell(utilisation(highest) if highest else "–"),
        AT_RISK_CELL if outcome.at_risk else verdict_cell(outcome.status),
    ]
