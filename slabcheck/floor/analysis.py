"""The uncracked floor, factorised once, and what each load delivers to each column."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from slabcheck.floor import loading, structure
from slabcheck.floor.edges import free_edge
from slabcheck.floor.layout import Layout
from slabcheck.floor.zero_moment import zero_moment_radii
from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.model.connection import SideForces, Support
from slabcheck.model.floor import Floor, FloorColumn
from slabcheck.model.floor_results import Totals
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import (
    Array,
    Factored,
    Gauge,
    Grid,
    Load,
    MechanismError,
    Rigidity,
    Solution,
    factorise,
    reaction_gauges,
    read_gauges,
    strip_gauge,
)
from slabcheck.plate.grid import W
from slabcheck.sheet.sheet import Sheet

_FINEST, _GROWTH = 0.15, 0.6

READINGS = 7
"""At a column: V, Mx and My, and then the strip moment on each side, in the order of `Side`."""


def elastic_mesh(floor: Floor) -> Grid:
    surfaces = [_surface(c, support) for c in floor.columns for support in c.connection.supports]
    breaks = [
        [*floor.lines[axis], *(at for surface in surfaces for at in surface[axis])]
        for axis in (0, 1)
    ]
    return structure.mesh(floor, breaks, _FINEST, _GROWTH)


def _surface(column: FloorColumn, support: Support) -> Rectangle:
    """The failure surface, at h0/2 from a support."""
    return column.area_of(support.footprint).grown(support.d / 2)


class Analysis:
    """Raises `CannotCheckError` if the floor cannot stand."""

    def __init__(self, layout: Layout, grid: Grid | None = None) -> None:
        self.layout, self.floor = layout, (floor := layout.floor)
        self.grid = grid = grid or elastic_mesh(floor)
        self.sheet = Sheet(recording=True)
        self.rigidity, h = structure.slab_rigidity(self.sheet, floor.section), floor.section.h
        growth = (1 + structure.added_depths(floor, grid) / h) ** 3
        rigidity = Rigidity.isotropic(self.rigidity * growth, floor.section.poisson)
        self.plate = structure.plate_of(floor, grid)
        try:
            self.system = factorise(self.plate, rigidity)
        except MechanismError:
            raise CannotCheckError(
                "cannot stand: it, or a piece that openings cut off, is free to drop or to turn. "
                "Add a column or a wall"
            ) from None
        self.dead = Factored(1.0, [*loading.self_weight(floor, grid), *loading.dead_loads(floor)])
        self.live = Factored(1.0, [part.full for part in loading.live_parts(layout, 1)])

    @cached_property
    def loaded(self) -> Solution:
        """Under the dead load, and the live load on every bay."""
        return self.system.solve([self.dead, self.live])

    def totals(self, load: Load) -> Totals:
        grid, plate, solution = self.grid, self.plate, self.system.solve([load])
        forces = load.forces(plate, self.system.rigidity)
        is_force = np.isin(grid.element_dofs, grid.node_dofs[..., W]) & plate.present[..., None]
        walls = grid.node_dofs[..., W][plate.held[grid.node_dofs[..., W]]]
        return Totals(
            float(np.sum(forces, where=is_force)),
            sum(solution.reaction(column.area).force for column in plate.columns),
            float(solution.nodal_forces[walls].sum()),
        )

    def read(self, cases: Sequence[Load]) -> Array:
        """By [column, case, reading]."""
        gauges = [gauge for n in range(len(self.floor.columns)) for gauge in self._gauges(n)]
        readings = read_gauges(self.system, gauges, cases)
        return readings.reshape(len(cases), -1, READINGS).swapaxes(0, 1)

    def sides(self, column: FloorColumn) -> Iterator[SideForces]:
        """Under the whole service load. A side with no slab beyond it is left out."""
        for support in column.connection.supports:
            cuts = self.loaded.cuts(structure.snapped(self.grid, _surface(column, support)))
            found = [cut for cut in cuts.values() if cut.length]
            # Beyond the line of zero moment there is no hogging to speak of.
            hogs = sum(cut.moment for cut in found) < 0
            if sum(cut.shear for cut in found) > 0:
                for shear, moment, _ in found:
                    yield SideForces(-moment if hogs else 0.0, shear, None, support.name)

    def spans(self, column: FloorColumn) -> Pair:
        """The longer each way, to the next support; a cantilever counts at twice its length."""
        lengths: tuple[list[float], list[float]] = [], []
        for side in Side:
            distance, held = self.layout.reach(column, side)
            lengths[side.axis].append(distance if held else 2 * distance)
        return max(lengths[0]), max(lengths[1])

    @cached_property
    def zero_moment_radii(self) -> list[Pair]:
        return zero_moment_radii(self.layout, self.loaded)

    def force_gauges(self, number: int) -> list[Gauge]:
        """For a column's V, Mx and My."""
        area, centre = self.plate.columns[number].area, self.floor.columns[number].at
        force, eastward, northward = reaction_gauges(self.plate, area, centre)
        # Positive Mx presses on the south side, and positive My on the east.
        return [force, northward._replace(motion=-northward.motion), eastward]

    def _gauges(self, number: int) -> Iterator[Gauge]:
        yield from self.force_gauges(number)
        for side, face in zip(Side, self.plate.columns[number].area.edges, strict=True):
            yield strip_gauge(self.plate, face, self._support_strip(number, side.axis), side.sign)

    def _support_strip(self, number: int, axis: int) -> Pair:
        """The Model Code's, across the bars along an axis: b_s, or b_sr at a free edge."""
        column, across = self.floor.columns[number], 1 - axis
        r_x, r_y = self.zero_moment_radii[number]
        half = min(1.5 * (r_x * r_y) ** 0.5, *self.spans(column)) / 2
        size, at = column.connection.column.size, column.at[axis]
        ends = (free_edge(self.floor, column, side) for side in Side if side.axis == axis)
        edge = min((abs(end - at) for end in ends if end is not None), default=np.inf)
        # Bars that run to a free edge can pass their moment to the column only close beside it.
        half = max(min(half, size[across] / 2 + size[axis] / 2 + edge), size[across] / 2)
        return column.at[across] - half, column.at[across] + half
