"""The result files: what they hold, and how they are written."""

import csv
import errno
import json
import os
import tomllib
from pathlib import Path
from unittest.mock import Mock
from xml.etree import ElementTree

import openpyxl
import pytest

from slabcheck.cli.validate import DATA_FORMATS, IMAGE_FORMATS
from slabcheck.report.earlier_results import MARKDOWN_MARK, is_earlier_result
from slabcheck.report.formats import WRITERS
from tests.inputs.projects import GB, GB_CAPACITY, connection, project, with_forces, write
from tests.paths import SAMPLES

EXTENSIONS = ("json", "toml", "csv", "xlsx", "md", "xml")
EVERY_FORMAT = [f"--out=out.{extension}" for extension in EXTENSIONS]


def text(name):
    return Path(name).read_text(encoding="utf-8-sig")


def csv_rows():
    return list(csv.DictReader(text("out.csv").splitlines()))


def sheet_rows():
    headings, *rows = openpyxl.load_workbook("out.xlsx")["results"].rows
    return [{key.value: cell for key, cell in zip(headings, row, strict=True)} for row in rows]


def junit():
    root = ElementTree.parse("out.xml").getroot()
    faults = {
        case.get("name"): [inner.tag for inner in case if inner.tag != "system-out"]
        for case in root.iter("testcase")
    }
    return root.attrib, faults


def test_every_format_holds_the_same_result(run, tmp_path):
    path = write(tmp_path / "p.toml", GB + connection() + connection(id='"C4"', V=900))
    outcome = run("punch", path, "--code", "gb50010", "--json", *EVERY_FORMAT)
    expected = pytest.approx([600 / GB_CAPACITY, 900 / GB_CAPACITY])
    assert outcome.status == 1
    assert text("out.json") == outcome.out
    for document in (outcome.document, tomllib.loads(text("out.toml"))):
        assert [c["codes"]["gb50010"]["utilisation"] for c in document["connections"]] == expected
    assert [float(row["utilisation"]) for row in csv_rows()] == expected
    assert [row["utilisation"].value for row in sheet_rows()] == expected
    assert [row["status"] for row in csv_rows()] == ["pass", "fail"]
    assert "| C4 | **1.06\\*** |" in text("out.md")
    assert junit()[1] == {"B2": [], "C4": ["failure"]}


def test_every_format_tells_of_what_was_not_checked(run, tmp_path):
    project(tmp_path, name="b/bad.toml", d=320)
    project(tmp_path, 'design_code = "ec2"', name="b/lacking.toml", top=None)
    assert run("punch", "b", *EVERY_FORMAT).status == 2
    counts, faults = junit()
    assert (counts["tests"], counts["errors"], counts["skipped"]) == ("2", "2", "0")
    assert faults == {"input": ["error"], "B2": ["error"]}
    assert "not less than h" in sheet_rows()[0]["reason"].value
    for extension in ("json", "toml", "csv", "md", "xml"):
        assert "not less than h" in text(f"out.{extension}")
        assert "needs top" in text(f"out.{extension}")


def test_a_slab_that_asks_for_no_code_check_is_skipped(run):
    assert run("deflect", SAMPLES / "specimens.toml", *EVERY_FORMAT).status == 0
    counts, faults = junit()
    assert (counts["errors"], counts["skipped"]) == ("0", counts["tests"])
    assert set(map(tuple, faults.values())) == {("skipped",)}


NAMES = ["=1+1", "@SUM(A1)", "-1F", "[red]", "[/x]", "<b>", "a|b", "{0}", '&"', ":smile:", "*B*"]


