"""The manual's examples run, and its reference names every key."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from slabcheck.inputs.folders import Kind
from slabcheck.inputs.json_schema import json_schema
from slabcheck.punching.codes import CODES
from tests.inputs.projects import connection, write
from tests.paths import ROOT, SAMPLES

REFERENCE, LOADS, BATCH = (
    (ROOT / "docs" / name).read_text(encoding="utf-8")
    for name in ("input-punch.md", "loads.md", "batch.md")
)
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/**/*.md"))
NAMED_CASES = ("Dead", "SDL", "Roof", "All bays", "Odd bays", "Even bays", "Fire truck")
NAMED_CASES += ("Modal", "Wind X", "SLS 1")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.S)


@pytest.mark.parametrize("example", blocks(REFERENCE + LOADS, "toml"), ids=lambda text: text[:12])
def test_an_example_passes(run, tmp_path, example):
    for name, table in zip(("forces.csv", "columns.csv"), blocks(LOADS, "csv"), strict=True):
        write(tmp_path / name, table)
    shutil.copy(SAMPLES / "building" / "roof-export.csv", tmp_path)
    if example.startswith("[loads.cases]"):
        rows = (f"{column},{case},60\n" for column in ("A2", "B2") for case in NAMED_CASES)
        write(tmp_path / "cases.csv", "id,case,V\n" + "".join(rows))
        example = '[loads]\nfile = "cases.csv"\n' + example
    if "connection" not in example:
        example += connection(id='"A2"', V=None) + connection(V=None)
    outcome = run("punch", write(tmp_path / "p.toml", example))
    assert (outcome.status, outcome.err) == (0, "")


@pytest.mark.skipif(os.name != "posix", reason="needs a shell")
def test_the_ci_script(tmp_path):
    shutil.copytree(SAMPLES / "building", tmp_path / "building")
    shutil.copy(SAMPLES / "failing.toml", tmp_path / "building")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "GITHUB_STEP_SUMMARY": "page.md"}
    done = subprocess.run(["sh", "-c", blocks(BATCH, "sh")[-1]], cwd=tmp_path, env=environment)
    assert done.returncode == 1
    assert "Verdict: FAIL" in (tmp_path / "page.md").read_text(encoding="utf-8")


def test_the_reference_names_every_key():
    schema = json_schema([Kind.PUNCH])
    tables = [schema, *schema["$defs"].values()]
    keys = {key for table in tables for key in table.get("properties", ())}
    quoted = " ".join(re.findall(r"`([^`\n]+)`", MANUAL))
    assert len(keys) > 80
    assert keys - set(re.findall(r"\w+", quoted)) == set()


@pytest.mark.parametrize("code_id", CODES)
def test_the_reference_gives_each_code_s_combinations(code_id):
    listed = "; ".join(combination.name for combination in CODES[code_id].Options().combinations)
    assert re.search(rf"`{code_id}`[^|]*\| {re.escape(listed)} \|", LOADS)
