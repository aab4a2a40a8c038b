"""Loads, each of which gives its consistent forces element by element.

Keeping the forces by element lets a cut through the plate stay in exact equilibrium.
Whatever falls on an element that is switched off is dropped.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from slabcheck.plate.old.element import Rigidity, gauss, integrals, outer, shapes
from slabcheck.plate.old.grid import Array, Rectangle
from slabcheck.plate.old.structure import Plate

# Four points integrate a bicubic exactly along any straight line.
_POINTS, _WEIGHTS = gauss(4)


class Load(Protocol):
    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        """The 16 nodal forces of every element."""


@dataclass(frozen=True, eq=False)
class Pressure:
    """N/mm², one number or one per element, on any rectangle or on the whole plate."""

    q: Array | float
    area: Rectangle | None = None

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        grid = plate.grid
        area = self.area or grid.extent
        along_x = integrals(grid.x, 0, area.west, area.east)
        along_y = integrals(grid.y, 0, area.south, area.north)
        forces: Array = np.asarray(self.q)[..., None] * outer(along_x, along_y)
        return forces


@dataclass(frozen=True)
class Tiles:
    """N/mm² on every rectangle that one of the ranges `x` makes with one of the ranges `y`."""

    q: float
    x: Sequence[tuple[float, float]]
    y: Sequence[tuple[float, float]]

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        along_x, along_y = (
            sum((integrals(lines, 0, *each) for each in ranges), np.zeros((len(lines) - 1, 4)))
            for lines, ranges in ((plate.grid.x, self.x), (plate.grid.y, self.y))
        )
        return outer(self.q * along_x, along_y)


@dataclass(frozen=True)
class PointLoad:
    force: float
    at: tuple[float, float]

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        x, y = self.at
        return _point_forces(plate, np.array([x]), np.array([y]), np.array([self.force]))


@dataclass(frozen=True)
class LineLoad:
    """N/mm along a straight line in any direction."""

    p: float
    start: tuple[float, float]
    end: tuple[float, float]

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        (x, y), (dx, dy) = self.start, np.subtract(self.end, self.start)
        crossings = [np.array([0.0, 1.0])]
        for lines, origin, run in ((plate.grid.x, x, dx), (plate.grid.y, y, dy)):
            if run:
                crossings.append(np.clip((lines - origin) / run, 0, 1))
        stops = np.unique(np.concatenate(crossings))
        pieces = np.diff(stops)[:, None]
        t = (stops[:-1, None] + pieces * _POINTS).ravel()
        forces = self.p * np.hypot(dx, dy) * (pieces * _WEIGHTS).ravel()
        return _point_forces(plate, x + t * dx, y + t * dy, forces)


@dataclass(frozen=True, eq=False)
class ImposedCurvature:
    """The sagging curvature in 1/mm that each element would take if it were free (shrinkage)."""

    x: Array | float
    y: Array | float

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        grid = plate.grid
        m_x = np.asarray(rigidity.x * self.x + rigidity.coupling * self.y)[..., None]
        m_y = np.asarray(rigidity.coupling * self.x + rigidity.y * self.y)[..., None]
        bent_in_x = outer(integrals(grid.x, 2), integrals(grid.y))
        bent_in_y = outer(integrals(grid.x), integrals(grid.y, 2))
        forces: Array = -m_x * bent_in_x - m_y * bent_in_y
        return forces


@dataclass(frozen=True)
class Factored:
    """Several forces and pressures, times one factor."""

    factor: float
    loads: Sequence[Load]

    def __post_init__(self) -> None:
        if any(isinstance(load, ImposedCurvature | OneOf) for load in self.loads):
            raise ValueError("an imposed curvature, or a choice of loads, must stand on its own")

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        forces = np.zeros((*plate.grid.shape, 16))
        for load in self.loads:
            forces += self.factor * load.forces(plate, rigidity)
        return forces


@dataclass(frozen=True)
class OneOf:
    """Any one of these loads, or none: whichever is worst. Its solution is an `Envelope`."""

    loads: Sequence[Load]

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        """Those that are sure to act."""
        return np.zeros((*plate.grid.shape, 16))


@dataclass(frozen=True, eq=False)
class ElementForces:
    """Forces that are already worked out, to spare doing so in every pass of an iteration."""

    values: Array

    def forces(self, plate: Plate, rigidity: Rigidity) -> Array:
        return self.values


def nodal_forces(plate: Plate, by_element: Array) -> Array:
    """Element forces summed by degree of freedom."""
    kept = by_element if plate.solid is None else by_element * plate.solid[..., None]
    return np.asarray(np.bincount(plate.grid.element_dofs.ravel(), kept.ravel()), dtype=float)


def _point_forces(plate: Plate, x: Array, y: Array, force: Array) -> Array:
    grid = plate.grid
    i, j, xi, eta = plate.locate(x, y)
    along_x, along_y = shapes(xi, np.diff(grid.x)[i]), shapes(eta, np.diff(grid.y)[j])
    each = force[:, None, None] * along_x[:, :, None] * along_y[:, None, :]
    forces = np.zeros((*grid.shape, 16))
    np.add.at(forces, (i, j), each.reshape(-1, 16))
    return forces
