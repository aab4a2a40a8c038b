"""Loads, each of which gives its consistent forces element by element.

Keeping the forces by element lets a cut through the plate stay in exact equilibrium.
Whatever falls beside the plate, or in an opening, is dropped.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, Protocol

import numpy as np

from slabcheck.geometry.shapes import Pair, Point, Rectangle
from slabcheck.plate.arrays import Array, Index, cross, gauss, norm
from slabcheck.plate.clipping import clipped, convex_parts
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.plan import Shape, plainest
from slabcheck.plate.rectangles import Rectangles

_REACH = 2  # slivers: the mesh may move a rim, and a load on that rim must not fall off


class Forces(NamedTuple):
    """By element, and by that element's degree of freedom. An element may come more than once."""

    elements: Index
    values: Array

    def forces(self, mesh: Mesh) -> "Forces":
        return self

    def times(self, factor: float) -> "Forces":
        return Forces(self.elements, factor * self.values)

    def nodal(self, mesh: Mesh) -> Array:
        dofs = mesh.dofs[self.elements].ravel()
        return np.asarray(np.bincount(dofs, self.values.ravel(), mesh.dof_count), dtype=float)


class Load(Protocol):
    def forces(self, mesh: Mesh) -> Forces: ...


def together(mesh: Mesh, loads: Sequence[Load]) -> Forces:
    if len(loads) == 1:
        return loads[0].forces(mesh)
    none = Forces(np.empty(0, dtype=np.intp), np.empty((0, mesh.dofs.shape[1])))
    return Forces(*map(np.concatenate, zip(none, *(p.forces(mesh) for p in loads), strict=True)))


@dataclass(frozen=True, eq=False)
class Pressure:
    """N/mm², on a shape or on the whole plate."""

    q: float
    shape: Shape | None = None

    def forces(self, mesh: Mesh) -> Forces:
        if self.shape is None:
            return Forces(np.arange(mesh.size), self.q * mesh.unit_forces)
        return Patches(self.q, [self.shape]).forces(mesh)


@dataclass(frozen=True, eq=False)
class Patches:
    """N/mm² on each of many shapes."""

    q: float
    shapes: Sequence[Shape]

    def forces(self, mesh: Mesh) -> Forces:
        found, parts = [], []
        for shape in map(plainest, self.shapes if self.q else ()):
            if isinstance(mesh, Rectangles) and isinstance(shape, Rectangle):
                found.append(Forces(*mesh.tiled([shape.x], [shape.y])))
            else:
                parts += convex_parts(shape)
        for count in {len(part) for part in parts}:
            found += _on_convex(mesh, np.array([part for part in parts if len(part) == count]))
        return together(mesh, found).times(self.q)


def _on_convex(mesh: Mesh, polygons: Array) -> list[Forces]:
    which, elements = mesh.near(polygons.min(axis=1), polygons.max(axis=1))
    sides = np.roll(polygons, -1, axis=1) - polygons
    inside = cross(sides[which, :, None], mesh.outlines[elements, None] - polygons[which, :, None])
    whole = (inside >= 0).all(axis=(1, 2))
    cut = ~whole & (inside.max(axis=2) > 0).all(axis=1)
    parts = clipped(mesh.outlines[elements[cut]], polygons[which[cut]])
    return [
        Forces(elements[whole], mesh.unit_forces[elements[whole]]),
        Forces(elements[cut], mesh.integrals(elements[cut], parts)),
    ]


@dataclass(frozen=True, eq=False)
class Tiles:
    """N/mm² on every rectangle that one of the ranges `x` makes with one of the ranges `y`."""

    q: float
    x: Sequence[Pair]
    y: Sequence[Pair]

    def forces(self, mesh: Mesh) -> Forces:
        if isinstance(mesh, Rectangles):
            return Forces(*mesh.tiled(self.x, self.y)).times(self.q)
        return Patches(self.q, [Rectangle(*each) for each in product(self.x, self.y)]).forces(mesh)


@dataclass(frozen=True)
class PointLoad:
    force: float
    at: Point

    def forces(self, mesh: Mesh) -> Forces:
        return _at_points(mesh, np.array([self.at], dtype=float), np.array([self.force]))


@dataclass(frozen=True)
class LineLoad:
    """N/mm along a straight line in any direction."""

    p: float
    start: Point
    end: Point

    def forces(self, mesh: Mesh) -> Forces:
        ends = np.array([self.start, self.end], dtype=float)
        start, run, reach = ends[0], ends[1] - ends[0], _REACH * mesh.plate.sliver
        _, near = mesh.near(ends.min(axis=0)[None] - reach, ends.max(axis=0)[None] + reach)
        arms = mesh.outlines[near] - start
        sides = np.roll(arms, -1, axis=1) - arms
        with np.errstate(divide="ignore", invalid="ignore"):
            on_line, on_side = (cross(arms, each) / cross(run, sides) for each in (sides, run))
            crossed = np.abs(on_side - 0.5) <= 0.5 + reach / norm(sides)
        stops = np.unique(np.append(on_line[crossed].clip(0, 1), [0, 1]))
        # Four points integrate a bicubic exactly along any straight line.
        (points, weights), pieces = gauss(4), np.diff(stops)[:, None]
        places = start + (stops[:-1, None] + pieces * points)[..., None] * run
        forces = self.p * norm(run) * pieces * weights
        # A line that runs off the plate stops at the rim. One that runs beside the rim is on it.
        middles = places.mean(axis=1)
        aside = reach * np.array([-run[1], run[0]]) / (norm(run) or 1.0)
        kept = np.any(
            [mesh.locate(middles + k * aside, 1e-3 * mesh.slack) >= 0 for k in (0, 1, -1)], axis=0
        )
        return _at_points(mesh, places[kept].reshape(-1, 2), forces[kept].ravel())


def _at_points(mesh: Mesh, points: Array, forces: Array) -> Forces:
    elements = mesh.locate(points, _REACH * mesh.plate.sliver)
    on = elements >= 0
    return Forces(elements[on], forces[on, None] * mesh.deflections(elements[on], points[on]))


@dataclass(frozen=True)
class Factored:
    """Several loads, times one factor."""

    factor: float
    loads: Sequence[Load]

    def __post_init__(self) -> None:
        if any(isinstance(load, OneOf) for load in self.loads):
            raise ValueError("a choice of loads must stand on its own")

    def forces(self, mesh: Mesh) -> Forces:
        return together(mesh, self.loads if self.factor else ()).times(self.factor)


@dataclass(frozen=True)
class OneOf:
    """Any one of these loads, or none: whichever is worst."""

    loads: Sequence[Load]

    def forces(self, mesh: Mesh) -> Forces:
        """Those that are sure to act."""
        return together(mesh, ())


class Cases(NamedTuple):
    """Loads worked out for a mesh, to spare doing so in every pass of an iteration."""

    sure: Forces
    nodal: Array
    """By [degree of freedom, case]: the sure loads, and then every choice."""
    starts: Index
    """The first case of each group, of which at most one acts."""

    @classmethod
    def of(cls, mesh: Mesh, loads: Sequence[Load]) -> "Cases":
        groups = [load.loads for load in loads if isinstance(load, OneOf) and load.loads]
        sure = together(mesh, loads)
        choices = (load.forces(mesh).nodal(mesh) for group in groups for load in group)
        starts = np.cumsum([1, *map(len, groups)])[:-1]
        return cls(sure, np.column_stack([sure.nodal(mesh), *choices]), starts)
