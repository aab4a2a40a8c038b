"""`slabcheck punch` on one file, and the Python interface that does the same."""

import pytest
from rich.cells import cell_len

import slabcheck
from tests.inputs.projects import GB, GB_CAPACITY, connection, project, write
from tests.paths import SAMPLES
from tests.punching.support import ALL_CODES


def test_the_starter_passes_and_is_never_overwritten(run, tmp_path):
    assert "slabcheck punch project.toml" in run("init", "punch").out
    assert run("punch", "project.toml").status == 0
    write(tmp_path / "project.toml", "mine")
    assert run("init", "punch").status == 2
    assert (tmp_path / "project.toml").read_text() == "mine"


def test_the_starter_s_commented_keys_can_be_switched_on(run, tmp_path):
    run("init", "punch")
    text = (tmp_path / "project.toml").read_text(encoding="utf-8")
    for key in ("codes", "openings", "capital", "drop_panel", "shear_reinforcement"):
        assert f"# {key} =" in text
        write(tmp_path / "p.toml", text.replace(f"# {key} =", f"{key} ="))
        assert run("punch", "p.toml", "--quiet").status in (0, 1), key


def test_version_and_help(run):
    assert run("--version") == (0, f"slabcheck {slabcheck.__version__}\n", "")
    assert "Examples:" in run("punch", "--help").out
    assert run("punch").status == 2


@pytest.mark.parametrize(("V", "status", "verdict"), [(850, 0, "pass"), (851, 1, "fail")])
def test_the_design_code_decides_the_exit_status(run, tmp_path, V, status, verdict):
    outcome = run("punch", project(tmp_path, V=V), "--json")
    gb = outcome.document["connections"][0]["codes"]["gb50010"]
    assert (outcome.status, outcome.document["status"]) == (status, verdict)
    assert gb["capacity"] == pytest.approx(GB_CAPACITY)
    assert gb["utilisation"] == pytest.approx(V / GB_CAPACITY)


def test_a_narrow_failure_is_not_shown_as_one_point_zero(run, tmp_path):
    shown = run("punch", project(tmp_path, V=851)).out
    assert "1.01*" in shown
    assert "\nFAIL  B2  GB 50010" in shown


def test_bad_input_prints_errors_alone_and_writes_nothing(run, tmp_path):
    outcome = run("punch", project(tmp_path, d=320, V="nan"), "--json", "-o", "out.json")
    assert (outcome.status, outcome.out) == (2, "")
    assert [line.split(": ")[3] for line in outcome.err.splitlines()] == ["V", "d"]
    assert not (tmp_path / "out.json").exists()


def test_a_design_code_that_cannot_check_gives_status_two(run, tmp_path):
    outcome = run("punch", project(tmp_path, 'design_code = "ec2"', top=None))
    assert outcome.status == 2
    assert "needs top" in outcome.prose


def test_the_document_has_the_promised_keys(run, tmp_path):
    document = run("punch", project(tmp_path), "--json").document
    [item] = document["connections"]
    code = item["codes"]["ec2"]
    assert {"format", "units", "status"} <= document.keys()
    assert tuple(item["codes"]) == ALL_CODES
    assert {"name", "span_ratio", "critical_span_ratio", "shear_span_ratio"} <= item["mode"].keys()
    assert item["angles"].keys() == {"cao", "bompa", "xia", "lin", "deng"}
    assert {"status", "utilisation", "load", "capacity"} <= code.keys()
    assert {"name", "clause", "perimeter", "demand", "resistance"} <= code["checks"][0].keys()
    assert "steps" not in code["checks"][0]
    stepped = run("punch", project(tmp_path), "--json", "--steps").document
    assert stepped["connections"][0]["codes"]["ec2"]["checks"][0]["steps"]


def test_code_narrows_the_run_and_those_that_remain_decide(run, tmp_path):
    path = project(tmp_path, top='"12@150"', V=800)
    assert run("punch", path, "--code", "gb50010", "--code", "ec2").status == 0
    outcome = run("punch", path, "--code", "ec2", "--json")
    assert (outcome.status, list(outcome.document["connections"][0]["codes"])) == (1, ["ec2"])
    assert "The design code was left out" in run("punch", path, "--code", "ec2").prose
    assert run("punch", path, "--code", "ec9").status == 2


