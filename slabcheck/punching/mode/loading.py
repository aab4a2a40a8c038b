"""The design loads of every case together, as a shear force and its eccentricity."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from slabcheck.geometry.shapes import Pair, turned
from slabcheck.model.loads import LoadCases
from slabcheck.sheet.cases import in_any_case, where_greatest
from slabcheck.sheet.term import Array

_LEAST_FORCE = 1.0
"""It keeps the eccentricity finite in a case that lifts the slab."""


def load_table(loads: Sequence[LoadCases]) -> Array:
    """Rows of V, Mx, My and q, then of whether moments are given, and are about the perimeter."""
    tables = []
    for cases in loads:
        table = np.empty((6, cases.table.shape[1]))
        table[:4] = cases.table[:4]
        table[4], table[5] = cases.kind.has_moments, cases.kind.about_perimeter
        tables.append(table)
    return tables[0] if len(tables) == 1 else np.hstack(tables)


class Loading:
    """`centroid` is that of the column's own perimeter, about which moments may be given.

    Points are in the column's own axes, which lie at `angle` to those of the moments.
    """

    def __init__(self, table: Array, centroid: Pair, angle: float) -> None:
        self.angle = angle
        x, y = self._in_plan(centroid)
        self.V, M_x, M_y, self.q, self.has_moments, about_perimeter = table
        self.east = M_y + about_perimeter * self.V * x
        self.north = -M_x + about_perimeter * self.V * y

    @property
    def lacks_moments(self) -> bool:
        return in_any_case(self.has_moments == 0)

    def shear(self, area: float) -> Any:
        """In each case, less the load on an area round the column."""
        return np.maximum(self.V - self.q * area, _LEAST_FORCE)

    def moment_about(self, point: Pair) -> Any:
        """The resultant in each case. Where none is given, the shear is taken as uniform."""
        x, y = self._in_plan(point)
        east, north = self.east - self.V * x, self.north - self.V * y
        return self.has_moments * np.hypot(east, north)

    def usual_eccentricity(self) -> float | None:
        """From the column's centre, under the greatest force; None if that has no moments."""
        each = self.moment_about((0.0, 0.0)) / self.shear(0.0)
        given, eccentricity = where_greatest(self.V, self.has_moments, each)
        return eccentricity if given else None

    def _in_plan(self, point: Pair) -> Pair:
        return turned(point, self.angle) if self.angle else point
