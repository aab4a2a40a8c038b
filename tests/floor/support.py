"""Floors for the tests, written as a user would write them."""

import tempfile
from dataclasses import replace
from pathlib import Path

import tomli_w

from slabcheck import check_floor
from slabcheck.floor.analysis import Analysis, elastic_mesh
from slabcheck.floor.connections import column_forces
from slabcheck.floor.layout import Layout
from slabcheck.inputs.floor.project import read_floor
from slabcheck.model.project import Settings
from slabcheck.punching.engine import check_connection, mode_working

PLAIN = {
    "x_spans": [7000, 6000],
    "y_spans": [6000, 6500],
    "h": 260,
    "d": 220,
    "column": [500, 400],
    "storey_height": 3200,
    "concrete": {"fc": 30, "E": 30000},
    "steel": "HRB400",
    "top": "16@100",
    "dead": 2,
    "live": 4,
}
"""It has no bottom bars, which spares a test the cracked analysis."""

IRREGULAR = {
    "x_spans": [6000, 7500, 5000],
    "y_spans": [6500, 5500],
    "overhang": {"west": 0, "east": 1500, "south": 200, "north": 600},
    "walls": {"west": "simple"},
    "omit": ["D3"],
    "storey_height_above": 4000,
    "columns": [
        {"at": "B2", "column": [700, 400], "drop_panel": {"size": [2400, 2000], "depth": 120}},
        {"at": "C3", "column": [300, 600], "storey_height_above": False},
    ],
    "openings": [{"x": [8500, 11000], "y": [1500, 4000]}],
    "patches": [{"x": [11000, 18500], "y": [4000, 10000], "dead": 6, "live": 3}],
}


def write(folder, header=None, **keys):
    floor = {key: value for key, value in (PLAIN | keys).items() if value is not None}
    path = Path(folder, "floor.toml")
    path.write_text(tomli_w.dumps({**(header or {}), "floor": floor}))
    return path


def read(**keys):
    with tempfile.TemporaryDirectory() as folder:
        return read_floor(write(folder, **keys)).floor


def analyse(halvings=0, **keys):
    floor = read(**keys)
    grid = elastic_mesh(floor)
    for _ in range(halvings):
        grid = grid.halved()
    return Analysis(Layout(floor), grid)


def columns(halvings=0, **keys):
    return {forces.column.id: forces for forces in column_forces(analyse(halvings, **keys))}


def run(header=None, codes=("gb50010",), **keys):
    """The result document, with its lists by id."""
    with tempfile.TemporaryDirectory() as folder:
        document = check_floor(write(folder, header, **keys), codes=codes).to_dict()
    by_id = ("connections", "slabs", "columns")
    return document | {key: {each["id"]: each for each in document[key]} for key in by_id}


def span_ratio(connection, support=0):
    at = connection.supports[support]
    sides = [side for side in connection.sides if side.at is at.name]
    return sum(side.M for side in sides) / sum(side.V * at.d for side in sides)


def estimated_span_ratio(connection, name):
    """What `punch` takes at one support, from the spans alone."""
    settings = Settings(("gb50010",))
    steps = mode_working(
        check_connection(replace(connection, sides=()), settings), settings
    ).entries
    ratios = [step.value for step in steps if getattr(step, "symbol", "") == "λ"]
    return dict(zip((support.name for support in connection.supports), ratios, strict=True))[name]
