"""`slabcheck floor` as a user meets it."""

import json
import re
import sys
import tomllib
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from slabcheck import InputError, check_floor, check_punching
from slabcheck.cli import app
from slabcheck.inputs.floor.project import read_floor
from slabcheck.report.formats import WRITERS
from tests.documents import leaves
from tests.floor.support import IRREGULAR, read, run, write
from tests.paths import SAMPLES

STUDS = {"type": "studs", "diameter": 12, "per_row": 12, "rows": 5, "first": 100, "spacing": 150}
VARIED = IRREGULAR | {
    "openings": [{"x": [14000, 15000], "y": [6000, 7500]}],
    "vehicles": [{"weight": 100, "size": [4000, 2000], "y": [0, 2500]}],
    "columns": [
        {"at": "B2", "column_diameter": 500, "capital": {"diameter": 1400, "depth": 300}},
        {"at": "C2", "shear_reinforcement": STUDS},
        {"at": "D1:D2", "drop_panel": {"size": [3000, 3000], "depth": 150}},
    ],
}
PLAN = {
    "x_spans": [6000, 6000],
    "y_spans": [6000],
    "columns": [{"at": "A1", "angle": 20}],
    "wall_lines": [{"line": [[2000, 3000], [3500, 3500]], "thickness": 200}],
    "point_loads": [{"centre": [10000, 3000], "size": 300, "dead": 50}],
    "column_stiffness": 0.2,
}
IN_US_UNITS = {
    "x_spans": ["7 m", "6 m"],
    "y_spans": ["6 m", "6.5 m"],
    "h": "260 mm",
    "d": "220 mm",
    "column": ["500 mm", "400 mm"],
    "storey_height": 3200 / 25.4,
    "concrete": {"fc": "30 MPa", "E": "30 GPa"},
    "top": "2010.619298 mm2/m",
    "dead": "2 kPa",
    "live": "4 kPa",
}


def floor(*arguments):
    return CliRunner().invoke(app, ["floor", *map(str, arguments)], catch_exceptions=False)


def without_notes(document):
    """And without the figures of rules: rounding picks among load cases with the same margin."""
    left_out = {"notes", "value", "maximum"}
    return {path: leaf for path, leaf in leaves(document) if left_out.isdisjoint(path)}


@pytest.mark.parametrize(("units", "keys"), [("SI", VARIED), ("SI", PLAN), ("US", IN_US_UNITS)])
def test_the_export_gives_the_same_results_in_punch(tmp_path, units, keys):
    header = {"units": units, "design_code": "ec2", "options": {"ec2": {"annex": "uk", "creep": 2}}}
    export = tmp_path / "project.toml"
    ours = check_floor(write(tmp_path, header, **keys), export=export).to_dict()
    theirs = check_punching(export).to_dict()
    assert "uk" in export.read_text()
    expected = {
        key: pytest.approx(leaf, rel=1e-6) if isinstance(leaf, float) else leaf
        for key, leaf in without_notes(ours["connections"]).items()
    }
    assert without_notes(theirs["connections"]) == expected


def test_us_units_give_the_same_floor():
    us, si = run({"units": "US"}, **IN_US_UNITS), run()
    ours, theirs = us["columns"]["A2"], si["columns"]["A2"]
    assert ours["y"] * 25.4 == pytest.approx(theirs["y"])
    assert ours["live"]["V"] * 4.448222 == pytest.approx(theirs["live"]["V"])
    assert ours["dead"]["My"] * 1.355818 == pytest.approx(theirs["dead"]["My"])


def test_a_column_that_lifts_does_not_pass_by_way_of_the_export(tmp_path):
    keys = {"x_spans": [4200, 9000], "live": 12, "column": [300, 300], "column_stiffness": 0.2}
    check_floor(write(tmp_path, **keys), export=tmp_path / "project.toml")
    with pytest.raises(InputError, match=r'connection "A2".*lifts the slab'):
        check_punching(tmp_path / "project.toml")


def test_an_export_replaces_only_an_earlier_export(tmp_path):
    path, export, own = write(tmp_path), tmp_path / "export.toml", tmp_path / "own.toml"
    own.write_text("[[connection]]\n")
    for _ in range(2):
        floor(path, "--export", export, "-q")
    assert len(tomllib.loads(export.read_text())["connection"]) == 9
    for target in (own, path):
        before = target.read_bytes()
        assert floor(path, "--export", target).exit_code == 2
        assert target.read_bytes() == before
    for arguments in ([tmp_path], [path, "-o", export]):
        with pytest.raises(InputError, match="--export"):
            floor(*arguments, "--export", export)


