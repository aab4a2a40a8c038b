"""Takes a file to a `Table`: finds the sheet or the delimiter, the header, and the rows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from slabcheck.inputs import limits
from slabcheck.inputs.errors import BadValueError, InputError, all_of, reason_of
from slabcheck.inputs.files import decode_source, read_source
from slabcheck.inputs.tables.body import COMMA_REMEDY, Body, BodyReader
from slabcheck.inputs.tables.cells import Mark, Row, Rows, find_decimal_mark, text_of
from slabcheck.inputs.tables.delimited import DELIMITERS, delimited_rows
from slabcheck.inputs.tables.headings import (
    Field,
    Header,
    heading_of,
    match_header,
    spelling,
    units_in,
)
from slabcheck.inputs.tables.merged import fill_merged
from slabcheck.inputs.tables.selection import listed, place_of, rows_where
from slabcheck.inputs.tables.table import InputColumn, Table
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase

if TYPE_CHECKING:
    from slabcheck.inputs.tables.workbook import Workbook, Worksheet

NO_ROWS = "has a header but no rows. Export it again"
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_MARKUP = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)", re.I)
_ON_UNITS = re.compile(r"(?i)\bunits?\b|单位|\bin (?:ton|kip|kg|lb)|吨")


class Dialect(NamedTuple):
    """What the user states about a table. Whatever is left out is found from the file."""

    headings: Mapping[str, str] = {}
    """The heading of each field that does not go by its usual one."""
    sheet: str | None = None
    encoding: str | None = None
    decimal: Mark | None = None
    ignored: Sequence[str] = ()
    """The headings of columns that are neither read nor reported as unused."""
    where: Mapping[str, Sequence[str]] = {}
    """By heading, the values that a row must have one of."""


class _Candidate(NamedTuple):
    """The likeliest header in one sheet, or under one delimiter, with the rows round it."""

    name: str
    header: Header
    row: Row
    above: list[Row]
    below: Rows
    missing: list[str]


class TableFile:
    """A text table or a workbook. Raises `InputError` if it cannot be opened."""

    def __init__(self, path: Path) -> None:
        self._data, self.source = read_source(path)
        with self._faults_reported():
            _refuse_other_formats(self._data)
            self._book = _workbook(self._data) if self._data.startswith(_ZIP) else None

    @property
    def sheet_names(self) -> list[str]:
        """Hidden ones too. A text table has none."""
        return self._book.sheet_names(hidden=True) if self._book else []

    def table(self, fields: Sequence[Field], dialect: Dialect | None = None) -> Table:
        """Raises `InputError` if there is no such table. Faults in cells gather on the table."""
        dialect = dialect or Dialect()
        with self._faults_reported():
            if self._book:
                return self._from_sheet(self._book, fields, dialect)
            if dialect.sheet:
                raise BadValueError("is a text table, and has no sheets. Leave sheet out")
            text, source = decode_source(self._data, self.source, dialect.encoding)
            return _table(source, _find_delimiter(text, fields, dialect), fields, dialect, text)

    def _from_sheet(self, book: "Workbook", fields: Sequence[Field], dialect: Dialect) -> Table:
        names = self.sheet_names
        if dialect.sheet and dialect.sheet not in names:
            raise BadValueError(
                'has no sheet "{sheet}". Its sheets are {names}',
                sheet=dialect.sheet,
                names=", ".join(names),
            )
        tried = [dialect.sheet] if dialect.sheet else book.sheet_names()
        sheets = {name: book.sheet(name) for name in tried}
        found = _find_sheet(sheets, fields, dialect)
        sheet = sheets[found.name]
        fill_merged(sheet.rows, sheet.merged, len(found.above))
        notes = [Phrase("The sheet “{sheet}” was read.", sheet=found.name)]
        others = [n for n in names if n != found.name and (n not in sheets or sheets[n].rows)]
        if others:
            notes.append(Phrase("Sheets passed over: {sheets}.", sheets=", ".join(others)))
        table = _table(self.source._replace(notes=tuple(notes)), found, fields, dialect)
        table.sheet = found.name
        hidden = _hidden_notes(sheet, found.header, table.row_numbers)
        table.source = table.source._replace(notes=(*table.source.notes, *hidden))
        return table

    @contextmanager
    def _faults_reported(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise InputError.about(self.source.path, reason_of(error)) from None


def read_table(path: Path, fields: Sequence[Field], dialect: Dialect | None = None) -> Table:
    return TableFile(path).table(fields, dialect)


def _workbook(data: bytes) -> "Workbook":
    from slabcheck.inputs.tables.workbook import Workbook

    return Workbook(data)


def _refuse_other_formats(data: bytes) -> None:
    if data.startswith(_OLD_OFFICE):
        locked = _ENCRYPTED in data
        fault = (
            Phrase("has a password") if locked else Phrase("is an .xls workbook, which is not read")
        )
        raise BadValueError("{fault}. Save it as plain .xlsx", fault=fault)
    if _MARKUP.match(data):
        raise BadValueError("is XML or a web page, which is not read. Save it as .xlsx or CSV")


def _find_sheet(
    sheets: Mapping[str, "Worksheet"], fields: Sequence[Field], dialect: Dialect
) -> _Candidate:
    candidates = [
        _candidate(name, enumerate(sheet.rows, 1), fields, dialect)
        for name, sheet in sheets.items()
    ]
    complete = [each.name for each in candidates if each.header and not each.missing]
    if len(complete) > 1:
        raise BadValueError(
            "has such a table on the sheets {complete}. Name the sheet",
            complete=", ".join(complete),
        )
    return _best(candidates, fields, dialect)


def _hidden_notes(sheet: "Worksheet", header: Header, numbers: Sequence[int]) -> Iterator[Phrase]:
    if sheet.hidden_rows and (rows := [str(n) for n in numbers if n - 1 in sheet.hidden_rows]):
        yield Phrase("These rows are hidden, but were read: {rows}.", rows=listed(rows))
    if columns := [h.text for (h,) in header.values() if h.place in sheet.hidden_columns]:
        yield Phrase("These columns are hidden, but were read: {columns}.", columns=listed(columns))


def _find_delimiter(text: str, fields: Sequence[Field], dialect: Dialect) -> _Candidate:
    if text.count("\n") > limits.TABLE_ROWS:
        raise BadValueError(
            "has more than {table_rows} rows, the most that are read",
            table_rows=f"{limits.TABLE_ROWS:,}",
        )
    candidates, faults = [], []
    for delimiter in DELIMITERS:
        try:
            rows = delimited_rows(text, delimiter)
            candidates.append(_candidate(delimiter, rows, fields, dialect))
        except ValueError as fault:
            faults.append(fault)
            continue
        if len(candidates[-1].header) > 1 and not candidates[-1].missing:
            break
    if faults and not any(each.header for each in candidates):
        raise faults[0]
    return _best(candidates, fields, dialect)


def _candidate(name: str, rows: Rows, fields: Sequence[Field], dialect: Dialect) -> _Candidate:
    needed = [f.key for f in fields if f.required or f.key in dialect.headings]
    best = _Candidate(name, {}, (), [], rows, needed)
    above: list[Row] = []
    for _, row in islice(rows, limits.ROWS_ABOVE_HEADER + 1):
        header = match_header(
            row[: limits.TABLE_COLUMNS], fields, dialect.headings, dialect.ignored
        )
        missing = [key for key in needed if key not in header]
        if len(header) > len(best.header) or (header and not missing):
            best = _Candidate(name, header, row, above.copy(), rows, missing)
        if header and not missing:
            break
        above.append(row)
    return best


def _best(candidates: list[_Candidate], fields: Sequence[Field], dialect: Dialect) -> _Candidate:
    best = max(candidates, key=lambda c: (-len(c.missing), len(c.header)), default=None)
    if best is None or not best.header:
        wanted = ", ".join(dialect.headings.get(f.key, f.key) for f in fields if f.required)
        raise BadValueError(
            "has no header. Near its top, a row must name the columns {wanted}", wanted=wanted
        )
    if best.missing:
        wanted = ", ".join(f'"{dialect.headings.get(key, key)}"' for key in best.missing)
        present = ", ".join(filter(None, map(heading_of, best.row[:30])))
        raise BadValueError(
            "has no column {wanted}. Its headings are {present}. Rename one or, in a project, "
            'give columns = {{ {missing} = "…" }}',
            wanted=wanted,
            present=present,
            missing=best.missing[0],
        )
    for key, headings in best.header.items():
        if len(headings) > 1:
            rivals = all_of(f'"{heading.text}"' for heading in headings)
            raise BadValueError(
                "has more than one column for {key}: {rivals}. Keep or name one",
                key=key,
                rivals=rivals,
            )
    return best


def _table(
    source: Source, found: _Candidate, fields: Sequence[Field], dialect: Dialect, text: str = ""
) -> Table:
    headings = [heading_of(cell) for cell in found.row]
    while not headings[-1]:
        headings.pop()
    width = len(headings)
    if width > limits.TABLE_COLUMNS:
        raise BadValueError(
            "has more than {table_columns} columns, the most that are read",
            table_columns=limits.TABLE_COLUMNS,
        )
    first = min(each[0].place for each in found.header.values())
    reader = BodyReader(found.row, width, first, found.name if text else "")
    body = reader.regular(text, len(found.above) + 1) or reader.row_by_row(found.below)
    units = units_in(body.cells[:width], found.header, fields)
    if units:
        body = body._replace(numbers=body.numbers[1:], cells=body.cells[width:])
    if not body.numbers:
        raise BadValueError(NO_ROWS)
    where = {place_of(name, headings, found.header): v for name, v in dialect.where.items()}
    if where:
        count, body = len(body.numbers), _selected(body, headings, where)
        note = Phrase(
            "{kept} of its {count} rows were chosen, by {columns}.",
            kept=len(body.numbers),
            count=count,
            columns=", ".join(headings[place] for place in where),
        )
        source = source._replace(notes=(*source.notes, note))
    cells = body.cells
    columns = {}
    for field in fields:
        for place, heading, unit in found.header.get(field.key, ()):
            stated = tuple(filter(None, (unit, units.get(field.key))))
            columns[field.key] = InputColumn(heading, field.dimension, stated, cells[place::width])
    used = {found.header[key][0].place for key in columns}
    ignored = set(map(spelling, dialect.ignored))
    labels = [heading or f"column {place}" for place, heading in enumerate(headings, 1)]
    unused = {
        label: cells[place::width]
        for place, label in enumerate(labels)
        if place not in used and spelling(label) not in ignored
        if any(map(text_of, islice(cells, place, None, width)))
    }
    numeric = [column.cells for column in columns.values() if column.dimension]
    mark = dialect.decimal or find_decimal_mark(numeric, reader.delimiter)
    titles = (*map(text_of, chain(*found.above)), *filter(_ON_UNITS.search, body.comments))
    table = Table(source, body.numbers, columns, unused, " ".join(filter(None, titles)), mark)
    table.chosen_by = [headings[place] for place in where]
    if body.shifted:
        table.problem(
            None,
            "",
            "row {shifted} has more cells than others, so a comma may have shifted it. Give every "
            "row all its cells; {remedy}",
            shifted=body.shifted[0],
            remedy=COMMA_REMEDY,
        )
    return table


def _selected(body: Body, headings: list[str], where: Mapping[int, Sequence[str]]) -> Body:
    kept, width = rows_where(body.cells, headings, where), len(headings)
    cells = chain.from_iterable(body.cells[row * width : (row + 1) * width] for row in kept)
    return body._replace(numbers=[body.numbers[row] for row in kept], cells=list(cells))
