"""A building from its ETABS export: the forces at its joints, and where they are not known."""

import csv
import io
from itertools import product

import numpy as np
import pytest

from slabcheck import jobs
from slabcheck.inputs.punch.project import read_project
from slabcheck.report.imported_building import ImportedBuilding
from slabcheck.report.locale import Language, Locale
from tests.inputs.etabs_frame import CASES, COLUMNS, FORCES, LEVELS, delivered, sheet, sheets
from tests.inputs.projects import GB, forces_of, read_one, refusal, with_forces, workbook, write
from tests.paths import ROOT

REAL = ROOT.parent / "shared" / "files"
real = pytest.mark.skipif(not REAL.is_dir(), reason="other people's exports are not shipped")
JOINTS = [f"{storey}/{label}" for storey in LEVELS for label in COLUMNS]
DEFAULTS = '[defaults]\ncolumn = 500\nh = 250\nd = 210\nconcrete = "C35"\n'
IGNORE = 'cases.ignore = ["Comb4"]\n'
ANGLES = 'angles = { C3 = 45, C4 = 90, C5 = 30, "Roof/C5" = 120, C6 = -70, C8 = 180 }\n'
POINTS, ANGLES_SHEET = "Point Object Connectivity", "Frame Assigns - Local Axes"
DEFINITIONS = "Load Combination Definitions"


def only(*names):
    return {name: rows for name, rows in sheets().items() if name in (FORCES, *names)}


def without(*names):
    return {name: rows for name, rows in sheets().items() if name not in names}


def as_text(rows):
    csv.writer(file := io.StringIO()).writerows(rows)
    return file.getvalue()


def project(folder, tables, loads=IGNORE, ids=JOINTS, defaults=""):
    """`tables` are a workbook's sheets, or the rows of a text table."""
    is_book = isinstance(tables, dict)
    name = "model.xlsx" if is_book else "model.csv"
    write(folder / name, workbook(**tables) if is_book else as_text(tables))
    connections = "".join(f'[[connection]]\nid = "{each}"\n' for each in ids)
    header = f'{GB}[loads]\nfile = "{name}"\nprogram = "etabs"\n{loads}\n'
    return write(folder / "project.toml", header + DEFAULTS + defaults + connections)


def read(*arguments, **options):
    return {c.id: c for c in read_project(project(*arguments, **options)).connections}


def reasons(connections):
    return {
        name: Locale().say(cases.kind.unchecked)
        for name, connection in connections.items()
        for cases in connection.loads
        if cases.kind.unchecked
    }


def said(connection):
    return " ".join(Locale().say(note.text) for note in connection.notes)


def written_forces(path):
    rows = csv.reader(io.StringIO(ImportedBuilding(path, Language.ENGLISH).as_forces().decode()))
    assert next(rows) == ["id", "case", "V", "Mx", "My"]
    return {(joint, case): np.array(forces, float) for joint, case, *forces in rows}


def assert_true_forces(connections, suffix=""):
    for joint, case in product(connections, ("Comb1", "Comb2", "Comb3")):
        found = forces_of(connections[joint])[case + suffix]
        assert found == pytest.approx(delivered()[joint, case], abs=0.005), (joint, case)


def point(tables, x, y, z):
    tables[POINTS].append([name := f"p{len(tables[POINTS])}", x, y, z])
    return name


def test_turned_columns_give_what_the_slab_delivers_in_an_independent_solver(tmp_path):
    found = written_forces(write(tmp_path / "model.xlsx", workbook(**sheets())))
    assert set(found) == set(product(JOINTS, CASES))
    for key, forces in found.items():
        assert forces == pytest.approx(delivered()[key], abs=0.005), key


def test_the_combinations_are_checked_and_their_earthquakes_are_marked(tmp_path):
    connections = read(tmp_path, sheets())
    assert_true_forces(connections)
    kinds = {cases.names: cases.kind.seismic for cases in connections["Roof/C5"].loads}
    assert kinds == {("Comb1", "Comb2"): False, ("Comb3",): True}
    assert "export" not in said(connections["Roof/C1"])


