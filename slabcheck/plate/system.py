"""A plate that is factorised once, for any number of load cases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.plate.arrays import Array
from slabcheck.plate.cuts import Cuts, cut_gauges
from slabcheck.plate.gauges import Gauges, Stiffness
from slabcheck.plate.loads import Cases, Forces, Load, together
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.plan import Line, PlateError, Rigidity
from slabcheck.plate.solution import Solution, Tensor

_UNBALANCED = 1e-4  # of the load
_FORCES_AT_A_TIME = 5_000_000


class Readings(NamedTuple):
    """As a `Solution` gives them, with a first axis for the load cases."""

    load: Array
    columns: Array
    slab_to_columns: Array
    walls: Array
    cuts: Cuts
    moments: Tensor
    deflections: Array


class Batch(NamedTuple):
    """Load cases that were solved together."""

    cases: Sequence[Forces]
    displacements: Array
    """By [degree of freedom, case]."""


@dataclass(frozen=True, eq=False)
class System:
    stiffness: Stiffness
    rigidity: Rigidity
    _solve: Callable[[Array], Array]

    @property
    def mesh(self) -> Mesh:
        return self.stiffness.mesh

    @property
    def size(self) -> int:
        return self.mesh.size

    def solve(self, loads: Iterable[Load] | Cases, curvatures: Array | None = None) -> Solution:
        """The response to loads that act together.

        `curvatures`, by [x or y or xy, cell], are what a free plate would take (shrinkage).
        """
        mesh = self.mesh
        sure, nodal, starts = loads if isinstance(loads, Cases) else Cases.of(mesh, list(loads))
        locked_in = None
        if curvatures is not None:
            locked_in = -np.einsum(
                "ejk,ke->ej", self.stiffness.laws(np.arange(mesh.size)), curvatures
            )
            values = np.einsum(
                "e,ek,ekd->ed", -mesh.areas, locked_in * [1, 1, 2], mesh.mean_curvatures
            )
            imposed = Forces(np.arange(mesh.size), values)
            sure, nodal = together(mesh, [sure, imposed]), nodal.copy()
            nodal[:, 0] += imposed.nodal(mesh)
        return Solution(
            self.stiffness, self.rigidity, sure, self._displace(nodal), starts, locked_in
        )

    def solve_each(self, cases: Iterable[Iterable[Load]]) -> list[Solution]:
        return [self.solve(loads) for loads in cases]

    def batches(self, cases: Sequence[Load]) -> Iterator[Batch]:
        mesh = self.mesh
        step = max(_FORCES_AT_A_TIME // mesh.dof_count, 8)
        for start in range(0, len(cases), step):
            forces = [case.forces(mesh) for case in cases[start : start + step]]
            nodal = np.zeros((mesh.dof_count, len(forces)))
            for column, (elements, values) in zip(nodal.T, forces, strict=True):
                np.add.at(column, mesh.dofs[elements].ravel(), values.ravel())
            yield Batch(forces, self._displace(nodal))

    def read(
        self,
        cases: Sequence[Load],
        lines: Sequence[Line] = (),
        points: ArrayLike = (),
        *,
        first: Sequence[Batch] = (),
    ) -> Readings:
        """A few results under very many load cases, without a `Solution` for each.

        The cases in `first` are already solved, and come before the others.
        """
        from scipy.sparse import hstack, vstack

        mesh, stiffness = self.mesh, self.stiffness
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        elements = mesh.locate(points)
        on, (cuts, lengths) = elements >= 0, cut_gauges(stiffness, lines)
        kinds = [stiffness.columns(), stiffness.columns(beams=False), stiffness.walls(), cuts]
        gauges = Gauges(
            hstack([kind.on_loads for kind in kinds], format="csr"),
            vstack([kind.on_displacements for kind in kinds], format="csr"),
        )
        bending = stiffness.moments(elements[on], points[on])
        sagging = mesh.deflection_matrix(elements[on], points[on])
        count, part = len(cases) + sum(len(batch.cases) for batch in first), slice(0)
        load, found = np.empty(count), np.empty((count, gauges.on_loads.shape[1]))
        moments, deflections = np.zeros((count, len(on), 3)), np.full((count, len(on)), np.nan)
        for forces, displacements in chain(first, self.batches(cases)):
            part = slice(part.stop, part.stop + len(forces))
            load[part] = [each.values[:, :: mesh.per_node].sum() for each in forces]
            found[part] = [gauges.of_loads(each) for each in forces]
            found[part] += (gauges.on_displacements @ displacements).T
            moments[part, on] = (bending @ displacements).T.reshape(len(forces), on.sum(), 3)
            deflections[part, on] = (sagging @ displacements).T
        ends = np.cumsum([kind.on_loads.shape[1] for kind in kinds])
        columns, from_slab, walls, across = np.split(found, ends[:-1], axis=1)
        by_column = count, len(mesh.plate.columns), 3
        return Readings(
            load,
            columns.reshape(by_column),
            from_slab.reshape(by_column),
            walls,
            Cuts._make([*(across[:, kind::3] for kind in range(3)), lengths]),
            Tensor(*np.moveaxis(moments, -1, 0)),
            deflections,
        )

    def _displace(self, forces: Array) -> Array:
        """Refuses a solution whose reactions do not balance its loads, in force or in moment."""
        displacements = self._solve(forces)
        on_forces, on_displacements, scale = self.stiffness.balance
        gap = np.abs(on_forces @ forces + on_displacements @ displacements)
        if not (gap <= _UNBALANCED * (scale @ np.abs(forces))).all():
            mesh = self.mesh
            slenderness = np.ptp(mesh.outlines, axis=1).max(axis=1) / mesh.areas
            raise PlateError(
                "gives reactions that do not balance its load. Look for a sliver, or a part that "
                "is barely held, near ({x}, {y})",
                mesh.centres[slenderness.argmax()],
            )
        return displacements


def factorise(mesh: Mesh, rigidity: Rigidity | None = None, *, restraint: float = 1.0) -> System:
    """With the plate's own rigidity, or another. Raises `PlateError` if the plate cannot stand.

    `restraint` scales the stiffness of beams and columns, so that they can creep with the plate.
    """
    rigidity = rigidity or mesh.rigidity
    table = rigidity.table * mesh.bends[:, None]
    solve = mesh.structure.factorise(mesh, table, restraint)
    return System(Stiffness(mesh, table, restraint), rigidity, solve)
