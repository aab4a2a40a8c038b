"""Floors for the tests, written as a user would write them."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import tomli_w

from slabcheck import check_floor
from slabcheck.floor.analysis import Analysis
from slabcheck.floor.connections import connections
from slabcheck.floor.layout import Layout
from slabcheck.geometry.shapes import turned
from slabcheck.inputs.floor.project import read_floor
from slabcheck.model.project import Settings
from slabcheck.plate import FOR_FORCES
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
    "strength": False,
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


def analyse(halvings=0, period=5, **keys):
    return Analysis(Layout(read(**keys)), fineness=FOR_FORCES.refined(2**halvings), period=period)


def column_forces(analysis):
    return connections(analysis)[0]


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


NO_GRID = {"x_spans": None, "y_spans": None}


def plan_of_grid(angle=0, origin=(0, 0), **keys):
    """The keys of a grid floor's outline and columns, turned and then moved."""

    def place(point):
        return np.add(turned(point, angle), origin).tolist()

    floor = read(**keys)
    return NO_GRID | {
        "outline": [*map(place, floor.outline.corners)],
        "columns": [{"id": c.id, "centre": place(c.at), "angle": angle} for c in floor.columns],
    }


def random_plan(seed, count, span=7000):
    """About `count` columns each way, off their lines and turned, with a core and a skew edge."""
    random, size = np.random.default_rng(seed), (count - 1) * span
    middle = (count // 2 - 0.5) * span + np.array([[1, -1], [-1, -1], [-1, 1], [1, 1]]) * 1500
    low, high = -random.uniform(1200, 2500), size + random.uniform(1200, 2500)
    return NO_GRID | {
        "outline": [[low, low], [high + 2000, low], [high, high], [low, high + 1000]],
        "openings": [{"outline": (middle + 0.1 * (middle.mean(axis=0) - middle)).tolist()}],
        "wall_lines": [{"line": middle.tolist(), "thickness": 250}],
        "columns": [
            {
                "centre": (span * np.array(at) + random.uniform(-700, 700, 2)).round().tolist(),
                "angle": int(random.choice([0, 0, 15, 30])),
            }
            for at in np.ndindex(count, count)
        ],
    }