@real
def test_a_real_export_agrees_with_the_programs_own_joint_forces():
    found = written_forces(REAL / "etabs-frame.xlsx")
    _, *rows = csv.reader((REAL / "etabs-frame-joint-forces.csv").read_text().splitlines())
    assert len(found) == len(rows)
    for joint, case, *forces in rows:
        assert (abs(found[joint, case] - np.array(forces, float)) < (0.75, 0.05, 0.05)).all()


@real
def test_real_columns_that_are_meshed_with_a_wall_give_no_forces():
    assert not written_forces(REAL / "etabs-envelopes-tonf.csv")


def test_an_offset_at_the_foot_and_other_units_change_nothing(tmp_path):
    tables = sheets()
    title, headings, _, *rows = tables[FORCES]
    units = [None] * 6 + ["in", *["kip"] * 3, *["tonf-m"] * 3]
    sizes = [0.0254, *[4.4482216] * 3, *[9.80665] * 3]
    rows = [[*r[:6], *(np.array(r[6:]) / sizes).tolist()] for r in rows if r[6]]
    tables[FORCES] = [title, headings, units, *rows[::-1]]
    assert_true_forces(read(tmp_path, tables))


def test_the_old_layout_is_paired_by_label_and_storey(tmp_path):
    tables = only("Story Definitions")
    rows = [row[:4] + row[6:] for row in tables[FORCES][1:]]
    rows[0][3] = "Load Case/Combo"
    steps = [[*r[:3], f"Comb9 {s}", *r[4:]] for s in ("Max", "Min") for r in rows if "Comb1" in r]
    old = {"Column Forces": [["TABLE:  Column Forces"], *rows, *steps]}
    old["Story Data"] = tables["Story Definitions"]
    ignored = 'cases.ignore = ["Dead", "Live", "Wind", "Quake", "Comb4"]\n'
    connections = read(tmp_path, old, ignored + ANGLES)
    assert_true_forces(connections)
    assert forces_of(connections["Roof/C1"])["Comb9"] == forces_of(connections["Roof/C1"])["Comb1"]


def test_a_text_table_says_what_it_cannot_know_and_tries_an_end_offset(tmp_path):
    rows, loads = sheets()[FORCES], IGNORE + 'cases.seismic = ["Comb3"]\n'
    connections = read(tmp_path, rows, loads + ANGLES)
    assert_true_forces(connections, " (end offset)")
    for doubt in ("wall, brace or beam", "“Roof” as the roof", "length is not known"):
        assert doubt in said(connections["Roof/C1"])
    assert "angles were not exported" in said(read(tmp_path, rows, loads)["Roof/C1"])
    turned = reasons(read(tmp_path, rows, loads, defaults="angle = 30\n"))
    assert "no angles" in turned["Roof/C1"]


def test_dead_and_live_cases_are_combined_with_each_end_offset(tmp_path):
    rows = [row for row in sheets()[FORCES] if "Combination" not in row]
    loads = 'cases = { dead = "Dead", live = "Live", ignore = ["Wind", "Quake"] }\n'
    _, offset = read(tmp_path, rows, loads + ANGLES)["Level 1/C6"].loads
    forces = (1.3 * offset.table + 1.5 * offset.live)[:3, 0] / (1e3, 1e6, 1e6)
    assert forces == pytest.approx(delivered()["Level 1/C6", "Comb1"], abs=0.005)


def with_envelope(tables, parts):
    rows = [[row for row in tables[FORCES] if case in row] for case in parts]
    for (step, pick), alike in product((("Max", max), ("Min", min)), zip(*rows, strict=True)):
        extremes = map(pick, zip(*(row[7:] for row in alike), strict=True))
        tables[FORCES].append([*alike[0][:3], "ENV", "Combination", step, alike[0][6], *extremes])
    return tables


def test_an_envelope_is_bounded_and_never_subtracted_as_one_case(tmp_path):
    connections = read(
        tmp_path, with_envelope(sheets(), ("Comb1", "Comb2")), IGNORE + "seismic = false"
    )
    for joint, connection in connections.items():
        corners = np.array([f for name, f in forces_of(connection).items() if "ENV" in name])
        assert len(corners) == 8 and "safe bound" in said(connection)
        for case in ("Comb1", "Comb2"):
            true = delivered()[joint, case]
            assert (corners.min(0) < true + 0.005).all() and (true - 0.005 < corners.max(0)).all()
    assert not any("ENV" in case for _, case in written_forces(tmp_path / "model.xlsx"))


