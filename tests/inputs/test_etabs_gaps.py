"""Buildings and exports in which the difference of two columns is not the whole story."""

import pytest

from slabcheck import jobs
from slabcheck.inputs.punch.project import read_project
from tests.inputs.etabs_frame import FORCES, sheet, sheets
from tests.inputs.projects import refusal, workbook, write
from tests.inputs.test_etabs import (
    DEFINITIONS,
    IGNORE,
    JOINTS,
    POINTS,
    assert_true_forces,
    only,
    point,
    project,
    read,
    reasons,
    with_envelope,
    without,
    written_forces,
)
from tests.inputs.test_etabs_import import FLOORS, VOIDS, filled_in, imported, with_roof

LINES, STATIC = "Column Object Connectivity", IGNORE + "seismic = false\n"
LOWER, UPPER = JOINTS[:9], JOINTS[9:]


def dropping(tables, *cells, among=None):
    """Without the rows that hold all these cells."""
    return {
        name: [r for r in rows if not {*cells} <= {*r}] if name in (among or tables) else rows
        for name, rows in tables.items()
    }


def after_import(folder, tables):
    return reasons(
        {c.id: c for c in read_project(filled_in(folder, imported(folder, tables))).connections}
    )


def test_a_corner_column_is_bent_towards_its_slab(tmp_path):
    """A weight at (a, b) from the column has the moment (−b W, a W) about it."""
    found = written_forces(write(tmp_path / "model.xlsx", workbook(**sheets())))
    for label, a, b in (("C1", 1, 1), ("C3", -1, 1), ("C7", 1, -1), ("C9", -1, -1)):
        V, Mx, My = found[f"Level 1/{label}", "Dead"]
        assert V > 0 and -b * Mx > 0 and a * My > 0


def test_a_column_on_a_slab_keeps_the_building_from_passing(tmp_path):
    tables = dropping(sheets(), "Level 1", "C5")
    assert set(after_import(tmp_path, tables)) == {"Level 1/C5 foot"}
    items = {i.id: i.status.value for i in jobs.punch(tmp_path / "project.toml", ["gb50010"]).items}
    assert items["Level 1/C5 foot"] == "not_checked"
    ids = [name.replace("1/C5", "1/C5 foot") for name in JOINTS]
    assert set(reasons(read(tmp_path, tables[FORCES], STATIC, ids))) == {"Level 1/C5 foot"}


def test_a_column_that_stops_below_the_roof_is_checked(tmp_path):
    assert not after_import(tmp_path, dropping(sheets(), "Roof", "C5"))


def test_a_column_that_is_set_off_from_the_one_below_is_not_checked(tmp_path):
    tables = sheets()
    tables[LINES][7][3:] = point(tables, 6.6, 6, 3.6), point(tables, 6.6, 6, 6.6)
    assert set(after_import(tmp_path, tables)) == {"Level 1/C5", "Level 1/C5 foot"}


def test_two_columns_under_one_joint_are_not_checked(tmp_path):
    tables = sheets()
    tables[LINES].append([99, "Level 1", "C10", point(tables, 4, 6, 0), tables[LINES][16][4]])
    assert "Another column" in reasons(read(tmp_path, tables))["Level 1/C5"]


@pytest.mark.parametrize("levels", [(1.8, 1.8), (0, 3.6)], ids=["landing", "ramp"])
def test_a_floor_between_storeys_is_seen(tmp_path, levels):
    tables, (low, high) = sheets(), levels
    corners = ((5, 5, low), (8, 5, low), (8, 7, high), (5, 7, high))
    tables[FLOORS].append([9, "Level 1", *(point(tables, *at) for at in corners)])
    tables["Area Assigns - Sect Prop"].append(["Level 1", 9, "S250", "Slab"])
    assert set(after_import(tmp_path, tables)) == {"Level 1/C5 at 1.80 m"}


def test_an_export_of_the_lower_storeys_has_no_roof(tmp_path):
    tables = dropping(sheets(), "Roof", among=without("Story Definitions"))
    assert set(after_import(tmp_path, tables)) == set(LOWER)
    tables = dropping(sheets(), "Roof", "C5", among=(FORCES, LINES))
    assert set(after_import(tmp_path, tables)) == {"Level 1/C5"}


