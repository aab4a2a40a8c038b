"""The column grid, and the names by which a file points into it."""

import re
from itertools import accumulate

from slabcheck.geometry.shapes import Point, Rectangle, Side
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.quantities import plain
from slabcheck.model.floor import GridLines

_OUTER_LINES_BY_WORD = {"interior": 0, "edge": 1, "corner": 2}


class ColumnGrid:
    def __init__(self, x_spans: tuple[float, ...], y_spans: tuple[float, ...]) -> None:
        self.lines = GridLines((0.0, *accumulate(x_spans)), (0.0, *accumulate(y_spans)))
        self.points = self.lines.points
        self.extent = Rectangle.around(self.points.values())

    def is_on(self, point: Point, side: Side) -> bool:
        """Whether it lies on that outer line."""
        return point[side.axis] == self.extent.edge(side)

    def point(self, name: str) -> Point:
        try:
            return self.points[plain(name).upper()]
        except KeyError:
            raise BadValueError(
                '"{name}" is not on the grid, which runs from A1 to {last}, with letters along x',
                name=name,
                last=[*self.points][-1],
            ) from None

    def select(self, text: str) -> list[str]:
        """One grid point, a block such as `B2:D3`, or all of a kind such as `edge`."""
        points = self.points.items()
        if (count := _OUTER_LINES_BY_WORD.get(plain(text).lower())) is not None:
            return [name for name, at in points if sum(self.is_on(at, s) for s in Side) == count]
        block = Rectangle.around(map(self.point, re.split(r"\s*:\s*", plain(text), maxsplit=1)))
        return [name for name, at in points if block.holds(at)]

    def between(self, names: list[str], extent: Rectangle) -> Rectangle:
        """From one grid point to another. At an outer grid line it runs on to the slab's edge."""
        if len(names) != 2:
            raise BadValueError('must be two opposite corners, as ["A1", "C2"]')
        block = Rectangle.around(map(self.point, names))
        if not min(block.size):
            raise BadValueError("has no area, as both lie on one grid line. Give opposite corners")
        west, east, south, north = (
            (extent if block.edge(side) == self.extent.edge(side) else block).edge(side)
            for side in Side
        )
        return Rectangle((west, east), (south, north))
