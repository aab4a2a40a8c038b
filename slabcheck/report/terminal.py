"""Results for a terminal: readable at 80 columns, and without colour.

Everything is printed as `Text`, so that nothing a user wrote is ever taken for markup.
"""

from collections.abc import Iterator

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table as Grid
from rich.text import Text

from slabcheck.inputs.errors import printable
from slabcheck.model.status import Status
from slabcheck.report.findings import Lines, each_finding
from slabcheck.report.formula import written
from slabcheck.report.locale import Locale
from slabcheck.report.overview import Excerpt, excerpts, files_table, run_tally, tally
from slabcheck.report.paragraph import Paragraph
from slabcheck.report.run import Run, file_of
from slabcheck.report.view import URGENT, VERDICTS, Basis, Item, Level, Report, ReportSection, Table
from slabcheck.report.working import NOTE_LABELS, result_text, rule_phrase, rule_verdict
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Heading, Note, NoteKind, Rule, Step

_STATUS_STYLES = {Status.PASS: "green", Status.FAIL: "bold red", Status.NOT_CHECKED: "yellow"}
_LEVEL_STYLES = {Level.FAILURE: "bold red", Level.ALERT: "bold magenta"}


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
            _print_excerpt(console, part, locale)
        _print_verdict(console, part.report, locale)
    if run.is_batch:
        locale = Locale(language=run.language)
        print_table(console, files_table(run), locale)
        console.print(Text(f"\n{locale.say(run_tally(run))}", f"bold {_STATUS_STYLES[run.status]}"))


def _chosen_parts(run: Run) -> list[Excerpt]:
    parts = (Excerpt(r, [item for item in r.items if item.id in run.chosen]) for r in run.reports)
    return [part for part in parts if part.items]


def _print_excerpt(console: Console, part: Excerpt, locale: Locale) -> None:
    console.print(Text(part.title, "bold"))
    for remark in part.remarks():
        console.print(Paragraph(Text(printable(locale.say(remark)))))
    for table in part.tables():
        print_table(console, table, locale)
    _print_findings(console, part.findings(locale), locale)
    for item in part.items:
        _print_offers(console, item, locale)


def _print_verdict(console: Console, report: Report, locale: Locale) -> None:
    verdict = locale.say(tally(report.status, report.groups))
    console.print(Text(f"\n{verdict}", f"bold {_STATUS_STYLES[report.status]}"))


def print_explanation(console: Console, item: Item, locale: Locale) -> None:
    console.print(Text(f"{item.id}: {locale.say(VERDICTS[item.status])}", "bold"))
    for section in item.sections():
        console.print()
        console.rule(_section_title(section, locale), align="left", style="dim")
        for entry in section.entries:
            console.print(_entry(entry, locale))
        for table in section.tables:
            print_table(console, table, locale)
    _print_findings(console, each_finding([item], locale, URGENT), locale)
    _print_offers(console, item, locale)


def print_table(console: Console, table: Table, locale: Locale) -> None:
    console.print(*_table(table, locale), sep="\n")


def _table(table: Table, locale: Locale) -> Iterator[RenderableType]:
    yield Text(f"\n{locale.say(table.title)}", "bold")
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in table.columns:
        heading = Text(locale.say(column.heading))
        grid.add_column(heading, justify="right" if column.numeric else "left", overflow="fold")
    for row in table.rows:
        styles = (_STATUS_STYLES[cell.status] if cell.status else "" for cell in row)
        grid.add_row(*map(Text, (printable(locale.say(cell.content)) for cell in row), styles))
    yield grid
    for line in table.legend:
        yield Paragraph(Text(locale.say(line), "dim"))


def _print_findings(console: Console, findings: Lines, locale: Locale) -> None:
    for level, lines in findings.items():
        console.print(Text(f"\n{locale.say(level.value)}", _LEVEL_STYLES.get(level, "bold")))
        for ids, wording in lines:
            line = Text.assemble((ids, "bold"), "  ", wording)
            console.print(Paragraph(line, "! " if level in _LEVEL_STYLES else "- "))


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
