"""No summary, banner or plan may read better than the result."""

import re
from xml.etree import ElementTree

import pytest

from slabcheck import jobs
from slabcheck.report.html.page import as_html
from slabcheck.report.limit import held_to
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.run import Run, Showing
from tests.inputs.projects import write
from tests.paths import SAMPLES

PROJECT = SAMPLES / "project.toml"
PANEL = """
design_code = "gb50010"
codes = ["gb50010"]
[[slab]]
id = "S1"
spans = [5000, 6000]
h = 140
concrete = "C30"
edges = { all = "simple" }
"""
LOADED = PANEL + 'bottom = "C12@125"\ndead = 2.5\nlive = 2.0\n'
FLOOR = """
design_code = "gb50010"
codes = ["gb50010"]
[floor]
x_spans = [6000, 6000]
y_spans = [6000, 6000]
h = 280
d = 245
column = [600, 600]
storey_height = 3000
concrete = "C35"
top = "C18@100"
bottom = "C12@150"
dead = 1.5
live = 2.0
"""


def test_a_batch_shows_risk_and_what_was_assumed(run, tmp_path):
    files = PROJECT, SAMPLES / "building" / "roof.toml"
    outcome = run("punch", *files, "--code", "gb50010", "-o", "r.html", "-o", "r.xml")
    assert outcome.out.partition("\nFiles\n")[2].count("at risk") == 2  # its row, and the verdict
    banner = re.search(r'class="verdict (\w+)"', (tmp_path / "r.html").read_text(encoding="utf-8"))
    assert banner[1] == "alert"
    said = ElementTree.parse(tmp_path / "r.xml").findtext(".//testcase[@name='B2']/system-out")
    assert "Assumed: GB 50010-2010: No moment was given" in said


def test_failures_only_names_the_risk_that_its_verdict_counts(run):
    assert "At risk C3" in run("punch", PROJECT, "--code", "gb50010", "--failures-only").prose


def test_a_batch_names_only_the_checks_that_every_file_had(run, tmp_path):
    files = (
        write(tmp_path / "a.toml", LOADED),
        write(tmp_path / "b.toml", LOADED + "strength=false"),
    )
    _, first, _, whole = run("deflect", *files).prose.split("Verdict: ")
    assert "bending" in first
    assert whole.endswith("for deflection, cracking")


def test_the_elastic_result_warns_only_where_it_is_the_answer(run, tmp_path):
    warning = "it will sag more than the elastic result"
    checked = write(tmp_path / "a.toml", LOADED)
    assert warning not in run("deflect", checked).prose
    assert warning in run("deflect", checked, "--verbose").prose
    assert warning in run("deflect", write(tmp_path / "b.toml", PANEL + "q = 8")).prose


@pytest.mark.parametrize(
    ("line", "note"),
    [("cover = 20", "The cover is"), ("quasi_permanent = 0.5", "The quasi-permanent share")],
)
def test_an_unsafe_default_is_in_view_until_it_is_given(run, tmp_path, line, note):
    assert note in run("deflect", write(tmp_path / "a.toml", LOADED)).prose
    assert note not in run("deflect", write(tmp_path / "b.toml", LOADED + line)).prose


def test_the_size_effect_warns_only_where_its_code_decides(run, tmp_path):
    column = """
    [[connection]]
    id = "B2"
    column = [600, 600]
    h = 400
    d = 350
    concrete = "C35"
    top = "C18@100"
    spans = [8100, 7800]
    V = 1300
    """
    for code, warned in (("gb50010", True), ("aci318", False)):
        outcome = run("punch", write(tmp_path / "p.toml", f'design_code = "{code}"' + column))
        assert (outcome.status, "Size effect" in outcome.out) == (0, warned)


@pytest.fixture(scope="module")
def floor(tmp_path_factory):
    return jobs.floor(write(tmp_path_factory.mktemp("floor") / "f.toml", FLOOR))


def test_a_floor_plan_shows_strength_and_a_limit(floor):
    bay = floor.groups[1].items[0]
    (check,) = bay.result.codes.values()
    assert check.strength.utilisation > check.utilisation
    figure = utilisation(check.strength.utilisation)
    assert f">{figure}<" in floor.figures(Locale())[0].svg
    assert f">{figure}*<" in held_to(floor, 0.05).figures(Locale())[0].svg


def test_a_sound_floor_prints_its_worst_column_and_bay(floor):
    def printed(**choices):
        return as_html(Run([floor], **choices)).count(b'<article class="sheet"')

    assert (printed(), printed(showing=Showing.ALL)) == (2, 13)


def test_a_floor_plan_marks_a_column_at_risk(tmp_path):
    light = FLOOR.replace("C18@100", "C12@180").replace('bottom = "C12@150"', "")
    report = jobs.floor(write(tmp_path / "f.toml", light))
    marks = report.figures(Locale())[0].svg.count("!<")
    assert marks == sum(item.at_risk for item in report.items) > 0
