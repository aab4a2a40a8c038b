"""Tables and remarks about a table of tests, on a terminal."""

from collections.abc import Iterable

from rich.console import Console
from rich.text import Text

from slabcheck.inputs.errors import printable
from slabcheck.inputs.laboratory.specimens import Origin
from slabcheck.report.locale import Locale
from slabcheck.report.terminal import print_table
from slabcheck.report.view import Cell, Table, TableColumn, numeric_columns
from slabcheck.sheet.phrase import Detail


def print_page(console: Console, origin: Origin, tables: Iterable[Table], locale: Locale) -> None:
    console.print(Text(printable(origin.title or str(origin.source.path)), "bold"))
    for note in origin.source.notes:
        console.print(Text(printable(locale.say(note))))
    for table in tables:
        print_table(console, table, locale)


def columns(first: Detail, *numeric: Detail) -> list[TableColumn]:
    return [TableColumn(first), *numeric_columns(*numeric)]


def figure(value: float | None, form: str = ".2f") -> Cell:
    return Cell("–" if value is None else format(value, form))
