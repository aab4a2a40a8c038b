"""Errors, hints and starter files follow the language, and scripts still get English."""

import pickle
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest

import slabcheck
from slabcheck.inputs.folders import Kind
from slabcheck.inputs.json_schema import json_schema
from tests.paths import SAMPLES

KINDS = pytest.mark.parametrize("kind", ["punch", "deflect", "floor"])
STARTERS = Path(slabcheck.__file__).parent / "starters"
SOUND = """design_code = "gb50010"
codes = ["gb50010"]
[[connection]]
id = "B2"
column = 600
h = 300
d = 255
concrete = "C35"
top = "C20@100"
V = 500
"""
THIN = SOUND.replace("h = 300", "h = 0.3")
IN_ENGLISH = '0.3 mm is too small (the least is 20 mm). If you meant m, write "0.3 m"'
IN_CHINESE = '节点“B2”：h：0.3 mm 过小（下限为 20 mm）。若单位是 m，请写成 "0.3 m"'


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)
    return name


def starter(name):
    return (STARTERS / f"{name}.toml").read_text(encoding="utf-8")


def is_chinese(text):
    return bool(re.search("[一-鿿]", text))


@pytest.mark.parametrize(
    ("flag", "in_file", "environment", "chinese"),
    [
        (None, None, None, False),
        ("zh", None, None, True),
        (None, "zh", None, True),
        (None, None, "zh", True),
        (None, None, "ZH", True),
        (None, "en", "zh", False),
        ("en", "zh", "zh", False),
        ("zh", "en", "en", True),
    ],
)
@pytest.mark.parametrize(("text", "status"), [(SOUND, 0), (THIN, 2)], ids=["result", "error"])
def test_the_flag_overrides_the_file_which_overrides_the_environment(
    run, monkeypatch, flag, in_file, environment, chinese, text, status
):
    if environment:
        monkeypatch.setenv("SLABCHECK_LANG", environment)
    file = write("p.toml", f'lang = "{in_file}"\n{text}' if in_file else text)
    outcome = run("punch", file, *(["--lang", flag] if flag else []))
    assert outcome.status == status
    assert is_chinese(outcome.out + outcome.err) == chinese


def test_an_error_says_the_same_in_both_languages(run):
    file = write("p.toml", THIN)
    assert run("punch", file, "--lang", "zh").err == f"错误：p.toml：{IN_CHINESE}\n"
    assert run("punch", file).err == f'error: p.toml: connection "B2": h: {IN_ENGLISH}\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize("line", ['lang = "zh"', "lang = “zh”", "lang=zh", "lang ＝ 'ZH'"])
def test_a_file_that_cannot_be_parsed_is_answered_in_its_language(run, line, encoding):
    outcome = run("punch", write("p.toml", f"{line}\n# 地下车库顶板\nh = = 3\n", encoding))
    assert outcome.status == 2
    assert outcome.err.startswith("错误：p.toml：第 ")


def test_a_comment_sets_no_language_and_an_unknown_one_is_refused(run):
    assert not is_chinese(run("punch", write("p.toml", f'# lang = "zh"\n{THIN}')).err)
    outcome = run("punch", write("p.toml", f'lang = "fr"\n{SOUND}'))
    assert (outcome.status, outcome.err) == (2, "error: p.toml: lang: must be 'en' or 'zh'\n")


def test_another_programs_file_does_not_set_a_folders_language(run):
    write("a.toml", 'lang = "zh"\nbaseURL = "/"\n')
    write("b.toml", SOUND)
    assert not is_chinese(run("punch", ".").out)


def test_people_get_chinese_and_scripts_get_english(run):
    files = write("a.toml", f'lang = "zh"\n{SOUND}'), write("b.toml", THIN)
    outcome = run("punch", *files, "--json", "-o", "r.md", "-o", "r.html")
    assert outcome.document["files"][1]["errors"] == [
        {"file": "b.toml", "item": 'connection "B2"', "key": "h", "message": IN_ENGLISH}
    ]
    for text in (outcome.err, *(Path(n).read_text(encoding="utf-8") for n in ("r.md", "r.html"))):
        assert "节点“B2”：h：0.3 mm 过小" in text


