"""What holds a meshed plate, and so what its unknowns are: all but its rigidity and its loads.

A joint is a node, or all the nodes over one column. Every joint has as many unknowns as a node
has degrees of freedom. Those that a support takes away stay in the system, but move nothing.
"""

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from slabcheck.plate.arrays import Array, Index, components, norm, sparse, to_the_right
from slabcheck.plate.cholesky import Pattern
from slabcheck.plate.cubics import products
from slabcheck.plate.dissection import dissect
from slabcheck.plate.plan import ColumnSupport, PlateError

if TYPE_CHECKING:
    from slabcheck.plate.mesh import Mesh

_STUB = 5e-4  # of a beam's length
_ELEMENTS_AT_A_TIME = 500  # their matrices then stay in the processor's cache
# The lesser over the greater eigenvalue of Σ t tᵀ, for the directions t of the walls at a node.
_STRAIGHT, _SQUARE = 1e-6, 0.45


class Block(NamedTuple):
    """A stack of square stiffness matrices, and the nodes that each one joins."""

    nodes: Index
    matrices: Array


def planes(arms: Array, per_node: int) -> Array:
    """By [node, degree of freedom, motion]: under w = 1, x and y, measured along the arms."""
    modes = np.zeros((*arms.shape[:-1], per_node, 3))
    modes[..., :3, :] = np.eye(3)
    modes[..., 0, 1:] = arms
    return modes


