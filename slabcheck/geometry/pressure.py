"""Pressure that varies as a plane under a rigid pad, where the ground takes no tension."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from slabcheck.geometry.shapes import Pair, Point, Polygon, Rectangle
from slabcheck.sheet.term import Array

_MOST_ROUNDS = 200


class Contact(NamedTuple):
    """Under a unit force, the pressure is a + b x + c y wherever that is positive."""

    pad: Rectangle
    plane: tuple[float, float, float]
    touching: tuple[Point, ...]

    @classmethod
    def under(cls, size: Pair, force_at: Point) -> "Contact":
        """The force must act within the pad, whose centre is the origin."""
        pad = Rectangle.centred((0.0, 0.0), size)
        touching = pad.corners
        for _ in range(_MOST_ROUNDS):
            a, b, c = np.linalg.solve(_integrals(touching), (1.0, *force_at)).tolist()
            before, touching = _integrals(touching)[0, 0], pad.polygon.clipped(a, b, c).corners
            if abs(_integrals(touching)[0, 0] - before) <= 1e-12 * before:
                break
        return cls(pad, (a, b, c), touching)

    @property
    def peak(self) -> float:
        a, b, c = self.plane
        return max(a + b * x + c * y for x, y in self.touching)

    @property
    def share(self) -> float:
        """Of the pad that bears on the ground."""
        return float(_integrals(self.touching)[0, 0]) / self.pad.polygon.area

    def on(self, area: Polygon) -> tuple[float, float, float]:
        """∫p, ∫p x and ∫p y over the part of a polygon that lies under the pad."""
        bearing = area.within(self.pad).clipped(*self.plane)
        force, x, y = (_integrals(bearing.corners) @ self.plane).tolist()
        return force, x, y


def _integrals(corners: Sequence[Point]) -> Array:
    """Of the products of 1, x and y over a polygon, summed from triangles at the origin."""
    if not corners:
        return np.zeros((3, 3))
    ends = np.array([(1.0, *corner) for corner in corners])
    starts, origin = np.roll(ends, 1, axis=0), np.tile((1.0, 0.0, 0.0), (len(ends), 1))
    areas = (starts[:, 1] * ends[:, 2] - starts[:, 2] * ends[:, 1]) / 2
    points = np.array([origin, starts, ends, origin + starts + ends])
    return np.asarray(np.einsum("t,kti,ktj->ij", areas, points, points) / 12)
