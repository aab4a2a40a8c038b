"""`slabcheck deflect`, from a file to its result."""

import csv
import json

import pytest
from typer.testing import CliRunner

from slabcheck import InputError, check_deflection
from slabcheck.cli import app
from slabcheck.inputs.deflect.project import read_slabs
from slabcheck.sheet.units import FOOT, INCH, KIP
from tests.paths import SAMPLES

KEYS = {
    "id": '"S1"',
    "spans": "[3600, 4200]",
    "h": "120",
    "concrete": '"C30"',
    "bottom": '"10@150"',
    "bar_centre": "22",
    "edges": '"simple"',
    "dead": "1.5",
    "live": "2",
}
PLANKS = '[{ thickness = 60 }, { thickness = 60, concrete = "LC30" }]'


@pytest.fixture
def slab_file(tmp_path):
    """Writes the usual slab, with some keys changed, or left out where None."""

    def write(header="", **changes):
        lines = [f"{key} = {value}" for key, value in (KEYS | changes).items() if value is not None]
        path = tmp_path / "slab.toml"
        path.write_text("\n".join([header, "[[slab]]", *lines]), encoding="utf-8")
        return path

    return write


def run(*arguments):
    return CliRunner().invoke(app, ["deflect", *map(str, arguments)])


def test_the_specimens_have_an_elastic_result_and_no_code_check():
    outcome = run(SAMPLES / "specimens.toml", "--json")
    slab = json.loads(outcome.stdout)["slabs"][1]
    assert outcome.exit_code == 0
    assert (slab["status"], slab["elastic_only"], slab["codes"]) == ("not_checked", True, {})
    assert slab["rigidity"] == pytest.approx(1.25 * 3543, rel=3e-3)
    assert slab["neutral_axis"] == pytest.approx(52.41, abs=0.01)
    assert slab["elastic"]["centre"] == pytest.approx(2.996, rel=3e-3)


def test_the_sample_floor_passes_and_explains_itself():
    result = check_deflection(SAMPLES / "slab.toml")
    assert (result.status, result.exit_status) == ("pass", 0)
    for slab in result.to_dict(steps=True)["slabs"]:
        code = slab["codes"]["gb50010"]
        assert code["utilisation"] == pytest.approx(code["deflection"] / code["limit"])
        assert code["total"] > slab["elastic"]["max"]
        assert {"B", "f_lim"} <= {step["symbol"] for step in code["steps"]}
    assert "B_s2 = E_s × A_s × h_0^2 / (0.7 + " in result.explain("corridor")
    assert "Edge, north" in result.explain("living")


def test_the_starter_passes_with_its_comments_switched_on(tmp_path):
    path = tmp_path / "slab.toml"
    assert CliRunner().invoke(app, ["init", "deflect", str(path)]).exit_code == 0
    text = path.read_text(encoding="utf-8")
    for key in ("[options", "creep", "shrinkage", "line_loads", "patches", "precamber", "limit"):
        text = text.replace(f"\n# {key}", f"\n{key}")
    path.write_text(text, encoding="utf-8")
    assert run(path, "--code", "gb50010").exit_code == 0


@pytest.mark.parametrize(
    ("changes", "status"), [({}, 0), ({"spans": "[6000, 7000]"}, 1), ({"bottom": None}, 2)]
)
def test_exit_statuses(slab_file, changes, status):
    outcome = run(slab_file('design_code = "gb50010"', **changes))
    assert outcome.exit_code == status
    assert "Verdict" in outcome.stdout


def test_a_crack_alone_fails_the_slab_and_is_named(slab_file):
    options = "[options.gb50010]\ncrack_width_limit = 0.05"
    outcome = run(slab_file(options, dead=8, precamber=10), "--code", "gb50010")
    assert outcome.exit_code == 1
    assert "Crack width is" in outcome.stdout


def test_a_row_for_each_code_in_csv(slab_file, tmp_path):
    check_deflection(slab_file()).write(tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["code"] for row in rows] == ["gb50010", "aci318", "ec2"]
    assert [float(row["limit"]) for row in rows] == [18, 15, 14.4]


def test_us_units_give_the_same_slab(slab_file):
    shared = {"concrete": '{ fc = "30 MPa" }', "bottom": '"10mm@150mm"', "top": '"#3@8in"'}
    metric = slab_file(edges="{ all = { GJ = 3000 } }", **shared)
    si = check_deflection(metric).to_dict()["slabs"][0]
    customary = slab_file(
        'units = "US"',
        spans=f"[{3600 / INCH}, {4200 / INCH}]",
        h=120 / INCH,
        bar_centre=22 / INCH,
        dead=1.5 * 20.885434,
        live=2 * 20.885434,
        edges=f"{{ all = {{ GJ = {3000e9 / KIP / FOOT**2} }} }}",
        **shared,
    )
    us = check_deflection(customary).to_dict()["slabs"][0]
    assert us["rigidity"] * KIP * FOOT == pytest.approx(si["rigidity"] * 1e6)
    assert us["elastic"]["max"] * INCH == pytest.approx(si["elastic"]["max"])
    for code, tolerance in (("gb50010", 1e-6), ("ec2", 1e-6), ("aci318", 0.02)):
        assert us["codes"][code]["total"] * INCH == pytest.approx(
            si["codes"][code]["total"], rel=tolerance
        )


