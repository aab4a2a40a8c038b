"""A plate's outline and everything that holds it: all but its rigidity and its loads."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.plate.old.band import Band
from slabcheck.plate.old.element import integrals, outer, products
from slabcheck.plate.old.grid import (
    SLOPE_X,
    SLOPE_Y,
    TWIST,
    Array,
    Grid,
    Index,
    Line,
    Mask,
    Rectangle,
    W,
    locate,
)
from slabcheck.plate.old.ordering import elimination_ranks

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_STUB = 5e-4  # of a beam's length


class MechanismError(ValueError):
    """The plate, or a piece that openings cut off, is free to drop or to turn."""


class Block(NamedTuple):
    """A stack of square stiffness matrices, and the degrees of freedom that each one joins."""

    dofs: Index
    matrices: Array


@dataclass(frozen=True)
class Support:
    """No deflection along a line or at a point and, if clamped, no slope either."""

    line: Line
    clamped: bool = False

    def held(self, grid: Grid) -> Index:
        dofs = grid.node_dofs[grid.nodes(self.line)]
        if self.clamped:
            return dofs.ravel()
        length_x, length_y = self.line.size
        return dofs[..., [W] + [SLOPE_X] * (length_x > 0) + [SLOPE_Y] * (length_y > 0)].ravel()


@dataclass(frozen=True)
class TorsionBeam:
    """A beam that resists the rate of twist (energy ½ GJ ∫φ′² ds) and cannot turn at its ends.

    It carries no vertical load: give the line a `Support` as well.
    """

    line: Line
    GJ: float

    def ends(self, grid: Grid) -> Index:
        return self._twist_dofs(grid)[[0, -1], 0]

    def stiffness(self, grid: Grid) -> Block:
        i, j = grid.nodes(self.line)
        lengths = np.diff(grid.x[i] if self.line.along_x else grid.y[j])
        dofs, matrices = self._twist_dofs(grid), products(lengths, 1, 1)
        # Each end is held through a short stub of the beam. Holding the plate's own slope at a
        # point would restrain it however weak the beam was.
        matrices[0, 0, 0] += 1 / (_STUB * lengths.sum())
        matrices[-1, 2, 2] += 1 / (_STUB * lengths.sum())
        return Block(np.hstack([dofs[:-1], dofs[1:]]), self.GJ * matrices)

    def _twist_dofs(self, grid: Grid) -> Index:
        across = SLOPE_Y if self.line.along_x else SLOPE_X
        return grid.node_dofs[grid.nodes(self.line)].reshape(-1, 4)[:, [across, TWIST]]


@dataclass(frozen=True)
class ColumnSupport:
    """Springs under a rectangle whose sides lie on grid lines.

    `axial` is in N/mm. `bending_x` and `bending_y`, in N·mm/rad, resist the slopes ∂w/∂x and
    ∂w/∂y. A `rigid` footprint stays plane, and its springs may be infinite. Otherwise the plate
    bends over the column, which pushes back with a linearly varying pressure.
    """

    area: Rectangle
    axial: float = math.inf
    bending_x: float = 0.0
    bending_y: float = 0.0
    rigid: bool = True

    def __post_init__(self) -> None:
        if not self.rigid and not np.isfinite(self.springs).all():
            raise ValueError("a column whose footprint is not rigid needs finite springs")

    @property
    def springs(self) -> Array:
        return np.array([self.axial, self.bending_x, self.bending_y])

    def stiffness(self, grid: Grid) -> Block:
        if self.rigid:
            dofs, modes = grid.rigid_modes(self.area)
            gauges = np.linalg.pinv(modes)
        else:
            dofs, gauges = self._best_plane(grid)
        springs = np.where(np.isfinite(self.springs), self.springs, 0.0)
        return Block(dofs[None], (gauges.T * springs @ gauges)[None])

    def _best_plane(self, grid: Grid) -> tuple[Index, Array]:
        """The level and the two slopes of the plane that fits the footprint best."""
        i, j = grid.nodes(self.area)
        (mean_x, tilt_x), (mean_y, tilt_y) = _line_fit(grid.x[i]), _line_fit(grid.y[j])
        fits = (outer(mean_x, mean_y), outer(tilt_x, mean_y), outer(mean_x, tilt_y))
        dofs, place = np.unique(grid.element_dofs[grid.cells(self.area)], return_inverse=True)
        return dofs, np.stack([np.bincount(place.ravel(), fit.ravel()) for fit in fits])


def _line_fit(lines: Array) -> tuple[Array, Array]:
    """Weights on each element's four values that give the mean and the least-squares slope."""
    length, arm = lines[-1] - lines[0], lines - (lines[0] + lines[-1]) / 2
    one = np.ones(len(lines) - 1)
    ramp = np.column_stack([arm[:-1], one, arm[1:], one])
    first_moments = np.einsum("eab,eb->ea", products(np.diff(lines), 0, 0), ramp)
    return integrals(lines) / length, 12 * first_moments / length**3


