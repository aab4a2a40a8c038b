"""A panel solved by scikit-fem, with forms written independently of our solver."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import (
    Basis,
    BilinearForm,
    ElementQuadBFS,
    ElementTriArgyris,
    FacetBasis,
    LinearForm,
    MeshQuad,
    MeshTri,
    condense,
    solve,
)
from skfem.assembly import Dofs
from skfem.helpers import dd, ddot, trace


def centre_deflection(a, b, edges, n, poisson=0.2):
    """For D = q = 1. Edges run west, east, south, north: "s", "c", "f", or a beam's GJ."""
    mesh = MeshQuad.init_tensor(np.linspace(0, a, n + 1), np.linspace(0, b, n + 1))
    # The element caches by mesh, so each mesh needs a new one.
    element = ElementQuadBFS()
    basis = Basis(mesh, element)

    @BilinearForm
    def bending(u, v, _):
        return (1 - poisson) * ddot(dd(u), dd(v)) + poisson * trace(dd(u)) * trace(dd(v))

    @BilinearForm
    def twisting(u, v, _):
        return dd(u)[0, 1] * dd(v)[0, 1]

    stiffness, held = bending.assemble(basis), []
    for edge, axis, at in zip(edges, (0, 0, 1, 1), (0, a, 0, b), strict=True):
        facets = mesh.facets_satisfying(lambda x, axis=axis, at=at: np.isclose(x[axis], at))
        dofs = basis.get_dofs(facets)
        if edge != "f":
            held.append(dofs.all() if edge == "c" else dofs.all(["u", "u_x" if axis else "u_y"]))
        if not isinstance(edge, str):
            stiffness += edge * twisting.assemble(FacetBasis(mesh, element, facets=facets))
    load = LinearForm(lambda v, _: v).assemble(basis)
    w = solve(*condense(stiffness, load, D=np.unique(np.concatenate(held))))
    centre = np.hypot(mesh.p[0] - a / 2, mesh.p[1] - b / 2).argmin()
    return w[basis.nodal_dofs[0, centre]]


def column_forces(nodes, triangles, footprints, plate, q):
    """V and the two moments of each column, with Argyris triangles on a given mesh.

    Each triangle is moved to the origin, far from which its powers of x and y lose all digits.
    """
    mesh, D, nu = (
        MeshTri(nodes.T.copy() / 1e3, triangles.T.copy()),
        plate.rigidity.x,
        plate.rigidity.coupling / plate.rigidity.x,
    )
    dofs = Dofs(mesh, ElementTriArgyris())
    bending = BilinearForm(
        lambda u, v, w: w.D * ((1 - nu) * ddot(dd(u), dd(v)) + nu * trace(dd(u)) * trace(dd(v)))
    )
    run = np.subtract(*mesh.p[:, mesh.facets].swapaxes(0, 1))
    normals = np.array([run[1], -run[0]]) / np.hypot(*run)
    matrices, forces, places, signs = [], [], [], []
    # The element's set-up grows as the square of the mesh, so it is given a few hundred at a time.
    for batch in np.array_split(np.arange(mesh.nelements), 1 + mesh.nelements // 300):
        corners = mesh.p[:, mesh.t[:, batch]]
        apart = (
            (corners - corners.mean(axis=1, keepdims=True)).transpose(0, 2, 1).reshape(2, -1).copy()
        )
        loose = MeshTri(apart, np.arange(apart.shape[1]).reshape(-1, 3).T.copy())
        basis = Basis(loose, ElementTriArgyris(), intorder=6)
        places.append(np.empty(basis.N, dtype=int))
        places[-1][basis.element_dofs] = dofs.element_dofs[:, batch]
        # A loose triangle's normals all point outward.
        sides = mesh.t2f[:, batch]
        outward = mesh.p[:, mesh.facets[0, sides]] - corners.mean(axis=1, keepdims=True)
        signs.append(np.ones(basis.N))
        signs[-1][basis.element_dofs[18:]] = np.sign((outward * normals[:, sides]).sum(axis=0))
        bends = np.broadcast_to(footprints[batch, None] < 0, basis.dx.shape)
        matrices.append(bending.assemble(basis, D=D / 1e6 * bends))
        forces.append(1e3 * q * LinearForm(lambda v, _: v).assemble(basis))
    places = np.concatenate(places)
    join = sparse.csr_array((np.concatenate(signs), (np.arange(len(places)), places)))
    stiffness = join.T @ sparse.block_diag(matrices, format="csr") @ join
    forces = join.T @ np.concatenate(forces)

    free, modes, springs = np.ones(dofs.N, dtype=bool), [], []
    for number, column in enumerate(plate.columns):
        own = footprints == number
        points, sides = np.unique(mesh.t[:, own]), np.unique(mesh.t2f[:, own])
        free[dofs.element_dofs[:, own]] = False
        mode, (w, w_x, w_y) = np.zeros((dofs.N, 3)), dofs.nodal_dofs[:3, points]
        mode[w, 0] = mode[w_x, 1] = mode[w_y, 2] = 1
        mode[w, 1:] = mesh.p[:, points].T - np.divide(column.centre, 1e3)
        mode[dofs.facet_dofs[0, sides], 1:] = normals[:, sides].T
        modes.append(sparse.csc_array(mode))
        cos, sin = np.cos(np.radians(column.angle)), np.sin(np.radians(column.angle))
        axes = np.array([[cos, sin], [-sin, cos]])
        springs.append(axes.T * column.bending @ axes / 1e6)
    own = sparse.eye_array(dofs.N, format="csc")[:, np.flatnonzero(free)]
    # On a column's face the slab may still curve across the face, except at a corner.
    faces = np.flatnonzero(
        (footprints[mesh.f2t[0]] != footprints[mesh.f2t[1]]) & (mesh.f2t[1] >= 0)
    )
    (x, y), across = normals[:, faces], np.zeros((mesh.nvertices, 3))
    np.add.at(across, mesh.facets[:, faces], np.column_stack([x * x, x * y, y * y]) / 2)
    straight = np.flatnonzero(np.isclose(across**2 @ [1, 2, 1], 1))
    where = dofs.nodal_dofs[3:, straight].T.ravel(), np.repeat(np.arange(len(straight)), 3)
    own = sparse.hstack(
        [own, sparse.csc_array((across[straight].ravel(), where), (dofs.N, len(straight)))]
    )
    unknowns = sparse.hstack([own, *(mode[:, 1:] for mode in modes)], format="csr")
    matrix = unknowns.T @ stiffness @ unknowns + sparse.block_diag(
        [sparse.csr_array((own.shape[1],) * 2), *springs]
    )
    factor = splu(
        matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )
    reactions = forces - stiffness @ (unknowns @ factor.solve(unknowns.T @ forces))
    return np.array([mode.T @ reactions for mode in modes]) * [1e3, 1e6, 1e6]
