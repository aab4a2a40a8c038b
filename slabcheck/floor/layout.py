"""How a floor divides in plan: its bays and cantilevers, and what lies round each column."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

from slabcheck.floor.edges import free_edge
from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.model.floor import Floor, FloorColumn, Place, line_name, place_name
from slabcheck.model.floor_results import FloorBay
from slabcheck.sheet.sheet import Sheet

_CORNERS = tuple(product((Side.WEST, Side.EAST), (Side.SOUTH, Side.NORTH)))


class Layout:
    def __init__(self, floor: Floor) -> None:
        self.floor = floor
        self.columns = {column.place: column for column in floor.columns}
        self.cantilevers = [side for side in Side if self._is_cantilever(side)]

    def bands(self, axis: int) -> list[Pair]:
        """The spans from edge to edge. A cantilever is a band of its own; a mere lip is not."""
        stops = list(self.floor.lines[axis])
        for side in (side for side in Side if side.axis == axis):
            if side not in self.cantilevers:
                stops.remove(self.floor.outer_line(side))
            stops.append(self.floor.extent.edge(side))
        return list(pairwise(sorted(stops)))

    def band_name(self, band: Place) -> str:
        """A bay goes by two opposite corners, and a cantilever by its root and its side."""
        ends, sides = [], ""
        for axis, low, high in ((0, Side.WEST, Side.EAST), (1, Side.SOUTH, Side.NORTH)):
            first, last = band[axis] - (low in self.cantilevers), len(self.floor.lines[axis]) - 1
            ends.append((max(first, 0), min(first + 1, last)))
            sides = _initial(low) * (first < 0) + _initial(high) * (first == last) + sides
        corners = dict.fromkeys(place_name((i, j)) for i, j in zip(*ends, strict=True))
        return "-".join(corners) + f"/{sides}" * bool(sides)

    def bands_at(self, point: Pair) -> list[Place]:
        """Those that hold a point, or meet at it."""
        x, y = (
            [n for n, (low, high) in enumerate(self.bands(axis)) if low - 0.1 < at < high + 0.1]
            for axis, at in enumerate(point)
        )
        return [(i, j) for j in y for i in x]

    def reach(self, column: FloorColumn, side: Side) -> tuple[float, bool]:
        """How far the slab runs along a grid line, and whether a support ends it or an edge."""
        lines, at = self.floor.lines[side.axis], column.at[side.axis]
        edge = free_edge(self.floor, column, side)
        to_edge = math.inf if edge is None else abs(edge - at)
        index = column.place[side.axis] + side.sign
        while 0 <= index < len(lines) and abs(lines[index] - at) <= to_edge:
            i, j = column.place
            if self._is_held((i, index) if side.axis else (index, j)):
                return abs(lines[index] - at), True
            index += side.sign
        return to_edge, False

    def longest_span(self, axis: int) -> float:
        """Between grid lines, or between supports where a column is left out."""
        sides = [side for side in Side if side.axis == axis]
        reaches = (self.reach(column, side) for column in self.floor.columns for side in sides)
        spans = [b - a for a, b in pairwise(self.floor.lines[axis])]
        return max(spans + [distance for distance, held in reaches if held])

    def most_missing(self, axis: int) -> int:
        """The most columns left out under the slab, on any line of columns along an axis."""
        counts = []
        for line in {place[1 - axis] for place in self.columns}:
            places = ((line, n) if axis else (n, line) for n in range(len(self.floor.lines[axis])))
            counts.append(sum(not (self._is_held(p) or self._is_cut_away(p)) for p in places))
        return max(counts)

    def bays(self) -> Iterator[FloorBay]:
        """Each takes in the overhang beside it. Its span is the longer, as befits a flat slab."""
        (xs, ys), extent = self.floor.lines, self.floor.extent
        ranges_x = list(pairwise([extent.x[0], *xs[1:-1], extent.x[1]]))
        ranges_y = list(pairwise([extent.y[0], *ys[1:-1], extent.y[1]]))
        for (j, y), (i, x) in product(enumerate(ranges_y), enumerate(ranges_x)):
            span, notes = self._span(i, j), Sheet()
            if not all(map(self._is_held, product((i, i + 1), (j, j + 1)))):
                notes.assume("A corner has no column, but the limits go by the bay's own span.")
            if span < 10 * self.floor.section.h:
                notes.warn(
                    "The slab is thick for its span: shear adds a deflection that is not counted."
                )
            name = f"{place_name((i, j))}-{place_name((i + 1, j + 1))}"
            yield FloorBay(name, Rectangle(x, y), span, notes=notes.notes)
        for side in Side:
            yield from self._cantilevers(side)
        yield from self._corners()

    def middle(self, bay: FloorBay) -> Pair:
        """Of a bay between its grid lines, or of a cantilever."""
        x, y = ((lines[0], lines[-1]) for lines in self.floor.lines)
        return (bay.area if bay.cantilever else bay.area.within(Rectangle(x, y))).centre

    def _span(self, i: int, j: int) -> float:
        """A notch may leave only a strip of a bay, which spans along the side that is left."""
        xs, ys = self.floor.lines
        lengths = xs[i + 1] - xs[i], ys[j + 1] - ys[j]
        sides = [(lengths[0], (i, n), (i + 1, n)) for n in (j, j + 1)]
        sides += [(lengths[1], (n, j), (n, j + 1)) for n in (i, i + 1)]
        left = (length for length, *ends in sides if not any(map(self._is_cut_away, ends)))
        return max(left, default=min(lengths))

    def _cantilevers(self, side: Side) -> Iterator[FloorBay]:
        """Where the root cannot sag: along a wall, or else in line with each column."""
        floor, across, strips = self.floor, 1 - side.axis, {}
        for column in floor.columns:
            if length := self._projection(column, side):
                width = Rectangle.centred(column.at, column.connection.column.size)[across]
                strips[column.id] = length, width
        if side in floor.walls and side in self.cantilevers:
            length = _ordered(floor.outer_line(side), floor.extent.edge(side))
            strips[line_name(side.axis, self._index(side))] = length, floor.extent[across]
        for name, (length, width) in strips.items():
            area = Rectangle(width, length) if side.axis else Rectangle(length, width)
            yield FloorBay(f"{name}/{_initial(side)}", area, area.size[side.axis], cantilever=True)

    def _corners(self) -> Iterator[FloorBay]:
        for (first, second), column in product(_CORNERS, self.floor.columns):
            if (x := self._projection(column, first)) and (y := self._projection(column, second)):
                area, name = Rectangle(x, y), f"{column.id}/{_initial(second)}{_initial(first)}"
                yield FloorBay(name, area, math.hypot(*area.size), cantilever=True)

    def _projection(self, column: FloorColumn, side: Side) -> Pair | None:
        """The range of a cantilever from a column, out to the slab's outline or to a long rim."""
        floor, at = self.floor, column.at[side.axis]
        edge, (distance, held) = free_edge(floor, column, side), self.reach(column, side)
        if held or edge is None:
            return None
        if edge == floor.extent.edge(side):
            counts = side in self.cantilevers and at == floor.outer_line(side)
        else:
            counts = distance - column.connection.column.size[side.axis] / 2 > 2 * floor.section.h
        return _ordered(at, edge) if counts else None

    def _is_cantilever(self, side: Side) -> bool:
        """It reaches past the columns' faces by more than twice the slab's thickness."""
        face = max((c.connection.column.size[side.axis] / 2 for c in self._on(side)), default=0)
        return self.floor.overhang(side) - face > 2 * self.floor.section.h

    def _is_held(self, place: Place) -> bool:
        walled = any(place[side.axis] == self._index(side) for side in self.floor.walls)
        return walled or place in self.columns

    def _is_cut_away(self, place: Place) -> bool:
        point = self.floor.lines[0][place[0]], self.floor.lines[1][place[1]]
        return any(opening.holds(point) for opening in self.floor.openings)

    def _index(self, side: Side) -> int:
        return len(self.floor.lines[side.axis]) - 1 if side.sign > 0 else 0

    def _on(self, side: Side) -> list[FloorColumn]:
        return [c for c in self.floor.columns if c.place[side.axis] == self._index(side)]


def _ordered(a: float, b: float) -> Pair:
    return min(a, b), max(a, b)


def _initial(side: Side) -> str:
    return side.value[0].upper()