def test_the_python_interface_raises_english(tmp_path):
    with pytest.raises(slabcheck.InputError) as caught:
        slabcheck.check_punching(write(tmp_path / "p.toml", f'lang = "zh"\n{THIN}'))
    (problem,) = pickle.loads(pickle.dumps(caught.value.problems))
    assert problem[1:] == ('connection "B2"', "h", IN_ENGLISH)
    assert str(caught.value).endswith(IN_ENGLISH)


def test_the_python_interface_follows_the_file_unless_told(tmp_path):
    result = slabcheck.check_punching(write(tmp_path / "p.toml", f'lang = "zh"\n{SOUND}'))
    assert is_chinese(result.explain("B2"))
    assert not is_chinese(result.explain("B2", lang="en"))
    result.write(tmp_path / "zh.md")
    result.write(tmp_path / "en.md", lang="en")
    assert is_chinese((tmp_path / "zh.md").read_text(encoding="utf-8"))
    assert not is_chinese((tmp_path / "en.md").read_text(encoding="utf-8"))


# Bad inputs of every command

# Names and units, and what is typed without quotes.
KEPT = {"slabcheck", "punch", "deflect", "floor", "true", "false", "toml", "json", "csv", "xlsx"}
KEPT |= {"dxf", "html", "xml", "svg", "Grade", "kPa", "Windows"}
KEPT |= {"Story", "Column", "Output", "Case", "Station"}  # the headings of ETABS


@cache
def input_keys():
    return set(re.findall(r"'(\w+)': \{", str(json_schema(list(Kind)))))


def english_in(text, own):
    """Words that are neither a key, a flag, a value to type, nor the user's own text."""
    text = re.sub(r"""(?<!\w)("[^"\n]{1,24}"|'\w+')|--[a-z-]+""", " ", text, flags=re.A)
    words = set(re.findall(r"(?<!\w)[A-Za-z][a-z]{2,}(?!\w)", text, flags=re.A))
    return words - KEPT - input_keys() - set(re.findall("[A-Za-z]+", own))


BAD_FILES = {
    "values": (
        "punch",
        """design_code = "xx"
        [options.ec2]
        annex = "xx"
        [defaults]
        id = "A"
        [[connection]]
        colum = 600
        h = "300 kN"
        d = -3
        concrete = "X30"
        steel = "Q235"
        top = "abc"
        V = "1,234"
        units = 3
        openings = 4
        seismic = 7
        column_outline = [[0, 0], [1, 1]]
        [[connection]]
        id = "B2"
        column = 600
        h = 300
        d = 320
        spans = 550
        concrete = { fc = 30, fcu = 20 }
        capital = { size = 400, depth = 200 }
        openings = [{ x = [0, 400], y = [0, 400] }]
        zzzzz = 1
        dead = { q = 5 }
        """,
    ),
    "empty": ("punch", "format = 1"),
    "newer": ("punch", "format = 7"),
    "full-width": ("punch", "h = [1，2]"),
    "unclosed": ("punch", "[[connection]\nh = 1"),
    "no equals": ("punch", "h 300"),
    "open quote": ("punch", "title = 'abc\nh = 1"),
    "table": ("punch", f'loads = "forces.csv"\n{SOUND}'),
    "no table": ("punch", f'loads = "absent.csv"\n{SOUND}'),
    "headings": ("punch", f'loads = "odd.csv"\n{SOUND}'),
    "connections": ("punch", 'connections = "odd.csv"'),
    "other command": ("punch", "[[slab]]"),
    "slab": (
        "deflect",
        """[[slab]]
        id = "S1"
        spans = [4.2, 4.8]
        limit = 900
        exposure = "9"
        edges = { all = "xx" }
        [[slab]]
        h = 120
        spans = 4000
        concrete = "C30"
        bottom = "1%"
        edges = { all = "free" }
        dead = 0.002
        patches = [{ x = [0, 9000], y = [0, 0], q = 3 }]
        """,
    ),
    "floor keys": ("floor", "[floor]\nwind = 1\nrotation = 2\nlive = 'xx'\nx_spans = [8100]"),
    "floor places": (
        "floor",
        starter("floor")
        + """openings = [{ x = [7000, 7400], y = [6400, 6800] }, { x = [0, 90000], y = [0, 900] }]
        patches = [{ between = ["A1", "Z9"] }]
        zones = [{ x = [0, 4000], y = [0, 4000], d = 400 }]
        beams = [{ line = [[0, 0], [40000, 0]], size = [300, 200] }]
        """,
    ),
}
BAD_COMMANDS = [
    "punch absent.toml",
    "punch forces.csv",
    "punch empty",
    "punch p.toml --code xx",
    "punch p.toml --explain Z9",
    "punch p.toml --max-utilisation 2",
    "punch p.toml -o r.doc",
    "punch p.toml -o p.toml",
    "floor p.toml p.toml --export e.toml",
    "init punch p.toml",
    "schema -o absent/s.json",
    "import plan.dwg -o f.toml",
    "import broken.xlsx -o f.toml",
    "import odd.csv -o f.toml",
    "import plan.dxf -o f.toml --units xx",
    "validate odd.csv",
    "fit-angle angles.csv",
]
TABLES = {
    "forces.csv": "id,case,V,Mx\nB2,ULS,abc,1\nB2,ULS,#REF!,\nB3,ULS,5 m,1\n",
    "odd.csv": "id,colum,h\nB2,600,0.3\n",
    "angles.csv": "angle,reinforcement_index,span_ratio\n30,0.1,3\n",
    "broken.xlsx": "PK\3\4",
}


