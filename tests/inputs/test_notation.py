"""Values as engineers write them, in files as their editors save them."""

import codecs
import math

import pytest

from slabcheck.geometry.shapes import Side
from slabcheck.inputs.punch.project import read_project
from tests.inputs.projects import GB, connection, forces_of, project, read_one, refusal, write


@pytest.mark.parametrize(
    ("key", "written", "clean"),
    [
        ("concrete", '"c30"', '"C30"'),
        ("concrete", '"Ｃ３０"', '"C30"'),
        ("steel", '"hrb 400"', '"HRB400"'),
        *(("top", f'"{mark}8@200"', '"8@200"') for mark in ("Φ", "φ", "Ø", "%%132", "%%c", "C")),
        ("top", '"T16-150"', '"16@150"'),
        ("top", '"0,8 %"', "2000"),
        ("top", '"20 cm2/m"', "2000"),
        ("position", '"中柱"', '"interior"'),
        ("position", '"角柱"', '"corner"'),
        ("position", '"Edge "', '"edge"'),
        ("h", '"300"', "300"),
        ("h", '"0.3 m"', "300"),
        ("d", '"250,5"', "250.5"),
        ("column", '"500x700"', "[500, 700]"),
        ("column", '"50 × 70 cm"', "[500, 700]"),
        ("column", '"500*700"', "[500, 700]"),
        ("column", "600", "[600, 600]"),
        ("top", '"16@100 c/c"', '"16@100"'),
        ("d", '"9 7/8 in"', '"9.875 in"'),
        ("V", '"100 k"', '"100 kip"'),
        ("My", '"20 k-ft"', '"20 kip·ft"'),
        ("V", '"0.6 MN"', "600"),
        ("V", '"1,080.5"', "1080.5"),
        ("My", '"−80 kN·m"', "-80"),
        ("options.mc2010.level", '"2"', "2"),
    ],
)
def test_two_ways_to_write_one_value(tmp_path, key, written, clean):
    first, second = (read_one(project(tmp_path, **{key: value})) for value in (written, clean))
    assert first == second
    assert forces_of(first) == forces_of(second)


@pytest.mark.parametrize(
    ("bars", "area"),
    [
        ("8@200", math.pi * 4**2 / 200),
        ("C16@200+C12@200", math.pi * (8**2 + 6**2) / 200),
        ("C12/14@100", math.pi * (6**2 + 7**2) / 200),
        ("#5@6in", 0.31 * 25.4 / 6),
    ],
)
def test_the_area_of_bars(tmp_path, bars, area):
    assert read_one(project(tmp_path, top=f'"{bars}"')).top[0].area == pytest.approx(area)


@pytest.mark.parametrize("area", ["42", "[6000, 7000]", '"6 x 7 m"'])
def test_an_area_load_acts_on_the_tributary_area(tmp_path, area):
    path = project(tmp_path, V=None, q="12", tributary_area=area)
    assert forces_of(read_one(path)) == {"design": (12 * 42, 0, 0)}


def test_the_depth_follows_from_cover_and_bars(tmp_path):
    assert read_one(project(tmp_path, d=None, cover="25")).depths == (300 - 25 - 20,) * 2


def test_a_connection_s_own_way_displaces_the_defaults(tmp_path):
    defaults = '[defaults]\ncolumn_diameter = 500\nposition = "corner"\ndead = { V = 100 }\n'
    defaults += "capital = { size = 1500, depth = 300 }"
    found = read_one(project(tmp_path, defaults, free_edges="{ north = 50 }", capital="false"))
    assert (found.column.round, found.free_edges, found.capital) == (False, {Side.NORTH: 50}, None)
    assert forces_of(found) == {"design": (600, 0, 0)}


def test_codes_go_by_any_case_and_spacing(tmp_path):
    path = project(tmp_path, 'title = ""\ndesign_code = "GB 50010"\ncodes = ["EC2-2023"]')
    settings = read_project(path).settings
    assert (settings.design_code, settings.codes) == ("gb50010", ("gb50010", "ec2_2023"))
    assert read_project(path, ["ACI 318"]).settings.codes == ("aci318",)


CHINESE = f'title = "地下车库顶板"\n{GB}' + connection(
    id='"柱1"', top='"Φ20@100"', position='"中柱"'
)
WESTERN = f'title = "Bürogebäude, étage 2"\n{GB}' + connection(id='"Stütze 1"', top='"Ø20@100"')


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((CHINESE, name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gbk")),
        (WESTERN, "cp1252"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_any_encoding_and_line_end_gives_the_same(tmp_path, text, encoding, line_end):
    clean = read_project(write(tmp_path / "clean.toml", text))
    saved = read_project(write(tmp_path / "p.toml", text.replace("\n", line_end).encode(encoding)))
    assert (saved.settings, saved.connections) == (clean.settings, clean.connections)
    assert saved.connections[0].id == clean.connections[0].id
    assert bool(saved.sources[0].notes) == (encoding in ("gbk", "cp1252"))


def test_an_unclear_encoding_is_not_guessed(tmp_path):
    both_ways = connection(id='"柱a"').encode("gbk")
    message = refusal(write(tmp_path / "p.toml", both_ways))
    assert 'line 2 has an unclear encoding: it reads "柱a" in GBK and "Öùa"' in message


def test_a_damaged_file_is_refused(tmp_path):
    cut = connection().encode("utf-16")[:-1]
    assert "not valid utf-16" in refusal(write(tmp_path / "p.toml", cut))
    assert "not valid utf-8" in refusal(write(tmp_path / "p.toml", codecs.BOM_UTF8 + b"# \xff"))


def test_a_bare_strength_is_a_cylinders_only_in_american_units(tmp_path):
    concrete = read_one(project(tmp_path, concrete='"4000 psi"')).concrete
    assert (concrete.cube, concrete.cylinder) == (None, pytest.approx(27.579, abs=1e-3))
    assert "(cylinder)" in refusal(project(tmp_path, concrete='"30 MPa"'))
