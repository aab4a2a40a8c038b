"""The four cubics of a beam element: value and slope at its start, and then at its end."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from slabcheck.geometry.shapes import Pair
from slabcheck.plate.arrays import Array, gauss

# Coefficients of 1, ξ, ξ² and ξ³, by row.
_CUBICS = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], dtype=float)
_DIFFERENTIATE = np.diag([1.0, 2.0, 3.0], k=1)
_DERIVATIVES = [np.linalg.matrix_power(_DIFFERENTIATE, order) @ _CUBICS for order in range(3)]


def cubics(xi: ArrayLike, length: ArrayLike, order: int = 0) -> Array:
    """Their values, or a derivative, at `xi` in an element of that length (last axis)."""
    t, length = np.asarray(xi, dtype=float), np.asarray(length, dtype=float)
    # With the four on the first axis, NumPy's inner loops are long.
    c = _DERIVATIVES[order].reshape(4, 4, *[1] * max(t.ndim, length.ndim))
    values = c[3 - order] * np.ones(np.broadcast(t, length).shape)
    for power in reversed(range(3 - order)):
        values *= t
        values += c[power]
    if order:
        values /= length**order
    values[1::2] *= length
    return np.asarray(np.moveaxis(values, 0, -1))


def integrals(lines: Array, ranges: Sequence[Pair]) -> Array:
    """∫ of the cubics of each element between `lines`, over its parts within the ranges."""
    (points, weights), length = gauss(2), np.diff(lines)[:, None]
    ends = np.reshape(ranges, (-1, 2)).T[..., None, None]
    lower, upper = ((ends - lines[:-1, None]) / length).clip(0, 1)
    share = (upper - lower).clip(min=0)
    values: Array = (weights @ cubics(lower + share * points, length) * share * length).sum(axis=0)
    return values


def products(length: ArrayLike, first: int, second: int) -> Array:
    """∫ N_a^(first) N_b^(second) over elements of the given lengths, as 4 × 4 matrices."""
    (points, weights), length = gauss(4), np.asarray(length, dtype=float)[..., None]
    left, right = cubics(points, length, first), cubics(points, length, second)
    values: Array = np.einsum("g,...ga,...gb->...ab", weights, left, right) * length[..., None]
    return values
