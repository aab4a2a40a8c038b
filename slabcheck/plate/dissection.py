"""Nested dissection: an order of elimination that keeps the factor small.

Each part of the mesh is cut in two by the shortest row of joints that lies near its middle.
Both halves are eliminated first, and then that row.
"""

import numpy as np

from slabcheck.plate.arrays import Array, Index

_SMALLEST_PART = 24  # joints; below this, Python costs more than the arithmetic that is saved


def dissect(places: Array, first: Index, second: Index) -> tuple[Index, Index]:
    """The joints in their order, and where each group of them starts. Links are given in pairs."""
    count = len(places)
    # A joint's path through the cuts is a number in base 3: 0 or 1 for a half, 2 for the row.
    paths, along = np.zeros(count, dtype=np.intp), np.zeros(count, dtype=np.intp)
    ranks = [np.argsort(np.lexsort((places[:, 1 - axis], places[:, axis]))) for axis in (0, 1)]
    active, rank = np.arange(count), np.empty(count, dtype=np.intp)
    while True:
        _, parts, sizes = np.unique(paths[active], return_inverse=True, return_counts=True)
        active = active[sizes[parts] > _SMALLEST_PART]
        if not len(active):
            break
        _, parts, sizes = np.unique(paths[active], return_inverse=True, return_counts=True)
        rank[:] = -1
        rank[active] = np.arange(len(active))
        kept = (rank[first] >= 0) & (rank[second] >= 0)
        first, second = first[kept], second[kept]
        (cost_x, by_x), (cost_y, by_y) = (
            _best_cuts(parts, sizes, each[active], rank[first], rank[second]) for each in ranks
        )
        is_x = (cost_x <= cost_y)[parts]
        digits = np.where(is_x, by_x, by_y)
        along[active] = np.where(is_x, ranks[1][active], ranks[0][active])
        paths *= 3
        paths[active] += digits
        active = active[digits < 2]
    order = np.lexsort((along, paths))
    return order, np.flatnonzero(np.diff(paths[order], prepend=-1))


def _best_cuts(
    parts: Index, sizes: Index, ranks: Index, first: Index, second: Index
) -> tuple[Array, Index]:
    """Across one axis: the cost of each part's best cut, and each joint's digit."""
    count, starts = len(parts), np.cumsum(sizes) - sizes
    order = np.lexsort((ranks, parts))
    place = np.empty(count, dtype=np.intp)
    place[order] = steps = np.arange(count)
    reach, a, b = steps.copy(), place[first], place[second]
    np.maximum.at(reach, np.minimum(a, b), np.maximum(a, b))
    # A cut just after a joint takes out every joint up to it that has a link beyond it.
    row = steps + 1 - np.cumsum(np.bincount(reach, minlength=count))
    part = parts[order]
    before = steps + 1 - starts[part]
    costs = (1 + row) / ((before - row) * (sizes[part] - before) + 1e-9)
    best = np.lexsort((costs, part))[starts]
    cut = best[parts]
    digits = np.where(place > cut, 1, np.where(reach[place] > cut, 2, 0))
    # Joints that are all linked to one another cannot be parted.
    return costs[best], np.where(costs[best][parts] > 1e6, 2, digits)
