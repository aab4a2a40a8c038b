"""The kinds of array that the plate works in, and a few operations on them."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Gauss points and weights on the interval from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def cross(a: Array, b: Array) -> Array:
    """Of vectors on the last axis. Positive where b lies anticlockwise of a."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Array) -> Array:
    return np.asarray(np.hypot(a[..., 0], a[..., 1]))


def to_the_right(a: Array) -> Array:
    return np.stack([a[..., 1], -a[..., 0]], axis=-1)


def ranges(starts: Index, stops: Index) -> tuple[Index, Index]:
    """Every number of every range: which range it is in, and the number."""
    counts = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) + (starts - np.cumsum(counts) + counts)[which]


def side_keys(corners: Index, count: int) -> Index:
    """One number for each side of each outline, whichever way it runs. There are `count` nodes."""
    following = np.roll(corners, -1, axis=1)
    return np.asarray(np.minimum(corners, following) * count + np.maximum(corners, following))


def sparse(
    values: ArrayLike, rows: ArrayLike, columns: ArrayLike, shape: tuple[int, int]
) -> "csr_array":
    """The three arrays broadcast together, and values in the same place are summed."""
    from scipy.sparse import csr_array

    data, i, j = (part.ravel() for part in np.broadcast_arrays(values, rows, columns))
    return csr_array((data, (i, j)), shape=shape)


def components(count: int, first: Index, second: Index) -> Index:
    """Of so many things, joined in pairs: a number for each that tells its connected group."""
    from scipy.sparse.csgraph import connected_components

    links = sparse(1.0, first, second, (count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.intp)
