"""The elements that straight segments cross, and where."""

import numpy as np

from slabcheck.plate.arrays import Array, Index, Mask, cross, dot, norm
from slabcheck.plate.mesh import Mesh


class Crossings:
    """Pairs of a segment and an element. Places are measured from the segment's start.

    A segment that runs along a support or a rim, to within the mesh's slack, is read to the left
    of it. An end that near a rim reaches it.
    """

    def __init__(self, mesh: Mesh, starts: Array, ends: Array) -> None:
        self.mesh, self.count = mesh, len(starts)
        span, margin = norm(ends - starts), 2 * mesh.slack
        forward = (ends - starts) / span[:, None]
        beyond = mesh.locate(np.vstack([starts - margin * forward, ends + margin * forward]))
        before, after = margin * ((beyond < 0) | ~mesh.bends[beyond]).reshape(2, -1)
        segment, element = mesh.near(
            np.minimum(starts, ends) - margin, np.maximum(starts, ends) + margin
        )
        arms = mesh.outlines[element] - starts[segment, None]
        left = cross(forward[segment, None], arms)
        is_on = np.abs(left) < mesh.slack
        leans = (is_on & np.roll(is_on, -1, axis=1) & mesh.borders[element]).any(axis=1)
        left[is_on & np.isin(segment, segment[leans])[:, None]] = 0.0

        is_left, ahead = left > 0, np.roll(left, -1, axis=1)
        sides = np.column_stack(
            [(is_left & (ahead <= 0)).argmax(axis=1), (~is_left & (ahead > 0)).argmax(axis=1)]
        )
        pairs = np.flatnonzero(is_left.any(axis=1) & ~is_left.all(axis=1) & mesh.bends[element])
        own, sides = pairs[:, None], sides[pairs]
        shares = left[own, sides] / (left - ahead)[own, sides]
        corners = np.stack([arms[own, sides], arms[own, (sides + 1) % arms.shape[1]]], axis=2)
        points = corners[:, :, 0] + shares[..., None] * (corners[:, :, 1] - corners[:, :, 0])
        segment = segment[pairs]
        chord = dot(points, forward[segment, None])
        low, high = -before[segment], (span + after)[segment]
        kept = (chord[:, 1] > low) & (chord[:, 0] < high)

        self.segment: Index = segment[kept]
        self.element: Index = element[pairs[kept]]
        self.forward, self.origins = forward[self.segment], starts[self.segment]
        self.arms, self.is_left = arms[pairs[kept]], is_left[pairs[kept]]
        """By [pair, corner]."""
        self.sides, self.shares, self.corners = sides[kept], shares[kept], corners[kept]
        """By [pair, in or out]: the side that the segment's line crosses, where, and its ends."""
        self.points, chord = points[kept], chord[kept]
        within = chord.clip(low[kept, None], high[kept, None])
        self.stops: Array = self.points + (within - chord)[..., None] * self.forward[:, None]
        """Where the segment itself comes in and goes out, or else starts and ends."""
        self.is_short: Mask = within != chord
        self.lengths: Array = within[:, 1] - within[:, 0]
        whole = (chord[:, 1] - chord[:, 0]).clip(min=1e-9 * mesh.slack)
        self.weights = np.where(self.is_short.any(axis=1), self.lengths / whole, 1.0)
        """The share of the chord that the segment covers."""

    @property
    def is_held(self) -> Mask:
        """By [pair, in or out]: whether a column, a wall or a beam takes forces from that side."""
        return np.asarray(self.mesh.held_sides[self.element[:, None], self.sides])

    def weights_beyond(self) -> Array:
        """By [pair, in or out]: of the next element along. Beyond a free edge, the pair's own."""
        mesh = self.mesh
        beyond = mesh.neighbours[self.element[:, None], self.sides] // mesh.corners.shape[1]
        keys = self.segment * mesh.size + self.element
        order, sought = np.argsort(keys), self.segment[:, None] * mesh.size + beyond
        match = order[keys[order].searchsorted(sought).clip(max=len(keys) - 1)]
        found = np.where(
            beyond < 0, self.weights[:, None], self.weights[match] * (keys[match] == sought)
        )
        return np.where(self.is_held, 0.0, found)
