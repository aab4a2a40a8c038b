"""Nested dissection: on a large grid its factor takes half the time of minimum degree's."""

from collections.abc import Iterator

import numpy as np

from slabcheck.plate.old.grid import Grid, Index, Mask

_SMALLEST_PART = 6  # nodes
_WORTH_A_SEARCH = 100


def elimination_ranks(grid: Grid, free: Mask) -> Index:
    """When each degree of freedom is eliminated: both halves of a part, then the line between.

    `free` marks those that are unknowns. A line over columns or openings has few, and is preferred.
    """
    unknowns = free[grid.node_dofs].sum(axis=-1)
    return np.argsort(np.concatenate(list(_dissect(grid.node_dofs, unknowns))))


def _dissect(dofs: Index, unknowns: Index) -> Iterator[Index]:
    if unknowns.size <= _SMALLEST_PART:
        yield dofs.ravel()
        return
    if unknowns.shape[0] < unknowns.shape[1]:
        dofs, unknowns = dofs.swapaxes(0, 1), unknowns.T
    line = len(unknowns) // 2
    if unknowns.size > _WORTH_A_SEARCH:
        before = np.arange(1, len(unknowns) - 1)
        costs = (1 + unknowns[1:-1].sum(axis=1)) / (before * before[::-1])
        line = 1 + int(costs.argmin())
    yield from _dissect(dofs[:line], unknowns[:line])
    yield from _dissect(dofs[line + 1 :], unknowns[line + 1 :])
    yield dofs[line].ravel()
