"""A building's export beside the workbook library alone: python -m tests.benchmarks.etabs"""

import io
import subprocess
import sys
import tempfile
import time
import zipfile
from itertools import product
from pathlib import Path

import numpy as np
from python_calamine import CalamineWorkbook

from slabcheck import jobs
from slabcheck.inputs.punch.project import read_project
from slabcheck.report.imported_building import ImportedBuilding
from slabcheck.report.locale import Language
from tests.inputs.etabs_frame import FORCES, sheet, sheets
from tests.inputs.projects import workbook

GRID = [*product(range(10), range(6))]
COMBINATIONS = 50
HEADINGS = (
    "Story|Column|Unique Name|Output Case|Case Type|Step Type|Station:m|P:kN|V2:kN|V3:kN|T:kN-m"
    "|M2:kN-m|M3:kN-m|Element|Elem Station:m|Location"
)
BARS = '[defaults]\nd = 210\nsteel = "HRB400"\ntop = "C18@100"\n'
PEAK = """import pathlib, sys
from slabcheck import jobs
jobs.punch(pathlib.Path(sys.argv[1]))
print(pathlib.Path("/proc/self/status").read_text())"""


def geometry(storeys):
    tables = sheets()
    for name in [name for name in tables if name.startswith(("Load", "Null", FORCES))]:
        del tables[name]
    corners = (-0.25, -0.25), (63.25, -0.25), (63.25, 35.25), (-0.25, 35.25)
    places = [*((7 * i, 7 * j) for i, j in GRID), *corners]
    levels = range(storeys, 0, -1)
    columns = [*product(levels, range(len(GRID)))]
    rows = {
        "Story Definitions": [(f"L{s}", 3) for s in levels],
        "Point Object Connectivity": [
            (100 * s + n, *at, 3 * s) for s in range(storeys + 1) for n, at in enumerate(places)
        ],
        "Column Object Connectivity": [
            (100 * s + n, f"L{s}", f"C{n}", 100 * s + n - 100, 100 * s + n) for s, n in columns
        ],
        "Floor Object Connectivity": [
            (s, f"L{s}", *range(100 * s + 60, 100 * s + 64)) for s in levels
        ],
        "Frame Assigns - Sect Prop": [(f"L{s}", f"C{n}", "C500") for s, n in columns],
        "Frame Assigns - Local Axes": [],
        "Area Assigns - Sect Prop": [(f"L{s}", s, "S250", "Slab") for s in levels],
    }
    return tables | {name: [*tables[name][:3], *own] for name, own in rows.items()}


def force_rows(storeys):
    random = np.random.default_rng(1)
    for s, n, case in product(range(storeys, 0, -1), range(len(GRID)), range(COMBINATIONS)):
        P, (V2, V3) = -(200 + case) * (storeys + 1.0 - s), random.uniform(-8, 8, 2).round(4)
        for x in (0.0, 1.375, 2.75):
            moments = round(V3 * (1.5 - x), 4), round(V2 * (1.5 - x), 4)
            names = f"L{s}", f"C{n}", 100 * s + n, f"Comb{case}", "Combination", None
            yield *names, x, P, V2, V3, 0.0, *moments, 100 * s + n, x, None


def export(storeys):
    """The long sheet is written as XML, with shared strings as ETABS has them."""
    strings = {}

    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        return "" if value is None else f'<c r="{place}"><v>{value}</v></c>'

    def xml(rows):
        body = "".join(
            f'<row r="{n}">{"".join(cell(f"{chr(65 + i)}{n}", v) for i, v in enumerate(row))}</row>'
            for n, row in enumerate(rows, 1)
        )
        return f"<worksheet><sheetData>{body}</sheetData></worksheet>"

    tables = {FORCES: sheet(FORCES, HEADINGS, force_rows(storeys))} | geometry(storeys)
    parts = {f"xl/worksheets/sheet{n}.xml": xml(rows) for n, rows in enumerate(tables.values(), 1)}
    texts = "".join(f"<si><t>{text}</t></si>" for text in strings)
    parts["xl/sharedStrings.xml"] = f"<sst>{texts}</sst>"
    empty = zipfile.ZipFile(io.BytesIO(workbook(**dict.fromkeys(tables, ()))))
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name, content in ({n: empty.read(n) for n in empty.namelist()} | parts).items():
            book.writestr(name, content)
    return file.getvalue()


def building(folder, storeys):
    model, project = Path(folder, "model.xlsx"), Path(folder, "project.toml")
    model.write_bytes(export(storeys))
    text = ImportedBuilding(model, Language.ENGLISH).as_project(model.name)
    project.write_text('design_code = "gb50010"\n' + text.replace("[defaults]\n", BARS), "utf-8")
    return model, project


def main():
    with tempfile.TemporaryDirectory() as folder:
        model, project = building(folder, 30)
        for name, work in {
            "calamine": lambda: CalamineWorkbook.from_path(model).get_sheet_by_index(0).to_python(),
            "read the project": lambda: read_project(project),
            "read it, and check it by every code": lambda: jobs.punch(project),
        }.items():
            start = time.process_time()
            work()
            print(f"{name}: {time.process_time() - start:.2f} s")
    memory()


def memory():
    """Each in a process of its own, on Linux."""
    with tempfile.TemporaryDirectory() as folder:
        for storeys in (3, 6, 12):
            command = [sys.executable, "-c", PEAK, building(folder, storeys)[1]]
            status = subprocess.run(command, capture_output=True, text=True, check=True).stdout
            peak = int(status.partition("VmHWM:")[2].split()[0])
            print(f"{storeys} storeys: {peak / 1024:.0f} MB at most")


if __name__ == "__main__":
    main()