def test_names_stay_text_in_every_output(run, tmp_path):
    tables = (
        connection(id=f"'{name}'", V=None, load=f"[{{ name = '{name}', V = 900 }}]")
        for name in NAMES
    )
    path = write(tmp_path / "p.toml", f"title = '[bold]<i>'\n{GB}" + "".join(tables))
    shown = run("punch", path, "--code", "gb50010", *EVERY_FORMAT).out
    assert shown.startswith("[bold]<i>")
    assert all(f"\n{name} " in shown and f"“{name}”" in shown for name in NAMES)
    assert run("punch", path, "--explain", "[/x]").out.startswith("[/x]: FAIL")
    for document in (json.loads(text("out.json")), tomllib.loads(text("out.toml"))):
        assert [item["id"] for item in document["connections"]] == NAMES
    assert list(junit()[1]) == NAMES
    for key in ("id", "load"):
        assert [row[key] for row in csv_rows()] == [f"'{n}" for n in NAMES[:3]] + NAMES[3:]
        cells = [row[key] for row in sheet_rows()]
        assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]
    markdown = text("out.md")
    assert "<" not in markdown.removeprefix(MARKDOWN_MARK)
    assert all(f"| {name} |" in markdown for name in (r"\[red\]", "&lt;b&gt;", r"a\|b", r"\*B\*"))


def test_an_error_never_steers_the_terminal(run, tmp_path):
    outcome = run("punch", project(tmp_path, id='"\\u001b[2J"', **{'"[red]\\u0007"': 1}))
    assert outcome.status == 2
    assert "[red]\\x07: is not a key" in outcome.err
    assert outcome.err.replace("\n", "").isprintable()


def test_a_csv_with_chinese_is_marked_for_excel(run, tmp_path):
    run("punch", project(tmp_path, id='"中柱"'), "-o", "out.csv")
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert csv_rows()[0]["id"] == "中柱"


EARLIER = '{"format": 1, "title": "Earlier"}'


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("sound", [True, False])
@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("project.toml", "project.toml"),
        ("project.toml", "forces.csv"),
        ("project.toml", "link.csv"),
        ("project.toml", "sub/../forces.csv"),
        ("project.toml", "sub/other.toml"),
        (".", "project.toml"),
        ("sub", "forces.csv"),
    ],
)
def test_no_result_replaces_an_input(run, tmp_path, source, target, sound):
    with_forces(tmp_path, "id,V\nB2,600", h=300 if sound else "3,00")
    project(tmp_path, name="sub/other.toml")
    (tmp_path / "link.csv").symlink_to("forces.csv")
    before = contents(tmp_path)
    outcome = run("punch", source, "-o", "out.json", "-o", target)
    assert (outcome.status, contents(tmp_path)) == (2, before)
    assert "is left as it is" in outcome.err


ANGLES, TESTS = SAMPLES / "synthetic_angles.csv", SAMPLES / "synthetic_tests.csv"
OUTPUTS = [
    *((("punch", SAMPLES / "failing.toml", "-o"), f"out{suffix}") for suffix in WRITERS),
    *((("punch", SAMPLES / "building", "--lang=zh", "-o"), f"out{s}") for s in WRITERS),
    *((("validate", TESTS, "--code=gb50010", "-o"), f"out{s}") for s in DATA_FORMATS),
    *((("fit-angle", ANGLES, "-o"), f"out{suffix}") for suffix in DATA_FORMATS),
    *((("fit-angle", ANGLES, "--plot"), f"out{suffix}") for suffix in IMAGE_FORMATS),
    (("schema", "deflect", "-o"), "out.json"),
]
OWN_WORK = {
    ".toml": 'format = 1\n[defaults.angle_fit]\n[[connection]]\nid = "B2"',
    ".csv": "id,case,V\nB2,ULS,600",
    ".json": '{"format": "A4"}',
    ".md": "## Notes\n\n**Check B2**",
}


@pytest.mark.parametrize(("command", "name"), OUTPUTS, ids=[f"{c[0]} {n}" for c, n in OUTPUTS])
def test_only_an_earlier_result_is_replaced(run, tmp_path, command, name):
    target = write(tmp_path / name, OWN_WORK.get(Path(name).suffix, "<p>Mine</p>"))
    before = contents(tmp_path)
    assert (run(*command, name).status, contents(tmp_path)) == (2, before)
    target.unlink()
    assert run(*command, name).status in (0, 1)
    assert is_earlier_result(target)


