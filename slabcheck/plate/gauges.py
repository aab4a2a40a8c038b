"""Results as linear functions of loads and displacements, so that load cases cost little.

A reaction is the work that the nodal forces of some elements do on a virtual displacement.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from slabcheck.plate.arrays import Array, Index, ranges, sparse
from slabcheck.plate.loads import Forces
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.structure import planes

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_STEP = 1e-3  # of an element's size


class Gauges(NamedTuple):
    on_loads: "csr_array"
    """By [degree of freedom of each element, gauge]."""
    on_displacements: "csr_array"
    """By [gauge, degree of freedom]."""

    def of_loads(self, forces: Forces) -> Array:
        width, starts = forces.values.shape[1], self.on_loads.indptr
        rows = (width * forces.elements[:, None] + np.arange(width)).ravel()
        # Picking rows by SciPy's indexing costs many times this.
        row, entry = ranges(starts[rows], starts[rows + 1])
        products = forces.values.ravel()[row] * self.on_loads.data[entry]
        sums = np.bincount(self.on_loads.indices[entry], products, self.on_loads.shape[1])
        return np.asarray(sums, dtype=float)

    def read(self, forces: Forces, displacements: Array) -> Array:
        return np.asarray(self.of_loads(forces) + self.on_displacements @ displacements)


@dataclass(frozen=True, eq=False)
class Stiffness:
    """A mesh with its rigidity. `restraint` scales the stiffness of its beams and columns."""

    mesh: Mesh
    rigidities: Array
    """By element, as `Rigidity.table`; zero over a column."""
    restraint: float

    def work(
        self, rows: Index, count: int, elements: Index, motions: Array, on_loads: Array
    ) -> Gauges:
        """Of what elements deliver to their nodes. `motions` is by [element, freedom, row]."""
        mesh, width = self.mesh, self.mesh.dofs.shape[1]
        forces = mesh.stiffness(elements, self.rigidities[elements]) @ motions
        own = (width * elements[:, None] + np.arange(width))[..., None]
        return Gauges(
            sparse(on_loads, own, rows[:, None], (width * mesh.size, count)),
            sparse(-forces, rows[:, None], mesh.dofs[elements, :, None], (count, mesh.dof_count)),
        )

    def _delivered(self, owners: Index, centres: Array, *, beams: bool = True) -> Gauges:
        """Force and moments about each centre, on the nodes that it owns."""
        mesh, count = self.mesh, 3 * len(centres)

        def moved(nodes: Index) -> tuple[Index, Index, Array]:
            which, corner = np.nonzero(owners[nodes] >= 0)
            which, owner = np.divmod(
                np.unique(which * count + owners[nodes[which, corner]]), count or 1
            )
            modes = planes(mesh.nodes[nodes[which]] - centres[owner, None], mesh.per_node)
            modes *= (owners[nodes[which]] == owner[:, None])[..., None, None]
            motions = modes.reshape(len(which), nodes.shape[1] * mesh.per_node, 3)
            return which, 3 * owner[:, None] + np.arange(3), motions

        elements, rows, motions = moved(mesh.corners)
        slab = self.work(rows, count, elements, motions, motions)
        if not beams or not mesh.beams:
            return slab
        nodes, matrices = mesh.structure.beams
        edges, rows, motions = moved(nodes)
        forces, dofs = self.restraint * matrices[edges] @ motions, mesh.dofs_of(nodes[edges])
        framing = sparse(forces, rows[:, None], dofs[..., None], (count, mesh.dof_count))
        return Gauges(slab.on_loads, slab.on_displacements - framing)

    def columns(self, *, beams: bool = True) -> Gauges:
        centres = np.reshape([column.centre for column in self.mesh.plate.columns], (-1, 2))
        return self._delivered(self.mesh.structure.column_of, centres, beams=beams)

    def walls(self) -> Gauges:
        """What a wall carries over a column counts as the column's."""
        structure, walls = self.mesh.structure, self.mesh.plate.walls
        owners = np.where(structure.column_of < 0, structure.wall_of, -1)
        found = self._delivered(owners, np.reshape([wall.line[0] for wall in walls], (-1, 2)))
        return Gauges(found.on_loads[:, ::3], found.on_displacements[::3])

    @cached_property
    def balance(self) -> tuple[Array, Array, Array]:
        """What turns nodal forces, and displacements, into the force and moments left unbalanced.

        Then what turns the sizes of the nodal forces into a scale for all three.
        """
        mesh, grounded = self.mesh, self.mesh.structure.grounded
        middle, size = mesh.nodes.mean(axis=0), float(np.ptp(mesh.nodes, axis=0).max())
        modes = planes(mesh.nodes - middle, mesh.per_node) / [1, size, size]
        held, (edges, beams) = modes * grounded[:, None, None], mesh.structure.beams
        elements = np.flatnonzero(grounded[mesh.corners].any(axis=1) & mesh.bends)
        slab = mesh.corners[elements], mesh.stiffness(elements, self.rigidities[elements])
        resisted = np.zeros((3, mesh.dof_count))
        for nodes, matrices in (slab, (edges, self.restraint * beams)):
            forces = matrices @ held[nodes].reshape(*matrices.shape[:2], 3)
            for row, part in zip(resisted, forces.reshape(-1, 3).T, strict=True):
                row += np.bincount(mesh.dofs_of(nodes).ravel(), part, mesh.dof_count)
        return (modes - held).reshape(-1, 3).T, resisted, np.abs(modes).max(axis=2).ravel()

    def laws(self, elements: Index) -> Array:
        """The matrices that turn curvatures into m_x, m_y and m_xy."""
        return np.pad(self.rigidities[elements], ((0, 0), (0, 1)))[
            :, [[0, 2, 4], [2, 1, 4], [4, 4, 3]]
        ]

    def moments(self, elements: Index, points: Array) -> "csr_array":
        """What turns displacements into m_x, m_y and m_xy at points, three rows to each."""
        rows, laws = np.arange(3 * len(points)).reshape(-1, 3), self.laws(elements)
        return self.mesh.curvature_sums(
            rows, rows.size, elements, points[:, None], laws[:, :, None]
        )

    def shear_stencil(self, elements: Index, points: Array, normals: Array) -> tuple[Array, Array]:
        """Four points about each, and weights on their moments that give the shear on a normal."""
        steps = _STEP * np.sqrt(self.mesh.areas[elements])[:, None, None]
        offsets = np.array([[1.0, 0], [-1, 0], [0, 1], [0, -1]])
        return points[:, None] + steps * offsets, resolved(normals[:, None], offsets) / (2 * steps)


def resolved(a: Array, b: Array) -> Array:
    """The weights on m_x, m_y and m_xy (last axis) that give a·M b."""
    (a_x, a_y), (b_x, b_y) = np.moveaxis(a, -1, 0), np.moveaxis(b, -1, 0)
    return np.stack([a_x * b_x, a_y * b_y, a_x * b_y + a_y * b_x], axis=-1)