def test_a_loaded_joint_without_its_floor_is_not_dropped(tmp_path):
    tables = dropping(sheets(), "Roof", among=[FLOORS])
    assert imported(tmp_path, tables).count("Not checked: This joint takes load") == len(UPPER)


def test_other_tables_betray_what_was_not_exported(tmp_path):
    assert "openings" in reasons(read(tmp_path, without(VOIDS)))["Roof/C5"]
    for title in ("Pier Forces", "Element Forces - Beams"):
        tables = only("Story Definitions") | {title: sheet(title, "Story|P:kN", [["Level 1", 5]])}
        assert set(reasons(read(tmp_path, tables, STATIC))) == set(LOWER)


def test_a_restraint_takes_a_share_unless_it_is_level(tmp_path):
    tables = sheets()
    rows = [[tables[LINES][16][4], "UZ"], [tables[LINES][17][4], "UX; UY"]]
    tables["Jt Assigns - Summary"] = sheet("", "UniqueName|Restraints", rows)
    assert set(reasons(read(tmp_path, tables))) == {"Level 1/C5"}


def test_stations_that_stop_halfway_are_not_taken_for_the_head(tmp_path):
    rows = [row for row in sheets()[FORCES] if not {2.75, 3.35} & {*row[6:7]}]
    assert set(reasons(read(tmp_path, rows, STATIC))) == set(JOINTS)


def test_a_combination_that_was_not_exported_is_not_checked_unless_ignored(tmp_path):
    tables = dropping(sheets(), "Comb2", among=[FORCES])
    assert "Comb2" in reasons(read(tmp_path, tables))["Roof/C1"]
    assert not reasons(read(tmp_path, tables, 'cases.ignore = ["Comb2", "Comb4"]'))
    assert_true_forces(read(tmp_path, dropping(sheets(), "Comb4", among=[FORCES]), ""))


def test_an_envelope_that_has_lost_its_step_type_is_not_subtracted(tmp_path):
    rows = with_envelope(sheets(), ("Comb1", "Comb2"))[FORCES]
    unmarked = [row[:5] + row[6:] for row in rows if "Min" not in row]
    assert "no Max and Min" in reasons(read(tmp_path, unmarked, STATIC))["Level 1/C1"]
    renamed = [[*r[:3], f"ENV {r[5]}", r[4], None, *r[6:]] if "ENV" in r else r for r in rows]
    assert "safe bound" in str(read(tmp_path, renamed, STATIC)["Level 1/C1"].notes)


def test_service_loads_under_a_neutral_name_are_known_by_their_forces(tmp_path):
    tables = without(DEFINITIONS)
    assert read(tmp_path, tables, "seismic = false")
    tables[FORCES] = [row for row in tables[FORCES] if not {"Comb1", "Comb2", "Comb3"} & {*row}]
    assert "no factor above 1" in refusal(project(tmp_path, tables, "seismic = false"))


def changed(table, place, value):
    tables = sheets()
    tables[table][3][place] = value
    return tables


def in_feet():
    tables = sheets()
    title, headings, _, *rows = tables[POINTS]
    rows = [[name, *(value / 0.3048 for value in at)] for name, *at in rows[::-1]]
    return tables | {POINTS: [title, headings, [None, "ft", "ft", "ft"], *rows]}


NEWER = {
    "thickness": lambda: changed("Slab Property Definitions", 3, 220),
    "concrete": lambda: changed("Mat Prop - Concrete Data", 1, 30),
    "angle": lambda: changed("Frame Assigns - Local Axes", 2, 10),
    "opening": lambda: with_roof(sheets(), (7, 5), (9, 5), (9, 7), (7, 7), table=VOIDS),
    "only units": in_feet,
}


@pytest.mark.parametrize("change", NEWER)
def test_a_project_that_is_older_than_its_model_is_not_checked(tmp_path, change):
    path = filled_in(tmp_path, imported(tmp_path, sheets()))
    write(tmp_path / "model.xlsx", workbook(**NEWER[change]()))
    found = reasons({c.id: c for c in read_project(path).connections})
    assert len(found) == (0 if change == "only units" else len(JOINTS))
