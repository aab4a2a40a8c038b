"""The drawings show what was calculated, and their words stay on the sheet and apart."""

import math
from itertools import combinations
from xml.etree import ElementTree

import pytest
from shapely import LineString

from slabcheck import jobs
from slabcheck.geometry.shapes import Side
from slabcheck.report.drawing.canvas import Box, text_width
from slabcheck.report.drawing.cone import section_side
from slabcheck.report.drawing.layout import controls, has_gaps, polyline, shear_steel
from slabcheck.report.locale import Language, Locale
from tests.report.cases import OWN, item_of, report_of

SVG = "{http://www.w3.org/2000/svg}"


def only_item(tmp_path, keys):
    path = tmp_path / "one.toml"
    common = 'id = "A"\nconcrete = "C30"\nsteel = "HRB400"\ntop = "1%"\nh = 240\nd = 200\nV = 300'
    path.write_text(f"[[connection]]\n{common}\n{keys}\nspans = [6000, 6000]")
    return jobs.punch(path).items[0]


@pytest.mark.parametrize(
    ("moments", "corner"),
    [("Mx = 40\nMy = 60", (300, -400)), ("Mx = -40\nMy = -60", (-300, 400))],
)
@pytest.mark.parametrize("code", ["gb50010", "aci318"])
def test_the_most_stressed_point_is_the_corner_that_the_moments_press_on(
    tmp_path, code, moments, corner
):
    item = only_item(tmp_path, f"column = [400, 600]\n{moments}")
    (control,) = controls(item.result, code, item.settings)
    assert control.peak == pytest.approx(corner)


def test_a_drawn_perimeter_has_the_length_that_the_code_gives(tmp_path):
    item = only_item(tmp_path, "column = [400, 600]")
    face, basic = controls(item.result, "ec2", item.settings)
    for control, length in (face, 2000), (basic, 2000 + 4 * math.pi * 200):
        drawn = sum(LineString(polyline(piece)).length for piece in control.line.pieces)
        assert drawn == pytest.approx(length, rel=1e-3)


def test_a_gap_is_explained_only_where_there_is_one(tmp_path):
    item = only_item(tmp_path, "column = [400, 900]")  # the Model Code counts 3d = 600 of a side
    assert has_gaps(controls(item.result, "mc2010", item.settings)[0].line)
    assert not has_gaps(controls(item.result, "gb50010", item.settings)[0].line)


@pytest.mark.parametrize(("name", "count"), [("stirrups", 7 * 16), ("bent", 24), ("corner", 24)])
def test_every_stud_leg_and_bar_is_drawn(name, count):
    assert len(set(shear_steel(item_of(OWN[0], name).result.connection))) == count


def test_the_section_is_cut_through_solid_slab(tmp_path):
    opening = "openings = [{ x = [400, 800], y = [-100, 100] }]"
    item = only_item(tmp_path, f'column = [400, 400]\nposition = "edge"\n{opening}')
    assert section_side(item.result.connection) is Side.NORTH


def text_boxes(root):
    for text in root.iter(f"{SVG}text"):
        words, size = "".join(text.itertext()), float(text.get("font-size"))
        if words and not text.get("transform"):
            x, y, width = float(text.get("x")), float(text.get("y")), text_width(words, size)
            x -= width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
            yield words, Box(x, y - 0.75 * size, x + width, y + 0.1 * size)


@pytest.mark.parametrize(("units", "language"), [("SI", "zh"), ("US", "en")])
@pytest.mark.parametrize("path", OWN, ids=lambda path: path.stem)
def test_no_words_overlap_or_run_off_a_drawing(path, units, language):
    report = report_of(path, units)
    locale = Locale(report.settings.units, Language(language))
    for figure in (figure for item in report.items for figure in item.figures(locale)):
        root = ElementTree.fromstring(figure.svg)
        boxes, sheet = list(text_boxes(root)), (float(root.get(n)) for n in ("width", "height"))
        frame = Box(0, 0, *sheet).grown(2)
        assert boxes
        for words, box in boxes:
            assert Box.round([*frame.corners, *box.corners]) == frame, words
        for (first, a), (second, b) in combinations(boxes, 2):
            assert not a.overlaps(b), (first, second)