def test_a_bound_that_says_nothing_is_not_checked_unless_its_cases_are(tmp_path):
    tables = with_envelope(sheets(), ("Comb1", "Wind"))
    assert "too wide" in reasons(read(tmp_path, tables, IGNORE + "seismic = false"))["Level 1/C5"]
    tables[DEFINITIONS] += [["ENV", "Envelope", "Comb1", 1], ["ENV", None, "Comb2", 1]]
    assert not reasons(read(tmp_path, tables))


def test_a_max_without_its_min_is_not_checked(tmp_path):
    tables = with_envelope(sheets(), ("Comb1", "Comb2"))
    tables[FORCES] = [row for row in tables[FORCES] if "Min" not in row]
    assert len(reasons(read(tmp_path, tables, IGNORE + "seismic = false"))) == len(JOINTS)


def test_walls_beams_and_braces_spoil_the_joints_that_they_reach(tmp_path):
    tables = sheets()
    line = "Story|Label|UniquePtI|UniquePtJ"
    beam = ["Roof", "B1", point(tables, 0, 0.5, 6.6), point(tables, 7, 0.5, 6.6)]
    brace = ["Roof", "D1", point(tables, 12.5, 6, 3.6), point(tables, 12.5, 11.5, 6.6)]
    wall = [point(tables, 0.5, y, z) for y, z in ((9, 3.6), (11.5, 3.6), (11.5, 6.6), (9, 6.6))]
    tables["Beam Object Connectivity"] = sheet("", line, [beam])
    tables["Brace Object Connectivity"] = sheet("", line, [brace])
    headings = "Story|Unique Name|UniquePt1|UniquePt2|UniquePt3|UniquePt4"
    tables["Wall Object Connectivity"] = sheet("", headings, [["Roof", 9, *wall]])
    found = {name: reason.split()[1] for name, reason in reasons(read(tmp_path, tables)).items()}
    assert found == {
        **{"Roof/C1": "beam", "Roof/C2": "beam", "Level 1/C6": "brace", "Roof/C9": "brace"},
        **{"Roof/C7": "wall", "Level 1/C7": "wall"},
    }
    path = project(tmp_path, tables, defaults="seismic_grade = 2\n")
    items = {item.id: item.status.value for item in jobs.punch(path, ["gb50010"]).items}
    assert {items[name] for name in found} == {"not_checked"}
    checkable = [name for name in JOINTS if name not in found]
    assert len(read(tmp_path, tables, ids=checkable)) == len(checkable)


def test_a_beam_that_is_listed_but_not_located_names_its_table(tmp_path):
    tables = sheets()
    tables["Frame Assigns - Sect Prop"].append(["Roof", "B1", "C500"])
    found = reasons(read(tmp_path, tables))
    assert set(found) == {f"Roof/{label}" for label in COLUMNS}
    assert "Beam Object Connectivity" in found["Roof/C1"]


def test_a_storey_without_forces_is_not_taken_for_the_sky(tmp_path):
    for tables in (sheets(), only("Story Definitions")):
        tables[FORCES] = [row for row in tables[FORCES] if "Roof" not in row]
        found = reasons(read(tmp_path, tables, IGNORE + "seismic = false", JOINTS[:9]))
        assert set(found) == set(JOINTS[:9])


def test_columns_are_paired_by_place_and_a_leaning_one_is_not_checked(tmp_path):
    tables = sheets()
    for row in (row for rows in tables.values() for row in rows if {"Roof", "C5"} <= {*row}):
        row[row.index("C5")] = "C55"
    tables["Column Object Connectivity"][3][4] = point(tables, 0.9, 0.5, 6.6)
    connections = read(tmp_path, tables, ids=[j.replace("Roof/C5", "Roof/C55") for j in JOINTS])
    assert_true_forces({"Level 1/C5": connections["Level 1/C5"]})
    assert set(reasons(connections)) == {"Roof/C1", "Level 1/C1"}


