"""Files written for 0.1.0 still open, and their results keep every key that they had."""

import json
from pathlib import Path

import pytest

import slabcheck
from slabcheck.inputs.folders import kind_of

FOLDER = Path(__file__).parent / "0.1.0"
FILES = sorted(FOLDER.rglob("*.toml"))
KEYS = json.loads((FOLDER / "result-keys.json").read_text(encoding="utf-8"))
"""Of that release's result documents, by command. A code's id is written as *."""
CHECKS = {
    "punch": slabcheck.check_punching,
    "deflect": slabcheck.check_deflection,
    "floor": slabcheck.check_floor,
}


def key_paths(value, path=""):
    if isinstance(value, list):
        return set().union(*(key_paths(each, path) for each in value))
    if not isinstance(value, dict):
        return set()
    named = [(f"{path}.{'*' if path.endswith('.codes') else key}", v) for key, v in value.items()]
    return set().union(*({inner} | key_paths(each, inner) for inner, each in named))


@pytest.mark.parametrize("kind", CHECKS)
def test_its_files_open_and_give_every_key(kind):
    codes = ["gb50010"] if kind == "floor" else None
    results = [CHECKS[kind](path, codes=codes) for path in FILES if kind_of(path) == kind]
    assert set(KEYS[kind]) - key_paths([result.to_dict() for result in results]) == set()
