"""What the rectangles and the triangles have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from slabcheck.plate.arrays import Array, Index, Mask, cross, gauss, norm, side_keys
from slabcheck.plate.plan import Plate, Rigidity, Shape, bounds_of, covers, rings_of, segments_of
from slabcheck.plate.structure import Structure

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Field = Callable[[Array, Array], Array]


@dataclass(frozen=True, eq=False)
class Mesh(ABC):
    """Outside this package it is only a set of cells, with `centres`, `areas` and `bends`.

    A node's degrees of freedom are w, ∂w/∂x and ∂w/∂y, and for rectangles ∂²w/∂x∂y.
    """

    plate: Plate
    nodes: Array
    corners: Index
    """Each element's nodes, anticlockwise."""
    zones: Index
    """Each element's zone, or −1."""
    footprints: Index
    """The column under each element, or −1."""
    walls: Sequence[Index]
    beams: Sequence[Index]
    """The edges along each, as pairs of nodes."""
    slack: float
    """How far a line of the plate may have moved, to become edges of the mesh."""

    per_node: ClassVar[int]
    follows_curves: ClassVar[bool] = False

    @abstractmethod
    def near(self, low: Array, high: Array) -> tuple[Index, Index]:
        """Pairs of a box, given by two corners, and an element that may touch it."""

    @abstractmethod
    def deflections(self, elements: Index, points: Array) -> Array:
        """At points of these elements, from each of their degrees of freedom (last axis)."""

    @abstractmethod
    def curvatures(self, elements: Index, points: Array) -> Array:
        """Likewise, by [point, x or y or xy, degree of freedom]."""

    @abstractmethod
    def stiffness(self, elements: Index, rigidities: Array) -> Array:
        """Of these elements, from a row of `Rigidity.table` for each."""

    @abstractmethod
    def twisting(self, along: Array) -> Array:
        """The stiffness of beams with GJ = 1 on edges, from the vector of each edge."""

    @property
    @abstractmethod
    def samples(self) -> Array:
        """By [element, sample]: points of equal weight, at which moments are most exact."""

    @property
    def size(self) -> int:
        return len(self.corners)

    @property
    def dof_count(self) -> int:
        return self.per_node * len(self.nodes)

    def dofs_of(self, nodes: Index) -> Index:
        dofs = self.per_node * nodes[..., None] + np.arange(self.per_node)
        return dofs.reshape(*nodes.shape[:-1], self.per_node * nodes.shape[-1])

    @cached_property
    def dofs(self) -> Index:
        return self.dofs_of(self.corners)

    @cached_property
    def outlines(self) -> Array:
        return self.nodes[self.corners]

    @cached_property
    def centres(self) -> Array:
        return np.asarray(self.outlines.mean(axis=1))

    @cached_property
    def areas(self) -> Array:
        arms = self.outlines - self.outlines[:, :1]
        return np.asarray(cross(arms[:, :-1], arms[:, 1:]).sum(axis=1) / 2)

    @cached_property
    def bends(self) -> Mask:
        return self.footprints < 0

    @cached_property
    def rigidity(self) -> Rigidity:
        """That of the plate and its zones."""
        kinds = [*(zone.rigidity for zone in self.plate.zones), self.plate.rigidity]
        return Rigidity(*np.array([kind.table for kind in kinds])[self.zones].T)

    @cached_property
    def structure(self) -> Structure:
        return Structure(self)

    @cached_property
    def neighbours(self) -> Index:
        """By [element, side]: the side that it meets, as a flat index of the same kind, or −1."""
        keys = side_keys(self.corners, len(self.nodes)).ravel()
        order = np.argsort(keys)
        twins = np.flatnonzero(np.diff(keys[order]) == 0)
        found = np.full(keys.size, -1)
        found[order[twins]], found[order[twins + 1]] = order[twins + 1], order[twins]
        return found.reshape(self.corners.shape)

    def sides_along(self, edges: Sequence[Index]) -> Mask:
        """By [element, side]."""
        pairs = np.vstack([np.empty((0, 2), dtype=np.intp), *edges])
        count = len(self.nodes)
        return np.asarray(np.isin(side_keys(self.corners, count), side_keys(pairs, count)))

    @cached_property
    def held_sides(self) -> Mask:
        """By [element, side]: whether it lies on a column's face, a wall or a beam."""
        beyond = self.neighbours // self.corners.shape[1]
        return np.asarray(
            self.sides_along([*self.walls, *self.beams]) | ((beyond >= 0) & ~self.bends[beyond])
        )

    @cached_property
    def borders(self) -> Mask:
        return self.bends[:, None] & (self.held_sides | (self.neighbours < 0))

    def cells_in(self, shape: Shape) -> Index:
        """Those whose centres lie in a shape."""
        near = self._near_shape(shape)
        return near[covers(shape, self.centres[near])]

    def _near_shape(self, shape: Shape) -> Index:
        low, high = np.array(bounds_of(shape), dtype=float).T
        return np.sort(self.near(low[None], high[None])[1])

    def locate(self, points: Array, reach: float | None = None) -> Index:
        """Each point's element, or −1 beyond `reach` of the plate. On a rim, one that bends."""
        reach = self.slack if reach is None else reach
        point, element = self.near(points - reach, points + reach)
        outline = self.outlines[element]
        sides = np.roll(outline, -1, axis=1) - outline
        outside = (cross(points[point, None] - outline, sides) / norm(sides)).max(axis=1)
        rounding = 1e-3 * self.slack
        misfit = outside.clip(min=rounding) + rounding * ~self.bends[element]
        order = np.lexsort((element, -misfit, point))
        order = order[outside[order] <= reach]
        best = order[np.diff(point[order], append=-1) != 0]
        found = np.full(len(points), -1)
        found[point[best]] = element[best]
        return found

    @abstractmethod
    def curvature_sums(
        self, rows: Index, count: int, elements: Index, points: Array, weights: Array
    ) -> "csr_array":
        """What turns displacements into weighted sums of the best curvatures at points.

        `points` is by [element, point], `rows` by [element, sum], and `weights` by
        [element, sum, point, x or y or xy].
        """

    def deflection_matrix(self, elements: Index, points: Array) -> Any:
        """What turns displacements into the deflections at points."""
        from scipy.sparse import csr_array

        values, dofs = self.deflections(elements, points), self.dofs[elements]
        starts = dofs.shape[1] * np.arange(len(points) + 1)
        return csr_array((values.ravel(), dofs.ravel(), starts), (len(points), self.dof_count))

    def on_raster(self, x: Array, y: Array, cases: Array) -> Array | None:
        """Deflections by [x, y, case], if the mesh has a quicker way than point by point."""
        return None

    def integrals(self, elements: Index, polygons: Array) -> Array:
        """The nodal forces from a unit pressure on a convex part of each of these elements."""
        at, weights = gauss(self.per_node)
        u, v = np.repeat(at, len(at)), np.tile(at, len(at))
        forces = np.zeros((len(elements), self.dofs.shape[1]))
        arms = polygons - polygons[:, :1]
        for corner in range(1, polygons.shape[1] - 1):
            twice = cross(arms[:, corner], arms[:, corner + 1])
            real = np.flatnonzero(twice)
            a, b = arms[real, corner, None], arms[real, corner + 1, None]
            points = polygons[real, :1] + u[:, None] * (a + v[:, None] * (b - a))
            values = self.deflections(elements[real, None], points)
            forces[real] += twice[real, None] * (u * np.outer(weights, weights).ravel() @ values)
        return forces

    @property
    @abstractmethod
    def unit_forces(self) -> Array:
        """By element: the nodal forces from a unit pressure on the whole of it."""

    @cached_property
    def mean_curvatures(self) -> Array:
        elements = np.arange(self.size)
        each = (self.curvatures(elements, at) for at in self.samples.swapaxes(0, 1))
        return np.asarray(np.asarray(sum(each)) / self.samples.shape[1])

    def raster(self, field: Field, shape: Shape) -> tuple[Array, Array]:
        """Lines along x and y, among whose crossings the peak of a field in a shape may lie."""
        near = self._near_shape(shape)
        if not len(near):
            return np.array(bounds_of(shape).x), np.array(bounds_of(shape).y)
        step = float(np.sqrt(2 * self.areas[near].max()))
        seeds = [self.nodes[np.unique(self.corners[near])]]
        seeds[0] = seeds[0][covers(shape, seeds[0])]
        for start, end, _ in zip(*segments_of(rings_of(shape)), strict=True):
            seeds.append(np.linspace(start, end, 2 + int(2 * norm(end - start) / step)))
        points = np.vstack(seeds)
        best = points[np.nan_to_num(field(*points.T), nan=-np.inf).argmax()]
        x, y = best[:, None] + step * np.linspace(-1, 1, 7)
        return x, y
