"""`slabcheck schema`, held against an independent validator."""

import json
import tomllib
from functools import cache

import pytest
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from slabcheck.cli import app
from slabcheck.inputs.folders import kind_of
from tests.paths import ROOT

FILES = sorted([*ROOT.glob("samples/**/*.toml"), *ROOT.glob("slabcheck/starters/*.toml")])


ROWS = {"diameter": 8, "per_row": 8, "rows": 3, "first": 100}


@cache
def validator(*arguments):
    schema = json.loads(CliRunner().invoke(app, ["schema", *arguments]).stdout)
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))
def test_every_sample_and_starter_is_valid(path):
    document = tomllib.loads(path.read_text(encoding="utf-8"))
    assert [error.message for error in validator(kind_of(path)).iter_errors(document)] == []
    assert validator().is_valid(document)


@pytest.mark.parametrize(
    "document",
    [
        {"connection": [{"colum": 600}]},
        {"connection": [{"capital": True}]},
        {"options": {"ec2": {"annex": "mars"}}},
        {"slab": [{"edges": {"up": "fixed"}}]},
        {"floor": {"x_span": [8100]}},
    ],
)
def test_a_wrong_key_or_choice_is_invalid(document):
    assert not validator().is_valid(document)


@pytest.mark.parametrize(
    "keys",
    [
        {"position": "边柱"},
        {"position": "Edge"},
        {"seismic_grade": "2"},
        {"shear_reinforcement": {"type": "links", "around": "Drop panel", **ROWS}},
        {"options": {"ec2": {"annex": "UK"}}},
    ],
)
def test_every_documented_spelling_is_valid(keys):
    assert validator().is_valid({"units": "us", "connection": [keys]})


@pytest.mark.parametrize(
    "document",
    [
        {"connection": [{"misspelt": 600}]},
        {"connection": [{"capital": {"depth": 200, "misspelt": 900}}]},
        {"connection": [{"concrete": {"misspelt": 30}}]},
        {"loads": {"file": "forces.csv", "misspelt": 1}},
        {"slab": [{"edges": {"misspelt": "fixed"}}]},
        {"floor": {"misspelt": [8100]}},
    ],
)
def test_a_misspelt_key_is_named(document):
    (error,) = validator().iter_errors(document)
    assert "('misspelt' was unexpected)" in error.message


def test_it_can_be_written_to_a_file(tmp_path):
    CliRunner().invoke(app, ["schema", "punch", "-o", str(tmp_path / "schema.json")])
    assert "connection" in json.loads((tmp_path / "schema.json").read_bytes())["properties"]
