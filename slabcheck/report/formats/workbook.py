"""An .xlsx workbook: the records of the CSV file on one sheet, and the findings on another."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from slabcheck.inputs.errors import printable
from slabcheck.report.formats.data import columns_of, records
from slabcheck.report.locale import Locale
from slabcheck.report.run import Run, file_of
from slabcheck.report.view import Record

_WIDEST_COLUMN = 70
_ROWS_MEASURED = 200


def as_workbook(run: Run) -> bytes:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    _fill(book.create_sheet("results"), records(run))
    if findings := list(_findings(run)):
        _fill(book.create_sheet("findings"), findings)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _findings(run: Run) -> Iterator[Record]:
    for report in run.reports:
        locale = Locale(report.settings.units, run.language)
        file: Record = {"file": file_of(report)} if run.is_batch else {}
        for remark in report.all_remarks:
            yield file | {"id": None, "level": "remark", "text": locale.say(remark)}
        for item in report.items:
            for level, text in dict.fromkeys(item.findings()):
                yield file | {"id": item.id, "level": level.name.lower(), "text": locale.say(text)}


def _fill(sheet: Any, rows: Sequence[Record]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def text_cell(text: str) -> Any:
        cell = WriteOnlyCell(sheet, printable(text))
        cell.data_type = "s"  # or "=1+1" would be stored as a formula
        return cell

    columns = columns_of(rows)
    for number, key in enumerate(columns, 1):
        texts = [key, *(v for row in rows[:_ROWS_MEASURED] if isinstance(v := row.get(key), str))]
        width = min(max(map(len, texts)) + 4, _WIDEST_COLUMN)
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(rows) + 1}"
    headings = [text_cell(key) for key in columns]
    for cell in headings:
        cell.font = Font(bold=True)
    sheet.append(headings)
    for row in rows:
        values = map(row.get, columns)
        sheet.append([text_cell(v) if isinstance(v, str) and v else v for v in values])
