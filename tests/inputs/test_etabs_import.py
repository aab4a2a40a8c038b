"""`slabcheck import` on an ETABS export, and the building's report."""

import math

import pytest
import tomli

from slabcheck import InputError, jobs
from slabcheck.cli.importing import import_file
from slabcheck.inputs.punch.project import read_project
from slabcheck.report.imported_building import ImportedBuilding
from slabcheck.report.limit import held_to
from slabcheck.report.locale import Language, Locale
from tests.inputs.etabs_frame import FORCES, LEVELS, sheet, sheets
from tests.inputs.projects import refusal, workbook, write
from tests.inputs.test_etabs import JOINTS, POINTS, only, point
from tests.paths import SAMPLES

SAMPLE = SAMPLES / "etabs"
FLOORS, VOIDS = "Floor Object Connectivity", "Null Area Object Connectivity"
BARS = '[defaults]\nd = 210\nsteel = "HRB400"\ntop = "C18@100"\nseismic_grade = 2\n'


def imported(folder, tables):
    model = write(folder / "model.xlsx", workbook(**tables))
    return ImportedBuilding(model, Language.ENGLISH).as_project(model.name)


def keys_of(text):
    document = tomli.loads(text)
    return {each["id"]: document["defaults"] | each for each in document["connection"]}


def filled_in(folder, text):
    text = text.replace("# design_code =", 'design_code = "gb50010"').replace("[defaults]\n", BARS)
    return write(folder / "project.toml", text)


def with_roof(tables, *outline, section=None, table=FLOORS):
    """Another area on the roof or, without a section, another outline for the one there."""
    names = [point(tables, *at, 6.6) for at in outline]
    if section:
        name = f"a{len(tables[POINTS])}"
        tables["Area Assigns - Sect Prop"].append(["Roof", name, section[0], "Slab"])
        tables["Slab Property Definitions"].append([*section[:2], "C35", section[2]])
    else:
        name = tables[table].pop()[0]
    tables[table] += [[name, "Roof", *names[n : n + 4]] for n in range(0, len(names), 4)]
    return tables


def test_sizes_angles_edges_and_openings_come_from_the_model(tmp_path):
    text = imported(tmp_path, sheets())
    found = keys_of(text)
    assert set(found) == set(JOINTS) and text.count("\nh = ") == 1
    shared = {"h": 250, "concrete": {"fcu": 35}, "spans": [6000, 5500]}
    assert found["Level 1/C5"] == shared | {
        **{"id": "Level 1/C5", "column": [700, 400], "angle": 30},
        "openings": [{"x": [900, 1900], "y": [600, 1400]}],
    }
    assert (found["Roof/C4"]["column"], found["Roof/C4"]["free_edges"]) == (
        [400, 700],
        {"west": 300},
    )
    gap = pytest.approx(500 - 250 * math.sqrt(2), abs=0.1)
    assert found["Roof/C3"]["free_edges"] == {"east": gap, "south": gap}


def test_only_what_is_surely_a_service_load_is_ignored_unasked(tmp_path):
    tables = sheets()
    for row in tables["Load Combination Definitions"]:
        if row[0] == "Comb3":
            row[3] = 0.2 if row[2] == "Quake" else 1.0
    text = imported(tmp_path, tables)
    assert tomli.loads(text)["loads"]["cases"] == {"ignore": ["Comb4"]}
    assert "(Comb3)" in refusal(filled_in(tmp_path, text))


def test_bars_are_left_to_the_user(tmp_path):
    text = imported(tmp_path, sheets())
    assert "# top =   # FILL IN" in text
    assert "d: is missing" in refusal(write(tmp_path / "project.toml", text))


def test_a_missing_table_is_named_and_nothing_takes_its_place(tmp_path):
    text = imported(tmp_path, only("Story Definitions"))
    for title in ("Floor Object Connectivity", "Material Properties - Concrete Data", "Local Axes"):
        assert title in text
    assert keys_of(text)["Roof/C1"] == {"id": "Roof/C1", "position": "?"}
    tables = sheets()
    tables["Frame Assigns - Sect Prop"][3][2] = "Tube"
    text = imported(tmp_path, tables)
    assert 'connection "Roof/C1": column' in refusal(filled_in(tmp_path, text))


def test_skew_edges_edges_on_the_grid_and_voids_to_a_columns_centre_can_be_checked(tmp_path):
    tables = with_roof(sheets(), (0.5, 0.5), (13, 0.5), (14, 6), (13, 12), (0.5, 12))
    with_roof(tables, (6.5, 6), (8, 6), (8, 7.5), (6.5, 7.5), table=VOIDS)
    text = imported(tmp_path, tables)
    assert [1500, 0] in keys_of(text)["Roof/C6"]["slab_outline"]
    assert "edge runs through 5 columns" in text
    report = jobs.punch(filled_in(tmp_path, text), ["gb50010"])
    assert all(item.utilisation for item in report.items)


