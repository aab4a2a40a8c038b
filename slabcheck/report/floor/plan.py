"""What every plan of a floor shows: its grid, edges, zones, walls, beams, openings and columns."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from slabcheck.geometry.shapes import Polygon, Rectangle
from slabcheck.model.floor import Floor, Region, line_name
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    GREY,
    HAIR,
    INK,
    PAGE,
    THIN,
    WHITE,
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
_BEAM_PEN, _ZONE_PEN = Pen("#6b4f2a", 2.2), Pen("#0b7a85", 0.9, "6 2")
_WALLS = {
    False: (Pen(GREY, 4), Phrase("wall, simple")),
    True: (Pen(INK, 4), Phrase("wall, fixed")),
}


class FloorPlan:
    def __init__(self, floor: Floor, locale: Locale) -> None:
        self.floor, self.locale = floor, locale
        world, width = _box(floor.extent), PAGE - _LEFT - _MARGIN
        height = min(_TALLEST, width * world.height / world.width)
        self.canvas = Canvas(PAGE, height)
        self.view = View(world, Box(_LEFT, _MARGIN, _LEFT + width, _MARGIN + height))
        self.frame = self.view.box(world)
        if floor.grid:
            spans = sorted(b - a for lines in floor.grid for a, b in pairwise(lines))
        else:
            usual = math.sqrt(floor.outline.area / max(len(floor.columns) / 1.5, 1))
            spans = [usual / 2, usual]
        self.least_pitch = spans[0] * self.view.scale
        self.pitch = spans[len(spans) // 2] * self.view.scale
        """The shortest span and the usual one, in pixels."""

    def box(self, area: Polygon | Rectangle) -> Box:
        return Box.round(map(self.view, area.corners))

    def fill(self, region: Region, colour: str, pen: Pen | None = None) -> None:
        rings = shapely.get_rings(shapely.get_parts(region))
        self.canvas.region((map(self.view, ring.coords) for ring in rings), colour, pen)

    @property
    def voids(self) -> list[Box]:
        return [self.box(opening) for opening in self.floor.openings]

    def draw_structure(self) -> None:
        canvas, floor, outline = self.canvas, self.floor, self.floor.outline.shape()
        for axis in (0, 1):
            self._grid(axis)
        for zone in floor.zones:
            self.fill(zone.area.shape() & outline, "none", _ZONE_PEN)
        self.fill(outline, "none", THIN)
        for opening in floor.openings:
            for part in shapely.get_parts(opening.shape() & outline):
                marks.void(canvas, [*map(self.view, shapely.get_coordinates(part).tolist()[:-1])])
        canvas.lines((map(self.view, beam.line) for beam in floor.beams), _BEAM_PEN)
        for wall in floor.walls:
            canvas.line(map(self.view, wall.line), _WALLS[wall.fixed][0])
        for column in floor.columns:
            for number, support in enumerate(column.connection.supports):
                shape = column.placed(support.footprint.polygon).shape()
                self.fill(*((shape & outline, "none", _HEAD_PEN) if number else (shape, INK, None)))

    def hide_outside(self) -> None:
        """Of what was drawn over the whole rectangle round the slab."""
        frame = self.floor.extent.grown(2 / self.view.scale).polygon.shape()
        self.fill(frame - self.floor.outline.shape(), WHITE)

    def key(self, entries: Sequence[tuple[marks.Sign, Phrase]], columns: int = 4) -> None:
        """Below the plan, with the signs of the structure added."""
        floor, entries = self.floor, list(entries)
        if floor.beams:
            entries.append((marks.stroke_sign(_BEAM_PEN), Phrase("beam")))
        if floor.zones:
            entries.append((marks.patch_sign("none", _ZONE_PEN), Phrase("zone")))
        for kind in dict.fromkeys(wall.fixed for wall in floor.walls):
            entries.append((marks.stroke_sign(_WALLS[kind][0]), _WALLS[kind][1]))
        if any(len(column.connection.supports) > 1 for column in floor.columns):
            entries.append((marks.patch_sign("none", _HEAD_PEN), Phrase("capital or drop panel")))
        said = [marks.KeyEntry(sign, self.locale.say(text)) for sign, text in entries]
        rows, width = -(-len(said) // columns), (PAGE - 2 * _MARGIN) / columns
        for number in range(columns):
            at = _MARGIN + number * width, self.frame.y1 + 56
            marks.key(self.canvas, at, said[number * rows : (number + 1) * rows], width, size=9.5)

    def _grid(self, axis: int) -> None:
        """Names and spans stand below the plan and to its left, wherever they have room.

        Without a grid, the slab's whole size stands there.
        """
        canvas, frame = self.canvas, self.frame

        def beside(at: float, away: float) -> Point:
            x, y = self.view((at, at))
            return (frame.x0 - away, y) if axis else (x, frame.y1 + away)

        grid, across = self.floor.grid, frame.width if axis else frame.height
        named, lines = -math.inf, grid[axis] if grid else ()
        canvas.lines(([beside(at, -across), beside(at, 24)] for at in lines), _GRID_PEN)
        for index, at in enumerate(lines):
            if (at - named) * self.view.scale >= 17:
                canvas.circle(beside(at, 32), 8, pen=HAIR, fill="none")
                canvas.text(beside(at, 32), line_name(axis, index), "middle", size=9)
                named = at
        for start, end in pairwise(lines or self.floor.extent[axis]):
            text = marks.length_text(end - start, self.locale)
            if text_width(text, 9.5) + 14 < (end - start) * self.view.scale:
                side = -1 if axis else 1
                marks.dimension(canvas, beside(start, 13), beside(end, 13), text, side)


def _box(area: Rectangle) -> Box:
    return Box(area.x[0], area.y[0], area.x[1], area.y[1])
