"""Takes a file to a `Table`: finds the sheet or the delimiter, the header, and the rows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from slabcheck.inputs import limits
from slabcheck.inputs.errors import InputError
from slabcheck.inputs.files import decode_source, read_source
from slabcheck.inputs.tables.cells import Cell, Mark, Row, Rows, find_decimal_mark, text_of
from slabcheck.inputs.tables.delimited import DELIMITERS, delimited_rows, regular_cells
from slabcheck.inputs.tables.headings import Field, Header, match_header, spelling, units_in
from slabcheck.inputs.tables.table import InputColumn, Table
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_RULE = " \t\xa0\u3000-–—=:"
_COMMENT = re.compile(r"\s*#(?![\w.-]+\s*$)")  # "#12" and "#B2" may be ids

_Body = tuple[Sequence[int], Row]
"""The rows' numbers, and their cells in one flat list, which is quick to cut into columns."""


class Dialect(NamedTuple):
    """What the user states about a table. Whatever is left out is found from the file."""

    headings: Mapping[str, str] = {}
    """The heading of each field that does not go by its usual one."""
    sheet: str | None = None
    encoding: str | None = None
    decimal: Mark | None = None
    ignored: Sequence[str] = ()
    """The headings of columns that are neither read nor reported as unused."""


class _Candidate(NamedTuple):
    """The likeliest header in one sheet, or under one delimiter, with the rows round it."""

    name: str
    header: Header
    row: Row
    above: list[Row]
    below: Rows
    missing: list[str]


def read_table(path: Path, fields: Sequence[Field], dialect: Dialect | None = None) -> Table:
    """Raises `InputError` if there is no such table. Faults in cells gather on the table."""
    dialect = dialect or Dialect()
    data, source = read_source(path)
    try:
        if data.startswith(_OLD_OFFICE):
            raise ValueError("is an .xls workbook, or has a password. Save it as plain .xlsx")
        if data.startswith(_ZIP):
            found = _find_sheet(data, fields, dialect)
            note = Phrase("The sheet “{sheet}” was read.", sheet=found.name)
            return _table(source._replace(notes=(note,)), found, fields, dialect)
        if dialect.sheet:
            raise ValueError("is a text table, and has no sheets. Leave sheet out")
        text, source = decode_source(data, source, dialect.encoding)
        found = _find_delimiter(text, fields, dialect)
        return _table(source, found, fields, dialect, text)
    except ValueError as error:
        raise InputError.about(path, str(error)) from None


def _find_sheet(data: bytes, fields: Sequence[Field], dialect: Dialect) -> _Candidate:
    from slabcheck.inputs.tables.workbook import Workbook

    book = Workbook(data)
    names = book.sheet_names(hidden=bool(dialect.sheet))
    if dialect.sheet and dialect.sheet not in names:
        raise ValueError(f'has no sheet "{dialect.sheet}". Its sheets are {", ".join(names)}')
    names = [dialect.sheet] if dialect.sheet else names
    candidates = [_candidate(name, book.rows(name), fields, dialect) for name in names]
    complete = [each.name for each in candidates if each.header and not each.missing]
    if len(complete) > 1:
        raise ValueError(f"has such a table on the sheets {', '.join(complete)}. Name the sheet")
    return _best(candidates, fields, dialect)


def _find_delimiter(text: str, fields: Sequence[Field], dialect: Dialect) -> _Candidate:
    if text.count("\n") > limits.TABLE_ROWS:
        raise ValueError(f"has more than {limits.TABLE_ROWS:,} rows, the most that are read")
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
        raise ValueError(f"has no header. Near its top, a row must name the columns {wanted}")
    if best.missing:
        wanted = ", ".join(f'"{dialect.headings.get(key, key)}"' for key in best.missing)
        present = ", ".join(filter(None, map(text_of, best.row[:30])))
        remedy = f'Rename one or, in a project, give columns = {{ {best.missing[0]} = "…" }}'
        raise ValueError(f"has no column {wanted}. Its headings are {present}. {remedy}")
    for key, headings in best.header.items():
        if len(headings) > 1:
            rivals = " and ".join(f'"{heading.text}"' for heading in headings)
            raise ValueError(f"has more than one column for {key}: {rivals}. Keep or name one")
    return best


def _table(
    source: Source, found: _Candidate, fields: Sequence[Field], dialect: Dialect, text: str = ""
) -> Table:
    headings = [text_of(cell) for cell in found.row]
    while not headings[-1]:
        headings.pop()
    width = len(headings)
    if width > limits.TABLE_COLUMNS:
        raise ValueError(f"has more than {limits.TABLE_COLUMNS} columns, the most that are read")
    numbers, cells = _regular_body(found, width, text) or _body(found, width)
    units = units_in(cells[:width], found.header, fields)
    if units:
        numbers, cells = numbers[1:], cells[width:]
    if not numbers:
        raise ValueError("has a header but no rows. Export it again")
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
    mark = dialect.decimal or find_decimal_mark(numeric, found.name if text else "")
    title = " ".join(text_of(cell) for row in found.above for cell in row).strip()
    return Table(source, numbers, columns, unused, title, mark)


def _regular_body(found: _Candidate, width: int, text: str) -> _Body | None:
    """The quick way, for the usual export: no quotes, and no row but rows of data."""
    start = len(found.above) + 1
    cells = regular_cells(text, found.name, start, width) if text else None
    first = _first_place(found)
    if not cells or any(_is_suspect(cell, found.row[first]) for cell in set(cells[first::width])):
        return None
    return range(start + 1, start + 1 + len(cells) // width), cells


def _body(found: _Candidate, width: int) -> _Body:
    numbers: list[int] = []
    cells: list[Cell] = []
    first = _first_place(found)
    rows_by_length: dict[int, int] = {}
    for number, row in found.below:
        length = len(row)
        if length != width or _is_suspect(row[first], found.row[first]):
            if _is_no_data(row, found.row):
                continue
            if _filled(row[width:]):
                raise _too_long(number)
            row = [*row[:width], *[""] * (width - length)]
        rows_by_length.setdefault(length, number)
        numbers.append(number)
        cells += row
        if len(cells) > limits.TABLE_CELLS:
            raise ValueError(f"has more than {limits.TABLE_CELLS:,} cells. Split it")
    # The comma of 1,280.5 shifts the rest of its row, unseen if the last cell was empty.
    longest = max(rows_by_length, default=0)
    if found.name == "," and longest > len(found.row) and len(rows_by_length) > 1:
        raise _too_long(rows_by_length[longest])
    return numbers, cells


def _first_place(found: _Candidate) -> int:
    return min(headings[0].place for headings in found.header.values())


def _is_suspect(cell: Cell, heading: Cell) -> bool:
    """Whether its row may be no row of data."""
    return isinstance(cell, str) and (
        cell == heading or not cell.strip(_RULE) or bool(_COMMENT.match(cell))
    )


def _is_no_data(row: Row, header: Row) -> bool:
    """An empty row, a ruled line, a comment, or the header again at the top of a page."""
    filled = _filled(row)
    ruled = all(not text.strip(_RULE) for text in filled)
    comment = len(filled) == 1 and _COMMENT.match(text_of(row[0]))
    return bool(ruled or comment or filled == _filled(header))


def _filled(row: Iterable[Cell]) -> list[str]:
    return [text for cell in row if (text := text_of(cell))]


def _too_long(number: int) -> ValueError:
    return ValueError(
        f"row {number} has more cells than the header. Give each column a heading; "
        "where commas part the cells, put any number with a comma in quotes"
    )