def test_explain_shows_formula_numbers_result_and_clause(run, tmp_path):
    shown = run("punch", project(tmp_path), "--explain", "B2", "--code", "gb50010").prose
    assert all(part in shown for part in ("6.5.1", "f_t", "1.43", "3400 mm"))
    unknown = run("punch", project(tmp_path), "--explain", "B9")
    assert unknown.status == 2
    assert "The ids include B2" in unknown.err


def test_the_garage_roof_passes_with_both_modes_and_fails_when_strict(run):
    outcome = run("punch", SAMPLES / "project.toml", "--json")
    modes = {item["id"]: item["mode"]["name"] for item in outcome.document["connections"]}
    assert (outcome.status, modes["B2"], modes["C3"]) == (0, "punching", "bending-punching")
    strict = run("punch", SAMPLES / "project.toml", "--strict", "--json")
    failed = [item["id"] for item in strict.document["connections"] if item["status"] == "fail"]
    assert (strict.status, failed) == (1, ["C3"])


@pytest.mark.parametrize(
    ("sample", "status"),
    [("project.toml", 0), ("failing.toml", 1), ("studs.toml", 0), ("capitals.toml", 0)],
)
def test_the_samples_give_their_verdicts_within_eighty_columns(run, sample, status):
    outcome = run("punch", SAMPLES / sample)
    assert (outcome.status, outcome.err) == (status, "")
    assert max(map(cell_len, outcome.out.splitlines())) <= 80
    assert "\x1b" not in outcome.out


def test_chinese_ids_keep_the_table_aligned(run, tmp_path):
    path = write(tmp_path / "p.toml", GB + connection(id='"地下室中柱"') + connection())
    rows = [line for line in run("punch", path).out.splitlines() if "punching  pass" in line]
    assert len(rows) == 2
    assert len({cell_len(row[: row.index("punching")]) for row in rows}) == 1


def test_a_us_file_is_checked_and_answered_in_inch_pound_units(run, tmp_path):
    keys = {"column": 20, "h": 10, "d": 8.5, "concrete": "{ fc = 4000 }", "V": 150}
    keys |= {"steel": '"Grade 60"', "top": '"#6@6"', "spans": '"24 ft"'}
    path = project(tmp_path, 'units = "US"\ndesign_code = "aci318"', **keys)
    document = run("punch", path, "--json").document
    aci = document["connections"][0]["codes"]["aci318"]
    strength, perimeter = 0.75 * 4 * 4000**0.5, 4 * (20 + 8.5)
    assert document["units"] == "US"
    assert aci["checks"][0]["perimeter"] == pytest.approx(perimeter)
    assert aci["checks"][0]["resistance"] == pytest.approx(strength)
    assert aci["capacity"] == pytest.approx(strength * perimeter * 8.5 / 1000)


def test_python_does_what_the_command_does(run, tmp_path):
    path = SAMPLES / "project.toml"
    outcome = run("punch", path, "--strict", "--code", "gb50010", "--json", "-o", "command.csv")
    result = slabcheck.check_punching(str(path), codes=["gb50010"], strict=True)
    result.write("python.csv")
    assert (result.status, result.exit_status) == ("fail", outcome.status)
    assert result.to_dict() == outcome.document
    assert (tmp_path / "python.csv").read_bytes() == (tmp_path / "command.csv").read_bytes()
    assert "6.5.1" in result.explain("B2")


def test_python_raises_for_bad_input_and_keeps_its_input(tmp_path):
    with pytest.raises(slabcheck.InputError) as error:
        slabcheck.check_punching(project(tmp_path, d=320))
    assert [problem.key for problem in error.value.problems] == ["d"]
    with pytest.raises(slabcheck.InputError, match="is an input"):
        slabcheck.check_punching(project(tmp_path)).write(tmp_path / "project.toml")


def test_a_code_that_lacks_several_inputs_names_them_all(run, tmp_path):
    bare = '[[connection]]\nid = "C1"\ncolumn = 500\nh = 250\nd = 210\nconcrete = "C30"\nV = 300'
    (tmp_path / "p.toml").write_text(bare)
    codes = run("punch", "p.toml", "--json").document["connections"][0]["codes"]
    assert codes["mc2010"]["reason"] == "needs steel, spans"


def test_a_depth_in_a_slab_is_not_taken_for_its_id(run, tmp_path):
    (tmp_path / "p.toml").write_text('[[slab]]\nid = "S1"\nd = 170')
    assert "d: is not a key here. Give cover or bar_centre" in run("deflect", "p.toml").err
