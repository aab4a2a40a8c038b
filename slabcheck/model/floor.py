"""A flat slab on a grid of columns. In plan x runs east and y north, from grid point A1."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from slabcheck.geometry.shapes import Footprint, Pair, Rectangle, Side
from slabcheck.model.connection import Connection
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Criteria, EdgeKind, Section, Wall
from slabcheck.sheet.sheet import Note

Place = tuple[int, int]
"""A grid point, by its line along x and its line along y."""

SLIVER = 10.0
"""Lines closer than this are one, as so thin an element would spoil the solution."""


def line_name(axis: int, index: int) -> str:
    """A to Z and then AA along x; numbers along y."""
    if axis:
        return str(index + 1)
    turns, letter = divmod(index, len(ascii_uppercase))
    return (line_name(0, turns - 1) if turns else "") + ascii_uppercase[letter]


def place_name(place: Place) -> str:
    return line_name(0, place[0]) + line_name(1, place[1])


@dataclass(frozen=True)
class FloorColumn:
    place: Place
    at: Pair
    connection: Connection
    """Its sizes and steel. What follows from its place and from the analysis is still to come."""
    heights: tuple[float, ...]
    """Of the storey below and, if the column goes on, the storey above."""
    concrete: Concrete
    stiffness_factor: float = 1.0

    @property
    def id(self) -> str:
        return place_name(self.place)

    @property
    def outline(self) -> Rectangle:
        """Of its widest head, or of the column where it has none."""
        return Rectangle.centred(self.at, self.connection.supports[-1].footprint.size)

    def area_of(self, footprint: Footprint) -> Rectangle:
        """A circle becomes the square of the same area."""
        side = math.sqrt(footprint.area)
        return Rectangle.centred(self.at, (side, side) if footprint.round else footprint.size)


class AreaLoad(NamedTuple):
    name: str
    area: Rectangle
    dead: float
    live: float
    quasi_permanent: float


class Vehicle(NamedTuple):
    """A live load spread over a rectangle, which may stand anywhere in `area`, either way round."""

    name: str
    weight: float
    size: Pair
    area: Rectangle
    quasi_permanent: float = 0.0

    @property
    def stances(self) -> list[Pair]:
        """Its size along x and y, for each way round that it fits."""
        sizes = dict.fromkeys([self.size, (self.size[1], self.size[0])])
        return [
            size for size in sizes if self.area.covers(Rectangle.centred(self.area.centre, size))
        ]


class FloorLoading(NamedTuple):
    """Service loads."""

    self_weight: float
    """Of the slab, per area."""
    head_weight: float
    """Of capitals and drop panels, per volume. Zero where the dead load includes them."""
    uniform: AreaLoad
    patches: tuple[AreaLoad, ...] = ()
    lines: tuple[Wall, ...] = ()
    vehicles: tuple[Vehicle, ...] = ()
    patterned: bool = True

    @property
    def areas(self) -> tuple[AreaLoad, ...]:
        return self.uniform, *self.patches


@dataclass(frozen=True)
class Floor:
    lines: tuple[tuple[float, ...], tuple[float, ...]]
    """Where the grid lines cross the x axis, and the y axis."""
    extent: Rectangle
    section: Section
    """Away from the columns."""
    columns: tuple[FloorColumn, ...]
    walls: Mapping[Side, EdgeKind]
    """Each under the whole of an outer grid line."""
    openings: tuple[Rectangle, ...]
    loading: FloorLoading
    criteria: Criteria
    options: Mapping[str, object]
    """Each deflection code's own options, by the code's id."""
    notes: tuple[Note, ...] = ()
    """What was assumed of the bays in reading the floor."""

    def outer_line(self, side: Side) -> float:
        return self.lines[side.axis][-1 if side.sign > 0 else 0]

    def overhang(self, side: Side) -> float:
        return abs(self.extent.edge(side) - self.outer_line(side))
