"""Results for a terminal: readable at 80 columns, and without colour.

Everything is printed as `Text`, so that nothing a user wrote is ever taken for markup.
"""

from collections.abc import Iterator, Sequence

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod, RenderableType
from rich.padding import Padding
from rich.table import Table as Grid
from rich.text import Text

from slabcheck.inputs.errors import printable
from slabcheck.model.status import Status
from slabcheck.report.findings import Shared, each_finding
from slabcheck.report.formula import written
from slabcheck.report.locale import Locale
from slabcheck.report.overview import (
    Excerpt,
    excerpts,
    files_table,
    needs_attention,
    run_tally,
    tally,
)
from slabcheck.report.paragraph import Paragraph
from slabcheck.report.run import Run, file_of
from slabcheck.report.view import (
    AT_RISK,
    URGENT,
    VERDICTS,
    Basis,
    Cell,
    Group,
    Item,
    Level,
    ReportSection,
    Table,
)
from slabcheck.report.working import NOTE_LABELS, result_text, rule_phrase, rule_verdict
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Heading, Note, NoteKind, Rule, Step

_STATUS_STYLES = {Status.PASS: "green", Status.FAIL: "bold red", Status.NOT_CHECKED: "yellow"}
_LABELS = {
    Level.FAILURE: (VERDICTS[Status.FAIL], "bold red"),
    Level.ALERT: (Phrase("At risk"), "bold magenta"),
    Level.NOT_CHECKED: (Phrase("Not checked"), "bold yellow"),
    Level.WARNING: (Phrase("Warning"), "yellow"),
    Level.OPTION: (Phrase("Options"), ""),
    Level.PREMISE: (Phrase("Assumed"), "yellow"),
    Level.UNCONFIRMED: (Phrase("Unconfirmed"), ""),
    Level.ASSUMPTION: (Phrase("Note"), "dim"),
}
_GUTTER = 2


def print_run(console: Console, run: Run) -> None:
    parts = _chosen_parts(run) if run.chosen else excerpts(run)
    for number, part in enumerate(parts):
        locale = Locale(part.report.settings.units, run.language)
        if number:
            console.print()
        if run.is_batch:
            console.rule(Text(file_of(part.report)), align="left")
        if run.chosen:
            for item in part.items:
                print_explanation(console, item, locale)
        else:
            _print_excerpt(console, part, locale, run.verbose)
        status = part.report.status
        _print_verdict(console, locale.say(tally(status, part.report.groups)), status)
    if run.is_batch:
        locale = Locale(language=run.language)
        print_table(console, files_table(run), locale)
        _print_verdict(console, locale.say(run_tally(run)), run.status)


def _chosen_parts(run: Run) -> list[Excerpt]:
    parts = (Excerpt(r, [item for item in r.items if item.id in run.chosen]) for r in run.reports)
    return [part for part in parts if part.items]


def _print_excerpt(console: Console, part: Excerpt, locale: Locale, verbose: bool) -> None:
    console.print(Text(part.title, "bold"))
    for remark in part.remarks():
        console.print(Paragraph(Text(printable(locale.say(remark)))))
    tables, findings = part.tables(verbose=verbose), part.findings(locale)
    for table in tables:
        print_table(console, table, locale)
    shown = [each for each in findings if verbose or needs_attention(each)]
    _print_findings(console, shown, part.report.groups, locale)
    for item in part.items:
        _print_offers(console, item, locale)
    if hidden := len(part.tables()) - len(tables) + len(findings) - len(shown):
        more = Phrase("--verbose shows the other tables and notes, {count} in all.", count=hidden)
        console.print(Paragraph(Text(locale.say(more), "dim")))


def _print_verdict(console: Console, verdict: str, status: Status) -> None:
    console.print()
    console.print(Paragraph(Text(verdict, f"bold {_STATUS_STYLES[status]}")))


def print_explanation(console: Console, item: Item, locale: Locale) -> None:
    console.print(
        Text(f"{item.id}: {locale.say(AT_RISK if item.at_risk else VERDICTS[item.status])}", "bold")
    )
    for section in item.sections():
        console.print()
        console.rule(_section_title(section, locale), align="left", style="dim")
        for entry in section.entries:
            console.print(_entry(entry, locale))
        for table in section.tables:
            print_table(console, table, locale)
    urgent = [each for each in each_finding([item], locale) if each.level in URGENT]
    _print_findings(console, urgent, (), locale)
    _print_offers(console, item, locale)