def test_cover_puts_the_bars_of_the_shorter_span_outermost(slab_file):
    path = slab_file(spans="[5000, 4000]", bar_centre=None, cover=15, bottom='["8@200", "12@150"]')
    assert [bars.centre for bars in read_slabs(path).slabs[0].section.bottom] == [31, 21]


def test_self_weight_is_added_unless_it_is_in_the_dead_load(slab_file):
    added = read_slabs(slab_file()).slabs[0].loading
    included = read_slabs(slab_file(dead=4.5, self_weight="false")).slabs[0].loading
    assert added[:3] == pytest.approx((1.5e-3, 2e-3, 3e-3))
    assert included[:3] == pytest.approx(added[:3])


def test_options_and_limits_reach_the_check(slab_file):
    path = slab_file(
        "[options.ec2]\ncreep = 2\nshrinkage = 0", limit='"L/2000"', **{"options.ec2.creep": 1}
    )
    code = check_deflection(path, codes=["ec2"]).to_dict(steps=True)["slabs"][0]["codes"]["ec2"]
    given = {step["symbol"]: step["value"] for step in code["steps"]}
    assert (given["φ"], given["ε_cs"], code["check"], code["limit"]) == (1, 0, "own_limit", 1.8)


def test_keys_that_q_leaves_idle_are_reported(slab_file):
    path = slab_file(dead=None, live=None, q=5, precamber=5, limit=10)
    notes = check_deflection(path).to_dict()["slabs"][0]["notes"]
    assert any("not used: precamber, limit" in note["text"] for note in notes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"self_weight": "false"}, "self-weight of 3 kPa, but is less"),
        ({"live": None}, "No live load is given"),
        ({"layers": '[{ thickness = 120, concrete = "C40" }]'}, "concrete is not used"),
    ],
)
def test_doubtful_input_is_noted(slab_file, changes, words):
    notes = check_deflection(slab_file(**changes), codes=["gb50010"]).to_dict()["slabs"][0]["notes"]
    assert any(words in note["text"] for note in notes)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"edges": '"free"'}, "edges", "mechanism"),
        ({"edges": '{ all = "free", west = "simple" }'}, "edges", "mechanism"),
        ({"edges": '{ all = "free", west = { GJ = 0 } }'}, "edges", "mechanism"),
        (
            {"edges": '{ all = "simple", west = "hinged" }'},
            "edges.west",
            '"simple", "fixed"',
        ),
        ({"edges": '{ west = "fixed", east = "fixed", north = "free" }'}, "edges.south", "missing"),
        ({"edges": "{ all = { GJ = 5, beam = [200, 400] } }"}, "edges.all", "one of"),
        ({"edges": "{ all = { gj = 5 } }"}, "edges.all.gj", '"GJ"'),
        ({"edges": "{ all = { GJ = -5 } }"}, "edges.all.GJ", "negative"),
        ({"spans": "[3.6, 4.2]"}, "spans", '"3.6 m"'),
        ({"spans": "[520, 560]"}, "spans", '"8.1 m"'),
        ({"edges": "{ all = { GJ = 3.463e12 } }"}, "edges.all.GJ", "N·mm²"),
        ({"patches": "[{ x = [0, 1.5], y = [0, 2], dead = 9 }]"}, "patches[1]", '"8.1 m"'),
        (
            {"line_loads": "[{ start = [2.1, 0], end = [2.1, 4.2], dead = 9 }]"},
            "line_loads[1]",
            '"8.1 m"',
        ),
        ({"h": "nan"}, "h", "finite"),
        ({"h": None}, "h", "missing"),
        ({"concrete": None}, "concrete", "missing"),
        ({"layers": "[{ thickness = 60 }]"}, "h", "sum of the layers"),
        ({"bar_centre": "100"}, "bar_centre", "past mid-depth"),
        ({"bar_centre": None, "bottom": "500"}, "bar_centre", "missing"),
        ({"cover": "15"}, "cover", "Keep one"),
        ({"bottom": '"D10@150"', "steel": '"HRB400"'}, "bottom", "HRB500"),
        ({"q": "5"}, "q", "Keep one kind"),
        ({"dead": None, "live": None}, "dead", "missing"),
        ({"dead": None, "live": None, "q": "0"}, "q", "no load"),
        ({"quasi_permanent": "40"}, "quasi_permanent", "too large"),
        ({"limit": "250"}, "limit", '"L/400"'),
        ({"patches": "[{ x = [0, 5000], y = [0, 900], live = 2 }]"}, "patches[1]", "outside"),
        ({"patches": "[{ x = [0, 500], y = [0, 900], q = 2 }]"}, "patches[1]", "dead or live"),
        (
            {"line_loads": "[{ start = [0, 0], end = [0, 0], dead = 2 }]"},
            "line_loads[1]",
            "no length",
        ),
        ({"propped": "false"}, "propped", "composite"),
        (
            {"propped": "false", "layers": PLANKS, "edges": '{ all = "free", west = "fixed" }'},
            "propped",
            "free end",
        ),
        ({"options.ec2.shrinkage": "0.4"}, "options.ec2.shrinkage", "at most"),
        ({"options.gb50010.crack_width_limit": "0.5"}, "options.gb50010.crack_width_limit", "0.4"),
    ],
)
def test_bad_input_names_the_slab_and_the_key(slab_file, changes, key, words):
    with pytest.raises(InputError) as caught:
        check_deflection(slab_file(**changes))
    (problem,) = caught.value.problems
    assert (problem.item, problem.key) == ('slab "S1"', key)
    assert words in problem.message


