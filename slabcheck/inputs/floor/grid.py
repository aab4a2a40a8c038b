"""The column grid, and the names by which a file points into it."""

import re
from itertools import accumulate, product

from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.inputs.quantities import plain
from slabcheck.model.floor import Place, place_name

_OUTER_LINES_BY_WORD = {"interior": 0, "edge": 1, "corner": 2}


class ColumnGrid:
    def __init__(self, x_spans: tuple[float, ...], y_spans: tuple[float, ...]) -> None:
        self.lines = (0.0, *accumulate(x_spans)), (0.0, *accumulate(y_spans))
        self.last = len(x_spans), len(y_spans)
        self.places = [(i, j) for j in range(self.last[1] + 1) for i in range(self.last[0] + 1)]
        self._by_name = {place_name(place): place for place in self.places}

    def at(self, place: Place) -> Pair:
        return self.lines[0][place[0]], self.lines[1][place[1]]

    def is_on(self, place: Place, side: Side) -> bool:
        return place[side.axis] == (self.last[side.axis] if side.sign > 0 else 0)

    def place(self, name: str) -> Place:
        try:
            return self._by_name[plain(name).upper()]
        except KeyError:
            raise ValueError(
                f'"{name}" is not on the grid, which runs from A1 to {place_name(self.last)}, '
                "with letters along x"
            ) from None

    def select(self, text: str) -> list[Place]:
        """One grid point, a block such as `B2:D3`, or all of a kind such as `edge`."""
        if (count := _OUTER_LINES_BY_WORD.get(plain(text).lower())) is not None:
            return [p for p in self.places if sum(self.is_on(p, side) for side in Side) == count]
        corners = [self.place(name) for name in re.split(r"\s*:\s*", plain(text), maxsplit=1)]
        x, y = (range(min(ends), max(ends) + 1) for ends in zip(*corners, strict=True))
        return list(product(x, y))

    def between(self, names: list[str], extent: Rectangle) -> Rectangle:
        """From one grid point to another. At an outer grid line it runs on to the slab's edge."""
        if len(names) != 2:
            raise ValueError('must be two opposite corners, as ["A1", "C2"]')
        ranges = []
        for axis, ends in enumerate(zip(*map(self.place, names), strict=True)):
            if ends[0] == ends[1]:
                raise ValueError("has no area, as both lie on one grid line. Give opposite corners")
            stops = [extent[axis][0], *self.lines[axis][1:-1], extent[axis][1]]
            ranges.append((stops[min(ends)], stops[max(ends)]))
        return Rectangle(*ranges)
