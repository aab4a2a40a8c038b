"""The rectangular grid, and the numbering of its degrees of freedom."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]

SIDES = ("west", "east", "south", "north")

# The four degrees of freedom of a node: w, ∂w/∂y, ∂w/∂x, ∂²w/∂x∂y.
W, SLOPE_Y, SLOPE_X, TWIST = range(4)

# Coordinates closer than this share of the grid's length are one grid line.
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Rectangle:
    west: float
    east: float
    south: float
    north: float

    @property
    def centre(self) -> tuple[float, float]:
        return (self.west + self.east) / 2, (self.south + self.north) / 2

    @property
    def size(self) -> tuple[float, float]:
        return self.east - self.west, self.north - self.south

    @property
    def edges(self) -> tuple["Line", ...]:
        """The four sides, in the order of `SIDES`."""
        return (
            Line(self.west, self.west, self.south, self.north),
            Line(self.east, self.east, self.south, self.north),
            Line(self.west, self.east, self.south, self.south),
            Line(self.west, self.east, self.north, self.north),
        )


@dataclass(frozen=True)
class Line(Rectangle):
    """A rectangle of no width: a piece of a grid line, or a single node."""

    def __post_init__(self) -> None:
        if self.west != self.east and self.south != self.north:
            raise ValueError("a line must run along x or along y")

    @property
    def along_x(self) -> bool:
        return self.west != self.east


@dataclass(frozen=True, eq=False)
class Grid:
    """Elements between the ascending grid lines `x` and `y`."""

    x: Array
    y: Array

    def __post_init__(self) -> None:
        for lines in (self.x, self.y):
            if len(lines) < 2 or not np.all(np.diff(lines) > 0):
                raise ValueError("a grid needs at least two ascending lines each way")

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.x) - 1, len(self.y) - 1

    @property
    def extent(self) -> Rectangle:
        return Rectangle(float(self.x[0]), float(self.x[-1]), float(self.y[0]), float(self.y[-1]))

    @property
    def dof_count(self) -> int:
        return 4 * len(self.x) * len(self.y)

    @cached_property
    def widths(self) -> tuple[Array, Array]:
        """Element sizes along x and y, shaped to broadcast over the elements."""
        return np.diff(self.x)[:, None], np.diff(self.y)[None, :]

    @property
    def areas(self) -> Array:
        return self.widths[0] * self.widths[1]

    @property
    def centres(self) -> tuple[Array, Array]:
        """Element centres along x and y, shaped to broadcast over the elements."""
        return self.x[:-1, None] + self.widths[0] / 2, self.y[None, :-1] + self.widths[1] / 2

    @cached_property
    def node_dofs(self) -> Index:
        """Numbers by [node along x, node along y, kind], short way first for a narrow band."""
        nx, ny = len(self.x), len(self.y)
        numbers = np.arange(self.dof_count)
        if ny <= nx:
            return numbers.reshape(nx, ny, 4)
        return numbers.reshape(ny, nx, 4).transpose(1, 0, 2)

    @cached_property
    def element_dofs(self) -> Index:
        """Each element's 16 numbers, ordered as (shape function in x) ⊗ (shape function in y)."""
        nx, ny = self.shape
        corner, slope = np.divmod(np.arange(4), 2)
        i = np.arange(nx)[:, None, None, None] + corner[:, None]
        j = np.arange(ny)[None, :, None, None] + corner
        dofs: Index = self.node_dofs[i, j, 2 * slope[:, None] + slope]
        return dofs.reshape(nx, ny, 16)

    def nodes(self, area: Rectangle) -> tuple[slice, slice]:
        """The nodes in and on a rectangle, whose sides must lie on grid lines."""
        return (
            slice(_line_at(self.x, area.west), _line_at(self.x, area.east) + 1),
            slice(_line_at(self.y, area.south), _line_at(self.y, area.north) + 1),
        )

    def cells(self, area: Rectangle) -> tuple[slice, slice]:
        """The elements whose centres lie in a rectangle, as an index into per-element arrays."""
        x, y = self.centres
        return (
            slice(*np.searchsorted(x.ravel(), (area.west, area.east)).tolist()),
            slice(*np.searchsorted(y.ravel(), (area.south, area.north)).tolist()),
        )

    def rigid_modes(self, area: Rectangle) -> tuple[Index, Array]:
        """A rectangle's degrees of freedom, and their values under w = 1, x − x_c and y − y_c."""
        i, j = self.nodes(area)
        dofs = self.node_dofs[i, j]
        modes = np.zeros((*dofs.shape, 3))
        modes[..., W, 0] = modes[..., SLOPE_X, 1] = modes[..., SLOPE_Y, 2] = 1.0
        modes[..., W, 1] = self.x[i, None] - area.centre[0]
        modes[..., W, 2] = self.y[None, j] - area.centre[1]
        return dofs.ravel(), modes.reshape(-1, 3)

    def halved(self) -> "Grid":
        """The same grid with every element cut in four."""
        x, y = self.centres
        return Grid(np.sort(np.append(self.x, x)), np.sort(np.append(self.y, y)))


def locate(lines: Array, at: ArrayLike, nudge: int = 1) -> tuple[Index, Array]:
    """The element that holds each coordinate, and the place in it from 0 to 1.

    On a grid line, `nudge` picks the element after (1) or before (−1) the line.
    """
    at = np.asarray(at, dtype=float)
    slack = _TOLERANCE * (lines[-1] - lines[0])
    if not np.all((at >= lines[0] - slack) & (at <= lines[-1] + slack)):
        raise ValueError("a point lies outside the plate")
    cell = np.clip(np.searchsorted(lines, at + nudge * slack) - 1, 0, len(lines) - 2)
    return cell, (at - lines[cell]) / (lines[cell + 1] - lines[cell])


def graded(
    breaks: Iterable[float],
    size: float,
    fine: Iterable[tuple[float, float]] = (),
    growth: float = 0.5,
) -> Array:
    """Grid lines through every break, no further apart than `size`.

    `fine` lists (place, size) pairs: away from such a place the spacing grows from that size by
    `growth` times the distance. Mirrored input gives mirrored lines.
    """
    stops = np.unique(np.fromiter(breaks, float))
    stops = stops[np.append(True, np.diff(stops) > _TOLERANCE * np.ptp(stops))]
    places, sizes = np.array(list(fine), dtype=float).reshape(-1, 2).T
    # Cosine sampling resolves a very fine spacing at either end of an interval.
    samples = (1 - np.cos(np.linspace(0, np.pi, 257))) / 2
    lines = [stops[:1]]
    for start, end in pairwise(stops):
        at = start + (end - start) * samples
        spacing = np.min(sizes + growth * np.abs(at[:, None] - places), axis=1, initial=size)
        count = np.append(0, np.cumsum(2 * np.diff(at) / (spacing[1:] + spacing[:-1])))
        steps = np.linspace(0, count[-1], max(1, math.ceil(count[-1] - 1e-6)) + 1)
        lines.append(np.append(np.interp(steps[1:-1], count, at), end))
    return np.concatenate(lines)


def _line_at(lines: Array, at: float) -> int:
    nearest = int(np.abs(lines - at).argmin())
    if abs(lines[nearest] - at) > _TOLERANCE * (lines[-1] - lines[0]):
        raise ValueError(f"no grid line at {at:g}")
    return nearest
