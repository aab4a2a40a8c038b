"""Folders, several files, and the flags that suit a CI job."""

import os
import shutil
import sys

import pytest

from slabcheck import jobs
from tests.inputs.projects import GB, GB_CAPACITY, connection, project, write
from tests.paths import SAMPLES


@pytest.fixture
def building(tmp_path):
    project(tmp_path, name="b/pass.toml")
    project(tmp_path, name="b/upper/fail.toml", V=900)
    project(tmp_path, name="b/bad.toml", d=320)
    return tmp_path / "b"


def statuses(outcome):
    return {file["file"]: file["status"] for file in outcome.document["files"]}


def test_a_bad_file_does_not_stop_the_rest(run, building):
    outcome = run("punch", "b", "--json")
    expected = {"b/bad.toml": "not_checked", "b/pass.toml": "pass", "b/upper/fail.toml": "fail"}
    assert [*statuses(outcome).items()] == [*expected.items()]
    assert outcome.document["files"][0]["errors"][0]["key"] == "d"
    assert (
        "1 pass, 1 fail, 0 not checked) for punching; files with bad input: 1"
        in run("punch", "b").prose
    )


@pytest.mark.parametrize(
    ("paths", "status"),
    [
        (["b/pass.toml", "b/pass.toml"], 0),
        (["b/upper", "b/pass.toml"], 1),
        (["b/bad.toml", "b/upper"], 2),
        (["absent.toml", "b/pass.toml"], 2),
    ],
)
def test_the_exit_status_is_the_worst(run, building, paths, status):
    outcome = run("punch", *paths, "--json")
    assert outcome.status == status
    assert len(outcome.document["files"]) == len(set(paths))


def test_an_internal_error_spoils_only_its_own_file(run, building, monkeypatch):
    def job(path, true=jobs.punch, **options):
        return 1 / 0 if path.name == "fail.toml" else true(path, **options)

    monkeypatch.setattr(jobs, "punch", job)
    outcome = run("punch", "b/upper", "b/pass.toml", "--json")
    assert (outcome.status, [*statuses(outcome).values()]) == (2, ["not_checked", "pass"])
    assert "internal error" in outcome.err


def test_each_command_takes_its_own_files_from_a_folder(run, tmp_path):
    project(tmp_path)
    project(tmp_path, name=".old/bad.toml", d=320)
    shutil.copy(SAMPLES / "specimens.toml", tmp_path)
    write(tmp_path / "pyproject.toml", '[tool.other]\nname = "x"')
    for _ in range(2):  # the second run finds the first one's result in the folder
        outcome = run("punch", ".", "--json", "-o", "results.toml")
        assert (outcome.status, [*statuses(outcome)]) == (0, ["project.toml"])
    assert "specimens.toml is not checked: it is a file for slabcheck deflect" in outcome.err
    assert [*statuses(run("deflect", ".", "--json"))] == ["specimens.toml"]
    assert run("punch", "specimens.toml").status == 2


@pytest.mark.parametrize("text", ["[[conection]]\nid = 1", "h = = 3", ""])
def test_a_faulty_file_in_a_folder_is_not_passed_over(run, tmp_path, text):
    project(tmp_path)
    write(tmp_path / "other.toml", text)
    assert run("punch", ".").status == 2


def test_a_folder_with_nothing_to_check_is_no_pass(run):
    outcome = run("punch", ".")
    assert outcome.status == 2
    assert "nothing was checked" in outcome.err


def test_a_linked_folder_is_checked_once(run, building, tmp_path):
    project(tmp_path, name="site/own.toml")
    (tmp_path / "site" / "linked").symlink_to(building / "upper")
    (tmp_path / "site" / "loop").symlink_to(tmp_path / "site")
    assert [*statuses(run("punch", "site", "--json"))] == ["site/linked/fail.toml", "site/own.toml"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a name must be Unicode")
def test_names_from_a_chinese_zip_file_reach_every_format(run, tmp_path):
    name = os.fsdecode("屋面".encode("gbk"))
    project(tmp_path, name=f"b/{name}.toml")
    project(tmp_path, name=f"b/{name}2.toml", d=320)
    outs = [f"-oout.{extension}" for extension in ("toml", "csv", "xlsx", "md", "xml")]
    assert [*statuses(run("punch", "b", "--json", *outs)).values()] == ["pass", "not_checked"]
    assert len([*tmp_path.glob("out.*")]) == len(outs)


def test_the_sample_building_passes(run):
    outcome = run("punch", SAMPLES / "building")
    assert outcome.status == 0
    assert "8 pass" in outcome.prose
    assert "V = -1 × “Fz” in N" in outcome.prose


def test_a_lower_limit_fails_what_the_code_passes(run, tmp_path):
    path = project(tmp_path, V=0.9 * GB_CAPACITY)
    assert run("punch", path, "--max-utilisation", 0.91).status == 0
    outcome = run("punch", path, "--max-utilisation", 0.89, "--json")
    [item] = outcome.document["connections"]
    assert (outcome.status, item["status"], item["codes"]["gb50010"]["status"]) == (
        1,
        "fail",
        "pass",
    )
    shown = run("punch", path, "--max-utilisation", 0.89).prose
    assert "punching FAIL" in shown
    assert "above the limit that was set, 0.89" in shown


@pytest.mark.parametrize("limit", ["1.1", "90", "0", "nan"])
def test_the_limit_cannot_relax_a_code(run, tmp_path, limit):
    assert run("punch", project(tmp_path), "--max-utilisation", limit).status == 2


def test_quiet_prints_only_errors(run, building):
    assert run("punch", "b/upper", "--quiet") == (1, "", "")
    outcome = run("punch", "b", "--quiet")
    assert (outcome.out, len(outcome.err.splitlines())) == ("", 1)


def rising(folder, count):
    """N0, N1 and so on, each with 10 kN more. They fail from N66."""
    tables = (connection(id=f'"N{n}"', V=200 + 10 * n) for n in range(count))
    return write(folder / "p.toml", f'{GB}codes = ["gb50010"]\n' + "".join(tables))


def listed(outcome):
    table = outcome.out.split("Punching: utilisation")[1].split("\n\n")[0]
    return [int(line.split()[0][1:]) for line in table.splitlines() if line.startswith("N")]


def test_a_large_run_lists_its_worst_rows_and_counts_them_all(run, tmp_path):
    path = rising(tmp_path, 70)
    outcome = run("punch", path)
    assert listed(outcome) == [*range(69, 49, -1)]
    assert "66 pass, 4 fail" in outcome.prose
    assert listed(run("punch", path, "--all")) == [*range(70)]
    assert listed(run("punch", path, "--failures-only")) == [66, 67, 68, 69]
    assert len(run("punch", path, "--failures-only", "--json").document["connections"]) == 70


def test_a_large_run_gives_one_example_of_each_kind_of_finding(run, tmp_path):
    path = rising(tmp_path, 70)
    path.write_text(path.read_text() + connection(id='"tiny"', V=0.2))
    outcome = run("punch", path)
    assert outcome.prose.count("exceeds") == 1
    assert "N69, and 3 like it" in outcome.prose
    assert "tiny The load is very small" in outcome.prose
