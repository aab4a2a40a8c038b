"""The Bogner-Fox-Schmit rectangle: a product of two cubic beam elements."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.plate.old.grid import Array, Grid, Index

# Coefficients of 1, ξ, ξ², ξ³ (rows) in the four cubics: value and slope at ξ = 0, then at ξ = 1.
_CUBICS = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], dtype=float)
_DIFFERENTIATE = np.diag([1.0, 2.0, 3.0], k=1)
_DERIVATIVES = [np.linalg.matrix_power(_DIFFERENTIATE, order) @ _CUBICS for order in range(4)]
_IS_SLOPE = np.array([0, 1, 0, 1])


@dataclass(frozen=True, eq=False)
class Rigidity:
    """Orthotropic rigidities in N·mm, each one number or one per element.

    m_x = x κ_x + coupling κ_y,  m_y = coupling κ_x + y κ_y,  m_xy = twist κ_xy
    """

    x: Array | float
    y: Array | float
    coupling: Array | float
    twist: Array | float

    @classmethod
    def isotropic(cls, rigidity: Array | float, poisson: float) -> Self:
        return cls.orthotropic(rigidity, rigidity, poisson)

    @classmethod
    def orthotropic(cls, x: Array | float, y: Array | float, poisson: Array | float) -> Self:
        """Huber's plate: coupling and twist follow the geometric mean of both directions."""
        mean = np.sqrt(x * y)
        return cls(x, y, poisson * mean, (1 - poisson) * mean)


def gauss(count: int) -> tuple[Array, Array]:
    """Gauss points and weights on the interval from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


_POINTS, _WEIGHTS = gauss(4)
_MOMENT_POINTS, _ = gauss(2)


def moment_places(lines: Array) -> Array:
    """The two Gauss points of every element along an axis, where moments are most exact."""
    return (lines[:-1, None] + np.diff(lines)[:, None] * _MOMENT_POINTS).ravel()


def shapes(xi: ArrayLike, length: ArrayLike, order: int = 0) -> Array:
    """The four cubics, or a derivative, at `xi` in an element of that length (last axis)."""
    t = np.asarray(xi, dtype=float)[..., None]
    length = np.asarray(length, dtype=float)[..., None]
    c = _DERIVATIVES[order]
    scale = np.where(_IS_SLOPE, length, 1.0) / length**order
    values: Array = (c[0] + t * (c[1] + t * (c[2] + t * c[3]))) * scale
    return values


def integrals(lines: Array, order: int = 0, start: float = -np.inf, end: float = np.inf) -> Array:
    """∫ of each element's cubics, or a derivative, over its part between `start` and `end`."""
    length = np.diff(lines)[:, None]
    lower = np.clip((start - lines[:-1, None]) / length, 0, 1)
    share = np.clip((end - lines[:-1, None]) / length, 0, 1) - lower
    values: Array = _WEIGHTS @ shapes(lower + share * _POINTS, length, order) * share * length
    return values


def products(length: ArrayLike, first: int, second: int) -> Array:
    """∫ N_a^(first) N_b^(second) over elements of the given lengths, as 4 × 4 matrices."""
    length = np.asarray(length, dtype=float)[..., None]
    left, right = shapes(_POINTS, length, first), shapes(_POINTS, length, second)
    values: Array = np.einsum("g,...ga,...gb->...ab", _WEIGHTS, left, right) * length[..., None]
    return values


def _unit(x_orders: tuple[int, int], y_orders: tuple[int, int]) -> Array:
    return np.asarray(np.kron(products(1.0, *x_orders), products(1.0, *y_orders)), dtype=float)


# The stiffness of a unit square for each of the four rigidities in turn.
_UNIT_STIFFNESS = np.stack(
    [
        _unit((2, 2), (0, 0)),
        _unit((0, 0), (2, 2)),
        _unit((2, 0), (0, 2)) + _unit((0, 2), (2, 0)),
        2 * _unit((1, 1), (1, 1)),
    ]
)


def outer(along_x: Array, along_y: Array) -> Array:
    """Per-element 16-vectors from one 4-vector for each column and each row of elements."""
    product = along_x[:, None, :, None] * along_y[None, :, None, :]
    return product.reshape(len(along_x), len(along_y), 16)


def stiffness_matrices(grid: Grid, rigidity: Rigidity) -> Array:
    """Every element's 16 × 16 stiffness."""
    scale = _slope_scale(grid)
    matrices = np.tensordot(_factors(grid, rigidity), _UNIT_STIFFNESS, axes=1)
    matrices *= scale[..., :, None]
    matrices *= scale[..., None, :]
    return matrices


def internal_forces(
    grid: Grid, rigidity: Rigidity, displacements: Array, elements: Index | None = None
) -> Array:
    """Each element's stiffness times its 16 displacements, without forming the matrices.

    `elements` numbers those to which the displacements belong, where that is not the whole grid.
    """
    scale, factors = _slope_scale(grid), _factors(grid, rigidity)
    if elements is not None:
        scale, factors = scale.reshape(-1, 16)[elements], factors.reshape(-1, 4)[elements]
    scaled = scale * displacements
    forces = sum(factors[..., [k]] * (scaled @ unit) for k, unit in enumerate(_UNIT_STIFFNESS))
    return scale * forces


def _slope_scale(grid: Grid) -> Array:
    a, b = grid.widths
    return outer(a**_IS_SLOPE, b.T**_IS_SLOPE)


def _factors(grid: Grid, rigidity: Rigidity) -> Array:
    a, b = grid.widths
    terms = (
        rigidity.x * b / a**3,
        rigidity.y * a / b**3,
        rigidity.coupling / (a * b),
        rigidity.twist / (a * b),
    )
    return np.stack(terms, axis=-1)