class Structure:
    """Raises `PlateError` if a support misses the plate, or the plate cannot stand."""

    def __init__(self, mesh: "Mesh") -> None:
        n, plate = mesh.per_node, mesh.plate
        _require_members_on_the_plate(mesh)
        self.column_of = _column_of_each_node(mesh)
        self.wall_of = np.full(len(mesh.nodes), -1)
        for number, edges in enumerate(mesh.walls):
            self.wall_of[edges] = number
        self.beams = _beams(mesh)
        self._motions = _motions_left_by_walls(mesh)
        """By [node, degree of freedom, unknown of its joint]."""
        stubs = _stubs(mesh)
        self.grounded = (self.column_of >= 0) | (self.wall_of >= 0)
        self.grounded[stubs.nodes] = True
        restraints = [
            (
                np.flatnonzero(self.wall_of >= 0),
                np.eye(n) - self._motions[self.wall_of >= 0] @ self._motions[self.wall_of >= 0].mT,
            )
        ]
        restraints.append((stubs.nodes[:, 0], stubs.matrices))
        joints = np.arange(len(mesh.nodes))
        springs = [stubs]
        tied = np.flatnonzero(self.column_of >= 0)
        for number, column in enumerate(plate.columns):
            nodes = tied[self.column_of[tied] == number]
            joints[nodes] = nodes[0]
            gauges = self._tie(mesh, column, nodes)
            stiffness = np.array([column.axial, *column.bending])
            finite = np.where(np.isfinite(stiffness), stiffness, 0.0)
            springs.append(Block(nodes[:1, None], (gauges.T * finite @ gauges)[None]))
            restraints.append(
                (nodes[:1], (np.eye(n, 3) @ (gauges * (stiffness > 0)[:, None]))[None])
            )
        _require_standing(mesh, *map(np.concatenate, zip(*restraints, strict=True)))
        self._follow_curves(mesh)
        self._is_plain = (self.column_of < 0) & (self.wall_of < 0)
        self._number(mesh, joints)

        bending = np.flatnonzero(mesh.bends)
        # In the order of elimination, they are added to places that lie close together.
        self._bending = bending[self._joints[mesh.corners[bending]].min(axis=1).argsort()]
        self._places = [self.pattern.places(self._joints[mesh.corners[e]]) for e in self._batches()]
        members = [
            Block(self.beams.nodes, self.beams.matrices.copy()),
            Block(*map(np.concatenate, zip(*springs, strict=True))),
        ]
        self._members = [
            (self.pattern.places(self._joints[block.nodes]), self._reduced(block).ravel())
            for block in members
        ]
        dofs = np.arange(mesh.dof_count).reshape(-1, n, 1)
        shape = mesh.dof_count, n * len(self._sites)
        self._spread = sparse(
            self._motions, dofs, mesh.dofs_of(self._joints[:, None])[:, None], shape
        )
        self._spread.eliminate_zeros()
        self._gather = self._spread.T.tocsr()
        joint, kind = np.divmod(np.flatnonzero(np.diff(self._gather.indptr) == 0), n)
        self._idle = self.pattern.places(joint[:, None]).reshape(-1, n, n)[
            np.arange(len(kind)), kind, kind
        ]

    def _tie(self, mesh: "Mesh", column: ColumnSupport, nodes: Index) -> Array:
        """Leaves the nodes the plane motions that walls and infinite springs allow.

        Gives what turns the first node's displacements into the movements of the three springs.
        """
        n, arms = mesh.per_node, mesh.nodes[nodes] - column.centre
        cos, sin = math.cos(math.radians(column.angle)), math.sin(math.radians(column.angle))
        size = float(norm(arms).max())
        own = np.array([[size, 0, 0], [0, cos, -sin], [0, sin, cos]])
        modes, left = planes(arms, n) @ own, self._motions[nodes]
        by_walls = modes - left @ left.mT @ modes
        by_walls[:, 0] /= size
        stopped = np.vstack([np.diag(np.isinf([column.axial, *column.bending])), *by_walls])
        _, values, directions = np.linalg.svd(stopped, full_matrices=False)
        # A wall that misses the column's centre by a sliver does not clamp it.
        free = directions[values < np.clip(2 * mesh.slack / size, 1e-6, 0.5)].T
        self._motions[nodes] = modes @ free @ np.eye(free.shape[1], n)
        return np.asarray(np.diag([size, 1, 1]) @ np.linalg.inv(modes[0, :3]) @ np.eye(3, n))

    def _follow_curves(self, mesh: "Mesh") -> None:
        """On a curved wall, a node is held through a short rigid arm that reaches the curve."""
        if mesh.follows_curves and mesh.walls:
            from slabcheck.plate.curves import offsets_to_curves

            nodes = np.flatnonzero(
                (self.column_of < 0) & (self.wall_of >= 0) & self._motions.any(axis=(1, 2))
            )
            which, arms = offsets_to_curves(mesh.plate, mesh.nodes[nodes])
            self._motions[nodes[which]] = np.diag([0.0, 1.0, 1.0])
            self._motions[nodes[which], 0, 1:] = -arms

    def _number(self, mesh: "Mesh", joints: Index) -> None:
        leaders, joints = np.unique(joints, return_inverse=True)
        a, b = np.triu_indices(mesh.corners.shape[1], 1)
        first, second = (joints[mesh.corners[:, k]].ravel() for k in (a, b))
        order, starts = dissect(mesh.nodes[leaders], first, second)
        ranks = np.argsort(order)
        self._joints, self._sites = ranks[joints], mesh.nodes[leaders[order]]
        self.pattern = Pattern(len(order), mesh.per_node, starts, ranks[first], ranks[second])

    def _batches(self) -> Iterator[Index]:
        for start in range(0, len(self._bending), _ELEMENTS_AT_A_TIME):
            yield self._bending[start : start + _ELEMENTS_AT_A_TIME]

    def _reduced(self, block: Block) -> Array:
        """Overwrites the matrices with those in the unknowns of their joints."""
        matrices, held = block.matrices, ~self._is_plain[block.nodes].all(axis=1)
        motions = self._motions[block.nodes[held]]
        k, n = motions.shape[1:3]
        change = np.zeros((len(motions), k * n, k * n))
        for corner in range(k):
            part = slice(corner * n, corner * n + n)
            change[:, part, part] = motions[:, corner]
        matrices[held] = change.mT @ matrices[held] @ change
        return matrices

    def factorise(
        self, mesh: "Mesh", rigidities: Array, restraint: float
    ) -> Callable[[Array], Array]:
        """What gives displacements from forces, both by [degree of freedom, load case]."""
        stored = np.zeros(self.pattern.size + 1)
        for elements, places in zip(self._batches(), self._places, strict=True):
            block = Block(mesh.corners[elements], mesh.stiffness(elements, rigidities[elements]))
            np.add.at(stored, places, self._reduced(block).ravel())
        for places, values in self._members:
            np.add.at(stored, places, restraint * values)
        stored[self._idle] = 1.0
        try:
            solve = self.pattern.factorise(stored)
        except np.linalg.LinAlgError as error:
            raise _mechanism(self._sites[error.args[0]]) from None

        def displace(forces: Array) -> Array:
            solve(unknowns := self._gather @ forces)
            return np.asarray(self._spread @ unknowns)

        return displace


def _motions_left_by_walls(mesh: "Mesh") -> Array:
    """At a blunt kink only w is held: the slopes along both legs would clamp the node."""
    motions = np.tile(np.eye(mesh.per_node), (len(mesh.nodes), 1, 1))
    if not mesh.walls:
        return motions
    edges = np.unique(np.sort(np.vstack(mesh.walls), axis=1), axis=0)
    along = np.diff(mesh.nodes[edges], axis=1)
    along /= norm(along)[..., None]
    nodes, ends = np.unique(edges, return_inverse=True)
    spread = np.zeros((len(nodes), 2, 2))
    np.add.at(spread, ends.reshape(-1, 2), (along.mT * along)[:, None])
    values, directions = np.linalg.eigh(spread)
    ratio = values[:, 0] / values[:, 1]
    held = np.column_stack([ratio > _SQUARE, (ratio > _SQUARE) | (ratio < _STRAIGHT)])
    motions[nodes, 0, 0], motions[nodes, 1:3, 1:3] = 0.0, directions * ~held[:, None]
    for wall, own in zip(mesh.plate.walls, mesh.walls, strict=True):
        if wall.fixed:
            motions[own] = 0.0
    return motions


