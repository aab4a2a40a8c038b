"""Plates for the tests, in N and mm."""

import json
import math
from pathlib import Path

import numpy as np

from slabcheck.geometry.shapes import Polygon, Rectangle
from slabcheck.plate import BeamStiffener, ColumnSupport, Plate, Rigidity, WallSupport

REFERENCES = Path(__file__).parents[2].parent / "shared" / "data" / "reference_floors.json"
E, STOREY, Q = 30000, 3300, 0.01


def slab(h, poisson=0.2):
    return Rigidity.isotropic(E * h**3 / (12 * (1 - poisson**2)), poisson)


def column(at, size=(500, 500), angle=0):
    a, b = size
    springs = 4 * E * b * a**3 / 12 / STOREY, 4 * E * a * b**3 / 12 / STOREY
    shape = Rectangle.centred((0, 0), size).polygon.turned(angle).moved(at)
    return ColumnSupport(shape, springs, angle)


def on_walls(corners, fixed=False, poisson=0.3):
    outline = Polygon.through(corners)
    walls = [WallSupport([*outline.corners, outline.corners[0]], fixed)]
    return Plate(outline, 200, Rigidity.isotropic(1.0, poisson), walls=walls)


def regular(count, radius):
    angles = 2 * math.pi * np.arange(count) / count
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def flat_slab(bays, span=7500, scatter=0, **more):
    """Columns on a grid, or scattered and turned about it."""
    random = np.random.default_rng(1)
    places = [(span * i, span * j) for i in range(bays + 1) for j in range(bays + 1)]
    columns = [
        column(at + scatter * random.uniform(-1, 1, 2), angle=bool(scatter) * random.uniform(0, 90))
        for at in places
    ]
    outline = Rectangle((0, span * bays), (0, span * bays)).grown(250 + 1.5 * scatter)
    return Plate(outline, 260, slab(260), columns=columns, **more)


def reference_floor(name, path=REFERENCES):
    """The plate, and the reference's own record."""
    floor = json.loads(path.read_text())["floors"][name]
    beams = [(b["line"], 1e9 * b["EI_kNm2"], 1e9 * b["GJ_kNm2"]) for b in floor.get("beams", ())]
    plate = Plate(
        Polygon.through(floor["outline"]),
        floor["h"],
        slab(floor["h"]),
        [Polygon.through(opening) for opening in floor["openings"]],
        columns=[column(c["at"], c["size"], c["angle"]) for c in floor["columns"]],
        walls=[WallSupport(line) for line in floor["walls"]],
        beams=[BeamStiffener(*beam) for beam in beams],
    )
    return plate, floor