@dataclass(frozen=True, eq=False)
class Plate:
    """`solid` marks the elements that exist; the rest are openings. Columns must not touch."""

    grid: Grid
    supports: Sequence[Support] = ()
    beams: Sequence[TorsionBeam] = ()
    columns: Sequence[ColumnSupport] = ()
    solid: Mask | None = None

    @cached_property
    def present(self) -> Mask:
        return np.ones(self.grid.shape, dtype=bool) if self.solid is None else self.solid

    def present_outside(self, areas: Iterable[Rectangle]) -> Mask:
        """The elements that exist, less those in any of these rectangles."""
        kept = self.present.copy()
        for area in areas:
            kept[self.grid.cells(area)] = False
        return kept

    @cached_property
    def held(self) -> Mask:
        """The degrees of freedom that supports keep at zero."""
        held = np.zeros(self.grid.dof_count, dtype=bool)
        for support in self.supports:
            held[support.held(self.grid)] = True
        return held

    @cached_property
    def attachments(self) -> list[Block]:
        """The stiffness that beams and columns add."""
        members: list[TorsionBeam | ColumnSupport] = [*self.beams, *self.columns]
        return [member.stiffness(self.grid) for member in members]

    @cached_property
    def free(self) -> Mask:
        """The degrees of freedom that are unknowns of their own."""
        self._require_standing()
        free = np.zeros(self.grid.dof_count, dtype=bool)
        free[self.grid.element_dofs[self.present]] = True
        for column in self.columns:
            if column.rigid:
                free[self.grid.node_dofs[self.grid.nodes(column.area)]] = False
        return free & ~self.held

    @cached_property
    def band(self) -> Band:
        """The layout of the stiffness of elements and attachments, if no footprint is rigid."""
        elements = self.grid.element_dofs.reshape(-1, 16)
        return Band(self.free, [elements, *(block.dofs for block in self.attachments)])

    @cached_property
    def unknowns(self) -> "csr_array":
        """The matrix that turns the unknowns into all degrees of freedom.

        Each unknown is a free degree of freedom, or one motion of a rigid footprint. They stand
        in the order in which they are best eliminated.
        """
        from scipy.sparse import csr_array

        own, ranks = np.flatnonzero(self.free), elimination_ranks(self.grid, self.free)
        rows, values, places = [own], [np.ones(len(own))], [ranks[own]]
        for dofs, motion, number in self._footprint_motions():
            rows.append(dofs)
            values.append(motion)
            # A footprint joins both sides of every line through it, and so goes with the last.
            places.append(np.full(len(dofs), np.sort(ranks[dofs])[-1 - number]))
        used, columns = np.unique(np.concatenate(places), return_inverse=True)
        where = np.concatenate(rows).astype(np.int32), columns.astype(np.int32)
        entries = (np.concatenate(values), where)
        return csr_array(entries, shape=(self.grid.dof_count, len(used)))

    def locate(self, x: ArrayLike, y: ArrayLike) -> tuple[Index, Index, Array, Array]:
        """Each point's element and place in it; on the rim of an opening, the solid element."""
        x, y = np.broadcast_arrays(x, y)
        (i, xi), (j, eta) = locate(self.grid.x, x), locate(self.grid.y, y)
        if self.solid is None:
            return i, j, xi, eta
        for nudge_x, nudge_y in ((-1, 1), (1, -1), (-1, -1)):
            (i2, xi2), (j2, eta2) = locate(self.grid.x, x, nudge_x), locate(self.grid.y, y, nudge_y)
            better = ~self.solid[i, j] & self.solid[i2, j2]
            i, j = np.where(better, i2, i), np.where(better, j2, j)
            xi, eta = np.where(better, xi2, xi), np.where(better, eta2, eta)
        return i, j, xi, eta

    def _footprint_motions(self) -> Iterator[tuple[Index, Array, int]]:
        """The plane motions that supports and infinite springs leave to each rigid footprint."""
        from scipy.linalg import null_space

        for column in self.columns:
            if column.rigid:
                dofs, modes = self.grid.rigid_modes(column.area)
                stopped = np.vstack([np.diag(np.isinf(column.springs)), modes[self.held[dofs]]])
                for number, motion in enumerate(null_space(stopped).T):
                    yield dofs, modes @ motion, number

    def _require_standing(self) -> None:
        """Each separate piece must be kept from all three rigid motions."""
        extent = self.grid.extent
        dofs, by_node = self.grid.rigid_modes(extent)
        modes = np.empty_like(by_node)
        modes[dofs] = by_node / [1, *extent.size]
        restraints = [(np.flatnonzero(self.held), modes[self.held])]
        ends = (beam.ends(self.grid) for beam in self.beams if beam.GJ > 0)
        restraints += [(dofs, modes[dofs]) for dofs in ends]
        for column in self.columns:
            dofs, _ = self.grid.rigid_modes(column.area)
            x, y = np.subtract(column.area.centre, extent.centre) / extent.size
            stopped = np.array([[1, x, y], [0, 1, 0], [0, 0, 1]])[column.springs > 0]
            restraints.append((np.full(len(stopped), dofs[len(dofs) // 2]), stopped))
        where, stopped = (np.concatenate(part) for part in zip(*restraints, strict=True))
        for piece in self._pieces():
            rows = stopped[piece[where]]
            if len(rows) < 3 or np.linalg.matrix_rank(rows, rtol=1e-10) < 3:
                raise MechanismError("the supports leave the plate free to drop or to turn")

    def _pieces(self) -> Iterator[Mask]:
        """The degrees of freedom of each connected piece."""
        if self.solid is None:
            yield np.ones(self.grid.dof_count, dtype=bool)
            return
        from scipy.ndimage import label

        labels, count = label(self.solid)
        for number in range(1, count + 1):
            piece = np.zeros(self.grid.dof_count, dtype=bool)
            piece[self.grid.element_dofs[labels == number]] = True
            yield piece
