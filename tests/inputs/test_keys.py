"""A key that is declared is read, written back and shown: no list is kept by hand."""

import tomllib
from dataclasses import fields

import pytest

from slabcheck import check_punching
from slabcheck.inputs.keys import keys_of, stated
from slabcheck.inputs.punch.project import read_project
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.punch.writing import Writer, as_lines
from slabcheck.model.connection import Connection
from slabcheck.sheet.units import SI, US

FULL = """
id = "C1"
column = [500, 400]
h = 260
d = [220, 205]
cover = 25
concrete = "C35"
steel = "HRB400"
top = ["16@125", "18@150"]
aggregate = 23
spans = [7000, 6500]
shear_span = 1400
r_s = [1500, 1450]
free_edges = { west = 300 }
openings = [{ x = [1500, 1800], y = [0, 200] }, { centre = [0, 1700], diameter = 150 }]
capital = { diameter = 900, depth = 150 }
drop_panel = { size = [1800, 1600], depth = 100 }
prestress = { stress = [1.1, 1.3], eccentricity = 60, uplift = 20 }
integrity = { load = 400, bar_area = 1500, tendon_force = 100 }
sides = [{ M = 90, V = 200, h0 = 210, at = "drop_panel" }]
critical_span_ratio = 1.7
angle_fit = { coefficients = [30, -1, 2], reinforcement_index = [0.1, 0.4], span_ratio = [1, 3] }
options = { ec2 = { beta = 1.45 } }

[connection.shear_reinforcement]
type = "bent_bars"
diameter = 12
per_row = 8
rows = 2
first = 100
spacing = 150
layout = "cross"
around = "drop_panel"
angle = 45
steel = "HRB500"
clear_of_openings = true
"""


def project(tmp_path, keys, units="SI"):
    path = tmp_path / "project.toml"
    path.write_text(f'units = "{units}"\n[[connection]]\nV = 100\n{keys}', encoding="utf-8")
    return path


def connection_of(tmp_path, keys, units="SI"):
    return read_project(project(tmp_path, keys, units)).connections[0]


def test_every_part_of_a_connection_has_a_key(tmp_path):
    held = {key.held for key in keys_of(ConnectionEntry).values() if key.title}
    titled = {key.name for key in keys_of(ConnectionEntry).values() if key.title}
    unkeyed = {field.name for field in fields(Connection)} - held - titled
    derived = {"derived_keys", "notes", "axes", "place", "outline_centroid"}
    assert unkeyed == {"id", "loads", "options", *derived}


@pytest.mark.parametrize("units", [SI, US], ids=["SI", "US"])
def test_a_connection_is_written_back_as_it_was_typed(tmp_path, units):
    exported = as_lines(Writer(units).connection(connection_of(tmp_path, FULL)))
    again = Writer(SI).connection(connection_of(tmp_path, exported, units.name))
    typed = tomllib.loads(FULL.replace("[connection.", "["))
    assert dict(flattened(again)) == pytest.approx(dict(flattened(typed)))


@pytest.mark.parametrize(
    "keys",
    [
        """column_outline = [[-100, -200], [200, 100], [-100, 100]]
        angle = 30
        bar_angle = -10
        slab_outline = [[-900, -4000], [5000, -4000], [5000, 4000], [-300, 4000]]
        openings = [{ outline = [[900, 0], [1200, 0], [900, 300]] }]
        capital = { outline = [[-300, -600], [600, 300], [-300, 300]], depth = 150 }
        drop_panel = { size = [2400, 2000], centre = [300, 0], depth = 100 }""",
        'wall = { part = "corner", thickness = 250 }\nraft = { pressure = 120 }',
        'column = [400, 500]\nfooting = { size = [2400, 2000] }\nbottom = "20@150"',
        "column = [400, 500]\nfrom_above = true",
    ],
    ids=["shapes", "wall", "pad", "above"],
)
def test_any_support_is_written_back_and_shown(tmp_path, keys):
    keys += '\nid = "C1"\nh = 260\nd = 220\nconcrete = "C35"'
    exported = as_lines(Writer(US).connection(connection_of(tmp_path, keys)))
    again = Writer(SI).connection(connection_of(tmp_path, exported, "US"))
    assert dict(flattened(again)) == pytest.approx(dict(flattened(tomllib.loads(keys))), abs=1e-5)
    text = check_punching(project(tmp_path, keys)).explain("C1")
    stated_keys = stated(ConnectionEntry, connection_of(tmp_path, keys))
    assert all(key.title.template in text for key, _ in stated_keys)


@pytest.mark.parametrize(
    ("unit", "points"), [("m", "0 0; 0.6 0; 0 0.3"), ("mm", "0 0; 600 0; 600 300")]
)
def test_a_table_holds_an_outline(tmp_path, unit, points):
    table = f'id,column_outline ({unit}),h,d,concrete,V\nC1,"{points}",260,220,C35,100\n'
    (tmp_path / "c.csv").write_text(table)
    (tmp_path / "p.toml").write_text('connections = "c.csv"')
    assert read_project(tmp_path / "p.toml").connections[0].column.area == pytest.approx(90_000)


def flattened(value, path=()):
    if isinstance(value, dict | list):
        for name, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flattened(part, (*path, name))
    else:
        yield path, value


def test_the_report_lists_every_input(tmp_path):
    text = " ".join(check_punching(project(tmp_path, FULL)).explain("C1").split())
    titles = [
        key.title.template for key, _ in stated(ConnectionEntry, connection_of(tmp_path, FULL))
    ]
    assert [title for title in titles if title not in text] == []
    assert "Aggregate size 23 mm" in text
    assert "load 400 kN, area of bars 1500 mm²" in text


def test_a_table_has_a_column_for_a_nested_key(tmp_path):
    table = "id,column,h,d,concrete,V,integrity.load (MN),integrity.bar_area\n"
    (tmp_path / "c.csv").write_text(table + "C1,500,260,220,C35,100,0.4,1500\n")
    (tmp_path / "p.toml").write_text('connections = "c.csv"')
    assert read_project(tmp_path / "p.toml").connections[0].integrity[:2] == (400e3, 1500)
