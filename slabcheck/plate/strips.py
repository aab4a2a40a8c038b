"""The bending moment along one axis in every cell, by itself or as a mean across a strip."""

from typing import NamedTuple

import numpy as np

from slabcheck.plate.arrays import Array, Index, Mask, dot, gauss, ranges, to_the_right
from slabcheck.plate.gauges import resolved
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.rectangles import Rectangles
from slabcheck.plate.solution import Solution

# Where a cell is read along the axis: at its ends, where hogging peaks lie at a support, and at
# the two points in between where moments are most exact.
_PLACES = np.array([0.0, *gauss(2)[0], 1.0])[:, None]
_SQUARE = np.radians(3)
_NARROW = 0.5  # of the usual width of a group: a mean over less would be a local peak


class _Lines(NamedTuple):
    """Lines square to the axis, in pieces that each lie in one cell."""

    numbers: Index
    cells: Index
    widths: Array
    moments: Array
    crosswise: Array
    """By piece: its line, its cell, its length, and as `_bending` its moments both ways."""
    before: Index
    after: Index
    shares: Array
    """By [place, cell]: the lines on either side, and the share of the second."""


class _Means:
    def __init__(self, mesh: Mesh, lines: _Lines, poisson: Array) -> None:
        numbers, self._cells, widths, moments, crosswise, *_ = lines
        self._spread = lines.before, lines.after, lines.shares
        weights = widths / np.bincount(numbers, widths).clip(min=1e-300)[numbers]
        moments = moments + poisson[self._cells, None, None] * crosswise
        self._moments = weights[:, None, None] * moments
        keys = numbers[:, None] * mesh.dof_count + mesh.dofs[self._cells]
        entries, self._entry = np.unique(keys.ravel(), return_inverse=True)
        rows, self._columns = np.divmod(entries, mesh.dof_count)
        self._starts = rows.searchsorted(np.arange(numbers.max() + 2))

    def bounds(self, solution: Solution) -> list[Array]:
        from scipy.sparse import csr_array

        rigidities, (before, after, shares) = solution.stiffness.rigidities, self._spread
        values = np.bincount(self._entry, (rigidities[self._cells, None] @ self._moments).ravel())
        shape = len(self._starts) - 1, len(solution.cases)
        means = csr_array((values, self._columns, self._starts), shape=shape) @ solution.cases
        return [
            (1 - shares) * b[before] + shares * b[after] for b in solution.bounds(np.asarray(means))
        ]


