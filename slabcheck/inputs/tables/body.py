"""The rows below a header: which of them hold data, and whether each fits the header."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from slabcheck.inputs import limits
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.tables.cells import Cell, Row, Rows, is_comment, text_of
from slabcheck.inputs.tables.delimited import regular_cells
from slabcheck.sheet.phrase import Phrase

_RULE = " \t\xa0\u3000-–—=:"
_COMMAS = (",", "，")
_WHOLE_PART = re.compile(r"[-+−]?\d+")
_AFTER_A_COMMA = re.compile(r"\d+|\d{3}\.\d+")
_NUMBER = re.compile(r"[-+−]?\.?\d[\d.eE+-]*")
COMMA_REMEDY = Phrase("where commas part the cells, put any number with a comma in quotes")


class Body(NamedTuple):
    numbers: Sequence[int]
    """Of the rows, in the file."""
    cells: Row
    """In one flat list, which is quick to cut into columns."""
    comments: Sequence[str] = ()
    shifted: Sequence[int] = ()
    """The numbers of the rows that a comma inside a number may have lengthened."""


class BodyReader(NamedTuple):
    header: Row
    width: int
    first: int
    """The place of the first column that is read."""
    delimiter: str = ""

    def regular(self, text: str, start: int) -> Body | None:
        """The quick way, for the usual export: no quotes, and no row but rows of data."""
        cells = regular_cells(text, self.delimiter, start, self.width) if text else None
        if not cells or any(map(self._is_suspect, set(cells[self.first :: self.width]))):
            return None
        return Body(range(start + 1, start + 1 + len(cells) // self.width), cells)

    def row_by_row(self, rows: Rows) -> Body:
        numbers: list[int] = []
        lengths: list[int] = []
        cells: list[Cell] = []
        comments, width, first = [], self.width, self.first
        is_suspect = lru_cache(maxsize=1024)(self._is_suspect)
        for number, row in rows:
            length = len(row)
            if length != width or is_suspect(row[first]):
                if self._is_no_data(row):
                    comments += [text_of(cell) for cell in row[:1] if is_comment(cell)]
                    continue
                if _filled(row[width:]):
                    raise _too_long(number)
                row = [*row[:width], *[""] * (width - length)]
            lengths.append(length)
            numbers.append(number)
            cells += row
            if len(cells) > limits.TABLE_CELLS:
                raise BadValueError(
                    "has more than {table_cells} cells. Split it",
                    table_cells=f"{limits.TABLE_CELLS:,}",
                )
        uneven = self.delimiter in _COMMAS and len(set(lengths)) > 1
        shifted = self._shifted(numbers, cells, lengths) if uneven else ()
        return Body(numbers, cells, comments, shifted)

    def _shifted(self, numbers: list[int], cells: Row, lengths: list[int]) -> list[int]:
        """The comma of 1,280.5 moves the rest of its row along, unseen if there is room."""
        if max(lengths) > len(self.header):
            raise _too_long(numbers[lengths.index(max(lengths))])
        width, shifted = self.width, []
        rows = [
            [*map(text_of, cells[index * width : (index + 1) * width]), *[""] * length][:length]
            for index, length in enumerate(lengths)
        ]
        endings = {(len(row), _kind(row[-1])) for row in rows}
        for number, row in zip(numbers, rows, strict=True):
            splits = sum(
                bool(_WHOLE_PART.fullmatch(before) and _AFTER_A_COMMA.fullmatch(after))
                for before, after in pairwise(row)
            )
            # With its numbers joined again, it would end as a shorter row does.
            if any((len(row) - joins, _kind(row[-1])) in endings for joins in range(1, splits + 1)):
                shifted.append(number)
        return shifted

    def _is_suspect(self, cell: Cell) -> bool:
        """Whether its row may be no row of data."""
        return isinstance(cell, str) and (
            cell == self.header[self.first] or not cell.strip(_RULE) or is_comment(cell)
        )

    def _is_no_data(self, row: Row) -> bool:
        """An empty row, a ruled line, a comment, or the header again at the top of a page."""
        filled = _filled(row)
        ruled = all(not text.strip(_RULE) for text in filled)
        return ruled or (len(filled) == 1 and is_comment(row[0])) or filled == _filled(self.header)


def _kind(text: str) -> str:
    return "number" if _NUMBER.fullmatch(text) else "text" if text else ""


def _filled(row: Iterable[Cell]) -> list[str]:
    return [text for cell in row if cell != "" and (text := text_of(cell))]


def _too_long(number: int) -> ValueError:
    return BadValueError(
        "row {number} has more cells than the header. Give each column a heading; {remedy}",
        number=number,
        remedy=COMMA_REMEDY,
    )