def refusal(run, command, text=SOUND):
    for name, content in {**TABLES, "p.toml": text}.items():
        write(name, content)
    Path("empty").mkdir()
    Path("plan.dxf").write_bytes((SAMPLES / "plan.dxf").read_bytes())
    outcome = run(*command.split(), "--lang", "zh")
    assert outcome.status == 2
    assert all(line.startswith("错误：") for line in outcome.err.splitlines() or [""])
    return outcome.err


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_leaves_no_english(run, name):
    command, text = BAD_FILES[name]
    own = " ".join((re.sub("#.*", "", text), *TABLES, *TABLES.values()))
    assert english_in(refusal(run, f"{command} p.toml", text), own) == set()


@pytest.mark.parametrize("command", BAD_COMMANDS)
def test_a_bad_command_leaves_no_english(run, command):
    assert english_in(refusal(run, command), " ".join((command, *TABLES.values()))) == set()


@pytest.mark.parametrize(("command", "table"), [("validate", "tests"), ("fit-angle", "angles")])
def test_the_laboratory_commands_leave_no_english(run, command, table):
    path = SAMPLES / f"synthetic_{table}.csv"
    outcome = run(command, path, "--lang", "zh")
    models = "csct cao bompa xia lin deng Model Code"
    tables = outcome.out.partition("[defaults.angle_fit]")[0]
    own = f"{models} {path.read_text(encoding='utf-8')}"
    assert english_in(re.sub("(?m)^# .*", "", tables), own) == set()


@pytest.mark.parametrize("sample", ["plan.dxf", "etabs/model.xlsx"])
def test_an_imported_file_keeps_the_language(run, sample):
    assert run("import", SAMPLES / sample, "-o", "p.toml", "--lang", "zh").status == 0
    assert tomllib.loads(Path("p.toml").read_text(encoding="utf-8"))["lang"] == "zh"


def test_english_would_be_noticed():
    assert english_in('cover：is too small，"fixed"，--json，roof', "roof") == {"too", "small"}


# Starters


def without_comments(text):
    """With the keys that are commented out, and without the names, which are translated."""
    lines = (re.sub(r"\s+# .*", "", line).removeprefix("# ") for line in text.splitlines())
    keys = (line for line in lines if re.match(r"\w+ = |[\[\]]|  \{", line))
    return [re.sub("^(title|name) = .*", r"\1", line) for line in keys]


@KINDS
def test_the_chinese_starter_has_the_values_of_the_english_one(kind):
    english, chinese = starter(kind), starter(f"{kind}.zh")
    assert without_comments(chinese) == without_comments(english)
    stated = [[line.startswith("#") for line in text.splitlines()] for text in (english, chinese)]
    assert sum(a != b for a, b in zip(*stated, strict=True)) == 1
    assert (tomllib.loads(english).get("lang"), tomllib.loads(chinese)["lang"]) == (None, "zh")


@KINDS
def test_the_chinese_starter_passes_and_answers_in_chinese(run, kind):
    started = run("init", kind, "s.toml", "--lang", "zh")
    assert started.out == f"已写入 s.toml。下一步请运行：slabcheck {kind} s.toml\n"
    outcome = run(kind, "s.toml", "--code", "gb50010")
    assert outcome.status == 0
    assert "满足" in outcome.out
