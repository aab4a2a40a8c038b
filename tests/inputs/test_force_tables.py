"""Forces from a table, however it was saved."""

import unicodedata

import pytest

from slabcheck import check_punching
from slabcheck.inputs.punch.project import read_project
from tests.inputs.projects import (
    CLEAN,
    ROWS,
    connection,
    forces_of,
    problems,
    project,
    read_one,
    refusal,
    with_forces,
    workbook,
    write,
)

FORCES = {"ULS 1": (1080.5, -12.5, 40), "ULS 2": (600, 0, -7.25)}
HEADER, FIRST, SECOND = CLEAN.splitlines()
GERMAN = CLEAN.replace(",", ";").replace(".", ",")

SAME = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "GBK": CLEAN.replace("id,case,V", "柱号,工况,V（kN）").encode("gbk"),
    "Windows-1252": CLEAN.replace("Mx", "Mx (kN·m)").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1080", "1.080"),
    "thousands commas": CLEAN.replace("1080.5", '"1,080.5"'),
    "sep line": f"sep=;\n{GERMAN}",
    "title": f"Forces, level 2\nExported 2024-05-01\n\n{CLEAN}",
    "empty rows": f"{HEADER}\n\n{FIRST}\n,,,,\n  \n{SECOND}\n\n\n",
    "ruled line": f"{HEADER}\n,,-,-,-\n{FIRST}\n---------\n{SECOND}",
    "comment": f"{HEADER}\n{FIRST}\n# wind follows\n{SECOND}",
    "header on each page": f"{HEADER}\n{FIRST}\n{HEADER}\n{SECOND}",
    "headings in any case": CLEAN.replace(HEADER, " ID ,Load Case,v,M_X,my"),
    "columns in any order": "\n".join(",".join(r.split(",")[::-1]) for r in CLEAN.splitlines()),
    "quotes": "\n".join(",".join(f'"{cell}"' for cell in row) for row in ROWS),
    "spaces": CLEAN.replace(",", " , "),
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "trailing commas": f"{HEADER}\n{FIRST},\n{SECOND},\n",
    "another column": f"{HEADER},storey\n{FIRST},2\n{SECOND},2",
    "typographic minus": CLEAN.replace("-", "−"),
    "exponents": CLEAN.replace("1080.5", "1.0805E+03"),
    "units in the header": "id,case,V (MN),Mx [N·m],My/kNm\n"
    "B2,ULS 1,1.0805,-12500,40\nB2,ULS 2,0.6,0,-7.25",
    "row of units": f"{HEADER}\n,,N,kN-m,kN·cm\n"
    "B2,ULS 1,1080500,-12.5,4000\nB2,ULS 2,600000,0,-725",
}


@pytest.mark.parametrize("table", SAME.values(), ids=SAME)
def test_a_table_gives_the_same_however_it_is_saved(tmp_path, table):
    assert forces_of(read_one(with_forces(tmp_path, table))) == FORCES


def test_a_table_gives_the_result_of_the_same_loads_written_out(tmp_path):
    loads = [
        f'{{ name = "{name}", V = {V}, Mx = {Mx}, My = {My} }}'
        for name, (V, Mx, My) in FORCES.items()
    ]
    written = project(tmp_path, name="written.toml", V=None, load=f"[{', '.join(loads)}]")
    first, second = (
        check_punching(path).to_dict()["connections"][0]["codes"]
        for path in (written, with_forces(tmp_path, CLEAN))
    )
    assert first == second


def test_columns_are_mapped_scaled_and_reported(tmp_path):
    table = "Node,LC,Fz,M1,M2,Fx\nB2,ULS 1,-1080500,40,12.5,3\nB2,ULS 2,-600000,-7.25,0,3"
    settings = """
        columns = { id = "Node", case = "LC", V = "Fz", Mx = "M2", My = "M1" }
        units = { V = "N" }
        scale = { V = -1, Mx = -1 }
    """
    path = with_forces(tmp_path, table, settings)
    assert forces_of(read_one(path)) == FORCES
    notes = str(read_project(path).sources[1].notes)
    assert "V = -1 × “Fz”" in notes
    assert "Fx" in notes


