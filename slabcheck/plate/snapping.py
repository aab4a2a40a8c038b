"""Lines in plan, made to meet exactly wherever they cross or come within a sliver."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from slabcheck.plate.arrays import Array, Index, cross, dot, norm
from slabcheck.plate.plan import PlateError

KINK = math.radians(20)
"""A line that turns by more than this has a corner."""
_MOST_PASSES = 20


class Network:
    """Points, and a path through them for each line. Later lines move to meet earlier ones."""

    def __init__(self, lines: Sequence[Array], gap: float, origin: Array) -> None:
        self.points, self._gap = np.vstack(lines), gap
        ends = np.cumsum([0, *map(len, lines)])
        self.paths = [list(range(start, end)) for start, end in pairwise(ends.tolist())]
        for _ in range(_MOST_PASSES):
            self._merge()
            unsettled = self._join()
            if not len(unsettled) and not len(unsettled := self._cross()):
                return
        raise PlateError(
            "has lines that run into slivers near ({x}, {y}). Make them meet, or move them apart",
            unsettled[0] + origin,
        )

    def edges(self) -> tuple[Index, Index]:
        """Each once, as a pair of points; and the first path that runs along it."""
        pairs = [(*sorted(pair), n) for n, path in enumerate(self.paths) for pair in pairwise(path)]
        table = np.array(pairs, dtype=np.intp).reshape(-1, 3)
        edges, first = np.unique(table[:, :2], axis=0, return_index=True)
        return edges, table[first, 2]

    def _merge(self) -> None:
        from scipy.spatial import KDTree

        target = list(range(len(self.points)))
        for a, b in sorted(KDTree(self.points).query_pairs(self._gap)):
            if target[a] == a and target[b] == b:
                target[b] = a
        kept, numbers = np.unique(target, return_inverse=True)
        self.points = self.points[kept]
        self.paths = [[n for n, _ in groupby(numbers[path].tolist())] for path in self.paths]

    def _join(self) -> Array:
        """Leads every edge through the points that are near it, and gives those points."""
        import shapely

        edges, owners = self.edges()
        tree = shapely.STRtree(np.asarray(shapely.linestrings(self.points[edges])))
        point, edge = tree.query(shapely.points(self.points), "dwithin", 0.99 * self._gap)
        start, run = self.points[edges[edge, 0]], np.diff(self.points[edges[edge]], axis=1)[:, 0]
        shares = dot(self.points[point] - start, run) / dot(run, run)
        ranks = np.full(len(self.points), len(self.paths))
        np.minimum.at(ranks, edges, owners[:, None])
        near = np.flatnonzero(
            (edges[edge] != point[:, None]).all(axis=1) & (shares > 0) & (shares < 1)
        )
        stops: dict[tuple[int, ...], list[tuple[float, int]]] = {}
        for n in sorted(near, key=lambda n: -owners[edge[n]]):
            if owners[edge[n]] < ranks[point[n]]:
                self.points[point[n]] = start[n] + shares[n] * run[n]
            stops.setdefault(tuple(edges[edge[n]].tolist()), []).append((shares[n], int(point[n])))
        for number, path in enumerate(self.paths):
            longer = path[:1]
            for a, b in pairwise(path):
                between = sorted(stops.get((min(a, b), max(a, b)), ()), reverse=a > b)
                longer += [*(n for _, n in between), b]
            self.paths[number] = longer
        return np.asarray(self.points[point[near]])

    def _cross(self) -> Array:
        """Adds a point wherever two edges cross, and gives those points."""
        import shapely

        ends = self.points[self.edges()[0]]
        lines = np.asarray(shapely.linestrings(ends))
        a, b = shapely.STRtree(lines).query(lines, "crosses")
        a, b, runs = a[a < b], b[a < b], ends[:, 1] - ends[:, 0]
        shares = cross(ends[b, 0] - ends[a, 0], runs[b]) / cross(runs[a], runs[b])
        found: Array = ends[a, 0] + shares[:, None] * runs[a]
        self.points = np.vstack([self.points, found[np.lexsort(found.T)]])
        return found


def turns(line: Array) -> Array:
    """The angle to the left at each point of a line; a half turn at a loose end."""
    runs = np.diff(line, axis=0)
    before, after = np.vstack([runs[-1:], runs]), np.vstack([runs, runs[:1]])
    angles = np.arctan2(cross(before, after), dot(before, after))
    if norm(line[0] - line[-1]) > 0:
        angles[[0, -1]] = np.pi
    return np.asarray(angles)