def test_the_starter_passes_and_its_commented_keys_are_real(tmp_path):
    path = tmp_path / "floor.toml"
    CliRunner().invoke(app, ["init", "floor", str(path)])
    assert floor(path, "--code", "gb50010").exit_code == 0
    path.write_text(
        re.sub(r"(?m)^# (?=\[\[|(?!units|outline)\w+ = )", "", path.read_text("utf-8")), "utf-8"
    )
    assert len(read_floor(path).floor.columns) == 7


def test_the_garage_roof_passes_and_is_written_in_every_format(tmp_path):
    targets = [tmp_path / f"result{suffix}" for suffix in WRITERS]
    options = [part for target in targets for part in ("-o", target)]
    done = floor(SAMPLES / "floor-garage.toml", "--code", "gb50010", "--explain", "B2", *options)
    assert done.exit_code == 0
    assert "Arrangements of the live load" in done.stdout
    assert all(target.stat().st_size for target in targets)
    page = (tmp_path / "result.html").read_text("utf-8")
    assert "Utilisation and failure mode" in page and "Long-term deflection to GB" in page


def test_the_floor_with_a_core_passes_and_says_that_its_beam_is_not_designed(tmp_path):
    report = tmp_path / "report.html"
    done = floor(SAMPLES / "floor-core.toml", "--code", "gb50010", "-o", report)
    assert done.exit_code == 0
    assert all(word in done.stdout for word in ("W1/2", "tank", "are not designed"))
    assert "Long-term deflection to GB" in report.read_text("utf-8")


def test_a_name_stays_text_in_the_drawings_and_a_lifted_column_can_be_explained(tmp_path):
    patch = {"name": "<b>&", "between": ["B1", "C3"], "dead": 30}
    result = check_floor(write(tmp_path, x_spans=[1500, 9000], patches=[patch]), codes=["ec2"])
    result.write(tmp_path / "report.html", lang="zh")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "<b>&" not in page and "&lt;b&gt;&amp;" in page
    assert "pull the column up" in result.explain("A2")
    assert "w_max" in result.explain("A1-B2")
    result.write(tmp_path / "junit.xml")
    assert int(ElementTree.parse(tmp_path / "junit.xml").getroot().get("errors")) > 4


def test_a_long_run_names_its_steps(tmp_path, monkeypatch):
    path = write(tmp_path)
    assert "Checking punching" not in floor(path, "--code", "ec2").stderr
    monkeypatch.setattr(sys.modules["slabcheck.cli.floor"], "_SECONDS_BEFORE_STEPS", -1)
    assert "Checking punching" in floor(path, "--code", "ec2").stderr


def test_each_cure_can_be_pasted_into_the_floor(tmp_path):
    keys = {"x_spans": [7000] * 2, "y_spans": [7000] * 2, "column": [600, 600], "concrete": "C30"}
    keys |= {"h": 300, "d": 260}
    document = check_floor(write(tmp_path, **keys), codes=["gb50010"], design=True).to_dict()
    inner = next(each for each in document["connections"] if each["id"] == "B2")
    cures = {c["kind"]: tomllib.loads(c["toml"]) for c in inner["cures"] if c["possible"]}
    assert inner["status"] == "fail" and len(cures) >= 4
    for kind, cure in cures.items():
        whole = kind in ("thickness", "concrete")
        assert read(**keys | (cure if whole else {"columns": [{"at": "B2", **cure}]}))
    cured = run(**keys, columns=[{"at": "B2", **cures["studs"]}])
    assert cured["connections"]["B2"]["status"] == "pass"


def test_columns_are_chosen_by_name_block_and_kind_and_the_later_change_wins():
    changes = [
        {"at": "edge", "column": [300, 300]},
        {"at": ["a1:B2", "C3"], "column_diameter": 350},
        {"at": "interior", "top": "20@100"},
    ]
    found = {column.id: column.connection for column in read(columns=changes).columns}
    sizes = [found[name].column.x for name in ("A1", "B1", "C1", "B2", "C2", "C3")]
    assert sizes == [350, 350, 500, 350, 300, 350]
    assert [name for name, each in found.items() if each.top[0].diameter == 20] == ["B2"]
    assert read(x_spans=[6000] * 27).columns[27].id == "AB1"


