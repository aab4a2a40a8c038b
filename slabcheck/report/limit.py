"""Holds a report to a utilisation lower than the codes' own limit of 1."""

import math
from collections.abc import Sequence
from dataclasses import replace

from slabcheck.model.status import Status
from slabcheck.report.locale import Locale
from slabcheck.report.view import (
    EXIT_STATUS,
    Document,
    Figure,
    Finding,
    Item,
    Level,
    Offer,
    Record,
    Report,
    ReportSection,
    Row,
    Table,
    verdict_cell,
)
from slabcheck.sheet.phrase import Phrase


def held_to(report: Report, limit: float) -> Report:
    """An item above the limit fails. What each code says of it stands."""

    def held(item: Item) -> Item:
        over = item.status is not Status.FAIL and (item.utilisation or 0) > limit
        return _OverLimit(item, limit) if over else item

    remark = Phrase("A utilisation above {limit} counts as a failure.", limit=limit)
    return replace(
        report,
        groups=[group._replace(items=[*map(held, group.items)]) for group in report.groups],
        remarks=[*report.remarks, remark],
        extras={**report.extras, "max_utilisation": limit},
    )


class _OverLimit(Item):
    def __init__(self, item: Item, limit: float) -> None:
        self._item, self._limit = item, limit
        self.id, self.status, self.utilisation = item.id, Status.FAIL, item.utilisation

    @property
    def exit_status(self) -> int:
        return max(self._item.exit_status, EXIT_STATUS[Status.FAIL])

    def rows(self) -> Sequence[Row | None]:
        """The verdict is the last cell of a row that has one."""
        before, after = verdict_cell(self._item.status), verdict_cell(self.status)
        rows = self._item.rows()
        return [[*row[:-1], after] if row and row[-1] == before else row for row in rows]

    def findings(self) -> Sequence[Finding]:
        reason = Phrase(
            "The utilisation, {utilisation}, is above the limit that was set, {limit}.",
            utilisation=math.ceil(1000 * (self.utilisation or 0)) / 1000,
            limit=self._limit,
        )
        return [Finding(Level.FAILURE, reason), *self._item.findings()]

    def document(self, *, steps: bool) -> Document:
        return self._item.document(steps=steps) | {"status": self.status.value}

    def records(self) -> Sequence[Record]:
        return [record | {"status": self.status.value} for record in self._item.records()]

    def sections(self) -> Sequence[ReportSection]:
        return self._item.sections()

    def offers(self) -> Sequence[Offer]:
        return self._item.offers()

    def figures(self, locale: Locale) -> Sequence[Figure]:
        return self._item.figures(locale)

    def extra_tables(self) -> Sequence[Table]:
        return self._item.extra_tables()
