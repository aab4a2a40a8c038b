"""Banded Cholesky for small plates, where building a sparse matrix costs more than solving it."""

from collections.abc import Callable, Sequence

import numpy as np

from slabcheck.plate.old.grid import Array, Index, Mask

Solver = Callable[[Array], Array]
"""Displacements from forces, by [degree of freedom, load case]."""


class Band:
    """Where each entry of each block lands in the lower band of the free unknowns' stiffness."""

    def __init__(self, free: Mask, blocks: Sequence[Index]) -> None:
        self._free = free
        number = np.where(free, np.cumsum(free) - 1, -1)
        rows = np.concatenate([np.repeat(number[b], b.shape[1], axis=1).ravel() for b in blocks])
        columns = np.concatenate([np.tile(number[b], b.shape[1]).ravel() for b in blocks])
        self._kept = np.flatnonzero((columns >= 0) & (rows >= columns))
        columns = columns[self._kept]
        below = rows[self._kept] - columns
        self._size, self._width = int(free.sum()), int(below.max(initial=0)) + 1
        self._places = columns * self._width + below

    def factorise(self, matrices: Sequence[Array]) -> Solver:
        from scipy.linalg import cho_solve_banded, cholesky_banded

        values = np.concatenate([stack.ravel() for stack in matrices])[self._kept]
        band = np.bincount(self._places, values, self._size * self._width)
        factor = cholesky_banded(
            band.reshape(self._size, self._width).T,
            lower=True,
            overwrite_ab=True,
            check_finite=False,
        )

        def solve(forces: Array) -> Array:
            displacements = np.zeros_like(forces)
            displacements[self._free] = cho_solve_banded(
                (factor, True), forces[self._free], check_finite=False
            )
            return displacements

        return solve
