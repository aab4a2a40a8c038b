"""How far from each column the slab stops hogging: the Model Code's r_s."""

import numpy as np

from slabcheck.floor.layout import Layout
from slabcheck.floor.reach import Reach
from slabcheck.geometry.shapes import Pair
from slabcheck.plate import Array, Solution
from slabcheck.punching.calculation import ZERO_MOMENT_SHARE

_PLACES = (np.arange(24) + 0.5) / 24
_EITHER_SIDE = np.array([-1.0, 1.0])[:, None, None]


def zero_moment_radii(layout: Layout, solution: Solution) -> list[Pair]:
    """Of each column: the further of the two along x, and along y.

    A ray runs from the column's face to mid-span, or to a free edge.
    """
    rays = [(c, reach) for c in layout.floor.columns for reach in layout.reaches[c.id].values()]
    if not rays:
        return []
    faces = np.array([column.face(reach.direction) for column, reach in rays])
    ends = np.maximum([reach.distance / (1 + reach.held) for _, reach in rays], faces)
    radii = faces[:, None] + np.outer(ends - faces, _PLACES)
    x, y = np.array([column.at for column, _ in rays]).T[..., None]
    cos, sin = np.array([reach.direction for _, reach in rays]).T[..., None]
    # The ray may part two rows of elements: read both.
    m = solution.moments(x + radii * cos - _EITHER_SIDE * sin, y + radii * sin + _EITHER_SIDE * cos)
    moments = (m.x * cos**2 + m.y * sin**2 + 2 * m.xy * sin * cos).mean(axis=0)
    found = map(_zero_of, (reach for _, reach in rays), faces, ends, radii, moments)
    return [(x, y) for x, y in np.reshape([*found], (-1, 2, 2)).max(axis=2).tolist()]


def _zero_of(reach: Reach, face: float, end: float, radii: Array, moments: Array) -> float:
    # An opening hides where the moment would vanish, so the usual distance is the least.
    least = max(face, ZERO_MOMENT_SHARE * reach.distance * bool((moments == 0).any()))
    hogging = np.flatnonzero(moments < 0)
    if not len(hogging):
        return least
    if hogging[-1] == len(moments) - 1:
        return end
    crossing = slice(hogging[-1], hogging[-1] + 2)
    return max(least, float(np.interp(0, moments[crossing], radii[crossing])))
