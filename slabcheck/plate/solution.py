"""What a solved plate can tell: deflections, moments, reactions and forces across lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.geometry.shapes import Rectangle
from slabcheck.plate.arrays import Array, Index
from slabcheck.plate.cuts import Cuts, cut_gauges
from slabcheck.plate.gauges import Gauges, Stiffness
from slabcheck.plate.loads import Forces
from slabcheck.plate.mesh import Field, Mesh
from slabcheck.plate.plan import Line, Rigidity, Shape, as_shapely, covers, plainest

_POINTS_AT_A_TIME = 10_000
_EIGHTHS = np.arange(8) / 8


class Tensor(NamedTuple):
    """Moments in N·mm/mm. `x` stresses the bars that run along x."""

    x: Array
    y: Array
    xy: Array


class Peak(NamedTuple):
    value: float
    x: float
    y: float


class Samples(NamedTuple):
    x: Array
    y: Array
    area: Array


@dataclass(frozen=True, eq=False)
class Solution:
    """Where loads may come and go, `deflection` is the greatest at each point.

    Forces and moments are then those of the loads that always act.
    """

    stiffness: Stiffness
    rigidity: Rigidity
    forces: Forces
    cases: Array
    """Displacements by [degree of freedom, case]: the sure loads, and then every choice."""
    starts: Index
    """The first case of each group, of which at most one acts."""
    locked_in: Array | None = None
    """By element: the moments that would hold it flat against an imposed curvature."""

    @property
    def mesh(self) -> Mesh:
        return self.stiffness.mesh

    @cached_property
    def displacements(self) -> Array:
        return np.ascontiguousarray(self.cases[:, 0])

    def bounds(self, by_case: Array) -> tuple[Array, Array]:
        """The least and the greatest that the cases on the last axis can come to."""
        if not len(self.starts):
            return by_case[..., 0], by_case[..., 0]
        # With the cases on the first axis, NumPy's inner loops are long.
        cases = np.moveaxis(by_case, -1, 0).copy()
        if len(self.starts) == len(cases) - 1:  # each choice is a group by itself
            low, high = (f(cases[1:], 0).sum(axis=0) for f in (np.minimum, np.maximum))
            return cases[0] + low, cases[0] + high
        sure, *groups = np.split(cases, self.starts)
        low = sure[0] + sum(group.min(axis=0, initial=0) for group in groups)
        return low, sure[0] + sum(group.max(axis=0, initial=0) for group in groups)

    def _located(
        self, x: ArrayLike, y: ArrayLike
    ) -> tuple[tuple[int, ...], list[tuple[Index, Index, Array]]]:
        """The shape of the points, and in batches those on the plate: number, element, place."""
        points = np.stack(np.broadcast_arrays(x, y), axis=-1).astype(float)
        flat, batches = points.reshape(-1, 2), []
        for start in range(0, len(flat), _POINTS_AT_A_TIME):
            elements = self.mesh.locate(flat[start : start + _POINTS_AT_A_TIME])
            on = np.flatnonzero(elements >= 0)
            batches.append((start + on, elements[on], flat[start + on]))
        return points.shape[:-1], batches

    def deflection(self, x: ArrayLike, y: ArrayLike) -> Array:
        """At any points (x and y broadcast together); NaN where there is no plate."""
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        is_raster = x.shape[1:] == (1,) and y.ndim == 1 and 0 < x.size * y.size <= _POINTS_AT_A_TIME
        if is_raster and (by_case := self.mesh.on_raster(x[:, 0], y, self.cases)) is not None:
            return self.bounds(by_case)[1]
        shape, batches = self._located(x, y)
        found = np.full(shape, np.nan)
        for numbers, elements, points in batches:
            found.flat[numbers] = self.bounds(
                self.mesh.deflection_matrix(elements, points) @ self.cases
            )[1]
        return found

    def moments(self, x: ArrayLike, y: ArrayLike) -> Tensor:
        """At any points; zero over a column, and where there is no plate."""
        shape, batches = self._located(x, y)
        found = np.zeros((*shape, 3))
        for numbers, elements, points in batches:
            found.reshape(-1, 3)[numbers] = self._moments(elements, points)
        return Tensor(*np.moveaxis(found, -1, 0))

    def _moments(self, elements: Index, points: Array) -> Array:
        found = (self.stiffness.moments(elements, points) @ self.displacements).reshape(-1, 3)
        if self.locked_in is not None:
            found += self.locked_in[elements]
        return np.asarray(found)

    def cell_moments(self) -> Tensor:
        return Tensor(*self._moments(np.arange(self.mesh.size), self.mesh.centres).T)

    def cell_shears(self, axis: int) -> Array:
        """In N/mm, on sections normal to an axis. Near a column, use `across`."""
        mesh, elements = self.mesh, np.arange(self.mesh.size)
        points, weights = self.stiffness.shear_stencil(elements, mesh.centres, np.eye(2)[[axis]])
        moments = self._moments(np.repeat(elements, 4), points.reshape(-1, 2))
        return np.asarray((weights * moments.reshape(-1, 4, 3)).sum(axis=(1, 2)))

    def samples(self, shape: Shape | None = None) -> Samples:
        """Where moments are most exact, outside the columns, with the area that each stands for."""
        mesh = self.mesh
        cells = np.arange(mesh.size) if shape is None else mesh.cells_in(shape)
        cells, count = cells[mesh.bends[cells]], mesh.samples.shape[1]
        x, y = mesh.samples[cells].reshape(-1, 2).T
        return Samples(x, y, np.repeat(mesh.areas[cells] / count, count))

    def largest_deflection(self, shape: Shape | None = None) -> Peak:
        return self.peak(self.deflection, shape)

    def peak(self, field: Field, shape: Shape | None = None) -> Peak:
        """The greatest value of a smooth field: sought over the mesh, and then closed in on."""
        shape = plainest(self.mesh.plate.outline if shape is None else shape)
        x, y = self.mesh.raster(field, shape)
        if not isinstance(shape, Rectangle):
            shape = as_shapely(shape).buffer(1e-3 * self.mesh.slack, join_style="mitre")
        for _ in range(3):
            points = np.stack(np.broadcast_arrays(x[:, None], y), axis=-1)
            values = field(x[:, None], y)
            values = np.where(covers(shape, points) & ~np.isnan(values), values, -np.inf)
            i, j = divmod(int(values.argmax()), len(y))
            peak = Peak(float(values[i, j]), float(x[i]), float(y[j]))
            x, y = _round_about(x, i), _round_about(y, j)
        return peak

    @property
    def load(self) -> float:
        return float(self.forces.values[:, :: self.mesh.per_node].sum())

    @cached_property
    def columns(self) -> Array:
        """By column: the force down, and that force times its offset along x and along y.

        So the second presses on the east side when it is positive, and the third on the north.
        """
        return self._read(self.stiffness.columns()).reshape(-1, 3)

    @cached_property
    def slab_to_columns(self) -> Array:
        """The same, without what beams deliver."""
        return self._read(self.stiffness.columns(beams=False)).reshape(-1, 3)

    @cached_property
    def walls(self) -> Array:
        """The force down on each."""
        return self._read(self.stiffness.walls())

    def across(self, lines: Sequence[Line]) -> Cuts:
        gauges, lengths = cut_gauges(self.stiffness, lines)
        return Cuts._make([*self._read(gauges).reshape(-1, 3).T, lengths])

    def _read(self, gauges: Gauges) -> Array:
        return gauges.read(self.forces, self.displacements)


def _round_about(places: Array, index: int) -> Array:
    before, after = places[max(index - 1, 0)], places[min(index + 1, len(places) - 1)]
    at = places[index]
    left, right = before + (at - before) * _EIGHTHS, after + (at - after) * _EIGHTHS[::-1]
    return np.concatenate([left[: 8 * (index > 0)], [at], right[: 8 * (index + 1 < len(places))]])
