"""The ground's net pressure on a pad footing, for every load case."""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from slabcheck.geometry.numbers import lesser
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import polyline
from slabcheck.geometry.pressure import Contact
from slabcheck.geometry.shapes import FAR, Point, Polygon, Rectangle, Side
from slabcheck.model.connection import Footing
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.term import Value

_FARTHEST = 0.98
"""Of the way to the pad's edge: a force farther out stands on next to nothing."""


def room_on(footing: Footing, outline: Outline) -> float:
    """The least distance from an outline to the pad's edge; negative where it leaves the pad."""
    return reduce(lesser, (footing.size[side.axis] / 2 - outline.reach(side) for side in Side))


class Ground:
    """V acts at e_x and e_y from the column's centre, in its own axes. The pad weighs nothing."""

    def __init__(self, footing: Footing, V: Value, e_x: Value, e_y: Value) -> None:
        size = float(footing.size[0]), float(footing.size[1])
        self.V, east, north = np.broadcast_arrays(*map(np.asarray, (V, e_x, e_y)))
        if (np.maximum(abs(east) / size[0], abs(north) / size[1]) > _FARTHEST / 2).any():
            raise CannotCheckError("the column's force acts outside the pad, which would overturn")
        places = zip(east.ravel().tolist(), north.ravel().tolist(), strict=True)
        self._contacts = [Contact.under(size, place) for place in places]

    @property
    def peak(self) -> Value:
        return self._each(lambda contact: contact.peak, self.V)

    @property
    def contact(self) -> Value:
        """The share of the pad that bears on the ground."""
        return self._each(lambda contact: contact.share, 1.0)

    def force_on(self, area: Sequence[Point]) -> Value:
        return self._each(lambda contact: contact.on(Polygon(tuple(area)))[0], self.V)

    def force_inside(self, line: Perimeter) -> Value:
        return self.force_on(_corners(line))

    def moments_inside(self, line: Perimeter) -> tuple[Value, Value]:
        """Mx and My of that force about the column's centre, signed as the column's are."""
        area = Polygon(tuple(_corners(line)))
        return (
            self._each(lambda contact: -contact.on(area)[2], self.V),
            self._each(lambda contact: contact.on(area)[1], self.V),
        )

    def force_beyond(self, side: Side, distance: float) -> Value:
        """The one-way shear on a section across the pad, so far from the column's centre."""
        return self.force_on(Rectangle((distance, FAR), (-FAR, FAR)).polygon.turned(side.angle)[0])

    def _each(self, read: Callable[[Contact], float], scale: Value) -> Value:
        found = scale * np.reshape([*map(read, self._contacts)], self.V.shape)
        return found if found.ndim else float(found)


def _corners(line: Perimeter) -> list[Point]:
    return [point for piece in line.unbroken for point in polyline(piece, 96)]
