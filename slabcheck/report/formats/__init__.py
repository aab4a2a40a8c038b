"""The formats that a result can be written in, by file extension."""

from collections.abc import Callable

from slabcheck.report.formats import data, markdown, workbook
from slabcheck.report.run import Run


def _as_html(run: Run) -> bytes:
    from slabcheck.report.html.page import as_html  # Jinja is slow to import

    return as_html(run)


def _as_junit(run: Run) -> bytes:
    from slabcheck.report.formats.junit import as_junit

    return as_junit(run)


WRITERS: dict[str, Callable[[Run], bytes]] = {
    ".html": _as_html,
    ".json": lambda run: data.as_json(run.document()),
    ".toml": lambda run: data.as_toml(run.document()),
    ".csv": lambda run: data.as_csv(data.records(run)),
    ".xlsx": workbook.as_workbook,
    ".md": markdown.as_markdown,
    ".xml": _as_junit,
}
