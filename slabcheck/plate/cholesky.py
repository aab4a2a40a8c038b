"""A multifrontal Cholesky factor of a sparse stiffness, on LAPACK's dense routines.

SciPy has only a sparse LU, which keeps both triangles, repeats its symbolic work for every new
stiffness, and is slow for many load cases. The sparse Cholesky libraries are under the GPL.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slabcheck.plate.arrays import Array, Index, sparse

_Part = tuple[slice, slice]


class _Front(NamedTuple):
    """Unknowns that are eliminated together, and the later ones that they touch."""

    own: slice
    later: Index
    square: slice
    below: slice
    """Where its two blocks of the factor are stored."""
    updates: list[tuple[int, list[tuple[int, _Part, _Part]]]]
    """By child: which block takes a piece of its update, where, and which piece."""


class Pattern:
    """Where the factor has entries. It serves every stiffness of one mesh.

    Joints are numbered in the order of elimination, and each has `width` unknowns.
    """

    def __init__(self, count: int, width: int, starts: Index, first: Index, second: Index) -> None:
        links = sparse(1.0, np.minimum(first, second), np.maximum(first, second), (count, count))
        self._count, self._width, self._starts = count, width, starts
        self._sizes = np.diff(starts, append=count)
        self._front_of = np.repeat(np.arange(len(starts)), self._sizes)
        children: list[list[int]] = [[] for _ in starts]
        rims: list[Index] = []
        self._fronts: list[_Front] = []
        self.size = 0
        for number, (start, end) in enumerate(pairwise([*starts.tolist(), count])):
            linked = links.indices[links.indptr[start] : links.indptr[end]]
            rim = np.unique(np.concatenate([linked, *(rims[child] for child in children[number])]))
            rims.append(rim := rim[rim >= end].astype(np.intp))
            if len(rim):
                children[self._front_of[rim[0]]].append(number)
            joints = np.concatenate([np.arange(start, end), rim])
            updates = [
                (child, self._pieces(joints.searchsorted(rims[child]).tolist(), end - start))
                for child in children[number]
            ]
            own, later = width * (end - start), (width * rim[:, None] + np.arange(width)).ravel()
            square = slice(self.size, self.size + own * own)
            self.size = square.stop + own * len(later)
            below = slice(square.stop, self.size)
            self._fronts.append(
                _Front(slice(width * start, width * end), later, square, below, updates)
            )
        self._rim_sizes = np.array([len(rim) for rim in rims])
        self._rim_keys = np.concatenate([count * n + rim for n, rim in enumerate(rims)])
        self._offsets = np.array([(f.square.start, f.below.start) for f in self._fronts])

    def _pieces(self, places: list[int], own: int) -> list[tuple[int, _Part, _Part]]:
        """A child's joints lie in a few unbroken runs, so that slices can add its update."""
        w = self._width
        breaks = [n for n, at in enumerate(places) if not n or at == own or at != places[n - 1] + 1]
        runs = []
        for start, end in pairwise([*breaks, len(places)]):
            is_later = places[start] >= own
            at = places[start] - own * is_later
            runs.append(
                (is_later, slice(w * at, w * (at + end - start)), slice(w * start, w * end))
            )
        return [
            (row[0] + column[0], (row[1], column[1]), (row[2], column[2]))
            for n, row in enumerate(runs)
            for column in runs[: n + 1]
        ]

    def places(self, joints: Index) -> Index:
        """Where each entry of a stack of matrices is stored, from the joints that each one joins.

        Entries above the diagonal go to one spare place at the end.
        """
        w, rows, columns = self._width, joints[:, :, None], joints[:, None, :]
        front = self._front_of[columns]
        is_own = self._front_of[rows] == front
        on_rim = self._rim_keys.searchsorted(self._count * front + rows)
        on_rim -= (np.cumsum(self._rim_sizes) - self._rim_sizes)[front]
        row = np.where(is_own, rows - self._starts[front], on_rim)
        height = w * np.where(is_own, self._sizes[front], self._rim_sizes[front])
        corner = self._offsets[front, 1 - is_own] + w * (
            row + (columns - self._starts[front]) * height
        )
        lower, within = rows >= columns, np.arange(w, dtype=np.int32)
        corner, height, step = (
            part.astype(np.int32)[:, :, None, :, None]
            for part in (np.where(lower, corner, self.size), height * lower, lower)
        )
        return np.asarray((corner + within[:, None, None] * step + within * height).ravel())

    def factorise(self, stored: Array) -> Callable[[Array], None]:
        """Overwrites the stiffness with its factor, and gives what solves in place (C order).

        Raises `LinAlgError`, with the joint as its argument, if the stiffness is not positive.
        """
        from scipy.linalg.blas import dsyrk, dtrmm
        from scipy.linalg.lapack import dpotrf, dtrtri

        pending: dict[int, Array] = {}
        steps = []
        for number, (own, later, at_square, at_below, updates) in enumerate(self._fronts):
            p, q = own.stop - own.start, len(later)
            square, below = stored[at_square].reshape(p, p).T, stored[at_below].reshape(p, q).T
            blocks = square, below, np.zeros((q, q), order="F")
            for child, pieces in updates:
                update = pending.pop(child)
                for block, target, source in pieces:
                    part = blocks[block][target]
                    part += update[source]
            if dpotrf(square, lower=1, overwrite_a=1)[1]:
                raise np.linalg.LinAlgError(own.start // self._width)
            dtrtri(square, lower=1, overwrite_c=1)
            if q:
                dtrmm(1.0, square, below, side=1, lower=1, trans_a=1, overwrite_b=1)
                pending[number] = dsyrk(-1.0, below, 1.0, blocks[2], lower=1, overwrite_c=1)
            steps.append((own, later, square, below))

        def solve(values: Array) -> None:
            # NumPy moves a row far faster as one item than number by number.
            row = np.dtype((np.void, values.strides[0]))
            rows = values.view(row).ravel()
            for own, later, inverse, below in steps:
                # A vehicle loads few of the fronts, and the others stay at zero on this pass.
                if values[own].any():
                    values[own] = part = inverse.dot(values[own])
                    left = values.take(later, axis=0)
                    left -= below.dot(part)
                    rows.put(later, left.view(row))
            for own, later, inverse, below in reversed(steps):
                part = values[own] - below.T.dot(values.take(later, axis=0))
                inverse.T.dot(part, values[own])

        return solve
