"""A summary in Markdown, for the page of a CI job."""

import re
from collections.abc import Iterator

from slabcheck.inputs.errors import printable
from slabcheck.model.status import Status
from slabcheck.report.earlier_results import MARKDOWN_MARK
from slabcheck.report.findings import by_level
from slabcheck.report.locale import Locale
from slabcheck.report.overview import Excerpt, excerpts, files_table, run_tally, tally
from slabcheck.report.run import Rejected, Run, file_of
from slabcheck.report.view import Cell, Table
from slabcheck.sheet.phrase import Detail, Phrase

_MOST_PROBLEMS = 20
_MOST_BYTES = 1_000_000
"""GitHub drops a job's summary that is over 1 MiB."""
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# An underscore inside a word, as in λ_cr, starts no emphasis.
_MARKUP = re.compile(r"[\\`*\[\]|~$#]|(?<![^\W_])_|_(?![^\W_])|^[-+=]|(?<=^\d)[.)](?= )")


def as_markdown(run: Run) -> bytes:
    locale = Locale(language=run.language)
    blocks = [MARKDOWN_MARK]
    if run.is_batch:
        blocks += [f"**{_say(run_tally(run), locale)}**", *_table(files_table(run), locale)]
    for outcome in run.outcomes:
        if isinstance(outcome, Rejected):
            problems = map(locale.say_problem, outcome.problems[:_MOST_PROBLEMS])
            lines = [f"- {_say(problem, locale)}" for problem in problems]
            lines += ["- …"] * (len(outcome.problems) > _MOST_PROBLEMS)
            blocks += [f"## {_say(file_of(outcome), locale)}", "\n".join(lines)]
    for part in excerpts(run):
        blocks += _excerpt(part, Locale(part.report.settings.units, run.language), run.is_batch)
    page = ("\n\n".join(blocks) + "\n").encode()
    if len(page) <= _MOST_BYTES:
        return page
    cut = Phrase("The summary is cut here to fit a CI page. The other formats hold every item.")
    return page[: page.rindex(b"\n", 0, _MOST_BYTES)] + f"\n\n**{_say(cut, locale)}**\n".encode()


def _excerpt(part: Excerpt, locale: Locale, with_file: bool) -> Iterator[str]:
    report = part.report
    file = f" ({file_of(report)})" if with_file and report.settings.title else ""
    yield f"## {_say(part.title + file, locale)}"
    yield f"**{_say(tally(report.status, report.groups), locale)}**"
    yield from (_say(remark, locale) for remark in part.remarks())
    for table in part.tables():
        yield from _table(table, locale)
    for level, shared in by_level(part.findings(locale)).items():
        lines = ((each.whom(report.groups), each.text) for each in shared)
        yield f"### {_say(level.value, locale)}"
        yield "\n".join(f"- {_say(ids, locale)}: {_say(text, locale)}" for ids, text in lines)


def _table(table: Table, locale: Locale) -> Iterator[str]:
    yield f"### {_say(table.title, locale)}"
    rows = [
        [_say(column.heading, locale) for column in table.columns],
        ["---:" if column.numeric else "---" for column in table.columns],
        *([_cell(cell, locale) for cell in row] for row in table.rows),
    ]
    yield "\n".join(f"| {' | '.join(row)} |" for row in rows)
    yield from (_say(line, locale) for line in table.legend)


def _cell(cell: Cell, locale: Locale) -> str:
    text = _say(cell.content, locale)
    return f"**{text}**" if cell.status is Status.FAIL else text


def _say(detail: Detail, locale: Locale) -> str:
    text = printable(" ".join(locale.say(detail).split()))
    return re.sub("[&<>]", lambda sign: _ENTITIES[sign[0]], _MARKUP.sub(r"\\\g<0>", text))
