"""The Bogner-Fox-Schmit rectangle, a product of two cubic beam elements, on a grid of lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Self

import numpy as np

from slabcheck.geometry.shapes import Pair, Rectangle
from slabcheck.plate.arrays import Array, Index, gauss, norm, ranges, sparse
from slabcheck.plate.cubics import cubics, integrals, products
from slabcheck.plate.mesh import Field, Mesh
from slabcheck.plate.plan import Line, Plate, Shape, bounds_of, covers, segments_of

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_CORNERS = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
_CURVATURES = (2, 0), (0, 2), (1, 1)
_SLOPES = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
# For each degree of freedom: its cubic along x, and its cubic along y.
_IN_X, _IN_Y = (2 * _CORNERS[:, None] + _SLOPES).reshape(16, 2).T
_BY_CUBICS = np.lexsort((_IN_Y, _IN_X)).reshape(4, 4)


def _unit(x_orders: tuple[int, int], y_orders: tuple[int, int]) -> Array:
    along_x, along_y = products(1.0, *x_orders), products(1.0, *y_orders)
    return np.asarray(along_x[np.ix_(_IN_X, _IN_X)] * along_y[np.ix_(_IN_Y, _IN_Y)])


# The stiffness of a unit square for each of the four rigidities in turn.
_UNIT_STIFFNESS = np.stack(
    [
        _unit((2, 2), (0, 0)),
        _unit((0, 0), (2, 2)),
        _unit((2, 0), (0, 2)) + _unit((0, 2), (2, 0)),
        2 * _unit((1, 1), (1, 1)),
    ]
).reshape(4, -1)


@dataclass(frozen=True, eq=False)
class Rectangles(Mesh):
    lines: tuple[Array, Array]
    numbers: Index
    """By [along x, along y]: the element there, or −1."""

    per_node = 4

    @classmethod
    def between(cls, plate: Plate, x: Array, y: Array, slack: float) -> Self:
        """Every line of the plate moves to the nearest line of the grid."""
        middles = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2
        centres = np.stack(np.meshgrid(*middles, indexing="ij"), axis=-1)

        def last_of(shapes: Sequence[Shape]) -> Index:
            found = np.full(centres.shape[:2], -1)
            for number, shape in enumerate(shapes):
                box = tuple(
                    map(slice, *np.transpose([*map(np.searchsorted, middles, bounds_of(shape))]))
                )
                found[box][covers(shape, centres[box])] = number
            return found

        solid = last_of([plate.outline, *plate.openings]) == 0
        i, j = np.nonzero(solid)
        used, corners = np.unique(
            (i[:, None] + _CORNERS[:, 0]) * len(y) + j[:, None] + _CORNERS[:, 1],
            return_inverse=True,
        )
        nodes = np.full((len(x), len(y)), -1)
        nodes.flat[used] = np.arange(len(used))
        beside = np.pad(solid, 1)

        def edges(line: Line) -> Index:
            found = [np.empty((0, 2), dtype=np.intp)]
            for ends in np.stack(segments_of([line])[:2], axis=-1):
                if any(
                    (e.min() > g[-1] + slack or e.max() < g[0] - slack)
                    for e, g in zip(ends, (x, y), strict=True)
                ):
                    continue
                (a, b), (c, d) = (
                    np.sort(m.searchsorted(e)) for m, e in zip(middles, ends, strict=True)
                )
                row = nodes[a : b + 1, c : d + 1].ravel()
                cells = (
                    beside[a + 1 : b + 1, c : c + 2]
                    if c == d
                    else beside[a : a + 2, c + 1 : d + 1].T
                )
                found.append(np.column_stack([row[:-1], row[1:]])[cells.any(axis=1)])
            return np.vstack(found)

        return cls(
            plate,
            np.column_stack([x[used // len(y)], y[used % len(y)]]),
            corners.reshape(-1, 4),
            last_of([zone.shape for zone in plate.zones])[solid],
            last_of([column.shape for column in plate.columns])[solid],
            [edges(wall.line) for wall in plate.walls],
            [edges(beam.line) for beam in plate.beams],
            slack,
            (x, y),
            np.where(solid, np.cumsum(solid).reshape(solid.shape) - 1, -1),
        )

    def of(self, plate: Plate) -> Self:
        """The same lines, for a plate that is held in another way."""
        return self.between(plate, *self.lines, self.slack)

    def stations(self, axis: int) -> tuple[Array, Array]:
        """Both ends, and where moments are most exact; with the length that each stands for."""
        lines = self.lines[axis]
        inner = lines[:-1, None] + np.diff(lines)[:, None] * gauss(2)[0]
        return np.hstack([lines[0], inner.ravel(), lines[-1]]), np.pad(
            np.repeat(np.diff(lines) / 2, 2), 1
        )

    def halved(self) -> Self:
        """With every element cut in four."""
        return self.between(self.plate, *self._halved_lines, self.slack)

    @cached_property
    def _halved_lines(self) -> tuple[Array, Array]:
        x, y = (np.sort(np.append(at, at[:-1] + np.diff(at) / 2)) for at in self.lines)
        return x, y

    @cached_property
    def _sides(self) -> Array:
        return self.outlines[:, 2] - self.outlines[:, 0]

    def near(self, low: Array, high: Array) -> tuple[Index, Index]:
        x, y = self.lines
        box, i = ranges(x[1:].searchsorted(low[:, 0]), x[:-1].searchsorted(high[:, 0], "right"))
        first, last = y[1:].searchsorted(low[:, 1]), y[:-1].searchsorted(high[:, 1], "right")
        pair, j = ranges(first[box], last[box])
        elements = self.numbers[i[pair], j]
        return box[pair][elements >= 0], elements[elements >= 0]

    def _derivative(self, elements: Index, points: Array, in_x: int, in_y: int) -> Array:
        sides = self._sides[elements]
        at = (points - self.outlines[elements, 0]) / sides
        along_x, along_y = (
            cubics(at[..., 0], sides[..., 0], in_x),
            cubics(at[..., 1], sides[..., 1], in_y),
        )
        return along_x[..., _IN_X] * along_y[..., _IN_Y]

    def deflections(self, elements: Index, points: Array) -> Array:
        return self._derivative(elements, points, 0, 0)

    def on_raster(self, x: Array, y: Array, cases: Array) -> Array | None:
        """Where every point lies in an element, the cubics are applied to one axis at a time."""
        cells, weights = [], []
        for at, lines in zip((x, y), self.lines, strict=True):
            if at.min() < lines[0] or at.max() > lines[-1]:
                return None
            cell = lines[1:-1].searchsorted(at)
            first, length = cell.min(), lines[cell + 1] - lines[cell]
            weight = np.zeros((len(at), cell.max() + 1 - first, 4))
            weight[np.arange(len(at)), cell - first] = cubics((at - lines[cell]) / length, length)
            cells.append(slice(first, cell.max() + 1))
            weights.append(weight.reshape(len(at), -1))
        elements = self.numbers[cells[0], cells[1]]
        if elements.min() < 0 or elements.size > len(x) * len(y):
            return None
        patch = cases.take(self.dofs[elements][..., _BY_CUBICS].swapaxes(1, 2), axis=0)
        along_x = weights[0] @ patch.reshape(weights[0].shape[1], -1)
        return np.asarray(weights[1] @ along_x.reshape(len(x), -1, cases.shape[1]))

    def curvatures(self, elements: Index, points: Array) -> Array:
        return -np.stack([self._derivative(elements, points, *n) for n in _CURVATURES], axis=-2)

    def curvature_sums(
        self, rows: Index, count: int, elements: Index, points: Array, weights: Array
    ) -> "csr_array":
        sides = self._sides[elements]
        at = (points - self.outlines[elements, :1]) / sides[:, None]
        sums = np.zeros((*rows.shape, 4, 4))
        for kind, orders in enumerate(_CURVATURES):
            along_x, along_y = (cubics(at[..., axis], 1.0, orders[axis]) for axis in (0, 1))
            scaled = weights[..., kind] / (sides**orders).prod(axis=1)[:, None, None]
            sums -= (along_x.mT[:, None] * scaled[:, :, None]) @ along_y[:, None]
        values = sums[..., _IN_X, _IN_Y] * self._scales(elements)[:, None]
        return sparse(values, rows[..., None], self.dofs[elements, None], (count, self.dof_count))

    def _scales(self, elements: Index) -> Array:
        """What turns each degree of freedom into that of a unit square."""
        a, b = self._sides[elements].T
        return np.tile(np.column_stack([np.ones(len(a)), a, b, a * b]), 4)

    def stiffness(self, elements: Index, rigidities: Array) -> Array:
        a, b = self._sides[elements].T
        factors = rigidities * np.column_stack([b / a**3, a / b**3, 1 / (a * b), 1 / (a * b)])
        scale = self._scales(elements)
        matrices = (factors @ _UNIT_STIFFNESS).reshape(-1, 16, 16)
        matrices *= scale[:, :, None]
        matrices *= scale[:, None, :]
        return np.asarray(matrices)

    def twisting(self, along: Array) -> Array:
        length = norm(along)
        # The slope across the edge, and its rate of change along the edge, at each end.
        turns = np.zeros((len(along), 4, 8))
        turns[:, 0, 1:3] = turns[:, 2, 5:7] = np.abs(along[:, ::-1]) / length[:, None]
        turns[:, 1, 3] = turns[:, 3, 7] = np.sign(along.sum(axis=1))
        return np.asarray(turns.mT @ products(length, 1, 1) @ turns)

    @cached_property
    def samples(self) -> Array:
        return np.asarray(self.outlines[:, :1] + gauss(2)[0][_CORNERS] * self._sides[:, None])

    @cached_property
    def unit_forces(self) -> Array:
        return self.tiled([(-np.inf, np.inf)], [(-np.inf, np.inf)])[1]

    def tiled(self, x: Sequence[Pair], y: Sequence[Pair]) -> tuple[Index, Array]:
        """Elements and their forces, from a unit pressure wherever both kinds of range meet."""
        along_x, along_y = self._integrals(0, tuple(x)), self._integrals(1, tuple(y))
        i, j = np.flatnonzero(along_x.any(axis=1)), np.flatnonzero(along_y.any(axis=1))
        elements = self.numbers[i[:, None], j]
        forces = along_x[i][:, None, _IN_X] * along_y[j][:, _IN_Y]
        return elements[elements >= 0], forces[elements >= 0]

    @cached_property
    def _integrals(self) -> Callable[[int, tuple[Pair, ...]], Array]:
        """Kept, as a vehicle's many stands share a few ranges each way."""
        lines = self.lines
        return lru_cache(maxsize=256)(lambda axis, ranges: integrals(lines[axis], ranges))

    def raster(self, field: Field, shape: Shape) -> tuple[Array, Array]:
        if not isinstance(shape, Rectangle):
            return super().raster(field, shape)
        x, y = (
            np.unique(at.clip(*ends)) for at, ends in zip(self._halved_lines, shape, strict=True)
        )
        return x, y
