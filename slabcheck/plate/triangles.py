"""The discrete Kirchhoff triangle (Batoz, Bathe and Ho 1980).

Its slopes are quadratic. At the middle of a side, the slope along the side is that of a cubic
deflection, and the slope across it is the mean of those at the ends.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from slabcheck.plate.arrays import Array, Index, components, dot, norm, sparse, to_the_right
from slabcheck.plate.mesh import Mesh

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
_SAMPLES = (1 + 3 * np.eye(3)) / 6  # exact for quadratics


@dataclass(frozen=True, eq=False)
class Triangles(Mesh):
    per_node = 3
    follows_curves = True

    @cached_property
    def _tree(self) -> Any:
        import shapely

        low, high = self.outlines.min(axis=1), self.outlines.max(axis=1)
        return shapely.STRtree(shapely.box(*low.T, *high.T))

    def near(self, low: Array, high: Array) -> tuple[Index, Index]:
        import shapely

        box, element = self._tree.query(shapely.linestrings(np.stack([low, high], axis=1)))
        return box, element

    @cached_property
    def _sides(self) -> Array:
        """From each corner to the next."""
        return self.outlines[:, _NEXT] - self.outlines

    @cached_property
    def _gradients(self) -> Array:
        """Of the area coordinates."""
        return -to_the_right(self._sides[:, _NEXT]) / (2 * self.areas[:, None, None])

    def _coordinates(self, elements: Index, points: Array) -> Array:
        arms = (points - self.centres[elements])[..., None, :]
        return 1 / 3 + dot(self._gradients[elements], arms)

    def deflections(self, elements: Index, points: Array) -> Array:
        """By Zienkiewicz's cubic, since the element itself has a deflection only on its sides."""
        a, sides = self._coordinates(elements, points), self._sides[elements]
        b, c = a[..., _NEXT], a[..., _LAST]
        forward, back = a * b * (a + c / 2), a * c * (a + b / 2)
        values = np.empty((*a.shape, 3))
        values[..., 0] = a + a * (b * (a - b) + c * (a - c))
        values[..., 1:] = forward[..., None] * sides - back[..., None] * sides[..., _LAST, :]
        return values.reshape(*a.shape[:-1], 9)

    @cached_property
    def unit_forces(self) -> Array:
        """The integrals of that cubic."""
        slopes = (self._sides - self._sides[:, _LAST]) / 24
        shares = np.concatenate([np.full((self.size, 3, 1), 1 / 3), slopes], axis=-1)
        return np.asarray(self.areas[:, None] * shares.reshape(-1, 9))

    @cached_property
    def _corner_curvatures(self) -> Array:
        """By [element, corner, x or y or xy, degree of freedom]. They are linear in between."""
        sides, gradients = self._sides, self._gradients

        def strain(slope: Array, gradient: Array) -> Array:
            (a, b), (x, y) = np.moveaxis(slope, -1, 0), np.moveaxis(gradient, -1, 0)
            return -np.stack([a * x, b * y, (a * y + b * x) / 2], axis=-1)

        found = np.zeros((self.size, 3, 3, 3, 3))
        for axis, unit in enumerate(np.eye(2)):
            found[..., 1 + axis] = strain(unit, gradients).mT[:, None]
        for start, end in enumerate(_NEXT):
            side = sides[:, start]
            # What the slope along the side gains at its middle, times the side's length.
            bulge = np.zeros((self.size, 1, 3, 3))
            bulge[:, 0, start, 0], bulge[:, 0, end, 0] = -1.5, 1.5
            bulge[:, 0, start, 1:] = bulge[:, 0, end, 1:] = -0.75 * side
            slope = 4 * side / dot(side, side)[:, None]
            for corner, other in ((start, end), (end, start)):
                found[:, corner] += strain(slope, gradients[:, other])[:, :, None, None] * bulge
        return found.reshape(-1, 3, 3, 9)

    def curvatures(self, elements: Index, points: Array) -> Array:
        weights = self._coordinates(elements, points)
        return np.asarray(np.einsum("pc,pckd->pkd", weights, self._corner_curvatures[elements]))

    def stiffness(self, elements: Index, rigidities: Array) -> Array:
        strains = (_SAMPLES @ self._corner_curvatures[elements].reshape(-1, 3, 27)).reshape(
            -1, 3, 3, 9
        )
        x, y, coupling, twist = (rigidities * self.areas[elements, None] / 3).T
        law = np.zeros((len(elements), 1, 3, 3))
        law[:, 0, 0, 0], law[:, 0, 1, 1], law[:, 0, 2, 2] = x, y, 2 * twist
        law[:, 0, 0, 1] = law[:, 0, 1, 0] = coupling
        return np.asarray(strains.reshape(-1, 9, 9).mT @ (law @ strains).reshape(-1, 9, 9))

    def twisting(self, along: Array) -> Array:
        length = norm(along)[:, None]
        turn = np.zeros((len(along), 6))
        turn[:, 4:] = to_the_right(along) / length
        turn[:, 1:3] = -turn[:, 4:]
        return turn[:, :, None] * (turn / length)[:, None, :]

    @cached_property
    def samples(self) -> Array:
        return self.centres[:, None]

    def curvature_sums(
        self, rows: Index, count: int, elements: Index, points: Array, weights: Array
    ) -> "csr_array":
        """Interpolated between means at the nodes, which are far smoother than the elements'."""
        if not len(elements):
            return sparse(0.0, elements, elements, (count, self.dof_count))
        fans, means = self._nodal_means
        values = self._coordinates(elements[:, None], points).mT[:, None] @ weights
        columns = 3 * fans[elements, None, :, None] + np.arange(3)
        found: csr_array = (
            sparse(values, rows[..., None, None], columns, (count, means.shape[0])) @ means
        )
        return found

    @cached_property
    def _nodal_means(self) -> tuple[Index, "csr_array"]:
        """The fan of elements to which each corner belongs, and the mean curvatures of each fan.

        A fan stops where moments may jump: at a zone, a column, a beam or a fixed wall.
        """
        from scipy.sparse import csr_array

        fixed = [e for e, wall in zip(self.walls, self.plate.walls, strict=True) if wall.fixed]
        kinds, across = np.where(self.bends, self.zones, -2), self.neighbours
        joined = (across >= 0) & (kinds[:, None] == kinds[across // 3])
        joined &= ~self.sides_along([*fixed, *self.beams])
        same = across[joined] // 3 * 3 + (across[joined] + 1) % 3
        fans = components(across.size, np.flatnonzero(joined), same).reshape(-1, 3)
        counts = np.bincount(fans.ravel())
        rows, corners = (
            3 * fans.reshape(-1, 1) + np.arange(3),
            np.arange(3 * fans.size).reshape(-1, 3),
        )
        means = sparse(
            1 / counts[fans].reshape(-1, 1), rows, corners, (3 * len(counts), corners.size)
        )
        # Given row by row, the matrix takes no copy of the curvatures.
        columns = np.repeat(self.dofs.astype(np.int32), 9, axis=0).ravel()
        starts = np.arange(0, len(columns) + 1, 9, dtype=np.int32)
        each = csr_array(
            (self._corner_curvatures.ravel(), columns, starts), (corners.size, self.dof_count)
        )
        return fans, means @ each
