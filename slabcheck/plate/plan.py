"""A plate as its user describes it: outline, stiffness and supports, and no mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from slabcheck.geometry.shapes import Pair, Point, Polygon, Rectangle
from slabcheck.model.status import CannotCheckError
from slabcheck.plate.arrays import Array, Index, Mask
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import Dimension, Quantity

Shape = Rectangle | Polygon
"""A polygon or multipolygon of `shapely` will do as well."""
Line = Sequence[Point]


class PlateError(CannotCheckError):
    """The plate cannot be solved. The reason may name the place as {x} and {y}."""

    def __init__(self, reason: str, place: Any = None, /, **details: Detail) -> None:
        self.place = None if place is None else (float(place[0]), float(place[1]))
        for name, at in zip("xy", self.place or (), strict=False):
            details[name] = Quantity(round(at), Dimension.LENGTH)
        super().__init__(reason)
        self.reason = Phrase(reason, **details)


@dataclass(frozen=True, eq=False)
class Rigidity:
    """Orthotropic rigidities in N·mm, each one number or one for each cell of a mesh.

    m_x = x κ_x + coupling κ_y,  m_y = coupling κ_x + y κ_y,  m_xy = twist κ_xy
    """

    x: Array | float
    y: Array | float
    coupling: Array | float
    twist: Array | float

    @classmethod
    def isotropic(cls, rigidity: Array | float, poisson: float) -> Self:
        return cls.orthotropic(rigidity, rigidity, poisson)

    @classmethod
    def orthotropic(cls, x: Array | float, y: Array | float, poisson: Array | float) -> Self:
        """Huber's plate: coupling and twist follow the geometric mean of both directions."""
        mean = np.sqrt(x * y)
        return cls(x, y, poisson * mean, (1 - poisson) * mean)

    @property
    def table(self) -> Array:
        """The four, on the last axis."""
        return np.stack(np.broadcast_arrays(self.x, self.y, self.coupling, self.twist), axis=-1)


class Zone(NamedTuple):
    shape: Shape
    rigidity: Rigidity


class ColumnSupport(NamedTuple):
    """The plate stays plane over the shape. Springs, which may be infinite, act at its centroid.

    `bending`, in N·mm/rad, resists the slopes along the column's own x and y. Its own x lies
    `angle` degrees anticlockwise from east. `axial` is in N/mm.
    """

    shape: Shape
    bending: Pair = (0.0, 0.0)
    angle: float = 0.0
    axial: float = math.inf
    name: str = ""

    @property
    def centre(self) -> Point:
        if isinstance(self.shape, Rectangle):
            return self.shape.centre
        if isinstance(self.shape, Polygon):
            return self.shape.centroid
        return self.shape.centroid.coords[0]


class WallSupport(NamedTuple):
    """No deflection along a line and, if it is fixed, no slope either."""

    line: Line
    fixed: bool = False
    name: str = ""


class BeamStiffener(NamedTuple):
    """Stiffness in N·mm², added to the plate along a line. `held` ends cannot twist."""

    line: Line
    EI: float = 0.0
    GJ: float = 0.0
    name: str = ""
    held: bool = False


@dataclass(frozen=True, eq=False)
class Plate:
    outline: Shape
    thickness: float
    """Only sets the scale of the mesh."""
    rigidity: Rigidity
    openings: Sequence[Shape] = ()
    zones: Sequence[Zone] = ()
    """Later ones override earlier ones."""
    columns: Sequence[ColumnSupport] = ()
    walls: Sequence[WallSupport] = ()
    beams: Sequence[BeamStiffener] = ()
    lines: Sequence[Line] = ()
    """For the mesh to follow where it can."""

    @property
    def sliver(self) -> float:
        """Lines closer than this are one, as so thin an element would spoil the solution."""
        return self.thickness / 25


def as_shapely(shape: Shape) -> Any:
    if isinstance(shape, Rectangle):
        shape = shape.polygon
    return shape.shape() if isinstance(shape, Polygon) else shape


def rings_of(shape: Shape) -> list[Array]:
    """The corners of each outline and hole, with the first repeated at the end."""
    if isinstance(shape, Rectangle | Polygon):
        return [np.array([*shape.corners, shape.corners[0]], dtype=float)]
    import shapely

    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]


def bounds_of(shape: Shape) -> Rectangle:
    if isinstance(shape, Rectangle):
        return shape
    if isinstance(shape, Polygon):
        return shape.bounds
    west, south, east, north = shape.bounds
    return Rectangle((west, east), (south, north))


def plainest(shape: Shape) -> Shape:
    """As a `Rectangle` if it is one, which is far quicker to work with."""
    if isinstance(shape, Rectangle):
        return shape
    box = bounds_of(shape)
    return box if math.isclose(shape.area, math.prod(box.size), rel_tol=1e-8) else shape


def covers(shape: Shape, points: Array) -> Mask:
    """Of each point: whether it lies in the shape or on its outline."""
    x, y = points[..., 0], points[..., 1]
    if isinstance(shape, Rectangle):
        return (x >= shape.x[0]) & (x <= shape.x[1]) & (y >= shape.y[0]) & (y <= shape.y[1])
    import shapely

    return np.asarray(shapely.intersects_xy(as_shapely(shape), x, y))


def segments_of(lines: Sequence[Line | Array]) -> tuple[Array, Array, Index]:
    """The start and the end of every straight piece that has a length, and its line's number."""
    points = np.array([point for line in lines for point in line], dtype=float).reshape(-1, 2)
    owners = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    real = (owners[1:] == owners[:-1]) & (points[1:] != points[:-1]).any(axis=1)
    return points[:-1][real], points[1:][real], owners[1:][real]
