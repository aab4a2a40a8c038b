"""The answer fits one screen, and nothing that matters is put away."""

import io
import re
from functools import cache

import pytest
from rich.console import Console

from slabcheck import jobs
from slabcheck.report.run import Run
from slabcheck.report.terminal import print_run
from tests.inputs.projects import GB, connection, write
from tests.paths import SAMPLES

PROJECT = SAMPLES / "project.toml"


@cache
def report_of(path):
    return (jobs.deflect if path.stem == "slab" else jobs.punch)(path)


def shown(path, width=80, **how):
    console = Console(file=io.StringIO(), width=width)
    print_run(console, Run([report_of(path)], **how))
    return console.file.getvalue()


def test_six_columns_fit_one_screen_and_the_risk_is_in_its_row_and_the_last_line():
    lines = shown(PROJECT).splitlines()
    assert len(lines) <= 25
    assert [line[:2] for line in lines if line.rstrip().endswith("at risk")] == ["C3"]
    assert lines[-1].startswith("Verdict: pass, with 1 at risk")


def test_one_line_counts_what_verbose_adds():
    def parts(text):
        return len(
            re.findall(r"^(?:──|(?:Note|Unconfirmed|Assumed|Warning|At risk)  )", text, re.M)
        )

    short, long = shown(PROJECT), shown(PROJECT, verbose=True)
    assert f"{parts(long) - parts(short)} in all" in short
    assert "--verbose" not in long


@pytest.mark.parametrize("width", [24, 40, 61])
@pytest.mark.parametrize("name", ["project.toml", "slab.toml"])
def test_a_narrow_terminal_splits_no_number(name, width):
    def numbers(width):
        return set(re.findall(r"\d+(?:\.\d+)?", shown(SAMPLES / name, width, verbose=True)))

    assert numbers(width) == numbers(300)


def test_what_several_codes_say_alike_is_said_once(tmp_path):
    text = shown(write(tmp_path / "p.toml", GB + connection(top=None, steel=None)), 300)
    (line,) = re.findall(r".*BS 8110.*needs.*", text)
    assert "EN 1992-1-1:2004, " in line
