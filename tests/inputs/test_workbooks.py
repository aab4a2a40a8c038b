"""Workbooks as people keep them: merged, hidden, formatted and calculated by hand."""

import io
import zipfile

import openpyxl
import pytest

from slabcheck.inputs.punch.project import read_project
from slabcheck.inputs.tables import Dialect, Field, TableFile
from slabcheck.sheet.units import SI, Dimension
from tests.inputs.projects import (
    GB,
    ROWS,
    connection,
    forces_of,
    read_one,
    refusal,
    with_forces,
    workbook,
    write,
)

FORCES = {"ULS 1": (1080.5, -12.5, 40), "ULS 2": (600, 0, -7.25)}
CALCULATED = (b' fullCalcOnLoad="1"', b"")


def edited(rows, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook(forces=rows)))
    edit(book["forces"])
    book.save(file := io.BytesIO())
    return file.getvalue()


def rewritten(book, *changes):
    """With changes to its XML, for what openpyxl cannot write."""
    with (
        zipfile.ZipFile(io.BytesIO(book)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            xml = old.read(name).replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>")
            for before, after in changes:
                xml = xml.replace(before, after)
            new.writestr(name, xml)
    return file.getvalue()


def saved(folder, book, settings=""):
    return with_forces(folder, book, settings, name="f.xlsx")


def with_formula(value, *changes):
    book = workbook(forces=[*ROWS[:2], ["B2", "ULS 2", "=2*300", 0, -7.25]])
    return rewritten(book, (b"<v/>", b"<v>%b</v>" % value), *changes)


STRICT = (
    (
        b"schemas.openxmlformats.org/spreadsheetml/2006/main",
        b"purl.oclc.org/ooxml/spreadsheetml/main",
    ),
    (
        b"schemas.openxmlformats.org/officeDocument/2006/relationships",
        b"purl.oclc.org/ooxml/officeDocument/relationships",
    ),
)
SAME = {
    "merged id": lambda: edited(ROWS, lambda sheet: sheet.merge_cells("A2:A3")),
    "merged title": lambda: edited([["Level 2"], *ROWS], lambda sheet: sheet.merge_cells("A1:E1")),
    "heading merged over its unit": lambda: edited(
        [ROWS[0], [None, None, "kN"], *ROWS[1:]], lambda sheet: sheet.merge_cells("A1:A2")
    ),
    "line break": lambda: workbook(forces=[["id", "load\ncase", "V\n(kN)", "Mx", "My"], *ROWS[1:]]),
    "formula": lambda: with_formula(b"600", CALCULATED),
    "Strict Open XML": lambda: rewritten(workbook(forces=ROWS), *STRICT),
    "an empty sheet": lambda: workbook(empty=[], forces=ROWS),
    "too small a stated range": lambda: rewritten(workbook(forces=ROWS), (b"A1:E3", b"A1:B2")),
}


@pytest.mark.parametrize("book", SAME.values(), ids=SAME)
def test_a_workbook_gives_the_same_however_it_is_kept(tmp_path, book):
    assert forces_of(read_one(saved(tmp_path, book()))) == FORCES


REFUSED = {
    "manual": (lambda: with_formula(b"200", (CALCULATED[0], b' calcMode="manual"')), "is manual"),
    "never calculated": (lambda: with_formula(b"0"), "Recalculate"),
    "all zero": (lambda: with_formula(b"0", CALCULATED), "every formula on the sheet holds 0"),
    "a last row of errors": (lambda: workbook(forces=[*ROWS, ["#REF!"] * 5]), "error #REF!"),
    "a last row of formulas": (lambda: workbook(forces=[*ROWS, ["=A1"] * 5]), "no saved value"),
    "one heading over two": (
        lambda: edited(ROWS, lambda sheet: sheet.merge_cells("D1:E1")),
        '"Mx" in merged cells',
    ),
    "a far cell": (lambda: edited(ROWS, lambda s: s.cell(1_000_000, 16_000, 1)), "than are read"),
    "password": (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    "web page": (lambda: b"<html><table>", "web page"),
}


@pytest.mark.parametrize(("book", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_doubtful_workbook_is_refused_with_the_cause(tmp_path, book, cause):
    assert cause in refusal(saved(tmp_path, book()))


def test_an_opendocument_file_is_called_so(tmp_path):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "")
    assert "OpenDocument" in refusal(saved(tmp_path, file.getvalue()))


def test_other_sheets_and_hidden_cells_are_named(tmp_path):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["D"].hidden = True
        sheet.parent.create_sheet("vehicles").append(["Column", "V"])

    notes = read_project(saved(tmp_path, edited(ROWS, hide))).sources[1].notes
    details = [note.details for note in notes]
    assert all(
        each in details for each in ({"sheets": "vehicles"}, {"rows": "3"}, {"columns": "Mx"})
    )


def test_a_percent_cell_is_a_percentage(tmp_path):
    def as_percent(sheet):
        sheet["B2"].number_format = "0.000%"

    write(tmp_path / "c.xlsx", edited([["id", "top"], ["B2", 0.01125]], as_percent))
    defaults = connection("[defaults]", id=None, top=None)
    found = read_one(write(tmp_path / "p.toml", f'{GB}connections = "c.xlsx"\n{defaults}'))
    assert found.top[0].area == pytest.approx(0.01125 * 250)


def test_several_sheets_are_read_from_one_file(tmp_path):
    sheets = {"a": [["TABLE: a"], ["x"], ["m"], [2]], "b": [["x"], [3]]}
    file = TableFile(write(tmp_path / "f.xlsx", workbook(**sheets)))
    tables = [
        file.table([Field("x", Dimension.LENGTH)], Dialect(sheet=n)) for n in file.sheet_names
    ]
    assert [(t.title, *t.numbers("x", SI)) for t in tables] == [("TABLE: a", 2000), ("", 3)]
