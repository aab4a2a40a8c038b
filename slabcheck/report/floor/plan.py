"""What every plan of a floor shows: its grid, edges, walls, openings and columns."""

from collections.abc import Sequence
from itertools import pairwise

from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.floor import Floor, line_name
from slabcheck.model.slab import EdgeKind
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    GREY,
    HAIR,
    INK,
    PAGE,
    THIN,
    Box,
    Canvas,
    Pen,
    Point,
    View,
    text_width,
)
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Phrase

_TALLEST = 400.0
_LEFT, _MARGIN = 52, 14
_GRID_PEN, _HEAD_PEN = Pen("#9aa4b2", 0.5, "8 2 1 2"), Pen(GREY, 0.6, "2 2")
_WALLS = {
    EdgeKind.SIMPLE: (Pen(GREY, 4), Phrase("wall, simple")),
    EdgeKind.FIXED: (Pen(INK, 4), Phrase("wall, fixed")),
}


class FloorPlan:
    def __init__(self, floor: Floor, locale: Locale) -> None:
        self.floor, self.locale = floor, locale
        world, width = _box(floor.extent), PAGE - _LEFT - _MARGIN
        height = min(_TALLEST, width * world.height / world.width)
        self.canvas = Canvas(PAGE, height)
        self.view = View(world, Box(_LEFT, _MARGIN, _LEFT + width, _MARGIN + height))
        self.frame = self.view.box(world)
        spans = sorted(b - a for lines in floor.lines for a, b in pairwise(lines))
        self.least_pitch = spans[0] * self.view.scale
        self.pitch = spans[len(spans) // 2] * self.view.scale
        """The shortest span and the usual one, in pixels."""

    def box(self, area: Rectangle) -> Box:
        return self.view.box(_box(area))

    @property
    def voids(self) -> list[Box]:
        return [self.box(opening) for opening in self.floor.openings]

    def draw_structure(self) -> None:
        canvas, floor = self.canvas, self.floor
        for axis in (0, 1):
            self._grid(axis)
        canvas.shape(self.frame.corners, pen=THIN)
        for box in self.voids:
            marks.void(canvas, box)
        for side, kind in floor.walls.items():
            at = (floor.outer_line(side),) * 2
            box = self.box(
                Rectangle(floor.extent.x, at) if side.axis else Rectangle(at, floor.extent.y)
            )
            canvas.line(box.corners[::2], _WALLS[kind][0])
        for column in floor.columns:
            for number, support in enumerate(column.connection.supports):
                fill, pen = ("none", _HEAD_PEN) if number else (INK, None)
                area = Rectangle.centred(column.at, support.footprint.size)
                if support.footprint.round and floor.extent.covers(area):
                    canvas.circle(self.view(column.at), self.box(area).width / 2, fill, pen)
                else:
                    canvas.shape(self.box(area.within(floor.extent)).corners, fill, pen)

    def key(self, entries: Sequence[tuple[marks.Sign, Phrase]], columns: int = 4) -> None:
        """Below the plan, with the signs of the structure added."""
        floor, entries = self.floor, list(entries)
        for kind in dict.fromkeys(floor.walls.values()):
            entries.append((marks.stroke_sign(_WALLS[kind][0]), _WALLS[kind][1]))
        if any(len(column.connection.supports) > 1 for column in floor.columns):
            entries.append((marks.patch_sign("none", _HEAD_PEN), Phrase("capital or drop panel")))
        said = [marks.KeyEntry(sign, self.locale.say(text)) for sign, text in entries]
        rows, width = -(-len(said) // columns), (PAGE - 2 * _MARGIN) / columns
        for number in range(columns):
            at = _MARGIN + number * width, self.frame.y1 + 56
            marks.key(self.canvas, at, said[number * rows : (number + 1) * rows], width, size=9.5)

    def _grid(self, axis: int) -> None:
        """Names and spans stand below the plan and to its left, wherever they have room."""
        canvas, frame = self.canvas, self.frame

        def beside(at: float, away: float) -> Point:
            x, y = self.view((at, at))
            return (frame.x0 - away, y) if axis else (x, frame.y1 + away)

        lines, across = self.floor.lines[axis], frame.width if axis else frame.height
        canvas.lines(([beside(at, -across), beside(at, 24)] for at in lines), _GRID_PEN)
        named = -float("inf")
        for index, at in enumerate(lines):
            if (at - named) * self.view.scale >= 17:
                canvas.circle(beside(at, 32), 8, pen=HAIR, fill="none")
                canvas.text(beside(at, 32), line_name(axis, index), "middle", size=9)
                named = at
        for start, end in pairwise(lines):
            text = marks.length_text(end - start, self.locale)
            if text_width(text, 9.5) + 14 < (end - start) * self.view.scale:
                side = -1 if axis else 1
                marks.dimension(canvas, beside(start, 13), beside(end, 13), text, side)


def _box(area: Rectangle) -> Box:
    return Box(area.x[0], area.y[0], area.x[1], area.y[1])