def test_where_chooses_joints_and_keeps_the_columns_above_them(tmp_path):
    chosen = IGNORE + 'where = { Story = "level 1", Column = ["C5", "C6"] }'
    assert_true_forces(read(tmp_path, sheets(), chosen, ["Level 1/C5", "Level 1/C6"]))


def test_a_column_that_has_shrunk_in_the_model_is_noticed(tmp_path):
    connections = read(tmp_path, sheets())
    assert "larger than the model's" in said(connections["Roof/C2"])
    assert "larger" not in said(connections["Roof/C1"])


def test_a_column_through_a_floor_leaves_that_joint_not_checked(tmp_path):
    tables = sheets()
    rows = tables["Column Object Connectivity"]
    rows[3][3] = rows.pop(3 + len(COLUMNS))[3]
    tables[FORCES] = [row for row in tables[FORCES] if row[:2] != ["Level 1", "C1"]]
    assert "runs through this floor" in reasons(read(tmp_path, tables))["Level 1/C1"]


def test_the_tables_of_the_mesh_stand_in_for_those_of_the_objects(tmp_path):
    tables = sheets()
    points, columns, floors = (
        tables.pop(f"{k} Object Connectivity")[3:] for k in ("Point", "Column", "Floor")
    )
    for kind, headings, rows in (
        ("Joints", "Element Name|Global X:m|Global Y:m|Global Z:m", points),
        (
            "Frames",
            "Element Name|Story|Object Label|Elm JtI|Elm JtJ",
            [*columns, [99, "Roof", "B1", columns[0][4], columns[1][4]]],
        ),
        (
            "Areas",
            "Object Type|Object Name|Story|Elm Jt1|Elm Jt2|Elm Jt3|Elm Jt4",
            [["Floor", *row] for row in floors],
        ),
    ):
        tables[f"Objects and Elements - {kind}"] = sheet("", headings, rows)
    connections = read(tmp_path, tables)
    assert set(reasons(connections)) == {"Roof/C1", "Roof/C2"}
    assert_true_forces({"Level 1/C5": connections["Level 1/C5"]})


def with_an_unknown_case():
    tables = sheets()
    tables[DEFINITIONS].append(["Comb2", None, "Case7", 1.4])
    return tables


def sorted_by_storey():
    rows = sheets()[FORCES]
    return rows[:3] + sorted(rows[3:], key=lambda row: row[0])


REFUSED = {
    "service combinations (Comb4)": (sheets, "", JOINTS),
    "not connections: Level 1/C1": (sheets, IGNORE, JOINTS[1:]),
    "may hold the model's earthquake": (lambda: without(DEFINITIONS), IGNORE, JOINTS),
    "earthquake (Comb2)": (with_an_unknown_case, IGNORE, JOINTS),
    'lacks the table "Element Forces - Columns"': (lambda: without(FORCES), "", JOINTS),
    "order is in doubt": (sorted_by_storey, IGNORE, JOINTS),
    "states no unit": (lambda: [r for r in sheets()[FORCES] if "kN" not in r], IGNORE, JOINTS),
    "repeats the foot": (lambda: sheets()[FORCES] + sheets()[FORCES][3:], IGNORE, JOINTS),
    "is the only one": (sheets, IGNORE + "where.Station = 0", JOINTS),
    "signs from the program": (sheets, "scale.V = -1", JOINTS),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_could_hide_a_load_is_refused(tmp_path, cause):
    tables, loads, ids = REFUSED[cause]
    assert cause in refusal(project(tmp_path, tables(), loads, ids))


def test_column_forces_that_are_read_as_a_plain_table_get_a_warning(tmp_path):
    table = f"TABLE:  {FORCES}\nColumn,P (kN),M3 (kN-m)\nB2,-600,20\n"
    settings = 'columns = { id = "Column", V = "P", My = "M3" }\nscale.V = -1'
    assert 'program = "etabs"' in said(read_one(with_forces(tmp_path, table, settings)))
