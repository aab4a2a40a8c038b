"""The plan of a panel: its contours of deflection, its edges and its loads."""

from functools import partial

import numpy as np

from slabcheck.geometry.shapes import Side
from slabcheck.model.deflection_results import DeflectionGrid
from slabcheck.model.slab import EdgeKind, Slab
from slabcheck.report.deflect.wording import EDGES
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    CONCRETE,
    GREY,
    HAIR,
    HALF,
    INK,
    Box,
    Canvas,
    Pen,
    Point,
    View,
)
from slabcheck.report.drawing.contours import draw_contours
from slabcheck.report.drawing.marks import KeyEntry, length_text
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity

_STRIP = 6
_WALL, _PATCH = Pen(GREY, 3), Pen(INK, 0.9, "3 2")


def panel_plan(slab: Slab, grid: DeflectionGrid, largest: float, locale: Locale) -> Canvas:
    world = Box(0, 0, *slab.spans)
    height = min(230.0, (HALF - 44) * world.height / world.width)
    canvas, view = Canvas(HALF, height), View(world, Box(32, 10, HALF - 12, 10 + height))
    frame = view.box(world)
    i, j = np.unravel_index(np.nanargmax(grid.w), grid.w.shape)
    peak = view((grid.x[i], grid.y[j]))
    walls = (Box.round([view(wall.start), view(wall.end)]).grown(2) for wall in slab.loading.walls)
    straight = [box for box in walls if min(box.width, box.height) < 10]
    draw_contours(canvas, view, grid, locale, [Box(*peak, *peak).grown(5), *straight])
    _loads(canvas, view, slab)
    for side, edge in slab.edges.items():
        _edge(canvas, frame, side, edge.kind)
    marks.peak_sign(canvas, peak)

    below, beside = frame.y1 + 14, frame.x0 - 14
    across, up = (length_text(span, locale) for span in slab.spans)
    marks.dimension(canvas, (frame.x0, below), (frame.x1, below), f"x: {across}", side=1)
    marks.dimension(canvas, (beside, frame.y0), (beside, frame.y1), f"y: {up}")
    entries = _key(slab, largest, locale)
    top, middle = below + 26, (len(entries) + 1) // 2
    marks.key(canvas, (8, top), entries[:middle], HALF / 2, size=9.5)
    marks.key(canvas, (8 + HALF / 2, top), entries[middle:], HALF / 2 - 8, size=9.5)
    return canvas


def _loads(canvas: Canvas, view: View, slab: Slab) -> None:
    for wall in slab.loading.walls:
        canvas.line([view(wall.start), view(wall.end)], _WALL)
    for (west, east), (south, north), _, _ in slab.loading.patches:
        canvas.shape(view.box(Box(west, south, east, north)).corners, pen=_PATCH)


def _edge(canvas: Canvas, frame: Box, side: Side, kind: EdgeKind) -> None:
    """A support is drawn in a strip just outside the panel."""
    x0, y0, x1, y1 = frame
    inner, outer = {
        Side.WEST: ([(x0, y0), (x0, y1)], [(x0 - _STRIP, y0), (x0 - _STRIP, y1)]),
        Side.EAST: ([(x1, y0), (x1, y1)], [(x1 + _STRIP, y0), (x1 + _STRIP, y1)]),
        Side.SOUTH: ([(x0, y1), (x1, y1)], [(x0, y1 + _STRIP), (x1, y1 + _STRIP)]),
        Side.NORTH: ([(x0, y0), (x1, y0)], [(x0, y0 - _STRIP), (x1, y0 - _STRIP)]),
    }[side]
    strip = Box.round([*inner, *outer])
    if kind is EdgeKind.FIXED:
        canvas.hatch(strip, Pen(INK, 0.7), pitch=4)
    elif kind is EdgeKind.BEAM:
        canvas.shape(strip.corners, CONCRETE[2], HAIR)
    elif kind is EdgeKind.SIMPLE:
        canvas.line(outer, Pen(INK, 1, "4 3"))
    canvas.line(inner, HAIR if kind is EdgeKind.FREE else Pen(INK, 1.4))


def _edge_sign(kind: EdgeKind, canvas: Canvas, at: Point) -> None:
    x, y = at
    _edge(canvas, Box(x - 8, y - 3, x + 8, y - 3), Side.SOUTH, kind)


def _key(slab: Slab, largest: float, locale: Locale) -> list[KeyEntry]:
    kinds = {edge.kind for edge in slab.edges.values()}
    entries: list[tuple[marks.Sign, Phrase]] = [
        (marks.peak_sign, Phrase("largest: {value}", value=Quantity(largest, Dimension.LENGTH))),
        *((partial(_edge_sign, kind), name) for kind, name in EDGES.items() if kind in kinds),
    ]
    if slab.loading.walls:
        entries.append((marks.stroke_sign(_WALL), Phrase("line load")))
    if slab.loading.patches:
        entries.append((marks.patch_sign("none", _PATCH), Phrase("patch load")))
    return [KeyEntry(sign, locale.say(text)) for sign, text in entries]
