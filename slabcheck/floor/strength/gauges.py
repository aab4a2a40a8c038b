"""Sections through a floor, each with the mean moment or shear that crosses it."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.analysis import ByCase
from slabcheck.floor.service import sections
from slabcheck.floor.strips import Strips
from slabcheck.geometry.shapes import Point
from slabcheck.model.floor import Region
from slabcheck.model.slab import Section
from slabcheck.plate import Array, Index
from slabcheck.sheet.phrase import Phrase

_SQUARE_ENOUGH = math.sin(math.radians(10))


class Kind(Enum):
    BENDING = auto()
    HALF_OF_PANEL = auto()
    """Half of the hogging of a whole panel, in a quarter of its width."""
    HALF_OF_STRIP = auto()
    """Half of the hogging of a column strip, in the column's width and three thicknesses."""
    SHEAR_AT_FACE = auto()
    SHEAR_AT_DEPTH = auto()
    """One effective depth from the face."""


class Gauge(NamedTuple):
    """Unfactored and per width. The live load stands where it adds most."""

    kind: Kind
    axis: int
    sagging: bool
    place: Phrase
    ends: tuple[Point, Point]
    probe: Point
    """Where the section that resists it is found."""
    dead: float
    live: float
    width: float
    projection: float = np.inf
    """Of the drop panel that it crosses, from the support's face."""
    beside: tuple[Point, float] | None = None
    """Where the rest of its width has other bars, and the share of that rest."""


def bar_axes(way: Point) -> list[int]:
    """The bars that carry a moment along a direction. Skew ones must each carry the whole of it."""
    return [axis for axis in (0, 1) if abs(way[axis]) > _SQUARE_ENOUGH]


def worst_live(cases: ByCase) -> Array:
    """Every part that adds to a reading, and each vehicle where it adds most."""
    vehicles = sum(each.max(axis=0, initial=0) for each in cases.vehicles)
    live: Array = cases.parts.clip(min=0).sum(axis=0) + vehicles
    return live


def last_holding(regions: Sequence[Region], points: Array) -> Index:
    """For each point, the number of the last region that it lies in, or -1."""
    numbers = np.full(len(points), -1)
    x, y = points.T
    for number, region in enumerate(regions):
        west, south, east, north = region.bounds
        near = np.flatnonzero((x >= west) & (x <= east) & (y >= south) & (y <= north))
        numbers[near[shapely.intersects_xy(region, x[near], y[near])]] = number
    return numbers


def sections_at(strips: Strips, points: Array) -> tuple[list[Section], Index]:
    """The floor's different sections, and which of them each point has."""
    own = list(sections(strips))
    numbers = {strips.layout.floor.section: 0}
    of_region = [numbers.setdefault(section, len(numbers)) for _, section in own]
    regions = [as_region(area) for area, _ in own]
    return [*numbers], np.array([*of_region, 0])[last_holding(regions, points)]


def as_region(area: Region) -> Region:
    return area if isinstance(area, shapely.Geometry) else area.shape()
