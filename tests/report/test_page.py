"""The report as a file: what it holds, what it leaves out, and what it never does."""

import hashlib
import re
import tomllib
from html import unescape

import pytest
from typer.testing import CliRunner

from slabcheck import jobs
from slabcheck.cli import app
from slabcheck.report.html import contents
from slabcheck.report.html.page import as_html
from slabcheck.report.html.prose import prose
from slabcheck.report.locale import Locale
from slabcheck.report.run import Run
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Step
from slabcheck.version import __version__
from tests.inputs.projects import connection
from tests.paths import ROOT, SAMPLES
from tests.report.cases import Page, html_of, report_of

STUDS, SLAB = (SAMPLES / name for name in ("studs.toml", "slab.toml"))

# GB 50010 6.5.1: 0.7 × 1.43 × 4 × (500 + 200) × 200 = 561 kN.
PLAIN = """
design_code = "gb50010"
codes = ["gb50010"]
[defaults]
concrete = "C30"
column = [500, 500]
h = 240
d = 200
steel = "HRB400"
top = "C20@100"
spans = [6000, 6000]
"""


def building(tmp_path, forces, title="", **options):
    tables = (f"[[connection]]\nid = '{name}'\nV = {force}\n" for name, force in forces.items())
    path = tmp_path / "building.toml"
    path.write_text(f"title = '{title}'{PLAIN}{''.join(tables)}", encoding="utf-8")
    return jobs.punch(path, **options)


def worked_out(html):
    return re.findall(r"<header>\n<h2>(.*?) <span", html)


def test_the_first_page_identifies_the_calculation():
    front = html_of(report_of(STUDS)).split("<article")[0]
    assert f"slabcheck {__version__}" in front
    assert hashlib.sha256(STUDS.read_bytes()).hexdigest() in front
    assert "Studded edge column" in front
    assert "Verdict: pass (1 pass, 0 fail, 0 not checked)" in front
    assert str(ROOT) not in front


@pytest.mark.parametrize("path", [STUDS, SLAB], ids=["punch", "deflect"])
def test_it_holds_every_step_links_only_to_itself_and_fetches_nothing(path):
    report = report_of(path)
    html = html_of(report)
    page = Page(html)
    entries = [e for item in report.items for section in item.sections() for e in section.entries]
    assert page.values("class").count("equation") == sum(isinstance(e, Step) for e in entries)
    assert page.values("href")
    assert set(page.values("href")) <= {f"#{anchor}" for anchor in page.values("id")}
    assert not page.values("src")
    assert not page.tags & {"script", "link", "img", "image", "iframe", "object", "use"}
    assert re.findall(r"url\((.{5})|@import", html) == ["data:"]
    assert set(re.findall(r"https?://[^\"]*", html)) == {"http://www.w3.org/2000/svg"}


def test_the_command_writes_the_same_bytes_every_time(tmp_path):
    targets = [tmp_path / "a.html", tmp_path / "b.html"]
    for target in targets:
        arguments = ["punch", str(STUDS), "--lang", "zh", "-o", str(target)]
        assert CliRunner().invoke(app, arguments).exit_code == 0
    assert targets[0].read_bytes() == targets[1].read_bytes()
    assert '<html lang="zh-CN">' in targets[0].read_text(encoding="utf-8")


def test_a_users_text_stays_text(tmp_path):
    names = ["<blink>", 'a&amp;"b', "</style><script>", "{x} h_0 --all", "\\ 柱"]
    html = html_of(building(tmp_path, dict.fromkeys(names, 700), title="</title><blink>"))
    page = Page(html)
    assert not page.tags & {"blink", "script"}
    assert html.count("</style>") == html.count("</title>") == 1
    assert all(name in page.text for name in [*names, "</title><blink>"])


def test_a_cure_is_printed_with_a_line_to_each_key(tmp_path):
    report = building(tmp_path, {"A": 600}, design=True)
    cures = [
        tomllib.loads(unescape(text))
        for text in re.findall("(?s)<pre>(.*?)</pre>", html_of(report))
    ]
    assert {"h", "d", "top", "steel"} in [set(cure) for cure in cures]


def test_our_own_flags_and_symbols_are_marked_up_and_a_users_are_not():
    text = Phrase("--explain shows h_0 of {id}", id="--all <b> h_0")
    ours = "<kbd>--explain</kbd> shows <var>h</var><sub>0</sub>"
    assert prose(text, Locale()) == f"{ours} of --all &lt;b&gt; h_0"


def test_several_files_open_with_the_verdict_on_them_all(tmp_path):
    run = Run([report_of(STUDS), building(tmp_path, {"A": 700})])
    cover = as_html(run).decode().split("<main")[0]
    assert "Verdict: FAIL (1 pass, 1 fail, 0 not checked)" in cover
    assert "building.toml" in cover


def test_it_says_how_a_table_of_forces_was_read():
    html = html_of(jobs.punch(SAMPLES / "building" / "roof.toml", ["gb50010"]))
    assert "rows of design forces" in html
    assert "roof-export.csv" in html


def test_a_large_file_lists_all_and_works_out_the_failing_and_the_chosen(tmp_path):
    forces = {f"C{n}": 700 if n in (3, 1500) else 300 for n in range(2000)}
    html = html_of(building(tmp_path, forces), chosen=["C77"])
    assert worked_out(html) == ["C3", "C77", "C1500"]
    assert set(re.findall(r">(C\d+)<", html)) >= set(forces)
    assert html.index("exceeds") < html.index("<table>"), "failures stand before the long tables"
    assert len(html) < 2e6


def test_where_too_many_fail_the_worst_are_worked_out_and_the_rest_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(contents, "MOST_STEPS", 1)
    html = html_of(building(tmp_path, {f"C{n}": 700 + n for n in range(30)}), chosen=["C0"])
    assert worked_out(html) == ["C0", "C29"]
    assert "left out for 28 that fail" in html


def test_codes_that_decide_nothing_are_folded_unless_the_item_is_chosen():
    report = report_of(STUDS)
    printed, folded = html_of(report).split("<details>")
    assert ("for comparison only" in printed, folded.count("for comparison only")) == (False, 5)
    assert "the design code" in printed
    assert "<details>" not in html_of(report, chosen=["A3"])


def test_the_banner_shows_risk_and_what_was_not_checked(tmp_path):
    def banner(path):
        return Page(html_of(report_of(path)).split('class="signatures"')[0]).text

    assert re.search(r"with 1 at risk.*but at risk\s+C3", banner(SAMPLES / "project.toml"), re.S)
    (path := tmp_path / "bare.toml").write_text(connection(top=None))
    assert re.search(r"Not checked\s+B2.*needs top", banner(path), re.S)
