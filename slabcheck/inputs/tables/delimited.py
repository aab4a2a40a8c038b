"""The rows of a text table."""

import csv
import re
from collections.abc import Iterator

from slabcheck.inputs import limits
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.tables.cells import Rows

DELIMITERS = (",", ";", "\t", "|", "，")
_BLOCK = 1 << 16


def delimited_rows(text: str, delimiter: str) -> Rows:
    """Raises `ValueError` where a stray quotation mark would swallow rows."""
    if '"' not in text:
        return enumerate((line.split(delimiter) for line in _lines(text)), 1)
    return _quoted_rows(re.sub(f'" +(?=[{delimiter}\n])', '"', text), delimiter)


def regular_cells(text: str, delimiter: str, skipped: int, width: int) -> list[str] | None:
    """The cells below the first rows, cut in one go. None unless every row is plain and whole."""
    *above, body = text.split("\n", skipped)
    if len(above) < skipped or '"' in text:
        return None
    body = body.rstrip("\n")
    rows = body.count("\n") + 1
    if body.count(delimiter) != rows * (width - 1) or rows * width > limits.TABLE_CELLS:
        return None
    cells = body.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    if cells[width :: width + 1].count("\n") != rows - 1:
        return None
    del cells[width :: width + 1]
    return cells


def _lines(text: str) -> Iterator[str]:
    """A block at a time, as only the first rows are wanted while the header is sought."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        yield from text[start:end].split("\n")
        start = end + 1


def _quoted_rows(text: str, delimiter: str) -> Rows:
    lines = (f"{line}\n" for line in _lines(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    read = 0
    try:
        for row in reader:
            if reader.line_num > read + 1 and _holds_a_row(row, delimiter):
                raise csv.Error
            yield read + 1, row
            read = reader.line_num
    except csv.Error:
        raise BadValueError(
            "row {number} has a quotation mark that is not closed in its cell. Remove it",
            number=read + 1,
        ) from None


def _holds_a_row(row: list[str], delimiter: str) -> bool:
    return any("\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 2) for cell in row)