class StripMoments:
    """Means are taken along lines square to the axis, over the `cells` that share a region.

    `regions` is by [sagging or hogging, cell]; without it, each cell is read alone. `poisson`, by
    cell, adds that share of the moment in the other direction. `skews`, in radians by cell, turn a
    region's span from the axis: it is then read along its span, on lines square to that.
    """

    def __init__(
        self,
        mesh: Mesh,
        axis: int,
        cells: Index,
        regions: Index | None,
        poisson: Array,
        skews: Array,
    ) -> None:
        self._cells, self._lengths = cells, np.ptp(mesh.outlines[..., axis], axis=1)
        self._pairs = np.empty((2, 0), dtype=np.intp)
        """Rectangles, each with the next along the axis."""
        if regions is None:
            lines = [_through_cells(mesh, axis, cells, np.arange(len(cells)), 1)]
        elif isinstance(mesh, Rectangles) and np.abs(skews).max() < _SQUARE:
            rows = mesh.lines[axis].searchsorted(mesh.centres[cells, axis])
            for each in regions:
                rows = np.unique(rows * (each.max() + 1) + each[cells], return_inverse=True)[1]
            lines = [_through_cells(mesh, axis, cells, rows, 2)]
            pairs = np.stack([cells, mesh.neighbours[cells, 1 + axis] // 4])
            self._pairs = pairs[:, np.isin(pairs[1], cells)]
        else:
            # Each kind of region has ragged ends, but only where the other kind has its peak.
            groups = (np.unique(each[cells], return_inverse=True)[1] for each in regions)
            lines = [
                _through_groups(mesh, skews + axis * np.pi / 2, cells, own, hogging=bool(n))
                for n, own in enumerate(groups)
            ]
        self._means = [_Means(mesh, each, poisson) for each in lines]

    def bounds(self, solution: Solution) -> tuple[Array, Array]:
        """The least and the greatest, by [place along the cell, cell]; zero for other cells.

        An imposed curvature is not allowed for.
        """
        low, high = np.zeros((2, len(_PLACES), len(self._lengths)))
        found = [means.bounds(solution) for means in self._means]
        low[:, self._cells], high[:, self._cells] = found[-1][0], found[0][1]
        self._raise_to_peaks(high)
        return low, high

    def _raise_to_peaks(self, moments: Array) -> None:
        """Where the moment rises in one cell and falls in the next, a parabola gives its peak."""
        gap = _PLACES[2] - _PLACES[1]
        slopes = (moments[2] - moments[1]) / (gap * self._lengths)
        pairs = self._pairs[:, (slopes[self._pairs[0]] > 0) & (slopes[self._pairs[1]] < 0)]
        rise, length = np.abs(slopes[pairs]), self._lengths[pairs]
        bend = 2 * rise.sum(axis=0) / length.sum(axis=0)
        nearest = np.array([[2], [1]]), pairs
        peaks = moments[nearest] + bend / 2 * (rise / bend - gap * length / 2) ** 2
        moments[nearest] = np.maximum(moments[nearest], peaks.min(axis=0))


def _bending(curvatures: Array, directions: Array) -> Array:
    """The moment along each direction, by [piece, rigidity, degree of freedom]."""
    (k_x, k_y, k_xy), (x, y, xy) = (
        curvatures.swapaxes(0, 1),
        resolved(directions, directions).T[..., None],
    )
    return np.stack([x * k_x, y * k_y, x * k_y + y * k_x, xy * k_xy], axis=1)


def _points(axis: int, along: Array, across: Array) -> Array:
    return np.column_stack([across, along] if axis else [along, across])


def _through_cells(mesh: Mesh, axis: int, cells: Index, rows: Index, count: int) -> _Lines:
    """At each cell's own places. Cells of one row share them. `count` points span each piece."""
    own = np.tile(cells, len(_PLACES))
    along, across = mesh.outlines[own, :, axis], mesh.outlines[own, :, 1 - axis]
    at = along.min(axis=1) + np.repeat(_PLACES, len(cells)) * np.ptp(along, axis=1)
    start, width = _chords(along, across, at)
    each = [mesh.curvatures(own, _points(axis, at, start + xi * width)) for xi in gauss(count)[0]]
    lines = len(_PLACES) * rows + np.arange(len(_PLACES))[:, None]
    widths = width.clip(min=1e-3 * mesh.slack)
    mean = np.mean(each, axis=0)
    moments = _bending(mean, np.eye(2)[[axis]]), _bending(mean, np.eye(2)[[1 - axis]])
    return _Lines(
        lines.ravel(), own, widths, moments[0], moments[1], lines, lines, np.zeros(lines.shape)
    )


def _through_groups(
    mesh: Mesh, angles: Array, cells: Index, groups: Index, *, hogging: bool
) -> _Lines:
    """Groups are laid end to end along their spans, so that one sorted array holds all lines."""
    sums = (np.bincount(groups, mesh.areas[cells] * f(2 * angles[cells])) for f in (np.sin, np.cos))
    angle = np.arctan2(next(sums), next(sums))[groups] / 2
    spanwise = np.column_stack([np.cos(angle), np.sin(angle)]).round(12)
    crosswise, origin = to_the_right(spanwise), mesh.nodes.min(axis=0)
    along, across = (dot(mesh.outlines[cells] - origin, d[:, None]) for d in (spanwise, crosswise))
    shift, hair = 2 * np.ptp(along) * groups - along.min(), 1e-2 * mesh.slack
    low, high = along.min(axis=1) + shift, along.max(axis=1) + shift
    stations, owners, at_face = _stations(mesh, cells, along + shift[:, None], groups, hair)
    if not hogging:
        stations, owners, at_face = stations[~at_face], owners[~at_face], at_face[~at_face]
    cell, lines = ranges(stations.searchsorted(low), stations.searchsorted(high))
    at = stations[lines] - shift[cell]
    start, widths = _chords(along[cell], across[cell], at)
    own, beyond = cells[cell], along[cell] - at[:, None]
    # Read at a triangle's centre, a peak comes out too low; read on the line, too high.
    middles = (
        origin + at[:, None] * spanwise[cell] + (start + widths / 2)[:, None] * crosswise[cell]
    )
    curvatures = mesh.curvatures(own, (mesh.centres[own] + middles) / 2)
    moments = _bending(curvatures, spanwise[cell])
    # At a face the curvatures are singular, and only nodal forces give the moment.
    cuts_support = (mesh.held_sides[own] & (beyond * np.roll(beyond, -1, axis=1) < 0)).any(axis=1)
    nodal = np.flatnonzero(at_face[lines] & ~np.isin(lines, lines[cuts_support]))
    turn = np.zeros((len(nodal), beyond.shape[1], mesh.per_node))
    turn[..., 0] = beyond[nodal].clip(min=0)
    turn[..., 1:3] = (beyond[nodal, :, None] > 0) * spanwise[cell[nodal], None]
    for kind, unit in enumerate(np.eye(4)):
        matrices = mesh.stiffness(own[nodal], np.tile(unit, (len(nodal), 1)))
        forces = matrices @ turn.reshape(len(nodal), matrices.shape[1], 1)
        moments[nodal, kind] = -forces[..., 0] / widths[nodal, None]

    whole = np.bincount(lines, widths, len(stations))
    usual = np.bincount(owners, whole) / np.bincount(owners)
    kept = np.flatnonzero(whole > _NARROW * usual[owners])
    first, last = owners[kept].searchsorted(groups), owners[kept].searchsorted(groups, "right") - 1
    places = (low + _PLACES * (high - low)).clip(low + hair, high - hair)
    places = places.clip(stations[kept[first]], stations[kept[last]])
    index = (stations[kept].searchsorted(places, "right") - 1).clip(first, last)
    before, after = kept[index], kept[np.minimum(index + 1, last)]
    shares = (places - stations[before]) / (stations[after] - stations[before]).clip(min=hair)
    return _Lines(
        lines, own, widths, moments, _bending(curvatures, crosswise[cell]), before, after, shares
    )


def _chords(along: Array, across: Array, at: Array) -> tuple[Array, Array]:
    """The start and the length of a line across each convex outline."""
    before, after = along - at[:, None], np.roll(along, -1, axis=1) - at[:, None]
    rounding = 1e-7 * np.ptp(along, axis=1, keepdims=True)
    meets = (np.minimum(before, after) <= rounding) & (np.maximum(before, after) >= -rounding)
    share = before / np.where(np.abs(before - after) > rounding, before - after, np.inf)
    places = across + share * (np.roll(across, -1, axis=1) - across)
    low, high = (
        np.where(meets, places, np.inf).min(axis=1),
        np.where(meets, places, -np.inf).max(axis=1),
    )
    return low, high - low


def _stations(
    mesh: Mesh, cells: Index, along: Array, groups: Index, hair: float
) -> tuple[Array, Index, Mask]:
    """Lines about a thickness apart, and beside each face and wall.

    Then the group of each, and whether it is beside a face or a wall.
    """
    count = groups.max() + 1
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, groups, along.min(axis=1) + 2 * hair)
    np.maximum.at(high, groups, along.max(axis=1) - 2 * hair)
    steps = np.ceil((high - low) / mesh.plate.thickness).astype(np.intp).clip(2, 24)
    group, step = ranges(0 * steps, steps + 1)
    # A skew or round column has no face across the span, but it has two ends.
    columns = mesh.structure.column_of[mesh.corners[cells]]
    on = np.nonzero(columns >= 0)
    _, pair = np.unique(groups[on[0]] * len(mesh.plate.columns) + columns[on], return_inverse=True)
    is_end = np.zeros(along.shape, dtype=bool)
    for places in (along[on], -along[on]):
        np.maximum.at(ends := np.full(len(pair), -np.inf), pair, places)
        is_end[on] |= places == ends[pair]
    is_across = mesh.held_sides[cells] & (np.abs(along - np.roll(along, -1, axis=1)) < hair)
    cell, corner = np.nonzero(is_across | is_end)
    places = np.concatenate(
        [
            low[group] + (high - low)[group] * step / steps[group],
            along[cell, corner] - hair,
            along[cell, corner] + hair,
        ]
    )
    owners = np.concatenate([group, groups[cell], groups[cell]])
    _, first = np.unique((places / hair * 4).round(), return_index=True)
    return places[first], owners[first], first >= len(group)