def test_rows_in_any_order_and_several_tables_reach_their_connections(tmp_path):
    write(tmp_path / "a.csv", "id,case,V\nA1,x,1\nB2,x,2\nA1,y,3")
    write(tmp_path / "out" / "b.csv", "id,case,V,seismic\nB2,z,4,yes\nB2,w,5,")
    tables = connection(id='"A1"', V=None) + connection(V=None)
    path = write(tmp_path / "p.toml", f"loads = ['a.csv', 'out\\b.csv']\n{tables}")
    first, second = read_project(path).connections
    assert forces_of(first) == {"x": (1, 0, 0), "y": (3, 0, 0)}
    assert forces_of(second) == {"x": (2, 0, 0), "z": (4, 0, 0), "w": (5, 0, 0)}
    assert [cases.names for cases in second.loads if cases.kind.seismic] == [("z",)]
    assert not any(cases.kind.has_moments for cases in second.loads)


def test_an_id_matches_whichever_way_its_accents_are_stored(tmp_path):
    table = unicodedata.normalize("NFD", "id,case,V\nStütze,a,600")
    assert forces_of(read_one(with_forces(tmp_path, table, id='"Stütze"'))) == {"a": (600, 0, 0)}


@pytest.mark.parametrize(("mark", "V"), [(",", 1080), (".", 1.08)])
def test_a_stated_decimal_mark_settles_an_unclear_number(tmp_path, mark, V):
    path = with_forces(tmp_path, "id;case;V\nB2;a;1.080", f'decimal = "{mark}"')
    assert forces_of(read_one(path)) == {"a": (V, 0, 0)}


def test_a_stated_encoding_is_used(tmp_path):
    table = "id,case,V\nB2,Снег,600".encode("cp1251")
    assert "Снег" in forces_of(read_one(with_forces(tmp_path, table, 'encoding = "cp1251"')))


