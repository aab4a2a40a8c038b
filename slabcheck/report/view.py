"""What every command's result looks like to the writers, which know nothing of slabs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from slabcheck.model.project import FORMAT, Settings, Source
from slabcheck.model.status import Status, overall
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.sheet import Entry

Document = dict[str, Any]
Record = dict[str, str | float | bool | None]

EXIT_STATUS = {Status.PASS: 0, Status.FAIL: 1, Status.NOT_CHECKED: 2}
VERDICTS = {
    Status.PASS: Phrase("pass"),
    Status.FAIL: Phrase("FAIL"),
    Status.NOT_CHECKED: Phrase("not checked"),
}
AT_RISK = Phrase("at risk")
_ALL = Phrase("All")


class Cell(NamedTuple):
    content: Detail
    status: Status | None = None


Row = Sequence[Cell]


def verdict_cell(status: Status) -> Cell:
    return Cell(VERDICTS[status], status)


AT_RISK_CELL = Cell(AT_RISK, Status.NOT_CHECKED)


class TableColumn(NamedTuple):
    heading: Detail
    numeric: bool = False


def numeric_columns(*headings: Detail) -> list[TableColumn]:
    return [TableColumn(heading, numeric=True) for heading in headings]


class Table(NamedTuple):
    title: Phrase
    columns: Sequence[TableColumn]
    rows: Sequence[Row] = ()
    legend: Sequence[Phrase] = ()


class Level(Enum):
    """Of a finding, in the order that they are listed."""

    FAILURE = Phrase("Failures")
    ALERT = Phrase("Passes the code, but at risk")
    NOT_CHECKED = Phrase("Not checked")
    WARNING = Phrase("Warnings")
    OPTION = Phrase("Options")
    PREMISE = Phrase("Assumptions that could change a verdict")
    UNCONFIRMED = Phrase("Unconfirmed")
    ASSUMPTION = Phrase("Assumptions")

    __hash__ = object.__hash__  # Enum's own is slow enough to show in a batch


URGENT = (Level.FAILURE, Level.ALERT, Level.NOT_CHECKED)
"""What is said again beside an item's working, whose own notes hold the rest."""


class Finding(NamedTuple):
    level: Level
    text: Phrase


class Basis(Enum):
    """Whose word a section is. Only a standard's decides the verdict."""

    INPUT = auto()
    STANDARD = auto()
    ADVICE = auto()


class ReportSection(NamedTuple):
    title: Phrase
    basis: Basis
    entries: Sequence[Entry] = ()
    tables: Sequence[Table] = ()
    status: Status | None = None
    comparison: bool = False
    """Set for a code that is shown beside the design code, and decides nothing."""


class Figure(NamedTuple):
    title: Phrase
    basis: Basis
    svg: str
    width: float
    """As a share of the page's."""
    legend: Sequence[Phrase] = ()


class Offer(NamedTuple):
    """A change that would cure a failure, or the reason why one kind of change cannot."""

    text: Phrase
    toml: str = ""


class Item(ABC):
    """A connection or a slab, with its results."""

    id: str
    status: Status
    utilisation: float | None
    """The highest among the codes that decide."""

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS[self.status]

    @property
    def at_risk(self) -> bool:
        """It passes the code, and yet has an alert."""
        return self.status is Status.PASS and any(f.level is Level.ALERT for f in self.findings())

    @abstractmethod
    def rows(self) -> Sequence[Row | None]:
        """One for each of its group's tables; None where it has no place in that table."""

    @abstractmethod
    def findings(self) -> Sequence[Finding]: ...

    @abstractmethod
    def sections(self) -> Sequence[ReportSection]:
        """The whole calculation, step by step. It is worked out on request."""

    @abstractmethod
    def document(self, *, steps: bool) -> Document:
        """Its part of the result document, in the file's units."""

    @abstractmethod
    def records(self) -> Sequence[Record]:
        """Flat rows for a spreadsheet, in the file's units."""

    def offers(self) -> Sequence[Offer]:
        return ()

    def figures(self, locale: Locale) -> Sequence[Figure]:
        """Its drawings for the calculation report. They are made on request."""
        return ()

    def extra_tables(self) -> Sequence[Table]:
        """Tables of its own that the summary shows, where they were asked for."""
        return ()


class Group(NamedTuple):
    """Items of one kind. `key` is their name in the result document, which groups may share."""

    key: str
    layouts: Sequence[Table]
    items: Sequence[Item]
    covers: Sequence[Phrase] = ()
    """What was checked, for the verdict to name."""
    everyone: Phrase = _ALL
    """What they are called where a note holds for them all."""

    def tables(self, items: Sequence[Item] | None = None) -> list[Table]:
        """The first holds the verdicts."""
        rows = [*map(_rows_with_risk, self.items if items is None else items)]
        filled = (
            layout._replace(rows=[row for each in rows if (row := each[index])])
            for index, layout in enumerate(self.layouts)
        )
        return [table for table in filled if table.rows]


def _rows_with_risk(item: Item) -> Sequence[Row | None]:
    first, *others = rows = item.rows()
    if first and item.at_risk:
        return [[*first[:-1], AT_RISK_CELL], *others]
    return rows


@dataclass(frozen=True)
class Report:
    """The results of one input file. The first source is that file."""

    sources: Sequence[Source]
    settings: Settings
    groups: Sequence[Group]
    remarks: Sequence[Phrase] = ()
    """What holds for the whole file, such as which code decides."""
    extras: Mapping[str, Any] = field(default_factory=dict)
    """Further keys of the result document."""
    drawings: Callable[[Sequence[Item], Locale], Sequence[Figure]] = lambda items, locale: ()
    """Draws what belongs to the whole file, such as a floor's plan.

    It is handed the items, since a limit on utilisation may have changed their verdicts.
    """

    def figures(self, locale: Locale) -> Sequence[Figure]:
        return self.drawings(self.items, locale)

    @property
    def at_risk(self) -> bool:
        return self.status is Status.PASS and any(item.at_risk for item in self.items)

    @property
    def items(self) -> list[Item]:
        return [item for group in self.groups for item in group.items]

    @property
    def status(self) -> Status:
        return overall(item.status for item in self.items)

    @property
    def exit_status(self) -> int:
        return max(item.exit_status for item in self.items)

    @property
    def reading_notes(self) -> list[Phrase]:
        return [
            Phrase("{file}: {note}", file=source.path.name, note=note)
            for source in self.sources
            for note in source.notes
        ]

    @property
    def all_remarks(self) -> list[Phrase]:
        return [*self.remarks, *self.reading_notes]

    def document(self, *, steps: bool = False) -> Document:
        items: dict[str, list[Document]] = {group.key: [] for group in self.groups}
        for group in self.groups:
            items[group.key] += (item.document(steps=steps) for item in group.items)
        return {
            "format": FORMAT,
            "title": self.settings.title,
            "units": self.settings.units.name,
            "design_code": self.settings.design_code,
            "status": self.status.value,
            **items,
            **self.extras,
        }