def print_table(console: Console, table: Table, locale: Locale) -> None:
    console.print(Text(f"\n{locale.say(table.title)}", "bold"))
    columns = [
        [Text(locale.say(column.heading))]
        + [Text(printable(locale.say(row[n].content)), _style(row[n])) for row in table.rows]
        for n, column in enumerate(table.columns)
    ]
    narrowest = [
        max(cell_len(word) for text in texts for word in _unbroken(text, column.numeric, texts))
        for column, texts in zip(table.columns, columns, strict=True)
    ]
    narrowest[0] = min(narrowest[0], console.width // 3)  # a long name may fold
    for numbers in _side_by_side(narrowest, console.width):
        grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        widths = _widths([columns[n] for n in numbers], [narrowest[n] for n in numbers], console)
        for n, width in zip(numbers, widths, strict=True):
            side: JustifyMethod = "right" if table.columns[n].numeric else "left"
            grid.add_column(columns[n][0], justify=side, overflow="fold", width=width)
        for row in zip(*(columns[n][1:] for n in numbers), strict=True):
            grid.add_row(*row)
        console.print(grid)
    for line in table.legend:
        console.print(Paragraph(Text(locale.say(line), "dim")))


def _style(cell: Cell) -> str:
    return _STATUS_STYLES[cell.status] if cell.status else ""


def _unbroken(text: Text, numeric: bool, column: list[Text]) -> list[str]:
    return [text.plain] if numeric and text is not column[0] else text.plain.split(" ")


def _side_by_side(narrowest: list[int], width: int) -> Iterator[list[int]]:
    """The columns that fit. The rest go below, with the first again, and no number is split."""
    numbers = [0]
    for number in range(1, len(narrowest)):
        if sum(narrowest[n] + _GUTTER for n in numbers) + narrowest[number] > width and numbers[1:]:
            yield numbers
            numbers = [0]
        numbers.append(number)
    yield numbers


def _widths(columns: list[list[Text]], narrowest: list[int], console: Console) -> list[int]:
    widths = [max(text.cell_len for text in texts) for texts in columns]
    while sum(widths) + _GUTTER * (len(widths) - 1) > console.width and widths != narrowest:
        widths[max(range(len(widths)), key=lambda n: widths[n] - narrowest[n])] -= 1
    return widths


def _print_findings(
    console: Console, findings: Sequence[Shared], groups: Sequence[Group], locale: Locale
) -> None:
    if findings:
        console.print()
    for each in findings:
        label, style = _LABELS[each.level]
        whom = locale.say(each.whom(groups))
        line = Text.assemble((locale.say(label), style), "  ", (whom, "bold"), "  ")
        console.print(Paragraph(line + printable(locale.say(each.text)), indent=2))


def _print_offers(console: Console, item: Item, locale: Locale) -> None:
    offers = item.offers()
    if offers:
        console.print(Text(f"\n{locale.say(Phrase('What would cure {id}', id=item.id))}", "bold"))
    for offer in offers:
        console.print(Paragraph(Text(locale.say(offer.text)), "- "))
        for line in offer.toml.splitlines():
            # Not wrapped: it must paste as it stands.
            console.print(Text(f"    {line}", "cyan"), soft_wrap=True)


def _section_title(section: ReportSection, locale: Locale) -> Text:
    title = Text(locale.say(section.title), "bold")
    if section.status:
        title.append(f": {locale.say(VERDICTS[section.status])}", _STATUS_STYLES[section.status])
    if section.basis is Basis.ADVICE:
        title.append(f" ({locale.say(Phrase('advice, not a code check'))})", "not bold")
    return title


def _entry(entry: Entry, locale: Locale) -> RenderableType:
    match entry:
        case Heading():
            return Text(f"\n{locale.say(entry.title)}", "bold")
        case Step():
            return Padding(_step(entry, locale), (0, 0, 0, 2), expand=False)
        case Note():
            label = locale.say(NOTE_LABELS[entry.kind])
            style = "yellow" if entry.kind is not NoteKind.ASSUMPTION else ""
            return Paragraph(Text(locale.say(entry.text), style), f"  {label}: ")
        case Rule():
            mark = locale.say(rule_verdict(entry))
            style = "" if entry.met else "bold red"
            return Paragraph(Text(locale.say(rule_phrase(entry)), style), f"  {mark}: ")


def _step(step: Step, locale: Locale) -> Text:
    source = f" [{locale.say(citation(step.clause))}]" if step.clause else ""
    caption, result = locale.say(step.title) + source, result_text(step, locale)
    formula = written(step)
    if formula is None:
        return Text.assemble(f"{step.symbol} = {result}  ", (caption, "dim"))
    equals = f"\n  {' ' * len(step.symbol)} = "
    working = equals.join(dict.fromkeys(formula))
    return Text.assemble(
        (caption, "dim"), f"\n  {step.symbol} = {working}{equals}", (result, "bold")
    )