REFUSED = {
    "unknown id": (CLEAN + "B3,ULS 1,5,0,0", 'row 4: column "id": "B3" is not a connection'),
    "id in another case": (CLEAN.replace("B2", "b2"), 'Did you mean "B2"'),
    "repeated case": (CLEAN + FIRST, '"ULS 1" is also on row 2'),
    "empty force": (CLEAN.replace("600", ""), 'row 3: column "V": is empty'),
    "empty moment": (CLEAN.replace("-7.25", ""), 'row 3: column "My": is empty'),
    "empty id": (CLEAN + ",ULS 3,900,0,0", 'row 4: column "id": is empty'),
    "cut short": (CLEAN + "B2,ULS 3,90", 'row 4: column "Mx": is empty'),
    "NaN": (CLEAN.replace("600", "NaN"), '"NaN" is not a number'),
    "error cell": (CLEAN.replace("600", "#DIV/0!"), '"#DIV/0!" is not a number'),
    "bracketed negative": (CLEAN.replace("-7.25", "(7.25)"), "put the minus first"),
    "trailing minus": (CLEAN.replace("-7.25", "7.25-"), "put the minus first"),
    "compression negative": ("id,V\nB2,-600", "scale = { V = -1 }"),
    "newtons": ("id,V\nB2,600000", "If you meant N"),
    "unclear mark": ("id;V\nB2;1.080", "could mean 1080 or 1.08"),
    "two marks": (GERMAN.replace("7,25", "7.25"), "Use one mark"),
    "bare comma": (CLEAN.replace("1080", "1,080"), "row 2 has more cells"),
    "bare comma before an empty cell": (
        f"{HEADER},note\nB2,a,1,280.5,12,13,\nB2,b,500,1,2,",
        "row 2 has more cells",
    ),
    "open quote": (CLEAN.replace("ULS 1", '"ULS 1'), "quotation mark"),
    "unknown unit": ("id,V (ton)\nB2,60", '"ton" is not a unit'),
    "two units": ("id,V (kN)\n,N\nB2,600", "has two units"),
    "unit in the title": ("Forces in kip\nid,V\nB2,100", "the title mentions kip"),
    "moment by another name": ("id,V,M3\nB2,600,80", 'columns = { Mx = "M3" }'),
    "two columns for one": ("id,V,Vu\nB2,600,700", "more than one column for V"),
    "no force column": ("id,Fz\nB2,600", 'has no column "V". Its headings are id, Fz'),
    "unfactored cases": ("id,case,V\nB2,Dead,400\nB2,Live,100", "only unfactored loads"),
    "unfactored, by another name": ("id,LC,V\nB2,D,400\nB2,L,100", "only unfactored loads"),
    "another code page": ("id,case,V,Mx (kN·m)\nB2,Роти Сегиро,6,1".encode("cp1251"), "as GBK"),
    "header only": (HEADER, "has a header but no rows"),
    "empty": ("", "has no header"),
    "old workbook": (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as plain .xlsx"),
}


@pytest.mark.parametrize(("table", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_doubtful_table_is_refused_with_the_cause(tmp_path, table, cause):
    message = refusal(with_forces(tmp_path, table))
    assert "forces.csv: " in message
    assert cause in message


def test_a_unit_is_not_converted_twice(tmp_path):
    path = with_forces(tmp_path, "id,V (N)\nB2,-600000", "scale = { V = -0.001 }")
    assert "converted without a scale" in refusal(path)


def test_a_connection_with_no_row_is_an_error(tmp_path):
    path = with_forces(tmp_path, CLEAN)
    write(path, path.read_text() + connection(id='"C4"', V=None))
    [problem] = problems(path)
    assert (problem.item, problem.key) == ('connection "C4"', "V")


def test_a_missing_table_is_the_only_fault_reported(tmp_path):
    [problem] = problems(project(tmp_path, 'loads = "absent.csv"', V=None))
    assert problem.file == str(tmp_path / "absent.csv")


def test_a_column_full_of_faults_is_summed_up(tmp_path):
    found = problems(with_forces(tmp_path, "id,V\n" + "B2,n/a\n" * 500))
    assert len(found) == 11
    assert "490 more" in found[-1].message


def test_the_sheet_that_holds_the_table_is_found(tmp_path):
    rows = [["Level 2"], [], *([None, *row] for row in ROWS)]
    rows[-1][3] = "600"
    book = workbook(about=[["Made by hand"]], forces=rows)
    assert forces_of(read_one(with_forces(tmp_path, book, name="f.xlsx"))) == FORCES


def test_a_number_in_a_workbook_serves_as_an_id(tmp_path):
    book = workbook(forces=[["id", "case", "V"], [101, 1, 600]])
    path = with_forces(tmp_path, book, name="f.xlsx", id="101")
    assert forces_of(read_one(path)) == {"1": (600, 0, 0)}


def test_of_two_such_sheets_one_must_be_named(tmp_path):
    book = workbook(old=ROWS[:2], new=ROWS)
    assert "on the sheets old, new" in refusal(with_forces(tmp_path, book, name="f.xlsx"))
    assert forces_of(read_one(with_forces(tmp_path, book, 'sheet = "new"', "f.xlsx"))) == FORCES


def test_a_formula_without_a_value_and_a_damaged_workbook_are_refused(tmp_path):
    book = workbook(forces=[*ROWS, ["B2", "ULS 3", "=C2*1.1", 0, 0]])
    assert "formula with no saved value" in refusal(with_forces(tmp_path, book, name="f.xlsx"))
    assert "is damaged" in refusal(with_forces(tmp_path, book[:900], name="f.xlsx"))
