"""What goes into the report of one file: which items are worked in full, and in what order."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from slabcheck.model.status import Status
from slabcheck.report.locale import Locale
from slabcheck.report.overview import worst_first
from slabcheck.report.run import Run, Showing
from slabcheck.report.view import URGENT, Basis, Figure, Finding, Item, Report, ReportSection
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Heading, Note, NoteKind, Rule, Step

MOST_IN_FULL = 25
"""A file with no more items than this has all worked in full. A larger gets no more than this
for the sake of items that pass."""
MOST_PRINTED = 10
"""In a file with more items, one that passes is printed only if it is the worst of its kind."""
MOST_STEPS = 20_000
"""Beyond this a browser labours, so that only chosen items are added."""

_CAUTIONS = (NoteKind.WARNING, NoteKind.UNCONFIRMED)


class Part(NamedTuple):
    """All that an item has to show on one basis."""

    basis: Basis
    figures: Sequence[Figure]
    sections: Sequence[ReportSection]


class Chapter(NamedTuple):
    item: Item
    findings: Sequence[Finding]
    parts: Sequence[Part]
    """The inputs and the check that decides; and the advice, where it tells of a risk."""
    further: Sequence[Part]
    """The comparisons and the rest."""
    chosen: bool
    """If so, the further parts stand open, and are printed."""
    printed: bool = True


class Contents(NamedTuple):
    chapters: Sequence[Chapter]
    remarks: Sequence[Phrase]
    """On what was left out."""


def contents(report: Report, run: Run, locale: Locale) -> Contents:
    items = report.items
    worst = [item for group in report.groups for item in worst_first(group.items)[:1]]
    telling = [
        item for item in items if item.status is not Status.PASS or item.at_risk or item in worst
    ]
    if len(items) > MOST_IN_FULL:
        return _selection(items, telling, run, locale)
    whole = len(items) <= MOST_PRINTED or run.verbose or run.showing is Showing.ALL
    chapters = [
        _chapter(item, locale, run.verbose or item.id in run.chosen)._replace(
            printed=whole or item in telling or item.id in run.chosen
        )
        for item in items
    ]
    printed = sum(chapter.printed for chapter in chapters)
    scope = Phrase(
        "On paper, {count} of the {total} items are worked out: the worst of each kind, and any "
        "that need attention. The HTML file has them all, and --all prints them.",
        count=printed,
        total=len(items),
    )
    return Contents(chapters, [scope] if printed < len(items) else [])


def _selection(
    items: Sequence[Item], telling: Sequence[Item], run: Run, locale: Locale
) -> Contents:
    chapters = {item: _chapter(item, locale, True) for item in items if item.id in run.chosen}
    wanting = worst_first([item for item in telling if item not in chapters])
    steps = 0
    for item in wanting:
        if steps >= MOST_STEPS or (item.status is Status.PASS and len(chapters) >= MOST_IN_FULL):
            break
        chapters[item] = chapter = _chapter(item, locale, run.verbose, compare=False)
        steps += sum(
            len(s.entries) for part in (*chapter.parts, *chapter.further) for s in part.sections
        )
    scope = Phrase(
        "The summary covers all {total} items, and {count} are worked out. To add one, name it "
        "with --explain.",
        total=len(items),
        count=len(chapters),
    )
    left = Counter(
        item.status
        for item in wanting
        if item not in chapters and (item.at_risk or item.status is not Status.PASS)
    )
    omitted = Phrase(
        "To keep the file small, the working is left out for {failed} that fail, {unchecked} that "
        "were not checked and {risky} that pass but are at risk. They are the least utilised.",
        failed=left[Status.FAIL],
        unchecked=left[Status.NOT_CHECKED],
        risky=left[Status.PASS],
    )
    remarks = [scope, omitted] if left else [scope]
    return Contents([chapters[item] for item in items if item in chapters], remarks)


def _chapter(item: Item, locale: Locale, chosen: bool, *, compare: bool = True) -> Chapter:
    """Without `compare`, a code that decides nothing keeps its results and loses its steps."""
    sections = [
        section._replace(entries=cautions(section.entries))
        if section.comparison and not compare
        else section
        for section in item.sections()
    ]
    figures = item.figures(locale)
    chief = [figure for figure in figures if figure.basis is Basis.STANDARD][:1]
    main = [
        section
        for number, section in enumerate(sections)
        if number == 0
        or (section.basis is Basis.STANDARD and not section.comparison)
        or (section.basis is Basis.ADVICE and item.at_risk)
    ]
    rest = [f for f in figures if f not in chief], [s for s in sections if s not in main]
    findings = [finding for finding in dict.fromkeys(item.findings()) if finding.level in URGENT]
    return Chapter(
        item,
        findings,
        _parts([f._replace(basis=Basis.INPUT) for f in chief], main),
        _parts(*rest),
        chosen,
    )


def _parts(figures: Sequence[Figure], sections: Sequence[ReportSection]) -> list[Part]:
    parts = (
        Part(
            basis,
            [figure for figure in figures if figure.basis is basis],
            [section for section in sections if section.basis is basis],
        )
        for basis in Basis
    )
    return [part for part in parts if part.figures or part.sections]


def cautions(entries: Sequence[Entry]) -> list[Entry]:
    """What must stay in sight when the steps are put away."""
    return [
        entry
        for entry in dict.fromkeys(e for e in entries if isinstance(e, Note | Rule))
        if (not entry.met if isinstance(entry, Rule) else entry.kind in _CAUTIONS)
    ]


def blocks(entries: Sequence[Entry]) -> Iterator[tuple[str, list[Any]]]:
    """Runs of entries of one kind, which are set together."""
    for kind, run in groupby(entries, _kind):
        yield kind, list(run)


def _kind(entry: Entry) -> str:
    if isinstance(entry, Step):
        return "givens" if entry.formula is None else "steps"
    return {Heading: "headings", Note: "notes", Rule: "rules"}[type(entry)]