def _beams(mesh: "Mesh") -> Block:
    n, beams = mesh.per_node, mesh.plate.beams
    edges = np.vstack([np.empty((0, 2), dtype=np.intp), *mesh.beams])
    counts = [len(own) for own in mesh.beams]
    EI, GJ = np.repeat(np.reshape([(b.EI, b.GJ) for b in beams], (-1, 2)), counts, axis=0).T
    along = mesh.nodes[edges[:, 1]] - mesh.nodes[edges[:, 0]]
    ends = np.zeros((len(edges), 4, 2 * n))
    ends[:, 0, 0] = ends[:, 2, n] = 1.0
    ends[:, 1, 1:3] = ends[:, 3, n + 1 : n + 3] = along / norm(along)[:, None]
    bending = ends.mT @ products(norm(along), 2, 2) @ ends
    return Block(edges, EI[:, None, None] * bending + GJ[:, None, None] * mesh.twisting(along))


def _stubs(mesh: "Mesh") -> Block:
    """A beam's end is held through a short stub of it.

    Holding the plate's own slope at a point would restrain it however weak the beam was.
    """
    nodes, matrices = [], []
    for beam, edges in zip(mesh.plate.beams, mesh.beams, strict=True):
        along = mesh.nodes[edges[:, 1]] - mesh.nodes[edges[:, 0]]
        for edge, end in np.argwhere(beam.held & (np.bincount(edges.ravel())[edges] == 1)):
            turn = np.zeros(mesh.per_node)
            turn[1:3] = to_the_right(along[edge]) / norm(along[edge])
            nodes.append(edges[edge, end])
            matrices.append(beam.GJ / (_STUB * norm(along).sum()) * np.outer(turn, turn))
    shape = -1, mesh.per_node, mesh.per_node
    return Block(np.array(nodes, dtype=np.intp)[:, None], np.reshape(matrices, shape))


def _column_of_each_node(mesh: "Mesh") -> Index:
    found, corners = np.full(len(mesh.nodes), -1), mesh.corners[~mesh.bends]
    found[corners] = own = mesh.footprints[~mesh.bends, None]
    if len(shared := corners[found[corners] != own]):
        raise touching_columns(mesh.nodes[shared[0]])
    return found


def touching_columns(place: object) -> PlateError:
    return PlateError(
        "has two columns that touch or overlap at ({x}, {y}). Give them as one", place
    )


def _require_members_on_the_plate(mesh: "Mesh") -> None:
    plate = mesh.plate
    for number in np.setdiff1d(np.arange(len(plate.columns)), mesh.footprints):
        raise PlateError(
            "has a column at ({x}, {y}) with no slab over it", plate.columns[number].centre
        )
    lines = [*(wall.line for wall in plate.walls), *(beam.line for beam in plate.beams)]
    for line, edges in zip(lines, [*mesh.walls, *mesh.beams], strict=True):
        if not len(edges):
            raise PlateError(
                "has a wall or a beam from ({x}, {y}) whose centre line misses the slab", line[0]
            )


def _require_standing(mesh: "Mesh", nodes: Index, stopped: Array) -> None:
    """Each separate piece must be kept from all three rigid motions.

    `stopped` is by [node, restraint, degree of freedom].
    """
    element, side = np.nonzero(mesh.neighbours >= 0)
    pieces = components(mesh.size, element, mesh.neighbours[element, side] // mesh.corners.shape[1])
    for piece in range(pieces.max() + 1):
        own = np.flatnonzero(pieces == piece)
        here, middle = (
            np.isin(nodes, mesh.corners[own]),
            np.average(mesh.centres[own], 0, mesh.areas[own]),
        )
        size = float(np.ptp(mesh.outlines[own], axis=(0, 1)).max())
        rows = stopped[here] @ planes(mesh.nodes[nodes[here]] - middle, mesh.per_node)
        rows = rows.reshape(-1, 3) / [1, size, size]
        lengths = np.linalg.norm(rows, axis=1)
        rows = rows[lengths > 1e-9 / size] / lengths[lengths > 1e-9 / size, None]
        # Supports that are in line to within a sliver hold nothing.
        if len(rows) < 3 or np.linalg.matrix_rank(rows, rtol=mesh.slack / size / 10) < 3:
            raise _mechanism(mesh.centres[own[norm(mesh.centres[own] - middle).argmin()]])


def _mechanism(place: Array) -> PlateError:
    return PlateError(
        "cannot stand: the part at ({x}, {y}) is free to drop or to turn. Add a column or a wall",
        place,
    )
