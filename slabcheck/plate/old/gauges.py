"""A few forces under very many load cases, without a `Solution` for each.

A gauge is a virtual displacement of some elements. Its reading is the work that their nodal
forces do on it, which is how `Solution.reaction` and `Solution.cuts` are found too.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from slabcheck.plate.old.element import internal_forces
from slabcheck.plate.old.grid import SLOPE_X, SLOPE_Y, Array, Index, Line, Rectangle
from slabcheck.plate.old.loads import Load, nodal_forces
from slabcheck.plate.old.structure import Plate
from slabcheck.plate.old.system import System

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_CASES_AT_A_TIME = 16


class Gauge(NamedTuple):
    cells: tuple[slice, slice]
    motion: Array
    """The 16 displacements of each of those elements."""


def reaction_gauges(plate: Plate, area: Rectangle, about: tuple[float, float]) -> list[Gauge]:
    """For the three parts of a `Reaction`, with its moments about a point."""
    grid = plate.grid
    i, j = (slice(max(nodes.start - 1, 0), nodes.stop) for nodes in grid.nodes(area))
    dofs, modes = grid.rigid_modes(area)
    modes[:, 1:] += modes[:, :1] * np.subtract(area.centre, about)
    return [_gauge(plate, (i, j), dofs, mode) for mode in modes.T]


def strip_gauge(plate: Plate, line: Line, ends: tuple[float, float], sign: int) -> Gauge:
    """For the mean hogging moment per width on a grid line, between two places along it.

    It is read in the elements after the line (`sign` 1) or before it (−1), where there are any.
    """
    grid = plate.grid
    i, j = grid.nodes(line)
    along, across, present = (
        (grid.x, j.start, plate.present) if line.along_x else (grid.y, i.start, plate.present.T)
    )
    row = across if sign > 0 else across - 1
    # The ends need not be nodes: each node counts by the share of its own length between them.
    reaches = np.concatenate([along[:1], (along[1:] + along[:-1]) / 2, along[-1:]])
    shares = np.diff(reaches.clip(*ends)) / np.diff(reaches)
    solid = present[:, row] if 0 <= row < present.shape[1] else 0.0
    width = float((np.diff(along) * (shares[1:] + shares[:-1]) / 2 * solid).sum())
    if not width:
        return Gauge((slice(0, 0), slice(0, 0)), np.zeros((0, 0, 16)))
    nodes = np.flatnonzero(shares)
    lengthwise, crosswise = slice(max(nodes[0] - 1, 0), nodes[-1] + 1), slice(row, row + 1)
    if line.along_x:
        cells, dofs = (lengthwise, crosswise), grid.node_dofs[nodes, across, SLOPE_Y]
    else:
        cells, dofs = (crosswise, lengthwise), grid.node_dofs[across, nodes, SLOPE_X]
    return _gauge(plate, cells, dofs, sign * shares[nodes] / width)


def _gauge(plate: Plate, cells: tuple[slice, slice], dofs: Index, values: Array) -> Gauge:
    motion = (plate.grid.element_dofs[cells][..., None] == dofs) @ values
    return Gauge(cells, motion * plate.present[cells][..., None])


def read_gauges(system: System, gauges: Sequence[Gauge], cases: Sequence[Load]) -> Array:
    """By [case, gauge]."""
    plate, (on_loads, on_displacements) = system.plate, _operators(system, gauges)
    readings = np.empty((len(cases), len(gauges)))
    for start in range(0, len(cases), _CASES_AT_A_TIME):
        forces = []
        for number, case in enumerate(cases[start : start + _CASES_AT_A_TIME], start):
            by_element = case.forces(plate, system.rigidity)
            readings[number] = on_loads @ by_element.ravel()
            forces.append(nodal_forces(plate, by_element))
        displacements = system.displace(np.column_stack(forces))
        readings[start : start + len(forces)] -= (on_displacements @ displacements).T
    return readings


def _operators(system: System, gauges: Sequence[Gauge]) -> tuple["csr_array", "csr_array"]:
    """What turns element loads, and what turns displacements, into readings."""
    from scipy.sparse import csr_array

    grid = system.plate.grid
    numbers = np.arange(grid.areas.size).reshape(grid.shape)
    elements = np.concatenate([numbers[gauge.cells].ravel() for gauge in gauges])
    motions = np.concatenate([gauge.motion.reshape(-1, 16) for gauge in gauges])
    forces = internal_forces(grid, system.rigidity, motions, elements)
    starts = np.cumsum([0, *(gauge.motion.size for gauge in gauges)])
    places = (16 * elements[:, None] + np.arange(16)).ravel()
    dofs = grid.element_dofs.ravel()[places]
    return (
        csr_array((motions.ravel(), places, starts), shape=(len(gauges), 16 * numbers.size)),
        csr_array((forces.ravel(), dofs, starts), shape=(len(gauges), grid.dof_count)),
    )
