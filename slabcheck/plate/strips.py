"""The bending moment along one axis in every cell, by itself or as a mean across a strip."""

import numpy as np

from slabcheck.plate.arrays import Array, Index, gauss, ranges
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.rectangles import Rectangles
from slabcheck.plate.solution import Solution

# Where a cell is read along the axis: at its ends, where hogging peaks lie at a support, and at
# the two points in between where moments are most exact.
_PLACES = np.array([0.0, *gauss(2)[0], 1.0])
_NARROW = 0.5  # of the usual width of a group: a mean over less would be a local peak


class StripMoments:
    """Means are taken along lines square to the axis, over the `cells` that share a group.

    Without `groups`, each cell is read alone. `poisson`, by cell, adds that share of the moment
    in the other direction.
    """

    def __init__(
        self, mesh: Mesh, axis: int, cells: Index, groups: Index | None, poisson: Array
    ) -> None:
        self._axis, self._cells, self._size = axis, cells, mesh.size
        along, across = mesh.outlines[cells, :, axis], mesh.outlines[cells, :, 1 - axis]
        low, high = along.min(axis=1), along.max(axis=1)
        places = low + _PLACES[:, None] * (high - low)
        if groups is None or isinstance(mesh, Rectangles):
            cell, at = np.tile(np.arange(len(cells)), len(_PLACES)), places.ravel()
            rows = np.arange(len(cells))
            if groups is not None:
                rows = np.unique(
                    groups[cells] * len(cells) + np.unique(low, return_inverse=True)[1],
                    return_inverse=True,
                )[1]
            lines = (len(_PLACES) * rows + np.arange(len(_PLACES))[:, None]).ravel()
            middles, widths = _chords(along[cell], across[cell], at)
            widths = widths if groups is not None else np.ones(len(at))
            self._before = self._after = lines.reshape(places.shape)
            self._share: Array = np.zeros(places.shape)
        else:
            # Groups are laid end to end along the axis, so that one sorted array holds all lines.
            own, hair = np.unique(groups[cells], return_inverse=True)[1], 1e-2 * mesh.slack
            shift = 2 * np.ptp(along) * own - along.min()
            stations, owners = _stations(mesh, axis, cells, along + shift[:, None], own, hair)
            cell, lines = ranges(
                stations.searchsorted(low + shift), stations.searchsorted(high + shift)
            )
            at = stations[lines] - shift[cell]
            middles, widths = _chords(along[cell], across[cell], at)
            whole = np.bincount(lines, widths, len(stations))
            usual = np.bincount(owners, whole) / np.bincount(owners)
            kept = np.flatnonzero(whole > _NARROW * usual[owners])
            first, last = (
                owners[kept].searchsorted(own),
                owners[kept].searchsorted(own, "right") - 1,
            )
            places = (places.clip(low + hair, high - hair) + shift).clip(
                stations[kept[first]], stations[kept[last]]
            )
            before = (stations[kept].searchsorted(places, "right") - 1).clip(first, last)
            self._before, self._after = kept[before], kept[np.minimum(before + 1, last)]
            start, end = stations[self._before], stations[self._after]
            self._share = (places - start) / (end - start).clip(min=hair)

        points = np.column_stack([middles, at] if axis else [at, middles])
        self._elements, self._poisson = cells[cell], poisson[cells[cell]]
        weights = widths / np.bincount(lines, widths).clip(min=1e-300)[lines]
        self._curvatures = (
            weights[:, None, None] * mesh.curvatures(self._elements, points)[:, [axis, 1 - axis]]
        )
        keys = lines[:, None] * mesh.dof_count + mesh.dofs[self._elements]
        entries, self._entry = np.unique(keys.ravel(), return_inverse=True)
        rows, self._columns = np.divmod(entries, mesh.dof_count)
        self._starts = rows.searchsorted(np.arange(lines.max() + 2))

    def bounds(self, solution: Solution) -> tuple[Array, Array]:
        """The least and the greatest, by [place along the cell, cell]; zero for other cells.

        An imposed curvature is not allowed for.
        """
        from scipy.sparse import csr_array

        own, other, coupling = solution.stiffness.rigidities[self._elements].T[
            [self._axis, 1 - self._axis, 2]
        ]
        factors = np.column_stack(
            [own + self._poisson * coupling, coupling + self._poisson * other]
        )
        values = np.bincount(
            self._entry, np.einsum("sk,skd->sd", factors, self._curvatures).ravel()
        )
        shape = len(self._starts) - 1, len(solution.cases)
        means = csr_array((values, self._columns, self._starts), shape=shape) @ solution.cases
        found = np.zeros((2, len(_PLACES), self._size))
        for by_cell, bound in zip(found, solution.bounds(np.asarray(means)), strict=True):
            by_cell[:, self._cells] = (1 - self._share) * bound[self._before] + self._share * bound[
                self._after
            ]
        return found[0], found[1]


def _chords(along: Array, across: Array, at: Array) -> tuple[Array, Array]:
    """The middle and the length of a line across each convex outline."""
    before, after = along - at[:, None], np.roll(along, -1, axis=1) - at[:, None]
    rounding = 1e-7 * np.ptp(along, axis=1, keepdims=True)
    meets = (np.minimum(before, after) <= rounding) & (np.maximum(before, after) >= -rounding)
    share = before / np.where(np.abs(before - after) > rounding, before - after, np.inf)
    places = across + share * (np.roll(across, -1, axis=1) - across)
    low, high = (
        np.where(meets, places, np.inf).min(axis=1),
        np.where(meets, places, -np.inf).max(axis=1),
    )
    return (low + high) / 2, high - low


def _stations(
    mesh: Mesh, axis: int, cells: Index, along: Array, groups: Index, hair: float
) -> tuple[Array, Index]:
    """Lines about a thickness apart, and beside each face and wall; with the group of each."""
    count = groups.max() + 1
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, groups, along.min(axis=1) + hair)
    np.maximum.at(high, groups, along.max(axis=1) - hair)
    steps = np.ceil((high - low) / mesh.plate.thickness).astype(np.intp).clip(2, 24)
    group, step = ranges(0 * steps, steps + 1)
    # A skew or round column has no face across the axis, but it has two ends.
    ends = np.full((2, len(mesh.plate.columns) + 1), -np.inf)
    for sign, row in zip((-1, 1), ends, strict=True):
        np.maximum.at(row, mesh.footprints, (sign * mesh.outlines[..., axis]).max(axis=1))
    is_end = (
        np.abs(ends[:, mesh.structure.column_of] - np.outer((-1, 1), mesh.nodes[:, axis])) < hair
    ).any(axis=0)
    is_across = mesh.held_sides[cells] & (np.abs(along - np.roll(along, -1, axis=1)) < hair)
    cell, corner = np.nonzero(
        is_across | (is_end & (mesh.structure.column_of >= 0))[mesh.corners[cells]]
    )
    places = np.concatenate(
        [
            low[group] + (high - low)[group] * step / steps[group],
            along[cell, corner] - hair,
            along[cell, corner] + hair,
        ]
    )
    owners = np.concatenate([group, groups[cell], groups[cell]])
    _, first = np.unique((places / hair * 4).round(), return_index=True)
    return places[first], owners[first]
