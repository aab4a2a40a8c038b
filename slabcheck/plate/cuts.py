"""The forces across any line, from the nodal forces of the elements that it crosses.

Shears from derivatives are far off near a support, while nodal forces are in equilibrium. So the
forces at the nodes to the left of the line are summed. That is exact round a closed line, and
from one free edge to another. Only where a line ends do the moments within an element count.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from slabcheck.plate.arrays import Array, Index, cross, dot, gauss, norm, to_the_right
from slabcheck.plate.crossings import Crossings
from slabcheck.plate.cubics import cubics
from slabcheck.plate.gauges import Gauges, Stiffness, resolved
from slabcheck.plate.plan import Line, segments_of

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_SEGMENTS_AT_A_TIME = 1000
# A line that ends on a node is read a hair away in four directions, so that none is favoured.
_HAIRS = 1e-4 * np.array([[1, 0.618], [-1, 0.618], [1, -0.618], [-1, -0.618]])


class Cuts(NamedTuple):
    """What the plate to the right of each line delivers to the plate on its left (last axis).

    It is read just left of the line. What lies over a column, or in a beam, does not count.
    """

    shear: Array
    """Downward."""
    bending: Array
    """Sagging."""
    twist: Array
    length: Array
    """Of the part that lies in the plate."""


def cut_gauges(stiffness: Stiffness, lines: Sequence[Line]) -> tuple[Gauges, Array]:
    """Three rows to a line, in the order of `Cuts`; and the lengths."""
    mesh, (starts, ends, owners) = stiffness.mesh, segments_of(lines)
    hairs = mesh.slack * _HAIRS
    homes = np.array([[mesh.locate(at + hair, 0.0) for hair in hairs] for at in (starts, ends)])
    is_tied = (homes != homes[:, :1]).any(axis=(0, 1))
    segment, hair = np.nonzero(is_tied[:, None] | (np.arange(len(hairs)) == 0))
    starts, ends = starts[segment] + hairs[hair], ends[segment] + hairs[hair]
    owners, shares = owners[segment], np.where(is_tied[segment], 1 / len(hairs), 1.0)
    found, lengths = [], np.zeros(len(lines))
    for first in range(0, max(len(owners), 1), _SEGMENTS_AT_A_TIME):
        part = slice(first, first + _SEGMENTS_AT_A_TIME)
        crossings = Crossings(mesh, starts[part], ends[part])
        line, share = owners[part][crossings.segment], shares[part][crossings.segment]
        found.append(_Cutter(stiffness, crossings, 3 * line, share, 3 * len(lines)).gauges())
        lengths += np.bincount(line, share * crossings.lengths, len(lines))
    return Gauges(*(sum(each[1:], each[0]) for each in zip(*found, strict=True))), lengths


class _Cutter:
    """Each crossing adds its `share` to three rows, from its `first`."""

    def __init__(
        self, stiffness: Stiffness, crossings: Crossings, first: Index, share: Array, count: int
    ) -> None:
        self.stiffness, self.mesh, self.at = stiffness, stiffness.mesh, crossings
        self.first, self.share, self.count = first, share, count
        self.centres = crossings.arms.mean(axis=1)
        self.middles = (crossings.arms + np.roll(crossings.arms, -1, axis=1)) / 2
        self.left = -to_the_right(crossings.forward)

    def gauges(self) -> Gauges:
        at, everywhere = self.at, np.arange(len(self.first))
        (shear, shear_loads, by_twist), (turn, turn_loads) = self._shear(), self._turn()
        shape, share = (len(everywhere), self.mesh.dofs.shape[1], 2), self.share[:, None, None]
        motions, on_loads = (
            share * np.stack(pair, axis=-1).reshape(shape)
            for pair in ((shear, turn), (shear_loads, turn_loads))
        )
        work = self.stiffness.work(
            self.first[:, None] + np.arange(2), self.count, at.element, motions, on_loads
        )
        twist = at.lengths[:, None] * resolved(-self.left, at.forward)
        twists = self._summed(2, everywhere, at.stops.mean(axis=1)[:, None], twist[:, None])
        return Gauges(
            work.on_loads, work.on_displacements + by_twist + self._loose_sides() + twists
        )

    def _shear(self) -> tuple[Array, Array, "csr_array"]:
        """The weights on nodal forces and on loads, and what twisting moments add.

        Nodal forces, less the twisting moments on the sides, give the shear between the middles
        of an element's sides: the steps of a stream function. Where a line stops, that function
        is interpolated. Where it passes on, the next element's twisting moment cancels this one's.
        """
        at, k = self.at, self.middles.shape[1]
        stops = (at.is_short | at.is_held)[..., None]
        arms = self.middles - self.centres[:, None]
        fitted = 1 / k + (at.stops - self.centres[:, None]) @ np.linalg.solve(
            arms.mT @ arms, arms.mT
        )
        anchors = np.where(stops, fitted, np.eye(k)[at.sides])
        steps = anchors[:, 0] - anchors[:, 1]
        motion = np.zeros((len(steps), k, self.mesh.per_node))
        motion[..., 0] = np.cumsum(steps[:, ::-1], axis=1)[:, ::-1]
        # The element's own load flows towards its centre.
        ends, stop = anchors @ arms, at.stops - self.centres[:, None]
        swept = (
            cross(ends[:, 0], stop[:, 0])
            + cross(stop[:, 0], stop[:, 1])
            + cross(stop[:, 1], ends[:, 1])
        )
        on_loads = motion.copy()
        on_loads[..., 0] -= (
            motion[..., 0].mean(axis=1) + swept / (2 * self.mesh.areas[at.element])
        )[:, None]

        pairs = np.flatnonzero(stops.any(axis=(1, 2)))
        weights = -np.diff(anchors * stops, axis=1)[pairs, 0]
        runs = 2 * (self.middles - at.arms)[pairs]
        twist = weights[..., None] * resolved(to_the_right(runs), runs) / dot(runs, runs)[..., None]
        points = np.hstack([at.arms[pairs] + xi * runs for xi in gauss(2)[0]])
        return motion, on_loads, self._summed(0, pairs, points, np.hstack([twist, twist]) / 2)

    def _turn(self) -> tuple[Array, Array]:
        """The weights on nodal forces and on loads, as the left nodes turn about the line."""
        at = self.at
        rigid = np.zeros((*at.is_left.shape, self.mesh.per_node))
        rigid[..., 0], rigid[..., 1:3] = dot(at.arms, self.left[:, None]), self.left[:, None]
        motion = rigid * at.is_left[..., None]
        # The load on an element's left part is within the free body, and does not cross the line.
        apex, ahead = at.points[:, :1], np.roll(at.is_left, -1, axis=1)
        a = np.where(at.is_left[..., None], at.arms, at.points[:, 1:]) - apex
        b = np.where(ahead[..., None], np.roll(at.arms, -1, axis=1), apex) - apex
        shares = cross(a, b) / (2 * self.mesh.areas[at.element, None])
        arms = dot(apex + (a + b) / 3 - self.centres[:, None], self.left[:, None])
        within = shares.sum(axis=1)[:, None, None] * rigid
        within[..., 0] += (shares * arms).sum(axis=1)[:, None]
        return at.weights[:, None, None] * motion, at.weights[:, None, None] * (motion - within)

    def _loose_sides(self) -> "csr_array":
        """What the turn's work holds of the forces on a side that no next element balances.

        That is their work on the side's own displacement, less that on its left part if rigid.
        """
        at = self.at
        excess = at.weights[:, None] - at.weights_beyond()
        pairs, way = np.nonzero(excess > 0)
        start, share = at.corners[pairs, way, way], np.abs(way - at.shares[pairs, way])[:, None]
        run = at.corners[pairs, way, 1 - way] - start
        length, left = norm(run)[:, None], self.left[pairs]
        along = run / length
        outward = to_the_right(along) * (1 - 2 * way)[:, None]
        level, rise, tilt = (dot(left, each)[:, None] for each in (start, along, outward))
        # Two points on the whole side, and two on its left part.
        xi, weights = gauss(2)
        places = np.hstack([xi + 0 * share, share * xi])
        weights = (
            excess[pairs, way, None] * length * np.hstack([weights + 0 * share, -share * weights])
        )
        value, slope = (
            c[..., 0] * level + c[..., 1] * rise for c in (cubics(xi, length, n) for n in (0, 1))
        )
        w = np.hstack([value, level + length * share * xi * rise])
        w_along, w_across = np.hstack([slope, rise, rise]), tilt * np.append(1 - xi, [1, 1])
        gradient = w_along[..., None] * along[:, None] + w_across[..., None] * outward[:, None]
        by_moments = -weights[..., None] * resolved(outward[:, None], gradient)
        stencil, shear = self.stiffness.shear_stencil(at.element[pairs], start + run / 2, outward)
        by_shear = (weights * w).sum(axis=1)[:, None, None] * shear
        points = np.hstack([start[:, None] + places[..., None] * run[:, None], stencil])
        return self._summed(1, pairs, points, np.hstack([by_moments, by_shear]))

    def _summed(self, row: int, pairs: Index, points: Array, weights: Array) -> "csr_array":
        """Moments at points of some pairs' elements, with weights by [pair, point, moment]."""
        elements, rows = self.at.element[pairs], self.first[pairs, None] + row
        on_curvatures = self.share[pairs, None, None] * weights @ self.stiffness.laws(elements)
        places = self.at.origins[pairs, None] + points
        return self.mesh.curvature_sums(rows, self.count, elements, places, on_curvatures[:, None])
