"""The sheets of an .xlsx workbook. Calamine reads their values, and `markup` what lies behind."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any, NamedTuple

from slabcheck.inputs import limits
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.tables import markup
from slabcheck.inputs.tables.cells import STALE, UNCALCULATED, Cell
from slabcheck.inputs.tables.merged import Merge
from slabcheck.sheet.phrase import Phrase

_MANUAL = re.compile(rb"calcMode=[\"']manual")
# Libraries that cannot calculate save a zero for each formula, and set this.
_NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")
_OTHER_FORMATS = {
    "content.xml": Phrase("an OpenDocument file, such as .ods"),
    "xl/workbook.bin": Phrase("an .xlsb workbook"),
}


class Worksheet(NamedTuple):
    """Rows and columns count from 0, at A1."""

    rows: list[list[Cell]]
    merged: list[Merge]
    hidden_rows: set[int]
    hidden_columns: set[int]


class Workbook:
    """Raises `ValueError` for a workbook that is damaged or beyond the limits."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook

        with _damage_reported():
            self._archive = archive = zipfile.ZipFile(io.BytesIO(data))
        for part, kind in _OTHER_FORMATS.items():
            if part in archive.namelist():
                raise BadValueError(
                    "is {kind}, which is not read. Save it as .xlsx or CSV", kind=kind
                )
        if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
            limit = limits.TABLE_BYTES // limits.MEGABYTE
            raise BadValueError(
                "unpacks to more than {limit} MB. Save the one sheet as CSV", limit=limit
            )
        with _damage_reported():
            book = archive.read("xl/workbook.xml")
            self._parts = markup.sheet_parts(book, archive.read("xl/_rels/workbook.xml.rels"))
            styled = "xl/styles.xml" in archive.namelist()
            self._percent = markup.percent_styles(archive.read("xl/styles.xml")) if styled else ()
            self._values = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self._distrust = (
            UNCALCULATED
            if _NEVER_CALCULATED.search(book)
            else STALE
            if _MANUAL.search(book)
            else ""
        )

    def sheet_names(self, *, hidden: bool = False) -> list[str]:
        from python_calamine import SheetTypeEnum, SheetVisibleEnum

        return [
            sheet.name
            for sheet in self._values.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
            if hidden or sheet.visible == SheetVisibleEnum.Visible
        ]

    def sheet(self, name: str) -> Worksheet:
        with _damage_reported():
            xml = markup.SheetXml(self._archive.read(self._parts[name]))
            height, width = xml.extent()
        # Calamine fills the whole rectangle, however few of its cells hold anything.
        if height * width > limits.TABLE_CELLS or height > limits.TABLE_ROWS:
            raise BadValueError(
                'has more cells on "{name}" than are read. Save the table as CSV', name=name
            )
        with _damage_reported():
            found = xml.findings(self._percent, self._distrust)
            del xml
            sheet = self._values.get_sheet_by_name(name)
            rows = _as_cells(sheet.to_python(skip_empty_area=False))
        for (row, column), cell in found.cells.items():
            rows += ([] for _ in range(row + 1 - len(rows)))
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = cell
        merged = [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        return Worksheet(rows, merged, found.hidden_rows, found.hidden_columns)


def _as_cells(rows: list[list[Any]]) -> list[list[Cell]]:
    """Dates and truth values become text."""
    if set(map(type, chain.from_iterable(rows))) <= {str, float}:
        return rows
    return [[float(c) if type(c) in (int, float) else str(c) for c in row] for row in rows]


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise BadValueError("is damaged, or is not an .xlsx workbook. Save it again") from None