def test_a_summary_of_the_first_release_is_an_earlier_result(tmp_path):
    page = "## Roof\n\n**Verdict: pass (1 pass)**\n\nGB 50010-2010 decides.\n\n### Punching\n"
    assert is_earlier_result(write(tmp_path / "summary.md", page))


def test_a_target_that_is_open_elsewhere_leaves_every_result_as_it_was(run, tmp_path, monkeypatch):
    def replace_all_but_the_csv(draft, target, true=Path.replace):
        if target.suffix == ".csv":
            raise PermissionError(errno.EACCES, "Permission denied")
        return true(draft, target)

    run("punch", project(tmp_path), "-o", "out.json", "-o", "out.csv")
    path = project(tmp_path, V=50)
    before = contents(tmp_path)
    monkeypatch.setattr(Path, "replace", replace_all_but_the_csv)
    outcome = run("punch", path, "-o", "out.json", "-o", "new.md", "-o", "out.csv")
    assert (outcome.status, contents(tmp_path)) == (2, before)
    assert "Close it" in outcome.err


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), ValueError("odd")])
def test_a_fault_in_writing_is_no_failed_design(run, tmp_path, monkeypatch, fault):
    monkeypatch.setitem(WRITERS, ".xlsx", Mock(side_effect=fault))
    outcome = run("punch", project(tmp_path), "-o", "out.xlsx")
    assert (outcome.status, outcome.err.count("error: ")) == (2, 1)


def test_a_summary_fits_the_page_of_a_ci_job(run, tmp_path):
    many = "".join(
        connection(id=f'"{"柱" * 190}{number}"', V=9000 + number) for number in range(950)
    )
    run("punch", write(tmp_path / "p.toml", GB + many), "--all", "-q", "-o", "out.md")
    assert 900_000 < Path("out.md").stat().st_size < 2**20
    assert "Verdict: FAIL" in text("out.md")
    assert "cut here" in text("out.md")


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("out.pdf", "no known extension"),
        ("absent/out.json", "existing folder"),
        ("project.toml/out.json", "existing folder"),
        (f"{'x' * 300}.json", "cannot be written"),
    ],
    ids=["extension", "no folder", "a file for a folder", "long name"],
)
def test_an_impossible_target_is_refused(run, tmp_path, target, cause):
    outcome = run("punch", project(tmp_path), "-o", target)
    assert outcome.status == 2
    assert cause in outcome.err


def test_an_unwritable_folder_is_refused(run, tmp_path, monkeypatch):
    (locked := tmp_path / "locked").mkdir(mode=0o555)
    if os.access(locked, os.W_OK):  # root may write anywhere
        monkeypatch.setattr(os, "access", lambda path, *_: Path(path).name != "locked")
    outcome = run("punch", project(tmp_path), "-o", "locked/out.json")
    assert (outcome.status, [*locked.iterdir()]) == (2, [])
    assert "Permission denied" in outcome.err


@pytest.mark.parametrize(
    ("fault", "status"),
    [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyboardInterrupt(), 130)],
    ids=["full disk", "Ctrl-C"],
)
def test_a_write_that_is_cut_short_changes_no_file(run, tmp_path, monkeypatch, fault, status):
    def write_half_of_the_csv(path, data, true=Path.write_bytes):
        true(path, data[:50])
        if data.startswith(b"id,"):
            raise fault

    path = project(tmp_path)
    write(tmp_path / "out.json", EARLIER)
    before = contents(tmp_path)
    monkeypatch.setattr(Path, "write_bytes", write_half_of_the_csv)
    assert run("punch", path, "-o", "out.json", "-o", "out.csv").status == status
    assert contents(tmp_path) == before


def test_a_result_keeps_the_link_and_permissions_of_the_one_before(run, tmp_path):
    earlier = write(tmp_path / "shared" / "result.json", EARLIER)
    earlier.chmod(0o640)
    (tmp_path / "out.json").symlink_to(earlier)
    run("punch", project(tmp_path), "-o", "out.json")
    assert json.loads(text(earlier))["status"] == "pass"
    assert earlier.stat().st_mode & 0o777 == 0o640
