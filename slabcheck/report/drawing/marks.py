"""Marks that several drawings share: dimensions, scales, keys and the signs of a plan."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from slabcheck.geometry.shapes import Polygon
from slabcheck.report.drawing.canvas import (
    GREY,
    HAIR,
    INK,
    RED,
    TEXT_SIZE,
    THIN,
    WHITE,
    Box,
    Canvas,
    Pen,
    Point,
    wrapped,
)
from slabcheck.report.locale import Locale
from slabcheck.sheet.units import Dimension, Quantity

Sign = Callable[[Canvas, Point], None]
"""Draws a small sample, centred on a point."""


class KeyEntry(NamedTuple):
    sign: Sign
    text: str
    bold: bool = False


def length_text(value: float, locale: Locale) -> str:
    return locale.say(Quantity(value, Dimension.LENGTH)).replace(" ", "\u00a0")


def round_step(extent: float, most: int) -> float:
    """The least of 1, 2 or 5 times a power of ten that cuts an extent into at most so many."""
    power = 10.0 ** math.floor(math.log10(extent / most))
    return next(n * power for n in (1, 2, 5, 10) if n * power * most >= extent * (1 - 1e-9))


def ticks(end: float, most: int) -> list[float]:
    """Round numbers from zero to the first at or past `end`."""
    step = round_step(end, most)
    return [n * step for n in range(math.ceil(end / step - 1e-9) + 1)]


def dimension(canvas: Canvas, start: Point, end: Point, text: str, side: int = -1) -> None:
    """Level or upright. The text stands above or to the left, or with `side` 1 opposite."""
    slashes = ([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)] for x, y in (start, end))
    canvas.lines([[start, end], *slashes], HAIR)
    x, y = Box.round([start, end]).centre
    upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
    at = (x + 8 * side, y) if upright else (x, y + 8 * side)
    canvas.text(at, text, "middle", size=9.5, colour=GREY, upright=upright)


def scale_bar(canvas: Canvas, at: Point, scale: float, longest: float, locale: Locale) -> None:
    unit = locale.units.size(Dimension.LENGTH)
    length = round_step(longest / scale / unit, 3) * unit
    (x, y), half = at, length * scale / 2
    canvas.shape(Box(x, y - 1.5, x + half, y + 1.5).corners, INK, HAIR)
    canvas.shape(Box(x + half, y - 1.5, x + 2 * half, y + 1.5).corners, WHITE, HAIR)
    canvas.text((x + 2 * half + 5, y), length_text(length, locale), size=9.5, colour=GREY)


def axes(canvas: Canvas, at: Point) -> None:
    x, y = at
    canvas.line([(x, y - 16), (x, y), (x + 16, y)], HAIR)
    canvas.shape([(x + 19, y), (x + 14, y - 2), (x + 14, y + 2)], GREY)
    canvas.shape([(x, y - 19), (x - 2, y - 14), (x + 2, y - 14)], GREY)
    canvas.text((x + 22, y - 1), "x", size=9.5, colour=GREY)
    canvas.text((x + 5, y - 17), "y", size=9.5, colour=GREY)


def key(
    canvas: Canvas, at: Point, entries: Iterable[KeyEntry], width: float, size: float = TEXT_SIZE
) -> float:
    """List signs with their meanings, downwards. Returns where the list ends."""
    x, y = at
    for sign, text, bold in entries:
        sign(canvas, (x + 8, y))
        for line in wrapped(text, width - 22, size):
            canvas.text((x + 22, y), line, size=size, bold=bold, symbols=True)
            y += 1.25 * size
        y += 0.4 * size
    canvas.height = max(canvas.height, y)
    return y


def stroke_sign(pen: Pen) -> Sign:
    return lambda canvas, at: canvas.line([(at[0] - 8, at[1]), (at[0] + 8, at[1])], pen)


def patch_sign(fill: str, pen: Pen | None = None) -> Sign:
    return lambda canvas, at: canvas.shape(Box(*at, *at).grown(5).corners, fill, pen)


def peak_sign(canvas: Canvas, at: Point) -> None:
    x, y = at
    canvas.shape([(x - 5.5, y), (x, y - 5.5), (x + 5.5, y), (x, y + 5.5)], RED, Pen(WHITE, 1))


def opening_sign(canvas: Canvas, at: Point) -> None:
    void(canvas, Box(*at, *at).grown(5).corners)


def void(canvas: Canvas, corners: Sequence[Point]) -> None:
    """An opening in plan: white, and crossed unless the cross would leave it."""
    canvas.shape(corners, WHITE, THIN)
    count, kinks = len(corners), len(Polygon.through(corners).corners)
    if count > 3 and len(Polygon.hull(corners).corners) == kinks:
        ends = [corners[(2 * n + 1) * count // 8] for n in range(4)]
        canvas.lines([ends[::2], ends[1::2]], HAIR)
