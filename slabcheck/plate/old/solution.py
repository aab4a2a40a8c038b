"""What a solved plate can tell: deflections, moments, reactions and forces across cuts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.plate.old.element import Rigidity, internal_forces, shapes
from slabcheck.plate.old.grid import SIDES, SLOPE_X, SLOPE_Y, Array, Grid, Index, Line, Rectangle, W
from slabcheck.plate.old.loads import ImposedCurvature, Load, nodal_forces
from slabcheck.plate.old.structure import Plate

# For each side of a rectangle: its nodes, and the slope and sign on which a sagging moment works.
_RIMS: dict[str, tuple[int | slice, int | slice]] = {
    "west": np.s_[0, :],
    "east": np.s_[-1, :],
    "south": np.s_[:, 0],
    "north": np.s_[:, -1],
}
_SAGGING = {
    "west": (SLOPE_X, 1),
    "east": (SLOPE_X, -1),
    "south": (SLOPE_Y, 1),
    "north": (SLOPE_Y, -1),
}


class Tensor(NamedTuple):
    """Moments in N·mm/mm. `x` stresses the bars that run along x."""

    x: Array
    y: Array
    xy: Array


class Peak(NamedTuple):
    value: float
    x: float
    y: float


class Reaction(NamedTuple):
    """What the plate delivers to a support, about the centre of the support.

    `force` acts downward. The moments are that force times its offset along x and along y, so a
    positive `moment_x` presses on the east side and a positive `moment_y` on the north side.
    """

    force: float
    moment_x: float
    moment_y: float


class Cut(NamedTuple):
    """The downward shear and the sagging moment that cross one side of a free body."""

    shear: float
    moment: float
    length: float


@dataclass(frozen=True, eq=False)
class Solution:
    plate: Plate
    rigidity: Rigidity
    loads: tuple[Load, ...]
    displacements: Array

    def deflection(self, x: ArrayLike, y: ArrayLike) -> Array:
        """At any points (x and y broadcast together); NaN in an opening."""
        i, j, xi, eta = self.plate.locate(x, y)
        return np.where(self.plate.present[i, j], self._derivative(i, j, xi, eta, 0, 0), np.nan)

    def moments(self, x: ArrayLike, y: ArrayLike) -> Tensor:
        """At any points; zero in an opening, and of no meaning inside a rigid footprint."""
        return self._moments(*self.plate.locate(x, y))

    def element_moments(self, xi: ArrayLike = 0.5, eta: ArrayLike = 0.5) -> Tensor:
        """At the same places (0 to 1) in every element: the places' axes, then the grid's.

        Moments are most accurate at the 2 × 2 Gauss points, 0.5 ± 0.2887.
        """
        nx, ny = self.plate.grid.shape
        xi, eta = (np.asarray(place, dtype=float)[..., None, None] for place in (xi, eta))
        return self._moments(np.arange(nx)[:, None], np.arange(ny)[None, :], xi, eta)

    def bending_by_case(self, xi: ArrayLike, eta: ArrayLike) -> tuple[Array, Array]:
        """The x and y of `element_moments`, with a last axis for the cases of an envelope."""
        moments = self.element_moments(xi, eta)
        return moments.x[..., None], moments.y[..., None]

    def bounds(self, by_case: Array) -> tuple[Array, Array]:
        """The least and the greatest that the cases on the last axis can come to."""
        return by_case[..., 0], by_case[..., 0]

    def element_shears(self) -> tuple[Array, Array]:
        """Shear forces in N/mm at the element centres, on sections normal to x and to y."""
        nx, ny = self.plate.grid.shape
        centres = np.arange(nx)[:, None], np.arange(ny)[None, :], np.array(0.5), np.array(0.5)
        orders = ((3, 0), (1, 2), (0, 3), (2, 1))
        xxx, xyy, yyy, xxy = (self.plate.present * self._derivative(*centres, *n) for n in orders)
        d = self.rigidity
        mixed = d.coupling + d.twist
        return -d.x * xxx - mixed * xyy, -d.y * yyy - mixed * xxy

    def largest_deflection(self, area: Rectangle | None = None) -> Peak:
        return find_peak(self.deflection, self.plate.grid, area)

    @cached_property
    def element_forces(self) -> Array:
        """What each element delivers to its nodes: its load less its internal forces."""
        plate = self.plate
        forces = -internal_forces(plate.grid, self.rigidity, self._element_displacements)
        for load in self.loads:
            forces += load.forces(plate, self.rigidity)
        return forces * plate.present[..., None]

    @cached_property
    def nodal_forces(self) -> Array:
        """The element forces summed by degree of freedom: zero except at supports."""
        return nodal_forces(self.plate, self.element_forces)

    def reaction(self, area: Rectangle) -> Reaction:
        """The sum over every support in and on a rectangle or a line."""
        dofs, modes = self.plate.grid.rigid_modes(area)
        return Reaction(*(self.nodal_forces[dofs] @ modes).tolist())

    def cuts(self, area: Rectangle) -> dict[str, Cut]:
        """What the rest of the plate delivers across each side of a rectangle on grid lines.

        The shears and the load inside balance the reactions inside exactly. A side on the edge
        of the plate or of an opening has no length there, and a corner's force is shared between
        its two sides by the lengths that meet at it.
        """
        forces = self._forces_from_outside(area)
        lengths = dict(zip(SIDES, map(self._cut_lengths, area.edges, (-1, 0, -1, 0)), strict=True))
        total: Array = np.zeros(forces.shape[:2])
        for side in SIDES:
            total[_RIMS[side]] += lengths[side]
        cuts = {}
        for side, rim in _RIMS.items():
            cut, (slope, sign) = lengths[side] > 0, _SAGGING[side]
            shear = forces[rim][cut, W] @ (lengths[side][cut] / total[rim][cut])
            moment = sign * forces[rim][cut, slope].sum()
            cuts[side] = Cut(float(shear), float(moment), float(lengths[side].sum()))
        return cuts

    def _forces_from_outside(self, area: Rectangle) -> Array:
        """By [node along x, node along y, kind], for the nodes of a rectangle."""
        grid = self.plate.grid
        i, j = grid.nodes(area)
        near = np.s_[max(i.start - 1, 0) : i.stop, max(j.start - 1, 0) : j.stop]
        outside = np.ones(grid.shape, dtype=bool)
        outside[grid.cells(area)] = False
        ring = outside[near]
        forces = np.zeros(grid.dof_count)
        np.add.at(forces, grid.element_dofs[near][ring], self.element_forces[near][ring])
        return forces[grid.node_dofs[i, j]]

    def _cut_lengths(self, line: Line, offset: int) -> Array:
        """The length of cut that falls to each node of a line, with plate beyond it."""
        grid = self.plate.grid
        i, j = grid.nodes(line)
        along, across, lines = (i, j, grid.x) if line.along_x else (j, i, grid.y)
        present = self.plate.present if line.along_x else self.plate.present.T
        beyond = across.start + offset
        pieces = np.diff(lines[along])
        inside = 0 <= beyond < present.shape[1]
        pieces *= present[along.start : along.stop - 1, beyond] if inside else 0.0
        return np.convolve(pieces, [0.5, 0.5])

    @cached_property
    def _element_displacements(self) -> Array:
        return self.displacements[self.plate.grid.element_dofs]

    def _derivative(self, i: Index, j: Index, xi: Array, eta: Array, in_x: int, in_y: int) -> Array:
        grid = self.plate.grid
        along_x = shapes(xi, np.diff(grid.x)[i], in_x)
        along_y = shapes(eta, np.diff(grid.y)[j], in_y)
        values = self._element_displacements.reshape(*grid.shape, 4, 4)[i, j]
        return np.asarray(np.einsum("...a,...ab,...b->...", along_x, values, along_y))

    def _moments(self, i: Index, j: Index, xi: Array, eta: Array) -> Tensor:
        def here(value: Array | float) -> Array:
            return np.broadcast_to(value, self.plate.grid.shape)[i, j]

        k_x, k_y, k_xy = (-self._derivative(i, j, xi, eta, *n) for n in ((2, 0), (0, 2), (1, 1)))
        for load in self.loads:
            if isinstance(load, ImposedCurvature):
                k_x, k_y = k_x - here(load.x), k_y - here(load.y)
        d, present = self.rigidity, self.plate.present[i, j]
        return Tensor(
            present * (here(d.x) * k_x + here(d.coupling) * k_y),
            present * (here(d.coupling) * k_x + here(d.y) * k_y),
            present * here(d.twist) * k_xy,
        )


def find_peak(
    field: Callable[[Array, Array], Array], grid: Grid, area: Rectangle | None = None
) -> Peak:
    """The greatest value of a smooth field: sought at nodes and centres, then closed in on."""
    area = area or grid.extent
    fine = grid.halved()
    x = np.unique(np.clip(fine.x, area.west, area.east))
    y = np.unique(np.clip(fine.y, area.south, area.north))
    for _ in range(3):
        values = np.nan_to_num(field(x[:, None], y), nan=-np.inf)
        i, j = divmod(int(values.argmax()), len(y))
        peak = Peak(float(values[i, j]), float(x[i]), float(y[j]))
        x, y = _round_about(x, i), _round_about(y, j)
    return peak


def _round_about(places: Array, index: int) -> Array:
    before, after = places[max(index - 1, 0)], places[min(index + 1, len(places) - 1)]
    return np.unique(np.linspace((before, after), places[index], 9))