def test_a_null_area_counts_as_an_opening_unless_a_column_stands_in_it(tmp_path):
    tables = with_roof(sheets(), (5, 5), (8, 5), (8, 7), (5, 7), table=VOIDS)
    for row in tables["Area Assigns - Sect Prop"][-2:]:
        row[2:] = "None", "Null"
    found = keys_of(imported(tmp_path, tables))
    assert "openings" in found["Level 1/C5"] and "openings" not in found["Roof/C5"]


def test_a_drop_panel_is_found_and_a_thicker_patch_does_not_count(tmp_path):
    tables = sheets()
    del tables[VOIDS], tables["Area Assigns - Sect Prop"][-2:]
    with_roof(tables, (5.3, 5), (7.7, 5), (7.7, 7), (5.3, 7), section=("D", "Drop", 400))
    with_roof(tables, (6, 0), (7, 0), (7, 1), (6, 1), section=("T", "Slab", 500))
    text = imported(tmp_path, tables)
    assert keys_of(text)["Roof/C2"]["h"] == 250 and "thickness changes" in text
    found = {c.id: c for c in read_project(filled_in(tmp_path, text)).connections}["Roof/C5"]
    outline = found.drop_panel.footprint.polygon.turned(found.angle)
    assert found.drop_panel.depth == 150
    assert outline.bounds.size == pytest.approx((2400, 2000), abs=1)


def test_a_wide_patch_in_a_hole_of_the_slab_does_not_count_either(tmp_path):
    tables = sheets()
    del tables[VOIDS], tables["Area Assigns - Sect Prop"][-1]
    with_roof(tables, (0, 0), (3.5, 0), (3.5, 12), (0, 12))
    with_roof(tables, (3.5, 3), (9.5, 3), (9.5, 9), (3.5, 9), section=("T", "Slab", 400))
    assert keys_of(imported(tmp_path, tables))["Roof/C5"]["h"] == 250


@pytest.mark.parametrize(
    ("material", "strength", "code", "concrete"),
    [
        ("C30/37", 30, None, {"fc": 30}),
        ("4000Psi", 27.6, None, {"fc": 27.6}),
        ("C30", 20.1, None, {"fcu": 30}),
        ("Grade40", 40, "BS 8110-97", {"fcu": 40}),
        ("C30", 30, "ACI 318-19", {"fc": 30}),
    ],
)
def test_a_cube_strength_is_not_taken_for_a_cylinders(tmp_path, material, strength, code, concrete):
    tables = sheets()
    tables["Slab Property Definitions"][3][2] = material
    tables["Mat Prop - Concrete Data"][3][:2] = material, strength
    if code:
        tables["Program Control"] = sheet("", "ProgramName|ConcFrmCode", [("ETABS", code)])
    assert keys_of(imported(tmp_path, tables))["Roof/C1"]["concrete"] == concrete


def test_an_export_in_kips_gives_a_file_in_inches(tmp_path):
    tables = sheets()
    tables[FORCES][2][7] = "kip"
    connection = read_project(
        write(tmp_path / "us.toml", imported(tmp_path, tables).replace("# d =", "d = 8"))
    ).connections[0]
    assert (connection.h, connection.column.x) == pytest.approx((250, 500), abs=0.02)


def test_the_command_replaces_no_file_of_the_users(tmp_path):
    model, forces, project = SAMPLE / "model.xlsx", tmp_path / "f.csv", tmp_path / "p.toml"
    for _ in range(2):
        import_file(model, [forces, project])
    for target in (forces, project):
        write(target, own := target.read_text("utf-8") + "# mine\n")
        with pytest.raises(InputError, match="left as it is"):
            import_file(model, [target])
        assert target.read_text("utf-8") == own


def test_results_go_by_storey_with_a_plan_of_each():
    report = jobs.punch(SAMPLE / "project.toml", ["gb50010"])
    assert [len(group.items) for group in report.groups] == [9, 9]
    found = {each["id"]: each["storey"] for each in report.document()["connections"]}
    assert found == {joint: joint.partition("/")[0] for joint in JOINTS}
    titles = [Locale().say(figure.title) for figure in report.figures(Locale())]
    assert titles == [f"{storey}: punching utilisation" for storey in [*LEVELS][::-1]]
    for limit, failures in ((1, 0), (0.1, 9)):
        plans = held_to(report, limit).figures(Locale())
        assert [plan.svg.count("*<") for plan in plans] == [failures] * 2
