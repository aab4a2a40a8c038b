"""Assembly and factorisation: done once, for any number of load cases."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from slabcheck.plate.old.band import Solver
from slabcheck.plate.old.element import Rigidity, stiffness_matrices
from slabcheck.plate.old.envelope import Envelope
from slabcheck.plate.old.grid import Array, Grid, W
from slabcheck.plate.old.loads import Load, OneOf, nodal_forces
from slabcheck.plate.old.solution import Solution
from slabcheck.plate.old.structure import Block, Plate

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Beyond this a sparse factor is as fast as a banded one, and much smaller.
_MOST_BANDED_ELEMENTS = 4000


@dataclass(frozen=True, eq=False)
class System:
    """A plate with its rigidity, factorised."""

    plate: Plate
    rigidity: Rigidity
    displace: Solver

    def solve(self, loads: Iterable[Load]) -> Solution:
        """The response to these loads acting together."""
        return self.solve_each([loads])[0]

    def solve_each(self, cases: Iterable[Iterable[Load]]) -> list[Solution]:
        """One solution for each load case, in a single pass through the factor."""
        loads = [tuple(case) for case in cases]
        choices = [
            [load.loads for load in case if isinstance(load, OneOf) and load.loads]
            for case in loads
        ]
        columns: list[Sequence[Load]] = []
        for case, groups in zip(loads, choices, strict=True):
            columns += [case, *([load] for group in groups for load in group)]
        displacements = self.displace(np.column_stack([*map(self._forces, columns)]))
        solutions: list[Solution] = []
        start = 0
        for case, groups in zip(loads, choices, strict=True):
            ends = np.cumsum([1, *map(len, groups)])
            own = displacements[:, start : start + ends[-1]]
            sure = self.plate, self.rigidity, case, np.ascontiguousarray(own[:, 0])
            solutions.append(Envelope(*sure, own, ends[:-1]) if groups else Solution(*sure))
            start += ends[-1]
        return solutions

    def _forces(self, loads: Sequence[Load]) -> Array:
        by_element = np.zeros((*self.plate.grid.shape, 16))
        for load in loads:
            if not isinstance(load, OneOf):
                by_element += load.forces(self.plate, self.rigidity)
        return nodal_forces(self.plate, by_element)


def factorise(plate: Plate, rigidity: Rigidity, *, restraint: float = 1.0) -> System:
    """Raises `MechanismError` if the plate cannot stand.

    `restraint` scales the stiffness of beams and columns, so that they can creep with the plate.
    """
    grid = plate.grid
    matrices = stiffness_matrices(grid, rigidity)
    matrices[~plate.present] = 0.0
    blocks = [Block(dofs, restraint * stiffness) for dofs, stiffness in plate.attachments]
    if grid.areas.size <= _MOST_BANDED_ELEMENTS and not any(c.rigid for c in plate.columns):
        solver = plate.band.factorise([matrices, *(block.matrices for block in blocks)])
        return System(plate, rigidity, solver)
    unknowns = plate.unknowns
    stiffness = unknowns.T.tocsr() @ _assembled(grid, matrices) @ unknowns
    del matrices  # the factor needs the room
    if blocks:
        stiffness += unknowns.T.tocsr() @ _summed(blocks, grid.dof_count) @ unknowns
    return System(plate, rigidity, _sparse(unknowns, stiffness))


def _assembled(grid: Grid, matrices: Array) -> "csr_array":
    """Each node is joined to the 3 × 3 round it, so the entries need no sorting."""
    from scipy.sparse import bsr_array, csr_array

    nx, ny = grid.shape
    # Rows and then columns, each by [corner along x, slope along x, corner along y, slope along y].
    entries, flat = np.arange(256).reshape((2,) * 8), matrices.reshape(nx, ny, 256)
    blocks = np.zeros((nx + 1, ny + 1, 3, 3, 16))
    for i, j, k, m in product((0, 1), repeat=4):
        part = flat.take(entries[i, :, j, :, k, :, m].ravel(), axis=-1)
        blocks[i : i + nx, j : j + ny, 1 + k - i, 1 + m - j] += part
    nodes = (grid.node_dofs[..., W] // 4).astype(np.int32)
    neighbours = sliding_window_view(np.pad(nodes, 1, mode="edge"), (3, 3)).reshape(-1, 9)
    order = nodes.ravel().argsort()
    values, starts = (
        blocks.reshape(-1, 9, 4, 4)[order],
        9 * np.arange(nodes.size + 1, dtype=np.int32),
    )
    stiffness = bsr_array((values.reshape(-1, 4, 4), neighbours[order].ravel(), starts))
    return csr_array(stiffness.tocsr())


def _summed(blocks: Sequence[Block], size: int) -> "csr_array":
    from scipy.sparse import csr_array

    rows, columns, values = [], [], []
    for block in blocks:
        dofs = block.dofs.astype(np.int32)
        rows.append(np.repeat(dofs, dofs.shape[1], axis=1).ravel())
        columns.append(np.tile(dofs, dofs.shape[1]).ravel())
        values.append(block.matrices.ravel())
    entries = (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns)))
    return csr_array(entries, shape=(size, size))


def _sparse(unknowns: "csr_array", stiffness: "csr_array") -> Solver:
    from scipy.sparse.linalg import splu

    # The unknowns are in order already, and a positive definite matrix needs no pivoting.
    factor = splu(
        stiffness.tocsc(),
        permc_spec="NATURAL",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True, "Equil": False},
    )
    return lambda forces: unknowns @ factor.solve(unknowns.T @ forces)
