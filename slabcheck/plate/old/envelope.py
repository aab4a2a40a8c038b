"""A plate under loads that may come and go."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.plate.old.element import shapes
from slabcheck.plate.old.grid import Array, Index
from slabcheck.plate.old.solution import Solution


@dataclass(frozen=True, eq=False)
class Envelope(Solution):
    """`deflection` is the greatest at each point. Forces are those of the loads that always act."""

    cases: Array
    """Displacements by [degree of freedom, case]: the sure loads, and then every choice."""
    starts: Index
    """The first case of each group, of which at most one acts."""

    def deflection(self, x: ArrayLike, y: ArrayLike) -> Array:
        i, j, xi, eta = self.plate.locate(x, y)
        by_case = self._weights(i, j, xi, eta, 0, 0)[..., None, :] @ self._by_element[i, j]
        return np.where(self.plate.present[i, j], self.bounds(by_case[..., 0, :])[1], np.nan)

    def bending_by_case(self, xi: ArrayLike, eta: ArrayLike) -> tuple[Array, Array]:
        """At a list of places. An imposed curvature is not allowed for."""
        nx, ny = self.plate.grid.shape
        xi, eta = np.broadcast_arrays(xi, eta)
        places = np.arange(nx)[:, None, None], np.arange(ny)[:, None], xi, eta
        k_x, k_y = -self._weights(*places, 2, 0), -self._weights(*places, 0, 2)
        x, y, coupling = (
            (part * self.plate.present)[..., None, None]
            for part in (self.rigidity.x, self.rigidity.y, self.rigidity.coupling)
        )
        m_x, m_y = (
            np.moveaxis(weights @ self._by_element, 2, 0)
            for weights in (x * k_x + coupling * k_y, coupling * k_x + y * k_y)
        )
        return m_x, m_y

    def bounds(self, by_case: Array) -> tuple[Array, Array]:
        low, high = (
            by_case[..., 0] + worse(worse.reduceat(by_case, self.starts, axis=-1), 0).sum(axis=-1)
            for worse in (np.minimum, np.maximum)
        )
        return low, high

    @cached_property
    def _by_element(self) -> Array:
        return self.cases[self.plate.grid.element_dofs]

    def _weights(self, i: Index, j: Index, xi: Array, eta: Array, in_x: int, in_y: int) -> Array:
        """On an element's 16 displacements, to give a derivative of the deflection."""
        grid = self.plate.grid
        along_x = shapes(xi, np.diff(grid.x)[i], in_x)
        along_y = shapes(eta, np.diff(grid.y)[j], in_y)
        product = along_x[..., :, None] * along_y[..., None, :]
        return product.reshape(*product.shape[:-2], 16)
