"""The tutorial's commands run in order, and print what it shows."""

import re

import pytest

from tests.paths import ROOT


@pytest.mark.parametrize("name", ["tutorial.md", "tutorial.zh.md"])
def test_the_tutorial(run, tmp_path, name):
    page, path = (ROOT / "docs" / name).read_text(encoding="utf-8"), tmp_path / "garage.toml"
    typed, outcomes = "", []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.S):
        if language == "sh":
            outcomes.append(run(*block.split()[1:]))
        elif language == "toml":
            path.write_text(typed := typed + block, encoding="utf-8")
        else:
            shown = (" ".join(line.split()) for line in block.splitlines())
            assert [line for line in shown if line not in outcomes[-1].prose] == []
    assert [outcome.status for outcome in outcomes] == [0, 1, 1, 0, 0, 0]
    assert "<math" in (tmp_path / "report.html").read_text(encoding="utf-8")
