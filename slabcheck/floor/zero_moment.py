"""How far from each column the slab stops hogging: the Model Code's r_s."""

from typing import NamedTuple

import numpy as np

from slabcheck.floor.layout import Layout
from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.floor import FloorColumn
from slabcheck.plate import Array, Solution
from slabcheck.plate.element import moment_places
from slabcheck.punching.calculation import ZERO_MOMENT_SHARE

_EITHER_SIDE = np.array([[-1.0], [1.0]])


class _Ray(NamedTuple):
    """A grid line from a column's face to mid-span, or to a free edge."""

    face: float
    end: float
    span: float
    radii: Array

    def zero_of(self, moments: Array) -> float:
        # An opening hides where the moment would vanish, so the usual distance is the least.
        least = max(self.face, ZERO_MOMENT_SHARE * self.span * bool((moments == 0).any()))
        hogging = np.flatnonzero(moments < 0)
        if not len(hogging):
            return least
        if hogging[-1] == len(moments) - 1:
            return self.end
        crossing = slice(hogging[-1], hogging[-1] + 2)
        return max(least, float(np.interp(0, moments[crossing], self.radii[crossing])))


def zero_moment_radii(layout: Layout, solution: Solution) -> list[Pair]:
    """Of each column: the further of the two along x, and along y."""
    by_side = zip(*(_towards(side, layout, solution) for side in Side), strict=True)
    return [(max(west, east), max(south, north)) for west, east, south, north in by_side]


def _towards(side: Side, layout: Layout, solution: Solution) -> list[float]:
    axis, grid, columns = side.axis, solution.plate.grid, layout.floor.columns
    places = moment_places(grid.y if axis else grid.x)
    rays = [_ray(layout, column, side, places) for column in columns]
    counts = [len(ray.radii) for ray in rays]
    centres = np.repeat([column.at for column in columns], counts, axis=0)
    along = centres[:, axis] + side.sign * np.concatenate([ray.radii for ray in rays])
    # The grid line parts two rows of elements: read both.
    across = centres[:, 1 - axis] + _EITHER_SIDE
    moments = solution.moments(*((across, along) if axis else (along, across)))[axis].mean(axis=0)
    return list(map(_Ray.zero_of, rays, np.split(moments, np.cumsum(counts)[:-1])))


def _ray(layout: Layout, column: FloorColumn, side: Side, places: Array) -> _Ray:
    span, held = layout.reach(column, side)
    face, end = column.connection.column.size[side.axis] / 2, span / 2 if held else span
    radii = np.sort(side.sign * (places - column.at[side.axis]))
    return _Ray(face, end, span, radii[(radii > face) & (radii < end)])
