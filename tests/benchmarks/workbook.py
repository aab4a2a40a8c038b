"""Reading a large sheet, beside the two workbook libraries: python -m tests.benchmarks.workbook"""

import io
import tempfile
import time
import zipfile
from pathlib import Path

import openpyxl
from python_calamine import CalamineWorkbook

from slabcheck.inputs.tables import Field, read_table
from slabcheck.sheet.units import SI, Dimension
from tests.inputs.projects import ROWS, workbook

FIELDS = [Field("id", required=True), Field("V", Dimension.FORCE, required=True)]


def with_rows(rows):
    """A small table, and this XML below it."""
    file = io.BytesIO()
    old = zipfile.ZipFile(io.BytesIO(workbook(forces=ROWS)))
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(
                name, old.read(name).replace(b"</sheetData>", f"{rows}</sheetData>".encode())
            )
    return file.getvalue()


def filled(n):
    cells = "".join(f'<c r="{letter}{n}"><v>{n / 7:.4f}</v></c>' for letter in "ABCDE")
    return f'<row r="{n}">{cells}</row>'


def formatted(n):
    return f'<row r="{n}" s="0" customFormat="1"><c r="A{n}" s="0"/></row>'


READERS = {
    "slabcheck": lambda path: read_table(path, FIELDS).numbers("V", SI),
    "calamine": lambda path: CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(),
    "openpyxl": lambda path: list(
        openpyxl.load_workbook(path, read_only=True)["forces"].iter_rows(
            max_row=10**6, values_only=True
        )
    ),
}


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "forces.xlsx")
        for row, count in ((filled, 100_000), (formatted, 1_000_000)):
            path.write_bytes(with_rows("".join(map(row, range(4, count)))))
            for name, read in READERS.items():
                start = time.process_time()
                read(path)
                print(f"{count:,} {row.__name__} rows, {name}: {time.process_time() - start:.2f} s")


if __name__ == "__main__":
    main()