def test_only_keys_that_the_user_wrote_are_listed_as_unused():
    notes = run(aggregate=20)["connections"]["B2"]["codes"]["gb50010"]["notes"]
    assert [n["text"] for n in notes if "Not used" in n["text"]] == [
        "Not used by this code: aggregate."
    ]


ALL_ROUND = dict.fromkeys(("west", "east", "south", "north"), "simple")


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ({"columns": [{"at": "A1", "column": 900}]}, "flush with the widest column"),
        ({"walls": ALL_ROUND, "edge_load": 5}, "edge_load is not used"),
    ],
)
def test_an_edge_that_moves_and_a_load_that_has_no_edge_are_noted(keys, text):
    assert [text in str(run(**each)["slabs"]["A1-B2"]["notes"]) for each in (keys, {})] == [1, 0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"wind": 1}, "wind: cannot be modelled: there is no lateral analysis"),
        ({"beams": [300, 600]}, "beams[1]: must be a table"),
        ({"columns": [{"at": "B2", "offset": [200, 0]}]}, "To move a column, give its centre"),
        ({"x_spans": [8.1]}, 'If you meant m, write "8.1 m"'),
        ({"x_spans": []}, "x_spans: must list 1 to 40 spans"),
        ({"y_spans": None}, "y_spans: is missing"),
        ({"storey_height": None}, "storey_height: is missing"),
        ({"live": None}, "live: is missing"),
        ({"d": 300}, "is not less than h"),
        ({"d": 100}, "below mid-depth"),
        ({"columns": [{"at": "B2", "d": 100}]}, 'column "B2": d: puts the top bars below'),
        ({"overhang": 100}, "give at least 250 mm"),
        ({"omit": ["D1"]}, '"D1" is not on the grid, which runs from A1 to C3'),
        ({"omit": "A1:C3"}, "has no column left"),
        ({"x_spans": [810] * 2, "y_spans": [810] * 2}, "x_spans: are only 810 mm"),
        ({"omit": "B1:C3", "column_stiffness": 0}, "cannot stand"),
        ({"openings": [{"x": [1000, 2000], "y": [-200, 12700]}], "omit": "A1:A3"}, "cannot stand"),
        ({"walls": {"west": "fixed"}, "columns": [{"at": "A2", "d": 200}]}, "names no column"),
        (
            {"columns": [{"at": "B2", "capital": {"size": 300, "depth": 99}}]},
            'column "B2": capital',
        ),
        ({"drop_panel": {"size": 6100, "depth": 100}}, "or their heads, touch"),
        ({"openings": [{"x": [7000, 9000], "y": [6000, 8000]}]}, "lies over column B2"),
        ({"patches": [{"x": [0, 20000], "dead": 1}]}, "reaches outside the slab"),
        ({"patches": [{"x": [0, 7], "y": [0, 6], "dead": 1}]}, "check the unit"),
        ({"line_loads": [{"start": [3, 0], "end": [3, 12], "dead": 5}]}, '"8.1 m"'),
        ({"patches": [{"between": ["A1", "C1"], "dead": 1}]}, "has no area"),
        ({"patches": [{"between": ["A1", "B2"]}]}, "has no load"),
        ({"patches": [{"dead": 5}]}, "has no place"),
        ({"vehicles": [{"weight": 300, "size": [8000, 2500], "y": [0, 2000]}]}, "does not fit"),
        (
            {
                "openings": [{"x": [2000, 4000], "y": [2000, 4000]}],
                "patches": [{"x": [2000, 3000], "y": [2000, 3000], "dead": 5}],
            },
            "patches[1]: lies wholly in an opening",
        ),
        ({"self_weight": False, "dead": 0}, "must include the slab's weight"),
        (
            {
                "openings": [{"x": [2000, 3000], "y": [2000, 3000]}],
                "line_loads": [{"start": [0, 0], "end": [5000, 5000], "dead": 5}],
            },
            "crosses an opening",
        ),
    ],
)
def test_bad_input_is_refused_by_name(keys, message):
    with pytest.raises(InputError, match=re.escape(message)):
        run(**keys)


def test_a_load_placed_in_feet_gets_a_warning():
    def warned(x, y):
        patches = [{"x": x, "y": y, "dead": 50}]
        return "may be in feet" in json.dumps(run({"units": "US"}, **IN_US_UNITS, patches=patches))

    assert warned([10, 30], [10, 30])
    assert not warned([120, 360], [120, 360])
