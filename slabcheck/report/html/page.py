"""Fills the report's template."""

from base64 import b64encode
from functools import partial
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from slabcheck.report import working
from slabcheck.report.findings import by_level, each_finding
from slabcheck.report.html import mathml
from slabcheck.report.html.contents import blocks, contents
from slabcheck.report.html.margins import page_rules
from slabcheck.report.html.prose import prose, with_subscripts
from slabcheck.report.locale import Language, Locale
from slabcheck.report.overview import files_table, run_tally, tally
from slabcheck.report.run import Rejected, Run
from slabcheck.report.view import AT_RISK, VERDICTS, Basis, Report
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.version import __version__

_LANGUAGE_TAGS = {Language.CHINESE: "zh-CN"}
_WORDS = {
    "report": Phrase("Calculation report"),
    "program": Phrase("Program"),
    "input": Phrase("Input file"),
    "units": Phrase("Units"),
    "units_note": Phrase(
        "{units}. The numbers in a formula are in the units of its first result. A second result "
        "is the same value in the file's units."
    ),
    "basis": Phrase("Basis"),
    "roles": (Phrase("Prepared by"), Phrase("Checked by"), Phrase("Approved by")),
    "date": Phrase("Date"),
    "summary": Phrase("Summary"),
    "cures": Phrase("What would cure {id}"),
    "comparison": Phrase("for comparison only"),
    "unfold": Phrase("Comparisons, advice and more drawings: open this to see and to print them"),
    "folded": Phrase("Comparisons and advice are in the HTML file. --verbose prints them too."),
    "rejected": Phrase("This file was not checked, as it has errors."),
    "own_method": Phrase("“Own method” marks a step that no standard or paper gives."),
}
_BASES = {
    Basis.INPUT: Phrase("Inputs"),
    Basis.STANDARD: Phrase("Code checks"),
    Basis.ADVICE: Phrase("Advice, not a code check"),
}


def as_html(run: Run) -> bytes:
    """The same input always gives the same bytes: there is no date, but a place to write one."""
    environment = Environment(
        loader=PackageLoader("slabcheck.report.html", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        words=_WORDS,
        bases=_BASES,
        verdicts=VERDICTS,
        working=working,
        blocks=blocks,
        at_risk=AT_RISK,
        citation=citation,
        with_subscripts=with_subscripts,
        version=__version__,
    )
    template = environment.get_template("file.html")
    contexts = [_context(each, run, f"f{n}") for n, each in enumerate(run.outcomes, 1)]
    locale = Locale(language=run.language)
    sheets = [template.render(context) for context in contexts]
    if run.is_batch:
        cover = environment.get_template("files.html").render(
            say=partial(prose, locale=locale),
            status=run.status,
            any_at_risk=any(report.at_risk for report in run.reports),
            tally=run_tally(run),
            table=files_table(run),
        )
        sheets.insert(0, cover)
    names = [report.settings.title or report.sources[0].path.name for report in run.reports]
    page = environment.get_template("page.html").render(
        files=sheets,
        page_rules=[rule for context in contexts for rule in context.get("page_rules", ())],
        math_font=b64encode(files(__package__).joinpath("font/math.woff").read_bytes()).decode(),
        language=_LANGUAGE_TAGS.get(run.language, run.language),
        title=prose(" · ".join([*names, locale.say(Phrase("Calculation report"))]), locale),
    )
    return page.encode()


def _context(outcome: Report | Rejected, run: Run, top: str) -> dict[str, Any]:
    if isinstance(outcome, Rejected):
        locale = Locale(language=run.language)
        return {"rejected": outcome, "locale": locale, "say": partial(prose, locale=locale)}
    locale = Locale(outcome.settings.units, run.language)
    shown = contents(outcome, run, locale)
    anchors = {chapter.item: f"{top}-{n}" for n, chapter in enumerate(shown.chapters, 1)}
    return {
        "rejected": None,
        "report": outcome,
        "tally": tally(outcome.status, outcome.groups),
        "found": by_level(each_finding(outcome.items, locale)),
        "locale": locale,
        "say": partial(prose, locale=locale),
        "typeset": partial(mathml.elements, locale=locale),
        "contents": shown,
        "anchors": anchors,
        "top": top,
        "page_rules": page_rules(outcome, top, anchors),
    }