ONE_WAY = '{ all = "free", west = "simple", east = "simple" }'


@pytest.mark.parametrize(
    ("code", "changes", "broken"),
    [
        ("gb50010", {"h": 200, "edges": ONE_WAY, "bottom": '"8@150"', "live": 10}, "bending"),
        ("ec2", {"h": 200, "bottom": '"20@1000"'}, "spacing"),
        ("aci318", {"h": 200, "bottom": '"8@200"', "live": 0.5}, "least_steel"),
        ("gb50010", {"spans": "[1500, 1500]", "h": 200, "bottom": '"25@75"', "live": 400}, "shear"),
    ],
)
def test_strength_decides_the_verdict_unless_it_is_left_out(slab_file, code, changes, broken):
    changes = changes | {"quasi_permanent": 0}
    found = check_deflection(slab_file(**changes), codes=code).to_dict()["slabs"][0]["codes"][code]
    assert (found["status"], found["strength"]["status"]) == ("fail", "fail")
    assert found["utilisation"] < 1
    assert broken in {rule["name"] for rule in found["strength"]["rules"] if not rule["met"]}


def test_a_run_for_deflection_alone_says_what_it_left_out(slab_file):
    outcome = run(slab_file(h=200, bottom='"8@250"', strength="false"), "--code", "gb50010")
    said = " ".join(outcome.stdout.split())
    assert outcome.exit_code == 0
    assert "Bending, one-way shear and least steel were not checked" in said
    assert said.endswith("for deflection, cracking")


@pytest.mark.parametrize(
    ("header", "changes"),
    [
        (
            'codes = ["gb50010"]',
            {"spans": "[5200, 6000]", "edges": '{ all = "simple", west = "fixed" }'},
        ),
        ('codes = ["ec2"]', {"edges": ONE_WAY, "h": 150, "exposure": '"XC3"'}),
        (
            'codes = ["aci318"]\nunits = "US"',
            {"spans": "[60, 120]", "h": 6, "edges": '{ all = "free", west = "fixed" }'}
            | {"concrete": '"4000 psi"', "steel": '"Grade 60"', "dead": 20, "live": 100},
        ),
    ],
)
def test_the_proposed_bars_pass_when_they_are_pasted(slab_file, header, changes):
    bare = changes | {"bottom": None, "bar_centre": None}
    slab = check_deflection(slab_file(header, **bare), design=True).to_dict()["slabs"][0]
    (code,) = slab["codes"].values()
    assert (slab["status"], "Strength needs" in code["strength"]["reason"]) == ("not_checked", True)
    bars = dict(line.split(" = ") for line in slab["design"]["toml"].splitlines())
    assert check_deflection(slab_file(header, **bare | bars)).status == "pass"


def test_a_slab_that_is_too_thin_gets_no_bars(slab_file):
    path = slab_file(spans="[7000, 7000]", edges=ONE_WAY, live=5)
    design = check_deflection(path, codes="gb50010", design=True).to_dict()["slabs"][0]["design"]
    assert (design["toml"], "thicker" in design["text"]) == (None, True)


@pytest.mark.parametrize(
    ("exposure", "limits"), [(None, [0.3, 0.4]), ('"二a"', [0.2, 0.3]), ('"XC1"', [0.3, 0.4])]
)
def test_the_exposure_class_sets_the_limit_on_cracks(slab_file, exposure, limits):
    path = slab_file('codes = ["gb50010", "ec2"]', exposure=exposure, strength="false")
    codes = check_deflection(path).to_dict()["slabs"][0]["codes"].values()
    rules = (rule for code in codes for rule in code["rules"])
    assert [rule["maximum"] for rule in rules if rule["name"] == "crack_width"] == limits
